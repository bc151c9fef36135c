"""Ten false claims, each lacking one natural hypothesis."""

from orientable.algebra import A, D, D_beta
from orientable.proofs_check import theorem
from orientable.proofs_check.logic import (
    Integer,
    Modulus,
    Periodic,
    Residue,
    Unit,
    additive_order,
    alternating_weight,
    exists,
    implies,
    insert,
    is_shift,
    lift,
    period,
    weight,
)


# Missing hypothesis: a is a unit.
@theorem(expected=False)
def scaling_keeps_the_period(s: Periodic, a: Residue):
    """Scaling keeps the period."""
    return period(a * s) == period(s)


# Missing hypothesis: q divides the period.
@theorem(expected=False)
def translation_keeps_the_weight(s: Periodic, b: Residue):
    """Translation keeps the weight."""
    return weight(s.translate(b)) == weight(s)


# Missing hypothesis: the period is odd.
@theorem(expected=False)
def reversal_keeps_the_alternating_weight(s: Periodic):
    """Reversal keeps the alternating weight."""
    return alternating_weight(s.reverse()) == alternating_weight(s)


# Missing hypothesis: D(s) has the same period as s.
@theorem(expected=False)
def derivative_has_weight_zero(s: Periodic):
    """D(s) has weight zero."""
    return weight(D(s)) == 0


# Missing hypothesis: q is odd.
@theorem(expected=False)
def doubling_keeps_the_order(s: Periodic):
    """Doubling the weight keeps its additive order."""
    return additive_order(2 * weight(s)) == additive_order(weight(s))


# Missing hypothesis: q is prime.
@theorem(expected=False)
def nonzero_weight_gives_a_full_lift(s: Periodic, c: Residue, q: Modulus):
    """A D-lift of a sequence of nonzero weight has period q m."""
    return implies(~(weight(s) == 0), period(lift(D, s, c)) == q * period(s))


# Missing hypothesis: the weight is a unit.
@theorem(expected=False)
def all_D_beta_lifts_are_shifts(s: Periodic, u: Unit, c: Residue, d: Residue):
    """Any two D_beta-lifts are shifts of each other."""
    return is_shift(lift(D_beta(u), s, c), lift(D_beta(u), s, d))


# Missing hypothesis: q is odd.
@theorem(expected=False)
def some_A_lift_keeps_an_odd_period(s: Periodic):
    """A sequence of odd period has an A-lift of the same period."""
    m = period(s)
    return implies(m % 2 == 1, exists(lambda c: period(lift(A, s, c)) == m, over=Residue))


# Missing hypothesis: the period of s is even.
@theorem(expected=False)
def all_A_lifts_have_one_period(s: Periodic, c: Residue, d: Residue):
    """Any two A-lifts have the same period."""
    return period(lift(A, s, c)) == period(lift(A, s, d))


# Missing hypothesis: the new least period is period(s) + 1.
@theorem(expected=False)
def insertion_adds_to_the_weight(s: Periodic, r: Integer, a: Residue):
    """Inserting a adds a to the weight."""
    return implies((r >= 0) & (r <= period(s)), weight(insert(s, r, a)) == weight(s) + a)
