"""The function `table`, which solves many pairs (q, n) in parallel and survives lost workers."""

from collections.abc import Callable, Iterable
from concurrent import futures
from dataclasses import replace

from orientable.algebra.mirrors import mirrors_of
from orientable.common.errors import InputError, OrientableError
from orientable.common.limits import alphabet_size, integer, order
from orientable.constructions.deadline import Deadline
from orientable.constructions.shipped_theorems import period_by_theorem
from orientable.io.file_access import PathLike
from orientable.maxima.longest_period import maximum

from .maxima_table import Cell
from .result_cache import Cache
from .workers import process_count, processes

MAX_CELLS = 100_000
QUICK_WORDS = 2**12  # up to this q^n, the solver takes some milliseconds

_Jobs = dict[futures.Future[Cell], Cell]


def table(
    *,
    q: int | Iterable[int],
    n: int | Iterable[int],
    kind: str = "orientable",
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
    kind : {"orientable", "negative", "special", "complement"}, default "orientable"
        The kind of sequence, as for `orientable.generate`.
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
    """
    alphabets = sorted({alphabet_size(x) for x in (q if isinstance(q, Iterable) else [q])})
    orders = sorted({order(x) for x in (n if isinstance(n, Iterable) else [n])})
    integer(len(alphabets) * len(orders), "the number of cells", least=1, limit=MAX_CELLS)
    if not isinstance(kind, str) or not mirrors_of(kind, q=2):
        raise InputError(
            f"a table is of orientable, negative, special or complement sequences, not {kind!r}"
        )
    report = Deadline(time_limit, progress).report
    blanks = [
        Cell(kind=kind, acyclic=bool(acyclic), q=a, n=b)
        for a in alphabets
        for b in orders
        if max_words is None or a**b <= max_words
    ]
    sweep = _Sweep(blanks, Cache(cache), time_limit, report)
    if isinstance(executor, futures.Executor):
        sweep.run_on(executor)
        loss = "it was lost with its worker or its scheduler"
    else:
        if executor is None:
            sweep.run_quick_cells_here()
        sweep.run_locally(process_count(executor))
        loss = "its worker process died"
    return [sweep.done.get(blank) or replace(blank, error=loss) for blank in blanks]


class _Sweep:
    """One run of `table`. A blank is a cell not yet solved, and `done` maps blanks to results."""

    def __init__(
        self,
        blanks: list[Cell],
        cache: Cache,
        time_limit: float | None,
        report: Callable[[str], None],
    ) -> None:
        self._blanks, self._cache = blanks, cache
        self._time_limit, self._report = time_limit, report
        self.done = {blank: saved for blank in blanks if (saved := cache.recall(blank))}

    @property
    def unsettled(self) -> list[Cell]:
        return [blank for blank in self._blanks if blank not in self.done]

    def run_on(self, executor: futures.Executor) -> None:
        """Solve on the user's executor, and leave no work on it if we are stopped."""
        jobs = self._submit(executor, self.unsettled)
        try:
            self._collect(jobs)
        finally:
            for job in jobs:
                job.cancel()

    def run_quick_cells_here(self) -> None:
        """Solve in this process the cells that take less time than a worker does to start."""
        for blank in filter(_is_quick, self.unsettled):
            self._record(blank, solve_cell(blank, self._time_limit))

    def run_locally(self, count: int) -> None:
        """Solve on local processes, of which one that dies takes the whole pool with it.

        The first cell that is lost may be the cause, so it gets its last try alone.
        """
        waiting = self.unsettled
        while waiting and (lost := self._lost_in_new_pool(count, waiting)):
            self._lost_in_new_pool(1, lost[:1])
            waiting = lost[1:]

    def _lost_in_new_pool(self, count: int, wanted: list[Cell]) -> list[Cell]:
        with processes(min(count, len(wanted))) as pool:
            self._collect(self._submit(pool, wanted))
        return [blank for blank in wanted if blank not in self.done]

    def _submit(self, pool: futures.Executor, wanted: list[Cell]) -> _Jobs:
        jobs: _Jobs = {}
        try:
            for blank in wanted:
                jobs[pool.submit(solve_cell, blank, self._time_limit)] = blank
        except Exception:  # each kind of executor says in its own way that it has broken
            if not jobs:
                raise
        return jobs

    def _collect(self, jobs: _Jobs) -> None:
        """Record each job as it ends, unless it was lost with its worker or its scheduler."""
        for job in futures.as_completed(jobs):
            error = futures.CancelledError() if job.cancelled() else job.exception()
            if not isinstance(error, futures.BrokenExecutor | futures.CancelledError):
                blank = jobs[job]
                self._record(blank, replace(blank, error=repr(error)) if error else job.result())

    def _record(self, blank: Cell, cell: Cell) -> None:
        self.done[blank] = cell
        self._cache.keep(cell)
        self._report(f"{len(self.done)} of {len(self._blanks)} cells")


def _is_quick(blank: Cell) -> bool:
    has_theorem = not blank.acyclic and period_by_theorem(blank.q, blank.n, blank.kind) is not None
    return has_theorem or (blank.kind != "special" and blank.q**blank.n <= QUICK_WORDS)


def solve_cell(blank: Cell, time_limit: float | None) -> Cell:
    """The blank, filled with the answer of `maximum` or with its error."""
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
