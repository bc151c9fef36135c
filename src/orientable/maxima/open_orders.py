"""Lower and upper bounds on the longest period, as polynomials in q, where no theorem gives it."""

from dataclasses import dataclass
from fractions import Fraction
from typing import Any

import sympy

from orientable.algebra.bounds import unused_half_steps
from orientable.certificates.polynomials import Polynomial
from orientable.constructions.necklaces.successor_rules import four_times_period


@dataclass(frozen=True)
class OpenOrder:
    """For every q >= 3 of one parity, the longest period is from `lower` to `upper`."""

    kind: str
    n: int
    parity: str

    @property
    def lower(self) -> Any:
        """The period of the necklace ring."""
        q = sympy.Symbol("q")
        if self.kind == "negative":
            return sympy.expand(four_times_period(q, self._own_negatives, self.n) / 4)
        return sympy.expand(q * four_times_period(q, self._own_negatives, self.n - 1) / 4)

    @property
    def upper(self) -> Any:
        """The bound by counting the centres, with the stretches that it takes at a large q."""
        _, q = sympy.ring("q", sympy.ZZ)  # whose polynomials are sparse, and so are quick
        fixed = q if self.kind == "orientable" else self._own_negatives
        half_steps = unused_half_steps(
            q, fixed, self.n, self.parity == "odd", _at_least_for_large_q
        )
        return (2 * q**self.n - half_steps).as_expr() / 4

    @property
    def _least(self) -> int:
        return 3 if self.parity == "odd" else 4

    @property
    def _own_negatives(self) -> int:
        return 1 if self.parity == "odd" else 2

    def __str__(self) -> str:
        return (
            f"Open: for every {self.parity} q >= {self._least}, the longest period of "
            f"{self.kind} rings of order {self.n} is\n"
            f"  at least {_plain(self.lower)}, by the necklace ring\n"
            f"  at most {_plain(self.upper)}, by counting the centres"
        )

    def latex(self) -> str:
        return (
            rf"\textbf{{Bounds.}} For every {self.parity} $q \ge {self._least}$, "
            f"the longest period $M$ of {self.kind} rings of order ${self.n}$ has\n"
            rf"\[ {_plain(self.lower).latex()} \le M \le {_plain(self.upper).latex()}. \]"
        )


def _at_least_for_large_q(one: Any, other: Any) -> bool:
    return bool((one - other).LC >= 0)


def _plain(expression: Any) -> Polynomial:
    """A SymPy polynomial in q, converted to a `Polynomial` for printing."""
    coefficients = sympy.Poly(expression, sympy.Symbol("q")).all_coeffs()
    return Polynomial(tuple(Fraction(c.p, c.q) for c in reversed(coefficients)))
