"""The lemmas on lifts that the search for a theorem's proof calls on, besides those on periods."""

from itertools import islice, product, starmap

from ...algebra.factors import Factor, Linear
from ...algebra.morphisms import Morphism
from ..kernel import rules
from ..kernel.rules import Proved
from ..kernel.terms import Operator, Term
from ..logic.definitions import is_shift, no_repeat
from ..logic.notions import family_of
from ..logic.sequences import Periodic, image_under_factor, is_image_under_polynomial
from ..logic.values import Integer, Residue
from .arithmetic import minus_one_is_unit
from .background import Library
from .merging import a_ring_merges_with_itself, lifts_merge, shift_or_disjoint
from .polynomials import listed_lifts_merge

MAX_CITED = 8  # for one term
MAX_DEGREE = 16  # of a polynomial, for which a lemma is proved on the spot


class WithLifts(Library):
    def about(self, term: Term, terms: list[Term]) -> list[Proved]:
        """Whether one sequence is a shift of another may turn on their being lifts of a third."""
        if family_of(term.op) is not is_shift:
            return super().about(term, terms)
        u, t = map(Periodic, term.args)
        valid = [x.args for x in terms if family_of(x.op) is no_repeat]
        # Keyed by terms, since morphisms with symbolic coefficients cannot be compared.
        towers = {tuple(found): None for x in terms if (found := _factors(x, term.args))}
        cited = []
        for factors, (s, order) in islice(product(towers, valid), MAX_CITED):
            here, there, n = t, u, Integer(order) + sum(_morphism(*x).degree for x in factors)
            cited.append(shift_or_disjoint.at(t, u, n))
            for f in starmap(_morphism, factors):
                n = n - f.degree
                if isinstance(f.factors[0], Factor):
                    cited.append(lifts_merge.at(f, here, there, n))
                else:
                    merges = listed_lifts_merge(f.degree)
                    cited += [merges.at(here, there, n, *f.coefficients), minus_one_is_unit.at()]
                here, there = f(here), f(there)
            cited.append(a_ring_merges_with_itself.at(Periodic(s), here, there, n))
        return [lemma.proved for lemma in cited] or [rules.unfolding(term)]


def _factors(image: Term, roots: tuple[Term, ...]) -> list[tuple[Operator, tuple[Term, ...]]]:
    """The factors, innermost first, that make the image from one of the roots; or none."""
    found = []
    while _is_image(image) and image not in roots:
        found.append((image.op, image.args[1:]))
        image = image.args[0]
    return found[::-1] if image in roots else []


def _is_image(term: Term) -> bool:
    if is_image_under_polynomial(term):
        return len(term.args) - 2 <= MAX_DEGREE
    return family_of(term.op) is image_under_factor


def _morphism(op: Operator, coefficients: tuple[Term, ...]) -> Morphism:
    values = tuple(map(Residue, coefficients))
    if family_of(op) is image_under_factor:
        return Morphism((Factor(op.options["sign"], *values),))  # type: ignore[attr-defined]
    return Morphism((Linear(values),))


LIBRARY = WithLifts()
