"""Counting the orbits of each length of an affine map of Z_q^d, without listing any.

The map x -> M x + b is the matrix [[M, b], [0, 1]]. q may be composite.
"""

import functools
from collections import Counter
from itertools import product
from math import gcd, lcm

import numpy as np

from orientable.common.errors import LimitError

from ..symbol_arrays import Array

MAX_FACTORED = 2**128


def power(matrix: Array, exponent: int, q: int) -> Array:
    """The matrix to that power, mod q."""

    # Floats multiply far faster, and a row's sum of products of symbols is exact below 2^53.
    def times(a: Array, b: Array) -> Array:
        return np.asarray(a.astype(float) @ b.astype(float), dtype=np.int64) % q

    result = np.eye(len(matrix), dtype=np.int64)
    for bit in f"{exponent:b}":
        result = times(result, result)
        if bit == "1":
            result = times(result, matrix)
    return result


def span_size(vectors: Array, q: int) -> int:
    """How many vectors of Z_q^d are combinations of these rows."""
    size, rows = 1, vectors % q
    while rows.shape[1]:
        # Euclid's algorithm on the first column, where q times a unit vector counts as a row.
        pivot = np.zeros(rows.shape[1], dtype=np.int64)
        pivot[0] = q
        while len(live := np.flatnonzero(rows[:, 0])):
            least = live[rows[live, 0].argmin()]
            pivot, rows[least] = rows[least].copy(), pivot
            rows[live] = (rows[live] - np.outer(rows[live, 0] // pivot[0], pivot)) % q
        size, rows = size * (q // int(pivot[0])), rows[:, 1:]
    return size


def count_fixed(affine: Array, q: int) -> int:
    """The number of x with M x + b = x: none, or as many as M - I sends to zero."""
    d = len(affine) - 1
    columns = (affine - np.eye(d + 1, dtype=np.int64))[:d].T  # those of M - I, and then b
    images = span_size(columns[:d], q)
    return int(q**d // images) if span_size(columns, q) == images else 0


def orbit_counts(affine: Array, coefficients: tuple[int, ...], q: int) -> dict[int, int]:
    """How many orbits have each length, shortest first.

    M must be a power of the companion matrix of that polynomial, whose end coefficients are units.
    """
    import sympy

    counts = Counter({1: 1})
    for p, e in sympy.factorint(q).items():
        local = _orbits_from_multiple(affine % p**e, p**e, *_order_multiple(coefficients, p, e))
        # Z_q is a product, and orbits of j and k points make gcd(j, k) of lcm(j, k) points.
        earlier, counts = counts, Counter()
        for (j, ours), (k, theirs) in product(earlier.items(), local.items()):
            counts[lcm(j, k)] += gcd(j, k) * ours * theirs
    return dict(sorted(counts.items()))


def _orbits_from_multiple(
    affine: Array, q: int, multiple: int, primes: list[int]
) -> dict[int, int]:
    """How many orbits have each length, given a `multiple` of every length and its `primes`."""

    @functools.cache
    def returning(k: int) -> int:
        return count_fixed(power(affine, k, q), q)

    def least_alike(k: int) -> int:
        """The least power that fixes the same points. The length of an orbit is such a power."""
        for p in primes:
            while k % p == 0 and returning(k // p) == returning(k):
                k //= p
        return k

    lengths, pending = set(), [least_alike(multiple)]
    while pending:
        k = pending.pop()
        if k not in lengths:
            lengths.add(k)
            pending += [least_alike(k // p) for p in primes if k % p == 0 and returning(k // p)]
    points: dict[int, int] = {}
    for k in sorted(lengths):
        points[k] = returning(k) - sum(count for j, count in points.items() if k % j == 0)
    return {k: count // k for k, count in points.items() if count}


@functools.lru_cache(maxsize=1024)
def _order_multiple(coefficients: tuple[int, ...], p: int, e: int) -> tuple[int, list[int]]:
    """A multiple of the order of the affine map mod p^e, with its prime factors.

    The roots of a factor of degree k mod p have orders that divide p^k - 1. What is left is
    unipotent mod p, and of size d + 1.
    """
    import sympy

    unipotent = 1
    while unipotent < len(coefficients):
        unipotent *= p
    parts = [unipotent * p ** (e - 1)]
    _, factors = sympy.Poly(coefficients, sympy.Symbol("x"), modulus=p).factor_list()
    for k in {factor.degree() for factor, _ in factors}:
        if p**k > MAX_FACTORED:
            raise LimitError(
                f"the periods divide a multiple of {p}^{k} - 1, which would have to be "
                f"factored, and the limit is 2^{MAX_FACTORED.bit_length() - 1}"
            )
        parts.append(p**k - 1)
    primes = {int(prime) for part in parts for prime in sympy.primefactors(part)}
    return lcm(*map(int, parts)), sorted(primes)
