"""A pool of processes that ends when its parent does."""

import os
import signal
import threading
import time
from collections.abc import Iterator
from concurrent import futures
from contextlib import contextmanager

from .common.limits import integer


@contextmanager
def processes(count: int | None) -> Iterator[futures.Executor]:
    count = (
        None if count is None else integer(count, "the number of processes", least=1, limit=1024)
    )
    pool = futures.ProcessPoolExecutor(count, initializer=_die_with_parent)
    try:
        yield pool
    except BaseException:
        for process in list(pool._processes.values()):  # no public way before Python 3.14
            process.terminate()
        raise
    finally:
        pool.shutdown(cancel_futures=True)


def _die_with_parent() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the parent hears it too, and ends us
    parent = os.getppid()

    def wait() -> None:
        while os.getppid() == parent:
            time.sleep(0.5)
        os._exit(1)

    threading.Thread(target=wait, daemon=True).start()
