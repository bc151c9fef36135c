"""Seek a counterexample to a claim about sets or counts of words, at sizes that need bulk work."""

import functools
import random
from collections.abc import Iterator
from typing import Any

from ..kernel import terms as t
from ..kernel.terms import Q, Term
from ..logic.function_to_formula import Sentence
from ..logic.symbolic_numbers import Order
from ..testing.evaluation import Code, Evaluator, Values, opened
from ..testing.formula_cases import LARGEST_Q, Cases
from ..testing.larger_cases import longer_values, named_numbers
from ..testing.parameter_plans import ParameterPlan
from .word_formulas import WordFormula

FEW_WORDS, MAX_WORDS = 64, 2**20  # between these, a set is evaluated in bulk
WORDS_TRIED = 2**15  # q^n, for each parameter that is an order
STEPS = 100_000  # for one q, at each unit of effort


def _is_about_all_words(term: Term) -> bool:
    return term.op in (t.COUNT, t.WORDS) and term.args[0].value[1] == "Word"


class BulkEvaluator(Evaluator):
    """An evaluator that finds a set of words, or a count of them, with NumPy."""

    def _binding(self, term: Term) -> Code:
        plain = super()._binding(term)
        if not _is_about_all_words(term):
            return plain
        (u, body), length = opened(term.args[0]), self.code(term.args[1])

        def in_bulk(values: Values) -> Any:
            known, n = {x: values[x] for x in (Q, *term.variables)}, length(values)
            key = term, *known.values()
            if key not in self._known:
                if not 0 < n < 64 or not FEW_WORDS < values[Q] ** n <= MAX_WORDS:
                    return plain(values)
                formula = WordFormula(body, u, n, known)
                if formula.work is None:
                    return plain(values)
                self._spend(formula.work)
                self._known[key] = formula.count() if term.op is t.COUNT else formula.words()
            return self._known[key]

        return in_bulk


def larger_sets(
    sentence: Sentence, effort: int, seed: int
) -> tuple[list[tuple[Values, bool]], str]:
    """The outcome of each case up to the first that is false, and a phrase for the cases."""
    if not any(map(_is_about_all_words, t.parts(sentence.body))):
        return [], ""
    cases, chance = Cases(sentence, BulkEvaluator()), random.Random(seed)
    others = functools.partial(longer_values, cases, chance, named_numbers(cases))

    def source(n: int, slot: ParameterPlan, values: Values) -> Iterator[Any]:
        return iter([n]) if slot.kind is Order else others(slot, values)

    sizes = [(q, n) for q in range(2, LARGEST_Q + 1) for n in range(1, 16) if q**n <= WORDS_TRIED]
    drawn = (
        case
        for q, n in sorted(sizes, key=lambda size: size[0] ** size[1])
        for case in cases.drawn(q, functools.partial(source, n), STEPS * effort)
    )
    scope = f"each q up to {LARGEST_Q} and order n with q^n up to {WORDS_TRIED}, seed {seed}"
    outcomes = cases.outcomes(drawn, effort)
    return outcomes, scope + (f"; less {cases.undecided} undecided" if cases.undecided else "")
