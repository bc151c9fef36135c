"""Lemmas that relate the runs in a lift under D_beta to the runs of 0 in its image."""

from orientable.algebra.homomorphisms.morphisms import D_beta

from ..logic.definitions.divisibility import is_unit
from ..logic.definitions.period_and_weight import period, weight
from ..logic.definitions.recursions import turns_to_reach
from ..logic.definitions.runs_and_insertions import has_run, run_at
from ..logic.quantifiers import forall, implies
from ..logic.symbolic_numbers import Integer, Residue, Unit
from ..logic.symbolic_propositions import Proposition
from ..logic.symbolic_sequences import Periodic
from ..proving.written_proofs import Argument
from .least_periods import same_place
from .lemma_decorators import lemma
from .registry import NUMBER, cited_when
from .units_and_orders import cancel_unit


@lemma
def run_above(beta: Unit, s: Periodic, t: Periodic, i: Integer, z: Integer) -> Proposition:
    """A run of z + 1 equal symbols in a lift lies over a run of z zeros."""
    return implies(
        (D_beta(beta)(t) == s) & (z >= 0), run_at(t, t[i], i, z + 1) == run_at(s, 0, i, z)
    )


@run_above.prove
def _(p: Argument, beta: Unit, s: Periodic, t: Periodic, i: Integer, z: Integer) -> None:
    is_lift, above, below = D_beta(beta)(t) == s, run_at(t, t[i], i, z + 1), run_at(s, 0, i, z)
    with p.case(above):
        p.have(below, above, is_lift)
    with p.case(below):
        with p.induction(lambda k: implies(k <= z, t[i + k] == t[i])) as k:
            p.use(cancel_unit.at(beta, t[i + k + 1] - t[i + k]))
            p.have(implies(k < z, t[i + k + 1] == t[i + k]), is_lift.at(i + k), below.at(k))
        p.have(above, p.last)


@lemma
def every_symbol_above(beta: Unit, s: Periodic, t: Periodic, i: Integer, a: Residue) -> Proposition:
    """If the weight is a unit, each symbol occurs above each position."""
    place = i + turns_to_reach(beta, s, a - t[i]) * period(s)
    return implies(is_unit(weight(s)) & (D_beta(beta)(t) == s), t[place] == a)


@lemma
def run_again(s: Periodic, a: Residue, i: Integer, k: Integer, z: Integer) -> Proposition:
    """A run comes again after each period."""
    return run_at(s, a, i + k * period(s), z) == run_at(s, a, i, z)


@run_again.prove
def _(p: Argument, s: Periodic, i: Integer, k: Integer) -> None:
    with p.proving(forall(lambda x: s[x + k * period(s)] == s[x])) as x:
        p.use(same_place.at(s, x + k * period(s), x))
    p.have(p.goal, p.last)


@cited_when(
    lambda beta, s, t, a, z: (has_run(t, a, z + 1), D_beta(beta)(t) == s),
    lambda beta, s, t, a, z: (has_run(s, 0, z), D_beta(beta)(t) == s, has_run(t, a, NUMBER)),
    only_in_goal=True,
)
@lemma
def runs_above(beta: Unit, s: Periodic, t: Periodic, a: Residue, z: Integer) -> Proposition:
    """If the weight is a unit, a lift has a run of z + 1 of each symbol just if there are z
    zeros in a row below."""
    hypotheses = is_unit(weight(s)) & (D_beta(beta)(t) == s) & (z >= 0)
    return implies(hypotheses, has_run(t, a, z + 1) == has_run(s, 0, z))


@runs_above.prove
def _(p: Argument, beta: Unit, s: Periodic, t: Periodic, a: Residue, z: Integer) -> None:
    above, below = has_run(t, a, z + 1), has_run(s, 0, z)
    with p.case(above):
        i = p.obtain(above)
        p.have(run_at(t, t[i], i, z + 1), p.last)
        p.use(run_above.at(beta, s, t, i, z))
        p.have(below, below.at(i))
    with p.case(below):
        i = p.obtain(below)
        k = turns_to_reach(beta, s, a - t[i])
        j = i + k * period(s)
        p.use(every_symbol_above.at(beta, s, t, i, a))
        p.use(run_again.at(s, 0, i, k, z))
        p.use(run_above.at(beta, s, t, j, z))
        p.have(run_at(t, a, j, z + 1), run_at(t, t[j], j, z + 1))
        p.have(above, above.at(j))
