"""Guessing a formula from a table of values, and saying how well the guess is confirmed."""

from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction
from itertools import islice
from math import lcm
from numbers import Rational
from typing import Any

from orientable.common.errors import InputError, LimitError, NotFoundError
from orientable.common.limits import all_digits, in_brief, integer
from orientable.common.messages import counted

from .fitting import LEAST_SPARE, ClosedForm, Piece, Polynomial, Recurrence, Table, fit

MAX_VALUES = 500
MAX_DIGITS = 10_000  # of a value's numerator or denominator
MAX_KEY = 10**18


@dataclass(frozen=True, repr=False, eq=False)
class Guess:
    """A formula that fits some values, and is not proved. `guess_formula` returns this.

    Call it for the value at any k, as an `int` or a `Fraction`. Where it says nothing, the call
    raises `InputError` with the cause. `str` states the guess in a sentence. `sympy.sympify` gives
    a closed form as an expression and a recurrence as an `Eq` in a(k), in both cases without the
    range in which it holds.

    Attributes
    ----------
    variable : str
        The name of the variable.
    start : int
        The least key from which the formula gives every value. The values at earlier keys are
        exceptions, which a call returns as they were given.
    spare : int
        How many values other than 0 confirmed the formula, beyond those that determined it.
    """

    variable: str
    start: int
    spare: int
    _formula: ClosedForm | Recurrence
    _table: Table

    def __call__(self, k: int) -> int | Fraction:
        """Return the value that is guessed at k."""
        k = integer(k, self.variable)
        if k not in self._table:
            modulus, residues = self._classes
            nothing = f"the guess says nothing at {self.variable} = {in_brief(k)}"
            if k < self.start and self._has_exceptions:
                raise InputError(f"{nothing}, since it holds only from {self.start} on")
            if k % modulus not in residues:
                absent = self._congruence([k % modulus])
                raise InputError(f"{nothing}, since it was fitted on no value for {absent}")
        value = self._table[k] if k in self._table else self._formula(k)
        return value.numerator if value.denominator == 1 else value

    def __str__(self) -> str:
        with all_digits():
            return (
                f"The guess is that {self._statement()}.\n"
                f"It was fitted on {self.start} <= {self.variable} <= {max(self._table)}, "
                f"and {self.spare} spare values confirmed it."
            )

    def __repr__(self) -> str:
        return f"<{self}>".replace("\n", " ")

    def _repr_markdown_(self) -> str:
        import sympy

        sentence = str(self).replace("*", r"\*").replace("_", r"\_")
        return f"{sentence}\n\n$${sympy.latex(self)}$$"

    def _latex(self, printer: Any) -> str:
        """What `sympy.latex` calls."""
        with all_digits():
            return str(printer._print(self._sympy_()))

    def _sympy_(self) -> Any:
        import sympy

        k = sympy.Symbol(self.variable)
        if isinstance(self._formula, Recurrence):
            return sympy.Eq(*self._sides(self._formula), evaluate=False)
        cases = self._cases(self._formula)
        if len(cases) == 1:
            return next(iter(cases))
        residue = sympy.Mod(k, self._formula.modulus)
        return sympy.Piecewise(
            *((case, sympy.Or(*(sympy.Eq(residue, r) for r in rs))) for case, rs in cases.items())
        )

    @property
    def _name(self) -> str:
        return "f" if self.variable == "a" else "a"

    @property
    def _has_exceptions(self) -> bool:
        return self.start > min(self._table)

    @property
    def _classes(self) -> tuple[int, list[int]]:
        """A modulus, and the residues of which the guess speaks."""
        if isinstance(self._formula, Recurrence):
            return self._formula.step, [self.start % self._formula.step]
        return self._formula.modulus, sorted(self._formula.pieces)

    def _congruence(self, residues: list[int]) -> str:
        modulus, _ = self._classes
        if modulus == 2:
            return f"{'odd' if residues[0] else 'even'} {self.variable}"
        return f"{self.variable} = {' or '.join(map(str, residues))} mod {modulus}"

    def _where(self, residues: list[int], least: int | None) -> str:
        """Such as " for odd k with k >= 3", or nothing if every k is meant."""
        conditions = [self._congruence(residues)] if len(residues) < self._classes[0] else []
        conditions += [] if least is None else [f"{self.variable} >= {least}"]
        return f" for {' with '.join(conditions)}" if conditions else ""

    def _statement(self) -> str:
        """The equations of the guess, each with the values of k for which it is meant."""
        formula = self._formula
        if isinstance(formula, Recurrence):
            left, right = self._sides(formula)
            where = self._where(self._classes[1], max(formula.initial) + formula.step)
            initial = ", ".join(f"{self._name}({k}) = {v}" for k, v in formula.initial.items())
            return f"{left} = {right}{where}, with {initial}"
        least = self.start if self._has_exceptions else None
        return "; ".join(
            f"{self._name}({self.variable}) = {case}{self._where(residues, least)}"
            for case, residues in self._cases(formula).items()
        )

    def _cases(self, formula: ClosedForm) -> dict[Any, list[int]]:
        """Each distinct expression, with the residues at which it applies."""
        cases: dict[Any, list[int]] = {}
        for residue, piece in sorted(formula.pieces.items()):
            cases.setdefault(_expression(piece, self.variable), []).append(residue)
        return cases

    def _sides(self, recurrence: Recurrence) -> tuple[Any, Any]:
        """The recurrence with a(k) alone on the left, and with coprime integers in it."""
        import sympy

        k, a = sympy.Symbol(self.variable), sympy.Function(self._name)
        numbers = [c for p in recurrence.polynomials for c in p if c]
        scale = lcm(*(c.denominator for c in numbers))  # one of them is 1, so no factor is left
        if [c for c in recurrence.polynomials[0] if c][-1] < 0:
            scale = -scale
        left, *right = (
            sympy.factor(_in_sympy(p, k) * (-scale if i else scale)) * a(k - i * recurrence.step)
            for i, p in enumerate(recurrence.polynomials)
        )
        return left, sympy.Add(*right)


def guess_formula(values: Mapping[int, int | Fraction], *, variable: str = "k") -> Guess:
    """Guess a formula a(k) from some of its values.

    The formula may be a polynomial that depends on k modulo a number up to 12, a sum of terms
    P(k) b^k that may depend on such a residue too, or a linear recurrence with polynomial
    coefficients. It need not fit the first few values, and then says from which k it holds.

    Parameters
    ----------
    values : mapping
        At most 500 integers k, each with a(k) as an integer or a fraction. For a polynomial the
        keys may be any. Otherwise most of them must be evenly spaced.
    variable : str, default "k"
        The name of the variable, for printing and for SymPy.

    Returns
    -------
    Guess
        The formula, which can be called, printed or given to SymPy. It is not proved.

    Raises
    ------
    NotFoundError
        If no formula is confirmed.
    InputError
        If `values` is not a mapping of integers to exact numbers.

    Notes
    -----
    A value is spare if it was not needed to determine the formula. There must be three spare values
    other than 0, and one more for each exceptional first value, not counting leading zeros. Small
    values can agree by luck, so the product of ``|a(k)|`` + 1 over them must reach 1000, unless one
    polynomial fits every value. The polynomial of each residue class needs its own spare value.

    Examples
    --------
    >>> guess = guess_formula({q: q**2 * ((q - 1) // 2) for q in range(3, 17, 2)}, variable="q")
    >>> print(guess)
    The guess is that a(q) = q**3/2 - q**2/2 for odd q.
    It was fitted on 3 <= q <= 15, and 3 spare values confirmed it.
    >>> guess(101)
    510050
    >>> import sympy
    >>> sympy.sympify(guess_formula(dict(enumerate([1, 1, 2, 5, 14, 42, 132, 429]))))
    Eq((k + 1)*a(k), 2*(2*k - 1)*a(k - 1))
    """
    if not isinstance(variable, str) or not variable.isidentifier():
        raise InputError(f"variable must be a name such as 'q', not {variable!r}")
    table = _as_table(values)
    if not any(table.values()):
        raise NotFoundError("every value is 0, and zeros confirm no formula")
    found = fit(table)
    if found is None:
        raise NotFoundError(
            "no polynomial, sum of exponentials or recurrence fits the "
            f"{counted(len(table), 'value')} with enough left over to confirm it: that takes "
            f"{LEAST_SPARE} spare values other than 0, and more if they are small or if the first "
            "values are exceptions"
        )
    return Guess(variable, found.start, found.spare, found.formula, table)


def _as_table(values: Any) -> Table:
    """The user's mapping with Python's integers and fractions, in order of its keys."""
    if not hasattr(values, "items"):
        raise InputError(
            "values must be a mapping from k to the value at k, not of type "
            f"{type(values).__name__}: for a list, write dict(enumerate(values, start=first_k))"
        )
    items = list(islice(values.items(), MAX_VALUES + 1))
    if not items:
        raise InputError("there are no values to guess from")
    if len(items) > MAX_VALUES:
        raise LimitError(f"the number of values is past the limit of {MAX_VALUES}")
    table, too_long = {}, 10**MAX_DIGITS
    for key, value in items:
        k = integer(key, "each key")
        if abs(k) > MAX_KEY:
            raise LimitError(f"the key {in_brief(k)} is past the limit of 10^18")
        if k in table:
            raise InputError(f"the key {k} is given twice")
        if isinstance(value, bool) or not isinstance(value, Rational):
            raise InputError(
                f"the value at {k} must be exact, an integer or a Fraction, "
                f"not of type {type(value).__name__}"
            )
        table[k] = Fraction(int(value.numerator), int(value.denominator))
        if max(abs(table[k].numerator), table[k].denominator) >= too_long:
            raise LimitError(f"the value at {k} is past the limit of {MAX_DIGITS:,} digits")
    return dict(sorted(table.items()))


def _in_sympy(polynomial: Polynomial, k: Any) -> Any:
    import sympy

    return sympy.Add(*(sympy.Rational(c) * k**j for j, c in enumerate(polynomial)))


def _expression(piece: Piece, variable: str) -> Any:
    """The piece in SymPy, with 9^(k/2) written as 3^k."""
    import sympy

    k, terms = sympy.Symbol(variable), []
    for base, polynomial in piece.terms.items():
        top, top_is_exact = sympy.integer_nthroot(abs(base.numerator), piece.modulus)
        bottom, bottom_is_exact = sympy.integer_nthroot(base.denominator, piece.modulus)
        has_root = top_is_exact and bottom_is_exact and (base > 0 or piece.modulus % 2 == 1)
        if has_root and 0 <= piece.origin < piece.modulus:
            root = sympy.Rational(top if base > 0 else -top, bottom)
            terms.append(_in_sympy(polynomial, k) / root**piece.origin * root**k)
        else:
            power = sympy.Rational(base) ** ((k - piece.origin) / piece.modulus)
            terms.append(_in_sympy(polynomial, k) * power)
    return sympy.Add(*terms)
