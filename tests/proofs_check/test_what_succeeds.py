"""Which verdicts count as success, and the only two routes to `proved`."""

import subprocess
import sys
from collections import Counter, namedtuple

import galois
import hypothesis
import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

import naive
from orientable import InputError, Ring
from orientable.proofs_check import conjecture, domains, statement, theorem
from orientable.proofs_check.logic import Integer, Modulus, Order, Periodic, implies, period, valid
from support import command

UNPROVED = """
from orientable.proofs_check import theorem
from orientable.proofs_check.logic import *

@theorem({})
def test_multiples(q: Modulus, d: Order):
    return implies(divides(d, q), count(lambda c: divides(d, c), below=q) == q // d)
"""


@pytest.mark.slow
@pytest.mark.parametrize(("option", "status"), [("", 1), ('expected="holds"', 0)])
def test_a_theorem_that_only_holds_fails_unless_that_is_expected(option, status, tmp_path):
    names = {}
    exec(UNPROVED.format(option), names)
    result = names["test_multiples"].check()
    assert (result.verdict, bool(result), result.as_expected) == ("holds", not status, not status)
    (tmp_path / "test_mine.py").write_text(UNPROVED.format(option))
    assert command("check", "test_mine.py", cwd=tmp_path).returncode == status
    line = [sys.executable, "-m", "pytest"]
    assert subprocess.run(line, cwd=tmp_path, capture_output=True, check=False).returncode == status


def test_a_conjecture_succeeds_if_it_holds():
    result = conjecture(over=domains.integers(k=range(3)))(lambda k: k < 3).check()
    assert (result.verdict, bool(result), result.as_expected) == ("holds", True, True)


def test_an_expectation_that_is_not_understood_is_refused():
    with pytest.raises(InputError, match='True, False or "holds"'):
        theorem(expected="refuted")(lambda: Integer.of(1) < 2)
    with pytest.raises(InputError, match="True or False"):
        conjecture(over=domains.finite(), expected="refuted")


def test_a_statement_is_not_true_before_it_is_checked():
    with pytest.raises(InputError, match=r"check\(\)"):
        bool(statement("6.19"))


@pytest.mark.slow
def test_the_command_checks_statements_that_share_a_name(tmp_path):
    (tmp_path / "mine.py").write_text(
        "from orientable.proofs_check import theorem\n"
        "for gap in (0, 1):\n"
        "    @theorem(f'gap-{gap}')\n"
        "    def _(k: int):\n"
        "        return k < k + gap\n"
    )
    run = command("check", "mine.py", cwd=tmp_path)
    assert run.returncode == 1 and "1 refuted, 1 proved; not as expected: gap-0" in run.stderr


def test_a_sequence_does_not_wrap_round_in_numpy():
    rising = conjecture(over=domains.finite(s=[Ring("210", q=3)]))(lambda s: min(np.diff(s)) >= 0)
    assert rising.check().verdict == "refuted"


def test_a_conjecture_takes_no_proof():
    with pytest.raises(TypeError, match="proof"):
        conjecture(over=domains.integers(k=range(3)), proof=lambda p: None)


def test_a_finite_claim_cannot_turn_holds_into_proved():
    tested = conjecture(over=domains.integers(k=range(3)))(lambda k: k < 3)
    result = conjecture(over=domains.finite())(lambda: tested.check()).check()
    assert result.verdict == "error" and "neither True nor False" in result.detail


@pytest.mark.parametrize(
    "over",
    [
        domains.finite(k=np.arange(50)),
        domains.finite(k=list(np.arange(50, dtype=np.uint8))),
        domains.finite().each(k=np.arange(50)),
        domains.finite().each(k=lambda: np.arange(50)),
    ],
)
def test_values_reach_a_claim_as_python_integers(over):
    assert conjecture(over=over)(lambda k: 3**k < 2**63).check().case == "k=40"


@pytest.mark.parametrize(
    "pairs",
    [
        np.array([[3, 40]]),
        [(np.int64(3), np.int64(40))],
        [namedtuple("Pair", "base exponent")(*np.array([3, 40]))],
        [Counter(dict(enumerate(np.array([3, 40]))))],
        [pd.Series([3, 40])],
    ],
)
def test_so_do_the_values_inside_a_value(pairs):
    claim = conjecture(over=domains.finite(x=pairs))(lambda x: x[0] ** x[1] < 2**63)
    assert claim.check().verdict == "refuted"


@pytest.mark.slow
def test_an_element_of_a_field_stays_one():
    elements = galois.GF(4, compile="python-calculate").elements
    assert conjecture(over=domains.finite(x=elements))(lambda x: x + x == 0).check()


@pytest.mark.parametrize(
    "body",
    [
        "assert (j > 100 for j in range(k))",
        "if k > 100: assert k < 0",
        "assert k < 9",
        "assert k < 2; return True",
        "k < 9",
    ],
)
def test_a_conjecture_must_return_its_answer(body):
    names = {}
    exec(f"def claim(k):\n    {body}", names)
    result = conjecture(over=domains.finite(k=range(9)))(names["claim"]).check()
    assert result.verdict == "error" and "write `return x` for `assert x`" in result.detail


@pytest.mark.filterwarnings("ignore::hypothesis.errors.HypothesisDeprecationWarning")
def test_assume_is_told_what_to_write():
    claim = conjecture(over=domains.finite(k=range(9)))(lambda k: hypothesis.assume(k > 2))
    assert "assuming=lambda" in claim.check().detail


@given(st.just("4.3"))
def test_a_check_inside_a_property_test_is_told_what_to_write(id):
    with pytest.raises(InputError, match="holds_for"):
        statement(id).check()


IN_A_PROGRAM_THAT_USES_Z3 = """
import z3
settings = {"timeout": "1", "model": "false", "rlimit": "1", "smt.max_conflicts": "0"}
z3.set_param(**settings)
from orientable.proofs_check import statement
print(statement("6.9").check().verdict, all(z3.get_param(x) == settings[x] for x in settings))
"""


@pytest.mark.slow
def test_the_users_settings_of_z3_change_no_verdict_and_are_kept():
    line = [sys.executable, "-c", IN_A_PROGRAM_THAT_USES_Z3]
    run = subprocess.run(line, capture_output=True, text=True, check=True)
    assert run.stdout.split() == ["proved", "True"]


def too_long(s, n):
    return 5 * period(s) > 2 * 2**n


@pytest.mark.slow
@pytest.mark.parametrize(
    ("formula", "q", "n"),
    [
        (lambda q, s, n: implies((q == 2) & valid(s, n=n), ~too_long(s, n)), 2, 10),
        (lambda q, s, n: ~((q == 2) & valid(s, n=n) & too_long(s, n)), 2, 10),
        (lambda q, s, n: implies((n > 14) & valid(s, n=n), period(s) < q ** (n - 2)), 2, 15),
        (lambda q, s, n: implies((q == 3) & valid(s, n=n), period(s) < 10**4), 3, 10),
        (lambda q, s, n: implies((q == 31) & (n == 3) & valid(s, n=n), period(s) < 14000), 31, 3),
    ],
)
@pytest.mark.parametrize("kind_of_n", [Order, Integer])
def test_long_sequences_are_tried(formula, q, n, kind_of_n):
    @theorem()
    def claim(q: Modulus, s: Periodic, n: kind_of_n):
        return implies(n >= 2, formula(q, s, n))

    case = eval(f"dict({claim.check().case})", {"Ring": lambda symbols, q: list(map(int, symbols))})
    assert (case["q"], case["n"]) == (q, n) and naive.valid(case["s"], q, n)


@pytest.mark.slow
def test_a_conjecture_meets_long_sequences_too():
    claim = conjecture(over=domains.rings(q=2))(lambda s, n: 5 * len(s) <= 2 * 2**n)
    assert claim.check().case.endswith("n=10")
