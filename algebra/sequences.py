"""`Word` and `Ring`: finite and periodic sequences over Z_q, as immutable values."""

import functools
from collections.abc import Iterator
from math import lcm
from typing import Any, Self, overload

import numpy as np
from numpy.typing import DTypeLike

from orientable.common.errors import InputError
from orientable.common.limits import alphabet_size, in_brief, integer, order, require_storable
from orientable.formats.writing import to_text

from . import short_sequences
from .galois_fields import field_order, own_modulus, prime_field, require_residues, residue
from .numpy_arithmetic import ArrayOperand, is_constant, require_clear_operand
from .string_search import find_in, least_rotation
from .symbol_arrays import Array, SymbolsLike, add, as_symbols, is_scalar, symbol_type

_SHOWN = 200  # symbols that `str` and a notebook show in full


class Symbols(ArrayOperand):
    """The base class that holds what a `Word` and a `Ring` have in common."""

    __slots__ = ("_long", "_q", "_short")
    _short: bytes | None  # the symbols, if they are few and q is small: see `short_sequences`
    _long: Array  # or else, as an array
    _q: int

    def __init__(self, symbols: SymbolsLike, *, q: int | None = None) -> None:
        """Check and copy the symbols. A sequence, a track or a galois array supplies its own q."""
        data = short_sequences.as_bytes(symbols, q)
        if data and q:
            self._short, self._q = data, q
            return
        if q is None and (q := own_modulus(symbols)) is None:
            raise InputError("q, the size of the alphabet, must be given")
        q = alphabet_size(q)
        self._hold(as_symbols(symbols, q=q).copy(), q)

    def _hold(self, array: Array, q: int) -> None:
        """Store the symbols: as bytes if they are few and q is small, or else as an array."""
        self._q, array = q, np.ascontiguousarray(array, dtype=symbol_type(q))
        if q <= short_sequences.MAX_Q and len(array) <= short_sequences.MAX_LENGTH:
            self._short = array.tobytes()
        else:
            self._short, self._long = None, array
            array.flags.writeable = False

    @classmethod
    def _adopt(cls, array: Array, q: int) -> Self:
        """Wrap, unchecked and uncopied, an array that holds symbols and that nobody changes."""
        self = cls.__new__(cls)
        self._hold(array, q)
        return self

    @classmethod
    def _of_bytes(cls, data: bytes, q: int) -> Self:
        """Wrap unchecked bytes as `_adopt` does, where q is at most `short_sequences.MAX_Q`."""
        if len(data) > short_sequences.MAX_LENGTH:
            return cls._adopt(np.frombuffer(data, np.uint8), q)
        self = object.__new__(cls)
        self._short, self._q = data, q
        return self

    @classmethod
    def _of_slices(cls, data: bytes, cuts: list[slice], q: int) -> tuple[Self, ...]:
        """`_of_bytes` for each slice. One call serves all, since calls cost more than slices."""
        if len(data) > short_sequences.MAX_LENGTH:
            return tuple(cls._of_bytes(data[cut], q) for cut in cuts)
        sequences = []
        for cut in cuts:
            self = object.__new__(cls)
            self._short, self._q = data[cut], q
            sequences.append(self)
        return tuple(sequences)

    @property
    def q(self) -> int:
        """The size of the alphabet Z_q."""
        return self._q

    @property
    def array(self) -> Array:
        """The symbols as a read-only NumPy array of unsigned 8-bit or 16-bit integers."""
        return self._long if self._short is None else np.frombuffer(self._short, np.uint8)

    def field_array(self) -> Any:
        """Return the symbols, as written, as a galois array over GF(q). q must be prime."""
        with prime_field(self._q) as field:
            return field(self.array)

    def reverse(self) -> Self:
        """Return the reverse S^R, whose symbol i is s_(m-1-i)."""
        if self._short is not None:
            return self._of_bytes(self._short[::-1], self._q)
        return self._adopt(self._long[::-1], self._q)

    def negative(self) -> Self:
        """Return the sequence with every symbol negated mod q (Definition 6.3), as `-s` does."""
        return self._times(-1)

    def translate(self, by: int) -> Self:
        """Return the translate: a constant added to every symbol mod q, as in `s + by`."""
        q, by = self._q, residue(by, "by", q=self._q)
        if self._short is not None:
            return self._of_bytes(self._short.translate(short_sequences.table(q, 1, by)), q)
        return self._adopt(add(self._long, by, q=q), q)

    def _times(self, factor: int) -> Self:
        q = self._q
        if self._short is not None:
            return self._of_bytes(self._short.translate(short_sequences.table(q, factor % q)), q)
        multiples = np.arange(q, dtype=np.int64) * (factor % q) % q
        return self._adopt(multiples.astype(self._long.dtype)[self._long], q)

    def _rotated(self, by: int) -> Self:
        cut = integer(by, "by") % (len(self) or 1)
        if self._short is not None:
            return self._of_bytes(self._short[cut:] + self._short[:cut], self._q)
        return self._adopt(np.concatenate([self._long[cut:], self._long[:cut]]), self._q)

    def alternating_translate(self, by: int) -> Self:
        """Return the alternating sign translate, whose symbol i is s_i + (-1)^i * by mod q.

        >>> Word("0000", q=5).alternating_translate(1)
        Word('1414', q=5)
        """
        by = residue(by, "by", q=self._q)
        array = add(self.array, by, q=self._q)
        array[1::2] = add(self.array[1::2], -by, q=self._q)
        return self._adopt(array, self._q)

    def unrolled(self, *, n: int) -> Array:
        """Return an array whose slices of n symbols are the windows. For a word it is `array`."""
        return self.array

    def windows(self, *, n: int) -> Iterator[tuple[int, ...]]:
        """List the windows of n symbols (the paper's n-tuples) by position, with any repeats.

        >>> list(Ring("012", q=3).windows(n=2)), list(Word("012", q=3).windows(n=2))
        ([(0, 1), (1, 2), (2, 0)], [(0, 1), (1, 2)])
        """
        n = order(n, least=0)
        text = self.unrolled(n=max(n, 1)).tolist()
        count = len(self) if isinstance(self, Ring) else len(self) - n + 1
        return (tuple(text[i : i + n]) for i in range(count))

    def canonical(
        self, *, reversal: bool = False, negation: bool = False, translation: bool = False
    ) -> Self:
        """Return the lexicographically least sequence that the chosen symmetries give.

        The symmetries may be combined. A `Ring` may always be shifted too, and a `Word` never.

        >>> Ring("2100", q=3).canonical(), Ring("2100", q=3).canonical(reversal=True)
        (Ring('0021', q=3), Ring('0012', q=3))
        """
        orbit = [self]
        if reversal:
            orbit += [s.reverse() for s in orbit]
        if negation:
            orbit += [s.negative() for s in orbit]
        if translation:  # the least translate holds a 0
            orbit = [s.translate(-a) for s in orbit for a in set(s)] or orbit
        return min((s._least_rotation() for s in orbit), key=tuple)

    def equivalent(
        self,
        other: Self,
        *,
        reversal: bool = False,
        negation: bool = False,
        translation: bool = False,
    ) -> bool:
        """Test whether two sequences have the same `canonical` form under the chosen symmetries.

        A `Ring` may always be shifted. Sequences that differ in type, in q or in their length as
        written are never equivalent.
        """
        allowed = {"reversal": reversal, "negation": negation, "translation": translation}
        return self.canonical(**allowed) == as_sequence(other).canonical(**allowed)

    def _least_rotation(self) -> Self:
        return self

    @overload
    def __getitem__(self, index: int) -> int: ...
    @overload
    def __getitem__(self, index: slice) -> "Word": ...
    def __getitem__(self, index: int | slice) -> "int | Word":
        if isinstance(index, slice):
            if self._short is not None:
                return Word._of_bytes(self._short[index], self._q)
            return Word._adopt(self._long[index], self._q)
        index = integer(index, "an index")
        symbols = self._long if self._short is None else self._short
        return int(symbols[index % len(symbols) if isinstance(self, Ring) else index])

    def __neg__(self) -> Self:
        return self.negative()

    def __add__(self, other: "Symbols | int") -> Self:
        """The termwise sum, which for two periods is taken over their least common multiple.

        >>> Ring("01", q=3) + 2 * Ring("012", q=3), Word("012", q=3) - Word("111", q=3)
        (Ring('001122', q=3), Word('201', q=3))
        """
        if not isinstance(other, Symbols | int):
            require_clear_operand(other, self._q)
        if is_constant(other):
            return self.translate(integer(other, "what is added to a sequence"))
        if not holds_a_sequence(other):
            return NotImplemented
        ours, theirs, q = *self._aligned(as_sequence(other)), self._q
        if ours._short is not None and theirs._short is not None:
            return self._of_bytes(short_sequences.termwise_sum(ours._short, theirs._short, q), q)
        return self._adopt((ours.array.astype(np.int32) + theirs.array) % q, q)

    __radd__ = __add__

    def __sub__(self, other: "Symbols | int") -> Self:
        if not isinstance(other, Symbols | int):
            require_clear_operand(other, self._q)
        if is_constant(other):
            return self.translate(-integer(other, "what is taken from a sequence"))
        return self + -as_sequence(other) if holds_a_sequence(other) else NotImplemented

    def __rsub__(self, other: "Symbols | int") -> Self:
        return (-self).__add__(other)

    def __mul__(self, factor: int) -> Self:
        """Every symbol times an integer. It does not repeat the sequence, as it would a list."""
        if not isinstance(factor, int):
            require_clear_operand(factor, self._q, is_factor=True)
        if not is_constant(factor):
            return NotImplemented
        return self._times(integer(factor, "the factor of a sequence"))

    __rmul__ = __mul__

    def _aligned(self, other: "Symbols") -> tuple["Symbols", "Symbols"]:
        """The two terms of a sum, written at one length."""
        if other._q != self._q:
            raise InputError(f"a sum needs one alphabet, not Z_{self._q} and Z_{other._q}")
        if isinstance(self, Ring) != isinstance(other, Ring):
            raise InputError(
                "a sum needs two periodic sequences or two words: s[:] gives one period as a word"
            )
        if len(self) == len(other):
            return self, other
        if not (isinstance(self, Ring) and isinstance(other, Ring)):
            raise InputError(f"a sum needs words of one length, not {len(self)} and {len(other)}")
        period = lcm(len(self), len(other))
        require_storable(period, "the sum")
        return self.stretch(0, period), other.stretch(0, period)

    def __len__(self) -> int:
        return len(self._long if self._short is None else self._short)

    def __iter__(self) -> Iterator[int]:
        return iter(self._long.data if self._short is None else self._short)

    def __contains__(self, item: int | SymbolsLike) -> bool:
        """Whether a symbol occurs, or a word does: forwards, and in a `Ring` round the end too.

        >>> s = Ring("012", q=3)
        >>> 2 in s, Word("01", q=3) in s, "2012" in s, (1, 0) in s
        (True, True, True, False)
        """
        if is_scalar(item):
            require_residues(item, self._q, "the symbol that is sought")
            return any(symbol == item for symbol in self)
        if isinstance(getattr(item, "sequence", item), Ring):
            raise InputError(
                "`in` looks for a symbol or a word, not a Ring: s[:] gives one period as a "
                "word, and `equivalent` compares periodic sequences"
            )
        word = as_word(item, "the word that is sought", q=self._q)
        return not len(word) or find(self, word) is not None

    def __array__(self, dtype: DTypeLike | None = None, copy: bool | None = None) -> Array:
        # Signed and wide, so that np.diff(s) and the like do not wrap round.
        return np.array(self.array, dtype=np.int64 if dtype is None else dtype, copy=copy)

    def __eq__(self, other: object) -> bool:
        if type(other) is not type(self):
            return NotImplemented
        return self._q == other._q and self._bytes() == other._bytes()

    def __hash__(self) -> int:
        return hash((type(self).__name__, self._q, self._bytes()))

    def _bytes(self) -> bytes:
        return self._long.tobytes() if self._short is None else self._short

    def __reduce__(self) -> tuple[Any, ...]:
        return self._adopt, (self.array, self._q)

    def __repr__(self) -> str:
        symbols = to_text(self.array, q=self._q) if self._q <= 10 else self.array.tolist()
        return f"{type(self).__name__}({symbols!r}, q={self._q})"

    def __str__(self) -> str:
        if len(self) <= _SHOWN:
            text = to_text(self.array, q=self._q)
        else:
            text = " ... ".join(to_text(x, q=self._q) for x in (self[:60].array, self[-20:].array))
        return f"[{text}]" if isinstance(self, Ring) else text

    def _repr_pretty_(self, printer: Any, cycle: bool) -> None:
        summary = f"<{type(self).__name__} of {len(self):,} symbols over Z_{self._q}: {self}>"
        printer.text(repr(self) if len(self) <= _SHOWN else summary)


@functools.total_ordering
class Word(Symbols):
    """A finite sequence over Z_q: one of the paper's n-tuples, or an acyclic sequence.

    A word is immutable and hashable, and its positions start at 0. It has these operators:

    - `len(w)`, iteration, `w[i]` and `w[i:j]` work as for a tuple. A slice is a `Word`.
    - `-w`, `w + c`, `w - c` and `c * w`, for an integer c, act on each symbol mod q.
    - `w + v` and `w - v` are termwise, for words of one length. `+` does not concatenate.
    - `x in w` looks for a symbol, or for a word as consecutive symbols, read forwards.
    - `w == v` holds when both are words with the same q and the same symbols.
    - `w < v` is the lexicographic order, as for tuples, between words with the same q.

    Parameters
    ----------
    symbols : str, or iterable or array of int
        The symbols, each from 0 to q - 1, as in "0112" or [0, 1, 1, 2]. They are not reduced mod q.
        There may be none.
    q : int, optional
        The size of the alphabet, as for a `Ring`.

    Examples
    --------
    >>> word = Word("0112", q=3)
    >>> word[1:], word.reverse(), -word
    (Word('112', q=3), Word('2110', q=3), Word('0221', q=3))
    >>> "12" in word, "20" in word
    (True, False)
    """

    __slots__ = ()

    @classmethod
    def from_code(cls, code: int, *, q: int, n: int) -> "Word":
        """Return the word of n symbols that has this `code`, with leading zeros if they are needed.

        >>> Word.from_code(14, q=3, n=4)  # 14 = 9 + 3 + 2
        Word('0112', q=3)
        """
        q, n, code = alphabet_size(q), order(n, least=0), integer(code, "code", least=0)
        if code >= q**n:
            raise InputError(f"code must be below q^n = {in_brief(q**n)}, not {in_brief(code)}")
        return cls([code // q**i % q for i in reversed(range(n))], q=q)

    @property
    def code(self) -> int:
        """The word read as a number in base q, with the first symbol most significant."""
        code = 0
        for symbol in self:
            code = code * self._q + symbol
        return code

    @property
    def length(self) -> int:
        """The number of symbols. It is `len`, under the name that a formula uses."""
        return len(self)

    def rotate(self, by: int) -> "Word":
        """Return the word rotated to the left, whose symbol i is u[(i + by) % len(u)]."""
        return self._rotated(by)

    def __lt__(self, other: "Word") -> bool:
        if not isinstance(other, Word):
            return NotImplemented
        if other._q != self._q:
            raise InputError(f"an order needs one alphabet, not Z_{self._q} and Z_{other._q}")
        if self._short is not None and other._short is not None:
            return self._short < other._short
        return tuple(self) < tuple(other)

    def conjugate(self, by: int) -> "Word":
        """Return the conjugate (u_0 + by, u_1, ..., u_(n-1)), as in Lemma 3.2."""
        if not len(self):
            raise InputError("the empty word has no conjugate")
        first = (self[0] + residue(by, "by", q=self._q)) % self._q
        return Word([first, *self[1:]], q=self._q)

    def window(self, position: int, *, n: int) -> tuple[int, ...]:
        """Return the n symbols that start at a position. They must lie within the word."""
        position, n = integer(position, "position", least=0), order(n, least=0)
        if position + n > len(self):
            raise InputError(
                f"no window of n = {n} symbols starts at position {position} "
                f"in a word of {len(self)} symbols"
            )
        return tuple(self[position : position + n])


class Ring(Symbols):
    """A periodic sequence over Z_q, given by the symbols of one period.

    The class is named after the paper's "ring sequence" [s_0, ..., s_(m-1)]. It is immutable and
    hashable, and its positions start at 0. It has these operators:

    - `len(s)` and iteration cover one period, as written.
    - `s[i]` is the symbol at position i mod m, for any integer i.
    - `s[i:j]` is a `Word`, cut from the symbols as written. A slice does not wrap round the end,
      but `stretch` does.
    - `-s`, `s + c`, `s - c` and `c * s`, for an integer c, act on each symbol mod q.
    - `s + t` and `s - t` are termwise, over the least common multiple of the two periods. A list or
      an array of integers is refused as t, since it has no q.
    - `x in s` looks for a symbol, or for a word, which is read forwards and may wrap round.
    - `s == t` compares q and the symbols as written. To allow a shift, use `equivalent`.

    Parameters
    ----------
    symbols : str, or iterable or array of int
        One period, as in "0112" or [0, 1, 1, 2]. Each symbol is from 0 to q - 1, and is not reduced
        mod q. The period need not be the least one.
    q : int, optional
        The size of the alphabet, from 2 to 65536. It may be left out only if `symbols` has a q of
        its own, as a `Word`, a `Ring`, a `Track` or a galois array over a prime field does.

    Raises
    ------
    InputError
        If there are no symbols, a symbol is out of range, or q is missing or disagrees with that of
        `symbols`.

    Examples
    --------
    >>> s = Ring("012", q=3)
    >>> s[100], s.window(2, n=2), s + 1
    (1, (2, 0), Ring('120', q=3))
    >>> s[2:5], s.stretch(2, 3)
    (Word('2', q=3), Word('201', q=3))
    >>> s == s.shift(1), s.equivalent(s.shift(1))
    (False, True)
    """

    __slots__ = ()

    def __init__(self, symbols: SymbolsLike, *, q: int | None = None) -> None:
        Symbols.__init__(self, symbols, q=q)
        if not self._short and not len(self):
            raise InputError("a periodic sequence needs at least one symbol")

    @property
    def period(self) -> int:
        """The number of symbols as written, which is a multiple of `least_period`."""
        return len(self)

    @property
    def least_period(self) -> int:
        """The least positive shift that leaves the sequence unchanged."""
        if self._short is not None:
            return (self._short * 2).find(self._short, 1)
        return find_in(np.tile(self.array, 2)[1:], self.array) + 1

    def reduced(self) -> "Ring":
        """Return the same periodic sequence, written at its least period."""
        least = self.least_period
        return self if least == len(self) else Ring._adopt(self.array[:least], self._q)

    def shift(self, by: int) -> "Ring":
        """Return the sequence rotated to the left, so that its symbol i is s_(i+by)."""
        return self._rotated(by)

    def alternating_translate(self, by: int) -> "Ring":
        """Return the alternating sign translate, whose symbol i is s_i + (-1)^i * by mod q.

        Its image under A is unchanged (see Theorem 6.13). It is written at twice the length if the
        period is odd and by != -by mod q, since the signs then repeat only after two periods.

        >>> Ring("012", q=3).alternating_translate(1)
        Ring('100221', q=3)
        """
        turns = 2 if len(self) % 2 and 2 * integer(by, "by") % self._q else 1
        return Symbols.alternating_translate(Ring._adopt(np.tile(self.array, turns), self._q), by)

    def stretch(self, start: int, length: int) -> Word:
        """Return `length` symbols from `start`, wrapping round the end as often as is needed."""
        start, length = integer(start, "start") % len(self), integer(length, "length", least=0)
        if start + length <= len(self):
            return self[start : start + length]
        require_storable(length - len(self), "the stretch")
        turns, rest = divmod(start + length - len(self), len(self))
        if self._short is not None:
            return Word._of_bytes(
                self._short[start:] + self._short * turns + self._short[:rest], self._q
            )
        whole = np.broadcast_to(self.array, (turns, len(self)))  # `tile` is slow, even for 0 turns
        pieces = [self.array[start:], whole.ravel(), self.array[:rest]]
        return Word._adopt(np.concatenate(pieces), self._q)

    def window(self, position: int, *, n: int) -> tuple[int, ...]:
        """Return the n-tuple s_n(i) = (s_i, ..., s_(i+n-1)) of Definition 3.1, which may wrap."""
        return tuple(self.stretch(position, order(n, least=0)))

    def unrolled(self, *, n: int) -> Array:
        """Return one period and the next n - 1 symbols, as an array in which no window wraps."""
        return self.stretch(0, len(self) + n - 1).array

    def _least_rotation(self) -> "Ring":
        return self.shift(least_rotation(list(self)))


def find(sequence: Symbols, word: Word) -> int | None:
    """The first position at which a non-empty `word` occurs, if it does."""
    position = find_in(sequence.unrolled(n=len(word)), word.array)
    return None if position < 0 else position


def holds_a_sequence(value: object) -> bool:
    """Whether it is a `Word` or a `Ring`, a track or a construction, or a galois array."""
    is_made = hasattr(value, "steps")
    return isinstance(value, Symbols) or is_made or field_order(value) is not None


def as_word(value: Any, name: str, *, q: int, alphabet: str | None = None) -> Word:
    """The value as a `Word` over a q that is already known. All of a text is read as symbols."""
    if type(value) is Word and value.q == q:
        return value
    if not alphabet and (data := short_sequences.as_bytes(value, q)):
        return Word._of_bytes(data, q)
    try:
        symbols = [] if isinstance(value, str) and not value else value
        return Word._adopt(as_symbols(symbols, q=q, alphabet=alphabet, titles=False).copy(), q)
    except InputError as error:
        raise type(error)(f"{name}: {error}") from None


def as_sequence(value: Any, name: str = "the sequence") -> "Ring | Word":
    """The value as a `Word` or a `Ring`.

    A track or a construction gives its sequence, and a galois array is read as periodic.
    """
    if type(value) is Ring or type(value) is Word:
        return value
    sequence = Ring(value) if field_order(value) else getattr(value, "sequence", value)
    if not isinstance(sequence, Ring | Word):
        raise InputError(
            f"{name} must be a Ring or a Word, such as Ring('0112', q=3), "
            f"not a {type(sequence).__name__}"
        )
    return sequence


def as_ring(value: Any, name: str = "the sequence") -> Ring:
    """The value as a `Ring`, as in `as_sequence`, except that a word is refused."""
    ring = as_sequence(value) if holds_a_sequence(value) else getattr(value, "sequence", value)
    if not isinstance(ring, Ring):
        hint = ": use its method subs, or Morphism.symbolic_lift" if hasattr(ring, "subs") else ""
        raise InputError(
            f"{name} must be a Ring, such as Ring('0112', q=3), not a {type(ring).__name__}{hint}"
        )
    return ring
