"""Arithmetic on the iterated sums of a string, held as truncated polynomials in z over Z_q.

Write a string as a numeral in base 1 + z. Its coefficients are its *moments*: the sum of its
symbols, the sum of those sums, and so on. Those of xy are those of x times (1 + z)^|y|, plus
those of y.

A polynomial is an array of coefficients, the constant first. In a batch, each is a column.
"""

import functools
import math

import numpy as np

from orientable.algebra.symbol_arrays import Array

_BLOCK = 512  # symbols between stored moments


class Prefixes:
    """The first `count` moments of every prefix of a stored string."""

    def __init__(self, symbols: Array, count: int, q: int) -> None:
        self.symbols, self.count, self.q = symbols, count, q
        powers = [power(k, count, q) for k in reversed(range(_BLOCK))]
        self.weights = np.array(powers, dtype=np.float64)  # exact: a block's sum is below 2^41
        self.stored = [np.zeros(count, dtype=np.int64)]
        for end in range(_BLOCK, len(symbols) + 1, _BLOCK):
            self.stored.append(self._extended(end // _BLOCK - 1, _BLOCK))

    def moments(self, length: int) -> Array:
        return self._extended(*divmod(length, _BLOCK))

    def batch(self, lengths: Array) -> tuple[Array, Array]:
        """For each length j: the moments of that prefix, and (1 + z)^j."""
        q, count = self.q, self.count
        blocks, rests = np.divmod(lengths, _BLOCK)
        rest_powers = as_batch(self.weights[_BLOCK - 1 - rests], q)
        # Each tail is its block's first symbols, behind as many zeros as make up a block.
        offsets = np.arange(-_BLOCK, 0)[:, None]
        tails = self.symbols.take(lengths + offsets, mode="clip") * (offsets >= -rests)
        wide = np.min_scalar_type(_BLOCK * q * q)
        sums = np.einsum("kc,kb->bc", self.weights.astype(wide), tails.astype(wide), order="F")
        tail_moments = as_batch(reduced(sums, q), q)

        used, which = np.unique(blocks, return_inverse=True)
        fronts = as_batch([self.stored[block] for block in used.tolist()], q)
        block_powers = as_batch([power(block * _BLOCK, count, q) for block in used.tolist()], q)
        moments = products(fronts.take(which, axis=1), rest_powers, q) + tail_moments
        return reduced(moments, q), products(block_powers.take(which, axis=1), rest_powers, q)

    def _extended(self, block: int, rest: int) -> Array:
        tail = self.symbols[block * _BLOCK :][:rest] @ self.weights[_BLOCK - rest :]
        return advance(self.stored[block], rest, self.q, plus=tail.astype(np.int64))


def advance(moments: Array, k: int, q: int, *, plus: Array | int = 0) -> Array:
    """The product with (1 + z)^k, `plus` other moments."""
    count = len(moments)
    # This is `np.convolve`, less checks that cost more than so short a product does.
    total: Array = np.correlate(moments, power(k, count, q)[::-1], "full")[:count] + plus
    return total % q


def power(k: int, count: int, q: int) -> Array:
    """The first `count` coefficients of (1 + z)^k."""
    size = count + -count % 16  # so that neighbouring steps share the rows in the cache
    return _binomials(k % _binomial_period(size, q), size, q)[:count]


def as_batch(polynomials: Array | list[Array], q: int) -> Array:
    """The polynomials as columns, in the narrowest type in which a product cannot overflow."""
    rows = np.asarray(polynomials)
    return np.ascontiguousarray(rows.T, dtype=np.min_scalar_type(rows.shape[1] * q * q))


def products(ours: Array, theirs: Array, q: int) -> Array:
    """Column by column, to as many coefficients as `ours` has."""
    count, width = ours.shape
    padded = np.zeros((2 * count - 1, width), dtype=ours.dtype)
    padded[count - 1 :] = theirs[:count]
    # shifted[d] is z^d times theirs. It is a view, so that one call does all the arithmetic.
    row, item = padded.strides
    shape, strides = (count, count, width), (-row, row, item)
    shifted: Array = np.ndarray(shape, padded.dtype, padded, (count - 1) * row, strides)
    return reduced(np.einsum("db,dcb->cb", ours, shifted), q)


def reduced(values: Array, q: int) -> Array:
    """Mod q. NumPy divides by a scalar far faster than it takes remainders."""
    return np.asarray(values - values // q * q)


@functools.lru_cache(maxsize=1024)
def _binomial_period(count: int, q: int) -> int:
    """C(k, r) mod p^e repeats in k after p^e times the largest power of p that is at most r."""
    return q * math.gcd(math.lcm(*range(1, count + 1)), q**count)


@functools.lru_cache(maxsize=8192)
def _binomials(k: int, count: int, q: int) -> Array:
    """C(k, 0), C(k, 1), ... mod q. They are computed over Z, since q may be composite."""
    row, exact = [], 1
    for r in range(count):
        row.append(exact % q)
        exact = exact * (k - r) // (r + 1)
    return np.array(row, dtype=np.int64)
