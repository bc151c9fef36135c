"""Every check of a true statement can fail: a small fault planted in its source is caught."""

import importlib
import inspect
import types

import pytest

from orientable.proofs_check import paper_statements, statement
from orientable.proofs_check.proofs import Proof, ProofError
from orientable.proofs_check.statements import statements_in

# id: (the text as it is, the plausible slip)
CLAIMS = {
    "2.3": ("== (gcd(beta, q) == 1)", "== (q % beta != 0 or beta == 1)"),
    "2.4": ("w * pow(beta, -1, q)", "w * beta"),
    "3.2": ("(at[1] + n - 1) % len(t)", "(at[1] + n) % len(t)"),
    "3.2-corrected": ("t.shift(at[1] + n)", "t.shift(at[1] + n - 1)"),
    "3.5-corrected": ("gcd(beta, q) == 1}", "beta != 0}"),
    "4.3": ("is_symmetric(u, n - 1)", "is_symmetric(u, n - 2)"),
    "4.4": ("n % 2 == 1 and is_alternating", "n % 2 == 0 and is_alternating"),
    "4.6": ("len(s) <= algebra", "len(s) < algebra"),
    "4.8": ("is_uniform(u[:-1])", "is_uniform(u)"),
    "4.10": (" if is_symmetric(w)}", "}"),
    "4.11": ("len(s) <= algebra", "len(s) < algebra"),
    "4.11-algebra": ("q % 2 and n >= 6", "q % 2 and n >= 7"),
    "table-1": ("paper_bound(q=q, n=n)", "paper_bound(q=q, n=n, refined=False)"),
    "5.1": ('joined = "001201122"', 'joined = "002101122"'),
    "5.2": ('Ring("0123402413"', 'Ring("0123404321"'),
    "5.3-corrected": ("_multiples(p, 1)", "_multiples(p, 0)"),
    "5.4-corrected": ("assuming=PRIME", 'assuming={"odd": lambda p: p % 2 == 1}'),
    "5.5": ('"13203102", "0013', '"20130231", "0013'),
    "5.5-question": ("q=4, n=3, min_period=20", "q=3, n=3, min_period=20"),
    "6.9": ('apart="negative"', 'apart="orientable"'),
    "6.10-corrected": ('"orientable", apart', '"negative", apart'),
    "6.11": ('"6.11", "special"', '"6.11", "orientable"'),
    "6.12": ("(s, 0) + 1", "(s, 0)"),
    "6.13": ("m, w = len(s), alternating_weight(s)", "m, w = len(s), weight_mod_q(s)"),
    "6.19-corrected": ("or longest_run(s, -a) <= longest_run(s, a)", "or True"),
    "6.21-corrected": ("assuming=GOOD | SAFE", "assuming=GOOD"),
    "6.22-corrected": ("n=n + j, kind=k", "n=n + j, kind=kind"),
    "6.23": ("(q**2 - 1) // (q - 1)", "2"),
    "6.26-corrected": (" and 2 * run.symbol != s.q", ""),
    "D-shift": ("(s).shift(k)", "(s).shift(-k)"),
    "A-shift": ("A(s).shift(k)", "A(s).shift(k + 1)"),
    "D-homomorphism": ("f(u)[1:])", "f(u)[:-1])"),
    "A-homomorphism": ("A(u)[:-1])", "A(u)[1:])"),
    "D-reverse": ("-f(u).reverse())", "f(u).reverse())"),
    "A-reverse": ("A(u).reverse()", "-A(u).reverse()"),
    "D-negative": ("-D_beta(beta)(u)", "D_beta(beta)(u)"),
    "A-negative": ("-A(u)", "A(u)"),
    "D-translate": ("u.translate(c)", "u.alternating_translate(c)"),
    "A-translate": ("translate(2 * c)", "translate(c)"),
    "D-inverse": ("inverse * weight(s[:i])", "beta * weight(s[:i])"),
    "D-turn": ("t.translate(k * rise)", "t.translate(-k * rise)"),
    "A-inverse": ("(-1) ** i * t[0]", "t[0]"),
    "A-turn-even": ("(-1) ** i * k * w", "k * w"),
    "A-turn-odd": ("w - 2 * t[0]", "w + 2 * t[0]"),
    "additive-order": ("h = algebra.additive_order(w, q=q)", "h = gcd(w, q)"),
    "halving": ("0 if w % 2 else 2", "0 if w % 2 else 1"),
    "lift-weight": ("m * pow(beta, -1, q) * weight(s) *", "m *"),
    "D-lift-weight": ('rings(weight="unit", rotations=False)', "rings(rotations=False)"),
    "A-lift-weight-corrected": ("len(s) % 2 == 0", "len(s) % 2 == 1"),
    "lift-weight-not-one-corrected": ("q == 2 and len(s) % 2", "q % 2 == 0 and len(s) % 2"),
    "binary-D-is-A": ("words(q=2)", "words(q=4)"),
    "symmetric-words": ("half = (n + 1) // 2", "half = n // 2"),
    "binary-runs": ("< n - 2", "< n - 3"),
    "alternating-cycle": ("(gcd(c, q) == 1)", "(c != 0)"),
    "constant-lifts": ("c * pow(beta, -1, q)", "c * beta"),
    "stitch-opening-corrected": ('"special", weight=0', '"special"'),
    "stitch-hypothesis": ('rings("special"', 'rings("negative"'),
    "stitch-lifts-corrected": ('"000123", "111234"', '"000132", "111234"'),
    "stitch-example": ("and verify(ring, n=4)", "and verify(ring, n=3)"),
    "stitch": ("and not verify(ring", "and verify(ring"),
    "prune-corrected": (" - progressions", ""),
    "one-symbol-weights": ("(-1) ** (m - r)", "(-1) ** (m - 1 - r)"),
    "two-symbol-weights": ("(-1) ** (m - 1 - r)", "(-1) ** (m - r)"),
    "translates-corrected": ("s.translate(b)", "s.alternating_translate(b)"),
    "A-recursion": ("alternating_weight(t) == 1", "alternating_weight(t) == q - 1"),
}

# (module, a function that writes the proof, the text as it is, the slip)
PROOFS = [
    ("closed_forms", "d_inverse", "t(0) + gamma * weight(i)", "t(0) + beta * weight(i)"),
    ("closed_forms", "d_turns", "(t(i + m), t(i) + rise)", "(t(i + m), t(i) - rise)"),
    ("closed_forms", "lift_weight", "m * rise * triangle(q))", "rise * triangle(q))"),
    ("closed_forms", "a_inverse", "return -((-1) ** length)", "return ((-1) ** length)"),
    ("closed_forms", "a_cycles", "A.term(t, i)", "D.term(t, i)"),
    ("closed_forms", "additive_order", "(count, h * quotient)", "(count, q * quotient)"),
    ("closed_forms", "halving", "solves(v + h + 1)", "solves(v + h)"),
    ("closed_forms", "smith_form", "smith_normal_form(D.matrix", "smith_normal_form(2 * D.matrix"),
    ("bound", "4.3", "_symmetric(p, u, length - 1)", "_symmetric(p, u, length - 2)"),
    ("bound", "4.4", "Eq(n, 2 * h + 2)", "Eq(n, 2 * h + 3)"),
    ("bound", "4.8", "Implies(i < length, Eq(u(i), u(0)))", "Implies(i <= length, Eq(u(i), u(0)))"),
    ("bound", "symmetric-words", "Eq(n, 2 * h - 1)", "Eq(n, 2 * h + 1)"),
    ("bound", "4.11-algebra", "q**half - q**2 if", "q**half - q if"),
    ("insertions", "one-symbol-weights", "a - 2 * old(r)", "a + 2 * old(r)"),
    ("insertions", "two-symbol-weights", "else -2 * a", "else 2 * a"),
    ("recursions", "6.23", "+ q**j - 1)", "+ q**j)"),
]


def planted(module_name, old, new, after=""):
    """A copy of the module with `old` changed: its first use past `after`, or else its last."""
    module = importlib.import_module(module_name)
    source = inspect.getsource(module)
    assert old in source
    at = source.find(old, max(0, source.find(after)))
    at = source.rfind(old) if at < 0 else at
    copy = types.ModuleType(module_name)
    copy.__package__ = module.__package__
    exec(source[:at] + new + source[at + len(old) :], vars(copy))
    return copy


def find(module, id):
    return next(s for s in statements_in(vars(module)) if s.id == id)


def test_every_true_statement_has_a_fault_to_plant():
    assert set(CLAIMS) == {s.id for s in paper_statements() if s.expected}


@pytest.mark.parametrize("id", CLAIMS)
def test_a_false_variant_is_refuted(id):
    module = planted(statement(id).conclusion.__module__, *CLAIMS[id], after=f'"{id}",')
    result = find(module, id).check()
    if id == "6.21-corrected":  # the construction itself refuses the dropped hypothesis
        assert "must be safe" in result.detail
    else:
        assert result.verdict == "refuted"


@pytest.mark.parametrize(("module", "name", "old", "new"), PROOFS)
def test_a_false_step_fails(module, name, old, new):
    copy = planted(f"orientable.proofs_check.paper.{module}", old, new)
    write = vars(copy)[name] if module == "closed_forms" else find(copy, name).proof
    with pytest.raises(ProofError):
        write(Proof())


@pytest.mark.parametrize("odd", [False, True])
def test_the_parities_of_a_turn_cannot_be_swapped(odd):
    copy = planted(
        "orientable.proofs_check.paper.closed_forms", "if odd else w", "if not odd else w"
    )
    with pytest.raises(ProofError):
        copy.a_turns(Proof(), odd=odd)
