import functools

import pytest

import naive
from orientable import HypothesisError, ImpossibleError, Ring, generate
from orientable import constructions as c
from orientable.algebra import A, D_beta, alternating_weight, paper_bound, units, weight_mod_q
from orientable.constructions import Construction


@functools.cache
def rings(q, n, kind):
    every = naive.all_rings(q, n, kind)
    return [Ring(s, q=q) for s in every[:: 1 + len(every) // 400]]


def attempts(build, candidates):
    """The candidates that meet the hypotheses, with their results. There must be some."""
    made = []
    for candidate in candidates:
        try:
            made.append((candidate, build(candidate)))
        except HypothesisError:
            continue
    assert made
    return made


@pytest.mark.parametrize(
    ("q", "start", "lifts", "joined"),
    [
        (3, "012", ["001122", "210"], "001201122"),
        (4, "0123", ["00112233", "13203102"], "0013023120112233"),
    ],
)
def test_examples_5_1_and_5_5(q, start, lifts, joined):
    first, second = A.lifts(Ring(start, q=q))
    assert first == Ring(lifts[0], q=q)
    assert second.equivalent(Ring(lifts[1], q=q))
    made = c.join(first, second, n=3)
    assert made.sequence == Ring(joined, q=q)
    assert "reverse" in made.steps[0].operation


def test_example_5_2_and_the_prime_construction():
    assert c.prime_construction(q=5).sequence == Ring("0123402413", q=5)
    for p in (3, 7, 13, 257):
        ring = c.prime_construction(q=p).sequence
        assert naive.valid(ring, p, 2)
        assert len(ring) == p * (p - 1) // 2
    for q in (2, 9):
        with pytest.raises(HypothesisError, match="odd prime"):
            c.prime_construction(q=q)


def test_order_two_meets_the_bound():
    for q in [*range(3, 30), 300]:
        ring = c.order_two(q=q).sequence
        assert naive.valid(ring, q, 2)
        assert len(ring) == paper_bound(q=q, n=2)
    with pytest.raises(ImpossibleError):
        c.order_two(q=2)


def test_joining_at_every_conjugate_pair():
    pool = [r for r in rings(3, 2, "window") if len(r) < 5]
    cases = [(s, t, (i, j)) for s in pool for t in pool for i in range(4) for j in range(4)]
    for (s, t, _), made in attempts(lambda x: c.join(*x[:2], n=2, kind="window", at=x[2]), cases):
        expected = naive.windows(list(s), 2) + naive.windows(list(t), 2)
        assert sorted(made.sequence.windows(n=2)) == sorted(expected)


@pytest.mark.parametrize(("q", "n"), [(2, 6), (3, 3), (4, 2), (5, 2)])
@pytest.mark.parametrize("kind", ["orientable", "negative"])
def test_inserting_a_symbol(q, n, kind):
    cases = [(ring, a) for ring in rings(q, n, kind) for a in range(q)]
    for (ring, a), made in attempts(lambda x: c.insert_symbol(*x, n=n, kind=kind), cases):
        assert naive.valid(made.sequence, q, n, kind)
        assert sorted(made.sequence) == sorted([*ring, a])
    for _, made in attempts(lambda r: c.make_weight_one(r, n=n, kind=kind), rings(q, n, kind)):
        assert sum(made.sequence) % q == 1


@pytest.mark.parametrize(("q", "n"), [(3, 4), (4, 4), (5, 3)])
def test_inserting_a_pair(q, n):
    cases = [(ring, a) for ring in rings(q, 6 // q + 1, "orientable") for a in range(1, q)]
    for (ring, a), made in attempts(lambda x: c.insert_pair(*x, n=n), cases):
        assert naive.valid(made.sequence, q, n)
        assert sorted(made.sequence) == sorted([*ring, a, q - a])


@pytest.mark.parametrize(("q", "n"), [(2, 6), (3, 3), (4, 3), (5, 2), (6, 3)])
@pytest.mark.parametrize("kind", ["orientable", "negative"])
def test_the_d_recursion(q, n, kind):
    pool = [Ring(s, q=q) for s in naive.words(q, 3)] if q in (4, 6) else rings(q, n, kind)
    for beta in units(q=q):

        def build(ring, beta=beta):
            return c.d_recursion(ring, starter_order=n, n=n + 2, kind=kind, beta=beta)

        for ring, made in attempts(build, pool):
            assert naive.valid(made.sequence, q, n + 2, kind)
            assert made.starter.equivalent(ring)
            assert weight_mod_q(made.sequence) == 1
            assert made.period == made.steps[-1].size
            assert q == 2 or made.period == q * q * len(ring) + q + 1
            image = set((D_beta(beta) ** 2)(made.sequence).windows(n=n))
            assert image >= set(ring.windows(n=n))


def test_the_a_recursion():
    periods = [c.a_recursion(Ring("0112", q=3), starter_order=4, n=n).period for n in range(5, 10)]
    assert periods == [14, 44, 134, 404, 1214]
    for q in (5, 9):
        starter = c.find_starter(q=q, n=3, method="lempel-a")
        made = c.a_recursion(starter, starter_order=3, n=5)
        assert naive.valid(made.sequence, q, 5)
        assert alternating_weight(made.sequence) == 1


@pytest.mark.parametrize(("q", "n"), [(3, 3), (4, 2), (5, 2)])
def test_stitching_keeps_exactly_the_lifted_windows(q, n):
    for ring, made in attempts(lambda r: c.stitch(r, n=n), rings(q, n, "negative")):
        lifted = {w for t in naive.lifts(list(ring), q, -1) for w in naive.windows(t, n + 1)}
        assert sorted(made.sequence.windows(n=n + 1)) == sorted(lifted)


def test_the_example_of_section_6_3():
    ring = Ring("001112", q=5)
    assert c.stitch(ring, n=3).sequence.equivalent(Ring("001234012444013334022234111230", q=5))
    assert c.prune(ring, n=3).sequence.equivalent(Ring("0001244401333402223411123", q=5))


@pytest.mark.parametrize(
    ("build", "ring", "options", "message"),
    [
        (c.d_recursion, "0110", {"starter_order": 4, "n": 6}, "must be orientable"),
        (c.d_recursion, "012", {"starter_order": 3, "n": 5}, "weight must be a unit"),
        (c.d_recursion, "00112", {"starter_order": 3, "n": 5}, "longer than n - 2"),
        (c.d_recursion, "0112", {"starter_order": 4, "n": 5}, "must be safe"),
        (c.d_recursion, "0112", {"starter_order": 3, "n": 5, "beta": 3}, "beta must be a unit"),
        (c.a_recursion, "012", {"starter_order": 4, "n": 5}, "period must be even"),
        (c.a_recursion, "0012", {"starter_order": 4, "n": 5}, "palindrome"),
        (c.insert_symbol, "00102", {"symbol": 1, "n": 4}, "must be safe"),
        (c.insert_symbol, "1112", {"symbol": 2, "n": 3, "kind": "negative"}, "inverse maximal"),
        (c.insert_pair, "021", {"symbol": 2, "n": 3}, "longer than n - 2"),
        (c.stitch, "0112", {"n": 4}, "equal symbols"),
        (c.prune, "0112", {"n": 2}, "weight must be 0"),
        (c.join, "012", {"second": Ring("021", q=3), "n": 2}, "o-disjoint"),
    ],
)
def test_the_failing_hypothesis_is_named(build, ring, options, message):
    with pytest.raises(HypothesisError, match=message):
        build(Ring(ring, q=3), **options)


def test_a_construction_that_meets_a_theorems_bound_is_optimal():
    made = generate(q=4, n=3, method="stitch")
    alone = Construction(sequence=made.sequence, n=3, kind="orientable", steps=())
    assert (alone.period, alone.upper_bound, alone.optimal) == (20, 20, True)
