"""Sets of words, against the definitions on plain tuples and against NetworkX."""

import pickle
from collections import Counter
from itertools import product
from math import factorial, prod

import networkx
import numpy as np
import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st

import naive
from orientable import ImpossibleError, InputError, LimitError, Mirror, Ring, Word, generate, verify
from orientable.algebra import (
    A,
    D,
    D_beta,
    WordSet,
    all_words,
    block_morphism,
    linear_morphism,
    pseudoweight,
)
from orientable.proofs_check import strategies

SIZES = st.sampled_from([(2, 1), (6, 1), (2, 2), (3, 2), (4, 2), (6, 2), (2, 3), (3, 3), (2, 5)])


@st.composite
def any_sets(draw):
    """Any words, or the windows of a few sequences, which are more often balanced."""
    q, n = draw(SIZES | st.sampled_from([(5, 9), (3, 25), (2, 70), (300, 2)]))
    symbols = st.integers(0, q - 1)
    rings = draw(st.lists(st.lists(symbols, min_size=1, max_size=9), max_size=3))
    words = draw(st.sets(st.tuples(*[symbols] * n), max_size=3) | st.just(set()))
    return words | {w for s in rings for w in naive.windows(s, n)}, q, n


def tuples(words):
    return [tuple(u) for u in words]


def light(q, n):
    return WordSet(lambda u: pseudoweight(u) < n * q / 2, q=q, n=n)


@given(any_sets())
def test_the_graph_of_a_set(case):
    words, q, n = case
    ours = WordSet(words, q=q, n=n)
    assert tuples(ours) == sorted(words) and len(ours) == len(words)
    unbalanced = {v: d for v, d in naive.degrees(words).items() if d[0] != d[1]}
    assert {tuple(v): d for v, d in ours.unbalanced_vertices().items()} == unbalanced
    assert ours.is_balanced is (not unbalanced)
    assert list(map(tuples, ours.components())) == naive.components(words)
    assert ours.is_connected is (len(naive.components(words)) <= 1)
    for kind in ("orientable", "negative", "special", "complement", "window"):
        paired = {u for u in words if words & set(naive.images(u, q, kind))}
        assert tuples(ours.mirror_pairs(kind=kind)) == sorted(paired)


@given(any_sets(), st.none() | st.integers(0, 2**70))
def test_a_circuit_exists_exactly_when_the_set_is_balanced_and_connected(case, seed):
    words, q, n = case
    ours = WordSet(words, q=q, n=n)
    if naive.is_balanced(words) and len(naive.components(words)) == 1:
        s = ours.euler_circuit(seed)
        assert sorted(naive.windows(list(s), n)) == sorted(words)
        assert s == ours.euler_circuit(seed) and WordSet.of(s, n=n) == ours
    else:
        assert ours.count_circuits() == 0
        with pytest.raises(ImpossibleError):
            ours.euler_circuit(seed)


@given(st.sampled_from([(2, 1), (6, 1), (2, 3), (3, 2), (2, 4)]), st.data())
def test_the_number_of_circuits(size, data):
    ours = data.draw(strategies.word_sets(q=size[0], n=size[1]))
    assert ours.count_circuits() == len(naive.euler_circuits(set(tuples(ours))))


@pytest.mark.parametrize("how", ["interpreted", pytest.param("compiled", marks=pytest.mark.slow)])
def test_a_count_that_needs_several_primes(how, run_kernels, monkeypatch):
    run_kernels(how, monkeypatch)
    words = tuples(light(5, 4))
    vertices = sorted({u[1:] for u in words})
    laplacian = sympy.zeros(len(vertices))
    for u in words:
        i, j = vertices.index(u[:-1]), vertices.index(u[1:])
        laplacian[i, i] += 1
        laplacian[i, j] -= 1
    trees = laplacian[1:, 1:].to_DM().det()
    orders = prod(factorial(d - 1) for d, _ in naive.degrees(words).values())
    assert light(5, 4).count_circuits() == trees * orders
    assert WordSet.of(light(5, 4).euler_circuit(seed=1), n=4) == light(5, 4)


@pytest.mark.parametrize(("q", "n"), [(2, 1), (2, 14), (3, 8), (6, 4), (30, 2)])
def test_the_number_of_de_bruijn_sequences(q, n):
    everything = WordSet(all_words(q=q, n=n), q=q, n=n)
    assert everything.count_circuits() == factorial(q) ** (q ** (n - 1)) // q**n


@pytest.mark.parametrize("words", [light(3, 3), light(4, 2), WordSet(lambda u: True, q=3, n=2)])
def test_each_circuit_is_as_likely(words):
    circuits = naive.euler_circuits(set(tuples(words)))
    drawn = Counter(tuple(words.euler_circuit(seed)) for seed in range(100 * len(circuits)))
    assert drawn.keys() == circuits
    chi_squared = sum((k - 100) ** 2 / 100 for k in drawn.values())
    assert chi_squared < len(circuits) + 4 * (2 * len(circuits)) ** 0.5


def test_a_failure_shows_its_witness():
    with pytest.raises(ImpossibleError, match="the vertex 1 has 1 edge in and 2 out"):
        WordSet(["01", "10", "12", "22"], q=3, n=2).euler_circuit()
    with pytest.raises(ImpossibleError, match="00 and 12 are in different pieces, of 3 in all"):
        WordSet(["00", "12", "21", "33"], q=4, n=2).euler_circuit()
    with pytest.raises(ImpossibleError, match="empty"):
        WordSet([], q=3, n=2).euler_circuit()
    assert "(0, 11) and (5, 5)" in str(WordSet([(0, 11), (11, 0), (5, 5)], q=12, n=2))


MORPHISMS = [
    (D, lambda a, b: b - a),
    (A, lambda a, b: a + b),
    (D_beta(2), lambda a, b: 2 * (b - a)),
    (D**0, lambda a: a),
    (linear_morphism([2, 1, 0]), lambda a, b, c: 2 * a + b),
    (None, lambda a, b, c: a + b * c),
]


@given(SIZES, st.sampled_from(MORPHISMS), st.data())
def test_the_inverse_image(size, morphism, data):
    (q, n), (f, rule) = size, morphism
    f = block_morphism(rule, q=q) if f is None else f
    words = data.draw(st.sets(st.sampled_from(list(all_words(q=q, n=n)))))
    expected = [
        u
        for u in product(range(q), repeat=n + f.degree)
        if tuple(rule(*w) % q for w in naive.windows(u, f.degree + 1, acyclic=True)) in words
    ]
    lifted = WordSet(words, q=q, n=n).lifted(f)
    assert tuples(lifted) == expected and lifted.n == n + f.degree


@pytest.mark.parametrize("n", [19, 39, 80])
def test_lifts_whose_codes_outgrow_an_integer_type(n):
    s = Ring("0112", q=3)
    (lift,) = D.lifts(s)
    assert WordSet.of(s, n=n).lifted(D) == WordSet.of(lift, n=n + 1)


def test_the_published_periods_of_the_lifts():
    for q, period in [(4, 88), (6, 534)]:
        s = light(q, 3).lifted(D).euler_circuit()
        assert len(s) == period and verify(s, n=4)


@given(any_sets(), st.data())
def test_the_operators_of_a_set(case, data):
    words, q, n = case
    others = {u for u in sorted(words) if data.draw(st.booleans())} | {(q - 1,) * n}
    a, b = WordSet(words, q=q, n=n), WordSet(others, q=q, n=n)
    assert tuples(a | b) == sorted(words | others)
    assert tuples(a & b) == sorted(words & others)
    assert tuples(a - b) == sorted(words - others)
    assert (a <= b, a > b, a == b) == (words <= others, words > others, words == others)
    assert all((u in b) == (u in others) for u in words | others) and (0,) * (n + 1) not in a
    assert len({a, eval(repr(a)), pickle.loads(pickle.dumps(a)), WordSet(a, q=q, n=n)}) == 1


def test_a_set_from_any_collection():
    rows = [[0, 1], [1, 2], [0, 1]]
    forms = [rows, np.array(rows), iter(rows), ["01", "12"], "01, 12", {"01", "12"}]
    forms += [[Word(x, q=3) for x in rows], {(0, 1): "a", (1, 2): "b"}.keys()]
    assert {WordSet(form, q=3, n=2) for form in forms} == {WordSet.of(Word("012", q=3), n=2)}
    assert not WordSet.of(Word("01", q=3), n=3)
    assert len(WordSet.of(generate(q=3, n=3), n=3)) == 9
    assert tuples(WordSet(["01", "00"], q=3, n=2).mirror_pairs(Mirror([1, 0, 2]))) == [(0, 1)]


@pytest.mark.parametrize(
    ("call", "error", "cause"),
    [
        (lambda: WordSet(["01", "012"], q=3, n=2), InputError, "012 has 3"),
        (lambda: WordSet([(0, 3)], q=3, n=2), InputError, "out of range"),
        (lambda: WordSet([(0, -1)], q=3, n=2), InputError, "out of range"),
        (lambda: WordSet([(0, 10**30)], q=3, n=2), InputError, "out of range"),
        (lambda: WordSet([Word("01", q=2)], q=3, n=2), InputError, "Z_2"),
        (lambda: WordSet(Ring("012", q=3), q=3, n=3), InputError, "WordSet.of"),
        (lambda: WordSet(lambda u: None, q=3, n=2), InputError, "True or False"),
        (lambda: WordSet(lambda u: -2, q=3, n=2), InputError, "True or False"),
        (lambda: WordSet(lambda u: True, q=2, n=25), LimitError, "words_where"),
        (lambda: light(3, 2) | light(3, 3), InputError, "n = 3"),
        (lambda: light(3, 2) - {(0, 1)}, InputError, "only with another"),
        (lambda: light(3, 2).lifted(len), InputError, "homomorphism"),
        (lambda: light(3, 2).lifted(D**40), LimitError, "words to try"),
        (lambda: light(3, 2).lifted(block_morphism(lambda a, b: a + b, q=2)), InputError, "over 2"),
        (lambda: light(3, 2).euler_circuit(seed=-1), InputError, "seed"),
        (lambda: light(3, 9).count_circuits(), LimitError, "determinant"),
    ],
)
def test_bad_input_is_refused_with_its_cause(call, error, cause):
    with pytest.raises(error, match=cause):
        call()


@given(any_sets())
def test_networkx_sees_the_same_graph(case):
    words, q, n = case
    ours = WordSet(words, q=q, n=n)
    graph = ours.to_networkx()
    assert set(graph.edges) == {(u[:-1], u[1:], u) for u in words}
    assert networkx.number_weakly_connected_components(graph) == len(ours.components())


@given(st.integers(2, 300), st.integers(), st.data())
def test_pseudoweight_rotation_and_order_of_words(q, k, data):
    u, v = data.draw(st.tuples(*[strategies.words(q=q)] * 2))
    assert pseudoweight(u) == naive.pseudoweight(u, u.q)
    assert tuple(u.rotate(k)) == tuple(u[(i + k) % len(u)] for i in range(u.length))
    assert (u < v, u >= v) == (tuple(u) < tuple(v), tuple(u) >= tuple(v))


@given(SIZES, st.sampled_from(["window", "negative"]), st.data())
def test_the_strategies_for_sets(size, kind, data):
    q, n = (5, 2) if kind == "negative" else size
    ours = data.draw(strategies.word_sets(q=q, n=n, kind=kind))
    words = set(tuples(ours))
    assert naive.is_balanced(words) and len(naive.components(words)) == 1
    assert not any(x in words for u in words for x in naive.images(u, q, kind))
    assert tuple(data.draw(strategies.words_from(ours))) in words
