"""Checking a theorem for every q, beside solving its one cell at the largest q with q^n <= 2^24."""

from common import best_of, fill_cache, heading, process, row

from orientable.constructions import longest
from orientable.constructions.shipped_theorems import certificate_for

CASES = [
    ("orientable", 7),
    ("orientable", 9),
    ("orientable", 11),
    ("negative", 7),
    ("negative", 10),
]

fill_cache()
longest(q=4, n=10)  # so that loading is left out
heading("Even q", "kind", "n", "patterns", "check, s", "q", "solver, s", "ratio")
for kind, n in CASES:
    theorem = certificate_for(kind, n, "even")
    q = max(q for q in range(4, 20, 2) if q**n <= 2**24)
    listed = len(theorem.potentials) + len(theorem.dropped) + len(theorem.toggled)
    checking = best_of(theorem.check)
    solving = best_of(lambda: longest(q=q, n=n, kind=kind), repeats=2)  # noqa: B023
    row(kind, n, listed, f"{checking:.2f}", q, f"{solving:.2f}", f"{solving / checking:.2g}")

heading("Whole processes", "command", "s", "ratio")
commands = ["bound -q 2 -n 7", "bound -q 101 -n 7", "formula -n 7", "formula -n 11"]
seconds = [process("-m", "orientable", *command.split())[0] for command in commands]
for command, own in zip(commands, seconds, strict=True):
    row(f"`orientable {command}`", f"{own:.2f}", f"{own / seconds[0]:.1f}")
