"""Lemmas that follow a safe run of zeros, at any position, through a lift and an insertion.

Throughout, t is a lift of s under D_beta, and v is t with one more a in a longest run at r.
"""

from orientable.algebra.homomorphisms.morphisms import D, D_beta

from ..logic.definitions.auxiliary_notions import is_copy, is_lengthened
from ..logic.definitions.divisibility import divides, is_unit, q
from ..logic.definitions.period_and_weight import period, repeats, weight
from ..logic.definitions.recursions import turns_to_reach
from ..logic.definitions.runs_and_insertions import has_run, is_centred, run_at, safe_zeros_at
from ..logic.definitions.valid_and_disjoint import no_mirror, reflected
from ..logic.quantifiers import exists, forall, implies
from ..logic.symbolic_kinds import MIRRORS, Kind, for_each_mirror, swapped
from ..logic.symbolic_numbers import Integer, Residue, Unit
from ..logic.symbolic_propositions import Proposition, all_of
from ..logic.symbolic_sequences import Periodic
from ..proving.written_proofs import Argument
from .insertion_mirrors import no_new_centre
from .insertion_windows import (
    recall,
    the_only_long_run,
)
from .least_periods import same_place
from .lemma_decorators import MirrorLemma, lemma
from .lift_runs import every_symbol_above, run_above
from .operation_periods import period_of_a_shift
from .units_and_orders import product_sign


@lemma
def safe_by_parity(s: Periodic, i: Integer, z: Integer, n: Integer, kind: Kind) -> Proposition:
    """If n - z is even, any z zeros in a row are safe."""
    return implies(run_at(s, 0, i, z) & ((n - z) % 2 == 0), safe_zeros_at(s, i, z, n, kind))


@lemma
def safe_again(
    s: Periodic, i: Integer, j: Integer, z: Integer, n: Integer, kind: Kind
) -> Proposition:
    """Safe zeros come again after each period."""
    hypotheses = safe_zeros_at(s, i, z, n, kind) & divides(period(s), j - i)
    return implies(hypotheses, safe_zeros_at(s, j, z, n, kind))


@safe_again.prove
def _(p: Argument, s: Periodic, i: Integer, j: Integer, z: Integer, n: Integer, kind: Kind) -> None:
    with p.proving(forall(lambda x: s[j + x] == s[i + x])) as x:
        p.use(same_place.at(s, j + x, i + x))
    alike = p.last
    for start in (i, j):
        p.parts_of(safe_zeros_at(s, start, z, n, kind))
    p.have(run_at(s, 0, j, z), run_at(s, 0, i, z), alike)
    for mirror in MIRRORS:
        with p.case(is_centred(s, j, z, n - 1, mirror)):
            p.have(is_centred(s, i, z, n - 1, mirror), p.last, alike)


@lemma
def run_over_safe_zeros(
    s: Periodic, t: Periodic, n: Integer, kind: Kind, beta: Unit, z: Integer, i: Integer
) -> Proposition:
    """Over z safe zeros lie z + 1 equal symbols, which are the centre of no word of n symbols that
    is its own mirror, for the swapped kind."""
    hypotheses = all_of(D_beta(beta)(t) == s, safe_zeros_at(s, i, z, n, kind), z >= 0)
    is_safe = for_each_mirror(swapped(kind), lambda mirror: ~is_centred(t, i, z + 1, n, mirror))
    return implies(hypotheses, run_at(t, t[i], i, z + 1) & is_safe)


@run_over_safe_zeros.prove
def _(
    p: Argument,
    s: Periodic,
    t: Periodic,
    n: Integer,
    kind: Kind,
    beta: Unit,
    z: Integer,
    i: Integer,
) -> None:
    p.parts_of(safe_zeros_at(s, i, z, n, kind))
    p.use(run_above.at(beta, s, t, i, z))
    for mirror in MIRRORS:
        with p.case(is_centred(t, i, z + 1, n, mirror)):
            below = is_centred(s, i, z, n - 1, D.lifted_kind(mirror))
            p.have(below, p.last, D_beta(beta)(t) == s)


@lemma
def symbol_within_q_turns(
    s: Periodic, t: Periodic, beta: Unit, i: Integer, a: Residue
) -> Proposition:
    """If the weight is a unit, a lift has each symbol fewer than q whole turns after position i."""
    m = period(s)
    is_found = exists(lambda j: all_of(t[j] == a, divides(m, j - i), i <= j, j <= i + q * m - m))
    return implies(is_unit(weight(s)) & (D_beta(beta)(t) == s), is_found)


@symbol_within_q_turns.prove
def _(p: Argument, s: Periodic, t: Periodic, beta: Unit, i: Integer, a: Residue) -> None:
    m, k = period(s), turns_to_reach(beta, s, a - t[i])
    p.use(every_symbol_above.at(beta, s, t, i, a))
    p.use(product_sign.at(k, m))
    p.use(product_sign.at(q - 1 - k, m))
    p.have(p.goal, p.goal.at(i + k * m))


@lemma
def lengthened_shifts(
    v: Periodic, t: Periodic, a: Residue, r: Integer, z: Integer, j: Integer
) -> Proposition:
    """If v is t with a longer run, the same is true of their shifts by j."""
    shifted = is_lengthened(v.shift(j), t.shift(j), a, r - j, z)
    return implies(is_lengthened(v, t, a, r, z), shifted)


@lengthened_shifts.prove
def _(
    p: Argument, v: Periodic, t: Periodic, a: Residue, r: Integer, z: Integer, j: Integer
) -> None:
    recall(p, v, t, a, r, z)
    p.use(period_of_a_shift.at(t, j))
    for known, wanted in zip(
        p.parts_of(is_lengthened(v, t, a, r, z)), p.parts_of(p.goal), strict=True
    ):
        p.have(wanted, known)


@MirrorLemma
def no_new_centre_before(
    mirror: str,
    v: Periodic,
    t: Periodic,
    a: Residue,
    r: Integer,
    z: Integer,
    n: Integer,
    j: Integer,
) -> Proposition:
    """If v is valid, z symbols that start at most a period before the longer run are the centre of
    nothing new."""
    hypotheses = all_of(
        is_lengthened(v, t, a, r, z) & ~has_run(t, reflected(a, mirror), z + 1),
        all_of(z >= 0, z <= n, j <= r, r <= j + period(t)),
        no_mirror(v, v, n + 1, mirror),
        is_centred(v, j, z, n, mirror),
    )
    return implies(hypotheses, is_centred(t, j, z, n, mirror))


@no_new_centre_before.prove
def _(
    p: Argument,
    mirror: str,
    v: Periodic,
    t: Periodic,
    a: Residue,
    r: Integer,
    z: Integer,
    n: Integer,
    j: Integer,
) -> None:
    # Shift both sequences, so that the z symbols come first.
    new, old, b = v.shift(j), t.shift(j), reflected(a, mirror)
    p.use(lengthened_shifts.at(v, t, a, r, z, j))
    p.use(period_of_a_shift.at(t, j))
    p.have(~has_run(old, b, z + 1), ~has_run(t, b, z + 1))
    p.have(no_mirror(new, new, n + 1, mirror), no_mirror(v, v, n + 1, mirror))
    p.have(is_centred(new, 0, z, n, mirror), is_centred(v, j, z, n, mirror))
    p.have(p.goal, p.use(no_new_centre.at(mirror, new, old, a, r - j, z, n)))


@lemma
def earlier_zeros_stay(
    v: Periodic, t: Periodic, a: Residue, r: Integer, z: Integer, j: Integer
) -> Proposition:
    """When a run of another symbol is made longer, a longest run of 0 in the period before it
    stays where it is, and is still a longest one."""
    hypotheses = all_of(
        is_lengthened(v, t, a, r, z),
        all_of(a != 0, j + z <= r, r <= j + period(t)),
        run_at(t, 0, j, z) & ~has_run(t, 0, z + 1),
    )
    return implies(hypotheses, run_at(v, 0, j, z) & ~has_run(v, 0, z + 1))


@earlier_zeros_stay.prove
def _(
    p: Argument, v: Periodic, t: Periodic, a: Residue, r: Integer, z: Integer, j: Integer
) -> None:
    m = period(t)
    recall(p, v, t, a, r, z)
    with p.proving(run_at(v, 0, j, z)) as k:
        p.use(same_place.at(t, j + k + m, j + k))
        a_turn_later = repeats(v, m + 1).at(j + k), is_copy(v, t, r, z).at(j + k + m - r)
        p.have(p.aim, a_turn_later, run_at(t, 0, j, z).at(k))
    with p.case(has_run(v, 0, z + 1)):
        p.use(the_only_long_run.at(v, t, a, r, z, 0, p.obtain(p.last)))
