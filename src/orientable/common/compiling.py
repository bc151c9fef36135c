"""Running inner loops (kernels) as plain Python until compiling them with Numba would pay.

Work is counted from the sizes of jobs, in about microseconds of the interpreter, and never by the
clock. Kernels are interpreted until that has cost as much as the alternative would, so the time
lost is at most about the alternative's own. There are two such steps: to import Numba, after
which a kernel in its cache is nearly free, and to compile the kernels that are not there.

A kernel earns a *mark* for each eighth of its price that it spends in the interpreter. Marks are
kept beside the cache, or a job that is a little too small would stay slow however often it ran.
The kernels that have marks are compiled together, so that the user waits once.
"""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any, TypeVar, cast

import numpy as np

from . import numba_cache
from .interrupts import keeping_interrupts
from .numba_cache import Function, Types

Kernel = TypeVar("Kernel", bound=Callable[..., Any])

SECOND = 10**6
CALLING = 100  # what a call to compiled code costs
IMPORTING = SECOND // 2
COMPILING = SECOND  # the price of most kernels
HEAVY = 6 * SECOND  # a job that repays the compiling of all its kernels
MARKS = 8  # to a price


@dataclass
class _Account:
    """One kernel's time in the interpreter."""

    function: Function
    price: int
    work: int = 0  # in this process
    types: Types = ()  # of the last call that the cache could not serve
    marks: int = 0  # earned in this process
    earlier_marks: int = 0  # by others

    def add_marks(self) -> None:
        """Record the marks that the work so far has earned, here and in the tally file."""
        new = MARKS * self.work // self.price - self.marks
        self.marks += new
        if new > 0 and (path := numba_cache.tally_file(self.function)):
            with suppress(OSError), path.open("ab") as tally:
                tally.write(b"|" * min(new, MARKS))
                self.earlier_marks = max(0, tally.tell() - self.marks)

    @property
    def shortfall(self) -> int:
        """How much more work would repay the compiling. It may be negative."""
        return self.price - self.work - self.earlier_marks * self.price // MARKS

    def settle(self) -> None:
        """Compile, and begin anew: other types of argument must earn their own marks."""
        numba_cache.compiled(self.function, self.types)
        self.work = self.marks = self.earlier_marks = 0
        if path := numba_cache.tally_file(self.function):
            with suppress(OSError):
                path.unlink()


@dataclass
class _Process:
    """The work that this process has done in the interpreter, with an account for each kernel."""

    accounts: dict[Function, _Account] = field(default_factory=dict)
    work: int = 0  # that was interpreted before Numba was imported
    is_heavy: bool = False  # then one mark is enough, and none is left for a later wait

    def account(self, function: Function, price: int) -> _Account:
        return self.accounts.setdefault(function, _Account(function, price))


_process = _Process()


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
            if numba_cache.is_started():
                with keeping_interrupts():
                    if code := _code_for(function, numba_cache.types_of(arguments), size, price):
                        return code(*arguments)
            else:
                _process.work += size
                _process.account(function, price).work += size
        return plain(*arguments) if plain else function(*map(_for_interpreter, arguments))

    return cast(Kernel, call)


def expect(size: int) -> None:
    """So much work is coming. If it will call for Numba, none of it need be interpreted first."""
    if size >= HEAVY:
        _process.is_heavy = True
    if _process.work + size >= IMPORTING and not numba_cache.is_started():
        with keeping_interrupts():
            numba_cache.start()


def _code_for(function: Function, types: Types, size: int, price: int) -> Function | None:
    """The compiled kernel, if it is in the cache or is now worth compiling."""
    with numba_cache.lock:
        if code := numba_cache.loaded(function, types):
            return code
        account = _process.account(function, price)
        account.work, account.types = account.work + size, types
        account.add_marks()
        marked = [each for each in list(_process.accounts.values()) if each.marks > 0]
        if marked and (_process.is_heavy or sum(each.shortfall for each in marked) <= 0):
            _process.is_heavy = True
            for each in marked:
                each.settle()
        return numba_cache.loaded(function, types)


def _for_interpreter(argument: Any) -> Any:
    """The items of a memoryview are Python's integers, which are twice as quick as NumPy's."""
    if isinstance(argument, np.ndarray):
        return argument.data
    if isinstance(argument, tuple):
        return tuple.__new__(type(argument), map(_for_interpreter, argument))
    return argument
