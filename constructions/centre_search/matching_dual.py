"""The dual of the matching, and the search for links that are too short for it.

The dual has a value for each terminal, and weighted odd sets of terminals. `Pricing` finds the
links that are too short without listing them all.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from orientable.algebra.symbol_arrays import Array

from ..solver.blossom_method import SCALE
from ..solver.perfect_matching import OddSet
from .terminals import Links, Terminals

SMALL_SET = 64  # so few terminals have too few pairs to be worth a block of their own
FIRST_SAMPLE = 4  # walks of one length from each terminal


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


class Pricing:
    """Lists walks between terminals, or a sample where a terminal has many of one length."""

    def __init__(self, terminals: Terminals, seed: int) -> None:
        self._terminals, self._random = terminals, np.random.RandomState(seed)
        self._was_sampled = False

    def links_from(self, sources: Array, reach: Array, sample: int) -> Links:
        """A sample of the links from the sources that are shorter than these reaches ask."""
        block = Block(sources, np.arange(len(reach)), 0)
        return self._terminals.links_among(Links.joined(*self._walks(block, reach, sample)))

    def too_short(self, dual: Dual, thoroughly: bool) -> Links:
        """Some of the links that are too short for the dual. If `thoroughly`, none means none."""
        sample = FIRST_SAMPLE
        while True:
            self._was_sampled = False
            found = [
                walks.where(dual.slack(walks) < 0)
                for block in dual.blocks()
                for walks in self._walks(block, dual.reach - block.weight, sample)
            ]
            links = self._terminals.links_among(Links.joined(*found))
            if links.size or not (thoroughly and self._was_sampled):
                return links
            sample *= 64

    def _walks(self, block: Block, reach: Array, sample: int) -> Iterator[Links]:
        """The walks of the block that are shorter than the reaches of their ends together."""
        terminals, q = self._terminals, self._terminals.q
        for first_size, last_size in terminals.pairs_of_sizes:
            starts = block.sources[terminals.sizes[block.sources] == first_size]
            ends = terminals.in_order_of_mirrors(block.targets, last_size)
            if not len(starts) or not len(ends):
                continue
            last_words, end_reach = terminals.codes[terminals.mirrors[ends]], reach[ends]
            furthest = end_reach.max()
            for length in terminals.lengths(first_size, last_size):
                starts = starts[reach[starts] + furthest > SCALE * length]
                if not len(starts):
                    break
                overlap = (first_size + last_size - length) // 2
                shared, gap_size = max(overlap, 0), max(-overlap, 0)
                places, first, counts = _partners(
                    suffixes=terminals.codes[starts] % q**shared,
                    must_exceed=SCALE * length - reach[starts],
                    words=last_words,
                    reach=end_reach,
                    width=q ** (last_size - shared),
                )
                row, choice = self._sampled(counts * q**gap_size, sample)
                gap, rank = np.divmod(choice, counts[row])
                lengths = np.full(len(row), length)
                yield Links(starts[row], ends[places[first[row] + rank]], lengths, gap)

    def _sampled(self, choices: Array, sample: int) -> tuple[Array, Array]:
        """Pairs of a row and a number below its count of choices: all, or `sample` for each row."""
        self._was_sampled |= bool((choices > sample).any())
        row, rank = _spread(np.minimum(choices, sample))
        offsets = self._random.randint(2**31 - 1, size=len(choices))
        return row, (offsets[row] + rank) % choices[row]


def _partners(
    suffixes: Array, must_exceed: Array, words: Array, reach: Array, width: int
) -> tuple[Array, Array, Array]:
    """For each suffix, find the words that begin with it and that reach far enough.

    The words are in increasing order, and a word's beginning is its code divided by `width`.
    Those for suffix i are at `counts[i]` of the `places`, from `first[i]` on.
    """
    # The words with one beginning lie together, so most need never be looked at.
    # A search is several times as quick when what it looks for comes in order.
    beginnings, group_of = np.unique(suffixes, return_inverse=True)
    lowest = words.searchsorted(beginnings * width)
    sizes = words.searchsorted((beginnings + 1) * width) - lowest
    group, rank = _spread(sizes)
    places = lowest[group] + rank

    # Among those with one beginning, put first the ones that reach furthest.
    furthest = reach[places].max(initial=0)
    span = furthest - reach[places].min(initial=0) + 1
    keys = group * span + furthest - reach[places]
    by_key = np.argsort(keys, kind="stable")
    first, met = (sizes.cumsum() - sizes)[group_of], np.flatnonzero(sizes[group_of])
    enough = np.minimum(np.maximum(furthest - must_exceed[met], 0), span)
    counts = np.zeros_like(first)
    counts[met] = keys[by_key].searchsorted(group_of[met] * span + enough) - first[met]
    return places[by_key], first, counts


def _spread(counts: Array) -> tuple[Array, Array]:
    """Each pair of an index i and a number below counts[i], as two arrays."""
    index = np.repeat(np.arange(len(counts)), counts)
    return index, np.arange(len(index)) - (np.cumsum(counts) - counts)[index]
