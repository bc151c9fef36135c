"""Tables of words up to sign, where the lesser code of a word and its negative stands for both."""

import numpy as np

from orientable.algebra.mirrors import Mirror
from orientable.algebra.symbol_arrays import Array


def negatives(q: int, n: int) -> Array:
    """For each word of n symbols, in order of code, the code of its negative."""
    symbols = -np.arange(q, dtype=np.int32) % q
    codes = np.zeros(1, dtype=np.int32)
    for _ in range(n):
        codes = np.add.outer(codes * q, symbols).ravel()
    return codes


def representatives(q: int, n: int) -> Array:
    """For each word of n symbols, the one that stands for it."""
    return np.asarray(np.minimum(negatives(q, n), np.arange(q**n, dtype=np.int32)))


def mirrors_up_to_sign(mirror: Mirror, n: int) -> Array:
    """What stands for the mirror of each representative. Any other word is given as its own."""
    standing = representatives(mirror.q, n)
    words = np.arange(len(standing), dtype=np.int32)
    return np.where(standing == words, standing[mirror.codes(n=n)], words)


def binary_words(q: int, n: int) -> Array:
    """In order, the words of n symbols that are their own negatives: those over {0, q/2}."""
    symbols = np.flatnonzero(2 * np.arange(q) % q == 0)
    codes = np.zeros(1, dtype=np.int64)
    for _ in range(n):
        codes = np.add.outer(codes * q, symbols).ravel()
    return codes
