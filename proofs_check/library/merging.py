"""Pairs of sequences that agree for ever, once they share a window. Lifting keeps that so."""

from typing import Any

from ...algebra.morphisms import Morphism
from ..logic.definitions import disjoint, is_shift, no_repeat, same_window
from ..logic.notions import defined
from ..logic.quantifiers import exists, forall, implies
from ..logic.sequences import Periodic
from ..logic.values import Integer, Proposition
from ..proving.arguments import Argument
from .background import lemma
from .factors import FactorLemma
from .inverses import lifts_are_related


@defined("{t} and {u} agree for ever from any window of {n} that they share", sealed=True)
def merge(t: Periodic, u: Periodic, n: Integer) -> Proposition:
    return forall(lambda i, j: implies(same_window(t, i, u, j, n), u.shift(j) == t.shift(i)))


@lemma
def a_ring_merges_with_itself(s: Periodic, t: Periodic, u: Periodic, n: Integer) -> Any:
    return implies(no_repeat(s, n) & (t == s) & (u == s), merge(t, u, n))


@a_ring_merges_with_itself.prove
def _(p: Argument, s: Periodic, n: Integer) -> None:
    p.have(merge(s, s, n), merge, no_repeat(s, n))


@FactorLemma
def lifts_merge(f: Morphism, t: Periodic, u: Periodic, n: Integer) -> Any:
    return implies(merge(f(t), f(u), n) & (n >= 0), merge(t, u, n + 1))


@lifts_merge.prove
def _(p: Argument, f: Morphism, t: Periodic, u: Periodic, n: Integer) -> None:
    with p.proving(p.goal) as (i, j):
        shared, here, there = p.last, t.shift(i), u.shift(j)
        p.have(same_window(f(t), i, f(u), j, n), shared)
        below = p.have(f(u).shift(j) == f(t).shift(i), merge(f(t), f(u), n).at(i, j))
        p.have(f(there) == f(here), below)
        p.have(there == here, p.use(lifts_are_related.at(f, f(here), here, there)), shared.at(0))


@lemma
def shift_or_disjoint(t: Periodic, u: Periodic, n: Integer) -> Any:
    return implies(merge(t, u, n), is_shift(u, t) | disjoint(t, u, n=n))


@shift_or_disjoint.prove
def _(p: Argument, t: Periodic, u: Periodic, n: Integer) -> None:
    with p.case(~disjoint(t, u, n=n)):
        i, j = p.obtain(exists(lambda i, j: same_window(t, i, u, j, n)), p.last)
        p.have(u == t.shift(i - j), p.have(u.shift(j) == t.shift(i), merge(t, u, n).at(i, j)))
        p.have(is_shift(u, t), is_shift(u, t).at(i - j))
