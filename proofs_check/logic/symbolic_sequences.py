"""Symbolic sequences and words, and the maps that act on them symbol by symbol."""

import functools
import inspect
from collections.abc import Callable
from typing import Any, Self, cast, overload

from orientable.algebra.homomorphisms.factors import Factor
from orientable.algebra.homomorphisms.morphisms import Morphism
from orientable.common.errors import InputError

from ..kernel import terms as t
from ..kernel.normal_form import polynomial
from ..kernel.terms import Q, Term
from .defined_notions import Symbolwise, defined
from .operators import family_of
from .symbolic_numbers import (
    Integer,
    Modulus,
    Number,
    NumberLike,
    Residue,
    as_position,
    sign,
    usually,
)
from .symbolic_propositions import Proposition, Value


class Sequence(Value):
    """The base class of `Periodic` and `Word`, with the operations that they share."""

    @classmethod
    def of(cls, value: Any) -> Self:
        """Return a symbolic sequence or word as an instance of this class, after checking it.

        Nothing is converted. To write particular symbols in a formula, use `ring` or `word`.
        """
        if cls is Sequence:
            return cast(Self, (Word if isinstance(value, Word) else Periodic).of(value))
        return super().of(value)

    @property
    def q(self) -> Modulus:
        """The size of the alphabet, which all the sequences and residues of a theorem share."""
        return Modulus(Q)

    def __getitem__(self, position: NumberLike) -> Residue:
        return Residue(t.AT(self.term, as_position(position).term))

    def __eq__(self, other: object) -> Proposition:  # type: ignore[override]
        return Proposition(t.EQUAL(self.term, type(self).of(other).term))

    def __ne__(self, other: object) -> Proposition:  # type: ignore[override]
        return ~(self == other)

    def __neg__(self) -> Self:
        return self.negative()

    def __add__(self, other: Self) -> Self:
        """Add symbol by symbol, in Z_q. Two words must have the same length."""
        return self._made_by(termwise_sum, self._summand(other))

    def __sub__(self, other: Self) -> Self:
        return self._made_by(termwise_difference, self._summand(other))

    def _summand(self, other: object) -> Self:
        if isinstance(other, Number | int):
            raise InputError("to add a constant a to every symbol of s, write s.translate(a)")
        return type(self).of(other)

    def __rmul__(self, factor: NumberLike) -> Self:
        return self._made_by(_multiple, factor)

    __mul__ = __rmul__

    def negative(self) -> Self:
        """Negate every symbol in Z_q (Definition 6.3), as ``-s`` does."""
        return self._made_by(_negative)

    def reverse(self) -> Self:
        """Put the symbols in the opposite order.

        Symbol i of the reverse is s[-1 - i]. For a word u, that is u[u.length - 1 - i].
        """
        return self._made_by(reverse_of)

    def translate(self, by: NumberLike) -> Self:
        """Add a constant to every symbol, so that symbol i becomes s[i] + by in Z_q."""
        return self._made_by(translate_of, by)

    def alternating_translate(self, by: NumberLike) -> Self:
        """Add a constant at the even positions, and subtract it at the odd positions.

        Symbol i becomes s[i] + (-1)^i by in Z_q, so an odd period may double.
        """
        return self._made_by(alternating_translate_of, by)

    def window(self, position: NumberLike, *, n: NumberLike) -> "Word":
        """Return the n-tuple s[position], ..., s[position + n - 1], the paper's s_n(position).

        The window of a periodic sequence may start at any integer. The hypotheses of a theorem
        must keep the window of a word within that word, or the verdict is ``error``.
        """
        return Word(window_of(self, position, n).term)

    def _image_under(self, morphism: Morphism) -> Self:
        if morphism._modulus:
            raise InputError(
                f"{morphism} has coefficients mod {morphism._modulus}, and a formula is about "
                "every q: give the coefficients as integers"
            )
        image = self
        for factor in reversed(morphism.factors):
            if isinstance(factor, Factor):
                image = image._made_by(image_under_factor, factor.beta, sign=factor.sign)
            else:
                degree = len(factor.coefficients) - 1
                image = image._made_by(image_under_polynomial(degree), *factor.coefficients)
        return image

    def _made_by(self, maker: Callable[..., "Sequence"], *arguments: Any, **options: Any) -> Self:
        return type(self)(maker(self, *arguments, **options).term)


class Periodic(Sequence):
    """A symbolic periodic sequence over Z_q, with a symbol s[i] at every integer i.

    A parameter of a theorem that is annotated with `Periodic`, or with `orientable.Ring`, ranges
    over all the periodic sequences, of every period. Do not call the class: use `ring` to write a
    particular sequence.

    ``s[i]`` is a `Residue`. The operators ``-s``, ``s + t``, ``s - t`` and ``c * s`` act symbol by
    symbol, in Z_q. A morphism applies as a function does, as in ``D(s)``. The formula ``s == t``
    says that s[i] = t[i] for every i, so a sequence need not equal its shifts, and ``s != t`` is
    its negation. Write ``period(s)`` for the least period, since ``len(s)`` raises `InputError`.
    ``s.window(i, n=n)`` is the `Word` of n symbols from position i.

    See Also
    --------
    Word, ring, period, is_shift

    Examples
    --------
    >>> @theorem()
    ... def differences(s: Periodic, i: Integer):
    ...     return D(s)[i] == s[i + 1] - s[i]
    >>> differences.check()
    <Result differences: proved>
    """

    sort = "Periodic"

    def shift(self, by: NumberLike) -> "Periodic":
        """Return the sequence whose symbol i is s[i + by], which is s moved to the left."""
        return self._made_by(shift_of, by)


class Word(Sequence):
    """A symbolic word over Z_q: a finite tuple of symbols u[0], ..., u[u.length - 1].

    A parameter of a theorem that is annotated with `Word` ranges over the words of every length,
    the empty word included. Do not call the class: use `word`, or the method `window` of a
    sequence.

    ``u[i]`` is a `Residue`, and a slice such as ``u[j:-k]`` is a word. As in Python, a negative
    index counts from the end, and a slice stops at the ends of the word. A slice takes no step.
    The operators ``-u``, ``u + v``, ``u - v`` and ``c * u`` act symbol by symbol, so ``+`` does not
    concatenate, and the hypotheses must make u and v equally long. Words are compared with ``==``
    and ``!=``, and ``u < v`` is the lexicographic order, as for tuples. A morphism applies as a
    function does, and ``D(u)`` is ``u[1:] - u[:-1]``. The hypotheses must keep each index within
    its word.

    Examples
    --------
    >>> @theorem()
    ... def last_comes_first(u: Word):
    ...     return implies(u.length >= 1, u.reverse()[0] == u[-1])
    >>> last_comes_first.check()
    <Result last_comes_first: proved>
    """

    sort = "Word"

    @property
    def length(self) -> Integer:
        """The number of symbols, as an `Integer`. Use it in place of `len`, which is refused."""
        return Integer(t.LENGTH(self.term))

    @overload
    def __getitem__(self, place: NumberLike) -> Residue: ...
    @overload
    def __getitem__(self, place: slice) -> "Word": ...
    def __getitem__(self, place: NumberLike | slice) -> "Residue | Word":
        if not isinstance(place, slice):
            return super().__getitem__(self._from_either_end(place))
        if place.step is not None:
            raise InputError(
                "a slice of a symbolic word takes no step: use reverse(), or a form such as "
                "word(lambda i: u[2 * i], length=u.length // 2)"
            )
        stop = self.length if place.stop is None else self._end_of_slice(place.stop)
        if place.start is None:
            return self.window(0, n=stop)
        start = self._end_of_slice(place.start)
        return self.window(start, n=usually(start <= stop, stop - start, 0))

    def rotate(self, by: NumberLike) -> "Word":
        """Return the word rotated to the left, whose symbol i is u[(i + by) % u.length]."""
        return self._made_by(rotation_of, by)

    def __lt__(self, other: "Word") -> Proposition:
        return precedes(self, other)

    def __gt__(self, other: "Word") -> Proposition:
        return precedes(other, self)

    def __le__(self, other: "Word") -> Proposition:
        return does_not_follow(self, other)

    def __ge__(self, other: "Word") -> Proposition:
        return does_not_follow(other, self)

    def _end_of_slice(self, index: NumberLike) -> Integer:
        position = self._from_either_end(index)
        return usually(position >= 0, usually(position <= self.length, position, self.length), 0)

    def _from_either_end(self, index: NumberLike) -> Integer:
        """The position that an index means, where a negative index counts from the end."""
        i = as_position(index)
        if i.term.op is t.LITERAL:
            return self.length - -i.term.value if i.term.value < 0 else i
        if i.term.op is t.SUBTRACT and i.term.args[0] is t.literal(0):
            return usually(i < 0, self.length - Integer(i.term.args[1]), i)
        if all(c < 0 for c in polynomial(i.term).values()):
            return usually(i < 0, self.length + i, i)
        return usually(i >= 0, i, self.length + i)


class WordSet(Value):
    """A symbolic set of words."""

    sort = "WordSet"

    def has(self, u: Word) -> Proposition:
        return Proposition(t.IN(u.term, self.term))


CLASS_OF_SORT: dict[str, type[Value]] = {x.sort: x for x in (Integer, Periodic, Word, WordSet)}


def _like(
    s: Sequence, symbol: Callable[[Integer], Residue], shorter_by: int = 0
) -> Symbolwise[Sequence]:
    """A sequence or a word, whichever s is, that has the given symbol at each position."""
    length = None
    if isinstance(s, Word):
        length = s.length - shorter_by if shorter_by else s.length
    return Symbolwise(type(s), symbol, length)


@defined("(-{s})", "(-{s})")
def _negative(s: Sequence) -> Symbolwise[Sequence]:
    return _like(s, lambda i: -s[i])


def _equally_long(s: Sequence, u: Word) -> Proposition | None:
    return s.length == u.length if isinstance(s, Word) else None


def _window_fits(s: Sequence, i: Integer, n: Integer) -> Proposition:
    return (i >= 0) & (n >= 0) & (i + n <= s.length) if isinstance(s, Word) else n >= 0


@defined("({s} + {u})", "({s} + {u})", needs=_equally_long)
def termwise_sum(s: Sequence, u: Sequence) -> Symbolwise[Sequence]:
    return _like(s, lambda i: s[i] + u[i])


@defined("({s} - {u})", "({s} - {u})", needs=_equally_long)
def termwise_difference(s: Sequence, u: Sequence) -> Symbolwise[Sequence]:
    return _like(s, lambda i: s[i] - u[i])


@defined("({c}*{s})", r"({c} \cdot {s})")
def _multiple(s: Sequence, c: Residue) -> Symbolwise[Sequence]:
    return _like(s, lambda i: c * s[i])


@defined("reverse({s})", "{{{s}}}^R")
def reverse_of(s: Sequence) -> Symbolwise[Sequence]:
    last = s.length - 1 if isinstance(s, Word) else -1
    return _like(s, lambda i: s[last - i])


@defined("translate({s}, {b})")
def translate_of(s: Sequence, b: Residue) -> Symbolwise[Sequence]:
    return _like(s, lambda i: s[i] + b)


@defined("alternating_translate({s}, {b})")
def alternating_translate_of(s: Sequence, b: Residue) -> Symbolwise[Sequence]:
    return _like(s, lambda i: s[i] + sign(i) * b)


@defined("shift({s}, {k})")
def shift_of(s: Periodic, k: Integer) -> Symbolwise[Periodic]:
    return Symbolwise(Periodic, lambda i: s[i + k])


@defined("rotate({u}, {k})")
def rotation_of(u: Word, k: Integer) -> Symbolwise[Word]:
    return Symbolwise(Word, lambda i: u[(i + k) % u.length], u.length)


@defined("{u} < {v}", "{u} < {v}", sealed=True)
def precedes(u: Word, v: Word) -> Proposition:
    """The words agree before some position k of v, at which u has ended or has a lesser symbol."""

    def is_decided_at(k: Term) -> Term:
        agree = t.FORALL(
            t.bind("Int", lambda j: t.IMPLIES(t.BELOW(j, k), (u[Integer(j)] == v[Integer(j)]).term))
        )
        is_less = (u.length == Integer(k)) | (u[Integer(k)] < v[Integer(k)])
        return t.AND(t.BELOW(k, v.length.term), k <= u.length.term, agree, is_less.term)

    return Proposition(t.EXISTS(t.bind("Int", is_decided_at, "k")))


@defined("{u} <= {v}", r"{u} \le {v}", inline=True)
def does_not_follow(u: Word, v: Word) -> Proposition:
    return ~(v < u)


@defined("window({s}, {i}, {n})", "{{{s}}}_{{{n}}}({i})", needs=_window_fits)
def window_of(s: Sequence, i: Integer, n: Integer) -> Symbolwise[Word]:
    return Symbolwise(Word, lambda k: s[i + k], n)


@defined("{f}({s})")
def image_under_factor(s: Sequence, beta: Residue, *, sign: int) -> Symbolwise[Sequence]:
    return _like(s, lambda i: beta * (s[i + 1] + s[i] if sign > 0 else s[i + 1] - s[i]), 1)


@functools.cache
def image_under_polynomial(degree: int) -> Callable[..., Sequence]:
    """The notion of a linear morphism of this degree. Each coefficient is a parameter of it."""
    names = [f"c{j}" for j in range(degree + 1)]

    def linear_image(s: Sequence, **coefficients: Residue) -> Symbolwise[Sequence]:
        first, *rest = (coefficients[name] for name in names)
        return _like(
            s, lambda i: sum((c * s[i + j] for j, c in enumerate(rest, 1)), first * s[i]), degree
        )

    kinds = {"s": Sequence} | dict.fromkeys(names, Residue)
    by_place = inspect.Parameter.POSITIONAL_OR_KEYWORD
    parameters = [inspect.Parameter(x, by_place, annotation=kind) for x, kind in kinds.items()]
    linear_image.__signature__ = inspect.Signature(parameters)  # type: ignore[attr-defined]
    listed = ", ".join(f"{{{name}}}" for name in names)
    return defined(f"linear_morphism([{listed}])({{s}})", f"L_{{{{[{listed}]}}}}({{s}})")(
        linear_image
    )


def is_image_under_polynomial(term: Term) -> bool:
    """Whether the term is a linear morphism, of any degree, applied to its first argument."""
    family = family_of(term.op)
    degree = len(term.args) - 2
    return family is not None and degree >= 0 and family is image_under_polynomial(degree)
