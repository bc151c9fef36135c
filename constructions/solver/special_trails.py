"""Lengthening an acyclic special sequence by a trail through the arcs that are left unused."""

from collections import defaultdict
from collections.abc import Iterator

import numpy as np

from orientable.algebra.mirrors import mirrors_of
from orientable.algebra.symbol_arrays import Array

STEPS = 256  # from each first arc


def spare_trail(used: Array, q: int, n: int) -> list[int]:
    """A long trail that meets the `used` arcs, if there are any, and clashes with none."""
    words = q ** (n - 1)
    reverse, negated = (mirror.codes(n=n) for mirror in mirrors_of("special", q=q))
    arcs = np.flatnonzero(~(used | used[reverse] | used[negated]))
    arcs = arcs[(arcs != reverse[arcs]) & (arcs != negated[arcs])]
    clashes = {int(arc): {int(arc), int(reverse[arc]), int(negated[arc])} for arc in arcs}
    leaving = defaultdict(list)
    for arc in clashes:
        leaving[arc // q].append(arc)
    is_met = np.full(words, not used.any())
    is_met[np.flatnonzero(used) // q] = True

    def trails(first: int) -> Iterator[list[int]]:
        pending = [[first]]
        for _ in range(STEPS):
            if not pending:
                return
            trail = pending.pop()
            yield trail
            onward = leaving[trail[-1] % words]
            pending += [[*trail, arc] for arc in onward if clashes[arc].isdisjoint(trail)]

    best: list[int] = []
    for first in clashes:
        for trail in trails(first):
            if len(trail) > len(best) and is_met[[first // q, *np.array(trail) % words]].any():
                best = trail
    return best
