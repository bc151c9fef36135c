"""Lemmas on which windows are new when a longest run is lengthened, and that none repeats.

Throughout, v is s with one more a at the front of a longest run a^t, which starts at r. A window
of v that holds the whole of the run a^(t+1) is *new*. Any other is a window of s.
"""

from ..logic.definitions.auxiliary_notions import has_long_run, is_copy, is_lengthened
from ..logic.definitions.divisibility import divides
from ..logic.definitions.period_and_weight import period, repeats, weight
from ..logic.definitions.runs_and_insertions import has_run, insert, run_at
from ..logic.definitions.valid_and_disjoint import no_repeat, same_window
from ..logic.quantifiers import implies
from ..logic.symbolic_numbers import Integer, Order, Residue
from ..logic.symbolic_propositions import Proposition, all_of
from ..logic.symbolic_sequences import Periodic
from ..proving.written_proofs import Argument
from .least_periods import period_divides, same_after_repeats, same_place
from .lemma_decorators import lemma
from .prefix_weights import one_more_symbol, weight_of_a_copy, weight_of_turns


@lemma
def runs_are_short(s: Periodic, a: Residue, r: Integer, t: Integer) -> Proposition:
    """A longest run is shorter than the period."""
    return implies(run_at(s, a, r, t) & ~has_run(s, a, t + 1), (t >= 0) & (t < period(s)))


def recall(p: Argument, v: Periodic, s: Periodic, a: Residue, r: Integer, t: Integer) -> None:
    for part in p.parts_of(is_lengthened(v, s, a, r, t)):
        p.have(part)


@lemma
def insertion_lengthens(s: Periodic, a: Residue, r: Integer, t: Integer) -> Proposition:
    """An insertion at the front of a longest run makes that run longer."""
    hypotheses = all_of(r >= 0, r <= period(s), run_at(s, a, r, t), ~has_run(s, a, t + 1))
    return implies(hypotheses, is_lengthened(insert(s, r, a), s, a, r, t))


@insertion_lengthens.prove
def _(p: Argument, s: Periodic, a: Residue, r: Integer, t: Integer) -> None:
    v, m, run = insert(s, r, a), period(s), run_at(s, a, r, t)
    p.use(runs_are_short.at(s, a, r, t))
    p.have(repeats(v, m + 1), v)
    p.have(v[r] == a, v)
    with p.proving(same_window(v, r + 1, s, r, m)) as x:
        p.use(same_place.at(s, r + x, r + x - m))
        p.have(p.aim, v)
    one_turn = p.last
    with p.proving(has_long_run(v, a, r, t)) as x:
        p.have(p.aim, one_turn.at(x - 1), run.at(x - 1))
    with p.proving(is_copy(v, s, r, t)) as x:
        p.use(same_place.at(s, r + x, r + x - m))
        again = repeats(v, m + 1).at(r + x - m), has_long_run(v, a, r, t).at(x - m), run.at(x - m)
        p.have(p.aim, one_turn.at(x), again)
    p.parts_of(p.goal)


def ahead(s: Periodic, r: Integer, i: Integer) -> Integer:
    """How far position i of v is before the next start of the long run."""
    return (r - i) % (period(s) + 1)


@lemma
def new_or_old(
    v: Periodic, s: Periodic, a: Residue, r: Integer, t: Integer, i: Integer, n: Integer
) -> Proposition:
    """After a run is made longer, each window holds the whole of it, or is an old window."""
    d = ahead(s, r, i)
    old = implies(d + t >= n, same_window(v, i, s, r + period(s) - d, n))
    return implies(is_lengthened(v, s, a, r, t), has_long_run(v, a, i + d, t) & old)


@new_or_old.prove
def _(
    p: Argument,
    v: Periodic,
    s: Periodic,
    a: Residue,
    r: Integer,
    t: Integer,
    i: Integer,
    n: Integer,
) -> None:
    m, d = period(s), ahead(s, r, i)
    long_run, old = p.parts_of(p.goal)
    recall(p, v, s, a, r, t)
    with p.proving(long_run) as k:
        p.use(same_after_repeats.at(v, m + 1, i + d + k, r + k))
        p.have(p.aim, has_long_run(v, a, r, t).at(k))
    with p.proving(old), p.proving(p.aim) as k:
        p.algebra(divides(m + 1, i + d - r - m - 1))
        p.use(same_after_repeats.at(v, m + 1, i + k, r + 1 + m - d + k))
        p.have(p.aim, is_copy(v, s, r, t).at(m - d + k))


@lemma
def the_only_long_run(
    v: Periodic, s: Periodic, a: Residue, r: Integer, t: Integer, b: Residue, i: Integer
) -> Proposition:
    """The run that was made longer is the only one of its length."""
    hypotheses = is_lengthened(v, s, a, r, t) & has_long_run(v, b, i, t) & ~has_run(s, b, t + 1)
    return implies(hypotheses, (b == a) & (ahead(s, r, i) == 0))


@the_only_long_run.prove
def _(
    p: Argument,
    v: Periodic,
    s: Periodic,
    a: Residue,
    r: Integer,
    t: Integer,
    b: Residue,
    i: Integer,
) -> None:
    d, run = ahead(s, r, i), has_long_run(v, b, i, t)
    below = r + period(s) - d
    recall(p, v, s, a, r, t)
    new, old = p.parts_of(p.use(new_or_old.at(v, s, a, r, t, i, t + 1)))
    with p.case(d != 0):
        p.have(run_at(s, b, below, t + 1), old, run)
        p.have(has_run(s, b, t + 1), has_run(s, b, t + 1).at(below))
    p.have(b == a, new.at(0), run.at(0))


@lemma
def longer_by_one(v: Periodic, s: Periodic, a: Residue, r: Integer, t: Integer) -> Proposition:
    """Making a longest run of a longer adds 1 to the period, and a to the weight."""
    grows = (period(v) == period(s) + 1) & (weight(v) == weight(s) + a)
    return implies(is_lengthened(v, s, a, r, t), grows)


@longer_by_one.prove
def _(p: Argument, v: Periodic, s: Periodic, a: Residue, r: Integer, t: Integer) -> None:
    m = period(s)
    recall(p, v, s, a, r, t)
    p.use(period_divides.at(v, m + 1))
    again = p.have(repeats(v, period(v)), period_divides.at(v, period(v)).proved)
    p.have(has_long_run(v, a, r - period(v), t), again, has_long_run(v, a, r, t))
    p.use(the_only_long_run.at(v, s, a, r, t, a, r - period(v)))
    p.have(period(v) == m + 1)
    p.use(period_divides.at(s, m))
    p.use(weight_of_turns.at(s, m, r, 1))
    p.use(weight_of_turns.at(v, m + 1, r, 1))
    p.use(weight_of_a_copy.at(v, r + 1, s, r, m, 0), is_copy(v, s, r, t))
    p.use(one_more_symbol.at(v, r))
    p.have(weight(v) == weight(s) + a, has_long_run(v, a, r, t).at(0))


@lemma
def no_new_repeat(
    v: Periodic, s: Periodic, a: Residue, r: Integer, t: Integer, n: Order
) -> Proposition:
    """Making a longest run of fewer than n symbols longer keeps an n-window sequence so."""
    return implies(is_lengthened(v, s, a, r, t) & no_repeat(s, n) & (t < n), no_repeat(v, n))


@no_new_repeat.prove
def _(p: Argument, v: Periodic, s: Periodic, a: Residue, r: Integer, t: Integer, n: Order) -> None:
    m = period(s)
    recall(p, v, s, a, r, t)
    p.use(longer_by_one.at(v, s, a, r, t))
    with p.proving(no_repeat(v, n)) as (i, j):
        alike, olds = p.last, []
        for here, there in ((i, j), (j, i)):
            d = ahead(s, r, here)
            new, old = p.parts_of(p.use(new_or_old.at(v, s, a, r, t, here, n)))
            olds.append(old)
            with p.case(d + t < n):
                p.have(has_long_run(v, a, there + d, t), new, alike)
                p.use(the_only_long_run.at(v, s, a, r, t, a, there + d))
                p.algebra(divides(m + 1, i - j), divides(m + 1, r - there - d))
        d, e = ahead(s, r, i), ahead(s, r, j)
        with p.case((d + t >= n) & (e + t >= n)):
            p.have(same_window(s, r + m - d, s, r + m - e, n), olds, alike)
            p.have(d == e, no_repeat(s, n).at(r + m - d, r + m - e))
            p.algebra(divides(m + 1, i - j), d == e)
