"""Lemmas for the stitching of Section 6.3, which joins the lifts of a sequence one at a time.

Throughout, s is an n-window sequence of weight w that starts with n symbols c, and g = gcd(w, q)
is coprime to c. The lifts that start with 0, c, ..., (g - 1)c are then the g different cycles
above s. Each starts with a progression of step c, which overlaps that of the next in n symbols.
"""

from orientable.algebra.homomorphisms.morphisms import D

from ..kernel import rules
from ..library.least_periods import same_place
from ..library.lemma_decorators import lemma
from ..library.lift_cycles import one_cycle_or_disjoint, steady_period, steady_shift
from ..library.lift_symbols import lift_exists
from ..library.occurring_words import (
    has_the_lifted_windows,
    progression_above,
    windows_occur,
    word_above,
    word_below,
    words_of_a_cycle,
    words_of_a_shift,
)
from ..library.operation_periods import period_of_a_shift
from ..library.shifts import a_shift_is_a_shift
from ..library.units_and_orders import bezout, order_times_gcd
from ..logic.defined_notions import defined
from ..logic.definitions.divisibility import additive_order, divides, gcd, q
from ..logic.definitions.morphisms_and_lifts import lift
from ..logic.definitions.period_and_weight import is_shift, period, weight
from ..logic.definitions.recursions import after_joins, stitched, with_next_lift
from ..logic.definitions.runs_and_insertions import joined, run_at
from ..logic.definitions.valid_and_disjoint import disjoint, no_repeat, same_window, valid
from ..logic.definitions.word_predicates import is_at, occurs
from ..logic.quantifiers import exists, forall, implies
from ..logic.symbolic_numbers import Integer, IntegerLike, Order, Residue, if_else
from ..logic.symbolic_propositions import Proposition, all_of
from ..logic.symbolic_sequences import Periodic, Word
from ..proving.written_proofs import Argument
from .joining_lemma import joining

# First, a form of Lemma 3.2 that cuts two cycles just before the symbols that they share. Lemma 3.2
# cuts just after those symbols. Moving both cuts along them only shifts the result.


@lemma
def cuts_move_by_one(s: Periodic, i: Integer, t: Periodic, j: Integer) -> Proposition:
    """Moving both cuts past a symbol on which the cycles agree shifts the joined cycle by 1."""
    return implies(s[i] == t[j], joined(s, i + 1, t, j + 1) == joined(s, i, t, j).shift(1))


@cuts_move_by_one.prove
def _(p: Argument, s: Periodic, i: Integer, t: Periodic, j: Integer) -> None:
    v, moved, total = joined(s, i, t, j), joined(s, i + 1, t, j + 1), period(s) + period(t)
    p.use(same_place.at(s, i + period(s), i))
    p.use(same_place.at(t, j + period(t), j))
    with p.proving(forall(lambda k: moved[k] == v[k + 1])) as k:
        p.have((k + 1) % total == if_else(k % total == total - 1, 0, k % total + 1))
        p.have(p.aim, v, moved)
    p.have(p.goal, p.last)


@lemma
def cuts_move(s: Periodic, i: Integer, t: Periodic, j: Integer, e: Integer) -> Proposition:
    """Moving both cuts past e symbols on which the cycles agree shifts the joined cycle by e."""
    moved = joined(s, i + e, t, j + e) == joined(s, i, t, j).shift(e)
    return implies(same_window(s, i, t, j, e) & (e >= 0), moved)


@cuts_move.prove
def _(p: Argument, s: Periodic, i: Integer, t: Periodic, j: Integer, e: Integer) -> None:
    v = joined(s, i, t, j)

    def moved(d: Integer) -> Periodic:
        return joined(s, i + d, t, j + d)

    p.have(v == v.shift(0))
    with p.induction(lambda d: implies(d <= e, moved(d) == v.shift(d))) as d, p.case(d < e):
        p.use(cuts_move_by_one.at(s, i + d, t, j + d), same_window(s, i, t, j, e).at(d))
        p.have(v.shift(d).shift(1) == v.shift(d + 1))
    p.have(p.goal, p.last.at(e))


@lemma
def joining_before_an_overlap(
    s: Periodic, t: Periodic, n: Order, i: Integer, j: Integer
) -> Proposition:
    """Let disjoint (n + 1)-window sequences s and t agree in the n symbols from i and from j. A
    turn of s from i, and then a turn of t from j, is an (n + 1)-window sequence with the windows of
    both. It starts with the window of s at i."""
    v = joined(s, i, t, j)
    hypotheses = all_of(
        valid(s, n=n + 1, kind="window"),
        valid(t, n=n + 1, kind="window"),
        disjoint(s, t, n=n + 1),
        same_window(s, i, t, j, n),
    )
    conclusion = all_of(
        valid(v, n=n + 1, kind="window"),
        period(v) == period(s) + period(t),
        same_window(v, 0, s, i, n + 1),
        forall(lambda u: occurs(u, v) == (occurs(u, s) | occurs(u, t)), length=n + 1),
    )
    return implies(hypotheses, conclusion)


@joining_before_an_overlap.prove
def _(p: Argument, s: Periodic, t: Periodic, n: Order, i: Integer, j: Integer) -> None:
    v, overlap = joined(s, i, t, j), same_window(s, i, t, j, n)
    is_valid, _, start, windows = p.parts_of(p.goal)
    p.have(s.window(i, n=n) == t.window(j, n=n), overlap)
    p.use(cuts_move.at(s, i, t, j, n))
    # Lemma 3.2 speaks of one word at a time. For validity and the period, any word will do.
    p.use(joining.at(s, t, n + 1, i - 1, j - 1, s.window(i, n=n)))
    p.have(is_valid, p.have(valid(v.shift(n), n=n + 1, kind="window")))
    p.use(period_of_a_shift.at(v, n))
    with p.proving(start) as k:
        p.use(cuts_move.at(s, i, t, j, k), overlap)
        moved = joined(s, i + k, t, j + k)
        p.have(moved[0] == s[i + k], moved)
        p.have(p.aim, (moved == v.shift(k)).at(0))
    with p.proving(windows) as u:
        p.use(joining.at(s, t, n + 1, i - 1, j - 1, u))
        p.use(words_of_a_shift.at(u, v, n))


def _cycles(s: Periodic) -> Integer:
    """The number g of cycles among the lifts of s."""
    return gcd(weight(s), q)


def _can_be_stitched(s: Periodic, n: Order, c: Residue) -> Proposition:
    return all_of(valid(s, n=n, kind="window"), run_at(s, c, 0, n), gcd(c, _cycles(s)) == 1)


@lemma
def which_cycle(s: Periodic, t: Periodic, c: Residue, k: Integer) -> Proposition:
    """A lift t lies on the cycle of the lift that starts with kc just if t[0] = kc mod g."""
    gap = Integer.of(t[0]) - k * Integer.of(c)
    return implies(D(t) == s, is_shift(t, lift(D, s, k * c)) == divides(_cycles(s), gap))


@which_cycle.prove
def _(p: Argument, s: Periodic, t: Periodic, c: Residue, k: Integer) -> None:
    g, other, multiple = _cycles(s), lift(D, s, k * c), k * Integer.of(c)
    p.use(lift_exists.at(D, s, k * c))
    p.use(steady_shift.at(D, s, other, t))
    p.use(bezout.at(weight(s), q))
    first, start = Integer.of(t[0]), Integer.of(other[0])
    reduced = p.have(start == multiple - q * (multiple // q))
    for one, another in ((start, multiple), (multiple, start)):
        with p.case(divides(g, first - one)):
            p.algebra(divides(g, first - another), p.last, reduced, divides(g, q))


def _inverse_mod_g(p: Argument, s: Periodic, c: Residue) -> tuple[Integer, Proposition]:
    """Obtain an x with cx = 1 mod g, and return it with that congruence."""
    g, step = _cycles(s), Integer.of(c)
    p.use(bezout.at(c, g))
    x, y = p.obtain(exists(lambda x, y: gcd(c, g) == step * x + g * y))
    return x, p.algebra(divides(g, step * x - 1), step * x + g * y == 1)


def _is_in_the_first_lifts(u: Word, s: Periodic, c: Residue, number: IntegerLike) -> Proposition:
    """Say that u occurs in one of so many lifts, which start with 0, c, 2c, ..."""
    return exists(lambda k: occurs(u, lift(D, s, k * c)), below=number)


@lemma
def no_cycle_is_missed(s: Periodic, c: Residue, u: Word) -> Proposition:
    """A word occurs in one of the first g lifts just if its image occurs in s."""
    is_above = _is_in_the_first_lifts(u, s, c, _cycles(s))
    return implies(gcd(c, _cycles(s)) == 1, is_above == occurs(D(u), s))


@no_cycle_is_missed.prove
def _(p: Argument, s: Periodic, c: Residue, u: Word) -> None:
    g = _cycles(s)
    is_above = _is_in_the_first_lifts(u, s, c, g)
    with p.case(is_above):
        k = p.obtain(is_above)
        p.use(lift_exists.at(D, s, k * c))
        p.use(word_below.at(u, s, lift(D, s, k * c)))
    with p.case(occurs(D(u), s)):
        t = p.obtain(p.use(word_above.at(u, s)))
        p.use(order_times_gcd.at(weight(s)))
        x, inverts = _inverse_mod_g(p, s, c)
        first = Integer.of(t[0])
        # The cycle of t is number k, where kc = t[0] mod g.
        k = p.name(first * x % g)
        reduced = k == first * x - g * (first * x // g)
        p.algebra(divides(g, first - k * Integer.of(c)), inverts, reduced)
        p.use(which_cycle.at(s, t, c, k))
        p.use(words_of_a_cycle.at(u, lift(D, s, k * c), t))
        p.have(is_above, is_above.at(k))


@lemma
def no_cycle_comes_twice(s: Periodic, n: Order, c: Residue, j: Integer, u: Word) -> Proposition:
    """For j < g, no window of the lift that starts with jc occurs in an earlier lift."""
    hypotheses = all_of(
        _can_be_stitched(s, n, c), j < _cycles(s), u.length == n + 1, occurs(u, lift(D, s, j * c))
    )
    return implies(hypotheses, ~_is_in_the_first_lifts(u, s, c, j))


@no_cycle_comes_twice.prove
def _(p: Argument, s: Periodic, n: Order, c: Residue, j: Integer, u: Word) -> None:
    g, t, step = _cycles(s), lift(D, s, j * c), Integer.of(c)
    p.have(no_repeat(s, n), valid(s, n=n, kind="window"))
    with p.case(_is_in_the_first_lifts(u, s, c, j)):
        k = p.obtain(p.last)
        earlier = lift(D, s, k * c)
        for index in (j, k):
            p.use(lift_exists.at(D, s, index * c))
        # The two lifts share a window, and so are one cycle.
        here, there = p.obtain(occurs(u, earlier)), p.obtain(occurs(u, t))
        shared = same_window(earlier, here, t, there, n + 1)
        with p.proving(shared) as i:
            p.have(p.aim, is_at(u, earlier, here).at(i), is_at(u, t, there).at(i))
        p.use(one_cycle_or_disjoint.at(D, s, earlier, t, n))
        p.have(is_shift(t, earlier), disjoint(earlier, t, n=n + 1).at(here, there))
        # Then g divides (j - k)c, and so divides j - k, which is too small.
        p.use(a_shift_is_a_shift.at(t, 0))
        p.have(t.shift(0) == t)
        for index in (j, k):
            p.use(which_cycle.at(s, t, c, index))
        gaps = [divides(g, Integer.of(t[0]) - index * step) for index in (j, k)]
        p.algebra(divides(g, j - k), _inverse_mod_g(p, s, c)[1], *gaps)


def _starts_at(v: Periodic, n: Integer, c: Residue, j: Integer) -> Proposition:
    """Say that v starts jc, (j + 1)c, ..., (j + n)c."""
    return forall(lambda k: v[k] == (j + k) * c, below=n + 1)


def _has_the_first_lifts(
    v: Periodic, s: Periodic, n: Integer, c: Residue, j: Integer
) -> Proposition:
    """Say that the windows of v are those of the lifts that start with 0, c, ..., jc."""
    return forall(lambda u: occurs(u, v) == _is_in_the_first_lifts(u, s, c, j + 1), length=n + 1)


def _lift_period(s: Periodic) -> Integer:
    """The period qm / g of each lift of s."""
    return additive_order(weight(s)) * period(s)


@defined("{v} joins the lifts of {s} from 0 to {j} times {c}, at order {n} + 1", sealed=True)
def _is_stitched_up_to(v: Periodic, s: Periodic, n: Integer, c: Residue, j: Integer) -> Proposition:
    """Say what is known of v at stage j of the stitching, which is after j joins."""
    return all_of(
        valid(v, n=n + 1, kind="window"),
        period(v) == (j + 1) * _lift_period(s),
        _starts_at(v, n, c, j),
        _has_the_first_lifts(v, s, n, c, j),
    )


@lemma
def one_lift(s: Periodic, n: Order, c: Residue, j: Integer) -> Proposition:
    """The lift that starts with jc is a window sequence of period qm / g, and starts with a
    progression."""
    t = lift(D, s, j * c)
    conclusion = all_of(
        valid(t, n=n + 1, kind="window"), period(t) == _lift_period(s), _starts_at(t, n, c, j)
    )
    return implies(valid(s, n=n, kind="window") & run_at(s, c, 0, n), conclusion)


@one_lift.prove
def _(p: Argument, s: Periodic, n: Order, c: Residue, j: Integer) -> None:
    t = lift(D, s, j * c)
    p.use(lift_exists.at(D, s, j * c))
    p.have(valid(t, n=n + 1, kind="window"), valid(s, n=n, kind="window"), D(t) == s)
    p.use(steady_period.at(D, s, t))
    rises = p.use(progression_above.at(s, t, c, n))
    with p.proving(_starts_at(t, n, c, j)) as k:
        p.algebra(p.aim, p.have(t[k] == t[0] + k * c, rises.at(k)), t[0] == j * c)


@lemma
def one_more_lift(s: Periodic, c: Residue, j: Integer, u: Word) -> Proposition:
    """The first j + 1 lifts are the first j, and the one that starts with jc."""
    either = _is_in_the_first_lifts(u, s, c, j) | occurs(u, lift(D, s, j * c))
    return implies(j >= 0, _is_in_the_first_lifts(u, s, c, j + 1) == either)


@one_more_lift.prove
def _(p: Argument, s: Periodic, c: Residue, j: Integer, u: Word) -> None:
    fewer, more = (_is_in_the_first_lifts(u, s, c, number) for number in (j, j + 1))
    with p.case(more):
        k = p.obtain(more)
        with p.case(k == j):
            p.algebra(k * Integer.of(c) == j * Integer.of(c), k == j)
        p.have(fewer | occurs(u, lift(D, s, j * c)), fewer.at(k))
    with p.case(fewer):
        p.have(more, more.at(p.obtain(fewer)))
    with p.case(occurs(u, lift(D, s, j * c))):
        p.have(more, more.at(j))


@lemma
def before_any_join(s: Periodic, n: Order, c: Residue) -> Proposition:
    """The lift that starts with 0 is the first stage of the stitching."""
    return implies(_can_be_stitched(s, n, c), _is_stitched_up_to(lift(D, s, 0), s, n, c, 0))


@before_any_join.prove
def _(p: Argument, s: Periodic, n: Order, c: Residue) -> None:
    p.use(one_lift.at(s, n, c, 0))
    with p.proving(p.parts_of(p.goal)[-1]) as u:
        p.use(one_more_lift.at(s, c, 0, u))
        p.have(~_is_in_the_first_lifts(u, s, c, 0))


@lemma
def one_more_join(v: Periodic, s: Periodic, n: Order, c: Residue, j: Integer) -> Proposition:
    """While a cycle remains, the next join takes the stitching from one stage to the next."""
    hypotheses = all_of(
        _can_be_stitched(s, n, c), _is_stitched_up_to(v, s, n, c, j), j >= 0, j + 1 < _cycles(s)
    )
    return implies(hypotheses, _is_stitched_up_to(with_next_lift(s, v), s, n, c, j + 1))


@one_more_join.prove
def _(p: Argument, v: Periodic, s: Periodic, n: Order, c: Residue, j: Integer) -> None:
    t = lift(D, s, (j + 1) * c)
    longer = joined(t, 0, v, 1)
    *_, starts, windows = map(p.have, p.parts_of(_is_stitched_up_to(v, s, n, c, j)))
    p.have(with_next_lift(s, v) == longer, starts.at(1))
    p.use(one_lift.at(s, n, c, j + 1))
    next_starts = _starts_at(t, n, c, j + 1)
    with p.proving(same_window(t, 0, v, 1, n)) as k:
        p.have(p.aim, next_starts.at(k), starts.at(k + 1))
    (apart,) = p.parts_of(disjoint(t, v, n=n + 1))
    with p.proving(apart) as (x, y), p.case(~p.aim):
        u = t.window(x, n=n + 1)
        p.have(is_at(u, v, y), same_window(t, x, v, y, n + 1))
        p.have(occurs(u, v), occurs(u, v).at(y))
        p.use(windows_occur.at(t, x, n + 1))
        p.use(no_cycle_comes_twice.at(s, n, c, j + 1, u))
        p.have(~occurs(u, v), windows.at(u))
    *_, same_start, both = p.parts_of(p.use(joining_before_an_overlap.at(t, v, n, 0, 1)))
    *_, new_start, new_windows = p.parts_of(_is_stitched_up_to(longer, s, n, c, j + 1))
    with p.proving(new_start) as k:
        p.have(p.aim, same_start.at(k), next_starts.at(k))
    with p.proving(new_windows) as u:
        p.use(one_more_lift.at(s, c, j + 1, u))
        p.have(p.aim, both.at(u), windows.at(u))


@lemma
def all_lifts_are_stitched(s: Periodic, n: Order, c: Residue) -> Proposition:
    """The stitched sequence is a window sequence of period qm, with the windows of the lifts."""
    v = stitched(s)
    conclusion = all_of(
        valid(v, n=n + 1, kind="window"),
        period(v) == q * period(s),
        has_the_lifted_windows(v, s, n),
    )
    return implies(_can_be_stitched(s, n, c), conclusion)


@all_lifts_are_stitched.prove
def _(p: Argument, s: Periodic, n: Order, c: Residue) -> None:
    g, v = _cycles(s), stitched(s)
    p.use(order_times_gcd.at(weight(s)))
    p.use(before_any_join.at(s, n, c))
    p.have(after_joins(s, 0) == lift(D, s, 0), rules.iteration(after_joins(s, 0).term))

    def is_reached(j: Integer) -> Proposition:
        return implies(j < g, _is_stitched_up_to(after_joins(s, j), s, n, c, j))

    with p.induction(is_reached) as j, p.case(j + 1 < g):
        now, after = after_joins(s, j), after_joins(s, j + 1)
        p.have(after == with_next_lift(s, now), rules.iteration(after.term))
        p.use(one_more_join.at(now, s, n, c, j))
    last = _is_stitched_up_to(v, s, n, c, g - 1)
    p.have(last, p.last.at(g - 1), rules.unfolding(v.term))
    _, length, _, windows = map(p.have, p.parts_of(last))
    p.algebra(period(v) == q * period(s), length, additive_order(weight(s)) * g == q)
    with p.proving(has_the_lifted_windows(v, s, n)) as u:
        p.use(no_cycle_is_missed.at(s, c, u))
        p.have(p.aim, windows.at(u))
