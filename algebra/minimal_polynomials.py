"""The minimal polynomial and the linear complexity of a sequence over a prime field."""

from typing import Any

import numpy as np

from .galois_fields import prime_field, require_prime
from .sequences import Ring, Word, as_sequence


def minimal_polynomial(ring: Ring | Word) -> Any:
    """Find the minimal polynomial of a sequence over GF(q), for a prime q.

    It is the monic f = f_0 + f_1 x + ... + x^L of least degree such that f_0 s_i + f_1
    s_(i+1) + ... + s_(i+L) = 0 for every i. So x is the shift, as in `linear_morphism`, and f is
    the characteristic polynomial of the recurrence, not its reciprocal, the connection polynomial.

    Parameters
    ----------
    ring : Ring or Word
        The sequence. For a `Word`, the recurrence need hold only within the word, and f is one of
        the polynomials of least degree, of which there may be several.

    Returns
    -------
    galois.Poly
        The polynomial f, which is 1 for a sequence of zeros.

    Raises
    ------
    InputError
        If q is not prime.

    Examples
    --------
    This sequence satisfies s_(i+2) = s_(i+1) + s_i mod 3.

    >>> from orientable import Ring
    >>> from orientable.algebra import minimal_polynomial
    >>> print(minimal_polynomial(Ring("01120221", q=3)))
    x^2 + 2x + 2
    """
    word = _deciding_word(ring)
    with prime_field(word.q) as field:
        import galois

        return galois.Poly(_shortest_register(word), field=field)


def _deciding_word(ring: Ring | Word) -> Word:
    """A word with the same shortest register. For a ring, two turns are enough."""
    sequence = as_sequence(ring)
    require_prime(sequence.q)
    return sequence.stretch(0, 2 * len(sequence)) if isinstance(sequence, Ring) else sequence


def _shortest_register(word: Word) -> list[int]:
    """Berlekamp and Massey: c_0 = 1, ..., c_L with the sum of c_j s_(i-j) zero for all i >= L.

    galois has this too, but up to 0.4.10 it gives too short a register when c_L is 0.
    """
    q, symbols = word.q, word.array.astype(np.int64)
    taps = np.zeros(len(word) + 1, dtype=np.int64)
    taps[0] = 1
    length, earlier_taps, earlier_error, earlier_place = 0, taps[:1].copy(), 1, -1
    for i in range(len(word)):
        error = int(taps[: length + 1] @ symbols[i - length : i + 1][::-1]) % q
        if not error:
            continue
        before = taps[: length + 1].copy()
        mended = taps[i - earlier_place :][: len(earlier_taps)]
        mended -= error * pow(earlier_error, -1, q) % q * earlier_taps
        mended %= q
        if 2 * length <= i:
            length, earlier_taps, earlier_error, earlier_place = i + 1 - length, before, error, i
    return list(map(int, taps[: length + 1]))


def linear_complexity(ring: Ring | Word) -> int:
    """Find the linear complexity of a sequence over GF(q), for a prime q.

    It is the length of the shortest linear feedback shift register that yields the sequence, and so
    the degree of `minimal_polynomial`. It is found by the Berlekamp-Massey algorithm.

    Parameters
    ----------
    ring : Ring or Word
        The sequence. The register must yield a `Ring` for ever, but a `Word` only to its end.

    Returns
    -------
    int
        The length of the register, which is 0 for a sequence of zeros.

    Raises
    ------
    InputError
        If q is not prime.

    Examples
    --------
    >>> from orientable import Ring, Word
    >>> from orientable.algebra import linear_complexity
    >>> linear_complexity(Ring("01120221", q=3))  # s_(i+2) = s_(i+1) + s_i
    2
    >>> linear_complexity(Ring("0112", q=3)), linear_complexity(Word("0112", q=3))
    (4, 2)
    """
    return len(_shortest_register(_deciding_word(ring))) - 1
