"""The solver: beside an integer `baseline`, as the `first` job after an install, at its `reach`,
and in a `sweep` of every small q and n.
"""

import resource
import sys
import tempfile
import time
from pathlib import Path

from common import fill_cache, heading, process, row

SOLVE = """
import sys
from orientable.constructions import longest
best = longest(q=int(sys.argv[1]), n=int(sys.argv[2]))
print(best.period if best.optimal else "uncertified")
"""


def baseline():
    heading("Whole process", "q", "n", "period", "integer program, s", "solver, s", "ratio")
    fill_cache()
    for q, n in ((2, 17), (4, 9), (8, 6), (4, 10)):
        theirs, _, optimum = process(Path(__file__).with_name("integer_program.py"), q, n)
        ours, _, period = process("-c", SOLVE, q, n)
        if optimum != period:
            raise RuntimeError(f"the two disagree: {optimum} and {period}")
        row(q, n, int(period), f"{theirs:.1f}", f"{ours:.2f}", f"{theirs / ours:.0f}")


def first():
    columns = "q", "n", "empty cache, s", "full cache, s", "ratio", "kernels compiled"
    heading("`orientable generate`, as the first job and as a later one", *columns)
    fill_cache()
    for q, n in ((4, 7), (2, 16), (4, 9), (4, 10), (2, 20), (2, 22), (2, 24)):
        line = "-m", "orientable", "generate", "-q", q, "-n", n, "--method", "optimal"
        later, _, expected = process(*line)
        with tempfile.TemporaryDirectory() as empty:
            at_first, _, symbols = process(*line, NUMBA_CACHE_DIR=empty)
            kernels = len(list(Path(empty).rglob("*.nbc")))
        if symbols != expected:
            raise RuntimeError(f"the sequences differ at q = {q}, n = {n}")
        row(q, n, f"{at_first:.1f}", f"{later:.1f}", f"{at_first / later:.1f}", kernels)


def sweep():
    from orientable import ImpossibleError
    from orientable.constructions import longest

    columns = "kind", "cells", "certified", "proved empty", "slowest (q, n)", "its time, s"
    heading("Every q <= 256 and n with q^n <= 2^20", *columns)
    cells = [(q, n) for q in range(2, 257) for n in range(1, 21) if q**n <= 2**20]
    for kind in ("orientable", "negative"):
        for acyclic in (False, True):
            times, certified, empty = {}, 0, 0
            for q, n in cells:
                start = time.perf_counter()
                try:
                    certified += longest(q=q, n=n, kind=kind, acyclic=acyclic).optimal
                except ImpossibleError:
                    empty += 1
                times[q, n] = time.perf_counter() - start
            worst = max(times, key=times.get)
            name = f"{kind}, acyclic" if acyclic else kind
            row(name, len(cells), certified, empty, worst, f"{times[worst]:.1f}")
    print(f"\nPeak memory: {resource.getrusage(resource.RUSAGE_SELF).ru_maxrss >> 10} MB")


def reach():
    heading("Whole process", "q", "n", "certified period", "s", "MB")
    fill_cache()
    for q, n in ((2, 20), (2, 23), (2, 25), (2, 27), (3, 17), (8, 9)):
        seconds, megabytes, period = process("-c", SOLVE, q, n)
        row(q, n, period.strip(), f"{seconds:.1f}", f"{megabytes:.0f}")


if __name__ == "__main__":
    # The sweep is last, since a child inherits its parent's peak.
    sections = {f.__name__: f for f in (baseline, reach, first, sweep)}
    for name in sys.argv[1:] or sections:
        sections[name]()
