"""The function `table`, which finds the longest period at each of many pairs (q, n)."""

from collections.abc import Callable, Iterable
from concurrent import futures
from dataclasses import replace
from functools import partial

from orientable.algebra.mirrors import Kind, Mirror, mirrors_of
from orientable.common.errors import InputError, OrientableError
from orientable.constructions.deadline import Deadline
from orientable.constructions.shipped_theorems import period_by_theorem
from orientable.io.file_access import PathLike
from orientable.maxima.longest_period import maximum

from .maxima_table import Cell
from .result_cache import Cache
from .sweeping import Failure, Sweep, pairs_of

QUICK_WORDS = 2**12  # up to this q^n, the solver takes some milliseconds


def table(
    *,
    q: int | Iterable[int],
    n: int | Iterable[int],
    kind: Kind | Callable[[int], Kind] = "orientable",
    acyclic: bool = False,
    max_words: int | None = None,
    time_limit: float | None = None,
    executor: futures.Executor | int | None = None,
    cache: PathLike | None = None,
    progress: Callable[[str], None] | None = None,
) -> list[Cell]:
    """Find the longest period of an orientable sequence for each of many pairs (q, n).

    Each pair gets the answer of `orientable.maximum`, whose two bounds are its `period` and its
    `upper_bound`. The pairs are solved in parallel. One that fails has its `error` set, and does
    not stop the others.

    Parameters
    ----------
    q, n : int or iterable of int
        The sizes of the alphabet, and the orders. Each q is paired with each n.
    kind : str, Mirror or callable, default "orientable"
        The kind of sequence, as for `orientable.generate`: "orientable", "negative", "special",
        "complement", or any `orientable.Mirror`. A mirror belongs to one q, so for several give a
        function from q to a mirror. If a mirror is that of a named kind, its cells have that name.
    acyclic : bool, default False
        If true, find the greatest length of a finite sequence, instead of the greatest period.
    max_words : int, optional
        Leave out the pairs for which q^n is above this number.
    time_limit : float, optional
        The number of seconds for which to search at each pair, as for `orientable.maximum`.
    executor : concurrent.futures.Executor or int, optional
        The executor on which to solve the pairs, or the number of local processes to start. By
        default the quick pairs are solved in this process, and the rest on one for each core.
    cache : str or path, optional
        A folder in which each result that is `optimal` is saved, so that later calls need not solve
        it again. By default nothing is saved.
    progress : callable, optional
        A function, such as `print`, that is called with a message as each pair is finished.

    Returns
    -------
    list of Cell
        One result for each pair, in increasing order of q and then of n.

    Examples
    --------
    >>> for cell in table(q=[3, 4], n=3, executor=1):
    ...     print(cell.q, cell.n, cell.period, cell.optimal)
    3 3 9 True
    4 3 20 True

    This mirror exchanges the symbols 0 and 1, as well as reversing the word.

    >>> def exchange(q):
    ...     return Mirror([1, 0, *range(2, q)])
    >>> [cell.period for cell in table(q=[3, 4, 5], n=2, kind=exchange)]
    [3, 5, 10]
    """
    pairs = pairs_of(q, n, max_words)
    kinds = _kinds_by_alphabet(kind, sorted({a for a, _ in pairs}))
    Deadline(time_limit)  # refuses a bad limit once, and not in every cell
    blanks = [Cell(kind=kinds[a], acyclic=bool(acyclic), q=a, n=b) for a, b in pairs]
    folder = Cache(cache)
    saved = {blank: cell for blank in blanks if (cell := folder.recall(blank))}
    solve = partial(solve_cell, time_limit=time_limit)
    sweep = Sweep(solve, blanks, progress, known=saved, keep=folder.keep)
    outcomes = sweep.run(executor, quick=lambda waiting: filter(_is_quick, waiting))
    return [
        replace(blank, error=outcome.cause) if isinstance(outcome, Failure) else outcome
        for blank, outcome in outcomes.items()
    ]


def _kinds_by_alphabet(kind: Kind | Callable[[int], Kind], alphabets: list[int]) -> dict[int, Kind]:
    if isinstance(kind, Mirror):  # which is callable too
        if others := [q for q in alphabets if q != kind.q]:
            raise InputError(
                f"the mirror is over Z_{kind.q}, but the table has q = {others[0]}. "
                "For several q, give as the kind a function from q to a Mirror"
            )
    elif callable(kind):
        return {q: _checked_kind(kind(q), q) for q in alphabets}
    return {q: _checked_kind(kind, q) for q in alphabets}


def _checked_kind(kind: object, q: int) -> Kind:
    """The kind, by its name if it has one, so that it gets that kind's methods and figures."""
    if not isinstance(kind, str | Mirror) or not mirrors_of(kind, q=q):
        raise InputError(
            "the kind of a table must be orientable, negative, special, complement or a Mirror, "
            f"or a function from q to one of those, but for q = {q} it is {kind!r}"
        )
    for name in ("orientable", "negative", "complement"):
        if mirrors_of(name, q=q) == (kind,):
            return name
    return kind


def _is_quick(blank: Cell) -> bool:
    """Whether the cell takes less time to solve than a worker does to start."""
    has_theorem = not blank.acyclic and period_by_theorem(blank.q, blank.n, blank.kind) is not None
    return has_theorem or (blank.kind != "special" and blank.q**blank.n <= QUICK_WORDS)


def solve_cell(blank: Cell, time_limit: float | None) -> Cell:
    """Fill a blank, meaning a cell not yet solved, with the answer of `maximum` or its error."""
    q, n, kind, acyclic = blank.q, blank.n, blank.kind, blank.acyclic
    try:
        best = maximum(q=q, n=n, kind=kind, acyclic=acyclic, time_limit=time_limit)
    except (OrientableError, MemoryError) as error:
        return replace(blank, error=str(error) or "out of memory")
    if best.interrupted:  # Ctrl-C ends the whole table, and not just this cell
        raise KeyboardInterrupt
    is_met, source = best.lower == best.upper, best.upper_source
    if source == "theorem":  # which has a certificate of its own, and is a formula in q
        source = "certificate" if is_met else "formula"
    return replace(
        blank, period=best.lower, upper_bound=best.upper, bound_source=source, optimal=is_met
    )
