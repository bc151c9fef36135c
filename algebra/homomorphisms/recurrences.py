"""Inverting a morphism by extending the first d symbols of a preimage, one symbol at a time.

Those d symbols are a *start*. The linear morphisms and the block morphisms both find their
preimages and their lifts here.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import pairwise
from math import gcd
from typing import NamedTuple

import numpy as np

from orientable.common.compiling import kernel
from orientable.common.errors import HypothesisError

from ..sequences import Ring, Word
from ..symbol_arrays import Array
from .affine_orbits import orbit_counts, power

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
    """The lifts of a sequence s at its least period, each from its least start, in that order.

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


def has_unit_ends(coefficients: tuple[int, ...], q: int) -> bool:
    return gcd(coefficients[0] * coefficients[-1], q) == 1


def require_unit_ends(coefficients: tuple[int, ...], q: int) -> None:
    for end, c in (("last", coefficients[-1]), ("first", coefficients[0])):
        if gcd(c, q) > 1:
            raise HypothesisError(
                f"the first and last coefficients must be units, but the {end} of "
                f"{list(coefficients)} is not: gcd({c}, {q}) = {gcd(c, q)}"
            )


class Recurrence(NamedTuple):
    """t_(i+d) = gain * s_i + the sum of taps[j] * t_(i+j), in Z_q.

    It extends each start in just one way to a word with a given image. One turn of a periodic
    sequence sends a start to the next by an affine map, which is invertible if the morphism's first
    coefficient is a unit too. The orbits of that map are the lifts.
    """

    taps: tuple[int, ...]
    gain: int
    q: int

    @classmethod
    def undoing(cls, coefficients: tuple[int, ...], q: int) -> "Recurrence":
        """The recurrence that solves s_i = the sum of c_j t_(i+j) for t_(i+d)."""
        require_unit_ends(coefficients, q)
        gain = pow(coefficients[-1], -1, q)
        return cls(tuple(-gain * c % q for c in coefficients[:-1]), gain, q)

    def _start_after(self, ring: Ring) -> Array:
        """Where one turn of the sequence sends the start of zeros."""
        word = np.zeros(len(ring) + len(self.taps), dtype=np.int64)
        taps, image = np.array(self.taps, dtype=np.int64), ring.array.astype(np.int64)
        kernel(extend, work_of(len(word), len(taps)))(taps, self.gain, self.q, image, word)
        return word[len(ring) :]

    def turn(self, ring: Ring) -> Array:
        """The affine map by which one turn of the sequence acts on the starts."""
        d, m = len(self.taps), len(ring)
        step = np.eye(d + 1, k=1, dtype=np.int64)  # the companion matrix, with b = 0
        step[d - 1] = (*self.taps, 0)
        step[d, d] = 1
        affine = power(step, m, self.q)
        affine[:d, d] = self._start_after(ring)
        return affine

    def cycle_counts(self, ring: Ring) -> dict[int, int]:
        """How many lifts take each number of turns to close."""
        return orbit_counts(self.turn(ring), (*self.taps, -1), self.q)
