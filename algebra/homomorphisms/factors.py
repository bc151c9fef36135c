"""A linear morphism as a composite of factors, each of which is a polynomial in the shift."""

import functools
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import groupby
from typing import NamedTuple, TypeAlias

from orientable.common.errors import InputError
from orientable.common.limits import alphabet_size

from .polynomial_arguments import Coefficient, require_modulus


class Factor(NamedTuple):
    """The map s_i = beta * (t_(i+1) + sign * t_i): D_beta for sign -1, and A for sign +1."""

    sign: int
    beta: Coefficient

    @property
    def coefficients(self) -> tuple[Coefficient, ...]:
        return self.sign * self.beta, self.beta


class Linear(NamedTuple):
    """The map s_i = c_0 t_i + ... + c_d t_(i+d)."""

    coefficients: tuple[Coefficient, ...]


Factors: TypeAlias = tuple[Factor | Linear, ...]


@dataclass(frozen=True, repr=False, eq=False)
class Composite:
    """What a `Morphism` holds: its factors, the last of which is applied first.

    The modulus is that of coefficients that were given as residues, and is None for integers.
    """

    factors: Factors
    _modulus: int | None = None

    @functools.cached_property
    def degree(self) -> int:
        """The degree d of the polynomial, which is how many symbols a word loses."""
        return sum(len(f.coefficients) - 1 if isinstance(f, Linear) else 1 for f in self.factors)

    @functools.cached_property
    def coefficients(self) -> tuple[Coefficient, ...]:
        """The tuple (c_0, ..., c_d), not reduced mod q, of the rule s_i = sum of c_j t_(i+j)."""
        return product(factor.coefficients for factor in self.factors)

    def _residues(self, q: int) -> list[int]:
        q = alphabet_size(q)
        self._require_numbers(q)
        return [c % q for c in self.coefficients]

    def _require_numbers(self, q: int | None = None) -> None:
        """Refuse symbolic coefficients and, if q is given, residues of another modulus."""
        if q is not None:
            require_modulus(self._modulus, q)
        for factor in self.factors:
            if not all(isinstance(c, int) for c in factor.coefficients):
                what = "coefficient" if isinstance(factor, Linear) else "beta"
                raise InputError(f"{self} has a symbolic {what}, so it has only its SymPy forms")

    def _image_length(self, n: int) -> int:
        if n < self.degree:
            raise InputError(f"{self} needs a word of at least {self.degree} symbols, not {n}")
        return n - self.degree

    def __repr__(self) -> str:
        powers = named_powers(self.factors, "D_beta({})", "linear_morphism({})")
        return " @ ".join(x if k == 1 else f"{x}**{k}" for x, k in powers)


def sole_factor(factors: Factors) -> Factor | None:
    """The factor, if there is just one, and it is a D_beta or A."""
    return factors[0] if len(factors) == 1 and isinstance(factors[0], Factor) else None


def symmetry(factors: Factors, q: int | None) -> int | None:
    """1 if their product is palindromic, and -1 if it is antipalindromic; mod q, if given."""
    # A beta makes no difference, and may be symbolic.
    c = product((f.sign, 1) if isinstance(f, Factor) else f.coefficients for f in factors)
    for modulus in (None, q):  # the integers first, since 1 = -1 in Z_2
        for sign in (1, -1):
            gaps = expanded(tuple(a - sign * b for a, b in zip(c, c[::-1], strict=True)))
            if all((gap % modulus if modulus else gap) == 0 for gap in gaps):
                return sign
    return None


def named_powers(factors: Factors, scaled: str, linear: str) -> list[tuple[str, int]]:
    """Each run of equal factors, as a name and an exponent. The two formats give the names."""

    def name(factor: Factor | Linear) -> str:
        if isinstance(factor, Linear):
            return linear.format(list(factor.coefficients))
        if factor.sign > 0:
            return "A"
        is_one = isinstance(factor.beta, int) and factor.beta == 1
        return "D" if is_one else scaled.format(factor.beta)

    return [(x, len(list(run))) for x, run in groupby(map(name, factors))] or [("D", 0)]


def expanded(coefficients: tuple[Coefficient, ...]) -> tuple[Coefficient, ...]:
    return tuple(c.expand() if hasattr(c, "expand") else c for c in coefficients)


def product(polynomials: Iterable[tuple[Coefficient, ...]]) -> tuple[Coefficient, ...]:
    """The product of polynomials, each with its constant term first."""
    result: list[Coefficient] = [1]
    for polynomial in polynomials:
        earlier, result = result, [0] * (len(result) + len(polynomial) - 1)
        for i, a in enumerate(earlier):
            for j, b in enumerate(polynomial):
                result[i + j] += a * b
    return tuple(result)
