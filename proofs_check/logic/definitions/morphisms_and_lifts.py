"""The lifts (inverse images) under D_beta or A, and images under a polynomial of any degree."""

import functools
from collections.abc import Callable

from orientable.algebra.homomorphisms import factors
from orientable.algebra.homomorphisms.factors import Factor
from orientable.algebra.homomorphisms.morphisms import Morphism
from orientable.common.errors import InputError

from ..defined_notions import Symbolwise, defined
from ..quantifiers import count, exists, forall, implies, ring, some
from ..symbolic_numbers import Integer, IntegerLike, NumberLike, Residue
from ..symbolic_propositions import Proposition
from ..symbolic_sequences import Periodic, Word
from .divisibility import is_unit, q
from .period_and_weight import is_shift, period, prefix_weight


def lift(f: Morphism, s: Periodic, first: NumberLike) -> Periodic:
    """Return the lift of s under f that has a given symbol at position 0.

    A lift of s is a periodic sequence t with f(t) = s, position for position: an inverse image
    under Lempel's homomorphism or a variant of it. For D_beta (Definition 2.2), the lift has
    t[i + 1] = t[i] + s[i] / beta. For A (Definition 6.6), it has t[i + 1] = s[i] - t[i].

    Parameters
    ----------
    f : Morphism
        A single D_beta, or A. The beta may be symbolic, and the hypotheses must make it a unit.
    s : Periodic
    first : Residue or int
        The symbol t[0].

    Returns
    -------
    Periodic

    Raises
    ------
    InputError
        If f is another morphism, such as ``D @ D``. For those, give the theorem a parameter t and
        the hypothesis ``f(t) == s``.

    Examples
    --------
    >>> @theorem()
    ... def second_symbol(s: Periodic, c: Residue):
    ...     return lift(D, s, c)[1] == c + s[0]
    >>> second_symbol.check()
    <Result second_symbol: proved>
    """
    return lifted(s, first, *_parts(f))


def has_one_lift_from_each_symbol(f: Morphism, s: Periodic) -> Proposition:
    """Say that, for each c in Z_q, exactly one periodic sequence t has f(t) = s and t[0] = c."""
    return one_lift_each(s, *_parts(f))


def count_cycles(f: Morphism, s: Periodic, length: IntegerLike) -> Integer:
    """Count the cycles whose least period is `length` in the inverse image of s under f.

    Lifts that are shifts of each other count as one cycle. The morphism f is as for `lift`.
    """
    return cycles_over(s, length, *_parts(f))


def count_shifts(f: Morphism, s: Periodic, u: Periodic) -> Integer:
    """Count the lifts of s, the periodic sequences t with f(t) = s, that are shifts of u."""
    return shifts_over(s, u, *_parts(f))


def for_each_lift(
    f: Morphism, s: Periodic, claim: Callable[[Periodic], Proposition]
) -> Proposition:
    named_alike = functools.wraps(claim)
    return forall(named_alike(lambda t: implies(f(t) == s, claim(t))), over=Periodic)


def for_each_pair(
    f: Morphism, s: Periodic, claim: Callable[[Periodic, Periodic], Proposition]
) -> Proposition:
    return for_each_lift(f, s, lambda t: for_each_lift(f, s, lambda u: claim(t, u)))


def is_least(f: Morphism, s: Periodic, c: Integer) -> Proposition:
    """Say that no smaller first symbol than c gives a shift of the lift that starts with c."""
    return ~exists(lambda d: is_shift(lift(f, s, d), lift(f, s, c)), below=c)


def sole_factor(f: Morphism) -> Factor:
    found = factors.sole_factor(f.factors) if isinstance(f, Morphism) else None
    if found is None:
        raise InputError(f"f must be one D_beta or A, for a first symbol to fix a lift, not {f!r}")
    return found


def _parts(f: Morphism) -> tuple[NumberLike, int]:
    sign, beta = sole_factor(f)
    return beta, sign


def factor(beta: Residue, sign: int) -> Morphism:
    """D_beta for the sign -1, and beta times A for +1."""
    return Morphism((Factor(sign, beta),))


def _has_unique_lifts(beta: Residue, **_: object) -> Proposition:
    return is_unit(beta)


@defined("lift({f}, {s}, {first})", sealed=True, needs=_has_unique_lifts)
def lifted(s: Periodic, first: Residue, beta: Residue, sign: int) -> Periodic:
    f = factor(beta, sign)
    return some(Periodic, lambda t: (f(t) == s) & (t[0] == first))


@defined("{f} sends exactly one sequence with each first symbol to {s}", sealed=True)
def one_lift_each(s: Periodic, beta: Residue, sign: int) -> Proposition:
    f = factor(beta, sign)
    some_lift = forall(lambda c: (f(lift(f, s, c)) == s) & (lift(f, s, c)[0] == c), over=Residue)
    return some_lift & for_each_lift(f, s, lambda t: t == lift(f, s, t[0]))


@defined("#(cycles of period {length} that {f} sends to {s})", sealed=True, needs=_has_unique_lifts)
def cycles_over(s: Periodic, length: Integer, beta: Residue, sign: int) -> Integer:
    f = factor(beta, sign)
    return count(lambda c: (period(lift(f, s, c)) == length) & is_least(f, s, c), below=q)


@defined("#(shifts of {u} that {f} sends to {s})", sealed=True, needs=_has_unique_lifts)
def shifts_over(s: Periodic, u: Periodic, beta: Residue, sign: int) -> Integer:
    f = factor(beta, sign)
    return count(lambda c: is_shift(lift(f, s, c), u), below=q)


@defined("termwise_products({c}, {t}, {i})", sealed=True, needs=lambda c, **_: c.length >= 1)
def termwise_products(c: Word, t: Periodic, i: Integer) -> Periodic:
    """Return the sequence that repeats c[0] t[i], c[1] t[i + 1], and so on to the end of c.

    The result is a periodic sequence, and not a word, so that `prefix_weight` can add up its terms.
    The word c must not be empty.
    """
    return ring(lambda j: c[j] * t[i + j], length=c.length)


@defined("linear_morphism({c})({t})", "L_{{{c}}}({t})")
def image_under_word(t: Periodic, c: Word) -> Symbolwise[Periodic]:
    """Return the sequence whose symbol i is c[0] t[i] + c[1] t[i + 1] + ..., in Z_q.

    This is the image of t under a `linear_morphism` whose coefficients are the word c, so that one
    theorem can speak of every degree. The word must not be empty.
    """
    return Symbolwise(Periodic, lambda i: prefix_weight(termwise_products(c, t, i), c.length))
