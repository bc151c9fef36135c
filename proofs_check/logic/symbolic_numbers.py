"""Symbolic integers and residues, and the arithmetic that keeps the two apart."""

from collections.abc import Callable
from math import lcm
from typing import Any, ClassVar, Self, TypeAlias, overload

from orientable.common.errors import InputError

from ..kernel import terms as t
from ..kernel.terms import Q, Term
from .ambiguity import Origin, fixed_q, refuse_as_an_integer, refuse_in_a_fraction, refuse_mixture
from .operators import GUESS, REDUCED, SIGN
from .symbolic_fractions import Ratio, combined, is_fraction, refuse_as_whole
from .symbolic_propositions import Proposition, V, Value, literal_of

_BITS = (t.literal(0), t.literal(1))  # the numbers that are below every q


def _arithmetic(op: t.Operator, *, swapped: bool = False) -> Callable[[Any, Any], Any]:
    """The method for +, - or *, whose result is a residue if either operand is one."""

    def method(self: "Number", other: "NumberLike") -> Any:
        if op is t.MULTIPLY and getattr(other, "sort", None) in ("Periodic", "Word"):
            return NotImplemented  # the sequence knows its multiples
        if is_fraction(other):
            return combined(op, other, self) if swapped else combined(op, self, other)
        left, right = (_number(other), self) if swapped else (self, _number(other))
        term = op(left.term, right.term)
        if not isinstance(left, Residue) and not isinstance(right, Residue):
            return Integer(term)
        if op is t.MULTIPLY:
            return Residue(term, _origin(left, right, is_foreign=_is_made_with_q))
        origin = _origin(left, right)
        if fixed_q() and op is t.ADD and swapped and left.term is t.literal(0):
            # This is Python's `sum`, which in a test of plain words would not be reduced.
            return Residue(term, Origin(origin.residues, (left.term,)), position=right._position)
        if origin.integers and len(origin.residues) == 1 and left._position and right._position:
            return Residue(term, origin, position=op(left._position, right._position))
        return Residue(term, origin)

    return method


def _division(
    op: t.Operator, *, swapped: bool = False
) -> Callable[["Number", "NumberLike"], "Integer"]:
    """The method for % or //."""

    def method(self: "Number", other: "NumberLike") -> "Integer":
        left, right = (_number(other), self) if swapped else (self, _number(other))
        if op is t.REMAINDER and divides_q(right):
            return Integer(op(left.term, right.term))
        use = "used in a quotient or a remainder"
        return Integer(op(as_integer(left, use), as_integer(right, use)))

    return method


def _comparison(
    op: t.Operator, *, swapped: bool = False
) -> Callable[["Number", "NumberLike"], Proposition]:
    """The method for < or <=, or with `swapped`, for > or >=."""

    def method(self: "Number", other: "NumberLike") -> Proposition:
        if is_fraction(other):
            return Proposition.of(combined(op, *((other, self) if swapped else (self, other))))
        left, right = (_number(other), self) if swapped else (self, _number(other))
        use = "compared by size"
        return Proposition(op(as_integer(left, use), as_integer(right, use)))

    return method


class Number(Value):
    """A symbolic integer or residue, with the arithmetic that the two share."""

    sort = "Int"

    __add__: ClassVar = _arithmetic(t.ADD)
    __radd__: ClassVar = _arithmetic(t.ADD, swapped=True)
    __sub__: ClassVar = _arithmetic(t.SUBTRACT)
    __rsub__: ClassVar = _arithmetic(t.SUBTRACT, swapped=True)
    __mul__: ClassVar = _arithmetic(t.MULTIPLY)
    __rmul__: ClassVar = _arithmetic(t.MULTIPLY, swapped=True)
    __mod__, __rmod__ = _division(t.REMAINDER), _division(t.REMAINDER, swapped=True)
    __floordiv__ = _division(t.QUOTIENT)
    __rfloordiv__ = _division(t.QUOTIENT, swapped=True)
    __lt__, __gt__ = _comparison(t.LESS), _comparison(t.LESS, swapped=True)
    __le__, __ge__ = _comparison(t.AT_MOST), _comparison(t.AT_MOST, swapped=True)

    __and__ = __rand__ = __or__ = __ror__ = __hash__ = Value._unknown

    def __abs__(self) -> "Integer":
        x = Integer.of(self)
        return if_else(x >= 0, x, -x)

    def __truediv__(self, divisor: int) -> Ratio:
        return Ratio.of(self, t.QUOTIENT) / divisor

    def __rtruediv__(self, other: Any) -> Ratio:
        return Ratio.of(other) / self

    def _as_numerator(self, op: t.Operator) -> Term:
        if isinstance(self, Residue) and op in (t.QUOTIENT, t.EQUAL):
            refuse_in_a_fraction(self.term)
        return as_integer(self, "joined with a fraction")

    def __rpow__(self, base: int) -> "Integer":
        if Integer.of(base).term is t.literal(-1):
            return sign(as_position(self))
        return Integer.of(base) ** self

    def __eq__(self, other: object) -> Proposition:  # type: ignore[override]
        if is_fraction(other):
            return Proposition.of(combined(t.EQUAL, self, other))
        other = _number(other)
        if not isinstance(self, Residue) and not isinstance(other, Residue):
            return Proposition(t.EQUAL(self.term, other.term))
        equation, origin = t.CONGRUENT(self.term, other.term), _origin(self, other)
        # Two numbers from 0 to q - 1 are equal exactly when they are congruent.
        if origin.integers and not (_is_below_q(self) and _is_below_q(other)):
            refuse_mixture(equation, origin)
        return Proposition(equation)

    def __ne__(self, other: object) -> Proposition:  # type: ignore[override]
        return ~(self == other)

    def _power(self, exponent: "NumberLike") -> Term:
        times = as_position(exponent).term
        if times.op is t.LITERAL and times.value < 0:
            raise InputError("an exponent cannot be negative: for a unit, write inverse(a)")
        return t.POWER(self.term, times)

    @property
    def _position(self) -> Term | None:
        """The integer that this number means as a position, unless it could mean two."""
        return self.term

    @property
    def free_symbols(self) -> bool:
        """Always True, which tells `D_beta` that this number is symbolic, as a SymPy symbol is."""
        return True


class Integer(Number):
    """A symbolic integer, such as a position, a length or a period.

    A parameter of a theorem that is annotated with `Integer`, or with `int`, ranges over all the
    integers, the negative ones included. Do not call the class: use `Integer.of` for a constant.

    Integers have ``+``, ``-``, ``*``, ``//``, ``%`` and ``**``, and mix with Python's integers.
    The six comparisons each give a `Proposition`. As in Python, ``//`` rounds down, while ``x / 2``
    is an exact fraction, whose divisor must be a positive number. The hypotheses must keep a
    divisor from being 0, and an exponent from being negative, except in ``(-1) ** i``. An integer
    may multiply a `Residue`. To add it to one, or to equate the two, first convert one of them
    with `Residue.of` or `Integer.of`.
    """

    # The types of the methods of `Number`. If the other operand is a residue, none of these fits,
    # and a type checker turns to the reflected method of `Residue`.
    __add__: ClassVar[Callable[[Self, "IntegerLike"], "Integer"]]
    __radd__: ClassVar[Callable[[Self, "IntegerLike"], "Integer"]]
    __sub__: ClassVar[Callable[[Self, "IntegerLike"], "Integer"]]
    __rsub__: ClassVar[Callable[[Self, "IntegerLike"], "Integer"]]
    __mul__: ClassVar[Callable[[Self, "IntegerLike"], "Integer"]]
    __rmul__: ClassVar[Callable[[Self, "IntegerLike"], "Integer"]]

    def __neg__(self) -> "Integer":
        return 0 - self

    def __pow__(self, exponent: "NumberLike") -> "Integer":
        return Integer(self._power(exponent))

    @classmethod
    def of(cls, value: "NumberLike") -> Self:
        """Convert a Python integer or a symbolic number to a symbolic integer.

        A symbol, or a variable in Z_q, becomes its value from 0 to q - 1. A computed residue, such
        as a sum, is refused: convert each of its parts, or reduce it with ``% q``.
        """
        return cls(as_integer(value, "taken as an integer"))


class Order(Integer):
    """A symbolic integer n >= 1, such as the order (the window length) of a sequence.

    A parameter of a theorem that is annotated with `Order` ranges over 1, 2, 3, and so on. It has
    the operators of an `Integer`, and the result of arithmetic on it is a plain `Integer`.
    """


class Modulus(Integer):
    """The size q >= 2 of the alphabet Z_q, as a symbolic integer.

    Every theorem is claimed for all q >= 2, and all its sequences and residues share that q.
    Annotate a parameter with `Modulus` when the formula needs to mention q. A theorem can have
    only one such parameter, and a parameter that is named q must be a `Modulus`. It has the
    operators of an `Integer`.
    """


class Residue(Number):
    """A symbolic element of Z_q, such as a symbol of a sequence or a weight.

    A parameter of a theorem that is annotated with `Residue` ranges over Z_q. Do not call the
    class: use `Residue.of` for a constant.

    The operators ``+``, ``-``, ``*``, ``**``, ``==`` and ``!=`` work in Z_q. An integer may
    multiply a residue, and a number such as ``-1`` may stand for one.

    A symbol, or a variable in Z_q, may also be compared by size, divided, or used as a position. It
    then stands for its value from 0 to q - 1. A *computed* residue, such as a sum or a weight,
    could be meant with or without reduction mod q, and so is refused in those places. Write
    ``(a + b) % q`` for the one meaning, and ``Integer.of(a) + Integer.of(b)`` for the other.

    Examples
    --------
    >>> @theorem()
    ... def negatives(q: Modulus, a: Residue, b: Residue):
    ...     return implies((a + b == 0) & (a > 0), Integer.of(a) + Integer.of(b) == q)
    >>> negatives.check()
    <Result negatives: proved>
    """

    __add__: ClassVar[Callable[[Self, "NumberLike"], "Residue"]]
    __radd__: ClassVar[Callable[[Self, "NumberLike"], "Residue"]]
    __sub__: ClassVar[Callable[[Self, "NumberLike"], "Residue"]]
    __rsub__: ClassVar[Callable[[Self, "NumberLike"], "Residue"]]
    __mul__: ClassVar[Callable[[Self, "NumberLike"], "Residue"]]
    __rmul__: ClassVar[Callable[[Self, "NumberLike"], "Residue"]]

    def __init__(
        self, term: Term, origin: Origin | None = None, position: Term | None = None
    ) -> None:
        self.term, self._origin, self._as_position = term, origin, position

    def __neg__(self) -> "Residue":
        return 0 - self

    def __pow__(self, exponent: "NumberLike") -> "Residue":
        return Residue(self._power(exponent), _origin(self))

    @classmethod
    def of(cls, value: "NumberLike") -> Self:
        """Convert a Python integer or a symbolic number to its residue mod q."""
        term = _number(value).term
        return cls(REDUCED(term) if term.op is t.LITERAL and term.value > 1 else term)

    @property
    def _position(self) -> Term | None:
        return self._as_position if self._origin else self.argument

    @property
    def argument(self) -> Term:
        """The prover's internal term for this residue, reduced to the range from 0 to q - 1."""
        return self.term if self.term.op is REDUCED else REDUCED(self.term)


class Unit(Residue):
    """A symbolic element of Z_q that has a multiplicative inverse, such as the beta of D_beta.

    A parameter of a theorem that is annotated with `Unit` ranges over the residues that are coprime
    to q. It has the operators of a `Residue`, and the result of arithmetic on it is a plain
    `Residue`.
    """


IntegerLike: TypeAlias = Integer | int
NumberLike: TypeAlias = Number | int


def _number(value: object) -> Number:
    if is_fraction(value):
        refuse_as_whole(value)
    return value if isinstance(value, Number) else Integer(literal_of(value))


def _is_constant(integer: Term) -> bool:
    """Whether the integer is written as a number, or as a choice among numbers."""
    is_choice = integer.op is t.IF and all(map(_is_constant, integer.args[1:]))
    return is_choice or integer.op is t.LITERAL


def _is_made_with_q(factor: Term) -> bool:
    """Whether the factor is q, or a sum, product or power with q in it, as in a word's code."""
    if factor.op in (t.ADD, t.SUBTRACT, t.MULTIPLY):
        return any(map(_is_made_with_q, factor.args))
    return _is_made_with_q(factor.args[0]) if factor.op is t.POWER else factor is Q


def divides_q(modulus: object) -> bool:
    """Whether it is q, or plainly divides q. Modulo that, reducing mod q changes nothing."""
    if not isinstance(modulus, Integer):
        return False
    term, q = modulus.term, fixed_q()
    if q and term.op is t.LITERAL:
        return bool(term.value > 0 and q % term.value == 0)
    return term is Q or (term.op is t.GCD and any(divides_q(Integer(x)) for x in term.args))


def _is_below_q(number: Number) -> bool:
    """Whether the number lies from 0 to q - 1, however it is read."""
    if isinstance(number, Residue):
        return number._origin is None
    op, args = number.term.op, number.term.args
    return op is REDUCED or (op is t.REMAINDER and args[1] is Q)


def _origin(
    *operands: Number, is_foreign: Callable[[Term], bool] = lambda x: not _is_constant(x)
) -> Origin:
    """The origin of a residue made from these operands. A foreign integer counts as mixed in."""
    origins = [x._origin or Origin((x.term,)) for x in operands if isinstance(x, Residue)]
    foreign = [x.term for x in operands if isinstance(x, Integer) and is_foreign(x.term)]
    residues = (x for origin in origins for x in origin.residues)
    integers = (x for origin in origins for x in origin.integers)
    return Origin(tuple(residues), (*integers, *foreign))


def computed(term: Term) -> Residue:
    """A residue, such as a weight, that is worked out from others which are not in sight."""
    return Residue(term, Origin((term,)))


def is_computed(value: Value) -> bool:
    return isinstance(value, Residue) and value._origin is not None


def unmixed(value: V) -> V:
    """The value, which is refused if it mixes residues with integers."""
    if isinstance(value, Residue) and value._origin and value._origin.integers:
        refuse_mixture(value.term, value._origin)
    return value


def as_integer(value: NumberLike, use: str) -> Term:
    """The integer that a number stands for. A computed residue is refused for this `use`."""
    number = _number(value)
    if isinstance(number, Residue) and number._origin:
        refuse_as_an_integer(number.term, number._origin, use)
    return number.argument


def as_position(value: NumberLike) -> Integer:
    """An index, a shift, a length or an exponent. There, a sum such as i + s[0] is an integer."""
    use = "used as a position, a length or an exponent"
    return Integer(_number(value)._position or as_integer(value, use))


def usually(test: Proposition, one: IntegerLike, other: IntegerLike) -> Integer:
    """`one` if the test is true, and `other` if not. Only a statement considers `other`."""
    return Integer(GUESS(test.term, Integer.of(one).term, Integer.of(other).term))


def plain_kind(value: object) -> type[Value]:
    """Its class, less what only a parameter can promise, such as being a unit."""
    if isinstance(value, Value) and not isinstance(value, Number):
        return type(value)
    return Residue if isinstance(value, Residue) else Integer


@overload
def if_else(test: Proposition, one: IntegerLike, other: IntegerLike) -> Integer: ...
@overload
def if_else(test: Proposition, one: Residue, other: NumberLike) -> Residue: ...
@overload
def if_else(test: Proposition, one: NumberLike, other: Residue) -> Residue: ...
@overload
def if_else(test: Proposition, one: Ratio, other: NumberLike) -> Ratio: ...
@overload
def if_else(test: Proposition, one: NumberLike, other: Ratio) -> Ratio: ...
@overload
def if_else(test: Proposition, one: V, other: V) -> V: ...
def if_else(test: Proposition, one: Any, other: Any) -> Any:
    """Return `one` if the test is true, and `other` if not.

    They are two numbers, or two symbolic values of the same class. For numbers, the result is a
    fraction if either of them is one, or else a `Residue` if either is one, or else an `Integer`.
    """
    if is_fraction(one) or is_fraction(other):
        x, y = Ratio.of(one), Ratio.of(other)
        d = lcm(x.denominator, y.denominator)
        return Ratio(t.IF(Proposition.of(test).term, x._over(d), y._over(d)), d)
    kind = Residue if isinstance(other, Residue) else plain_kind(one)
    term = t.IF(Proposition.of(test).term, kind.of(one).term, kind.of(other).term)
    if kind is not Residue:
        return kind(term)
    branches = _number(one), _number(other)
    if all(_is_below_q(x) or x.term in _BITS for x in branches):
        return Residue(term)
    return Residue(term, _origin(*branches))


def sign(i: IntegerLike) -> Integer:
    """(-1)^i, for any integer i."""
    return Integer(SIGN(Integer.of(i).term))
