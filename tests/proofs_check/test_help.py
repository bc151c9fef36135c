"""Help with a proof: the list of lemmas, suggestions, definitions, and LaTeX."""

import re
import shutil
import subprocess

import pytest

from orientable import InputError, algebra
from orientable.algebra import D
from orientable.proofs_check import (
    Theorem,
    latex_report,
    lemmas,
    logic,
    paper_statements,
    statement,
    theorem,
)
from orientable.proofs_check.check_theorem import why_undefined
from orientable.proofs_check.kernel.terms import parts
from orientable.proofs_check.library.all_lemmas import FOR_USERS, LEMMAS
from orientable.proofs_check.logic import (
    Integer,
    Modulus,
    Order,
    Periodic,
    Residue,
    Unit,
    count,
    forall,
    implies,
    lift,
    longest_run_is,
    period,
    prefix_weight,
    valid,
)
from orientable.proofs_check.logic.glossary import entries_for
from orientable.proofs_check.logic.operators import Definition
from support import command

EVERY_FORMULA = [
    *lemmas(),
    *(x for x in paper_statements() if isinstance(x, Theorem) and not x.expected),
]
PLAIN_SIGNS = {
    "one_symbol",
    "negative",
    "termwise_sum",
    "termwise_difference",
    "multiple",
    "is",
    "listed",
}


def test_lemmas_are_found_by_a_notion_or_by_name():
    ids = [x.id for x in lemmas()]
    assert len(set(ids)) == len(ids) and {x.name for x in FOR_USERS} < set(ids)
    assert "eulers_theorem" in ids and "along_the_orbit" not in ids
    assert "6.9" in ids and "6.19" not in ids and "5.1" not in ids
    on_orders = [x.id for x in lemmas("additive order")]
    assert "order_divides" in on_orders and "period_of_a_shift" not in on_orders
    assert lemmas("Additive_Order") == lemmas("additive order")
    assert lemmas("weight_of_a_sum")[0].id == "weight_of_a_sum"
    assert lemmas("zebra") == []
    with pytest.raises(InputError, match="must be a string"):
        lemmas(3)


@pytest.mark.slow
def test_every_term_of_every_lemma_is_defined():
    assert [x.id for x in lemmas() if why_undefined(x.lemma, 1)] == []


def test_each_lemma_has_a_description():
    assert [x.name for x in LEMMAS if not x.sentence.source.__doc__] == []


@pytest.mark.slow
def test_the_command():
    assert "period(shift(s, k)) = period(s)" in command("lemmas", "shift", "period").stdout
    assert len(command("lemmas").stdout.splitlines()) == len(lemmas())
    missing = command("lemmas", "zebra")
    assert (missing.returncode, missing.stdout) == (1, "") and "no lemma" in missing.stderr


def test_a_stuck_goal_comes_with_a_lemma_that_proves_it():
    @theorem()
    def multiples(q: Modulus, d: Order):
        return implies(logic.divides(d, q), count(lambda c: logic.divides(d, c), below=q) == q // d)

    result = multiples.check()
    names = [name for name, _ in result.suggestions]
    assert result.verdict == "holds" and "a_residue_class" in names and len(names) == 3
    assert all(name in str(result) for name in names)
    multiples.prove(lambda p, q, d: p.use(lemmas("a_residue_class")[0].at(d, q // d, 0)))
    assert multiples.check().verdict == "proved"


@pytest.mark.slow
def test_the_search_draws_on_a_users_own_lemma():
    @theorem()
    def sums(s: Periodic, c: Residue, n: Integer):
        return implies(
            period(s) == 1,
            prefix_weight(lift(D, s, c), 2 * n) == 2 * n * c + n * (2 * n - 1) * s[0],
        )

    @sums.prove
    def _(p, s, c, n):
        t = lift(D, s, c)
        with p.induction(lambda k: t[k] == c + k * s[0], both_ways=True) as k:
            p.have(t[k + 1] == t[k] + s[0])
        line = p.last
        with p.induction(
            lambda k: prefix_weight(t, 2 * k) == 2 * k * c + k * (2 * k - 1) * s[0], both_ways=True
        ) as k:
            for i in (2 * k, 2 * k + 1):
                p.have(t[i] == c + i * s[0], line.at(i))
        p.have(p.goal, p.last.at(n))

    def whole_turns(q: Modulus, u: Periodic, a: Residue):
        return implies(period(u) == 1, prefix_weight(lift(D, u, a), 2 * q) == 0)

    assert theorem()(whole_turns).check().verdict == "holds"
    assert theorem(using=[sums])(whole_turns).check().verdict == "proved"
    with pytest.raises(InputError, match="list of theorems"):
        theorem(using=["sums"])


def test_longest_runs_can_be_spoken_of():
    @theorem()
    def kept(s: Periodic, a: Residue, n: Order):
        return longest_run_is(-s, -a, n) == longest_run_is(s, a, n)

    assert kept.check().verdict == "proved"


def test_each_notion_that_is_printed_is_defined_and_can_be_imported():
    for claim in EVERY_FORMULA:
        body = claim.lemma.sentence.body
        entries = entries_for(body)
        notions = {x.op.name for x in parts(body) if isinstance(x.op, Definition)}
        undefined = notions - {term.op.name for _, term in entries}
        assert undefined <= PLAIN_SIGNS, claim.id
        for entry, _ in entries:
            name = {"u < v": "__lt__", "u <= v": "__le__"}.get(entry.name, entry.name).split(".")[
                -1
            ]
            assert name in (*logic.__all__, *algebra.__all__, *dir(Periodic), *dir(logic.Word))


@pytest.mark.slow
def test_the_step_of_the_recursion_is_stated_briefly_and_defined():
    result = statement("6.21-corrected").check()
    assert len(result.formula.splitlines()) <= 10
    heads = [text.partition(" is ")[0] for text in result.definitions]
    assert "step_beta(s)" in heads and "swapped(kind)" in heads
    assert all(text.split()[0] in str(result) for text in result.definitions)


def test_only_a_quotient_that_may_be_inexact_has_a_floor():
    @theorem()
    def quotients(q: Modulus, s: Periodic, k: Integer):
        exact = period(s) // period(D(s)) >= 1
        return exact & implies(q % 2 == 0, q // 2 >= 1) & (2 * (k // 2) <= k)

    result = quotients.check()
    assert re.findall(r"floor\(.*?\)", result.formula) == ["floor(k/2)"]
    assert result.latex.count(r"\lfloor") == 1


def test_a_result_is_mathematics_in_a_notebook():
    claim = statement("D-turn")
    result = claim.check()
    for shown in (result._repr_markdown_(), result._repr_latex_(), claim._repr_latex_()):
        assert f"$$\n{result.latex}\n$$" in shown
    assert statement("5.1").check()._repr_latex_() is None


@pytest.mark.slow
def test_functions_and_morphisms_are_not_set_as_text():
    for claim in EVERY_FORMULA:
        texts = re.findall(r"\\text\{([^}]*)\}", claim._repr_latex_())
        assert all(re.fullmatch(r"[A-Za-z ,:-]+", text) for text in texts), claim.id


@pytest.mark.slow
@pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs pdflatex")
def test_every_formula_compiles_and_fits_a_plain_article(tmp_path):
    @theorem()
    def odd_names(_: Periodic, first_1: Residue, beta2: Unit, long_name: Order):
        return implies(
            valid(_, n=long_name),
            forall(lambda i_: beta2 * _[i_] + first_1 == first_1 + _[i_] * beta2),
        )

    body = [
        "\n".join([r"\[", x._printed["latex"], r"\]", *x._printed["latex_definitions"], ""])
        for x in (*EVERY_FORMULA, odd_names)
    ]
    start = r"\documentclass{article}\usepackage{amsmath,amssymb}\begin{document}\raggedright"
    (tmp_path / "paper.tex").write_text("\n".join([start, *body, r"\end{document}"]))
    results = [odd_names.check(), *(statement(id).check() for id in ("3.5", "6.19", "stitch"))]
    (tmp_path / "report.tex").write_text(latex_report(results))
    for name in ("paper", "report"):
        line = ["pdflatex", "-halt-on-error", "-interaction=nonstopmode", name]
        run = subprocess.run(line, cwd=tmp_path, capture_output=True, text=True, errors="replace")
        assert run.returncode == 0, run.stdout[-1500:]
        assert re.findall(r"Overfull \\hbox.*", run.stdout) == []
