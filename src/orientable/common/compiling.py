"""Running inner loops (kernels) as plain Python for small jobs, and through Numba for large ones.

The size of a job is about its microseconds in the interpreter. It is estimated from the arguments,
and never by the clock. Sizes add up within a process, so that many middling jobs count as a large
one.

A kernel may call the private functions of its own module, which must not make an array or a list.
In the interpreter its arrays are memoryviews, which it may only index, slice and measure.
"""

import functools
import inspect
import pickle
import sys
from collections.abc import Callable
from typing import Any, TypeAlias, TypeVar, cast

import numpy as np

from .interrupts import keeping_interrupts
from .messages import notify

Function: TypeAlias = Callable[..., Any]
Kernel = TypeVar("Kernel", bound=Function)

CALL_COST = 100  # the cost of a call to compiled code, so a smaller job is always interpreted
IMPORT_COST = 500_000  # the cost of importing Numba, so this much work is interpreted first

# No folder for the cache, a full disk, or a damaged file. A kernel raises none of these itself.
_CACHE_ERRORS = RuntimeError, OSError, EOFError, pickle.UnpicklingError

_work = 0  # the sizes of this process's jobs so far
_is_cache_usable = True


def kernel(
    function: Kernel, size: int, *, plain: Kernel | None = None, allocates: bool = True
) -> Kernel:
    """`function`, for calls that would each take the interpreter about `size` microseconds.

    If there is a `plain` function with the same results, that is the one to be interpreted.
    A kernel that makes no array or list runs faster with `allocates=False`, since Numba then
    counts no references.
    """

    def call(*arguments: Any) -> Any:
        global _work
        if size > CALL_COST:
            _work += size
            if _work >= IMPORT_COST:
                return _run_compiled(function, allocates, arguments)
        return plain(*arguments) if plain else function(*map(_for_interpreter, arguments))

    return cast(Kernel, call)


def expect(size: int) -> None:
    """So much work is coming. If it will call for Numba, none of it need be interpreted first."""
    global _work
    if _work + size >= IMPORT_COST:
        _work += size


def _run_compiled(function: Function, allocates: bool, arguments: tuple[Any, ...]) -> Any:
    global _is_cache_usable
    if _is_cache_usable:
        try:
            with keeping_interrupts():
                return _compiled(function, allocates, cache=True)(*arguments)
        except _CACHE_ERRORS:
            _is_cache_usable = False
            notify(
                "Numba cannot use its cache, so each run compiles again; "
                "to save that time, set NUMBA_CACHE_DIR to an empty, writable folder"
            )
    with keeping_interrupts():
        return _compiled(function, allocates, cache=False)(*arguments)


@functools.cache
def _compiled(function: Function, allocates: bool, *, cache: bool) -> Function:
    import numba

    from .prefetching import teach_prefetch

    teach_prefetch()
    _register_helpers(function.__module__)
    return cast(Function, numba.njit(cache=cache, nogil=True, _nrt=allocates)(function))


@functools.cache
def _register_helpers(module: str) -> None:
    """Let compiled code call the private functions of this module."""
    from numba.extending import register_jitable

    for name, helper in vars(sys.modules[module]).items():
        if name.startswith("_") and inspect.isfunction(helper):
            register_jitable(_nrt=False, forceinline=True)(helper)


def _for_interpreter(argument: Any) -> Any:
    """The items of a memoryview are Python's integers, which are twice as quick as NumPy's."""
    if isinstance(argument, np.ndarray):
        return argument.data
    if isinstance(argument, tuple):
        return tuple.__new__(type(argument), map(_for_interpreter, argument))
    return argument
