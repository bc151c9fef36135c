"""Letting the functions of `algebra` stand in a formula, where they mean the same there.

`weight` is not among them, since it is an integer in `algebra` and a residue in a formula.
"""

import functools
from typing import Any

from orientable import algebra

from .definitions import divisibility, period_and_weight, word_predicates
from .symbolic_numbers import NumberLike
from .symbolic_propositions import Value

# Each is a `functools.singledispatch` function.
additive_order: Any = algebra.additive_order
alternating_weight: Any = algebra.alternating_weight
is_alternating: Any = algebra.is_alternating
is_symmetric: Any = algebra.is_symmetric
is_uniform: Any = algebra.is_uniform
pseudoweight: Any = algebra.pseudoweight

alternating_weight.register(Value, period_and_weight.alternating_weight)
is_alternating.register(Value, word_predicates.is_alternating)
is_symmetric.register(Value, word_predicates.is_symmetric)
is_uniform.register(Value, word_predicates.is_uniform)
pseudoweight.register(Value, period_and_weight.pseudoweight)


@functools.wraps(divisibility.additive_order)
def _additive_order(residue: NumberLike, *, q: NumberLike | None = None) -> Any:
    """A formula has a q of its own, so there even a plain number needs none."""
    if q is None or getattr(q, "term", None) is divisibility.q.term:
        return divisibility.additive_order(residue)
    return additive_order.dispatch(object)(residue, q=q)


additive_order.register(Value | int, _additive_order)
