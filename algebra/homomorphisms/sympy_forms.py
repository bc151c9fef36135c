"""A linear morphism in SymPy: images and lifts of unknown symbols, and sequences as polynomials."""

from collections.abc import Callable, Iterable, Sequence
from itertools import pairwise
from math import gcd
from typing import Any, TypeAlias

import numpy as np

from orientable.common.errors import HypothesisError, InputError
from orientable.common.limits import alphabet_size, integer
from orientable.common.messages import counted

from ..galois_fields import require_residues
from ..sequences import Symbols, Word, as_sequence, holds_a_sequence
from ..symbol_arrays import as_list, as_symbols, in_memory, text_of
from ..symbolic_rings import (
    Expression,
    SymbolicRing,
    as_expression,
    as_expressions,
    in_normal_form,
    symbolic_ring,
)
from .factors import Composite, expanded, named_powers
from .polynomial_arguments import (
    degree_as_written,
    is_sympy_expression,
    modulus_of,
    read_polynomial,
    require_modulus,
)

MAX_LENGTH = 10_000  # of a lift that is worked out symbol by symbol
MAX_PERIOD = 2**24  # of a sequence as a polynomial, in which SymPy stores every coefficient

Expressions: TypeAlias = tuple[Expression, ...]


class SympyForms(Composite):
    """The methods of `Morphism` that work in SymPy, where a coefficient may be a symbol."""

    def term(self, t: Callable[[Expression], Expression], i: Expression) -> Expression:
        """Return c_0 t(i) + ... + c_d t(i + d), for a function t, such as a `sympy.Function`."""
        return sum(c * t(i + j) for j, c in enumerate(self.coefficients))

    def symbolic(self, word: Iterable[Expression]) -> Expressions:
        """Apply the morphism to a word of SymPy expressions, without reducing mod any q.

        >>> from sympy.abc import beta, x, y
        >>> D_beta(beta).symbolic([x, y])
        (-beta*x + beta*y,)
        """
        if q := modulus_of(word, "the word"):
            require_modulus(self._modulus, q)
        t = _symbols_or_expressions(word, "the word")
        return tuple(self.term(t.__getitem__, i) for i in range(self._image_length(len(t))))

    def symbolic_lift(
        self, s: Iterable[Expression], start: Iterable[Expression], *, length: int | None = None
    ) -> Expressions:
        """Give the first symbols of a lift of a periodic sequence s, as SymPy expressions.

        The lift is the sequence t that begins with the d symbols of `start`, and that the morphism
        sends to s. Each later symbol is found by dividing by the last coefficient, so the result is
        true in each Z_q in which that is a unit. By default `length` is the period of s plus d.

        >>> from sympy.abc import a, b, beta
        >>> D_beta(beta).symbolic_lift(symbolic_ring([a, b]), [0])
        (0, a/beta, a/beta + b/beta)
        """
        s, t = self._lift_arguments(s, start)
        length = len(s) + len(t) if length is None else length
        length = integer(length, "length", least=0, limit=MAX_LENGTH)
        return self._extended(s, t, length)[:length]

    def closing_condition(
        self, s: Iterable[Expression], start: Iterable[Expression], *, turns: Expression = 1
    ) -> Expressions:
        """Give the expressions that vanish mod q exactly when a lift closes after so many turns.

        A turn is one period m of s, as it is written. After k turns, the lift t that begins with
        `start` has reached the word t_(km), ..., t_(km+d-1). The result is that word minus `start`.
        For D_beta it is k w / beta, where w is the weight of s, as in Theorem 3.5.

        Parameters
        ----------
        s : SymbolicRing, Ring or list
            The periodic sequence to lift.
        start : list of SymPy expressions or int
            The first d symbols of the lift, where d is the `degree`.
        turns : int or SymPy expression, default 1
            The number k >= 0 of turns. It may be an unknown wherever the result is a polynomial in
            k. That is so for D_beta and its powers, and for A if m is even.

        Returns
        -------
        tuple
            The d expressions. A division in them is by the last coefficient, which must be a unit
            mod q. `symbolic_ring(result).subs(values, q=q)` evaluates them in Z_q.

        Raises
        ------
        InputError
            If `start` does not have d symbols, or if `turns` is an unknown in which the result is
            no polynomial.
        HypothesisError
            If the last coefficient is 0, or if s is a `Ring` over whose q it is no unit.
        LimitError
            If the result is no polynomial in k, and km symbols are too many to work out.

        Examples
        --------
        >>> from sympy.abc import a, b, c, k, x
        >>> s = symbolic_ring([a, b, c])
        >>> D.closing_condition(s, [x], turns=k)
        (a*k + b*k + c*k,)

        When the period is odd, every lift by A closes after two turns (Theorem 6.13).

        >>> A.closing_condition(s, [x]), A.closing_condition(s, [x], turns=2)
        ((a - b + c - 2*x,), (0,))
        """
        s, t = self._lift_arguments(s, start)
        turns = as_expression(turns, "turns")
        is_known = not turns.free_symbols
        if is_known:
            turns = integer(turns, "turns", least=0)
        gap = self._gap_by_differences(s, t, turns)
        if gap is not None:
            return gap
        if not is_known:
            raise InputError(
                f"turns must be an integer here, not {turns}: for {self} and a period of {len(s)}, "
                "the word that the lift reaches is no polynomial in the number of turns"
            )
        symbols = integer(turns * len(s), "turns times the period", limit=MAX_LENGTH)
        return _difference(self._words_at(s, t, [symbols])[0], t)

    def _gap_by_differences(
        self, s: SymbolicRing, start: Expressions, turns: Expression
    ) -> Expressions | None:
        """The gap by Newton's formula, if the word after k turns is a polynomial in k.

        One turn is an affine map of words of d symbols. If the word is a polynomial in k, its
        degree is at most d. Conversely, if difference d + 1 of the words vanishes at k = 0, then it
        does at every k, since the map's linear part sends each difference to the next.
        """
        import sympy

        d, m = len(start), len(s)
        words = self._words_at(s, start, [k * m for k in range(d + 2)])
        gap = [sympy.Integer(0)] * d
        for j in range(1, d + 2):
            words = [_difference(after, before) for before, after in pairwise(words)]
            gap = [
                total + sympy.binomial(turns, j) * x for total, x in zip(gap, words[0], strict=True)
            ]
        if any(x != 0 for x in words[0]):
            return None
        return tuple(in_normal_form(total) for total in gap)

    def _lift_arguments(
        self, s: Iterable[Expression], start: Iterable[Expression]
    ) -> tuple[SymbolicRing, Expressions]:
        if isinstance(s, Word):
            raise InputError("a lift is of a periodic sequence, and this is a Word")
        if q := modulus_of(s, "the sequence"):
            require_modulus(self._modulus, q)
        t = as_expressions(start, "start")
        if len(t) != self.degree:
            raise InputError(
                f"a lift by {self} is fixed by {counted(self.degree, 'symbol')}, "
                f"but start has {len(t)}"
            )
        last = as_expression(self.coefficients[-1], "the last coefficient")
        if last == 0 or (q and last.is_Integer and gcd(last, q) > 1):
            raise HypothesisError(
                f"the last coefficient of {self} must be a unit, but it is {last}"
            )
        return symbolic_ring(s), t

    def _words_at(
        self, s: SymbolicRing, start: Expressions, positions: list[int]
    ) -> list[Expressions]:
        """The d symbols of the lift from each position, without the long sums that lie between.

        Put zeros before the lift t, and let u be its image: d symbols that depend on `start`, and
        then s. By linearity t_j is the sum of h_(j-i) u_i, where h is the lift of 1, 0, 0, ...
        """
        import sympy

        d, m = len(start), len(s)
        zeros, length = (sympy.Integer(0),) * d, max(positions) + d
        h = self._extended(symbolic_ring([1] + [0] * length), zeros, d + length)[d:]
        first = [self.term((zeros + start).__getitem__, i) for i in range(d)]

        def symbol(j: int) -> Expression:
            terms = [h[j - i] * first[i] for i in range(min(d, j + 1))]
            terms += [sympy.Add(*h[j - d - i :: -m]) * s[i] for i in range(min(m, j + 1 - d))]
            return in_normal_form(sympy.Add(*terms))

        return [tuple(symbol(j) for j in range(at, at + d)) for at in positions]

    def _extended(self, s: SymbolicRing, start: Sequence[Expression], length: int) -> Expressions:
        """Solve f(t)_i = s_i for t_(i+d), for i = 0, 1, ... in turn."""
        t = list(start)
        for i in range(length - len(start)):
            t.append(0)
            without_the_last = self.term(t.__getitem__, i)
            t[-1] = in_normal_form((s[i] - without_the_last) / self.coefficients[-1])
        return tuple(t)

    def polynomial(self, m: int, *, q: int | None = None) -> Any:
        """Return the element of Z_q[x]/(x^m - 1) by which the morphism multiplies a sequence.

        A sequence of period m stands for the sum of s_i x^i, as in `as_polynomial`. So x here is
        the inverse of the shift, which is the variable of `linear_morphism`, and the result is the
        sum of c_j x^(-j), with exponents mod m. Its coefficients are reduced only if q is given.

        >>> D.polynomial(4), D.polynomial(4, q=6)
        (Poly(x**3 - 1, x, domain='ZZ'), Poly(x**3 + 5, x, domain='ZZ'))
        """
        return self._times((1,), m, q)

    def multiply(self, polynomial: Any, m: int, *, q: int) -> Any:
        """Apply the morphism to a sequence of period m that is written as the sum of s_i x^i.

        That is a list, or a SymPy, galois or NumPy polynomial, and the variable of a plain SymPy
        expression is x. The result is its product with `self.polynomial(m, q=q)`.

        >>> s = Ring("0112", q=3)
        >>> D.multiply(as_polynomial(s), 4, q=3), D(s)
        (Poly(x**3 + x**2 + 1, x, domain='ZZ'), Ring('1011', q=3))
        """
        import sympy

        if is_sympy_expression(polynomial) and not polynomial.is_Poly:
            named_x = [x for x in polynomial.free_symbols if str(x) == "x"]
            if polynomial.free_symbols != set(named_x):  # the other unknowns are in the symbols
                integer(degree_as_written(polynomial), "the degree", limit=MAX_PERIOD)
                polynomial = sympy.Poly(polynomial, *named_x or [sympy.Symbol("x")])
        given = [polynomial] if isinstance(polynomial, int | np.integer) else polynomial
        symbols, modulus = read_polynomial(given, max_degree=MAX_PERIOD)
        require_modulus(modulus, alphabet_size(q))
        return self._times(symbols, m, q)

    def _times(self, symbols: Sequence[Expression], m: int, q: int | None) -> Any:
        """The product of the sum of s_i x^i and the sum of c_j x^(-j), mod x^m - 1."""
        import sympy

        m = integer(m, "m", least=1, limit=MAX_PERIOD)
        terms: dict[int, Expression] = {}
        for j, c in enumerate(self.coefficients if q is None else self._residues(q)):
            for i, symbol in enumerate(symbols):
                if symbol != 0:
                    terms[(i - j) % m] = terms.get((i - j) % m, 0) + c * symbol
        if q is not None:
            terms = {e: c % q for e, c in zip(terms, expanded(tuple(terms.values())), strict=True)}
        return sympy.Poly.from_dict({(e,): c for e, c in terms.items()}, sympy.Symbol("x"))

    def _repr_latex_(self) -> str:
        import sympy

        powers = named_powers(self.factors, "D_{{{}}}", "L_{{{}}}")
        name = " ".join(x if k == 1 else f"{x}^{{{k}}}" for x, k in powers)
        t, i = sympy.IndexedBase("t"), sympy.Symbol("i")
        rule = sympy.latex(sympy.factor(self.term(t.__getitem__, i)))
        name = name.replace("beta", r"\beta")
        return rf"$({name}\,t)_i = {rule}$"


def as_polynomial(sequence: Symbols) -> Any:
    """Write a sequence as the `sympy.Poly` s_0 + s_1 x + ... + s_(m-1) x^(m-1), over Z."""
    import sympy

    symbols = _symbols_or_expressions(sequence, "the sequence")
    if any(str(x) == "x" for symbol in symbols for x in getattr(symbol, "free_symbols", ())):
        raise InputError("x is the variable of the polynomial, so no symbol may depend on x")
    return sympy.Poly(symbols[::-1], sympy.Symbol("x"))


def _symbols_or_expressions(value: Any, name: str) -> list[Expression]:
    """The symbols of a sequence that needs no q, and that may hold unknowns."""
    if holds_a_sequence(value):
        return list(as_sequence(value, name))
    if text_of(value) is not None:
        return list(as_symbols(value, q=None, titles=False).tolist())
    value = in_memory(value)
    require_residues(value, None, name)
    symbols = [int(x) if isinstance(x, str) and x.isdecimal() else x for x in as_list(value, name)]
    for i, symbol in enumerate(symbols):
        if text_of(symbol) is not None:
            raise InputError(
                f"symbol {i} of {name} must be a number or a SymPy expression, not {symbol!r}"
            )
    return symbols


def _difference(u: Sequence[Expression], v: Sequence[Expression]) -> Expressions:
    return tuple(in_normal_form(a - b) for a, b in zip(u, v, strict=True))
