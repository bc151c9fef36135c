"""Words and rings: finite and periodic sequences over Z_q, as immutable values."""

from collections.abc import Iterator
from numbers import Real
from typing import Any, Self, overload

import numpy as np

from ..common.errors import InputError
from ..common.limits import alphabet_size, in_brief, integer, order, require_storable
from ..common.notices import notify
from ..formats.choosing import parse
from ..formats.writing import to_text
from .symbols import Array, SymbolsLike, add, as_symbols, field_order, symbol_type

_SHOWN = 200  # symbols that `str` and a notebook show in full


class Symbols:
    """What a `Word` and a `Ring` have in common.

    Two are equal when their type, their q and their symbols as written are.
    """

    __slots__ = ("_array", "_q")
    _array: Array
    _q: int

    def __init__(self, symbols: SymbolsLike, *, q: int) -> None:
        self._q = alphabet_size(q)
        self._array = as_symbols(symbols, q=self._q).copy()
        if field_order(symbols) and type(symbols).degree > 1:  # type: ignore[union-attr]
            notify(f"elements of GF({field_order(symbols)}) became residues, which add differently")
        self._array.flags.writeable = False

    @classmethod
    def _adopt(cls, array: Array, q: int) -> Self:
        """Wrap, unchecked and uncopied, an array that holds symbols and that nobody changes."""
        self = cls.__new__(cls)
        self._q = q
        self._array = np.ascontiguousarray(array, dtype=symbol_type(q))
        self._array.flags.writeable = False
        return self

    @property
    def q(self) -> int:
        """The size of the alphabet."""
        return self._q

    @property
    def array(self) -> Array:
        """The symbols as a read-only array of unsigned 8 or 16-bit integers."""
        return self._array

    def reverse(self) -> Self:
        """The symbols in the opposite order."""
        return self._adopt(self._array[::-1], self._q)

    def negative(self) -> Self:
        """Every symbol negated (Definition 6.3). `-s` is the same."""
        return self._adopt(-self._array.astype(np.int32) % self._q, self._q)

    def translate(self, by: int) -> Self:
        """`by` added to every symbol."""
        return self._adopt(add(self._array, integer(by, "by"), q=self._q), self._q)

    def alternating_translate(self, by: int) -> Self:
        """`by` added at the even positions and taken away at the odd ones."""
        by = integer(by, "by")
        array = add(self._array, by, q=self._q)
        array[1::2] = add(self._array[1::2], -by, q=self._q)
        return self._adopt(array, self._q)

    def unrolled(self, *, n: int) -> Array:
        """An array whose stretches of n symbols are the windows, each once and in order."""
        return self._array

    def windows(self, *, n: int) -> Iterator[tuple[int, ...]]:
        """Every window of n symbols, in order of position."""
        n = order(n, least=0)
        text = self.unrolled(n=max(n, 1)).tolist()
        count = len(self) if isinstance(self, Ring) else len(self) - n + 1
        return (tuple(text[i : i + n]) for i in range(count))

    def canonical(
        self, *, reversal: bool = False, negation: bool = False, translation: bool = False
    ) -> Self:
        """The least sequence that the named symmetries reach. A ring is also rotated.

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
        """Whether the two are equal up to the named symmetries and, for rings, rotation."""
        allowed = {"reversal": reversal, "negation": negation, "translation": translation}
        return self.canonical(**allowed) == other.canonical(**allowed)

    def _least_rotation(self) -> Self:
        return self

    @overload
    def __getitem__(self, index: int) -> int: ...
    @overload
    def __getitem__(self, index: slice) -> "Word": ...
    def __getitem__(self, index: int | slice) -> "int | Word":
        if isinstance(index, slice):
            return Word._adopt(self._array[index], self._q)
        index = integer(index, "an index")
        return int(self._array[index % len(self) if isinstance(self, Ring) else index])

    def __neg__(self) -> Self:
        return self.negative()

    def __len__(self) -> int:
        return len(self._array)

    def __iter__(self) -> Iterator[int]:
        return iter(self._array.data)

    def __contains__(self, item: int | SymbolsLike) -> bool:
        """Whether a symbol occurs, or a word does: forwards, and in a ring round the seam too.

        >>> ring = Ring("012", q=3)
        >>> 2 in ring, Word("01", q=3) in ring, "2012" in ring, (1, 0) in ring
        (True, True, True, False)
        """
        if isinstance(item, Real | np.bool_) or getattr(item, "shape", None) == ():
            return any(symbol == item for symbol in self)
        if isinstance(item, Ring):
            raise InputError(
                "`in` looks for a symbol or a word, not a Ring: ring[:] is one turn as a word, "
                "and `equivalent` compares rings"
            )
        symbols: Any = parse(item, q=self._q, titles=False) if isinstance(item, str) else item
        word = Word(symbols, q=self._q)
        return not len(word) or find(self, word) is not None

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> Array:
        return np.array(self._array, dtype=dtype, copy=copy)

    def __eq__(self, other: object) -> bool:
        if type(other) is not type(self):
            return NotImplemented
        return self._q == other._q and self._array.tobytes() == other._array.tobytes()

    def __hash__(self) -> int:
        return hash((type(self).__name__, self._q, self._array.tobytes()))

    def __reduce__(self) -> tuple[Any, ...]:
        return self._adopt, (self._array, self._q)

    def __repr__(self) -> str:
        symbols = to_text(self._array, q=self._q) if self._q <= 10 else self._array.tolist()
        return f"{type(self).__name__}({symbols!r}, q={self._q})"

    def __str__(self) -> str:
        if len(self) <= _SHOWN:
            text = to_text(self._array, q=self._q)
        else:
            text = " ... ".join(to_text(x, q=self._q) for x in (self[:60].array, self[-20:].array))
        return f"[{text}]" if isinstance(self, Ring) else text

    def _repr_pretty_(self, printer: Any, cycle: bool) -> None:
        summary = f"<{type(self).__name__} of {len(self):,} symbols over Z_{self._q}: {self}>"
        printer.text(repr(self) if len(self) <= _SHOWN else summary)


class Word(Symbols):
    """A finite sequence over Z_q: one of the paper's tuples, or an acyclic sequence.

    >>> word = Word("0112", q=3)
    >>> -word.reverse(), word.translate(1), word.code
    (Word('1220', q=3), Word('1220', q=3), 14)
    """

    __slots__ = ()

    @classmethod
    def from_code(cls, code: int, *, q: int, n: int) -> "Word":
        """The word of n symbols that spells `code` in base q."""
        q, n, code = alphabet_size(q), order(n, least=0), integer(code, "code", least=0)
        if code >= q**n:
            raise InputError(f"code must be below q^n = {in_brief(q**n)}, not {in_brief(code)}")
        return cls([code // q**i % q for i in reversed(range(n))], q=q)

    @property
    def code(self) -> int:
        """The word as a number in base q, first symbol most significant."""
        code = 0
        for symbol in self:
            code = code * self._q + symbol
        return code

    def conjugate(self, by: int) -> "Word":
        """`by` added to the first symbol alone, which leaves the successors as they were."""
        if not len(self):
            raise InputError("the empty word has no conjugate")
        return Word([(self[0] + integer(by, "by")) % self._q, *self[1:]], q=self._q)

    def window(self, position: int, *, n: int) -> tuple[int, ...]:
        """The n symbols from `position` on."""
        position, n = integer(position, "position", least=0), order(n, least=0)
        if position + n > len(self):
            raise InputError(f"no window of {n} starts at {position} in {len(self)} symbols")
        return tuple(self[position : position + n])


class Ring(Symbols):
    """A periodic sequence over Z_q, given by one turn of its symbols.

    An integer index runs round the ring; a slice cuts the symbols as written.

    >>> ring = Ring("012", q=3)
    >>> ring.window(2, n=5), ring.shift(1), ring[100]
    ((2, 0, 1, 2, 0), Ring('120', q=3), 1)
    """

    __slots__ = ()

    def __init__(self, symbols: SymbolsLike, *, q: int) -> None:
        super().__init__(symbols, q=q)
        if not len(self):
            raise InputError("a ring needs at least one symbol")

    @property
    def period(self) -> int:
        """The number of symbols as written."""
        return len(self)

    @property
    def least_period(self) -> int:
        """The least positive shift that leaves the ring unchanged."""
        return _find(np.tile(self._array, 2)[1:], self._array) + 1

    def reduced(self) -> "Ring":
        """The same periodic sequence, written once."""
        return Ring._adopt(self._array[: self.least_period], self._q)

    def shift(self, by: int) -> "Ring":
        """The ring that starts at position `by` of this one."""
        by = integer(by, "by") % len(self)
        return Ring._adopt(np.concatenate([self._array[by:], self._array[:by]]), self._q)

    def alternating_translate(self, by: int) -> "Ring":
        """`by` added at the even positions and taken away at the odd ones.

        The signs only come round after two turns of an odd ring, unless by = -by.

        >>> Ring("012", q=3).alternating_translate(1)
        Ring('100221', q=3)
        """
        turns = 2 if len(self) % 2 and 2 * integer(by, "by") % self._q else 1
        return Symbols.alternating_translate(Ring._adopt(np.tile(self._array, turns), self._q), by)

    def stretch(self, start: int, length: int) -> Word:
        """`length` symbols from position `start` on, round the ring as often as that takes."""
        start, length = integer(start, "start") % len(self), integer(length, "length", least=0)
        if start + length <= len(self):
            return self[start : start + length]
        require_storable(length - len(self), "the stretch")
        turns, rest = divmod(start + length - len(self), len(self))
        pieces = [self._array[start:], np.tile(self._array, turns), self._array[:rest]]
        return Word._adopt(np.concatenate(pieces), self._q)

    def window(self, position: int, *, n: int) -> tuple[int, ...]:
        """The n symbols from `position` on."""
        return tuple(self.stretch(position, order(n, least=0)))

    def unrolled(self, *, n: int) -> Array:
        return self.stretch(0, len(self) + n - 1).array

    def _least_rotation(self) -> "Ring":
        # Two candidates race. The loser, and all it matched, cannot start the least rotation.
        m, twice = len(self), list(self) * 2
        best, rival, matched = 0, 1, 0
        while rival < m and matched < m:
            ours, theirs = twice[best + matched], twice[rival + matched]
            if ours == theirs:
                matched += 1
            elif ours < theirs:
                rival, matched = rival + matched + 1, 0
            else:
                best = max(rival, best + matched + 1)
                rival, matched = best + 1, 0
        return self.shift(best)


def find(sequence: Symbols, word: Word) -> int | None:
    """The first position at which a non-empty `word` occurs, if it does."""
    position = _find(sequence.unrolled(n=len(word)), word.array)
    return None if position < 0 else position


def _find(text: Array, pattern: Array) -> int:
    haystack, needle = text.tobytes(), pattern.tobytes()
    at = haystack.find(needle)
    while at > 0 and at % text.itemsize:  # a match must start on a symbol, not inside one
        at = haystack.find(needle, at + 1)
    return at // text.itemsize


def as_ring(sequence: SymbolsLike, name: str = "the sequence") -> Ring:
    """`sequence` if it is a ring, or the ring inside a construction or a track."""
    ring = getattr(sequence, "sequence", sequence)
    if not isinstance(ring, Ring):
        raise InputError(
            f"{name} must be a Ring, such as Ring('0112', q=3), not a {type(ring).__name__}"
        )
    return ring
