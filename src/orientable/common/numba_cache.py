"""Compiling a kernel with Numba or loading it from the cache, when `compiling.py` asks."""

import functools
import inspect
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any, TypeAlias, cast

from .messages import notify
from .prefetching import teach_prefetch

Function: TypeAlias = Callable[..., Any]
Types: TypeAlias = tuple[Any, ...]

NOTICE = "compiling the inner loops of this job, which takes a few seconds"

_code: dict[tuple[Function, Types], Function | None] = {}  # None if the cache did not have it
lock = threading.RLock()  # held to load or compile, since Numba has one list of listeners


class _NotCachedError(Exception):
    """Raised to stop Numba from compiling a kernel that was only to be loaded."""


def start() -> None:
    """Import Numba."""
    with lock:
        teach_prefetch()


def is_started() -> bool:
    return teach_prefetch.cache_info().currsize > 0


def types_of(arguments: tuple[Any, ...]) -> Types:
    import numba

    return tuple(map(numba.typeof, arguments))


def loaded(function: Function, types: Types) -> Function | None:
    """The compiled kernel, if it can be had without compiling."""

    def refuse() -> None:
        raise _NotCachedError

    if (function, types) not in _code:
        code = None
        # A damaged file raises many kinds, and so does a cache that has no folder.
        with suppress(Exception), _before_compiling(function, refuse):
            cached = _dispatcher(function, cache=True)
            if cached is not function:  # as it is under NUMBA_DISABLE_JIT
                cached.compile(types)
            code = cached
        _code[function, types] = code
    return _code[function, types]


def compiled(function: Function, types: Types) -> Function:
    """Compile the kernel, which may call the private functions of its module, and say so."""
    is_kept = tally_file(function) is not None
    with _before_compiling(function, lambda: _announce(is_kept)):
        code = _code[function, types] = _compile(function, types)
    return code


@functools.cache
def tally_file(function: Function) -> Path | None:
    """A name for a file beside the kernel's cache, if Numba has any folder that it can write to."""
    try:
        folder = _dispatcher(function, cache=True).stats.cache_path
    except RuntimeError:
        return None
    return Path(folder, f"{function.__name__}.tally")


def _compile(function: Function, types: Types) -> Function:
    """Compiling is kept apart from running, so that a second try cannot run a kernel twice."""
    for is_cache_damaged in (False, True):
        with suppress(Exception):  # a damaged file raises many kinds; a true fault recurs below
            cached = _dispatcher(function, cache=True)
            if is_cache_damaged:
                cached.recompile()  # which empties the cache's index
            with suppress(OSError):  # if it only could not be saved, it is compiled all the same
                cached.compile(types)
            if cached.signatures:
                return cast(Function, cached)
    uncached = _dispatcher(function, cache=False)
    uncached.compile(types)
    return cast(Function, uncached)


@functools.cache  # so that it is said once
def _announce(is_kept: bool) -> None:
    if is_kept:
        notify(f"{NOTICE}; each is compiled once per install")
    else:
        notify(
            f"{NOTICE}; for that to be once per install, set NUMBA_CACHE_DIR to a writable folder"
        )


@contextmanager
def _before_compiling(function: Function, action: Callable[[], None]) -> Iterator[None]:
    """Within the block, `action` precedes any compiling of the kernel, but not a load of it."""
    from numba.core import event

    class Listener(event.Listener):  # type: ignore[misc]
        def on_start(self, compilation: Any) -> None:
            if compilation.data["dispatcher"].py_func is function:
                action()

        def on_end(self, compilation: Any) -> None:
            pass

    with event.install_listener("numba:compile", Listener()):
        yield


def _dispatcher(function: Function, *, cache: bool) -> Any:
    """A new Numba dispatcher for the kernel, which has compiled nothing yet."""
    import numba

    _register_helpers(function.__module__)
    return numba.njit(cache=cache, nogil=True, _nrt=_allocates(function))(function)


@functools.cache
def _register_helpers(module: str) -> None:
    """Let compiled code call the private functions of this module."""
    from numba import extending

    register: Any = extending.register_jitable
    for name, helper in vars(sys.modules[module]).items():
        if name.startswith("_") and inspect.isfunction(helper):
            register(_nrt=_allocates(helper), forceinline=not _allocates(helper))(helper)


def _allocates(function: Function) -> bool:
    """Counting references to arrays is slow, and only code that makes an array or a list must."""
    return not {"np", "append"}.isdisjoint(function.__code__.co_names)
