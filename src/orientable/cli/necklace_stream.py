"""Lets the command `generate` describe and print part of a necklace sequence too long to store."""

from collections.abc import Iterator

import numpy as np

from orientable.algebra.sequences import Word
from orientable.common.errors import LimitError
from orientable.constructions.construction import Step
from orientable.constructions.necklaces.necklace_sequences import NecklaceRing
from orientable.positioning.track_description import TrackDescription

MAX_START = 2**30  # which the rule reaches in a few minutes


class NecklaceStream(TrackDescription):
    """A necklace sequence that gives its symbols in order, but cannot be decoded or saved whole."""

    def __init__(self, ring: NecklaceRing, acyclic: bool, alphabet: str | None) -> None:
        super().__init__(ring, "necklaces", acyclic, alphabet)
        self._ring = ring

    @property
    def steps(self) -> tuple[Step, ...]:
        return (self._ring._step,)

    @property
    def stored(self) -> bool:
        return False

    def require_in_reach(self, start: int, length: int) -> None:
        self._checked_range(start, length)
        if start % self.period > MAX_START:
            raise LimitError(
                "the rule of a necklace ring cannot jump, but runs from position 0, "
                f"so --start must be from 0 to {MAX_START:,}"
            )

    def stream(self, start: int, length: int) -> Iterator[Word]:
        pieces = self._ring._pieces(start % self.period, length)
        return (Word._adopt(piece, self.q) for piece in pieces)

    def stretch(self, start: int, length: int) -> Word:
        pieces = [piece.array for piece in self.stream(start, length)]
        return Word(np.concatenate(pieces) if pieces else [], q=self.q)

    def __str__(self) -> str:
        return (
            f"{self._headline()}; it comes from a rule, and cannot be stored, "
            "verified in full or decoded"
        )
