"""Turning the way a command ends into an exit status, where 1 always means a mathematical no."""

import functools
import os
import sys
import threading
import traceback
from collections.abc import Callable
from contextlib import suppress
from typing import NoReturn

import typer

from orientable.common.errors import InputError, OrientableError
from orientable.constructions.construction import InvalidSequenceError
from orientable.constructions.solver.highs import THREAD_NAME

NO, BAD_INPUT, FAULT, INTERRUPTED, CLOSED_PIPE = 1, 2, 70, 130, 141
_EXPECTED = OrientableError, OSError, MemoryError


class ExitWithStatus(BaseException):
    """Carries an exit status past Typer, which would turn several errors into the status 1."""

    def __init__(self, status: int) -> None:
        self.status = status


def with_statuses(command: Callable[..., None]) -> Callable[..., None]:
    """Wrap a command so that its errors and verdicts are raised as `ExitWithStatus`."""

    @functools.wraps(command)
    def run(**options: object) -> None:
        try:
            try:
                command(**options)
            finally:
                sys.stdout.flush()
        except typer.Exit as verdict:
            raise ExitWithStatus(verdict.exit_code) from None
        except BaseException as error:
            raise ExitWithStatus(status_of(error)) from None

    return run


def status_of(error: BaseException) -> int:
    """The status for an error, which is explained on standard error."""
    if _is_from_ctrl_c(error):
        return INTERRUPTED
    if isinstance(error, BrokenPipeError):
        return CLOSED_PIPE
    # No command lets a user make a Construction, so one that is invalid is ours.
    is_fault = isinstance(error, InvalidSequenceError) or not isinstance(error, _EXPECTED)
    with suppress(OSError):
        if not is_fault:
            print(f"orientable: {_explained(error)}", file=sys.stderr)
        else:
            traceback.print_exception(error)
            print("orientable: this is an internal fault, and no answer", file=sys.stderr)
    if is_fault:
        return FAULT
    return BAD_INPUT if isinstance(error, InputError | OSError | MemoryError) else NO


def leave(status: int) -> NoReturn:
    for stream in filter(None, (sys.stdout, sys.stderr)):
        try:
            stream.flush()
        except OSError:  # or else Python tries again as it ends, and changes the status
            os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
    if any(thread.name == THREAD_NAME for thread in threading.enumerate()):
        os._exit(status)  # an abandoned solver would call into an interpreter that is ending
    sys.exit(status)


def _is_from_ctrl_c(error: BaseException | None) -> bool:
    """Whether Ctrl-C caused the error, even if compiled code raised another in its place."""
    while error is not None and not isinstance(error, KeyboardInterrupt):
        error = error.__context__
    return error is not None


def _explained(error: BaseException) -> str:
    if isinstance(error, OSError) and error.filename:
        return f"{error.filename}: {error.strerror}"
    return "out of memory" if isinstance(error, MemoryError) else str(error)
