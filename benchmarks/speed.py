"""Speed: `verification` beside a set, the `recursion` beside a cumulative sum, and `start_up`.

The set of windows at the largest period needs about 15 GB. `recursion` needs lyndon-words.
"""

import sys
import tempfile
from pathlib import Path

import numpy as np
from common import best_of, fill_cache, heading, process, row

from orientable import verify
from orientable.constructions import Recursion, find_starter
from orientable.constructions.paper.lempel_recursion import starter_kind

CELLS = (2, 21), (2, 24), (2, 28), (5, 9), (5, 12)
MEMORY = """
import sys, numpy, orientable
def resident(field):
    return int(next(x for x in open("/proc/self/status") if x.startswith(field)).split()[1])
symbols, q, n = numpy.load(sys.argv[1]), int(sys.argv[2]), int(sys.argv[3])
orientable.verify(symbols[:200_000], q=q, n=7)  # loads Numba
open("/proc/self/clear_refs", "w").write("5")
before = resident("VmRSS")
valid = orientable.verify(symbols, q=q, n=n)
print(1024 * (resident("VmHWM") - before) / len(symbols) if valid else "invalid")
"""


def plan(q, n):
    first = {2: 16, 5: 7}[q]
    starter = find_starter(q=q, n=first, kind=starter_kind("orientable", n - first))
    return Recursion(starter, starter_order=first, n=n)


def by_a_set(symbols, n):
    """Windows as slices of bytes, which is the fastest plain way."""
    text, seen = symbols.tobytes() + symbols[: n - 1].tobytes(), set()
    for i in range(len(symbols)):
        window = text[i : i + n]
        if window in seen:
            return False
        seen.add(window)
        if window[::-1] in seen:
            return False
    return True


def verification():
    columns = "q", "n", "period", "set, ns", "verify, ns", "ratio", "extra bytes (Linux)"
    heading("For each symbol", *columns)
    for q, n in CELLS:
        symbols = plan(q, n).expand().array
        answers = []
        ours = best_of(lambda s=symbols, q=q, n=n, a=answers: a.append(verify(s, q=q, n=n)), 4)
        theirs = best_of(lambda s=symbols, n=n, a=answers: a.append(by_a_set(s, n)), 1)
        if not all(answers):
            raise RuntimeError("the sequence is not valid")
        with tempfile.TemporaryDirectory() as folder:
            np.save(path := Path(folder, "s.npy"), symbols)
            memory = float(process("-c", MEMORY, path, q, n)[2])
        each = f"{theirs / len(symbols) * 1e9:.0f}", f"{ours / len(symbols) * 1e9:.1f}"
        row(q, n, len(symbols), *each, f"{theirs / ours:.0f}", f"{memory:.2f}")


def recursion():
    from lyndon_words import de_bruijn

    columns = "q", "n", "period", "cumsum, ns", "recursion, ns", "ratio", "de Bruijn, ns", "ratio"
    heading("For each symbol, from a starter in hand", *columns)
    for q, n in CELLS:
        made = plan(q, n)
        symbols, order = made.expand().array, n - 1
        ours = best_of(made.expand) / len(symbols) * 1e9
        sums = best_of(lambda s=symbols: np.cumsum(s)) / len(symbols) * 1e9
        theirs = best_of(lambda q=q, k=order: de_bruijn(alphabet_size=q, length=k), 1)
        theirs *= 1e9 / q**order
        figures = f"{sums:.2f}", f"{ours:.2f}", f"{ours / sums:.2f}", f"{theirs:.0f}"
        row(q, n, len(symbols), *figures, f"{theirs / ours:.0f}")


def start_up():
    heading("Whole process, the best of ten", "command", "ms", "ratio")
    with tempfile.TemporaryDirectory() as folder:
        (path := Path(folder, "s.txt")).write_text("symbol\n0\n0\n1\n0\n1\n1\n")
        lines = {
            "`import numpy`": ("-c", "import numpy"),
            "`import orientable`": ("-c", "import orientable"),
            "`orientable verify` on a small file": ("-m", "orientable", "verify", path),
        }
        times = [min(process(*line)[0] for _ in range(10)) for line in lines.values()]
    for name, seconds in zip(lines, times, strict=True):
        row(name, f"{1000 * seconds:.0f}", f"{seconds / times[0]:.1f}")


if __name__ == "__main__":
    fill_cache()
    for name in sys.argv[1:] or ("verification", "recursion", "start_up"):
        {"verification": verification, "recursion": recursion, "start_up": start_up}[name]()
