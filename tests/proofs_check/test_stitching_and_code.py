"""The theorems on stitching and pruning speak of what `stitch` and `prune` compute."""

from itertools import product
from math import gcd

import pytest

import naive
from orientable import HypothesisError, Ring, generate
from orientable.algebra import D
from orientable.constructions import prune, stitch
from orientable.proofs_check import statement
from orientable.proofs_check.logic import insert, lift, weight
from orientable.proofs_check.logic.definitions.recursions import stitched
from support import value_of


def every_ring(q, max_period):
    """Every sequence up to this period, in every rotation, whether or not it is valid."""
    for m in range(1, max_period + 1):
        yield from (s for s in product(range(q), repeat=m) if naive.least_period(s) == m)


def places(id, s, q, n):
    """The positions r at which s meets the hypotheses of a theorem."""
    case = {"s": Ring(s, q=q), "n": n, "u": []}
    theorem = statement(id)
    return [r for r in range(len(s)) if theorem.applies(case | {"r": r})]


def attempt(construction, s, q, n):
    try:
        return tuple(construction(Ring(s, q=q), n=n).sequence)
    except HypothesisError:
        return None


def lifted_windows(s, q, n):
    return {w for t in naive.lifts(s, q, -1) for w in naive.windows(t, n + 1)}


def proved_stitch(s, q, r):
    return value_of(lambda s: stitched(s.shift(r)), q, s=Ring(s, q=q))


def check_stitch(s, q, n):
    """Compare `stitch` with the theorem. Return the number of cycles joined, or 0 for a refusal."""
    built, starts = attempt(stitch, s, q, n), places("stitch", s, q, n)
    assert (built is not None) == bool(starts), s
    if built is None:
        return 0
    g = gcd(sum(s), q)
    # The function takes the least symbol that will do, and the theorem allows any.
    least = min(starts, key=lambda r: s[r])
    assert proved_stitch(s, q, least) == naive.rotations(built)[g - 1]
    for r in starts:
        v = proved_stitch(s, q, r)
        assert len(v) == q * len(s) and set(naive.windows(v, n + 1)) == lifted_windows(s, q, n)
        assert naive.valid(v, q, n + 1) and not naive.valid(v, q, n + 1, "negative")
    return g


@pytest.mark.slow(keep=1)
@pytest.mark.parametrize(
    ("q", "n", "max_period", "cycles"),
    [
        (4, 2, 4, {1, 2, 4}),
        (2, 4, 6, set()),
        (3, 3, 6, {1, 3}),
        (4, 3, 5, {1, 2}),
        (5, 1, 3, {1}),
        (5, 2, 4, {1, 5}),
        (6, 2, 4, {1, 2, 3, 6}),
        (9, 2, 3, {1, 3, 9}),
        (12, 1, 2, {1, 2, 3, 4, 6}),
    ],
)
def test_stitch_succeeds_just_where_it_is_proved_and_builds_that_sequence(q, n, max_period, cycles):
    assert {check_stitch(s, q, n) for s in every_ring(q, max_period)} == {0, *cycles}


@pytest.mark.slow
@pytest.mark.parametrize(("q", "n"), [(3, 4), (4, 3), (5, 3), (6, 2), (9, 2)])
def test_a_long_sequence_is_stitched_as_proved(q, n):
    assert check_stitch(tuple(generate(q=q, n=n, kind="negative").sequence), q, n)


def test_the_symbol_of_the_run_need_not_be_a_unit():
    assert check_stitch((2, 2, 5), 6, 2) == 3
    assert check_stitch((2, 2, 0), 6, 2) == 0


@pytest.mark.parametrize("construction", [stitch, prune])
def test_the_functions_take_only_a_least_period(construction):
    """A theorem reads a `Ring` as a periodic sequence, but to a function it repeats its windows."""
    s = (0, 0, 1, 1, 1, 2)
    assert attempt(construction, s, 5, 3) and not attempt(construction, s + s, 5, 3)


def test_the_proved_stitching_of_the_example_is_the_printed_one():
    printed = tuple(Ring("001234012444013334022234111230", q=5))
    assert proved_stitch((0, 0, 1, 1, 1, 2), 5, 2) in naive.rotations(printed)


@pytest.mark.slow(keep=1)
@pytest.mark.parametrize(
    ("q", "n", "max_period", "is_met"),
    [
        (4, 2, 4, True),
        (2, 5, 7, False),
        (3, 4, 7, True),
        (4, 3, 5, False),
        (5, 2, 4, True),
        (5, 3, 5, True),
        (6, 3, 5, True),
        (7, 2, 4, True),
        (9, 2, 4, True),
    ],
)
def test_prune_succeeds_just_where_it_is_proved_and_builds_that_sequence(q, n, max_period, is_met):
    # The theorem starts from the shorter sequence, and the function from the longer one.
    proved = {}
    for s in every_ring(q, max_period - 1):
        for r in places("prune-corrected", s, q, n):
            ring = Ring(s, q=q)
            longer = value_of(lambda s, r=r: insert(s, r, -weight(s)), q, s=ring)
            t = value_of(lambda s, r=r: lift(D, s.shift(r), 0), q, s=ring)
            for rotation in naive.rotations(longer):
                proved.setdefault(rotation, set()).add(t)
            c = -sum(s)
            progressions = {tuple((x + k * c) % q for k in range(n + 1)) for x in range(q)}
            assert set(naive.windows(t, n + 1)) == lifted_windows(longer, q, n) - progressions
            assert len(t) == q * len(s) and naive.valid(t, q, n + 1, "special")
    built = {s: {t} for s in every_ring(q, max_period) if (t := attempt(prune, s, q, n))}
    assert built == proved and bool(proved) == is_met
