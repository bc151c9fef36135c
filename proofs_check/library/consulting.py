"""The lemmas on lifts that the search for a theorem's proof calls on, besides those on periods."""

from itertools import islice, product

from ..kernel import rules
from ..kernel.rules import Proved
from ..kernel.terms import Term
from ..logic.definitions import is_shift, no_repeat
from ..logic.lifts import factor
from ..logic.notions import family_of
from ..logic.sequences import Periodic, image_under_factor
from ..logic.values import Integer, Residue
from .background import Library
from .merging import a_ring_merges_with_itself, lifts_merge, shift_or_disjoint

MAX_CITED = 8  # for one term


class WithLifts(Library):
    def about(self, term: Term, terms: list[Term]) -> list[Proved]:
        """Whether one sequence is a shift of another may turn on their being lifts of a third."""
        if family_of(term.op) is not is_shift:
            return super().about(term, terms)
        u, t = map(Periodic, term.args)
        valid = [x.args for x in terms if family_of(x.op) is no_repeat]
        towers = {tuple(found): None for x in terms if (found := _factors(x, term.args))}
        cited = []
        for factors, (s, order) in islice(product(towers, valid), MAX_CITED):
            here, there, n = t, u, Integer(order) + len(factors)
            cited.append(shift_or_disjoint.at(t, u, n))
            for sign, beta in factors:
                f, n = factor(Residue(beta), sign), n - 1
                cited.append(lifts_merge.at(f, here, there, n))
                here, there = f(here), f(there)
            cited.append(a_ring_merges_with_itself.at(Periodic(s), here, there, n))
        return [lemma.proved for lemma in cited] or [rules.unfolding(term)]


def _factors(image: Term, roots: tuple[Term, ...]) -> list[tuple[int, Term]]:
    """The factors, innermost first, that make the image from one of the roots; or none."""
    found = []
    while family_of(image.op) is image_under_factor and image not in roots:
        found.append((image.op.options["sign"], image.args[1]))  # type: ignore[attr-defined]
        image = image.args[0]
    return found[::-1] if image in roots else []


LIBRARY = WithLifts()
