"""The solver's search for values that make a formula true, with q unknown."""

from collections.abc import Iterator
from itertools import islice, product
from typing import Any

import z3

from ..kernel.smt import answer_of
from ..kernel.terms import Q, Term
from ..logic.kinds import KINDS, Kind
from ..logic.sentences import Sentence
from ..logic.sequences import Periodic, Word
from ..logic.values import Integer, Order, Residue, Unit
from .circuits import Circuit
from .concrete import least_period
from .evaluation import Values
from .expanding import UnknownError, Writer, as_term, unknown_symbols

# One search after another: the bits of q, and the questions asked for each unit of effort.
SEARCHES = {4: 48, 5: 24, 8: 12, 12: 6}
BUDGET = 12_000_000  # steps of Z3 in each search, for each unit of effort
STEPS = 4_000_000  # for one question
SHRINKS = 8
LONGEST = 32

_MEMORY_THRESHOLD = "qfbv.aig.max_memory"  # in megabytes; Z3 up to 5.4.0 has no such setting


def candidates(sentence: Sentence, formula: Term, effort: int) -> Iterator[Values | None]:
    """For each question that Z3 is asked, values that seem to make the formula true, or None."""
    kinds = sentence.kinds
    fixed = {x for x, kind in kinds.items() if kind in (Order, Kind, Word)}
    for bits, questions in SEARCHES.items():
        shapes, spent = _shapes(kinds, fixed)[: questions * effort], 0
        while shapes and spent < BUDGET * effort * (2 if bits == min(SEARCHES) else 1):
            try:
                found, steps = _solved(formula, kinds, *shapes.pop(0), bits)
            except OverflowError:
                spent += STEPS
            except UnknownError as error:
                more = (error.variables & kinds.keys()) - fixed
                if not more:
                    return
                fixed |= more
                shapes = _shapes(kinds, fixed)[: questions * effort]
            else:
                spent += steps
                yield found


def _shapes(kinds: dict[Term, Any], fixed: set[Term]) -> list[tuple[int, dict[Term, int]]]:
    """A common period, with values or lengths for the fixed variables, the simplest first."""
    options = {
        Order: (2, 1, 3, 4, 5),
        Kind: range(len(KINDS)),
        Word: (2, 1, 3, 4, 5, 6, 0),
        Integer: (1, 0, 2, -1, 3, 4),
    }
    xs = [x for x in kinds if x in fixed]
    periods = range(1, LONGEST + 1) if Periodic in kinds.values() else [1]
    ranked = product(enumerate(periods), *(enumerate(options[kinds[x]]) for x in xs))
    simplest = sorted(islice(ranked, 10**5), key=_complexity)
    return [(m, {x: v for x, (_, v) in zip(xs, rest, strict=True)}) for (_, m), *rest in simplest]


def _complexity(shape: tuple[tuple[int, int], ...]) -> float:
    (_, m), *choices = shape
    return m / 2 + (1 + m / 4) * sum(rank for rank, _ in choices)


def _solved(
    formula: Term, kinds: dict[Term, Any], m: int, choice: dict[Term, int], bits: int
) -> tuple[Values | None, int]:
    values: Values = {Q: Q}
    for x, kind in kinds.items():
        if kind in (Periodic, Word):
            values[x] = unknown_symbols(m if kind is Periodic else choice[x])
        else:
            values[x] = unknown_symbols(1)[0] if kind in (Residue, Unit) else choice.get(x, x)
    written = as_term(Writer(m).write(formula, values, True))
    unknowns = [y for v in values.values() for y in (v if isinstance(v, tuple) else [v])]
    model, steps = _model(written, [y for y in unknowns if isinstance(y, Term)], bits)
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


def _model(formula: Term, unknowns: list[Term], bits: int) -> tuple[dict[Term, int] | None, int]:
    """Values of the unknowns that Z3 finds, with q as small as it can, and the steps it took."""
    circuit = Circuit(bits)
    written = circuit.plain(formula)
    named = {y: circuit.plain(y) for y in unknowns}
    solver = _solver(circuit.context)
    solver.add(written, *circuit.ranges)
    found = None
    for _ in range(SHRINKS):
        answer = answer_of(solver)
        if answer != z3.sat:
            break
        model = solver.model()
        found = {y: model.eval(name, True).as_signed_long() for y, name in named.items()}
        solver.add(z3.ULT(circuit.q, found[Q]))
    return found, solver.statistics().get_key_value("rlimit count")


def _solver(context: z3.Context) -> z3.Solver:
    solver = z3.SolverFor("QF_BV", ctx=context)
    solver.set("rlimit", STEPS)
    # Z3 stops simplifying circuits once all its contexts in the process hold 300 MB between them.
    # What it finds within STEPS would then depend on what ran before.
    settings = solver.param_descrs()
    if _MEMORY_THRESHOLD in map(settings.get_name, range(len(settings))):
        solver.set(_MEMORY_THRESHOLD, 2**32 - 1)
    return solver
