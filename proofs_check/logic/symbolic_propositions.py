"""Symbolic propositions, and the base class of every symbolic value, which wraps one term."""

import operator
from dataclasses import dataclass
from typing import Any, ClassVar, NoReturn, Self, TypeVar

from orientable.algebra.galois_fields import field_order
from orientable.algebra.sequences import Symbols
from orientable.common.errors import InputError

from ..kernel import terms as t
from ..kernel.terms import Term
from .formula_printing import in_words

V = TypeVar("V", bound="Value")


class Value:
    """An unknown value in a formula, which is the base of all the symbolic classes.

    Python cannot branch on such a value, since only one branch would be proved.
    """

    sort: ClassVar[t.Sort]
    __array_ufunc__ = None  # so that a NumPy integer leaves the arithmetic to us
    _op_priority = 100  # and so does a SymPy integer

    def __init__(self, term: Term) -> None:
        self.term = term

    @classmethod
    def of(cls, value: Any) -> Self:
        """Return a symbolic value as an instance of this class, after checking that it is one."""
        if not isinstance(value, Value) or value.sort != cls.sort:
            hint = _hint(value, cls.sort)
            raise InputError(f"expected a symbolic {cls.__name__}, not {_described(value)}{hint}")
        return cls(value.term)

    @property
    def argument(self) -> Term:
        """The prover's internal term for this value, when it is passed to a defined notion."""
        return self.term

    def _as_numerator(self, op: t.Operator) -> Term:
        """The integer that the value stands for, where `op` joins it to a fraction."""
        raise InputError(f"expected a number, not {_described(self)}")

    def _unknown(self, *_: object) -> NoReturn:
        raise InputError(
            "a formula cannot branch on, count with or loop over a symbolic value: write &, |, ~, "
            "implies, if_else, forall, exists, total and count, put brackets round each "
            "comparison, as in (a <= x) & (x <= b), and for len write period(s) or u.length"
        )

    __bool__ = __index__ = __len__ = __iter__ = __contains__ = __hash__ = _unknown
    _sympy_ = _unknown

    def __repr__(self) -> str:
        return in_words(self.term)


class Proposition(Value):
    """A formula, which is true or false once its variables have values.

    The function under `@theorem()` must return a proposition. You get one by comparing symbolic
    values, as in ``s[i] == 0``, or from a function such as `valid`, and not by calling the class.

    Propositions have the operators ``&`` (and), ``|`` (or), ``~`` (not), ``==`` (if and only if)
    and ``!=`` (exactly one of the two). Put brackets round each comparison, because ``&`` and
    ``|`` bind more tightly than ``==`` and ``<``. Python's ``and``, ``or``, ``not``, ``if`` and
    ``a < b < c`` need a truth value at once, so they raise `InputError`.

    See Also
    --------
    implies, forall, exists, if_else

    Examples
    --------
    >>> @theorem()
    ... def both_zero(a: Residue, b: Residue):
    ...     return ((a == 0) & (b == 0)) == ((a == b) & (a == 0))
    >>> both_zero.check()
    <Result both_zero: proved>
    """

    sort = "Bool"

    def __and__(self, other: "Proposition") -> "Proposition":
        return all_of(self, other)

    def __or__(self, other: "Proposition") -> "Proposition":
        return any_of(self, other)

    __rand__, __ror__ = __and__, __or__

    def __invert__(self) -> "Proposition":
        return Proposition(self.term.args[0] if self.term.op is t.NOT else ~self.term)

    def __eq__(self, other: object) -> "Proposition":  # type: ignore[override]
        return Proposition(t.IFF(self.term, Proposition.of(other).term))

    def __ne__(self, other: object) -> "Proposition":  # type: ignore[override]
        return ~(self == other)

    @property
    def sides(self) -> tuple["Proposition", "Proposition"]:
        """The two formulas that an `implies` or an "if and only if" joins, from left to right.

        For any other formula, reading this property raises `InputError`.
        """
        if self.term.op not in (t.IMPLIES, t.IFF):
            raise InputError("only an implication or an equivalence has sides")
        return Proposition(self.term.args[0]), Proposition(self.term.args[1])

    def at(self, *values: Value | int) -> "Instance":
        """Make a hint for a written proof, which names values for the quantified variables.

        For a `forall` that is already known, the values say which case of it to use. For an
        `exists` that is to be shown, they are the witnesses. Give them in the order in which the
        formula binds the variables.

        Examples
        --------
        >>> @theorem()
        ... def returns(s: Periodic):
        ...     return exists(lambda i: (i > 0) & (s[i] == s[0]))
        >>> @returns.prove
        ... def _(p, s):
        ...     p.have(p.goal, p.goal.at(period(s)))
        >>> returns.check()
        <Result returns: proved>
        """
        terms = (x.argument if isinstance(x, Value) else literal_of(x) for x in values)
        return Instance(self.term, tuple(terms))


@dataclass(frozen=True)
class Instance:
    """A hint for a written proof: a quantified formula, with values to try for its variables.

    `Proposition.at` returns one, and the steps of an `Argument` accept it. A hint only guides the
    search for a proof, and assumes nothing.
    """

    formula: Term
    values: tuple[Term, ...]


def all_of(*formulas: Proposition) -> Proposition:
    return _joined(t.AND, formulas)


def any_of(*formulas: Proposition) -> Proposition:
    return _joined(t.OR, formulas)


def _joined(op: t.Operator, formulas: tuple[Proposition, ...]) -> Proposition:
    """The formulas joined by one "and" or "or", with nested uses of that connective flattened."""
    terms = [Proposition.of(formula).term for formula in formulas]
    flat = [part for term in terms for part in (term.args if term.op is op else [term])]
    return Proposition(flat[0] if len(flat) == 1 else op(*flat))


def literal_of(value: Any) -> Term:
    """The term for an integer of Python, NumPy or SymPy."""
    if isinstance(value, bool | Value) or not hasattr(value, "__index__"):
        raise InputError(f"expected an integer or a residue, not {_described(value)}")
    if size := field_order(value):
        raise InputError(f"a formula is about Z_q, and cannot hold an element of GF({size})")
    return t.literal(operator.index(value))


def _hint(value: object, wanted: t.Sort) -> str:
    """How to write what was probably meant."""
    if isinstance(value, bool):
        return "; a Python comparison has already decided it, so compare symbolic values"
    if wanted == "Word" and isinstance(value, Symbols | str | tuple | list):
        return "; a formula writes the word 01 as concatenate(0, 1)"
    if wanted == "Periodic" and getattr(value, "sort", None) == "Word":
        return "; to repeat a word u for ever, write ring(lambda i: u[i], length=u.length)"
    return ""


def _described(value: object) -> str:
    return f"the {type(value).__name__} {value!r}"
