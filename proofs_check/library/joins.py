"""Lemmas on joining two cycles into one at a pair of conjugate windows."""

from itertools import product

from ..logic.defined_notions import defined
from ..logic.definitions.divisibility import divides
from ..logic.definitions.period_and_weight import period, repeats
from ..logic.definitions.runs_and_insertions import joined
from ..logic.definitions.valid_and_disjoint import disjoint, no_repeat, same_window, valid
from ..logic.definitions.word_predicates import is_at, occurs
from ..logic.quantifiers import forall, implies
from ..logic.symbolic_numbers import Integer, IntegerLike, Order
from ..logic.symbolic_propositions import Proposition, all_of
from ..logic.symbolic_sequences import Periodic, Word
from ..proving.written_proofs import Argument
from .least_periods import period_divides, same_after_repeats, same_place
from .lemma_decorators import lemma
from .window_counting import at_the_same_place


def can_be_joined(s: Periodic, t: Periodic, n: Order, i: Integer, j: Integer) -> Proposition:
    return all_of(
        valid(s, n=n, kind="window"),
        valid(t, n=n, kind="window"),
        disjoint(s, t, n=n),
        s.window(i + 1, n=n - 1) == t.window(j + 1, n=n - 1),
    )


@defined("{v} is a turn of {s} from {i}, then a turn of {t} from {j}", sealed=True)
def is_joined(v: Periodic, s: Periodic, i: Integer, t: Periodic, j: Integer) -> Proposition:
    return all_of(
        repeats(v, period(s) + period(t)),
        same_window(v, 0, s, i, period(s)),
        same_window(v, period(s), t, j, period(t)),
    )


@lemma
def over_the_seams(
    v: Periodic, s: Periodic, i: Integer, t: Periodic, j: Integer, e: Integer
) -> Proposition:
    """If the e symbols before the two cuts agree, then each turn seems to start e earlier."""
    hypotheses = is_joined(v, s, i, t, j) & same_window(s, i - e, t, j - e, e) & (e >= 0)
    first = same_window(v, -e, s, i - e, period(s) + e)
    return implies(hypotheses, first & same_window(v, period(s) - e, t, j - e, period(t) + e))


@over_the_seams.prove
def _(
    p: Argument, v: Periodic, s: Periodic, i: Integer, t: Periodic, j: Integer, e: Integer
) -> None:
    a, b, agree = period(s), period(t), same_window(s, i - e, t, j - e, e)
    again, *_ = map(p.have, p.parts_of(is_joined(v, s, i, t, j)))

    def earlier(d: Integer) -> list[Proposition]:
        return [same_window(v, -d, s, i - d, a + d), same_window(v, a - d, t, j - d, b + d)]

    with p.induction(lambda d: implies(d <= e, all_of(*earlier(d)))) as d, p.case(d < e):
        first, second = earlier(d)
        p.use(same_place.at(s, i - d - 1, i + a - d - 1))
        p.use(same_place.at(t, j - d - 1, j + b - d - 1))
        p.have(s[i - d - 1] == t[j - d - 1], agree.at(e - d - 1))
        p.have(v[-d - 1] == s[i - d - 1], again.at(-d - 1), second.at(b - 1))
        p.have(v[a - d - 1] == t[j - d - 1], first.at(a - 1))
        for known, wanted in zip(earlier(d), earlier(d + 1), strict=True):
            p.have(wanted, known)
    p.have(p.goal, p.last.at(e))


def _last_place(s: Periodic, t: Periodic, n: Order, x: Integer) -> Integer:
    """Where in the joined sequence the window at x ends."""
    return (x + n - 1) % (period(s) + period(t))


@lemma
def each_window_is_old(
    v: Periodic, s: Periodic, t: Periodic, n: Order, i: Integer, j: Integer, x: Integer
) -> Proposition:
    """Each window of a joined sequence is one of s or one of t, according to where it ends."""
    end = _last_place(s, t, n, x)
    from_s = implies(end < period(s), same_window(v, x, s, i + 1 + end, n))
    from_t = implies(end >= period(s), same_window(v, x, t, j + 1 + end - period(s), n))
    hypotheses = can_be_joined(s, t, n, i, j) & is_joined(v, s, i + n, t, j + n)
    return implies(hypotheses, from_s & from_t)


@each_window_is_old.prove
def _(
    p: Argument, v: Periodic, s: Periodic, t: Periodic, n: Order, i: Integer, j: Integer, x: Integer
) -> None:
    end, total = _last_place(s, t, n, x), period(s) + period(t)
    p.have(p.parts_of(is_joined(v, s, i + n, t, j + n))[0])
    conjugate = p.parts_of(can_be_joined(s, t, n, i, j))[-1]
    p.have(same_window(s, i + 1, t, j + 1, n - 1), conjugate)
    turns = p.parts_of(p.use(over_the_seams.at(v, s, i + n, t, j + n, n - 1)))
    starts: list[IntegerLike] = [0, period(s)]
    for part, turn, start in zip(p.parts_of(p.goal), turns, starts, strict=True):
        with p.proving(part), p.proving(p.aim) as k:
            p.use(same_after_repeats.at(v, total, x + k, end - n + 1 + k))
            p.have(p.aim, turn.at(end - start + k))


@lemma
def joined_is_valid(
    v: Periodic, s: Periodic, t: Periodic, n: Order, i: Integer, j: Integer
) -> Proposition:
    """Two disjoint n-window sequences join to one, whose period is the sum of theirs."""
    hypotheses = can_be_joined(s, t, n, i, j) & is_joined(v, s, i + n, t, j + n)
    return implies(hypotheses, valid(v, n=n, kind="window") & (period(v) == period(s) + period(t)))


@joined_is_valid.prove
def _(p: Argument, v: Periodic, s: Periodic, t: Periodic, n: Order, i: Integer, j: Integer) -> None:
    a, total = period(s), period(s) + period(t)
    p.have(no_repeat(s, n) & no_repeat(t, n), *p.parts_of(can_be_joined(s, t, n, i, j))[:2])
    once = forall(lambda x, y: implies(same_window(v, x, v, y, n), divides(total, x - y)))
    with p.proving(once) as (x, y):
        alike = p.last
        old = [p.use(each_window_is_old.at(v, s, t, n, i, j, z)) for z in (x, y)]
        d, e = (_last_place(s, t, n, z) for z in (x, y))
        for here, there in product((True, False), repeat=2):
            one, start = (s, i + 1 + d) if here else (t, j + 1 + d - a)
            other, place = (s, i + 1 + e) if there else (t, j + 1 + e - a)
            with p.case((d < a if here else d >= a) & (e < a if there else e >= a)):
                shared = p.have(same_window(one, start, other, place, n), old, alike)
                if here == there:
                    p.have(d == e, no_repeat(one, n).at(start, place))
                else:
                    p.have(d == e, disjoint(s, t, n=n), shared)
        p.algebra(divides(total, x - y), d == e)
    p.have(p.parts_of(is_joined(v, s, i + n, t, j + n))[0])
    p.use(period_divides.at(v, total))
    p.use(period_divides.at(v, period(v)))
    p.have(same_window(v, period(v), v, 0, n), repeats(v, period(v)))
    p.have(period(v) == total, once.at(period(v), 0))
    with p.proving(no_repeat(v, n)) as (x, y):
        p.have(p.aim, once.at(x, y))
    p.parts_of(valid(v, n=n, kind="window"))


def has_the_windows_of_both(
    v: Periodic, s: Periodic, t: Periodic, n: Order, u: Word
) -> Proposition:
    return all_of(
        valid(v, n=n, kind="window"),
        period(v) == period(s) + period(t),
        implies(u.length == n, occurs(u, v) == (occurs(u, s) | occurs(u, t))),
    )


@lemma
def the_windows_of_a_join(
    s: Periodic, t: Periodic, n: Order, i: Integer, j: Integer, u: Word
) -> Proposition:
    """The join of two disjoint n-window sequences is one too, and has the windows of both."""
    v = joined(s, i + n, t, j + n)
    return implies(can_be_joined(s, t, n, i, j), has_the_windows_of_both(v, s, t, n, u))


@the_windows_of_a_join.prove
def _(p: Argument, s: Periodic, t: Periodic, n: Order, i: Integer, j: Integer, u: Word) -> None:
    v, a = joined(s, i + n, t, j + n), period(s)
    for part in p.parts_of(is_joined(v, s, i + n, t, j + n)):
        p.have(part, v)
    p.use(joined_is_valid.at(v, s, t, n, i, j))
    with p.case((u.length == n) & occurs(u, v)):
        x = p.obtain(occurs(u, v))
        end, old = _last_place(s, t, n, x), p.use(each_window_is_old.at(v, s, t, n, i, j, x))
        places = i + 1 + end, j + 1 + end - a
        p.have(is_at(u, s, places[0]) | is_at(u, t, places[1]), old, is_at(u, v, x))
        p.have(occurs(u, s) | occurs(u, t), occurs(u, s).at(places[0]), occurs(u, t).at(places[1]))
    for own, cut, start in ((s, i, 0), (t, j, a)):
        with p.case((u.length == n) & occurs(u, own)):
            y = p.obtain(occurs(u, own))
            offset = (y - cut - 1) % period(own)
            x = start + offset - n + 1
            p.use(at_the_same_place.at(u, own, y, cut + 1 + offset))
            there = p.last
            p.have(_last_place(s, t, n, x) == start + offset)
            old = p.use(each_window_is_old.at(v, s, t, n, i, j, x))
            copy = p.have(same_window(v, x, own, cut + 1 + offset, n), old)
            p.have(is_at(u, v, x), copy, there)
            p.have(occurs(u, v), occurs(u, v).at(x))
