"""Locating: in tracks too long to store, as n grows, and in a stored one beside `bytes.find`."""

import sys

import numpy as np

from common import best_of, heading, process, row

LOCATE = """
import random, statistics, sys, time
import orientable
start = time.perf_counter()
track = orientable.generate(q=int(sys.argv[1]), n=int(sys.argv[2]))
made, times, draw = time.perf_counter() - start, [], random.Random(0)
for k in range(200):
    position = draw.randrange(track.period)
    read = track.window(position)[:: -1 if k % 2 else 1]
    start = time.perf_counter()
    fix = track.locate(read)
    times.append(1000 * (time.perf_counter() - start))
    if fix.position != position:
        sys.exit("wrong position")
print(track.share, made, statistics.median(times), max(times))
"""


def unstored():
    columns = "q", "n", "share", "generate, s", "locate: median, ms", "worst, ms", "ratio", "MB"
    heading("200 reads, half of them backward; the ratio is to the first row", *columns)
    process("-c", LOCATE, 2, 32)  # Numba compiles once for each install
    first = None
    for q, n in ((2, 32), (2, 64), (2, 96), (2, 128), (3, 64), (6, 64), (16, 64), (16, 128)):
        _, megabytes, output = process("-c", LOCATE, q, n)
        share, made, median, worst = map(float, output.split())
        first = first or median
        times = f"{made:.1f}", f"{median:.1f}", f"{worst:.1f}", f"{median / first:.1f}"
        row(q, n, f"{share:.1%}", *times, f"{megabytes:.0f}")


def stored():
    import orientable

    columns = "q", "n", "bytes.find, us", "locate_many, us", "ratio", "building the index, ms"
    heading("Each read at period 500,000, half of them backward", *columns)
    for q in (2, 4, 16):
        track = orientable.generate(q=q, period=500_000)
        text = track.stretch(0, track.period + track.n - 1).array
        positions = np.random.RandomState(0).randint(track.period, size=100_000)
        reads = text[positions[:, None] + np.arange(track.n)]
        reads[1::2] = reads[1::2, ::-1]
        building = best_of(lambda t=track, r=reads: t.locate(r[0]), 1)
        haystack, needles = text.tobytes(), [read.tobytes() for read in reads[:400]]

        def search(haystack=haystack, needles=needles):
            return [
                at if (at := haystack.find(x)) >= 0 else haystack.find(x[::-1]) for x in needles
            ]

        if search() != track.locate_many(reads).positions[:400].tolist():
            raise RuntimeError("the two disagree")
        theirs = best_of(search) / len(needles) * 1e6
        ours = best_of(lambda t=track, r=reads: t.locate_many(r)) / len(reads) * 1e6
        figures = f"{theirs:.0f}", f"{ours:.2f}", f"{theirs / ours:.0f}", f"{1000 * building:.0f}"
        row(q, track.n, *figures)


if __name__ == "__main__":
    for name in sys.argv[1:] or ("unstored", "stored"):
        {"unstored": unstored, "stored": stored}[name]()
