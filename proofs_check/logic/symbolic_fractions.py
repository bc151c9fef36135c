"""Symbolic fractions with a fixed denominator, such as n q / 2, which are compared exactly."""

from collections.abc import Callable
from fractions import Fraction
from math import isfinite, lcm
from numbers import Rational
from typing import Any, ClassVar, NoReturn

from orientable.common.errors import InputError

from ..kernel import terms as t
from ..kernel.terms import Term
from .formula_printing import in_words
from .operators import OVER, SCALED
from .symbolic_propositions import Proposition, Value, literal_of

MAX_FLOAT = 2**32  # up to here, a float still tells apart all fractions with small denominators
MAX_FLOAT_DENOMINATOR = 1000


def is_fraction(value: object) -> bool:
    """Whether it is a `Ratio`, or a number of Python's that is not of an integer type."""
    is_integer = hasattr(value, "__index__")
    return isinstance(value, Ratio) or (isinstance(value, float | Rational) and not is_integer)


def combined(op: t.Operator, left: object, right: object) -> Any:
    """A sum, difference, product or comparison, in which at least one operand is a fraction."""
    x, y = Ratio.of(left, op), Ratio.of(right, op)
    if op is t.MULTIPLY:
        return Ratio(op(x.numerator, y.numerator), x.denominator * y.denominator)
    denominator = lcm(x.denominator, y.denominator)
    term = op(x._over(denominator), y._over(denominator))
    return Proposition(term) if term.sort == "Bool" else Ratio(term, denominator)


def _method(op: t.Operator, *, swapped: bool = False) -> Callable[[Any, Any], Any]:
    return lambda self, other: combined(op, other, self) if swapped else combined(op, self, other)


class Ratio(Value):
    """A symbolic fraction, such as ``n * q / 2`` or a pseudoweight, whose denominator is a number.

    It has ``+``, ``-``, ``*`` and the comparisons, and ``/`` by a positive number. All are exact.
    Do not call the class: divide an `Integer`, or use Python's `Fraction`.
    """

    # The kernel sees only integers. The term `numerator` is printed as the whole fraction, and its
    # value is `denominator` times that.
    sort = "Int"

    __add__: ClassVar = _method(t.ADD)
    __radd__: ClassVar = _method(t.ADD, swapped=True)
    __sub__: ClassVar = _method(t.SUBTRACT)
    __rsub__: ClassVar = _method(t.SUBTRACT, swapped=True)
    __mul__: ClassVar = _method(t.MULTIPLY)
    __rmul__: ClassVar = _method(t.MULTIPLY, swapped=True)
    __lt__, __gt__ = _method(t.LESS), _method(t.LESS, swapped=True)
    __le__, __ge__ = _method(t.AT_MOST), _method(t.AT_MOST, swapped=True)

    def __init__(self, numerator: Term, denominator: int) -> None:
        self.numerator, self.denominator = numerator, denominator

    @classmethod
    def of(cls, value: Any, op: t.Operator = t.ADD) -> "Ratio":
        """Convert a number, symbolic or not, that is to be an operand of `op`."""
        if isinstance(value, Ratio):
            return value
        if is_fraction(value):
            exact = _exact(value)
            return cls(t.literal(exact.numerator), 1) / exact.denominator
        return cls(value._as_numerator(op) if isinstance(value, Value) else literal_of(value), 1)

    def _over(self, denominator: int) -> Term:
        """The numerator that goes with a multiple of the denominator."""
        factor = denominator // self.denominator
        return self.numerator if factor == 1 else SCALED(self.numerator, factor)

    def __truediv__(self, divisor: int) -> "Ratio":
        if isinstance(divisor, Value) or is_fraction(divisor) or literal_of(divisor).value < 1:
            raise InputError(
                f"a formula can divide only by a positive whole number, such as 2, and not by "
                f"{divisor!r}: multiply out, or write // to round down"
            )
        d = literal_of(divisor).value
        return self if d == 1 else Ratio(OVER(self.numerator, d), self.denominator * d)

    def __neg__(self) -> "Ratio":
        return Ratio(t.SUBTRACT(0, self.numerator), self.denominator)

    def __eq__(self, other: object) -> Proposition:  # type: ignore[override]
        return Proposition.of(combined(t.EQUAL, self, other))

    def __ne__(self, other: object) -> Proposition:  # type: ignore[override]
        return ~(self == other)

    def __repr__(self) -> str:
        return in_words(self.numerator)

    def _not_whole(self, *_: object) -> NoReturn:
        refuse_as_whole(self)

    __mod__ = __floordiv__ = __pow__ = __rmod__ = __rfloordiv__ = __rtruediv__ = _not_whole

    @property
    def term(self) -> NoReturn:  # type: ignore[override]
        """Raise `InputError`, since whatever asks for the term needs an integer."""
        refuse_as_whole(self)


def refuse_as_whole(fraction: object) -> NoReturn:
    raise InputError(
        f"{fraction!r} is a fraction, which a formula can only add, multiply and compare, and an "
        "integer is needed here: write // in place of / to round down"
    )


def _exact(number: Any) -> Fraction:
    """The fraction that is meant. Python makes a float of n * q / 2 before a formula sees it."""
    if not isinstance(number, float):
        return Fraction(int(number.numerator), int(number.denominator))
    if isfinite(number) and abs(number) < MAX_FLOAT:
        nearest = Fraction(number).limit_denominator(MAX_FLOAT_DENOMINATOR)
        if float(nearest) == number:
            return nearest
    raise InputError(
        f"the float {number!r} may have been rounded, and a formula is exact: "
        "write it as Fraction(a, b), or multiply out"
    )
