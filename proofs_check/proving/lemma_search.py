"""Search for a proof that draws on the proved lemmas.

The search cites each lemma wherever one of its triggers matches, for a few rounds. Z3 and
`nonlinear_arithmetic` then take turns until the goal follows. Nothing is proved until then: only
the lemmas that Z3 turns out to need are put through the kernel.
"""

from collections.abc import Callable, Sequence
from contextlib import suppress
from itertools import islice
from typing import TypeAlias

import z3

from ..kernel import rules
from ..kernel import terms as t
from ..kernel.normal_form import normal
from ..kernel.rules import Proved
from ..kernel.smt import OutOfStepsError
from ..kernel.terms import Term
from ..logic.definitions.divisibility import is_unit
from ..logic.definitions.runs_and_insertions import run_at
from ..logic.operators import Definition, family_of
from ..logic.well_definedness import conjuncts
from .fact_gathering import Background, Citable, Facts
from .nonlinear_arithmetic import Arithmetic, Consequence, Polynomials
from .step_budget import StepBudget
from .triggers import Values, VisibleTerms
from .z3_models import Model, Solver

MAX_CITATIONS = 260
MAX_OF_ONE_LEMMA = 12  # in one round
MAX_WRAPPED = 100  # formulas, for a question in which Z3 splits each congruence into cases
MAX_MODELS = 60  # in one round
STEPS = 1_000_000  # of Z3, for one question
FORMULA_STEPS = 9000  # what it costs to find one formula and send it, beside one step of Z3
MODEL_STEPS = 1100  # what it costs to read one formula in a model, beside one step of Z3


class Citations(Facts):
    """Facts, and instances of lemmas that are proved only if they are needed.

    Unless it is `deep`, it takes what lemmas say of sequences as wholes, and not symbol by symbol.
    """

    def __init__(self, known: set[Term], background: Background, *, deep: bool) -> None:
        super().__init__(set(known), background)
        self.cited: dict[Term, Callable[[], Proved]] = {}
        self.probes: dict[Term, Term] = {}  # an unknown, and the denial that it stands in
        self.deep, self._is_citing = deep, False
        self._instances: set[tuple[Citable, frozenset[object]]] = set()
        self._in_goal: list[Term] = []

    def cite(self) -> None:
        """One round: each lemma, wherever a trigger matches the terms that are now in sight."""
        self._probe()
        terms = self.terms
        self._in_goal = self._in_goal or terms
        visible, goal = VisibleTerms(terms, self._known), VisibleTerms(self._in_goal, self._known)
        for lemma in self._background.lemmas(terms):
            for trigger in lemma.triggers:
                matches = visible.matches(trigger, goal if lemma.only_in_goal else visible, {})
                fresh = (values for values, used in matches if self._is_new(lemma, values, used))
                for values in islice(fresh, MAX_OF_ONE_LEMMA):
                    if len(self.cited) < MAX_CITATIONS:
                        self._cite(lemma, values)

    def _probe(self) -> None:
        """Put an unknown into each denial that some integer exists, so that lemmas can match it.

        Past the goal itself, that is done only if it may be possible to solve for the unknown.
        """
        for formula in filter(_denies_an_integer, list(self._universals)):
            is_wanted = not self._in_goal or _is_on_numbers(formula.args[0].args[0])
            if is_wanted and formula not in self.probes.values():
                x = t.variable(f"probe {len(self.probes)}")
                self.probes[x] = formula
                self._is_citing = True
                self._try(formula, (x,))
                self._is_citing = False

    def try_solution(self, x: Term, value: Term) -> None:
        bound = self._universals[self.probes[x]].bound
        self._try(self.probes[x], (normal(t.REMAINDER(value, bound)) if bound else value,))

    def open(self, formula: Term, positive: bool = True) -> None:
        is_equation = formula.op is t.EQUAL and formula.args[0].sort != "Int"
        is_notion = isinstance(formula.op, Definition) and family_of(formula.op) is not is_unit
        if is_equation and formula.args[0] is formula.args[1]:
            return
        if (is_equation or is_notion) and self._is_citing and not self.deep:
            self.meet(formula)
            if self.may_unfold(formula):
                for part in conjuncts(self.unfold(formula)):
                    if isinstance(part.op, Definition):
                        self.open(part, positive)
        else:
            super().open(formula, positive)

    def _is_new(self, lemma: Citable, values: Values, used: tuple[Term, ...]) -> bool:
        key = lemma, frozenset(used if lemma.symmetric else values.items())
        is_new = key not in self._instances and not (lemma.symmetric and len(set(used)) == 1)
        self._instances.add(key)
        return is_new

    def _cite(self, lemma: Citable, values: Values) -> None:
        formula = normal(t.replace(lemma.sentence.formula, values))
        if formula in self.cited:
            return
        self.cited[formula] = lambda: rules.specialise(lemma.proved, values)
        if lemma.is_defining:
            self._known.update(x for x in conjuncts(formula.args[1]) if x.op is t.EQUAL)
        self._is_citing = True
        self.open(formula)
        self._is_citing = False

    def _sign_of(self, product: Term) -> None:
        """Add nothing, since `nonlinear_arithmetic` deals with the signs of products."""

    def _scale_congruences(self) -> None:
        """Add nothing, since `nonlinear_arithmetic` deals with multiples of congruences."""


def _denies_an_integer(universal: Term) -> bool:
    """Whether it says that no integer meets some conditions, which are not about windows."""
    (function,) = universal.args
    (body,) = function.args
    has_windows = any(x.op is t.FORALL or family_of(x.op) is run_at for x in _atoms(body))
    return function.value[1] == "Int" and body.op is t.NOT and not has_windows


def _is_on_numbers(formula: Term) -> bool:
    return all(x.sort == "Int" for atom in _atoms(formula) for x in atom.args)


def _atoms(formula: Term) -> list[Term]:
    if formula.op in (t.NOT, t.AND, t.OR, t.IMPLIES, t.IFF):
        return [atom for part in formula.args for atom in _atoms(part)]
    return [formula]


def cite_definitions(facts: Facts, background: Background) -> None:
    """Add the defining lemmas to the facts of another search."""
    terms = facts.terms
    visible = VisibleTerms(terms, set())
    for lemma in background.lemmas(terms):
        for trigger in lemma.triggers if lemma.is_defining else ():
            for values, _ in islice(visible.matches(trigger, visible, {}), MAX_OF_ONE_LEMMA):
                instance = rules.specialise(lemma.proved, values)
                facts.add(instance)
                facts.open(instance.formula)


_CITE, _TERMS, _WINDOWS = Citations.cite, Citations.match_terms, Citations.match_windows
_Rounds: TypeAlias = list[list[Callable[[Citations], None]]]
_SHALLOW: _Rounds = [[_CITE, _CITE], [_CITE], [_CITE], [_CITE, _CITE], [_TERMS, _CITE]]
_DEEP: _Rounds = [[_CITE, _TERMS], [_CITE, _WINDOWS, _TERMS], [_CITE, _TERMS]]


class LemmaSearch:
    """A search for a proof of one claim from the premises, the facts, and any lemmas."""

    def __init__(
        self, claim: Term, premises: Sequence[Proved], facts: Citations, budget: StepBudget
    ) -> None:
        self._denial, self._facts, self._budget = normal(~claim), facts, budget
        self._premises = {premise.formula: premise for premise in premises}
        self._consequences: dict[Term, Consequence] = {}
        self._polynomials = Polynomials(budget)

    def proof(self) -> Proved | None:
        solver, size = Solver(self._budget.context, wraps=False), -1
        for number, moves in enumerate(_DEEP if self._facts.deep else _SHALLOW):
            for move in moves:
                move(self._facts)
            if len(self._formulas) > size:
                size = len(self._formulas)
                if self._is_refuted(solver, thoroughly=number >= 1):
                    return self._replayed(solver)
            if number == 2 and size <= MAX_WRAPPED:
                wrapping = Solver(self._budget.context, wraps=True)
                if self._is_refuted(wrapping, thoroughly=True):
                    return self._replayed(wrapping)
        return None

    @property
    def _formulas(self) -> list[Term]:
        return [self._denial, *self._premises, *self._facts.found, *self._facts.cited]

    def _is_refuted(self, solver: Solver, *, thoroughly: bool) -> bool:
        """Whether Z3 finds the formulas unsatisfiable, as facts rule out its models in turn."""
        for _ in range(MAX_MODELS):
            formulas, before = self._formulas, solver.size
            for formula in (*formulas, *self._consequences):
                solver.add(formula)
            self._budget.spend(MODEL_STEPS * len(formulas) + FORMULA_STEPS * (solver.size - before))
            answer = solver.check(STEPS)
            if answer != z3.sat:
                return bool(answer == z3.unsat)
            if not self._learn(solver.model(), formulas, thoroughly):
                break
        return False

    def _learn(self, model: Model, formulas: list[Term], thoroughly: bool) -> bool:
        """Add facts that rule out the model, if any are found."""
        arithmetic = Arithmetic(model.atoms(formulas), model, self._polynomials)
        found = {x.formula: x for x in arithmetic.consequences(thoroughly)}
        if found.keys() - self._consequences.keys():
            self._consequences |= found
            return True
        size = len(self._facts.found)
        for x in self._facts.probes:
            for value in islice(arithmetic.solutions(x), 1):
                self._facts.try_solution(x, value)
        if len(self._facts.found) == size:
            return False
        self._facts.cite()
        self._facts.cite()
        return True

    def _replayed(self, solver: Solver) -> Proved | None:
        """The kernel's proof, from just the formulas that Z3 used."""
        premises = []
        for formula in solver.needed():
            if formula is not self._denial:
                if (premise := self._proved(formula)) is None:
                    return None
                premises.append(premise)
        return self._deduce(~self._denial, premises, wraps=solver.wraps)

    def _proved(self, formula: Term) -> Proved | None:
        if known := self._premises.get(formula) or self._facts.found.get(formula):
            return known
        if formula in self._facts.cited:
            return self._facts.cited[formula]()
        rule = self._consequences[formula].rule()
        return rule if rule.formula is formula else self._deduce(formula, [rule], wraps=True)

    def _deduce(self, claim: Term, premises: list[Proved], *, wraps: bool) -> Proved | None:
        """The kernel is asked first in the way that Z3 was, and then in the other."""
        for way in (wraps, not wraps):
            with suppress(OutOfStepsError):
                context = self._budget.context
                if proof := rules.deduce(claim, premises, 2 * STEPS, wraps=way, context=context):
                    return proof
        return None
