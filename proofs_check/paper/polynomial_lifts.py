"""Our own theorems, not in the paper, about inverse images under any polynomial in the shift.

The coefficients c_0, ..., c_d are a word c, so one formula speaks of every degree d. The paper
has the cases [-beta, beta], which is D_beta, and [1, 1], which is A.
"""

from collections.abc import Callable

from ..library.lemma_decorators import MirrorLemma
from ..library.polynomial_images import (
    antipalindromes_swap_mirrors,
    ends_in_a_unit,
    palindromes_keep_mirrors,
    polynomial_lifts_merge,
)
from ..library.shared_windows import (
    a_sequence_merges_with_itself,
    merging_with_itself,
    shift_or_disjoint,
)
from ..logic.definitions.morphisms_and_lifts import image_under_word
from ..logic.definitions.period_and_weight import is_shift
from ..logic.definitions.valid_and_disjoint import disjoint, no_mirror, no_repeat, valid
from ..logic.quantifiers import implies
from ..logic.symbolic_kinds import MIRRORS, Kind, has_mirror, swapped
from ..logic.symbolic_numbers import Integer, Order
from ..logic.symbolic_propositions import Proposition, all_of
from ..logic.symbolic_sequences import Periodic, Word
from ..proving.written_proofs import Argument
from ..theorems import theorem


def _are_lifts(c: Word, s: Periodic, t: Periodic, u: Periodic) -> Proposition:
    return all_of(image_under_word(t, c) == s, image_under_word(u, c) == s)


def _valid_and_apart(t: Periodic, u: Periodic, n: Integer, kind: Kind | str) -> Proposition:
    return valid(t, n=n, kind=kind) & (is_shift(u, t) | disjoint(t, u, n=n, kind=kind))


@theorem("polynomial-lifts", function="algebra.Morphism.lifted_kind")
def window_lifts(c: Word, s: Periodic, t: Periodic, u: Periodic, n: Order) -> Proposition:
    """Beyond the paper: under a polynomial of any degree d whose last coefficient is a unit, any
    lifts of an n-window sequence are (n + d)-window sequences, and any two are one cycle or
    disjoint."""
    hypotheses = all_of(ends_in_a_unit(c), valid(s, n=n, kind="window"), _are_lifts(c, s, t, u))
    return implies(hypotheses, _valid_and_apart(t, u, n + c.length - 1, "window"))


@window_lifts.prove
def _(p: Argument, c: Word, s: Periodic, t: Periodic, u: Periodic, n: Order) -> None:
    order = n + c.length - 1
    p.have(no_repeat(s, n), valid(s, n=n, kind="window"))
    for v in (t, u):
        p.use(
            a_sequence_merges_with_itself.at(s, image_under_word(t, c), image_under_word(v, c), n)
        )
        p.use(polynomial_lifts_merge.at(c, t, v, n))
    p.have(valid(t, n=order, kind="window"), p.use(merging_with_itself.at(t, order)))
    p.use(shift_or_disjoint.at(t, u, order))


@theorem("palindromic-lifts", function="algebra.Morphism.lifted_kind")
def palindromic_lifts(
    c: Word, s: Periodic, t: Periodic, u: Periodic, n: Order, kind: Kind
) -> Proposition:
    """Beyond the paper: under a palindromic polynomial of any degree d with unit ends, any lifts of
    a valid sequence are of the same kind at order n + d, and any two are one cycle or disjoint for
    that kind."""
    polynomial = ends_in_a_unit(c) & (c == c.reverse())
    hypotheses = all_of(polynomial, valid(s, n=n, kind=kind), _are_lifts(c, s, t, u))
    return implies(hypotheses, _valid_and_apart(t, u, n + c.length - 1, kind))


@theorem("antipalindromic-lifts", function="algebra.Morphism.lifted_kind")
def antipalindromic_lifts(
    c: Word, s: Periodic, t: Periodic, u: Periodic, n: Order, kind: Kind
) -> Proposition:
    """Beyond the paper: under an antipalindromic polynomial of any degree d with unit ends, any
    lifts of a valid sequence are valid at order n + d, with orientable and negative orientable
    swapped, and any two are one cycle or disjoint for that kind."""
    polynomial = ends_in_a_unit(c) & (c == -c.reverse())
    hypotheses = all_of(polynomial, valid(s, n=n, kind=kind), _are_lifts(c, s, t, u))
    return implies(hypotheses, _valid_and_apart(t, u, n + c.length - 1, swapped(kind)))


def _lifting_proof(
    mirrors_lift: MirrorLemma, lifted: Callable[[Kind], Kind]
) -> Callable[[Argument, Word, Periodic, Periodic, Periodic, Order, Kind], None]:
    def proof(
        p: Argument, c: Word, s: Periodic, t: Periodic, u: Periodic, n: Order, kind: Kind
    ) -> None:
        below, order, above = valid(s, n=n, kind=kind), n + c.length - 1, lifted(kind)
        p.have(valid(s, n=n, kind="window"), below)
        p.use(window_lifts.at(c, s, t, u, n))
        p.have(no_repeat(t, order), valid(t, n=order, kind="window"))
        p.parts_of(below)
        for mirror in MIRRORS:
            with p.case(has_mirror(above, mirror)):
                for v in (t, u):
                    lifts = mirrors_lift.at(mirror, c, t, v, n)
                    p.have(no_mirror(t, v, order, mirror), lifts.proved)
        p.parts_of(valid(t, n=order, kind=above))
        p.parts_of(disjoint(t, u, n=order, kind=above))

    return proof


palindromic_lifts.prove(_lifting_proof(palindromes_keep_mirrors, lambda kind: kind))
antipalindromic_lifts.prove(_lifting_proof(antipalindromes_swap_mirrors, swapped))
