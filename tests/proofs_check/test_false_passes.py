"""Kinds of false claim that might pass, each beside the true claims that still must."""

import itertools
import subprocess
import sys

import numpy as np
import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st

import naive
from orientable import InputError, Ring, Track, Word, verify
from orientable.algebra import D, paper_bound
from orientable.proofs_check import conjecture, domains
from orientable.proofs_check.testing.valid_sequences import longest_ring

FEW = domains.finite(k=range(3))
x = sympy.Symbol("x")


def check(conclusion, over=FEW, **options):
    return conjecture(over=over, **options)(conclusion).check()


@pytest.mark.parametrize("value", [1, -1, 0.5, np.int64(2), sympy.Integer(3), x, range(2)])
def test_a_truthy_value_is_not_true(value):
    assert "True or False" in check(lambda: value).detail


def test_every_kind_of_truth_value_counts():
    ring = Ring("012", q=3)
    pairs = [
        (np.True_, np.False_),
        (sympy.true, sympy.false),
        (verify(ring, n=2), verify(ring, n=1)),
        (check(lambda: True), check(lambda: False)),
    ]
    for true, false in pairs:
        assert check(lambda value=true: value).verdict == "proved"
        assert check(lambda value=false: value).verdict == "refuted"
    assert check(lambda k: k == 1, assuming=lambda k: k % 2).verdict == "proved"


@pytest.mark.parametrize(
    ("over", "fails_on"),
    [(FEW, 1), (FEW, 4), (domains.Domain(lambda _: ([], "none"), domains.words().sampling), 5)],
)
def test_a_claim_that_is_not_deterministic_is_an_error(over, fails_on):
    calls = itertools.count()
    result = check(lambda: next(calls) != fails_on, over)
    assert result.verdict == "error"
    assert "not deterministic" in result.detail


@given(st.sampled_from([3, 11, 300]), st.data())
def test_in_looks_for_a_word(q, data):
    symbols = st.sampled_from([0, 1, min(q - 1, 256)])
    text, word = data.draw(st.lists(symbols, min_size=1)), data.draw(st.lists(symbols, max_size=5))

    def occurs(within):
        return any(within[k : k + len(word)] == word for k in range(len(text)))

    for form in (Word(word, q=q), word, tuple(word), np.array(word)):
        assert (form in Word(text, q=q)) == occurs(text)
        assert (form in Ring(text, q=q)) == occurs(text * 6)


def test_in_takes_text_and_symbols():
    ring = Ring("011", q=3)
    assert ["10" in ring, "10" in ring[:], "00" in ring] == [True, False, False]
    assert [a in ring for a in (1, np.uint8(1), sympy.Integer(1), 1.0)] == [True] * 4
    assert [a in ring for a in (2, -1, 257)] == [False] * 3
    assert check(lambda: Word("01", q=3) not in Ring("012", q=3)).verdict == "refuted"


RING = Ring("012", q=3)


@pytest.mark.parametrize(
    ("item", "container"),
    [
        *((item, RING) for item in (Word("01", q=2), (0, 3), "0x", {0, 1}, None, RING)),
        *((item, Track(RING)) for item in (Word("01", q=2), (0, 3), None)),
        *((item, D.lifts(RING)) for item in (Word("001", q=3), "001", Ring("001", q=2))),
    ],
)
def test_in_refuses_what_it_cannot_look_for(item, container):
    with pytest.raises(InputError):
        _ = item in container


def test_lifts_hold_their_cycles():
    assert [Ring(t, q=3) in D.lifts(RING) for t in ("001", "002")] == [True, False]


@pytest.mark.parametrize(
    ("q", "n", "kind", "period"),
    [(4, 3, "orientable", 20), (3, 3, "negative", 10), (3, 4, "special", 20), (3, 3, "window", 27)],
)
def test_the_stock_has_longest_rings(q, n, kind, period):
    ring = longest_ring(q, n, kind)
    assert len(ring) == period
    assert naive.valid(ring, q, n, kind)
    assert longest_ring(2, 4, "orientable") is None


def listed(domain, effort=1):
    """The domain without its samples, so that no refutation is by luck."""
    return domains.Domain(lambda _: domain.listing(effort))


def test_a_bound_that_is_too_low_is_refuted():
    def mistyped(s, q, n):
        return len(s) <= (295 if (q, n) == (3, 6) else paper_bound(q=q, n=n))

    assert check(lambda s: len(s) <= 19, listed(domains.rings(q=4, n=3))).verdict == "refuted"
    assert check(mistyped, listed(domains.rings())).case.endswith("q=3, n=6")


def test_a_long_ring_has_the_weight_asked_for():
    cases = list(domains.rings(q=5, n=3, weight=1).listing(1)[0])
    assert {sum(case["s"]) % 5 for case in cases} == {1}
    assert len(cases[-1]["s"]) > 40


@pytest.mark.parametrize(("prime", "effort"), [(7, 1), (11, 1), (13, 1), (17, 2)])
def test_larger_primes_are_tried(prime, effort):
    result = check(
        lambda s, q: len(s) <= 2 * q,
        listed(domains.rings(), effort),
        assuming=lambda q, n: n == 2 and sympy.isprime(q) and not 5 < q < prime,
    )
    assert result.case.endswith(f"q={prime}, n=2")
    assert f"({prime},2)" in result.scope


@pytest.mark.slow(keep=1)
@pytest.mark.parametrize("domain", [domains.rings(), domains.disjoint_pairs(), domains.words()])
def test_effort_adds_cells(domain):
    few, more = ({(c["q"], c["n"]) for c in domain.listing(effort)[0]} for effort in (1, 2))
    assert {q for q, _ in few} < {q for q, _ in more}
    assert few < more


@pytest.mark.parametrize("kind", ["window", "orientable", "negative", "special"])
def test_disjoint_pairs_need_not_share_a_word(kind):
    pairs = listed(domains.disjoint_pairs(kind, q=3, n=5))
    result = check(
        lambda s, t, n: any(word in t for word in s.windows(n=n - 1)),
        pairs,
        assuming=lambda s, t: min(len(s), len(t)) >= 10,
    )
    assert result.verdict == "refuted"
    for case in pairs.listing(1)[0]:
        first, second = list(case["s"]), list(case["t"])
        assert naive.valid(first, 3, 5, kind)
        assert naive.valid(second, 3, 5, kind)
        assert naive.disjoint(first, second, 3, 5, kind)


def test_the_scope_says_where_a_ring_may_not_be_longest():
    assert "a longer sequence may exist" in domains.rings("special", q=11, n=2).listing(1)[1]
    assert "a longer sequence may exist" not in domains.rings("special", q=4, n=3).listing(1)[1]


@pytest.mark.slow
def test_the_usual_domains_compile_nothing():
    program = """
import sys
from orientable.proofs_check import domains
for domain in (domains.rings(), domains.rings("special"), domains.disjoint_pairs()):
    list(domain.listing(1)[0])
print("numba" in sys.modules)
"""
    line = [sys.executable, "-c", program]
    assert subprocess.run(line, capture_output=True, text=True, check=True).stdout == "False\n"
