"""Special sequences: the solver beside packing, and beside its own certified bound."""

from functools import partial

from common import best_of, fill_cache, heading, row

from orientable import generate
from orientable.constructions.deadline import Deadline
from orientable.constructions.solver.special_sequences import closed_ring

CELLS = (3, 9), (4, 7), (6, 6), (3, 13), (4, 11), (45, 4), (161, 3), (2048, 2), (3, 15), (4, 12)


def main():
    fill_cache()
    generate(q=2, n=20)  # so that Numba is loaded
    columns = "packing", "solver", "bound", "gain, %", "solver, s", "time over packing's"
    heading("Special sequences, verified", "q", "n", *columns)
    for q, n in CELLS:
        pack = partial(generate, q=q, n=n, kind="special", method="packing")
        solve = partial(closed_ring, q, n, False, Deadline())
        packed, solved = pack().period, solve()
        packing_time, solver_time = best_of(pack, 2), best_of(solve, 2)
        gain = 100 * (solved.period / packed - 1)
        figures = f"{gain:.2f}", f"{solver_time:.2f}", f"{solver_time / packing_time:.1f}"
        row(q, n, packed, solved.period, solved.upper_bound, *figures)


if __name__ == "__main__":
    main()
