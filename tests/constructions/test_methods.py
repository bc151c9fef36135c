import runpy

import pytest

import naive
from orientable import (
    HypothesisError,
    ImpossibleError,
    InputError,
    LimitError,
    NotFoundError,
    Track,
    constructions,
    generate,
)
from orientable.constructions import longest
from orientable.constructions.construction import best_known_bound
from orientable.constructions.generating.method_base import Job
from orientable.constructions.generating.methods import (
    METHODS,
    best_method,
    method_named,
)
from support import ROOT, command


@pytest.mark.slow(keep=3)
@pytest.mark.parametrize("kind", ["orientable", "negative"])
@pytest.mark.parametrize(
    ("q", "n"),
    [(2, n) for n in range(10, 15)] + [(q, n) for q in range(3, 8) for n in (5, 6)] + [(10, 5)],
)
def test_lempel_reaches_two_fifths(q, n, kind):
    made = generate(q=q, n=n, kind=kind, method="lempel")
    assert made.period >= 0.4 * q**n / 2
    assert naive.valid(made.sequence, q, n, kind)


@pytest.mark.parametrize("kind", ["orientable", "negative", "special"])
@pytest.mark.parametrize(("q", "n"), [(2, 5), (2, 6), (2, 7), (3, 5), (3, 4), (5, 2), (6, 3)])
def test_lempel_needs_only_q_and_n(q, n, kind):
    assert naive.valid(generate(q=q, n=n, kind=kind, method="lempel").sequence, q, n, kind)


@pytest.mark.parametrize(
    ("q", "n", "kind", "name"),
    [
        (6, 10, "orientable", "optimal"),
        (7, 9, "orientable", "optimal"),
        (8, 9, "orientable", "optimal"),
        (2, 25, "special", "optimal"),
        (2, 26, "orientable", "optimal"),
        (2, 32, "negative", "optimal"),
        (2, 33, "orientable", "lempel"),
        (4, 14, "complement", "optimal"),
        (12000, 2, "orientable", "necklaces"),
        (646, 3, "orientable", "lempel"),  # which alone is short enough to store
        (2, 64, "negative", "lempel"),
        (4, 4, "special", "optimal"),
        (7, 3, "special", "closed"),
        (4, 12, "special", "closed"),
        (4, 13, "special", "lempel"),
    ],
)
def test_auto_goes_by_size(q, n, kind, name):
    assert best_method(Job(q=q, n=n, kind=kind)).name == name


def test_past_the_longest_an_exact_period_is_cut_from_the_recursion():
    job = Job(q=600, n=3, kind="orientable", is_part_of_a_search=True)
    assert best_method(job).name == "lempel"


def test_the_manual_has_the_table_of_the_list():
    script = runpy.run_path(ROOT / "docs/update_methods.py")
    assert script["table"]() + "\n" in script["PAGE"].read_text(), "run docs/update_methods.py"


def test_the_help_and_the_refusal_name_every_method():
    shown = command("generate", "--help").stdout
    with pytest.raises(InputError, match="not 'best'") as refusal:
        generate(q=3, n=3, method="best")
    for method in METHODS:
        assert f" {method.name}: " in shown
        assert f" {method.name}," in str(refusal.value)


@pytest.mark.parametrize("method", METHODS, ids=lambda method: method.name)
def test_a_period_that_is_foretold_is_the_one_built(method):
    for q, n in (2, 9), (3, 2), (3, 6), (4, 4), (5, 4), (6, 2), (7, 2):
        job = Job(q=q, n=n, kind="orientable")
        try:
            method.check(job)
        except HypothesisError:
            continue
        if (period := method.period(job)) is not None:
            assert method.build(job).period == period


@pytest.mark.parametrize(
    ("name", "q", "n", "kind", "error", "reason"),
    [
        ("prime", 9, 2, "orientable", HypothesisError, "odd prime"),
        ("order-two", 5, 3, "orientable", HypothesisError, "order 2, not 3"),
        ("stitch", 5, 3, "negative", HypothesisError, "orientable sequences only"),
        ("stitch", 2, 8, "orientable", HypothesisError, "q >= 3"),
        ("lempel-a", 4, 5, "orientable", HypothesisError, "odd q"),
        ("lempel", 4, 5, "complement", HypothesisError, "negative and special sequences only"),
        ("lempel", 2, 257, "orientable", LimitError, "limit of 256"),
        ("closed", 5, 3, "negative", HypothesisError, "special sequences only"),
        ("closed", 2, 8, "special", HypothesisError, "q >= 3"),
        ("closed", 4, 13, "special", LimitError, "special sequence from the solver"),
        ("packing", 2, 25, "orientable", LimitError, "limit for packing"),
    ],
)
def test_a_method_says_why_it_does_not_apply(name, q, n, kind, error, reason):
    with pytest.raises(error, match=reason):
        method_named(name).check(Job(q=q, n=n, kind=kind))


def test_the_default_special_ring_is_the_closed_one():
    track = generate(q=7, n=3, kind="special")
    assert (track.period, track.optimal, track.method) == (134, True, "closed")
    assert naive.valid(track, 7, 3, "special")


@pytest.mark.slow(keep=3)
@pytest.mark.parametrize("q", [3, 4, 5, 6])
def test_special_sequences_at_any_order(q):
    assert generate(q=q, n=40, kind="special").share > 0.5
    n = 8 if q == 3 else 5
    track = generate(q=q, n=n, kind="special", method="lempel")
    assert track.starter
    assert naive.valid(track, q, n, "special")


@pytest.mark.parametrize("method", ["stitch", "lempel-a"])
@pytest.mark.parametrize(("q", "n"), [(3, 3), (3, 6), (5, 4), (9, 4)])
def test_other_methods(q, n, method):
    assert naive.valid(generate(q=q, n=n, method=method).sequence, q, n)


@pytest.mark.parametrize("method", ["lempel", "packing", "stitch"])
def test_that_no_ring_exists_proves_nothing_about_tapes(method):
    assert naive.valid(generate(q=2, n=4, acyclic=True), 2, 4, acyclic=True)
    with pytest.raises(NotFoundError, match="opens a periodic sequence"):
        generate(q=2, n=4, acyclic=True, method=method)


@pytest.mark.parametrize("n", [2, 3, 4])
def test_no_short_binary_sequence_exists(n):
    assert not naive.all_rings(2, n, "orientable")
    with pytest.raises(ImpossibleError, match="no "):
        generate(q=2, n=n, method="lempel")


@pytest.mark.parametrize(
    ("make", "period"),
    [
        (lambda: Track("012", n=2), 3),
        (lambda: Track("00210221130132032133", n=3), 20),
        (lambda: Track("0120", n=2, acyclic=True), 3),
        (lambda: constructions.order_two(q=6), 12),
        (lambda: constructions.prime_construction(q=7), 21),
        pytest.param(lambda: generate(q=600, n=3), 107_819_400, marks=pytest.mark.slow),
    ],
)
def test_a_sequence_that_meets_a_proved_formula_is_optimal(make, period):
    made = make()
    assert (made.period, made.bound_source, made.optimal) == (period, "formula", True)


@pytest.mark.parametrize(
    ("call", "advice"),
    [
        ({"q": 4097, "n": 2, "kind": "special"}, "no other method reaches this size"),
        ({"q": 3, "n": 30, "method": "optimal"}, "centres; the method lempel gives"),
        ({"q": 3, "n": 30, "max_run": 2}, "no side conditions or seed, the method lempel gives"),
        ({"q": 4, "n": 30, "kind": "complement", "method": "optimal"}, "necklace_ring gives"),
        ({"q": 3000, "n": 3, "method": "optimal"}, "necklace_ring gives"),
    ],
)
def test_only_a_method_that_accepts_the_request_is_advised(call, advice):
    with pytest.raises(LimitError, match=advice):
        generate(**call)


def test_the_solver_is_not_advised_where_there_is_no_sequence():
    with pytest.raises(ImpossibleError, match="no acyclic sequence"):
        generate(q=3, n=1, acyclic=True, method="packing")


@pytest.mark.parametrize("acyclic", [False, True])
@pytest.mark.parametrize("options", [{}, {"time_limit": 0}, {"containing": ["01234"]}])
def test_a_construction_and_its_track_have_one_bound(options, acyclic):
    """With no time, the certificate is weaker than the theorem for the order."""
    made, track = (f(q=6, n=5, acyclic=acyclic, **options) for f in (longest, generate))
    assert made.upper_bound <= best_known_bound(6, 5, "orientable", acyclic).value
    for name in ("upper_bound", "optimal", "bound_name", "bound_source"):
        assert getattr(made, name) == getattr(track, name)
