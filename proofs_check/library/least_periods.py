"""Lemmas about least periods, and about sequences in which no window occurs twice in a period."""

from ..kernel import rules
from ..logic.definitions.divisibility import divides
from ..logic.definitions.period_and_weight import period, repeats
from ..logic.definitions.valid_and_disjoint import no_repeat, same_window
from ..logic.quantifiers import forall, implies
from ..logic.symbolic_numbers import Integer
from ..logic.symbolic_propositions import Proposition
from ..logic.symbolic_sequences import Periodic
from ..proving.written_proofs import Argument
from .registry import cited_when
from .units_and_orders import lemma, quotient


@lemma
def repeats_again(s: Periodic, d: Integer, k: Integer) -> Proposition:
    """A sequence that repeats after d repeats after each multiple of d."""
    return implies(repeats(s, d), repeats(s, k * d))


@repeats_again.prove
def _(p: Argument, s: Periodic, d: Integer, k: Integer) -> None:
    with p.proving(repeats(s, k * d)) as i:
        with p.induction(lambda j: s[i + j * d] == s[i], both_ways=True) as j:
            p.have(s[i + j * d + d] == s[i + j * d], repeats(s, d).at(i + j * d))
        p.have(s[i + k * d] == s[i], p.last.at(k))


@cited_when(
    lambda s, d: repeats(s, d),
    lambda s, d: divides(period(s), d),
    lambda s, d: period(s) == d,
    lambda s, d: period(s) <= d,
    only_in_goal=True,
    defining=True,
)
@lemma
def period_divides(s: Periodic, d: Integer) -> Proposition:
    """A sequence repeats after d just if its least period divides d."""
    return repeats(s, d) == divides(period(s), d)


@period_divides.prove
def _(p: Argument, s: Periodic, d: Integer) -> None:
    m = period(s)
    turns, rest = d // m, d % m
    law = rules.period_law(s.term, rest.term)
    p.have(
        repeats(s, m) & implies((rest >= 1) & repeats(s, rest), m <= rest), law, repeats(s, rest)
    )
    whole_turns = p.use(repeats_again.at(s, m, turns))
    with p.case(repeats(s, d)), p.proving(repeats(s, rest)) as i:
        p.have(s[i + rest] == s[i], whole_turns.at(i + rest), repeats(s, d).at(i))
    with p.case(divides(m, d)):
        quotient(p, m, d)


@cited_when(lambda s: period(s), only_in_goal=True, defining=True)
@lemma
def the_period_is_a_period(s: Periodic) -> Proposition:
    """A sequence repeats after its least period."""
    return repeats(s, period(s))


@cited_when(lambda s, i, j: (s[i], s[j]), symmetric=True)
@lemma
def same_place(s: Periodic, i: Integer, j: Integer) -> Proposition:
    """Positions that differ by a multiple of the period hold the same symbol."""
    return implies(divides(period(s), i - j), s[i] == s[j])


@lemma
def same_after_repeats(s: Periodic, d: Integer, i: Integer, j: Integer) -> Proposition:
    """If s repeats after d, positions that differ by a multiple of d hold the same symbol."""
    return implies(repeats(s, d) & divides(d, i - j), s[i] == s[j])


@lemma
def window_fixes_all(s: Periodic, n: Integer) -> Proposition:
    """In an n-window sequence, each window fixes all the symbols."""

    def agree(i: Integer, j: Integer) -> Proposition:
        return forall(lambda x: s[i + x] == s[j + x])

    return implies(
        no_repeat(s, n), forall(lambda i, j: implies(same_window(s, i, s, j, n), agree(i, j)))
    )


@window_fixes_all.prove
def _(p: Argument, s: Periodic, n: Integer) -> None:
    with p.proving(p.goal) as (i, j), p.proving(forall(lambda x: s[i + x] == s[j + x])) as x:
        p.have(s[i + x] == s[j + x], no_repeat(s, n).at(i, j), same_place.at(s, i + x, j + x))


def fixes_next(s: Periodic, n: Integer) -> Proposition:
    return forall(lambda i, j: implies(same_window(s, i, s, j, n), s[i + n] == s[j + n]))


@lemma
def window_fixes_next(s: Periodic, n: Integer) -> Proposition:
    """If each window fixes the next symbol, the sequence is an n-window sequence."""
    return implies((n >= 0) & fixes_next(s, n), no_repeat(s, n))


@window_fixes_next.prove
def _(p: Argument, s: Periodic, n: Integer) -> None:
    m = period(s)
    with p.proving(no_repeat(s, n)) as (i, j):
        with p.induction(lambda d: same_window(s, i, s, j, n + d)) as d:
            so_far = same_window(s, i, s, j, n + d)
            p.have(same_window(s, i + d, s, j + d, n), so_far)
            p.have(s[i + d + n] == s[j + d + n], fixes_next(s, n).at(i + d, j + d))
            p.have(same_window(s, i, s, j, n + d + 1), so_far)
        one_turn = p.have(same_window(s, i, s, j, n + m), p.last.at(m))
        with p.proving(repeats(s, i - j)) as x:
            k = (x - j) % m
            around = same_place.at(s, x, j + k), same_place.at(s, x + i - j, i + k)
            p.have(s[x + i - j] == s[x], one_turn.at(k), around)
        p.use(period_divides.at(s, i - j))
