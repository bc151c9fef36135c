"""Polynomials in the shift, in the catalogue and in a user's theorems."""

from collections import Counter
from itertools import product

import pytest
from hypothesis import given
from hypothesis import strategies as st

from orientable import Ring, algebra
from orientable.algebra import A, D, D_beta, linear_morphism
from orientable.algebra.homomorphisms.factors import Factor, Linear
from orientable.proofs_check import identity, latex_report, markdown_report, statement, theorem
from orientable.proofs_check.logic import (
    Kind,
    Modulus,
    Order,
    Periodic,
    Residue,
    Unit,
    Word,
    disjoint,
    implies,
    is_shift,
    is_symmetric,
    valid,
)
from orientable.proofs_check.logic.definitions.morphisms_and_lifts import image_under_word
from orientable.proofs_check.logic.operators import KINDS
from orientable.proofs_check.logic.symbolic_kinds import swapped
from orientable.proofs_check.statements import statements_in
from orientable.proofs_check.testing.parameter_plans import polynomials
from orientable.proofs_check.testing.tuple_sequences import least_period, preimages
from support import symbol_lists, value_of

IDS = ["polynomial-lifts", "palindromic-lifts", "antipalindromic-lifts"]


@given(symbol_lists(max_size=8), st.lists(st.integers(-9, 9), min_size=1, max_size=6))
def test_both_notions_of_an_image_are_the_numeric_one(drawn, coefficients):
    symbols, q = drawn
    t, f = Ring(symbols, q=q).reduced(), linear_morphism(coefficients)
    c = algebra.Word([a % q for a in coefficients], q=q)
    expected = tuple(f(t).reduced())
    assert value_of(image_under_word, q, t=t, c=c) == value_of(f, q, t=t) == expected
    if len(symbols) >= f.degree:
        u = algebra.Word(symbols, q=q)
        assert value_of(f, q, u=u) == tuple(f(u))


@pytest.mark.parametrize("q", [3, 4, 5, 6, 9])
def test_the_proved_kind_is_the_one_that_is_given(q):
    for c, kind in product(polynomials(q), KINDS):
        if c == c[::-1]:
            assert linear_morphism(c).lifted_kind(kind, q=q) == kind
        elif c == tuple(-a % q for a in c[::-1]):
            proved = value_of(lambda kind=kind: swapped(Kind.of(kind)), q)
            assert linear_morphism(c).lifted_kind(kind, q=q) == KINDS[proved]


@pytest.mark.slow(keep=1)
@pytest.mark.parametrize("id", IDS)
def test_higher_degrees_are_tested_over_odd_and_composite_alphabets(id):
    statement(id).tests.forget()
    cases = [case for case in statement(id).tests.listing(1)[0] if len(case["c"]) > 2]
    sizes = Counter(case["q"] for case in cases)
    assert all(sizes[q] >= 10 for q in (2, 3, 4, 5, 6)) and sizes[9] + sizes[15] >= 10
    assert {len(case["c"]) - 1 for case in cases} == {2, 3, 4, 5}
    assert id == "polynomial-lifts" or {case["kind"] for case in cases} == set(KINDS)


@pytest.mark.slow(keep=1)
@pytest.mark.parametrize("id", IDS)
def test_they_are_not_passed_off_as_the_papers(id):
    result = statement(id).check()
    for shown in (str(result), markdown_report([result]), latex_report([result])):
        assert "Beyond the paper" in shown


@pytest.mark.parametrize(
    "factors",
    [
        (Linear((1, 1, 1)),),
        (Linear((3,)),),
        (Linear((3, 2)), Factor(1, 1)),
        (Factor(-1, 3), Linear((1, 3))),
        (Linear((1, 3)), Factor(1, 1)),
    ],
)
@pytest.mark.parametrize("q", [2, 5])
def test_an_equation_is_solved_in_full_or_not_at_all(factors, q):
    f, image = algebra.Morphism(factors), (0, 1, 1)
    words = preimages(factors, image, q, False)
    rings = preimages(factors, image, q, True)
    if f.coefficients[-1] % q == 0:
        assert words == rings == ([], False)
        return
    everything = product(range(q), repeat=3 + f.degree)
    assert words == ([u for u in everything if tuple(f(algebra.Word(u, q=q))) == image], True)
    assert rings.are_all and len(set(rings.found)) == q**f.degree
    assert {least_period(tuple(f(Ring(t, q=q)))) for t in rings.found} == {image}


@pytest.mark.parametrize("c", [(2, 1), (1, 1, 2), (0, 1), (), (1, 0, 0, 1, 0, 0, 0, 1)])
def test_other_ends_and_too_many_lifts_give_no_solutions(c):
    assert preimages((Linear(c),), (0, 1, 1), 4, True) == ([], False)


def lifts(f, s, t, n, below="orientable", above="orientable"):
    return implies(valid(s, n=n, kind=below) & (f(t) == s), valid(t, n=n + f.degree, kind=above))


def start_fixes_more(f, u, v):
    same_start = (u.length >= 3) & (u[0] == v[0]) & (u[1] == v[1])
    return implies(same_start & (f(v) == f(u)), u[2] == v[2])


@theorem()
def three_ones(s: Periodic, t: Periodic, n: Order):
    return lifts(linear_morphism([1, 1, 1]), s, t, n)


@theorem()
def any_quadratic_palindrome(s: Periodic, t: Periodic, n: Order, a: Unit, b: Residue):
    return lifts(linear_morphism([a, b, a]), s, t, n)


@theorem()
def any_cubic_antipalindrome(s: Periodic, t: Periodic, n: Order, a: Unit, b: Residue):
    return lifts(linear_morphism([-a, -b, b, a]), s, t, n, above="negative")


@theorem()
def negative_literals(s: Periodic, t: Periodic, n: Order):
    return lifts(linear_morphism([-1, 3, -1]), s, t, n, "special", "special")


@theorem()
def twos_for_odd_q(q: Modulus, s: Periodic, t: Periodic, n: Order):
    return implies(q % 2 == 1, lifts(linear_morphism([2, 1, 2]), s, t, n))


@theorem()
def after_a_sum(s: Periodic, t: Periodic, n: Order):
    return lifts(linear_morphism([1, 0, -1]) @ A, s, t, n, above="negative")


@theorem()
def before_a_difference(s: Periodic, t: Periodic, n: Order, beta: Unit):
    return lifts(D_beta(beta) @ linear_morphism([1, 1, 1]), s, t, n, "negative")


@theorem()
def stated_of_the_image(t: Periodic, n: Order):
    return implies(valid(linear_morphism([1, -2, 1])(t), n=n), valid(t, n=n + 2))


@theorem()
def one_cycle_or_disjoint(s: Periodic, t: Periodic, u: Periodic, n: Order, a: Unit, b: Residue):
    f = linear_morphism([a, b, a])
    apart = is_shift(u, t) | disjoint(t, u, n=n + 2)
    return implies(valid(s, n=n) & (f(t) == s) & (f(u) == s), apart)


@theorem()
def one_cycle_or_disjoint_in_a_composition(s: Periodic, t: Periodic, u: Periodic, n: Order):
    f = linear_morphism([1, 1, -1]) @ A
    apart = is_shift(u, t) | disjoint(t, u, n=n + 3)
    return implies(valid(s, n=n, kind="window") & (f(t) == s) & (f(u) == s), apart)


@theorem()
def symmetric_words(u: Word, v: Word, a: Unit, b: Residue):
    return implies((linear_morphism([a, b, a])(u) == v) & is_symmetric(u), is_symmetric(v))


@theorem()
def a_start_fixes_a_word(u: Word, v: Word):
    return start_fixes_more(linear_morphism([2, 3, 1]), u, v)


@theorem(expected=False)
def no_symmetry(s: Periodic, t: Periodic, n: Order):
    return lifts(linear_morphism([1, 1, 2]), s, t, n)


@theorem(expected=False)
def a_start_fixes_a_word_with_no_unit(u: Word, v: Word):
    return start_fixes_more(linear_morphism([2, 1, 2]), u, v)


@theorem(expected=False)
def no_unit(s: Periodic, t: Periodic, n: Order):
    return lifts(linear_morphism([2, 0, 2]), s, t, n, "window", "window")


@theorem(expected=False)
def ends_that_may_be_no_units(u: Word, v: Word, a: Residue, b: Residue):
    return start_fixes_more(linear_morphism([a, b, a]), u, v)


@theorem(expected=False)
def an_antipalindrome_keeps_the_kind(s: Periodic, t: Periodic, n: Order):
    return lifts(linear_morphism([1, 0, -1]) @ A, s, t, n)


@pytest.mark.slow(keep=1)
@pytest.mark.parametrize("claim", statements_in(globals()), ids=lambda claim: claim.id)
def test_it_is_settled_and_well_tested(claim):
    result = claim.check()
    assert result.verdict == ("proved" if claim.expected else "refuted")
    assert not claim.expected or result.cases >= 100


def test_a_case_by_hand_needs_no_unit():
    @theorem(expected=False)
    def doubled(s: Periodic, t: Periodic, n: Order):
        return lifts(linear_morphism([2, 0, 2]), s, t, n)

    t = Ring("012012012015", q=6)
    assert not doubled.holds_for(s=linear_morphism([2, 0, 2])(t), t=t, n=2)


def test_identities_of_words_and_rings():
    f = linear_morphism([1, 0, -1])
    assert identity()(lambda u: (f(u), -(A @ D)(u))).check().verdict == "proved"
    assert identity()(lambda s: (f(s), (A @ D)(s))).check().verdict == "refuted"

    def commute(s, a, b):
        g = linear_morphism([a, b, 2])
        return (f @ g)(s), (g @ f)(s)

    assert identity()(commute).check().verdict == "proved"


def test_the_coefficients_are_printed():
    sentence = any_cubic_antipalindrome.lemma.sentence
    assert "linear_morphism([-a, -b, b, a])(t) = s" in sentence.in_words()
    assert "L_{[-a, -b, b, a]}(t) = s" in sentence.in_latex()
    assert "L_{[1, 0, -1]}(A(t))" in after_a_sum.lemma.sentence.in_latex()
    assert "L_{c}(t) = s" in statement("palindromic-lifts").lemma.sentence.in_latex()
