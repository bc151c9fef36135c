"""Building a long sequence of any kind quickly, from cycles that avoid each other's mirrors.

The cycles of rotation come first: all but about n q^(n/2) words lie on one that differs from
its mirror. A greedy walk then closes what cycles it can among the rest.
"""

import numpy as np

from orientable.algebra.graphs.euler_circuits import longest_circuit
from orientable.algebra.mirrors import Kind, mirrors_of
from orientable.algebra.sequences import Ring
from orientable.algebra.symbol_arrays import Array
from orientable.common.compiling import kernel


def packed_ring(
    *, q: int, n: int, kind: Kind, allowed: Array | None = None, seed: int = 0
) -> Ring | None:
    """A valid periodic sequence of `allowed` windows, or None if this attempt closes no cycle."""
    arcs = np.arange(q**n, dtype=np.int32)
    images = np.array([m.codes(n=n) for m in mirrors_of(kind, q=q)], np.int32).reshape(-1, q**n)
    blocked = (images == arcs).any(axis=0)
    if allowed is not None:
        blocked |= ~allowed
    random = np.random.RandomState(seed)
    order = random.permutation(arcs) if seed else arcs
    turns = random.randint(q, size=q ** (n - 1), dtype=np.int32)
    packing = kernel(pack, 3 * q**n // 2)
    used = packing(blocked.astype(np.int8), images, q, order, turns, seed % 3 < 2)
    return longest_circuit(used, None, q=q, seed=seed)


def best_packed_ring(*, q: int, n: int, kind: Kind) -> Ring | None:
    """The longest result of several attempts. A smaller graph gets more attempts."""
    seeds = range(1 if q**n > 2**20 else 3 if q**n > 256 else 24)
    rings = (packed_ring(q=q, n=n, kind=kind, seed=seed) for seed in seeds)
    return max(filter(None, rings), key=len, default=None)


def pack(
    blocked: Array, images: Array, q: int, order: Array, turns: Array, rotations: bool
) -> Array:
    """The arcs taken. `blocked` counts, for each arc, the reasons not to take it."""
    words = len(turns)
    used = np.zeros(len(blocked), dtype=np.bool_)
    path = np.empty(words + 1, dtype=np.int64)
    for first in order if rotations else order[:0]:
        length, arc = 0, first
        while not blocked[arc]:
            _block(blocked, images, arc, 1)
            path[length] = arc
            length += 1
            arc = arc % words * q + arc // words
        for k in range(length):
            if arc == first:
                used[path[k]] = True
            else:
                _block(blocked, images, path[k], -1)
    tried = np.zeros(words, dtype=np.int32)
    depth_at = np.full(words, -1, dtype=np.int64)
    for first in order:
        depth, word = 0, first // q
        depth_at[word] = 0
        while depth or tried[word] < q:
            if tried[word] == q:  # a dead end: the arc stays blocked, and its mirrors go free
                depth_at[word] = -1
                depth -= 1
                _block(blocked, images, path[depth], -1)
                blocked[path[depth]] += 1
                word = path[depth] // q
                continue
            arc = word * q + (turns[word] + tried[word]) % q
            tried[word] += 1
            if blocked[arc]:
                continue
            _block(blocked, images, arc, 1)
            path[depth] = arc
            depth += 1
            word = arc % words
            if depth_at[word] >= 0:
                closed_at = depth_at[word]
                while depth > closed_at:
                    depth -= 1
                    used[path[depth]] = True
                    depth_at[path[depth] // q] = -1
            depth_at[word] = depth
        depth_at[word] = -1
    return used


def _block(blocked: Array, images: Array, arc: int, change: int) -> None:
    blocked[arc] += change
    for row in range(len(images)):
        blocked[images[row, arc]] += change
