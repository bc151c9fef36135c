"""The matching of centres: `beside` the full solver, its `growth` up to binary order 36, and the
same matching given to HiGHS as a `linear` program.
"""

import sys
import time

import numpy as np
from common import fill_cache, heading, process, row
from solver import SOLVE

MATCH = """
import sys
from orientable import maximum
best = maximum(q=int(sys.argv[1]), n=int(sys.argv[2]), method="centres")
print(best.lower if best.lower == best.upper else "unsettled")
"""


def beside():
    columns = "period", "solver, s", "centres, s", "ratio", "solver, MB", "centres, MB", "ratio"
    heading("Whole processes, q = 2", "n", *columns)
    fill_cache()
    for n in range(20, 28):
        their_time, their_memory, expected = process("-c", SOLVE, 2, n)
        our_time, our_memory, period = process("-c", MATCH, 2, n)
        if period != expected:
            raise RuntimeError(f"the two disagree: {expected} and {period}")
        times = f"{their_time:.1f}", f"{our_time:.1f}", f"{their_time / our_time:.1f}"
        memories = f"{their_memory:.0f}", f"{our_memory:.0f}", f"{their_memory / our_memory:.1f}"
        row(n, int(period), *times, *memories)


def growth():
    columns = "centres", "s", "MB", "time for each centre, over the first row's"
    heading("Whole processes", "q", "n", *columns)
    fill_cache()
    first = None
    for q, n in [(2, n) for n in (27, 28, 30, 32, 34, 36)] + [(3, 21), (4, 18)]:
        centres = q ** ((n + 1) // 2) + (q ** (n // 2) if q % 2 else 0)
        seconds, megabytes, period = process("-c", MATCH, q, n)
        if not period.strip().isdigit():
            raise RuntimeError(f"q = {q}, n = {n} was not settled")
        first = first or seconds / centres
        row(q, n, centres, f"{seconds:.1f}", f"{megabytes:.0f}", f"{seconds / centres / first:.1f}")


def linear():
    """One matching on the links that the search ends with, which HiGHS may solve with fractions."""
    from orientable.algebra import mirrors_of
    from orientable.constructions.centre_search.cheapest_matching import CentreSearch
    from orientable.constructions.deadline import Deadline
    from orientable.constructions.solver import highs
    from orientable.constructions.solver.perfect_matching import PerfectMatching

    heading("One matching, q = 2", "n", "HiGHS, s", "blossom method, s", "ratio")
    for n in (24, 26, 28, 30):
        search = CentreSearch(mirrors_of("orientable", q=2)[0], n, Deadline())
        search.run()
        links, size = search._links, len(search.terminals)
        ends = np.stack([links.start, links.end])

        start = time.perf_counter()
        matching = PerfectMatching(ends, links.length, np.zeros(size, int), links.length < 0, 0)
        while matching.defects:
            matching.improve(0)
        ours = time.perf_counter() - start

        model = highs.new_model()
        model.addRows(size, np.ones(size), np.ones(size), 0, np.zeros(size, np.int32), [], [])
        limits, entries = (np.zeros(links.size), np.ones(links.size)), 2 * links.size
        columns = np.arange(0, entries, 2), ends.T.ravel(), np.ones(entries)
        model.addCols(links.size, links.length, *limits, entries, *columns)
        start = time.perf_counter()
        highs.run(model)
        theirs = time.perf_counter() - start
        row(n, f"{theirs:.1f}", f"{ours:.2f}", f"{theirs / ours:.0f}")


if __name__ == "__main__":
    sections = {f.__name__: f for f in (beside, growth, linear)}
    for name in sys.argv[1:] or sections:
        sections[name]()
