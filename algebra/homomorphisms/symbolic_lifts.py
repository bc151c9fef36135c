"""The lift of a periodic sequence of SymPy expressions, and the condition for it to close."""

from collections.abc import Sequence
from itertools import pairwise
from math import gcd
from typing import Any

from orientable.common.errors import HypothesisError, InputError
from orientable.common.limits import integer
from orientable.common.messages import counted

from ..sequences import Word
from ..symbolic_rings import (
    Expression,
    SymbolicRing,
    as_expression,
    as_expressions,
    in_normal_form,
    symbolic_ring,
)
from .polynomial_arguments import modulus_of, require_modulus

MAX_LENGTH = 10_000  # of a lift that is worked out symbol by symbol


def lift_symbols(morphism: Any, ring: Any, start: Any, length: Any) -> tuple[Expression, ...]:
    """`Morphism.symbolic_lift`."""
    s, t = _arguments(morphism, ring, start)
    length = len(s) + len(t) if length is None else length
    length = integer(length, "length", least=0, limit=MAX_LENGTH)
    return _extended(morphism, s, t, length)[:length]


def closing_gap(morphism: Any, ring: Any, start: Any, turns: Any) -> tuple[Expression, ...]:
    """`Morphism.closing_condition`."""
    s, t = _arguments(morphism, ring, start)
    turns = as_expression(turns, "turns")
    is_known = not turns.free_symbols
    if is_known:
        turns = integer(turns, "turns", least=0)
    gap = _gap_by_differences(morphism, s, t, turns)
    if gap is not None:
        return gap
    if not is_known:
        raise InputError(
            f"turns must be an integer here, not {turns}: for {morphism} and a period of {len(s)}, "
            "the word that the lift reaches is no polynomial in the number of turns"
        )
    symbols = integer(turns * len(s), "turns times the period", limit=MAX_LENGTH)
    return _difference(_extended(morphism, s, t, symbols + len(t))[symbols:], t)


def _gap_by_differences(
    morphism: Any, s: SymbolicRing, start: tuple[Expression, ...], turns: Expression
) -> tuple[Expression, ...] | None:
    """The gap by Newton's formula, if the word after k turns is a polynomial in k.

    One turn is an affine map of words of d symbols. If the word is a polynomial in k, its degree
    is at most d. Conversely, if difference d + 1 of the words vanishes at k = 0, then it does at
    every k, since each difference is the image of the one before under the map's linear part.
    """
    import sympy

    d, m = len(start), len(s)
    t = _extended(morphism, s, start, (d + 1) * m + d)
    words = [t[k * m : k * m + d] for k in range(d + 2)]
    gap = [sympy.Integer(0)] * d
    for j in range(1, d + 2):
        words = [_difference(after, before) for before, after in pairwise(words)]
        gap = [total + sympy.binomial(turns, j) * x for total, x in zip(gap, words[0], strict=True)]
    if any(x != 0 for x in words[0]):
        return None
    return tuple(in_normal_form(total) for total in gap)


def _arguments(morphism: Any, ring: Any, start: Any) -> tuple[SymbolicRing, tuple[Expression, ...]]:
    if isinstance(ring, Word):
        raise InputError("a lift is of a periodic sequence, and this is a Word")
    if q := modulus_of(ring, "the sequence"):
        require_modulus(morphism._modulus, q)
    t = as_expressions(start, "start")
    if len(t) != morphism.degree:
        raise InputError(
            f"a lift by {morphism} is fixed by {counted(morphism.degree, 'symbol')}, "
            f"but start has {len(t)}"
        )
    last = as_expression(morphism.coefficients[-1], "the last coefficient")
    if last == 0 or (q and last.is_Integer and gcd(last, q) > 1):
        raise HypothesisError(
            f"the last coefficient of {morphism} must be a unit, but it is {last}"
        )
    return symbolic_ring(ring), t


def _extended(
    morphism: Any, s: SymbolicRing, start: Sequence[Expression], length: int
) -> tuple[Expression, ...]:
    """Solve f(t)_i = s_i for the last symbol of t that it holds, for i = 0, 1, ... in turn."""
    t = list(start)
    for i in range(length - len(start)):
        t.append(0)
        without_the_last = morphism.term(t.__getitem__, i)
        t[-1] = in_normal_form((s[i] - without_the_last) / morphism.coefficients[-1])
    return tuple(t)


def _difference(u: Sequence[Expression], v: Sequence[Expression]) -> tuple[Expression, ...]:
    return tuple(in_normal_form(a - b) for a, b in zip(u, v, strict=True))
