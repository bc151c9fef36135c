"""Short sequences, counts and linear complexity, beside plain Python that does the same."""

import random
import time
from collections import Counter
from itertools import product

from common import heading, row

from orientable import Ring, generate, verify
from orientable.algebra import A, D, linear_complexity, linear_morphism
from orientable.constructions import count_rings

RINGS = 50  # different ones at each size


def plain_verify(s, n):
    text = s + s[: n - 1]
    windows = [text[i : i + n] for i in range(len(s))]
    return len(set(windows) | {w[::-1] for w in windows}) == 2 * len(s)


def plain_d(s, q):
    return [(b - a) % q for a, b in zip(s, s[1:] + s[:1])]  # noqa: B905


def plain_sum_of_three(s, q):
    t = s + s[:2]
    return [(t[i] + t[i + 1] + t[i + 2]) % q for i in range(len(s))]


def plain_d_lifts(s, q):
    cycles, seen = [], set()
    for x in range(q):
        t = []
        while x not in seen:
            seen.add(x)
            for a in s:
                t.append(x)
                x = (x + a) % q
        if t:
            cycles.append(t)
    return cycles


def plain_sum_of_three_lifts(s, q):
    cycles, seen = [], set()
    for x, y in product(range(q), repeat=2):
        t = []
        while (x, y) not in seen:
            seen.add((x, y))
            for a in s:
                t.append(x)
                x, y = y, (a - x - y) % q
        if t:
            cycles.append(t)
    return cycles


def plain_a_d_d_lifts(s, q):
    cycles, seen = [], set()
    for x, y, z in product(range(q), repeat=3):
        t = []
        while (x, y, z) not in seen:
            seen.add((x, y, z))
            for a in s:
                t.append(x)
                x, y, z = y, z, (a - x + y + z) % q
        if t:
            cycles.append(t)
    return cycles


def plain_count(q, n):
    counts = Counter()

    def extend(first, last, banned):
        if last[1:] == first[:-1]:
            counts[len(banned) // 2] += 1
        for a in range(q):
            w = (*last[1:], a)
            if w > first and w not in banned and w != w[::-1]:
                extend(first, w, banned | {w, w[::-1]})

    for w in product(range(q), repeat=n):
        if w != w[::-1]:
            extend(w, w, {w, w[::-1]})
    return dict(counts)


def plain_complexity(s, q):
    """Berlekamp and Massey, on two turns."""
    s = s + s
    taps, earlier, length, gap, last = [1], [1], 0, 1, 1
    for i in range(len(s)):
        error = sum(c * s[i - j] for j, c in enumerate(taps[: length + 1])) % q
        if error:
            before, factor = taps, error * pow(last, -1, q)
            taps = taps + [0] * (len(earlier) + gap - len(taps))
            for j, c in enumerate(earlier):
                taps[j + gap] = (taps[j + gap] - factor * c) % q
            if 2 * length <= i:
                length, earlier, last, gap = i + 1 - length, before, error, 0
        gap += 1
    return length


def seconds_each(*jobs, rounds=15):
    """For each (function, inputs), the least time a call. They take turns, to share any noise."""
    best = [float("inf")] * len(jobs)
    for _ in range(rounds):
        for k, (function, inputs) in enumerate(jobs):
            start = time.perf_counter()
            for x in inputs:
                function(x)
            best[k] = min(best[k], (time.perf_counter() - start) / len(inputs))
    return best


def summary(result):
    """What the two sides must agree on. They may start a cycle at different places."""
    if isinstance(result, Ring) or (isinstance(result, list) and isinstance(result[0], int)):
        return list(result)
    return sorted(sorted(t) for t in result) if hasattr(result, "__len__") else bool(result)


def ratio(ours, plain, rings):
    tuples = [tuple(ring) for ring in rings]
    if any(summary(ours(x)) != summary(plain(s)) for x, s in zip(rings, tuples, strict=True)):
        raise RuntimeError("the two sides disagree")
    mine, theirs = seconds_each((ours, rings), (plain, tuples))
    return f"{mine / theirs:.2f} ({theirs * 1e6:.1f})"


def short_sequences(q):
    chance, f, g = random.Random(0), linear_morphism([1, 1, 1]), A @ D**2
    table = {}
    for m in (10, 100, 1000, 10_000):
        track = generate(q=q, period=m) if (q, m) != (2, 10) else generate(q=2, n=8, period=10)
        n, count = track.n, RINGS if m < 10_000 else 3
        valid = [track.sequence.shift(k) for k in range(count)]
        noise = [Ring(chance.choices(range(q), k=m), q=q) for _ in range(count)]
        noise = [ring for ring in noise if ring.least_period == m]
        checks = lambda s, n=n: verify(s, n=n), lambda s, n=n: plain_verify(s, n)
        for name, (ours, plain), rings in (
            ("`verify`, valid", checks, valid),
            ("`verify`, random", checks, noise),
            ("`D(ring)`", (lambda s: D(s), lambda s: plain_d(s, q)), noise),
            ("`f(ring)`", (lambda s: f(s), lambda s: plain_sum_of_three(s, q)), noise),
            ("`D.lifts`", (lambda s: D.lifts(s), lambda s: plain_d_lifts(s, q)), noise),
            ("`f.lifts`", (lambda s: f.lifts(s), lambda s: plain_sum_of_three_lifts(s, q)), noise),
            (
                "`(A @ D**2).lifts`",
                (lambda s: g.lifts(s), lambda s: plain_a_d_d_lifts(s, q)),
                noise,
            ),
        ):
            table.setdefault(name, []).append(ratio(ours, plain, rings))
    for name, cells in table.items():
        row(name, q, *cells)


def long_job(name, ours, plain):
    if ours(None) != plain(None):
        raise RuntimeError("the two sides disagree")
    mine, theirs = seconds_each((ours, [None]), (plain, [None]), rounds=3)
    row(name, f"{theirs:.2f}", f"{mine:.3f}", f"{theirs / mine:.0f}")


if __name__ == "__main__":
    heading("Ours over plain (plain, us), by period", "call", "q", 10, 100, 1000, 10_000)
    for q in (2, 3, 6):
        short_sequences(q)
    heading("Longer jobs", "call", "plain, s", "ours, s", "ratio")
    long_job(
        "`count_rings(q=4, n=3)`", lambda _: count_rings(q=4, n=3), lambda _: plain_count(4, 3)
    )
    ring = generate(q=3, n=8).sequence
    long_job(
        f"`linear_complexity` of {len(ring):,} symbols",
        lambda _: linear_complexity(ring),
        lambda _: plain_complexity(list(ring), 3),
    )
