"""Periodic sequences whose symbols are SymPy expressions, with the size of the alphabet left open.

SymPy is slow to import, so each function here imports it when it is called.
"""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from math import gcd, lcm
from typing import Any, TypeAlias, overload

from orientable.common.errors import InputError
from orientable.common.limits import alphabet_size, integer

from .galois_fields import require_residues
from .sequences import Ring, Word
from .symbol_arrays import as_list, is_list_like

Expression: TypeAlias = Any
"""A SymPy expression whose value is an integer, or a quotient by a unit."""


@dataclass(frozen=True, repr=False)
class SymbolicRing:
    """A periodic sequence of SymPy expressions, which stands for a sequence over any Z_q.

    Make one with `symbolic_ring`. It has the operators of a `Ring`, in which a constant may be an
    expression. Two are equal when their symbols are, after expansion.

    Attributes
    ----------
    symbols : tuple of SymPy expressions
        One period, with each symbol expanded.
    """

    symbols: tuple[Expression, ...]

    __array_ufunc__ = None  # so that a NumPy integer leaves the arithmetic to us

    def __post_init__(self) -> None:
        symbols = as_expressions(self.symbols, "the symbols")
        if not symbols:
            raise InputError("a periodic sequence needs at least one symbol")
        object.__setattr__(self, "symbols", symbols)

    @property
    def period(self) -> int:
        """The number of symbols as written. For some values, the least period is shorter."""
        return len(self.symbols)

    @overload
    def subs(self, values: Mapping[Any, Any], *, q: int) -> Ring: ...
    @overload
    def subs(self, values: Mapping[Any, Any]) -> "SymbolicRing": ...
    def subs(self, values: Mapping[Any, Any], *, q: int | None = None) -> "Ring | SymbolicRing":
        """Put values for the unknowns, all at once. With q, reduce the symbols to a `Ring`.

        A division, such as that by beta in a lift, is then read as multiplication by an inverse
        mod q, and an unknown that is named q takes the value q.

        Parameters
        ----------
        values : dict
            A key is a SymPy symbol or its name, or a term such as t[0]. With q, each unknown needs
            an integer. Without q, a value may be any expression, and unknowns may remain.
        q : int, optional
            The size of the alphabet.

        Returns
        -------
        Ring or SymbolicRing
            The sequence, written at the same length. It is a `Ring` over Z_q if q is given.

        Raises
        ------
        InputError
            If a value contradicts the assumptions of its symbol. With q, also if an unknown has no
            value, or if a symbol divides by a number that is no unit mod q.

        Examples
        --------
        >>> from sympy.abc import a, b
        >>> s = symbolic_ring([a - b, a / b, 0])
        >>> s.subs({a: 1, b: 2}, q=5), s.subs({a: 3 * b})
        (Ring('430', q=5), symbolic_ring([2*b, 3, 0]))
        """
        unknowns = set().union(*(symbol.free_symbols for symbol in self.symbols))
        if q is None:
            given = _substitution(values, unknowns)
            return SymbolicRing(tuple(_substituted(symbol, given) for symbol in self.symbols))
        q = alphabet_size(q)
        given = _substitution({"q": q}, unknowns) | _substitution(values, unknowns)
        for x, value in values.items():
            require_residues(value, q, f"the value of {x}")
        for x, value in given.items():
            if integer(value, f"the value of {x}") != q and str(x) == "q":
                raise InputError(f"the unknown q is given the value {value}, but q = {q}")
        return Ring([_residue(symbol, given, q) for symbol in self.symbols], q=q)

    def reverse(self) -> "SymbolicRing":
        """Return the sequence with its symbols in the opposite order."""
        return SymbolicRing(self.symbols[::-1])

    def negative(self) -> "SymbolicRing":
        """Return the sequence with every symbol negated (Definition 6.3), as `-s` does."""
        return self * -1

    def translate(self, by: Expression) -> "SymbolicRing":
        """Add one expression to every symbol, as `s + by` does."""
        return self + SymbolicRing((as_expression(by, "by"),))

    def alternating_translate(self, by: Expression) -> "SymbolicRing":
        """Add an expression at the even positions, and subtract it at the odd ones.

        If the period is odd, the result is written twice as long, unless `by` is 0.
        """
        by = as_expression(by, "by")
        return self if by == 0 else self + SymbolicRing((by, -by))

    def shift(self, by: int) -> "SymbolicRing":
        """Return the sequence whose symbol i is s_(i+by), for an integer `by`."""
        by = integer(by, "by") % len(self)
        return SymbolicRing(self.symbols[by:] + self.symbols[:by])

    def _image_under(self, morphism: Any) -> "SymbolicRing":
        return SymbolicRing(tuple(morphism.term(self.__getitem__, i) for i in range(len(self))))

    def __getitem__(self, index: int | slice) -> Any:
        if isinstance(index, slice):
            return self.symbols[index]
        return self.symbols[integer(index, "an index") % len(self)]

    def __len__(self) -> int:
        return len(self.symbols)

    def __iter__(self) -> Iterator[Expression]:
        return iter(self.symbols)

    def __neg__(self) -> "SymbolicRing":
        return self.negative()

    def __add__(self, other: object) -> "SymbolicRing":
        addend = _operand(other)
        period = lcm(len(self), len(addend))
        return SymbolicRing(tuple(self[i] + addend[i] for i in range(period)))

    def __sub__(self, other: object) -> "SymbolicRing":
        return self + -_operand(other)

    def __rsub__(self, other: object) -> "SymbolicRing":
        return _operand(other) - self

    def __mul__(self, factor: Expression) -> "SymbolicRing":
        factor = as_expression(factor, "the factor of a sequence")
        return SymbolicRing(tuple(factor * symbol for symbol in self))

    __radd__, __rmul__ = __add__, __mul__

    def __repr__(self) -> str:
        return f"symbolic_ring({self})"

    def __str__(self) -> str:
        return f"[{', '.join(map(str, self))}]"

    def _latex(self, printer: Any) -> str:
        """What `sympy.latex` gives for it."""
        symbols = r",\ ".join(map(printer._print, self))
        return rf"\left[{symbols}\right]"

    def _repr_latex_(self) -> str:
        import sympy

        return f"${sympy.latex(self)}$"


def symbolic_ring(symbols: Iterable[Expression]) -> SymbolicRing:
    """Make a periodic sequence whose symbols are SymPy expressions, with q left open.

    Use it to see what a morphism, a symmetry or a weight does to every sequence of one period at
    once. Equations between the results are true over the integers, and so in every Z_q.

    Parameters
    ----------
    symbols : list of SymPy expressions or int, or Ring
        One period, with no strings or floats. A `Ring` gives its symbols, and forgets its q.

    Returns
    -------
    SymbolicRing
        The sequence. Its method `subs` puts in numbers, and gives a `Ring`.

    Examples
    --------
    >>> from sympy.abc import a, b
    >>> s = symbolic_ring([a, b, 0])
    >>> A(s), alternating_weight(s)
    (symbolic_ring([a + b, b, a]), a - b)
    >>> s.subs({a: 1, b: -1}, q=6)
    Ring('150', q=6)
    """
    return SymbolicRing(symbols)  # type: ignore[arg-type]


def as_expression(value: Any, name: str) -> Expression:
    """The value as an expanded SymPy expression. Text is refused, since SymPy would run it."""
    import sympy

    if not isinstance(value, sympy.Basic) and hasattr(value, "__index__"):
        if getattr(value, "ndim", 0):
            raise InputError(f"{name} must be one integer or SymPy expression, not an array")
        require_residues(value, None, name)
        return sympy.Integer(integer(value, name))
    if not isinstance(value, sympy.Expr) or value.is_Matrix or value.has(sympy.Float):
        raise InputError(f"{name} must be an integer or an exact SymPy expression, not {value!r}")
    return in_normal_form(value)


def in_normal_form(expression: Expression) -> Expression:
    """Expanded, and in lowest terms if it divides by a sum, so that equal values are equal."""
    import sympy

    expression = expression.expand()
    if any(x.base.is_Add and x.exp.is_negative for x in expression.atoms(sympy.Pow)):
        return expression.cancel()
    return expression


def as_expressions(values: object, name: str) -> tuple[Expression, ...]:
    """The same for each item of a list, or each symbol of a sequence."""
    if not is_list_like(values) or isinstance(values, bytes):
        raise InputError(f"{name} must be a list of SymPy expressions or integers, not {values!r}")
    require_residues(values, None, name)
    items = enumerate(as_list(values, name))
    return tuple(as_expression(value, f"item {i} of {name}") for i, value in items)


def _operand(value: object) -> SymbolicRing:
    """What is added to a sequence: another one, or a constant."""
    if isinstance(value, Word):
        raise InputError("a sum needs two periodic sequences, and one of these is a Word")
    if isinstance(value, SymbolicRing | Ring):
        return symbolic_ring(value)
    return SymbolicRing((as_expression(value, "what is added to a sequence"),))


def _substitution(values: object, unknowns: set[Expression]) -> dict[Expression, Expression]:
    """The values as expressions, with each key that is a name replaced by what it names."""
    import sympy

    if not isinstance(values, Mapping):
        raise InputError(f"values must be a dict, such as {{a: 1, b: 2}}, not {values!r}")
    found = {}
    for key, value in values.items():
        value = as_expression(value, f"the value of {key}")
        for x in [x for x in unknowns if str(x) == key] if isinstance(key, str) else [key]:
            if isinstance(x, sympy.Symbol) and sympy.check_assumptions(value, x) is False:
                raise InputError(f"the value {value} contradicts the assumptions of {x}")
            found[x] = value
    return found


def _substituted(symbol: Expression, given: dict[Expression, Expression]) -> Expression:
    """SymPy can simplify one Mod inside another wrongly, so the outer is written with a floor."""
    import sympy

    def remainder(dividend: Expression, divisor: Expression) -> Expression:
        if dividend.xreplace(given).has(sympy.Mod):
            return dividend - divisor * sympy.floor(dividend / divisor)
        return sympy.Mod(dividend, divisor)

    return symbol.replace(sympy.Mod, remainder).xreplace(given)


def _residue(symbol: Expression, numbers: dict[Expression, Expression], q: int) -> int:
    # The two parts are evaluated apart, so that a divisor that is no unit cannot cancel unseen.
    numerator, denominator = (part.xreplace(numbers) for part in symbol.as_numer_denom())
    if missing := sorted(map(str, numerator.free_symbols | denominator.free_symbols)):
        raise InputError(f"no value is given for {', '.join(missing)}")
    if not (numerator.is_Rational and denominator.is_Rational):
        raise InputError(f"{symbol} is no integer at these values")
    above, below = numerator.p * denominator.q, numerator.q * denominator.p
    if gcd(below, q) > 1:
        raise InputError(f"{symbol} divides by {below}, which is no unit mod {q}")
    return int(above * pow(below, -1, q) % q)
