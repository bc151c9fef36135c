"""Homomorphisms of de Bruijn graphs that come from any rule on d + 1 consecutive symbols."""

import functools
from collections.abc import Iterator, Sequence
from math import prod
from typing import Any, TypeAlias, TypeVar

import numpy as np

from orientable.common.errors import HypothesisError, InputError
from orientable.common.limits import integer, require_storable

from ..galois_fields import arithmetic_of, field_order, require_one_arithmetic
from ..mirrors import Kind, Mirror, describe_kind, mirrors_of
from ..sequences import Ring, Symbols, Word, as_ring, as_sequence, holds_a_sequence
from ..symbol_arrays import Array
from ..symbolic_rings import Expression, SymbolicRing
from .lifts import Lifts
from .morphisms import Morphism
from .polynomial_arguments import degree_as_written
from .recurrences import cycles_over, grow_words
from .rule_tables import MAX_POWER, shape_of_table, tabulate

S = TypeVar("S", bound=Symbols)

_SHOWN = 256  # entries of a table that `repr` gives in full


class BlockMorphism:
    """A map on sequences whose symbol i is any fixed function of t_i, ..., t_(i+d).

    That function is its *rule*, and d is its `degree`. For each n it is a homomorphism from the de
    Bruijn graph B_(n+d)(q) to B_n(q). Unlike a linear `Morphism`, it has a q of its own. Make one
    with `block_morphism`.

    `f(t)` is the image of t. `f @ g` is the composite that applies g first, where either may be a
    linear morphism such as `D`, and `f**k` applies f k times. Two are equal when their tables are.
    """

    def __init__(
        self,
        table: Array,
        polynomial: Any = None,
        own_mirrors: tuple[Mirror, ...] = (),
        arithmetic: str | None = None,
    ) -> None:
        self._table, self._polynomial = table, polynomial
        self._own_mirrors = own_mirrors  # the negated reverse of the rule's field, if it has one
        self._arithmetic = arithmetic  # the name of Z_q or of the field, if the rule computes
        table.flags.writeable = False

    @property
    def q(self) -> int:
        """The size of the alphabet."""
        return len(self._table)

    @property
    def degree(self) -> int:
        """The number d of symbols that a word loses. The rule reads d + 1 symbols."""
        return self._table.ndim - 1

    @property
    def table(self) -> Array:
        """The rule as a read-only NumPy array, so that `table[a, b, c]` is its value at a, b, c."""
        return self._table

    @property
    def has_property_d(self) -> bool:
        """Whether the rule is a bijection in its first symbol, and also in its last.

        The other d symbols are held fixed, at any values. Alhakim and Akinwande call this property
        (D). It makes every periodic sequence lift to disjoint cycles. A linear rule has it exactly
        when its first and last coefficients are units.
        """
        return self._clash_at_first is None and self._clash_at_last is None

    def __call__(self, sequence: Any) -> Any:
        """Apply the morphism to a sequence over the same q, as `Morphism` does.

        A `SymbolicRing` needs a rule that was given as a SymPy polynomial, with no `field`.
        """
        if isinstance(sequence, SymbolicRing):
            return SymbolicRing(tuple(self._term(sequence, i) for i in range(len(sequence))))
        if field_order(sequence):
            return type(sequence)(self(self._from_field(sequence)).array)
        if not holds_a_sequence(sequence):
            raise InputError(
                f"a block morphism acts on a Word or a Ring, not a {type(sequence).__name__}"
            )
        t = self._over_q(as_sequence(sequence))
        text = t.unrolled(n=self.degree + 1)
        count = len(text) - self.degree
        if count < 0:
            raise InputError(f"the word needs at least {self.degree} symbols, not {len(t)}")
        columns = tuple(text[j : j + count] for j in range(self.degree + 1))
        return t._adopt(self._table[columns], self.q)

    def preimages(self, word: Word) -> Iterator[Word]:
        """List every word that the morphism sends to a given word, in increasing order.

        The rule need not have property D. If it does, there are q^d such words.
        """
        word = getattr(word, "sequence", word)
        if not isinstance(word, Word):
            raise InputError(
                f"preimages needs a Word, not a {type(word).__name__}; a Ring has `lifts`"
            )
        image = list(self._over_q(word))
        can_finish = self._starts_that_can_finish(image)

        def next_symbols(t: Sequence[int]) -> list[int]:
            i = len(t) - self.degree
            if i < 0:
                return [a for a in range(self.q) if can_finish[0][(*t, a)].any()]
            fitting = np.flatnonzero(self._table[tuple(t[i:])] == image[i]).tolist()
            return [a for a in fitting if can_finish[i + 1][(*t[i:], a)[1:]]]

        return grow_words(len(image) + self.degree, self.q, next_symbols)

    def lifts(self, ring: Ring) -> Lifts:
        """Compute the inverse image of a periodic sequence, as `Morphism.lifts` does.

        The rule must have property D, or `HypothesisError` gives two words that show why it does
        not. Each cycle is written from the least word of d symbols at which its image starts as the
        sequence does, and the cycles are in the order of those words.

        >>> list(block_morphism(lambda a, b: a**3 + b, q=5).lifts(Ring("1", q=5)))
        [Ring('01', q=5), Ring('234', q=5)]
        """
        self._require_property_d()
        if field_order(ring):
            ring = self._from_field(ring)
        base = self._over_q(as_ring(ring)).reduced()
        q, d = self.q, self.degree
        require_storable(q**d * len(base), "the inverse image")
        place_values = tuple(q ** (d - j) for j in range(d))
        return Lifts(base, tuple(cycles_over(base, place_values, 1, self._last_symbols)))

    def lifted_kind(self, kind: Kind, *, q: int | None = None) -> Kind:
        """Give the kind of the lifts of every sequence of a given kind, at an order d higher.

        Suppose that the rule sends the mirror of each word, by a mirror M, to the mirror of its
        value, by a mirror N of the given kind. Then a window of a lift and its mirror by M would
        map to a window and its mirror by N, which the given kind forbids. So the lifts are valid
        for M. This is checked on the whole table, with each of these as M: the reverse, the negated
        reverse, the reverse complement, the given kind's own mirror, and the negated reverse of
        the rule's field.

        Parameters
        ----------
        kind : str or Mirror
            The kind of the sequence that is lifted. The negation in "negative" is that of Z_q. For
            that of a galois field F, give `Mirror(-F.elements)`.
        q : int, optional
            It is accepted as it is by `Morphism.lifted_kind`, and must be the rule's own.

        Returns
        -------
        str or Mirror
            The first of these that passes: "special", the given kind, "orientable", "negative",
            the field's `Mirror` and "complement". For q = 2, and for the kind "window", the given
            kind comes first.

        Raises
        ------
        HypothesisError
            If the rule lacks property D, or passes for no mirror. A particular lift may still
            happen to be orientable.

        Examples
        --------
        >>> f = block_morphism(lambda a, b: b**3 - a**3, q=5)
        >>> f.lifted_kind("orientable"), f.lifted_kind("special")
        ('negative', 'special')
        """
        if q not in (None, self.q):
            raise InputError(f"the rule is over {self.q} symbols, but q = {q}")
        below = mirrors_of(kind, q=self.q)
        self._require_property_d()
        if not below:
            return kind
        candidates = ["special", kind, "orientable", "negative", *self._own_mirrors, "complement"]
        for candidate in candidates if self.q > 2 else candidates[1:]:
            above = mirrors_of(candidate, q=self.q)
            if all(any(self._intertwines(ours, theirs) for theirs in below) for ours in above):
                return candidate
        raise HypothesisError(
            f"the rule keeps no kind for {describe_kind(kind)} sequences: for no mirror does it "
            "send the mirror of every word to the mirror of that word's value"
        )

    def _intertwines(self, above: Mirror, below: Mirror) -> bool:
        """Whether rule(above(u)) = below(rule(u)) for every word u of d + 1 symbols."""
        at_mirrors = self._table[np.ix_(*[above.table] * self._table.ndim)].T
        return np.array_equal(at_mirrors, below.table[self._table])

    def _require_property_d(self) -> None:
        for end, clash in (("last", self._clash_at_last), ("first", self._clash_at_first)):
            if clash:
                one, other = (Word(word, q=self.q) for word in clash)
                raise HypothesisError(
                    f"the rule lacks property D: it is no bijection in its {end} symbol, since it "
                    f"sends both {one} and {other} to {self._table[clash[0]]}"
                )

    @functools.cached_property
    def _clash_at_last(self) -> list[tuple[int, ...]] | None:
        return _clash_in_last_symbol(self._table)

    @functools.cached_property
    def _clash_at_first(self) -> list[tuple[int, ...]] | None:
        clash = _clash_in_last_symbol(self._table.T)
        return clash and [word[::-1] for word in clash]

    @functools.cached_property
    def _last_symbols(self) -> Array:
        """By the code of d symbols and then a value, the next symbol that gives that value."""
        return np.argsort(self._table, axis=-1).ravel()

    def _starts_that_can_finish(self, image: list[int]) -> list[Array]:
        """For each i, which words of d symbols start a preimage of `image[i:]`."""
        every_word = np.ones(self._table.shape[1:], dtype=bool)
        if self._clash_at_last is None:
            return [every_word] * (len(image) + 1)
        require_storable(every_word.size * len(image), "the search for preimages")
        backwards = [every_word]
        for value in reversed(image):
            backwards.append(((self._table == value) & backwards[-1]).any(axis=-1))
        return backwards[::-1]

    def _from_field(self, array: object) -> Ring:
        """The numbers of the elements of a galois array, which must be in the rule's own field."""
        require_one_arithmetic(self._arithmetic, arithmetic_of(type(array)))
        return Ring(np.asarray(array), q=field_order(array))

    def _over_q(self, sequence: S) -> S:
        if sequence.q != self.q:
            raise InputError(
                f"the rule is over {self.q} symbols, but the sequence over {sequence.q}"
            )
        return sequence

    def _term(self, t: SymbolicRing, i: int) -> Expression:
        """Symbol i of the image of a sequence of expressions."""
        if self._polynomial is None:
            raise InputError(
                "a block morphism acts on SymPy expressions only if its rule is a SymPy "
                "polynomial over Z_q, and this one has only a table"
            )
        values = {x: t[i + j] for j, x in enumerate(self._polynomial.gens)}
        return self._polynomial.as_expr().xreplace(values)

    def __matmul__(self, other: object) -> "BlockMorphism":
        if not isinstance(other, Morphism | BlockMorphism):
            return NotImplemented
        return _composite(self, other, self.q)

    def __rmatmul__(self, other: object) -> "BlockMorphism":
        return _composite(other, self, self.q) if isinstance(other, Morphism) else NotImplemented

    def __pow__(self, exponent: int) -> "BlockMorphism":
        exponent = integer(exponent, "the exponent", least=0)
        shape_of_table(self.q, self.degree * exponent)
        if exponent == 0:
            identity = block_morphism(Morphism(()), q=self.q)
            return BlockMorphism(identity.table, arithmetic=self._arithmetic)
        if exponent == 1:
            return self
        half = self ** (exponent // 2)
        return half @ half @ self if exponent % 2 else half @ half

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, BlockMorphism):
            return NotImplemented
        return np.array_equal(self._table, other._table)

    def __hash__(self) -> int:
        return hash((self._table.shape, self._table.tobytes()))

    def __reduce__(self) -> tuple[Any, ...]:
        return BlockMorphism, (self._table, self._polynomial, self._own_mirrors, self._arithmetic)

    def __repr__(self) -> str:
        if self._polynomial is None and self._table.size > _SHOWN:
            return f"<BlockMorphism of degree {self.degree} over {self.q} symbols>"
        rule = self._table.tolist() if self._polynomial is None else self._polynomial
        degree = "" if self.degree else ", degree=0"
        return f"block_morphism({rule}, q={self.q}{degree})"


AnyMorphism: TypeAlias = Morphism | BlockMorphism


def block_morphism(
    rule: Any, *, q: int | None = None, field: Any = None, degree: int | None = None
) -> BlockMorphism:
    """Make the homomorphism that applies a rule to each d + 1 consecutive symbols.

    Symbol i of the image of t is rule(t_i, ..., t_(i+d)) mod q. The rule need not be linear. If it
    is a bijection in its first symbol and in its last, then every periodic sequence lifts to
    disjoint cycles, as it does under Lempel's D. These maps are those of Alhakim and Akinwande,
    "De Bruijn graph homomorphisms and recursive de Bruijn sequences" (arXiv:0812.4012).

    Parameters
    ----------
    rule : function, table, SymPy polynomial, galois.Poly or Morphism
        - A function has one parameter for each symbol, and is called once for each word.
        - A table is a nested list or an array with one axis for each symbol, or a dict whose keys
          are all the words, as tuples.
        - A `sympy.Poly` or `sympy.Lambda` has one variable for each symbol, in order. A plain
          expression will do if its variables are consecutive, such as x, y, z or t0, t1, t2 or
          t[i-1], t[i] or s_{n-1}, s_n, and then its first variable is t_i.
        - A `galois.Poly` is a polynomial in the shift, as for `linear_morphism`, over any field.
        - A NumPy polynomial reads one symbol, so it needs `degree=0`. If its variable is the shift,
          pass it through `linear_morphism` first.
    q : int, optional
        The size of the alphabet. It may be left out if a field or an array shows it.
    field : galois field, optional
        A field such as `galois.GF(4)`, in which the rule is evaluated instead of in Z_q. A
        function then receives elements of the field, and an integer coefficient means repeated
        addition. The symbols of a `Ring` stand for elements by galois's numbering. To compose
        it with D, say which D is meant: `block_morphism(D, field=field)` subtracts in the field,
        and `block_morphism(D, q=q)` in Z_q.
    degree : int, optional
        The number d. It is needed only for a function that takes `*symbols`, and for a table or
        a polynomial on just one symbol.

    Returns
    -------
    BlockMorphism
        The homomorphism.

    Raises
    ------
    InputError
        If the rule has none of these forms, one of its values is no integer, or its coefficients
        have a modulus or a field that is not that of the symbols.
    LimitError
        If q^(d+1) is above 2^24, or a polynomial has a power above 65,536.

    Examples
    --------
    >>> from sympy.abc import x, y, z
    >>> f = block_morphism(x + y**2 + z, q=3)
    >>> f == block_morphism(lambda a, b, c: a + b * b + c, q=3)
    True
    >>> [len(lift) for lift in f.lifts(Ring("012", q=3))]
    [27]

    In GF(4), each element is its own negative, and 2 + 3 = 1.

    >>> import galois
    >>> field = galois.GF(4, compile="python-calculate")
    >>> block_morphism(lambda a, b: a + b, field=field)(Ring("1123", q=4))
    Ring('0312', q=4)
    """
    if isinstance(rule, BlockMorphism):
        asked = tabulate(rule.table, q, field, degree or rule.degree)  # to check the arguments
        require_one_arithmetic(rule._arithmetic, asked.arithmetic)
        return rule
    table, polynomial, field, arithmetic = tabulate(rule, q, field, degree)
    return BlockMorphism(table, polynomial, (Mirror(-field.elements),) if field else (), arithmetic)


def _clash_in_last_symbol(table: Array) -> list[tuple[int, ...]] | None:
    """Two words that differ only in their last symbol, and have one value, if there are any."""
    values = np.sort(table, axis=-1)
    is_repeated = values[..., 1:] == values[..., :-1]
    if not is_repeated.any():
        return None
    place = np.unravel_index(is_repeated.argmax(), is_repeated.shape)
    before = tuple(map(int, place[:-1]))
    return [(*before, int(a)) for a in np.flatnonzero(table[before] == values[place])[:2]]


def _composite(outer: AnyMorphism, inner: AnyMorphism, q: int) -> BlockMorphism:
    """The morphism that applies `inner` and then `outer`. One of them may be linear."""
    degree = outer.degree + inner.degree
    shape_of_table(q, degree)
    for other in (outer, inner):
        if isinstance(other, BlockMorphism) and other.q != q:
            raise InputError(f"a composite needs one alphabet, not {q} symbols and {other.q}")
    arithmetic = _composite_arithmetic(outer, inner, q)
    first, second = (
        (block_morphism(f, q=q) if isinstance(f, Morphism) else f).table for f in (inner, outer)
    )
    # Symbol j of the inner image depends on the axes from j to j + inner.degree.
    axes_after = range(outer.degree, -1, -1)
    table = second[tuple(first.reshape(first.shape + (1,) * count) for count in axes_after)]
    mirrors = getattr(outer, "_own_mirrors", ()) + getattr(inner, "_own_mirrors", ())
    polynomial = _composite_polynomial(outer, inner, degree)
    return BlockMorphism(table, polynomial, tuple(set(mirrors)), arithmetic)


def _composite_arithmetic(outer: AnyMorphism, inner: AnyMorphism, q: int) -> str | None:
    """The field in which either rule computes, or else Z_q if either computes at all."""
    residues = f"Z_{q}"
    names = [residues if isinstance(f, Morphism) else f._arithmetic for f in (outer, inner)]
    fields = [name for name in names if name not in (None, residues)]
    require_one_arithmetic(*fields)
    for f in (outer, inner):
        if fields and isinstance(f, Morphism):
            raise InputError(
                f"beside a rule in {fields[0]}, {f} may compute in that field or in {residues}: "
                f"write block_morphism({f}, field=...) or block_morphism({f}, q={q})"
            )
    return fields[0] if fields else names[0] or names[1]


def _composite_polynomial(outer: AnyMorphism, inner: AnyMorphism, degree: int) -> Any:
    """The rule of the composite as a `sympy.Poly`, if both have one and it is not too large."""
    rules = [f._polynomial for f in (outer, inner) if isinstance(f, BlockMorphism)]
    if any(rule is None for rule in rules) or prod(map(degree_as_written, rules)) > MAX_POWER:
        return None
    import sympy

    t = sympy.symbols(f"t:{degree + 1}")
    return sympy.Poly(outer(inner(SymbolicRing(t)))[0], *t)
