"""Claims on sums, words, counts and sets that need no hints, each beside a false neighbour."""

import pytest

from orientable.algebra import D
from orientable.proofs_check import descent, lemmas, theorem
from orientable.proofs_check.logic import (
    Integer,
    Modulus,
    Order,
    Periodic,
    Residue,
    Word,
    balanced,
    concatenate,
    connected,
    count,
    exists,
    forall,
    implies,
    integer_weight,
    is_necklace,
    is_symmetric,
    mirror_free,
    occurs,
    period,
    pseudoweight,
    total,
    valid,
    weight,
    word,
)

pytestmark = pytest.mark.slow


def light(u):
    return pseudoweight(u) < u.length * u.q / 2


def rises(u):
    d = (u[-1] - u[0]) % u.q
    return (d >= 1) & (d <= (u.q - 1) // 2)


def on_words(claim):
    def function(q: Modulus, u: Word, v: Word, k: Integer):
        return claim(q, u, v, k)

    return function


def on_orders(claim):
    def function(q: Modulus, n: Order):
        return claim(q, n)

    return function


def on_sequences(claim):
    def function(q: Modulus, s: Periodic, n: Order):
        return claim(q, s, n)

    return function


PAIRS = []


def pair(function):
    """Note a function that gives a true claim for slip = 0, and a false one for slip = 1."""
    PAIRS.append(function)


@pair
def sums_split(slip):
    def claim(q, u, v, k):
        return integer_weight(concatenate(u, slip, v)) == integer_weight(u) + integer_weight(v)

    return on_words(claim)


@pair
def sums_rotate_and_reverse(slip):
    return on_words(
        lambda q, u, v, k: pseudoweight(u.rotate(k)[slip:]) == pseudoweight(u.reverse())
    )


@pair
def sums_add(slip):
    def claim(q, u, v, k):
        return pseudoweight(u) + pseudoweight(-u.reverse()) == u.length * (q - slip)

    return on_words(claim)


@pair
def sums_respect_inequalities(slip):
    def claim(q, u, v, k):
        is_low = exists(lambda i: Integer.of(u[i]) < k - slip, below=u.length)
        return implies(integer_weight(u) < k * u.length, is_low)

    return on_words(claim)


@pair
def sums_telescope(slip):
    return on_orders(lambda q, n: total(lambda i: i, below=n + slip) == n * (n - 1) / 2)


@pair
def a_period_may_start_anywhere(slip):
    return on_sequences(lambda q, s, n: integer_weight(s.shift(n)) == integer_weight(s) + slip)


@pair
def the_two_weights_agree(slip):
    return on_sequences(lambda q, s, n: Residue.of(integer_weight(s) * (1 + slip)) == weight(s))


@pair
def a_common_prefix_keeps_the_order(slip):
    def claim(q, u, v, k):
        later = concatenate(u, v[slip:])
        return (later < concatenate(u, v.reverse())) == (v < v.reverse())

    return on_words(claim)


@pair
def each_word_has_a_necklace(slip):
    def claim(q, u, v, k):
        has_one = exists(lambda j: is_necklace(u.rotate(j)), below=u.length - slip)
        return implies(u.length >= 1, has_one)

    return on_words(claim)


@pair
def a_symmetric_necklace_is_two_palindromes(slip):
    def claim(q, u, v, k):
        is_turned = exists(lambda j: u.rotate(j) == u.reverse(), below=u.length)
        splits = exists(lambda j: is_symmetric(u[:j]) & is_symmetric(u[j + slip :]), below=u.length)
        return implies(u.length >= 1, is_turned == splits)

    return on_words(claim)


@pair
def counting_by_an_involution(slip):
    def claim(q, n):
        middle = count(lambda u: pseudoweight(u) == n * q / 2, length=n)
        return 2 * count(light, length=n) + (1 + slip) * middle == q**n

    return on_orders(claim)


@pair
def counting_by_the_last_symbol(slip):
    def claim(q, n):
        return implies(n >= 2, count(rises, length=n) == q ** (n - 1) * ((q - 1 + slip) // 2))

    return on_orders(claim)


@pair
def counting_by_the_first_half(slip):
    return on_orders(lambda q, n: count(is_symmetric, length=n) == q ** ((n + 1 - slip) // 2))


@pair
def counting_negasymmetric_words(slip):
    def claim(q, n):
        size = count(lambda u: u == -u.reverse(), length=n)
        return implies(q % 2 == 1 - slip, size == q ** (n // 2))

    return on_orders(claim)


@pair
def counting_lifts(slip):
    def claim(q, n):
        return count(lambda u: light(D(u)), length=n + 1) == (q - slip) * count(light, length=n)

    return on_orders(claim)


@pair
def closure_gives_balance(slip):
    return on_orders(lambda q, n: balanced(lambda u: integer_weight(u[slip:]) < q, n=n))


@pair
def balance_without_closure(slip):
    return on_orders(lambda q, n: balanced(lambda u: rises(u) & (u[0] >= slip), n=n))


@pair
def connection(slip):
    return on_orders(lambda q, n: implies(q >= 3, connected(rises if slip else light, n=n)))


@pair
def freedom_from_mirrors(slip):
    return on_orders(lambda q, n: mirror_free(light, n=n, kind=["negative", "orientable"][slip]))


@pair
def a_set_has_a_circuit(slip):
    def claim(q, n):
        def is_circuit(s):
            has_the_windows = forall(lambda u: occurs(u, s) == light(u), length=n)
            return has_the_windows & (period(s) == count(light, length=n))

        return implies(q >= 3 - slip, exists(is_circuit, over=Periodic))

    return on_orders(claim)


@pytest.mark.parametrize("claim", PAIRS, ids=lambda claim: claim.__name__)
def test_the_claim_is_proved_and_its_neighbour_is_refuted(claim):
    assert [theorem()(claim(slip)).check().verdict for slip in (0, 1)] == ["proved", "refuted"]


@pytest.mark.parametrize("of_the_window", [False, True])
@pytest.mark.parametrize("is_doubled", [False, True])
def test_the_wording_does_not_matter(of_the_window, is_doubled):
    def claim(q, s, n):
        def rises_at(i):
            window = s.window(i, n=n)
            d = (window[-1] - window[0] if of_the_window else s[i + n - 1] - s[i]) % q
            return (d >= 1) & (2 * d < q if is_doubled else d <= (q - 1) // 2)

        return implies(valid(s, n=n, kind="window") & forall(rises_at), valid(s, n=n))

    assert theorem()(on_sequences(claim)).check().verdict == "proved"


def test_a_set_that_first_falls_apart_at_a_high_order_is_refuted():
    def test(u):
        return (integer_weight(u) <= 1) | (integer_weight(u) >= 11)

    result = theorem()(on_orders(lambda q, n: implies(q == 2, connected(test, n=n)))).check()
    assert result.verdict == "refuted" and "n=11" in result.case


@pytest.mark.parametrize(("sign", "verdict"), [(1, "proved"), (-1, "holds")])
def test_a_descent_must_descend(sign, verdict):
    def test(u):
        return forall(lambda i: u[i] != 0, below=u.length) & (integer_weight(u) < u.length + 5)

    claim = theorem()(on_orders(lambda q, n: connected(test, n=n)))

    @claim.prove
    def _(p, n):
        ones = word(lambda i: 1, length=n)
        p.use(descent(test, lambda u: sign * integer_weight(u), n=n, to=ones))

    assert claim.check().verdict == verdict


def test_eulers_theorem_is_for_any_set():
    (euler,) = lemmas("eulers_theorem")
    result = euler.check()
    assert result.verdict == "proved" and "set of words S" in result.formula
