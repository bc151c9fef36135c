"""Weights, which decide how a sequence lifts."""

from math import gcd

import numpy as np

from ..common.limits import alphabet_size, integer
from .sequences import Symbols, as_sequence


def weight(sequence: Symbols) -> int:
    """w(S): the sum of the symbols, as an integer."""
    sequence = as_sequence(sequence)
    return sum(sequence._short) if sequence._short else int(sequence.array.sum(dtype=np.int64))


def weight_mod_q(sequence: Symbols) -> int:
    """w_q(S): the sum of the symbols in Z_q."""
    return weight(sequence) % as_sequence(sequence).q


def alternating_weight(sequence: Symbols) -> int:
    """w^A_q(S): the alternating sum in Z_q, with the last symbol positive (Definition 6.1).

    It belongs to a ring as written: a shift by one negates it when the period is even.

    >>> from orientable import Word
    >>> alternating_weight(Word("0113", q=5))
    3
    """
    sequence = as_sequence(sequence)
    return (weight(sequence[-1::-2]) - weight(sequence[-2::-2])) % sequence.q


def additive_order(residue: int, *, q: int) -> int:
    """The least h > 0 with h * residue = 0 in Z_q."""
    return alphabet_size(q) // gcd(integer(residue, "residue"), q)


def units(*, q: int) -> list[int]:
    """The residues that have an inverse mod q, which are those of additive order q."""
    return [a for a in range(alphabet_size(q)) if gcd(a, q) == 1]
