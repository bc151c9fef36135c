"""Shortening a valid sequence to a given size or weight, keeping the words that it must hold."""

from collections.abc import Callable, Iterator

import numpy as np

from orientable.algebra.graphs.euler_circuits import subcircuits, walk_weights, without_subcircuit
from orientable.algebra.mirrors import Mirror
from orientable.algebra.sequences import Ring, Word
from orientable.algebra.string_search import places_in
from orientable.algebra.symbol_arrays import Array, prefix_sums
from orientable.algebra.weights import weight
from orientable.common.compiling import kernel

from ..deadline import Deadline
from ..side_conditions import Conditions, place_of

LONG = 2**18  # past so many symbols, the subcircuits are sampled, since to list all takes a sort
SHORT = 2**8  # the most windows that are cut from a long sequence at once, to mend its weight
SLOT_BITS = 18  # the tables of the sample have 2^18 slots, so they stay in the processor's cache


class Shortener:
    """A random search for parts to cut from a sequence, so that the rest meets the conditions."""

    def __init__(self, conditions: Conditions, mirror: Mirror, n: int, seed: int = 0) -> None:
        self.conditions, self.mirror, self.n = conditions, mirror, n
        self._random = np.random.RandomState(seed)

    def ring_of_period(
        self, period: int, tour: Callable[[int], Ring], deadline: Deadline
    ) -> Ring | None:
        """Cut subcircuits at random until the rest can be cut exactly, or else take a new tour."""
        ring = tour(0)
        if len(ring) < period:
            return None
        for attempt in range(max(12, min(150, 2**23 // len(ring)))):
            rest = tour(attempt) if attempt else ring
            if len(rest) == period and self._passes(rest):
                return rest
            for _ in range(6 if len(rest) > period else 0):
                excess = len(rest) - period
                deadline.report(f"cutting {excess:,} windows, attempt {attempt + 1}")
                starts, lengths, weights = self._subcircuits(rest, excess)
                for cut in self._exact_cuts(rest, excess, starts, lengths, weights):
                    if self._passes(cut):
                        return cut
                shorter = np.flatnonzero(lengths < excess)
                if not len(shorter) or (attempt and deadline.expired):
                    break
                if len(rest) > LONG:  # leave so little to cut that the next sample misses nothing
                    aim = excess - self._random.randint(min(excess, 2**SLOT_BITS // 2))
                    k = shorter[np.abs(lengths[shorter] - aim).argmin()]
                else:  # a short cut leaves the sequence dense, and so rich in subcircuits
                    k = min(self._random.choice(shorter, 8), key=lengths.__getitem__)
                rest = without_subcircuit(rest, int(starts[k]), int(lengths[k]))
            if deadline.expired:
                break
        return None

    def longest_ring_in(self, ring: Ring) -> Ring | None:
        """The sequence or its mirror, or else what a few short cuts leave with the right weight."""
        found = [whole for whole in (ring, self.mirror(ring)) if self._passes(whole)]
        if found or self.conditions.weight is None:
            return found[0] if found else None
        for _ in range(3):
            starts, lengths, weights = self._subcircuits(ring, SHORT)
            mends = self._mends(ring, weights)
            for k in np.flatnonzero(mends)[lengths[mends].argsort(kind="stable")][:4]:
                if self._passes(cut := without_subcircuit(ring, int(starts[k]), int(lengths[k]))):
                    found.append(cut)
                    break
            if not len(lengths):
                break
            k = self._random.choice(np.flatnonzero(lengths == lengths.min()))
            ring = without_subcircuit(ring, int(starts[k]), int(lengths[k]))
        return max(found, key=len, default=None)

    def stretch_in(self, sequence: Ring | Word, lengths: range) -> Word | None:
        """A stretch of the first of these lengths that meets the conditions."""
        most = len(sequence)
        if isinstance(sequence, Ring):  # it can be opened anywhere
            most += self.n - 1
            sequence = sequence.stretch(0, len(sequence) + most - 1)
        shared = sequence[len(sequence) - min(lengths) : min(lengths)]  # by all the stretches
        if min(lengths) > len(sequence) // 2 and self.conditions.forbidden_part(
            shared, self.mirror
        ):
            return None
        sums = prefix_sums(sequence.array, q=sequence.q).astype(np.int64)
        places = [self._places(word, sequence) for word in self.conditions.containing]
        for length in (length for length in lengths if self.n <= length <= most):
            starts = np.arange(len(sequence) - length + 1)
            fits = self.conditions.allows_weight(sums[starts + length] - sums[starts], sequence.q)
            for word, found in zip(self.conditions.containing, places, strict=True):
                nearest = np.append(found, len(sequence))[np.searchsorted(found, starts)]
                fits &= nearest + len(word) <= starts + length
            for start in self._random.permutation(starts[fits])[:4].tolist():
                if self._passes(stretch := sequence[start : start + length]):
                    return stretch
        return None

    def _passes(self, sequence: Ring | Word) -> bool:
        return not self.conditions or self.conditions.breach(sequence, self.mirror) is None

    def _exact_cuts(
        self, ring: Ring, excess: int, starts: Array, lengths: Array, weights: Array
    ) -> Iterator[Ring]:
        """What is left by a few ways to cut `excess` windows that give a good weight."""
        for k in np.flatnonzero(self._mends(ring, weights) & (lengths == excess))[:4]:
            yield without_subcircuit(ring, int(starts[k]), excess)
        if len(ring) <= LONG:
            return
        # A sample seldom has the very length, but it has many pairs that add up to it.
        order = lengths.argsort(kind="stable")
        partners = order[np.searchsorted(lengths[order], excess - lengths, side="right") - 1]
        gaps = (starts[partners] - starts - lengths) % len(ring)
        fits = (lengths + lengths[partners] == excess) & (gaps + excess <= len(ring))
        for k in np.flatnonzero(fits & self._mends(ring, weights + weights[partners]))[:4]:
            rest = without_subcircuit(ring, int(starts[k]), int(lengths[k]))
            yield without_subcircuit(rest, int(gaps[k]), excess - int(lengths[k]))

    def _sample(self, ring: Ring, most: int) -> tuple[Array, Array]:
        """Starts and lengths of some subcircuits, with as many lengths up to `most` as can be."""
        codes, places, starts, lengths = np.full((4, 2**SLOT_BITS), -1, dtype=np.int64)
        # So few words are looked at that those within `most` places fill half of the slots.
        shift = 62 - max(SLOT_BITS, most.bit_length() + 1)
        mixer = int(self._random.randint(2**61, dtype=np.int64)) * 2 + 1
        fill = kernel(sample_subcircuits, (len(ring) + most) // 2, allocates=False)
        fill(ring.array, ring.q, self.n - 1, most, mixer, shift, codes, places, starts, lengths)
        return starts[lengths > 0], lengths[lengths > 0]

    def _subcircuits(self, ring: Ring, most: int) -> tuple[Array, Array, Array]:
        """The subcircuits that spare the contained words, with their weights if those matter.

        Of a long sequence, only a sample of those with at most `most` windows.
        """
        m = len(ring)
        starts, lengths = self._sample(ring, most) if m > LONG else subcircuits(ring, self.n)
        for word in self.conditions.containing:
            place = place_of(word, ring, self.mirror)
            after_cut = ((place or 0) - starts - lengths) % m
            spares = (place is not None) & (after_cut + len(word) <= m - lengths + self.n - 1)
            starts, lengths = starts[spares], lengths[spares]
        if self.conditions.weight is None:
            return starts, lengths, np.zeros_like(lengths)
        return starts, lengths, walk_weights(ring, starts, lengths)

    def _mends(self, ring: Ring, weights: Array) -> Array:
        """For each of these weights, whether the sequence has a good weight once that is cut."""
        whole = 0 if self.conditions.weight is None else weight(ring)
        return self.conditions.allows_weight(whole - weights, ring.q)

    def _places(self, word: Word, text: Word) -> Array:
        """Where the word or its mirror starts, in order."""
        forward, backward = (places_in(text.array, x.array) for x in (word, self.mirror(word)))
        return np.union1d(forward, backward)


def sample_subcircuits(
    symbols: Array,
    q: int,
    overlap: int,
    most: int,
    mixer: int,
    shift: int,
    codes: Array,
    places: Array,
    starts: Array,
    lengths: Array,
) -> None:
    """Go round the sequence, and note where a word of `overlap` symbols recurs within `most`.

    A word is looked at only if its hash is a slot of `codes` and `places`, which then hold it for
    `most` places. Each slot of `starts` and `lengths` is for a narrow range of lengths, so the
    lengths that are common in a regular sequence cannot crowd out the others.
    """
    m, slots, top = len(symbols), len(codes), q**overlap
    code = 0
    for i in range(overlap):
        code = code * q + symbols[i % m]
    here, ahead = 0, overlap % m
    for i in range(m + most):
        slot = (code * mixer & (2**62 - 1)) >> shift  # the same bits, whether or not it overflows
        if slot < slots:
            length = i - places[slot]
            if codes[slot] < 0 or length > most:
                codes[slot], places[slot] = code, i
            elif codes[slot] == code:
                k = ((length - 1) * slots + slot) // most
                if lengths[k] < 0:
                    starts[k], lengths[k] = places[slot] % m, length
        code = code * q + (symbols[ahead] - symbols[here] * top)
        here = here + 1 if here + 1 < m else 0
        ahead = ahead + 1 if ahead + 1 < m else 0
