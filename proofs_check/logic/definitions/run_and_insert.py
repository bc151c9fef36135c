"""Runs, insertions and the joining of two cycles, as they are written in a formula."""

from typing import Any

from orientable.algebra.mirrors import Kind as FixedKind

from ..defined_notions import defined
from ..quantifiers import exists, forall, ring
from ..symbolic_sequences import Periodic
from ..symbolic_values import (
    Integer,
    Proposition,
    Residue,
    all_of,
    as_position,
    if_else,
    usually,
)
from .period_and_weight import (
    period,
)
from .valid_and_disjoint import (
    mirror_name,
    mirrored_window,
)


@defined("{s} has {a} at the {length} positions from {start}")
def run_at(s: Periodic, a: Residue, start: Integer, length: Integer) -> Proposition:
    """Say that s has the symbol a at `length` positions in a row, from `start`.

    Parameters
    ----------
    s : Periodic
    a : Residue
    start, length : Integer

    Returns
    -------
    Proposition

    Examples
    --------
    >>> from orientable.proofs_check import theorem
    >>> from orientable.proofs_check.logic import ring, run_at
    >>> claim = run_at(ring([1, 0, 1]), 1, 2, 2)
    >>> theorem()(lambda: claim).holds_for(q=2)
    True
    """
    return forall(lambda k: s[start + k] == a, below=length)


@defined("{s} has {a} at {length} positions in a row")
def has_run(s: Periodic, a: Residue, length: Integer) -> Proposition:
    """Say that the symbol a occurs in s at `length` or more positions in a row.

    The paper writes such a string as a^t (Definition 6.16). It may pass the end of a period.

    Parameters
    ----------
    s : Periodic
    a : Residue or int
    length : Integer or int

    Returns
    -------
    Proposition

    See Also
    --------
    longest_run_is, run_at

    Examples
    --------
    >>> from orientable.proofs_check import theorem
    >>> from orientable.proofs_check.logic import has_run, ring
    >>> claim = has_run(ring([1, 0, 1]), 1, 2)
    >>> theorem()(lambda: claim).holds_for(q=3)
    True
    """
    return exists(lambda i: run_at(s, a, i, length))


@defined("the longest run of {a} in {s} has length {length}", inline=True)
def longest_run_is(s: Periodic, a: Residue, length: Integer) -> Proposition:
    """Say that the longest run of a in s has this length (Definition 6.16).

    The length is 0 if a does not occur. A sequence that holds only a has no longest run of it.

    Parameters
    ----------
    s : Periodic
    a : Residue
    length : Integer

    Returns
    -------
    Proposition

    Examples
    --------
    >>> from orientable.proofs_check import theorem
    >>> from orientable.proofs_check.logic import longest_run_is, ring
    >>> claim = longest_run_is(ring([1, 0, 1]), 1, 2)
    >>> theorem()(lambda: claim).holds_for(q=2)
    True
    """
    return has_run(s, a, length) & ~has_run(s, a, length + 1)


@defined(
    lambda mirror, **_: (
        "the {length} symbols of {s} from {start} centre a word of {total} "
        f"that is its own {mirror_name(mirror)}"
    )
)
def is_centred(
    s: Periodic, start: Integer, length: Integer, total: Integer, mirror: FixedKind
) -> Proposition:
    """Say that some symbols of s are the centre of a window of s that is its own mirror.

    The mirror of a word is its reverse or its negated reverse, as `mirror` chooses. The window has
    as many symbols before the centre as after it, so the formula is false if total - length is odd.

    Parameters
    ----------
    s : Periodic
    start, length : Integer
        The position and the number of those symbols.
    total : Integer
        The length of the word.
    mirror : str
        ``"orientable"`` for the reverse, or ``"negative"`` for the negated reverse.

    Returns
    -------
    Proposition

    Examples
    --------
    >>> from orientable.proofs_check import theorem
    >>> from orientable.proofs_check.logic import is_centred, ring
    >>> claim = is_centred(ring([1, 0, 1, 2]), 1, 1, 3, "orientable")
    >>> theorem()(lambda: claim).holds_for(q=3)
    True
    """
    first = start - (total - length) // 2
    return all_of((total - length) % 2 == 0, mirrored_window(s, first, s, first, total, mirror))


def insert(s: Periodic, position: Any, a: Any) -> Periodic:
    """Insert the symbol a into each least period of s, before a given position.

    With m = ``period(s)`` and r = `position`, the result repeats s[0], ..., s[r - 1], a, s[r], ...,
    s[m - 1]. This is the paper's E_a (Definition 6.17) when r is where the first longest run of a
    starts.

    Parameters
    ----------
    s : Periodic
    position : Integer or int
        At 0 the symbol goes first, and at m it goes last. Any position outside the range from 0 to
        m is reduced mod m.
    a : Residue or int

    Returns
    -------
    Periodic

    Examples
    --------
    >>> from orientable.proofs_check import theorem
    >>> from orientable.proofs_check.logic import insert, ring
    >>> claim = insert(ring([0, 1]), 1, 2) == ring([0, 2, 1])
    >>> theorem()(lambda: claim).holds_for(q=3)
    True
    """
    return inserted(s, _within_a_turn(s, position), a)


def insert_signed_pair(s: Periodic, position: Any, a: Any) -> Periodic:
    """Insert the two symbols a, -a into each least period of s, before a given position.

    This is the operation of Definition 6.25 when the position is where the first longest signed run
    a, -a, a, ... starts.

    Parameters
    ----------
    s : Periodic
    position : Integer
        It means what it does for `insert`.
    a : Residue

    Returns
    -------
    Periodic

    Examples
    --------
    >>> from orientable.proofs_check import theorem
    >>> from orientable.proofs_check.logic import insert_signed_pair, ring
    >>> claim = insert_signed_pair(ring([0, 2]), 1, 1) == ring([0, 1, 4, 2])
    >>> theorem()(lambda: claim).holds_for(q=5)
    True
    """
    return pair_inserted(s, _within_a_turn(s, position), a)


def _within_a_turn(s: Periodic, position: Any) -> Integer:
    """The position itself if it is from 0 to the period of s, and otherwise its remainder."""
    r, m = as_position(position), period(s)
    return usually((r >= 0) & (r <= m), r, r % m)


@defined("insert({s}, {position}, {a})", sealed=True)
def inserted(s: Periodic, position: Integer, a: Residue) -> Periodic:
    def symbol(i: Integer) -> Any:
        return if_else(i < position, s[i], if_else(i == position, a, s[i - 1]))

    return ring(symbol, length=period(s) + 1)


@defined("insert_pair({s}, {position}, {a})", sealed=True)
def pair_inserted(s: Periodic, position: Integer, a: Residue) -> Periodic:
    def symbol(i: Integer) -> Any:
        later = if_else(i == position + 1, -a, s[i - 2])
        return if_else(i < position, s[i], if_else(i == position, a, later))

    return ring(symbol, length=period(s) + 2)


@defined("join({s}, {i}, {t}, {j})", sealed=True)
def joined(s: Periodic, i: Integer, t: Periodic, j: Integer) -> Periodic:
    """Join two cycles into one, as in Lemma 3.2.

    The result repeats one least period of s, read from position i, followed by one least period of
    t, read from position j. Nothing requires the windows at those two positions to match.

    Parameters
    ----------
    s, t : Periodic
    i, j : Integer

    Returns
    -------
    Periodic

    Examples
    --------
    >>> from orientable.proofs_check import theorem
    >>> from orientable.proofs_check.logic import joined, ring
    >>> claim = joined(ring([0, 1]), 1, ring([2]), 0) == ring([1, 0, 2])
    >>> theorem()(lambda: claim).holds_for(q=3)
    True
    """
    a = period(s)
    return ring(lambda k: if_else(k < a, s[i + k], t[j + k - a]), length=a + period(t))


# As a hint in a proof, each of the two names stands for the notion that it applies.
insert.__wrapped__, insert_signed_pair.__wrapped__ = inserted, pair_inserted  # type: ignore[attr-defined]
