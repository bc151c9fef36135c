"""Computing symbols and locating reads in a sequence of pieces, without storing it."""

from collections.abc import Hashable

import numpy as np

from orientable.algebra.symbol_arrays import Array
from orientable.constructions.pieces.base_kernels import ABSENT
from orientable.constructions.pieces.pieced_sequence import PiecedSequence

from .computed_symbols import ComputedSymbols


class PieceDecoder(ComputedSymbols):
    """The source for a sequence of pieces."""

    def __init__(self, pieces: PiecedSequence, acyclic: bool) -> None:
        super().__init__(pieces.q, pieces.n, pieces.period, acyclic)
        self.pieces = pieces
        self.identity: Hashable = pieces.q, pieces.digest

    def stretch(self, start: int, length: int) -> Array:
        return self.pieces.stretch(
            start, min(length, self.length - start) if self.acyclic else length
        )

    def find(self, read: Array) -> int | None:
        position = int(self.pieces.positions_of(read[np.newaxis, : self.n])[0])
        if position == ABSENT:
            return None
        is_there = len(read) == self.n or np.array_equal(self.stretch(position, len(read)), read)
        return position if is_there else None

    def find_all(self, reads: Array) -> tuple[Array, Array]:
        """A longer read is there if some windows that cover it stand in the right places."""
        positions, last = self.pieces.positions_of(reads[:, : self.n]), reads.shape[1] - self.n
        found = positions != ABSENT
        for k in range(last, 0, -self.n):
            later = self.pieces.positions_of(reads[:, k : k + self.n])
            found &= later == (positions + k if self.acyclic else (positions + k) % self.period)
        return positions, found
