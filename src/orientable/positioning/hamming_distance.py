"""The least Hamming distance between two reads, and the sensor length that a distance needs.

A *covering* for d is a set of masks such that, whichever d cells differ, one mask keeps none of
them. Two reads within d of each other then agree under some mask, and sorting brings them
together, so that not every pair need be compared. The search takes coverings for greater and
greater d, until it has a pair at d + 1 or nearer. docs/mathematics/decoding.md has the proof.
"""

import math
import random
from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np

from orientable.algebra.mirrors import Mirror
from orientable.algebra.sequences import Ring, Word
from orientable.algebra.symbol_arrays import Array
from orientable.common.errors import ImpossibleError, InputError, LimitError
from orientable.common.limits import MAX_SYMBOLS, require_storable

MAX_ERRORS = 1024
MAX_WORK = 2**35  # in comparisons of two words
_SORTING = 30  # what it costs to sort one read, in such comparisons
_FETCHING = 8  # and to hash and fetch one word
_REPORTED_WORK = 2**26  # between two reports of progress
_MAX_RANK = 12
_BLOCK = 2**15  # words that are compared together, within the cache


class BitPacking:
    """Packs symbols into 64-bit words, the first in the lowest bits, to compare many at once."""

    def __init__(self, q: int) -> None:
        self.lane = (q - 1).bit_length()
        self.cells = 64 // self.lane  # in one word
        lowest_bits = sum(1 << k * self.lane for k in range(self.cells))
        self._highest = np.uint64(lowest_bits << self.lane - 1)
        self._others = self._highest - np.uint64(lowest_bits)

    def from_each(self, symbols: Array) -> Array:
        """For each position, the word that starts there. Past the end the cells are zero."""
        words, held = symbols.astype(np.uint64), 1
        while held < self.cells:
            words[:-held] |= words[held:] << np.uint64(held * self.lane)
            held *= 2
        return words

    def words(self, symbols: Array) -> Array:
        """One read, as few words."""
        padded = np.pad(symbols.astype(np.uint64), (0, -len(symbols) % self.cells))
        shifts = np.arange(self.cells, dtype=np.uint64) * np.uint64(self.lane)
        return np.asarray(np.bitwise_or.reduce(padded.reshape(-1, self.cells) << shifts, axis=1))

    def masks(self, is_kept: Array) -> Array:
        """The words that have every bit of the kept cells of a read."""
        return self.words(is_kept * (2**self.lane - 1))

    def count_nonzero(self, words: Array) -> Array:
        """How many cells of each word are not zero. Of an exclusive or, how many differ."""
        if self.lane > 1:  # any lower bit of a lane carries into its highest
            words = ((words & self._others) + self._others | words) & self._highest
        return np.asarray(np.bitwise_count(words))


class Covering(NamedTuple):
    """A read is cut into `parts`, in one of which fewer than `rank` cells differ.

    The cells of a part are labelled by non-zero vectors of GF(2)^rank. Fewer than `rank` labels
    lie in a hyperplane, and a mask keeps the cells of a part that are outside one hyperplane.
    With no parts, there is one mask that keeps nothing, and every pair is compared.

    If the mirror of each read is a read, a pair may be turned round, and half the parts will do.
    """

    parts: int
    rank: int
    may_turn: bool

    @property
    def reach(self) -> float:
        """The greatest d that it covers."""
        return self.parts * self.rank - 1 if self.parts else math.inf

    @property
    def parts_used(self) -> int:
        return (self.parts + 1) // 2 if self.may_turn else self.parts

    def masks(self, length: int) -> Iterator[Array]:
        """For each mask, which cells of a read it keeps."""
        if not self.parts:
            yield np.zeros(length, dtype=bool)
            return
        labels = [cell % (2**self.rank - 1) + 1 for cell in range(length)]
        size, draw = length // self.parts, random.Random(0)
        for part in range(self.parts_used):
            # Counted from the nearer end, so that the parts are alike from both.
            start = part * size if 2 * part < self.parts else length - (self.parts - part) * size
            end = length - start if 2 * part + 1 == self.parts else start + size
            # A regular mask may fall in with a pattern of the track, and make huge groups.
            shuffled = np.array(draw.sample(labels[start:end], end - start), dtype=np.int64)
            for normal in range(1, 2**self.rank):
                is_kept = np.zeros(length, dtype=bool)
                is_kept[start:end] = np.bitwise_count(shuffled & normal) % 2
                yield is_kept


def least_distance(sequence: Ring | Word, mirrors: tuple[Mirror, ...], length: int) -> int:
    """The least distance between two reads, of n or more symbols, of a sequence or its mirrors."""
    search = _Search(sequence, mirrors, length)
    # Validity keeps any two reads apart, unless each is in a different mirror.
    least: float = 1 if len(mirrors) < 2 else 0
    while search.best > least:
        covering = search.next_covering(int(least))
        for is_kept in covering.masks(length):
            search.compare_under(is_kept, least)
            if search.best <= least:
                break
        least = covering.reach + 1
    return search.best


def least_length(
    sequence: Ring | Word,
    mirrors: tuple[Mirror, ...],
    n: int,
    distance: int,
    progress: Callable[[str], None] | None = None,
) -> int:
    """The least length, from n on, at which any two reads differ in `distance` symbols or more.

    Two reads that are too near rule out every length at which they stay so. Such a pair is quick
    to find, so only the last search, which finds none, has to run to its end.
    """
    if distance == 1 and len(mirrors) < 2:
        return n
    longest = math.inf
    if isinstance(sequence, Word):
        longest = len(sequence) if mirrors else len(sequence) - 1  # which leaves two reads
    else:
        _require_distinct_mirrors(sequence, mirrors)
    length = max(n, distance)
    while length <= longest:
        try:
            search = _Search(sequence, mirrors, length, progress)
            if search.is_at_least(distance):
                return length
        except LimitError:
            raise LimitError(
                f"to find whether reads of {length} cells are a distance of {distance} apart is "
                "past the limit on work: allow for fewer errors, or use a shorter track"
            ) from None
        length = search.longest_near_stretch(distance) + 1
    raise ImpossibleError(
        f"no sensor is long enough: reads must be a distance of {distance} apart, and this "
        f"acyclic track of {len(sequence)} symbols is too short for that at every length"
    )


def _require_distinct_mirrors(ring: Ring, mirrors: tuple[Mirror, ...]) -> None:
    """Refuse a special sequence whose two mirrors give the same reads at different positions."""
    if len(mirrors) == 2 and -ring != ring and ring.equivalent(-ring):
        raise ImpossibleError(
            "no sensor is long enough: this special track is a shift of its own negative, so "
            "the reverse of each read is the negated reverse of another. A sensor sees only one "
            "of those mirrors, so give the kind as orientable or negative"
        )


class _Search:
    """Every read, as the place in `words` where it starts, and the nearest `pair` so far."""

    def __init__(
        self,
        sequence: Ring | Word,
        mirrors: tuple[Mirror, ...],
        length: int,
        progress: Callable[[str], None] | None = None,
    ) -> None:
        self.sequence, self.progress = sequence, progress
        self.q, self.length, self.packing = sequence.q, length, BitPacking(sequence.q)
        if isinstance(sequence, Word) and length > len(sequence):
            raise InputError(
                f"the acyclic sequence has {len(sequence)} symbols, too few for a read of {length}"
            )
        require_storable(length, "a read")
        text = sequence.unrolled(n=length)
        self.views = views = [text, *(mirror.table[text[::-1]] for mirror in mirrors)]
        self.may_turn = len(mirrors) == 1
        self.stride, positions = len(text), len(text) - length + 1
        self.count = positions * len(views)
        if self.count < 2:
            raise InputError(f"the track has only one read of {length} symbols, so no distance")
        self.offsets = np.arange(0, length, self.packing.cells)
        if self.count * len(self.offsets) > MAX_SYMBOLS:
            raise LimitError(
                f"{self.count:,} reads of {length} symbols are past the limit for a distance"
            )
        self.words = self.packing.from_each(np.concatenate(views))
        self.starts = np.add.outer(self.stride * np.arange(len(views)), range(positions)).ravel()
        self.whole = self.packing.masks(np.ones(length, dtype=bool))
        draw = random.Random(0)
        self.factors = [np.uint64(draw.getrandbits(64) | 1) for _ in self.offsets]
        self.best, self.pair = length, (0, 0)
        self.work, self.limit = 0.0, MAX_WORK

    def is_at_least(self, wanted: int) -> bool:
        """Whether the least distance is `wanted` or more, which a single covering settles."""
        covering = self._cheapest(wanted - 1)
        # If a yes is sure to cost too much, look only briefly for a pair that says no.
        if self._cost(covering, at_best=True) > MAX_WORK:
            self.limit = MAX_WORK // 16
        for is_kept in covering.masks(self.length):
            self.compare_under(is_kept, wanted - 1)
            if self.best < wanted:
                return False
        return True

    def longest_near_stretch(self, wanted: int) -> int:
        """Slide the two reads of `pair` along together: how long can they be, and stay too near?"""
        m = len(self.sequence)
        (ours, i), (theirs, j) = (divmod(start, self.stride) for start in self.pair)
        u, v = self.views[ours][:m], self.views[theirs][:m]
        if isinstance(self.sequence, Ring):
            places = np.flatnonzero(u != np.roll(v, i - j))
            turns, further = np.divmod(np.arange(len(places)) + wanted, len(places))
            return int((places[further] + m * turns - places).max()) - 1
        overlap = m - abs(i - j)
        differ = u[max(i - j, 0) :][:overlap] != v[max(j - i, 0) :][:overlap]
        places = np.concatenate([[-1], np.flatnonzero(differ), np.full(wanted, overlap)])
        return int((places[wanted:] - places[:-wanted]).max()) - 1

    def next_covering(self, least: int) -> Covering:
        """One that settles the matter, if that is cheap beside a cautious step; else that step."""
        cautious, final = self._cheapest(least), self._cheapest(self.best - 1)
        return final if self._cost(final) <= 2 * self._cost(cautious) + self.work else cautious

    def compare_under(self, is_kept: Array, least: float) -> None:
        """Compare all reads that agree under the mask, unless a pair as near as `least` shows."""
        self._spend(self.count * (_SORTING + _FETCHING * len(self.offsets)), least)
        starts, is_first = self._grouped(self.packing.masks(is_kept))
        edges = np.append(np.flatnonzero(is_first), len(starts))
        group, per_block = 0, max(1, _BLOCK // len(self.offsets))
        while edges[group] < len(starts) and self.best > least:
            end = min(int(np.searchsorted(edges, edges[group] + per_block)), len(edges) - 1)
            largest = int(np.diff(edges[group : end + 1]).max())
            self._compare(starts[edges[group] : edges[end]], largest, least)
            group = end

    def _grouped(self, masks: Array) -> tuple[Array, Array]:
        """The reads whose masked hash is shared, in groups, and which is the first of its group."""
        keys = np.zeros(self.count, dtype=np.uint64)
        for offset, mask, factor in zip(self.offsets, masks, self.factors, strict=True):
            kept = self.words[offset:].take(self.starts) & mask
            keys += (kept ^ kept >> np.uint64(31)) * factor
        place_bits = np.uint64(len(self.words).bit_length())
        entries = keys >> place_bits << place_bits | self.starts.view(np.uint64)
        entries.sort()
        keys = entries >> place_bits
        is_first = np.concatenate([[True], keys[1:] != keys[:-1], [True]])
        is_shared = ~(is_first[:-1] & is_first[1:])
        starts = (entries ^ keys << place_bits)[is_shared]
        return starts.view(np.int64), is_first[:-1][is_shared]

    def _compare(self, starts: Array, largest: int, least: float) -> None:
        """Each read with the next `largest` - 1. One from another group does no harm."""
        reads = self.words[starts + self.offsets[:, None]] & self.whole[:, None]
        total = np.min_scalar_type(self.length)
        for gap in range(1, largest):
            self._spend(reads.size - gap * len(reads), least)
            differ = self.packing.count_nonzero(reads[:, gap:] ^ reads[:, :-gap])
            distances = differ.sum(axis=0, dtype=total)
            if distances.min() >= self.best:
                continue
            # Two mirrors of one stretch have the same position and direction.
            ours, theirs = starts[gap:], starts[:-gap]
            is_twin = (abs(ours - theirs) == self.stride) & (
                np.minimum(ours, theirs) >= self.stride
            )
            distances[is_twin] = self.length
            if distances[k := distances.argmin()] < self.best:
                self.best, self.pair = int(distances[k]), (int(ours[k]), int(theirs[k]))
            if self.best <= least:
                return

    def _cheapest(self, d: int) -> Covering:
        ranks = range(1, min(d + 1, _MAX_RANK) + 1)
        coverings = [Covering(math.ceil((d + 1) / rank), rank, self.may_turn) for rank in ranks]
        return min([Covering(0, 0, False), *coverings], key=self._cost)

    def _cost(self, covering: Covering, *, at_best: bool = False) -> float:
        """An estimate, as if the symbols were random; or else the work that is unavoidable."""
        labels: int = 2**covering.rank - 1
        masks, kept = 1, 0.0
        if covering.parts:
            masks = covering.parts_used * labels
            kept = self.length / covering.parts * (labels + 1) / (2 * labels)
        partners = self.count * math.pow(self.q, -kept)
        if at_best:
            partners = 0 if covering.parts else (self.count - 1) / 2
        return masks * self.count * (_SORTING + len(self.offsets) * (_FETCHING + partners))

    def _spend(self, work: int, least: float) -> None:
        if self.progress and -self.work % _REPORTED_WORK < work:
            self.progress(
                f"trying reads of {self.length} cells for a distance above {least}: "
                f"{self.work / MAX_WORK:.0%} of the limit on work is used"
            )
        self.work += work
        if self.work > self.limit:
            raise LimitError(
                f"the distance at length {self.length} is at least {least} and at most "
                f"{self.best}, and to settle it is past the limit on work: try a shorter read"
            )
