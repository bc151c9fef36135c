"""Kernels are plain Python, and Numba compiles one only when the job repays the import."""

import functools
import inspect
import sys
from collections.abc import Callable
from typing import Any, TypeVar, cast

Kernel = TypeVar("Kernel", bound=Callable[..., Any])

INTERPRETED = 2**12  # up to this size the interpreter finishes before Numba has loaded


def kernel(function: Kernel, size: int) -> Kernel:
    """`function` itself for a small job, and its compiled form for a large one."""
    return function if size <= INTERPRETED else compiled(function)


def compiled(function: Kernel) -> Kernel:
    """The compiled form of `function`, which may call the private functions of its module."""
    return cast(Kernel, _compile(function))


@functools.cache
def _compile(function: Callable[..., Any]) -> Any:
    import numba

    _register_helpers(function.__module__)
    try:
        return numba.njit(cache=True, nogil=True)(function)
    except RuntimeError:  # no folder to keep the cache in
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
