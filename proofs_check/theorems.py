"""Theorems: statements that are one formula, which is printed, tested, searched and proved."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

from ..algebra import sequences
from ..common.errors import InputError
from .checking import Search, result_of
from .claims import Predicate
from .kernel import terms as t
from .kernel.terms import Q, Term
from .library.consulting import LIBRARY
from .logic.sentences import Sentence
from .logic.side_conditions import NOTHING, side_condition
from .logic.values import Value
from .proving.arguments import Cited
from .proving.lemmas import Lemma, Script, UnprovedError, obligations
from .statements import Statement, summary
from .testing import refuting
from .testing.domains import Case, Domain
from .testing.evaluation import UndecidedError
from .testing.named_cases import NamedCases
from .verdicts import Evidence, Result

SAMPLES = 30  # for each unit of effort
HARDER = 8  # the effort is multiplied by this, for a claim that is not proved
ONE_CASE_STEPS = 5_000_000  # for a case that the user or the solver brings

_HOW = {
    "exhaustive": "the first case listed that fails",
    "sampled": "shrunk from a sample",
    "solver": "found by the solver",
}
# Names that a domain gives, and so a case may have beside the theorem's parameters.
_DESCRIPTIVE = {"q", "n", "m", "r", "kind", "at"}


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class Theorem(Statement):
    """A statement made by `@theorem()`. It is `proved` only if its own formula is."""

    lemma: Lemma
    tests: NamedCases

    def prove(self, script: Script) -> Script:
        """Attach a proof: a function of an `Argument` and, by name, any of the parameters."""
        return self.lemma.prove(script)

    def at(self, *values: Any, **named: Any) -> Cited:
        """Cite it in another proof, with a value for each parameter but the modulus."""
        return self.lemma.at(*values, **named)

    def obligations(self) -> list[str]:
        """The SMT-LIB problems on which its proof rests, each unsatisfiable, if it has a proof."""
        try:
            return [f"{text}(check-sat)\n" for text in obligations(self.lemma.proved)]
        except UnprovedError:
            return []

    def holds_for(self, **case: Any) -> bool:
        """Whether it is true of these values. A parameter left out takes each small value."""
        values = self.tests.values_of(case)
        missing = [name for name, x in self.tests.parameters.items() if x.term not in values]
        strange = case.keys() - self.tests.parameters.keys() - _DESCRIPTIVE
        if missing and strange:
            raise InputError(f"no value is named {missing[0]!r}, and no parameter {min(strange)!r}")
        try:
            return self.tests.cases.outcome(values, ONE_CASE_STEPS) is not False
        except UndecidedError as error:
            raise InputError(f"{self.id} cannot be decided for these values: {error}") from error

    def applies(self, case: Case) -> bool:
        return self.tests.outcome(case) is not None

    def failure(self, case: Case, conclusion: Predicate | None = None) -> str | None:
        return "" if self.tests.outcome(case) is False else None

    def needed(self, case: Case) -> Case:
        has_symbols = any(isinstance(x, sequences.Symbols) for x in case.values())
        named = self.tests.parameters.keys()
        is_known = has_symbols or any(x.term is Q for x in self.tests.parameters.values())
        return {x: value for x, value in case.items() if x in named or not is_known}

    def _checked(self, *, effort: int, seed: int) -> Result:
        sentence, evidence = self.lemma.sentence, list[Evidence]()
        self.tests.forget()
        try:
            verdict, scope, findings = self._judged(effort, seed, evidence)
        except Exception as error:  # most likely in the user's proof
            detail = f"the check raised {type(error).__name__}: {error}"
            verdict, scope, findings = "error", "nothing", {"detail": detail}
        findings |= {"formula": sentence.in_words(), "latex": sentence.in_latex()}
        return result_of(self, verdict, scope, evidence, **findings)

    def _judged(
        self, effort: int, seed: int, evidence: list[Evidence]
    ) -> tuple[str, str, dict[str, Any]]:
        """The verdict, its scope, and what was found."""
        if doubt := self._unmet_side_condition():
            return "error", "nothing", {"detail": doubt}
        case = self._tested(effort, seed, evidence)
        goal = None if case else _remaining_goal(self.lemma)
        if goal is not None:
            evidence.clear()
            case = self._tested(HARDER * effort, seed, evidence)
            case = case or self._solved(False, effort, evidence)
        if case:
            return "refuted", _HOW[evidence[-1].kind], {"counterexample": case}
        if not any(e.met for e in evidence) and not self._solved(True, effort, evidence):
            return "error", "nothing", {"detail": self._why_untested()}
        if goal is not None:
            return "holds", ". ".join(f"{e.kind}: {e.scope}" for e in evidence), {"goal": goal}
        questions = len(obligations(self.lemma.proved))
        scope = f"every q and all values, from the formula itself ({questions} obligations)"
        evidence.insert(0, Evidence("symbolic", scope))
        return "proved", scope, {"basis": "statement"}

    def _tested(self, effort: int, seed: int, evidence: list[Evidence]) -> Case | None:
        listed, scope = self.tests.cases.listing(effort)
        evidence.append(Evidence("exhaustive", scope, len(listed), len(listed)))
        if listed and not listed[-1][1]:
            return self.tests.case_of(listed[-1][0])
        sampled, (strategy, scope) = Search(self), self.tests.sampling()
        sampled.sample(strategy, SAMPLES * effort, seed)
        evidence.append(sampled.evidence("sampled", f"{scope}, seed {seed}"))
        return sampled.failure and sampled.failure[0]

    def _solved(self, truth: bool, effort: int, evidence: list[Evidence]) -> Case | None:
        """A case that meets the hypotheses, and in which the conclusion has this truth value."""
        sentence, asked = self.lemma.sentence, 0
        wanted = t.AND(*sentence.ranges, *sentence.hypotheses)
        if not truth:
            wanted &= ~sentence.conclusion
        for values in refuting.candidates(sentence, wanted, effort):
            asked += 1
            if values is None:
                continue
            case = self.tests.case_of(values)
            if self.tests.outcome(case, ONE_CASE_STEPS) is truth:
                scope = f"a case at q = {values[Q]}, found with q unknown, and evaluated"
                evidence.append(Evidence("solver", scope, 1, 1))
                return case
        if asked:
            scope = f"nothing found with q unknown, at {asked} choices of short lengths"
            evidence.append(Evidence("solver", scope))
        return None

    def _unmet_side_condition(self) -> str | None:
        condition = side_condition(self.lemma.sentence.body)
        goal = None if condition is NOTHING else self._remaining(condition)
        hint = (
            "words of two lengths may be added, an exponent may be negative, "
            "or a slice may pass the end of its word"
        )
        return None if goal is None else f"{hint}, so add a hypothesis that gives: {goal}"

    def _why_untested(self) -> str:
        absurd = t.IMPLIES(t.AND(*self.lemma.sentence.hypotheses), t.OR())
        if self._remaining(absurd) is not None:
            return "no case met the hypotheses and could be decided, so nothing was checked"
        return "the hypotheses contradict each other, so no case met them and it says nothing"

    def _remaining(self, formula: Term) -> str | None:
        """The goal at which the proof of another formula in the same parameters stops, if any."""
        return _remaining_goal(Lemma(self.id, replace(self.lemma.sentence, body=formula), LIBRARY))


def _remaining_goal(lemma: Lemma) -> str | None:
    try:
        _ = lemma.proved
    except UnprovedError as error:
        return str(error)
    return None


def theorem(
    id: str | None = None, *, expected: bool = True, function: str | None = None
) -> Callable[[Callable[..., Any]], Theorem]:
    """Turn a function that returns a formula into a `Theorem`, for all q and all its parameters.

    The function runs once, on symbolic values of the kinds that its annotations name; see
    `orientable.proofs_check.logic`. `expected=False` marks a claim that should be refuted, and
    `function` names what implements it.

    >>> from orientable.proofs_check.logic import Order, Periodic, implies, valid
    >>> @theorem()
    ... def reverses_stay_orientable(s: Periodic, n: Order):
    ...     return implies(valid(s, n=n), valid(s.reverse(), n=n))
    >>> reverses_stay_orientable.check()
    <Result reverses_stay_orientable: proved>
    """
    if callable(id):
        raise InputError("write @theorem(), with the brackets")
    return lambda claim: theorem_of(read(claim), id, expected=expected, function=function)


def read(claim: Callable[..., Any], kinds: dict[str, type[Value]] | None = None) -> Sentence:
    """The sentence, with an error that names the function if it is not one."""
    try:
        return Sentence.read(claim, kinds)
    except (InputError, AttributeError, TypeError) as error:
        raise InputError(f"the prover cannot read {claim.__name__}: {error}") from error


def theorem_of(
    sentence: Sentence, id: str | None, *, expected: bool, function: str | None
) -> Theorem:
    id, tests = id or sentence.source.__name__, NamedCases(sentence)
    printer = sentence.printer()
    return Theorem(
        id=id,
        claim=summary(sentence.source),
        domain=Domain(tests.listing, tests.sampling),
        conclusion=tests.predicate(sentence.conclusion),
        hypotheses={printer.line(x): tests.predicate(x) for x in sentence.hypotheses},
        expected=expected,
        function=function,
        lemma=Lemma(id, sentence, LIBRARY),
        tests=tests,
    )
