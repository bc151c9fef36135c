"""A pool of worker processes that end when their parent does, however they were started."""

import multiprocessing
import os
import signal
import threading
from collections.abc import Iterator
from concurrent import futures
from contextlib import contextmanager

from orientable.common.errors import InputError
from orientable.common.limits import integer


def process_count(count: int | None) -> int:
    if count is None:
        return min(os.cpu_count() or 1, 61)  # Windows can wait for no more
    return integer(count, "the number of processes", least=1, limit=1024)


@contextmanager
def processes(count: int | None) -> Iterator[futures.Executor]:
    pool = futures.ProcessPoolExecutor(process_count(count), initializer=_start_worker)
    try:
        yield pool
    except BaseException:
        for process in list(pool._processes.values()):  # no public way before Python 3.14
            process.kill()
        raise
    finally:
        pool.shutdown(cancel_futures=True)


def require_workers_can_start() -> None:
    """Raise an error if workers die at once, as on importing a script with no main guard."""
    for _ in range(2):  # once may be a worker that someone killed
        with processes(1) as pool:
            if not isinstance(pool.submit(os.getpid).exception(), futures.BrokenExecutor):
                return
    raise InputError(
        f"no worker process can start. With the start method {multiprocessing.get_start_method()}, "
        'a script must be a file, and must do its work under `if __name__ == "__main__":`'
    )


def _start_worker() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the parent hears it too, and ends us
    die_with_parent()


def die_with_parent() -> None:
    """End this process, which `multiprocessing` started, soon after the one that asked for it."""
    parent, forker = multiprocessing.parent_process(), os.getppid()
    if parent is not None and multiprocessing.get_start_method() == "fork":
        forker = parent.pid or forker  # it may be dead already, and we adopted

    def wait() -> None:
        # Under forkserver, the process that forked us is not the one that wants our work. Under
        # fork, a later child of the parent holds open the pipe by which `is_alive` knows.
        while parent is not None and parent.is_alive() and os.getppid() == forker:
            parent.join(0.5)
        os._exit(1)

    threading.Thread(target=wait, daemon=True).start()
