"""Connecting to a Dask cluster, or starting a local one, on which to compute a table."""

from collections.abc import Iterator
from concurrent import futures
from contextlib import contextmanager

from orientable.common.errors import InputError
from orientable.common.messages import require

from .process_pool import die_with_parent, process_count


@contextmanager
def dask_executor(address: str, workers: int | None = None) -> Iterator[futures.Executor]:
    """An executor on the Dask scheduler at `address`, or for `local` on a loopback cluster."""
    count = process_count(workers)
    require("distributed", "dask")
    import dask
    import distributed

    try:
        if address == "local":
            client = distributed.Client(
                host="127.0.0.1",
                dashboard_address=None,
                scheduler_kwargs={"dashboard_address": "127.0.0.1:0"},
                n_workers=count,
                threads_per_worker=1,
                memory_limit=0,  # one cell may need most of the memory, and not a worker's share
                preload=[__name__, *dask.config.get("distributed.worker.preload")],
            )
        else:
            client = distributed.Client(address, timeout=10)
    except (OSError, ValueError) as error:
        raise InputError(f"no Dask scheduler answers at {address}: {error}") from None
    with client:
        yield client.get_executor()


def dask_setup(worker: object) -> None:
    """Dask calls this, by its name, in each local worker, since they preload this module.

    Dask's own guard waits for a pipe to close, but forked workers may hold each other's open.
    """
    die_with_parent()
