"""Lemmas on when inserting a pair a, -a makes one window the reverse of another.

The letters and the words *string*, *long string* and *new* are those of `pair_windows`.
"""

from ..logic.definitions.auxiliary_notions import is_mirrored_around
from ..logic.definitions.divisibility import divides
from ..logic.definitions.period_and_weight import period, repeats
from ..logic.definitions.runs_and_insertions import (
    in_long_palindrome,
    is_centred,
    signed_run_at,
    signed_symbol,
)
from ..logic.definitions.valid_and_disjoint import mirrored_window, no_mirror
from ..logic.quantifiers import exists, implies
from ..logic.symbolic_numbers import Integer, Residue, if_else
from ..logic.symbolic_propositions import Proposition, all_of
from ..logic.symbolic_sequences import Periodic
from ..proving.written_proofs import Argument
from .least_periods import same_after_repeats, same_place
from .lemma_decorators import lemma
from .mirrored_windows import reflections_are_short
from .pair_windows import (
    distance_to_string,
    has_pair,
    is_copied,
    long_string_again,
    starts_long_string,
    the_only_long_strings,
    the_whole_long_string,
    window_is_old,
)

REVERSE = "orientable"  # the name of the mirror that reverses a word


def are_reverses(v: Periodic, i: Integer, j: Integer, n: Integer) -> Proposition:
    return mirrored_window(v, i, v, j, n, REVERSE)


def is_symmetric_string(a: Residue, t: Integer) -> Proposition:
    """The string of a with t + 2 symbols is a palindrome."""
    return (t % 2 == 1) | (a == -a)


@lemma
def round_a_string(s: Periodic, a: Residue, r: Integer, t: Integer, e: Integer) -> Proposition:
    """A symmetric string a, -a, ... centres a palindrome just if its two sides are reverses."""
    hypotheses = all_of(signed_run_at(s, a, r, t), is_symmetric_string(a, t), t >= 0, e >= 0)
    whole = are_reverses(s, r - e, r - e, 2 * e + t)
    sides = is_mirrored_around(s, r, t, e, REVERSE)
    centred = is_centred(s, r, t, 2 * e + t, REVERSE)
    return implies(hypotheses, (sides == whole) & (centred == whole))


@round_a_string.prove
def _(p: Argument, s: Periodic, a: Residue, r: Integer, t: Integer, e: Integer) -> None:
    whole, string = are_reverses(s, r - e, r - e, 2 * e + t), signed_run_at(s, a, r, t)
    sides = is_mirrored_around(s, r, t, e, REVERSE)
    with p.case(whole), p.proving(sides) as y:
        p.have(p.aim, whole.at(e - 1 - y))
    with p.case(sides), p.proving(whole) as k:
        inside = string.at(k - e), string.at(t - 1 - k + e)
        p.have(p.aim, sides.at(e - 1 - k), sides.at(k - e - t), inside)
    centred = is_centred(s, r, t, 2 * e + t, REVERSE)
    p.have(centred == whole, centred, whole)


@lemma
def same_sides_of_a_pair(
    v: Periodic, s: Periodic, a: Residue, r: Integer, t: Integer, e: Integer
) -> Proposition:
    """For a whole period in each direction, a string with a new pair keeps its neighbours."""
    alike = is_mirrored_around(v, r, t + 2, e, REVERSE) == is_mirrored_around(s, r, t, e, REVERSE)
    return implies(has_pair(v, s, a, r, t) & (e <= period(s)), alike)


@same_sides_of_a_pair.prove
def _(p: Argument, v: Periodic, s: Periodic, r: Integer, t: Integer) -> None:
    m, copy = period(s), is_copied(v, s, r, t)
    for known, wanted in (p.goal.sides, p.goal.sides[::-1]):
        with p.case(known), p.proving(wanted) as y:
            p.use(same_place.at(s, r - 1 - y, r + m - 1 - y))
            p.have(
                v[r - 1 - y] == s[r - 1 - y], repeats(v, m + 2).at(r - 1 - y), copy.at(m - 1 - y)
            )
            p.have(p.aim, known.at(y), copy.at(t + y))


@lemma
def reverse_of_a_new_window(
    v: Periodic,
    s: Periodic,
    a: Residue,
    r: Integer,
    t: Integer,
    n: Integer,
    i: Integer,
    j: Integer,
) -> Proposition:
    """If the reverse of a new window occurs, then the reversal takes the long string to itself,
    which is therefore a palindrome."""
    d = distance_to_string(s, r, i)
    hypotheses = all_of(has_pair(v, s, a, r, t), t <= n - 2, d + t < n, are_reverses(v, i, j, n))
    conclusion = starts_long_string(s, r, j + n - 2 - d - t) & is_symmetric_string(a, t)
    return implies(hypotheses, conclusion)


@reverse_of_a_new_window.prove
def _(
    p: Argument,
    v: Periodic,
    s: Periodic,
    a: Residue,
    r: Integer,
    t: Integer,
    n: Integer,
    i: Integer,
    j: Integer,
) -> None:
    reverses, d = p.last, distance_to_string(s, r, i)
    after = n - 2 - d - t  # how many symbols of the window follow the long string

    def starts(x: Integer) -> Proposition:
        return starts_long_string(s, r, x)

    p.use(window_is_old.at(v, s, a, r, t, i, n))
    ours = p.use(long_string_again.at(v, s, a, r, t, i + d))
    last = p.name(signed_symbol(a, t + 1))
    with p.case((d >= 0) & (after >= 0)):
        with p.proving(signed_run_at(v, last, j + after, t + 2)) as k:
            p.have(p.aim, ours.at(t + 1 - k), reverses.at(d + t + 1 - k))
        p.use(the_whole_long_string.at(v, s, a, r, t, last, j + after))
    # The window may lack the first or the last symbol of the long string. If its reverse were
    # one symbol out of place, it would hold the whole of that string, and so would the window.
    for lacks, b, start, error in ((d == -1, last, 0, -1), (after == -1, -last, 1, 1)):
        with p.case(lacks):
            with p.proving(signed_run_at(v, b, j + after + start, t + 1)) as k:
                p.have(p.aim, ours.at(t + 1 - start - k), reverses.at(d + t + 1 - start - k))
            p.use(the_only_long_strings.at(v, s, a, r, t, b, j + after + start))
            with p.case(starts(j + after + error)):
                theirs = p.use(long_string_again.at(v, s, a, r, t, j + after + error))
                with p.proving(signed_run_at(v, last, i + d - error, t + 2)) as k:
                    p.have(p.aim, theirs.at(t + 1 - k), reverses.at(d - error + k))
                p.use(the_whole_long_string.at(v, s, a, r, t, last, i + d - error))
                p.algebra(divides(period(s) + 2, 1), starts(i + d), starts(i + d - error))
            p.have(starts(j + after))
    theirs = p.use(long_string_again.at(v, s, a, r, t, j + after))
    ends = [(ours.at(k), theirs.at(t + 1 - k), reverses.at(d + k)) for k in (0, 1)]
    p.have(is_symmetric_string(a, t), ends)


def _show_short(
    p: Argument, s: Periodic, a: Residue, r: Integer, t: Integer, e: Integer, n: Integer
) -> None:
    """A palindrome of 2e + t symbols round the string is shorter than n and than the period."""
    p.use(round_a_string.at(s, a, r, t, e))
    p.use(reflections_are_short.at(REVERSE, s, n, r - e, r - e, 2 * e + t))


@lemma
def a_palindrome_grows(
    v: Periodic, s: Periodic, a: Residue, r: Integer, t: Integer, n: Integer
) -> Proposition:
    """A pair in a symmetric string at the centre of a palindrome of n - 2 or n - 1 symbols makes a
    window of n symbols and its reverse."""
    hypotheses = all_of(
        has_pair(v, s, a, r, t),
        no_mirror(s, s, n, REVERSE) & (t <= n - 2),
        is_symmetric_string(a, t) & in_long_palindrome(s, r, t, n),
    )
    return implies(hypotheses, ~no_mirror(v, v, n, REVERSE))


@a_palindrome_grows.prove
def _(
    p: Argument, v: Periodic, s: Periodic, a: Residue, r: Integer, t: Integer, n: Integer
) -> None:
    e = p.name((n - 1 - t) // 2)
    for length in (n - 2, n - 1):
        p.parts_of(is_centred(s, r, t, length, REVERSE))
    p.have(is_centred(s, r, t, 2 * e + t, REVERSE))
    _show_short(p, s, a, r, t, e, n)
    p.use(same_sides_of_a_pair.at(v, s, a, r, t, e))
    with p.case(no_mirror(v, v, n, REVERSE)):
        _show_short(p, v, a, r, t + 2, e, n)


@lemma
def new_reverses(
    v: Periodic, s: Periodic, a: Residue, r: Integer, t: Integer, n: Integer
) -> Proposition:
    """A pair makes a window of n symbols and its reverse only if its string is symmetric, and is
    the centre of a palindrome of n - 2 or n - 1 symbols."""
    hypotheses = all_of(
        has_pair(v, s, a, r, t),
        no_mirror(s, s, n, REVERSE) & (t <= n - 2),
        ~no_mirror(v, v, n, REVERSE),
    )
    return implies(hypotheses, is_symmetric_string(a, t) & in_long_palindrome(s, r, t, n))


@new_reverses.prove
def _(
    p: Argument, v: Periodic, s: Periodic, a: Residue, r: Integer, t: Integer, n: Integer
) -> None:
    m = period(s)
    i, j = p.obtain(exists(lambda i, j: are_reverses(v, i, j, n)), p.last)
    forwards, olds = p.last, []
    with p.proving(are_reverses(v, j, i, n)) as k:
        p.have(p.aim, forwards.at(n - 1 - k))
    for here, there in ((i, j), (j, i)):
        d, reverses = distance_to_string(s, r, here), are_reverses(v, here, there, n)
        olds.append(p.parts_of(p.use(window_is_old.at(v, s, a, r, t, here, n)))[1])
        with p.case(d + t < n):
            # The two sides of the long string are reverses, as far as the window reaches on its
            # longer side. That is at least (n - 2 - t)/2 symbols.
            after = n - 2 - d - t
            p.use(reverse_of_a_new_window.at(v, s, a, r, t, n, here, there))
            reach = if_else(d <= after, after, d)
            e = p.name(if_else(reach <= m, reach, m))
            with p.proving(is_mirrored_around(v, r, t + 2, e, REVERSE)) as y:
                for start in (here + d, there + after):
                    p.use(same_after_repeats.at(v, m + 2, start - 1 - y, r - 1 - y))
                    p.use(same_after_repeats.at(v, m + 2, start + t + 2 + y, r + t + 2 + y))
                p.have(p.aim, reverses.at(d - 1 - y), reverses.at(d + t + 2 + y))
            p.use(same_sides_of_a_pair.at(v, s, a, r, t, e))
            _show_short(p, s, a, r, t, e, n)
            p.have(p.goal)
    d, e = distance_to_string(s, r, i), distance_to_string(s, r, j)
    with p.case((d + t >= n) & (e + t >= n)):
        with p.proving(are_reverses(s, r - d, r - e, n)) as k:
            p.have(p.aim, olds[0].sides[1].at(k), olds[1].sides[1].at(n - 1 - k), forwards.at(k))
        p.have(p.goal, no_mirror(s, s, n, REVERSE).at(r - d, r - e))
