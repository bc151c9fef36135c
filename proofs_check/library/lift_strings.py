"""Lemmas that relate the strings a, -a, ... in a lift under A to the runs of 0 in its image."""

from typing import Any

from orientable.algebra.homomorphisms.morphisms import A

from ..logic.definitions.period_and_weight import period
from ..logic.definitions.run_and_insert import has_run, is_centred, run_at
from ..logic.definitions.signed_strings import (
    has_signed_run,
    in_long_palindrome,
    is_longest_string,
    signed_run_at,
    signed_symbol,
)
from ..logic.quantifiers import implies
from ..logic.symbolic_sequences import Periodic
from ..logic.symbolic_values import Integer, Residue, all_of
from ..proving.written_proofs import Argument
from .default_lemmas import lemma
from .least_periods import same_place
from .lift_runs import run_again


@lemma
def string_above(s: Periodic, t: Periodic, i: Integer, z: Integer) -> Any:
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
def zeros_below(s: Periodic, t: Periodic, a: Residue, z: Integer) -> Any:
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
def palindrome_below(s: Periodic, t: Periodic, k: Integer, z: Integer, n: Integer) -> Any:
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
def safe_string_above(s: Periodic, t: Periodic, n: Integer, z: Integer, k: Integer) -> Any:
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
