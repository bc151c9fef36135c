"""Lemmas about the inverse image under A of a sequence whose period is odd.

One period of the sequence takes the symbol t_0 of a lift to w^A - t_0.
"""

from typing import Any

from orientable.algebra.homomorphisms.morphisms import A

from ..logic.definitions.divisibility import divides, q
from ..logic.definitions.lift_and_cycles import count_cycles, count_shifts, is_least, lift
from ..logic.definitions.period_and_weight import alternating_weight, is_shift, period
from ..logic.quantifiers import count, implies
from ..logic.symbolic_sequences import Periodic
from ..logic.symbolic_values import Integer, if_else
from ..proving.written_proofs import Argument
from .default_lemmas import lemma
from .lift_cycles import when_a_lift_repeats
from .lift_symbols import lift_exists, when_a_shift
from .registry import NUMBER, cited_when
from .set_sizes import halves, numbers, one_or_two
from .units_and_orders import quotient


def _is_odd_lift(s: Periodic, t: Periodic) -> Any:
    return (period(s) % 2 == 1) & (A(t) == s)


@lemma
def odd_turns(s: Periodic, t: Periodic, k: Integer) -> Any:
    """For odd m, each turn sends the first symbol c of a lift by A to w^A - c."""
    first = if_else(k % 2 == 0, t[0], alternating_weight(s) - t[0])
    return implies(_is_odd_lift(s, t), t[k * period(s)] == first)


@cited_when(lambda s, t: (A(t) == s, period(t)))
@lemma
def odd_period(s: Periodic, t: Periodic) -> Any:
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
def odd_shift(s: Periodic, t: Periodic, u: Periodic) -> Any:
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
def odd_shifts(s: Periodic, t: Periodic) -> Any:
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
def odd_least(s: Periodic, c: Integer) -> Any:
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
def odd_cycles(s: Periodic) -> Any:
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
