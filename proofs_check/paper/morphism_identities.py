"""Identities on how D_beta and A behave under shifts, sums, reversal, negation and translation."""

from typing import TypeAlias

from orientable.algebra import A, D_beta, Ring, Word

from ..theorems import identity

Sides: TypeAlias = tuple[Ring, Ring] | tuple[Word, Word]


@identity("D-shift", function="algebra.D_beta")
def d_commutes_with_shift(s: Ring, beta: int, k: int) -> Sides:
    """D_beta commutes with every shift of a sequence."""
    return D_beta(beta)(s.shift(k)), D_beta(beta)(s).shift(k)


@identity("A-shift", function="algebra.A")
def a_commutes_with_shift(s: Ring, k: int) -> Sides:
    """A commutes with every shift of a sequence."""
    return A(s.shift(k)), A(s).shift(k)


@identity("D-homomorphism", function="algebra.D_beta")
def d_is_a_homomorphism(u: Word, beta: int) -> list[Sides]:
    """D_beta sends the two ends of the edge u to the two ends of the edge D_beta(u), so it is
    a homomorphism of de Bruijn graphs (Theorem 2.4a)."""
    f = D_beta(beta)
    return [(f(u[:-1]), f(u)[:-1]), (f(u[1:]), f(u)[1:])]


@identity("A-homomorphism", function="algebra.A")
def a_is_a_homomorphism(u: Word) -> list[Sides]:
    """A sends the two ends of the edge u to the two ends of the edge A(u)."""
    return [(A(u[:-1]), A(u)[:-1]), (A(u[1:]), A(u)[1:])]


@identity("D-reverse", function="algebra.D_beta")
def d_swaps_the_mirrors(u: Word, beta: int) -> list[Sides]:
    """D_beta turns reversal into negated reversal, and negated reversal into reversal."""
    f = D_beta(beta)
    return [(f(u.reverse()), -f(u).reverse()), (f(-u.reverse()), f(u).reverse())]


@identity("A-reverse", function="algebra.A")
def a_commutes_with_reversal(u: Word) -> Sides:
    """A commutes with reversal."""
    return A(u.reverse()), A(u).reverse()


@identity("D-negative", function="algebra.D_beta")
def d_commutes_with_negation(u: Word, beta: int) -> Sides:
    """D_beta commutes with negation."""
    return D_beta(beta)(-u), -D_beta(beta)(u)


@identity("A-negative", function="algebra.A")
def a_commutes_with_negation(u: Word) -> Sides:
    """A commutes with negation."""
    return A(-u), -A(u)


@identity("D-translate", function="algebra.D_beta")
def d_forgets_translation(u: Word, beta: int, c: int) -> Sides:
    """D_beta gives a word and its translates the same image."""
    return D_beta(beta)(u.translate(c)), D_beta(beta)(u)


@identity("A-translate", function="algebra.A")
def a_forgets_alternating_translation(u: Word, c: int) -> list[Sides]:
    """A doubles a translation, and gives alternating-sign translates the same image."""
    return [(A(u.translate(c)), A(u).translate(2 * c)), (A(u.alternating_translate(c)), A(u))]
