"""Making sure that Ctrl-C is not lost when a library swallows it or turns it into another error."""

import _thread
import signal
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any


class _Relay:
    """Raises KeyboardInterrupt as Python's own handler does, and remembers that it has."""

    is_heard = False

    def __call__(self, *_: object) -> None:
        self.is_heard = True
        raise KeyboardInterrupt


@contextmanager
def keeping_interrupts() -> Iterator[None]:
    """After a Ctrl-C the block ends in KeyboardInterrupt, whatever is done with it inside.

    Python drops one that is raised in a finalizer, or in a callback from C, as Numba has many.
    A solver inside the block does not stop early to give its best, either: the job is larger.
    """
    if not has_default_handler():
        yield
        return
    relay, usual_hook = _Relay(), sys.unraisablehook
    retries: list[threading.Timer] = []

    def hook(dropped: Any) -> None:
        if isinstance(dropped.exc_value, KeyboardInterrupt):
            retries.append(threading.Timer(0.05, _thread.interrupt_main))
            retries[-1].start()
        else:
            usual_hook(dropped)

    signal.signal(signal.SIGINT, relay)
    sys.unraisablehook = hook
    try:
        yield
    finally:
        for retry in retries:
            retry.cancel()
        signal.signal(signal.SIGINT, signal.default_int_handler)
        sys.unraisablehook = usual_hook
        if relay.is_heard:
            raise KeyboardInterrupt from None


def has_default_handler() -> bool:
    """Whether Ctrl-C is ours to handle: a program's own handler is left alone."""
    is_main = threading.current_thread() is threading.main_thread()
    return is_main and signal.getsignal(signal.SIGINT) is signal.default_int_handler
