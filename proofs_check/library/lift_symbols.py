"""Lemmas that the inverse images (lifts) under D_beta or A exist, and that give their symbols."""

from orientable.algebra.homomorphisms.morphisms import Morphism

from ..logic.definitions.divisibility import divides, inverse, q
from ..logic.definitions.morphisms_and_lifts import has_one_lift_from_each_symbol, lift, sole_factor
from ..logic.definitions.period_and_weight import is_shift, period, prefix_weight, repeats, signed
from ..logic.quantifiers import forall, implies, ring
from ..logic.symbolic_numbers import Integer, NumberLike, Residue, Unit, sign
from ..logic.symbolic_propositions import Proposition
from ..logic.symbolic_sequences import Periodic
from ..proving.written_proofs import Argument
from .least_periods import same_place
from .lemma_decorators import FactorLemma, alternates, is_steady, turn_weight
from .prefix_weights import one_more_symbol, signed_sum, stretch_weight, weight_of_turns
from .registry import ANY, NUMBER, cited_when
from .shifts import a_shift_is_a_shift, shifts_go_both_ways, shifts_of_shifts
from .units_and_orders import cancel_unit, inverse_law, product_sign


def summed_for(f: Morphism, s: Periodic) -> Periodic:
    """The sequence whose prefix weights give a lift. Signs turn A into D."""
    return signed(s) if alternates(f) else s


def _unsigned(f: Morphism, i: Integer, x: Residue) -> Residue | Integer:
    return sign(i) * x if alternates(f) else x


def _gain(f: Morphism, s: Periodic, i: Integer) -> Residue:
    return -prefix_weight(signed(s), i) if alternates(f) else prefix_weight(s, i)


def related(f: Morphism, t: Periodic, c: NumberLike) -> Periodic:
    """The translate of t by c: for A, with alternating signs."""
    return t.alternating_translate(c) if alternates(f) else t.translate(c)


@cited_when(lambda f, s, t, i: (f(t) == s, t[i]))
@FactorLemma
def closed_form(f: Morphism, s: Periodic, t: Periodic, i: Integer) -> Proposition:
    """Each symbol of a lift follows from the first, and from a sum of symbols of s."""
    beta = sole_factor(f).beta
    return implies(f(t) == s, beta * (_unsigned(f, i, t[i]) - t[0]) == _gain(f, s, i))


@cited_when(
    lambda f, s, t, u: (prefix_weight(u, NUMBER), f(u) == s, f(t) == s),
    lambda f, s, t, u: (u == ANY, related(f, t, NUMBER) == ANY, f(u) == s, f(t) == s),
    lambda f, s, t, u: (signed_sum(u, NUMBER), f(u) == s, f(t) == s),
    only_in_goal=True,
)
@FactorLemma
def lifts_are_related(f: Morphism, s: Periodic, t: Periodic, u: Periodic) -> Proposition:
    """Two lifts are translates of each other: under A, with alternating signs."""
    return implies((f(t) == s) & (f(u) == s), u == related(f, t, u[0] - t[0]))


@lifts_are_related.prove
def _(p: Argument, f: Morphism, beta: Unit, s: Periodic, t: Periodic, u: Periodic) -> None:
    with p.proving(forall(lambda i: u[i] == related(f, t, u[0] - t[0])[i])) as i:
        gap = _unsigned(f, i, u[i] - t[i]) - (u[0] - t[0])
        p.have(beta * gap == 0, closed_form.at(f, s, t, i), closed_form.at(f, s, u, i))
        p.use(cancel_unit.at(beta, gap))
    p.have(p.goal, p.last)


@cited_when(lambda f, s, c: lift(f, s, c), defining=True)
@FactorLemma
def lift_exists(f: Morphism, s: Periodic, c: Residue) -> Proposition:
    """The lift from c starts with c, and its image is s."""
    return (f(lift(f, s, c)) == s) & (lift(f, s, c)[0] == c)


@lift_exists.prove
def _(p: Argument, f: Morphism, beta: Unit, s: Periodic, c: Residue) -> None:
    m, summed, gamma = period(s), summed_for(f, s), inverse(beta)
    length = 2 * q * m
    unit = p.use(inverse_law.at(beta))
    p.have(length >= 1, product_sign.at(q - 1, m))
    with p.proving(repeats(summed, 2 * m)) as i:
        p.use(same_place.at(s, i + 2 * m, i))

    def formula(i: Integer) -> Residue:
        return c + gamma * _gain(f, s, i)

    t = ring(lambda i: _unsigned(f, i, formula(i)), length=length)
    with p.proving(forall(lambda i: _unsigned(f, i, t[i]) == formula(i))) as i:
        place, turns = i % length, i // length
        p.have(i == place + length * turns)
        p.use(weight_of_turns.at(summed, 2 * m, place, q * turns))
        same = p.have(prefix_weight(summed, i) == prefix_weight(summed, place))
        p.have(_unsigned(f, i, t[i]) == formula(i), same, t[i])
    symbols = p.last
    with p.proving(forall(lambda i: f(t)[i] == s[i])) as i:
        here, there = (_unsigned(f, k, t[k]) for k in (i, i + 1))
        grows = p.have(stretch_weight(summed, i, 1) == summed[i], one_more_symbol.at(summed, i))
        forms = (
            p.have(here == formula(i), symbols.at(i)),
            p.have(there == formula(i + 1), symbols.at(i + 1)),
        )
        rise = -summed[i] if alternates(f) else summed[i]
        p.algebra(beta * (there - here) == rise, unit, grows, *forms)
    p.have(f(t) == s, p.last)
    p.have(t[0] == c, symbols.at(0), one_more_symbol.at(summed, 0))
    p.choice(lift(f, s, c), t)


@cited_when(lambda f, s: has_one_lift_from_each_symbol(f, s))
@FactorLemma
def one_lift_from_each_symbol(f: Morphism, s: Periodic) -> Proposition:
    """Each symbol starts exactly one lift."""
    return has_one_lift_from_each_symbol(f, s)


@one_lift_from_each_symbol.prove
def _(p: Argument, f: Morphism, s: Periodic) -> None:
    each, only = p.parts_of(p.goal)
    with p.proving(each) as c:
        p.use(lift_exists.at(f, s, c))
    with p.proving(only) as t:
        p.use(lift_exists.at(f, s, t[0]))
        p.have(t == lift(f, s, t[0]), p.use(lifts_are_related.at(f, s, lift(f, s, t[0]), t)))


@cited_when(lambda f, s, t, u: (t == u, f(t) == s, f(u) == s), only_in_goal=True)
@FactorLemma
def the_first_symbol_fixes_a_lift(
    f: Morphism, s: Periodic, t: Periodic, u: Periodic
) -> Proposition:
    """Two lifts are equal just if their first symbols are."""
    return implies((f(t) == s) & (f(u) == s), (t == u) == (t[0] == u[0]))


@cited_when(lambda f, t, c: (related(f, t, c), f(t)), only_in_goal=True)
@FactorLemma
def related_lifts(f: Morphism, t: Periodic, c: Residue) -> Proposition:
    """A translate of a lift is a lift: under A, with alternating signs."""
    return f(related(f, t, c)) == f(t)


@cited_when(
    lambda f, t, u, s, k: (is_shift(u, t), f(t) == s, f(u) == s.shift(k)),
    lambda f, t, u, s, k: (is_shift(t, u), f(t) == s, f(u) == s.shift(k)),
    only_in_goal=True,
)
@FactorLemma
def lift_of_a_shift(f: Morphism, s: Periodic, t: Periodic, u: Periodic, k: Integer) -> Proposition:
    """A shift of a lift is a lift of the same shift, and lies on the same cycle."""
    same_cycle = is_shift(u, t.shift(k)) == is_shift(u, t)
    return implies(f(t) == s, (f(t.shift(k)) == s.shift(k)) & same_cycle)


@lift_of_a_shift.prove
def _(p: Argument, f: Morphism, s: Periodic, t: Periodic, u: Periodic, k: Integer) -> None:
    p.have(f(t.shift(k)) == s.shift(k), f(t) == s)
    p.use(a_shift_is_a_shift.at(t, k))
    p.use(shifts_go_both_ways.at(t.shift(k), t))
    p.have(
        is_shift(u, t.shift(k)) == is_shift(u, t),
        shifts_of_shifts.at(u, t.shift(k), t).proved,
        shifts_of_shifts.at(u, t, t.shift(k)).proved,
    )


@cited_when(lambda f, s, t, u: (is_shift(t.reverse(), u), f(t) == s))
@FactorLemma
def reverse_of_a_lift(f: Morphism, s: Periodic, t: Periodic, u: Periodic) -> Proposition:
    """A shift of the reverse of a lift is a lift of the reverse: under D_beta, of its negative."""
    turned, below = t.reverse().shift(-1), s.reverse() if alternates(f) else -s.reverse()
    same_cycle = is_shift(u, turned) == is_shift(u, t.reverse())
    return implies(f(t) == s, (f(turned) == below) & same_cycle)


@reverse_of_a_lift.prove
def _(p: Argument, f: Morphism, s: Periodic, t: Periodic, u: Periodic) -> None:
    p.have(p.parts_of(p.goal)[0], f(t) == s)
    p.use(lift_of_a_shift.at(f, f(t.reverse()), t.reverse(), u, -1))


@cited_when(lambda f, s, t: (is_shift(-t, ANY), f(t) == s))
@FactorLemma
def negative_of_a_lift(f: Morphism, s: Periodic, t: Periodic) -> Proposition:
    """The negative of a lift is a lift of the negative."""
    return implies(f(t) == s, f(-t) == -s)


@cited_when(lambda f, s, t, c: (is_shift(c * t, ANY), f(t) == s))
@FactorLemma
def multiple_of_a_lift(f: Morphism, s: Periodic, t: Periodic, c: Residue) -> Proposition:
    """A multiple of a lift is a lift of that multiple."""
    return implies(f(t) == s, f(c * t) == c * s)


@cited_when(lambda f, s, t, d: (t.shift(d), f(t) == s), only_in_goal=True)
@FactorLemma
def shifted_lift(f: Morphism, s: Periodic, t: Periodic, d: Integer) -> Proposition:
    """A shift of a lift is a lift just if it is by a multiple of the period below."""
    return implies(f(t) == s, (f(t.shift(d)) == s) == divides(period(s), d))


@FactorLemma
def when_a_shift(f: Morphism, s: Periodic, t: Periodic, u: Periodic, d: Integer) -> Proposition:
    """A shift of one lift is another just if it is by whole turns, and starts alike."""
    is_whole = divides(period(s), d) & (t[d] == u[0])
    return implies((f(t) == s) & (f(u) == s), (u == t.shift(d)) == is_whole)


@FactorLemma
def steady_turns(f: Morphism, s: Periodic, t: Periodic, k: Integer) -> Proposition:
    """Each period of s adds the same to the first symbol of a lift. A needs an even period."""
    beta, m = sole_factor(f).beta, period(s)
    return implies(is_steady(f, s) & (f(t) == s), beta * (t[k * m] - t[0]) == k * turn_weight(f, s))
