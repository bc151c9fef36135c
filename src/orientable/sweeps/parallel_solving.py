"""The function `table`, which solves many pairs (q, n) in parallel and survives lost workers."""

from collections.abc import Callable, Iterable
from concurrent import futures
from dataclasses import replace

from orientable.algebra.mirrors import mirrors_of
from orientable.common.errors import ImpossibleError, InputError, OrientableError
from orientable.common.limits import alphabet_size, integer, order
from orientable.constructions.construction import Construction
from orientable.constructions.deadline import Deadline
from orientable.constructions.known_bounds import period_by_theorem
from orientable.constructions.solver.longest import reach_of_solver, solve, time_for
from orientable.io.file_access import PathLike
from orientable.maxima.bounds_by_centres import obstacle_to_centres
from orientable.maxima.longest_period import QUICKLY_SOLVED_WORDS, maximum

from .maxima_table import Cell
from .process_pool import process_count, processes, require_workers_can_start
from .result_cache import Cache

MAX_CELLS = 100_000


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

    If one of the package's theorems gives the maximum as a polynomial in q, the pair needs no
    search, and q may be as large as 65,536. The other pairs up to q^n = 2^27 are solved, in
    parallel. A larger pair gets the two bounds of `orientable.maximum`, as its `period` and its
    `upper_bound`. A pair that fails has its `error` set, and does not stop the others.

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
        The number of seconds that the solver may spend on each pair. By default there is no limit,
        except for one of 60 seconds for special sequences over q > 2. If you give one, the pairs
        past q^n = 2^27 are searched too, as far as `orientable.maximum` reaches.
    executor : concurrent.futures.Executor or int, optional
        The executor on which to solve the pairs, or the number of local processes to start. The
        default is one process for each core.
    cache : str or path, optional
        A folder in which each result that is `optimal` is saved, so that later calls need not solve
        it again. By default nothing is saved.
    progress : callable, optional
        A function, such as `print`, that is called with a message as each pair is finished.

    Returns
    -------
    list of Cell
        One result for each pair, in increasing order of q and then of n.

    Raises
    ------
    InputError
        If an argument is invalid, or if no worker process can start.

    Notes
    -----
    Where new processes are not forked, as on Windows and macOS, a script must call this function
    under `if __name__ == "__main__":`.

    Examples
    --------
    >>> from orientable.sweeps import table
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
            f"a table is of orientable, negative, special or complement rings, not {kind!r}"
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
        sweep.run(executor, sweep.unsettled)
        loss = "it was lost with its worker or its scheduler"
    else:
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

    def run(self, pool: futures.Executor, wanted: list[Cell]) -> list[Cell]:
        """Solve the wanted cells, and return those lost when a worker or scheduler died."""
        jobs = {}
        try:
            for blank in wanted:
                try:
                    jobs[pool.submit(solve_cell, blank, self._time_limit)] = blank
                except Exception as error:  # each kind says in its own way that it is broken
                    if type(error) is RuntimeError and not jobs:
                        raise  # it was shut down, or a script with no guard is being imported
                    break
            for job in futures.as_completed(jobs):
                self._collect(jobs[job], job)
        finally:
            for job in jobs:
                job.cancel()
        return [blank for blank in wanted if blank not in self.done]

    def _collect(self, blank: Cell, job: "futures.Future[Cell]") -> None:
        error = futures.CancelledError() if job.cancelled() else job.exception()
        if isinstance(error, futures.BrokenExecutor | futures.CancelledError):
            return
        self.done[blank] = replace(blank, error=repr(error)) if error else job.result()
        self._cache.keep(self.done[blank])
        self._report(f"{len(self.done)} of {len(self._blanks)} cells")

    def run_locally(self, count: int) -> None:
        """Solve on local processes. If one dies, retry alone each cell that may have killed it."""
        waiting = self.unsettled
        while waiting:
            before = len(self.done)
            with processes(min(count, len(waiting))) as pool:
                lost = self.run(pool, waiting)
            if len(self.done) == before:
                require_workers_can_start()
            suspects, waiting = lost[:count], lost[count:]
            for blank in suspects:
                with processes(1) as pool:
                    self.run(pool, [blank])


def solve_cell(blank: Cell, time_limit: float | None) -> Cell:
    """Fill in a blank cell by the solver, unless `maximum` is quicker or there is no other way."""
    q, n, kind, acyclic = blank.q, blank.n, blank.kind, blank.acyclic
    has_theorem = not acyclic and period_by_theorem(q, n, kind) is not None
    if has_theorem or q**n > reach_of_solver(kind, q):
        return _by_maximum(blank, "auto", time_limit)
    if q**n > QUICKLY_SOLVED_WORDS and not obstacle_to_centres(q, n, kind, acyclic):
        return _by_maximum(blank, "centres", time_limit)
    deadline = Deadline(time_for(kind, q, time_limit))
    return cell_from(blank, lambda: solve(q, n, kind, acyclic, deadline))


def _by_maximum(blank: Cell, method: str, time_limit: float | None) -> Cell:
    q, n, kind, acyclic = blank.q, blank.n, blank.kind, blank.acyclic
    try:
        best = maximum(q=q, n=n, kind=kind, acyclic=acyclic, method=method, time_limit=time_limit)
    except (OrientableError, MemoryError) as error:
        return _failed(blank, error)
    is_met, source = best.lower == best.upper, best.upper_source
    if source == "theorem":  # which has a certificate of its own, and is a formula in q
        source = "certificate" if is_met else "formula"
    return replace(
        blank, period=best.lower, upper_bound=best.upper, bound_source=source, optimal=is_met
    )


def _failed(blank: Cell, error: Exception) -> Cell:
    return replace(blank, error=str(error) or "out of memory")


def cell_from(blank: Cell, search: Callable[[], Construction]) -> Cell:
    """The blank, filled with what the search finds, proves impossible, or fails with."""
    try:
        best = search()
    except ImpossibleError:
        return replace(blank, period=0, upper_bound=0, bound_source="proof", optimal=True)
    except (OrientableError, MemoryError) as error:
        return _failed(blank, error)
    size, optimal = len(best.sequence), best.optimal
    return replace(
        blank,
        period=size,
        upper_bound=best.upper_bound,
        bound_source=best.bound_source,
        optimal=optimal,
    )
