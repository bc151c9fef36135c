"""Lemma 3.2, which joins two cycles into one at a pair of conjugate windows."""

from ..library.joins import (
    can_be_joined,
    has_the_windows_of_both,
    is_joined,
    joined_is_valid,
    the_windows_of_a_join,
)
from ..library.least_periods import period_divides, same_place
from ..logic.definitions.period_and_weight import period, repeats
from ..logic.definitions.runs_and_insertions import joined
from ..logic.definitions.valid_and_disjoint import valid
from ..logic.quantifiers import implies, ring
from ..logic.symbolic_numbers import Integer, Order, Residue, if_else
from ..logic.symbolic_propositions import Proposition
from ..logic.symbolic_sequences import Periodic, Word
from ..proving.written_proofs import Argument
from ..theorems import theorem


@theorem("3.2-corrected", function="constructions.join")
def joining(s: Periodic, t: Periodic, n: Order, i: Integer, j: Integer, u: Word) -> Proposition:
    """If disjoint n-window sequences s and t have conjugate windows at i and j, then a turn of s
    from i + n, and then a turn of t from j + n, is an n-window sequence with the windows of
    both."""
    v = joined(s, i + n, t, j + n)
    conclusion = has_the_windows_of_both(v, s, t, n, u)
    return implies(can_be_joined(s, t, n, i, j), conclusion)


@joining.prove
def _(p: Argument, s: Periodic, t: Periodic, n: Order, i: Integer, j: Integer, u: Word) -> None:
    p.use(the_windows_of_a_join.at(s, t, n, i, j, u))


def _cut(s: Periodic, n: Order, i: Integer) -> Integer:
    return (i + n - 1) % period(s) + 1


def _printed(s: Periodic, t: Periodic, n: Order, i: Integer, j: Integer) -> Periodic:
    c, m = _cut(s, n, i), period(t)

    def symbol(k: Integer) -> Residue:
        return if_else(k < c, s[k], if_else(k < c + m, t[j + n + k - c], s[k - m]))

    return ring(symbol, length=period(s) + m)


@theorem("3.2", function="constructions.join")
def joining_as_printed(s: Periodic, t: Periodic, n: Order, i: Integer, j: Integer) -> Proposition:
    """Disjoint n-window sequences with conjugate windows at i and j join into the n-window sequence
    s_0..s_(i+n-1), t_(j+n)..t_(l-1), t_0..t_(j+n-1), s_(i+n)..s_(m-1), of period m + l.
    Subscripts are read mod the period."""
    v = _printed(s, t, n, i, j)
    conclusion = valid(v, n=n, kind="window") & (period(v) == period(s) + period(t))
    return implies(can_be_joined(s, t, n, i, j), conclusion)


@joining_as_printed.prove
def _(p: Argument, s: Periodic, t: Periodic, n: Order, i: Integer, j: Integer) -> None:
    printed, c, a, b = _printed(s, t, n, i, j), _cut(s, n, i), period(s), period(t)
    v = printed.shift(c + b)
    again, first, second = p.parts_of(is_joined(v, s, i + n, t, j + n))
    p.have(again, v)
    with p.proving(first) as k:
        p.use(same_place.at(s, i + n + k, c + k))
        p.use(same_place.at(s, i + n + k, c + k - a))
        p.have(p.aim, v)
    p.have(second, v)
    p.use(joined_is_valid.at(v, s, t, n, i, j))
    p.have(valid(printed, n=n, kind="window"), valid(v, n=n, kind="window"))
    for one, other in ((v, printed), (printed, v)):
        p.use(period_divides.at(one, period(one)))
        p.have(repeats(other, period(one)), repeats(one, period(one)))
        p.use(period_divides.at(other, period(one)))
