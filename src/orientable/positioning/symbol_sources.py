"""The interface through which a track gets its symbols, and its form for stored sequences."""

import functools
from collections.abc import Hashable
from typing import Protocol

import numpy as np

from orientable.algebra.sequences import Ring, Word
from orientable.algebra.symbol_arrays import Array

from .window_index import WindowIndex


class Source(Protocol):
    """A valid sequence of order n, read in its own direction only."""

    stored: bool
    identity: Hashable  # equal only for the same symbols

    def whole(self, purpose: str) -> Ring | Word:
        """All the symbols, or a `LimitError` that ends with what they were needed for."""

    def stretch(self, start: int, length: int) -> Array:
        """`length` symbols from `start` on; fewer, if a tape ends first."""

    def __getitem__(self, index: int | slice) -> int | Word:
        """As for a `Ring` or a `Word`."""

    def find(self, read: Array) -> int | None:
        """The position of n or more symbols, if all of them are there."""

    def find_all(self, reads: Array) -> tuple[Array, Array]:
        """A position for each row, and whether all of the row is there."""


class StoredSymbols:
    """A source that holds its symbols."""

    stored = True

    def __init__(self, sequence: Ring | Word, n: int) -> None:
        self.sequence, self.n = sequence, n
        self.identity: Hashable = sequence
        self.symbols = sequence.array

    @functools.cached_property
    def index(self) -> WindowIndex:
        """The index of windows, built at the first look-up because printing does not need it."""
        return WindowIndex(self.sequence, self.n)

    def whole(self, purpose: str) -> Ring | Word:
        return self.sequence

    def stretch(self, start: int, length: int) -> Array:
        if 0 <= start <= len(self.symbols) - length or isinstance(self.sequence, Word):
            return self.symbols[start : start + length]
        return self.sequence.stretch(start, length).array

    def __getitem__(self, index: int | slice) -> int | Word:
        return self.sequence[index]

    def find(self, read: Array) -> int | None:
        if len(read) == self.n:
            return self.index.find(read)
        position = self.index.find(read[: self.n])
        if position is None or self.stretch(position, len(read)).tobytes() != read.tobytes():
            return None
        return position

    def find_all(self, reads: Array) -> tuple[Array, Array]:
        starts, found = self.index.find_all(reads[:, : self.n])
        length = reads.shape[1]
        if isinstance(self.sequence, Word):
            found &= starts + length <= len(self.symbols)
        rest = (starts[:, None] + np.arange(self.n, length)) % len(self.symbols)
        found &= (self.symbols[rest] == reads[:, self.n :]).all(axis=1)
        return starts, found
