"""The lifts by A of a sequence of odd period, where one turn sends t_0 to w^A - t_0."""

from typing import Any

from ...algebra.morphisms import A
from ..logic.definitions import alternating_weight, divides, is_shift, period, q
from ..logic.lifts import cycles, is_least, lift, shifts
from ..logic.quantifiers import count, implies
from ..logic.sequences import Periodic
from ..logic.values import Integer, if_else
from ..proving.arguments import Argument
from .arithmetic import quotient
from .background import lemma
from .counting import halves, numbers, one_or_two
from .cycles import when_a_lift_repeats
from .inverses import closed_form, lift_exists, shifted_lift, when_a_shift


def _is_odd_lift(s: Periodic, t: Periodic) -> Any:
    return (period(s) % 2 == 1) & (A(t) == s)


@lemma
def odd_turns(s: Periodic, t: Periodic, k: Integer) -> Any:
    first = if_else(k % 2 == 0, t[0], alternating_weight(s) - t[0])
    return implies(_is_odd_lift(s, t), t[k * period(s)] == first)


@odd_turns.prove
def _(p: Argument, s: Periodic, t: Periodic, k: Integer) -> None:
    m, w = period(s), alternating_weight(s)
    with p.induction(
        lambda j: t[j * m] == if_else(j % 2 == 0, t[0], w - t[0]), both_ways=True
    ) as j:
        p.use(shifted_lift.at(A, s, t, j * m))
        p.use(closed_form.at(A, s, t.shift(j * m), m))
    p.have(p.goal, p.last.at(k))


@lemma
def odd_period(s: Periodic, t: Periodic) -> Any:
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


@lemma
def odd_shift(s: Periodic, t: Periodic, u: Periodic) -> Any:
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


@lemma
def odd_shifts(s: Periodic, t: Periodic) -> Any:
    is_fixed = 2 * t[0] == alternating_weight(s)
    return implies(_is_odd_lift(s, t), shifts(A, s, t) == if_else(is_fixed, 1, 2))


@odd_shifts.prove
def _(p: Argument, s: Periodic, t: Periodic) -> None:
    other = alternating_weight(s) - t[0]
    with p.same_set(shifts(A, s, t), count(lambda c: (c == t[0]) | (c == other), below=q)) as c:
        p.use(lift_exists.at(A, s, c))
        p.use(odd_shift.at(s, t, lift(A, s, c)))
    p.use(one_or_two.at(t[0], other))


@lemma
def odd_least(s: Periodic, c: Integer) -> Any:
    hypotheses = (period(s) % 2 == 1) & (c >= 0) & (c < q)
    return implies(hypotheses, is_least(A, s, c) == (c <= alternating_weight(s) - c))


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


@lemma
def odd_cycles(s: Periodic) -> Any:
    m, short = period(s), halves(alternating_weight(s))
    counted = (cycles(A, s, m) == short) & (2 * cycles(A, s, 2 * m) + short == q)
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
        with p.same_set(cycles(A, s, length), firsts) as c:
            p.use(lift_exists.at(A, s, c))
            p.use(odd_period.at(s, lift(A, s, c)))
            p.use(odd_least.at(s, c))
    for source, target in ((lower, upper), (upper, lower)):
        with p.injection(source, target, other, other):
            pass
    p.everything(numbers(q))
    p.partition(moved, lower, upper)
    p.partition(numbers(q), halves(w), moved)
