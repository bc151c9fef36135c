"""Lemmas about sums and alternating sums of the first k symbols of a sequence made from others.

Together with the laws of periods, these give the weight and the alternating weight of the result.
"""

from collections.abc import Callable

from orientable.algebra.homomorphisms.morphisms import Morphism

from ..kernel import terms as t
from ..kernel.normal_form import normal
from ..logic.definitions.period_and_weight import prefix_weight, signed
from ..logic.quantifiers import exists
from ..logic.symbolic_numbers import Integer, Residue, if_else, sign
from ..logic.symbolic_propositions import Proposition
from ..logic.symbolic_sequences import Periodic
from ..proving.proved_lemmas import Lemma
from ..proving.written_proofs import Argument
from .lemma_decorators import ImageLemma, lemma
from .prefix_weights import signed_sum, stretch_weight
from .registry import cited_when


def symbol_by_symbol(p: Argument, k: Integer) -> None:
    """A proof by induction on k, in both directions from 0."""

    def claim(j: Integer) -> Proposition:
        return Proposition(t.replace(p.goal.term, {k.term: j.term}))

    with p.induction(claim, both_ways=True):
        pass
    p.have(p.goal, p.last.at(k))


def law_of_sums(function: Callable[..., Proposition]) -> Lemma:
    """A lemma on the first k symbols of a sequence, which is cited wherever its left side is."""
    law = lemma(function)
    law.triggers = [(normal(law.sentence.conclusion.args[0]),)]
    law.prove(symbol_by_symbol)
    return law


@law_of_sums
def weight_of_the_negative(s: Periodic, k: Integer) -> Proposition:
    """Negation negates each sum."""
    return prefix_weight(-s, k) == -prefix_weight(s, k)


@law_of_sums
def alternating_weight_of_the_negative(s: Periodic, k: Integer) -> Proposition:
    """Negation negates each alternating sum."""
    return signed_sum(-s, k) == -signed_sum(s, k)


@law_of_sums
def weight_of_a_multiple(s: Periodic, c: Residue, k: Integer) -> Proposition:
    """Multiplying the sequence by c multiplies each sum by c."""
    return prefix_weight(c * s, k) == c * prefix_weight(s, k)


@law_of_sums
def alternating_weight_of_a_multiple(s: Periodic, c: Residue, k: Integer) -> Proposition:
    """Multiplying the sequence by c multiplies each alternating sum by c."""
    return signed_sum(c * s, k) == c * signed_sum(s, k)


@law_of_sums
def weight_of_a_sum(s: Periodic, u: Periodic, k: Integer) -> Proposition:
    """When two sequences are added, so are their sums."""
    return prefix_weight(s + u, k) == prefix_weight(s, k) + prefix_weight(u, k)


@law_of_sums
def alternating_weight_of_a_sum(s: Periodic, u: Periodic, k: Integer) -> Proposition:
    """When two sequences are added, so are their alternating sums."""
    return signed_sum(s + u, k) == signed_sum(s, k) + signed_sum(u, k)


@law_of_sums
def weight_of_a_difference(s: Periodic, u: Periodic, k: Integer) -> Proposition:
    """When two sequences are subtracted, so are their sums."""
    return prefix_weight(s - u, k) == prefix_weight(s, k) - prefix_weight(u, k)


@law_of_sums
def alternating_weight_of_a_difference(s: Periodic, u: Periodic, k: Integer) -> Proposition:
    """When two sequences are subtracted, so are their alternating sums."""
    return signed_sum(s - u, k) == signed_sum(s, k) - signed_sum(u, k)


@law_of_sums
def weight_of_a_translate(s: Periodic, b: Residue, k: Integer) -> Proposition:
    """Translation by b adds k b to the sum of k symbols."""
    return prefix_weight(s.translate(b), k) == prefix_weight(s, k) + k * b


@law_of_sums
def alternating_weight_of_a_translate(s: Periodic, b: Residue, k: Integer) -> Proposition:
    """Translation by b adds b to an alternating sum of odd length, and keeps one of even length."""
    return signed_sum(s.translate(b), k) == signed_sum(s, k) + if_else(k % 2 == 0, 0, b)


@law_of_sums
def weight_of_an_alternating_translate(s: Periodic, b: Residue, k: Integer) -> Proposition:
    """An alternating translate by b adds b to a sum of odd length, and keeps one of even length."""
    change = if_else(k % 2 == 0, 0, b)
    return prefix_weight(s.alternating_translate(b), k) == prefix_weight(s, k) + change


@law_of_sums
def alternating_weight_of_an_alternating_translate(
    s: Periodic, b: Residue, k: Integer
) -> Proposition:
    """An alternating translate by b adds k b to the alternating sum of k symbols."""
    return signed_sum(s.alternating_translate(b), k) == signed_sum(s, k) + k * b


@law_of_sums
def weight_of_a_shift(s: Periodic, j: Integer, k: Integer) -> Proposition:
    """The first k symbols of a shift by j are the k symbols from position j."""
    return prefix_weight(s.shift(j), k) == stretch_weight(s, j, k)


@law_of_sums
def alternating_weight_of_a_shift(s: Periodic, j: Integer, k: Integer) -> Proposition:
    """A shift by an odd number of places also changes the signs in an alternating sum."""
    return signed_sum(s.shift(j), k) == sign(j) * stretch_weight(signed(s), j, k)


@law_of_sums
def weight_of_the_reverse(s: Periodic, k: Integer) -> Proposition:
    """The first k symbols of the reverse are the k symbols before position 0."""
    return prefix_weight(s.reverse(), k) == -prefix_weight(s, -k)


@law_of_sums
def alternating_weight_of_the_reverse(s: Periodic, k: Integer) -> Proposition:
    """Reversal also changes the signs in an alternating sum."""
    return signed_sum(s.reverse(), k) == signed_sum(s, -k)


@cited_when(lambda f, s, k: prefix_weight(f(s), k))
@ImageLemma
def weight_of_an_image(f: Morphism, s: Periodic, k: Integer) -> Proposition:
    """A morphism multiplies each sum by the sum of its coefficients, apart from the two ends."""
    total = 0
    for j, c in enumerate(f.coefficients):
        total += c * (prefix_weight(s, k) + sum(s[k + i] - s[i] for i in range(j)))
    return prefix_weight(f(s), k) == total


@cited_when(lambda f, s, k: signed_sum(f(s), k))
@ImageLemma
def alternating_weight_of_an_image(f: Morphism, s: Periodic, k: Integer) -> Proposition:
    """In an alternating sum, the coefficients of a morphism take alternating signs too."""
    total = 0
    for j, c in enumerate(f.coefficients):
        ends = sum((-1) ** i * (sign(k) * s[k + i] - s[i]) for i in range(j))
        total += (-1) ** j * c * (signed_sum(s, k) + ends)
    return signed_sum(f(s), k) == total


weight_of_an_image.prove(symbol_by_symbol)
alternating_weight_of_an_image.prove(symbol_by_symbol)


@cited_when(lambda s, k: (signed_sum(s, k), prefix_weight(s, k)), only_in_goal=True)
@lemma
def the_two_weights(s: Periodic, k: Integer) -> Proposition:
    """The sum and the alternating sum of k symbols differ by twice a residue."""
    return exists(lambda x: prefix_weight(s, k) == signed_sum(s, k) + 2 * x, over=Residue)


the_two_weights.prove(symbol_by_symbol)
