"""The homomorphisms D_beta and A, and every other map that is a polynomial in the shift.

The class `Morphism` has its images and inverse images here. It inherits its other methods from
`sympy_forms` and `matrices`.
"""

import functools
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, Protocol, Self, TypeVar, cast

import numpy as np

from orientable.common.errors import HypothesisError, InputError
from orientable.common.limits import MAX_N, alphabet_size, integer, require_storable

from ..galois_fields import field_order
from ..sequences import Ring, Symbols, Word, as_ring, as_sequence, holds_a_sequence
from .factors import Factor, Linear, expanded, sole_factor, symmetry
from .lifts import (
    Lifts,
    LiftStructure,
    predict_by_orbits,
    predict_by_weight,
    ring_lifts,
)
from .matrices import Matrices
from .polynomial_arguments import (
    Coefficient,
    as_coefficient,
    common_modulus,
    modulus_of,
    read_polynomial,
)
from .recurrences import has_unit_ends, require_unit_ends
from .short_morphisms import Image, Lifter, lifter
from .sympy_forms import SympyForms
from .word_preimages import preimages_under

MAX_COMPOSITE = 2**12  # for the degree of a composite, and for the number of its factors


class Symbolic(Protocol):
    """A sequence of unknown symbols: a `SymbolicRing`, or a parameter of a theorem."""

    def _image_under(self, morphism: "Morphism") -> Self: ...


S = TypeVar("S", bound=Symbols | Symbolic)


@dataclass(frozen=True, repr=False, eq=False)
class Morphism(SympyForms, Matrices):
    """A linear map on sequences that is a polynomial in the shift, such as Lempel's D.

    It sends a sequence t to the sequence s with s_i = c_0 t_i + c_1 t_(i+1) + ... + c_d t_(i+d)
    mod q, where d is the `degree`. So it is a homomorphism from the de Bruijn graph B_(n+d)(q) to
    B_n(q). Do not call this class, but start from `D`, `D_beta`, `A` or `linear_morphism`.

    `f(t)` is the image of t. `f @ g` is the composite that applies g first, and `f**k` applies f k
    times, for k >= 0. `f == g` compares the coefficients as they are, and not mod any q.

    Examples
    --------
    >>> D(Word("0132", q=5)), (A @ D**2)(Ring("0132", q=5))
    (Word('124', q=5), Ring('3124', q=5))
    >>> (A @ D).coefficients
    (-1, 0, 1)
    >>> list(A.lifts(Ring("012", q=3)))
    [Ring('001122', q=3), Ring('210', q=3)]
    """

    def __call__(self, sequence: S) -> S:
        """Apply the morphism to a `Ring`, a `Word`, a `SymbolicRing`, a track or a galois array.

        A word loses d symbols. The image of a periodic sequence is written at the same length, even
        if it has a shorter period. A galois array is read as periodic. The image has the type of
        the argument, or for a track that of its `sequence`.

        >>> D(Word("012", q=3)), D(Ring("012", q=3))
        (Word('11', q=3), Ring('111', q=3))
        """
        if not isinstance(sequence, Symbols):
            return cast(S, self._image_of_other(sequence))
        data, q = sequence._short, sequence._q
        if data is not None:
            count = len(data) if isinstance(sequence, Ring) else self._image_length(len(data))
            return sequence._of_bytes((self._images.get(q) or self._image(q)).of(data, count), q)
        text = sequence.unrolled(n=self.degree + 1).astype(np.int64)
        count = self._image_length(len(text))
        image = sum(c * text[j : j + count] for j, c in enumerate(self._residues(q)))
        return sequence._adopt(np.asarray(image) % q, q)

    def _image_of_other(self, value: Any) -> Any:
        """The image of a track, a galois array, or a sequence of unknown symbols."""
        if hasattr(value, "_image_under"):
            return value._image_under(self)
        if not holds_a_sequence(value):
            raise InputError(f"{self} acts on a Word or a Ring, not a {type(value).__name__}")
        image = self(as_sequence(value))
        return type(value)(image.array) if field_order(value) else image

    @functools.cached_property
    def _images(self) -> dict[int, Image]:
        return {}

    def _image(self, q: int) -> Image:
        return self._images.setdefault(q, Image(tuple(self._residues(q)), q))

    def __reduce__(self) -> tuple[Any, ...]:
        return Morphism, (self.factors, self._modulus)  # without the tables

    def __matmul__(self, other: "Morphism") -> "Morphism":
        if not isinstance(other, Morphism):
            return NotImplemented
        _require_small(self.degree + other.degree, len(self.factors) + len(other.factors))
        modulus = common_modulus([self._modulus, other._modulus])
        return Morphism(self.factors + other.factors, modulus)

    def __pow__(self, exponent: int) -> "Morphism":
        exponent = integer(exponent, "the exponent", least=0)
        _require_small(self.degree * exponent, len(self.factors) * exponent)
        return Morphism(self.factors * exponent, self._modulus) if self.factors else self

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Morphism):
            return NotImplemented
        return expanded(self.coefficients) == expanded(other.coefficients)

    def __hash__(self) -> int:
        return hash(expanded(self.coefficients))

    def preimages(self, word: Word) -> Iterator[Word]:
        """List every word that the morphism sends to a given word.

        Each is d symbols longer. There are q^d of them if the first or the last coefficient is a
        unit mod q (Lemma 2.3, for D_beta). Otherwise there may be more, or none.

        >>> list(D.preimages(Word("12", q=3)))
        [Word('010', q=3), Word('121', q=3), Word('202', q=3)]
        >>> list(D_beta(2).preimages(Word("1", q=4)))
        []
        """
        word = getattr(word, "sequence", word)
        if not isinstance(word, Word):
            raise InputError(
                f"word must be a Word, not a {type(word).__name__}: for the inverse image "
                "of a Ring, use `lifts`"
            )
        self._require_numbers(word.q)
        return preimages_under(self.factors, word)

    def lifts(self, ring: Ring) -> Lifts:
        """Compute the inverse image of a periodic sequence, cycle by cycle.

        A lift of S is a periodic sequence that the morphism sends to S. Lifts that are shifts of
        each other form one cycle, which is listed once. The period of each lift is a multiple of
        the least period m of S.

        Under D, there are q/h cycles of period hm, where h is the additive order of the weight of
        those m symbols mod q (Theorem 3.5). They are translates of each other. Theorem 6.13 gives
        the cycles under A.

        Parameters
        ----------
        ring : Ring
            The sequence S. It is first cut down to its least period.

        Returns
        -------
        Lifts
            The cycles, which can be indexed and iterated over as a tuple of `Ring` can. Each is
            written from a position at which its image starts as S does.

        Raises
        ------
        HypothesisError
            If the first or the last coefficient is not a unit mod q. A factor `D_beta(beta)` is
            allowed with any beta, but the list may then be incomplete: see `Lifts`.
        InputError
            If `ring` is not periodic, or a coefficient is symbolic.
        LimitError
            If the lifts are too long to store.

        See Also
        --------
        predict : The number and the periods of the cycles, without building them.
        preimages : The inverse image of a word.

        Examples
        --------
        The weight of [012] is 0 mod 3, so it has three lifts of the same period.

        >>> list(D.lifts(Ring("012", q=3)))
        [Ring('001', q=3), Ring('112', q=3), Ring('220', q=3)]

        The weight of [01] is a unit, so it has one lift, which is three times as long.

        >>> (lift,) = D.lifts(Ring("01", q=3))
        >>> lift, D(lift)
        (Ring('001122', q=3), Ring('010101', q=3))
        """
        known = self._lifters.get(ring._q) if type(ring) is Ring else None
        if known and (lifts := known.lifts(ring)) is not None:
            return lifts
        base = as_ring(ring).reduced()
        self._require_numbers(base.q)
        quick = lifter(self.factors, base.q) if base._short else None
        if quick and (lifts := self._lifters.setdefault(base.q, quick).lifts(base)) is not None:
            return lifts
        unit = has_unit_ends(self.coefficients, base.q)
        if unit:
            require_storable(base.q**self.degree * len(base), "the inverse image")
        if len(self.factors) == 1:
            cycles = ring_lifts(self.factors[0], base)
        else:
            cycles = [base]
            for f in (Morphism((factor,)) for factor in self.factors):
                cycles = [lifted for cycle in cycles for lifted in f.lifts(cycle)]
        return Lifts(base, tuple(cycles), complete=unit or not cycles)

    @functools.cached_property
    def _lifters(self) -> dict[int, Lifter]:
        return {}

    def predict(self, ring: Ring) -> LiftStructure:
        """Count the cycles of each period in an inverse image, without building them.

        The result equals `lifts(ring).structure`. For a single D_beta it follows from the weight
        (Theorems 2.4 and 3.5), and for A from the alternating weight and the parities of q and the
        period (Theorem 6.13). For any other morphism, of degree d, it is counted from the affine
        map that sends the first d symbols of a preimage to the d symbols one period later.

        The first and the last coefficient must be units mod q, or `HypothesisError` is raised.

        >>> print(D.predict(Ring("0123", q=4)))  # the weight, 2, has the additive order 2
        2 cycles of period 8 in 2 shifts (Theorem 3.5)
        """
        base = as_ring(ring).reduced()
        self._require_numbers(base.q)
        if factor := sole_factor(self.factors):
            return predict_by_weight(factor, base)
        return predict_by_orbits(self.coefficients, base)

    def lift_period(self, ring: Ring) -> int:
        """Find the longest period of a lift, from the affine map that `predict` describes."""
        base = as_ring(ring).reduced()
        if not any(self._residues(base.q)):
            raise HypothesisError(f"{self} is the zero map over Z_{base.q}")
        return predict_by_orbits(self.coefficients, base).classes[-1].period

    def lifted_kind(self, kind: str, *, q: int | None = None) -> str:
        """Say which kind of sequence the lifts of a sequence of a given kind are.

        The lifts of S are the cycles of its inverse image. Let S have order n, and let the first
        and last coefficients be units. Then the lifts have order n + d, where d is the degree, and
        their kind is as follows.

        - A palindromic polynomial (c_j = c_(d-j)), such as A, keeps the kind (Theorem 6.13 is the
          case of A and an orientable sequence).
        - An antipalindromic polynomial (c_j = -c_(d-j)), such as D, swaps "orientable" and
          "negative", and keeps "special" (Theorems 6.9 to 6.11, for D).
        - Every polynomial keeps "window", which only means that no window repeats.

        The first two are the package's statements `palindromic-lifts` and `antipalindromic-lifts`.

        Parameters
        ----------
        kind : {"orientable", "negative", "special", "window"}
            The kind of S. "negative" is negative orientable, and "special" is both orientable and
            negative orientable.
        q : int, optional
            The size of the alphabet. If it is given, the coefficients are compared mod q, and the
            first and last are checked to be units. Otherwise the coefficients are compared as
            integers, and the units are assumed.

        Returns
        -------
        str
            The kind of the lifts.

        Raises
        ------
        HypothesisError
            If the polynomial is neither palindromic nor antipalindromic and the kind is not
            "window", or if q is given and the first or last coefficient is not a unit.
        InputError
            If the kind is not one of those four.

        Examples
        --------
        >>> D.lifted_kind("orientable"), A.lifted_kind("orientable")
        ('negative', 'orientable')
        >>> linear_morphism([1, 0, 2]).lifted_kind("orientable", q=3)  # since 2 = -1
        'negative'
        """
        if kind not in ("orientable", "negative", "special", "window"):
            raise InputError(
                f"only orientable, negative, special and window sequences lift, not {kind!r}"
            )
        if q is not None:
            q = alphabet_size(q)
            self._require_numbers(q)
            require_unit_ends(self.coefficients, q)
        if kind == "window":
            return kind
        sign = symmetry(self.factors, q)
        if sign is None:
            where = f"over Z_{q}" if q else "over the integers (give q to compare mod q)"
            raise HypothesisError(
                f"{self} keeps no kind: it is neither palindromic nor antipalindromic {where}"
            )
        if sign > 0:
            return kind
        return {"orientable": "negative", "negative": "orientable"}.get(kind, kind)


def _require_small(degree: int, factors: int) -> None:
    integer(degree, "the degree of the composite", limit=MAX_COMPOSITE)
    integer(factors, "the number of factors of the composite", limit=MAX_COMPOSITE)


def D_beta(beta: Coefficient) -> Morphism:
    """Return Lempel's homomorphism with the multiplier beta (Definition 2.2).

    It sends a sequence t to the sequence s with s_i = beta * (t_(i+1) - t_i) mod q, and `D` is
    `D_beta(1)`. Every word has exactly q preimages only when beta is a unit mod q (Lemma 2.3), but
    any integer is accepted. So is a SymPy expression, for methods such as `Morphism.matrix`.

    >>> D(Word("0132", q=5)), D_beta(2)(Word("0132", q=5))
    (Word('124', q=5), Word('243', q=5))
    """
    modulus = modulus_of(beta, "beta")
    return Morphism((Factor(-1, as_coefficient(beta, "beta")),), modulus)


D = D_beta(1)
"""Lempel's morphism t -> t_(i+1) - t_i."""

A = Morphism((Factor(1, 1),))
"""The morphism t -> t_(i+1) + t_i of Definition 6.6."""


def linear_morphism(polynomial: Any) -> Morphism:
    """Return the morphism that has the given coefficients.

    It sends a sequence t to the sequence s with s_i = c_0 t_i + c_1 t_(i+1) + ... + c_d t_(i+d)
    mod q. This is the polynomial c_0 + c_1 x + ... + c_d x^d, where x is the shift that replaces
    t_i by t_(i+1). So D is [-1, 1], and A is [1, 1].

    The list runs from the constant term upwards, whereas SymPy's `all_coeffs()`, and the `coeffs`
    of galois and of `numpy.poly1d`, run the other way, from the highest power down. Pass the
    polynomial itself, or reverse those lists first.

    Parameters
    ----------
    polynomial : list, or SymPy, galois or NumPy polynomial
        The list [c_0, ..., c_d], or a polynomial whose variable is the shift. The coefficients are
        integers, which are read mod the q of each sequence, or SymPy expressions. Those of a NumPy
        polynomial may be whole floats. The degree is that of the list as written, even if it ends
        in 0. If a SymPy expression has several symbols, name the shift, as in `sympy.Poly(..., x)`.

        A galois polynomial or array, and a `sympy.Poly` with `modulus=`, have residues for
        coefficients. The morphism then acts only on sequences over that same q.

    Returns
    -------
    Morphism
        The map, which can be called on a `Word` or a `Ring`.

    Raises
    ------
    InputError
        If the list is empty, a coefficient is neither an integer nor symbolic, the expression is
        not a polynomial in one variable, or a galois polynomial is not over a prime field.
    LimitError
        If the degree is above 1024.

    Examples
    --------
    >>> f = linear_morphism([1, 2])  # s_i = t_i + 2 t_(i+1)
    >>> f(Word("0103", q=5))
    Word('211', q=5)
    >>> from sympy import Poly
    >>> from sympy.abc import x
    >>> Poly(1 + 2 * x).all_coeffs(), linear_morphism(Poly(1 + 2 * x)).coefficients
    ([2, 1], (1, 2))
    >>> linear_morphism(x**2 - 1) == A @ D
    True
    """
    c, modulus = read_polynomial(polynomial, max_degree=MAX_N)
    if len(c) == 2 and all(isinstance(x, int) for x in c):  # the paper's theorems know these
        if c[0] == -c[1]:
            return Morphism(D_beta(c[1]).factors, modulus)
        if c == A.coefficients:
            return Morphism(A.factors, modulus) if modulus else A
    return Morphism((Linear(c),), modulus)
