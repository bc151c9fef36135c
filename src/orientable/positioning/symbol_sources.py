"""How a track gets its symbols and finds its windows, and the index for a stored sequence."""

import bisect
import functools
import random
from collections.abc import Hashable
from typing import Protocol

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from orientable.algebra.sequences import Ring, Symbols, Word
from orientable.algebra.symbol_arrays import Array

_LOW = np.uint64(2**32 - 1)
_POSITION, _HASH = int(_LOW), int(~_LOW)  # the same masks, for one window


class Source(Protocol):
    """A valid sequence of order n, read in its own direction only."""

    stored: bool
    identity: Hashable  # equal only for the same symbols

    def whole(self, purpose: str) -> Ring | Word:
        """All the symbols, or a `LimitError` that ends with what they were needed for."""

    def stretch(self, start: int, length: int) -> Array:
        """`length` symbols from `start` on; fewer, if an acyclic sequence ends first."""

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
    def index(self) -> "WindowIndex":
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


class WindowIndex:
    """A sorted table of entries: the hash of a window in the high half, its position in the low.

    That is eight bytes for each position. The hash only proposes, and the symbols decide.
    """

    def __init__(self, sequence: Symbols, n: int) -> None:
        self.n, self.text = n, sequence.unrolled(n=n)
        self.windows = sliding_window_view(self.text, n)
        generator = random.Random(0)
        self.factors = np.array([generator.getrandbits(64) for _ in range(n)], dtype=np.uint64)

    @functools.cached_property
    def entries(self) -> Array:
        entries = self._hashes(self.windows)
        entries |= np.arange(len(entries), dtype=np.uint32)
        entries.sort()
        return entries

    @functools.cached_property
    def _directory(self) -> tuple[memoryview, memoryview, int]:
        """The entries; where those with the same top bits start; and the shift to those bits.

        The items of a memoryview are Python's integers, which for one window are the quicker.
        """
        top_bits = min(len(self.entries).bit_length() // 2 + 6, 16)
        least = np.arange(2**top_bits, dtype=np.uint64) << np.uint64(64 - top_bits)
        starts = np.append(np.searchsorted(self.entries, least), len(self.entries))
        return self.entries.data, starts.astype(np.uint32).data, 64 - top_bits

    def find(self, window: Array) -> int | None:
        """The position of one window, if it is there."""
        entries, starts, shift = self._directory
        wanted = int(self.factors.dot(window)) & _HASH
        end = starts[(wanted >> shift) + 1]
        slot = bisect.bisect_left(entries, wanted, starts[wanted >> shift], end)
        while slot < end and (position := entries[slot] - wanted) <= _POSITION:
            if self.text[position : position + self.n].tobytes() == window.tobytes():
                return position
            slot += 1
        return None

    def find_all(self, windows: Array) -> tuple[Array, Array]:
        """A position for each row, and whether the row was found there."""
        hashes = self._hashes(windows)
        positions, found = np.zeros(len(windows), np.int64), np.zeros(len(windows), bool)
        rows, slots = np.arange(len(windows)), np.searchsorted(self.entries, hashes)
        while len(rows):
            entries = self.entries.take(slots, mode="clip")
            alive = (slots < len(self.entries)) & (entries & ~_LOW == hashes[rows])
            rows, slots = rows[alive], slots[alive]
            positions[rows] = entries[alive] & _LOW
            found[rows] = equal = (self.windows[positions[rows]] == windows[rows]).all(axis=1)
            rows, slots = rows[~equal], slots[~equal] + 1
        return positions, found

    def _hashes(self, windows: Array) -> Array:
        hashes = np.empty(len(windows), dtype=np.uint64)
        block = 2**16 // windows.shape[1]
        for start in range(0, len(windows), block):
            hashes[start : start + block] = windows[start : start + block] @ self.factors
        hashes &= ~_LOW
        return hashes
