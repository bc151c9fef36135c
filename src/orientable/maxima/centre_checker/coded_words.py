"""Words as their codes in base q, with the checker's own mirror."""

import numpy as np
from numpy.typing import NDArray

Codes = NDArray[np.int64]


class CodedWords:
    """The words over an alphabet with the given involution, for sequences of order n."""

    def __init__(self, involution: list[int], n: int) -> None:
        self.q, self.n = len(involution), n
        self._image = np.array(involution, dtype=np.int64)
        self._fixed = np.flatnonzero(self._image == np.arange(self.q))

    def mirror(self, codes: Codes, size: int) -> Codes:
        """The mirrors of words of this many symbols."""
        result = np.zeros_like(codes)
        for _ in range(size):
            result = result * self.q + self._image[self.suffix(codes, 1)]
            codes = codes // self.q
        return result

    def suffix(self, codes: Codes, size: int) -> Codes:
        """The last `size` symbols of each word. This is quicker than NumPy's remainder."""
        return np.asarray(codes - codes // self.q**size * self.q**size)

    def self_mirror(self, size: int) -> Codes:
        """The words of this many symbols that are their own mirror, in increasing order."""
        half = size // 2
        middles = self._fixed if size % 2 else np.zeros(1, dtype=np.int64)
        left = np.arange(self.q**half if len(middles) else 0)
        outer = left * self.q ** (size - half) + self.mirror(left, half)
        return np.asarray((outer[:, None] + middles * self.q**half).ravel())

    def count_centres(self) -> int:
        sizes = [self.n, self.n - 1] if self.q % 2 else [self.n]
        return sum(self.q ** (size // 2) * len(self._fixed) ** (size % 2) for size in sizes)

    def centre_vertices(self) -> Codes:
        return self.self_mirror(self.n - 1) if self.q % 2 else np.zeros(0, dtype=np.int64)

    def symbols(self, code: int, size: int) -> tuple[int, ...]:
        return tuple(int(code) // self.q**place % self.q for place in reversed(range(size)))

    def text(self, code: int, size: int) -> str:
        symbols = map(str, self.symbols(code, size))
        return "".join(symbols) if self.q <= 10 else f"[{' '.join(symbols)}]"


def is_among(codes: Codes, in_order: Codes) -> NDArray[np.bool_]:
    """For each code, whether it is in an array that is in increasing order."""
    if not len(in_order):
        return np.zeros(len(codes), dtype=bool)
    return np.asarray(in_order[in_order.searchsorted(codes) % len(in_order)] == codes)


def distinct(codes: Codes) -> Codes:
    """The different codes, in increasing order. Some versions of `numpy.unique` are much slower."""
    codes = np.sort(codes)
    return codes[np.diff(codes, prepend=-1) > 0]
