"""Theorems: statements that are one formula, which is printed, tested, searched and proved."""

import functools
import inspect
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from typing import Any

from hypothesis import strategies as st

from ..algebra import sequences
from ..algebra.errors import InputError
from ..algebra.limits import alphabet_size, integer
from .checking import Search, result_of
from .claims import Predicate
from .kernel import terms as t
from .kernel.terms import Q, Term
from .library.background import LIBRARY
from .logic.kinds import KINDS, Kind
from .logic.sentences import Sentence
from .logic.sequences import Periodic, Word
from .logic.values import Modulus, Residue, Value
from .proving.arguments import Cited
from .proving.lemmas import Lemma, Script, UnprovedError, obligations
from .statements import Statement, summary
from .testing import refuting
from .testing.cases import CASE_STEPS, Cases
from .testing.domains import Case, Domain
from .testing.evaluation import UndecidedError, Values
from .verdicts import Evidence, Result

SAMPLES = 30  # for each unit of effort
ONE_CASE_STEPS = 5_000_000  # for a case that the user or the solver brings

_DESCRIPTIVE = {"q", "n", "m", "kind", "at"}  # names that a case may have beside its parameters


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class Theorem(Statement):
    """A statement made by `@theorem()`. It is `proved` only if its own formula is."""

    lemma: Lemma
    tests: "_Tests"

    def prove(self, script: Script) -> Script:
        """Attach a proof: a function of an `Argument` and, by name, any of the parameters."""
        return self.lemma.prove(script)

    def at(self, *values: Any, **named: Any) -> Cited:
        """Cite it in another proof, with a value for each parameter but the modulus."""
        return self.lemma.at(*values, **named)

    def obligations(self) -> list[str]:
        """The SMT-LIB problems on which its proof rests, each unsatisfiable. None if unproved."""
        try:
            return [f"{text}(check-sat)\n" for text in obligations(self.lemma.proved)]
        except UnprovedError:
            return []

    def holds_for(self, **case: Any) -> bool:
        """Whether it is true of these values. A parameter left out takes each small value."""
        values = self.tests.values_of(case)
        lengths = [len(x) for x in values.values() if isinstance(x, tuple)]
        missing = [name for name, x in self.tests.parameters.items() if x.term not in values]
        strange = case.keys() - self.tests.parameters.keys() - _DESCRIPTIVE
        if missing and strange:
            raise InputError(f"no value is named {missing[0]!r}, and no parameter {min(strange)!r}")
        cases = self.tests.cases
        try:
            complete = cases.completions(values, max([*lengths, 4]))
            return all(cases.outcome(x, ONE_CASE_STEPS) is not False for x in complete)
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

        def result(verdict: Any, scope: str, **more: Any) -> Result:
            more |= {"formula": sentence.in_words(), "latex": sentence.in_latex()}
            return result_of(self, verdict, scope, evidence, **more)

        if case := self._tested(effort, seed, evidence):
            how = "shrunk from a sample" if evidence[-1].kind == "sampled" else "the first listed"
            return result("refuted", how, counterexample=case)
        goal = None
        try:
            questions = len(obligations(self.lemma.proved))
        except UnprovedError as error:
            goal = str(error)
        except Exception as error:
            detail = f"the proof raised {type(error).__name__}: {error}"
            return result("error", "nothing", detail=detail)
        if goal and (case := self._solved(False, effort, evidence)):
            return result("refuted", "found by the solver", counterexample=case)
        if not any(e.met for e in evidence) and not self._solved(True, effort, evidence):
            return result("error", "nothing", detail=self._why_untested())
        if goal:
            return result("holds", ". ".join(f"{e.kind}: {e.scope}" for e in evidence), goal=goal)
        scope = f"the formula itself, for every q and all values, in {questions} solver steps"
        evidence.insert(0, Evidence("symbolic", scope))
        return result("proved", scope, basis="statement")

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
        wanted = t.AND(*sentence.ranges, *sentence.hypotheses, *[~sentence.conclusion][truth:])
        for values in refuting.candidates(sentence, wanted, effort):
            asked += 1
            case = values and self.tests.case_of(values)
            if case and self.tests.outcome(case, ONE_CASE_STEPS) is truth:
                scope = f"a case at q = {values and values[Q]}, found with q unknown, and evaluated"
                evidence.append(Evidence("solver", scope, 1, 1))
                return case
        if asked:
            scope = f"nothing found with q unknown, at {asked} choices of short lengths"
            evidence.append(Evidence("solver", scope))
        return None

    def _why_untested(self) -> str:
        sentence = self.lemma.sentence
        absurd = replace(sentence, body=t.IMPLIES(t.AND(*sentence.hypotheses), t.OR()))
        try:
            _ = Lemma(self.id, absurd, LIBRARY).proved
        except UnprovedError:
            return "no case met the hypotheses and could be decided, so nothing was checked"
        return "the hypotheses contradict each other, so no case met them and it says nothing"


class _Tests:
    """A sentence's cases under their parameters' names, with real rings and words."""

    def __init__(self, sentence: Sentence) -> None:
        self.sentence, self.parameters = sentence, sentence.parameters

    @functools.cached_property
    def cases(self) -> Cases:
        return Cases(self.sentence)

    def case_of(self, values: Values) -> Case:
        q = values[Q]
        case = {name: _real(x, values[x.term], q) for name, x in self.parameters.items()}
        return case | {"q": q}

    def values_of(self, case: Case) -> Values:
        moduli = {"q", *(name for name, x in self.parameters.items() if x.term is Q)}
        sizes = {alphabet_size(case[name]) for name in moduli & case.keys()}
        sizes |= {x.q for x in case.values() if isinstance(x, sequences.Symbols)}
        if len(sizes) != 1:
            found = f"q is {' and '.join(map(str, sorted(sizes)))}" if sizes else "none is given"
            raise InputError(f"a case has one alphabet size q, and {found}")
        q = sizes.pop()
        given = {name: x for name, x in self.parameters.items() if name in case}
        return {Q: q} | {x.term: _plain(x, case[name], q, name) for name, x in given.items()}

    def outcome(self, case: Case, steps: int = CASE_STEPS) -> bool | None:
        """None if the case fails a hypothesis, or cannot be decided."""
        try:
            return self.cases.outcome(self.values_of(case), steps)
        except UndecidedError:
            return None

    def listing(self, effort: int) -> tuple[Iterable[Case], str]:
        listed, scope = self.cases.listing(effort)
        return [self.case_of(values) for values, _ in listed], scope

    def sampling(self) -> tuple[st.SearchStrategy[Case], str]:
        strategy, scope = self.cases.sampling()
        return strategy.map(self.case_of), scope

    def predicate(self, formula: Term) -> Predicate:
        @functools.wraps(self.sentence.source)
        def is_true(**case: Any) -> bool:
            return bool(self.cases.evaluator.value(formula, self.values_of(case)))

        names = dict.fromkeys([*self.parameters, "q"])
        is_true.__signature__ = inspect.Signature(  # type: ignore[attr-defined]
            [inspect.Parameter(name, inspect.Parameter.KEYWORD_ONLY) for name in names]
        )
        return is_true


def _real(parameter: Value, value: Any, q: int) -> Any:
    if isinstance(parameter, Periodic | Word):
        return (sequences.Word if isinstance(parameter, Word) else sequences.Ring)(value, q=q)
    return KINDS[value] if isinstance(parameter, Kind) else value


def _plain(parameter: Value, value: Any, q: int, name: str) -> Any:
    if isinstance(parameter, Periodic):
        return tuple(sequences.as_ring(value, name).reduced())
    if isinstance(parameter, Word):
        return tuple(sequences.Word(value, q=q))
    if isinstance(parameter, Kind):
        return Kind.of(value).term.value
    if isinstance(parameter, Modulus):
        return q
    return integer(value, name) % q if isinstance(parameter, Residue) else integer(value, name)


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
    id, tests = id or sentence.source.__name__, _Tests(sentence)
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
