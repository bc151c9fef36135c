"""Executors on local processes or on a Dask cluster. A worker that we start ends when we do."""

import os
import signal
import threading
import time
from collections.abc import Iterator
from concurrent import futures
from contextlib import contextmanager, suppress

from orientable.common.errors import InputError
from orientable.common.limits import integer
from orientable.common.messages import require

_WORKER_ENVIRONMENT = {
    # loky restarts a worker that has grown, but ours keep compiled code and lemmas on purpose.
    "LOKY_MAX_MEMORY_LEAK_SIZE": "1e18",
    # loky turns this on, and the worker then cannot start if standard error is closed.
    "PYTHONFAULTHANDLER": "",
}


def process_count(count: int | None) -> int:
    import loky  # not at the top, since it adds its own start methods to `multiprocessing`

    if count is None:
        return int(loky.cpu_count())
    return integer(count, "the number of processes", least=1, limit=1024)


@contextmanager
def processes(count: int) -> Iterator[futures.Executor]:
    """A pool that is killed when the block ends. Its workers never import the user's script."""
    import loky

    pool = loky.ProcessPoolExecutor(
        count, initializer=_start_worker, initargs=(os.getpid(),), env=_WORKER_ENVIRONMENT
    )
    try:
        yield pool
    finally:
        pool.shutdown(kill_workers=True)


def _start_worker(parent_id: int) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the parent hears it too, and ends us
    threading.Thread(target=_end_after, args=(parent_id,), daemon=True).start()


def _end_after(parent_id: int) -> None:
    """Wait for the parent to end, since loky's workers would outlive one that is killed."""
    import psutil

    with suppress(psutil.NoSuchProcess):
        parent = psutil.Process(parent_id)
        while parent.is_running() and parent.status() != psutil.STATUS_ZOMBIE:
            time.sleep(0.5)
    os._exit(1)


@contextmanager
def dask_executor(address: str, workers: int | None = None) -> Iterator[futures.Executor]:
    """An executor on the Dask scheduler at `address`, or for `local` on a loopback cluster."""
    count = process_count(workers)
    require("distributed", "dask")
    import dask
    import distributed

    # Dask starts each worker from a thread. A forked one could inherit a lock that another thread
    # holds, or keep open the pipe by which another worker would learn of our death.
    with dask.config.set({"distributed.worker.multiprocessing-method": "spawn"}):
        try:
            if address == "local":
                client = distributed.Client(
                    host="127.0.0.1",
                    dashboard_address=None,
                    scheduler_kwargs={"dashboard_address": "127.0.0.1:0"},
                    n_workers=count,
                    threads_per_worker=1,
                    memory_limit=0,  # one cell may need most of the memory, not a worker's share
                )
            else:
                client = distributed.Client(address, timeout=10)
        except (OSError, ValueError) as error:
            raise InputError(f"no Dask scheduler answers at {address}: {error}") from None
        with client:
            yield client.get_executor()
