"""The search for a proof: split the goal, and gather facts for each part until Z3 is content."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from typing import Any, TypeAlias

import z3

from ..kernel import rules
from ..kernel import terms as t
from ..kernel.normal_form import normal
from ..kernel.rules import Proved
from ..kernel.smt import OutOfStepsError
from ..kernel.terms import Term
from ..logic.values import Instance
from .congruences import combinations
from .facts import Background, Facts

STEPS = 3_000_000  # of Z3, for one question
MAX_PREMISES = 150  # with more, a question that linear algebra leaves open is given up

Hint = Proved | Term | Instance | Callable[..., Any]

_TERMS, _WINDOWS = Facts.match_terms, Facts.match_windows
_ANY_TERMS, _ANY_WINDOWS = partial(_TERMS, freely=True), partial(_WINDOWS, loosely=True)
_OVERLAPS = partial(_WINDOWS, loosely=True, overlapping=True)

# Z3 is asked after each round, if it has added anything. Each search starts afresh.
_Rounds: TypeAlias = list[list[Callable[[Facts], None]]]
_PLAIN: _Rounds = [[], [_WINDOWS, _TERMS], [_TERMS], [_WINDOWS, _TERMS], [_ANY_TERMS]]
_LOOSE: _Rounds = [[_ANY_WINDOWS, _TERMS], [_TERMS]]
_OVERLAPPING: _Rounds = [[_OVERLAPS, _TERMS], [_TERMS]]
_CONSULTING: _Rounds = [[Facts.consult, _TERMS], [_WINDOWS, _TERMS]]
_WIDER: _Rounds = [
    [Facts.guess, _TERMS],
    [Facts.consult, _TERMS],
    [_ANY_WINDOWS, _TERMS],
    [_TERMS],
    [_ANY_TERMS],
]
_INDUCTIVE: list[_Rounds] = [
    [[*opening, _TERMS, induction, _TERMS], [_WINDOWS, _TERMS], [_ANY_TERMS]]
    for opening, induction in (
        ([Facts.guess_symbols, _WINDOWS], partial(Facts.induct, start="first")),
        ([Facts.guess_symbols, _WINDOWS], partial(Facts.induct, start="last")),
        ([_ANY_WINDOWS], partial(Facts.induct, start="middle")),
        ([_OVERLAPS], partial(Facts.induct, start="middle")),
        ([_OVERLAPS], partial(Facts.induct_both_ways)),
    )
]
SEARCHES = [_PLAIN, _LOOSE, _CONSULTING, _OVERLAPPING, _WIDER, *_INDUCTIVE]


@dataclass(frozen=True)
class Goal:
    """What is left to show, and what may be supposed on the way."""

    supposed: tuple[Term, ...]
    claim: Term
    wholes: tuple[Term, ...] = ()  # that it is a part of, and that may be taken to be false


class StuckError(Exception):
    """No proof was found. That says nothing of the claim."""

    def __init__(self, goal: Goal) -> None:
        self.goal = goal


def conjuncts(formula: Term) -> list[Term]:
    if formula.op is t.AND:
        return [x for part in formula.args for x in conjuncts(part)]
    return [formula]


@dataclass
class Search:
    """One step of a proof: from the `assumptions` and `premises`, with the `hints` opened.

    `known` are the formulas that the two make true.
    """

    assumptions: Sequence[Term]
    premises: Sequence[Proved]
    known: set[Term]
    hints: Sequence[Hint]
    background: Background
    context: z3.Context

    def at_a_glance(self, claim: Term) -> Proved | None:
        """A proof that does not look inside the claim, nor match anything."""
        return self._deduce(Goal((), claim), list(self._facts().found.values()))

    def prove(self, claim: Term) -> Proved:
        """That the assumptions imply the claim."""
        whole = Goal((), claim)
        if proof := self.at_a_glance(claim):
            return proof
        glue = self._facts(opened=False)
        parts = [self._settle(part) for part in self._split(whole, glue)]
        if proof := self._deduce(whole, [*glue.found.values(), *parts]):
            return proof
        raise StuckError(whole)

    def _facts(self, *, opened: bool = True) -> Facts:
        facts = Facts(self.known, self.background)
        for hint in self.hints:
            if not isinstance(hint, Proved | Instance):
                facts.unsealed.add(normal(hint) if isinstance(hint, Term) else hint)
        for hint in self.hints if opened else ():
            if isinstance(hint, Proved):
                facts.add(hint)
            elif isinstance(hint, Instance):
                facts.instantiate(normal(hint.formula), hint.values)
            elif isinstance(hint, Term):
                (facts.open if hint.sort == "Bool" else facts.meet)(normal(hint))
        return facts

    def _split(self, goal: Goal, glue: Facts) -> Iterator[Goal]:
        claim, exact = goal.claim, normal(goal.claim)
        wholes = (*goal.wholes, exact)

        def then(part: Term, *supposed: Term) -> Iterator[Goal]:
            return self._split(Goal((*goal.supposed, *supposed), part, wholes), glue)

        if exact in self.known:
            return
        is_joined = claim.op in (t.AND, t.IMPLIES, t.IFF)
        if not is_joined and (plainer := glue.unclamped(exact)) is not exact:
            yield from then(plainer)
        elif claim.op is t.EQUAL and claim.args[0].sort != "Int":
            glue.add(rules.extensionality(*exact.args))
            yield from then(rules.same_symbols(*claim.args))
        elif claim.op is t.AND:
            for part in claim.args:
                yield from then(part)
        elif claim.op is t.IMPLIES:
            yield from then(claim.args[1], claim.args[0])
        elif claim.op is t.IFF:
            yield from then(claim.args[1], claim.args[0])
            yield from then(claim.args[0], claim.args[1])
        elif claim.op is t.FORALL:
            glue.add(rules.generalisation(exact))
            yield from then(t.apply(claim.args[0], rules.sceptic(exact)))
        elif exact.sort == "Bool" and glue.may_unfold(exact):
            yield from then(glue.restated(exact, positive=False))
        else:
            yield goal

    def _settle(self, goal: Goal) -> Proved:
        for rounds in SEARCHES:
            facts, asked = self._facts(), -1
            for whole in goal.wholes:
                if whole.op is t.FORALL:
                    facts.skolemised(whole)
            for formula in goal.supposed:
                facts.open(normal(formula))
            facts.open(normal(goal.claim), positive=False)
            for moves in rounds:
                for move in moves:
                    move(facts)
                if len(facts.found) > asked:
                    asked = len(facts.found)
                    if proof := self._deduce(goal, list(facts.found.values())):
                        return proof
        raise StuckError(goal)

    def _deduce(self, goal: Goal, facts: list[Proved]) -> Proved | None:
        given = t.AND(*self.assumptions, *goal.supposed, *(~whole for whole in goal.wholes))
        return deduce(t.IMPLIES(given, goal.claim), [*self.premises, *facts], self.context)


def deduce(claim: Term, premises: list[Proved], context: z3.Context) -> Proved | None:
    """Ask Z3 briefly, then with linear algebra to help it, and then at length."""
    with suppress(OutOfStepsError):
        return rules.deduce(claim, premises, STEPS // 10, context=context)
    lemmas, suffice = combinations([*(premise.formula for premise in premises), ~claim])
    with suppress(OutOfStepsError):
        if suffice or len(premises) < MAX_PREMISES:
            return rules.deduce(
                claim, [*premises, *lemmas], STEPS, wraps=not suffice, context=context
            )
    return None
