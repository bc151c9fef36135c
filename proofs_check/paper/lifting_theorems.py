"""The theorems of Sections 3 and 6.2, about the inverse images of orientable sequences.

A *lift* of s is a periodic sequence that the morphism sends to s, position for position. A
*cycle* is a lift together with its shifts.
"""

from collections.abc import Callable

from orientable.algebra.homomorphisms.morphisms import A, D, D_beta, Morphism

from ..library.lemma_decorators import turn_weight
from ..library.lift_cycles import (
    odd_cycles,
    odd_period,
    odd_shifts,
    one_cycle_or_disjoint,
    steady_cycles,
    steady_period,
    steady_shifts,
)
from ..library.lift_runs import runs_above
from ..library.lift_symbols import lifts_are_related, one_lift_from_each_symbol, related
from ..library.set_sizes import number_of_halves
from ..library.units_and_orders import extreme_orders, order_times_gcd
from ..logic.definitions.divisibility import additive_order, gcd, q
from ..logic.definitions.morphisms_and_lifts import (
    count_cycles,
    count_shifts,
    for_each_lift,
    for_each_pair,
    has_one_lift_from_each_symbol,
)
from ..logic.definitions.period_and_weight import alternating_weight, is_shift, period, weight
from ..logic.definitions.runs_and_insertions import longest_run_is
from ..logic.definitions.valid_and_disjoint import disjoint, no_repeat, valid
from ..logic.quantifiers import exists, forall, implies
from ..logic.symbolic_numbers import Integer, IntegerLike, Order, Residue, Unit
from ..logic.symbolic_propositions import Proposition, all_of
from ..logic.symbolic_sequences import Periodic
from ..proving.written_proofs import Argument
from ..theorems import theorem


def lifts_are(f: Morphism, s: Periodic, n: Order, kind: str) -> Proposition:
    """There are q lifts, all translates, whose cycles are of that kind and so disjoint."""

    def pair(t: Periodic, u: Periodic) -> Proposition:
        apart = is_shift(u, t) | disjoint(t, u, n=n + 1, kind=kind)
        return (u == related(f, t, u[0] - t[0])) & apart

    return all_of(
        has_one_lift_from_each_symbol(f, s),
        for_each_lift(f, s, lambda t: valid(t, n=n + 1, kind=kind)),
        for_each_pair(f, s, pair),
    )


def show_lifts_are(p: Argument, f: Morphism, s: Periodic, n: Order, kind: str) -> None:
    _, each, pairs = p.parts_of(lifts_are(f, s, n, kind))
    below = valid(s, n=n, kind=f.lifted_kind(kind))
    p.use(one_lift_from_each_symbol.at(f, s))
    with p.proving(each) as t:
        p.have(valid(t, n=n + 1, kind=kind), below, f(t) == s)
    p.have(no_repeat(s, n), below)
    with p.proving(pairs) as t, p.proving(p.aim) as u:
        p.use(lifts_are_related.at(f, s, t, u))
        p.use(one_cycle_or_disjoint.at(f, s, t, u, n))
        with p.case(disjoint(t, u, n=n + 1)):
            p.have(disjoint(t, u, n=n + 1, kind=kind), p.last, below, f(t) == s, f(u) == s)


def cycles_are(f: Morphism, s: Periodic, number: IntegerLike, h: IntegerLike) -> Proposition:
    """The lifts are h shifts of each of `number` cycles of period hm."""
    each = for_each_lift(
        f, s, lambda t: (period(t) == h * period(s)) & (count_shifts(f, s, t) == h)
    )
    return (count_cycles(f, s, h * period(s)) == number) & each


def show_cycles_are(
    p: Argument, f: Morphism, s: Periodic, number: IntegerLike, h: IntegerLike
) -> None:
    counted, each = p.parts_of(cycles_are(f, s, number, h))
    order = additive_order(turn_weight(f, s))
    p.use(order_times_gcd.at(turn_weight(f, s)))
    p.algebra(h * period(s) == order * period(s), p.have(Integer.of(h) == order))
    p.use(steady_cycles.at(f, s))
    p.have(counted)
    with p.proving(each) as t:
        p.use(steady_period.at(f, s, t))
        p.use(steady_shifts.at(f, s, t))


@theorem("3.5-corrected", function="algebra.Morphism.predict")
def inverse_for_a_unit(s: Periodic, n: Order, beta: Unit) -> Proposition:
    """For a unit beta, the inverse image of an n-window sequence under D_beta is g = gcd(w, q)
    cycles of period qm / g, which are translates of each other, and disjoint at order n + 1."""
    f, g = D_beta(beta), gcd(weight(s), q)
    conclusion = cycles_are(f, s, g, q // g) & lifts_are(f, s, n, "window")
    return implies(valid(s, n=n, kind="window"), conclusion)


@inverse_for_a_unit.prove
def _(p: Argument, s: Periodic, n: Order, beta: Unit) -> None:
    g = gcd(weight(s), q)
    show_cycles_are(p, D_beta(beta), s, g, q // g)
    show_lifts_are(p, D_beta(beta), s, n, "window")


def _lifting_theorem(s: Periodic, n: Order, beta: Unit, below: str, above: str) -> Proposition:
    f, h = D_beta(beta), additive_order(weight(s))
    conclusion = cycles_are(f, s, q // h, h) & lifts_are(f, s, n, above)
    return implies(valid(s, n=n, kind=below), conclusion)


def _lifting_proof(above: str) -> Callable[[Argument, Periodic, Order, Unit], None]:
    def proof(p: Argument, s: Periodic, n: Order, beta: Unit) -> None:
        h = additive_order(weight(s))
        show_cycles_are(p, D_beta(beta), s, q // h, h)
        show_lifts_are(p, D_beta(beta), s, n, above)

    return proof


@theorem("6.9", function="algebra.Morphism.lifted_kind")
def orientable_lifts_to_negative(s: Periodic, n: Order, beta: Unit) -> Proposition:
    """An orientable sequence whose weight has order h lifts by D to h shifts of each of q/h
    translates of period hm, which are negative orientable at order n + 1 and no-disjoint."""
    return _lifting_theorem(s, n, beta, "orientable", "negative")


@theorem("6.10-corrected", function="algebra.Morphism.lifted_kind")
def negative_lifts_to_orientable(s: Periodic, n: Order, beta: Unit) -> Proposition:
    """A negative orientable sequence lifts as in 6.9, but to orientable sequences that are
    o-disjoint."""
    return _lifting_theorem(s, n, beta, "negative", "orientable")


@theorem("6.11", function="algebra.Morphism.lifted_kind")
def special_lifts_to_special(s: Periodic, n: Order, beta: Unit) -> Proposition:
    """A special sequence lifts as in 6.9, but to special sequences that are special-o-disjoint."""
    return _lifting_theorem(s, n, beta, "special", "special")


orientable_lifts_to_negative.prove(_lifting_proof("negative"))
negative_lifts_to_orientable.prove(_lifting_proof("orientable"))
special_lifts_to_special.prove(_lifting_proof("special"))


@theorem("6.12", function="algebra.maximal_runs")
def runs_of_a_lift(s: Periodic, z: Integer) -> Proposition:
    """With a unit weight the lift has period qm, and the longest run of each symbol in it is one
    longer than the longest run of 0 below."""
    hypotheses = (additive_order(weight(s)) == q) & longest_run_is(s, 0, z)
    longer = for_each_lift(
        D, s, lambda t: forall(lambda a: longest_run_is(t, a, z + 1), over=Residue)
    )
    return implies(hypotheses, cycles_are(D, s, 1, q) & longer)


@runs_of_a_lift.prove
def _(p: Argument, s: Periodic, z: Integer) -> None:
    p.have(z >= 0, longest_run_is(s, 0, z))
    p.use(extreme_orders.at(weight(s)))
    show_cycles_are(p, D, s, 1, q)
    with p.proving(p.parts_of(p.goal)[-1]) as t, p.proving(p.aim) as a:
        p.use(runs_above.at(1, s, t, a, z))
        p.use(runs_above.at(1, s, t, a, z + 1))


def _short_and_long(s: Periodic, short: IntegerLike, long: Integer) -> Proposition:
    return (count_cycles(A, s, period(s)) == short) & (count_cycles(A, s, 2 * period(s)) == long)


def _once_or_twice(s: Periodic) -> Proposition:
    def h_shifts(t: Periodic, h: int) -> Proposition:
        return (period(t) == (2 * period(s) if h == 2 else period(s))) & (
            count_shifts(A, s, t) == h
        )

    return for_each_lift(A, s, lambda t: h_shifts(t, 1) | h_shifts(t, 2))


def _has_a_half(s: Periodic) -> Proposition:
    return exists(lambda x: 2 * x == alternating_weight(s), over=Residue)


@theorem("6.13", function="algebra.Morphism.predict")
def lifts_by_a(s: Periodic, n: Order) -> Proposition:
    """An orientable sequence lifts by A to o-disjoint orientable alternating-sign translates. For
    odd m, one has period m if q is odd, two if q and w^A are even, and the rest have period 2m.
    For even m there are q/h of period hm, where h is the order of w^A."""
    h = additive_order(alternating_weight(s))
    odd_m = all_of(
        _once_or_twice(s),
        implies(q % 2 == 1, _short_and_long(s, 1, (q - 1) // 2)),
        implies((q % 2 == 0) & _has_a_half(s), _short_and_long(s, 2, (q - 2) // 2)),
        implies((q % 2 == 0) & ~_has_a_half(s), _short_and_long(s, 0, q // 2)),
    )
    conclusion = all_of(
        lifts_are(A, s, n, "orientable"),
        implies(period(s) % 2 == 1, odd_m),
        implies(period(s) % 2 == 0, cycles_are(A, s, q // h, h)),
    )
    return implies(valid(s, n=n), conclusion)


@lifts_by_a.prove
def _(p: Argument, s: Periodic, n: Order) -> None:
    w = alternating_weight(s)
    show_lifts_are(p, A, s, n, "orientable")
    with p.case(period(s) % 2 == 0):
        show_cycles_are(p, A, s, q // additive_order(w), additive_order(w))
    with p.case(period(s) % 2 == 1):
        with p.proving(_once_or_twice(s)) as t:
            p.use(odd_period.at(s, t))
            p.use(odd_shifts.at(s, t))
        p.use(odd_cycles.at(s))
        p.use(number_of_halves.at(w))
        with p.case(q % 2 == 0):
            p.have(_has_a_half(s) == (w % 2 == 0), _has_a_half(s).at(w // 2))
