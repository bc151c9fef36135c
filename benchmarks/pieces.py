"""A longest sequence as pieces: `beside` the solver, and its `growth` up to binary order 36."""

import sys

from common import fill_cache, heading, process, row
from solver import SOLVE

WHOLE = """
import sys
from orientable import generate
print(len(generate(q=int(sys.argv[1]), n=int(sys.argv[2])).sequence))
"""
USE = """
import sys, time
import numpy as np
from orientable import generate

def timed(function):
    start = time.perf_counter()
    return function(), time.perf_counter() - start

track, building = timed(lambda: generate(q=int(sys.argv[1]), n=int(sys.argv[2]), method="optimal"))
places = np.random.default_rng(0).integers(track.period, size=10_000).tolist()
_, streaming = timed(lambda: [sum(map(len, track.stream(i, 10**7))) for i in places[:20]])
reads = np.array([track.window(i)[:: 1 - 2 * (i % 2)] for i in places])
singly, one = timed(lambda: [track.locate(read).position for read in reads])
together, batch = timed(lambda: track.locate_many(reads).positions.tolist())
if not (track.optimal and singly == together == places):
    raise SystemExit("wrong")
print(len(track._made.starts), f"{building:.1f} {5 * streaming:.1f}")
print(f"{100 * one:.0f} {100 * batch:.1f}")
"""


def beside():
    columns = "solver, s", "pieces, s", "ratio", "solver, MB", "pieces, MB", "ratio"
    heading("Whole processes, with the sequence stored and verified", "q", "n", *columns)
    for q, n in ((2, 23), (2, 27), (3, 17), (8, 9)):
        their_time, their_memory, expected = process("-c", SOLVE, q, n)
        our_time, our_memory, period = process("-c", WHOLE, q, n)
        if period != expected:
            raise RuntimeError(f"the two disagree: {expected} and {period}")
        times = f"{their_time:.1f}", f"{our_time:.1f}", f"{their_time / our_time:.1f}"
        memories = f"{their_memory:.0f}", f"{our_memory:.0f}", f"{their_memory / our_memory:.1f}"
        row(q, n, *times, *memories)


def growth():
    columns = "pieces", "build, s", "stream, ns a symbol", "locate, µs", "in a batch, µs", "MB"
    heading("Tracks that are not stored", "q", "n", *columns)
    for q, n in ((2, 29), (31, 6), (2, 32), (2, 36)):
        _, megabytes, figures = process("-c", USE, q, n)
        row(q, n, *figures.split(), f"{megabytes:.0f}")


if __name__ == "__main__":
    fill_cache()
    for name in sys.argv[1:] or ["beside", "growth"]:
        {"beside": beside, "growth": growth}[name]()
