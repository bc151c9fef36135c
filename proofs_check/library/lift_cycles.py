"""Lemmas about the periods and the number of the cycles in the inverse image of a sequence.

The weight decides them when each turn adds the same to a lift. That is always so for D, and is so
for A if the period is even.
"""

from orientable.algebra.homomorphisms.morphisms import A, D, Morphism

from ..logic.definitions.divisibility import additive_order, divides, gcd, inverse, q
from ..logic.definitions.morphisms_and_lifts import (
    count_cycles,
    count_shifts,
    is_least,
    lift,
    sole_factor,
)
from ..logic.definitions.period_and_weight import (
    alternating_weight,
    is_shift,
    period,
    repeats,
    weight,
)
from ..logic.definitions.valid_and_disjoint import disjoint, no_repeat
from ..logic.quantifiers import count, exists, forall, implies
from ..logic.symbolic_numbers import Integer, Order, Residue, Unit, if_else
from ..logic.symbolic_propositions import Proposition
from ..logic.symbolic_sequences import Periodic
from ..proving.written_proofs import Argument
from .least_periods import period_divides
from .lemma_decorators import FactorLemma, is_steady, lemma, turn_weight
from .lift_symbols import lift_exists, related, steady_turns, when_a_shift
from .prefix_weights import the_empty_sum
from .registry import NUMBER, cited_when
from .set_sizes import a_residue_class, an_initial_range, halves, numbers, one_or_two
from .shared_windows import a_sequence_merges_with_itself, lifts_merge, shift_or_disjoint
from .units_and_orders import (
    inverse_law,
    multiples,
    order_divides,
    order_times_gcd,
    product_sign,
    quotient,
)


def rise(f: Morphism, s: Periodic) -> Residue:
    """What one turn of s adds to a lift."""
    return inverse(sole_factor(f).beta) * turn_weight(f, s)


@cited_when(lambda f, s, t, d: (divides(period(t), d), f(t) == s), only_in_goal=True)
@FactorLemma
def when_a_lift_repeats(f: Morphism, s: Periodic, t: Periodic, d: Integer) -> Proposition:
    """A lift repeats after d just if the sequence below does, and the lift is back at its first
    symbol."""
    return implies(f(t) == s, divides(period(t), d) == (divides(period(s), d) & (t[d] == t[0])))


@when_a_lift_repeats.prove
def _(p: Argument, f: Morphism, s: Periodic, t: Periodic, d: Integer) -> None:
    p.use(when_a_shift.at(f, s, t, t, d))
    p.use(period_divides.at(t, d))
    p.have((t == t.shift(d)) == repeats(t, d), repeats(t, d))


@FactorLemma
def whole_turns(f: Morphism, s: Periodic, t: Periodic, k: Integer) -> Proposition:
    """A shift of a lift by whole periods of s is a translate of it. A needs an even period."""
    turned = t.shift(k * period(s)) == related(f, t, k * rise(f, s))
    return implies(is_steady(f, s) & (f(t) == s), turned)


@cited_when(lambda f, s, t: (f(t) == s, period(t)))
@FactorLemma
def steady_period(f: Morphism, s: Periodic, t: Periodic) -> Proposition:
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
def q_turns_close_a_lift(f: Morphism, s: Periodic, t: Periodic) -> Proposition:
    """The period of a lift divides q times that of s. A needs an even period."""
    return implies(is_steady(f, s) & (f(t) == s), divides(period(t), q * period(s)))


@cited_when(lambda s: (period(s), s[NUMBER + 1], s[NUMBER]), only_in_goal=True)
@lemma
def period_of_a_progression(s: Periodic) -> Proposition:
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
def steady_shift(f: Morphism, s: Periodic, t: Periodic, u: Periodic) -> Proposition:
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
def steady_shifts(f: Morphism, s: Periodic, t: Periodic) -> Proposition:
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
def steady_cycles(f: Morphism, s: Periodic) -> Proposition:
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
def one_cycle_or_disjoint(
    f: Morphism, s: Periodic, t: Periodic, u: Periodic, n: Order
) -> Proposition:
    """Two lifts of an n-window sequence are shifts of each other, or share no window of n + 1
    symbols."""
    hypotheses = no_repeat(s, n) & (f(t) == s) & (f(u) == s)
    return implies(hypotheses, is_shift(u, t) | disjoint(t, u, n=n + 1))


@one_cycle_or_disjoint.prove
def _(p: Argument, f: Morphism, s: Periodic, t: Periodic, u: Periodic, n: Order) -> None:
    p.use(a_sequence_merges_with_itself.at(s, f(t), f(u), n))
    p.use(lifts_merge.at(f, t, u, n))
    p.use(shift_or_disjoint.at(t, u, n + 1))


# Under A, if the period is odd, one turn of the sequence takes the symbol t_0 of a lift to
# w^A - t_0.


def _is_odd_lift(s: Periodic, t: Periodic) -> Proposition:
    return (period(s) % 2 == 1) & (A(t) == s)


@lemma
def odd_turns(s: Periodic, t: Periodic, k: Integer) -> Proposition:
    """For odd m, each turn sends the first symbol c of a lift by A to w^A - c."""
    first = if_else(k % 2 == 0, t[0], alternating_weight(s) - t[0])
    return implies(_is_odd_lift(s, t), t[k * period(s)] == first)


@cited_when(lambda s, t: (A(t) == s, period(t)))
@lemma
def odd_period(s: Periodic, t: Periodic) -> Proposition:
    """For odd m, a lift by A has period m if twice its first symbol is w^A, and otherwise 2m."""
    m, is_fixed = period(s), 2 * t[0] == alternating_weight(s)
    return implies(_is_odd_lift(s, t), period(t) == if_else(is_fixed, m, 2 * m))


@odd_period.prove
def _(p: Argument, s: Periodic, t: Periodic) -> None:
    m = period(s)
    for k in (1, 2):
        p.use(odd_turns.at(s, t, k))
        p.use(when_a_lift_repeats.at(A, s, t, k * m))
    p.use(when_a_lift_repeats.at(A, s, t, period(t)))
    p.have(period(t) <= 2 * m)
    p.have((period(t) == m) | (period(t) == 2 * m), divides(m, period(t) - m))


@cited_when(lambda s, t, u: (is_shift(u, t), A(t) == s, A(u) == s))
@lemma
def odd_shift(s: Periodic, t: Periodic, u: Periodic) -> Proposition:
    """For odd m, two lifts by A are shifts just if their first symbols are equal, or add up to
    w^A."""
    starts_alike = (u[0] == t[0]) | (u[0] == alternating_weight(s) - t[0])
    return implies(_is_odd_lift(s, t) & (A(u) == s), is_shift(u, t) == starts_alike)


@odd_shift.prove
def _(p: Argument, s: Periodic, t: Periodic, u: Periodic) -> None:
    m = period(s)
    with p.case(is_shift(u, t)):
        d = p.obtain(is_shift(u, t))
        p.use(when_a_shift.at(A, s, t, u, d))
        p.use(odd_turns.at(s, t, quotient(p, m, d)))
    p.use(odd_turns.at(s, t, 1))
    p.use(when_a_shift.at(A, s, t, u, 0))
    p.use(when_a_shift.at(A, s, t, u, m))
    p.have(p.goal, is_shift(u, t).at(0), is_shift(u, t).at(m))


@cited_when(lambda s, t: count_shifts(A, s, t))
@lemma
def odd_shifts(s: Periodic, t: Periodic) -> Proposition:
    """For odd m, one or two of the lifts by A are shifts of any one of them."""
    is_fixed = 2 * t[0] == alternating_weight(s)
    return implies(_is_odd_lift(s, t), count_shifts(A, s, t) == if_else(is_fixed, 1, 2))


@odd_shifts.prove
def _(p: Argument, s: Periodic, t: Periodic) -> None:
    other = alternating_weight(s) - t[0]
    with p.same_set(
        count_shifts(A, s, t), count(lambda c: (c == t[0]) | (c == other), below=q)
    ) as c:
        p.use(lift_exists.at(A, s, c))
        p.use(odd_shift.at(s, t, lift(A, s, c)))
    p.use(one_or_two.at(t[0], other))


@lemma
def odd_least(s: Periodic, c: Integer) -> Proposition:
    """For odd m, the lift by A from c is the first on its cycle just if c <= w^A - c."""
    hypotheses = (period(s) % 2 == 1) & (c >= 0) & (c < q)
    return implies(hypotheses, is_least(A, s, c) == (c <= (alternating_weight(s) - c) % q))


@odd_least.prove
def _(p: Argument, s: Periodic, c: Integer) -> None:
    t, other, is_later = lift(A, s, c), alternating_weight(s) - c, ~is_least(A, s, c)
    p.use(lift_exists.at(A, s, c))
    with p.case(other < c):
        p.use(lift_exists.at(A, s, Integer.of(other)))
        p.use(odd_shift.at(s, t, lift(A, s, other)))
        p.have(is_later, is_later.at(other))
    with p.case(is_later):
        d = p.obtain(is_later)
        p.use(lift_exists.at(A, s, d))
        p.use(odd_shift.at(s, t, lift(A, s, d)))


@cited_when(lambda s: count_cycles(A, s, NUMBER))
@lemma
def odd_cycles(s: Periodic) -> Proposition:
    """For odd m, each half of w^A starts a cycle of period m, and the other lifts pair up."""
    m, short = period(s), halves(alternating_weight(s))
    counted = (count_cycles(A, s, m) == short) & (2 * count_cycles(A, s, 2 * m) + short == q)
    return implies(m % 2 == 1, counted)


@odd_cycles.prove
def _(p: Argument, s: Periodic) -> None:
    m, w = period(s), alternating_weight(s)

    def other(c: Integer) -> Integer:
        return Integer.of(w - c)

    lower = count(lambda c: c < other(c), below=q)
    upper = count(lambda c: c > other(c), below=q)
    moved = count(lambda c: c != other(c), below=q)
    for length, firsts in ((m, halves(w)), (2 * m, lower)):
        with p.same_set(count_cycles(A, s, length), firsts) as c:
            p.use(lift_exists.at(A, s, c))
            p.use(odd_period.at(s, lift(A, s, c)))
            p.use(odd_least.at(s, c))
    for source, target in ((lower, upper), (upper, lower)):
        with p.injection(source, target, other, other):
            pass
    p.everything(numbers(q))
    p.partition(moved, lower, upper)
    p.partition(numbers(q), halves(w), moved)
