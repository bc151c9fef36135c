"""Plan how to give the parameters of a formula values that meet its hypotheses.

Parameters are given values one by one, and each hypothesis is tested as soon as it can be. An
equation such as D(t) = s is solved, and not searched.
"""

import functools
import random
from collections.abc import Iterable
from dataclasses import dataclass, replace

from orientable.algebra.weights import units

from ..kernel.terms import EQUAL, Term, parts, variable
from ..logic.definitions.valid_and_disjoint import valid_as, valid_for
from ..logic.function_to_formula import Sentence
from ..logic.operators import family_of
from ..logic.symbolic_kinds import Kind
from ..logic.symbolic_numbers import Integer, Order, Residue, Unit
from ..logic.symbolic_propositions import Value
from ..logic.symbolic_sequences import Periodic, Word, WordSet
from .evaluation import Code, Evaluator
from .tuple_sequences import Symbols, is_polynomial

IMAGE = variable("image", "Periodic", fresh=True)
_FIRST_TO_LAST = (Kind, Order, Unit, WordSet, Periodic, Word, Residue, Integer)

MAX_DEGREE = 5  # of the polynomials that are tried for a morphism
MAX_LIFTS = 300  # a polynomial of degree d has q^d
OF_EACH_SHAPE = 3


@dataclass(frozen=True)
class ParameterPlan:
    """How to find the values of one parameter, and which hypotheses can then be tested."""

    x: Term
    kind: type[Value]
    solver: Code | None
    hypotheses: tuple[Term, ...]
    is_coefficient: bool  # of a polynomial in a hypothesis, which cannot be undone without it
    is_order: bool  # or an integer that serves as one
    validity: Term | None = None  # a hypothesis that x, or its image under a morphism, is valid
    lifts: Code | None = None  # from that image back to x


class Planner:
    """Chooses the order of the parameters of a sentence, and how to find the values of each."""

    def __init__(self, sentence: Sentence, evaluator: Evaluator) -> None:
        self.sentence, self.evaluator = sentence, evaluator
        self._hypotheses = [*sentence.ranges, *sentence.hypotheses]
        self._coefficients = _coefficients_in(self._hypotheses)

    def plans(self, known: set[Term], *, lifts_first: bool = False) -> list[ParameterPlan]:
        """The parameters in order. Over a large alphabet, a sequence has too many lifts to list."""
        kinds = self.sentence.kinds
        waiting = [x for x in kinds if x not in known]
        slots = []
        while waiting:
            options = [self._slot(x, kinds[x], known) for x in waiting]
            ready = [x for x in options if not self._is_solved_later(x, known, lifts_first)]
            slots.append(min(ready or options, key=_urgency))
            waiting.remove(slots[-1].x)
            known = known | {slots[-1].x}
        return slots

    def _is_solved_later(self, slot: ParameterPlan, known: set[Term], lifts_first: bool) -> bool:
        """Whether an equation will give this sequence, once some other parameters have values."""
        if slot.solver or slot.kind is not Periodic:
            return False
        for h in self._hypotheses:
            if self.evaluator.solver(slot.x, h):
                only_numbers = all(y.sort == "Int" for y in h.variables - known - {slot.x})
                if (only_numbers and not slot.validity) or (lifts_first and slot.x in h.args):
                    return True
        return False

    def _slot(self, x: Term, kind: type[Value], known: set[Term]) -> ParameterPlan:
        """The plan for the parameter x, once the `known` parameters have values."""
        own = tuple(h for h in self._hypotheses if h.variables - known == {x})
        solvers = (self.evaluator.solver(x, h) for h in own)
        is_coefficient = x in self._coefficients and kind not in (Order, Periodic)
        orders = (h.args[1] for h in self._hypotheses if is_validity(h))
        is_order = kind is Order or (kind is Integer and any(x in n.variables for n in orders))
        solver = next(filter(None, solvers), None)
        slot = ParameterPlan(x, kind, solver, own, is_coefficient, is_order)
        for h in own:
            if is_validity(h) and not any(x in y.variables for y in h.args[1:]):
                lifts = self.evaluator.solver(x, EQUAL(h.args[0], IMAGE))
                slot = replace(slot, validity=h, lifts=lifts) if lifts and not slot.lifts else slot
        return slot


def is_validity(term: Term) -> bool:
    return family_of(term.op) in (valid_as, valid_for)


def _urgency(slot: ParameterPlan) -> tuple[bool, int, bool, bool]:
    """A coefficient comes last among the units, and so before any sequence."""
    kind = Unit if slot.is_coefficient else Order if slot.is_order else slot.kind
    rank = _FIRST_TO_LAST.index(kind)
    return not slot.solver, rank, slot.is_coefficient, not slot.validity


def _coefficients_in(formulas: Iterable[Term]) -> set[Term]:
    """The variables on which the polynomials in these formulas depend."""
    images = (x for formula in formulas for x in parts(formula) if is_polynomial(x))
    return {x for image in images for c in image.args[1:] for x in c.variables}


@functools.cache
def polynomials(q: int) -> tuple[Symbols, ...]:
    """A few of each degree with unit ends: palindromic, antipalindromic, and with no pattern.

    Words drawn at random would seldom have either symmetry.
    """
    chance, ends = random.Random(q), list(units(q=q))
    found: dict[Symbols, None] = {}
    for d in (d for d in range(MAX_DEGREE + 1) if q**d <= MAX_LIFTS):
        for _ in range(OF_EACH_SHAPE):
            c = [chance.choice(ends if j in (0, d) else range(q)) for j in range(d + 1)]
            half, middle = c[: (d + 1) // 2], c[(d + 1) // 2 : d // 2 + 1]
            found[tuple(c)] = found[(*half, *middle, *half[::-1])] = None
            if d:  # the middle is its own negative
                own_negative = [a if 2 * a == q else 0 for a in middle]
                found[(*half, *own_negative, *(-a % q for a in half[::-1]))] = None
    return tuple(found)
