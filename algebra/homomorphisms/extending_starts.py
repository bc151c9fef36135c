"""Extending the first d symbols of a preimage, one symbol at a time, for any kind of rule.

Those d symbols are a *start*. The linear morphisms and the block morphisms both find their
preimages and their lifts here.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import pairwise

import numpy as np

from orientable.common.compiling import kernel

from ..sequences import Ring, Word
from ..symbol_arrays import Array

NO_TABLE = np.zeros(0, dtype=np.int64)


def grow_words(
    length: int, q: int, next_symbols: Callable[[Sequence[int]], Iterable[int]]
) -> Iterator[Word]:
    """Every word of this length in which each prefix t is followed by one of `next_symbols(t)`."""
    if not length:
        yield Word([], q=q)
        return
    t: list[int] = []
    untried = [iter(next_symbols(t))]  # at each place
    while untried:
        symbol = next(untried[-1], None)
        if symbol is None:
            untried.pop()
            continue
        t[len(untried) - 1 :] = [symbol]
        if len(t) == length:
            yield Word(t, q=q)
        else:
            untried.append(iter(next_symbols(t)))


def cycles_over(
    ring: Ring, taps: tuple[int, ...], gain: int, table: Array = NO_TABLE
) -> list[Ring]:
    """The lifts of a ring s that is written once, each from its least start, in that order.

    Let x be gain * s_i + the sum of taps[j] * t_(i+j). Then t_(i+d) is `table[x]`, or x mod q if
    there is no table.
    """
    starts, m = ring.q ** len(taps), len(ring)
    symbols, is_first = np.empty(starts * m, ring.array.dtype), np.zeros(starts, dtype=bool)
    weights, image = np.array(taps, dtype=np.int64), ring.array.astype(np.int64)
    follow = kernel(follow_orbits, work_of(len(symbols), len(taps)))
    follow(weights, gain, table, ring.q, image, symbols, is_first)
    borders = [*np.flatnonzero(is_first).tolist(), starts]
    return [Ring._adopt(symbols[i * m : j * m], ring.q) for i, j in pairwise(borders)]


def work_of(symbols: int, degree: int) -> int:
    """About the interpreter's microseconds to find so many symbols."""
    return symbols * (4 + degree) // 8


def extend(taps: Array, gain: int, q: int, image: Array, word: Array) -> None:
    """Fill `word`, whose start is in place."""
    for i in range(len(image)):
        word[i + len(taps)] = _weighted_sum(taps, gain * image[i], word, i) % q


def follow_orbits(
    taps: Array, gain: int, table: Array, q: int, image: Array, symbols: Array, is_first: Array
) -> None:
    """Write a turn from each start, orbit by orbit, and mark the turn that opens each orbit."""
    d, m = len(taps), len(image)
    word, seen = np.zeros(m + d, dtype=np.int64), np.zeros(len(is_first), dtype=np.bool_)
    turns = 0
    for first in range(len(seen)):
        if not seen[first]:
            is_first[turns] = True
        start = first
        while not seen[start]:
            seen[start] = True
            for j in range(d):
                start, word[d - 1 - j] = divmod(start, q)
            for i in range(m):
                total = _weighted_sum(taps, gain * image[i], word, i)
                word[i + d] = table[total] if len(table) else total % q
                symbols[turns * m + i] = word[i]
            for j in range(d):
                start = start * q + word[m + j]
            turns += 1


def _weighted_sum(taps: Array, total: int, word: Array, i: int) -> int:
    for j in range(len(taps)):
        total += taps[j] * word[i + j]
    return total
