"""The two decision procedures that proofs rest on: expansion in SymPy, and Z3."""

import functools
import operator
from collections import defaultdict
from collections.abc import Callable, Iterable
from contextlib import suppress
from itertools import product
from typing import Any, TypeAlias

import sympy
import z3

# Z3's work is bounded by a count of steps, so that its answers are repeatable.
PROOF_STEPS = 20_000_000
CONSISTENCY_STEPS = 200_000

_Names: TypeAlias = dict[Any, str]


def vanishes(expression: Any) -> bool:
    """Whether it expands to 0, for each parity of every integer in an exponent of -1."""
    expression = sympy.sympify(expression)
    exponents = [power.exp for power in expression.atoms(sympy.Pow) if power.base == -1]
    symbols = sorted({x for e in exponents for x in e.free_symbols if x.is_integer}, key=str)
    for parities in product((0, 1), repeat=len(symbols)):
        split = {
            x: 2 * sympy.Dummy(integer=True) + r for x, r in zip(symbols, parities, strict=True)
        }
        if sympy.expand(expression.xreplace(split)) != 0:
            return False
    return True


def is_integral(expression: Any) -> bool:
    """Whether it is built without division, so that it means something in every Z_q."""
    expression = sympy.sympify(expression)
    return all(number.is_Integer for number in expression.atoms(sympy.Number)) and all(
        power.base == -1 or power.exp.is_nonnegative for power in expression.atoms(sympy.Pow)
    )


def follows(claim: Any, premises: Iterable[Any]) -> bool:
    """Whether Z3 finds that no integers and functions meet the premises and fail the claim."""
    formula = sympy.And(*premises, sympy.Not(claim))
    return _unsatisfiable(_constraints(formula, {}), PROOF_STEPS)


def contradictory(formulas: Iterable[Any]) -> bool:
    """Whether Z3 finds that no integers and functions meet those formulas that it can read."""
    names: _Names = {}
    constraints = []
    for formula in dict.fromkeys(formulas):
        with suppress(TypeError):
            constraints += _constraints(formula, names)
    return _unsatisfiable(constraints, CONSISTENCY_STEPS)


def contradictory_mod_every_q(zeros: Iterable[Any]) -> bool:
    """Whether Z3 finds an integer combination of these expressions that is 1, which is never 0."""
    totals: dict[Any, Any] = defaultdict(lambda: z3.IntVal(0))
    for k, zero in enumerate(filter(is_integral, dict.fromkeys(zeros))):
        for monomial, coefficient in sympy.expand(zero).as_coefficients_dict().items():
            totals[monomial] += int(coefficient) * z3.Int(f"multiple{k}")
    solver = _solver(CONSISTENCY_STEPS)
    solver.add(totals.pop(sympy.S.One, z3.IntVal(0)) == 1)
    solver.add(*(total == 0 for total in totals.values()))
    return bool(solver.check() == z3.sat)


def _solver(steps: int) -> Any:
    solver = z3.Solver()
    solver.set("rlimit", steps)
    return solver


def _unsatisfiable(constraints: list[Any], steps: int) -> bool:
    solver = _solver(steps)
    solver.add(*constraints)
    return bool(solver.check() == z3.unsat)


def _constraints(formula: Any, names: _Names) -> list[Any]:
    """The formula, and the signs that its symbols are declared to have."""
    signed = sorted((x for x in formula.free_symbols if x.is_nonnegative), key=sympy.srepr)
    signs = [_to_z3(x, names) >= (1 if x.is_positive else 0) for x in signed]
    return [_to_z3(formula, names), *signs]


_OPERATIONS: dict[Any, Callable[..., Any]] = {
    sympy.Add: lambda *xs: functools.reduce(operator.add, xs),
    sympy.Mul: lambda *xs: functools.reduce(operator.mul, xs),
    sympy.Eq: operator.eq,
    sympy.Ne: operator.ne,
    sympy.Lt: operator.lt,
    sympy.Le: operator.le,
    sympy.Gt: operator.gt,
    sympy.Ge: operator.ge,
    sympy.And: z3.And,
    sympy.Or: z3.Or,
    sympy.Not: z3.Not,
    sympy.Implies: z3.Implies,
}


def _to_z3(x: Any, names: _Names) -> Any:
    if x in (sympy.true, sympy.false):
        return z3.BoolVal(bool(x))
    if x.is_Integer:
        return z3.IntVal(int(x))
    if x.is_Symbol and x.is_integer:
        return z3.Int(_name(x, names))
    if x.is_Pow and x.base == -1:
        return z3.If(_to_z3(x.exp, names) % 2 == 0, 1, -1)
    if isinstance(x, sympy.core.function.AppliedUndef) and x.is_integer:
        operation = z3.Function(_name(x.func, names), *[z3.IntSort()] * (len(x.args) + 1))
    elif x.func in _OPERATIONS:
        operation = _OPERATIONS[x.func]
    else:
        raise TypeError(f"{x} is outside the integer arithmetic that is sent to Z3")
    return operation(*(_to_z3(part, names) for part in x.args))


def _name(unknown: Any, names: _Names) -> str:
    """Z3 knows an unknown by its name alone, but two of SymPy's may share one."""
    return names.setdefault(unknown, f"{unknown.name}#{len(names)}")
