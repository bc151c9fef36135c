"""Shortening a valid sequence to a given size or weight, keeping the words that it must hold."""

from collections.abc import Callable

import numpy as np

from orientable.algebra.graphs.euler_circuits import subcircuits, walk_weights, without_subcircuit
from orientable.algebra.mirrors import Mirror
from orientable.algebra.sequences import Ring, Word
from orientable.algebra.string_search import places_in
from orientable.algebra.symbol_arrays import Array, prefix_sums
from orientable.algebra.weights import weight

from ..deadline import Deadline
from ..side_conditions import Conditions, place_of


class Shortener:
    """A random search for parts to cut from a sequence, so that the rest meets the conditions."""

    def __init__(self, conditions: Conditions, mirror: Mirror, n: int, seed: int = 0) -> None:
        self.conditions, self.mirror, self.n = conditions, mirror, n
        self._random = np.random.RandomState(seed)

    def ring_of_period(
        self, period: int, tour: Callable[[int], Ring], deadline: Deadline
    ) -> Ring | None:
        """Cut subcircuits at random until one is just long enough, or else take a new tour."""
        ring = tour(0)
        if len(ring) < period:
            return None
        for attempt in range(max(12, min(150, 2**23 // len(ring)))):
            deadline.report(f"cutting {len(ring) - period:,} windows, attempt {attempt + 1}")
            if attempt and deadline.expired:
                break
            rest = tour(attempt) if attempt else ring
            if len(rest) == period and self._passes(rest):
                return rest
            for _ in range(6):
                starts, lengths, mends = self._subcircuits(rest)
                excess = len(rest) - period
                for k in np.flatnonzero(mends & (lengths == excess))[:4]:
                    if self._passes(cut := without_subcircuit(rest, int(starts[k]), excess)):
                        return cut
                shorter = np.flatnonzero(lengths < excess)
                if not len(shorter):
                    break
                # A short cut leaves the sequence dense, and so rich in subcircuits.
                k = min(self._random.choice(shorter, 8), key=lengths.__getitem__)
                rest = without_subcircuit(rest, int(starts[k]), int(lengths[k]))
        return None

    def longest_ring_in(self, ring: Ring) -> Ring | None:
        """The sequence or its mirror, or else what a few short cuts leave with the right weight."""
        found = [whole for whole in (ring, self.mirror(ring)) if self._passes(whole)]
        if found or self.conditions.weight is None:
            return found[0] if found else None
        for _ in range(3):
            starts, lengths, mends = self._subcircuits(ring)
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

    def _subcircuits(self, ring: Ring) -> tuple[Array, Array, Array]:
        """The subcircuits that spare the contained words, and whether each leaves a good weight."""
        m, (starts, lengths) = len(ring), subcircuits(ring, self.n)
        for word in self.conditions.containing:
            place = place_of(word, ring, self.mirror)
            after_cut = ((place or 0) - starts - lengths) % m
            spares = (place is not None) & (after_cut + len(word) <= m - lengths + self.n - 1)
            starts, lengths = starts[spares], lengths[spares]
        if self.conditions.weight is None:
            return starts, lengths, np.ones(len(starts), dtype=bool)
        left = weight(ring) - walk_weights(ring, starts, lengths)
        return starts, lengths, self.conditions.allows_weight(left, ring.q)

    def _places(self, word: Word, text: Word) -> Array:
        """Where the word or its mirror starts, in order."""
        forward, backward = (places_in(text.array, x.array) for x in (word, self.mirror(word)))
        return np.union1d(forward, backward)
