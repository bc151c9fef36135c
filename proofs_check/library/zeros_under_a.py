"""Lemmas that follow a longest run of 0 through a step of the recursion by A.

A pair a, -a leaves alone such a run at the start of a sequence, and the strings a, -a, ... of a
lift lie over the runs of 0 in its image. The letters and the words *string*, *long string* and
*new* are those of `pair_windows`.
"""

from orientable.algebra.homomorphisms.morphisms import A

from ..logic.definitions.divisibility import divides
from ..logic.definitions.period_and_weight import period
from ..logic.definitions.runs_and_insertions import (
    has_run,
    has_signed_run,
    in_long_palindrome,
    insert_signed_pair,
    is_centred,
    is_longest_string,
    run_at,
    signed_run_at,
    signed_symbol,
)
from ..logic.definitions.valid_and_disjoint import no_mirror
from ..logic.quantifiers import implies
from ..logic.symbolic_numbers import Integer, Residue
from ..logic.symbolic_propositions import Proposition, all_of
from ..logic.symbolic_sequences import Periodic
from ..proving.written_proofs import Argument
from .least_periods import same_place
from .lemma_decorators import lemma
from .lift_runs import run_again
from .mirrored_windows import reflections_are_short
from .pair_mirrors import REVERSE, reverse_of_a_new_window
from .pair_windows import (
    distance_to_string,
    has_pair,
    longer_by_two,
    pair_lengthens,
    starts_long_string,
    strings_are_short,
    the_only_long_strings,
    window_is_old,
)


@lemma
def pair_keeps_the_zeros(s: Periodic, a: Residue, r: Integer, t: Integer) -> Proposition:
    """If s starts with a longest run of 0, of t symbols, then a pair a, -a in a later longest
    string of t symbols leaves that run a longest one."""
    hypotheses = all_of(
        all_of(a != 0, r >= t, r <= period(s)),
        is_longest_string(s, a, r, t),
        is_longest_string(s, Residue.of(0), 0, t),
    )
    v = insert_signed_pair(s, r, a)
    return implies(hypotheses, run_at(v, 0, 0, t) & ~has_run(v, 0, t + 1))


@pair_keeps_the_zeros.prove
def _(p: Argument, s: Periodic, a: Residue, r: Integer, t: Integer) -> None:
    v = insert_signed_pair(s, r, a)
    p.use(strings_are_short.at(s, a, r, t))
    with p.proving(run_at(v, 0, 0, t)) as k:
        p.have(p.aim, v, signed_run_at(s, 0, 0, t).at(k))
    p.use(pair_lengthens.at(s, a, r, t))
    with p.case(has_run(v, 0, t + 1)):
        i = p.obtain(p.last)
        p.have(signed_run_at(v, 0, i, t + 1), p.last)
        p.use(the_only_long_strings.at(v, s, a, r, t, 0, i))


@lemma
def pair_centres_nothing(
    v: Periodic, s: Periodic, a: Residue, r: Integer, t: Integer, length: Integer, n: Integer
) -> Proposition:
    """Let a pair go in at a position from 0 to the period, and leave no window of n symbols whose
    reverse occurs. If the first t symbols then centre a longer palindrome, they did so before."""
    hypotheses = all_of(
        has_pair(v, s, a, r, t),
        all_of(t < length, r >= 0, r <= period(s)),
        no_mirror(v, v, n, REVERSE),
        is_centred(v, 0, t, length, REVERSE),
    )
    return implies(hypotheses, is_centred(s, 0, t, length, REVERSE))


@pair_centres_nothing.prove
def _(
    p: Argument,
    v: Periodic,
    s: Periodic,
    a: Residue,
    r: Integer,
    t: Integer,
    length: Integer,
    n: Integer,
) -> None:
    m, e = period(s), (length - t) // 2
    d = distance_to_string(s, r, -e)
    _, palindrome = p.parts_of(is_centred(v, 0, t, length, REVERSE))
    p.have(palindrome)
    p.use(longer_by_two.at(v, s, a, r, t))
    p.use(reflections_are_short.at(REVERSE, v, n, -e, -e, length))
    starts, old = p.parts_of(p.use(window_is_old.at(v, s, a, r, t, -e, length)))
    with p.case(d + t < length):
        # The palindrome is shorter than the period, so it holds the long string only once, and
        # that is in its very centre. But then the pair would be at position -1.
        p.use(reverse_of_a_new_window.at(v, s, a, r, t, length, -e, -e))
        after = length - 2 - d - t
        p.algebra(divides(m + 2, after - d), starts, starts_long_string(s, r, after - e))
        p.have(after == d)
    p.have(d == r + e)
    with p.proving(p.parts_of(p.goal)[1]) as k:
        copies = old.sides[1].at(k), old.sides[1].at(length - 1 - k)
        p.have(p.aim, palindrome.at(k), copies)


@lemma
def string_above(s: Periodic, t: Periodic, i: Integer, z: Integer) -> Proposition:
    """Over a run of z zeros, a lift by A has a string a, -a, ... of z + 1 symbols."""
    return implies((A(t) == s) & run_at(s, 0, i, z), signed_run_at(t, t[i], i, z + 1))


@string_above.prove
def _(p: Argument, s: Periodic, t: Periodic, i: Integer, z: Integer) -> None:
    with p.induction(lambda k: implies(k <= z, t[i + k] == signed_symbol(t[i], k))) as k:
        p.have(p.aim, (A(t) == s).at(i + k), run_at(s, 0, i, z).at(k))
    so_far = p.last
    with p.proving(p.goal) as k:
        p.have(p.aim, so_far.at(k))


@lemma
def zeros_below(s: Periodic, t: Periodic, a: Residue, z: Integer) -> Proposition:
    """A string a, -a, ... of z + 1 symbols in a lift by A lies over a run of z zeros."""
    return implies((A(t) == s) & has_signed_run(t, a, z + 1), has_run(s, 0, z))


@zeros_below.prove
def _(p: Argument, s: Periodic, t: Periodic, a: Residue, z: Integer) -> None:
    i = p.obtain(has_signed_run(t, a, z + 1))
    string = p.last
    with p.proving(run_at(s, 0, i, z)) as k:
        p.have(p.aim, (A(t) == s).at(i + k), string.at(k), string.at(k + 1))
    p.have(p.goal, p.goal.at(i))


@lemma
def palindrome_below(s: Periodic, t: Periodic, k: Integer, z: Integer, n: Integer) -> Proposition:
    """A palindrome in a lift by A lies over a palindrome with one symbol fewer."""
    above = is_centred(t, k * period(s), z + 1, n + 1, "orientable")
    return implies((A(t) == s) & above, is_centred(s, 0, z, n, "orientable"))


@palindrome_below.prove
def _(p: Argument, s: Periodic, t: Periodic, k: Integer, z: Integer, n: Integer) -> None:
    turns, first = k * period(s), -((n - z) // 2)
    _, above = p.parts_of(p.last)
    _, below = p.parts_of(p.goal)
    with p.proving(below) as x:
        for i in (first + x, first + n - 1 - x):
            p.use(same_place.at(s, i + turns, i))
            p.have(A(t)[i + turns] == s[i], (A(t) == s).at(i + turns))
        p.have(p.aim, above.at(x), above.at(x + 1))


@lemma
def safe_string_above(s: Periodic, t: Periodic, n: Integer, z: Integer, k: Integer) -> Proposition:
    """Let s start with a longest run of 0, which is the centre of no palindrome of n - 2 or n - 1
    symbols. After each period of s, a lift by A has a longest string a, -a, ..., which is the
    centre of no palindrome of n - 1 or n symbols."""
    hypotheses = all_of(
        A(t) == s, run_at(s, 0, 0, z), ~has_run(s, 0, z + 1), ~in_long_palindrome(s, 0, z, n)
    )
    r = k * period(s)
    conclusion = is_longest_string(t, t[r], r, z + 1) & ~in_long_palindrome(t, r, z + 1, n + 1)
    return implies(hypotheses, conclusion)


@safe_string_above.prove
def _(p: Argument, s: Periodic, t: Periodic, n: Integer, z: Integer, k: Integer) -> None:
    r = k * period(s)
    p.use(run_again.at(s, 0, 0, k, z))
    p.use(string_above.at(s, t, r, z))
    for a in (t[r], -t[r]):
        with p.case(has_signed_run(t, a, z + 2)):
            p.use(zeros_below.at(s, t, a, z + 1))
    for length in (n - 2, n - 1):
        with p.case(is_centred(t, r, z + 1, length + 1, "orientable")):
            p.use(palindrome_below.at(s, t, k, z, length))
