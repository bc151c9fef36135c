"""D_beta, A and their compositions: one object each, with numeric, SymPy and galois forms."""

import functools
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby
from math import gcd
from typing import Any, Protocol, Self, TypeVar, cast

import numpy as np

from ..common.errors import InputError
from ..common.limits import alphabet_size, integer, order
from .lifts import Factor, Lifts, LiftStructure, predict, ring_lifts, word_preimages
from .prime_fields import minimal_polynomial, polynomial_order, prime_field
from .sequences import Ring, Symbols, Word, as_ring


class Symbolic(Protocol):
    """A sequence of unknown symbols, in a theorem."""

    def _image_under(self, morphism: "Morphism") -> Self: ...


S = TypeVar("S", bound=Symbols | Symbolic)


@dataclass(frozen=True, repr=False)
class Morphism:
    """A composition of maps D_beta and A. Start from `D`, `A` or `D_beta(beta)`.

    D_beta sends t to the sequence beta * (t_(i+1) - t_i), and A to t_(i+1) + t_i. A word
    loses one symbol to each, and a ring keeps its length. `f @ g` applies g first.

    >>> D(Word("0132", q=5)), (A @ D**2)(Ring("0132", q=5))
    (Word('124', q=5), Ring('3124', q=5))
    >>> print(A.predict(Ring("012", q=3)))
    1 cycle of period 3 in 1 shift and 1 cycle of period 6 in 2 shifts (Theorem 6.13(i))
    >>> list(A.lifts(Ring("012", q=3)))
    [Ring('001122', q=3), Ring('210', q=3)]
    """

    factors: tuple[Factor, ...]

    @property
    def degree(self) -> int:
        """How many symbols a word loses."""
        return len(self.factors)

    @functools.cached_property
    def coefficients(self) -> tuple[Any, ...]:
        """c_0, c_1, ... such that symbol i of the image is the sum of c_j t_(i+j).

        Every form of the morphism is computed from these.
        """
        c: list[Any] = [1]
        for sign, beta in self.factors:
            c = [beta * (sign * x + y) for x, y in zip([*c, 0], [0, *c], strict=True)]
        return tuple(c)

    def __call__(self, sequence: S) -> S:
        if hasattr(sequence, "_image_under"):
            return cast(S, sequence._image_under(self))
        if not isinstance(sequence, Symbols):
            raise InputError(f"{self} acts on a Word or a Ring, not a {type(sequence).__name__}")
        text = sequence.unrolled(n=self.degree + 1).astype(np.int64)
        count = self._image_length(len(text))
        image = sum(c * text[j : j + count] for j, c in enumerate(self._residues(sequence.q)))
        return cast(S, sequence._adopt(np.asarray(image) % sequence.q, sequence.q))

    def __matmul__(self, other: "Morphism") -> "Morphism":
        if not isinstance(other, Morphism):
            return NotImplemented
        return Morphism(self.factors + other.factors)

    def __pow__(self, exponent: int) -> "Morphism":
        return Morphism(self.factors * integer(exponent, "the exponent", least=0))

    # Inverses

    def preimages(self, word: Word) -> Iterator[Word]:
        """Every word that maps to `word`: q for each unit beta (Lemma 2.3), perhaps none else."""
        if not isinstance(word, Word):
            raise InputError("preimages are of a Word; a Ring has `lifts`")
        self._residues(word.q)

        def undo(factor: Factor, words: Iterator[Word]) -> Iterator[Word]:
            return (lifted for w in words for lifted in word_preimages(factor, w))

        words = iter([word])
        for factor in self.factors:
            words = undo(factor, words)
        return words

    def lifts(self, ring: Ring) -> Lifts:
        """The inverse image of a periodic sequence, cycle by cycle."""
        base = as_ring(ring).reduced()
        cycles = [base]
        for factor in self.factors:
            cycles = [lifted for cycle in cycles for lifted in ring_lifts(factor, cycle)]
        unit = all(gcd(int(factor.beta), base.q) == 1 for factor in self.factors)
        relation = None
        if unit and self.degree == 1:
            relation = "translate" if self.factors[0].sign < 0 else "alternating translate"
        return Lifts(base, tuple(cycles), relation, complete=unit or not cycles)

    def predict(self, ring: Ring) -> LiftStructure:
        """`lifts(ring).structure` from the weights alone (Theorems 2.4, 3.5 and 6.13)."""
        if self.degree != 1:
            raise InputError(f"the weights predict the lifts of one D_beta or A, not of {self}")
        return predict(self.factors[0], as_ring(ring).reduced())

    def lifted_kind(self, kind: str) -> str:
        """The kind of the lifts of a ring of this kind, and the way they are disjoint.

        Each D_beta swaps orientable and negative (Theorems 6.9 to 6.11); A keeps the kind.
        """
        if kind not in ("orientable", "negative", "special", "window"):
            raise InputError(
                f"only orientable, negative, special and window sequences lift, not {kind!r}"
            )
        swaps = sum(factor.sign < 0 for factor in self.factors) % 2
        swapped = {"orientable": "negative", "negative": "orientable"}
        return swapped.get(kind, kind) if swaps else kind

    # SymPy

    def term(self, t: Callable[[Any], Any], i: Any) -> Any:
        """Symbol i of the image of the sequence whose symbol j is `t(j)`. Both may be symbolic."""
        return sum(c * t(i + j) for j, c in enumerate(self.coefficients))

    def symbolic(self, word: Sequence[Any]) -> tuple[Any, ...]:
        """The image, over the integers, of a word of SymPy expressions.

        >>> from sympy import symbols
        >>> D_beta(symbols("beta")).symbolic(symbols("x y"))
        (-beta*x + beta*y,)
        """
        return tuple(self.term(word.__getitem__, i) for i in range(self._image_length(len(word))))

    def matrix(self, *, n: int, cyclic: bool = False) -> Any:
        """The SymPy matrix, over the integers, on words (or rings) of n symbols as columns."""
        import sympy

        rows = self._rows(self.coefficients, n, cyclic)
        return sympy.Matrix(len(rows), n, [entry for row in rows for entry in row])

    def polynomial(self, m: int, *, q: int | None = None) -> Any:
        """The element of Z_q[x]/(x^m - 1) by which the morphism multiplies a ring of period m.

        A ring is the sum of s_i x^i, so a shift is x^(m-1). Without q it is over Z.

        >>> D.polynomial(4, q=6)
        Poly(x**3 + 5, x, domain='ZZ')
        """
        m = integer(m, "m", least=1)
        terms: list[Any] = [0] * m
        for j, c in enumerate(self.coefficients if q is None else self._residues(q)):
            terms[-j % m] += c
        return _polynomial(terms if q is None else [c % q for c in terms])

    def multiply(self, polynomial: Any, m: int, *, q: int) -> Any:
        """The image of a polynomial in x in Z_q[x]/(x^m - 1), with coefficients 0 to q - 1."""
        cycle = _polynomial([-1, *[0] * (m - 1), 1])
        product = (self.polynomial(m, q=q) * polynomial).rem(cycle)  # over Z: q may be composite
        return _polynomial([c % q for c in reversed(product.all_coeffs())])

    # galois, for prime q

    def field_matrix(self, *, q: int, n: int, cyclic: bool = False) -> Any:
        """`matrix` as a galois array over GF(q)."""
        rows = self._rows(self._residues(q), n, cyclic)
        with prime_field(q) as field:
            return field(np.array(rows, dtype=np.int64).reshape(len(rows), n) % q)

    def kernel(self, *, q: int, n: int, cyclic: bool = False) -> Any:
        """A basis, as the rows of a galois array, of what the morphism sends to zero."""
        with prime_field(q):
            return self.field_matrix(q=q, n=n, cyclic=cyclic).null_space()

    def rank(self, *, q: int, n: int, cyclic: bool = False) -> int:
        """The dimension of the image over GF(q)."""
        with prime_field(q):
            return int(np.linalg.matrix_rank(self.field_matrix(q=q, n=n, cyclic=cyclic)))

    def lift_period(self, ring: Ring) -> int:
        """The longest period of a lift, read off the ring's minimal polynomial f over GF(q).

        If the morphism is c(shift), it is the order of c(x) f(x).
        """
        ring = as_ring(ring)
        f = minimal_polynomial(ring)
        residues = self._residues(ring.q)
        if not residues[-1]:
            raise InputError(f"{self} is the zero map over GF({ring.q})")
        with prime_field(ring.q, size=len(ring)) as field:
            c = type(f)(residues[::-1], field=field)
            return polynomial_order(c * f, 2 * len(ring) * ring.q**self.degree)

    def _residues(self, q: int) -> list[int]:
        q = alphabet_size(q)
        if not all(isinstance(factor.beta, int) for factor in self.factors):
            raise InputError(f"{self} has a symbolic beta, so it has only its SymPy forms")
        return [c % q for c in self.coefficients]

    def _image_length(self, n: int) -> int:
        if n < self.degree:
            raise InputError(f"{self} needs a word of at least {self.degree} symbols, not {n}")
        return n - self.degree

    def _rows(self, coefficients: Sequence[Any], n: int, cyclic: bool) -> list[list[Any]]:
        n = order(n)
        rows: list[list[Any]] = [[0] * n for _ in range(n if cyclic else self._image_length(n))]
        for i, row in enumerate(rows):
            for j, c in enumerate(coefficients):
                row[(i + j) % n] += c
        return rows

    def _powers(self, scaled: str) -> list[tuple[str, int]]:
        names = (
            "A" if sign > 0 else "D" if beta == 1 else scaled.format(beta)
            for sign, beta in self.factors
        )
        return [(name, len(list(group))) for name, group in groupby(names)] or [("D", 0)]

    def __repr__(self) -> str:
        return " @ ".join(x if k == 1 else f"{x}**{k}" for x, k in self._powers("D_beta({})"))

    def _repr_latex_(self) -> str:
        import sympy

        name = " ".join(x if k == 1 else f"{x}^{{{k}}}" for x, k in self._powers("D_{{{}}}"))
        t, i = sympy.IndexedBase("t"), sympy.Symbol("i")
        rule = sympy.latex(sympy.factor(self.term(t.__getitem__, i)))
        name = name.replace("beta", r"\beta")
        return rf"$({name}\,t)_i = {rule}$"


def D_beta(beta: Any) -> Morphism:
    """The map t -> beta * (t_(i+1) - t_i) of Definition 2.2. beta may be a SymPy expression."""
    if not getattr(beta, "free_symbols", None):
        beta = integer(beta, "beta")
    return Morphism((Factor(-1, beta),))


D = D_beta(1)
"""Lempel's morphism t -> t_(i+1) - t_i."""

A = Morphism((Factor(1, 1),))
"""The morphism t -> t_(i+1) + t_i of Definition 6.6."""


def as_polynomial(sequence: Symbols) -> Any:
    """The sum of s_i x^i, as a SymPy polynomial with coefficients 0 to q - 1."""
    return _polynomial(list(sequence))


def _polynomial(ascending: list[Any]) -> Any:
    import sympy

    return sympy.Poly(ascending[::-1], sympy.Symbol("x"))
