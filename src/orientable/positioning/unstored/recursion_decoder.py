"""Computing symbols and locating windows in a result of the D recursion, without storing it.

The moments of a prefix of one sequence give the symbol and the moments of the sequence above, so
one pass up through the steps gives any symbol.
"""

import functools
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
        self.zero_run = levels[0].zero_run if levels else self.n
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
        to_firsts, taps = self._descent
        image = (np.correlate(read, taps) % self.q).astype(read.dtype)
        below = self.starter.find(image)
        if below is not None:
            firsts = to_firsts @ read[: len(to_firsts)] % self.q
            position: int | None = self._position_on_top(below, firsts.tolist())
            if not self._is_at_seam(below, len(image)):
                return position
        elif not self._has_lengthened_run(image):
            return None
        elif len(read) > self.n:
            position = self.find(read[: self.n])
        else:
            position = self._place_by_run(read)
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

    def _descend(self, words: Array) -> tuple[list[Array], Array]:
        """The first symbol of each column at each step, from the top down, and its last image."""
        firsts = []
        for step_decoder in reversed(self.step_decoders):
            firsts.append(words[0])
            words = step_decoder.image(words)
        return firsts, words

    @functools.cached_property
    def _descent(self) -> tuple[Array, Array]:
        """`_descend` is linear: the matrix that gives the first symbols, and the image's rule."""
        steps = len(self.step_decoders)
        firsts, (taps,) = self._descend(np.eye(steps + 1, dtype=np.int64))
        return np.array(firsts, dtype=np.int64).reshape(steps, steps + 1)[:, :steps], taps

    def _place_by_run(self, window: Array) -> int | None:
        """Where a window with a lengthened run stands, if anywhere. The caller reads it back."""
        firsts: list[int] = []
        for step_decoder in reversed(self.step_decoders):
            if (position := step_decoder.by_longest_run(window)) is not None:
                return self._position_on_top(position, firsts)
            firsts.append(int(window[0]))
            window = step_decoder.image(window)
        return None

    def _position_on_top(self, position: int, firsts: list[int]) -> int:
        """From a position some steps down, and the first symbols above it, from the top down."""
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
        """Positions, which reads were found, and which are left for `find` to settle."""
        firsts, images = self._descend(np.ascontiguousarray(reads.T))
        below, found = self.starter.find_all(images.T)
        is_left = (found & self._is_at_seam(below, len(images))) | self._has_lengthened_run(images)
        found &= ~is_left
        positions = np.zeros(len(reads), dtype=object)
        if found.any():
            positions[found] = self._climb(below[found], [row[found] for row in firsts[::-1]])
        return positions, found, is_left

    def _is_at_seam(self, below: Array | int, length: int) -> Array | bool:
        """Whether a stretch of the starter touches the place where its period begins again.

        Every insertion, and the end of an acyclic sequence, stands over that seam. Clear of it, a
        stretch on top is fixed by its image in the starter and its first symbol at each step.
        """
        return (below == 0) | (below + length >= len(self.starter.symbols))

    def _has_lengthened_run(self, images: Array) -> Array:
        """Under a run that an insertion lengthened lies a longer zero run than the starter has."""
        is_run = images == 0
        for _ in range(self.zero_run):
            is_run = is_run[1:] & is_run[:-1]
        return np.asarray(is_run.any(axis=0))

    def _climb(self, below: Array, firsts: list[Array]) -> Array:
        """The positions on top, from those in the starter and the first symbols at each step."""
        moments, powers = self.prefixes.batch(below)
        positions = below.astype(object)
        for step_decoder, symbols in zip(self.step_decoders, firsts, strict=True):
            starts, moments, powers = step_decoder.climb(symbols, moments, powers)
            positions += starts
        return positions
