"""Formulas for the symbols and the weights of the inverse images under D_beta and A."""

from orientable.algebra.homomorphisms.morphisms import A, D, D_beta

from ..library import lift_weights
from ..library.lift_cycles import odd_turns, rise, steady_period, whole_turns
from ..library.lift_symbols import closed_form, lifts_are_related, shifted_lift, when_a_shift
from ..library.lift_weights import triangle
from ..library.set_sizes import halves, number_of_halves
from ..library.units_and_orders import extreme_orders, inverse_law, order_divides
from ..logic.definitions.divisibility import additive_order, divides, gcd, inverse, is_unit, q
from ..logic.definitions.period_and_weight import (
    alternating_prefix_weight,
    alternating_weight,
    period,
    prefix_weight,
    signed,
    weight,
)
from ..logic.quantifiers import implies
from ..logic.symbolic_numbers import Integer, Residue, Unit, if_else, sign
from ..logic.symbolic_propositions import Proposition, all_of
from ..logic.symbolic_sequences import Periodic, Word
from ..proving.written_proofs import Argument
from ..theorems import theorem


@theorem("D-inverse", function="algebra.Morphism.lifts")
def closed_form_for_d(s: Periodic, t: Periodic, beta: Unit, i: Integer) -> Proposition:
    """For a unit beta, a lift by D_beta has t_i = t_0 + (s_0 + ... + s_(i-1)) / beta."""
    return implies(D_beta(beta)(t) == s, t[i] == t[0] + inverse(beta) * prefix_weight(s, i))


@closed_form_for_d.prove
def _(p: Argument, s: Periodic, t: Periodic, beta: Unit, i: Integer) -> None:
    p.algebra(p.goal, p.use(closed_form.at(D_beta(beta), s, t, i)), p.use(inverse_law.at(beta)))


@theorem("D-turn", function="algebra.Morphism.predict")
def turns_of_a_d_lift(s: Periodic, t: Periodic, beta: Unit, k: Integer) -> Proposition:
    """For a unit beta, a lift by D_beta has t_(i+km) = t_i + k w / beta."""
    f = D_beta(beta)
    return implies(f(t) == s, t.shift(k * period(s)) == t.translate(k * rise(f, s)))


@turns_of_a_d_lift.prove
def _(p: Argument, s: Periodic, t: Periodic, beta: Unit, k: Integer) -> None:
    p.use(whole_turns.at(D_beta(beta), s, t, k))


@theorem("A-inverse", function="algebra.Morphism.lifts")
def closed_form_for_a(s: Periodic, t: Periodic, i: Integer) -> Proposition:
    """A lift by A has t_i = (-1)^i t_0 + the alternating weight of s_0, ..., s_(i-1)."""
    return implies(A(t) == s, t[i] == sign(i) * t[0] + alternating_prefix_weight(s, i))


@closed_form_for_a.prove
def _(p: Argument, s: Periodic, t: Periodic, i: Integer) -> None:
    p.use(closed_form.at(A, s, t, i))


@theorem("A-turn-even", function="algebra.Morphism.predict")
def even_turns_of_an_a_lift(s: Periodic, t: Periodic, k: Integer) -> Proposition:
    """For even m, a lift by A has t_(i+km) = t_i + (-1)^i k w^A."""
    turned = t.shift(k * period(s)) == t.alternating_translate(k * alternating_weight(s))
    return implies((period(s) % 2 == 0) & (A(t) == s), turned)


@even_turns_of_an_a_lift.prove
def _(p: Argument, s: Periodic, t: Periodic, k: Integer) -> None:
    gain = p.algebra(k * rise(A, s) == k * alternating_weight(s), p.use(inverse_law.at(1)))
    p.have(p.goal, p.use(whole_turns.at(A, s, t, k)), gain)


@theorem("A-turn-odd", function="algebra.Morphism.predict")
def odd_turns_of_an_a_lift(s: Periodic, t: Periodic) -> Proposition:
    """For odd m, a lift by A has t_(i+m) = t_i + (-1)^i (w^A - 2 t_0), and t_(i+2m) = t_i."""
    m = period(s)
    once = t.shift(m) == t.alternating_translate(alternating_weight(s) - 2 * t[0])
    return implies((m % 2 == 1) & (A(t) == s), once & (t == t.shift(2 * m)))


@odd_turns_of_an_a_lift.prove
def _(p: Argument, s: Periodic, t: Periodic) -> None:
    m = period(s)
    p.use(odd_turns.at(s, t, 1))
    p.use(shifted_lift.at(A, s, t, m))
    p.have(p.parts_of(p.goal)[0], p.use(lifts_are_related.at(A, s, t, t.shift(m))))
    p.use(odd_turns.at(s, t, 2))
    p.use(when_a_shift.at(A, s, t, t, 2 * m))


@theorem("additive-order", function="algebra.additive_order")
def order_of_a_weight(w: Residue, k: Integer) -> Proposition:
    """k w = 0 in Z_q exactly when q / gcd(w, q) divides k."""
    return (k * w == 0) == divides(q // gcd(w, q), k)


@order_of_a_weight.prove
def _(p: Argument, w: Residue, k: Integer) -> None:
    p.have(p.goal, order_divides.at(w, k), additive_order)


@theorem("halving", function="algebra.Morphism.predict")
def halves_of_a_weight(w: Residue) -> Proposition:
    """2x = w has one solution in Z_q for odd q. For even q it has two if w is even, and none if
    w is odd."""
    return halves(w) == if_else(q % 2 == 1, 1, if_else(w % 2 == 0, 2, 0))


@halves_of_a_weight.prove
def _(p: Argument, w: Residue) -> None:
    p.use(number_of_halves.at(w))


@theorem("lift-weight", function="algebra.weight")
def weight_of_q_turns(s: Periodic, t: Periodic, beta: Unit) -> Proposition:
    """For a unit beta, the first qm symbols of a lift by D_beta sum to
    m (w / beta) (0 + 1 + ... + (q - 1)) in Z_q."""
    f, m = D_beta(beta), period(s)
    return implies(f(t) == s, prefix_weight(t, q * m) == m * rise(f, s) * triangle(q))


@weight_of_q_turns.prove
def _(p: Argument, s: Periodic, t: Periodic, beta: Unit) -> None:
    p.use(lift_weights.weight_of_q_turns.at(D_beta(beta), s, t))


@theorem("D-lift-weight", function="algebra.weight_mod_q")
def weight_of_a_full_d_lift(s: Periodic, t: Periodic) -> Proposition:
    """When the weight is a unit, the lift by D has weight m q (q - 1)/2 (after Theorem 6.13)."""
    return implies(
        is_unit(weight(s)) & (D(t) == s), weight(t) == Residue.of(period(s) * triangle(q))
    )


@weight_of_a_full_d_lift.prove
def _(p: Argument, s: Periodic, t: Periodic) -> None:
    p.use(lift_weights.weight_of_the_cycle.at(s, t, 1))


@theorem("A-lift-weight-corrected", function="algebra.alternating_weight")
def weight_of_an_even_a_lift(s: Periodic, t: Periodic) -> Proposition:
    """When w^A is a unit and m is even, the lift by A has alternating weight m q (q - 1)/2 = 0."""
    hypotheses = all_of(is_unit(alternating_weight(s)), period(s) % 2 == 0, A(t) == s)
    w = alternating_weight(t)
    return implies(hypotheses, (w == Residue.of(period(s) * triangle(q))) & (w == 0))


@weight_of_an_even_a_lift.prove
def _(p: Argument, s: Periodic, t: Periodic) -> None:
    m, w = period(s), alternating_weight(s)
    p.use(extreme_orders.at(w))
    p.algebra(period(t) == q * m, p.use(steady_period.at(A, s, t)), additive_order(w) == q)
    p.algebra(m * triangle(q) == m // 2 * 2 * triangle(q), m == m // 2 * 2)
    twice = p.use(lift_weights.twice_a_triangle.at(q))
    p.algebra(m // 2 * 2 * triangle(q) == m // 2 * q * (q - 1), twice)
    nothing = p.algebra(divides(q, m * triangle(q)), m * triangle(q) == m // 2 * q * (q - 1))
    total = p.use(lift_weights.weight_of_q_turns.at(A, s, t))
    p.algebra(prefix_weight(signed(t), q * m) == 0, total, nothing)


@theorem("lift-weight-not-one-corrected", function="constructions.d_recursion")
def lift_weight_is_rarely_one(s: Periodic, t: Periodic) -> Proposition:
    """The lift by D of a sequence of weight 1 has weight 1 exactly when q = 2 and m is odd."""
    is_one = (weight(t) == 1) == ((q == 2) & (period(s) % 2 == 1))
    return implies((weight(s) == 1) & (D(t) == s), is_one)


@lift_weight_is_rarely_one.prove
def _(p: Argument, s: Periodic, t: Periodic) -> None:
    p.use(lift_weights.when_a_lift_weighs_one.at(s, t, 1))


@theorem("binary-D-is-A", function="algebra.A")
def binary_d_is_a(u: Word) -> Proposition:
    """Over Z_2, D and A are the same map (after Definition 6.6)."""
    return implies(q == 2, D(u) == A(u))
