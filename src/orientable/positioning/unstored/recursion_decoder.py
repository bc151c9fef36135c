"""Computing symbols and locating windows in a result of the D recursion, without storing it.

The moments of a prefix of one sequence give the symbol and the moments of the sequence above, so
one pass up through the steps gives any symbol.
"""

from collections.abc import Hashable

import numpy as np

from orientable.algebra.symbol_arrays import Array
from orientable.common.limits import MAX_UNSTORED_N, integer
from orientable.constructions.paper.lempel_recursion import Recursion

from ..symbol_sources import StoredSymbols
from .computed_symbols import ComputedSymbols
from .moments import Prefixes
from .step_decoder import StepDecoder

_BATCH = 1024  # reads that go up together, whose polynomials then fit the cache
_FEW = 3  # reads, which go up faster one by one


class RecursionDecoder(ComputedSymbols):
    """The source for a recursion, in which each sequence is the lift of the one before."""

    def __init__(self, recursion: Recursion, acyclic: bool) -> None:
        self.n = integer(recursion.n, "for a sequence too long to store, n", limit=MAX_UNSTORED_N)
        super().__init__(recursion.q, self.n, recursion.period, acyclic)
        self.identity: Hashable = recursion
        self.starter = StoredSymbols(recursion.starter, recursion.starter_order)
        levels = list(recursion._levels())
        self.prefixes = Prefixes(self.starter.symbols, len(levels) + 1, self.q)
        self.step_decoders: list[StepDecoder] = []
        whole = self.prefixes.moments(len(recursion.starter))
        for level in levels:
            self.step_decoders.append(StepDecoder(level, whole, self.q, recursion.beta))
            whole = self.step_decoders[-1].moments_of_all()

    def stretch(self, start: int, length: int) -> Array:
        if self.acyclic:
            length = min(length, self.length - start)
        path = self._path_down(start % self.period, len(self.step_decoders))
        symbols, moments = self.starter.stretch(path[0], length), self.prefixes.moments(path[0])
        for step_decoder, i in zip(self.step_decoders, path[1:], strict=True):
            state = step_decoder.state(i, moments)
            symbols, moments = step_decoder.lift(symbols, i, int(state[0])), state[1:]
        return symbols

    def find(self, read: Array) -> int | None:
        position = self._only_place_for(read[: self.n])
        if position is None or not np.array_equal(self.stretch(position, len(read)), read):
            return None
        return position

    def find_all(self, reads: Array) -> tuple[Array, Array]:
        positions, found = np.zeros(len(reads), dtype=object), np.zeros(len(reads), dtype=bool)
        is_left = np.ones(len(reads), dtype=bool)
        is_worth_tables = len(reads) > max(_FEW, self.q)  # which cost about as much as q reads
        for start in range(0, len(reads), _BATCH) if is_worth_tables else ():
            rows = slice(start, start + _BATCH)
            positions[rows], found[rows], is_left[rows] = self._find_together(reads[rows])
        for row in np.flatnonzero(is_left):
            position = self.find(reads[row])
            positions[row], found[row] = position or 0, position is not None
        return positions, found

    def _only_place_for(self, window: Array) -> int | None:
        """Where `window` stands, if it stands anywhere. The caller reads it back."""
        firsts: list[int] = []
        for step_decoder in reversed(self.step_decoders):
            position = step_decoder.by_longest_run(window)
            if position is not None:
                break
            firsts.append(int(window[0]))
            window = step_decoder.image(window)
        else:
            if (position := self.starter.find(window)) is None:
                return None
        path = self._path_down(position, len(self.step_decoders) - len(firsts))
        moments = self.prefixes.moments(path[0])
        for height, step_decoder in enumerate(self.step_decoders, 1):
            if height == len(path):
                path.append(
                    step_decoder.position(step_decoder.turn_of(firsts.pop(), moments), path[-1])
                )
            moments = step_decoder.state(path[height], moments)[1:]
        return path[-1]

    def _path_down(self, position: int, height: int) -> list[int]:
        """The positions under one at this height, from the starter's up to itself."""
        path = [position]
        for step_decoder in reversed(self.step_decoders[:height]):
            path.append(step_decoder.source(path[-1])[1])
        return path[::-1]

    def _find_together(self, reads: Array) -> tuple[Array, Array, Array]:
        """Positions, which reads were found, and which are left for `find` to settle.

        Every insertion, and the end of an acyclic sequence, stands over the starter's seam. Clear
        of that, a stretch is fixed by its image in the starter and its first symbol at each step.
        """
        images, firsts = np.ascontiguousarray(reads.T), []
        for step_decoder in reversed(self.step_decoders):
            firsts.append(images[0])
            images = step_decoder.image(images)
        below, found = self.starter.find_all(images.T)
        is_at_seam = (below == 0) | (below + len(images) >= len(self.starter.symbols))
        is_left = (found & is_at_seam) | self._has_lengthened_run(images)
        found &= ~is_left
        positions = np.zeros(len(reads), dtype=object)
        if found.any():
            positions[found] = self._climb(below[found], [row[found] for row in firsts[::-1]])
        return positions, found, is_left

    def _has_lengthened_run(self, images: Array) -> Array:
        """Under a run that an insertion lengthened lies a longer zero run than the starter has."""
        if not self.step_decoders:
            return np.zeros(images.shape[1], dtype=bool)
        run, longest = np.zeros((2, images.shape[1]), dtype=np.int64)
        for symbols in images:
            run = np.where(symbols == 0, run + 1, 0)
            longest = np.maximum(longest, run)
        return np.asarray(longest > self.step_decoders[0].level.zero_run)

    def _climb(self, below: Array, firsts: list[Array]) -> Array:
        """The positions on top, from those in the starter and the first symbols at each step."""
        moments, powers = self.prefixes.batch(below)
        positions = below.astype(object)
        for step_decoder, symbols in zip(self.step_decoders, firsts, strict=True):
            starts, moments, powers = step_decoder.climb(symbols, moments, powers)
            positions += starts
        return positions
