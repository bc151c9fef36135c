import inspect
import json
import subprocess
import sys

import pytest

from orientable import InputError, verify
from orientable.algebra import A, D, D_beta
from orientable.proofs_check import (
    Statement,
    Theorem,
    conjecture,
    domains,
    identity,
    latex_report,
    markdown_report,
)
from support import command

FILE = '''
from orientable import verify
from orientable.proofs_check import conjecture, domains

@conjecture(over=domains.rings(q=3, n=3))
def test_reversal(s, n):
    """The reverse is orientable."""
    return verify(s.reverse(), n=n)

@conjecture(over=domains.rings(q=3, n=3))
def test_short(s):
    return len(s) < 9
'''


def verdict(conclusion, over=None, **options):
    return conjecture(over=over or domains.rings(q=3, n=3), **options)(conclusion).check()


@pytest.mark.slow
def test_a_file_gets_the_same_verdicts_from_the_command_and_from_pytest(tmp_path):
    (tmp_path / "test_mine.py").write_text(FILE)
    run = command("check", "test_mine.py", "--json", cwd=tmp_path)
    assert [r["verdict"] for r in json.loads(run.stdout)] == ["holds", "refuted"]
    assert run.returncode == 1
    line = [sys.executable, "-m", "pytest", "-q"]
    run = subprocess.run(line, cwd=tmp_path, capture_output=True, text=True, check=False)
    assert "1 failed, 1 passed" in run.stdout
    assert "test_short.holds_for(s=Ring(" in run.stdout


@pytest.mark.slow
def test_the_command_on_the_paper(tmp_path):
    run = command("check", "6.19", "Table 1", "--json")
    assert run.returncode == 0
    assert [r["verdict"] for r in json.loads(run.stdout)] == ["refuted", "proved"]
    (tmp_path / "broken.py").write_text("\n1 / 0\n")
    for target, message in (("9.9", "no statement"), ("broken.py", "line 2: ZeroDivisionError")):
        run = command("check", target, cwd=tmp_path)
        assert run.returncode == 2
        assert message in run.stderr


@pytest.mark.parametrize(
    ("conclusion", "options", "message"),
    [
        (lambda s: True, {"assuming": lambda s: len(s) > 99}, "no case met"),
        (lambda s: True, {"cases": {"long": lambda s: len(s) > 99}}, "no case fell under long"),
        (lambda s: None, {}, "True or False"),
        (lambda s: (a > 9 for a in s), {}, "True or False"),
        (lambda s: [a > 9 for a in s], {}, "True or False"),
        (lambda ring: True, {}, "no value is named 'ring'"),
        (lambda s: 1 / 0, {}, "ZeroDivisionError at s=Ring("),
    ],
)
def test_a_check_that_checks_nothing_is_an_error(conclusion, options, message):
    result = verdict(conclusion, **options)
    assert (result.verdict, bool(result), result.as_expected) == ("error", False, False)
    assert message in result.detail


def test_only_a_whole_finite_range_is_proved():
    assert verdict(lambda k: k < 9, domains.integers(k=range(9))).verdict == "holds"
    assert verdict(lambda k: k < 9, domains.finite(k=range(9))).verdict == "proved"


def test_samples_reach_past_the_listed_range_and_shrink():
    def short(s):
        return len(s) < 30 or len(s) == 50  # a longest ring is listed

    result = verdict(short, domains.rings(q=5, n=3))
    assert result.scope.startswith("shrunk")
    assert 30 <= result.case.index("', q") - len("s=Ring('") <= 40
    assert result == verdict(short, domains.rings(q=5, n=3))


def test_effort_widens_the_range():
    claim = conjecture(over=domains.rings(q=4, n=3))(lambda s, n: verify(s, n=n))
    assert claim.check(effort=4).evidence[0].met > claim.check().evidence[0].met


def test_identities():
    assert (
        identity()(lambda s, b: ((A @ D_beta(b))(s), (D_beta(b) @ A)(s))).check().verdict
        == "proved"
    )
    assert (
        identity()(lambda u: ((D**2)(u.reverse()), (D**2)(u).reverse())).check().verdict == "proved"
    )
    assert identity()(lambda u: (D(u), A(u))).check().case == "u=Word('10', q=3)"
    assert identity()(lambda u: (u[:-1], u)).check().verdict == "refuted"
    # Every q up to 15 divides 360360.
    assert identity()(lambda u: (u.translate(360360), u)).check().case == "u=Word([0], q=16)"
    with pytest.raises(InputError, match="two sides"):
        identity()(lambda u: D(u) == A(u))


def test_reports_keep_text_as_text():
    result = verdict(lambda s: len(s) < 9, id=r"\input{x} & <b>")
    assert r"\textbackslash{}input\{x\} \&" in latex_report([result])
    assert r"\<b\>" in markdown_report([result])


@pytest.mark.parametrize("cls", [Statement, Theorem])
def test_the_source_of_the_class_can_be_shown(cls):
    assert f"class {cls.__name__}" in inspect.getsource(cls)
