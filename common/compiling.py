"""Kernels are plain Python, and Numba compiles one only when the job repays the import."""

import functools
import inspect
import sys
from collections.abc import Callable
from contextlib import suppress
from typing import Any, TypeVar, cast

from .interrupts import keeping_interrupts

Kernel = TypeVar("Kernel", bound=Callable[..., Any])

INTERPRETED = 2**12  # up to this size the interpreter finishes before Numba has loaded


def kernel(function: Kernel, size: int) -> Kernel:
    """`function` itself for a small job, and its compiled form for a large one."""
    return function if size <= INTERPRETED else compiled(function)


def compiled(function: Kernel) -> Kernel:
    """The compiled form of `function`, which may call the private functions of its module."""

    def call(*arguments: Any) -> Any:
        with keeping_interrupts():
            import numba

            return _compile(function, tuple(map(numba.typeof, arguments)))(*arguments)

    return cast(Kernel, call)


@functools.cache
def _compile(function: Callable[..., Any], types: tuple[Any, ...]) -> Any:
    """Compiling is kept apart from running, so that a second try cannot run a kernel twice."""
    import numba

    _register_helpers(function.__module__)
    for is_cache_damaged in (False, True):
        with suppress(Exception):  # a damaged file raises many kinds; a true fault recurs below
            cached: Any = numba.njit(cache=True, nogil=True)(function)
            if is_cache_damaged:
                cached.recompile()  # which empties the cache's index
            with suppress(OSError):  # if it only could not be saved, it is compiled all the same
                cached.compile(types)
            if cached.signatures:
                return cached
    return numba.njit(nogil=True)(function)


@functools.cache
def _register_helpers(module: str) -> None:
    from numba import extending

    register: Any = extending.register_jitable
    for name, helper in vars(sys.modules[module]).items():
        if name.startswith("_") and inspect.isfunction(helper):
            # Counting references to arrays is slow, and only a helper that grows a list needs it.
            grows_a_list = "append" in helper.__code__.co_names
            register(_nrt=grows_a_list, forceinline=not grows_a_list)(helper)
