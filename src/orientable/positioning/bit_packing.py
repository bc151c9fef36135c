"""Packing symbols into 64-bit words, so that many of them can be compared at once."""

import numpy as np

from orientable.algebra.symbol_arrays import Array


class BitPacking:
    """Gives each symbol a fixed number of bits in a word, with the first symbol in the lowest."""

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
