"""The base sequence, which has each word or its mirror, and is read and searched without storing.

It lists one necklace from each pair that mirror each other, in lexicographic order, and has the
least period of each. A necklace that is its own mirror is *symmetric*, and is listed too.
"""

import functools
import os
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from typing import TypeVar

import numpy as np

from orientable.algebra.mirrors import Mirror
from orientable.algebra.symbol_arrays import Array, symbol_type
from orientable.common.compiling import expect, kernel

from ..deadline import Deadline
from . import base_kernels
from .base_kernels import Marks, Packing

MOST_MARKS, LEAST_SPACING = 2**22, 32
PART = 2**26  # of the words, for one thread at a time
BATCH = 2**16  # of the words or stretches that are asked for, likewise
GROUP_BITS = 12  # so that the table of mirrors fits the processor's cache

_T = TypeVar("_T")
_U = TypeVar("_U")


def count_symmetric(mirror: Mirror, n: int) -> int:
    """The number of symmetric necklaces, each of which has two axes up to rotation."""
    through_a_symbol = mirror.count_fixed(n=1) * mirror.count_fixed(n=n - 1)
    return (mirror.count_fixed(n=n) + through_a_symbol) // 2


class BaseSequence:
    """The base for one mirror and one order n >= 2. Making it takes one run through it.

    Its words are packed, as in `base_kernels`.
    """

    def __init__(self, mirror: Mirror, n: int, deadline: Deadline) -> None:
        self.q, self.n, self.mirror = mirror.q, n, mirror
        self._symbols = _symbols_in_order(mirror)
        self._labels = np.argsort(self._symbols)
        self._bits = (self.q - 1).bit_length()
        self._shifts = self._bits * np.arange(n)[::-1]
        self.packing = self._made_packing()
        prenecklaces = self.q ** (n + 1) // (n * (self.q - 1))
        self._spacing = max(LEAST_SPACING, prenecklaces // MOST_MARKS)
        self._step_cost = 2 + n // 4  # in the interpreter's microseconds
        expect(prenecklaces * self._step_cost)
        self.marks, self.symmetric = self._run_through(deadline)
        self.length = int(self.marks.positions[-1])

    def packed(self, rows: Array) -> Array:
        """Pack each row of n symbols."""
        return np.asarray(self._labels[rows] @ (1 << self._shifts))

    def packed_codes(self, codes: Array) -> Array:
        """Pack the words that have these codes in base q."""
        words = np.zeros_like(codes)
        for shift in self._shifts[::-1]:
            codes, last = codes // self.q, codes
            words |= self._labels[last - codes * self.q] << shift
        return words

    @functools.cached_property
    def twins(self) -> tuple[Array, Array]:
        """The earlier and the later position of each word that is in the base with its mirror."""
        earlier, later = [np.zeros(0, dtype=np.int64)], [np.zeros(0, dtype=np.int64)]
        turns = np.arange(self.n)
        for k in range(0, len(self.symmetric), BATCH):
            necklaces = self.symmetric[k : k + BATCH, np.newaxis]
            words = base_kernels._rotated(necklaces, turns, self.packing).ravel()
            mirrors = self.mirrors_of(words)
            one, other = (self.positions_of(x[words <= mirrors]) for x in (words, mirrors))
            earlier.append(np.minimum(one, other))
            later.append(np.maximum(one, other))
        return np.concatenate(earlier), np.concatenate(later)

    def mirrors_of(self, words: Array) -> Array:
        return np.asarray(base_kernels._mirror(words, self.packing))

    def tails_of(self, words: Array) -> Array:
        """The vertex, of n - 1 symbols, that each word leaves."""
        return words >> self._bits

    def heads_of(self, words: Array) -> Array:
        """The vertex that each word enters."""
        return np.asarray(words & (1 << self._bits * (self.n - 1)) - 1)

    def siblings_of(self, words: Array, steps: Array) -> Array:
        """Other words that leave the same vertices, with each last label raised by a step."""
        last = words & (1 << self._bits) - 1
        return np.asarray(words - last + (last + steps) % self.q)

    def positions_of(self, words: Array) -> Array:
        """The position of each word, or `ABSENT`."""
        positions = np.empty(len(words), dtype=np.int64)

        def find(rows: slice) -> None:
            work = self._cost(len(words[rows]), 0)
            search = kernel(base_kernels.find, work, allocates=False)
            search(words[rows], self.packing, self.marks, positions[rows])

        _for_each_batch(find, len(words))
        return positions

    def windows_at(self, positions: Array) -> Array:
        words = np.empty(len(positions), dtype=np.int64)

        def read(rows: slice) -> None:
            starts = positions[rows]
            symbols = self.stretches(starts, np.full(len(starts), self.n))
            words[rows] = self.packed(symbols.reshape(-1, self.n))

        _for_each_batch(read, len(positions))
        return words

    def stretches(self, starts: Array, lengths: Array) -> Array:
        """Some stretches, one after another. A negative length asks for a stretch's mirror."""
        symbols = np.empty(int(np.abs(lengths).sum()), dtype=symbol_type(self.q))
        read = kernel(base_kernels.read, self._cost(len(starts), len(symbols)), allocates=False)
        read(np.ascontiguousarray(starts), lengths, self.packing, self.marks, symbols)
        return symbols

    def _cost(self, searches: int, symbols: int) -> int:
        return (searches * (self._spacing + 8) + 4 * symbols // self.n) * self._step_cost

    def _made_packing(self) -> Packing:
        q, n, bits = self.q, self.n, self._bits
        images = np.zeros(1 << bits, dtype=np.int64)
        images[:q] = self._labels[self.mirror.table[self._symbols]]
        group = max(1, GROUP_BITS // bits)
        mirrors = np.zeros(1, dtype=np.int64)
        for place in range(group):
            mirrors = np.add.outer(mirrors, images << place * bits).ravel()
        return Packing(
            q=q,
            n=n,
            bits=bits,
            lists_the_lesser=bool(images[q - 1] == q - 1),
            divisors=sum(1 << p for p in range(1, n + 1) if n % p == 0),
            greatest=int(((q - 1) << self._shifts).sum()),
            group=group,
            groups=-(-n // group),
            mirrors=mirrors,
            symbols=self._symbols,
            involution=self.mirror.table.copy(),
        )

    def _run_through(self, deadline: Deadline) -> tuple[Marks, Array]:
        """The marks, and the symmetric necklaces."""
        words = self.q**self.n
        size = min(PART, -(-words // 64))
        labels = np.arange(0, words, size)[:, np.newaxis] // self.q ** np.arange(self.n)[::-1]
        starts = self.packed(self._symbols[labels % self.q])
        ends = [*starts.tolist(), self.packing.greatest + 1]
        most_symmetric = count_symmetric(self.mirror, self.n)

        def run(k: int) -> tuple[Marks, Array, int]:
            marks = Marks(*np.empty((2, size // self._spacing + 1), dtype=np.int64))
            symmetric = np.empty(min(size, most_symmetric), dtype=np.int64)
            mark = kernel(base_kernels.mark, size * self._step_cost // self.n, allocates=False)
            marked, noted, length = mark(
                ends[k], ends[k + 1], self.packing, self._spacing, marks, symmetric
            )
            return Marks(*(x[:marked].copy() for x in marks)), symmetric[:noted].copy(), length

        marked, positions, symmetric, length = [], [], [], 0
        for marks, necklaces, more in _in_parallel(run, range(len(starts))):
            marked.append(marks.words)
            positions.append(marks.positions + length)
            symmetric.append(necklaces)
            length += more
            deadline.report(f"listing the necklaces: {min(200 * length // words, 100)}%")
        marks = Marks(np.concatenate([*marked, ends[-1:]]), np.concatenate([*positions, [length]]))
        return marks, np.concatenate(symmetric)


def _symbols_in_order(mirror: Mirror) -> Array:
    """The symbols by label. The last is one that the mirror fixes, or else the image of 0."""
    symbols = np.arange(mirror.q, dtype=symbol_type(mirror.q))
    fixed = symbols[mirror.table == symbols]
    last = fixed[-1] if len(fixed) else mirror.table[0]
    return np.append(symbols[symbols != last], last)


def _for_each_batch(function: Callable[[slice], None], count: int) -> None:
    for _ in _in_parallel(function, [slice(k, k + BATCH) for k in range(0, count, BATCH)]):
        pass


def _in_parallel(function: Callable[[_T], _U], parts: Sequence[_T]) -> Iterator[_U]:
    """The results in order. The first part is done alone, since it may have to compile a kernel."""
    yield from map(function, parts[:1])
    if len(parts) > 1:
        threads = ThreadPoolExecutor(os.cpu_count())
        try:
            yield from threads.map(function, parts[1:])
        finally:
            threads.shutdown(cancel_futures=True)
