"""A verdict does not depend on what else the process has asked of Z3."""

import gc
import weakref

import pytest
import z3

from orientable.proofs_check import theorem
from orientable.proofs_check.kernel.terms import AND
from orientable.proofs_check.logic import Order, Periodic, implies, valid
from orientable.proofs_check.testing import z3_search


def false_at_multiples_of(p):
    @theorem()
    def multiples(s: Periodic, n: Order):
        return implies(valid(s, n=n), valid(p * s, n=n))

    return multiples


def first_candidate(claim):
    sentence = claim.lemma.sentence
    wanted = AND(*sentence.ranges, *sentence.hypotheses, ~sentence.conclusion)
    return next(filter(None, z3_search.candidates(sentence, wanted, 1)), None)


@pytest.fixture
def contexts(monkeypatch):
    """Weak references to the contexts that are made, while no cycle is collected."""
    z3.main_ctx()  # Z3's own, which it may make at any time, and keeps
    made, set_up = [], z3.Context.__init__

    def recorded(context):
        set_up(context)
        made.append(weakref.ref(context))

    monkeypatch.setattr(z3.Context, "__init__", recorded)
    gc.disable()
    yield made
    gc.enable()


@pytest.mark.skipif(z3.get_version() < (5, 5), reason="an older Z3 may have no such setting")
def test_the_same_counterexample_is_found_when_z3_holds_much_memory(monkeypatch):
    monkeypatch.setattr(z3_search, "SEARCHES", {8: 12_000_000})
    claim = false_at_multiples_of(37)
    alone = first_candidate(claim)
    ballast = [z3.Context() for _ in range(24)]
    assert z3.Z3_get_estimated_alloc_size() > 300 * 2**20
    crowded = first_candidate(claim)
    ballast.clear()
    assert alone and crowded == alone


def test_a_search_for_a_counterexample_leaves_no_context(contexts):
    assert first_candidate(false_at_multiples_of(3))
    assert contexts and not any(context() for context in contexts)


@pytest.mark.slow
def test_a_theorem_that_is_not_proved_keeps_no_context(contexts):
    claim = false_at_multiples_of(3)
    assert claim.obligations() == []
    gc.collect()
    assert contexts and not any(context() for context in contexts)
