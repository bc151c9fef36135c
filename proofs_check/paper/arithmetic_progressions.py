"""The claims of Section 6.3 about the lifts of constant windows and of sequences of weight 0."""

from typing import Any

from orientable.algebra.homomorphisms.morphisms import D, D_beta

from ..library.least_periods import period_divides
from ..library.lift_cycles import steady_period
from ..library.prefix_weights import one_more_symbol
from ..library.units_and_orders import extreme_orders, inverse_law
from ..logic.definitions.divisibility import additive_order, inverse, is_unit, q
from ..logic.definitions.period_and_weight import period, repeats, weight
from ..logic.definitions.run_and_insert import has_run
from ..logic.definitions.valid_and_disjoint import valid
from ..logic.quantifiers import forall, implies, ring
from ..logic.symbolic_sequences import Periodic, Word
from ..logic.symbolic_values import Order, Residue, Unit
from ..proving.written_proofs import Argument
from ..theorems import theorem
from .lifting_theorems import cycles_are, lifts_are, show_cycles_are, show_lifts_are


@theorem("alternating-cycle", function="algebra.alternating_cycle")
def period_of_an_alternating_cycle(c: Residue) -> Any:
    """The alternating cycle of step c has period q exactly when c is a unit (after 6.15)."""
    return (period(ring(lambda i: i * c, length=q)) == q) == is_unit(c)


@period_of_an_alternating_cycle.prove
def _(p: Argument, c: Residue) -> None:
    t, s = ring(lambda i: i * c, length=q), ring(lambda i: c, length=1)
    p.have(repeats(s, 1), s)
    p.use(period_divides.at(s, 1))
    p.have(period(s) == 1)
    p.use(one_more_symbol.at(s, 0))
    p.have(weight(s) == c, s[0])
    p.have(D(t) == s, t)
    p.use(extreme_orders.at(c))
    p.algebra(
        period(t) == additive_order(weight(s)), p.use(steady_period.at(D, s, t)), period(s) == 1
    )


@theorem("constant-lifts", function="algebra.alternating_string")
def lifts_of_a_constant_word(u: Word, c: Residue, beta: Unit) -> Any:
    """For a unit beta, the preimages of c, ..., c under D_beta are the generalised alternating
    strings of step c / beta (Lemma 3.6 of Alhakim and Akinwande, cited after 6.15)."""
    is_constant = forall(lambda k: D_beta(beta)(u)[k] == c, below=u.length - 1)
    return is_constant == forall(lambda k: u[k] == u[0] + k * c * inverse(beta), below=u.length)


@lifts_of_a_constant_word.prove
def _(p: Argument, u: Word, c: Residue, beta: Unit) -> None:
    is_constant, is_string = p.goal.sides
    unit = p.use(inverse_law.at(beta))

    def on_course(k: Any) -> Any:
        return u[k] == u[0] + k * c * inverse(beta)

    with p.case(is_constant):
        with (
            p.induction(lambda k: implies(k < u.length, on_course(k))) as k,
            p.case(k + 1 < u.length),
        ):
            step = p.have(beta * (u[k + 1] - u[k]) == c, is_constant.at(k))
            p.algebra(on_course(k + 1), on_course(k), step, unit)
        p.have(is_string, p.last)
    with p.case(is_string), p.proving(is_constant) as k:
        both = [p.have(on_course(x), is_string.at(x)) for x in (k, k + 1)]
        p.algebra(beta * (u[k + 1] - u[k]) == c, unit, *both)


@theorem("stitch-opening-corrected", function="algebra.Morphism.lifts")
def lifts_are_translates(s: Periodic, n: Order) -> Any:
    """The q lifts of a special ring of weight 0 are translates of each other."""
    conclusion = cycles_are(D, s, q, 1) & lifts_are(D, s, n, "special")
    return implies(valid(s, n=n, kind="special") & (weight(s) == 0), conclusion)


@lifts_are_translates.prove
def _(p: Argument, s: Periodic, n: Order) -> None:
    p.use(extreme_orders.at(weight(s)))
    show_cycles_are(p, D, s, q, 1)
    show_lifts_are(p, D, s, n, "special")


@theorem("stitch-hypothesis", function="constructions.stitch")
def special_rings_have_no_constant_window(s: Periodic, n: Order, c: Residue) -> Any:
    """No special ring holds a constant window, so the starter of section 6.3 cannot be special."""
    return implies(valid(s, n=n, kind="special"), ~has_run(s, c, n))
