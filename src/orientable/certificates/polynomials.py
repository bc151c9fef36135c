"""Polynomials in q with rational coefficients, without the cost of importing SymPy."""

from dataclasses import dataclass
from fractions import Fraction
from math import lcm


@dataclass(frozen=True)
class Polynomial:
    """A polynomial in q, whose rational `coefficients` run from the constant term upwards.

    Calling it with a value of q evaluates it exactly, and `str` writes it over one denominator.

    Examples
    --------
    >>> polynomial = Polynomial((Fraction(0), Fraction(-1), Fraction(1, 2)))
    >>> print(polynomial)
    (q^2 - 2q)/2
    >>> polynomial(6)
    Fraction(12, 1)
    """

    coefficients: tuple[Fraction, ...]

    def __call__(self, q: int) -> Fraction:
        return sum((c * q**power for power, c in enumerate(self.coefficients)), Fraction(0))

    def __str__(self) -> str:
        numerator, denominator = self._as_fraction("q^{}")
        return numerator if denominator == 1 else f"({numerator})/{denominator}"

    def latex(self) -> str:
        numerator, denominator = self._as_fraction("q^{{{}}}")
        return numerator if denominator == 1 else rf"\frac{{{numerator}}}{{{denominator}}}"

    def _as_fraction(self, power_of_q: str) -> tuple[str, int]:
        """The numerator as text, with powers in the given format, and the common denominator."""
        denominator = lcm(*(c.denominator for c in self.coefficients))
        text = ""
        for power, c in reversed(list(enumerate(self.coefficients))):
            if c == 0:
                continue
            size = abs(c * denominator)
            variable = {0: "", 1: "q"}.get(power, power_of_q.format(power))
            term = variable if size == 1 and variable else f"{size}{variable}"
            if text:
                text += f" - {term}" if c < 0 else f" + {term}"
            else:
                text = f"-{term}" if c < 0 else term
        return text or "0", denominator
