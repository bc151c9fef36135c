"""Kernels are plain Python, and Numba compiles one only when the work repays it.

Work is counted from the sizes of jobs, in about microseconds of the interpreter, and never by the
clock. A kernel is interpreted until that has cost as much as the alternative would, so the time
lost is at most about the alternative's own. There are two such steps: to import Numba, after
which a kernel in its cache is nearly free, and to compile a kernel that is not there.
"""

from collections import Counter
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any, TypeVar, cast

import numpy as np

from . import machine_code
from .interrupts import keeping_interrupts

Kernel = TypeVar("Kernel", bound=Callable[..., Any])

SECOND = 10**6
CALLING = 100  # what a call to compiled code costs
IMPORTING = SECOND // 2
COMPILING = SECOND  # for most kernels
TALLY = SECOND // 10  # the work for each mark in a kernel's tally

_interpreted: Counter[Callable[..., Any]] = Counter()  # each kernel's work in this process
_tallied: Counter[Callable[..., Any]] = Counter()  # the marks made for that


def kernel(
    function: Kernel, size: int, *, price: int = COMPILING, plain: Kernel | None = None
) -> Kernel:
    """`function`, for calls that would each take the interpreter about `size` microseconds.

    `price` is the time to compile it, in the same unit. If there is a `plain` function with the
    same results, that is the one to be interpreted.
    """

    def call(*arguments: Any) -> Any:
        if size > CALLING:
            expect(size)
            if machine_code.is_started():
                with keeping_interrupts():
                    types = machine_code.types_of(arguments)
                    code = machine_code.loaded(function, types)
                    if code is None and _repays(function, size, price):
                        code = machine_code.compiled(function, types)
                        _close_account(function)
                    if code is not None:
                        return code(*arguments)
            _interpreted[function] += size
        return plain(*arguments) if plain else function(*map(_for_interpreter, arguments))

    return cast(Kernel, call)


def compiled(function: Kernel) -> Kernel:
    """The compiled form of `function`, whatever the work."""
    return kernel(function, IMPORTING, price=0)


def expect(size: int) -> None:
    """So much work is coming. If it will call for Numba, none of it need be interpreted first."""
    if not machine_code.is_started() and _interpreted.total() + size >= IMPORTING:
        with keeping_interrupts():
            machine_code.start()


def _repays(function: Callable[..., Any], size: int, price: int) -> bool:
    """Whether the kernel's work reaches its price, in this process or in all since the install.

    Without the latter, a job that is a little too small would stay slow however often it is run.
    """
    work = _interpreted[function] + size
    if work >= price:
        return True
    marks, path = work // TALLY - _tallied[function], _tally_of(function)
    if marks > 0 and path is not None:
        _tallied[function] += marks
        with suppress(OSError), path.open("ab") as tally:
            tally.write(b"|" * marks)
            return tally.tell() * TALLY >= price
    return False


def _close_account(function: Callable[..., Any]) -> None:
    """The same kernel for other types of argument must repay its own compiling."""
    _interpreted[function] = _tallied[function] = 0
    if path := _tally_of(function):
        with suppress(OSError):
            path.unlink()


def _tally_of(function: Callable[..., Any]) -> Path | None:
    folder = machine_code.cache_folder(function)
    return None if folder is None else folder / f"{function.__name__}.tally"


def _for_interpreter(argument: Any) -> Any:
    """The items of a memoryview are Python's integers, which are twice as quick as NumPy's."""
    if isinstance(argument, np.ndarray):
        return argument.data
    if isinstance(argument, tuple):
        return tuple.__new__(type(argument), map(_for_interpreter, argument))
    return argument
