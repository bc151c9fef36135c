"""Sequences as tuples, and what `algebra` computes of them.

A periodic sequence is one least period, so that equal sequences are equal tuples.
"""

import functools
from collections.abc import Callable
from math import gcd
from typing import Any, NamedTuple, TypeAlias

from ...algebra.factors import Factor
from ...algebra.mirrors import Kind, Mirror
from ...algebra.morphisms import Morphism
from ...algebra.sequences import Ring, Word
from ...algebra.verification import verify, verify_disjoint
from ..logic import definitions
from ..logic.kinds import KINDS

Symbols: TypeAlias = tuple[int, ...]


def least_period(symbols: Symbols) -> Symbols:
    m = len(symbols)
    return next(
        symbols[:d] for d in range(1, m + 1) if m % d == 0 and symbols[d:] == symbols[: m - d]
    )


class Solutions(NamedTuple):
    found: list[Any]
    are_all: bool


@functools.lru_cache(maxsize=4096)
def preimages(factors: tuple[Factor, ...], image: Symbols, q: int, periodic: bool) -> Solutions:
    """What the factors send to the image. Unless each beta is a unit, there may be no end to it."""
    are_all = all(gcd(factor.beta, q) == 1 for factor in factors)
    is_small = periodic and len(factors) == 1 and gcd(factors[0].beta, q) ** len(image) <= 64
    if not image or not (are_all or is_small):
        return Solutions([], False)
    if not periodic:
        return Solutions(sorted(map(tuple, Morphism(factors).preimages(Word(image, q=q)))), True)
    cycles = map(tuple, Morphism(factors).lifts(Ring(image, q=q)))
    shifts = (t[k:] + t[:k] for t in cycles for k in range(0, len(t), len(image)))
    return Solutions(sorted(map(least_period, shifts)), are_all)


def _suits(q: int, n: int, kind: Kind) -> bool:
    return 1 <= n <= 32 and (not isinstance(kind, Mirror) or kind.q == q)


@functools.lru_cache(maxsize=2**14)
def _valid(q: int, s: Symbols, n: int, kind: Kind) -> bool | None:
    return verify(Ring(s, q=q), n=n, kind=kind).valid if _suits(q, n, kind) else None


@functools.lru_cache(maxsize=2**14)
def _disjoint(q: int, s: Symbols, u: Symbols, n: int, kind: Kind) -> bool | None:
    if not _suits(q, n, kind):
        return None
    return verify_disjoint(Ring(s, q=q), Ring(u, q=q), n=n, kind=kind).valid


def _is_shift(q: int, u: Symbols, s: Symbols) -> bool:
    return len(u) == len(s) and "".join(map(chr, u)) in "".join(map(chr, s)) * 2


# Quicker ways to the value of a defined notion. None leaves it to the definition.
SHORTCUTS: dict[Any, Callable[..., bool | None]] = {
    definitions.valid_as: _valid,
    definitions.valid_for: lambda q, s, n, kind: _valid(q, s, n, KINDS[kind]),
    definitions.disjoint_as: _disjoint,
    definitions.is_shift: _is_shift,
}
