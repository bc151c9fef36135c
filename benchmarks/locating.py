"""Locating: `unstored`, `stored` beside `bytes.find`, beside a `release`, and `misreads`."""

import sys
import time

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from common import BASELINE, best_of, earlier, fill_cache, heading, process, row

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

CALL = """
import random, sys, time, zlib
import numpy as np
import orientable
call, q, count = sys.argv[1], int(sys.argv[2]), int(sys.argv[3])
size = {"n": 64} if call == "locate_many" else {"n": {2: 21, 4: 11}[q], "method": "lempel"}
track, draw = orientable.generate(q=q, **size), random.Random(0)
reads = [track.window(draw.randrange(track.period))[:: (-1) ** k] for k in range(count)]
form = {"tuples": tuple, "arrays": np.array, "text": lambda read: "".join(map(str, read))}
reads = [form[sys.argv[4]](read) for read in reads]
if call == "locate_many":
    reads = np.array(reads)
times = []
for _ in range(2 if call == "locate_many" else 8):
    start = time.perf_counter()
    fixes = track.locate_many(reads) if call == "locate_many" else list(map(track.locate, reads))
    times.append(time.perf_counter() - start)
answers = [part.tolist() for part in fixes] if call == "locate_many" else fixes
print(1e6 * min(times) / count, zlib.crc32(repr(answers).encode()))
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


def release():
    columns = "call", "q", "reads", "as", f"{BASELINE}, us", "now, us", "ratio"
    heading("Each read: in a batch at n = 64, and alone in a stored track", *columns)
    batches = [(2, 200), (2, 1000), (3, 1000), (16, 1000)]
    singles = [(2, "tuples"), (2, "arrays"), (2, "text"), (4, "tuples")]
    cases = [("locate_many", q, count, "arrays") for q, count in batches]
    for case in cases + [("locate", q, 5000, form) for q, form in singles]:
        then, now = [], []
        for _ in range(3):  # in turns, so that a busy spell slows both
            then.append(process("-c", CALL, *case, PYTHONPATH=earlier())[2].split())
            now.append(process("-c", CALL, *case)[2].split())
        if len({answers for _, answers in then + now}) > 1:
            raise RuntimeError("the two disagree")
        theirs, ours = (min(float(taken) for taken, _ in runs) for runs in (then, now))
        row(*case, f"{theirs:.0f}", f"{ours:.1f}", f"{theirs / ours:.1f}")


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
    sections = {f.__name__: f for f in (unstored, stored, release, misreads)}
    for name in sys.argv[1:] or sections:
        sections[name]()
