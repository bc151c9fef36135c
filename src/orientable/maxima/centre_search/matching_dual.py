"""The dual of the matching: a value for each terminal, and weighted odd sets of terminals."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from orientable.algebra.symbol_arrays import Array
from orientable.constructions.solver.blossom_method import SCALE
from orientable.constructions.solver.perfect_matching import OddSet

from .terminals import Links

SMALL_SET = 64  # so few terminals have too few pairs to be worth a block of their own


class Block(NamedTuple):
    """The pairs of a source and a target. Odd sets of at least this `weight` hold both."""

    sources: Array
    targets: Array
    weight: int


class Dual:
    """The values and the odd sets, in units of 1 / SCALE of an arc.

    A terminal's `reach` is its value plus the weights of the sets that hold it. Two terminals ask
    a link to be as long as their reaches together, less twice the weights that they share.
    """

    def __init__(self, values: Array, odd_sets: list[OddSet]) -> None:
        self.values, self.odd_sets = values, odd_sets
        # The last entry, which the index -1 finds, stands for the set of all the terminals.
        self._parents = np.array([odd_set.parent for odd_set in odd_sets] + [-1])
        self._weight_around = np.zeros(len(odd_sets) + 1, dtype=np.int64)
        self._least_set = np.full(len(values), -1)
        for number, (members, weight, parent) in enumerate(odd_sets):
            self._weight_around[number] = self._weight_around[parent] + weight
            self._least_set[members] = number
        self.reach = values + self._weight_around[self._least_set]

    def slack(self, links: Links) -> Array:
        """How much longer each link is than its ends ask. It is *too short* if this is negative."""
        ours, theirs = self._least_set[links.start], self._least_set[links.end]
        while len(apart := np.flatnonzero(ours != theirs)):
            later = np.maximum(ours[apart], theirs[apart])  # which cannot contain the other
            ours[apart] = np.minimum(ours[apart], theirs[apart])
            theirs[apart] = self._parents[later]
        asked = self.reach[links.start] + self.reach[links.end] - 2 * self._weight_around[ours]
        return np.asarray(SCALE * links.length - asked)

    def blocks(self) -> Iterator[Block]:
        """Blocks that hold each pair of terminals, in one order or in both.

        Within a heavy odd set the reaches are large, and without its weight taken off nearly every
        walk would seem to be too short.
        """
        part_of = np.zeros(len(self.values), dtype=np.int64)
        parts = [(np.arange(len(self.values)), 0)]
        for number, (members, _, _) in enumerate(self.odd_sets):
            if len(members) > SMALL_SET:
                outer = int(part_of[members[0]])
                part_of[members] = len(parts)
                whole, weight = parts[outer]
                rest = whole[part_of[whole] == outer]
                parts[outer] = rest, weight
                parts.append((members, int(self._weight_around[number])))
                fewer, more = sorted([members, rest], key=len)
                yield Block(fewer, more, weight)
        for members, weight in parts:
            yield Block(members, members, weight)

    def lowered_for(self, links: Links, centres: int) -> "Dual":
        """A dual with lower values, for which none of these links is too short.

        Two centres share the loss. A marked arc bears it alone, since its value is the newer.
        """
        excess = -self.slack(links)
        links, excess = links.where(excess > 0), excess[excess > 0]
        older, newer = np.minimum(links.start, links.end), np.maximum(links.start, links.end)
        share = np.where(newer < centres, excess // 2, 0)
        loss = np.zeros_like(self.values)
        np.maximum.at(loss, older, share)
        np.maximum.at(loss, newer, excess - share)
        return Dual(self.values - loss, self.odd_sets)
