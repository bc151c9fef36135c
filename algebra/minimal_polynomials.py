"""The minimal polynomial and the linear complexity of a sequence over a prime field."""

from typing import Any

from .galois_fields import prime_field
from .sequences import Ring, Word, as_sequence


def minimal_polynomial(ring: Ring | Word) -> Any:
    """Find the minimal polynomial of a sequence over GF(q), for a prime q, as a `galois.Poly`.

    It is the monic f = f_0 + f_1 x + ... + x^L of least degree such that f_0 s_i + f_1
    s_(i+1) + ... + s_(i+L) = 0 for every i. So x is the shift, as in `linear_morphism`, and f is
    the characteristic polynomial of the recurrence, not its reciprocal, the connection polynomial.
    For a `Word`, the recurrence need hold only within the word, and f may be one of several.

    The first call for each q takes a moment, while galois compiles its Berlekamp-Massey algorithm.

    >>> print(minimal_polynomial(Ring("01120221", q=3)))  # s_(i+2) = s_(i+1) + s_i
    x^2 + 2x + 2
    """
    s = as_sequence(ring)
    word = s.stretch(0, 2 * len(s)) if isinstance(s, Ring) else s  # two turns decide it
    with prime_field(s.q, mode="jit-calculate") as field:  # nearly twice as fast as by tables
        import galois

        return galois.berlekamp_massey(field(word.array))


def linear_complexity(ring: Ring | Word) -> int:
    """Find the length of the shortest linear feedback shift register that yields a sequence.

    It is the degree of `minimal_polynomial`, so q must be prime. The register must yield a `Ring`
    for ever, but a `Word` only to its end.

    >>> linear_complexity(Ring("0112", q=3)), linear_complexity(Word("0112", q=3))
    (4, 2)
    """
    return int(minimal_polynomial(ring).degree)
