"""Lemmas about the weight of a lift under D_beta, and the alternating weight of one under A."""

from orientable.algebra.homomorphisms.morphisms import A, D_beta, Morphism

from ..logic.definitions.divisibility import divides, inverse, is_unit, q
from ..logic.definitions.period_and_weight import alternating_weight, period, prefix_weight, weight
from ..logic.quantifiers import forall, implies
from ..logic.symbolic_numbers import Integer, Residue, Unit
from ..logic.symbolic_propositions import Proposition, all_of
from ..logic.symbolic_sequences import Periodic
from ..proving.written_proofs import Argument
from .lemma_decorators import FactorLemma, alternates, is_steady, lemma
from .lift_cycles import rise, whole_turns
from .lift_symbols import summed_for
from .prefix_weights import one_more_symbol, signed_sum, stretch_weight, weight_of_a_copy
from .registry import cited_when
from .units_and_orders import inverse_law, quotient


def triangle(k: Integer) -> Integer:
    """0 + 1 + ... + (k - 1)."""
    return k * (k - 1) // 2


@lemma
def twice_a_triangle(k: Integer) -> Proposition:
    """k (k - 1) is even."""
    return 2 * triangle(k) == k * (k - 1)


@twice_a_triangle.prove
def _(p: Argument, k: Integer) -> None:
    with p.induction(lambda j: 2 * triangle(j) == j * (j - 1), both_ways=True):
        pass
    p.have(p.goal, p.last.at(k))


@cited_when(lambda: triangle(q))
@lemma
def sum_of_all_residues() -> Proposition:
    """0 + 1 + ... + (q - 1) is 0 in Z_q for odd q, and q/2 for even q."""
    return implies(q % 2 == 1, divides(q, triangle(q))) & implies(
        q % 2 == 0, divides(q, triangle(q) - q // 2)
    )


@sum_of_all_residues.prove
def _(p: Argument) -> None:
    twice = p.use(twice_a_triangle.at(q))
    with p.case(q % 2 == 1):
        p.algebra(2 * (triangle(q) - q * (q // 2)) == 0, twice, q == 2 * (q // 2) + 1)
        p.algebra(divides(q, triangle(q)), triangle(q) == q * (q // 2))
    with p.case(q % 2 == 0):
        p.algebra(2 * (triangle(q) - q // 2 * (q - 1)) == 0, twice, q == 2 * (q // 2))
        p.algebra(
            divides(q, triangle(q) - q // 2), triangle(q) == q // 2 * (q - 1), q == 2 * (q // 2)
        )


@lemma
def units_fix_a_triangle(a: Integer, b: Integer) -> Proposition:
    """Multiplying by a unit does not change q (q - 1)/2 in Z_q."""
    return implies(divides(q, a * b - 1), divides(q, (a - 1) * triangle(q)))


@units_fix_a_triangle.prove
def _(p: Argument, a: Integer, b: Integer) -> None:
    twice = p.use(twice_a_triangle.at(q))
    with p.case(q % 2 == 1):
        p.algebra(2 * (triangle(q) - q * (q // 2)) == 0, twice, q == 2 * (q // 2) + 1)
        p.algebra(p.goal, triangle(q) == q * (q // 2))
    with p.case(q % 2 == 0):
        p.algebra(divides(2, q * quotient(p, q, a * b - 1)), divides(2, q))
        with p.case(a % 2 == 0):
            p.algebra(divides(2, a * b), divides(2, a))
        half = a // 2
        p.algebra((a - 1) * triangle(q) == 2 * half * triangle(q), a == 2 * half + 1)
        p.algebra(p.goal, p.last, p.algebra(2 * half * triangle(q) == half * q * (q - 1), twice))


@FactorLemma
def weight_of_q_turns(f: Morphism, s: Periodic, t: Periodic) -> Proposition:
    """The sum of a lift over q periods of s. A needs an even period, and alternating signs."""
    m = period(s)
    total = prefix_weight(summed_for(f, t), q * m) == m * rise(f, s) * triangle(q)
    return implies(is_steady(f, s) & (f(t) == s), total)


@weight_of_q_turns.prove
def _(p: Argument, f: Morphism, s: Periodic, t: Periodic) -> None:
    m, gain, u = period(s), rise(f, s), summed_for(f, t)

    def weighs(k: Integer) -> Proposition:
        return prefix_weight(u, k * m) == k * prefix_weight(u, m) + m * gain * triangle(k)

    empty = p.have(prefix_weight(u, 0) == 0, one_more_symbol.at(u, 0))
    with p.induction(weighs) as k:
        if alternates(f):
            p.algebra(divides(2, k * m), divides(2, m))
        turned = p.use(whole_turns.at(f, s, t, k))
        p.have(forall(lambda i: u[k * m + i] == u[i] + k * gain, below=m), turned)
        p.use(weight_of_a_copy.at(u, k * m, u, 0, m, k * gain))
        turn = stretch_weight(u, k * m, m) == stretch_weight(u, 0, m) + m * k * gain
        p.algebra(weighs(k + 1), weighs(k), turn, empty, triangle(k + 1) == triangle(k) + k)
    p.algebra(p.goal, p.have(weighs(q), p.last.at(q)))


@cited_when(lambda s, t: (A(t) == s, signed_sum(t, period(t))))
@lemma
def alternating_weight_of_the_cycle(s: Periodic, t: Periodic) -> Proposition:
    """If m is even and the alternating weight is a unit, a lift by A has alternating weight 0."""
    hypotheses = all_of(is_unit(alternating_weight(s)), period(s) % 2 == 0, A(t) == s)
    return implies(hypotheses, signed_sum(t, period(t)) == 0)


@alternating_weight_of_the_cycle.prove
def _(p: Argument, s: Periodic, t: Periodic) -> None:
    p.use(weight_of_q_turns.at(A, s, t))
    p.have(period(t) == q * period(s))


@cited_when(lambda s, t: (A(t) == s, weight(t)))
@lemma
def weight_of_two_odd_turns(s: Periodic, t: Periodic) -> Proposition:
    """For odd m, the first 2m symbols of a lift by A add up to the weight below."""
    return implies((period(s) % 2 == 1) & (A(t) == s), prefix_weight(t, 2 * period(s)) == weight(s))


@weight_of_two_odd_turns.prove
def _(p: Argument, s: Periodic, t: Periodic) -> None:
    m = period(s)
    p.have(t.shift(m) == t.alternating_translate(t[m] - t[0]))
    p.have(prefix_weight(t.shift(m), m) == prefix_weight(t, m) + t[m] - t[0])


@lemma
def one_long_cycle(s: Periodic, t: Periodic, beta: Unit) -> Proposition:
    """If the weight is a unit, a lift has period q m."""
    return implies(is_unit(weight(s)) & (D_beta(beta)(t) == s), period(t) == q * period(s))


@cited_when(lambda s, t, beta: (D_beta(beta)(t) == s, weight(t)))
@lemma
def weight_of_the_cycle(s: Periodic, t: Periodic, beta: Unit) -> Proposition:
    """If the weight is a unit, a lift by D_beta has weight m q (q - 1)/2."""
    full = weight(t) == Residue.of(period(s) * triangle(q))
    return implies(is_unit(weight(s)) & (D_beta(beta)(t) == s), full)


@weight_of_the_cycle.prove
def _(p: Argument, s: Periodic, t: Periodic, beta: Unit) -> None:
    m, gain = period(s), rise(D_beta(beta), s)
    p.use(one_long_cycle.at(s, t, beta))
    p.use(weight_of_q_turns.at(D_beta(beta), s, t))
    total = p.have(weight(t) == m * gain * triangle(q))
    back = beta * inverse(weight(s))
    p.algebra(gain * back == 1, p.use(inverse_law.at(beta)), p.use(inverse_law.at(weight(s))))
    p.algebra(p.goal, total, p.use(units_fix_a_triangle.at(Integer(gain.term), Integer(back.term))))


@lemma
def when_a_lift_weighs_one(s: Periodic, t: Periodic, beta: Unit) -> Proposition:
    """If the weight is a unit, a lift has weight 1 just if q = 2 and m is odd."""
    is_one = (weight(t) == 1) == ((q == 2) & (period(s) % 2 == 1))
    return implies(is_unit(weight(s)) & (D_beta(beta)(t) == s), is_one)
