"""Compute with sequences as plain tuples, for the evaluation of formulas.

A periodic sequence is one least period, so that equal sequences are equal tuples.
"""

import functools
from collections.abc import Callable
from math import gcd, prod
from typing import Any, NamedTuple, TypeAlias

from orientable.algebra.graphs.word_sets import WordSet
from orientable.algebra.homomorphisms.factors import Factor, Linear
from orientable.algebra.homomorphisms.morphisms import Morphism
from orientable.algebra.mirrors import Kind, Mirror
from orientable.algebra.sequences import Ring, Word
from orientable.algebra.validity.verification import verify, verify_disjoint
from orientable.common.limits import MAX_Q, is_prime

from ..kernel.terms import Term
from ..logic.definitions import (
    divisibility,
    morphisms_and_lifts,
    period_and_weight,
    sets_of_words,
    valid_and_disjoint,
)
from ..logic.operators import KINDS, family_of
from ..logic.symbolic_sequences import image_under_factor, is_image_under_polynomial, precedes

Symbols: TypeAlias = tuple[int, ...]

MAX_LIFTED = 2**15  # symbols in all the lifts of a sequence by a polynomial


def least_period(symbols: Symbols) -> Symbols:
    m = len(symbols)
    return next(
        symbols[:d] for d in range(1, m + 1) if m % d == 0 and symbols[d:] == symbols[: m - d]
    )


def is_polynomial(term: Term) -> bool:
    return (
        is_image_under_polynomial(term)
        or family_of(term.op) is morphisms_and_lifts.image_under_word
    )


def nested_images(term: Term) -> tuple[list[Term], Term]:
    """The images of which the term is built, outermost first, and what the last is an image of.

    Each has its sequence as its first argument, and then what makes its factor.
    """
    images = []
    while is_polynomial(term) or family_of(term.op) is image_under_factor:
        images.append(term)
        term = term.args[0]
    return images, term


def factor_of(image: Term, values: list[Any]) -> Factor | Linear:
    """The factor that makes an image, from the values of its arguments after the first."""
    if family_of(image.op) is image_under_factor:
        return Factor(image.op.options["sign"], *values)  # type: ignore[attr-defined]
    return Linear(
        values[0] if family_of(image.op) is morphisms_and_lifts.image_under_word else tuple(values)
    )


class Solutions(NamedTuple):
    """The solutions of an equation that were found, and whether there are no others."""

    found: list[Any]
    are_all: bool


@functools.lru_cache(maxsize=4096)
def preimages(
    factors: tuple[Factor | Linear, ...], image: Symbols, q: int, periodic: bool
) -> Solutions:
    """What the factors send to the image. Unless their ends are units, it may have no end."""
    ends = [factor.coefficients[:1] + factor.coefficients[-1:] for factor in factors]
    are_all = all(pair and gcd(prod(pair), q) == 1 for pair in ends)
    has_polynomial = any(isinstance(factor, Linear) for factor in factors)
    is_one_step = periodic and len(factors) == 1 and not has_polynomial
    is_small = is_one_step and gcd(ends[0][-1], q) ** len(image) <= 64
    if not image or not (are_all or is_small):
        return Solutions([], False)
    if not periodic:
        return Solutions(sorted(map(tuple, Morphism(factors).preimages(Word(image, q=q)))), True)
    cycles = list(map(tuple, Morphism(factors).lifts(Ring(image, q=q))))
    # Each of the q^d lifts may take nearly q^d turns to close.
    if has_polynomial and sum(len(t) ** 2 // len(image) for t in cycles) > MAX_LIFTED:
        return Solutions([], False)
    shifts = (t[k:] + t[:k] for t in cycles for k in range(0, len(t), len(image)))
    return Solutions(sorted(map(least_period, shifts)), are_all)


def shifts_of(s: Symbols) -> Solutions:
    if len(s) ** 2 > MAX_LIFTED:
        return Solutions([s], False)
    return Solutions([s[k:] + s[:k] for k in range(len(s))], True)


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


def _lift(q: int, s: Symbols, first: int, beta: int, *, sign: int) -> Symbols | None:
    """The lift, by the recurrence beta (t[i + 1] + sign t[i]) = s[i], until it closes."""
    if gcd(beta, q) != 1:
        return None
    gamma, t = pow(beta, -1, q), [first]
    while len(t) == 1 or t[-1] != first:
        for a in s:
            t.append((gamma * a - sign * t[-1]) % q)
    return tuple(t[:-1])


@functools.lru_cache(maxsize=256)
def _as_graph(q: int, words: frozenset[Symbols] | WordSet, n: int) -> WordSet:
    if isinstance(words, WordSet) and words.n == n:
        return words
    return WordSet([u for u in words if len(u) == n], q=q, n=n)


def _has_no_mirror(q: int, words: frozenset[Symbols], n: int, mirror: Kind) -> bool | None:
    return not _as_graph(q, words, n).mirror_pairs(mirror) if _suits(q, n, mirror) else None


def circuits_through(q: int, words: frozenset[Symbols], n: int) -> Solutions:
    """A sequence whose windows are just these words. There is none if they are not connected."""
    if n < 1:
        return Solutions([], False)
    graph = _as_graph(q, words, n)
    if not graph or not graph.is_connected:
        return Solutions([], True)
    return Solutions([tuple(graph.euler_circuit())] if graph.is_balanced else [], False)


# Quicker ways to the value of a defined notion. None leaves it to the definition.
SHORTCUTS: dict[Any, Callable[..., Any]] = {
    valid_and_disjoint.valid_as: _valid,
    valid_and_disjoint.valid_for: lambda q, s, n, kind: _valid(q, s, n, KINDS[kind]),
    valid_and_disjoint.disjoint_as: _disjoint,
    valid_and_disjoint.disjoint_for: lambda q, s, u, n, kind: _disjoint(q, s, u, n, KINDS[kind]),
    period_and_weight.is_shift: _is_shift,
    period_and_weight.integer_weight: lambda q, s: sum(s),
    period_and_weight.doubled_pseudoweight: lambda q, u: 2 * sum(u) + q * u.count(0),
    precedes: lambda q, u, v: u < v,
    sets_of_words.has_no_mirror: _has_no_mirror,
    sets_of_words.is_balanced: lambda q, S, n: _as_graph(q, S, n).is_balanced if n > 0 else None,
    sets_of_words.is_connected: lambda q, S, n: _as_graph(q, S, n).is_connected if n > 0 else None,
    divisibility.is_unit: lambda q, a: gcd(a, q) == 1,
    divisibility.is_prime: lambda q, p: is_prime(p) if 2 <= p <= MAX_Q else None,
    divisibility.inverse: lambda q, a: pow(a, -1, q) if gcd(a, q) == 1 else None,
    morphisms_and_lifts.lifted: _lift,
}
