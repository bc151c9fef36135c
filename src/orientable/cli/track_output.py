"""Printing a track, or writing it to a file, as the commands `generate` and `show` both do."""

import sys
from collections.abc import Iterator

import numpy as np

from orientable.algebra.sequences import Word
from orientable.common.errors import InputError, LimitError
from orientable.common.limits import integer
from orientable.constructions.construction import Step
from orientable.constructions.necklaces.necklace_sequences import NecklaceRing
from orientable.io import save_and_load
from orientable.io.file_access import require_writable, suffix
from orientable.positioning import Track
from orientable.positioning.track_description import TrackDescription

from .options import (
    print_json,
    say,
    say_if_it_wraps,
)

# Lets the command `generate` describe and print part of a necklace sequence too long to store.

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


# Printing a track, or writing it to a file, as the commands `generate` and `show` both do.


def check_outputs(output: str | None, start: int, count: int | None, as_json: bool) -> None:
    """Refuse output options that conflict or cannot be written, before any long computation."""
    if as_json and output in (None, "-") and (start or count is not None):
        raise InputError("--json prints a summary of the whole track, so a range needs -o")
    if count is not None:
        integer(count, "--count", least=0)
    if output not in (None, "-"):
        require_writable(str(output))
        save_and_load.require_symbol_format(str(output))
        if suffix(str(output)) == ".json" and (start or count is not None):
            raise InputError("a .json file holds a whole track, so it takes no --start or --count")


def print_or_save(
    track: TrackDescription, start: int, count: int | None, output: str | None, as_json: bool
) -> None:
    """Print a summary of the track, and write its symbols where the options say."""
    if not as_json:
        steps = [f"  {step}" for step in track.steps]
        if len(steps) > 6:
            steps[2:-1] = [f"  ... {len(steps) - 3} more steps, which --json lists"]
        say("\n".join([str(track), *steps]))
    say_if_it_wraps(track, start, count)
    if output and suffix(output) == ".json" and isinstance(track, Track):
        save_and_load.save(track, output)
    elif output not in (None, "-") or not as_json:
        if count is None and not track.stored:
            raise LimitError(
                "that is too long to write out: ask for a range with --start and --count, "
                "save it with -o track.json, or get its summary with --json"
            )
        count = track._to_the_end(start) if count is None else count
        if output and output != "-":
            save_and_load.save_stretch(track, output, start, count)
        else:
            sys.stdout.writelines(save_and_load.text_of(track, start, count))
    if as_json:
        print_json(track.as_dict())
