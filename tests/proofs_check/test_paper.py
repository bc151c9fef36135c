import functools
import re

import pytest

import orientable
from orientable.proofs_check import paper_statements, statement
from support import ROOT

NUMBERED = """2.3 2.4 3.2 3.5 4.3 4.4 4.6 4.8 4.10 4.11 table-1 5.1 5.2 5.3 5.4 5.5
6.9 6.10 6.11 6.12 6.13 6.19 6.21 6.22 6.23 6.26"""
FALSE_AS_PRINTED = ["3.2", "3.5", "5.3", "5.4", "6.10", "6.19", "6.21", "6.22", "6.26"]
PAGE = (ROOT / "docs/statements.md").read_text()
ERRATA = (ROOT / "docs/errata.md").read_text()


def test_every_numbered_result_is_there():
    for id in NUMBERED.split():
        assert statement(id).expected == (id not in FALSE_AS_PRINTED)
    assert all(statement(f"{id}-corrected").expected for id in FALSE_AS_PRINTED)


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
        row = next(line for line in ERRATA.splitlines() if line.startswith(f"| `{id}` |"))
        assert result.case in row
    if result.verdict == "proved":
        assert not {"argued", "bounded"} & {step.status for step in result.proof}


def test_the_pages_list_nothing_else():
    known = paper_statements()
    assert len(re.findall(r"\| (?:proved|holds|refuted) \|", PAGE)) == len(known)
    assert PAGE.count("| proved |") >= 15
    assert set(re.findall(r"^\| `(.+?)` \|", ERRATA, re.M)) == {
        s.id for s in known if not s.expected
    }
    for name in re.findall(r"`((?:algebra|constructions)\.[\w.]+)`", PAGE):
        assert functools.reduce(getattr, name.split("."), orientable)
