"""Runs and signed runs in a sequence, and the insertions that lengthen them (section 6.4)."""

from typing import NamedTuple

import numpy as np

from orientable.common.errors import HypothesisError
from orientable.common.limits import integer

from .galois_fields import residue
from .mirrors import Mirror
from .sequences import Ring, Symbols, Word, as_sequence
from .symbol_arrays import Array


class Run(NamedTuple):
    """A run a, a, a, ... or a signed run a, -a, a, ... that cannot be extended at either end.

    Attributes
    ----------
    symbol, start : int
        The first symbol of the run, and its position.
    length : int
        The number of symbols. In a periodic sequence the run may wrap round the end.
    endless : bool
        Whether the run goes right round a periodic sequence, and so never stops. Its `length` is
        then the period.
    """

    symbol: int
    start: int
    length: int
    endless: bool = False


def runs(sequence: Symbols, symbol: int | None = None) -> list[Run]:
    """List the runs of a symbol, or of all symbols, in order of position (Definition 6.16).

    >>> runs(Ring("01200", q=3), 0)  # one run, which wraps round the end
    [Run(symbol=0, start=3, length=3, endless=False)]
    """
    return _select(sequence, symbol, signed=False, longest=False)


def signed_runs(sequence: Symbols, symbol: int | None = None) -> list[Run]:
    """List the signed runs a, -a, a, ... of a symbol a, or of all symbols, in order of position.

    This is Definition 6.24. A signed run may have an odd or an even length. A `Ring` that is
    a, -a, a, ... throughout has an endless run of a and, if -a != a, another of -a.

    >>> [(run.symbol, run.start, run.length) for run in signed_runs(Ring("01412", q=5))]
    [(0, 0, 1), (1, 1, 3), (2, 4, 1)]
    """
    return _select(sequence, symbol, signed=True, longest=False)


def maximal_runs(sequence: Symbols, symbol: int) -> list[Run]:
    """List a symbol's runs of the greatest length, in order of position (Definition 6.16)."""
    return _select(sequence, symbol, signed=False, longest=True)


def maximal_signed_runs(sequence: Symbols, symbol: int) -> list[Run]:
    """List the maximal signed runs of a symbol a, in order of position.

    A signed run of a is maximal when no string a, -a, a, ... in the sequence is longer (Definition
    6.24). So there is none when the longest such strings are all tails of signed runs of -a.

    >>> maximal_signed_runs(Ring("010212", q=3), 1)  # 12 is only the tail of 212
    []
    """
    found = _select(sequence, symbol, signed=True, longest=True)
    rival = _as_arrays(sequence, -symbol, signed=True).lengths.max(initial=0)
    return [run for run in found if rival - 1 <= run.length]


def longest_run(sequence: Symbols, symbol: int) -> float:
    """Return the length of a symbol's longest run: 0 if it has none, and `inf` if it is endless."""
    *_, lengths, endless = _as_arrays(sequence, symbol, signed=False)
    return float("inf") if endless and len(lengths) else int(lengths.max(initial=0))


def overlong_symbol(sequence: Symbols, most: int) -> int | None:
    """The least symbol that has a run of more than `most`, if there is one."""
    symbols, _, lengths, endless = _as_arrays(sequence, None, signed=False)
    overlong = symbols[(lengths > most) | endless]
    return int(overlong.min()) if len(overlong) else None


def is_centred(ring: Ring, run: Run, mirror: Mirror, length: int) -> bool:
    """Whether the run is the centre of a word of `length` symbols that is its own mirror."""
    margin, uneven = divmod(length - run.length, 2)
    if uneven or margin < 0:
        return False
    word = ring.stretch(run.start - margin, length)
    return mirror(word) == word


def insert(ring: Ring, position: int, symbols: list[int]) -> Ring:
    """The sequence with `symbols` put in just before `position`, or last if that is the period."""
    s, at = as_sequence(ring), integer(position, "position")
    if at != len(s):
        at %= len(s)
    pieces = [s.array[:at], Word(symbols, q=s.q).array, s.array[at:]]
    return Ring._adopt(np.concatenate(pieces), s.q)


def extend_run(ring: Ring, symbol: int) -> Ring:
    """Insert one more copy of a symbol a into its first maximal run: E_a of Definition 6.17.

    `HypothesisError` is raised if a does not occur. The result need not be orientable even if the
    input is. `orientable.constructions.insert_symbol` is the checked construction.

    >>> extend_run(Ring("10112", q=3), 1)
    Ring('101112', q=3)
    """
    for run in maximal_runs(ring, symbol):
        return insert(ring, run.start, [run.symbol])
    raise HypothesisError(f"the symbol {symbol} does not occur in {ring}, so it has no run")


def extend_signed_run(ring: Ring, symbol: int) -> Ring:
    """Insert a, -a just before the first maximal signed run of a: E_a of Definition 6.25.

    `HypothesisError` is raised if there is no such run. The result need not be orientable even if
    the input is. `orientable.constructions.insert_pair` is the checked construction.

    >>> extend_signed_run(Ring("0142", q=5), 1)
    Ring('014142', q=5)
    """
    for run in maximal_signed_runs(ring, symbol):
        return insert(ring, run.start, [run.symbol, -run.symbol % as_sequence(ring).q])
    raise HypothesisError(f"{ring} has no maximal signed run of {symbol}")


class _Runs(NamedTuple):
    """The fields of many runs, as arrays."""

    symbols: Array
    starts: Array
    lengths: Array
    endless: bool


def _select(sequence: Symbols, symbol: int | None, *, signed: bool, longest: bool) -> list[Run]:
    symbols, starts, lengths, endless = _as_arrays(sequence, symbol, signed=signed)
    wanted = lengths >= (lengths.max(initial=0) if longest else 0)
    rows = zip(*(field[wanted].tolist() for field in (symbols, starts, lengths)), strict=True)
    return [Run(symbol, start, length, endless) for symbol, start, length in rows]


def _as_arrays(sequence: Symbols, symbol: int | None, *, signed: bool) -> _Runs:
    """The runs in which each symbol is followed by itself or, if `signed`, by its negative."""
    sequence = as_sequence(sequence)
    follower = (-sequence if signed else sequence).array
    array, m = sequence.array, len(sequence)
    if not m:
        return _Runs(array, array, array, False)
    begins = np.empty(m, dtype=bool)
    begins[1:] = array[1:] != follower[:-1]
    begins[0] = not isinstance(sequence, Ring) or array[0] != follower[-1]
    starts = np.flatnonzero(begins)
    endless = not len(starts)
    if endless:
        starts = np.arange(1 if array[0] == follower[0] else 2)
    lengths = np.full(len(starts), m) if endless else np.diff(starts, append=starts[0] + m)
    if symbol is not None:
        wanted = array[starts] == residue(symbol, "symbol", q=sequence.q)
        starts, lengths = starts[wanted], lengths[wanted]
    return _Runs(array[starts], starts, lengths, endless)
