import itertools
import json
import pickle
from dataclasses import replace

import pytest
import sympy

from orientable import NotFoundError
from orientable.algebra.bounds import formula_bound
from orientable.constructions import necklace_ring
from orientable.constructions.shipped_theorems import highest_order
from orientable.maxima import formulas_in_q
from orientable.maxima.formulas_in_q import OpenOrder
from orientable.proofs_check import find_formula
from support import command

PUBLISHED = {
    (2, True): "q*(q - 1)/2",
    (2, False): "q*(q - 2)/2",
    (4, True): "(q**4 - 3*q**2 + 2*q)/2",
    (4, False): "(q**4 - 2*q**2 - 3*q)/2",
}


@pytest.mark.slow(keep=3)
@pytest.mark.parametrize("odd", [True, False])
@pytest.mark.parametrize("n", [2, 3, 4, 5])
def test_fits_are_confirmed_and_their_bounds_proved(n, odd):
    found = find_formula(n=n, odd=odd)
    assert len(set(found.compared)) == n + 3
    assert found.certificate.is_tight
    if (n, odd) in PUBLISHED:
        assert sympy.expand(found.polynomial - sympy.sympify(PUBLISHED[n, odd])) == 0


def test_a_formula_is_a_checked_theorem_and_the_solver_settles_q_2():
    found = find_formula(n=8, odd=False)
    assert (found.least, found.smaller) == (4, ((2, 92),))
    assert found.polynomial.subs("q", 2) != 92
    assert found.compared == ()
    assert pickle.loads(pickle.dumps(found)) == found


def test_a_damaged_certificate_gives_no_theorem(monkeypatch):
    good = formulas_in_q.certificate_for("orientable", 7, "odd")
    monkeypatch.setattr(formulas_in_q, "certificate_for", lambda *_: replace(good, dropped=()))
    with pytest.raises(RuntimeError, match="damaged"):
        find_formula(n=7, odd=True)


@pytest.mark.slow
def test_the_command_in_each_format(tmp_path):
    found = json.loads(command("formula", "-n", 7, "--json", "--certificates", tmp_path).stdout)
    assert sympy.sympify(found["odd"]).subs("q", 9) == 2380752
    assert sympy.sympify(found["even"]).subs("q", 10) == 4984980
    assert [x["status"] for x in (found, *found["evidence"].values())] == ["theorem"] * 3
    latex = command("formula", "-n", 3, "--kind", "negative", "--format", "latex").stdout
    assert r"\[ \frac{q^{3} - 4q}{2}. \]" in latex
    assert command("formula", "-n", 3, "--kind", "special").returncode == 2
    assert command("formula", "-n", 3, "--format", "csv").returncode == 2

    path = tmp_path / "orientable-n7-even.json"
    assert command("check-certificate", path).stdout.startswith("proved: for every even q >= 4")
    document = json.loads(path.read_text())
    path.write_text(json.dumps(document | {"toggled": []}))
    refused = command("check-certificate", path, "--json")
    assert (refused.returncode, json.loads(refused.stdout)["valid"]) == (1, False)
    path.write_text(json.dumps(document | {"version": 2}))
    assert command("check-certificate", path).returncode == 2


def test_an_order_past_the_theorems_gets_two_bounds():
    with pytest.raises(NotFoundError, match="the theorems on orientable sequences reach n = "):
        find_formula(n=15, odd=True)
    ended = command("formula", "-n", 15, "--json")
    evidence = json.loads(ended.stdout)["evidence"]["odd"]
    assert (ended.returncode, evidence["status"]) == (1, "open")
    assert "conjecture" not in ended.stdout
    lower, upper = (sympy.sympify(evidence[f"proved_{x}_bound"]) for x in ("lower", "upper"))
    assert lower.subs("q", 3) < 7144860 < upper.subs("q", 3)  # the solver's maximum


@pytest.mark.parametrize("kind", ["orientable", "negative"])
def test_the_two_bounds_are_the_necklace_period_and_the_formula(kind):
    for n, q in itertools.product(range(2, 19), range(3, 9)):
        bounds = OpenOrder(kind, n, "odd" if q % 2 else "even")
        assert bounds.lower.subs("q", q) == necklace_ring(q=q, n=n, kind=kind).period
        if n > highest_order(kind):
            assert bounds.upper.subs("q", q) // 1 == formula_bound(q=q, n=n, kind=kind)
