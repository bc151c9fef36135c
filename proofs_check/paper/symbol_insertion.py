"""The results of Section 6.4 on translates, on inserting a symbol, and on the resulting weights."""

from ..library.insertion_mirrors import clashes, new_mirrors
from ..library.insertion_windows import insertion_lengthens, longer_by_one, no_new_repeat
from ..logic.definitions.period_and_weight import (
    alternating_prefix_weight,
    alternating_weight,
    period,
    prefix_weight,
    weight,
)
from ..logic.definitions.runs_and_insertions import has_run, insert, insert_signed_pair, run_at
from ..logic.definitions.valid_and_disjoint import valid
from ..logic.quantifiers import implies
from ..logic.symbolic_kinds import MIRRORS, Kind, for_each_mirror, has_mirror
from ..logic.symbolic_numbers import Integer, Order, Residue, sign
from ..logic.symbolic_propositions import Proposition, all_of
from ..logic.symbolic_sequences import Periodic
from ..proving.written_proofs import Argument
from ..theorems import theorem


@theorem("6.19-corrected", function="constructions.insert_symbol")
def insertion(s: Periodic, n: Order, kind: Kind, a: Residue, r: Integer, t: Integer) -> Proposition:
    """In a valid sequence, let a longest run of a have fewer than n symbols, and let the mirror
    image of a have no longer run. One more a in it keeps the sequence valid, unless the mirror
    fixes a and the run is the centre of a self-mirror word of n - 1 symbols. In that case it is not
    valid."""
    hypotheses = all_of(
        valid(s, n=n, kind=kind),
        all_of(r >= 0, r < period(s), t < n),
        run_at(s, a, r, t) & ~has_run(s, a, t + 1),
        implies(has_mirror(kind, "negative"), ~has_run(s, -a, t + 1)),
    )
    v = insert(s, r, a)
    is_safe = for_each_mirror(kind, lambda mirror: ~clashes(s, a, r, t, n, mirror))
    conclusion = all_of(
        period(v) == period(s) + 1, weight(v) == weight(s) + a, valid(v, n=n, kind=kind) == is_safe
    )
    return implies(hypotheses, conclusion)


@insertion.prove
def _(p: Argument, s: Periodic, n: Order, kind: Kind, a: Residue, r: Integer, t: Integer) -> None:
    v = insert(s, r, a)
    for ring in (s, v):
        p.parts_of(valid(ring, n=n, kind=kind))
    p.use(insertion_lengthens.at(s, a, r, t))
    p.use(longer_by_one.at(v, s, a, r, t))
    p.use(no_new_repeat.at(v, s, a, r, t, n))
    for mirror in MIRRORS:
        with p.case(has_mirror(kind, mirror)):
            p.use(new_mirrors.at(mirror, v, s, a, r, t, n))


@theorem("translates-corrected", function="algebra.Ring.translate")
def translates_stay_orientable(
    s: Periodic, n: Order, b: Residue, a: Residue, t: Integer
) -> Proposition:
    """A translate of an orientable sequence is orientable, and its maximal runs are translates."""
    same_runs = has_run(s.translate(b), a + b, t) == has_run(s, a, t)
    return implies(valid(s, n=n), valid(s.translate(b), n=n) & same_runs)


@theorem("one-symbol-weights", function="algebra.extend_run")
def weights_after_one_symbol(s: Periodic, r: Integer, a: Residue) -> Proposition:
    """A symbol a put in at position r adds a to the weight, and (-1)^(m-r) (a - 2x) to the
    alternating weight, where x is that of the first r symbols."""
    v, m = insert(s, r, a), period(s)
    change = sign(m - r) * (a - 2 * alternating_prefix_weight(s, r))
    plain = prefix_weight(v, m + 1) == weight(s) + a
    alternating = alternating_prefix_weight(v, m + 1) == alternating_weight(s) + change
    return implies((r >= 0) & (r <= m), plain & alternating)


@theorem("two-symbol-weights", function="algebra.extend_signed_run")
def weights_after_a_pair(s: Periodic, r: Integer, a: Residue) -> Proposition:
    """A pair a, -a put in at position r leaves the weight mod q, and adds 2a (-1)^(m-1-r) to the
    alternating weight."""
    v, m = insert_signed_pair(s, r, a), period(s)
    change = 2 * a * sign(m - 1 - r)
    plain = prefix_weight(v, m + 2) == weight(s)
    alternating = alternating_prefix_weight(v, m + 2) == alternating_weight(s) + change
    return implies((r >= 0) & (r <= m), plain & alternating)
