"""Finding the links that are too short for a dual, without listing all the links."""

from collections.abc import Iterator

import numpy as np

from orientable.algebra.symbol_arrays import Array
from orientable.constructions.solver.blossom_method import SCALE

from .matching_dual import Block, Dual
from .terminals import Links, Terminals

FIRST_SAMPLE = 4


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
    lowest = words.searchsorted(suffixes * width)
    met = np.flatnonzero(words[lowest % len(words)] // width == suffixes)
    beginnings, index = np.unique(suffixes[met], return_index=True)
    lowest = lowest[met[index]]
    group, rank = _spread(words.searchsorted((beginnings + 1) * width) - lowest)
    places = lowest[group] + rank

    # Among those with one beginning, put first the ones that reach furthest.
    furthest = reach[places].max(initial=0)
    span = furthest - reach[places].min(initial=0) + 1
    keys = beginnings[group] * span + furthest - reach[places]
    by_key = np.argsort(keys, kind="stable")
    keys, least_keys = keys[by_key], suffixes[met] * span
    first, counts = np.zeros((2, len(suffixes)), dtype=np.int64)
    first[met] = keys.searchsorted(least_keys)
    enough = np.clip(furthest - must_exceed[met], 0, span)
    counts[met] = keys.searchsorted(least_keys + enough) - first[met]
    return places[by_key], first, counts


def _spread(counts: Array) -> tuple[Array, Array]:
    """Each pair of an index i and a number below counts[i], as two arrays."""
    index = np.repeat(np.arange(len(counts)), counts)
    return index, np.arange(len(index)) - (np.cumsum(counts) - counts)[index]
