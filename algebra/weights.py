"""The weights of a sequence and their additive orders, which decide the periods of its lifts."""

from fractions import Fraction
from functools import singledispatch
from math import gcd
from typing import overload

import numpy as np

from orientable.common.limits import alphabet_size, integer

from .galois_fields import require_residues
from .sequences import Symbols, as_sequence
from .symbolic_rings import Expression, SymbolicRing


@overload
def weight(sequence: Symbols) -> int: ...
@overload
def weight(sequence: SymbolicRing) -> Expression: ...
def weight(sequence: Symbols | SymbolicRing) -> int | Expression:
    """Return the weight w(S): the sum of the symbols as written, not reduced mod q."""
    if isinstance(sequence, SymbolicRing):
        return sum(sequence)
    sequence = as_sequence(sequence)
    return sum(sequence._short) if sequence._short else int(sequence.array.sum(dtype=np.int64))


@overload
def weight_mod_q(sequence: Symbols) -> int: ...
@overload
def weight_mod_q(sequence: SymbolicRing) -> Expression: ...
def weight_mod_q(sequence: Symbols | SymbolicRing) -> int | Expression:
    """Return the weight w_q(S) in Z_q. For a `SymbolicRing`, which has no q, it is not reduced."""
    if isinstance(sequence, SymbolicRing):
        return weight(sequence)
    return weight(sequence) % as_sequence(sequence).q


@overload
def alternating_weight(sequence: Symbols) -> int: ...
@overload
def alternating_weight(sequence: SymbolicRing) -> Expression: ...
@singledispatch
def alternating_weight(sequence: Symbols | SymbolicRing) -> int | Expression:
    """Return the alternating sign weight w^A_q(S) of a sequence, in Z_q.

    It is the sum of (-1)^(m-1-i) s_i over the m symbols as written, so the last symbol has the
    positive sign (Definition 6.1). When m is even, a shift by one negates it. For a `SymbolicRing`,
    which has no q, it is not reduced. In a theorem, it is taken over one least period.

    >>> alternating_weight(Word("0113", q=5))  # -0 + 1 - 1 + 3
    3
    """
    if isinstance(sequence, SymbolicRing):
        return sum(sequence[-1::-2]) - sum(sequence[-2::-2])
    sequence = as_sequence(sequence)
    return (weight(sequence[-1::-2]) - weight(sequence[-2::-2])) % sequence.q


@singledispatch
def pseudoweight(word: Symbols) -> int | Fraction:
    """Return the sum of the symbols as written, with each 0 counting q/2, after Mitchell and Wild.

    It is exact: an integer, or a `Fraction` if it is not whole. The pseudoweights of a word of n
    symbols and of its negative add up to nq. In a formula, it is taken of a word.

    >>> pseudoweight(Word("012", q=4)), pseudoweight(Word("012", q=3))
    (5, Fraction(9, 2))
    """
    u = as_sequence(word, "the word")
    zeros = u._short.count(0) if u._short else len(u) - int(np.count_nonzero(u.array))
    doubled = 2 * weight(u) + zeros * u.q
    return Fraction(doubled, 2) if doubled % 2 else doubled // 2


@singledispatch
def additive_order(residue: int, *, q: int) -> int:
    """Return the additive order of a residue: the least h > 0 with h * residue = 0 in Z_q.

    In a theorem, leave out q.
    """
    require_residues(residue, q, "residue")
    return alphabet_size(q) // gcd(integer(residue, "residue"), q)


def units(*, q: int) -> list[int]:
    """List the units of Z_q, which are the residues that are coprime to q, in increasing order."""
    return [a for a in range(alphabet_size(q)) if gcd(a, q) == 1]
