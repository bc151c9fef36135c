"""Runs, signed runs, insertions and the joining of two cycles, as they are written in a formula."""

from orientable.algebra.mirrors import Kind as FixedKind

from ..defined_notions import defined
from ..quantifiers import exists, forall, iterate, ring
from ..symbolic_kinds import Kind, for_each_mirror
from ..symbolic_numbers import (
    Integer,
    IntegerLike,
    NumberLike,
    Residue,
    as_position,
    if_else,
    usually,
)
from ..symbolic_propositions import Proposition, all_of
from ..symbolic_sequences import Periodic
from .period_and_weight import (
    period,
    weight,
)
from .valid_and_disjoint import (
    mirror_name,
    mirrored_window,
)


@defined("{s} has {a} at the {length} positions from {start}")
def run_at(s: Periodic, a: Residue, start: Integer, length: Integer) -> Proposition:
    """Say that s has the symbol a at `length` positions in a row, from `start`."""
    return forall(lambda k: s[start + k] == a, below=length)


@defined("{s} has {a} at {length} positions in a row")
def has_run(s: Periodic, a: Residue, length: Integer) -> Proposition:
    """Say that the symbol a occurs in s at `length` or more positions in a row.

    The paper writes such a string as a^t (Definition 6.16). It may pass the end of a period.
    """
    return exists(lambda i: run_at(s, a, i, length))


@defined("the longest run of {a} in {s} has length {length}", inline=True)
def longest_run_is(s: Periodic, a: Residue, length: Integer) -> Proposition:
    """Say that the longest run of a in s has this length (Definition 6.16).

    The length is 0 if a does not occur. A sequence that holds only a has no longest run of it.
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
    """Say that `length` symbols from `start` are the centre of a window that is its own mirror.

    The window has `total` symbols, as many before the centre as after it, so the formula is false
    if total - length is odd. The `mirror` is as for `no_mirror`.
    """
    first = start - (total - length) // 2
    return all_of((total - length) % 2 == 0, mirrored_window(s, first, s, first, total, mirror))


def insert(s: Periodic, position: IntegerLike, a: NumberLike) -> Periodic:
    """Insert the symbol a into each least period of s, before a given position.

    With m = ``period(s)`` and r = `position`, the result repeats s[0], ..., s[r - 1], a, s[r], ...,
    s[m - 1]. This is the paper's E_a (Definition 6.17) when r is where the first longest run of a
    starts. At position 0 the symbol goes first, and at m it goes last. Any position outside that
    range is reduced mod m.

    Examples
    --------
    >>> claim = insert(ring([0, 1]), 1, 2) == ring([0, 2, 1])
    >>> theorem()(lambda: claim).holds_for(q=3)
    True
    """
    return inserted(s, _within_a_turn(s, position), a)


def insert_signed_pair(s: Periodic, position: IntegerLike, a: NumberLike) -> Periodic:
    """Insert the two symbols a, -a into each least period of s, before a given position.

    This is the operation of Definition 6.25 when the position is where the first longest signed run
    a, -a, a, ... starts. The position means what it does for `insert`.
    """
    return pair_inserted(s, _within_a_turn(s, position), a)


def _within_a_turn(s: Periodic, position: IntegerLike) -> Integer:
    """The position itself if it is from 0 to the period of s, and otherwise its remainder."""
    r, m = as_position(position), period(s)
    return usually((r >= 0) & (r <= m), r, r % m)


@defined("insert({s}, {position}, {a})", sealed=True)
def inserted(s: Periodic, position: Integer, a: Residue) -> Periodic:
    def symbol(i: Integer) -> Residue:
        return if_else(i < position, s[i], if_else(i == position, a, s[i - 1]))

    return ring(symbol, length=period(s) + 1)


@defined("insert_pair({s}, {position}, {a})", sealed=True)
def pair_inserted(s: Periodic, position: Integer, a: Residue) -> Periodic:
    def symbol(i: Integer) -> Residue:
        later = if_else(i == position + 1, -a, s[i - 2])
        return if_else(i < position, s[i], if_else(i == position, a, later))

    return ring(symbol, length=period(s) + 2)


# As a hint in a proof, each of the two names stands for the notion that it applies.
insert.__wrapped__, insert_signed_pair.__wrapped__ = inserted, pair_inserted  # type: ignore[attr-defined]


@defined("E({s})", r"\mathcal{{E}}({s})", sealed=True)
def extend_to_weight_one(s: Periodic) -> Periodic:
    """Return the paper's E(S), which is s with a = 1 - weight(s) inserted (Definition 6.18).

    If a = 0, the result is s. Otherwise it is E_a(S) of Definition 6.17: a goes in at the least
    position r >= 0 where a longest run of a starts. A run may pass the end of a period. The paper
    does not say what to do if a does not occur, and here r is then 0. The result need not be
    orientable even if s is, so `recursion_step` chooses its run in another way.
    """
    a, m = 1 - weight(s), period(s)
    # Each number goes up from 0, and stays at the first value that passes its test.
    length = iterate(lambda t: if_else(has_run(s, a, t + 1), t + 1, t), 0, m)
    start = iterate(lambda r: if_else(run_at(s, a, r, length), r, r + 1), 0, m)
    return if_else(a == 0, s, insert(s, start, a))


@defined("join({s}, {i}, {t}, {j})", sealed=True)
def joined(s: Periodic, i: Integer, t: Periodic, j: Integer) -> Periodic:
    """Join two cycles into one, as in Lemma 3.2.

    The result repeats one least period of s, read from position i, followed by one least period of
    t, read from position j. Nothing requires the windows at those two positions to match.
    """
    a = period(s)
    return ring(lambda k: if_else(k < a, s[i + k], t[j + k - a]), length=a + period(t))


@defined("{s} has {z} zeros from {start} that are safe for {kind} at order {n}")
def safe_zeros_at(s: Periodic, start: Integer, z: Integer, n: Integer, kind: Kind) -> Proposition:
    """Say that s has z zeros in a row from `start`, and that they are safe at order n.

    They are safe if they are not the centre of a word of n - 1 symbols that is its own mirror. The
    mirror is the reverse for the kind "orientable", the negated reverse for "negative", and either
    for "special". Such a word has as many symbols before its centre as after it, so the zeros are
    always safe if n - z is even. This is the hypothesis that Theorem 6.21 lacks.
    """
    is_no_centre = for_each_mirror(kind, lambda mirror: ~is_centred(s, start, z, n - 1, mirror))
    return run_at(s, 0, start, z) & is_no_centre


def signed_symbol(a: Residue, k: Integer) -> Residue:
    """Symbol k of the string a, -a, a, ..., counting from 0."""
    return if_else(k % 2 == 0, a, -a)


@defined("{s} has {a} with alternating signs at the {length} positions from {start}")
def signed_run_at(s: Periodic, a: Residue, start: Integer, length: Integer) -> Proposition:
    """Say that the `length` symbols of s from position `start` are a, -a, a, and so on.

    The string may go on at either end. If a = -a, this says the same as `run_at`.
    """
    return forall(lambda k: s[start + k] == signed_symbol(a, k), below=length)


@defined("{s} has {a} with alternating signs at {length} positions in a row")
def has_signed_run(s: Periodic, a: Residue, length: Integer) -> Proposition:
    """Say that a string a, -a, a, ... of `length` symbols occurs in s (Definition 6.24).

    The string starts with a. It may pass the end of a period, and may be part of a longer string.
    """
    return exists(lambda i: signed_run_at(s, a, i, length))


def is_longest_string(s: Periodic, a: Residue, r: IntegerLike, t: IntegerLike) -> Proposition:
    """The t symbols from r are a, -a, ..., and no such string from a or from -a is longer."""
    return signed_run_at(s, a, r, t) & ~has_signed_run(s, a, t + 1) & ~has_signed_run(s, -a, t + 1)


def in_long_palindrome(s: Periodic, r: IntegerLike, t: IntegerLike, n: IntegerLike) -> Proposition:
    """The t symbols from r are the centre of a palindrome of n - 2 or n - 1 symbols.

    Any longer palindrome with that centre can be trimmed to one of these two lengths.
    """
    return is_centred(s, r, t, n - 2, "orientable") | is_centred(s, r, t, n - 1, "orientable")
