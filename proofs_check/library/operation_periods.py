"""Lemmas about the least period of a reverse, a sum, or another sequence made from others."""

from collections.abc import Callable

from orientable.algebra.homomorphisms.morphisms import Morphism

from ..logic.definitions.divisibility import divides, gcd, is_unit
from ..logic.definitions.period_and_weight import period, repeats
from ..logic.definitions.runs_and_insertions import insert, insert_signed_pair
from ..logic.quantifiers import implies
from ..logic.symbolic_numbers import Integer, Residue
from ..logic.symbolic_propositions import Proposition, all_of
from ..logic.symbolic_sequences import Periodic
from ..proving.written_proofs import Argument
from .least_periods import period_divides
from .lemma_decorators import ImageLemma, lemma
from .registry import cited_when


@cited_when(lambda s: period(-s))
@lemma
def period_of_the_negative(s: Periodic) -> Proposition:
    """Negation keeps the period."""
    return period(-s) == period(s)


@cited_when(lambda s: period(s.reverse()))
@lemma
def period_of_the_reverse(s: Periodic) -> Proposition:
    """Reversal keeps the period."""
    return period(s.reverse()) == period(s)


@cited_when(lambda s, k: period(s.shift(k)))
@lemma
def period_of_a_shift(s: Periodic, k: Integer) -> Proposition:
    """A shift keeps the period."""
    return period(s.shift(k)) == period(s)


@cited_when(lambda s, b: period(s.translate(b)))
@lemma
def period_of_a_translate(s: Periodic, b: Residue) -> Proposition:
    """Translation keeps the period."""
    return period(s.translate(b)) == period(s)


@cited_when(lambda s, c: period(c * s))
@lemma
def period_of_a_multiple(s: Periodic, c: Residue) -> Proposition:
    """The period of a multiple divides the period, and a unit keeps it."""
    return divides(period(c * s), period(s)) & implies(is_unit(c), period(c * s) == period(s))


@cited_when(lambda f, s: period(f(s)))
@ImageLemma
def period_of_an_image(f: Morphism, s: Periodic) -> Proposition:
    """The period of the image under a morphism divides the period."""
    return divides(period(f(s)), period(s))


def _two_give_the_third(s: Periodic, t: Periodic, u: Periodic, d: Integer) -> Proposition:
    a, b, c = (divides(period(x), d) for x in (s, t, u))
    return all_of(implies(a & b, c), implies(a & c, b), implies(b & c, a))


def _lengths_to_try(
    combined: Callable[[Periodic, Periodic], Periodic],
) -> list[Callable[..., object]]:
    """Each period, their product and their lcm, and any number that may be a multiple."""

    def with_gcd(s: Periodic, t: Periodic, d: Integer) -> tuple[Integer, Integer, Proposition]:
        g = gcd(period(s), period(t))
        return period(combined(s, t)), g, d == period(s) // g * period(t)

    return [
        lambda s, t, d: divides(period(combined(s, t)), d),
        lambda s, t, d: (period(combined(s, t)), d == period(s)),
        lambda s, t, d: (period(combined(s, t)), d == period(t)),
        lambda s, t, d: (period(combined(s, t)), d == period(s) * period(t)),
        with_gcd,
    ]


@cited_when(*_lengths_to_try(lambda s, t: s + t))
@lemma
def period_of_a_sum(s: Periodic, t: Periodic, d: Integer) -> Proposition:
    """If two of s, t and s + t repeat after d, so does the third."""
    return _two_give_the_third(s, t, s + t, d)


@cited_when(*_lengths_to_try(lambda s, t: s - t))
@lemma
def period_of_a_difference(s: Periodic, t: Periodic, d: Integer) -> Proposition:
    """If two of s, t and s - t repeat after d, so does the third."""
    return _two_give_the_third(s, t, s - t, d)


@cited_when(
    lambda s, t: (period(s + t), gcd(period(s), period(t))),
    lambda s, t: (period(s - t), gcd(period(s), period(t))),
)
@lemma
def coprime_periods(s: Periodic, t: Periodic) -> Proposition:
    """If two periods are coprime, their product is the period of the sum and of the difference."""
    product = period(s) * period(t)
    both = (period(s + t) == product) & (period(s - t) == product)
    return implies(gcd(period(s), period(t)) == 1, both)


@coprime_periods.prove
def _(p: Argument, s: Periodic, t: Periodic) -> None:
    for u, law in ((s + t, period_of_a_sum), (s - t, period_of_a_difference)):
        for one, other in ((s, t), (t, s)):
            p.have(
                divides(period(one), period(u) * period(other)),
                law.at(s, t, period(u) * period(other)).proved,
            )
        p.have(period(u) == period(s) * period(t))


@cited_when(
    lambda s, b, d: (period(s.alternating_translate(b)), d == period(s)),
    lambda s, b, d: (period(s.alternating_translate(b)), d == 2 * period(s)),
    lambda s, b, d: (period(s.alternating_translate(b)), d == period(s.alternating_translate(b))),
    lambda s, b, d: (
        period(s.alternating_translate(b)),
        d == 2 * period(s.alternating_translate(b)),
    ),
    lambda s, b, d: divides(period(s.alternating_translate(b)), d),
)
@lemma
def period_of_an_alternating_translate(s: Periodic, b: Residue, d: Integer) -> Proposition:
    """If d is even or 2b = 0, then s and its alternating translate by b both repeat after d, or
    neither does. Otherwise they do not both."""
    ours, theirs = divides(period(s), d), divides(period(s.alternating_translate(b)), d)
    signs_agree = (d % 2 == 0) | (2 * b == 0)
    return implies(signs_agree, ours == theirs) & implies(ours & theirs, signs_agree)


@cited_when(lambda s, r, a: period(insert(s, r, a)))
@lemma
def period_of_an_insertion(s: Periodic, r: Integer, a: Residue) -> Proposition:
    """After one symbol is inserted, the period divides m + 1."""
    return divides(period(insert(s, r, a)), period(s) + 1)


@cited_when(lambda s, r, a: period(insert_signed_pair(s, r, a)))
@lemma
def period_after_a_pair(s: Periodic, r: Integer, a: Residue) -> Proposition:
    """After a pair a, -a is inserted, the period divides m + 2."""
    return divides(period(insert_signed_pair(s, r, a)), period(s) + 2)


@period_of_an_insertion.prove
def _(p: Argument, s: Periodic, r: Integer, a: Residue) -> None:
    p.have(repeats(insert(s, r, a), period(s) + 1), insert(s, r, a))
    p.use(period_divides.at(insert(s, r, a), period(s) + 1))


@period_after_a_pair.prove
def _(p: Argument, s: Periodic, r: Integer, a: Residue) -> None:
    p.have(repeats(insert_signed_pair(s, r, a), period(s) + 2), insert_signed_pair(s, r, a))
    p.use(period_divides.at(insert_signed_pair(s, r, a), period(s) + 2))
