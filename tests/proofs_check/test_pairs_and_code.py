"""`insert_pair` and `a_recursion` do what is proved of them, and exactly where it is proved."""

import random
from collections import Counter

import pytest

import naive
from orientable import HypothesisError, Ring
from orientable.constructions import a_recursion, insert_pair
from orientable.proofs_check import statement
from orientable.proofs_check.kernel.terms import IFF
from orientable.proofs_check.logic import Proposition, insert_signed_pair
from orientable.proofs_check.logic.definitions.recursions import a_recursion_steps
from orientable.proofs_check.logic.definitions.runs_and_insertions import (
    has_signed_run,
    signed_run_at,
)
from support import value_of

PAIR, RECURSION = statement("6.26-corrected"), statement("A-recursion")


def sample_rings(q, n, number):
    """Orientable rings in random rotations, and a few others. Half favour strings b, -b, ..."""
    chance, found = random.Random(100 * q + n), {}
    for attempt in range(400 * number):
        symbols = [chance.randrange(q)]
        for _ in range(chance.randrange(2, 14)):
            continues = attempt % 2 and chance.random() < 0.3
            symbols.append(-symbols[-1] % q if continues else chance.randrange(q))
        if naive.valid(symbols, q, n) or attempt < 4:
            found[Ring(symbols, q=q).reduced()] = None
        if len(found) == number:
            break
    return list(found)


def meets(theorem, **case):
    return all(hypothesis(**case) for hypothesis in theorem.hypotheses.values())


def is_safe(**case):
    """The right side of the theorem's "if and only if"."""
    (equivalence,) = [x for x in PAIR.lemma.sentence.conclusion.args if x.op is IFF]
    return PAIR.tests.predicate(Proposition(equivalence).sides[1].term)(**case)


def result_of(construction, *arguments, **keywords):
    try:
        return tuple(construction(*arguments, **keywords).sequence)
    except HypothesisError:
        return None


def test_the_strings_are_those_of_the_definition():
    for s in sample_rings(4, 4, 5) + sample_rings(5, 3, 5):
        for a in range(s.q):
            for t in range(4):
                string = [(-1) ** k * a % s.q for k in range(t)]
                at = [[s[(r + k) % len(s)] for k in range(t)] == string for r in range(len(s))]
                assert value_of(lambda s, a=a, t=t: signed_run_at(s, a, 2, t), s.q, s=s) == at[2]
                assert value_of(lambda s, a=a, t=t: has_signed_run(s, a, t), s.q, s=s) == any(at)


@pytest.mark.slow(keep=1)
@pytest.mark.parametrize(
    ("q", "n"), [(4, 4), (2, 7), (3, 4), (3, 5), (5, 3), (6, 3), (9, 2), (9, 4)]
)
def test_a_pair_is_inserted_just_where_that_is_proved_safe(q, n):
    seen = Counter()
    for s in sample_rings(q, n, 150):
        for a in range(q):
            cases = [
                {"s": s, "q": q, "n": n, "a": a, "r": r, "t": t}
                for r in range(len(s))
                for t in range(n)
            ]
            safe = []
            for case in (case for case in cases if meets(PAIR, **case)):
                r, verdict = case["r"], is_safe(**case)
                longer = (*tuple(s)[:r], a, q - a, *tuple(s)[r:])
                assert naive.valid(longer, q, n) == verdict and PAIR.conclusion(**case)
                seen[verdict] += 1
                if verdict:
                    safe.append(r)
            proved = None
            if safe:
                proved = value_of(lambda s, r=safe[0], a=a: insert_signed_pair(s, r, a), q, s=s)
                assert len(proved) == len(s) + 2
            assert result_of(insert_pair, s, a, n=n) == proved
    # At order 2 the strings are empty, and for odd q an empty string is always safe.
    assert seen[True] >= 5 and (seen[False] >= 5 or n == 2), seen


@pytest.mark.parametrize(
    ("symbols", "q", "n", "a", "r", "t", "safe"),
    [
        ("013", 7, 2, 2, 0, 0, True),  # neither 2 nor -2 occurs
        ("013", 4, 2, 2, 0, 0, False),  # the same, but 22 is a palindrome
        ("013", 4, 3, 2, 0, 0, True),  # but it is the centre of no longer palindrome
        ("000102", 3, 4, 2, 5, 1, False),  # the counterexample to the lemma as printed
    ],
)
def test_particular_pairs(symbols, q, n, a, r, t, safe):
    case = {"s": Ring(symbols, q=q), "q": q, "n": n, "a": a, "r": r, "t": t}
    assert PAIR.applies(case) and PAIR.holds_for(**case) and is_safe(**case) == safe


@pytest.mark.slow(keep=1)
@pytest.mark.parametrize(("q", "n"), [(3, 4), (3, 5), (3, 6), (5, 3), (5, 4), (9, 3), (15, 3)])
def test_the_recursion_starts_just_where_it_is_proved_and_takes_the_proved_steps(q, n):
    steps, started = 2 if q <= 5 else 1, 0
    for s in sample_rings(q, n, 150):
        cases = [
            {"s": s.shift(r), "q": q, "n": n, "z": z, "j": steps - 1}
            for r in range(len(s))
            for z in range(n)
        ]
        case = next((case for case in cases if meets(RECURSION, **case)), None)
        for j in range(steps + 1):
            proved = case and value_of(lambda s, j=j: a_recursion_steps(s, j), q, s=case["s"])
            assert result_of(a_recursion, s, starter_order=n, n=n + j) == proved
        if case:
            assert RECURSION.conclusion(**case)
            started += 1
    assert started >= 5


@pytest.mark.parametrize("q", [4, 6])
def test_neither_starts_for_even_q(q):
    for s in sample_rings(q, 4, 20):
        cases = ({"s": s.shift(r), "n": 4, "z": z, "j": 0} for r in range(len(s)) for z in range(4))
        assert not any(map(RECURSION.applies, cases))
        assert result_of(a_recursion, s, starter_order=4, n=5) is None
