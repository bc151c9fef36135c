"""Sequences of period nearly q^n / 2 at any order, generated from a rule and never stored."""

import functools
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import chain
from typing import Any

import numpy as np

from orientable.algebra.mirrors import Kind, describe_kind
from orientable.algebra.sequences import Ring
from orientable.algebra.symbol_arrays import Array, SymbolsLike, as_symbols, symbol_type
from orientable.common.errors import AbsentError, HypothesisError, InputError, LimitError
from orientable.common.limits import MAX_SYMBOLS, alphabet_size, order, require_storable
from orientable.formats.writing import to_text

from ..construction import Construction, Step
from ..deadline import Deadline
from ..request import mirrors_to_generate
from .successor_rules import Rule, rule_for

FIRST_PIECE, LONGEST_PIECE = 2**6, 2**16


@dataclass(frozen=True, kw_only=True, repr=False)
class NecklaceRing:
    """A periodic sequence that is given by a successor rule, and whose symbols are not stored.

    Call `necklace_ring` to get one. The rule computes each symbol from the n before it, so it
    cannot say at which position a window stands.

    Iteration yields one period, in memory that does not grow with the period. `word in ring` says
    whether a word of n or more symbols occurs, read forwards only. `len(ring)` is the period, if
    that is below 2^63, and `numpy.asarray(ring)` stores one period, if that is at most 2^27. Two of
    these objects are equal under `==` if they have the same q, n and kind.

    Examples
    --------
    >>> ring = necklace_ring(q=3, n=3)
    >>> list(ring), len(ring)
    ([0, 1, 2, 0, 1, 1, 2, 2, 0], 9)
    >>> "0112" in ring, "2110" in ring
    (True, False)
    """

    q: int
    n: int
    kind: Kind
    _rule: Rule = field(compare=False)

    @property
    def period(self) -> int:
        """The exact period, which is computed by a formula without generating any symbol."""
        return self._rule.period

    def successor(self, window: SymbolsLike) -> int:
        """Return the symbol that follows a window of exactly n symbols.

        This raises `AbsentError` if the window does not occur, read forwards.
        """
        word = self._read(window)
        if len(word) != self.n:
            raise InputError(f"a window has n = {self.n} symbols, not {len(word)}")
        if not self._rule.takes(word):
            text = to_text(word.astype(symbol_type(self.q)), q=self.q)
            raise AbsentError(f"the window {text} is not in the sequence, read forwards")
        return int(self._rule.after(word, 1, work=0)[0])

    def __contains__(self, read: SymbolsLike) -> bool:
        """Whether n or more symbols occur, read forwards, as for a `Ring`."""
        word = self._read(read)
        if len(word) < self.n:
            raise InputError(f"`in` needs at least n = {self.n} symbols, not {len(word)}")
        window, rest = word[: self.n], word[self.n :]
        if not self._rule.takes(window):
            return False
        return np.array_equal(rest, self._rule.after(window, len(rest), self._work(len(rest))))

    def __iter__(self) -> Iterator[int]:
        """One period, from the root."""
        return chain.from_iterable(piece.tolist() for piece in self._pieces(0, self.period))

    def __len__(self) -> int:
        if self.period >= 2**63:
            raise OverflowError("the sequence is too long for len(): use its `period`")
        return self.period

    def __bool__(self) -> bool:
        return True

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> Array:
        require_storable(self.period, "the necklace sequence")
        return np.asarray(np.concatenate(list(self._pieces(0, self.period))), dtype=dtype)

    def __reduce__(self) -> tuple[Any, ...]:
        return functools.partial(necklace_ring, q=self.q, n=self.n, kind=self.kind), ()

    def __repr__(self) -> str:
        return f"necklace_ring(q={self.q}, n={self.n}, kind={self.kind!r})"

    @property
    def _step(self) -> Step:
        rule = self._rule
        return Step(rule.operation, rule.credit, self.n, describe_kind(self.kind), self.period)

    def _construct(self, deadline: Deadline) -> Construction:
        """The sequence, stored and verified."""
        symbols, done = np.empty(self.period, dtype=symbol_type(self.q)), 0
        for piece in self._pieces(0, self.period):
            deadline.report(f"following the rule: {100 * done // self.period}%")
            symbols[done : done + len(piece)] = piece
            done += len(piece)
        ring = Ring._adopt(symbols, self.q)
        return Construction(sequence=ring, n=self.n, kind=self.kind, steps=(self._step,))

    def _pieces(self, start: int, length: int) -> Iterator[Array]:
        """`length` symbols from `start` on. The rule cannot jump, so it runs up to `start`."""
        window, position, end = self._rule.root, 0, start + length
        while position < end:
            # The pieces grow, so that a reader who soon stops does not wait for the compiler.
            count = min(max(position, FIRST_PIECE), LONGEST_PIECE, end - position)
            following = self._rule.after(window, count, self._work(position + count))
            symbols = np.concatenate([window, following])
            if position + count > start:
                yield symbols[max(0, start - position) : count].astype(symbol_type(self.q))
            window, position = symbols[count:], position + count

    def _work(self, count: int) -> int:
        """The size of a job of `count` symbols, each of which may cost n + q steps."""
        return count * (self.n + self.q) // 16

    def _read(self, read: SymbolsLike) -> Array:
        return as_symbols(read, q=self.q, titles=False).astype(np.int64)


class UnstoredRingError(LimitError):
    """The necklace sequence is not stored, and so cannot be a `Track`.

    The error carries the sequence as `ring`, from which the command line prints symbols instead.
    """

    def __init__(self, reason: str, ring: NecklaceRing) -> None:
        advice = f"orientable.constructions.{ring!r} gives its symbols one by one"
        super().__init__(f"the necklace sequence {reason}, but {advice}")
        self.ring = ring


def necklace_ring(*, q: int, n: int, kind: Kind = "orientable") -> NecklaceRing:
    """Return a sequence of order n and period nearly q^n / 2, given by a successor rule.

    A necklace is a word up to rotation. The rule takes one necklace from each pair that mirror each
    other, and joins their cycles into one sequence. For orientable sequences with q >= 3, it joins
    the inverse images under Lempel's homomorphism D of the negative orientable necklaces of length
    n - 1. The ratio of the period to q^n / 2 tends to 1 as n grows. No symbols are stored, so n may
    be large.

    Parameters
    ----------
    q : int
        The size of the alphabet Z_q.
    n : int
        The order, which is the number of symbols in a window (the paper's n-tuple). An orientable
        sequence needs n >= 2, and n >= 6 if q = 2.
    kind : str or Mirror, default "orientable"
        Which word counts as the mirror of a window: its reverse for "orientable", and its negated
        reverse for "negative". Any kind with exactly one mirror will do, so "special" is refused if
        q >= 3. See `orientable.verify`.

    Returns
    -------
    NecklaceRing
        The sequence, which gives its symbols in order, but cannot say where a window stands.

    Raises
    ------
    HypothesisError
        If the kind has two mirrors, or if n is too small.
    InputError
        If the kind is "window", which has no mirror.

    Notes
    -----
    The binary rule is Gabrić and Sawada's (arXiv:2401.14341). The others follow Mitchell and Wild
    (arXiv:2603.18646). The argument that the rules are right is in docs/mathematics/necklaces.md,
    and is not machine-checked. This function does not verify the sequence.

    Examples
    --------
    >>> ring = necklace_ring(q=3, n=3, kind="negative")
    >>> ring.period, list(ring)
    (10, [1, 1, 1, 0, 1, 0, 0, 1, 1, 2])
    >>> ring.successor("110"), "110" in ring, "022" in ring
    (1, True, False)
    >>> necklace_ring(q=2, n=64).period
    9223371830697921648
    """
    q, n = alphabet_size(q), order(n)
    mirrors = mirrors_to_generate(kind, q)
    if len(mirrors) > 1:
        raise HypothesisError(
            "a necklace sequence needs a kind with one mirror, and special sequences have two"
        )
    return NecklaceRing(q=q, n=n, kind=kind, _rule=rule_for(mirrors[0], n))


def longer_unstored_period(period: int, *, q: int, n: int, kind: Kind) -> int | None:
    """The period of the necklace sequence, if it is greater than this and too great to store."""
    try:
        longer = necklace_ring(q=q, n=n, kind=kind).period
    except HypothesisError:
        return None
    return longer if longer > max(period, MAX_SYMBOLS) else None
