"""From a read to a position and a direction."""

import functools
from dataclasses import dataclass
from typing import Any, Literal, NamedTuple

import numpy as np

from ..algebra.mirrors import Mirror
from ..algebra.sequences import Ring, Symbols
from ..algebra.symbols import Array, as_symbols, symbol_type
from ..common.errors import AbsentError, InputError
from .index import Index
from .tower import Tower


@dataclass(frozen=True)
class Fix:
    """Where a read stands, and which way it was read.

    `position` is that of the stretch's first symbol in the track's own direction, so of a backward
    read's last. `mirror` names what a backward read is of that stretch, such as `"reverse"`.
    """

    position: int
    direction: Literal["forward", "backward"]
    mirror: str | None = None

    def __str__(self) -> str:
        return f"{self.position} {self.direction}"


class Fixes(NamedTuple):
    """Arrays with the position and the direction of each read of a batch."""

    positions: Array
    directions: Array


class Locator:
    """Finds reads in a stored sequence or a tower, and confirms each by reading it back."""

    def __init__(
        self, source: Symbols | Tower, q: int, n: int, mirrors: tuple[Mirror, ...], end: int | None
    ) -> None:
        self.source, self.q, self.n, self.mirrors, self.end = source, q, n, mirrors, end

    @functools.cached_property
    def finder(self) -> Index | Tower:
        """Made at the first look-up, since an index copies a ring and printing needs none."""
        return self.source if isinstance(self.source, Tower) else Index(self.source, self.n)

    def stretch(self, start: int, length: int) -> Array:
        """`length` symbols from `start` on; fewer, if a tape ends first."""
        if self.end is not None:
            length = min(length, self.end - start)
        if isinstance(self.source, Tower):
            return self.source.stretch(start, length)
        if isinstance(self.source, Ring):
            return self.source.stretch(start, length).array
        return self.source.array[start : start + length]

    def locate(self, read: Array) -> Fix:
        self._require_long_enough(len(read))
        near_miss = ""
        for mirror in (None, *self.mirrors):
            stretch = read if mirror is None else mirror.table[read[::-1]]
            position = self.finder.find(stretch[: self.n])
            if position is None:
                continue
            there = self.stretch(position, len(stretch))
            if np.array_equal(there, stretch):
                return (
                    Fix(position, "backward", mirror.name) if mirror else Fix(position, "forward")
                )
            agreed = int(np.append(there != stretch[: len(there)], True).argmax())
            if agreed >= self.n and not near_miss:
                end, way = ("last", "backward") if mirror else ("first", "forward")
                near_miss = f": only its {end} {agreed} symbols fit, at {position} {way}"
        raise AbsentError(f"the read is not in the track, in either direction{near_miss}")

    def locate_rows(self, reads: Any) -> tuple[Array, Array, Array]:
        """For each row: a position, whether it was read backward, and whether it was found."""
        rows = self._as_rows(reads)
        exact = np.int64 if isinstance(self.finder, Index) else object
        positions = np.zeros(len(rows), dtype=exact)
        backward, found = np.zeros((2, len(rows)), dtype=bool)
        for mirror in (None, *self.mirrors):
            left = np.flatnonzero(~found)
            stretches = rows if mirror is None else mirror.table[rows[left, ::-1]]
            positions[left], found[left] = self._find_rows(stretches)
            backward[left] = mirror is not None
        return positions, backward, found

    def _find_rows(self, rows: Array) -> tuple[Any, Any]:
        if isinstance(self.source, Tower) or isinstance(self.finder, Tower):
            positions = [self.finder.find(row[: self.n]) for row in rows]
            return positions, [
                at is not None and np.array_equal(self.stretch(at, len(row)), row)
                for at, row in zip(positions, rows, strict=True)
            ]
        starts, found = self.finder.find_all(rows[:, : self.n])
        rest = starts[:, None] + np.arange(self.n, rows.shape[1])
        if self.end is not None:
            found &= starts + rows.shape[1] <= self.end
        found &= (self.source.array[rest % len(self.source)] == rows[:, self.n :]).all(axis=1)
        return starts, found

    def _as_rows(self, reads: Any) -> Array:
        try:
            table = np.asarray(reads)
        except ValueError:
            raise InputError("the reads of a batch must all be equally long") from None
        if table.shape == (0,):
            return np.empty((0, self.n), dtype=symbol_type(self.q))
        if table.ndim != 2:
            raise InputError(f"a batch has one read in each row, but this has shape {table.shape}")
        self._require_long_enough(table.shape[1])
        try:
            return as_symbols(table.ravel(), q=self.q).reshape(table.shape)
        except InputError as error:
            raise InputError(f"in the batch, counted along its rows, {error}") from None

    def _require_long_enough(self, length: int) -> None:
        if length < self.n:
            raise InputError(f"a read needs at least n = {self.n} symbols, but this has {length}")
