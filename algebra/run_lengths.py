"""Runs and signed runs, and the insertions that lengthen them (section 6.4)."""

from typing import NamedTuple

import numpy as np

from ..common.errors import HypothesisError
from ..common.limits import integer
from .mirrors import Mirror
from .sequences import Ring, Symbols, Word, as_sequence


class Run(NamedTuple):
    """A stretch that its neighbours do not continue. `symbol` is its first.

    A run that goes right round a ring is `endless`, and its `length` is the period.
    """

    symbol: int
    start: int
    length: int
    endless: bool = False


def runs(sequence: Symbols, symbol: int | None = None) -> list[Run]:
    """The runs a, a, ..., of one symbol or of all, in order of position (Definition 6.16).

    >>> runs(Ring("01100", q=2), 0)     # one run, across the seam
    [Run(symbol=0, start=3, length=3, endless=False)]
    """
    return _select(sequence, symbol, signed=False, longest=False)


def signed_runs(sequence: Symbols, symbol: int | None = None) -> list[Run]:
    """The runs a, -a, a, ..., that start with one symbol or with any (Definition 6.24)."""
    return _select(sequence, symbol, signed=True, longest=False)


def maximal_runs(sequence: Symbols, symbol: int) -> list[Run]:
    """The longest runs of `symbol`; none if it does not occur."""
    return _select(sequence, symbol, signed=False, longest=True)


def maximal_signed_runs(sequence: Symbols, symbol: int) -> list[Run]:
    """The signed runs of a that no string a, -a, a, ... of the sequence outlasts.

    There are none when the longest such string is the tail of a signed run of -a.
    """
    found = _select(sequence, symbol, signed=True, longest=True)
    rivals = signed_runs(sequence, -symbol)
    return [run for run in found if all(rival.length - 1 <= run.length for rival in rivals)]


def longest_run(sequence: Symbols, symbol: int) -> float:
    """The length of a maximal run of `symbol`: 0 if it is absent, infinite if it is endless."""
    for run in maximal_runs(sequence, symbol):
        return float("inf") if run.endless else run.length
    return 0


def is_centred(ring: Ring, run: Run, mirror: Mirror, length: int) -> bool:
    """Whether the run is the centre of a word of `length` symbols that is its own mirror."""
    margin, uneven = divmod(length - run.length, 2)
    if uneven or margin < 0:
        return False
    word = ring.stretch(run.start - margin, length)
    return mirror(word) == word


def insert(ring: Ring, position: int, symbols: list[int]) -> Ring:
    """The ring with `symbols` put in just before `position`, or last if that is the period."""
    s, at = as_sequence(ring), integer(position, "position")
    if at != len(s):
        at %= len(s)
    pieces = [s.array[:at], Word(symbols, q=s.q).array, s.array[at:]]
    return Ring._adopt(np.concatenate(pieces), s.q)


def extend_run(ring: Ring, symbol: int) -> Ring:
    """E_a of Definition 6.17, with no promise about the result.

    The first maximal run of a grows by one. `insert_symbol` is the checked construction.
    """
    for run in maximal_runs(ring, symbol):
        return insert(ring, run.start, [run.symbol])
    raise HypothesisError(f"the symbol {symbol} does not occur in {ring}, so it has no run")


def extend_signed_run(ring: Ring, symbol: int) -> Ring:
    """E_a of Definition 6.25, with no promise about the result.

    The first maximal signed run of a grows by a, -a. `insert_pair` is the checked construction.
    """
    for run in maximal_signed_runs(ring, symbol):
        return insert(ring, run.start, [run.symbol, -run.symbol % as_sequence(ring).q])
    raise HypothesisError(f"{ring} has no maximal signed run of {symbol}")


def _select(sequence: Symbols, symbol: int | None, *, signed: bool, longest: bool) -> list[Run]:
    """The runs in which each symbol is followed by itself or, if `signed`, by its negative."""
    sequence = as_sequence(sequence)
    follower = (-sequence if signed else sequence).array
    array, m = sequence.array, len(sequence)
    if not m:
        return []
    begins = np.empty(m, dtype=bool)
    begins[1:] = array[1:] != follower[:-1]
    begins[0] = not isinstance(sequence, Ring) or array[0] != follower[-1]
    starts = np.flatnonzero(begins)
    endless = not len(starts)
    if endless:
        starts = np.arange(1 if array[0] == follower[0] else 2)
    lengths = np.full(len(starts), m) if endless else np.diff(starts, append=starts[0] + m)
    if symbol is not None:
        wanted = array[starts] == integer(symbol, "symbol") % sequence.q
        if longest and wanted.any():
            wanted &= lengths == lengths[wanted].max()
        starts, lengths = starts[wanted], lengths[wanted]
    rows = zip(array[starts].tolist(), starts.tolist(), lengths.tolist(), strict=True)
    return [Run(*row, endless) for row in rows]
