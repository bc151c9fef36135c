"""Lemmas about the periods and the number of the cycles in the inverse image of a sequence.

The weight decides them when each turn adds the same to a lift, which is always so for D.
"""

from typing import Any

from orientable.algebra.homomorphisms.morphisms import D, Morphism

from ..logic.definitions.divisibility import additive_order, divides, gcd, inverse, q
from ..logic.definitions.lift_and_cycles import (
    count_cycles,
    count_shifts,
    is_least,
    lift,
    sole_factor,
)
from ..logic.definitions.period_and_weight import is_shift, period, repeats, weight
from ..logic.definitions.valid_and_disjoint import disjoint, no_repeat
from ..logic.quantifiers import count, exists, forall, implies
from ..logic.symbolic_sequences import Periodic
from ..logic.symbolic_values import Integer, Order, Unit
from ..proving.written_proofs import Argument
from .default_lemmas import lemma
from .for_d_and_a import FactorLemma, is_steady, turn_weight
from .least_periods import period_divides
from .lift_symbols import lift_exists, related, steady_turns, when_a_shift
from .prefix_weights import the_empty_sum
from .registry import NUMBER, cited_when
from .set_sizes import a_residue_class, an_initial_range
from .shared_windows import a_ring_merges_with_itself, lifts_merge, shift_or_disjoint
from .units_and_orders import (
    inverse_law,
    multiples,
    order_divides,
    order_times_gcd,
    product_sign,
    quotient,
)


def rise(f: Morphism, s: Periodic) -> Any:
    """What one turn of s adds to a lift."""
    return inverse(sole_factor(f).beta) * turn_weight(f, s)


@cited_when(lambda f, s, t, d: (divides(period(t), d), f(t) == s), only_in_goal=True)
@FactorLemma
def when_a_lift_repeats(f: Morphism, s: Periodic, t: Periodic, d: Integer) -> Any:
    """A lift repeats after d just if the sequence below does, and the lift is back at its first
    symbol."""
    return implies(f(t) == s, divides(period(t), d) == (divides(period(s), d) & (t[d] == t[0])))


@when_a_lift_repeats.prove
def _(p: Argument, f: Morphism, s: Periodic, t: Periodic, d: Integer) -> None:
    p.use(when_a_shift.at(f, s, t, t, d))
    p.use(period_divides.at(t, d))
    p.have((t == t.shift(d)) == repeats(t, d), repeats(t, d))


@FactorLemma
def whole_turns(f: Morphism, s: Periodic, t: Periodic, k: Integer) -> Any:
    """A shift of a lift by whole turns is a translate of it: under A, if m is even."""
    turned = t.shift(k * period(s)) == related(f, t, k * rise(f, s))
    return implies(is_steady(f, s) & (f(t) == s), turned)


@cited_when(lambda f, s, t: (f(t) == s, period(t)))
@FactorLemma
def steady_period(f: Morphism, s: Periodic, t: Periodic) -> Any:
    """A lift has period h m, where h is the order of the weight. Under A, m must be even, and
    h is the order of the alternating weight."""
    h = additive_order(turn_weight(f, s))
    return implies(is_steady(f, s) & (f(t) == s), period(t) == h * period(s))


@steady_period.prove
def _(p: Argument, f: Morphism, beta: Unit, s: Periodic, t: Periodic) -> None:
    m, w = period(s), turn_weight(f, s)
    h = additive_order(w)
    p.use(order_times_gcd.at(w))
    # h turns bring the lift back.
    p.use(order_divides.at(w, h))
    turns = p.use(steady_turns.at(f, s, t, h))
    p.algebra(t[h * m] == t[0], turns, h * w == 0, p.use(inverse_law.at(beta)))
    p.use(when_a_lift_repeats.at(f, s, t, h * m))
    p.use(product_sign.at(h - 1, m))
    # And no fewer do.
    p.use(when_a_lift_repeats.at(f, s, t, period(t)))
    k = quotient(p, m, period(t))
    p.algebra(k * w == 0, p.use(steady_turns.at(f, s, t, k)), t[k * m] == t[0])
    p.use(order_divides.at(w, k))
    p.use(product_sign.at(k, m))
    p.use(product_sign.at(k - h, m))


@cited_when(lambda f, s, t: (f(t) == s, period(t)))
@FactorLemma
def q_turns_close_a_lift(f: Morphism, s: Periodic, t: Periodic) -> Any:
    """The period of a lift divides q m: under A, if m is even."""
    return implies(is_steady(f, s) & (f(t) == s), divides(period(t), q * period(s)))


@cited_when(lambda s: (period(s), s[NUMBER + 1], s[NUMBER]), only_in_goal=True)
@lemma
def period_of_a_progression(s: Periodic) -> Any:
    """If each symbol exceeds the one before by the same c, the period is the order of c."""
    is_progression = forall(lambda i: D(s)[i] == D(s)[0])
    return implies(is_progression, period(s) == additive_order(D(s)[0]))


@period_of_a_progression.prove
def _(p: Argument, s: Periodic) -> None:
    p.have(repeats(D(s), 1), p.last)
    p.use(period_divides.at(D(s), 1))
    p.have(weight(D(s)) == D(s)[0], the_empty_sum.at(D(s)))
    p.use(steady_period.at(D, D(s), s))


@cited_when(lambda f, s, t, u: (is_shift(u, t), f(t) == s, f(u) == s))
@FactorLemma
def steady_shift(f: Morphism, s: Periodic, t: Periodic, u: Periodic) -> Any:
    """Two lifts lie on one cycle just if their first symbols differ by a multiple of the weight.
    Under A, m must be even, and it is the alternating weight."""
    in_one_coset = divides(gcd(turn_weight(f, s), q), Integer.of(u[0]) - Integer.of(t[0]))
    return implies(is_steady(f, s) & (f(t) == s) & (f(u) == s), is_shift(u, t) == in_one_coset)


@steady_shift.prove
def _(p: Argument, f: Morphism, beta: Unit, s: Periodic, t: Periodic, u: Periodic) -> None:
    m, w, gap = period(s), turn_weight(f, s), Integer.of(u[0]) - Integer.of(t[0])
    is_multiple, unit = exists(lambda k: k * w == gap), p.use(inverse_law.at(beta))
    p.use(multiples.at(w, gap))
    with p.case(is_shift(u, t)):
        d = p.obtain(is_shift(u, t))
        p.use(when_a_shift.at(f, s, t, u, d))
        k = quotient(p, m, d)
        times = Integer((k * inverse(beta)).term)
        p.algebra(times * w == gap, p.use(steady_turns.at(f, s, t, k)), t[k * m] == u[0], unit)
        p.have(is_multiple, is_multiple.at(times))
    with p.case(is_multiple):
        k = p.obtain(is_multiple)
        times = Integer((k * beta).term)
        p.algebra(t[times * m] == u[0], p.use(steady_turns.at(f, s, t, times)), k * w == gap, unit)
        p.use(when_a_shift.at(f, s, t, u, times * m))
        p.have(is_shift(u, t), is_shift(u, t).at(times * m))


@cited_when(lambda f, s, t: count_shifts(f, s, t))
@FactorLemma
def steady_shifts(f: Morphism, s: Periodic, t: Periodic) -> Any:
    """Of the q lifts, h are shifts of any one of them, where h is the order of the weight. Under A,
    m must be even, and h is the order of the alternating weight."""
    h = additive_order(turn_weight(f, s))
    return implies(is_steady(f, s) & (f(t) == s), count_shifts(f, s, t) == h)


@steady_shifts.prove
def _(p: Argument, f: Morphism, s: Periodic, t: Periodic) -> None:
    w = turn_weight(f, s)
    g, first = gcd(w, q), Integer.of(t[0])
    p.use(order_times_gcd.at(w))
    p.use(a_residue_class.at(g, additive_order(w), first))
    with p.same_set(count_shifts(f, s, t), count(lambda c: divides(g, c - first), below=q)) as c:
        p.use(lift_exists.at(f, s, c))
        p.use(steady_shift.at(f, s, t, lift(f, s, c)))


@cited_when(lambda f, s: count_cycles(f, s, NUMBER))
@FactorLemma
def steady_cycles(f: Morphism, s: Periodic) -> Any:
    """The lifts fall into gcd(w, q) cycles, where w is the weight. Under A, m must be even, and w
    is the alternating weight."""
    w = turn_weight(f, s)
    return implies(is_steady(f, s), count_cycles(f, s, additive_order(w) * period(s)) == gcd(w, q))


@steady_cycles.prove
def _(p: Argument, f: Morphism, s: Periodic) -> None:
    w = turn_weight(f, s)
    g, length = gcd(w, q), additive_order(w) * period(s)
    p.use(order_times_gcd.at(w))
    p.use(an_initial_range.at(g, q))
    with p.same_set(count_cycles(f, s, length), count(lambda c: c < g, below=q)) as c:
        t, is_later = lift(f, s, c), ~is_least(f, s, c)
        p.use(lift_exists.at(f, s, c))
        p.use(steady_period.at(f, s, t))
        with p.case(c >= g):
            p.use(lift_exists.at(f, s, c - g))
            p.use(steady_shift.at(f, s, t, lift(f, s, c - g)))
            p.have(is_later, is_later.at(c - g))
        with p.case(is_later):
            d = p.obtain(is_later)
            p.use(lift_exists.at(f, s, d))
            p.use(steady_shift.at(f, s, t, lift(f, s, d)))
            p.have(c >= g, divides(g, d - c))


@FactorLemma
def one_cycle_or_disjoint(f: Morphism, s: Periodic, t: Periodic, u: Periodic, n: Order) -> Any:
    """Two lifts of an n-window sequence are shifts of each other, or share no window of n + 1
    symbols."""
    hypotheses = no_repeat(s, n) & (f(t) == s) & (f(u) == s)
    return implies(hypotheses, is_shift(u, t) | disjoint(t, u, n=n + 1))


@one_cycle_or_disjoint.prove
def _(p: Argument, f: Morphism, s: Periodic, t: Periodic, u: Periodic, n: Order) -> None:
    p.use(a_ring_merges_with_itself.at(s, f(t), f(u), n))
    p.use(lifts_merge.at(f, t, u, n))
    p.use(shift_or_disjoint.at(t, u, n + 1))
