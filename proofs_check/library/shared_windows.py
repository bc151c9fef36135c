"""Lemmas on sequences that agree for ever once they share a window, as their lifts then do."""

from collections.abc import Callable

from orientable.algebra.homomorphisms.morphisms import Morphism

from ..logic.definitions.auxiliary_notions import agree_for_ever
from ..logic.definitions.period_and_weight import is_shift, period, repeats
from ..logic.definitions.valid_and_disjoint import disjoint, no_repeat, same_window
from ..logic.operators import KINDS
from ..logic.quantifiers import exists, forall, implies
from ..logic.symbolic_numbers import Integer
from ..logic.symbolic_propositions import Proposition
from ..logic.symbolic_sequences import Periodic
from ..proving.written_proofs import Argument
from .least_periods import period_divides, repeats_again
from .lemma_decorators import FactorLemma, lemma
from .lift_symbols import lifts_are_related
from .registry import ANOTHER, ANY, NUMBER, cited_when
from .units_and_orders import product_sign


def _beside_disjointness(
    kind: str,
) -> Callable[[Periodic, Periodic], tuple[Proposition, Proposition]]:
    return lambda s, n: (no_repeat(s, n), disjoint(ANY, ANOTHER, n=NUMBER, kind=kind))


@lemma
def a_sequence_merges_with_itself(s: Periodic, t: Periodic, u: Periodic, n: Integer) -> Proposition:
    """Two copies of an n-window sequence agree for ever from any window that they share."""
    return implies(no_repeat(s, n) & (t == s) & (u == s), agree_for_ever(t, u, n))


@a_sequence_merges_with_itself.prove
def _(p: Argument, s: Periodic, n: Integer) -> None:
    p.have(agree_for_ever(s, s, n), agree_for_ever, no_repeat(s, n))


@cited_when(
    lambda s, n: (no_repeat(s, n), is_shift(ANY, ANOTHER)), *map(_beside_disjointness, KINDS)
)
@lemma
def equal_windows_merge(s: Periodic, n: Integer) -> Proposition:
    """An n-window sequence agrees with itself for ever from any two equal windows."""
    return implies(no_repeat(s, n), agree_for_ever(s, s, n))


@equal_windows_merge.prove
def _(p: Argument, s: Periodic, n: Integer) -> None:
    p.use(a_sequence_merges_with_itself.at(s, s, s, n))


@lemma
def merging_with_itself(t: Periodic, n: Integer) -> Proposition:
    """A sequence in which equal windows agree for ever is an n-window sequence."""
    return implies(agree_for_ever(t, t, n), no_repeat(t, n))


@merging_with_itself.prove
def _(p: Argument, t: Periodic, n: Integer) -> None:
    with p.proving(p.goal) as (i, j):
        merged = p.have(t.shift(j) == t.shift(i), agree_for_ever(t, t, n).at(i, j))
        with p.proving(repeats(t, i - j)) as x:
            p.have(p.aim, merged.at(x - j))
        p.use(period_divides.at(t, i - j))


@lemma
def agreeing_onwards(t: Periodic, i: Integer, u: Periodic, j: Integer) -> Proposition:
    """Periodic sequences that agree from some place on agree before it too."""
    onwards = forall(lambda k: implies(k >= 0, t[i + k] == u[j + k]))
    return implies(onwards, u.shift(j) == t.shift(i))


@agreeing_onwards.prove
def _(p: Argument, t: Periodic, i: Integer, u: Periodic, j: Integer) -> None:
    onwards, common = p.last, period(t) * period(u)
    p.have(common >= 1, product_sign.at(period(t) - 1, period(u)))
    with p.proving(forall(lambda k: u[j + k] == t[i + k])) as k:
        turns, rest = k // common, k % common
        for s, other, start in ((t, u, i), (u, t, j)):
            p.use(period_divides.at(s, period(s)))
            whole_turns = p.use(repeats_again.at(s, period(s), turns * period(other)))
            p.have(s[start + k] == s[start + rest], whole_turns.at(start + rest))
        p.have(p.aim, onwards.at(rest))
    p.have(p.goal, p.last)


@cited_when(lambda f, t, u, n: agree_for_ever(f(t), f(u), n))
@FactorLemma
def lifts_merge(f: Morphism, t: Periodic, u: Periodic, n: Integer) -> Proposition:
    """If two sequences agree for ever from a shared window, so do their lifts, one order up."""
    return implies(agree_for_ever(f(t), f(u), n) & (n >= 0), agree_for_ever(t, u, n + 1))


@lifts_merge.prove
def _(p: Argument, f: Morphism, t: Periodic, u: Periodic, n: Integer) -> None:
    with p.proving(p.goal) as (i, j):
        shared, here, there = p.last, t.shift(i), u.shift(j)
        p.have(same_window(f(t), i, f(u), j, n), shared)
        below = p.have(f(u).shift(j) == f(t).shift(i), agree_for_ever(f(t), f(u), n).at(i, j))
        p.have(f(there) == f(here), below)
        p.have(there == here, p.use(lifts_are_related.at(f, f(here), here, there)), shared.at(0))


@cited_when(lambda t, u, n: agree_for_ever(t, u, n))
@lemma
def shift_or_disjoint(t: Periodic, u: Periodic, n: Integer) -> Proposition:
    """Two sequences that agree for ever from any shared window are shifts, or are disjoint."""
    return implies(agree_for_ever(t, u, n), is_shift(u, t) | disjoint(t, u, n=n))


@shift_or_disjoint.prove
def _(p: Argument, t: Periodic, u: Periodic, n: Integer) -> None:
    with p.case(~disjoint(t, u, n=n)):
        i, j = p.obtain(exists(lambda i, j: same_window(t, i, u, j, n)), p.last)
        p.have(
            u == t.shift(i - j), p.have(u.shift(j) == t.shift(i), agree_for_ever(t, u, n).at(i, j))
        )
        p.have(is_shift(u, t), is_shift(u, t).at(i - j))
