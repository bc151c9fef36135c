"""Find the coefficients of the morphisms in a formula, and choose values to try for them."""

import functools
import random
from collections.abc import Iterable
from typing import Any

from orientable.algebra.homomorphisms.factors import Factor, Linear
from orientable.algebra.weights import units

from ..kernel.terms import Term, parts
from ..logic.definitions.polynomial_of_any_degree import image_under_word
from ..logic.operators import family_of
from ..logic.symbolic_sequences import image_under_factor, is_image_under_polynomial
from .tuple_sequences import Symbols

MAX_DEGREE = 5
MAX_LIFTS = 300  # a polynomial of degree d has q^d
OF_EACH_SHAPE = 3


def is_polynomial(term: Term) -> bool:
    return is_image_under_polynomial(term) or family_of(term.op) is image_under_word


def nested_images(term: Term) -> tuple[list[Term], Term]:
    """The images of which the term is built, outermost first, and what the last is an image of.

    Each has its sequence as its first argument, and then what makes its factor.
    """
    images = []
    while is_polynomial(term) or family_of(term.op) is image_under_factor:
        images.append(term)
        term = term.args[0]
    return images, term


def factor_of(image: Term, values: list[Any]) -> Factor | Linear:
    """The factor that makes an image, from the values of its arguments after the first."""
    if family_of(image.op) is image_under_factor:
        return Factor(image.op.options["sign"], *values)  # type: ignore[attr-defined]
    return Linear(values[0] if family_of(image.op) is image_under_word else tuple(values))


def coefficients_in(formulas: Iterable[Term]) -> set[Term]:
    """The variables on which the polynomials in these formulas depend."""
    images = (x for formula in formulas for x in parts(formula) if is_polynomial(x))
    return {x for image in images for c in image.args[1:] for x in c.variables}


@functools.cache
def polynomials(q: int) -> tuple[Symbols, ...]:
    """A few of each degree with unit ends: palindromic, antipalindromic, and with no pattern.

    Words drawn at random would seldom have either symmetry.
    """
    chance, ends = random.Random(q), list(units(q=q))
    found: dict[Symbols, None] = {}
    for d in (d for d in range(MAX_DEGREE + 1) if q**d <= MAX_LIFTS):
        for _ in range(OF_EACH_SHAPE):
            c = [chance.choice(ends if j in (0, d) else range(q)) for j in range(d + 1)]
            half, middle = c[: (d + 1) // 2], c[(d + 1) // 2 : d // 2 + 1]
            found[tuple(c)] = found[(*half, *middle, *half[::-1])] = None
            if d:  # the middle is its own negative
                own_negative = [a if 2 * a == q else 0 for a in middle]
                found[(*half, *own_negative, *(-a % q for a in half[::-1]))] = None
    return tuple(found)
