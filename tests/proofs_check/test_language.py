"""Each definition of the language, evaluated, agrees with `algebra` and with the naive one."""

import operator
from math import gcd

import pytest
from hypothesis import given
from hypothesis import strategies as st

import naive
from orientable import InputError, Mirror, Ring, Word, algebra, verify
from orientable.algebra import A, D, D_beta
from orientable.algebra.run_lengths import insert, is_centred
from orientable.proofs_check import logic, theorem
from orientable.proofs_check.logic import Integer, Order, Periodic
from orientable.proofs_check.logic.definitions import (
    divisibility,
    morphisms_and_lifts,
    runs_and_insertions,
)
from orientable.proofs_check.logic.operators import KINDS as KIND_NAMES
from orientable.proofs_check.logic.symbolic_kinds import Kind, swapped_times
from orientable.proofs_check.testing.evaluation import UndecidedError
from support import KINDS, symbol_lists, units, value_of

ORDERS, SMALL = st.integers(1, 5), st.integers(-9, 9)


def ring_of(symbols, q):
    return Ring(symbols[: naive.least_period(symbols)], q=q)


RINGS = symbol_lists(max_size=8).map(lambda drawn: ring_of(*drawn))
WORDS = symbol_lists(min_size=0, max_size=7).map(lambda drawn: Word(drawn[0], q=drawn[1]))


@st.composite
def pairs(draw):
    s = draw(RINGS)
    return s, ring_of(*draw(symbol_lists(st.just(s.q), max_size=6)))


@pytest.mark.slow
@given(RINGS, ORDERS, KINDS)
def test_validity(s, n, kind):
    expected = naive.valid(s, s.q, n, kind)
    assert value_of(lambda s: logic.valid(s, n=n, kind=kind), s.q, s=s) == expected
    assert verify(s, n=n, kind=kind).valid == expected
    if kind in KIND_NAMES:
        assert value_of(lambda s: logic.valid(s, n=n, kind=Kind.of(kind)), s.q, s=s) == expected


@pytest.mark.slow
@given(pairs(), ORDERS, KINDS)
def test_disjointness(pair, n, kind):
    s, t = pair
    expected = naive.disjoint(list(s), list(t), s.q, n, kind)
    for named in [kind, *([Kind.of(kind)] if kind in KIND_NAMES else [])]:
        formula = lambda s, t, k=named: logic.disjoint(s, t, n=n, kind=k)  # noqa: E731
        assert value_of(formula, s.q, s=s, t=t) == expected
    assert algebra.verify_disjoint(s, t, n=n, kind=kind).valid == expected


@pytest.mark.slow
@given(symbol_lists(st.just(4), max_size=8), ORDERS)
def test_a_mirror_of_ones_own(drawn, n):
    s, mirror = ring_of(*drawn), Mirror([1, 0, 3, 2])
    formula = lambda s: logic.valid(s, n=n, kind=mirror)  # noqa: E731
    assert value_of(formula, 4, s=s) == verify(s, n=n, kind=mirror).valid
    assert not value_of(formula, 5, s=Ring(list(s), q=5))


@given(RINGS, SMALL)
def test_the_maps_of_a_ring(s, c):
    maps = [
        lambda s: -s,
        lambda s: s.reverse(),
        lambda s: s.translate(c),
        lambda s: s.alternating_translate(c),
        lambda s: s.shift(c),
        lambda s: (A @ D_beta(c) @ D)(s),
    ]
    for f in maps:
        assert value_of(f, s.q, s=s) == tuple(f(s).reduced())
    assert value_of(lambda s: c * s, s.q, s=s) == tuple(ring_of([c * a % s.q for a in s], s.q))
    assert value_of(A, s.q, sequence=s) == tuple(ring_of(naive.image(list(s), s.q, 1), s.q))
    assert value_of(lambda s: s.window(c, n=3), s.q, s=s) == naive.windows(list(s), 3)[c % len(s)]


@given(pairs(), st.sampled_from([operator.add, operator.sub]))
def test_sums_and_differences(pair, combine):
    s, t = pair
    symbols = [combine(s[i % len(s)], t[i % len(t)]) % s.q for i in range(len(s) * len(t))]
    assert value_of(combine, s.q, s=s, t=t) == tuple(ring_of(symbols, s.q))
    m = min(len(s), len(t))
    u, v = (Word(list(x)[:m], q=s.q) for x in pair)
    assert value_of(combine, s.q, u=u, v=v) == tuple(symbols[:m])


@given(WORDS.filter(len), SMALL)
def test_the_maps_of_a_word(u, c):
    maps = [
        lambda u: -u.reverse(),
        lambda u: u.translate(c).alternating_translate(c),
        lambda u: D_beta(c)(u),
        lambda u: u[1:],
        lambda u: u[:-1],
    ]
    for f in maps:
        assert value_of(f, u.q, u=u) == tuple(f(u))


@given(WORDS.filter(len))
def test_the_shapes_of_a_word(u):
    symbols = list(u)
    by_turns = len(u) > 1 and u[0] != u[1] and symbols == (symbols[:2] * len(u))[: len(u)]
    for name, expected in [
        ("is_symmetric", symbols == symbols[::-1]),
        ("is_uniform", len(set(symbols)) == 1),
        ("is_alternating", by_turns),
    ]:
        assert value_of(getattr(logic, name), u.q, u=u) == getattr(algebra, name)(u) == expected


@given(pairs())
def test_shifts_and_occurrences(pair):
    s, t = pair
    for u in (t, s.shift(3)):
        assert value_of(logic.is_shift, s.q, u=u, s=s) == (tuple(u) in naive.rotations(list(s)))
    word = Word(list(t)[:3], q=s.q)
    expected = tuple(word) in naive.windows(list(s), len(word))
    assert value_of(logic.occurs, s.q, u=word, s=s) == (word in s) == expected


@given(RINGS)
def test_periods_and_weights(s):
    alternating = sum((-1) ** k * a for k, a in enumerate(reversed(list(s)))) % s.q
    assert value_of(logic.period, s.q, s=s) == len(s)
    assert value_of(logic.weight, s.q, s=s) == algebra.weight_mod_q(s) == sum(s) % s.q
    assert value_of(logic.alternating_weight, s.q, s=s) == alternating
    assert algebra.alternating_weight(s) == alternating


@given(st.integers(2, 40), st.integers(-50, 50))
def test_arithmetic(q, w):
    order = next(h for h in range(1, q + 1) if h * w % q == 0)
    assert value_of(lambda: logic.additive_order(w), q) == order
    assert algebra.additive_order(w, q=q) == order
    assert value_of(lambda: logic.is_unit(w), q) == (gcd(w, q) == 1)
    assert value_of(lambda: logic.is_prime(w), q) == (w > 1 and all(w % d for d in range(2, w)))
    if gcd(w, q) == 1:
        assert value_of(lambda: divisibility.inverse(w), q) == pow(w, -1, q)


@given(RINGS, st.integers(0, 3), st.integers(1, 4), st.data())
def test_runs_and_insertions(s, a, length, data):
    q, r = s.q, data.draw(st.integers(0, len(s) - 1))
    a %= q
    expected = (a,) * length in naive.windows(list(s), length)
    assert value_of(lambda s: logic.has_run(s, a, length), q, s=s) == expected
    assert (algebra.longest_run(s, a) >= length) == expected
    for notion, new in ((logic.insert, [a]), (runs_and_insertions.insert_signed_pair, [a, -a % q])):
        longer = [*list(s)[:r], *new, *list(s)[r:]]
        assert value_of(lambda s, f=notion: f(s, r, a), q, s=s) == tuple(ring_of(longer, q))
        assert list(insert(s, r, new)) == longer
    for kind, total in (("orientable", length + 2), ("negative", length + 2), ("negative", 5)):
        centred = lambda s, k=kind, n=total: runs_and_insertions.is_centred(s, r, length, n, k)  # noqa: E731
        mirror, run = algebra.mirrors_of(kind, q=q)[0], algebra.Run(a, r, length)
        assert value_of(centred, q, s=s) == is_centred(s, run, mirror, total)


@pytest.mark.slow
@given(RINGS, st.sampled_from([-1, 1]), st.data())
def test_lifts(s, sign, data):
    q = s.q
    beta = 1 if sign > 0 else data.draw(units(q))
    f, expected = A if sign > 0 else D_beta(beta), naive.lifts(list(s), q, sign, beta)
    t = Ring(expected[-1], q=q)
    classes = {min(naive.rotations(u)) for u in expected if len(u) == len(t)}
    on_its_cycle = sum(u in naive.rotations(list(t)) for u in expected)
    assert value_of(lambda s: logic.lift(f, s, q - 1), q, s=s) == tuple(t)
    assert value_of(lambda s: morphisms_and_lifts.has_one_lift_from_each_symbol(f, s), q, s=s)
    assert value_of(lambda s: morphisms_and_lifts.count_cycles(f, s, len(t)), q, s=s) == len(
        classes
    )
    assert (
        value_of(lambda s, t: morphisms_and_lifts.count_shifts(f, s, t), q, s=s, t=t)
        == on_its_cycle
    )


@pytest.mark.parametrize("kind", KIND_NAMES)
def test_kinds_swap_as_the_morphism_says(kind):
    for j in range(4):
        place = value_of(lambda j=j: swapped_times(Kind.of(kind), j), 3)
        assert KIND_NAMES[place] == (D**j).lifted_kind(kind)


def test_a_claim_about_every_integer_is_settled_or_left_open_but_never_guessed():
    s = Ring("0001", q=2)
    assert value_of(lambda s: logic.exists(lambda i: (i > 1000) & (s[i] == 1)), 2, s=s)
    assert not value_of(lambda s: logic.forall(lambda i: (i < 500) | (s[i] == 0)), 2, s=s)
    assert value_of(lambda: logic.exists(lambda i: i * i == 49), 2)
    with pytest.raises(UndecidedError):
        value_of(lambda: logic.exists(lambda i: i * i == 10**6), 2)


@pytest.mark.parametrize(
    ("claim", "message"),
    [
        (lambda s, n, i: s[i] == 0 and s[i + 1] == 0, "cannot branch"),
        (lambda s, n, i: 0 <= i < n, "cannot branch"),
        (lambda s, n, i: all(s[k] == 0 for k in range(n)), "cannot branch"),
        (lambda s, n, i: len(s) > 1, "period"),
        (lambda s, n, i: s[i] is s[n], "already decided"),
        (lambda s, n, i: s + 1 == s, "s.translate"),
        (lambda s, n, i: s - s.window(i, n=n) == s, "expected a symbolic Periodic"),
        (lambda s, n, i: None, "Proposition"),
        (lambda s, n, i: s[i] == 0.5, "a fraction beside it"),
        (lambda s, n, i: logic.valid(s, n=n, kind="sideways"), "orientable"),
        (lambda s, n, i: logic.forall(lambda k: s[k] == 0, below=n, length=n), "only one"),
    ],
)
def test_what_is_no_formula_is_refused(claim, message):
    def stated(s: Periodic, n: Order, i: Integer):
        return claim(s, n, i)

    with pytest.raises(InputError, match=f"cannot read stated: .*{message}"):
        theorem()(stated)


def test_a_parameter_says_what_it_ranges_over():
    with pytest.raises(InputError, match="s must be annotated"):
        theorem()(lambda s: s == s)
    with pytest.raises(InputError, match="brackets"):
        theorem(lambda s: s == s)


def test_a_name_with_one_meaning_is_one_function():
    shared = set(algebra.__all__) & set(logic.__all__)
    different = {name for name in shared if getattr(algebra, name) is not getattr(logic, name)}
    assert different == {"Word", "weight"}
    assert (logic.additive_order(4, q=6), logic.is_uniform("00")) == (3, True)

    @theorem()
    def orders(q: logic.Modulus, a: logic.Residue):
        return logic.divides(algebra.additive_order(a), algebra.additive_order(1, q=q))

    assert orders.check().verdict == "proved"
    assert theorem()(lambda: logic.additive_order(4) == 3).holds_for(q=6)
