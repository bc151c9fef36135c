"""Outlines say what a proof used, and nothing that it did not."""

import json
import pickle
import re
import shutil
import subprocess
import sys

import pytest

from orientable.algebra import D
from orientable.common.errors import InputError
from orientable.proofs_check import (
    conjecture,
    domains,
    latex_report,
    lemmas,
    markdown_report,
    statement,
    theorem,
)
from orientable.proofs_check.exporting.needed_premises import Trimmer
from orientable.proofs_check.kernel.normal_form import normal
from orientable.proofs_check.logic import (
    Integer,
    Modulus,
    Order,
    Periodic,
    Residue,
    Unit,
    Word,
    count,
    exists,
    forall,
    implies,
    integer_weight,
    period,
    valid,
    weight,
)
from orientable.proofs_check.logic.formula_printing import in_words


def unwrapped(claim):
    return re.sub(r"\s+", " ", claim.check().outline())


@theorem()
def same_period(s: Periodic):
    return period(s.reverse().shift(2)) == period(s)


@theorem()
def lifts(t: Periodic, n: Order):
    return implies(valid(D(t), n=n), valid(t, n=n + 1, kind="negative"))


@theorem()
def progression(s: Periodic, c: Residue, n: Order):
    return implies(forall(lambda i: s[i + 1] == s[i] + c), s[n] == s[0] + n * c)


@progression.prove
def _(p, s, c, n):
    steady = p.last
    p.use(lemmas("period_of_a_shift")[0].at(s, 7))  # of no use
    with p.induction(lambda k: s[k] == s[0] + k * c) as k:
        p.have(s[k + 1] == s[k] + c, steady.at(k))
    p.have(p.goal, p.last.at(n))


def test_a_lemma_is_stated_with_its_values_and_what_it_gives():
    assert (
        "By period_of_a_shift (A shift keeps the period): "
        "period(shift(reverse(s), 2)) = period(reverse(s))."
    ) in unwrapped(same_period)

    @theorem()
    def translated(s: Periodic, c: Residue):
        return weight(s.translate(c)) == weight(s) + period(s) * c

    assert "adds k b to the sum of k symbols), with c for b and period(s) for k:" in unwrapped(
        translated
    )
    assert len(same_period.check().outline().splitlines()) <= 10


def test_witnesses_are_introduced_and_hypotheses_have_their_values():
    text = unwrapped(lifts)
    assert re.search(r"take any i and j, and suppose that window\(t, ., n \+ 1\) = -reverse", text)
    assert re.search(r'Use "no window of n in D\(t\) is the reverse of one in D\(t\)" at \(', text)
    assert "window(s, i, n) is the word" in text and "some " not in text


def test_a_written_proof_keeps_its_induction_and_loses_its_idle_step():
    text = unwrapped(progression)
    assert "Show by induction on k >= 0 that s[k] = s[0] + " in text
    assert "shift" not in text


def test_only_the_needed_part_of_a_lemma_is_given():
    @theorem()
    def scaled(s: Periodic, c: Unit):
        return period(c * s) == period(s)

    assert "a unit keeps it): period(c*s) = period(s). The rest" in unwrapped(scaled)


def test_cases_and_chosen_values():
    text = unwrapped(statement("binary-runs"))
    assert "Choose i such that s has a at the n - 2 positions from i." in text
    assert "Suppose that s[i - 1] = s[i + n - 2]." in text


def test_the_map_of_an_injection_is_named():
    def size(n, parity):
        return count(lambda k: k % 2 == parity, below=n)

    @theorem()
    def fewer_odd(n: Order):
        return size(n, 1) <= size(n, 0)

    @fewer_odd.prove
    def _(p, n):
        with p.injection(size(n, 1), size(n, 0), lambda k: k - 1, lambda k: k + 1):
            pass

    assert re.search(r"the map that sends (\w) to \1 - 1 is one to one", unwrapped(fewer_odd))


def test_the_law_of_sums_is_one_step():
    @theorem()
    def backwards(u: Word):
        return integer_weight(u.reverse()) == integer_weight(u)

    text = unwrapped(backwards)
    assert "term by term" in text and "induction" not in text


def test_a_routine_proof_says_so():
    @theorem()
    def plain(k: Integer):
        return k + 1 > k

    assert plain.check().outline().startswith("The whole proof is routine")


def test_an_outline_is_an_immutable_string():
    outline = same_period.check().outline()
    assert isinstance(outline, str) and repr(outline) == outline
    assert r"period\_of\_a\_shift" in outline.latex and "$" in outline._repr_markdown_()
    assert pickle.loads(pickle.dumps(outline)).latex == outline.latex
    with pytest.raises(AttributeError):
        outline.latex = ""


def test_other_results_say_why_they_have_none():
    @conjecture(over=domains.finite(n=[1]))
    def finite(n):
        return n == 1

    copied = pickle.loads(pickle.dumps(same_period.check()))
    cases = [
        (statement("3.5").check(), "refuted"),
        (finite.check(), "formula"),
        (copied, "pickled"),
    ]
    for result, reason in cases:
        with pytest.raises(InputError, match=f"has no outline, since .*{reason}"):
            result.outline()
        assert "outline" not in markdown_report([result]) + latex_report([result])


def test_the_lemma_is_no_part_of_a_results_value():
    result = same_period.check()
    copied = pickle.loads(pickle.dumps(result))
    assert result._proof is same_period.lemma.proved and copied._proof is None
    assert copied == result and not any(name.startswith("_") for name in result.as_dict())


def test_a_result_keeps_the_proof_that_was_checked():
    @theorem()
    def reversal(s: Periodic):
        return period(s.reverse()) == period(s)

    result = reversal.check()
    reversal.prove(lambda p, s: p.have(period(s) == 1))
    assert "period_of_the_reverse" in result.outline()


def test_checking_and_showing_a_result_make_no_outline(monkeypatch):
    monkeypatch.delattr(Trimmer, "needs")
    result = lifts.check()
    assert result and str(result) and result._repr_markdown_()


def test_a_denied_universal_is_printed_as_existence():
    s = same_period.lemma.sentence.parameters["s"]
    formula = normal(exists(lambda i, j: s[i] < s[j]).term)
    assert in_words(formula) == "for some integer i: for some integer j: s[i] < s[j]"


@pytest.mark.slow
def test_a_users_text_stays_text_and_the_latex_compiles(tmp_path):
    @theorem(r"odd_$id}\input{x}")
    def odd(my_s: Periodic):
        r"""100% <b>true</b> & \input{x} $ # for é and 中."""
        return period(-my_s) == period(my_s)

    @theorem()
    def citing(s: Periodic):
        return period(-s.shift(1)) == period(s.shift(1))

    citing.prove(lambda p, s: p.use(odd.at(s.shift(1))))
    results = [x.check() for x in (citing, lifts, progression, statement("2.3"))]
    assert r"\input" not in latex_report(results) and "<b>" not in markdown_report(results)
    assert r"100\%" in results[0].outline().latex
    if shutil.which("pdflatex"):
        (tmp_path / "report.tex").write_text(latex_report(results))
        line = ["pdflatex", "-halt-on-error", "-interaction=nonstopmode", "report"]
        run = subprocess.run(line, cwd=tmp_path, capture_output=True, text=True, errors="replace")
        assert run.returncode == 0, run.stdout[-1500:]


@pytest.mark.slow
def test_the_command():
    def printed(*options):
        line = [sys.executable, "-m", "orientable", "check", "4.3", "3.5", *options]
        return subprocess.run(line, capture_output=True, text=True, check=True).stdout

    text = printed("--outline")
    assert "By symmetric_but_for_one" in text and "3.5 has no outline" in text
    proved, refuted = json.loads(printed("--outline", "--json"))
    assert "symmetric_but_for_one" in proved["outline"] and refuted["outline"] is None
    assert "An outline of the proof" in printed("--report", "markdown")


@pytest.mark.slow
def test_a_condition_that_fails_in_some_cases_is_not_set_as_a_goal():
    @theorem()
    def weight_zero(q: Modulus, n: Order):
        return count(lambda u: integer_weight(u) % q == 0, length=n) == q ** (n - 1)

    # With N for the weight of v, the symbol 0 is counted just if q divides N.
    goals = re.findall(
        r"(\w+) show that for each 0 <= \w < q - \(N mod q\)", unwrapped(weight_zero)
    )
    assert goals == ["to"]
