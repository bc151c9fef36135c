"""Sequences that are valid for a given q, n and kind, for the claims that assume one."""

import functools

import numpy as np

from orientable.algebra.graphs.euler_circuits import subcircuits, walk_weights, without_subcircuit
from orientable.algebra.mirrors import Kind, mirrors_of
from orientable.algebra.sequences import Ring, Word, as_ring
from orientable.algebra.symbol_arrays import Array
from orientable.common.errors import ImpossibleError, LimitError, NotFoundError
from orientable.constructions.deadline import Deadline
from orientable.constructions.generating.starters import short_zero_runs
from orientable.constructions.searches.cycle_packing import packed_ring
from orientable.constructions.searches.enumeration import all_rings
from orientable.constructions.side_conditions import Weight, has_weight
from orientable.constructions.solver.longest import solve, time_for
from orientable.constructions.solver.special_sequences import closed_ring

UNRELATED = 6  # first sequences of unrelated pairs, at each (q, n)


@functools.lru_cache(maxsize=512)
def short_rings(q: int, n: int, kind: Kind, budget: int) -> tuple[tuple[Ring, ...], int | None]:
    """The shortest sequences, up to the greatest period that keeps their number near `budget`.

    The second value is that period, or None when these are all the sequences there are.
    """
    rings: list[Ring] = []
    steps = 300 * budget
    try:
        everything = list(all_rings(q=q, n=n, kind=kind, max_steps=10 * budget))
        if len(everything) <= 2 * budget:
            return tuple(sorted(everything, key=len)), None
    except LimitError:
        pass  # too many: take them period by period
    for m in range(1, q**n + 1):
        try:
            more = list(all_rings(q=q, n=n, kind=kind, min_period=m, max_period=m, max_steps=steps))
        except LimitError:
            return tuple(rings), m - 1
        if rings and len(rings) + len(more) > 2 * budget:
            return tuple(rings), m - 1
        rings += more
    return tuple(rings), None


@functools.lru_cache(maxsize=512)
def longest_ring(q: int, n: int, kind: Kind) -> Ring | None:
    """The solver's longest sequence, or None if there is no sequence.

    Where `is_solved` is false, it is the longest whose windows are closed under negation.
    """
    if not mirrors_of(kind, q=q):
        return packed_ring(q=q, n=n, kind=kind)  # with no mirror to avoid, it takes every window
    try:
        if not is_solved(q, n, kind):
            return as_ring(closed_ring(q, n, False, Deadline()).sequence)
        return as_ring(solve(q, n, kind, False, Deadline(time_for(kind, q, None))).sequence)
    except (ImpossibleError, NotFoundError):
        return None


def is_solved(q: int, n: int, kind: Kind) -> bool:
    """Whether `longest_ring` solves exactly. With two mirrors that is quick only for small q^n."""
    return len(mirrors_of(kind, q=q)) < 2 or (q <= 8 and q**n <= 256)


@functools.lru_cache(maxsize=512)
def long_ring(q: int, n: int, kind: Kind, weight: Weight) -> Ring | None:
    """`longest_ring`, or else the longest closed walk in it that has this weight."""
    ring = longest_ring(q, n, kind)
    if ring is None:
        return None
    starts, lengths = _closed_walks(ring, n)
    for k in np.flatnonzero(has_weight(walk_weights(ring, starts, lengths), weight, q))[-1:]:
        return Ring(ring.stretch(starts[k], lengths[k]), q=q)
    return None


@functools.lru_cache(maxsize=512)
def extreme_rings(q: int, n: int, kind: Kind) -> tuple[Ring, ...]:
    """The shortest closed walk in `longest_ring`, and that whole sequence."""
    ring, pair = longest_ring(q, n, kind), long_pair(q, n, kind)
    return () if ring is None else (pair[0], ring) if pair else (ring,)


def long_pair(q: int, n: int, kind: Kind) -> tuple[Ring, Ring] | None:
    """The shortest closed walk in `longest_ring`, and the rest of it."""
    ring = longest_ring(q, n, kind)
    if ring is None:
        return None
    starts, lengths = _closed_walks(ring, n)
    start, length = int(starts[0]), int(lengths[0])
    if length == len(ring):
        return None
    return Ring(ring.stretch(start, length), q=q), without_subcircuit(ring, start, length)


@functools.lru_cache(maxsize=512)
def unrelated_pairs(q: int, n: int, kind: Kind) -> tuple[tuple[Ring, Ring], ...]:
    """Disjoint sequences that share no word of n - 1 symbols, even mirrored, shortest first.

    Two parts of one sequence always share one, so the second is packed into what the first leaves.
    """
    dense = family(q, n, kind, 1)
    if dense is None or n == 1:
        return ()
    ring, starts, lengths = dense
    arcs, words = np.arange(q**n), q ** (n - 1)
    sizes = np.geomspace(lengths[0], max(lengths[0], words // 4), UNRELATED)
    pairs = []
    for seed, k in enumerate(np.unique(np.searchsorted(lengths[:-1], sizes.round())).tolist()):
        s = Ring(ring.stretch(starts[k], lengths[k]), q=q)
        free = np.ones(words, dtype=bool)
        for image in (s, *(mirror(s) for mirror in mirrors_of(kind, q=q))):
            free[[Word(u, q=q).code for u in image.windows(n=n - 1)]] = False
        t = packed_ring(
            q=q, n=n, kind=kind, allowed=free[arcs // q] & free[arcs % words], seed=seed
        )
        if t is not None:
            pairs += [(s, t), (t, s)]
    return tuple(sorted(pairs, key=lambda pair: len(pair[0]) + len(pair[1])))


@functools.lru_cache(maxsize=2048)
def family(
    q: int, n: int, kind: Kind, seed: int, zero_cap: int | None = None
) -> tuple[Ring, Array, Array] | None:
    """A dense sequence, and the starts and lengths of the closed walks in it, shortest first.

    Each is a valid sequence, and so is what is left without it. The last is the whole sequence.
    """
    allowed = None if zero_cap is None else short_zero_runs(q, n, zero_cap)
    ring = packed_ring(q=q, n=n, kind=kind, allowed=allowed, seed=seed)
    return None if ring is None else (ring, *_closed_walks(ring, n))


def _closed_walks(ring: Ring, n: int) -> tuple[Array, Array]:
    starts, lengths = subcircuits(ring, n)
    by_length = np.argsort(lengths, kind="stable")
    return np.append(starts[by_length], 0), np.append(lengths[by_length], len(ring))
