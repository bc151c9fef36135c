"""The one law of sums: what is true of the summands, term by term, is true of the sums.

With the summands chosen to suit, it says that sums split, shift, reverse, rotate and add, and that
they respect inequalities and congruences. The kernel has no variable for a summand, so the law is
proved afresh for each, by the same induction.
"""

from collections.abc import Sequence
from typing import NamedTuple

from ..kernel import rules
from ..kernel import terms as t
from ..kernel.normal_form import normal
from ..kernel.rules import Proved
from ..kernel.terms import Term
from ..proving.model_search import Fact, derived
from ..proving.proof_notes import TERMWISE
from ..proving.step_budget import StepBudget

_ZERO = t.literal(0)


class Run(NamedTuple):
    """A `factor` times the terms of a sum, read from `start` up, or from `start` - 1 down."""

    factor: Term
    summand: Term
    start: Term
    direction: int

    def place(self, k: Term) -> Term:
        return self.start + k if self.direction > 0 else self.start - 1 - k

    def term(self, k: Term) -> Term:
        return self.factor * t.apply(self.summand, self.place(k))

    def total(self, length: Term) -> Term:
        """The sum of its first terms."""
        far, near = (t.TOTAL(self.summand, self.start + x) for x in (length * self.direction, 0))
        return self.factor * (far - near) * self.direction


def term_of(runs: Sequence[Run], k: Term) -> Term:
    return normal(t.ADD(0, *(run.term(k) for run in runs)))


def total_of(runs: Sequence[Run], length: Term) -> Term:
    return normal(t.ADD(0, *(run.total(length) for run in runs)))


def termwise(
    runs: Sequence[Run], length: Term, value: Term, modulus: Term | None, budget: StepBudget
) -> tuple[Fact, Term]:
    """If at each step the terms add up to `value`, then the sums add up to `length` times it.

    That is modulo the `modulus`, which may be 0. With None, it is "at most" in both places. The
    hypothesis on the terms is returned too.
    """

    def compared(gap: Term) -> Term:
        if modulus is None:
            return gap <= 0
        return t.EQUAL(gap, 0) if modulus is _ZERO else t.DIVIDES(modulus, gap)

    def gap_after(k: Term) -> Term:
        return total_of(runs, k) - value * k

    def gap_at(k: Term) -> Term:
        return term_of(runs, k) - value

    each = t.bind("Int", lambda k: t.IMPLIES(t.BELOW(k, length), compared(gap_at(k))))
    hypothesis = normal(t.FORALL(each))
    formula = normal(t.IMPLIES((length >= 0) & hypothesis, compared(gap_after(length))))

    def proof() -> Proved:
        claim = t.bind("Int", lambda k: t.IMPLIES(k <= length, compared(gap_after(k))))
        induction = rules.induction(claim)
        step, everywhere = induction.formula.args[0].args[1], induction.formula.args[1]
        k = rules.sceptic(step)
        steps = [induction, rules.generalisation(step), rules.instance(everywhere, length)]
        steps.append(rules.instance(hypothesis, k))
        # The gap after k + 1 terms is a combination of things that vanish.
        zeros = []
        for run in runs:
            law = rules.total_law(run.summand, run.place(k))
            after, before = law.formula.args[1].args
            steps.append(law)
            zeros.append((run.factor, after - before))
        if modulus not in (None, _ZERO):
            zeros += [(t.literal(1), gap_after(k)), (t.literal(1), gap_at(k))]
        steps.append(rules.combination(modulus or _ZERO, zeros, _ZERO))
        return rules.noted(derived(formula, *steps, budget=budget), TERMWISE)

    return Fact(formula, proof), hypothesis
