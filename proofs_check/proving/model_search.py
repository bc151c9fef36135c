"""Search for a proof by mending Z3's counterexamples, until it can find no more.

Z3 knows only linear arithmetic, so it first finds a model in which the goal is false. Each *move*
looks at that model, and offers true formulas that may rule it out. The cheapest are added, and Z3
is asked again. Only those that Z3 needs in the end are put through the kernel.
"""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from typing import Any, NamedTuple

import z3

from ..kernel import rules
from ..kernel import terms as t
from ..kernel.normal_form import Monomial, normal, polynomial
from ..kernel.rules import Proved
from ..kernel.smt import OutOfStepsError
from ..kernel.terms import Term
from ..logic.well_definedness import conjuncts
from ..testing.small_samples import Samples
from .fact_gathering import Background
from .situations import Situation, bulk_of
from .step_budget import StepBudget
from .z3_models import Model, Solver

MAX_COST = 5
MAX_OFFERS = 6  # that are taken from one move in one round, unless they cost nothing
STEPS = 4_000_000  # of Z3, for one question
FORMULA_STEPS, TERM_STEPS = 3000, 120  # to send a formula and to read a term, beside a step of Z3
SAMPLE_STEPS = 6  # for a step of the evaluator


class Fact(NamedTuple):
    """A formula, and how to prove it if it is needed. A `quiet` one makes nothing relevant."""

    formula: Term
    proof: Callable[[], Proved]
    quiet: bool = False

    @classmethod
    def of(cls, proved: Proved, *, quiet: bool = False) -> "Fact":
        return cls(proved.formula, lambda: proved, quiet)


@dataclass
class Offer:
    """Some facts `about` a relevant term. The `cost` counts the guesses that led to them.

    An `urgent` offer is taken at once, whatever it costs, since it does rule out the model.
    """

    about: Term
    facts: Sequence[Fact]
    cost: int = 0
    urgent: bool = False
    belief: Term | None = None  # a hypothesis of the facts, which small cases bear out
    is_arithmetic: bool = False  # then its products are not multiplied in their turn


@dataclass(frozen=True)
class Move:
    """A function that makes offers, which is called only if there is none below `least_cost`."""

    offers: Callable[["ModelSearch", Situation], Iterable[Offer]]
    least_cost: int = 0


@dataclass
class ModelSearch:
    """A search for a proof of a claim from the premises, which looks inside the `roots` only.

    The `hypotheses` are what the claim supposes. A sealed notion is unfolded if `may_unfold`.
    """

    claim: Term
    hypotheses: Sequence[Term]
    premises: Sequence[Proved]
    roots: Sequence[Term]
    moves: Sequence[Move]
    background: Background
    may_unfold: Callable[[Term], bool]
    budget: StepBudget
    memory: dict[Any, Any] = field(default_factory=lambda: defaultdict(dict))  # for the moves

    def __post_init__(self) -> None:
        self._solver = Solver(self.budget.context, wraps=True)
        self._facts: dict[Term, Fact] = {}
        self._about: dict[tuple[Term, Any], list[Term]] = defaultdict(list)
        self._costs: dict[Term, int] = {}
        self.beliefs: list[Term] = []
        self.products: dict[Monomial, None] = {}

    @cached_property
    def samples(self) -> Samples:
        """Small cases that meet the hypotheses, on which a move may try its guess first."""
        return Samples(self.hypotheses, self.claim, lambda k: self.budget.spend(SAMPLE_STEPS * k))

    def cost_of(self, *terms: Term) -> int:
        """The cost of the offer that first brought in the latest of these terms."""
        return max((self._costs.get(x, 0) for x in terms), default=0)

    def equations(self, here: Situation) -> list[Term]:
        """The true equations between integers that are relevant, or that a quiet fact concludes."""
        quiet = (x.formula for x in self._facts.values() if x.quiet)
        ends = (x.args[1] if x.op is t.IMPLIES else x for x in quiet)
        found = dict.fromkeys([*here.atoms, *(y for x in ends for y in conjuncts(x))])
        equations = (x for x in found if x.op is t.EQUAL and x.args[0].sort == "Int")
        return [x for x in equations if x.args[0] is not x.args[1] and here.model[x]]

    def proof(self) -> Proved | None:
        denial = normal(~self.claim)
        self._solver.add(denial)
        self._note_products(denial)
        for root in self.roots:
            self._solver.add(t.OR(root, ~root))  # so that it has a value in each model
            self._note(root, 0)
        for premise in self.premises:
            self._add(Fact.of(premise), 0)
            self._note_products(premise.formula)
        while (answer := self._solver.check(STEPS)) == z3.sat:
            size, model = self._solver.size, self._solver.model()
            for roots in self._what_to_look_into(model):
                situation = Situation(model, roots, self._about)
                if offers := self._cheapest_offers(situation):
                    break
            if not offers:
                return None
            for offer in offers:
                self._take(offer, situation)
            sent = self._solver.size - size
            self.budget.spend(TERM_STEPS * (len(situation.terms) + size) + FORMULA_STEPS * sent)
        with suppress(OutOfStepsError):
            return self._replayed() if answer == z3.unsat else None
        return None

    def _replayed(self) -> Proved | None:
        """The kernel's proof, from just the facts that Z3 used."""
        needed = [self._facts[x].proof() for x in self._solver.needed() if x in self._facts]
        context = self.budget.context
        if proof := rules.deduce(self.claim, needed, 2 * STEPS, context=context):
            return proof
        # Z3 is told what a remainder is when it meets one, which may have been in another fact.
        met = t.AND(*(t.EQUAL(x, x) for x in self._solver.terms if x.op is t.REMAINDER))
        needed.append(derived(met, budget=self.budget))
        return rules.deduce(self.claim, needed, 2 * STEPS, context=context)

    def _what_to_look_into(self, model: Model) -> Iterator[Sequence[Term]]:
        """If the model denies a belief, that comes before the goal, which is the first root."""
        for belief in [x for x in self.beliefs if model[x] is False][:1]:
            yield [belief, *self.roots[1:]]
        yield self.roots

    def _cheapest_offers(self, situation: Situation) -> list[Offer]:
        """A few from each move, so that none crowds out the others."""
        groups: list[list[Offer]] = []
        for cost in range(MAX_COST + 1):
            for move in (x for x in self.moves if x.least_cost == cost):
                new = (x for x in move.offers(self, situation) if self._is_new(x, situation))
                distinct = {tuple(fact.formula for fact in x.facts): x for x in new}.values()
                groups.append(sorted(distinct, key=lambda x: (x.cost, bulk_of(x.facts[0].formula))))
            if free := [x for group in groups for x in group if x.cost == 0]:
                return free
            urgent = [x for group in groups for x in group if x.urgent][: 2 * MAX_OFFERS]
            cheap = [x for group in groups for x in group[:MAX_OFFERS] if x.cost <= cost]
            if urgent or cheap:
                return urgent or cheap
        return []

    def _is_new(self, offer: Offer, situation: Situation) -> bool:
        known = self._about.get((offer.about, situation.atoms.get(offer.about)), ())
        return any(x.formula not in (self._facts if x.quiet else known) for x in offer.facts)

    def _take(self, offer: Offer, situation: Situation) -> None:
        known = self._about[offer.about, situation.atoms.get(offer.about)]
        if offer.belief:
            self.beliefs.append(offer.belief)
            self._note(offer.belief, 0)
        for fact in offer.facts:
            self._add(fact, max(offer.cost, self.cost_of(offer.about)))
            if not offer.is_arithmetic:
                self._note_products(fact.formula)
            if not fact.quiet and fact.formula not in known:
                known.append(fact.formula)

    def _add(self, fact: Fact, cost: int) -> None:
        if fact.formula not in self._facts:
            self._facts[fact.formula] = fact
            self._solver.add(fact.formula)
        if not fact.quiet:
            self._note(fact.formula, cost)

    def _note_products(self, formula: Term) -> None:
        self.products |= dict.fromkeys(_products_in(formula))

    def _note(self, term: Term, cost: int) -> None:
        if term not in self._costs:
            self._costs[term] = cost
            for part in term.args:
                self._note(part, cost)


@lru_cache(maxsize=2**15)
def _products_in(term: Term) -> tuple[Monomial, ...]:
    if term.op in (t.LAMBDA, t.CHOOSE):
        return ()
    own = [m for m in polynomial(term) if len(m) > 1] if term.op is t.MULTIPLY else []
    return tuple(dict.fromkeys([*own, *(m for part in term.args for m in _products_in(part))]))


def derived(formula: Term, *steps: Proved, budget: StepBudget) -> Proved:
    """A formula that is sure to follow from these steps by linear arithmetic."""
    proved = rules.deduce(formula, steps, 4 * STEPS, context=budget.context)
    if proved is None:
        raise OutOfStepsError
    return proved
