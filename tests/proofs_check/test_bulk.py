"""Listing and counting the words that pass a formula, against plain Python on tuples."""

from fractions import Fraction
from itertools import pairwise, product
from math import comb, gcd

import pytest
from hypothesis import given
from hypothesis import strategies as st

import naive
from orientable import InputError, LimitError, Mirror, algebra
from orientable.algebra import D, WordSet
from orientable.proofs_check import count_words, logic, theorem, words_where
from orientable.proofs_check.bulk import passing_words, word_formulas
from orientable.proofs_check.logic import (
    Integer,
    Modulus,
    Order,
    Residue,
    Word,
    balanced,
    concatenate,
    connected,
    count,
    exists,
    forall,
    if_else,
    implies,
    integer_weight,
    inverse,
    is_necklace,
    is_prime,
    is_symmetric,
    is_unit,
    iterate,
    mirror_free,
    occurs,
    period,
    pseudoweight,
    ring,
    total,
    valid,
    weight,
)

value = Integer.of


def light(u):
    return pseudoweight(u) < u.length * u.q / 2


def light_with_no_zero(u):
    has_no_zero = forall(lambda i: u[i] != 0, below=u.length)
    return has_no_zero & (integer_weight(u) < u.length * u.q / 2)


def rising(u):
    rise = (u[-1] - u[0]) % u.q
    return (rise >= 1) & (rise <= (u.q - 1) // 2)


def before_its_reverse(u):
    def is_first(k):
        return forall(lambda j: u.rotate(k) < u.reverse().rotate(j), below=u.length)

    return exists(is_first, below=u.length)


FOUR_SETS = {
    light: (lambda u, q: naive.pseudoweight(u, q) < Fraction(len(u) * q, 2), "negative"),
    light_with_no_zero: (lambda u, q: all(u) and 2 * sum(u) < len(u) * q, "negative"),
    rising: (lambda u, q: 1 <= (u[-1] - u[0]) % q <= (q - 1) // 2, "orientable"),
    before_its_reverse: (lambda u, q: naive.necklace(u) < naive.necklace(u[::-1]), "orientable"),
}


def cyclic(u):
    return ring(lambda i: u[i], length=u.length)


def least(u):
    return u[: naive.least_period(u)]


def horner(u):
    return sum(a * 7 ** (30 * i) for i, a in enumerate(u))


OTHERS = [
    (is_necklace, lambda u, q: u == naive.necklace(u)),
    (is_symmetric, lambda u, q: u == u[::-1]),
    (lambda u: u == -u.reverse(), lambda u, q: u == tuple(-a % q for a in u[::-1])),
    (lambda u: u[1:] <= u, lambda u, q: u[1:] <= u),
    (lambda u: u[:-1] < u.rotate(-1), lambda u, q: u[:-1] < u[-1:] + u[:-1]),
    (lambda u: u.rotate(u[0])[0] == 1, lambda u, q: u[u[0] % len(u)] == 1),
    (lambda u: is_symmetric(u[: u[0]]), lambda u, q: u[: u[0]] == u[: u[0]][::-1]),
    (lambda u: concatenate(u, 1) > concatenate(u[-1], u), lambda u, q: (*u, 1) > (u[-1], *u)),
    (
        lambda u: integer_weight(D(u)) % 3 == 1,
        lambda u, q: sum((b - a) % q for a, b in pairwise(u)) % 3 == 1,
    ),
    (
        lambda u: count(lambda i: u[i] != u[(i + 1) % u.length], below=u.length) == 2,
        lambda u, q: sum(a != b for a, b in naive.windows(u, 2)) == 2,
    ),
    (
        lambda u: forall(lambda i: implies((i >= 1) & (i < u.length), u[i - 1] <= u[i])),
        lambda u, q: list(u) == sorted(u),
    ),
    (
        lambda u: forall(lambda i, j: (i == j) | (u[i] != u[j]), below=u.length),
        lambda u, q: len(set(u)) == len(u),
    ),
    (
        lambda u: forall(lambda a: exists(lambda i: u[i] == a, below=u.length), over=Residue),
        lambda u, q: len(set(u)) == q,
    ),
    (
        lambda u: exists(lambda v: u == v + v, length=u.length),
        lambda u, q: all(q % 2 or a % 2 == 0 for a in u),
    ),
    (
        lambda u: exists(lambda k: u.rotate(k) == u.reverse()),
        lambda u, q: u[::-1] in naive.rotations(u),
    ),
    (
        lambda u: total(lambda i: (-1) ** i * value(u[i]) / 3, below=u.length) >= -0.5,
        lambda u, q: 2 * (sum(u[::2]) - sum(u[1::2])) >= -3,
    ),
    (
        lambda u: total(lambda i: if_else(u[i] == 0, u.q / 2, u[i]), below=u.length) * 2 == 5,
        lambda u, q: 2 * naive.pseudoweight(u, q) == 5,
    ),
    (
        lambda u: total(lambda i: 7 ** (30 * i) * value(u[i]), below=u.length) % 11 < 4,
        lambda u, q: horner(u) % 11 < 4,
    ),
    (lambda u: total(lambda i: i, below=u[0]) > u[-1], lambda u, q: comb(u[0], 2) > u[-1]),
    (
        lambda u: (100 * value(u[0]) - 90) // (2 * value(u[-1]) - 3) % 7 == 3,
        lambda u, q: (100 * u[0] - 90) // (2 * u[-1] - 3) % 7 == 3,
    ),
    (
        lambda u: (u[0] != 0) & (integer_weight(u) % u[0] == 0),
        lambda u, q: u[0] != 0 and sum(u) % u[0] == 0,
    ),
    (
        lambda u: (value(u[0]) - 3) ** (9 * value(u[-1])) > integer_weight(u) ** 2,
        lambda u, q: (u[0] - 3) ** (9 * u[-1]) > sum(u) ** 2,
    ),
    (lambda u: logic.gcd(integer_weight(u), u.q) == 1, lambda u, q: gcd(sum(u), q) == 1),
    (lambda u: is_prime(integer_weight(u)), lambda u, q: sum(u) in (2, 3, 5, 7, 11, 13, 17, 19)),
    (lambda u: is_unit(u[0]) & (inverse(u[0]) == u[-1]), lambda u, q: u[0] * u[-1] % q == 1),
    (
        lambda u: iterate(lambda a: a * a + u[0], u[-1], 2) == 1,
        lambda u, q: ((u[-1] ** 2 + u[0]) ** 2 + u[0]) % q == 1,
    ),
    (lambda u: abs(value(u[0]) - value(u[-1])) < 2, lambda u, q: abs(u[0] - u[-1]) < 2),
    (lambda u: period(cyclic(u)) == u.length, lambda u, q: least(u) == u),
    (lambda u: weight(cyclic(u)) == 1, lambda u, q: sum(least(u)) % q == 1),
    (lambda u: valid(cyclic(u), n=2), lambda u, q: naive.valid(least(u), q, 2)),
    (lambda u: occurs(u, ring([0, 1, 1])), lambda u, q: u in naive.windows([0, 1, 1], len(u))),
]
TESTS = [(formula, test) for formula, (test, _) in FOUR_SETS.items()] + OTHERS
SIZES = [(2, 1), (3, 1), (6, 1), (2, 2), (9, 2), (3, 3), (4, 3), (6, 3), (5, 4), (3, 5), (2, 7)]


def passing(test, q, n):
    return [u for u in product(range(q), repeat=n) if test(u, q)]


def counts_by_every_plan(formula, q, n):
    """The answers of the count by tallies, which `count_words` would not choose at this size."""
    read = passing_words._read(formula, q, n)
    for few in range(1, 4) if read._unrolled else ():
        try:
            symbols, ranges = read._unrolling.symbols, read._unrolling.ranges
            plan = word_formulas.Counting(read._unrolled, symbols, ranges, q=q, few=few)
        except OverflowError:
            continue
        if plan.cost() < 10**7:
            yield plan.count()


@pytest.mark.parametrize(("formula", "test"), TESTS)
def test_each_formula_means_its_python(formula, test):
    for q, n in SIZES:
        expected = passing(test, q, n)
        assert list(map(tuple, words_where(formula, q=q, n=n))) == expected, (q, n)
        assert count_words(formula, q=q, n=n) == len(expected)
        assert set(counts_by_every_plan(formula, q, n)) <= {len(expected)}, (q, n)


@pytest.mark.slow
@given(st.sampled_from(SIZES), st.tuples(*[st.sampled_from(TESTS)] * 3))
def test_formulas_joined_at_random(size, three):
    (q, n), ((a, x), (b, y), (c, z)) = size, three

    def formula(u):
        return (a(u) | ~b(u)) & (b(u) != c(u))

    expected = passing(lambda u, q: (x(u, q) or not y(u, q)) and y(u, q) != z(u, q), q, n)
    assert list(map(tuple, words_where(formula, q=q, n=n))) == expected
    assert set(counts_by_every_plan(formula, q, n)) <= {len(expected)}


@given(st.sampled_from(list(FOUR_SETS)), st.sampled_from([x for x in SIZES if x != (5, 4)]))
def test_the_graphs_of_the_four_sets(formula, size):
    (test, kind), (q, n) = FOUR_SETS[formula], size
    ours, words = words_where(formula, q=q, n=n), passing(test, q, n)
    assert ours == WordSet(lambda u: test(tuple(u), q), q=q, n=n)
    assert ours.is_balanced and naive.is_balanced(words)
    assert [list(map(tuple, piece)) for piece in ours.components()] == naive.components(words)
    assert not ours.mirror_pairs(kind=kind)
    for piece in ours.components():
        assert naive.valid(piece.euler_circuit(), q, n, kind)


def test_the_known_figures_of_the_four_sets():
    sizes = {2: (3, 5, 14), 3: (10, 22, 89), 4: (31, 93, 550), 5: (96, 386, 3362)}
    for n, row in (sizes | {8: (2727, 26333, 749422)}).items():
        for q, size in zip((3, 4, 6), row, strict=True):
            assert len(words_where(light, q=q, n=n)) == count_words(light, q=q, n=n) == size
    for q, n in product(range(3, 9), range(1, 6)):
        for formula in (light, light_with_no_zero):
            words = words_where(formula, q=q, n=n)
            assert words.is_balanced and words.is_connected
        assert words_where(rising, q=q, n=n).is_connected or q < 5
    assert not words_where(rising, q=3, n=3).is_connected
    a284873 = [3, 9, 21, 57, 123, 279, 549, 1209, 2127, 4689]
    for n, symmetric in enumerate(a284873, start=1):
        assert count_words(before_its_reverse, q=3, n=n) == (3**n - symmetric) // 2


def test_counts_that_cannot_be_listed():
    n = 200
    trinomial = sum(comb(n, 2 * k) * comb(2 * k, k) for k in range(n))
    assert count_words(light, q=3, n=n) == (3**n - trinomial) // 2
    assert count_words(light, q=4, n=n) == (4**n - comb(2 * n, n)) // 2
    assert count_words(rising, q=100, n=n) == 100 ** (n - 1) * 49
    assert count_words(is_symmetric, q=10, n=n + 1) == 10**101
    assert count_words(OTHERS[9][0], q=6, n=n) == comb(n, 2) * 6 * 5


def test_the_pseudoweight_count_for_101_symbols():
    """Words of pseudoweight nq/2 have 2j zeros, and the rest by inclusion and exclusion."""
    q, n = 101, 64

    def with_no_zero(m):
        excess = m * q // 2 - m
        tops = ((k, excess - k * (q - 1)) for k in range(excess // (q - 1) + 1))
        return sum((-1) ** k * comb(m, k) * comb(x + m - 1, m - 1) for k, x in tops) if m else 1

    middle = sum(comb(n, m) * with_no_zero(m) for m in range(0, n + 1, 2))
    assert count_words(light, q=q, n=n) == (q**n - middle) // 2


@pytest.mark.parametrize("formula", [light, is_necklace, OTHERS[6][0]])
def test_many_blocks_give_the_same_set(formula, monkeypatch):
    whole = words_where(formula, q=3, n=6)
    monkeypatch.setattr(word_formulas, "BLOCK", 50)
    monkeypatch.setattr(word_formulas, "ROW", 10)
    assert words_where(formula, q=3, n=6) == whole


def test_a_test_may_use_pythons_own_q_and_n():
    for q, n in [(3, 3), (4, 3), (5, 4)]:
        ours = words_where(lambda u, q=q, n=n: pseudoweight(u) < n * q / 2, q=q, n=n)
        assert ours == WordSet(light, q=q, n=n)
        assert count_words(lambda u, q=q: (u[-1] - u[0]) % q == 1, q=q, n=n) == q ** (n - 1)
    assert count_words(lambda u: integer_weight(u) <= 4 / 3, q=2, n=5) == 6
    assert count_words(lambda u: integer_weight(u) > Fraction(7, 2), q=2, n=5) == 6
    assert pseudoweight is algebra.pseudoweight


@pytest.mark.parametrize(
    ("formula", "cause"),
    [
        (lambda u: u[3] == 0, r"u\[3\] is defined only if"),
        (lambda u: forall(lambda i: u[i] != u[i + 1], below=3), r"u\[i \+ 1\] is defined only if"),
        (lambda u: 6 // u[0] == 2, "defined only if"),
        (lambda u: inverse(u[0]) == 1, "is a unit"),
        (lambda u: u[0] + u[1] < 3, "with or without reduction"),
        (lambda u: (u[0] + u[1]) % 3 == 0, "with or without reduction"),
        (lambda u: u[0] + u[1] == 5, "could be meant in the integers"),
        (lambda u: u[0] / 2 == 1, "inverse"),
        (lambda u: u[0] == u.q / 2, "Integer.of"),
        (lambda u: u.length / u.q < 1, "positive whole number"),
        (lambda u: u.length / 0 < 1, "positive whole number"),
        (lambda u: u[u.length / 2] == 0, "is a fraction"),
        (lambda u: pseudoweight(u) % 2 == 0, "is a fraction"),
        (lambda u: integer_weight(u) < 2**0.5, "may have been rounded"),
        (lambda u: total(lambda i: i * u[i], below=3) == 1, "Integer.of"),
        (lambda u: total(lambda i: u[i] == 0, below=3) == 1, "use count"),
        (lambda u: sum(u) < 3, "total"),
        (lambda u: sum(u[i] for i in range(3)) == 3, "could be meant in either"),
        (lambda u: sum(value(u[0]) for _ in range(2000)) == 3, "nested too deeply"),
        (lambda u: u[0] < 1 | u[1] < 1, "brackets"),
        (lambda u: u == algebra.Word("012", q=4), "concatenate"),
        (lambda u: weight(u) == 0, "ring"),
        (lambda u: True, "WordSet"),
        (lambda u, q, n: u[0] == 0, "u.length for n"),
    ],
)
def test_a_test_with_no_one_meaning_is_refused(formula, cause):
    for function in (words_where, count_words):
        with pytest.raises(InputError, match=cause):
            function(formula, q=4, n=3)


def test_the_limits():
    with pytest.raises(LimitError, match="count_words"):
        words_where(light, q=2, n=29)
    with pytest.raises(LimitError, match="without a list"):
        count_words(is_necklace, q=2, n=29)
    with pytest.raises(LimitError, match="without a list"):
        count_words(light, q=60_000, n=100)
    with pytest.raises(LimitError, match="word by word"):
        words_where(OTHERS[6][0], q=2, n=19)


@pytest.mark.parametrize(("formula", "test"), TESTS[:10])
def test_the_notions_about_sets(formula, test):
    def holds(notion, **options):
        @theorem()
        def claim(q: Modulus, n: Order):
            return notion(formula, n=n, **options)

        return claim.holds_for

    for q, n in [(2, 1), (4, 1), (4, 2), (3, 3), (2, 4)]:
        words = passing(test, q, n)
        assert holds(balanced)(q=q, n=n) == naive.is_balanced(words)
        assert holds(connected)(q=q, n=n) == (len(naive.components(words)) <= 1)
        for kind in ("orientable", "negative", "special", "complement"):
            is_free = not any(x in words for u in words for x in naive.images(u, q, kind))
            assert holds(mirror_free, kind=kind)(q=q, n=n) == is_free
        assert holds(mirror_free, kind=Mirror(range(q)[::-1]))(q=q, n=n) == is_free


def test_a_false_claim_about_a_set_is_refuted():
    @theorem()
    def claim(q: Modulus, n: Order):
        return implies(q >= 3, connected(rising, n=n))

    assert "q=3, n=3" in claim.check().counterexample


def test_fractions_are_printed_as_written():
    @theorem()
    def claim(u: Word, n: Order):
        return 3 * (pseudoweight(u) - 1) + n / 3 <= total(lambda i: i / 2, below=n) - 0.25

    assert "3*(pseudoweight(u) - 1) + n/3 <= sum(i/2 for i = 0, ..., n - 1) - 1/4" in str(claim)
    assert claim.holds_for(u=algebra.Word("1", q=2), n=2) is False  # 2/3 <= 1/4
    assert claim.holds_for(u=algebra.Word("1", q=2), n=3) is True  # 1 <= 5/4
