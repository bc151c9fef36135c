"""The two decision procedures that proofs rest on: expansion in SymPy, and Z3."""

import functools
import operator
from collections.abc import Callable, Iterable
from itertools import product
from typing import Any

import sympy
import z3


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
    solver = z3.Solver()
    solver.set("rlimit", 20_000_000)  # a count of steps, so that the answer is repeatable
    solver.add(_to_z3(formula))
    for symbol in formula.free_symbols:
        if symbol.is_nonnegative:
            solver.add(_to_z3(symbol) >= (1 if symbol.is_positive else 0))
    return bool(solver.check() == z3.unsat)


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


def _to_z3(x: Any) -> Any:
    if x in (sympy.true, sympy.false):
        return z3.BoolVal(bool(x))
    if x.is_Integer:
        return z3.IntVal(int(x))
    if x.is_Symbol and x.is_integer:
        return z3.Int(sympy.srepr(x))  # one name may stand for two symbols
    if x.is_Pow and x.base == -1:
        return z3.If(_to_z3(x.exp) % 2 == 0, 1, -1)
    if isinstance(x, sympy.core.function.AppliedUndef) and x.is_integer:
        function = z3.Function(x.name, *[z3.IntSort()] * (len(x.args) + 1))
        return function(*map(_to_z3, x.args))
    if x.func not in _OPERATIONS:
        raise TypeError(f"{x} is outside the integer arithmetic that is sent to Z3")
    return _OPERATIONS[x.func](*map(_to_z3, x.args))
