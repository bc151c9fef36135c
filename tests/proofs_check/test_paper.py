import functools
import re
from dataclasses import replace
from itertools import product

import pytest

import orientable
from orientable import InputError, Ring, verify
from orientable.algebra import D, alternating_weight, extend_run, extend_signed_run, weight_mod_q
from orientable.proofs_check import Theorem, paper_statements, statement
from orientable.proofs_check.paper import false_statements, slips
from orientable.proofs_check.statements import statements_in
from support import ROOT

NUMBERED = """2.3 2.4 3.2 3.5 4.3 4.4 4.6 4.8 4.10 4.11 table-1 5.1 5.2 5.3 5.4 5.5
6.9 6.10 6.11 6.12 6.13 6.19 6.21 6.22 6.26"""
FALSE_AS_PRINTED = ["3.5", "5.3", "5.4", "6.10", "6.19", "6.21", "6.22", "6.26"]
PAGE = (ROOT / "docs/mathematics/statements.md").read_text()
ERRATA = (ROOT / "docs/mathematics/errata.md").read_text()


def rows(text):
    """The rows of the errata, by each id in their first column."""
    lines = [line for line in text.splitlines() if line.startswith("| `")]
    return {id: line for line in lines for id in re.findall("`(.+?)`", line.split("|")[1])}


def outcomes(id, **case):
    """Whether the claim holds, at each length t and start r of a run that meets its hypotheses."""
    claim, sizes = statement(id), range(len(case["s"]) + 1)
    more = {"6.21": [{}], "6.22": [{"j": j} for j in range(3)]}
    cases = [case | x for x in more.get(id, ({"t": t, "r": r} for t, r in product(sizes, sizes)))]
    return [claim.holds_for(**x) for x in cases if claim.applies(x)]


def test_every_numbered_result_is_there():
    for id in NUMBERED.split():
        assert statement(id).expected == (id not in FALSE_AS_PRINTED)
    assert all(statement(f"{id}-corrected").expected for id in FALSE_AS_PRINTED)


@pytest.mark.slow(keep=3)
@pytest.mark.parametrize("id", [s.id for s in paper_statements()])
def test_the_verdict_is_expected_and_documented(id):
    claim = statement(id)
    result = claim.check()
    assert result.as_expected, str(result)
    assert result.cases > 0
    function = f"`{claim.function}`" if claim.function else ""
    text = claim.claim.replace("|", "\\|")
    assert f"| {id} | {result.verdict} | {function} | {text} |" in PAGE
    if result.verdict == "refuted":
        *set_up, call = result.counterexample.splitlines()
        names = {}
        exec("\n".join(set_up), names)
        assert eval(call, names) is False
        assert result.case in rows(ERRATA)[id]
    assert result.verdict != "holds"
    if result.verdict == "proved":
        assert result.basis == ("finite" if claim.domain.complete else "statement")
    stated = str(replace(result, definitions=()))
    assert sum(1 + len(line) // 101 for line in stated.splitlines()) <= 36  # rows on a screen
    assert not result.warnings


def test_the_pages_list_nothing_else():
    known = paper_statements()
    assert len(re.findall(r"\| (?:proved|holds|refuted) \|", PAGE)) == len(known)
    assert set(rows(ERRATA)) == {s.id for s in known if not s.expected}
    for name in re.findall(r"`((?:algebra|constructions)\.[\w.]+)`", PAGE):
        assert functools.reduce(getattr, name.split("."), orientable)


def test_the_readme_counts_the_papers_own_results_apart():
    verdicts = [statement(id).expected for id in NUMBERED.split()]
    others = sum(s.expected for s in paper_statements()) - sum(verdicts)
    readme = " ".join((ROOT / "README.md").read_text().split())
    assert f"{sum(verdicts)} are proved and {verdicts.count(False)} are refuted" in readme
    assert f"proves {others} more statements" in readme


def test_corollary_6_23_has_no_verdict_of_its_own():
    with pytest.raises(InputError, match="period-recurrence"):
        statement("6.23")


def test_errors_and_slips_are_kept_apart():
    sections = ERRATA.split("## Slips")
    for module, section in zip((false_statements, slips), sections, strict=True):
        assert {s.id for s in statements_in(vars(module))} == set(rows(section))
    serious, slight = (len(rows(section)) for section in sections)
    readme = " ".join((ROOT / "README.md").read_text().split())
    assert f"{serious + slight} are refuted: {serious} in substance, and {slight} only" in readme


def made_by(id, s, a=None):
    """The ring that the paper's rule makes, by the array code, and how far the order goes up."""

    def extended(t):
        return extend_run(t, 1 - weight_mod_q(t))

    if id == "6.19":
        return extended(s), 0
    if id == "6.26":
        return extend_signed_run(s, a), 0
    once = extended(D.lifts(s)[0])
    return (once, 1) if id == "6.21" else (extended(D.lifts(once)[0]), 2)


@pytest.mark.parametrize(
    ("id", "symbols", "kind", "n", "window"),
    [
        ("6.19", "00102", "orientable", 4, "0110"),
        ("6.19", "1112", "negative", 3, "122"),
        ("6.21", "0112", "negative", 4, "21112"),
        ("6.22", "02122", "orientable", 4, "011110"),
        ("6.26", "000102", "orientable", 4, "2120"),
    ],
)
def test_the_errors_are_not_peculiar_to_binary_rings(id, symbols, kind, n, window):
    case = {"s": Ring(symbols, q=3), "q": 3, "n": n, "kind": kind, "a": 2}
    assert verify(case["s"], n=n, kind=kind)
    assert id not in ("6.21", "6.22") or weight_mod_q(case["s"]) == 1
    assert statement(id).applies(case)
    assert statement(id).tests.failure(case) is not None
    made, steps = made_by(id, case["s"], case["a"])
    report = verify(made, n=n + steps, kind=D.lifted_kind(kind) if steps == 1 else kind)
    assert f"window {window} " in str(report)
    assert re.search(rf"\| {id} \| \[{symbols}\] \| {kind} \| {n} \|.* {window}\b", ERRATA)


@pytest.mark.parametrize(
    ("id", "symbols", "q", "others"),
    [
        ("6.19", "0010111", 2, {"n": 6, "kind": "orientable"}),
        ("6.21", "001011", 2, {"q": 2, "n": 5, "kind": "orientable"}),
        ("6.22", "001011", 2, {"n": 5, "kind": "orientable"}),
        ("6.26", "0112", 3, {"q": 3, "n": 4, "a": 1}),
        ("lift-weight-not-one", "0001011", 2, {"t": Ring("00001101111001", q=2), "n": 6}),
        ("translates", "1", 3, {"n": 2, "kind": "negative", "b": 2}),
        ("signed-translates", "0012", 3, {"n": 3, "b": 1}),
        ("signed-runs", "0122", 3, {"b": 2}),
        ("3.5", "0", 4, {"n": 1, "beta": 2}),
        ("6.10", "0111", 3, {"n": 3, "beta": 1}),
        ("A-lift-weight", "012", 3, {"t": Ring("210", q=3), "n": 2}),
        ("stitch-opening", "0010111", 2, {}),
    ],
)
def test_the_counterexamples_of_earlier_releases_still_fail(id, symbols, q, others):
    assert isinstance(statement(id), Theorem)
    assert statement(id).holds_for(s=Ring(symbols, q=q), **others) is False


def test_the_counterexamples_that_name_no_ring_still_fail():
    assert not any(statement(id).holds_for(p=3) for id in ("5.3", "5.4"))
    assert not any(statement(id).holds_for() for id in ("prune", "stitch-lifts"))


@pytest.mark.slow
@pytest.mark.parametrize(("q", "n", "m"), [(2, 6, 9), (3, 3, 5), (3, 4, 5), (4, 3, 4), (5, 3, 3)])
@pytest.mark.parametrize("id", ["6.19", "6.21", "6.22", "6.26"])
def test_a_formula_fails_just_where_the_rule_of_the_paper_does(id, q, n, m):
    kinds = ["orientable"] if id == "6.26" else ["orientable", "negative"]
    symbols = range(q) if id == "6.26" else [None]
    for u, kind, a in product(product(range(q), repeat=m), kinds, symbols):
        s = Ring(u, q=q)
        case = {"s": s, "n": n, "kind": kind} | ({} if a is None else {"a": a})
        if not verify(s, n=n, kind=kind) or not (found := outcomes(id, **case)):
            continue
        if id == "6.22" and weight_mod_q(D.lifts(s)[0]) == 1:
            continue  # `made_by` always inserts
        made, steps = made_by(id, s, a)
        is_right = bool(verify(made, n=n + steps, kind=D.lifted_kind(kind) if steps == 1 else kind))
        if id == "6.22":
            is_right &= statement("6.21").holds_for(**case)
        if id == "6.26":
            is_right &= alternating_weight(made) in (1, q - 1)
        assert all(found) == is_right, case


def test_no_error_rests_on_a_lesser_fault():
    s = Ring("001011", q=2)
    assert weight_mod_q(D.lifts(s)[0]) == 0
    assert "window 011110 " in str(verify(made_by("6.21", s)[0], n=6, kind="negative"))
    case = {"s": s, "q": 2, "n": 5, "kind": "orientable"}
    assert not statement("6.21").holds_for(**case)
    assert [statement("6.22").holds_for(**case, j=j) for j in (0, 1)] == [True, False]
    assert statement("6.22").holds_for(s=Ring("0001011", q=2), n=6, kind="orientable", j=1)
    assert statement("6.21").holds_for(s=Ring("0001011", q=2), q=2, n=6, kind="orientable")
    assert all(outcomes("6.26", s=Ring("021", q=3), q=3, n=3, a=2))
    s = Ring("000102", q=3)
    assert weight_mod_q(s) == alternating_weight(s) == 0
    s = Ring("021", q=4)
    assert weight_mod_q(s) == alternating_weight(s) == 3
    assert "window 131 " in str(verify(made_by("6.26", s, 1)[0], n=3))


def test_only_the_first_longest_run_is_held_against_the_paper():
    # Two shifts of one ring. One more 2 spoils the run in 0, 2, 0, but not the run in 1, 2, 0.
    for symbols, is_right in (("02012", False), ("01202", True)):
        case = {"s": Ring(symbols, q=3), "n": 4, "kind": "orientable"}
        assert outcomes("6.19", **case) == [is_right]


def test_joining_is_right_where_a_window_wraps():
    case = {"s": Ring("0", q=2), "t": Ring("01", q=2), "n": 2, "i": 0, "j": 1}
    assert statement("3.2").applies(case) and statement("3.2").holds_for(**case)
