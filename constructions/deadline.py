"""The time limit of a search, and the reporting of its progress."""

import math
import signal
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from numbers import Real

from orientable.common.errors import InputError
from orientable.common.interrupts import has_default_handler

LISTENER: ContextVar[Callable[[str], None]] = ContextVar("listener", default=lambda message: None)
"""Who hears the progress of a job that was given no function for it. The commands set this."""


class Deadline:
    """The time at which a search must stop, and the function `report` that hears its progress."""

    def __init__(
        self, seconds: float | None = None, progress: Callable[[str], None] | None = None
    ) -> None:
        if seconds is not None and not (isinstance(seconds, Real) and seconds >= 0):
            raise InputError(f"the time limit must be 0 or more seconds, not {seconds!r}")
        if progress is not None and not callable(progress):
            raise InputError(f"progress must be a function, such as print, not {progress!r}")
        self._end = math.inf if seconds is None else time.monotonic() + seconds
        self.is_interrupted = False
        self.report = progress or LISTENER.get()

    @property
    def remaining(self) -> float:
        return max(0.0, self._end - time.monotonic())

    @property
    def expired(self) -> bool:
        return self.remaining == 0

    @contextmanager
    def stopped_by_interrupt(self) -> Iterator[None]:
        """A first Ctrl-C runs the time out, so the search ends tidily. A second is as usual."""
        if not has_default_handler():
            yield
            return

        def stop(*_: object) -> None:
            self._end, self.is_interrupted = 0.0, True
            signal.signal(signal.SIGINT, signal.default_int_handler)

        signal.signal(signal.SIGINT, stop)
        try:
            yield
        finally:
            signal.signal(signal.SIGINT, signal.default_int_handler)
