"""Use Z3's bit vectors to search for values that make a formula true, with q unknown."""

import functools
import operator
from collections.abc import Iterator
from itertools import islice, product
from typing import Any

import z3

from ..kernel import terms as t
from ..kernel.smt import bounded
from ..kernel.terms import Q, Term
from ..logic.formula_printing import in_words
from ..logic.function_to_formula import Sentence
from ..logic.operators import KINDS
from ..logic.symbolic_kinds import Kind
from ..logic.symbolic_numbers import Integer, Order, Residue, Unit
from ..logic.symbolic_sequences import Periodic, Word
from .evaluation import Values
from .expansion import UnknownError, as_term
from .quantifier_expansion import MAX_PARTS, QuantifierExpansion, unknown_symbols
from .tuple_sequences import least_period

# One search after another: the bits of q, and the steps allowed for each unit of effort.
SEARCHES = {4: 7_500_000, 5: 300_000, 8: 500_000, 12: 200_000}
STEPS = 1_500_000  # of Z3, for one question. More would mostly go on showing that there is none.
QUESTION_STEPS, PART_STEPS = 60_000, 60  # what it costs to set up a question, and each part of it
SHRINKS = 8
MAX_PERIOD = 32
REACH = 64  # of an unknown integer, on either side of 0

_MEMORY_THRESHOLD = "qfbv.aig.max_memory"  # in megabytes; Z3 up to 5.4.0 has no such setting

_ON_INTEGERS: dict[t.Operator, Any] = {
    t.EQUAL: operator.eq,
    t.AT_MOST: operator.le,
    t.LESS: operator.lt,
    t.BELOW: lambda k, n: z3.And(k >= 0, k < n),
    t.DIVIDES: lambda d, x: x % d == 0,
    t.ADD: lambda *parts: functools.reduce(operator.add, parts),
    t.SUBTRACT: operator.sub,
    t.MULTIPLY: operator.mul,
    t.REMAINDER: operator.mod,
    t.QUOTIENT: lambda x, d: (x - x % d) / d,
}
_ON_FORMULAS: dict[t.Operator, Any] = {t.NOT: z3.Not, t.IFF: operator.eq, t.IMPLIES: z3.Implies}


class SkippedError(Exception):
    """The formula cannot be put to the solver. The message says why."""


def candidates(sentence: Sentence, formula: Term, effort: int) -> Iterator[Values | None]:
    """For each question that Z3 is asked, values that seem to make the formula true, or None."""
    kinds, is_asked = sentence.kinds, False
    fixed = {x for x, kind in kinds.items() if kind in (Order, Kind, Word)}
    for bits, budget in SEARCHES.items():
        shapes, left = _shapes(kinds, fixed), budget * effort
        while shapes and left > 0:
            try:
                found, steps = _solved(formula, kinds, *shapes.pop(0), bits, min(left, STEPS))
            except OverflowError:
                left -= PART_STEPS * MAX_PARTS
            except UnknownError as error:
                unknowns = error.variables & kinds.keys()
                if not (more := {x for x in unknowns - fixed if kinds[x] is Integer}):
                    what = in_words(error.term) if error.term else "a power"
                    raise SkippedError(f"it cannot encode {what}") from None
                fixed |= more
                shapes = _shapes(kinds, fixed)
            else:
                left, is_asked = left - steps, True
                yield found
    if not is_asked:
        raise SkippedError("the formula is too large when it is written out")


def _shapes(kinds: dict[Term, Any], fixed: set[Term]) -> list[tuple[int, dict[Term, int]]]:
    """A common period, with values or lengths for the fixed variables, the simplest first."""
    options = {
        Order: (2, 1, 3, 4, 5),
        Kind: range(len(KINDS)),
        Word: (2, 1, 3, 4, 5, 6, 0),
        Integer: (1, 0, 2, -1, 3, 4),
    }
    xs = [x for x in kinds if x in fixed]
    periods = range(1, MAX_PERIOD + 1) if Periodic in kinds.values() else [1]
    ranked = product(enumerate(periods), *(enumerate(options[kinds[x]]) for x in xs))
    simplest = sorted(islice(ranked, 10**5), key=_complexity)
    return [(m, {x: v for x, (_, v) in zip(xs, rest, strict=True)}) for (_, m), *rest in simplest]


def _complexity(shape: tuple[tuple[int, int], ...]) -> float:
    (_, m), *choices = shape
    return m + (1.5 + m / 8) * sum(rank for rank, _ in choices)


def _solved(
    formula: Term, kinds: dict[Term, Any], m: int, choice: dict[Term, int], bits: int, steps: int
) -> tuple[Values | None, int]:
    """Z3's values for one choice of period and lengths, or None, and the steps that it took."""
    values: Values = {Q: Q}
    for x, kind in kinds.items():
        if kind in (Periodic, Word):
            values[x] = unknown_symbols(m if kind is Periodic else choice[x])
        else:
            values[x] = unknown_symbols(1)[0] if kind in (Residue, Unit) else choice.get(x, x)
    expansion = QuantifierExpansion(m)
    written = t.AND(as_term(expansion.write(formula, values, True)), *expansion.assumed)
    unknowns = [y for v in values.values() for y in (v if isinstance(v, tuple) else [v])]
    model, steps = _model(written, [y for y in unknowns if isinstance(y, Term)], bits, steps)
    steps += QUESTION_STEPS + PART_STEPS * expansion.parts
    if model is None:
        return None, steps
    found: Values = {}
    for x, value in values.items():
        if isinstance(value, tuple):
            symbols = tuple(model[y] for y in value)
            found[x] = least_period(symbols) if kinds[x] is Periodic else symbols
        else:
            found[x] = model.get(value, value)
    return found, steps


def _model(
    formula: Term, unknowns: list[Term], bits: int, steps: int
) -> tuple[dict[Term, int] | None, int]:
    """Values of the unknowns that Z3 finds, with q as small as it can, and the steps it took."""
    circuit = BitVectorCircuit(bits)
    written = circuit.plain(formula)
    named = {y: circuit.plain(y) for y in unknowns}
    solver = _solver(circuit.context, steps)
    solver.add(written, *circuit.ranges)
    found = None
    for _ in range(SHRINKS):
        if solver.check() != z3.sat:
            break
        model = solver.model()
        found = {y: model.eval(name, True).as_signed_long() for y, name in named.items()}
        solver.add(z3.ULT(circuit.q, found[Q]))
        bounded(solver, STEPS // SHRINKS)
    return found, solver.statistics().get_key_value("rlimit count")


def _solver(context: z3.Context, steps: int) -> z3.Solver:
    solver = bounded(z3.SolverFor("QF_BV", ctx=context), steps)
    # Z3 stops simplifying circuits once all its contexts in the process hold 300 MB between them.
    # What it finds within its steps would then depend on what ran before.
    settings = solver.param_descrs()
    if _MEMORY_THRESHOLD in map(settings.get_name, range(len(settings))):
        solver.set(_MEMORY_THRESHOLD, 2**32 - 1)
    return solver


class BitVectorCircuit:
    """Translates a formula without quantifiers into Z3's bit vectors, with q as an unknown.

    Symbols have `bits` bits, and one to carry. Integers are wider, and may still overflow.
    """

    def __init__(self, bits: int) -> None:
        self.context = z3.Context()
        self._bits, self._wide = bits, 2 * bits + 8
        self.q = z3.BitVec("q", bits + 1, self.context)
        self.ranges = [z3.UGE(self.q, 2), z3.ULT(self.q, 2**bits)]
        # Not functools.cache, whose cycle through self would keep the context, of 17 MB, alive.
        self._plains: dict[Term, Any] = {}
        self._residues: dict[Term, Any] = {}

    def plain(self, term: Term) -> Any:
        """A formula, or an integer."""
        if term not in self._plains:
            self._plains[term] = self._translated(term)
        return self._plains[term]

    def _residue(self, term: Term) -> Any:
        """An integer's value in Z_q."""
        if term not in self._residues:
            self._residues[term] = self._reduced(term)
        return self._residues[term]

    def _translated(self, term: Term) -> Any:
        """Z3's form of a formula, or of an integer as a wide bit vector."""
        op, args = term.op, term.args
        if op in (t.AND, t.OR):
            return (z3.And if op is t.AND else z3.Or)(*map(self.plain, args), self.context)
        if op is t.CONGRUENT:
            return self._residue(args[0]) == self._residue(args[1])
        if op is t.LITERAL:
            return z3.BitVecVal(term.value, self._wide, self.context)
        if op is t.VARIABLE:
            x = z3.BitVec(f"x{len(self.ranges)}", self._wide, self.context)
            self.ranges.append(z3.And(x >= -REACH, x < REACH))
            return x
        if term is Q or op is t.AT or (op is t.REMAINDER and args[1] is Q):
            return z3.ZeroExt(
                self._wide - self._bits - 1, self.q if term is Q else self._residue(term)
            )
        if op is t.POWER:
            return self.plain(_repeated(*args))
        function = z3.If if op is t.IF else _ON_FORMULAS.get(op) or _ON_INTEGERS[op]
        return function(*map(self.plain, args))

    def _reduced(self, term: Term) -> Any:
        """Z3's form of an integer mod q, as a narrow bit vector."""
        op, args, width = term.op, term.args, self._bits + 1
        if op is t.AT:
            symbol = z3.BitVec(f"x{len(self.ranges)}", width, self.context)
            self.ranges.append(z3.ULT(symbol, self.q))
            return symbol
        if op is t.REMAINDER and args[1] is Q:
            return self._residue(args[0])
        if op is t.IF:
            return z3.If(self.plain(args[0]), self._residue(args[1]), self._residue(args[2]))
        if op is t.ADD:
            return functools.reduce(self._sum, map(self._residue, args))
        if op is t.SUBTRACT:
            a, b = map(self._residue, args)
            return z3.If(z3.ULT(a, b), a - b + self.q, a - b)
        if op is t.LITERAL:
            if term.value in (0, 1):
                return z3.BitVecVal(term.value, width, self.context)
            return self._product(term, t.literal(1))
        if op is t.MULTIPLY:
            return self._product(*sorted(args, key=lambda x: x.op is not t.LITERAL))
        if op is t.POWER:
            return self._residue(_repeated(*args))
        return z3.Extract(width - 1, 0, self.plain(term) % self.plain(Q))

    def _sum(self, a: Any, b: Any) -> Any:
        return z3.If(z3.ULT(a + b, self.q), a + b, a + b - self.q)

    def _product(self, a: Term, b: Term) -> Any:
        """By doubling b, and adding it for each bit of a."""
        if a.op is t.LITERAL and a.value < 0:
            return self._residue(t.SUBTRACT(0, t.literal(-a.value) * b))
        total, power = self._residue(t.literal(0)), self._residue(b)
        for k in range(a.value.bit_length() if a.op is t.LITERAL else self._bits):
            more = self._sum(total, power) if k else power
            if a.op is not t.LITERAL:
                total = z3.If(z3.Extract(k, k, self._residue(a)) == 1, more, total)
            elif a.value >> k & 1:
                total = more
            power = self._sum(power, power)
        return total


def _repeated(base: Term, exponent: Term) -> Term:
    if exponent.op is not t.LITERAL or exponent.value < 0:
        raise UnknownError
    return functools.reduce(operator.mul, [base] * exponent.value, t.literal(1))
