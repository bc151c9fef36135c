import galois
import numpy as np
import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st

import naive
from orientable import HypothesisError, InputError, Ring, Word, algebra
from orientable.algebra import A, D, D_beta
from support import symbol_lists, units

PRIMES = st.sampled_from([2, 3, 5, 7])
RULES = st.lists(st.just((1, 1)) | st.tuples(st.just(-1), st.integers(-9, 9)), max_size=3)


def compose(rules):
    f = D**0
    for sign, beta in rules:
        f = (A if sign > 0 else D_beta(beta)) @ f
    return f


def apply(rules, s, q, acyclic):
    for sign, beta in rules:
        s = naive.image(s, q, sign, beta, acyclic)
    return s


@given(symbol_lists(min_size=4, max_size=7), RULES, st.booleans())
def test_every_form_agrees_with_the_definition(case, rules, cyclic):
    s, q = case
    f, m, expected = compose(rules), len(s), apply(rules, s, q, not cyclic)
    assert eval(repr(f)) == f
    assert list(f((Ring if cyclic else Word)(s, q=q))) == expected
    assert [x % q for x in f.matrix(n=m, cyclic=cyclic) * sympy.Matrix(s)] == expected
    if cyclic:
        product = f.multiply(algebra.as_polynomial(Ring(s, q=q)), m, q=q)
        assert product == algebra.as_polynomial(Ring(expected, q=q))
    else:
        xs = sympy.symbols(f"x:{m}")
        assert [x.subs(zip(xs, s, strict=True)) % q for x in f.symbolic(xs)] == expected
    if sympy.isprime(q):
        matrix = f.field_matrix(q=q, n=m, cyclic=cyclic)
        assert (matrix * type(matrix)(s)).sum(axis=1).tolist() == expected


def test_symbolic_beta():
    beta = sympy.Symbol("beta")
    assert D_beta(beta).matrix(n=3) == sympy.Matrix([[-beta, beta, 0], [0, -beta, beta]])
    with pytest.raises(InputError, match="symbolic beta"):
        D_beta(beta)(Word("01", q=3))


@pytest.mark.parametrize("q", [2, 3, 5])
@pytest.mark.parametrize("rules", [[(-1, 1)], [(1, 1)], [(1, 1), (-1, 2)]])
@pytest.mark.parametrize(("n", "cyclic"), [(3, True), (4, True), (4, False)])
def test_kernel_and_rank(q, rules, n, cyclic):
    zeros = [w for w in naive.words(q, n) if not any(apply(rules, w, q, not cyclic))]
    kernel = compose(rules).kernel(q=q, n=n, cyclic=cyclic)
    assert q ** len(kernel) == len(zeros) == q ** (n - compose(rules).rank(q=q, n=n, cyclic=cyclic))
    assert all(tuple(row.tolist()) in zeros for row in kernel)


def test_galois_is_refused_for_composite_q():
    with pytest.raises(InputError, match="must be prime"):
        D.kernel(q=4, n=3)


@given(symbol_lists(PRIMES, max_size=8), st.sampled_from([D, A, D**2, A @ D]))
def test_minimal_polynomial(case, f):
    s, q = case
    ring = Ring(s, q=q)
    polynomial = algebra.minimal_polynomial(ring)
    taps = polynomial.coeffs.tolist()[::-1]
    assert all(np.dot(taps, w) % q == 0 for w in naive.windows(s, len(taps)))
    circulant = galois.GF(q)(naive.rotations(s))
    assert algebra.linear_complexity(ring) == np.linalg.matrix_rank(circulant)
    assert f.lift_period(ring) == max(map(len, f.lifts(ring)))


@given(symbol_lists(max_size=8), st.data(), st.sampled_from([1, -1]))
def test_lifts_and_their_prediction(case, data, sign):
    s, q = case
    beta = 1 if sign > 0 else data.draw(units(q))
    f, ring = compose([(sign, beta)]), Ring(s, q=q)
    lifts, expected = f.lifts(ring), naive.lifts(s, q, sign, beta)
    assert sorted(map(tuple, lifts.preimages())) == sorted(expected)
    assert len(lifts) == len({min(naive.rotations(t)) for t in expected})
    assert lifts.structure == f.predict(ring)
    for cycle in lifts:
        c = cycle[0] - lifts[0][0]
        moved = lifts[0].translate(c) if sign < 0 else lifts[0].alternating_translate(c)
        assert moved.reduced() == cycle


@pytest.mark.parametrize(
    ("ring", "case"),
    [("012", "i"), ("013", "ii"), ("023", "iii"), ("0123", "iv")],
)
def test_each_case_of_the_inverse_of_a(ring, case):
    ring = Ring(ring, q=3 if case == "i" else 4)
    assert A.predict(ring).theorem == f"6.13({case})"
    assert A.predict(ring) == A.lifts(ring).structure


@given(symbol_lists(st.sampled_from([4, 6]), max_size=2), RULES.filter(lambda r: len(r) < 3))
def test_preimages_for_any_beta(case, rules):
    s, q = case
    expected = [
        w for w in naive.words(q, len(s) + len(rules)) if apply(rules, list(w), q, True) == s
    ]
    assert sorted(map(tuple, compose(rules).preimages(Word(s, q=q)))) == expected


def test_lifts_when_beta_is_no_unit():
    none = D_beta(2).lifts(Ring("1", q=4))
    assert (list(none), none.complete) == ([], True)
    some = D_beta(2).lifts(Ring("02", q=4))
    expected = [
        w
        for w in naive.words(4, 8)
        if naive.image(w, 4, -1, 2) == [0, 2] * 4 and naive.least_period(naive.image(w, 4, -1)) == 2
    ]
    assert sorted(tuple(t.stretch(0, 8)) for t in some.preimages()) == expected
    assert not some.complete
    with pytest.raises(HypothesisError, match="unit"):
        D_beta(2).predict(Ring("02", q=4))
