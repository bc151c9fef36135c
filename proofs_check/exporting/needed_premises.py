"""Find which of a step's premises it needs. A search offers Z3 far more than it uses.

This is done only when a proof is asked for, so that checking a theorem does not pay for it.
"""

from collections.abc import Mapping
from typing import Any, NamedTuple, TypeVar

import z3

from ..kernel import terms as t
from ..kernel.normal_form import normal
from ..kernel.rules import Proved
from ..kernel.smt import Problem, bounded, facts_of, in_cases, is_positive_number
from ..kernel.terms import Term

STEPS = 10**8  # of Z3, for one step of a proof

_R = TypeVar("_R")


class Fact(NamedTuple):
    """Something that Z3 is told `about` a term when it meets it, as it is first `stated`."""

    about: Term
    stated: Term


class Needs(NamedTuple):
    premises: tuple[Proved, ...]
    facts: tuple[Fact, ...] = ()


class Trimmer:
    """It remembers its answers. Z3's choice among several depends on what it was asked before."""

    def __init__(self) -> None:
        self._context = z3.Context()
        self._known: dict[Proved, Needs] = {}

    def needs(self, step: Proved) -> Needs:
        """Some premises and facts that suffice, of which none could be left out."""
        if step.rule != "deduce":
            return Needs(step.premises)
        if step not in self._known:
            offered: dict[Term, Proved | Fact] = {x.formula: x for x in step.premises}
            reasons = self.core(step.formula, offered)
            premises = tuple(x for x in reasons if isinstance(x, Proved))
            self._known[step] = Needs(premises, tuple(x for x in reasons if isinstance(x, Fact)))
        return self._known[step]

    def core(self, goal: Term, reasons: Mapping[Term, _R], *, least: bool = True) -> list[_R]:
        """Of the reasons for some formulas, those that a goal needs, with the facts that it does.

        Without `least`, a few more may be kept. If the goal does not follow, they all are.
        """
        problem = _TrackedProblem([~goal])
        for formula, reason in reasons.items():
            problem.track(formula, reason)
        solver = bounded(z3.SimpleSolver(ctx=self._context), STEPS)
        solver.set("core.minimize", least)
        solver.from_string(problem.text)
        offered = list(problem.reasons.values())
        switches = [z3.Bool(f"uses.{k}", self._context) for k in range(len(offered))]
        if solver.check(*switches) != z3.unsat:
            return offered
        used = sorted(int(x.decl().name().removeprefix("uses.")) for x in solver.unsat_core())
        return [offered[k] for k in used]


class _TrackedProblem(Problem):
    """The kernel's problem, with a switch for each premise and for each fact about a term."""

    def __init__(self, formulas: list[Term]) -> None:
        self.reasons: dict[Term, Any] = {}
        super().__init__(formulas)

    def track(self, formula: Term, reason: object) -> None:
        text = self.write(formula)
        if formula not in self.reasons:
            switch, self.reasons[formula] = f"uses.{len(self.reasons)}", reason
            self._lines += [f"(declare-fun {switch} () Bool)", f"(assert (=> {switch} {text}))"]

    def write(self, term: Term) -> str:
        if term not in self._written:
            # What the kernel puts in place of a term becomes one more fact about that term.
            cases = in_cases(term, _as_stated)
            name = self._declared(term, "term", term, ()) if cases else self._translated(term)
            self._written[term] = name
            for stated in [_same(term, cases)] if cases else _facts(term):
                self.track(normal(stated), Fact(term, stated))
        return self._written[term]


def _as_stated(term: Term) -> Term:
    return term


def _same(term: Term, other: Term) -> Term:
    return t.IFF(term, other) if term.sort == "Bool" else t.EQUAL(term, other)


def _facts(term: Term) -> list[Term]:
    """The kernel's facts, with those on a remainder taken apart."""
    facts = facts_of(term, _as_stated)
    if term.op is t.REMAINDER and not is_positive_number(term.args[1]):
        ((is_positive, consequences),) = (fact.args for fact in facts)
        return [t.IMPLIES(is_positive, x) for x in consequences.args]
    return facts
