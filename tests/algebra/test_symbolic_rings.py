"""Substituting and computing commute: each symbolic result is the concrete one, for every q."""

import pickle
from math import gcd

import numpy as np
import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st
from sympy.abc import a, b, beta, c, k, x, y

import naive
from orientable import HypothesisError, InputError, LimitError, Ring, Word
from orientable.algebra import (
    A,
    D,
    D_beta,
    alternating_weight,
    as_polynomial,
    linear_morphism,
    symbolic_ring,
    weight,
    weight_mod_q,
)
from support import ALPHABETS, units

SYMBOLS = st.sampled_from([a, b, c, 0, 1, -2, a + b, 2 * a - c, a * b, b**2 + 1])
RINGS = st.lists(SYMBOLS, min_size=1, max_size=5).map(symbolic_ring)
VALUES = st.fixed_dictionaries(dict.fromkeys([a, b, c, x, y], st.integers(-20, 20)))
EVEN, Q = sympy.Symbol("e", even=True), sympy.Symbol("q")
COEFFICIENTS = st.lists(st.integers(-4, 4), min_size=1, max_size=4)


def number(expression, values, q):
    return int(sympy.sympify(expression).subs(values)) % q


@given(RINGS, VALUES, ALPHABETS)
def test_substitution_evaluates_each_symbol(s, values, q):
    assert s.subs(values, q=q) == Ring([number(symbol, values, q) for symbol in s], q=q)


@pytest.mark.slow
@given(RINGS, RINGS, SYMBOLS, st.integers(-7, 7), VALUES, ALPHABETS)
def test_the_symmetries_and_sums_commute_with_substitution(s, t, by, shift, values, q):
    def concrete(ring):
        return ring.subs(values, q=q)

    ours, theirs, value = concrete(s), concrete(t), number(by, values, q)
    assert concrete(s.reverse()) == ours.reverse()
    assert concrete(-s) == concrete(s.negative()) == -ours
    assert concrete(s.shift(shift)) == ours.shift(shift)
    assert concrete(s.translate(by)) == concrete(by + s) == ours.translate(value)
    assert concrete(by * s) == value * ours
    assert concrete(by - s) == value - ours
    assert concrete(s + t) == concrete(ours + t) == ours + theirs
    assert concrete(s - t) == concrete(ours - t) == ours - theirs
    alternated = concrete(s.alternating_translate(by))
    assert alternated.reduced() == ours.alternating_translate(value).reduced()


@given(RINGS, VALUES, ALPHABETS)
def test_the_weights_commute_with_substitution(s, values, q):
    ours = s.subs(values, q=q)
    assert number(weight(s), values, q) == number(weight_mod_q(s), values, q) == sum(ours) % q
    assert number(alternating_weight(s), values, q) == alternating_weight(ours)


@given(RINGS, COEFFICIENTS, VALUES, ALPHABETS)
def test_morphisms_commute_with_substitution(s, coefficients, values, q):
    ours = list(s.subs(values, q=q))
    image = linear_morphism(coefficients)(s).subs(values, q=q)
    assert list(image) == naive.linear_image(ours, q, coefficients)
    with_unknowns = (D_beta(x) @ A)(s).subs(values, q=q)
    assert list(with_unknowns) == naive.image(naive.image(ours, q, 1), q, -1, values[x])


def naive_lift(s, q, coefficients, start, length):
    t = list(start)
    for i in range(length - len(start)):
        images = [naive.linear_image([*t[i:], z], q, coefficients, True) for z in range(q)]
        t.append(images.index([s[i % len(s)]]))
    return t


@pytest.mark.slow
@settings(max_examples=150)
@given(RINGS, st.integers(0, 7), VALUES, ALPHABETS, st.data())
def test_lifts_and_their_closing_commute_with_substitution(s, turns, values, q, data):
    earlier = data.draw(st.lists(st.integers(-3, 3), min_size=1, max_size=3))
    coefficients, d = [*earlier, data.draw(units(q))], len(earlier)
    f, start, length = linear_morphism(coefficients), [x, y, x + 1][:d], turns * len(s) + d
    first = [number(symbol, values, q) for symbol in start]
    t = naive_lift(list(s.subs(values, q=q)), q, coefficients, first, length)
    lift = f.symbolic_lift(s, start, length=length)
    assert list(symbolic_ring(lift).subs(values, q=q)) == t
    gap = symbolic_ring(f.closing_condition(s, start, turns=turns)).subs(values, q=q)
    assert list(gap) == [(u - v) % q for u, v in zip(t[-d:], first, strict=True)]


@pytest.mark.slow
@given(RINGS, st.integers(1, 2), st.integers(0, 13), VALUES, ALPHABETS, st.data())
def test_the_number_of_turns_may_be_unknown(s, power, turns, values, q, data):
    unit, start = data.draw(units(q)), [x, y][:power]
    gap = (D_beta(beta) ** power).closing_condition(s, start, turns=k)
    coefficients = list((D_beta(unit) ** power).coefficients)
    first = [values[symbol] % q for symbol in start]
    t = naive_lift(list(s.subs(values, q=q)), q, coefficients, first, turns * len(s) + power)
    found = symbolic_ring(gap).subs(values | {beta: unit, k: turns}, q=q)
    assert list(found) == [(u - v) % q for u, v in zip(t[-power:], first, strict=True)]


@pytest.mark.parametrize("q", [5, 6, 8])
def test_the_closing_condition_gives_the_period_of_the_lifts(q):
    (gap,) = D.closing_condition(symbolic_ring([a, 1, 0]), [x], turns=k)
    assert gap == (k * (a + 1)).expand()
    for value in range(q):
        closes = [turns for turns in range(1, q + 1) if number(gap, {a: value, k: turns}, q) == 0]
        assert 3 * closes[0] == len(D.lifts(Ring([value, 1, 0], q=q))[0])
        assert closes[0] == q // gcd(value + 1, q)


def test_many_turns_cost_nothing_where_there_is_a_formula():
    s = symbolic_ring([a, b])
    assert A.closing_condition(s, [x], turns=10**30) == (10**30 * (b - a),)
    assert linear_morphism([3]).closing_condition(s, [], turns=k) == ()
    with pytest.raises(LimitError, match="turns times the period"):
        linear_morphism([1, 1, 1]).closing_condition(s, [x, y], turns=10**6)


def test_it_is_a_value_that_prints_and_renders():
    s = symbolic_ring([a * (b + 1), beta, np.int64(0)])
    assert s == eval(repr(s)) == pickle.loads(pickle.dumps(s))
    assert len({s, symbolic_ring([a * b + a, beta, 0])}) == 1
    assert s._repr_latex_() == r"$\left[a b + a,\ \beta,\ 0\right]$"
    assert f"${sympy.latex(s)}$" == s._repr_latex_()
    assert (s[4], s[1:], s.period, np.int64(2) * s) == (beta, (beta, 0), 3, s + s)


def test_unknowns_may_be_named_or_indexed():
    t = sympy.IndexedBase("t")
    s = symbolic_ring([t[0] - t[1], a])
    assert s.subs({t[0]: 1, t[1]: 3, "a": 9}, q=7) == Ring("52", q=7)
    f, other_a = sympy.Function("f"), sympy.Symbol("a", integer=True)
    s = symbolic_ring([a, other_a, f(0), Q - 1])
    assert s.subs({a: 1, other_a: 2, f(0): 3}, q=5) == Ring("1234", q=5)
    assert s.subs({a: other_a, other_a: a, "q": b}) == symbolic_ring([other_a, a, f(0), b - 1])


def test_beta_may_be_a_sum():
    f, s = D_beta(a + 1), symbolic_ring([c, -c])
    assert f.closing_condition([b], [x], turns=k) == (b * k / (a + 1),)
    assert f.closing_condition(s, [x]) == (0,)
    assert f(symbolic_ring(f.symbolic_lift(s, [x], length=2))) == s


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: symbolic_ring([]), "at least one symbol"),
        (lambda: symbolic_ring("abc"), "must be a list"),
        (lambda: symbolic_ring({a, b}), "must be a list"),
        (lambda: symbolic_ring([a, "b"]), "item 1 .* not 'b'"),
        (lambda: symbolic_ring([0.5 * a]), "exact SymPy expression"),
        (lambda: symbolic_ring([a, b, c]).subs({b: 1}, q=3), "no value is given for a"),
        (lambda: symbolic_ring([a]).subs({a: 0.5}, q=3), "the value of a must be an integer"),
        (lambda: symbolic_ring([a / b]).subs({a: 2, b: 2}, q=4), "divides by 2, which is no unit"),
        (lambda: symbolic_ring([a / b]).subs({a: 2, b: 0}, q=5), "divides by 0"),
        (lambda: symbolic_ring([sympy.sqrt(a)]).subs({a: 2}, q=5), "is no integer"),
        (lambda: symbolic_ring([EVEN]).subs({EVEN: 1}, q=5), "contradicts the assumptions"),
        (lambda: symbolic_ring([Q]).subs({Q: 7}, q=5), "the value 7, but q = 5"),
        (lambda: D_beta(2).closing_condition(Ring("2", q=4), [0]), "must be a unit, but it is 2"),
        (lambda: as_polynomial(symbolic_ring([x, y])), "no symbol may depend on x"),
        (lambda: symbolic_ring([a]).shift(k), "by must be an integer"),
        (lambda: symbolic_ring([a]) + Word("1", q=2), "is a Word"),
        (lambda: D.symbolic_lift([a], [x, y]), "fixed by 1 symbol, but start has 2"),
        (lambda: D.symbolic_lift([a], x), "start must be a list"),
        (lambda: D.lifts(symbolic_ring([a])), "symbolic_lift"),
        (lambda: D.closing_condition([a], [x], turns=-1), "turns must be at least 0"),
        (lambda: A.closing_condition([a], [x], turns=k), "turns must be an integer here"),
    ],
)
def test_bad_input_is_named(call, message):
    with pytest.raises(InputError, match=message):
        call()


def test_a_last_coefficient_of_zero_fixes_no_lift():
    with pytest.raises(HypothesisError, match="it is 0"):
        linear_morphism([1, 0]).symbolic_lift([a], [x])


@pytest.mark.parametrize("assumptions", [{}, {"integer": True}])
def test_a_remainder_inside_a_remainder(assumptions):
    n, m, j = sympy.symbols("n m j", **assumptions)
    inside = symbolic_ring([sympy.Mod(m, 64)]).subs({m: 8 * sympy.Mod(n, 4)})
    scaled = symbolic_ring([sympy.Mod(m * j, 64)]).subs({j: sympy.Mod(n, 4)}).subs({m: 8})
    for value in range(-4, 9):
        expected = Ring([8 * (value % 4) % 64], q=100)
        assert inside.subs({n: value}, q=100) == scaled.subs({n: value}, q=100) == expected


@pytest.mark.parametrize(("q", "coefficients"), [(6, [-1, 1]), (9, [1, 1]), (10, [2, -1, 3])])
def test_the_closing_condition_of_a_long_period(q, coefficients):
    unknowns, d = sympy.symbols("s:101"), len(coefficients) - 1
    s, start = np.random.default_rng(q).integers(q, size=101).tolist(), [4, 1][:d]
    gap = linear_morphism(coefficients).closing_condition(unknowns, start, turns=3)
    t = naive_lift(s, q, coefficients, start, 303 + d)
    found = symbolic_ring(gap).subs(dict(zip(unknowns, s, strict=True)), q=q)
    assert list(found) == [(u - v) % q for u, v in zip(t[-d:], start, strict=True)]
