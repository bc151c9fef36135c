"""Locating: `unstored`, `stored` beside `bytes.find`, in `batches`, and `misreads`."""

import random
import sys
import time

import numpy as np
from common import best_of, fill_cache, heading, process, row
from numpy.lib.stride_tricks import sliding_window_view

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


def batches():
    import orientable

    columns = "q", "n", "reads", "locate, us", "locate_many, us", "ratio"
    heading("Each read, alone and in a batch, half of them backward", *columns)
    for q, n, count in (2, 64, 200), (2, 64, 1000), (3, 64, 1000), (16, 64, 1000), (2, 21, 5000):
        track, draw = orientable.generate(q=q, n=n, method="lempel"), random.Random(0)
        reads = [track.window(draw.randrange(track.period))[:: (-1) ** k] for k in range(count)]
        together = np.array(reads)
        if [track.locate(x).position for x in reads] != list(track.locate_many(together).positions):
            raise RuntimeError("the two disagree")
        alone = best_of(lambda t=track, r=reads: list(map(t.locate, r)), 2) / count * 1e6
        batched = best_of(lambda t=track, r=together: t.locate_many(r)) / count * 1e6
        row(q, n, count, f"{alone:.0f}", f"{batched:.1f}", f"{alone / batched:.0f}")


def misreads():
    import orientable

    columns = "q", "n", "seed", "length", "distance", "its time, s", "errors", "locate, ms"
    heading("At period 10^6", *columns, "every position in NumPy, ms", "ratio")
    cases = (2, None, (21, 42, 63, 105)), (2, 1, (42, 63, 84)), (4, None, (22, 33))
    for q, seed, lengths in cases:
        track = orientable.generate(q=q, period=10**6, seed=seed)
        for length in lengths:
            start = time.perf_counter()
            distance = track.distance(length)
            figures = [
                q,
                track.n,
                seed or "",
                length,
                distance,
                f"{time.perf_counter() - start:.1f}",
            ]
            errors = (distance - 1) // 2
            row(*figures, errors, *(correcting(track, length, errors) if errors else [""] * 3))


def correcting(track, length, errors):
    read = track.stretch(654_321, length).array.copy()
    read[:errors] = (read[:errors] + 1) % track.q
    rows = sliding_window_view(track.stretch(0, track.period + length - 1).array, length)

    def every_position():
        return [np.flatnonzero((rows != x).sum(axis=1) <= errors) for x in (read, read[::-1])]

    if np.concatenate(every_position()).tolist() != [track.locate(read, errors=errors).position]:
        raise RuntimeError("the two disagree")
    ours, theirs = best_of(lambda: track.locate(read, errors=errors)), best_of(every_position)
    return f"{1000 * ours:.1f}", f"{1000 * theirs:.0f}", f"{theirs / ours:.0f}"


if __name__ == "__main__":
    fill_cache()
    sections = {f.__name__: f for f in (unstored, stored, batches, misreads)}
    for name in sys.argv[1:] or sections:
        sections[name]()
