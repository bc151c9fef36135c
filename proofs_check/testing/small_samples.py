"""A few small cases that meet some hypotheses, on which the prover can try a guess."""

import random
from collections.abc import Callable, Sequence
from contextlib import suppress
from typing import Any

from ..kernel import terms as t
from ..kernel.terms import Q, Term
from .evaluation import Evaluator, UndecidedError, Values
from .tuple_sequences import least_period

CASES, DRAWS = 30, 600
STEPS = 30_000  # for one formula in one case


class Samples:
    """Seeded values for q and for the unknowns of a claim. A witness counts as an unknown.

    `charge` is told the number of steps that each evaluation took.
    """

    def __init__(
        self, hypotheses: Sequence[Term], claim: Term, charge: Callable[[int], None]
    ) -> None:
        self._charge = charge
        witnesses = [x for x in t.parts(claim) if x.op is t.CHOOSE and not x.loose]
        self._names = {x: t.variable("witness", x.sort, fresh=True) for x in witnesses}
        self._evaluator, self._draw = Evaluator(), random.Random(0)
        self._values: dict[tuple[Any, ...], Any] = {}
        self._unknowns = sorted(self._named(claim).variables, key=lambda x: x.value)
        # Few random sequences meet a hypothesis, but a guess about words may not depend on one.
        easy = [x for x in hypotheses if all(y.sort != "Periodic" for y in x.variables)]
        self.cases = self._meeting(hypotheses) or self._meeting(easy)

    def _meeting(self, hypotheses: Sequence[Term]) -> list[Values]:
        cases: list[Values] = []
        for _ in range(DRAWS):
            q = self._draw.choice([2, 3, 3, 4, 4, 5, 6])
            case = {Q: q} | {x: self._drawn(x.sort, q) for x in self._unknowns}
            if case not in cases and all(self.value(x, case) is not False for x in hypotheses):
                cases.append(case)
            if len(cases) == CASES:
                break
        return cases

    def _named(self, term: Term) -> Term:
        return t.replace(term, self._names) if self._names else term

    def _drawn(self, sort: t.Sort, q: int) -> Any:
        if sort == "Int":
            return self._draw.choice([-1, 0, 1, 1, 2, 2, 2, 3, 3, 3, 4, 4, 5, 6])
        symbols = tuple(self._draw.randrange(q) for _ in range(self._draw.randint(1, 4)))
        if sort == "WordSet":
            return frozenset([symbols])
        return least_period(symbols) if sort == "Periodic" else symbols

    def value(self, term: Term, case: Values) -> Any:
        """The value of a term, or None if it is too much work, or has an unknown of its own."""
        key = term, *case.values()
        if key not in self._values:
            self._values[key], before = None, self._evaluator.spent
            with suppress(UndecidedError, KeyError):
                self._values[key] = self._evaluator.value(self._named(term), dict(case), STEPS)
            self._charge(self._evaluator.spent - before)
        return self._values[key]

    def bear_out(self, formula: Term) -> bool:
        """Whether the formula is true in some case, and false in none."""
        is_seen = False
        for case in self.cases:
            truth = self.value(formula, case)
            if truth is False:
                return False
            is_seen |= truth is True
        return is_seen
