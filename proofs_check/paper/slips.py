"""Statements of the paper that fail to the letter, though what was meant is plain and true."""

from orientable.algebra import A, D, D_beta

from .. import logic
from ..library.lift_weights import triangle
from ..logic import Modulus, Order, Periodic, Proposition, Residue, Unit
from ..logic.definitions.divisibility import q
from ..logic.definitions.morphisms_and_lifts import for_each_lift, for_each_pair
from ..logic.symbolic_propositions import all_of
from ..theorems import theorem
from .lifting_theorems import cycles_are
from .prime_construction import LENGTH, ODD_PRIME

PRINTED_RING = logic.ring(lambda k: (k // q) * (k % q), length=LENGTH)


@theorem("3.5", expected=False)
def inverse_for_any_beta(s: Periodic, n: Order, beta: Residue) -> Proposition:
    """For any non-zero beta, the inverse image of an n-window sequence under D_beta is
    g = gcd(w, q) disjoint cycles of period qm / g."""
    f, g = D_beta(beta), logic.gcd(logic.weight(s), s.q)
    length = s.q // g * logic.period(s)
    conclusion = (
        for_each_lift(f, s, lambda t: logic.period(t) == length)
        & for_each_pair(f, s, lambda t, u: logic.is_shift(u, t) | logic.disjoint(t, u, n=n + 1))
        # For another beta there may be infinitely many cycles, so they cannot be counted.
        & logic.implies(logic.is_unit(beta), logic.count_cycles(f, s, length) == g)
    )
    return logic.implies(logic.valid(s, n=n, kind="window") & (beta != 0), conclusion)


@theorem("5.3", expected=False)
def prime_ring_as_printed(p: Modulus) -> Proposition:
    """For an odd prime q = p, the sequence s_(ip+j) = ij has period p (p - 1)/2."""
    return logic.implies(ODD_PRIME, 2 * logic.period(PRINTED_RING) == p * (p - 1))


@theorem("5.4", expected=False)
def prime_ring_as_printed_is_longest(p: Modulus) -> Proposition:
    """The sequence of Construction 5.3, as printed, is orientable at order 2, and no such sequence
    is longer."""

    def is_no_longer(s: Periodic) -> Proposition:
        return logic.implies(logic.valid(s, n=2), logic.period(s) <= logic.period(PRINTED_RING))

    is_longest = logic.forall(is_no_longer, over=Periodic)
    return logic.implies(ODD_PRIME, logic.valid(PRINTED_RING, n=2) & is_longest)


@theorem("6.10", expected=False, function="algebra.Morphism.lifted_kind")
def negative_lifts_are_no_disjoint(s: Periodic, n: Order, beta: Unit) -> Proposition:
    """The lifts of a negative orientable sequence of period m, whose weight has order h, are q/h
    translates of period hm. They are orientable at order n + 1, and no-disjoint."""
    f, h = D_beta(beta), logic.additive_order(logic.weight(s))

    def pair(t: Periodic, u: Periodic) -> Proposition:
        apart = logic.is_shift(u, t) | logic.disjoint(t, u, n=n + 1, kind="negative")
        return (u == t.translate(u[0] - t[0])) & apart

    conclusion = all_of(
        cycles_are(f, s, q // h, h),
        logic.has_one_lift_from_each_symbol(f, s),
        for_each_lift(f, s, lambda t: logic.valid(t, n=n + 1)),
        for_each_pair(f, s, pair),
    )
    return logic.implies(logic.valid(s, n=n, kind="negative"), conclusion)


@theorem("A-lift-weight", expected=False)
def weight_of_an_a_lift(s: Periodic, t: Periodic, n: Order) -> Proposition:
    """When w^A is a unit, a lift by A has alternating weight m q (q - 1)/2 (after Theorem 6.13)."""
    hypotheses = logic.valid(s, n=n) & logic.is_unit(logic.alternating_weight(s)) & (A(t) == s)
    claimed = Residue.of(logic.period(s) * triangle(q))
    return logic.implies(hypotheses, logic.alternating_weight(t) == claimed)


@theorem("stitch-opening", expected=False)
def lifts_are_shifts(s: Periodic, n: Order) -> Proposition:
    """The lifts of a special sequence of weight 0 are shifts of each other (section 6.3)."""
    hypotheses = logic.valid(s, n=n, kind="special") & (logic.weight(s) == 0)
    return logic.implies(hypotheses, for_each_pair(D, s, lambda t, u: logic.is_shift(u, t)))


@theorem("stitch-lifts", expected=False)
def printed_lifts(q: Modulus) -> Proposition:
    """The lifts of [001112] over Z_5 are [00123] and its translates (section 6.3)."""
    s, printed = logic.ring([0, 0, 1, 1, 1, 2]), logic.ring([0, 0, 1, 2, 3])

    def is_printed(t: Periodic) -> Proposition:
        return logic.exists(lambda c: logic.is_shift(t, printed.translate(c)), over=Residue)

    return logic.implies(q == 5, for_each_lift(D, s, is_printed))
