"""Symmetric, uniform and alternating words, and the sets of words that section 4 counts."""

from collections.abc import Iterable, Iterator
from functools import singledispatch
from itertools import pairwise, product
from typing import Any

from orientable.common.errors import InputError
from orientable.common.limits import alphabet_size, integer, order

from .galois_fields import as_labels, residue
from .sequences import Ring, Word, as_sequence, as_word
from .symbol_arrays import SymbolsLike, as_list, as_symbols, text_of


@singledispatch
def is_symmetric(word: Iterable[int], m: int | None = None) -> bool:
    """Test whether a word, or its first m symbols, read the same backwards (Definition 4.1).

    >>> is_symmetric((0, 1, 0, 2)), is_symmetric((0, 1, 0, 2), 3)
    (False, True)
    """
    symbols = _symbols(word)
    if m is not None and integer(m, "m", least=0) > len(symbols):
        raise InputError(f"m must be at most the word's length, {len(symbols)}, not {m}")
    return symbols[:m] == symbols[:m][::-1]


@singledispatch
def is_uniform(word: Iterable[int]) -> bool:
    """Test whether all the symbols of a word are equal (Definition 4.2), as in the empty word."""
    return len(set(_symbols(word))) <= 1


@singledispatch
def is_alternating(word: Iterable[int]) -> bool:
    """Test whether a word is a, b, a, b, ... for two different symbols a and b (Definition 4.2).

    A word of fewer than two symbols is not. For c, -c, c, ..., see `has_alternating_signs`.
    """
    symbols = _symbols(word)
    return len(symbols) > 1 and symbols[0] != symbols[1] and symbols[2:] == symbols[:-2]


def has_alternating_signs(word: Word) -> bool:
    """Test whether a `Word` is c, -c, c, ... in Z_q, where c may equal -c (Definition 6.2)."""
    s = as_sequence(word)
    return all((a + b) % s.q == 0 for a, b in pairwise(s))


def alternating_string(step: int, *, q: int, n: int, start: int = 0) -> Word:
    """Return the generalised alternating string, whose symbol i is start + i * step mod q.

    This is Definition 6.14, where the step is called lambda. It must not be 0 mod q.
    """
    q = alphabet_size(q)
    step, start = residue(step, "step", q=q), residue(start, "start", q=q)
    if step % q == 0:
        raise InputError(f"step must not be 0 mod q = {q}, but it is {step}")
    return Word([(start + i * step) % q for i in range(integer(n, "n", least=0))], q=q)


def alternating_cycle(step: int, *, q: int) -> Ring:
    """Return the alternating cycle 0, step, 2 * step, ... at its least period (Definition 6.15).

    >>> alternating_cycle(2, q=5), alternating_cycle(2, q=6)
    (Ring('02413', q=5), Ring('024', q=6))
    """
    return Ring(alternating_string(step, q=q, n=q), q=q).reduced()


def all_words(*, q: int, n: int) -> Iterator[tuple[int, ...]]:
    """List all q^n words of n symbols over Z_q as tuples, in lexicographic order."""
    return product(range(alphabet_size(q)), repeat=order(n, least=0))


def nonsymmetric_words(*, q: int, n: int) -> Iterator[tuple[int, ...]]:
    """List N_q(n), the words that differ from their own reverse, in order (Definition 4.5)."""
    return (word for word in all_words(q=q, n=n) if not is_symmetric(word))


def extensions(prefix: Word, *, n: int) -> Iterator[tuple[int, ...]]:
    """List L_n(v), the words of n symbols that start with a shorter word v (Definition 4.7)."""
    start = as_sequence(prefix, "the prefix")
    return ((*start, *rest) for rest in all_words(q=start.q, n=_free_symbols(start, n)))


def extensions_in(ring: Ring, prefix: SymbolsLike, *, n: int) -> set[tuple[int, ...]]:
    """Return L_S(v), the windows of S or its reverse that start with a shorter word v.

    This is Definition 4.9. S is not checked to be orientable.

    >>> sorted(extensions_in(Ring("0112", q=3), "11", n=3))
    [(1, 1, 0), (1, 1, 2)]
    """
    s = as_sequence(ring)
    word = as_word(prefix, "the prefix", q=s.q)
    _free_symbols(word, n)
    start = tuple(word)
    both_ways = (*s.windows(n=n), *s.reverse().windows(n=n))
    return {window for window in both_ways if window[: len(start)] == start}


def _symbols(word: Any) -> tuple[Any, ...]:
    """The symbols of a word that is only compared with itself, so that letters need no alphabet."""
    if type(word) is tuple or type(word) is Word:
        return tuple(word)
    text = text_of(word)
    if text is None:
        return tuple(as_list(as_labels(word), "the word"))
    if text.isalnum() or not any(map(str.isdigit, text)):
        return tuple("".join(text.replace(",", " ").split()))
    return tuple(as_symbols(text, q=None, titles=False).tolist())


def _free_symbols(prefix: Ring | Word, n: int) -> int:
    """How many symbols follow the prefix in a word of n symbols, which must be at least one."""
    if len(prefix) >= order(n):
        raise InputError(f"the prefix must be shorter than n = {n}, but has {len(prefix)} symbols")
    return n - len(prefix)
