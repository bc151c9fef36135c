"""The function `grid`, which tabulates any function of q and n, and the `Grid` that it returns."""

import inspect
import math
import time
from collections.abc import Callable, Iterable, Iterator, Mapping
from concurrent import futures
from functools import partial
from types import MappingProxyType
from typing import Any, TypeVar

from orientable.common.errors import InputError
from orientable.common.limits import all_digits
from orientable.common.messages import notify

from .layout import Heading, as_csv, as_json, lay_out
from .sweeping import Failure, Pair, Sweep, pairs_of

# In seconds. These decide only where a value is computed, and never what it is.
QUICK_CALL = 0.005  # a call this short would gain little by being sent to a worker
WARM_UP = 2.0  # the first call may spend this on imports, which each worker would repeat
PATIENCE = 1.0  # a few times as long as workers take to start

Value = TypeVar("Value")


class Grid(Mapping[Pair, Value]):
    """The values of a function of q and n, as `grid` returns them.

    It is a read-only mapping from (q, n) to the value, in increasing order of q and then of n. It
    prints as a table with q across and n down, and `format_table` gives other formats. A pair at
    which the function failed is not a key, and is in `errors` instead.

    Examples
    --------
    >>> bounds = grid(paper_bound, q=[3, 4], n=[2, 3, 4])
    >>> bounds[4, 3]
    22
    >>> bounds.column(q=3)
    {2: 3, 3: 9, 4: 33}
    >>> bounds.row(n=3)
    {3: 9, 4: 22}
    """

    def __init__(
        self, values: Mapping[Pair, Value], errors: Mapping[Pair, str] | None = None
    ) -> None:
        self._values = {pair: values[pair] for pair in sorted(values)}
        self._errors = dict(sorted((errors or {}).items()))

    @property
    def errors(self) -> Mapping[Pair, str]:
        """The cause of each failure, by its pair (q, n)."""
        return MappingProxyType(self._errors)

    def column(self, *, q: int) -> dict[int, Value]:
        """Return {n: value} for one q, without the pairs that gave None or failed."""
        if q not in _axes(self)[0]:
            raise InputError(f"the grid has no column for q = {q!r}")
        return {n: value for (a, n), value in self.items() if a == q and value is not None}

    def row(self, *, n: int) -> dict[int, Value]:
        """Return {q: value} for one n, without the pairs that gave None or failed."""
        if n not in _axes(self)[1]:
            raise InputError(f"the grid has no row for n = {n!r}")
        return {q: value for (q, b), value in self.items() if b == n and value is not None}

    def __getitem__(self, pair: Pair) -> Value:
        if pair in self._errors:
            raise KeyError(f"the function failed at (q, n) = {pair}: {self._errors[pair]}")
        return self._values[pair]

    def __iter__(self) -> Iterator[Pair]:
        return iter(self._values)

    def __len__(self) -> int:
        return len(self._values)

    def __repr__(self) -> str:
        return format_grid(self, "text").removesuffix("\n")

    def _repr_markdown_(self) -> str:
        return format_grid(self, "markdown")


def grid(
    function: Callable[..., Value],
    *,
    q: int | Iterable[int],
    n: int | Iterable[int],
    max_words: int | None = None,
    executor: futures.Executor | int | None = None,
    progress: Callable[[str], None] | None = None,
) -> Grid[Value]:
    """Tabulate a function of q and n, in parallel if it is slow.

    A pair at which the function raises an exception, or whose worker dies, does not stop the
    others. There is a warning, and the cause is shown with the table and kept in `Grid.errors`. If
    the function fails at every pair, the first exception is raised.

    Parameters
    ----------
    function : callable
        It is called as `function(q=q, n=n)`, and may be a lambda or a closure. It may return any
        value, or None to leave a field empty. It should not rely on changing a variable outside
        itself, since a worker has only a copy.
    q, n : int or iterable of int
        The sizes of the alphabet, and the orders. Each q is paired with each n.
    max_words : int, optional
        Leave out the pairs for which q^n is above this number.
    executor : concurrent.futures.Executor or int, optional
        The executor on which to call the function, or the number of local processes to start. By
        default the calls begin in this process, with the least q^n, and once they prove slow the
        rest go to a process for each core, unless they cannot be pickled. So give a number if the
        function might crash Python.
    progress : callable, optional
        A function, such as `print`, that is called with a message as each pair is finished.

    Returns
    -------
    Grid
        A read-only mapping from (q, n) to the value, which prints with q across and n down.

    Raises
    ------
    InputError
        If the function does not take q and n by those names, or cannot be sent to the `executor`.

    Examples
    --------
    >>> def gap(q, n):
    ...     return paper_bound(q=q, n=n) - maximum(q=q, n=n).lower
    >>> print(grid(gap, q=[3, 4], n=[3, 4]))
    n  q=3  q=4
    3    0    2
    4    3   12
    """
    _require_q_and_n(function)
    pairs = pairs_of(q, n, max_words)
    sweep = Sweep(partial(_call, function), pairs, progress)
    outcomes = sweep.run(executor, quick=_until_slow)
    values = {pair: x for pair, x in outcomes.items() if not isinstance(x, Failure)}
    failures = {pair: x for pair, x in outcomes.items() if isinstance(x, Failure)}
    if failures:
        pair, first = next(iter(failures.items()))
        summary = f"the function failed at {len(failures)} of {len(pairs)} pairs (q, n)"
        if values:
            notify(f"{summary}, first at {pair}: {first.cause}")
        elif first.error is None:
            raise InputError(f"{summary}, first at {pair}: {first.cause}")
        else:
            first.error.add_note(f"This was at (q, n) = {pair}, and no other pair gave a value.")
            raise first.error
    return Grid(values, {pair: failure.cause for pair, failure in failures.items()})


def _require_q_and_n(function: Callable[..., object]) -> None:
    if not callable(function):
        raise InputError(f"a grid needs a function of q and n, not {function!r}")
    try:
        signature = inspect.signature(function)
    except ValueError:  # some built-in functions do not say what they take
        return
    try:
        signature.bind(q=2, n=2)
    except TypeError:
        names = ", ".join(signature.parameters)
        raise InputError(
            "the function must take q and n by those names, and need nothing else, but its "
            f"parameters are ({names}). Wrap it, as in lambda q, n: f(q, n)"
        ) from None


def _call(function: Callable[..., Value], pair: Pair) -> Value:
    q, n = pair
    return function(q=q, n=n)


def _until_slow(pairs: list[Pair]) -> Iterator[Pair]:
    """The pairs from the least q^n up, until the calls made at them show that workers would pay."""
    slow_seconds = 0.0
    allowance = WARM_UP
    for pair in sorted(pairs, key=lambda pair: pair[1] * math.log(pair[0])):
        start = time.monotonic()
        yield pair
        seconds = time.monotonic() - start - allowance
        allowance = 0.0
        if seconds > QUICK_CALL:
            slow_seconds += seconds
        if slow_seconds > PATIENCE:
            return


def _axes(values: Grid[Any]) -> tuple[list[int], list[int]]:
    """The q of each column, and the n of each row."""
    pairs = [*values, *values.errors]
    return sorted({q for q, _ in pairs}), sorted({n for _, n in pairs})


@all_digits()
def format_grid(values: Grid[Any], format: str) -> str:
    """`format_table` for a grid, with q across and n down."""
    errors = values.errors
    if format == "json":
        return as_json(
            {"q": q, "n": n, "value": values.get((q, n)), "error": errors.get((q, n))}
            for q, n in sorted([*values, *errors])
        )
    causes = dict.fromkeys(errors.values())
    if format == "csv":  # which has no place for notes
        labels = {cause: f"error: {cause}" for cause in causes}
    else:
        labels = {cause: f"error {k}" for k, cause in enumerate(causes, start=1)}
    fields = dict(values) | {pair: labels[cause] for pair, cause in errors.items()}
    alphabets, orders = _axes(values)
    rows: list[list[object]] = [[Heading("n"), *(Heading(f"q={q}") for q in alphabets)]]
    rows += [[n, *(fields.get((q, n)) for q in alphabets)] for n in orders]
    if format == "csv":
        return as_csv(rows)
    notes = [f"{label}: {cause}" for cause, label in labels.items()]
    return lay_out(rows, format, "r" * len(rows[0]), notes)
