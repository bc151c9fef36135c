"""Subcircuits, the closed walks within a sequence that can be cut out and leave it valid."""

import numpy as np

from orientable.algebra.sequences import Ring
from orientable.algebra.symbol_arrays import Array
from orientable.algebra.validity.repeated_windows import first_occurrences


def subcircuits(ring: Ring, n: int) -> tuple[Array, Array]:
    """Starts and lengths of stretches between two visits to one word of n - 1 symbols."""
    m = len(ring)
    first = first_occurrences(ring.unrolled(n=n - 1), n - 1) if n > 1 else np.zeros(m, dtype=int)
    visits = np.argsort(first, kind="stable")
    none = np.empty(0, dtype=np.int64)
    starts, lengths = [none], [none]
    for gap in range(1, min(ring.q, 8)):
        same = first[visits[gap:]] == first[visits[:-gap]]
        i, j = visits[:-gap][same], visits[gap:][same]
        starts += [i, j]
        lengths += [j - i, m - (j - i)]
    return np.concatenate(starts), np.concatenate(lengths)


def walk_weights(ring: Ring, starts: Array, lengths: Array) -> Array:
    """The sum of the symbols in each stretch, given by its start and its length."""
    sums = np.concatenate([[0], np.tile(ring.array, 2).cumsum(dtype=np.int64)])
    return np.asarray(sums[starts + lengths] - sums[starts])


def without_subcircuit(ring: Ring, start: int, length: int) -> Ring:
    """The sequence with one stretch cut out, read from the end of that stretch."""
    return Ring._adopt(ring.stretch(start + length, len(ring) - length).array, ring.q)
