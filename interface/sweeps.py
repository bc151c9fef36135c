"""Solving many cells in parallel, so that no finished one is lost."""

from collections.abc import Callable, Iterable, Iterator
from concurrent import futures
from contextlib import contextmanager
from dataclasses import asdict, replace
from pathlib import Path

from .algebra.mirrors import mirrors_of
from .cells import Cell, format_table
from .common.errors import ImpossibleError, InputError, OrientableError
from .common.limits import alphabet_size, integer, order
from .constructions.solver.longest import solve, time_for
from .constructions.solver.watch import Watch
from .extras import require
from .files import PathLike, read_bytes, write_json
from .formats.json_lists import parse_json
from .workers import processes

__all__ = ["Cell", "format_table", "table"]

HEADER = {"format": "orientable-cell", "version": 1}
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
    """The longest period for each q and n, leaving out those with q^n above `max_words`.

    `executor` is any `concurrent.futures` executor, or a number of local processes. Each cell
    that is settled is saved in the folder `cache`, and not solved again. One that fails
    carries its error, and the others go on. `time_limit` is for each cell.
    """
    alphabets = sorted({alphabet_size(x) for x in (q if isinstance(q, Iterable) else [q])})
    orders = sorted({order(x) for x in (n if isinstance(n, Iterable) else [n])})
    integer(len(alphabets) * len(orders), "the number of cells", least=1, limit=MAX_CELLS)
    if not isinstance(kind, str) or not mirrors_of(kind, q=2):
        raise InputError(
            f"a table is of orientable, negative, special or complement rings, not {kind!r}"
        )
    report = Watch(time_limit, progress).report
    blanks = [
        Cell(kind=kind, acyclic=bool(acyclic), q=a, n=b)
        for a in alphabets
        for b in orders
        if max_words is None or a**b <= max_words
    ]
    if cache is not None:
        Path(cache).mkdir(parents=True, exist_ok=True)
    done = {blank: saved for blank in blanks if (saved := _recall(cache, blank))}

    def run(pool: futures.Executor, wanted: list[Cell]) -> list[Cell]:
        """Returns the cells that were lost when a worker died."""
        jobs, lost = {}, []
        try:
            for blank in wanted:
                try:
                    jobs[pool.submit(solve_cell, blank, time_limit)] = blank
                except futures.BrokenExecutor:
                    lost.append(blank)
            for job in futures.as_completed(jobs):
                blank, error = jobs[job], job.exception()
                if isinstance(error, futures.BrokenExecutor):
                    lost.append(blank)
                    continue
                done[blank] = replace(blank, error=repr(error)) if error else job.result()
                if cache is not None and done[blank].optimal:
                    write_json(_path(cache, blank), HEADER | asdict(done[blank]))
                report(f"{len(done)} of {len(blanks)} cells")
        finally:
            for job in jobs:
                job.cancel()
        return lost

    todo = [blank for blank in blanks if blank not in done]
    if isinstance(executor, futures.Executor):
        run(executor, todo)
    elif todo:
        with processes(executor) as pool:
            lost = run(pool, todo)
        for blank in lost:  # one death breaks a whole pool, so each gets a pool of its own
            with processes(1) as pool:
                run(pool, [blank])
    return [done.get(blank) or replace(blank, error="its worker process died") for blank in blanks]


def solve_cell(blank: Cell, time_limit: float | None) -> Cell:
    watch = Watch(time_for(blank.kind, blank.q, time_limit))
    try:
        best = solve(blank.q, blank.n, blank.kind, blank.acyclic, watch)
    except ImpossibleError:
        return replace(blank, period=0, upper_bound=0, bound_source="proof", optimal=True)
    except (OrientableError, MemoryError) as error:
        return replace(blank, error=str(error) or "out of memory")
    size, optimal = len(best.sequence), best.optimal
    return replace(
        blank,
        period=size,
        upper_bound=best.upper_bound,
        bound_source=best.bound_source,
        optimal=optimal,
    )


@contextmanager
def dask_executor(address: str, workers: int | None = None) -> Iterator[futures.Executor]:
    """An executor on the Dask scheduler at `address`, or for `local` on a loopback cluster."""
    require("distributed", "dask")
    import distributed

    local: dict[str, object] = {
        "host": "127.0.0.1",
        "dashboard_address": None,
        "threads_per_worker": 1,
        "n_workers": workers,
    }
    if address == "local":
        local |= {"scheduler_kwargs": {"dashboard_address": "127.0.0.1:0"}}
    try:
        client = (
            distributed.Client(**local)
            if address == "local"
            else distributed.Client(address, timeout=10)
        )
    except (OSError, ValueError) as error:
        raise InputError(f"no Dask scheduler answers at {address}: {error}") from None
    with client:
        yield client.get_executor()


def _path(cache: PathLike, cell: Cell) -> Path:
    return Path(cache, f"{cell.kind}{'-acyclic' * cell.acyclic}-q{cell.q}-n{cell.n}.json")


def _recall(cache: PathLike | None, blank: Cell) -> Cell | None:
    """The saved cell. One that is missing or damaged is solved again."""
    if cache is None:
        return None
    try:
        data = parse_json(read_bytes(_path(cache, blank)))
        size, source = integer(data["period"], "period", least=0), str(data["bound_source"])
    except (OSError, InputError, KeyError, TypeError):
        return None
    cell = replace(blank, period=size, upper_bound=size, bound_source=source, optimal=True)
    return cell if data == HEADER | asdict(cell) else None
