"""Suggesting the library's lemmas that are most likely to help when a proof is stuck."""

import functools
from collections import Counter
from math import log, sqrt
from typing import TypeAlias

from ..kernel import terms as t
from ..kernel.normal_form import normal
from ..kernel.terms import Term
from ..logic.function_to_formula import Sentence
from ..proving.proved_lemmas import Lemma
from .all_lemmas import LEMMAS

SUGGESTIONS = 3

_Notion: TypeAlias = t.Operator | int


def likely_to_help(goal: Term, sentence: Sentence) -> list[Lemma]:
    """The lemmas that share the most notions with the goal. A rare notion counts for more."""
    wanted = _profile(t.AND(goal, sentence.conclusion), sentence)
    profiles, rarity = _profiles()

    def likeness(lemma: Lemma) -> float:
        own = {x: share * rarity[x] for x, share in profiles[lemma].items()}
        size = sqrt(sum(value**2 for value in own.values())) or 1
        return sum(value * rarity[x] * wanted.get(x, 0) for x, value in own.items()) / size

    ranked = sorted(LEMMAS, key=likeness, reverse=True)
    return [lemma for lemma in ranked[:SUGGESTIONS] if likeness(lemma)]


@functools.cache
def _profiles() -> tuple[dict[Lemma, dict[_Notion, float]], dict[_Notion, float]]:
    profiles = {x: _profile(x.sentence.conclusion, x.sentence) for x in LEMMAS}
    uses = Counter(notion for profile in profiles.values() for notion in profile)
    return profiles, {notion: log(len(LEMMAS) / number) for notion, number in uses.items()}


def _profile(conclusion: Term, sentence: Sentence) -> dict[_Notion, float]:
    """The notions in a statement. Those of its hypotheses alone count for half."""
    supposed = dict.fromkeys(_notions(t.AND(*sentence.hypotheses)), 0.5)
    return supposed | dict.fromkeys(_notions(conclusion), 1.0)


def _notions(formula: Term) -> list[_Notion]:
    """Its operators and numbers: as written, and in normal form, where a weight is a prefix's."""
    terms = (x for form in (formula, normal(formula)) for x in t.parts(form))
    return [x.value if x.op is t.LITERAL else x.op for x in terms]
