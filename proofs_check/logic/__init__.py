"""The language of `@theorem`: what parameters range over, and what can be said of them.

>>> from orientable.proofs_check import theorem
>>> @theorem()
... def no_long_run(s: Periodic, n: Order, i: Integer):
...     return implies(valid(s, n=n), exists(lambda k: s[i + k] != s[i], below=n))
>>> no_long_run.check()
<Result no_long_run: proved>
"""

from .definitions import (
    additive_order,
    alternating_weight,
    disjoint,
    divides,
    gcd,
    has_run,
    insert,
    inverse,
    is_alternating,
    is_prime,
    is_shift,
    is_symmetric,
    is_uniform,
    is_unit,
    occurs,
    period,
    valid,
    weight,
)
from .kinds import Kind
from .lifts import lift
from .quantifiers import count, exists, forall, implies, ring, word
from .sequences import Periodic, Word
from .values import Integer, Modulus, Order, Residue, Unit, if_else

__all__ = [
    "Integer",
    "Kind",
    "Modulus",
    "Order",
    "Periodic",
    "Residue",
    "Unit",
    "Word",
    "additive_order",
    "alternating_weight",
    "count",
    "disjoint",
    "divides",
    "exists",
    "forall",
    "gcd",
    "has_run",
    "if_else",
    "implies",
    "insert",
    "inverse",
    "is_alternating",
    "is_prime",
    "is_shift",
    "is_symmetric",
    "is_uniform",
    "is_unit",
    "lift",
    "occurs",
    "period",
    "ring",
    "valid",
    "weight",
    "word",
]
