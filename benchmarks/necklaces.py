"""The compiled stream of a necklace sequence, beside the rules in plain Python; and its memory.

The plain rules use tuples, slices and the built-ins, stop each test as soon as it is decided, and
keep the sum of signs running, as the kernels do. Both sides must give the same symbols.
"""

from collections import deque
from itertools import accumulate, islice
from math import gcd

from common import best_of, heading, process, row

from orientable.algebra import mirrors_of
from orientable.constructions import necklace_ring

CASES = [
    (2, 28, "orientable"),
    (2, 64, "orientable"),
    (4, 14, "complement"),
    (4, 64, "complement"),
    (5, 32, "negative"),
    (3, 64, "orientable"),
    (6, 20, "orientable"),
]
COUNT = 1_000_000
STREAM = """
import collections, itertools, sys
from orientable.constructions import necklace_ring
ring = necklace_ring(q=4, n=64, kind="complement")
collections.deque(itertools.islice(ring, int(sys.argv[1])), maxlen=0)
"""


def period_if_least(word):
    period = 1
    for k in range(1, len(word)):
        if word[k] < word[k - period]:
            return 0
        if word[k] > word[k - period]:
            period = k + 1
    return period if len(word) % period == 0 else 0


def least_rotation(word):
    n, twice, least = len(word), word + word, min(word)
    return min([twice[k : k + n] for k in range(n) if word[k] == least])


def plain_bits(n):
    root = "0" * (n - 4) + "1011"

    def is_taken(necklace):
        return necklace < least_rotation(necklace[::-1])

    def can_clear_first(necklace):
        rest = necklace.lstrip("0")[1:].lstrip("0")
        return rest < rest[::-1]

    def can_clear_last(necklace):
        rest = necklace[:-1].strip("0")
        return rest < rest[::-1]

    def is_joint(stem):
        head = stem.rstrip("0")
        word = stem[len(head) :] + "1" + head
        if period_if_least(word) and can_clear_first(word):
            return is_taken(word)
        word = stem + "1"
        if period_if_least(word) and can_clear_last(word) and not can_clear_first(word):
            return is_taken(word)
        tail = stem.lstrip("1")
        word = tail + "0" + stem[: len(stem) - len(tail)]
        if not period_if_least(word) or can_clear_first(word) or can_clear_last(word):
            return False
        return word != root and is_taken(word)

    window = root
    while True:
        first, stem = window[0], window[1:]
        yield 1 if first == "1" else 0
        if is_joint(stem):
            first = "1" if first == "0" else "0"
        window = stem + first


def plain_signs(image, n, is_lifted):
    q = len(image)
    positive = [a for a in range(q) if a < image[a]]
    fixed = [a for a in range(q) if a == image[a]]
    symbols = [image[a] for a in positive] + fixed + positive[::-1]
    partners = [symbols.index(image[a]) for a in symbols]
    signs = [-1] * len(positive) + [0] * len(fixed) + [1] * len(positive)
    root = q - 1

    def is_taken(word, total):
        if total:
            return total > 0
        return word > least_rotation(tuple([partners[a] for a in reversed(word)]))

    def is_at_height(turn):
        return height == 0 or height < gcd(sum([symbols[a] for a in turn]), q)

    def hangs(word):
        period = period_if_least(word)
        return period and is_at_height(word[:period])

    def next_in_joint(first, stem):
        least = min(stem)
        if least < first and total + signs[least] >= 0:
            word = (least, *stem)
            if hangs(word) and is_taken(word, total + signs[least]):
                return least
        for rank in range(min(first, least) - 1, -1, -1):
            word = (rank, *stem)
            if is_at_height(word):
                return rank if is_taken(word, total + signs[rank]) else root
        return root

    window, total, height = (root,) * n, n, 0
    while True:
        first, stem = window[0], window[1:]
        yield symbols[first]
        if is_lifted:
            height = (height + symbols[first]) % q
        total -= signs[first]
        following = next_in_joint(first, stem) if first == root or hangs(window) else first
        total += signs[following]
        window = (*stem, following)


def plain(q, n, kind):
    if kind != "orientable":
        return plain_signs(mirrors_of(kind, q=q)[0].involution, n, is_lifted=False)
    if q == 2:
        return plain_bits(n)
    differences = plain_signs([-a % q for a in range(q)], n - 1, is_lifted=True)
    return (total % q for total in accumulate(differences, initial=0))


def compare(q, n, kind):
    ring = necklace_ring(q=q, n=n, kind=kind)
    if list(islice(ring, COUNT // 10)) != list(islice(plain(q, n, kind), COUNT // 10)):
        raise RuntimeError(f"the two rules differ for {ring}")
    slow = best_of(lambda: deque(islice(plain(q, n, kind), COUNT), maxlen=0), repeats=1)
    stream = best_of(lambda: deque(ring._pieces(0, COUNT), maxlen=0))
    integers = best_of(lambda: deque(islice(ring, COUNT), maxlen=0))
    nanoseconds = [f"{seconds / COUNT * 1e9:.0f}" for seconds in (slow, stream, integers)]
    row(q, n, kind, *nanoseconds, f"{slow / stream:.0f}", f"{slow / integers:.0f}")


if __name__ == "__main__":
    times = "plain Python, ns", "stream, ns", "iteration, ns"
    ratios = "ratio: stream", "iteration"
    heading(f"Each of the first {COUNT:,} symbols", "q", "n", "kind", *times, *ratios)
    for case in CASES:
        compare(*case)
    heading("Peak memory, complement, q = 4, n = 64", "symbols", "MB")
    for count in 10**6, 10**7, 10**8:
        row(f"{count:,}", f"{process('-c', STREAM, count)[1]:.0f}")
