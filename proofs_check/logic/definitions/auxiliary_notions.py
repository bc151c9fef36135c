"""Definitions that the library's lemmas need, but that the paper's statements do not."""

from orientable.common.errors import InputError

from ..defined_notions import defined
from ..quantifiers import exists, forall, implies, some
from ..symbolic_numbers import Integer, IntegerLike, Residue
from ..symbolic_propositions import Proposition, all_of
from ..symbolic_sequences import Periodic, Word
from .period_and_weight import period, repeats
from .runs_and_insertions import has_run, run_at
from .valid_and_disjoint import mirror_name, reflected, same_window
from .word_predicates import is_at, occurs, starts_symmetric, starts_with


@defined("{t} and {u} agree for ever from any window of {n} that they share", sealed=True)
def agree_for_ever(t: Periodic, u: Periodic, n: Integer) -> Proposition:
    """Say that wherever t and u share n consecutive symbols, they agree for ever both ways."""
    return forall(lambda i, j: implies(same_window(t, i, u, j, n), u.shift(j) == t.shift(i)))


def has_long_run(v: Periodic, a: Residue, r: Integer, t: Integer) -> Proposition:
    return run_at(v, a, r, t + 1)


def is_copy(v: Periodic, s: Periodic, r: Integer, t: Integer) -> Proposition:
    return same_window(v, r + 1, s, r, period(s) + t)


@defined("{v} is {s} with its longest run, of {t} symbols {a} from {r}, made longer", sealed=True)
def is_lengthened(v: Periodic, s: Periodic, a: Residue, r: Integer, t: Integer) -> Proposition:
    """Say that v is s with one more a in each period, in a longest run a^t that starts at r."""
    return all_of(
        run_at(s, a, r, t),
        ~has_run(s, a, t + 1),
        (t >= 0) & (t < period(s)),
        repeats(v, period(s) + 1),
        has_long_run(v, a, r, t),
        is_copy(v, s, r, t),
    )


@defined(
    lambda mirror, **_: (
        "the {reach} symbols of {s} before {start} are the "
        f"{mirror_name(mirror)} of the {{reach}} from {{start}} + {{length}}"
    )
)
def is_mirrored_around(
    s: Periodic, start: Integer, length: Integer, reach: Integer, mirror: str
) -> Proposition:
    """Say that the words on either side of `length` symbols from `start` are mirror images.

    Each has `reach` symbols. The `mirror` is as for `no_mirror`.
    """
    return forall(
        lambda y: s[start - 1 - y] == reflected(s[start + length + y], mirror), below=reach
    )


@defined(
    lambda d, **_: "the first {e} symbols of {u} " + ("are equal", "repeat after 2")[d - 1],
    needs=lambda u, e, d: e <= u.length,
)
def starts_cyclic(u: Word, e: Integer, d: int) -> Proposition:
    """Say that u[k] = u[k % d] for 0 <= k < e, where d is 1 or 2."""
    if d not in (1, 2):
        raise InputError(f"d must be 1 or 2, not {d!r}")
    return forall(lambda k: u[k] == u[k % 2 if d == 2 else 0], below=e)


def appears(u: Word, s: Periodic) -> Proposition:
    return occurs(u, s) | occurs(u, s.reverse())


@defined("place_of({u}, {s})", sealed=True, needs=occurs)
def place_of(u: Word, s: Periodic) -> Integer:
    """Return a position i with 0 <= i < period(s) at which the word u occurs in s.

    The hypotheses must ensure that u occurs in s.
    """
    return some(Integer, lambda i: all_of(i >= 0, i < period(s), is_at(u, s, i)))


def is_omitted(u: Word, s: Periodic, n: IntegerLike) -> Proposition:
    """Say that u is not symmetric, and yet occurs neither in s nor in the reverse of s."""
    return ~starts_symmetric(u, n) & ~appears(u, s)


def is_omitted_after(u: Word, v: Word, s: Periodic, n: IntegerLike) -> Proposition:
    return all_of(u.length == n, starts_with(u, v), is_omitted(u, s, n))


def omits_a_word(v: Word, s: Periodic, n: Integer) -> Proposition:
    return exists(lambda u: is_omitted_after(u, v, s, n), over=Word)


@defined("omitted_word({v}, {s}, {n})", sealed=True, needs=omits_a_word)
def omitted_word(v: Word, s: Periodic, n: Integer) -> Word:
    """Return a word of n symbols that starts with v, is not symmetric, and is missing from s.

    The word occurs neither in s nor in the reverse of s. The hypotheses must ensure that there is
    such a word.
    """
    return some(Word, lambda u: is_omitted_after(u, v, s, n))
