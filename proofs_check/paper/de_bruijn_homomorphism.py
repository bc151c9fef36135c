"""The results of Section 2, about D_beta as a homomorphism between de Bruijn graphs."""

from orientable.algebra.homomorphisms.morphisms import D_beta, Morphism

from ..library.lemma_decorators import lemma
from ..library.lift_cycles import (
    one_cycle_or_disjoint,
    steady_cycles,
    steady_period,
    steady_shift,
    whole_turns,
)
from ..library.lift_symbols import lift_exists, lifts_are_related
from ..library.set_sizes import numbers
from ..library.units_and_orders import cancel, extreme_orders, inverse_law, order_times_gcd
from ..logic.definitions.divisibility import additive_order, divides, gcd, inverse, is_unit, q
from ..logic.definitions.morphisms_and_lifts import count_cycles, for_each_lift, for_each_pair, lift
from ..logic.definitions.period_and_weight import period, weight
from ..logic.definitions.valid_and_disjoint import disjoint, no_repeat, valid
from ..logic.quantifiers import count, exists, forall, implies, ring, word
from ..logic.symbolic_numbers import Integer, Order, Residue, Unit
from ..logic.symbolic_propositions import Proposition, all_of
from ..logic.symbolic_sequences import Periodic, Word
from ..proving.written_proofs import Argument
from ..theorems import theorem


def _preimages(beta: Residue, v: Word, n: Integer) -> Integer:
    return count(lambda u: D_beta(beta)(u) == v, length=n)


@lemma
def first_symbol_decides(beta: Unit, u: Word, v: Word) -> Proposition:
    """Two words of one length are equal if they have the same first symbol and the same image."""
    f = D_beta(beta)
    return implies((u.length == v.length) & (f(u) == f(v)) & (u[0] == v[0]), u == v)


@first_symbol_decides.prove
def _(p: Argument, beta: Unit, u: Word, v: Word) -> None:
    alike = D_beta(beta)(u) == D_beta(beta)(v)
    with p.induction(lambda k: implies(k < u.length, u[k] == v[k])) as k, p.case(k + 1 < u.length):
        steps = p.have(beta * (u[k + 1] - u[k]) == beta * (v[k + 1] - v[k]), alike.at(k))
        p.algebra(u[k + 1] == v[k + 1], steps, u[k] == v[k], p.use(inverse_law.at(beta)))
    p.have(u == v, p.last)


@theorem("2.3", function="algebra.Morphism.preimages")
def q_preimages(n: Order, beta: Residue) -> Proposition:
    """Every word has exactly q preimages under D_beta if and only if beta is a unit."""
    each = forall(lambda v: _preimages(beta, v, n) == q, length=n - 1)
    return implies(n >= 2, each == (gcd(beta, q) == 1))


@q_preimages.prove
def _(p: Argument, n: Order, beta: Residue) -> None:
    f, each = D_beta(beta), p.goal.sides[0]
    p.use(extreme_orders.at(beta))
    with p.case(~is_unit(beta)):
        ones = word(lambda i: 1, length=n - 1)
        p.have(ones.length == n - 1)
        p.nothing(
            _preimages(beta, ones, n),
            lambda u: ((f(u) == ones).at(0), is_unit(beta).at(u[1] - u[0])),
        )
        p.have(~each, each.at(ones))
    with p.case(is_unit(beta)), p.proving(each) as v:
        s = ring(lambda i: v[i], length=n - 1)

        def preimage(c: Integer) -> Word:
            return lift(f, s, c).window(0, n=n)

        def first(u: Word) -> Integer:
            return Integer.of(u[0])

        p.everything(numbers(q))
        with p.injection(numbers(q), _preimages(beta, v, n), preimage, first) as c:
            p.have(f(preimage(c)) == v, p.use(lift_exists.at(f, s, c)))
        with p.injection(_preimages(beta, v, n), numbers(q), first, preimage) as u:
            p.have(f(preimage(u[0])) == f(u), p.use(lift_exists.at(f, s, u[0])), f(u) == v)
            p.use(first_symbol_decides.at(beta, preimage(u[0]), u))


def _keeps_the_ends(f: Morphism, u: Word) -> Proposition:
    return implies(u.length >= 2, (f(u[:-1]) == f(u)[:-1]) & (f(u[1:]) == f(u)[1:]))


def _has_translates(beta: Unit, s: Periodic, n: Order, w: Residue) -> Proposition:
    def is_made_of_translates(t: Periodic) -> Proposition:
        return all_of(
            D_beta(beta)(t) == s,
            valid(t, n=n + 1, kind="window"),
            period(t) == q // gcd(w, q) * period(s),
            t.shift(period(s)) == t.translate(inverse(beta) * w),
        )

    return exists(is_made_of_translates, over=Periodic)


def _is_primitive(t: Periodic, n: Integer) -> Proposition:
    return forall(lambda c: implies(c != 0, disjoint(t, t.translate(c), n=n)), over=Residue)


def _has_q_primitive_cycles(f: Morphism, s: Periodic, n: Order) -> Proposition:
    def is_short(t: Periodic) -> Proposition:
        return (period(t) == period(s)) & valid(t, n=n + 1, kind="window") & _is_primitive(t, n + 1)

    return all_of(
        count_cycles(f, s, period(s)) == q,
        for_each_lift(f, s, is_short),
        for_each_pair(f, s, lambda t, u: (u == t) | disjoint(t, u, n=n + 1)),
    )


@theorem("2.4", function="algebra.Morphism.lifts")
def cycles_over_a_cycle(s: Periodic, n: Order, beta: Unit, u: Word) -> Proposition:
    """For a unit beta: (a) D_beta maps edges to edges; (b) a cycle has weight w != 0 exactly when
    over it lies a cycle made of q / gcd(w, q) translates of one word, each by w / beta from the
    last; (c) it has weight 0 exactly when q primitive, disjoint cycles of its length lie over it.
    """
    f = D_beta(beta)
    conclusion = all_of(
        _keeps_the_ends(f, u),
        forall(
            lambda w: implies(w != 0, (weight(s) == w) == _has_translates(beta, s, n, w)),
            over=Residue,
        ),
        (weight(s) == 0) == _has_q_primitive_cycles(f, s, n),
    )
    return implies(valid(s, n=n, kind="window"), conclusion)


@lemma
def weight_from_translates(s: Periodic, n: Order, beta: Unit, w: Residue) -> Proposition:
    """An n-window sequence of period m has weight w just if some lift is an (n + 1)-window sequence
    of period m q / gcd(w, q), to which a shift by m adds w / beta."""
    return implies(no_repeat(s, n), (weight(s) == w) == _has_translates(beta, s, n, w))


@weight_from_translates.prove
def _(p: Argument, s: Periodic, n: Order, beta: Unit, w: Residue) -> None:
    f, m, translates = D_beta(beta), period(s), p.goal.sides[1]
    with p.case(weight(s) == w):
        t = lift(f, s, 0)
        p.use(lift_exists.at(f, s, 0))
        p.have(valid(t, n=n + 1, kind="window"), no_repeat(s, n), f(t) == s)
        p.use(order_times_gcd.at(w))
        length = p.use(steady_period.at(f, s, t))
        p.algebra(
            period(t) == q // gcd(w, q) * m, length, q // gcd(w, q) == additive_order(weight(s))
        )
        same = p.algebra(inverse(beta) * weight(s) == inverse(beta) * w, weight(s) == w)
        turned = p.use(whole_turns.at(f, s, t, 1))
        p.have(t.shift(m) == t.translate(inverse(beta) * w), turned, same)
        p.have(translates, translates.at(t))
    with p.case(translates):
        t = p.obtain(translates)
        stated = t.shift(m) == t.translate(inverse(beta) * w)
        turned = p.use(whole_turns.at(f, s, t, 1))
        same = p.have(inverse(beta) * weight(s) == inverse(beta) * w, turned.at(0), stated.at(0))
        p.algebra(weight(s) == w, same, p.use(inverse_law.at(beta)))


@lemma
def weightless_lifts_are_disjoint(
    s: Periodic, t: Periodic, u: Periodic, n: Order, beta: Unit
) -> Proposition:
    """Lifts with different first symbols, of an n-window sequence of weight 0, are disjoint."""
    f = D_beta(beta)
    hypotheses = all_of(no_repeat(s, n), weight(s) == 0, f(t) == s, f(u) == s, u[0] != t[0])
    return implies(hypotheses, disjoint(t, u, n=n + 1))


@weightless_lifts_are_disjoint.prove
def _(p: Argument, s: Periodic, t: Periodic, u: Periodic, n: Order, beta: Unit) -> None:
    p.use(extreme_orders.at(weight(s)))
    p.have(~divides(gcd(weight(s), q), Integer.of(u[0]) - Integer.of(t[0])))
    p.use(steady_shift.at(D_beta(beta), s, t, u))
    p.use(one_cycle_or_disjoint.at(D_beta(beta), s, t, u, n))


@cycles_over_a_cycle.prove
def _(p: Argument, s: Periodic, n: Order, beta: Unit, u: Word) -> None:
    f, m, h = D_beta(beta), period(s), additive_order(weight(s))
    counted, each, pairs = p.parts_of(_has_q_primitive_cycles(f, s, n))
    p.have(_keeps_the_ends(f, u), u)
    p.have(no_repeat(s, n), valid(s, n=n, kind="window"))
    with p.proving(p.parts_of(p.goal)[1]) as w:
        p.use(weight_from_translates.at(s, n, beta, w))
    p.use(extreme_orders.at(weight(s)))
    with p.case(each):
        t = lift(f, s, 0)
        p.use(lift_exists.at(f, s, 0))
        p.have(period(t) == m, each.at(t))
        p.use(steady_period.at(f, s, t))
        p.use(cancel.at(m, h - 1))
    with p.case(weight(s) == 0):
        p.algebra(h * m == m, h == 1)
        p.use(steady_cycles.at(f, s))
        p.have(counted)
        with p.proving(each) as t:
            p.use(steady_period.at(f, s, t))
            p.have(valid(t, n=n + 1, kind="window"), no_repeat(s, n), f(t) == s)
            with p.proving(_is_primitive(t, n + 1)) as c:
                p.have(f(t.translate(c)) == s, f(t) == s)
                p.use(weightless_lifts_are_disjoint.at(s, t, t.translate(c), n, beta))
        with p.proving(pairs) as t, p.proving(p.aim) as other:
            with p.case(other[0] == t[0]):
                p.have(other == t, p.use(lifts_are_related.at(f, s, t, other)))
            with p.case(other[0] != t[0]):
                p.use(weightless_lifts_are_disjoint.at(s, t, other, n, beta))
