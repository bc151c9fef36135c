"""Tracks and galois arrays go where rings do, and sequences have their arithmetic."""

import inspect
import operator
from math import lcm

import galois
import numpy as np
import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st

from orientable import InputError, LimitError, Mirror, Ring, Track, Word, generate, verify
from orientable import algebra as al
from orientable import constructions as co
from orientable.algebra import A, D
from support import symbol_lists

GF5 = galois.GF(5, compile="python-calculate")
RING = Ring("0112", q=5)
NEGATIVE = generate(q=5, n=2, kind="negative").sequence

CALLS = {
    "alternating_weight": al.alternating_weight,
    "as_polynomial": al.as_polynomial,
    "extend_run": lambda s: al.extend_run(s, 1),
    "extend_signed_run": lambda s: al.extend_signed_run(s, 1),
    "extensions_in": lambda s: al.extensions_in(s, Word("1", q=5), n=3),
    "extensions": lambda s: list(al.extensions(s, n=5)),
    "linear_complexity": al.linear_complexity,
    "longest_run": lambda s: al.longest_run(s, 1),
    "maximal_runs": lambda s: al.maximal_runs(s, 1),
    "maximal_signed_runs": lambda s: al.maximal_signed_runs(s, 1),
    "minimal_polynomial": al.minimal_polynomial,
    "runs": al.runs,
    "signed_runs": al.signed_runs,
    "weight": al.weight,
    "pseudoweight": al.pseudoweight,
    "WordSet.of": lambda s: al.WordSet.of(s, n=2),
    "weight_mod_q": al.weight_mod_q,
    "shapes": lambda s: (al.is_symmetric(s), al.is_uniform(s), al.has_alternating_signs(s)),
    "verify": lambda s: (verify(s), al.verify_good(s, n=4), al.verify_primitive(s, n=3)),
    "verify_disjoint": lambda s: al.verify_disjoint(s, RING.translate(1), n=3),
    "a_recursion": lambda s: co.a_recursion(s, starter_order=5, n=6).sequence,
    "d_recursion": lambda s: co.d_recursion(s, starter_order=5, n=7).sequence,
    "insert_pair": lambda s: co.insert_pair(s, 1, n=5).sequence,
    "insert_symbol": lambda s: co.insert_symbol(s, 1, n=5).sequence,
    "make_weight_one": lambda s: co.make_weight_one(s, n=5).sequence,
    "join": lambda s: co.join(s, Ring("0134", q=5), n=3).sequence,
    "prune": lambda s: co.prune(s, n=2).sequence,
    "stitch": lambda s: co.stitch(s, n=2).sequence,
    "lifts": lambda s: ((A @ D).lifts(s), D.predict(s), A.lift_period(s), s in D.lifts(D(RING))),
    "image": lambda s: Ring(D(s)),
    "mirror": Mirror([4, 3, 2, 1, 0]),
    "ring": lambda s: (Ring(s), Word(s), RING.shift(1).equivalent(s), RING + s, RING - s),
    "starter": lambda s: generate(q=5, n=7, starter=s, starter_order=5),
}


@pytest.mark.parametrize("name", CALLS)
def test_a_track_or_a_galois_array_goes_where_a_ring_does(name):
    ring, kind = (NEGATIVE, "negative") if name == "stitch" else (RING, "orientable")
    if name == "prune":
        ring = Ring("0113", q=5)
    if name == "a_recursion":
        ring = co.find_starter(q=5, n=5, method="lempel-a")
    expected = CALLS[name](ring)
    assert CALLS[name](Track(ring, kind=kind)) == expected
    assert CALLS[name](GF5(ring.array)) == expected


def test_every_function_of_a_ring_is_among_those_calls():
    for module in (al, co):
        for name in module.__all__:
            if inspect.isfunction(function := getattr(module, name)):
                kinds = {p.annotation for p in inspect.signature(function).parameters.values()}
                assert name in CALLS or not kinds & {Ring, Ring | Word, al.sequences.Symbols}


def test_a_track_that_is_not_stored_says_so():
    with pytest.raises(LimitError, match="too many to store"):
        al.weight(generate(q=2, n=40, starter="001011", starter_order=6))


def test_a_word_in_a_track_is_sought_in_both_directions():
    track = Track(RING)
    found = [word in track for word in ("01", "10", "00", (2, 0, 1), "2110", "121", 2, 3)]
    assert found == [True, True, False, True, True, False, True, False]


def test_galois_arrays_come_out():
    assert type(D(GF5([0, 1, 1, 2]))) is type(RING.field_array()) is GF5
    assert D(GF5([0, 1, 1, 2])).tolist() == [1, 0, 1, 3]
    assert Ring(RING.field_array() * GF5(2)) == RING * GF5(2) == Ring("0224", q=5)
    with pytest.raises(InputError, match="must be prime"):
        Ring("01", q=4).field_array()
    with pytest.raises(InputError, match=r"GF\(4\) is not Z_4"):
        D(galois.GF(4, compile="python-calculate")([0, 1]))
    with pytest.raises(InputError, match="q, the size of the alphabet, must be given"):
        Ring([0, 1])


@given(symbol_lists(st.sampled_from([2, 6, 9, 200, 256, 65_536])), st.data(), st.integers())
def test_sums_and_multiples_are_termwise(case, data, c):
    s, q = case
    t, _ = data.draw(symbol_lists(st.just(q)))
    a, b = Ring(s, q=q), Ring(t, q=q)
    pairs = [(s[i % len(s)], t[i % len(t)]) for i in range(lcm(len(s), len(t)))]
    assert list(a + b) == list(sum([a, b])) == [(x + y) % q for x, y in pairs]
    assert list(a - b) == [(x - y) % q for x, y in pairs]
    assert list(c * a) == list(a * c) == [c * x % q for x in s]
    assert list(c - a) == list(-(a - c)) == [(c - x) % q for x in s]
    assert a[:] + a[:] == 2 * a[:] == Word(2 * a)


def test_other_numbers_and_tracks_in_arithmetic():
    track, double = Track(RING), Ring("0224", q=5)
    assert np.int64(2) * RING == sympy.Integer(2) * RING == np.uint8(2) * track == double
    assert track + track == track * 2 == track - -track == -(0 - double) == double
    assert (np.arange(4) + RING.array).tolist() == [0, 2, 3, 5]


@pytest.mark.parametrize("s", [RING, Track(RING)], ids=["ring", "track"])
def test_to_the_rest_of_numpy_a_sequence_is_an_array(s):
    array, one, half = np.array([0, 1, 1, 2]), np.uint8(1), np.float64(0.5)
    comparisons = [(f, one) for f in (operator.eq, operator.ne, operator.lt, operator.ge)]
    for f, c in [*comparisons, *((f, half) for f in (operator.add, operator.sub, operator.mul))]:
        assert (f(s, c).tolist(), f(c, s).tolist()) == (f(array, c).tolist(), f(c, array).tolist())
    assert (s / half).tolist() == np.add(s, s).tolist() == [0, 2, 2, 4]
    assert (np.sum(s), np.max(s), one - s) == (4, 2, Ring("1004", q=5))


def test_a_field_past_the_limit_on_q_does_not_give_q():
    assert verify(galois.GF(65_537, compile="python-calculate")([0, 1, 2])).q == 3
