"""A formula that mixes integers and residues has one meaning, or it is refused."""

import inspect
import math
import random
from collections import Counter

import galois
import pytest

from orientable import InputError, Ring, Word
from orientable.algebra import D, D_beta, linear_morphism
from orientable.proofs_check import identity, logic, theorem
from orientable.proofs_check.theorems import read, theorem_of

KINDS = {"q": logic.Modulus, "s": logic.Periodic, "u": logic.Word, "v": logic.Word}
KINDS |= {"n": logic.Order, "a": logic.Residue, "b": logic.Residue}
KINDS |= {"j": logic.Integer, "k": logic.Integer}
NAMES = vars(logic) | {"D": D, "D_beta": D_beta}


def stated(text):
    """The theorem that returns this Python, with the parameters that it uses."""
    code = compile(text, "claim", "eval")
    inner = [name for x in code.co_consts if inspect.iscode(x) for name in x.co_names]
    used = {"q", *code.co_names, *inner}
    kinds = {name: kind for name, kind in KINDS.items() if name in used}
    sentence = read(lambda **values: eval(code, NAMES | values), kinds)
    return theorem_of(sentence, "claim", expected=True, function=None)


# The claim; what to replace; its form in Z_q and in the integers, each with its verdict.
AMBIGUOUS = [
    ("weight(s) < q", "weight(s)", ("weight(s) % q", "proved"), ("integer_weight(s)", "refuted")),
    (
        "s[0] + s[1] < q",
        "s[0] + s[1]",
        ("(s[0] + s[1]) % q", "proved"),
        ("Integer.of(s[0]) + Integer.of(s[1])", "refuted"),
    ),
    (
        "a + b >= a",
        "a + b",
        ("(a + b) % q", "refuted"),
        ("Integer.of(a) + Integer.of(b)", "proved"),
    ),
    (
        "s[0] * q + s[1] == s[1]",
        "s[0] * q + s[1] == s[1]",
        ("s[0] * Residue.of(q) + s[1] == s[1]", "proved"),
        ("Integer.of(s[0]) * q + Integer.of(s[1]) == Integer.of(s[1])", "refuted"),
    ),
    (
        "implies(a == k, s[a] == s[k])",
        "a == k",
        ("a == Residue.of(k)", "refuted"),
        ("Integer.of(a) == k", "proved"),
    ),
]


@pytest.mark.parametrize(("claim", "part", "in_z_q", "in_z"), AMBIGUOUS)
def test_the_refusal_shows_how_to_write_each_reading(claim, part, in_z_q, in_z):
    with pytest.raises(InputError) as refusal:
        stated(claim)
    message = str(refusal.value)
    assert "% q" in message or "Residue.of(" in message
    assert "Integer.of(" in message or "integer_weight(s)" in message
    for form, verdict in (in_z_q, in_z):
        assert stated(claim.replace(part, form)).check().verdict == verdict


@pytest.mark.parametrize(
    "claim",
    [
        "-a <= 0",
        "2 * weight(s) < n * q",
        "alternating_weight(s) < q",
        "prefix_weight(s, n) <= n",
        "weight(s) % 2 == 0",
        "(a + b) // 2 < q",
        "a**2 >= a",
        "gcd(a * b, 6) == 1",
        "divides(a, a * b)",
        "is_prime(a + 1)",
        "Integer.of(weight(s)) < q",
        "weight(s) % q == weight(s)",
        "(a + b) % q == a + b",
        "weight(s) == period(s)",
        "s[0] == q - 1",
        "a + k == b",
        "a * q**k == 0",
        "(q - 1) * a + b == 0",
        "if_else(a == 0, k, a) == b",
        "if_else(a == 0, 7, a) < q",
        "s[a + b] == s.shift(a)[b]",
        "s[k + a + b] == s[k]",
        "implies(q == 2, 2 * s[0] + s[1] == s[1])",
        "implies(q == 2, 2**n * s[0] == 0)",
        "implies((q == 2) & (weight(s) == 3), period(s) >= 3)",
        "s.shift(weight(s)) == s",
        "repeats(s, a + 1)",
        "(-1) ** (a + b) == 1",
        "forall(lambda i: s[i] == 0, below=2 * a)",
        "exists(lambda i: s[0] == i)",
        "iterate(lambda x: x + 1, a, n) < q",
        "iterate(lambda x: q * x + b, a, n) == b",
        "iterate(lambda x: x + s[0], 0, n) >= 0",
    ],
)
def test_other_claims_with_two_readings_are_refused(claim):
    with pytest.raises(InputError, match="could be meant"):
        stated(claim)


@pytest.mark.parametrize(
    "claim",
    [
        "(a < q) & (s[k] >= 0) & (D(s)[0] < q)",
        "a + 1 - 1 == a",
        "implies(q == 2, Residue.of(2) * a == 0)",
        "k * a + a == (k + 1) * a",
        "s[k + a] == s.shift(k)[a]",
        "(-s)[0] == (q - s[0]) % q",
        "gcd(weight(s), q) == gcd(weight(s) % q, q)",
        "divides(q, a - b) == (a == b)",
        "s.translate(a + k) == s.translate(a).translate(k)",
        "if_else(a == 0, 1, a) >= 1",
    ],
)
def test_claims_with_one_reading_are_proved(claim):
    assert stated(claim).check().verdict == "proved"


def test_a_written_proof_may_mix_but_a_theorem_stated_inside_it_may_not():
    claim = stated("a + 0 == a")
    claim.prove(lambda p, a: p.have(a + a >= 0))
    assert claim.check().verdict == "proved"
    claim.prove(lambda p: stated("a + b < q"))
    assert "could be meant" in claim.check().detail


@pytest.mark.slow
def test_an_element_of_a_field_is_refused():
    field = galois.GF(4, compile="python-calculate")
    with pytest.raises(InputError, match=r"GF\(4\)"):
        read(lambda a: a * field(2) * field(2) == 0, {"a": logic.Residue})
    with pytest.raises(InputError, match=r"GF\(4\)"):
        stated("a + a == 0").holds_for(a=field(2), q=4)
    f = linear_morphism(galois.Poly([2, 1], field=galois.GF(3, compile="python-calculate")))
    with pytest.raises(InputError, match="coefficients mod 3"):
        read(lambda s: f(s) == s, {"s": logic.Periodic})


def test_no_annotation_or_default_is_ignored():
    def halves(x: logic.Residue):
        return (2 * x == 0) == (x == 0)

    def reversal(u: logic.Periodic):
        return D(u.reverse()), -D(u).reverse()

    def small(k: logic.Integer = 3):
        return k < 4

    with pytest.raises(InputError, match="annotated Residue, but here it ranges over Integer"):
        logic.forall(halves)
    assert theorem()(lambda: logic.forall(halves, over=logic.Residue)).check().case == "q=2"
    assert identity()(reversal).check().verdict == "refuted"
    with pytest.raises(InputError, match="no default"):
        theorem()(small)


UNDEFINED = [
    ("(k // j) * j + k % j == k", "floor(k/j)", "j=0", "j != 0"),
    ("k % a < q", "(k mod a)", "a=0", "a > 0"),
    ("a * inverse(a) == 1", "inverse(a)", "a=0", "is_unit(a)"),
    ("101 * inverse(101) == 1", "inverse(101)", "q=101", "is_unit(101)"),
    ("implies(is_uniform(u) & (u.length >= 1), u[n] == u[0])", "u[n]", "n=1", "n < u.length"),
    ("u.reverse()[0] == u[-1]", "reverse(u)[0]", "u=Word('', q=2)", "u.length > 0"),
    ("forall(lambda i: u[i] < q, below=n)", "u[i]", "i=0", "n <= u.length"),
    ("lift(D_beta(a), s, b)[0] == b", "lift(D_a, s, b)", "a=0", "is_unit(a)"),
    ("2**k + 1 > 2**k", "2^k", "k=-1", "k >= 0"),
    ("s.window(0, n=k).length == k", "window(s, 0, k)", "k=-1", "k >= 0"),
    ("ring(lambda i: a, length=k)[0] == a", "ring(a for", "k=0", "k >= 1"),
    ("word(lambda i: a, length=k).length == k", "word(a for", "k=-1", "k >= 0"),
    ("(u + v).length == u.length", "u + v", "v=Word(", "u.length == v.length"),
    ("is_symmetric(u, n) == is_symmetric(-u, n)", "the first n", "n=1", "n <= u.length"),
    ("iterate(lambda x: x, 0, k) <= iterate(lambda x: x, 0, k)", "(0, after k", "k=-1", "k >= 0"),
]


@pytest.mark.parametrize(("claim", "term", "case", "hypothesis"), UNDEFINED)
def test_an_undefined_term_is_an_error_until_a_hypothesis_rules_it_out(
    claim, term, case, hypothesis
):
    result = stated(claim).check()
    assert result.verdict == "error"
    assert result.detail.startswith(term) and case in result.detail.partition("false at")[2]
    assert stated(f"implies({hypothesis}, {claim})").check().verdict == "proved"


def test_a_guard_may_come_after_the_term():
    assert stated("(k % j == k - k // j * j) | (j == 0)").check().verdict == "proved"


def test_a_word_does_not_start_with_a_longer_one():
    assert stated("implies(starts_with(u, v), v.length <= u.length)").check().verdict == "proved"
    assert not stated("starts_with(u, v)").holds_for(u=Word("1", q=2), v=Word("10", q=2))


def test_a_theorem_cannot_be_evaluated_where_it_is_undefined():
    @theorem()
    def divided(k: logic.Integer):
        return 7 // k * k <= 7

    assert divided.holds_for(k=2, q=2)
    with pytest.raises(InputError, match="defined only if k != 0"):
        divided.holds_for(k=0, q=2)


# Random formulas. A part is its text in a theorem, its text in plain Python, and whether it is a
# residue. The plain text is the manual's reading: nothing is reduced, except by `Residue.of` and
# in an equation with a residue on either side.

LEAVES = [(x, x, False) for x in ("j", "k", "q", "1", "2", "(-1)", "5")]
LEAVES += [(x, x, True) for x in ("a", "b")]
LEAVES += [("period(s)", "len(s)", False), ("integer_weight(s)", "sum(s)", False)]
LEAVES += [("u.length", "len(u)", False), ("weight(s)", "sum(s)", True)]
# The two texts, and whether the result is a residue. None stands for "if an operand is".
OPERATIONS = [(f"({{}} {sign} {{}})",) * 2 + (None,) for sign in "+-*+-*"]
OPERATIONS += [(text, text, False) for text in ("({} // {})", "({} % {})", "({} % q)")]
OPERATIONS += [
    ("(-{})", "(-{})", None),
    ("({} ** 2)", "({} ** 2)", None),
    ("Integer.of(2) ** {}", "power(2, {})", False),  # Python itself makes 2 ** -1 a fraction
    ("gcd({}, {})", "gcd({}, {})", False),
    ("gcd({}, q)", "gcd({}, q)", False),
    ("Integer.of({})", "({})", False),
    ("Residue.of({})", "({} % q)", True),
    ("s[{}]", "s[{} % len(s)]", True),
    ("u[{}]", "u[{}]", True),
    ("if_else(j < k, {}, {})", "({} if j < k else {})", None),
]


def random_number(rng, depth):
    if depth == 0:
        return rng.choice(LEAVES)
    text, plain, is_residue = rng.choice(OPERATIONS)
    parts = [random_number(rng, rng.randrange(depth)) for _ in range(text.count("{}"))]
    texts, plains, residues = zip(*parts, strict=True)
    is_residue = any(residues) if is_residue is None else is_residue
    return f"({text.format(*texts)})", plain.format(*plains), is_residue


def random_formula(rng):
    (x, plain_x, x_is_residue), (y, plain_y, y_is_residue) = (
        random_number(rng, rng.randint(least, 3)) for least in (1, 0)
    )
    sign = rng.choice(["==", "!=", "<", ">="])
    if sign in ("==", "!=") and (x_is_residue or y_is_residue):
        return f"{x} {sign} {y}", f"({plain_x} - {plain_y}) % q {sign} 0"
    return f"{x} {sign} {y}", f"{plain_x} {sign} {plain_y}"


def power(base, exponent):
    if not 0 <= exponent <= 10_000:
        raise ArithmeticError
    return base**exponent


def random_case(rng):
    q = rng.choice([2, 3, 4, 6, 7])
    s, u = ([rng.randrange(q) for _ in range(rng.randint(least, 5))] for least in (1, 0))
    numbers = {x: rng.randint(-5, 8) for x in "jk"} | {x: rng.randrange(q) for x in "ab"}
    return numbers | {"q": q, "s": Ring(s, q=q).reduced(), "u": Word(u, q=q)}


@pytest.mark.slow(keep=1)
@pytest.mark.parametrize("seed", range(6))
def test_a_random_formula_is_refused_or_has_the_manuals_meaning(seed):
    rng, seen = random.Random(seed), Counter()
    for _ in range(250):
        text, plain = random_formula(rng)
        try:
            claim = stated(text)
        except InputError as error:
            seen["refused"] += "could be meant" in str(error)
            continue
        except ZeroDivisionError:  # by Python, among constants
            continue
        for case in (random_case(rng) for _ in range(6)):
            lists = {"s": list(case["s"]), "u": list(case["u"]), "gcd": math.gcd, "power": power}
            try:
                expected = eval(plain, case | lists)
            except (ArithmeticError, IndexError):
                seen["undefined"] += 1
                with pytest.raises(InputError):
                    claim.holds_for(**case)
            else:
                seen[expected] += 1
                assert claim.holds_for(**case) == expected, (text, case)
    assert min(seen[x] for x in ("refused", "undefined", True, False)) >= 25
