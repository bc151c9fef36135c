"""What the theorems speak of is what the constructions compute."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from orientable import HypothesisError, Ring, algebra
from orientable.algebra import A, D_beta
from orientable.constructions import Recursion, join, prime_construction
from orientable.proofs_check import logic, statement, strategies
from orientable.proofs_check.kernel.terms import AT_MOST, IMPLIES, Q
from orientable.proofs_check.library.window_counting import appearances
from orientable.proofs_check.logic.definitions import morphisms_and_lifts, recursions
from orientable.proofs_check.paper.prime_construction import RING
from orientable.proofs_check.testing.evaluation import Evaluator
from orientable.proofs_check.testing.valid_sequences import short_rings
from support import symbol_lists, units, value_of


@pytest.mark.slow(keep=3)
@pytest.mark.parametrize("kind", ["orientable", "negative", "special", "window"])
@pytest.mark.parametrize(("q", "n"), [(2, 7), (3, 5), (4, 3), (5, 3), (6, 3)])
def test_the_proved_step_is_the_one_that_is_taken(q, n, kind):
    theorem, tried = statement("6.22-corrected"), 0
    for seed_ring in short_rings(q, n, kind, 25)[0][:40]:
        for beta in algebra.units(q=q):
            try:
                built = Recursion(seed_ring, starter_order=n, n=n + 2, kind=kind, beta=beta)
            except HypothesisError:
                continue
            s, tried = built.starter, tried + 1
            z = int(algebra.longest_run(s, 0))
            assert theorem.applies({"s": s, "n": n, "kind": kind, "beta": beta, "z": z, "j": 2})
            proved = value_of(lambda s, beta=beta: recursions.recursion_steps(s, beta, 2), q, s=s)
            assert proved == tuple(built.expand()) and len(proved) == built.period
    assert tried


@given(symbol_lists(max_size=7), st.booleans(), st.data())
def test_the_counted_cycles_are_the_predicted_ones(drawn, by_a, data):
    symbols, q = drawn
    s, f = Ring(symbols, q=q).reduced(), A if by_a else D_beta(data.draw(units(q)))
    classes = f.predict(s).classes
    assert f.predict(s) == f.lifts(s).structure
    for count, period, _ in classes:
        assert (
            value_of(
                lambda s, period=period: morphisms_and_lifts.count_cycles(f, s, period), q, s=s
            )
            == count
        )
    if q in (2, 3, 5):
        assert f.lift_period(s) == classes[-1].period


@pytest.mark.parametrize("q", range(2, 9))
def test_the_proved_bounds_are_the_ones_in_use(q):
    sentence, evaluator = statement("4.11").lemma.sentence, Evaluator()
    assert all(x.op is IMPLIES and x.args[1].op is AT_MOST for x in sentence.conclusion.args)
    for n in range(2, 12):
        values = {Q: q, sentence.parameters["n"].term: n}
        cases = [x.args for x in sentence.conclusion.args if evaluator.value(x.args[0], values)]
        twice = min(evaluator.value(bound.args[1], values) for _, bound in cases)
        assert algebra.paper_bound(q=q, n=n) == twice // 2
        assert algebra.simple_bound(q=q, n=n) == (q**n - q ** ((n + 1) // 2)) // 2


@pytest.mark.parametrize("p", [3, 5, 7, 11, 13, 101])
def test_the_proved_prime_ring_is_the_one_that_is_built(p):
    assert value_of(lambda: RING, p) == tuple(prime_construction(q=p).sequence)


@given(strategies.disjoint_pairs(q=3, n=3, kind="window"))
def test_the_proved_join_is_the_one_that_is_made(pair):
    s, t = pair
    ours, theirs = enumerate(s.windows(n=3)), list(enumerate(t.windows(n=3)))
    i, j = next((i, j) for i, u in ours for j, v in theirs if u[1:] == v[1:])
    proved = value_of(lambda s, t: logic.joined(s, i + 3, t, j + 3), 3, s=s, t=t)
    built = join(s, t, n=3, kind="window", at=(i, j)).sequence
    assert Ring(proved, q=3).canonical() == built.canonical()


@pytest.mark.slow
@given(strategies.rings(q=3, n=4), strategies.words(q=3, min_size=1, max_size=3))
def test_the_counted_extensions_are_the_listed_ones(s, v):
    counted = value_of(lambda s, v: appearances(v, s, 4), 3, s=s, v=v)
    assert counted == len(algebra.extensions_in(s, v, n=4))
