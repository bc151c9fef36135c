"""The weights of a sequence and their additive orders, which decide the periods of its lifts."""

from math import gcd
from typing import Any, overload

import numpy as np

from orientable.common.limits import alphabet_size, integer

from .galois_fields import require_residues
from .sequences import Symbols, as_sequence
from .symbolic_rings import Expression, SymbolicRing


@overload
def weight(sequence: Symbols) -> int: ...
@overload
def weight(sequence: SymbolicRing) -> Expression: ...
def weight(sequence: Symbols | SymbolicRing) -> Any:
    """Return the weight w(S) of a sequence: the sum of its symbols, as an integer.

    Parameters
    ----------
    sequence : Ring, Word or SymbolicRing
        The sequence. A periodic one is summed over one period, as written.

    Returns
    -------
    int or SymPy expression
        The sum, which is not reduced mod q. `weight_mod_q` reduces it.

    Examples
    --------
    >>> from orientable import Ring
    >>> from orientable.algebra import weight
    >>> weight(Ring("0112", q=3))
    4
    """
    if isinstance(sequence, SymbolicRing):
        return sum(sequence)
    sequence = as_sequence(sequence)
    return sum(sequence._short) if sequence._short else int(sequence.array.sum(dtype=np.int64))


@overload
def weight_mod_q(sequence: Symbols) -> int: ...
@overload
def weight_mod_q(sequence: SymbolicRing) -> Expression: ...
def weight_mod_q(sequence: Symbols | SymbolicRing) -> Any:
    """Return the weight w_q(S) of a sequence: the sum of its symbols in Z_q.

    Its additive order decides the cycles of the inverse image under D (Theorem 3.5).

    Parameters
    ----------
    sequence : Ring, Word or SymbolicRing
        The sequence. A periodic one is summed over one period, as written.

    Returns
    -------
    int or SymPy expression
        The sum, from 0 to q - 1. For a `SymbolicRing`, which has no q, it is not reduced.

    Examples
    --------
    >>> from orientable import Ring
    >>> from orientable.algebra import weight_mod_q
    >>> weight_mod_q(Ring("0112", q=3))
    1
    """
    if isinstance(sequence, SymbolicRing):
        return weight(sequence)
    return weight(sequence) % as_sequence(sequence).q


@overload
def alternating_weight(sequence: Symbols) -> int: ...
@overload
def alternating_weight(sequence: SymbolicRing) -> Expression: ...
def alternating_weight(sequence: Symbols | SymbolicRing) -> Any:
    """Return the alternating sign weight w^A_q(S) of a sequence, in Z_q.

    It is the sum of (-1)^(m-1-i) s_i for i = 0, ..., m - 1, so the last symbol has the positive
    sign (Definition 6.1). It depends on where a periodic sequence starts: when m is even, a shift
    by one negates it.

    Parameters
    ----------
    sequence : Ring, Word or SymbolicRing
        The sequence. A periodic one is summed over one period, as written.

    Returns
    -------
    int or SymPy expression
        The sum, from 0 to q - 1. For a `SymbolicRing`, which has no q, it is not reduced.

    Examples
    --------
    >>> from orientable import Word
    >>> from orientable.algebra import alternating_weight
    >>> alternating_weight(Word("0113", q=5))  # -0 + 1 - 1 + 3
    3
    """
    if isinstance(sequence, SymbolicRing):
        return sum(sequence[-1::-2]) - sum(sequence[-2::-2])
    sequence = as_sequence(sequence)
    return (weight(sequence[-1::-2]) - weight(sequence[-2::-2])) % sequence.q


def additive_order(residue: int, *, q: int) -> int:
    """Return the additive order of a residue: the least h > 0 with h * residue = 0 in Z_q.

    Parameters
    ----------
    residue : int
        Any integer, which is read mod q.
    q : int
        The modulus, at least 2.

    Returns
    -------
    int
        The order, which is q / gcd(residue, q).

    Examples
    --------
    >>> from orientable.algebra import additive_order
    >>> [additive_order(a, q=6) for a in range(6)]
    [1, 6, 3, 2, 3, 6]
    """
    require_residues(residue, q, "residue")
    return alphabet_size(q) // gcd(integer(residue, "residue"), q)


def units(*, q: int) -> list[int]:
    """List the units of Z_q, which are the residues that are coprime to q.

    They are the residues that have an inverse, and also those of additive order q.

    Parameters
    ----------
    q : int
        The modulus, at least 2.

    Returns
    -------
    list of int
        The units, in increasing order.

    Examples
    --------
    >>> from orientable.algebra import units
    >>> units(q=12)
    [1, 5, 7, 11]
    """
    return [a for a in range(alphabet_size(q)) if gcd(a, q) == 1]
