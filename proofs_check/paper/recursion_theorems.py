"""The results of Section 6.4 about the recursion by D_beta, in their corrected forms."""

from collections.abc import Callable

from orientable.algebra.homomorphisms.morphisms import D, D_beta

from ..kernel import rules
from ..library.insertion_mirrors import no_new_centre
from ..library.insertion_windows import insertion_lengthens, runs_are_short, the_only_long_run
from ..library.least_periods import same_place
from ..library.lemma_decorators import MirrorLemma, lemma
from ..library.lift_runs import every_symbol_above, run_above, run_again, runs_above
from ..library.lift_symbols import lift_exists
from ..library.lift_weights import one_long_cycle, when_a_lift_weighs_one
from ..library.set_sizes import division
from ..library.units_and_orders import product_sign
from ..logic.definitions.divisibility import divides, is_unit, q
from ..logic.definitions.morphisms_and_lifts import lift
from ..logic.definitions.period_and_weight import period, weight
from ..logic.definitions.recursions import (
    is_good_and_safe,
    recursion_step,
    recursion_steps,
    turns_to_reach,
)
from ..logic.definitions.runs_and_insertions import has_run, insert, is_centred, run_at
from ..logic.definitions.valid_and_disjoint import valid
from ..logic.quantifiers import forall, implies, iterate
from ..logic.symbolic_kinds import MIRRORS, Kind, has_mirror, swapped, swapped_times
from ..logic.symbolic_numbers import Integer, IntegerLike, Order, Residue, Unit, if_else
from ..logic.symbolic_propositions import Proposition, all_of
from ..logic.symbolic_sequences import Periodic
from ..proving.written_proofs import Argument
from ..theorems import theorem
from .symbol_insertion import insertion


def is_ready(s: Periodic, n: Integer, kind: Kind, z: Integer) -> Proposition:
    return is_unit(weight(s)) & is_good_and_safe(s, n, kind, z)


def next_period(m: Integer) -> Integer:
    """The period after one step from the period m."""
    return if_else((q == 2) & (m % 2 == 1), 2 * m, q * m + 1)


@MirrorLemma
def centre_below(
    mirror: str, beta: Unit, s: Periodic, t: Periodic, k: Integer, z: Integer, n: Integer
) -> Proposition:
    """A self-mirror word in a lift lies over one for the other mirror."""
    above = is_centred(t, k * period(s), z + 1, n, mirror)
    below = is_centred(s, 0, z, n - 1, D.lifted_kind(mirror))
    return implies((D_beta(beta)(t) == s) & above, below)


@centre_below.prove
def _(
    p: Argument,
    mirror: str,
    beta: Unit,
    s: Periodic,
    t: Periodic,
    k: Integer,
    z: Integer,
    n: Integer,
) -> None:
    above, turns = p.last, k * period(s)
    p.have(forall(lambda i: D_beta(beta)(t)[i + turns] == s[i + turns]), D_beta(beta)(t) == s)
    is_lift = p.last
    with p.proving(forall(lambda i: D_beta(beta)(t)[i + turns] == s[i])) as i:
        p.use(same_place.at(s, i + turns, i))
        p.have(p.aim, is_lift.at(i))
    p.have(p.goal, p.last, above)


@lemma
def safe_run_above(
    s: Periodic, t: Periodic, n: Order, kind: Kind, beta: Unit, z: Integer, k: Integer
) -> Proposition:
    """After each whole turn, a lift has a longest run, and it is safe."""
    start = k * period(s)
    conclusion = run_at(t, t[start], start, z + 1) & all_of(
        *(
            implies(has_mirror(swapped(kind), mirror), ~is_centred(t, start, z + 1, n, mirror))
            for mirror in MIRRORS
        )
    )
    return implies(is_good_and_safe(s, n, kind, z) & (D_beta(beta)(t) == s), conclusion)


@safe_run_above.prove
def _(p: Argument, s: Periodic, t: Periodic, n: Order, beta: Unit, z: Integer, k: Integer) -> None:
    p.use(runs_are_short.at(s, 0, 0, z))
    p.use(run_again.at(s, 0, 0, k, z))
    p.use(run_above.at(beta, s, t, k * period(s), z))
    for mirror in MIRRORS:
        with p.case(is_centred(t, k * period(s), z + 1, n, mirror)):
            p.use(centre_below.at(mirror, beta, s, t, k, z, n))


@lemma
def zeros_are_untouched(t: Periodic, a: Residue, r: Integer, z: Integer) -> Proposition:
    """An insertion in a later run of another symbol leaves the first run of 0 a longest one."""
    hypotheses = all_of(
        all_of(a != 0, r >= z, r <= period(t)),
        run_at(t, a, r, z) & ~has_run(t, a, z + 1),
        run_at(t, 0, 0, z) & ~has_run(t, 0, z + 1),
    )
    v = insert(t, r, a)
    return implies(hypotheses, run_at(v, 0, 0, z) & ~has_run(v, 0, z + 1))


@zeros_are_untouched.prove
def _(p: Argument, t: Periodic, a: Residue, r: Integer, z: Integer) -> None:
    v = insert(t, r, a)
    p.have(run_at(v, 0, 0, z), v, run_at(t, 0, 0, z))
    p.use(insertion_lengthens.at(t, a, r, z))
    with p.case(has_run(v, 0, z + 1)):
        p.use(the_only_long_run.at(v, t, a, r, z, 0, p.obtain(p.last)))


@theorem("6.21-corrected", function="constructions.d_recursion")
def one_step(s: Periodic, n: Order, kind: Kind, beta: Unit, z: Integer) -> Proposition:
    """Let a good sequence of unit weight start with a longest run of 0, which is safe. The step
    lifts it from t_0 = 0 and, unless a = 1 - w is 0, inserts a at the multiple of m that holds a.
    The result is such a sequence at order n + 1, with orientable and negative orientable swapped.
    It has weight 1 and period qm + 1, or 2m for q = 2 and odd m."""
    v = recursion_step(s, beta)
    conclusion = all_of(
        is_good_and_safe(v, n + 1, swapped(kind), z + 1),
        weight(v) == 1,
        period(v) == next_period(period(s)),
    )
    return implies(is_ready(s, n, kind, z), conclusion)


@one_step.prove
def _(p: Argument, s: Periodic, n: Order, kind: Kind, beta: Unit, z: Integer) -> None:
    f, m, other = D_beta(beta), period(s), swapped(kind)
    t = lift(f, s, 0)
    a = 1 - weight(t)
    k = turns_to_reach(beta, s, a)
    r, v = k * m, insert(t, k * m, a)
    # The lift is good and safe, but for its weight.
    p.use(lift_exists.at(f, s, 0))
    p.have(valid(t, n=n + 1, kind=other), valid(s, n=n, kind=kind), f(t) == s)
    p.use(one_long_cycle.at(s, t, beta))
    p.use(when_a_lift_weighs_one.at(s, t, beta))
    p.use(runs_are_short.at(s, 0, 0, z))
    p.use(safe_run_above.at(s, t, n, kind, beta, z, 0))
    for symbol in (0, a, -a):
        p.use(runs_above.at(beta, s, t, symbol, z + 1))
    with p.case(a == 0):
        p.have(recursion_step(s, beta) == t, recursion_step)
        p.algebra(period(t) == 2 * m, period(t) == q * m, q == 2)
        p.have(p.goal)
    with p.case(a != 0):
        p.have(recursion_step(s, beta) == v, recursion_step)
        # The symbol a starts turn k, which is not the first.
        p.use(every_symbol_above.at(beta, s, t, 0, a))
        turns = turns_to_reach(beta, s, a - t[0])
        p.algebra(divides(q, turns - k), t[0] == 0)
        p.algebra(turns * m == r, turns == k)
        p.have(t[r] == a)
        p.use(product_sign.at(k - 1, m))
        p.use(product_sign.at(q - 1 - k, m))
        p.have((r >= m) & (r < period(t)), k * m)
        p.use(safe_run_above.at(s, t, n, kind, beta, z, k))
        p.use(insertion.at(t, n + 1, other, a, r, z + 1))
        p.use(zeros_are_untouched.at(t, a, r, z + 1))
        p.use(insertion_lengthens.at(t, a, r, z + 1))
        p.parts_of(valid(v, n=n + 1, kind=other))
        for mirror in MIRRORS:
            with p.case(has_mirror(other, mirror) & is_centred(v, 0, z + 1, n, mirror)):
                p.use(no_new_centre.at(mirror, v, t, a, r, z + 1, n))
        p.have(p.goal)


@lemma
def one_more_step(s: Periodic, beta: Residue, j: Integer) -> Proposition:
    """No step of the recursion leaves s as it is, and j + 1 steps are one more than j."""
    later = implies(
        j >= 0, recursion_steps(s, beta, j + 1) == recursion_step(recursion_steps(s, beta, j), beta)
    )
    return (recursion_steps(s, beta, 0) == s) & later


@one_more_step.prove
def _(p: Argument, s: Periodic, beta: Residue, j: Integer) -> None:
    unfolded = [rules.unfolding(recursion_steps(s, beta, k).term) for k in (0, j, j + 1)]
    p.have(p.goal, *unfolded, *(rules.iteration(x.formula.args[1]) for x in unfolded))


@theorem("6.22-corrected", function="constructions.Recursion")
def iteration(s: Periodic, n: Order, kind: Kind, beta: Unit, z: Integer, j: Integer) -> Proposition:
    """From a sequence that meets the hypotheses of `6.21-corrected`, its step can be repeated for
    ever. Each result is good, and the orientable and negative orientable ones alternate."""
    now, after = recursion_steps(s, beta, j), recursion_steps(s, beta, j + 1)
    conclusion = all_of(
        is_ready(now, n + j, swapped_times(kind, j), z + j),
        weight(after) == 1,
        period(after) == next_period(period(now)),
    )
    return implies(is_ready(s, n, kind, z) & (j >= 0), conclusion)


@iteration.prove
def _(p: Argument, s: Periodic, n: Order, kind: Kind, beta: Unit, z: Integer, j: Integer) -> None:
    def is_ready_after(k: Integer) -> Proposition:
        return is_ready(recursion_steps(s, beta, k), n + k, swapped_times(kind, k), z + k)

    def take_step(k: Integer) -> None:
        p.use(one_more_step.at(s, beta, k))
        p.use(one_step.at(recursion_steps(s, beta, k), n + k, swapped_times(kind, k), beta, z + k))

    p.use(one_more_step.at(s, beta, 0))
    with p.induction(is_ready_after) as k:
        take_step(k)
    p.have(is_ready_after(j), p.last.at(j))
    take_step(j)


def _closed_period(m: Integer, j: Integer) -> Integer:
    return q**j * m + (q**j - 1) // (q - 1)


def _show_closed_period(
    p: Argument, m: Callable[[IntegerLike], Integer], j: Integer, rule: Callable[[Integer], object]
) -> None:
    """`rule(k)` shows that m(k + 1) = q m(k) + 1."""

    def closed(k: Integer) -> Proposition:
        return (q - 1) * (m(k) - q**k * m(0)) == q**k - 1

    with p.induction(closed) as k:
        rule(k)
        p.algebra(closed(k + 1), closed(k), m(k + 1) == q * m(k) + 1, q ** (k + 1) == q * q**k)
    p.have(closed(j), p.last.at(j))
    p.use(division.at(q**j - 1, q - 1, m(j) - q**j * m(0), 0))


def _period_after(s: Periodic, j: IntegerLike) -> Integer:
    return iterate(lambda m: q * m + 1, period(s), j)


@theorem("period-recurrence", function="constructions.Recursion.period")
def period_after_j_steps(s: Periodic, j: Integer) -> Proposition:
    """If each step takes m to qm + 1, then j steps take it to q^j m + (q^j - 1)/(q - 1). This is
    only the step from Corollary 6.22 to Corollary 6.23, and says nothing about their sequences."""
    return implies(j >= 0, _period_after(s, j) == _closed_period(period(s), j))


@period_after_j_steps.prove
def _(p: Argument, s: Periodic, j: Integer) -> None:
    def m(k: IntegerLike) -> Integer:
        return _period_after(s, k)

    def rule(k: Integer) -> None:
        p.have(m(k + 1) == q * m(k) + 1, rules.iteration(m(k + 1).term))

    start = p.have(m(0) == period(s), rules.iteration(m(0).term))
    _show_closed_period(p, m, j, rule)
    p.algebra(q**j * m(0) == q**j * period(s), start)


@theorem("recursion-period", function="constructions.Recursion.period")
def period_of_the_recursion(
    s: Periodic, n: Order, kind: Kind, beta: Unit, z: Integer, j: Integer
) -> Proposition:
    """For q > 2, the corrected recursion has the periods of Corollary 6.23."""
    hypotheses = all_of(is_ready(s, n, kind, z), q > 2, j >= 0)
    return implies(hypotheses, period(recursion_steps(s, beta, j)) == _closed_period(period(s), j))


@period_of_the_recursion.prove
def _(p: Argument, s: Periodic, n: Order, kind: Kind, beta: Unit, z: Integer, j: Integer) -> None:
    def m(k: IntegerLike) -> Integer:
        return period(recursion_steps(s, beta, k))

    p.use(one_more_step.at(s, beta, 0))
    _show_closed_period(p, m, j, lambda k: p.use(iteration.at(s, n, kind, beta, z, k)))
    p.algebra(q**j * m(0) == q**j * period(s), m(0) == period(s))
