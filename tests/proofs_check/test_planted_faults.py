"""Every check of a true statement can fail: a small fault planted in its source is caught."""

import importlib
import inspect
import types
from dataclasses import replace

import pytest

from orientable.proofs_check import paper_statements, statement
from orientable.proofs_check.kernel.terms import AND, IMPLIES
from orientable.proofs_check.logic import Residue, Unit
from orientable.proofs_check.statements import statements_in
from orientable.proofs_check.theorems import theorem_of

# id: (the text as it is, the plausible slip)
CLAIMS = {
    "2.3": ("each == (gcd(beta, q) == 1)", "each == (beta != 0)"),
    "2.4": ("(inverse(beta) * w),\n        )", "(beta * w),\n        )"),
    "3.2": ("t[j + n + k - c]", "t[j + n + 1 + k - c]"),
    "3.2-corrected": (
        "v = joined(s, i + n, t, j + n)\n    conc",
        "v = joined(s, i + n, t, j + n - 1)\n    conc",
    ),
    "3.5-corrected": ("cycles_are(f, s, g, q // g) &", "cycles_are(f, s, q // g, g) &"),
    "4.3": ("u.length - 1), is_uniform", "u.length - 2), is_uniform"),
    "4.4": ("(u.length % 2 == 1) &", "(u.length % 2 == 0) &"),
    "4.6": ("2 * period(s) <= q**n - q", "2 * period(s) < q**n - q"),
    "4.8": ("is_uniform(v) & is_uniform(w)", "is_uniform(u)"),
    "4.10": ("appearances(v, s, n) % 2 == 0", "appearances(v, s, n) % 4 == 0"),
    "4.11": ("2 * period(s) <= formula", "2 * period(s) < formula"),
    "4.11-algebra": ("usable - q ** (n // 2) + q", "usable - q ** (n // 2)"),
    "table-1": ("paper_bound(q=q, n=n)", "paper_bound(q=q, n=n, refined=False)"),
    "5.1": ('joined = "001201122"', 'joined = "002101122"'),
    "5.2": ('Ring("0123402413"', 'Ring("0123404321"'),
    "5.3-corrected": ("(k // q + 1) * (k % q)", "(k // q) * (k % q)"),
    "5.4-corrected": ("period(s) <= period(RING)", "period(s) < period(RING)"),
    "5.5": ('"13203102", "0013', '"20130231", "0013'),
    "5.5-question": ("q=4, n=3, min_period=20", "q=3, n=3, min_period=20"),
    "6.9": ('"orientable", "negative")', '"orientable", "special")'),
    "6.10-corrected": ('"negative", "orientable")', '"negative", "negative")'),
    "6.11": ('"special", "special")', '"orientable", "special")'),
    "6.12": ("longest_run_is(t, a, z + 1)", "longest_run_is(t, a, z)"),
    "6.13": ("h = additive_order(alternating_weight(s))", "h = additive_order(weight(s))"),
    "6.19-corrected": ("clashes(s, a, r, t, n, mirror)", "clashes(s, a, r, t, n + 1, mirror)"),
    "6.21-corrected": ("v, n + 1, swapped(kind), z + 1", "v, n + 1, kind, z + 1"),
    "6.21-general": ("_is_good(v, n + 1, other, z + 1)", "_is_good(v, n + 1, kind, z + 1)"),
    "6.22-corrected": ("now, n + j, swapped_times(kind, j)", "now, n + j, kind"),
    "period-recurrence": ("+ (q**j - 1) // (q - 1)", "+ j"),
    "6.26-corrected": ("((t % 2 == 0) & (a != -a))", "(t % 2 == 0)"),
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
    "D-inverse": ("inverse(beta) * prefix_weight", "beta * prefix_weight"),
    "D-turn": ("t.translate(k * rise(f, s))", "t.translate(-k * rise(f, s))"),
    "A-inverse": ("sign(i) * t[0]", "t[0]"),
    "A-turn-even": ("t.alternating_translate(k *", "t.translate(k *"),
    "A-turn-odd": ("- 2 * t[0]", "+ 2 * t[0]"),
    "additive-order": ("divides(q // gcd(w, q), k)", "divides(gcd(w, q), k)"),
    "halving": ("w % 2 == 0, 2, 0", "w % 2 == 0, 1, 0"),
    "lift-weight": ("m * rise(f, s) * triangle(q)", "Residue.of(m * triangle(q))"),
    "D-lift-weight": ("is_unit(weight(s)) & (D(t) == s)", "D(t) == s"),
    "A-lift-weight-corrected": ("period(s) % 2 == 0, A(t)", "period(s) % 2 == 1, A(t)"),
    "lift-weight-not-one-corrected": ("(q == 2) & (period", "(q % 2 == 0) & (period"),
    "binary-D-is-A": ("implies(q == 2", "implies(q == 4"),
    "symmetric-words": ("q ** ((n + 1) // 2)", "q ** (n // 2)"),
    "binary-runs": ("~has_run(s, a, n - 2)", "~has_run(s, a, n - 3)"),
    "alternating-cycle": ("== is_unit(c)", "== (c != 0)"),
    "constant-lifts": ("k * c * inverse(beta)", "k * c * beta"),
    "stitch-opening-corrected": (" & (weight(s) == 0)", ""),
    "stitch-hypothesis": ('kind="special"), ~has', 'kind="negative"), ~has'),
    "stitch-lifts-corrected": ('"000123", "111234"', '"000132", "111234"'),
    "stitch-example": ("and verify(printed, n=4)", "and verify(printed, n=3)"),
    "stitch": ("stitched(s.shift(r))", "stitched(s)"),
    "prune-corrected": (" & ~is_progression(u, c)", ""),
    "one-symbol-weights": ("sign(m - r)", "sign(m - 1 - r)"),
    "two-symbol-weights": ("sign(m - 1 - r)", "sign(m - r)"),
    "translates-corrected": (
        "valid(s.translate(b), n=n)",
        "valid(s.alternating_translate(b), n=n)",
    ),
    "A-recursion": ("alternating_weight(after) == 1", "alternating_weight(after) == -1"),
    "recursion-period": ("q > 2, j >= 0", "j >= 0"),
    "polynomial-lifts": ('n + c.length - 1, "window"', 'n + c.length - 2, "window"'),
    "palindromic-lifts": ("c.length - 1, kind))", "c.length - 1, swapped(kind)))"),
    "antipalindromic-lifts": ("c.length - 1, swapped(kind))", "c.length - 1, kind)"),
}

MAIN = """2.3 2.4 3.5-corrected 6.9 6.10-corrected 6.11 6.12 6.13 6.19-corrected 6.21-corrected
6.22-corrected 5.3-corrected 5.4-corrected 4.6 4.10 4.11 3.2 3.2-corrected 4.3 4.4 4.8
polynomial-lifts palindromic-lifts antipalindromic-lifts 6.21-general stitch prune-corrected
6.26-corrected A-recursion"""

# Hypotheses that only keep to the cases of interest. The claim stays true without them.
NOT_NEEDED = {
    "4.8": ["length(u) >= 2"],
    "4.10": ["length(v) < n"],  # no window starts with a longer word
    "4.11": ["n >= 2"],  # nothing is orientable at order 1
    "6.21-general": ["beta is a unit"],  # it follows, since D_beta(t) has a unit weight
    "6.26-corrected": ["a != 0"],  # insert_pair refuses 0, though the claim is true of it
}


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


@pytest.mark.slow(keep=1)
@pytest.mark.parametrize("id", CLAIMS)
def test_a_false_variant_is_refuted(id):
    module = planted(statement(id).conclusion.__module__, *CLAIMS[id], after=f'"{id}",')
    # Few samples meet the hypotheses of joining, and the usual number can miss its fault.
    effort = 4 if id == "3.2-corrected" else 1
    assert find(module, id).check(effort=effort).verdict == "refuted"


@pytest.mark.slow
@pytest.mark.parametrize(
    "id", ["2.3", "3.5-corrected", "4.6", "4.10", "6.12", "A-turn-odd", "palindromic-lifts"]
)
def test_the_proof_of_a_false_variant_fails_by_itself(id):
    module = planted(statement(id).conclusion.__module__, *CLAIMS[id], after=f'"{id}",')
    assert statement(id).obligations() and not find(module, id).obligations()


def weakenings(id):
    """The theorem without each hypothesis in turn, and with any residue for each unit."""
    sentence = statement(id).lemma.sentence
    for dropped in sentence.hypotheses:
        rest = AND(*(x for x in sentence.hypotheses if x is not dropped))
        weaker = replace(sentence, body=IMPLIES(rest, sentence.conclusion))
        yield sentence.printer().line(dropped), weaker
    for name, x in sentence.parameters.items():
        if isinstance(x, Unit):
            parameters = {**sentence.parameters, name: Residue(x.term)}
            yield f"{name} is a unit", replace(sentence, parameters=parameters)


def fails(id, sentence):
    """Whether it has a counterexample, or has a term that is no longer known to have a meaning."""
    result = theorem_of(sentence, id, expected=False, function=None).check()
    return result.verdict == "refuted" or "is defined only if" in (result.detail or "")


@pytest.mark.slow
@pytest.mark.parametrize("id", MAIN.split())
def test_each_hypothesis_is_needed(id):
    needed = [(text, x) for text, x in weakenings(id) if text not in NOT_NEEDED.get(id, ())]
    assert [text for text, x in needed if not fails(id, x)] == []
