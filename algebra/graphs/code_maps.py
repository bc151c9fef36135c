"""Maps on words, coded as integers in base q, in tables small enough for the processor's cache."""

from typing import NamedTuple, TypeAlias

import numpy as np

from ..mirrors import Mirror
from ..symbol_arrays import Array

Codes: TypeAlias = Array | list[int] | int


class CodeMap(NamedTuple):
    """Sends the code h * len(low) + l to high[h] + low[l].

    The mirror of a word is that of its second half, followed by that of its first. So two tables
    of about q^(n/2) entries serve for one of q^n, in which nearly every look-up would miss.
    """

    high: Array
    low: Array

    @classmethod
    def of_mirror(cls, mirror: Mirror, n: int) -> "CodeMap":
        """The mirror of each word of n symbols, where q^n < 2^31."""
        first_half = n // 2
        high, low = mirror.codes(n=first_half), mirror.codes(n=n - first_half)
        return cls(high, low * mirror.q**first_half)

    @classmethod
    def of_table(cls, images: Array) -> "CodeMap":
        """Any map at all."""
        return cls(np.zeros(1, dtype=images.dtype), images)

    @property
    def size(self) -> int:
        return len(self.high) * len(self.low)

    def of(self, codes: Codes) -> Array:
        whole, width = np.asarray(codes, dtype=np.intp), len(self.low)
        upper = whole // width
        return np.asarray(self.high[upper] + self.low[whole - upper * width])

    def table(self) -> Array:
        """The image of every code, in a new array."""
        return np.add.outer(self.high, self.low).ravel()

    def is_fixed(self) -> Array:
        """For each code, whether it is its own image."""
        width = len(self.low)
        high_gain = self.high - np.arange(0, self.size, width, dtype=np.int32)
        low_loss = np.arange(width, dtype=np.int32) - self.low
        return np.equal.outer(high_gain, low_loss).ravel()
