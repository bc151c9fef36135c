"""Reading a polynomial from a list, or from SymPy, galois or NumPy, with any modulus it has."""

from collections.abc import Iterable, Iterator, Sized
from itertools import islice
from typing import Any, NamedTuple, TypeAlias

import numpy as np

from orientable.common.errors import InputError
from orientable.common.limits import integer, is_prime

from ..galois_fields import field_order
from ..symbol_arrays import as_list, is_list_like

Coefficient: TypeAlias = Any
"""An integer, a SymPy expression, or a residue in a theorem."""


class Polynomial(NamedTuple):
    """The coefficients, constant term first, and the q of the Z_q in which they lie, if any."""

    coefficients: tuple[Coefficient, ...]
    modulus: int | None


def read_polynomial(value: Any, *, max_degree: int) -> Polynomial:
    """The polynomial in one variable that an argument stands for.

    A degree above the limit is refused before the coefficients are listed.
    """
    modulus = None
    if is_sympy_expression(value):
        items, modulus = _from_sympy(value, max_degree), sympy_modulus(value)
    elif is_galois_polynomial(value):
        integer(value.degree, "the degree", limit=max_degree)
        items, modulus = value.coeffs[::-1].tolist(), modulus_of(value.coeffs, "the polynomial")
    elif is_numpy_polynomial(value):
        items = _from_numpy(value, max_degree)
    else:
        items, modulus = _from_list(value, max_degree), modulus_of(value, "the polynomial")
    if not items:
        raise InputError("a polynomial needs at least one coefficient")
    integer(len(items) - 1, "the degree", limit=max_degree)
    moduli = [modulus_of(c, f"coefficient {j}") for j, c in enumerate(items)]
    coefficients = tuple(as_coefficient(c, f"coefficient {j}") for j, c in enumerate(items))
    return Polynomial(coefficients, common_modulus([modulus, *moduli]))


def as_coefficient(value: Any, name: str) -> Coefficient:
    return value if getattr(value, "free_symbols", None) else integer(value, name)


def modulus_of(value: Any, name: str) -> int | None:
    """The q of a sequence, or of a galois array or element, whose field must then be Z_q."""
    if size := field_order(value):
        if not is_prime(size):
            raise InputError(
                f"{name} is in {type(value).name}, which is no Z_q: see block_morphism"
            )
        return size
    # A SymPy rational has an attribute q too, which is its denominator.
    return int(value.q) if hasattr(type(value), "q") and hasattr(value, "__array__") else None


def common_modulus(moduli: Iterable[int | None]) -> int | None:
    """The one modulus of some coefficients, of which those that are plain integers have none."""
    known = sorted({modulus for modulus in moduli if modulus})
    if len(known) > 1:
        raise InputError(
            f"the coefficients must have one modulus, but some are mod {known[0]} "
            f"and others mod {known[1]}"
        )
    return known[0] if known else None


def require_modulus(modulus: int | None, q: int) -> None:
    """Refuse to use coefficients that are residues mod one number on symbols mod another."""
    if modulus not in (None, q):
        raise InputError(
            f"the polynomial is mod {modulus}, but the symbols are mod {q}: "
            f"give its coefficients mod {q}, or as plain integers"
        )


def is_sympy_expression(value: Any) -> bool:
    return hasattr(value, "as_poly") and not getattr(value, "is_Matrix", False)


def is_galois_polynomial(value: Any) -> bool:
    return hasattr(type(value), "field") and hasattr(type(value), "coeffs")


def is_numpy_polynomial(value: Any) -> bool:
    """Whether it is a `poly1d`, or one of the series in `numpy.polynomial`."""
    return isinstance(value, np.poly1d) or hasattr(type(value), "mapparms")


def sympy_modulus(expression: Any) -> int | None:
    if not expression.is_Poly:
        return None
    domain = expression.domain
    while domain.is_Composite:  # the coefficients hold unknowns
        domain = domain.domain
    return int(domain.characteristic()) if domain.is_FiniteField else None


def degree_as_written(expression: Any) -> int:
    """A bound on the degree of a SymPy expression in any one variable, found without expanding."""
    if expression.is_Poly:
        return int(max(0, *expression.degree_list()))
    return max((_degree_in(expression, x) for x in expression.free_symbols), default=0)


def _degree_in(expression: Any, variable: Any) -> int:
    if expression == variable:
        return 1
    if expression.is_Pow and expression.exp.is_Rational:
        return abs(int(expression.exp.p)) * _degree_in(expression.base, variable)
    degrees = [_degree_in(part, variable) for part in expression.args]
    return sum(degrees) if expression.is_Mul else max(degrees, default=0)


def _from_sympy(expression: Any, max_degree: int) -> list[Any]:
    import sympy

    variables = list(expression.gens if expression.is_Poly else expression.free_symbols)
    if len(variables) > 1:
        raise InputError(
            f"{expression} has several variables: name the shift, as in sympy.Poly(..., x)"
        )
    if not variables:
        return [expression]
    integer(degree_as_written(expression), "the degree", limit=max_degree)
    if expression.is_Poly:
        polynomial = expression
    elif isinstance(expression, sympy.Expr) and expression.is_polynomial(*variables):
        polynomial = sympy.poly(expression, *variables)  # which raises to powers far faster
    else:
        polynomial = expression.as_poly(*variables)
    if polynomial is None or not variables[0].is_Symbol:
        raise InputError(f"{expression} is no polynomial in the shift")
    return list(polynomial.all_coeffs()[::-1])


def _from_numpy(polynomial: Any, max_degree: int) -> list[Any]:
    """Its coefficients in powers of x. NumPy holds them as floats, of which the whole ones pass."""
    if isinstance(polynomial, np.poly1d):
        values = polynomial.coeffs[::-1]
    else:
        integer(polynomial.degree(), "the degree", limit=max_degree)
        powers = np.polynomial.Polynomial
        is_plain = isinstance(polynomial, powers) and polynomial.mapparms() == (0, 1)
        values = (polynomial if is_plain else polynomial.convert(kind=powers)).coef
    items = values[: max_degree + 2].tolist()
    if values.dtype.kind != "f":
        return list(items)
    exact = 2 ** (np.finfo(values.dtype).nmant + 1)  # from here on, a float may have been rounded
    return [int(c) if abs(c) < exact and c == int(c) else c for c in items]


def _from_list(value: Any, max_degree: int) -> list[Any]:
    if not is_list_like(value) or isinstance(value, bytes):
        raise InputError(
            "a polynomial must be a list of coefficients, such as [1, 1, 1], "
            f"or a SymPy, galois or NumPy polynomial, not {value!r}"
        )
    if isinstance(value, Sized):
        integer(len(value) - 1, "the degree", limit=max_degree)
    elif isinstance(value, Iterator):  # which may never end
        value = islice(value, max_degree + 2)
    return as_list(value, "a list of coefficients")
