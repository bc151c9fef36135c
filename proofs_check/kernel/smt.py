"""Translating formulas for Z3, into SMT-LIB's linear integer arithmetic with unknown functions.

Quantified formulas, defined notions and products are sent as unknown functions. So the solver
knows less than is true, and what it finds contradictory is contradictory.
"""

import functools
import re
from collections.abc import Callable, Hashable, Iterable
from typing import TypeAlias

import z3

from . import terms as t
from .normal_form import from_polynomial, is_symbol, normal, polynomial
from .terms import Q, Term

Tidy: TypeAlias = Callable[[Term], Term]  # the normal form, unless a fact is wanted as it is stated

MAX_WRAPS = 64  # of a sum that may pass its modulus more often, less is said

_BUILT_IN = (t.NOT, t.AND, t.OR, t.IMPLIES, t.EQUAL, t.AT_MOST, t.LESS, t.IF, t.ADD)
_LEAST = {t.PERIOD: 1, t.LENGTH: 0, t.COUNT: 0, t.GCD: 0}


class OutOfStepsError(Exception):
    """Z3 gave no answer."""


def bounded(solver: z3.Solver, steps: int) -> z3.Solver:
    """The solver, made to stop after so many steps. So Ctrl-C can be left to Python."""
    solver.set("rlimit", steps, "ctrl_c", False)
    return solver


class Problem:
    """The claim that some formulas are all true, as `text`.

    Without `wraps`, a congruence between symbols is sent as an unknown truth value.
    """

    def __init__(self, formulas: Iterable[Term], *, wraps: bool = True) -> None:
        self._wraps = wraps
        self._names: dict[Hashable, str] = {Q: "q"}
        self._written: dict[Term, str] = {Q: "q"}
        self._lines = ["(set-logic QF_UFLIA)"]
        sorts = ("Periodic", "Word", "WordSet", "Function")
        self._lines += [f"(declare-sort {sort} 0)" for sort in sorts]
        self._lines += ["(declare-fun q () Int)", "(assert (<= 2 q))"]
        for formula in formulas:
            self.add(normal(formula))

    @property
    def text(self) -> str:
        return "\n".join([*self._lines, ""])

    @property
    def terms(self) -> list[Term]:
        return list(self._written)

    def has_written(self, term: Term) -> bool:
        return term in self._written

    def is_unsatisfiable(self, steps: int, context: z3.Context | None = None) -> bool:
        """Z3's answer. It is bounded in steps and not in time, so that it repeats.

        A `context` is only Z3's memory, which is slow to set up. It holds no assertion.
        """
        solver = bounded(z3.SimpleSolver(ctx=context or z3.Context()), steps)
        solver.from_string(self.text)
        answer = solver.check()
        if answer == z3.unknown:
            raise OutOfStepsError
        return bool(answer == z3.unsat)

    def add(self, formula: Term) -> None:
        text = self.write(formula)
        self._lines.append(f"(assert {text})")

    def write(self, term: Term) -> str:
        if term not in self._written:
            self._written[term] = self._translated(term)
            for fact in facts_of(term):
                self.add(fact)
        return self._written[term]

    def _translated(self, term: Term) -> str:
        op, args = term.op, term.args
        if op is t.LITERAL:
            return str(term.value) if term.value >= 0 else f"(- {-term.value})"
        if op is t.VARIABLE or op in (t.LAMBDA, t.FORALL, t.CHOOSE):
            return self._declared(term, term.value[0] if op is t.VARIABLE else op.name, term, ())
        if op is t.BELOW or (op is t.EQUAL and args[0].op is t.IF):
            return self.write(_spelt_out(term))
        if op is t.EQUAL and not self._wraps and _is_congruence(*args):
            return self._declared(term, "congruence", term, ())
        if cases := in_cases(term):
            return self.write(cases)
        if op in (t.AND, t.OR) and len(args) < 2:
            return self.write(args[0]) if args else str(op is t.AND).lower()
        if op is t.MULTIPLY and len(args) > 2:
            return self.write(t.MULTIPLY(args[0], t.MULTIPLY(*args[1:])))
        if op in _BUILT_IN or (op is t.MULTIPLY and args[0].op is t.LITERAL):
            name = op.name
        elif op is t.IFF:
            name = "="
        elif op in (t.REMAINDER, t.QUOTIENT) and is_positive_number(args[1]):
            name = "mod" if op is t.REMAINDER else "div"
        else:
            name = self._declared((op, *(x.sort for x in args)), op.name, term, args)
        return f"({name} {' '.join(map(self.write, args))})" if args else name

    def _declared(self, key: Hashable, name: str, term: Term, args: tuple[Term, ...]) -> str:
        if key not in self._names:
            plain = re.sub(r"[^A-Za-z_]", "", name) or "times"
            self._names[key] = f"{plain}.{len(self._names)}"
            sorts = " ".join(x.sort for x in args)
            self._lines.append(f"(declare-fun {self._names[key]} ({sorts}) {term.sort})")
        return self._names[key]


@functools.lru_cache(maxsize=2**14)
def _spelt_out(atom: Term) -> Term:
    """0 <= k < n as two inequalities, or an equation of a conditional as its two cases."""
    left, right = atom.args
    if atom.op is t.BELOW:
        return (left >= 0) & t.LESS(left, right)
    test, *branches = left.args
    return t.IF(test, *(t.EQUAL(x, right) for x in branches))


@functools.lru_cache(maxsize=2**14)
def in_cases(term: Term, tidy: Tidy = normal) -> Term | None:
    """A congruence between symbols, or a product with a conditional in it, in linear terms."""
    op, args = term.op, term.args
    if op is t.EQUAL and _is_congruence(*args):
        return _wraps(args[0].args[0], Q, args[1], tidy)
    if op is t.MULTIPLY and (choice := next((x for x in args if x.op is t.IF), None)):
        test, *branches = choice.args
        return t.IF(test, *(tidy(t.replace(term, {choice: x})) for x in branches))
    return None


def is_positive_number(term: Term) -> bool:
    return term.op is t.LITERAL and term.value > 0


@functools.lru_cache(maxsize=2**14)
def facts_of(term: Term, tidy: Tidy = normal) -> list[Term]:
    """What the solver is told of each term that it meets."""
    if is_symbol(term):
        return [t.BELOW(term, Q)]
    if term.op in _LEAST:
        return [term >= _LEAST[term.op]]
    if term.op not in (t.REMAINDER, t.QUOTIENT) or is_positive_number(term.args[1]):
        return []
    x, d = term.args
    if term.op is t.QUOTIENT:
        return [tidy(t.EQUAL(d * term + t.REMAINDER(x, d), x))]
    facts = [t.BELOW(term, d)]
    for k in (-1, 0, 1):
        less = tidy(x - d * k)
        facts.append(t.IMPLIES(t.BELOW(less, d), t.EQUAL(term, less)))
    if list(polynomial(x).values()) != [1] and (cases := _wraps(x, d, term, tidy)):
        facts.append(cases)
    return [t.IMPLIES(d >= 1, t.AND(*facts))]


@functools.lru_cache(maxsize=2**14)
def _is_congruence(left: Term, right: Term) -> bool:
    """Whether left = right is x % q = 0, for a sum x that holds symbols."""
    if left.op is not t.REMAINDER or left.args[1] is not Q or right is not t.literal(0):
        return False
    monomials = polynomial(left.args[0])
    return len(monomials) > 1 and any(is_symbol(x) for m in monomials for x in m)


@functools.lru_cache(maxsize=2**14)
def _wraps(x: Term, d: Term, remainder: Term, tidy: Tidy) -> Term | None:
    """x % d = remainder, for 0 <= remainder < d, in linear terms.

    With each monomial of x reduced mod d, the sum less the remainder is one of a few multiples
    of d.
    """
    coefficients = polynomial(x)
    reduced = [
        t.MULTIPLY(c, tidy(t.REMAINDER(from_polynomial({m: 1}), d)) if m else 1)
        for m, c in coefficients.items()
    ]
    sides = [[(m, c) for m, c in coefficients.items() if c * sign > 0] for sign in (-1, 1)]
    # A reduced monomial is below d, but the constant 1 may equal it.
    down, up = (sum(abs(c) for _, c in side) - any(m for m, _ in side) for side in sides)
    if down + up > MAX_WRAPS:
        return None
    total = t.ADD(*reduced, 0)
    lowest = -down if remainder is t.literal(0) else -down - 1
    multiples = (t.ADD(remainder, tidy(d * k)) for k in range(lowest, up + 1))
    return t.OR(*(t.EQUAL(total, multiple) for multiple in multiples))
