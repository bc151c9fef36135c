"""Rings as linear recurring sequences over GF(p), with galois."""

from math import isqrt
from typing import Any

from ..common.errors import InputError
from ..common.limits import alphabet_size
from .sequences import Ring


def is_prime(q: int) -> bool:
    return q > 1 and all(q % d for d in range(2, isqrt(q) + 1))


def prime_field(q: int, *, size: int = 0) -> Any:
    """galois's GF(q). It is compiled only if `size` repays the seconds that takes."""
    q = alphabet_size(q)
    if not is_prime(q):
        raise InputError(f"q must be prime for Z_q to be a field, but q = {q} is not")
    import galois

    return galois.GF(q, compile="python-calculate" if size < 500 else "auto")


def minimal_polynomial(ring: Ring) -> Any:
    """The least monic f over GF(q) with f(shift) S = 0, as a `galois.Poly`.

    >>> str(minimal_polynomial(Ring("0010111", q=2)))
    'x^3 + x + 1'
    """
    field = prime_field(ring.q, size=len(ring))
    import galois

    cycle = galois.Poly([1, *[0] * (len(ring) - 1), ring.q - 1], field=field)
    return cycle // galois.gcd(cycle, galois.Poly(list(ring), field=field))


def linear_complexity(ring: Ring) -> int:
    """The length of the shortest linear feedback shift register that yields the ring."""
    return int(minimal_polynomial(ring).degree)


def polynomial_order(polynomial: Any, multiple: int) -> int:
    """The least e with x^e = 1 modulo the polynomial, given a `multiple` of it."""
    import galois

    x = galois.Poly.Identity(polynomial.field)
    e = multiple
    for prime in galois.factors(multiple)[0]:
        while e % prime == 0 and pow(x, e // prime, polynomial) == 1:
            e //= prime
    return e
