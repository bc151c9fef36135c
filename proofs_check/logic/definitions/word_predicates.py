"""Words in a formula: their concatenation, their shapes, and where they occur in a sequence."""

import functools

from ..defined_notions import Symbolwise, defined
from ..quantifiers import exists, forall
from ..symbolic_numbers import Integer, IntegerLike, Number, NumberLike, Residue, if_else
from ..symbolic_propositions import Proposition, all_of
from ..symbolic_sequences import Periodic, Word


@defined("({a})", "({a})")
def one_symbol(a: Residue) -> Symbolwise[Word]:
    return Symbolwise(Word, lambda i: a, Integer.of(1))


@defined("concatenate({u}, {v})")
def followed_by(u: Word, v: Word) -> Symbolwise[Word]:
    m = u.length
    return Symbolwise(Word, lambda i: if_else(i < m, u[i], v[i - m]), m + v.length)


def concatenate(first: Word | NumberLike, *rest: Word | NumberLike) -> Word:
    """Write some words one after another. A residue or a number stands for a word of one symbol.

    Examples
    --------
    >>> @theorem()
    ... def first_to_last(u: Word):
    ...     return implies(u.length >= 1, u.rotate(1) == concatenate(u[1:], u[0]))
    >>> first_to_last.check()
    <Result first_to_last: proved>
    """
    words = (one_symbol(x) if isinstance(x, Number | int) else Word.of(x) for x in (first, *rest))
    return functools.reduce(followed_by, words)


@defined("{u} is a necklace")
def is_necklace(u: Word) -> Proposition:
    """Say that no rotation of a word is less than it in lexicographic order."""
    return forall(lambda k: u <= u.rotate(k), below=u.length)


@defined("the first {m} symbols of {u} are symmetric", needs=lambda u, m: m <= u.length)
def starts_symmetric(u: Word, m: Integer) -> Proposition:
    return forall(lambda k: u[k] == u[m - 1 - k], below=m)


@defined("{u} is symmetric", inline=True)
def symmetric(u: Word) -> Proposition:
    return starts_symmetric(u, u.length)


def is_symmetric(u: Word, m: IntegerLike | None = None) -> Proposition:
    """Say that a word, or its first m symbols, read the same backwards (Definition 4.1).

    The word u is m-symmetric if u[i] = u[m - 1 - i] for 0 <= i < m. By default m is the length of
    u, and it must not be greater.
    """
    return symmetric(u) if m is None else starts_symmetric(u, m)


@defined("{u} is uniform")
def is_uniform(u: Word) -> Proposition:
    """Say that all the symbols of a word are equal (Definition 4.2)."""
    return forall(lambda k: u[k] == u[0], below=u.length)


@defined("{u} is alternating")
def is_alternating(u: Word) -> Proposition:
    """Say that a word is a, b, a, b, ... for two different symbols a and b (Definition 4.2).

    A word of fewer than two symbols is not alternating.
    """
    by_turns = forall(lambda k: u[k] == u[k % 2], below=u.length)
    return all_of(u.length >= 2, u[0] != u[1], by_turns)


@defined("{u} starts with {v}")
def starts_with(u: Word, v: Word) -> Proposition:
    """Say that u is at least as long as v, and that u[k] = v[k] at each position k of v."""
    return all_of(v.length <= u.length, forall(lambda k: u[k] == v[k], below=v.length))


@defined("{u} is at position {i} of {s}")
def is_at(u: Word, s: Periodic, i: Integer) -> Proposition:
    """Say that the word u occurs in s at position i, so that u[k] = s[i + k] for each k in u."""
    return forall(lambda k: u[k] == s[i + k], below=u.length)


@defined("{u} occurs in {s}")
def occurs(u: Word, s: Periodic) -> Proposition:
    """Say that the word u occurs in s, as consecutive symbols read forwards from some position."""
    return exists(lambda i: is_at(u, s, i))
