"""Symmetric, uniform and alternating words, and the sets of words that section 4 counts."""

from collections.abc import Iterable, Iterator
from itertools import pairwise, product
from typing import Any

from orientable.common.errors import InputError
from orientable.common.limits import alphabet_size, integer, order

from .galois_fields import as_labels, residue
from .sequences import Ring, Word, as_sequence, as_word
from .symbol_arrays import SymbolsLike, as_list, as_symbols, text_of


def is_symmetric(word: Iterable[int], m: int | None = None) -> bool:
    """Test whether a word, or its first m symbols, read the same backwards.

    With m, this is the paper's m-symmetric (Definition 4.1).

    Parameters
    ----------
    word : Word or iterable of int
        The symbols u_0, u_1, and so on.
    m : int, optional
        How many symbols to test, from the start. By default the whole word is tested.

    Returns
    -------
    bool
        Whether u_i = u_(m-1-i) for every i from 0 to m - 1.

    Raises
    ------
    InputError
        If m is negative, or is more than the length of the word.

    Examples
    --------
    >>> from orientable.algebra import is_symmetric
    >>> is_symmetric((0, 1, 0, 2)), is_symmetric((0, 1, 0, 2), 3)
    (False, True)
    """
    symbols = _symbols(word)
    if m is not None and integer(m, "m", least=0) > len(symbols):
        raise InputError(f"m must be at most the word's length, {len(symbols)}, not {m}")
    return symbols[:m] == symbols[:m][::-1]


def is_uniform(word: Iterable[int]) -> bool:
    """Test whether a word is uniform, which means that all its symbols are equal.

    This is Definition 4.2.

    Parameters
    ----------
    word : Word or iterable of int
        The symbols.

    Returns
    -------
    bool
        Whether the word is c, c, ..., c. The empty word counts as uniform.

    Examples
    --------
    >>> from orientable.algebra import is_uniform
    >>> is_uniform((2, 2, 2)), is_uniform((2, 2, 1))
    (True, False)
    """
    return len(set(_symbols(word))) <= 1


def is_alternating(word: Iterable[int]) -> bool:
    """Test whether a word is a, b, a, b, ... for two different symbols a and b.

    This is Definition 4.2. For the form c, -c, c, ..., see `has_alternating_signs`.

    Parameters
    ----------
    word : Word or iterable of int
        The symbols.

    Returns
    -------
    bool
        Whether the word is alternating. A word of fewer than two symbols is not.

    Examples
    --------
    >>> from orientable.algebra import is_alternating
    >>> is_alternating((0, 2, 0)), is_alternating((2, 2, 2))
    (True, False)
    """
    symbols = _symbols(word)
    return len(symbols) > 1 and symbols[0] != symbols[1] and symbols[2:] == symbols[:-2]


def has_alternating_signs(word: Word) -> bool:
    """Test whether a word is of alternating sign form: c, -c, c, ... in Z_q.

    This is Definition 6.2. The symbol c may equal -c, as 0 does.

    Parameters
    ----------
    word : Word
        The word. A plain tuple is refused, since the answer depends on q.

    Returns
    -------
    bool
        Whether each symbol after the first is the negative of the one before it.

    Examples
    --------
    >>> from orientable import Word
    >>> from orientable.algebra import has_alternating_signs
    >>> has_alternating_signs(Word("141", q=5)), has_alternating_signs(Word("141", q=6))
    (True, False)
    """
    s = as_sequence(word)
    return all((a + b) % s.q == 0 for a, b in pairwise(s))


def alternating_string(step: int, *, q: int, n: int, start: int = 0) -> Word:
    """Return a generalised alternating string, which is an arithmetic progression in Z_q.

    Symbol i is start + i * step mod q, for i = 0, ..., n - 1 (Definition 6.14).

    Parameters
    ----------
    step : int
        The common difference, which the paper calls lambda.
    q : int
        The size of the alphabet Z_q, at least 2.
    n : int
        The length of the word.
    start : int, default 0
        The first symbol, read mod q.

    Returns
    -------
    Word
        The progression.

    Raises
    ------
    InputError
        If `step` is 0 mod q.

    Examples
    --------
    >>> from orientable.algebra import alternating_string
    >>> alternating_string(2, q=5, n=4, start=1)
    Word('1302', q=5)
    """
    q = alphabet_size(q)
    step, start = residue(step, "step", q=q), residue(start, "start", q=q)
    if step % q == 0:
        raise InputError(f"step must not be 0 mod q = {q}, but it is {step}")
    return Word([(start + i * step) % q for i in range(integer(n, "n", least=0))], q=q)


def alternating_cycle(step: int, *, q: int) -> Ring:
    """Return the alternating cycle, which is the periodic sequence 0, step, 2 * step, ... in Z_q.

    This is Definition 6.15.

    Parameters
    ----------
    step : int
        The common difference, which the paper calls lambda.
    q : int
        The size of the alphabet Z_q, at least 2.

    Returns
    -------
    Ring
        The sequence, written at its least period. That period is q / gcd(step, q).

    Raises
    ------
    InputError
        If `step` is 0 mod q.

    Examples
    --------
    >>> from orientable.algebra import alternating_cycle
    >>> alternating_cycle(2, q=5), alternating_cycle(2, q=6)
    (Ring('02413', q=5), Ring('024', q=6))
    """
    return Ring(alternating_string(step, q=q, n=q), q=q).reduced()


def all_words(*, q: int, n: int) -> Iterator[tuple[int, ...]]:
    """List all q^n words of n symbols over Z_q, in lexicographic order.

    Parameters
    ----------
    q : int
        The size of the alphabet Z_q, at least 2.
    n : int
        The length of the words, which may be 0.

    Returns
    -------
    iterator of tuple of int
        The words, as plain tuples. The word at index c spells c in base q.

    Examples
    --------
    >>> from orientable.algebra import all_words
    >>> list(all_words(q=3, n=2))
    [(0, 0), (0, 1), (0, 2), (1, 0), (1, 1), (1, 2), (2, 0), (2, 1), (2, 2)]
    """
    return product(range(alphabet_size(q)), repeat=order(n, least=0))


def nonsymmetric_words(*, q: int, n: int) -> Iterator[tuple[int, ...]]:
    """List the set N_q(n) of the words of n symbols that differ from their own reverse.

    This is Definition 4.5. An orientable sequence of order n can hold no other word of n symbols.

    Parameters
    ----------
    q : int
        The size of the alphabet Z_q, at least 2.
    n : int
        The length of the words.

    Returns
    -------
    iterator of tuple of int
        The q^n - q^ceil(n/2) words, in lexicographic order.

    Examples
    --------
    >>> from orientable.algebra import nonsymmetric_words
    >>> list(nonsymmetric_words(q=3, n=2))
    [(0, 1), (0, 2), (1, 0), (1, 2), (2, 0), (2, 1)]
    """
    return (word for word in all_words(q=q, n=n) if not is_symmetric(word))


def extensions(prefix: Word, *, n: int) -> Iterator[tuple[int, ...]]:
    """List the set L_n(v) of the words of n symbols that start with a word v.

    This is Definition 4.7.

    Parameters
    ----------
    prefix : Word
        The word v, which also gives q.
    n : int
        The length of the words that are listed.

    Returns
    -------
    iterator of tuple of int
        The words, in lexicographic order.

    Raises
    ------
    InputError
        If the prefix is not shorter than n.

    Examples
    --------
    >>> from orientable import Word
    >>> from orientable.algebra import extensions
    >>> list(extensions(Word("01", q=3), n=3))
    [(0, 1, 0), (0, 1, 1), (0, 1, 2)]
    """
    start = as_sequence(prefix, "the prefix")
    return ((*start, *rest) for rest in all_words(q=start.q, n=_free_symbols(start, n)))


def extensions_in(ring: Ring, prefix: SymbolsLike, *, n: int) -> set[tuple[int, ...]]:
    """Return the set L_S(v) of the windows of S or its reverse that start with a word v.

    This is Definition 4.9. If S is orientable of order n and v is symmetric, the set has an even
    number of members (Lemma 4.10).

    Parameters
    ----------
    ring : Ring
        The periodic sequence S. It is not checked to be orientable.
    prefix : Word, str or iterable of int
        The word v, over the same alphabet as S.
    n : int
        The length of a window.

    Returns
    -------
    set of tuple of int
        The words of n symbols that start with v, and occur in S or in its reverse.

    Raises
    ------
    InputError
        If the prefix is not shorter than n, or is not a word over the alphabet of S.

    Examples
    --------
    >>> from orientable import Ring, Word
    >>> from orientable.algebra import extensions_in
    >>> sorted(extensions_in(Ring("0112", q=3), Word("11", q=3), n=3))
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
