"""Lemmas about a window and its reverse or negated reverse, in a sequence and in its lifts."""

from orientable.algebra.homomorphisms.morphisms import Morphism

from ..logic.definitions.auxiliary_notions import is_mirrored_around
from ..logic.definitions.period_and_weight import period
from ..logic.definitions.runs_and_insertions import is_centred, run_at
from ..logic.definitions.valid_and_disjoint import mirrored_window, no_mirror, reflected
from ..logic.quantifiers import implies
from ..logic.symbolic_numbers import Integer, Residue
from ..logic.symbolic_propositions import Proposition, all_of
from ..logic.symbolic_sequences import Periodic
from ..proving.written_proofs import Argument
from .least_periods import same_place
from .lemma_decorators import FactorLemma, MirrorLemma, alternates
from .registry import cited_when

OPPOSITE = {"orientable": "negative", "negative": "orientable"}


@MirrorLemma
def reflections_are_short(
    mirror: str, s: Periodic, n: Integer, i: Integer, j: Integer, length: Integer
) -> Proposition:
    """A valid sequence holds no word and its mirror of n symbols, nor of a whole period."""
    hypotheses = no_mirror(s, s, n, mirror) & mirrored_window(s, i, s, j, length, mirror)
    return implies(hypotheses, (length < n) & (length < period(s)))


@reflections_are_short.prove
def _(
    p: Argument, mirror: str, s: Periodic, n: Integer, i: Integer, j: Integer, length: Integer
) -> None:
    given, m, last = p.last, period(s), j + length - 1
    longer = mirrored_window(s, i, s, j + length - n, n, mirror)
    p.have(~longer, no_mirror(s, s, n, mirror).at(i, j + length - n))
    with p.case(length >= n):
        p.have(longer, given)
    with p.case(length >= m), p.proving(longer) as k:
        p.use(same_place.at(s, i + k, i + k % m))
        p.use(same_place.at(s, last - k, last - k % m))
        p.have(p.aim, given.at(k % m))


def _lifts_have_no_mirror(
    f: Morphism, t: Periodic, u: Periodic, n: Integer, mirror: str
) -> Proposition:
    below = mirror if alternates(f) else OPPOSITE[mirror]
    return implies(no_mirror(f(t), f(u), n, below), no_mirror(t, u, n + 1, mirror))


@cited_when(lambda f, t, u, n: (no_mirror(t, u, n + 1, "orientable"), f(t), f(u)))
@FactorLemma
def no_reverse_above(f: Morphism, t: Periodic, u: Periodic, n: Integer) -> Proposition:
    """A window and its reverse lie over a window and its reverse under A, and over a window and
    its negated reverse under D_beta."""
    return _lifts_have_no_mirror(f, t, u, n, "orientable")


@cited_when(lambda f, t, u, n: (no_mirror(t, u, n + 1, "negative"), f(t), f(u)))
@FactorLemma
def no_negated_reverse_above(f: Morphism, t: Periodic, u: Periodic, n: Integer) -> Proposition:
    """A window and its negated reverse lie over another such pair under A, and over a window
    and its reverse under D_beta."""
    return _lifts_have_no_mirror(f, t, u, n, "negative")


@MirrorLemma
def round_a_run(
    mirror: str, s: Periodic, a: Residue, r: Integer, t: Integer, e: Integer
) -> Proposition:
    """A run of a symbol that the mirror fixes is a centre just if its two sides are mirrored."""
    hypotheses = all_of(run_at(s, a, r, t), reflected(a, mirror) == a, t >= 0, e >= 0)
    whole = mirrored_window(s, r - e, s, r - e, 2 * e + t, mirror)
    sides = is_mirrored_around(s, r, t, e, mirror)
    return implies(hypotheses, (sides == whole) & (is_centred(s, r, t, 2 * e + t, mirror) == whole))
