"""The searches for a counterexample, and what a result says of them."""

import json

import pytest

from orientable.algebra import D
from orientable.proofs_check import latex_report, markdown_report, theorem
from orientable.proofs_check.logic import (
    Integer,
    Modulus,
    Order,
    Periodic,
    Residue,
    count,
    divides,
    exists,
    implies,
    insert,
    is_prime,
    lift,
    period,
    valid,
    weight,
)
from orientable.proofs_check.testing import z3_search
from support import command


@pytest.mark.slow
def test_an_insertion_may_shorten_the_period():
    @theorem()
    def longer(s: Periodic, n: Order, r: Integer, a: Residue):
        hypotheses = valid(s, n=n) & (r >= 0) & (r <= period(s))
        return implies(hypotheses, period(insert(s, r, a)) == period(s) + 1)

    assert longer.check().case == "s=Ring('01012', q=3), n=4, r=2, a=2"


@pytest.mark.slow
def test_a_short_sequence_over_a_large_alphabet():
    @theorem()
    def bounded(s: Periodic):
        return period(lift(D, s, 0)) <= 36 * period(s)

    assert bounded.check().case == "s=Ring([1], q=37)"


@pytest.mark.slow
def test_a_progression_over_a_large_alphabet():
    @theorem()
    def never_thirty(t: Periodic):
        return ~divides(30, period(t) // period(D(t)))

    assert never_thirty.check().case == f"t=Ring({list(range(30))}, q=30)"


def test_an_alphabet_that_the_claim_names():
    @theorem()
    def true(q: Modulus, s: Periodic):
        return implies(q == 65536, weight(-s) == -weight(s))

    @theorem()
    def false(q: Modulus, s: Periodic):
        return implies(q == 65536, weight(-s) == weight(s))

    assert (true.check().verdict, false.check().verdict) == ("proved", "refuted")


@pytest.mark.slow
def test_the_solver_finds_what_no_sample_is_likely_to(monkeypatch):
    @theorem()
    def recurring(s: Periodic):
        return implies((D(s) == 2 * s) & (s[5] == s[0]), s[1] == s[0])

    result = recurring.check()
    assert (result.verdict, result.evidence[-1].kind) == ("refuted", "solver")
    monkeypatch.setattr(z3_search, "MAX_PARTS", 10**9)
    monkeypatch.setattr("orientable.proofs_check.testing.quantifier_expansion.MAX_PARTS", 3)
    assert "skipped, since the formula is too large" in recurring.check().scope


@theorem()
def fermat(q: Modulus, c: Residue):
    return implies(is_prime(q), c**q == c)


def test_a_search_that_is_skipped_is_named():
    @theorem()
    def roots(q: Modulus, c: Residue):
        return implies(is_prime(q), count(lambda x: x * x == c, over=Residue) <= 2)

    assert "q unknown was skipped, since it cannot encode c^q" in str(fermat.check())
    assert "skipped, since it cannot encode #(" in roots.check().scope


@pytest.mark.slow
def test_holds_is_explained_wherever_it_is_printed(tmp_path):
    result = fermat.check()
    assert result.verdict == "holds"
    shown = [repr(result), str(result), result._repr_markdown_(), result._repr_latex_()]
    shown += [markdown_report([result]), latex_report([result]), json.dumps(result.as_dict())]
    (tmp_path / "claim.py").write_text(
        "from orientable.proofs_check import conjecture, domains\n"
        "small = conjecture(over=domains.integers(k=range(5)))(lambda k: k < 9)\n"
    )
    run = command("check", tmp_path / "claim.py")
    for text in (*shown, run.stdout, run.stderr):
        assert "holds" in text and "tested, not proved" in text


@pytest.mark.slow
def test_a_true_claim_is_tested_at_the_numbers_that_it_names():
    @theorem()
    def squares(x: Integer):
        return implies(x > 100, x * x > x)

    @theorem()
    def prime(q: Modulus):
        return implies(q == 5003, is_prime(q))

    @theorem()
    def tower(n: Order):
        return 2 ** (2**n) >= 1

    assert [x.check().verdict for x in (squares, prime, tower)] == ["proved", "holds", "proved"]


def test_cases_that_cannot_be_decided_are_pointed_out():
    @theorem()
    def squares(n: Order):
        return exists(lambda k: k * k == n)

    result = squares.check()
    assert result.verdict == "holds" and "may be a counterexample" in result.warnings[0]


def test_a_listing_counts_the_choices_that_fail_a_hypothesis():
    @theorem()
    def halves(q: Modulus, c: Residue):
        return implies(2 * c == 0, 4 * c == 0)

    listed = halves.check().evidence[1]
    alphabets = range(2, 18)
    assert (listed.met, listed.tried) == (sum(2 - q % 2 for q in alphabets), sum(alphabets))
