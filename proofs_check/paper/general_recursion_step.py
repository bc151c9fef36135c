"""Theorem 6.21 with the hypothesis that it lacks, for any lift and a safe run at any position.

Throughout, s has a longest run of z zeros, t is a lift of s, and v is t with one more a at r.
"""

from orientable.algebra.homomorphisms.morphisms import D_beta

from ..library.insertion_windows import (
    insertion_lengthens,
    runs_are_short,
)
from ..library.lemma_decorators import lemma
from ..library.lift_runs import run_above, runs_above
from ..library.lift_weights import one_long_cycle, when_a_lift_weighs_one
from ..library.safe_runs import (
    earlier_zeros_stay,
    no_new_centre_before,
    run_over_safe_zeros,
    safe_again,
    safe_by_parity,
    symbol_within_q_turns,
)
from ..logic.definitions.divisibility import divides, is_unit, q
from ..logic.definitions.period_and_weight import period, weight
from ..logic.definitions.runs_and_insertions import (
    has_run,
    insert,
    is_centred,
    longest_run_is,
    run_at,
    safe_zeros_at,
)
from ..logic.definitions.valid_and_disjoint import valid
from ..logic.quantifiers import exists, forall, implies
from ..logic.symbolic_kinds import MIRRORS, Kind, has_mirror, swapped
from ..logic.symbolic_numbers import Integer, Order, Unit, if_else
from ..logic.symbolic_propositions import Proposition, all_of
from ..logic.symbolic_sequences import Periodic
from ..proving.written_proofs import Argument
from ..theorems import theorem
from .recursion_theorems import next_period
from .symbol_insertion import insertion


def _is_good(s: Periodic, n: Integer, kind: Kind, z: Integer) -> Proposition:
    """Definition 6.20, with a name for the length of the longest run of 0."""
    return all_of(valid(s, n=n, kind=kind), longest_run_is(s, 0, z), z <= n - 2)


def _has_safe_zeros(s: Periodic, n: Integer, kind: Kind, z: Integer) -> Proposition:
    return exists(lambda i: safe_zeros_at(s, i, z, n, kind))


def _is_next(v: Periodic, s: Periodic, n: Order, kind: Kind, z: Integer) -> Proposition:
    """What the theorem says of the result v of a step from s."""
    other = swapped(kind)
    return all_of(
        _is_good(v, n + 1, other, z + 1),
        _has_safe_zeros(v, n + 1, other, z + 1),
        weight(v) == 1,
        period(v) == next_period(period(s)),
    )


def _extended(t: Periodic, r: Integer) -> Periodic:
    """E of Definition 6.18, but with the insertion at r."""
    a = 1 - weight(t)
    return if_else(a == 0, t, insert(t, r, a))


@lemma
def step_over_safe_zeros(
    s: Periodic, t: Periodic, v: Periodic, n: Order, kind: Kind, beta: Unit, z: Integer, r: Integer
) -> Proposition:
    """The step succeeds at a position r where the lift has a = 1 - w, over safe zeros."""
    hypotheses = all_of(
        _is_good(s, n, kind, z),
        is_unit(weight(s)) & (D_beta(beta)(t) == s),
        all_of(r >= 0, r < period(t), t[r] == 1 - weight(t)),
        safe_zeros_at(s, r, z, n, kind),
        v == _extended(t, r),
    )
    return implies(hypotheses, _is_next(v, s, n, kind, z))


@step_over_safe_zeros.prove
def _(
    p: Argument,
    s: Periodic,
    t: Periodic,
    v: Periodic,
    n: Order,
    kind: Kind,
    beta: Unit,
    z: Integer,
    r: Integer,
) -> None:
    m, a, other = period(s), 1 - weight(t), swapped(kind)

    def show_safe(i: Integer) -> None:
        """The conclusion follows, once v is known to have safe zeros from i."""
        p.parts_of(safe_zeros_at(v, i, z + 1, n + 1, other))
        p.have(safe_zeros_at(v, i, z + 1, n + 1, other))
        for there_are in (has_run(v, 0, z + 1), _has_safe_zeros(v, n + 1, other, z + 1)):
            p.have(there_are, there_are.at(i))
        p.have(p.goal)

    p.have(valid(t, n=n + 1, kind=other), valid(s, n=n, kind=kind), D_beta(beta)(t) == s)
    p.use(one_long_cycle.at(s, t, beta))
    p.use(when_a_lift_weighs_one.at(s, t, beta))
    p.parts_of(safe_zeros_at(s, r, z, n, kind))
    p.use(runs_are_short.at(s, 0, r, z))
    p.use(run_over_safe_zeros.at(s, t, n, kind, beta, z, r))
    for symbol in (0, a, -a):
        p.use(runs_above.at(beta, s, t, symbol, z + 1))
    with p.case(a == 0):
        p.algebra(period(t) == 2 * m, period(t) == q * m, q == 2)
        p.have(v == t)
        show_safe(r)
    with p.case(a != 0):
        p.have(v == insert(t, r, a))
        p.use(insertion.at(t, n + 1, other, a, r, z + 1))
        p.use(insertion_lengthens.at(t, a, r, z + 1))
        # In the period before r, a run of 0 lies over the same safe zeros. It stays safe in v.
        j = p.obtain(p.use(symbol_within_q_turns.at(s, t, beta, r - q * m, 0)))
        p.algebra(divides(m, j - r), divides(m, j - r + q * m))
        p.use(safe_again.at(s, r, j, z, n, kind))
        p.use(run_over_safe_zeros.at(s, t, n, kind, beta, z, j))
        p.use(earlier_zeros_stay.at(v, t, a, r, z + 1, j))
        p.parts_of(valid(v, n=n + 1, kind=other))
        for mirror in MIRRORS:
            with p.case(has_mirror(other, mirror) & is_centred(v, j, z + 1, n, mirror)):
                p.use(no_new_centre_before.at(mirror, v, t, a, r, z + 1, n, j))
        show_safe(j)


def _is_a_place(
    s: Periodic, t: Periodic, n: Order, kind: Kind, z: Integer, r: Integer
) -> Proposition:
    """A longest run of a starts at r, and is one that the theorem allows."""
    is_allowed: Proposition = ((n - z) % 2 == 0) | safe_zeros_at(s, r, z, n, kind)
    return run_at(t, 1 - weight(t), r, z + 1) & is_allowed


@theorem("6.21-general")
def step_from_any_lift(
    s: Periodic, t: Periodic, n: Order, kind: Kind, beta: Unit, z: Integer
) -> Proposition:
    """Let a good sequence s of unit weight have a safe longest run of z >= 0 zeros. Let t be any
    lift, and a = 1 - weight(t). Some longest run of a in t starts where a safe run of s does.
    Lengthen any such run, unless a = 0. The result is good, of the swapped kind, and has a safe
    longest run of zeros, weight 1, and period qm + 1, or 2m if q = 2 and the period m of s is
    odd."""
    hypotheses = all_of(
        _is_good(s, n, kind, z),
        is_unit(weight(s)),
        ((n - z) % 2 == 0) | _has_safe_zeros(s, n, kind, z),  # the paper lacks this one
        D_beta(beta)(t) == s,
    )

    def succeeds(r: Integer) -> Proposition:
        result = forall(
            lambda v: implies(v == _extended(t, r), _is_next(v, s, n, kind, z)), over=Periodic
        )
        return implies(_is_a_place(s, t, n, kind, z, r), result)

    conclusion = all_of(
        longest_run_is(t, 1 - weight(t), z + 1),
        exists(lambda r: _is_a_place(s, t, n, kind, z, r), below=period(t)),
        forall(succeeds, below=period(t)),
    )
    return implies(hypotheses, conclusion)


@step_from_any_lift.prove
def _(p: Argument, s: Periodic, t: Periodic, n: Order, kind: Kind, beta: Unit, z: Integer) -> None:
    m, a = period(s), 1 - weight(t)
    *_, some_place, every_place = p.parts_of(p.goal)
    first = p.obtain(has_run(s, 0, z))
    p.use(runs_are_short.at(s, 0, first, z))
    for length in (z, z + 1):
        p.use(runs_above.at(beta, s, t, a, length))
    with p.case((n - z) % 2 == 0):
        p.use(safe_by_parity.at(s, first, z, n, kind))
        p.have(_has_safe_zeros(s, n, kind, z), _has_safe_zeros(s, n, kind, z).at(first))
    i = p.obtain(_has_safe_zeros(s, n, kind, z))
    place = p.obtain(p.use(symbol_within_q_turns.at(s, t, beta, i % m, a)))
    p.algebra(divides(m, place - i), divides(m, place - i % m))
    p.use(safe_again.at(s, i, place, z, n, kind))
    p.use(run_over_safe_zeros.at(s, t, n, kind, beta, z, place))
    p.use(one_long_cycle.at(s, t, beta))
    p.have(some_place, some_place.at(place))
    with p.proving(every_place) as r:
        p.have(t[r] == a, run_at(t, a, r, z + 1).at(0))
        p.use(run_above.at(beta, s, t, r, z))
        with p.case((n - z) % 2 == 0):
            p.use(safe_by_parity.at(s, r, z, n, kind))
        with p.proving(p.aim) as v:
            p.use(step_over_safe_zeros.at(s, t, v, n, kind, beta, z, r))
