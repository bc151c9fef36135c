"""Find a term of a theorem that may be undefined, with a case in which it is."""

from contextlib import suppress
from dataclasses import replace
from itertools import count

from .domains import shown
from .kernel import terms as t
from .logic.function_to_formula import Sentence
from .logic.operators import IN_Z_Q
from .logic.symbolic_sequences import Periodic, Word
from .logic.symbolic_values import Integer, Residue, Value
from .logic.well_definedness import Requirement, conjuncts, requirements
from .named_cases import NamedCases
from .proving.proved_lemmas import Lemma, UnprovedError
from .testing import random_cases

_CLASSES: dict[str, type[Value]] = {"Int": Integer, "Periodic": Periodic, "Word": Word}


class TermCondition:
    """The claim that one term of a sentence is defined, wherever its value matters.

    The variables that are bound around the term become parameters, so that a case shows them.
    """

    def __init__(self, whole: Sentence, requirement: Requirement) -> None:
        parameters = dict(whole.parameters)
        for x in requirement.bound:
            hint = x.value[0].removesuffix(IN_Z_Q)
            name = next(y for k in count() if (y := hint + "'" * k) not in ("q", *parameters))
            parameters[name] = (Residue if x.value[0] != hint else _CLASSES[x.sort])(x)
        supposed = t.AND(*conjuncts(t.AND(*requirement.supposed)))
        body = t.IMPLIES(supposed, requirement.needs)
        used = {name: x for name, x in parameters.items() if x.term.variables <= body.variables}
        self.sentence = replace(whole, parameters=used, body=body)
        self.tests = NamedCases(self.sentence)
        self._printer = replace(whole, parameters=parameters).printer()
        self._requirement = requirement

    def __str__(self) -> str:
        term, needs = map(self._printer.line, self._requirement[:2])
        return f"{term} is defined only if {needs}"


def term_conditions(sentence: Sentence) -> list[TermCondition]:
    return [TermCondition(sentence, x) for x in requirements(sentence.body)]


def why_undefined(lemma: Lemma, effort: int) -> str | None:
    """An error message, unless the hypotheses provably give every term a meaning."""
    for condition in term_conditions(lemma.sentence):
        own, cases = lemma.with_sentence(condition.sentence), condition.tests.cases
        if own.is_immediate():
            continue
        outcomes, _ = cases.listing(effort)
        if all(truth for _, truth in outcomes):
            with suppress(UnprovedError):
                own.proof(effort)
                continue
            outcomes = cases.outcomes(random_cases.large_alphabets(cases, effort, 0)[0], effort)
        reason = "the prover could not show that"
        if outcomes and not outcomes[-1][1]:
            case = condition.tests.case_of(outcomes[-1][0])
            reason = f"that is false at {shown(case)}"
        return (
            f"{condition}, and {reason}. If you assume it, add it as a hypothesis. If you claim "
            "it, join it with & to the front of the conclusion."
        )
    return None
