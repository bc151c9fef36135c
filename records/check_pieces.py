"""Build each record as a sequence of pieces, and check it with code of this file's own.

The period must be the recorded maximum, and random windows must be located in both directions.
Each sequence up to q^n = 2^24, and the binary one of order 32, is verified in full. It all takes
about an hour. To stop at a smaller size, give the exponent of 2, as in `check_pieces.py 24`.
"""

import csv
import sys
import time
from pathlib import Path

import numba
import numpy as np

from orientable import Track
from orientable.constructions.bounds_by_centres import certify_by_centres
from orientable.constructions.deadline import Deadline
from orientable.constructions.pieces.pieced_sequence import PiecedSequence, obstacle_to_pieces

HERE = Path(__file__).resolve().parent
SAMPLES = 10_000


def records():
    """The kind, q, n and longest period of each periodic record, and of one large prime."""
    for row in csv.DictReader((HERE / "maxima.csv").read_text().splitlines()):
        if row["acyclic"] == "False":
            yield row["kind"], int(row["q"]), int(row["n"]), int(row["period"])
    for row in csv.DictReader((HERE / "centres.csv").read_text().splitlines()):
        yield row["kind"], int(row["q"]), int(row["n"]), int(row["upper"])
    yield "orientable", 31, 6, 443678355


@numba.njit
def strike_out(symbols, images, q, n, seen):
    """Mark each window and its mirror in a bitmap, and say whether all of them were new."""
    window = mirror = 0
    top = q ** (n - 1)
    for i, symbol in enumerate(symbols):
        window = window % top * q + symbol
        mirror = mirror // q + images[symbol] * top
        if i >= n - 1:
            for word in (window, mirror):
                if seen[word >> 3] >> (word & 7) & 1:
                    return False
                seen[word >> 3] |= 1 << (word & 7)
    return True


def is_valid(track, images):
    q, n, block = track.q, track.n, 2**24
    seen = np.zeros(q**n // 8 + 1, dtype=np.uint8)
    for start in range(0, track.period, block):
        symbols = track.stretch(start, min(block, track.period - start) + n - 1).array
        if not strike_out(symbols, images, q, n, seen):
            return False
    return True


def is_located(track, images):
    positions = np.random.default_rng(0).integers(track.period, size=SAMPLES)
    windows = np.array([track.window(i) for i in positions.tolist()])
    for reads, direction in ((windows, "forward"), (images[windows[:, ::-1]], "backward")):
        fixes = track.locate_many(reads)
        if (fixes.positions != positions).any() or (fixes.directions != direction).any():
            return False
    return True


def check(kind, q, n, period):
    start = time.perf_counter()
    certificate = certify_by_centres(q, n, kind, Deadline())
    pieces = PiecedSequence.meeting(certificate, kind, Deadline())
    track, seconds = Track._of(pieces, "optimal", False, None), time.perf_counter() - start
    images = np.arange(q) if kind == "orientable" else -np.arange(q) % q
    findings = {"longest": track.period == period, "located": is_located(track, images)}
    if q**n <= 2**24 or (q, n) == (2, 32):
        findings["verified"] = is_valid(track, images)
    print(f"{kind}, q = {q}, n = {n}: {track.period} in {seconds:.1f} s, {findings}", flush=True)
    return all(findings.values())


if __name__ == "__main__":
    most = 2 ** int(sys.argv[1] if sys.argv[1:] else 37)
    cases = [
        (kind, q, n, period)
        for kind, q, n, period in sorted(records(), key=lambda case: case[1] ** case[2])
        if period and q**n <= most and not obstacle_to_pieces(q, n, kind)
    ]
    failures = [case for case in cases if not check(*case)]
    print(f"{len(cases)} cases, of which {len(failures)} failed")
    sys.exit(bool(failures))
