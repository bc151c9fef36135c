"""Sort what a proof needs into written steps, parts of goals, and facts."""

from collections import defaultdict
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import z3

from ..kernel import rules
from ..kernel import terms as t
from ..kernel.rules import Proved
from ..kernel.smt import OutOfStepsError
from ..kernel.terms import Term
from ..logic.well_definedness import conjuncts
from ..proving.proof_notes import TERMWISE, Step
from ..proving.proof_search import Goal
from ..proving.proved_lemmas import Lemma
from .needed_premises import Trimmer

STEPS = 200_000  # of Z3, for a question whose answer only shortens the outline


class Clause(NamedTuple):
    """One thing that a formula says."""

    conditions: tuple[Term, ...]
    claim: Term

    @property
    def formula(self) -> Term:
        return t.IMPLIES(t.AND(*self.conditions), self.claim) if self.conditions else self.claim


@dataclass
class Reasons:
    """The `facts` are axioms, lemmas with values, and uses of the law of sums.

    The `steps` are those of a written proof, and include the ones that the `parts` need.
    """

    facts: list[Proved] = field(default_factory=list)
    parts: list[tuple[Goal, "Reasons"]] = field(default_factory=list)
    steps: list[Proved] = field(default_factory=list)

    def all_facts(self) -> list[Proved]:
        return [*self.facts, *(x for _, part in self.parts for x in part.all_facts())]


class NeededReasons:
    """The `reasons` for each written step that a lemma's proof needs, and last for the proof."""

    def __init__(self, proof: Proved) -> None:
        self._trimmer, self._context = Trimmer(), z3.Context()
        self._used: dict[Proved, set[Clause]] = defaultdict(set)
        self._answers: dict[Term, bool] = {}
        found, waiting = dict[Proved, Reasons](), [proof]
        while waiting:
            if (step := waiting.pop()) not in found:
                found[step] = self._reasons_for(step)
                waiting += found[step].steps
        steps = sorted(found.keys() - {proof}, key=lambda x: note_of(x).place)
        self.reasons = {x: found[x] for x in (*steps, proof)}

    def clauses_used(self, fact: Proved) -> list[Clause]:
        """The clauses of a lemma or of a written step that the proof goes on to use."""
        whole = clauses(as_written(fact))
        return [x for x in whole if x in self._used[fact]] or whole

    def follows(self, claim: Term, *known: Term) -> bool:
        """Whether Z3 quickly sees that a claim follows."""
        if (question := t.IMPLIES(t.AND(*known), claim)) not in self._answers:
            self._answers[question] = False
            with suppress(OutOfStepsError):
                proof = rules.deduce(question, [], STEPS, context=self._context)
                self._answers[question] = proof is not None
        return self._answers[question]

    def _reasons_for(self, proved: Proved) -> Reasons:
        """What a noted proof needs, down to the next notes and no further."""
        reasons, seen = Reasons(), set()

        def visit(fact: Proved) -> None:
            if fact in seen:
                return
            seen.add(fact)
            note = note_of(fact)
            if isinstance(note, Step):
                reasons.steps.append(fact)
            elif isinstance(note, Goal):
                reasons.parts.append((note, part := self._reasons_for(fact)))
                reasons.steps += part.steps
            elif note is TERMWISE or cited(fact) or not (fact.premises or fact.obligation):
                reasons.facts.append(fact)
            elif note is None:  # what has any other note is routine, such as that 1 is a unit
                self._find_clauses(fact, premises := self._trimmer.needs(fact).premises)
                for premise in premises:
                    visit(premise)

        visit(proved.premises[0])
        return reasons

    def _find_clauses(self, step: Proved, premises: tuple[Proved, ...]) -> None:
        """Leave out each clause of a premise in turn, if the step follows without it."""
        given = {x: x.formula for x in premises}
        for premise in (x for x in premises if cited(x) or isinstance(note_of(x), Step)):
            kept = clauses(as_written(premise))
            # A written step holds only under the assumptions that are in force there.
            assumed = t.AND() if cited(premise) else premise.formula.args[0]
            for clause in kept[::-1]:
                fewer = [x for x in kept if x is not clause]
                weaker = given | {premise: t.IMPLIES(assumed, t.AND(*(x.formula for x in fewer)))}
                if fewer and self.follows(step.formula, *weaker.values()):
                    kept, given = fewer, weaker
            self._used[premise].update(kept)


def note_of(proved: Proved) -> Any:
    return proved.arguments[0] if proved.rule == "noted" else None


def cited(fact: Proved) -> tuple[Lemma, dict[Term, Term]] | None:
    """The lemma of which a fact is an instance, if any, and the values of its parameters."""
    if fact.rule == "specialise" and isinstance(lemma := note_of(fact.premises[0]), Lemma):
        return lemma, fact.arguments[0]
    return None


def as_written(fact: Proved) -> Term:
    if citation := cited(fact):
        return t.replace(citation[0].sentence.formula, citation[1])
    return note.claim if isinstance(note := note_of(fact), Step) else fact.stated


def clauses(formula: Term, *conditions: Term) -> list[Clause]:
    if formula.op is t.IMPLIES:
        return clauses(formula.args[1], *conditions, *conjuncts(formula.args[0]))
    if formula.op is t.AND and formula.args:
        return [x for part in formula.args for x in clauses(part, *conditions)]
    return [Clause(conditions, formula)]
