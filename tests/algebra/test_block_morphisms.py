"""Homomorphisms from any rule, against brute force and against the linear ones."""

import pickle
import random
import re
from itertools import product

import galois
import numpy as np
import pytest
import sympy
from sympy.abc import a, b, c, x, y, z

import naive
from orientable import HypothesisError, InputError, LimitError, Mirror, Ring, Word, generate, verify
from orientable.algebra import A, D, D_beta, block_morphism, linear_morphism, symbolic_ring
from orientable.constructions import all_rings

SIZES = [(q, d) for q in range(2, 10) for d in (1, 2, 3)]


def field(order):
    return galois.GF(order, compile="python-calculate")


def latin_square(q, rng):
    """Row by row at random, so that it is seldom the table of a group."""
    rows = []
    while len(rows) < q:
        row = []
        for column in range(q):
            free = set(range(q)) - set(row) - {other[column] for other in rows}
            row += rng.sample(sorted(free), min(1, len(free)))
        if len(row) == q:
            rows.append(row)
    return rows


def random_rule(q, d, rng):
    """A dict with property D: a Latin square in the ends, for each middle."""
    squares = [latin_square(q, rng) for _ in range(5)]
    rule = {}
    for middle in naive.words(q, d - 1):
        square = rng.choice(squares)
        rule |= {(u, *middle, v): square[u][v] for u, v in naive.words(q, 2)}
    return rule


def image(rule, t, acyclic=False):
    return [rule[w] for w in naive.windows(t, len(next(iter(rule))), acyclic)]


def random_symbols(q, length, rng):
    return [rng.randrange(q) for _ in range(length)]


@pytest.mark.slow(keep=8)
@pytest.mark.parametrize(("q", "d"), SIZES)
def test_the_lifts_by_random_rules_agree_with_brute_force(q, d):
    rng = random.Random(100 * q + d)
    for length in (1, 2, 5):
        rule, s = random_rule(q, d, rng), random_symbols(q, length, rng)
        f = block_morphism(rule, q=q)
        lifts = f.lifts(Ring(s, q=q))
        assert f.has_property_d
        assert sorted(map(tuple, lifts.preimages())) == sorted(naive.lifts_by(s, q, d, rule.get))
        assert sum(map(len, lifts)) == q**d * naive.least_period(s)
        assert all(f(t).reduced() == Ring(s, q=q).reduced() for t in lifts)


@pytest.mark.slow(keep=8)
@pytest.mark.parametrize(("q", "d"), SIZES)
def test_a_linear_rule_gives_the_same_either_way(q, d):
    rng = random.Random(100 * q + d)
    units = [u for u in range(q) if sympy.gcd(u, q) == 1]
    for length in (1, 4, 7):
        c = [rng.choice(units), *random_symbols(q, d - 1, rng), rng.choice(units)]
        linear, s = linear_morphism(c), Ring(random_symbols(q, length, rng), q=q)
        f = block_morphism(lambda *t, c=c: sum(map(int.__mul__, c, t)), q=q, degree=d)
        assert f == block_morphism(linear, q=q)
        assert list(f.lifts(s)) == list(linear.lifts(s))
        assert list(f.preimages(s[:])) == list(linear.preimages(s[:]))
        assert (f(s), f(s.stretch(0, 9))) == (linear(s), linear(s.stretch(0, 9)))


@pytest.mark.parametrize("q", [2, 3, 4, 5, 6])
@pytest.mark.parametrize("linear", [D, A, D @ A, D**2, linear_morphism([1, 1, 1])], ids=repr)
def test_a_linear_rule_keeps_the_same_kinds_either_way(q, linear):
    for kind in ("orientable", "negative", "special", "window"):
        expected = linear.lifted_kind(kind, q=q) if q > 2 else kind
        assert block_morphism(linear, q=q).lifted_kind(kind) == expected


@pytest.mark.parametrize(("q", "d"), [(2, 0), (2, 2), (3, 1), (3, 2), (4, 1)])
def test_any_rule_has_images_and_preimages_and_is_refused_for_a_true_reason(q, d):
    rng, refused = random.Random(q + d), 0
    for _ in range(12):
        rule = {w: rng.randrange(q) for w in naive.words(q, d + 1)}
        f, s = block_morphism(rule, q=q), random_symbols(q, rng.randrange(4), rng)
        expected = [t for t in naive.words(q, len(s) + d) if image(rule, t, True) == s]
        assert [tuple(t) for t in f.preimages(Word(s, q=q))] == expected
        assert list(f(Ring([*s, 1], q=q))) == image(rule, [*s, 1])
        ends = [{(w[1:], v) for w, v in rule.items()}, {(w[:-1], v) for w, v in rule.items()}]
        assert f.has_property_d == all(len(end) == len(rule) for end in ends)
        if not f.has_property_d:
            with pytest.raises(HypothesisError, match="lacks property D") as error:
                f.lifts(Ring("1", q=q))
            said = re.search(r"its (\w+) symbol.* both (\d+) and (\d+) to (\d)", str(error.value))
            u, v = (tuple(map(int, word)) for word in said.group(2, 3))
            rest = slice(1, None) if said[1] == "first" else slice(-1)
            assert u != v and u[rest] == v[rest] and rule[u] == rule[v] == int(said[4])
            refused += 1
    assert refused


def test_a_search_for_preimages_meets_no_dead_end():
    f = block_morphism(lambda u, v: 0, q=4)
    assert list(f.preimages(Word([0] * 200 + [1], q=4))) == []


def test_the_kind_of_the_lifts_is_right_for_every_rule_of_degree_one():
    q, claims = 3, set()
    rings = {kind: list(all_rings(q=q, n=3, kind=kind)) for kind in ("orientable", "negative")}
    rules = (block_morphism(np.reshape(values, (q, q))) for values in product(range(q), repeat=9))
    for f, kind in product([f for f in rules if f.has_property_d], rings):
        try:
            lifted = f.lifted_kind(kind)
        except HypothesisError:
            lifted = None
        claims.add(lifted)
        for other in ("orientable", "negative", "complement") if lifted is None else [lifted]:
            lifts = (list(t) for s in rings[kind] for t in f.lifts(s))
            assert all(naive.valid(t, q, 4, other) for t in lifts) == (lifted is not None)
    assert claims >= {"orientable", "negative"}


def test_a_rule_that_keeps_no_kind_says_so():
    f = block_morphism(lambda u, v, w: u + v * v + 2 * w, q=5)
    with pytest.raises(HypothesisError, match="keeps no kind for orientable"):
        f.lifted_kind("orientable")
    assert f.lifted_kind("window") == "window"


def test_every_form_of_a_rule_gives_one_table():
    q, t = 6, sympy.IndexedBase("t")
    expected = {(u, v, w): (u - 2 * v * v * u + w**3 + 7) % q for u, v, w in naive.words(q, 3)}

    def rule(u, v, w, constant=7):
        return u - 2 * v * v * u + w**3 + constant

    nested = [[[rule(u, v, w) for w in range(q)] for v in range(q)] for u in range(q)]
    forms = [rule, nested, np.array(nested), np.array(nested, object), expected, rule(x, y, z)]
    forms += [sympy.Poly(rule(z, a, x), z, a, x), sympy.Lambda((z, a, x), rule(z, a, x))]
    forms += [rule(*sympy.symbols("t9:12")), rule(t[0], t[1], t[2]), block_morphism(rule, q=q)]
    for form in forms:
        table = block_morphism(form, q=q).table
        assert {w: table[w] for w in expected} == expected


@pytest.mark.slow
@pytest.mark.parametrize("order", [4, 9])
def test_a_field_that_is_no_ring_of_residues(order):
    gf = field(order)
    f = block_morphism(lambda u, v, w: u + v**2 + w, field=gf)
    rule = {w: int(gf(w[0]) + gf(w[1]) * gf(w[1]) + gf(w[2])) for w in naive.words(order, 3)}
    assert f == block_morphism(rule, q=order) == block_morphism(x + y**2 + z, field=gf)
    assert f == block_morphism(lambda u, v, w: gf(u) + gf(v) ** 2 + gf(w), q=order)
    assert f == block_morphism(gf(f.table)) != block_morphism(x + y**2 + z, q=order)
    s = generate(q=order, n=2).sequence
    assert sorted(map(tuple, f.lifts(s).preimages())) == sorted(
        naive.lifts_by(list(s), order, 2, rule.get)
    )
    assert f.lifted_kind("orientable") == "orientable"
    assert all(verify(t, n=4) for t in f.lifts(gf(s.array)))
    assert type(f(gf(s.array))) is gf and f(gf(s.array)).tolist() == image(rule, list(s))

    difference, negation = block_morphism(D, field=gf), Mirror(-gf.elements)
    assert difference == block_morphism(galois.Poly([1, -1], field=gf))
    assert difference.lifted_kind(negation) in ("orientable", Mirror(range(order)))
    assert all(verify(t, n=3, kind=negation) for t in difference.lifts(s))
    assert difference.lifted_kind("orientable") == (negation if order % 2 else "orientable")


@pytest.mark.parametrize("q", [2, 5, 6])
def test_a_composite_applies_one_and_then_the_other(q):
    rng = random.Random(q)
    f, g = block_morphism(random_rule(q, 1, rng), q=q), block_morphism(x * y + z, q=q)
    s = Ring(random_symbols(q, 9, rng), q=q)
    for outer, inner in [(f, g), (g, f), (g, D_beta(-1)), (A @ D, g)]:
        assert (outer @ inner)(s) == outer(inner(s))
        assert (outer @ inner).degree == outer.degree + inner.degree
    assert [(f**k)(s) for k in range(4)] == [s, f(s), f(f(s)), f(f(f(s)))]
    assert (f @ D).has_property_d and not (g @ D).has_property_d


@pytest.mark.parametrize("q", [5, 6])
def test_a_polynomial_rule_acts_on_expressions(q):
    f, s, values = block_morphism(x + y**2 + z, q=q), symbolic_ring([a, b, c, 1]), [4, 2, -3]
    assert f(s)[0] == a + b**2 + c
    given = dict(zip((a, b, c), values, strict=True))
    for g in (f, f @ D, A @ f, f**2):
        assert g(s).subs(given, q=q) == g(s.subs(given, q=q))


def test_it_is_a_value():
    table = np.array([[0, 1], [1, 0]])
    f = block_morphism(table)
    table[0, 0] = 1
    assert f == eval(repr(f)) == pickle.loads(pickle.dumps(f)) == block_morphism(A, q=2)
    assert len({f, block_morphism(D, q=2), block_morphism(D, q=3)}) == 2
    assert not f.table.flags.writeable
    for g in (block_morphism([1, 0], degree=0), block_morphism(x + y**2, q=30)):
        assert g == eval(repr(g), globals() | {"Poly": sympy.Poly})
        assert (g @ g).degree == 2 * g.degree


def test_an_error_in_the_rule_says_where_it_arose():
    with pytest.raises(ZeroDivisionError) as error:
        block_morphism(lambda u, v: u // (v - 1), q=3)
    assert error.value.__notes__ == ["The rule was called with the 2 symbols (0, 1)."]


@pytest.mark.parametrize(
    "call",
    [
        lambda: block_morphism(lambda u, v, w: pytest.fail("it was called"), q=257),
        lambda: block_morphism(lambda *t: pytest.fail("it was called"), q=2, degree=10**9),
        lambda: block_morphism(sum(sympy.symbols("t:9")), q=7),
        lambda: block_morphism(D**24, q=2),
        lambda: block_morphism(np.broadcast_to(0, (300,) * 4)),
        lambda: block_morphism(D, q=16) @ D**5,
        lambda: block_morphism(D, q=2) ** 10**9,
    ],
)
def test_a_table_that_is_too_large_is_refused_before_it_is_built(call):
    with pytest.raises(LimitError, match="needs a table of"):
        call()


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: block_morphism(lambda u, v: u), "q, the size of the alphabet, must be given"),
        (lambda: block_morphism(lambda *t: 0, q=3), "how many symbols it reads"),
        (lambda: block_morphism(lambda u, v: u / 2, q=3), r"at \(0, 0\) must be an integer"),
        (lambda: block_morphism(lambda u, v: None, q=3), "must be an integer, not None"),
        (lambda: block_morphism(lambda u: field(2)(0), q=3), r"is in GF\(2\)"),
        (lambda: block_morphism(lambda u: 5, field=field(4)), "no element of the field"),
        (lambda: block_morphism(D, q=field(4)), "pass it as field="),
        (lambda: block_morphism(D, q=5, field=field(4)), "5 symbols, but the field has 4"),
        (lambda: block_morphism(D, field=4), "must be a galois field"),
        (lambda: block_morphism(D, q=3, degree=2), "the rule has the degree 1"),
        (lambda: block_morphism(D_beta(a), q=3), "symbolic beta"),
        (lambda: block_morphism([[0, 1], [1]]), "same length"),
        (lambda: block_morphism([0, 1, 1, 0], q=2), r"the shape \(4,\)"),
        (lambda: block_morphism([[0.5, 1], [1, 0]]), "must be an integer"),
        (lambda: block_morphism([1, 1, 1], q=3), "give degree=0 if that is meant"),
        (lambda: block_morphism(x - 1, q=3), "use linear_morphism"),
        (lambda: D_beta(field(4)(2)), r"beta is in GF\(2\^2\), which is no Z_q"),
        (lambda: block_morphism(D, q=3).lifted_kind("window", q=5), "but q = 5"),
        (lambda: block_morphism("0110", q=2), "must be a function, a table"),
        (lambda: block_morphism({(0,): 0}, q=2), r"no value for \(1,\)"),
        (lambda: block_morphism({(0,): 0, (1,): 1, (2,): 1}, q=2), "has 3 keys"),
        (lambda: block_morphism({"00": 1}, q=2), "must be tuples"),
        (lambda: block_morphism(x + z, q=3), "do not show which symbols"),
        (lambda: block_morphism(x / 2 + y, q=3), "with integer coefficients"),
        (lambda: block_morphism(sympy.sin(x) + y, q=3), "is no polynomial"),
        (lambda: block_morphism(sympy.Poly(x + y, modulus=2), q=3), "is mod 2, but"),
        (lambda: block_morphism(D, q=3)(Ring("01", q=2)), "over 3 symbols, but"),
        (lambda: block_morphism(D, q=3)([0, 1]), "not a list"),
        (lambda: block_morphism(D**2, q=3)(Word("0", q=3)), "at least 2 symbols"),
        (lambda: block_morphism(D, q=3).preimages(Ring("0", q=3)), "needs a Word"),
        (lambda: block_morphism(D, q=3) @ block_morphism(D, q=2), "one alphabet"),
        (lambda: block_morphism(lambda u: u, q=3)(symbolic_ring([a])), "only a table"),
    ],
)
def test_bad_input_is_named(call, message):
    with pytest.raises(InputError, match=message):
        call()


def test_two_fields_of_one_size_are_not_mixed():
    one = field(8)
    other = galois.GF(8, irreducible_poly="x^3 + x^2 + 1", compile="python-calculate")
    f, g = (block_morphism(lambda u, v, gf=gf: gf(2) * u + v, field=gf) for gf in (one, other))
    assert f(Word("40", q=8)) == Word("3", q=8) != g(Word("40", q=8))
    for attempt in (
        lambda: block_morphism(galois.Poly([2, 1], field=one), field=other),
        lambda: block_morphism(one(f.table), field=other),
        lambda: block_morphism([list(row) for row in one(f.table)], field=other),
        lambda: block_morphism(lambda u, v: one(int(u)), field=other),
        lambda: block_morphism(f, field=other),
        lambda: f(other([4, 0])),
        lambda: pickle.loads(pickle.dumps(f**2)).lifts(other([4, 0])),
        lambda: f @ g,
        lambda: block_morphism(x + y, q=8)(one([1, 1])),
    ):
        with pytest.raises(InputError, match="one arithmetic is needed"):
            attempt()
    assert block_morphism(f.table)(other([4, 0])).tolist() == [3, 4]  # a table only has labels
    with pytest.raises(InputError, match="-1, which is no element"):
        block_morphism(np.full((8, 8), -1), field=one)


def test_a_composite_says_which_difference_it_means():
    gf = field(4)
    same = block_morphism(lambda u: u, field=gf)
    with pytest.raises(InputError, match=r"block_morphism\(D, field=...\) or .*D, q=4"):
        same @ D
    assert (same @ block_morphism(D, field=gf))(Word("12", q=4)) == Word("3", q=4)
    assert (same @ block_morphism(D, q=4))(Word("12", q=4)) == Word("1", q=4)


T, K = sympy.IndexedBase("t"), sympy.Symbol("i")


def named(*names):
    return [sympy.Symbol(name) for name in names]


@pytest.mark.parametrize(
    ("first", "second"),
    [
        *((T[K + k], T[K + k + 1]) for k in (-10, -2, -1, 0, 9)),
        (T[-2], T[-1]),
        (T[1 - K], T[2 - K]),
        named("s_{n-2}", "s_{n-1}"),
        named("s_{n - 1}", "s_n"),
        named("s_{n}", "s_{n+1}"),
        named("s[i-2]", "s[i-1]"),
        named("s_(i-2)", "s_(i-1)"),
        named("s_{-2}", "s_{-1}"),
        named("s_-2", "s_-1"),
        named("s_9", "s_{10}"),
        named("alpha0", "alpha1"),
    ],
    ids=str,
)
def test_the_names_of_the_variables_give_their_order(first, second):
    assert block_morphism(first + 2 * second, q=5)(Word("0112", q=5)) == Word("230", q=5)


@pytest.mark.parametrize(
    "rule",
    [
        T[K - 1] + 2 * T[K + 1],
        T[K] + 2 * T[2 * K + 1],
        sum(named("s_i", "s_j")),
        sum(named("s_nm1", "s_nm2")),
        sum(named("s_{n-k1}", "s_{n-k2}")),
        sum(named("s", "s1")),
        sympy.Poly(T[K] + 2 * T[K + 1]),
        sympy.Poly(sum(named("t0", "t2"))),
    ],
    ids=str,
)
def test_names_that_leave_the_order_in_doubt_are_refused(rule):
    with pytest.raises(InputError, match="sympy.Lambda"):
        block_morphism(rule, q=5)


def test_an_order_that_is_written_out_is_followed():
    rule, word = T[K] + 2 * T[K + 1], Word("0112", q=5)
    assert block_morphism(sympy.Poly(rule, T[K], T[K + 1]), q=5)(word) == Word("230", q=5)
    assert block_morphism(sympy.Lambda((T[K + 1], T[K]), rule), q=5)(word) == Word("134", q=5)
