"""The inverse image of a periodic sequence under one D_beta or A."""

import functools
from collections.abc import Callable
from typing import Any

from ...algebra import factors
from ...algebra.factors import Factor
from ...algebra.morphisms import Morphism
from ...common.errors import InputError
from .definitions import is_shift, period, q
from .notions import R, defined
from .quantifiers import count, exists, forall, implies, some
from .sequences import Periodic, factor_name
from .values import Integer, Proposition, Residue


def lift(f: Morphism, s: Periodic, first: Any) -> Any:
    """The periodic sequence with that first symbol which f, one D_beta or A, sends to s."""
    return _lift(s, first, *_parts(f))


def has_one_lift_from_each_symbol(f: Morphism, s: Periodic) -> Proposition:
    return _one_each(s, *_parts(f))


def cycles(f: Morphism, s: Periodic, length: Any) -> Integer:
    """How many cycles of that period lie in the inverse image, each counted at its least lift."""
    return _cycles(s, length, *_parts(f))


def shifts(f: Morphism, s: Periodic, u: Periodic) -> Integer:
    """How many lifts of s are shifts of u."""
    return _shifts(s, u, *_parts(f))


def for_each_lift(f: Any, s: Periodic, claim: Callable[[Periodic], Proposition]) -> Proposition:
    named_alike = functools.wraps(claim)
    return forall(named_alike(lambda t: implies(f(t) == s, claim(t))), over=Periodic)


def for_each_pair(
    f: Morphism, s: Periodic, claim: Callable[[Periodic, Periodic], Proposition]
) -> Proposition:
    return for_each_lift(f, s, lambda t: for_each_lift(f, s, lambda u: claim(t, u)))


def is_least(f: Morphism, s: Periodic, c: Integer) -> Proposition:
    return ~exists(lambda d: is_shift(lift(f, s, d), lift(f, s, c)), below=c)


def sole_factor(f: Morphism) -> Factor:
    found = factors.sole_factor(f.factors) if isinstance(f, Morphism) else None
    if found is None:
        raise InputError("a first symbol fixes a lift only under one D_beta or A")
    return found


def _parts(f: Morphism) -> tuple[Any, int]:
    sign, beta = sole_factor(f)
    return beta, sign


def factor(beta: Residue, sign: int) -> Any:
    """D_beta for the sign -1, and beta times A for +1."""
    return Morphism((Factor(sign, beta),))


def _notion(wording: str) -> Callable[[Callable[..., R]], Callable[..., R]]:
    return defined(
        lambda sign, beta, **_: wording.replace("{f}", factor_name(sign, beta)), sealed=True
    )


@_notion("lift({f}, {s}, {first})")
def _lift(s: Periodic, first: Residue, beta: Residue, sign: int) -> Any:
    f = factor(beta, sign)
    return some(Periodic, lambda t: (f(t) == s) & (t[0] == first))


@_notion("{f} sends exactly one sequence with each first symbol to {s}")
def _one_each(s: Periodic, beta: Residue, sign: int) -> Proposition:
    f = factor(beta, sign)
    some_lift = forall(lambda c: (f(lift(f, s, c)) == s) & (lift(f, s, c)[0] == c), over=Residue)
    return some_lift & for_each_lift(f, s, lambda t: t == lift(f, s, t[0]))


@_notion("#(cycles of period {length} that {f} sends to {s})")
def _cycles(s: Periodic, length: Integer, beta: Residue, sign: int) -> Integer:
    f = factor(beta, sign)
    return count(lambda c: (period(lift(f, s, c)) == length) & is_least(f, s, c), below=q)


@_notion("#(shifts of {u} that {f} sends to {s})")
def _shifts(s: Periodic, u: Periodic, beta: Residue, sign: int) -> Integer:
    f = factor(beta, sign)
    return count(lambda c: is_shift(lift(f, s, c), u), below=q)
