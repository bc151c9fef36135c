"""Lemmas on which windows are new when a pair a, -a is inserted, and that none repeats.

A *string* of b is a word b, -b, b, .... Throughout, s has period m and a string of a with t symbols
at position r, and no string of a or of -a in s is longer. The sequence v is s with a, -a inserted
at r, so that it has a *long string* of t + 2 symbols there. A window of v that holds t + 1 symbols
of the long string is *new*. Any other is a window of s.
"""

from ..logic.definitions.divisibility import divides
from ..logic.definitions.period_and_weight import period, repeats
from ..logic.definitions.runs_and_insertions import (
    has_signed_run,
    insert_signed_pair,
    is_longest_string,
    signed_run_at,
)
from ..logic.definitions.valid_and_disjoint import no_repeat, same_window
from ..logic.quantifiers import implies
from ..logic.symbolic_numbers import Integer, IntegerLike, Residue
from ..logic.symbolic_propositions import Proposition, all_of
from ..logic.symbolic_sequences import Periodic
from ..proving.written_proofs import Argument
from .least_periods import period_divides, same_after_repeats, same_place
from .lemma_decorators import lemma


def is_copied(v: Periodic, s: Periodic, r: Integer, t: Integer) -> Proposition:
    """After the pair, v agrees with s for a whole period and t more symbols."""
    return same_window(v, r + 2, s, r, period(s) + t)


def has_pair(v: Periodic, s: Periodic, a: Residue, r: Integer, t: Integer) -> Proposition:
    """All that the lemmas need to know of v and s."""
    return all_of(
        is_longest_string(s, a, r, t),
        (t >= 0) & (t <= period(s)),
        repeats(v, period(s) + 2),
        signed_run_at(v, a, r, t + 2),
        is_copied(v, s, r, t),
    )


def starts_long_string(s: Periodic, r: Integer, i: Integer) -> Proposition:
    """Position i of v is r, or is a whole number of periods from it."""
    return divides(period(s) + 2, i - r)


@lemma
def strings_are_short(s: Periodic, a: Residue, r: Integer, t: Integer) -> Proposition:
    """A longest string a, -a, ... is no longer than the period."""
    hypotheses = signed_run_at(s, a, r, t) & ~has_signed_run(s, a, t + 1)
    return implies(hypotheses, (t >= 0) & (t <= period(s)))


@strings_are_short.prove
def _(p: Argument, s: Periodic, a: Residue, r: Integer, t: Integer) -> None:
    m, string = period(s), signed_run_at(s, a, r, t)
    p.use(same_place.at(s, r + m, r))
    p.use(same_place.at(s, r + t, r + t - m))
    with p.case((t < 0) | (t > m)), p.proving(signed_run_at(s, a, r, t + 1)) as k:
        p.have(p.aim, string.at(k), string.at(0), string.at(m), string.at(t - m))
    p.have(p.goal, has_signed_run(s, a, t + 1).at(r))


@lemma
def pair_lengthens(s: Periodic, a: Residue, r: Integer, t: Integer) -> Proposition:
    """A pair a, -a at the front of a longest string a, -a, ... makes that string longer by two."""
    hypotheses = all_of(r >= 0, r <= period(s), is_longest_string(s, a, r, t))
    return implies(hypotheses, has_pair(insert_signed_pair(s, r, a), s, a, r, t))


@pair_lengthens.prove
def _(p: Argument, s: Periodic, a: Residue, r: Integer, t: Integer) -> None:
    v, m, string = insert_signed_pair(s, r, a), period(s), signed_run_at(s, a, r, t)
    long_string = signed_run_at(v, a, r, t + 2)
    p.use(strings_are_short.at(s, a, r, t))
    p.have(repeats(v, m + 2), v)
    p.have((v[r] == a) & (v[r + 1] == -a), v)
    with p.proving(same_window(v, r + 2, s, r, m)) as k:
        p.use(same_place.at(s, r + k, r + k - m))
        p.have(p.aim, v)
    one_turn = p.last
    with p.proving(long_string) as k:
        p.have(p.aim, one_turn.at(k - 2), string.at(k - 2))
    with p.proving(is_copied(v, s, r, t)) as k:
        p.use(same_place.at(s, r + k, r + k - m))
        again = repeats(v, m + 2).at(r + k - m), long_string.at(k - m), string.at(k - m)
        p.have(p.aim, one_turn.at(k), again)


def distance_to_string(s: Periodic, r: Integer, i: Integer) -> Integer:
    """How far position i of v is before the long string: from -1, at its second symbol, to m."""
    return (r + 1 - i) % (period(s) + 2) - 1


@lemma
def long_string_again(
    v: Periodic, s: Periodic, a: Residue, r: Integer, t: Integer, i: Integer
) -> Proposition:
    """The string that a pair made longer comes again after each m + 2 symbols."""
    hypotheses = has_pair(v, s, a, r, t) & starts_long_string(s, r, i)
    return implies(hypotheses, signed_run_at(v, a, i, t + 2))


@long_string_again.prove
def _(
    p: Argument, v: Periodic, s: Periodic, a: Residue, r: Integer, t: Integer, i: Integer
) -> None:
    with p.proving(p.goal) as k:
        p.use(same_after_repeats.at(v, period(s) + 2, i + k, r + k))
        p.have(p.aim, signed_run_at(v, a, r, t + 2).at(k))


@lemma
def window_is_old(
    v: Periodic, s: Periodic, a: Residue, r: Integer, t: Integer, i: Integer, n: Integer
) -> Proposition:
    """After a pair is inserted, a window with at most t symbols of the long string is old."""
    d = distance_to_string(s, r, i)
    old = implies(d + t >= n, same_window(v, i, s, r - d, n))
    return implies(has_pair(v, s, a, r, t), starts_long_string(s, r, i + d) & old)


@window_is_old.prove
def _(p: Argument, v: Periodic, s: Periodic, r: Integer, t: Integer, i: Integer) -> None:
    m, d = period(s), distance_to_string(s, r, i)
    starts, old = p.parts_of(p.goal)
    p.algebra(starts)
    with p.proving(old), p.proving(p.aim) as k:
        p.algebra(divides(m + 2, i + d - r - m - 2))
        p.use(same_after_repeats.at(v, m + 2, i + k, r + 2 + m - d + k))
        p.use(same_place.at(s, r + m - d + k, r - d + k))
        p.have(p.aim, is_copied(v, s, r, t).at(m - d + k))


@lemma
def the_only_long_strings(
    v: Periodic, s: Periodic, a: Residue, r: Integer, t: Integer, b: Residue, i: Integer
) -> Proposition:
    """After a pair is inserted, a string of t + 1 symbols that did not occur before starts at the
    first or the second symbol of the pair."""
    hypotheses = all_of(
        has_pair(v, s, a, r, t), signed_run_at(v, b, i, t + 1), ~has_signed_run(s, b, t + 1)
    )
    first = starts_long_string(s, r, i) & (b == a)
    second = starts_long_string(s, r, i - 1) & (b == -a)
    return implies(hypotheses, first | second)


@the_only_long_strings.prove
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
    d, string = distance_to_string(s, r, i), signed_run_at(v, b, i, t + 1)
    _, old = p.parts_of(p.use(window_is_old.at(v, s, a, r, t, i, t + 1)))
    with p.case(d >= 1):
        with p.proving(signed_run_at(s, b, r - d, t + 1)) as k:
            p.have(p.aim, old.sides[1].at(k), string.at(k))
        p.have(has_signed_run(s, b, t + 1), has_signed_run(s, b, t + 1).at(r - d))
    for offset in (0, -1):
        with p.case(d == offset):
            p.algebra(starts_long_string(s, r, i + offset), d == offset)
            long_string = p.use(long_string_again.at(v, s, a, r, t, i + offset))
            p.have(p.goal, long_string.at(-offset), string.at(0))


@lemma
def longer_by_two(v: Periodic, s: Periodic, a: Residue, r: Integer, t: Integer) -> Proposition:
    """A pair a, -a in a longest string a, -a, ... adds 2 to the period."""
    return implies(has_pair(v, s, a, r, t), period(v) == period(s) + 2)


@longer_by_two.prove
def _(p: Argument, v: Periodic, s: Periodic, a: Residue, r: Integer, t: Integer) -> None:
    m, least = period(s), period(v)
    p.use(period_divides.at(v, m + 2))
    p.have(least <= m + 2)
    # One least period later, both of the strings of t + 1 symbols come again.
    for b, start in ((a, 0), (-a, 1)):
        with p.proving(signed_run_at(v, b, r + start + least, t + 1)) as k:
            p.use(same_place.at(v, r + start + least + k, r + start + k))
            p.have(p.aim, signed_run_at(v, a, r, t + 2).at(start + k))
        p.use(the_only_long_strings.at(v, s, a, r, t, b, r + start + least))


@lemma
def the_whole_long_string(
    v: Periodic, s: Periodic, a: Residue, r: Integer, t: Integer, b: Residue, i: Integer
) -> Proposition:
    """After a pair is inserted, a string of t + 2 symbols from a or -a starts at the pair."""
    hypotheses = all_of(
        has_pair(v, s, a, r, t), signed_run_at(v, b, i, t + 2), (b == a) | (b == -a)
    )
    return implies(hypotheses, starts_long_string(s, r, i))


@the_whole_long_string.prove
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
    for first, start in ((b, 0), (-b, 1)):
        with p.proving(signed_run_at(v, first, i + start, t + 1)) as k:
            p.have(p.aim, signed_run_at(v, b, i, t + 2).at(start + k))
        p.use(the_only_long_strings.at(v, s, a, r, t, first, i + start))
    with p.case(starts_long_string(s, r, i - 1) & starts_long_string(s, r, i + 1)):
        starts = starts_long_string(s, r, i - 1), starts_long_string(s, r, i + 1)
        p.algebra(divides(period(s) + 2, 2), *starts)


@lemma
def pair_repeats_nothing(
    v: Periodic, s: Periodic, a: Residue, r: Integer, t: Integer, n: Integer
) -> Proposition:
    """A pair in a longest string of at most n - 2 symbols keeps an n-window sequence so."""
    hypotheses = all_of(has_pair(v, s, a, r, t), no_repeat(s, n), t <= n - 2)
    return implies(hypotheses, no_repeat(v, n))


@pair_repeats_nothing.prove
def _(
    p: Argument, v: Periodic, s: Periodic, a: Residue, r: Integer, t: Integer, n: Integer
) -> None:
    m = period(s)
    p.use(longer_by_two.at(v, s, a, r, t))

    def starts(i: Integer) -> Proposition:
        return starts_long_string(s, r, i)

    with p.proving(no_repeat(v, n)) as (i, j):
        alike, olds, same = p.last, [], divides(m + 2, i - j)

        def whole_string(here: Integer, there: Integer, d: IntegerLike) -> None:
            """The window at `here` holds all of the long string, from its symbol d."""
            long_string = p.use(long_string_again.at(v, s, a, r, t, here + d))
            with p.proving(signed_run_at(v, a, there + d, t + 2)) as k:
                p.have(p.aim, long_string.at(k), alike.at(d + k))
            p.use(the_whole_long_string.at(v, s, a, r, t, a, there + d))
            p.algebra(same, starts(here + d), starts(there + d))

        for here, there in ((i, j), (j, i)):
            olds.append(p.parts_of(p.use(window_is_old.at(v, s, a, r, t, here, n)))[1])
            d = distance_to_string(s, r, here)
            with p.case((d >= 0) & (d + t + 2 <= n)):
                whole_string(here, there, d)
            # A new window may lack the first or the last symbol of the long string. If the other
            # window is not at the same place, then it is one symbol away, and holds the whole.
            for lacks, b, start, other in ((d == -1, -a, 1, 0), (d + t + 1 == n, a, 0, d - 1)):
                with p.case(lacks):
                    long_string = p.use(long_string_again.at(v, s, a, r, t, here + d))
                    with p.proving(signed_run_at(v, b, there + d + start, t + 1)) as k:
                        p.have(p.aim, long_string.at(start + k), alike.at(d + start + k))
                    p.use(the_only_long_strings.at(v, s, a, r, t, b, there + d + start))
                    with p.case(starts(there + d)):
                        p.algebra(same, starts(here + d), starts(there + d))
                    with p.case(starts(there + other)):
                        whole_string(there, here, other)
                    p.have(same)
        d, e = distance_to_string(s, r, i), distance_to_string(s, r, j)
        with p.case((d + t >= n) & (e + t >= n)):
            with p.proving(same_window(s, r - d, s, r - e, n)) as k:
                p.have(p.aim, [old.sides[1].at(k) for old in olds], alike.at(k))
            p.have(d == e, no_repeat(s, n).at(r - d, r - e))
            p.algebra(same, d == e)
