"""The rings that checks run on: all the short ones, and families cut from dense ones."""

import functools
from math import gcd
from typing import Literal, TypeAlias

import numpy as np

from ...algebra.errors import LimitError
from ...algebra.mirrors import Kind
from ...algebra.sequences import Ring
from ...algebra.symbols import Array
from ...constructions.detours import detours
from ...constructions.enumeration import all_rings
from ...constructions.packing import packed_ring
from ...constructions.starters import short_zero_runs

Weight: TypeAlias = int | Literal["unit"] | None


@functools.lru_cache(maxsize=512)
def short_rings(q: int, n: int, kind: Kind, budget: int) -> tuple[tuple[Ring, ...], int | None]:
    """Every ring up to the greatest period that keeps their number near `budget`, shortest first.

    The second value is that period, or None when these are all the rings there are.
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


@functools.lru_cache(maxsize=2048)
def family(
    q: int, n: int, kind: Kind, seed: int, zero_cap: int | None = None
) -> tuple[Ring, Array, Array] | None:
    """A dense ring, and the starts and lengths of the closed walks in it, shortest first.

    Each is a valid ring, and so is what is left without it. The last is the whole ring.
    """
    allowed = None if zero_cap is None else short_zero_runs(q, n, zero_cap)
    ring = packed_ring(q=q, n=n, kind=kind, allowed=allowed, seed=seed)
    if ring is None:
        return None
    starts, lengths = detours(ring, n)
    by_length = np.argsort(lengths, kind="stable")
    return ring, np.append(starts[by_length], 0), np.append(lengths[by_length], len(ring))


def has_weight(weights: Array | int, wanted: Weight, q: int) -> Array:
    residues = range(q)
    allowed = [
        wanted is None or (gcd(w, q) == 1 if wanted == "unit" else w == wanted % q)
        for w in residues
    ]
    return np.asarray(np.array(allowed)[weights % q])
