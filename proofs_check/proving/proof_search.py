"""Search for a proof by splitting the goal and gathering facts until Z3 proves each part."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from typing import Any, TypeAlias

from ..kernel import rules
from ..kernel import terms as t
from ..kernel.normal_form import normal
from ..kernel.rules import Proved
from ..kernel.smt import OutOfStepsError
from ..kernel.terms import Term
from ..logic.definitions.period_and_weight import doubled_pseudoweight, integer_weight
from ..logic.definitions.word_predicates import followed_by, is_necklace
from ..logic.operators import Definition, family_of
from ..logic.symbolic_propositions import Instance
from ..logic.symbolic_sequences import precedes, rotation_of
from ..logic.well_definedness import conjuncts
from .basic_moves import MOVES
from .fact_gathering import Background, Facts
from .lemma_search import Citations, LemmaSearch, cite_definitions
from .linear_congruences import combinations
from .model_search import ModelSearch
from .step_budget import StepBudget

STEPS = 3_000_000  # of Z3, for one question
SHALLOW_SHARE, DEEP_SHARE = 0.5, 0.15  # of the allowance, for the two searches among lemmas
MODELS_SHARE, LAST_SHARE = 2, 0.15  # more, for the search by models when it is first, and last
FACT_STEPS, MATCH_STEPS = 5000, 260  # what it costs to find and send a fact, and to try a match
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
_WIDER: _Rounds = [
    [Facts.guess, _TERMS],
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
SEARCHES = [_PLAIN, _LOOSE, _OVERLAPPING, _WIDER, *_INDUCTIVE]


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


@dataclass
class ProofSearch:
    """One step of a proof: from the `assumptions` and `premises`, with the `hints` opened.

    `known` are the formulas that the two make true. A step that `is_guided` by a written proof
    seldom needs a lemma that it does not cite.
    """

    assumptions: Sequence[Term]
    premises: Sequence[Proved]
    known: set[Term]
    hints: Sequence[Hint]
    background: Background
    budget: StepBudget
    is_guided: bool

    def at_a_glance(self, claim: Term) -> Proved | None:
        """A proof that does not look inside the claim, nor match anything."""
        return self._deduce(Goal((), claim), list(self._facts().found.values()))

    def prove(self, claim: Term) -> Proved:
        """That the assumptions imply the claim."""
        whole = Goal((), claim)
        if proof := self.at_a_glance(claim):
            return proof
        glue = self._facts(opened=False)
        goals = list(self._split(whole, glue))
        parts = [self._settle(part) for part in goals]
        if goals == [whole]:
            return parts[0]
        parts = list(map(rules.noted, parts, goals))
        if proof := self._deduce(whole, [*glue.found.values(), *parts]):
            return proof
        raise StuckError(whole)

    def _facts(self, facts: Facts | None = None, *, opened: bool = True) -> Facts:
        """The facts with which a search starts, which come from the hints."""
        facts = facts or Facts(self.known, self.background)
        for hint in self.hints:
            if not isinstance(hint, Proved | Instance):
                facts.unsealed.add(normal(hint) if isinstance(hint, Term) else hint)
                facts.unsealed.add(getattr(hint, "__wrapped__", hint))
        for hint in self.hints if opened else ():
            if isinstance(hint, Proved):
                facts.add(hint)
            elif isinstance(hint, Instance):
                facts.instantiate(normal(hint.formula), hint.values)
            elif isinstance(hint, Term):
                (facts.open if hint.sort == "Bool" else facts.meet)(normal(hint))
        return facts

    def _split(self, goal: Goal, glue: Facts) -> Iterator[Goal]:
        """Split a goal into simpler ones. The facts that join them again are added to `glue`."""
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
        is_about_words = self._is_about_words(goal)
        if is_about_words and (proof := self._by_models(goal, MODELS_SHARE)):
            return proof
        with self.budget.limited(min(1, self.budget.effort)):
            for proof in self._attempts(goal):
                if proof:
                    return proof
        is_worth_it = self.budget.effort >= 1 and not is_about_words
        if is_worth_it and (proof := self._by_models(goal, LAST_SHARE)):
            return proof
        raise StuckError(goal)

    def _attempts(self, goal: Goal) -> Iterator[Proved | None]:
        """The searches, from the quickest."""
        facts = self._opened(goal)
        lemmas_first = not _is_about_windows(facts)
        if lemmas_first:
            yield self._by(_PLAIN if self.is_guided else _PLAIN[:2], goal, facts)
            if self.is_guided:
                yield self._by(_LOOSE, goal, self._opened(goal))
            yield self._by_lemmas(goal, deep=False)
        for rounds in SEARCHES:
            facts = self._opened(goal)
            cite_definitions(facts, self.background)
            yield self._by(rounds, goal, facts)
            if rounds is _LOOSE and lemmas_first:
                yield self._by_lemmas(goal, deep=True)
        if not lemmas_first:
            yield from (self._by_lemmas(goal, deep=deep) for deep in (False, True))

    def _is_about_words(self, goal: Goal) -> bool:
        """Whether it speaks of sums, counts or sets, or of the order or the splicing of words."""
        hints = (x for x in self.hints if isinstance(x, Term))
        parts = t.parts(t.AND(goal.claim, *goal.supposed, *hints))
        return bool(self.background.moves()) and any(map(_is_notion_on_words, parts))

    def _by_models(self, goal: Goal, share: float) -> Proved | None:
        facts = self._facts(opened=False)
        roots = [normal(x) for x in (~goal.claim, *goal.supposed)]
        for hint in self.hints:
            if isinstance(hint, Instance):
                facts.instantiate(normal(hint.formula), hint.values)
            elif isinstance(hint, Proved):
                facts.add(hint)
            elif isinstance(hint, Term) and hint.sort == "Bool":
                roots.append(normal(hint))
        search = ModelSearch(
            claim=self._implication(goal),
            hypotheses=[*self.assumptions, *goal.supposed],
            premises=[*self.premises, *facts.found.values()],
            roots=[*roots, *facts.found],
            moves=[*MOVES, *self.background.moves()],
            background=self.background,
            may_unfold=facts.may_unfold,
            budget=self.budget,
        )
        with self.budget.limited(share * min(1, self.budget.effort)):
            return search.proof()
        return None

    def _by(self, rounds: _Rounds, goal: Goal, facts: Facts) -> Proved | None:
        """Gather facts round by round, and ask Z3 after each round that adds any."""
        asked = -1
        for moves in rounds:
            matches = facts.matches
            for move in moves:
                move(facts)
            self.budget.spend(MATCH_STEPS * (facts.matches - matches))
            if len(facts.found) > asked:
                asked = len(facts.found)
                self.budget.spend(FACT_STEPS * asked)
                if proof := self._deduce(goal, list(facts.found.values())):
                    return proof
        return None

    def _by_lemmas(self, goal: Goal, *, deep: bool) -> Proved | None:
        supposed = conjuncts(normal(t.AND(*goal.supposed)))
        facts = Citations({*self.known, *supposed}, self.background, deep=deep)
        self._opened(goal, facts)
        with self.budget.limited(DEEP_SHARE if deep else SHALLOW_SHARE):
            return LemmaSearch(self._implication(goal), self.premises, facts, self.budget).proof()
        return None

    def _opened(self, goal: Goal, facts: Facts | None = None) -> Facts:
        """The facts from the hints, and those that take the goal and its suppositions apart."""
        facts = self._facts(facts)
        for whole in goal.wholes:
            if whole.op is t.FORALL:
                facts.skolemised(whole)
            elif isinstance(facts, Citations) and isinstance(whole.op, Definition):
                facts.meet(whole)
        for formula in goal.supposed:
            facts.open(normal(formula))
        facts.open(normal(goal.claim), positive=False)
        return facts

    def _implication(self, goal: Goal) -> Term:
        given = t.AND(*self.assumptions, *goal.supposed, *(~whole for whole in goal.wholes))
        return t.IMPLIES(given, goal.claim)

    def _deduce(self, goal: Goal, facts: list[Proved]) -> Proved | None:
        return deduce(self._implication(goal), [*self.premises, *facts], self.budget)


def _is_notion_on_words(term: Term) -> bool:
    notions = integer_weight, doubled_pseudoweight, precedes, is_necklace, rotation_of, followed_by
    if term.op.inline and term.op.body:
        return any(map(_is_notion_on_words, t.parts(term.op.body)))
    return term.op in (t.TOTAL, t.COUNT) or term.sort == "WordSet" or family_of(term.op) in notions


def _is_about_windows(facts: Facts) -> bool:
    """Whether the goal speaks of windows, and of none of the notions that most lemmas do."""
    notions = (t.PERIOD, t.PREFIX_WEIGHT, t.GCD, t.POWER)
    if any(x.op in notions or getattr(x.op, "sealed", False) for x in facts.terms):
        return False
    return facts.has_windows


def deduce(claim: Term, premises: list[Proved], budget: StepBudget) -> Proved | None:
    """Ask Z3 briefly, then with linear algebra to help it, and then at length."""
    context = budget.context
    with suppress(OutOfStepsError):
        return rules.deduce(claim, premises, STEPS // 10, context=context)
    lemmas, suffice = combinations([*(premise.formula for premise in premises), ~claim], budget)
    with suppress(OutOfStepsError):
        if suffice or len(premises) < MAX_PREMISES:
            return rules.deduce(
                claim, [*premises, *lemmas], STEPS, wraps=not suffice, context=context
            )
    return None
