"""Checking a read's length, and finding its position and direction by a look-up each way."""

from dataclasses import dataclass
from typing import Any, Literal, NamedTuple

import numpy as np

from orientable.algebra.galois_fields import require_residues
from orientable.algebra.mirrors import Mirror
from orientable.algebra.symbol_arrays import Array, as_symbols, symbol_type
from orientable.common.errors import AbsentError, InputError

from .symbol_sources import Source


@dataclass(frozen=True)
class Fix:
    """A fix is the position at which some symbols were read, and the direction of reading.

    `Track.locate` returns one. It is immutable, can be compared with `==`, and prints as its
    position and direction.

    Attributes
    ----------
    position : int
        The position, from 0, at which the symbols start in the track's own direction. For a
        backward read, this is the position of the last symbol that was read.
    direction : {"forward", "backward"}
        Whether the symbols were read in the track's own direction, or against it.
    mirror : str or None
        For a backward read, how it is related to the track's symbols, such as "reverse". For a
        forward read it is None.
    """

    position: int
    direction: Literal["forward", "backward"]
    mirror: str | None = None

    def __str__(self) -> str:
        return f"{self.position} {self.direction}"


class Fixes(NamedTuple):
    """This named tuple holds the positions and directions that `Track.locate_many` finds.

    Attributes
    ----------
    positions : numpy.ndarray
        The position of each read, as in a `Fix`. For a recursion that is not stored, the entries
        are Python integers, so that they cannot overflow.
    directions : numpy.ndarray of str
        For each read, "forward" or "backward".
    """

    positions: Array
    directions: Array


class Locator:
    """Looks a read up in a source of symbols: first as it is, and then in each mirror."""

    def __init__(self, source: Source, q: int, n: int, mirrors: tuple[Mirror, ...]) -> None:
        self.source, self.q, self.n, self.mirrors = source, q, n, mirrors

    def fix_of(self, read: Array) -> Fix | None:
        if (position := self.source.find(read)) is not None:
            return Fix(position, "forward")
        for mirror in self.mirrors:
            if (position := self.source.find(mirror.table.take(read[::-1]))) is not None:
                return Fix(position, "backward", mirror.name)
        return None

    def locate(self, read: Array) -> Fix:
        self.require_long_enough(len(read))
        if fix := self.fix_of(read):
            return fix
        raise AbsentError(f"the read is not in the track, in either direction{self._miss(read)}")

    def locate_rows(self, reads: Any) -> tuple[Array, Array, Array]:
        """For each row: a position, whether it was read backward, and whether it was found."""
        rows = self._as_rows(reads)
        positions, found = self.source.find_all(rows)
        backward = ~found
        for mirror in self.mirrors:
            left = np.flatnonzero(~found)
            positions[left], found[left] = self.source.find_all(mirror.table[rows[left, ::-1]])
        return positions, backward, found

    def require_long_enough(self, length: int, errors: int = 0) -> None:
        if length < self.n:
            more = ", and a longer read still is needed to correct wrong cells" if errors else ""
            raise InputError(
                f"a read needs at least n = {self.n} symbols, but this has {length}{more}"
            )

    def _miss(self, read: Array) -> str:
        """The end of an error message that says how much of an absent read does match."""
        for mirror in (None, *self.mirrors) if len(read) > self.n else ():
            stretch = read if mirror is None else mirror.table[read[::-1]]
            if (position := self.source.find(stretch[: self.n])) is not None:
                there = self.source.stretch(position, len(stretch))
                agreed = int(np.append(there != stretch[: len(there)], True).argmax())
                end, way = ("last", "backward") if mirror else ("first", "forward")
                return f": only its {end} {agreed} symbols fit, at {position} {way}"
        return ""

    def _as_rows(self, reads: Any) -> Array:
        if isinstance(reads, np.ndarray) and np.any(getattr(reads, "mask", False)):
            raise InputError("the array has masked entries, and a read can have no gaps")
        require_residues(reads, self.q, "the batch")
        try:
            table = np.asarray(reads)
        except ValueError:
            raise InputError("the reads of a batch must all be equally long") from None
        if table.shape == (0,):
            return np.empty((0, self.n), dtype=symbol_type(self.q))
        if table.ndim != 2:
            raise InputError(f"a batch has one read in each row, but this has shape {table.shape}")
        self.require_long_enough(table.shape[1])
        try:
            return as_symbols(table.ravel(), q=self.q).reshape(table.shape)
        except InputError as error:
            raise InputError(f"in the batch, counted along its rows, {error}") from None
