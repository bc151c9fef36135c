"""Lemmas on when one sequence is a shift of another."""

from ..logic.definitions.divisibility import divides
from ..logic.definitions.period_and_weight import is_shift, period
from ..logic.quantifiers import exists, implies
from ..logic.symbolic_numbers import Integer
from ..logic.symbolic_propositions import Proposition
from ..logic.symbolic_sequences import Periodic
from ..proving.written_proofs import Argument
from .lemma_decorators import lemma
from .registry import ANOTHER, ANY, NUMBER, cited_when


@cited_when(
    lambda u, s: is_shift(u, s),
    lambda u, s: (u == ANY, s.shift(NUMBER) == ANY),
    only_in_goal=True,
    defining=True,
)
@lemma
def meaning_of_a_shift(u: Periodic, s: Periodic) -> Proposition:
    """A shift of s starts at some position of s."""
    return is_shift(u, s) == exists(lambda k: u == s.shift(k))


@meaning_of_a_shift.prove
def _(p: Argument) -> None:
    p.have(p.goal, is_shift)


@cited_when(lambda s, k: (s.shift(k), is_shift(ANY, ANOTHER)), only_in_goal=True)
@lemma
def a_shift_is_a_shift(s: Periodic, k: Integer) -> Proposition:
    """Each position of s starts a shift of s."""
    return is_shift(s.shift(k), s)


@cited_when(lambda u, s: is_shift(u, s), only_in_goal=True)
@lemma
def shifts_go_both_ways(u: Periodic, s: Periodic) -> Proposition:
    """Each sequence is a shift of itself, and of any of its shifts."""
    return implies(u == s, is_shift(u, s)) & (is_shift(u, s) == is_shift(s, u))


@shifts_go_both_ways.prove
def _(p: Argument, u: Periodic, s: Periodic) -> None:
    with p.case(u == s):
        p.have(is_shift(u, s), is_shift(u, s).at(0))
    for one, other in ((u, s), (s, u)):
        with p.case(is_shift(one, other)):
            k = p.obtain(p.last)
            p.have(other == one.shift(-k), p.last)
            p.have(is_shift(other, one), is_shift(other, one).at(-k))


@cited_when(
    lambda v, u, s: (is_shift(v, s), is_shift(v, u)),
    lambda v, u, s: (is_shift(v, s), is_shift(u, s)),
    only_in_goal=True,
)
@lemma
def shifts_of_shifts(v: Periodic, u: Periodic, s: Periodic) -> Proposition:
    """A shift of a shift is a shift."""
    return implies(is_shift(v, u) & is_shift(u, s), is_shift(v, s))


@shifts_of_shifts.prove
def _(p: Argument, v: Periodic, u: Periodic, s: Periodic) -> None:
    j, k = p.obtain(is_shift(v, u)), p.obtain(is_shift(u, s))
    p.have(v == s.shift(j + k), v == u.shift(j), u == s.shift(k))
    p.have(p.goal, p.goal.at(j + k))


@cited_when(lambda u, s: is_shift(u.reverse(), s.reverse()))
@lemma
def reversed_shifts(u: Periodic, s: Periodic) -> Proposition:
    """The reverse of a shift is a shift of the reverse."""
    return is_shift(u.reverse(), s.reverse()) == is_shift(u, s)


@reversed_shifts.prove
def _(p: Argument) -> None:
    for known, wanted in (p.goal.sides, p.goal.sides[::-1]):
        with p.case(known):
            k = p.obtain(known)
            p.have(wanted, p.last, wanted.at(-k))


@cited_when(lambda s, d: s.shift(d) == s, only_in_goal=True)
@lemma
def shift_by_a_period(s: Periodic, d: Integer) -> Proposition:
    """A shift leaves a sequence as it is just if it is by a multiple of the period."""
    return (s.shift(d) == s) == divides(period(s), d)


@cited_when(lambda s, j, k: s.shift(j) == s.shift(k), only_in_goal=True)
@lemma
def equal_shifts(s: Periodic, j: Integer, k: Integer) -> Proposition:
    """Two shifts are equal just if the period divides their difference."""
    return (s.shift(j) == s.shift(k)) == divides(period(s), j - k)
