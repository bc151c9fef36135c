import pytest

import naive
from orientable import ImpossibleError, NotFoundError, generate
from orientable.constructions.methods import choose_method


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


def test_auto_solves_the_large_published_cells_that_are_in_reach():
    chosen = [choose_method(q, n, "orientable") for q, n in ((6, 10), (7, 9), (8, 9), (2, 26))]
    assert chosen == ["optimal", "optimal", "optimal", "lempel"]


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
    with pytest.raises(NotFoundError, match="opens a ring"):
        generate(q=2, n=4, acyclic=True, method=method)


@pytest.mark.parametrize("n", [2, 3, 4])
def test_no_short_binary_sequence_exists(n):
    assert not naive.all_rings(2, n, "orientable")
    with pytest.raises(ImpossibleError, match="no "):
        generate(q=2, n=n, method="lempel")
