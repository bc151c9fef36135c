"""Reach the verdict on a theorem: check that its terms are defined, test it, and seek a proof."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import replace
from itertools import count
from typing import Any

from .bulk.larger_sets import larger_sets
from .case_tally import CaseTally
from .kernel import terms as t
from .kernel.terms import Q, Term
from .logic.function_to_formula import Sentence
from .logic.operators import IN_Z_Q
from .logic.symbolic_numbers import Residue
from .logic.symbolic_sequences import CLASS_OF_SORT
from .logic.well_definedness import NOTHING, Requirement, conjuncts, inner_hypotheses, requirements
from .named_cases import Case, NamedCases, shown
from .proving.proved_lemmas import Lemma, UnprovedError, obligations
from .testing import larger_cases, z3_search
from .testing.evaluation import Values
from .testing.formula_cases import Cases
from .verdicts import Evidence, Expected, Verdict, scope_of_tests

SAMPLES = 30  # for each unit of effort
HARDER = 3  # the listing is so many times as large, for a claim that is not proved
ONE_CASE_STEPS = 5_000_000  # for a case that the user or the solver brings
INNER_CASES = 400  # on which the hypotheses inside the conclusion are tried


_Draws = Callable[[Cases, int, int], tuple[Iterator[Values], str]]


class _RefutedError(Exception):
    """A counterexample, and how it was found."""

    def __init__(self, case: Case, how: str) -> None:
        self.case, self.how = case, how


class TheoremCheck:
    """One check of one theorem. `evidence` and `warnings` grow as it goes."""

    def __init__(
        self, lemma: Lemma, tests: NamedCases, expected: Expected, *, effort: int, seed: int
    ) -> None:
        self._lemma, self._tests, self._expected = lemma, tests, expected
        self._sentence, self._effort, self._seed = lemma.sentence, effort, seed
        self._passed: list[Values] = []
        self._undecided = 0
        self.evidence: list[Evidence] = []
        self.warnings = list[str]()
        self.counterexample: Case | None = None
        self.stuck_at: Term | None = None

    def verdict(self) -> tuple[Verdict, str, dict[str, Any]]:
        """The verdict, its scope, and what else was found."""
        self._tests.forget()
        if doubt := why_undefined(self._lemma, self._effort):
            return "error", "nothing", {"detail": doubt}
        try:
            self._list(self._effort)
            self._sample()
            if not self._expected:  # the order of the two changes only the time taken
                self._search_harder()
            stuck = self._stuck(self._lemma)
            if stuck and self._expected:
                self._search_harder()
            doubt = self._why_untested()
        except _RefutedError as refuted:
            self.counterexample = refuted.case
            return "refuted", refuted.how, {"counterexample": refuted.case}
        if doubt:
            return "error", "nothing", {"detail": doubt}
        if stuck:
            self.stuck_at = stuck.claim or self._sentence.conclusion
            if self._undecided:
                self.warnings.append(
                    f"{self._undecided} small cases could not be decided, and any of them may be "
                    "a counterexample."
                )
            return "holds", scope_of_tests(self.evidence), {"goal": str(stuck)}
        questions = len(obligations(self._lemma.proved))
        scope = f"every q and all values, from the formula itself ({questions} obligations)"
        self.evidence.insert(0, Evidence("symbolic", scope))
        return "proved", scope, {"basis": "statement"}

    # Searches for a counterexample

    def _search_harder(self) -> None:
        """Seek a counterexample in a larger listing, at random, with Z3, and in long sequences."""
        sampled = self.evidence[1:]
        self.evidence.clear()
        self._list(HARDER * self._effort)
        self.evidence += sampled
        self._draw(larger_cases.large_alphabets)
        self._draw(larger_cases.random_sequences)
        self._record(*larger_sets(self._sentence, self._effort, self._seed))
        if case := self._solved(~self._sentence.conclusion, False):
            raise _RefutedError(case, "found by the solver")
        self._try_long_sequences()

    def _list(self, effort: int) -> None:
        cases = self._tests.cases
        listed, scope = cases.listing(effort)
        self._undecided = cases.undecided
        self.evidence.append(
            Evidence("exhaustive", scope, len(listed) + cases.rejected, len(listed))
        )
        if listed and not listed[-1][1]:
            raise _RefutedError(
                self._tests.case_of(listed[-1][0]), "the first case listed that fails"
            )
        self._passed = [values for values, _ in listed]

    def _sample(self) -> None:
        sampled = CaseTally(self._tests.applies, self._tests.failure)
        strategy, scope = self._tests.sampling()
        sampled.sample(strategy, SAMPLES * self._effort, self._seed)
        self.evidence.append(sampled.evidence("sampled", f"{scope}, seed {self._seed}"))
        if sampled.failure:
            raise _RefutedError(sampled.failure[0], "shrunk from a sample")

    def _draw(self, draws: _Draws) -> None:
        cases = self._tests.cases
        drawn, scope = draws(cases, self._effort, self._seed)
        outcomes = cases.outcomes(drawn, self._effort)
        self.evidence.append(
            Evidence("sampled", scope, len(outcomes) + cases.rejected, len(outcomes))
        )
        if outcomes and not outcomes[-1][1]:
            values = larger_cases.shrunk(cases, outcomes[-1][0])
            raise _RefutedError(self._tests.case_of(values), "shrunk from a sample")
        self._passed += [values for values, _ in outcomes]

    def _try_long_sequences(self) -> None:
        self._record(*larger_cases.longest_sequences(self._sentence, self._effort))

    def _record(self, outcomes: list[tuple[Values, bool]], scope: str) -> None:
        if outcomes:
            self.evidence.append(Evidence("sampled", scope, len(outcomes), len(outcomes)))
            if not outcomes[-1][1]:
                raise _RefutedError(self._tests.case_of(outcomes[-1][0]), f"found among {scope}")
        self._passed += [values for values, _ in outcomes]

    def _solved(self, condition: Term, truth: bool) -> Case | None:
        """A case that meets the hypotheses and a condition, with this value for the conclusion."""
        sentence, asked = self._sentence, 0
        wanted = t.AND(*sentence.ranges, *sentence.hypotheses, condition)
        try:
            for values in z3_search.candidates(sentence, wanted, self._effort):
                asked += 1
                if values and self._tests.cases.is_true(wanted, values, ONE_CASE_STEPS):
                    case = self._tests.case_of(values)
                    if self._tests.outcome(case, ONE_CASE_STEPS) is truth:
                        scope = f"a case at q = {values[Q]}, found with q unknown, and evaluated"
                        self.evidence.append(Evidence("solver", scope, 1, 1))
                        return case
            scope = f"nothing found with q unknown, at {asked} choices of short lengths"
        except z3_search.SkippedError as skipped:
            done = f"stopped after {asked} choices of short lengths" if asked else "skipped"
            scope = f"the search with q unknown was {done}, since {skipped}"
        self.evidence.append(Evidence("solver", scope))
        return None

    # Whether the claim says anything

    def _why_untested(self) -> str | None:
        """An error message, unless some case meets all the hypotheses of part of the conclusion."""
        branches = inner_hypotheses(self._sentence.conclusion)
        unmet = self._unmet(branches)
        if len(unmet) == len(branches):
            if all(map(self._is_contradictory, branches)):
                return (
                    "the hypotheses contradict each other, so no case met them and it says nothing"
                )
            if not any(e.kind == "solver" for e in self.evidence):
                self._draw(larger_cases.large_alphabets)
                self._draw(larger_cases.random_sequences)
                self._try_long_sequences()
            unmet = self._unmet(branches)
            if len(unmet) == len(branches) and not self._solved(t.OR(*branches), True):
                return "no case met the hypotheses and could be decided, so nothing was checked"
        for branch in filter(self._is_contradictory, unmet if len(branches) > 1 else ()):
            text = self._sentence.printer().line(branch)
            return f"one part of the conclusion says nothing, since it is never true that {text}"
        return None

    def _unmet(self, branches: list[Term]) -> list[Term]:
        cases, spaced = self._tests.cases, self._passed[:: 1 + len(self._passed) // INNER_CASES]
        unmet = [x for x in branches if not any(cases.is_true(x, values) for values in spaced)]
        return [x for x in unmet if x is not NOTHING or not any(e.met for e in self.evidence)]

    def _is_contradictory(self, branch: Term) -> bool:
        return not self._stuck_on(t.IMPLIES(t.AND(*self._sentence.hypotheses, branch), t.OR()))

    def _stuck_on(self, formula: Term) -> UnprovedError | None:
        """Where the proof of another formula in the same parameters stops, if it does."""
        return self._stuck(self._lemma.with_sentence(replace(self._sentence, body=formula)))

    def _stuck(self, lemma: Lemma) -> UnprovedError | None:
        """Where the proof stops, if it does."""
        try:
            lemma.proof(self._effort)
        except UnprovedError as error:
            return UnprovedError(str(error), error.claim)  # without the traceback, and Z3's context
        return None


class TermCondition:
    """The claim that one term of a sentence is defined, wherever its value matters.

    The variables that are bound around the term become parameters, so that a case shows them.
    """

    def __init__(self, whole: Sentence, requirement: Requirement) -> None:
        parameters = dict(whole.parameters)
        for x in requirement.bound:
            hint = x.value[0].removesuffix(IN_Z_Q)
            name = next(y for k in count() if (y := hint + "'" * k) not in ("q", *parameters))
            parameters[name] = (Residue if x.value[0] != hint else CLASS_OF_SORT[x.sort])(x)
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
            outcomes = cases.outcomes(larger_cases.large_alphabets(cases, effort, 0)[0], effort)
        reason = "the prover could not show that"
        if outcomes and not outcomes[-1][1]:
            case = condition.tests.case_of(outcomes[-1][0])
            reason = f"that is false at {shown(case)}"
        return (
            f"{condition}, and {reason}. If you assume it, add it as a hypothesis. If you claim "
            "it, join it with & to the front of the conclusion."
        )
    return None
