"""The class `Track`: a verified sequence that gives its symbols and locates its windows."""

import functools
from collections.abc import Callable, Iterator
from typing import Any, Self, overload

import numpy as np

from orientable.algebra import short_sequences
from orientable.algebra.mirrors import Kind, mirrors_of
from orientable.algebra.numpy_arithmetic import ArrayOperand
from orientable.algebra.sequences import Ring, Word
from orientable.algebra.symbol_arrays import Array, SymbolsLike, as_symbols, is_scalar
from orientable.algebra.validity.verification import from_letters, kind_meant, verify
from orientable.common.errors import AbsentError, HypothesisError, InputError
from orientable.common.limits import MAX_N, in_brief, integer, require_storable
from orientable.constructions.construction import Construction, Step
from orientable.constructions.generating.method_base import Constructed
from orientable.constructions.necklaces.necklace_sequences import longer_unstored_period
from orientable.constructions.paper.lempel_recursion import Recursion
from orientable.constructions.pieces.pieced_sequence import obstacle_to_pieces
from orientable.formats.alphabets import size_with, symbols_by_letter
from orientable.formats.writing import to_text

from .error_correction import ErrorCorrector
from .hamming_distance import MAX_ERRORS, least_distance, least_length
from .locating import Fix, Fixes, Locator
from .symbol_sources import Source, StoredSymbols
from .track_description import TrackDescription
from .unstored.piece_decoder import PieceDecoder
from .unstored.recursion_decoder import RecursionDecoder

_CHUNK = 2**16
_SHOWN = 60
_LONGER = (
    "a longer sequence exists, but cannot be decoded: "
    "see necklace_ring, or --method necklaces with --count"
)
_LONGEST = "the method optimal gives a longest sequence, within a few minutes"


class Track(TrackDescription, ArrayOperand):
    """A track is a verified sequence of order n that can locate any of its windows.

    A window is an n-tuple of consecutive symbols. In an orientable sequence (Definition 3.3), a
    window determines both its position and the direction in which it was read, and `locate` finds
    them. Positions start at 0. We call the symbols that a sensor sees a read.

    `generate` and `load` return a track, and `Track(symbols)` makes one from your own sequence.

    Parameters
    ----------
    symbols : str, sequence of int, array, Ring, Word or Track
        One period of the sequence, or all of an acyclic sequence. If this is a track, its own q, n,
        kind, acyclic and alphabet are the defaults of the other arguments.
    q : int, optional
        The size of the alphabet. The default is the q of `alphabet` or of `symbols`, or else the
        least q that holds the symbols. A kind that negates or complements them needs q itself.
    n : int, optional
        The order. The default is the least order at which the sequence is valid.
    kind : str or Mirror, optional
        What a window looks like when it is read backward, which we call its mirror. The default is
        "orientable", whose mirror is the reverse, or "complement" if `alphabet` consists of the
        bases of DNA or RNA. The kinds are described under `generate`. The kind "window" has no
        mirror, so such a track is read forward only.
    acyclic : bool, optional
        Whether the sequence is finite, with two ends, rather than periodic. By default a `Word` is
        acyclic, and a string, list, array or `Ring` is periodic.
    alphabet : str, optional
        Letters for the symbols 0, ..., q - 1, such as "ACGT", for text that is read or written.

    Raises
    ------
    HypothesisError
        If the sequence is not valid, that is, if a window repeats or is the mirror of a window.

    Notes
    -----
    A track is immutable and hashable, and has these operators:

    - `track[i]` is the symbol at position i. In a periodic track, i is taken mod the period.
    - `track[i:j]` is a `Word`. A slice does not wrap round: it stops at the end of the period,
      as a slice of a list would. The method `stretch` does wrap round.
    - `len(track)` is `length`, and `list(track)` gives that many symbols.
    - `word in track` says whether the word occurs in either direction. The word may run over the
      end of the period and, if the track is stored, may be shorter than n.
    - `-`, `+` and `*` act on `sequence` in Z_q, and give a `Ring` or a `Word`, not a track.
    - `==` compares the symbols, q, n, kind and acyclic. Tracks that are not stored are compared
      by the pieces or the recursions that define them.

    A stored track, which is one whose symbols are in memory, may be passed wherever its `sequence`
    could be. `generate` can also return a track that is too long to store, and that computes its
    symbols when they are asked for. Such a track still gives symbols, slices and windows, and
    locates reads. Whatever needs all of its symbols raises `LimitError`: that is `sequence`,
    arithmetic, `distance`, `sensor_length`, and `locate` with `errors`.

    Examples
    --------
    >>> track = Track("0112")
    >>> track.q, track.n, track.period
    (3, 3, 4)
    >>> track.window(1)
    (1, 1, 2)
    >>> track.locate("211")
    Fix(position=1, direction='backward', mirror='reverse')
    >>> "211" in track, "000" in track
    (True, False)

    A slice stops at the end of the period, and `stretch` wraps round.

    >>> track[3:6], track.stretch(3, 3)
    (Word('2', q=3), Word('201', q=3))
    """

    def __init__(
        self,
        symbols: SymbolsLike,
        *,
        q: int | None = None,
        n: int | None = None,
        kind: Kind | None = None,
        acyclic: bool | None = None,
        alphabet: str | None = None,
    ) -> None:
        kind = kind_meant(kind, symbols, alphabet)
        if isinstance(symbols, Track):
            n, alphabet = symbols.n if n is None else n, alphabet or symbols.alphabet
        q = size_with(alphabet, q)
        symbols = from_letters(
            list(symbols) if isinstance(symbols, Iterator) else symbols, q, alphabet
        )
        report = verify(symbols, q=q, n=n, kind=kind, acyclic=acyclic)
        if not report or report.n is None:
            raise HypothesisError(f"a track must be valid, and this sequence is {report}")
        sequence = (Word if report.acyclic else Ring)(symbols, q=report.q)
        made = Construction(sequence=sequence, n=report.n, kind=kind, steps=())
        self._set_up(made, "given", report.acyclic, alphabet)

    @classmethod
    def _of(cls, made: Constructed, method: str, acyclic: bool, alphabet: str | None) -> Self:
        """Wrap a construction that is already verified, without verifying it again."""
        track = cls.__new__(cls)
        track._set_up(made, method, acyclic, alphabet)
        return track

    def _set_up(self, made: Constructed, method: str, acyclic: bool, alphabet: str | None) -> None:
        is_opened = acyclic and not isinstance(made, Construction)  # so its bound is on a period
        bound = None if is_opened else made.bound
        super().__init__(made, method, acyclic, alphabet, bound, made.conditions)
        self._made = made
        self._source: Source = _source_of(made, acyclic)

    @property
    def interrupted(self) -> bool:
        """Whether Ctrl-C stopped the solver, so that this is only its best sequence so far."""
        return self._made.interrupted

    @property
    def starter(self) -> Ring | None:
        """The sequence from which `steps` start, as in a recursion, or None if there is none."""
        return self._made.starter

    @property
    def steps(self) -> tuple[Step, ...]:
        """The operations that made the sequence, in order, each with the theorem behind it.

        The tuple is empty for a sequence of your own.
        """
        return self._made.steps

    @property
    def stored(self) -> bool:
        """True if the symbols are in memory, and False if they are computed when asked for."""
        return self._source.stored

    @property
    def sequence(self) -> Ring | Word:
        """All the symbols, as a `Ring` if the track is periodic and as a `Word` if it is acyclic.

        This raises `LimitError` for a track that is not `stored`.
        """
        return self._source.whole("take a slice of it")

    def window(self, position: int) -> tuple[int, ...]:
        """Return the window, or n-tuple, that starts at a position, as `stretch` reads it.

        >>> Track("0112", n=3).window(3)
        (2, 0, 1)
        """
        return tuple(self.stretch(position, self.n))

    def stretch(self, start: int, length: int) -> Word:
        """Return the symbols s[start], ..., s[start + length - 1], at most 2^27 of them.

        In a periodic track the positions are taken mod the period, so unlike a slice, a stretch
        wraps round. In an acyclic track, one that passes either end raises `InputError`.
        """
        start, length = self._checked_range(start, length)
        require_storable(length, "the stretch")
        return Word._adopt(self._source.stretch(start, length), self.q)

    def stream(self, start: int = 0, length: int | None = None) -> Iterator[Word]:
        """Give the symbols of a `stretch` of any length, in pieces of at most 65,536.

        By default they run to the end of the period, or to the end of an acyclic track.
        """
        length = self._to_the_end(start) if length is None else length
        start, length = self._checked_range(start, length)
        end = start + length
        return (self.stretch(i, min(_CHUNK, end - i)) for i in range(start, end, _CHUNK))

    def locate(self, read: SymbolsLike, *, errors: int = 0) -> Fix:
        """Find the position of n or more consecutive symbols, and the direction of reading.

        A read of k symbols is forward at position i if it equals s[i], ..., s[i + k - 1]. It is
        backward at position i if it is the mirror of those symbols, which for an orientable track
        is their reverse. So the position of a backward read is that of the last symbol that was
        read. Every symbol is checked, and not only the first n.

        Parameters
        ----------
        read : str, sequence of int, array or Word
            At least n symbols, in the order in which they were read.
        errors : int, default 0
            The greatest number of symbols that may have been misread. The answer is then the only
            position and direction that differs from the read in at most this many symbols. Symbols
            that were skipped or read twice are not allowed for.

        Returns
        -------
        Fix
            The `position`, the `direction` and, for a backward read, the name of the `mirror`.

        Raises
        ------
        AbsentError
            If the read is not in the track in either direction, even allowing for `errors`.
        AmbiguousError
            If several answers are within `errors` of the read, even if one is nearer than the rest.
            This never happens if the read has `sensor_length(errors=errors)` symbols or more.
        InputError
            If the read has fewer than n symbols, or has a symbol outside the alphabet.
        LimitError
            If `errors` is positive, and the track is not `stored`.

        Notes
        -----
        In a special track, a read can be the reverse of one window and also the negative of the
        reverse of another. Without `errors`, the position of the reverse is returned.

        Examples
        --------
        >>> track = Track("0112", n=3)
        >>> track.locate("112")
        Fix(position=1, direction='forward', mirror=None)
        >>> print(track.locate([2, 1, 1]))
        1 backward

        A longer read can be located although one symbol is wrong. Here 0112011 was misread.

        >>> print(track.locate("0112001", errors=1))
        0 forward
        """
        symbols = self._read(read)
        if type(errors) is not int or errors < 0:
            errors = integer(errors, "errors", least=0)
        if not errors:
            return self._locator.locate(symbols)
        self._locator.require_long_enough(len(symbols), errors)
        return self._corrector.locate(symbols, errors)

    def locate_code(self, code: int, *, length: int | None = None, errors: int = 0) -> Fix:
        """Locate a read whose symbols are the digits of one integer in base q, as `locate` does.

        The first symbol is the most significant digit. `length` is the number of symbols, counting
        leading zeros, and by default is n. In base 3, the number 14 is written 112:

        >>> print(Track("0112", q=3, n=3).locate_code(14))
        1 forward
        """
        length = self.n if length is None else integer(length, "length", limit=MAX_N)
        self._locator.require_long_enough(length, errors)
        code = integer(code, "the code", least=0)
        if code >= self.q**length:
            raise InputError(
                f"the code of {length} symbols is below {self.q}^{length}, and "
                f"{in_brief(code)} is not: for a longer read, give its length"
            )
        return self.locate(Word.from_code(code, q=self.q, n=length), errors=errors)

    def distance(self, length: int) -> int:
        """Return the least Hamming distance between two reads of a given length.

        The two reads are taken at different positions, or in different directions. If
        the distance is d, then up to d - 1 misread symbols never make `locate` give a wrong
        position, and `locate` with `errors` corrects up to (d - 1) // 2 of them.

        The track must be `stored`, and `length` must be at least n. For a special track the
        distance can be 0, since the reverse of one window may be the negative of the reverse of
        another.

        Examples
        --------
        Three symbols give a position, four detect one error, and seven correct one error.

        >>> track = Track("0112")
        >>> track.distance(3), track.distance(4), track.distance(7)
        (1, 2, 3)
        """
        length = integer(length, "length")
        self._locator.require_long_enough(length)
        sequence = self._source.whole("a distance needs a stored track")
        return least_distance(sequence, self._locator.mirrors, length)

    def sensor_length(
        self, *, errors: int = 1, progress: Callable[[str], None] | None = None
    ) -> int:
        """Return the fewest symbols to read so that a number of wrong ones can be corrected.

        This is the least length, from n on, whose `distance` is at least 2 * `errors` + 1. Given a
        read of that length or more, with at most `errors` wrong symbols, `locate` with the same
        `errors` always finds the true position and direction.

        The track must be `stored`. If no length is enough, this raises `ImpossibleError`. That
        happens only if the track is acyclic and too short, or is special and a shift of its own
        negative. A function `progress`, such as `print`, is called with messages during the search.

        Examples
        --------
        >>> track = Track("0112")
        >>> track.n, track.sensor_length(errors=1)
        (3, 7)
        >>> print(track.locate("0112001", errors=1))  # a misreading of 0112011
        0 forward
        """
        errors = integer(errors, "errors", least=0, limit=MAX_ERRORS)
        return self._least_length(2 * errors + 1, progress)

    def locate_many(self, reads: Any) -> Fixes:
        """Find the position and direction of each of many reads, as `locate` does for one.

        The reads are a list, or the rows of an array, and all have the same length. If any is not
        in the track, this raises `AbsentError`: use `contains_many` to pick out those that are.

        >>> positions, directions = Track("0112").locate_many(["011", "211"])
        >>> positions.tolist(), directions.tolist()
        ([0, 1], ['forward', 'backward'])
        """
        positions, backward, found = self._locator.locate_rows(self._parsed(reads))
        if not found.all():
            raise AbsentError(
                f"{np.count_nonzero(~found)} of the {len(found)} reads are not in the track, "
                f"first the one in row {found.argmin()}"
            )
        return Fixes(positions, np.where(backward, "backward", "forward"))

    def contains_many(self, reads: Any) -> Array:
        """Say, for each of the reads that `locate_many` takes, whether it is in the track."""
        return self._locator.locate_rows(self._parsed(reads))[2]

    @functools.cached_property
    def _longer_period(self) -> int | None:
        """The period of a longer necklace sequence, passed over because it cannot be decoded."""
        if self._method != "lempel":
            return None
        return longer_unstored_period(self._period, q=self.q, n=self.n, kind=self.kind)

    @functools.cached_property
    def _locator(self) -> Locator:
        return Locator(self._source, self.q, self.n, mirrors_of(self.kind, q=self.q))

    @functools.cached_property
    def _corrector(self) -> ErrorCorrector:
        sequence = self._source.whole("errors are allowed for only in a stored track")
        return ErrorCorrector(sequence, self._locator.mirrors)

    def _least_length(self, distance: int, progress: Callable[[str], None] | None) -> int:
        """The least length of a read at which `distance` gives at least this much."""
        sequence = self._source.whole("wrong cells are allowed for only in a stored track")
        return least_length(sequence, self._locator.mirrors, self.n, distance, progress)

    def _count_wrong(self, read: SymbolsLike, fix: Fix) -> int:
        """The number of symbols in which a read differs from the track, where it was located."""
        symbols = self._read(read)
        there = self.stretch(fix.position, len(symbols))
        views = [mirror(there) for mirror in self._locator.mirrors] if fix.mirror else [there]
        return min(int(np.count_nonzero(view.array != symbols)) for view in views)

    def _read(self, read: SymbolsLike) -> Array:
        """Convert a read to an array, by a short cut if possible, since parsing is slow."""
        plain: object = read
        if type(read) is np.ndarray and read.ndim == 1 and read.dtype.kind in "iub":
            plain = read[: short_sequences.MAX_LENGTH + 1].tolist()
        elif type(read) is Word and read.q == self._q:
            return read.array
        elif type(read) is str and self._alphabet:
            plain = [
                self._symbol_of.get(letter) for letter in read[: short_sequences.MAX_LENGTH + 1]
            ]
        if data := short_sequences.as_bytes(plain, self._q):
            return np.frombuffer(data, np.uint8)
        if isinstance(read, int | np.integer):
            raise InputError(
                f"a read must be a list, tuple, string or array, not {type(read).__name__}: "
                "for an integer code, use locate_code"
            )
        return as_symbols(read, q=self._q, alphabet=self._alphabet, titles=False)

    @functools.cached_property
    def _symbol_of(self) -> dict[str, int]:
        return symbols_by_letter(self._alphabet or "")

    def _parsed(self, reads: Any) -> Any:
        texts = isinstance(reads, np.ndarray) and reads.dtype.kind == "U" and reads.ndim == 1
        letters = isinstance(reads, np.ndarray) and reads.dtype.kind in "US" and reads.ndim == 2
        if texts or letters or isinstance(reads, list | tuple | Iterator):
            return [self._read(read) for read in reads]
        return reads

    @overload
    def __getitem__(self, index: int) -> int: ...
    @overload
    def __getitem__(self, index: slice) -> Word: ...
    def __getitem__(self, index: int | slice) -> int | Word:
        """Return a symbol or a slice. An index wraps round a period, but a slice does not."""
        return self._source[index]

    def __iter__(self) -> Iterator[int]:
        return (symbol for piece in self.stream() for symbol in piece)

    def __contains__(self, read: SymbolsLike) -> bool:
        """Whether a word occurs in either direction. In a stored track it may be shorter than n."""
        if is_scalar(read):
            return read in self.sequence
        word = Word._adopt(self._read(read), self.q)
        if len(word) >= self.n:
            return self._locator.fix_of(word.array) is not None
        needs = f"a read needs at least n = {self.n} symbols, but this has {len(word)}"
        sequence = self._source.whole(needs)
        images = [mirror(word) for mirror in mirrors_of(self.kind, q=self.q)]
        return any(image in sequence for image in [word, *images])

    def __neg__(self) -> Ring | Word:
        return -self.sequence

    def __add__(self, other: Any) -> Ring | Word:
        return self.sequence.__add__(other)

    def __sub__(self, other: Any) -> Ring | Word:
        return self.sequence.__sub__(other)

    def __rsub__(self, other: Any) -> Ring | Word:
        return self.sequence.__rsub__(other)

    def __mul__(self, factor: int) -> Ring | Word:
        return self.sequence.__mul__(factor)

    __radd__, __rmul__ = __add__, __mul__

    def __len__(self) -> int:
        if self.length >= 2**63:
            raise OverflowError("the track is too long for len(): use its `length`")
        return self.length

    def __bool__(self) -> bool:
        return True

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> Array:
        return self.sequence.__array__(dtype, copy)

    def __eq__(self, other: object) -> bool:
        return self._identity() == other._identity() if isinstance(other, Track) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._identity())

    def __reduce__(self) -> tuple[Any, ...]:
        return self._of, (self._made, self._method, self._acyclic, self._alphabet)

    def _identity(self) -> tuple[Any, ...]:
        return self._source.identity, self.n, self.kind, self._acyclic

    def __str__(self) -> str:
        if not self._longer_period:
            return self._headline()
        is_in_reach = not obstacle_to_pieces(self.q, self.n, self.kind)
        return f"{self._headline()}; {_LONGEST if is_in_reach else _LONGER}"

    def __repr__(self) -> str:
        front = to_text(self[:_SHOWN].array, q=self.q, alphabet=self._alphabet)
        if self.length > _SHOWN:
            front += " ..."
        return f"<Track {self._headline()}: {front}>"


def _source_of(made: Constructed, acyclic: bool) -> Source:
    if isinstance(made, Recursion):
        return RecursionDecoder(made, acyclic)
    if not isinstance(made, Construction):
        return PieceDecoder(made, acyclic)
    return StoredSymbols(made.sequence, made.n)
