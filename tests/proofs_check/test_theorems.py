"""A user's theorems: their verdicts, proofs, counterexamples and reports."""

import json
import re

import pytest

from orientable import InputError, Ring
from orientable.algebra import D, D_beta
from orientable.proofs_check import (
    identity,
    latex_report,
    markdown_report,
    paper_statements,
    statement,
    theorem,
)
from orientable.proofs_check.logic import (
    Integer,
    Modulus,
    Order,
    Periodic,
    Residue,
    Unit,
    Word,
    exists,
    has_run,
    implies,
    period,
    valid,
)
from support import command


@theorem()
def lifts_are_negative(s: Periodic, t: Periodic, n: Order, beta: Unit):
    return implies(valid(s, n=n) & (D_beta(beta)(t) == s), valid(t, n=n + 1, kind="negative"))


def test_a_theorem_is_run_once_and_proved_from_its_formula():
    runs = []

    @theorem()
    def no_long_run(s: Periodic, n: Order, i: Integer):
        runs.append(s)
        return implies(valid(s, n=n), exists(lambda k: s[i + k] != s[i], below=n))

    result = no_long_run.check()
    assert (result.verdict, result.basis, len(runs)) == ("proved", "statement", 1)
    assert "if s is orientable at order n, then (for some 0 <= k < n: s[i + k] != s[i])" in str(
        result
    )
    assert [e.kind for e in result.evidence] == ["symbolic", "exhaustive", "sampled"]
    assert all(e.met for e in result.evidence[1:])
    assert no_long_run.check() == result


@pytest.mark.slow(keep=2)
@pytest.mark.parametrize("p", [11, 13, 23, 37])
def test_a_claim_that_first_fails_at_a_large_q_is_refuted_by_real_rings(p):
    @theorem()
    def multiples(s: Periodic, n: Order):
        return implies(valid(s, n=n), valid(p * s, n=n))

    result = multiples.check()
    assert result.verdict == "refuted" and result.basis is None
    assert int(re.search(r"q=(\d+)", result.case)[1]) % p == 0
    assert ("for q = 18 to 256" in result.evidence[-1].scope) == (p > 21)
    *set_up, call = result.counterexample.splitlines()
    names = {"multiples": multiples}
    exec("\n".join(set_up), names)
    assert eval(call, names) is False


def test_a_claim_that_only_a_longest_ring_refutes():
    @theorem()
    def short(q: Modulus, s: Periodic):
        return implies((q == 3) & valid(s, n=4), period(s) < 30)

    assert short.check().verdict == "refuted"


@pytest.mark.slow
def test_hypotheses_that_nothing_meets_are_reported():
    @theorem()
    def vacuous(s: Periodic, n: Order):
        return implies(valid(s, n=n) & (s == s.reverse()), s[0] == 1)

    @theorem()
    def far_off(q: Modulus, s: Periodic, n: Order):
        return implies((q > 40) & valid(s, n=n), valid(-s, n=n))

    result = vacuous.check()
    assert (result.verdict, result.basis) == ("error", None) and "contradict" in result.detail
    assert far_off.check().verdict == "proved"


@pytest.mark.slow
def test_a_proof_can_assume_nothing():
    @theorem()
    def fermat(q: Modulus, c: Residue):
        return implies(q == 5, c**5 == c)

    assert fermat.check().verdict == "holds"

    @fermat.prove
    def _(p, c):
        with p.case(p.goal):
            p.have(p.goal)

    result = fermat.check()
    assert (result.verdict, result.basis, result.goal) == ("holds", None, "c^5 = c (mod q)")
    assert result.goal in str(result) and result.goal in markdown_report([result])
    assert fermat.obligations() == []

    fermat.prove(lambda p, c: p.use(fermat.at(c)))
    assert "may not cite" in fermat.check().goal

    @theorem()
    def consequence(q: Modulus, c: Residue):
        return implies(q == 5, c**5 - c == 0)

    consequence.prove(lambda p, c: p.use(fermat.at(c)))
    assert consequence.check().goal.startswith("in fermat, which is cited")
    consequence.prove(lambda p: 1 / 0)
    assert "ZeroDivisionError" in consequence.check().detail


@pytest.mark.slow
def test_a_power_or_a_slice_out_of_range_is_not_proved_by_convention():
    @theorem()
    def halves(k: Integer):
        return 2 * 2**k != 1

    @theorem()
    def padded(u: Word):
        return u[:5].length == 5

    @theorem()
    def cut(u: Word, k: Order):
        return implies(k <= u.length, (u[:-k].length == u.length - k) & (u[-k] == u[-k:][0]))

    assert "only if k >= 0," in halves.check().detail
    assert padded.check().verdict == "refuted"
    assert cut.check().verdict == "proved"
    middle = identity()(lambda u: (u[:3].reverse()[:1], u[2:3])).check()
    assert middle.verdict == "proved" and "if length(u) >= 3" in middle.formula


@pytest.mark.slow
def test_sequences_add_and_subtract():
    @theorem()
    def additive(s: Periodic, t: Periodic):
        return (D(s + t) == D(s) + D(t)) & (s - (t - s) == 2 * s - t) & (s.shift(1) - s == D(s))

    @theorem()
    def sums_stay_orientable(s: Periodic, t: Periodic, n: Order):
        return implies(valid(s, n=n) & valid(t, n=n), valid(s + t, n=n))

    result = additive.check()
    assert result.verdict == "proved" and " s - (t - s) = " in result.formula
    assert sums_stay_orientable.check().verdict == "refuted"


def test_only_words_of_one_length_add():
    @theorem()
    def additive(u: Word, v: Word):
        return implies(u.length == v.length, D(u + v) == D(u) + D(v))

    @theorem()
    def ragged(u: Word, v: Word):
        return (u + v).length == u.length

    assert additive.check().verdict == "proved"
    result = ragged.check()
    assert result.verdict == "error" and "only if length(u) = length(v)," in result.detail
    assert identity()(lambda u: (u[1:] - u[:-1], D(u))).check().verdict == "proved"


def test_one_case_by_hand():
    s, t = Ring("012", q=3), Ring("001", q=3)
    assert D(t) == s
    assert lifts_are_negative.holds_for(s=s, t=t, n=2, beta=1)
    assert lifts_are_negative.applies({"s": s, "t": t, "n": 2, "beta": 1})
    assert not lifts_are_negative.applies({"s": s, "t": t, "n": 2, "beta": 2})
    with pytest.raises(InputError, match="one alphabet"):
        lifts_are_negative.holds_for(s=s, t=Ring("001", q=4), n=2, beta=1)
    with pytest.raises(InputError, match="no parameter 'N'"):
        lifts_are_negative.holds_for(s=s, t=t, N=2, beta=1)


def test_every_formula_is_well_formed_latex():
    for claim in paper_statements():
        if hasattr(claim, "lemma"):
            latex = claim.lemma.sentence.in_latex()
            bare = re.sub(r"\\[{}#_]", "", latex)
            depths = [bare[:k].count("{") - bare[:k].count("}") for k in range(len(bare) + 1)]
            assert min(depths) == depths[-1] == 0 and "#" not in bare
            assert not re.search(r"\\text\{[^{}]*[_^]", bare)
    assert r"\text{For all }q \ge 2" in latex_report([lifts_are_negative.check()])


@pytest.mark.slow
def test_the_command_exports_obligations(tmp_path):
    run = command("check", "4.3", "table-1", "6.19", "--json", "--export", tmp_path / "out")
    assert [row["basis"] for row in json.loads(run.stdout)] == ["statement", "finite", None]
    texts = {file.read_text() for file in (tmp_path / "out").glob("4.3-*.smt2")}
    assert texts == set(statement("4.3").obligations()) and f"wrote {len(texts)} " in run.stderr
    (tmp_path / "file").write_text("kept")
    refused = command("check", "4.3", "--export", tmp_path / "file")
    assert refused.returncode == 2 and (tmp_path / "file").read_text() == "kept"


def test_a_slow_hypothesis_on_a_parameter_that_is_left_out_is_not_taken_to_fail():
    @theorem()
    def absurd(s: Periodic, t: Integer):
        return implies((t == 2) & ~has_run(s, 1, t), period(s) == 0)

    long = Ring([0] * 9000 + [1], q=2)
    assert not absurd.holds_for(s=long, t=2)
    assert not absurd.holds_for(s=long)


def test_a_few_values_of_an_integer_that_is_left_out_do_not_make_it_hold():
    @theorem()
    def small(s: Periodic, j: Integer):
        return j * period(s) <= 40

    s = Ring("0112", q=3)
    assert small.holds_for(s=s, j=10) and not small.holds_for(s=s, j=11)
    with pytest.raises(InputError, match="no value is given for j"):
        small.holds_for(s=s)
