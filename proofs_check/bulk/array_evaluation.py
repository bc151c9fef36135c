"""Evaluate a term that has no quantifier, on NumPy arrays of values of its variables.

The range of each subterm is worked out first. That gives it the narrowest type of integer in which
it cannot overflow, which past 64 bits is Python's own.
"""

import functools
from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from orientable.algebra.symbol_arrays import Array

from ..kernel import terms as t
from ..kernel.terms import Term


class Range(NamedTuple):
    least: int
    greatest: int

    @property
    def size(self) -> int:
        return self.greatest - self.least + 1

    @property
    def reach(self) -> int:
        return max(-self.least, self.greatest)


class Ranges(dict[Term, Range]):
    """Bounds on the value of each term, from those that are given for the variables."""

    def __missing__(self, term: Term) -> Range:
        for part in in_order_of_use(term, skipping=self):
            self[part] = _range(part, [self[x] for x in part.args])
        return self[term]


def _range(term: Term, parts: list[Range]) -> Range:
    op = term.op
    if term.sort == "Bool":
        return Range(0, 1)
    if op is t.LITERAL:
        return Range(term.value, term.value)
    if op is t.ADD:
        return Range(sum(x.least for x in parts), sum(x.greatest for x in parts))
    x, y = parts[-2:]
    if op is t.SUBTRACT:
        return Range(x.least - y.greatest, x.greatest - y.least)
    if op is t.REMAINDER and y.least > 0:
        return Range(0, y.greatest - 1)
    if op is t.MULTIPLY:
        extremes = [a * b for a in x for b in y]
    elif op is t.IF:
        extremes = [*x, *y]
    elif op is t.QUOTIENT and y.least > 0:
        extremes = [a // b for a in x for b in y]
    elif op is t.POWER:  # whose exponent is a number
        extremes = [0, *(a**y.least for a in x)]
    else:  # a gcd, or a division by what may not be positive
        reach = max(x.reach, y.reach)
        extremes = [0 if op is t.GCD else -reach, reach]
    return Range(min(extremes), max(extremes))


def in_order_of_use(term: Term, skipping: Mapping[Term, object] | None = None) -> list[Term]:
    """The term and its parts, each once and after its own parts. A term may be very deep."""
    found: dict[Term, None] = {}
    waiting = [(term, False)]
    while waiting:
        part, is_ready = waiting.pop()
        if is_ready:
            found[part] = None
        elif part not in found and part not in (skipping or ()):
            waiting += [(part, True), *((x, False) for x in part.args)]
    return list(found)


def _quotient(x: Array, d: Array) -> Array:
    return x // d if d.all() else np.where(d == 0, 0, x // np.where(d == 0, 1, d))


def _folded(function: np.ufunc) -> Callable[..., Array]:
    """Operands of one shape are joined first, since few should be broadcast to the whole block."""

    def fold(*operands: Array) -> Array:
        by_shape = defaultdict(list)
        for operand in sorted(operands, key=np.size):
            by_shape[operand.shape].append(operand)
        return functools.reduce(
            function, (functools.reduce(function, x) for x in by_shape.values())
        )

    return fold


_ON_TRUTH_VALUES: dict[t.Operator, Callable[..., Array]] = {
    t.NOT: np.logical_not,
    t.AND: _folded(np.logical_and),
    t.OR: _folded(np.logical_or),
    t.IFF: np.equal,
}
_ON_INTEGERS: dict[t.Operator, Callable[..., Array]] = {
    t.EQUAL: np.equal,
    t.AT_MOST: np.less_equal,
    t.LESS: np.less,
    t.ADD: _folded(np.add),
    t.SUBTRACT: np.subtract,
    t.MULTIPLY: np.multiply,
    t.QUOTIENT: _quotient,
    t.REMAINDER: lambda x, d: x - _quotient(x, d) * d,  # NumPy divides much the faster
    t.POWER: np.power,
    t.GCD: np.gcd,
    t.IF: np.where,
}


def _integer_type(reach: int) -> Any:
    types = (np.int8, np.int16, np.int32, np.int64)
    return next((x for x in types if reach <= np.iinfo(x).max), object)


class Program:
    """A term as a list of steps, which can be run on many blocks of values."""

    def __init__(self, term: Term, ranges: Ranges) -> None:
        self.steps = in_order_of_use(term)
        self._last_use = {x: step for step in self.steps for x in step.args}
        # A sum on the way may wrap round, but that does no harm if the result fits.
        self._types = [
            _integer_type(max(ranges[x].reach for x in (step, *step.args))) for step in self.steps
        ]

    def run(self, variables: Sequence[Term], values: Sequence[Array]) -> Array:
        """The value of the term, where the arrays of the variables are broadcast together."""
        held = dict(zip(variables, values, strict=True))
        for step, integers in zip(self.steps, self._types, strict=True):
            operands = [held[x] for x in step.args]
            if step.op is t.LITERAL:
                held[step] = np.array([step.value], dtype=integers)
            elif step.op in (t.AND, t.OR) and not operands:
                held[step] = np.array([step.op is t.AND])
            elif step.op in _ON_TRUTH_VALUES:
                held[step] = _ON_TRUTH_VALUES[step.op](*operands)
            elif step.op is not t.VARIABLE:
                widened = (x if x.dtype == bool else np.asarray(x, integers) for x in operands)
                held[step] = _ON_INTEGERS[step.op](*widened)
            for x in step.args:
                if self._last_use[x] is step:
                    held.pop(x, None)
        shape = np.broadcast_shapes(1, *map(np.shape, values))
        return np.broadcast_to(held[self.steps[-1]], shape)
