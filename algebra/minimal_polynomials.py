"""The minimal polynomial and the linear complexity of a sequence over a prime field."""

from typing import Any

from .galois_fields import prime, prime_field
from .sequences import Ring, Symbols, Word, as_sequence


def minimal_polynomial(ring: Ring | Word) -> Any:
    """Find the minimal polynomial of a sequence over GF(q), for a prime q, as a `galois.Poly`.

    It is the monic f = f_0 + f_1 x + ... + x^L of least degree such that f_0 s_i + f_1
    s_(i+1) + ... + s_(i+L) = 0 for every i. So x is the shift, as in `linear_morphism`, and f is
    the characteristic polynomial of the recurrence, not its reciprocal, the connection polynomial.
    For a `Word`, the recurrence need hold only within the word, and f may be one of several.

    >>> print(minimal_polynomial(Ring("01120221", q=3)))  # s_(i+2) = s_(i+1) + s_i
    x^2 + 2x + 2
    """
    import galois

    s = as_sequence(ring)
    coefficients = [int(c) for c in _shortest_recurrence(s).coeffs()]
    with prime_field(s.q) as field:
        return galois.Poly(field(coefficients), order="asc")


def linear_complexity(ring: Ring | Word) -> int:
    """Find the length of the shortest linear feedback shift register that yields a sequence.

    It is the degree of `minimal_polynomial`, so q must be prime. The register must yield a `Ring`
    for ever, but a `Word` only to its end.

    >>> linear_complexity(Ring("0112", q=3)), linear_complexity(Word("0112", q=3))
    (4, 2)
    """
    return int(_shortest_recurrence(as_sequence(ring)).degree())


def _shortest_recurrence(s: Symbols) -> Any:
    """The minimal polynomial in FLINT, whose half-gcd algorithm takes nearly linear time."""
    import flint

    word = s.stretch(0, 2 * len(s)) if isinstance(s, Ring) else s  # two turns decide it
    return flint.fmpz_mod_poly_ctx(prime(s.q)).minpoly(word.array.tolist())
