"""The preimages of a word under a linear morphism, listed without entering any dead end.

Let g be the greatest common divisor of q and all the coefficients of a morphism. The words that
have a preimage are exactly those whose symbols are multiples of g. For if g is 1, then modulo each
prime in q the equations are triangular in the last coefficient that the prime does not divide.
"""

from collections.abc import Iterator, Sequence
from math import gcd
from operator import mul

import numpy as np

from orientable.common.limits import require_storable

from ..sequences import Word
from ..symbol_arrays import Array
from .factors import Factor, Factors, Linear
from .lifts import integrate, quotients
from .recurrences import grow_words


def preimages_under(factors: Factors, word: Word) -> Iterator[Word]:
    """Every word that the composite of the factors sends to `word`, undoing each in turn."""
    divisors = [1] * len(factors)  # for each factor, the g of those that are undone after it
    for k in reversed(range(1, len(factors))):
        divisors[k - 1] = gcd(divisors[k] * gcd(*factors[k].coefficients), word.q)
    pending = [iter([word])]
    while pending:
        found, k = next(pending[-1], None), len(pending) - 1
        if found is None:
            pending.pop()
        elif k == len(factors):
            yield found
        else:
            pending.append(_among_multiples(factors[k], found, divisors[k]))


def _among_multiples(factor: Factor | Linear, word: Word, g: int) -> Iterator[Word]:
    """The preimages whose symbols are multiples of g, which are g times words over Z_(q/g)."""
    if g == 1:
        return _under_one_factor(factor, word)
    q, image = word.q, word.array.astype(np.int64)
    if (image % g).any():
        return iter([])
    if g == q:
        return iter([Word._adopt(np.zeros(len(word) + len(factor.coefficients) - 1), q)])
    smaller = _under_one_factor(factor, Word._adopt(image // g, q // g))
    return (Word._adopt(u.array.astype(np.int64) * g, q) for u in smaller)


def _under_one_factor(factor: Factor | Linear, word: Word) -> Iterator[Word]:
    q = word.q
    if isinstance(factor, Linear):
        yield from _in_increasing_order([c % q for c in factor.coefficients], word)
        return
    for quotient in quotients(factor.beta, word.array, q=q):
        for first in range(q):
            yield Word._adopt(integrate(factor.sign, quotient, q=q, first=first), q)


def _in_increasing_order(coefficients: list[int], word: Word) -> Iterator[Word]:
    q, d, image = word.q, len(coefficients) - 1, list(word)
    if any(a % gcd(q, *coefficients) for a in set(image)):
        return iter([])
    if gcd(coefficients[-1], q) == 1:
        inverse, earlier = pow(coefficients[-1], -1, q), coefficients[:-1]

        def next_symbols(t: Sequence[int]) -> Sequence[int]:
            i = len(t) - d
            return range(q) if i < 0 else [(image[i] - sum(map(mul, earlier, t[i:]))) * inverse % q]

    else:
        equations = _echelon_form(coefficients, image, q)

        def next_symbols(t: Sequence[int]) -> Sequence[int]:
            value, g, *taps = equations[len(t)].tolist()
            rest = value - sum(map(mul, taps, t[: -d - 1 : -1]))
            return range(rest % q // g, q, q // g)

    return grow_words(len(image) + d, q, next_symbols)


def _echelon_form(coefficients: list[int], image: list[int], q: int) -> Array:
    """Equations that fix each symbol t_j by those before it, and never rule out all its values.

    Row j is (v, g, a_1, ..., a_d) for g t_j + a_1 t_(j-1) + ... + a_d t_(j-d) = v mod q, where g
    divides q. Each row starts as q t_j = 0. The equations of the image are merged in, from the last
    to the first, by Euclid's algorithm, and what is left of each passes on to the row before. This
    is the Howell form of the system, which must have a solution.
    """
    d = len(coefficients) - 1
    require_storable((len(image) + d) * (d + 2), "the search for preimages")
    rows = np.zeros((len(image) + d, d + 2), dtype=np.int32)
    rows[:, 1] = q
    for i in reversed(range(len(image))):
        new = np.array([image[i], *coefficients[::-1]], dtype=np.int64)
        for j in range(i + d, i - 1, -1):
            if new[1]:
                kept = rows[j].astype(np.int64)
                while new[1]:
                    kept, new = new, (kept - kept[1] // new[1] * new) % q
                rows[j] = kept
                if not new.any():
                    break
            new[1:-1], new[-1] = new[2:], 0
    return rows
