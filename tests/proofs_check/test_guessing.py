"""`guess_formula` finds the formulas that it should, and stays silent on the rest."""

import pickle
import random
from fractions import Fraction
from math import comb, factorial, gcd, isqrt

import numpy as np
import pandas as pd
import pytest
import sympy

from orientable.common.errors import InputError, LimitError, NotFoundError
from orientable.proofs_check.guessing import guess_formula

PRIMES = [p for p in range(2, 400) if all(p % d for d in range(2, p))]


def fibonacci(n):
    return sum(comb(n - 1 - j, j) for j in range(n))


def catalan(n):
    return comb(2 * n, n) // (n + 1)


def trinomial(n):
    return sum(comb(n, 2 * j) * comb(2 * j, j) for j in range(n // 2 + 1))


def necklaces(n):
    return sum(2 ** gcd(n, i) for i in range(n)) // n


def guessed(function, keys, **options):
    return guess_formula({k: function(k) for k in keys}, **options)


def is_found(values):
    try:
        guess_formula(values)
    except NotFoundError:
        return False
    return True


# Each has its keys, and the number of them that is enough.
CLOSED_FORMS = {
    "parity": (lambda q: q**2 * ((q - 1) // 2), range(2, 60), 11),
    "mod 3": (lambda q: q * (q // 3), range(2, 60), 12),
    "mod 4": (lambda q: q**2 * (q // 4), range(2, 60), 20),
    "mod 6": (lambda q: (q * q + 6) // 12, range(1, 60), 15),
    "odd keys": (lambda q: q * (q // 4), range(3, 99, 2), 9),
    "primes": (lambda q: q**2 * ((q - 1) // 2), PRIMES, 8),
    "primes mod 3": (lambda q: q * (q // 3), PRIMES, 12),
    "binomial": (lambda k: comb(k, 6), range(40), 10),
    "half power": (lambda n: 3 ** (n // 2), range(1, 40), 7),
    "two powers": (lambda n: (3**n - 3 ** ((n + 1) // 2)) // 2, range(1, 40), 9),
    "exponentials": (lambda n: 3**n - n * 2**n + (-1) ** n, range(40), 11),
    "first seen as a recurrence": (lambda n: comb(n + 6, 6) * 2**n, range(40), 7),
    "negative keys": (lambda n: Fraction(2) ** n + n, range(-20, 20), 9),
    "late keys": (lambda n: 3**n - n * 2**n, range(1000, 1030), 9),
    "far keys": (lambda n: 2 ** (n - 10**9) + 1, range(10**9, 10**9 + 30), 7),
    "huge coefficient": (lambda n: 10**5000 * n * n + 7, range(20), 6),
    "exceptions": (lambda n: {1: 9, 2: -4}.get(n, 2**n + n), range(1, 40), 13),
    "leading zeros": (lambda n: max(0, n - 9) ** 2, range(40), 15),
    "a class of zeros": (lambda n: 0 if n % 2 else n * n, range(1, 40), 12),
}
RECURRENCES = {
    "trinomial": (lambda n: (3**n - trinomial(n)) // 2, range(1, 50), 13),
    "central binomial": (lambda n: (4**n - comb(2 * n, n)) // 2, range(1, 50), 10),
    "Fibonacci": (fibonacci, range(50), 8),
    "odd Fibonacci": (fibonacci, range(1, 60, 2), 7),
    "Catalan": (catalan, range(50), 7),
    "factorial": (factorial, range(50), 7),
    "zeros first": (lambda n: factorial(n - 7) if n >= 7 else 0, range(50), 14),
    "zeros last": (lambda n: comb(10, n), range(50), 7),
    "zeros between": (lambda n: 0 if n % 2 else comb(n, n // 2), range(50), 17),
    "harmonic": (lambda n: sum(Fraction(1, i) for i in range(1, n + 1)), range(1, 50), 10),
}


@pytest.mark.parametrize("name", CLOSED_FORMS | RECURRENCES)
def test_few_values_predict_the_rest_and_more_change_nothing(name):
    function, keys, enough = (CLOSED_FORMS | RECURRENCES)[name]
    guess = guessed(function, keys[:enough])
    assert [guess(k) for k in keys] == [function(k) for k in keys]
    for more in (enough + 1, enough + 6, len(keys)):
        assert sympy.sympify(guessed(function, keys[:more])) == sympy.sympify(guess)


@pytest.mark.parametrize("name", CLOSED_FORMS)
def test_the_expression_has_the_values(name):
    function, keys, _ = CLOSED_FORMS[name]
    expression = sympy.sympify(guessed(function, keys, variable="q"))
    assert all(expression.subs("q", k) == function(k) for k in keys[-6:])


@pytest.mark.parametrize("name", RECURRENCES)
def test_the_equation_holds(name):
    function, keys, _ = RECURRENCES[name]
    equation = sympy.sympify(guessed(function, keys))
    for k in keys[8:12]:
        difference = (equation.lhs - equation.rhs).subs("k", k)
        assert difference.replace(sympy.Function("a"), lambda j: sympy.S(function(int(j)))) == 0


@pytest.mark.parametrize("seed", range(12))
def test_random_formulas_are_recovered(seed):
    rng = random.Random(seed)
    modulus, first = rng.choice([1, 2, 3]), rng.randrange(-5, 20)
    bases = rng.sample([1, 2, 3, -2, Fraction(1, 2)], 2)
    weights = [[rng.randint(1, 9) for _ in range(3)] for _ in range(modulus)]

    def function(k):
        u, v, w = weights[k % modulus]
        return (u * k + v) * Fraction(bases[0]) ** k + w * Fraction(bases[1]) ** (k // modulus)

    values = {k: function(k) for k in range(first, first + 40)}
    values[first + 1] += 1
    guess = guess_formula(values)
    assert guess.start == first + 2
    assert all(guess(k) == value for k, value in values.items())
    assert guess(101) == function(101) == sympy.sympify(guess).subs("k", 101)


@pytest.mark.parametrize(
    "function",
    [
        PRIMES.__getitem__,
        necklaces,
        isqrt,
        int.bit_count,
        lambda k: 2 ** (k * k),
        lambda k: 0,
        lambda k: int(k in (3, 17, 18)),
        lambda k: k**3 + (k == 60),
        lambda k: catalan(k) + (k == 45),
    ],
)
def test_no_formula(function):
    assert not is_found({k: function(k) for k in range(1, 61)})


@pytest.mark.parametrize("symbols", [range(10), [0, 1], [0] * 8 + [1, 2]])
def test_random_values_have_no_formula(symbols):
    rng = random.Random(0)
    for length in [*range(8, 30)] * 2:
        assert not is_found({k: rng.choice(symbols) for k in range(length)})


def test_spare_values_are_counted_strictly():
    assert not is_found({k: k**3 for k in range(1, 7)})
    assert guessed(lambda k: k**3, range(1, 8)).spare == 3
    assert guessed(lambda k: 0 if k % 2 else k * k, range(1, 21)).spare == 7
    # The even values confirm their polynomial, but nothing confirms one for the odd values.
    assert not is_found({k: k * k for k in range(0, 40, 2)} | {35: 4, 37: 11})


def test_exceptions_are_stated_and_returned_as_given():
    guess = guess_formula({0: 7} | {k: k * k for k in range(2, 10)}, variable="n")
    assert str(guess) == (
        "The guess is that a(n) = n**2 for n >= 2.\n"
        "It was fitted on 2 <= n <= 9, and 5 spare values confirmed it."
    )
    assert guess(0) == 7
    with pytest.raises(InputError, match="holds only from 2"):
        guess(1)


def test_a_gap_in_the_keys_is_filled_and_checked():
    values = {k: fibonacci(k) for k in [*range(15), 40]}
    assert guess_formula(values)(20) == fibonacci(20)
    assert not is_found(values | {40: 1})


def test_where_a_guess_says_nothing():
    with pytest.raises(InputError, match="no value for even k"):
        guessed(lambda q: q * q * ((q - 1) // 2), PRIMES[:12])(10)
    with pytest.raises(InputError, match="no value for even k"):
        guessed(fibonacci, range(1, 30, 2))(10)
    with pytest.raises(InputError, match="value at 50: the coefficient of that value vanishes"):
        guessed(lambda k: Fraction(1, 50 - k), range(20))(60)
    late = guessed(factorial, range(5, 15))
    assert late(0) == 1
    with pytest.raises(InputError, match="vanishes"):
        late(-1)
    with pytest.raises(InputError, match="k must be an integer"):
        late(2.0)
    with pytest.raises(LimitError, match="10,000 steps"):
        late(10**9)
    with pytest.raises(LimitError, match="bits"):
        guessed(lambda k: 3**k, range(9))(10**12)
    assert guessed(lambda k: k * k, range(9))(10**30) == 10**60


def test_every_display_says_that_it_is_a_guess():
    guess = guessed(catalan, range(9), variable="n")
    assert "(n + 1)*a(n) = 2*(2*n - 1)*a(n - 1) for n >= 1, with a(0) = 1" in str(guess)
    assert all("guess" in text for text in (str(guess), repr(guess), guess._repr_markdown_()))
    assert sympy.latex(guess) == sympy.latex(sympy.sympify(guess))
    assert str(pickle.loads(pickle.dumps(guess))) == str(guess)
    assert "guess" in guessed(lambda k: 10**5000 + k, range(9))._repr_markdown_()


@pytest.mark.parametrize("convert", [np.int64, np.uint8, sympy.Integer])
def test_foreign_integers(convert):
    values = {convert(k): convert(2**k) for k in range(8)}
    assert guess_formula(values)(convert(100)) == 2**100


def test_series_and_sympy_fractions():
    assert guess_formula(pd.Series({k: k * k for k in range(9, 0, -1)}))(20) == 400
    assert guessed(lambda k: sympy.Rational(k, 3), range(9))(20) == Fraction(20, 3)


@pytest.mark.parametrize(
    ("values", "message"),
    [
        ([1, 2, 3], "must be a mapping"),
        ({}, "no values"),
        ({1: 2.0}, "value at 1 must be exact"),
        ({1: None}, "value at 1 must be exact"),
        ({1.0: 2}, "each key must be an integer"),
        ({(3, 4): 2}, "each key must be an integer"),
        (pd.Series([1, 2], index=[5, 5]), "given twice"),
        (dict.fromkeys(range(501), 1), "limit of 500"),
        ({1: 10**10_000}, "10,000 digits"),
        ({10**19: 1}, "limit of 10"),
    ],
)
def test_bad_values(values, message):
    with pytest.raises(InputError, match=message):
        guess_formula(values)


def test_bad_variable():
    with pytest.raises(InputError, match="variable must be a name"):
        guessed(abs, range(9), variable="2 x")
