"""The bound by counting the centres, against walks listed one by one and against known maxima."""

import csv
import json

import pytest

import naive
from orientable import Mirror, Track, generate, maximum
from orientable.algebra import centre_bound, counting_bound, paper_bound
from orientable.constructions import necklace_ring, prime_construction
from orientable.constructions.shipped_theorems import highest_order, period_by_theorem
from support import ROOT, command

KINDS = ["orientable", "negative", "complement"]


def is_centre(word, q, n, kind):
    return word == naive.images(word, q, kind)[0] and (len(word) == n or q % 2 == 1)


def nearest_centre(word, q, n, kind):
    """The distance in half-steps to the nearest centre ahead, by a search of the graph."""
    reached, distance = {word}, 0
    while True:
        distance += 1
        at_arcs = len(next(iter(reached))) == n
        reached = {
            x for w in reached for x in ([w[1:]] if at_arcs else [(*w, a) for a in range(q)])
        }
        if any(is_centre(w, q, n, kind) for w in reached):
            return distance


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize(("q", "most"), [(2, 11), (3, 6), (4, 5), (5, 4), (6, 3)])
def test_it_lies_between_the_exact_distances_and_the_count_of_windows(q, most, kind):
    for n in range(1, most + 1):
        centres = [w for k in (n, n - 1) for w in naive.words(q, k) if is_centre(w, q, n, kind)]
        half_steps = sum(nearest_centre(w, q, n, kind) for w in centres)
        bound = centre_bound(q=q, n=n, kind=kind)
        assert (2 * q**n - half_steps) // 4 <= bound
        assert n == 1 or bound <= counting_bound(q=q, n=n, kind=kind)


def test_no_certified_maximum_exceeds_it():
    rows = []
    for name in ("maxima.csv", "special.csv", "centres.csv"):
        rows += csv.DictReader((ROOT / "records" / name).read_text().splitlines())
    rows = [row for row in rows if row.get("acyclic", "False") == "False"]
    assert len(rows) > 350
    for row in rows:
        bound = centre_bound(q=int(row["q"]), n=int(row["n"]), kind=row["kind"])
        assert int(row.get("period") or row["lower"]) <= bound, row


@pytest.mark.parametrize("kind", KINDS[:2])
def test_no_theorem_exceeds_it(kind):
    for n in range(2, highest_order(kind) + 1):
        for q in [*range(3, 40), 1000, 1001]:
            assert period_by_theorem(q, n, kind) <= centre_bound(q=q, n=n, kind=kind)


@pytest.mark.parametrize(
    ("q", "n", "shortfall"),
    [
        (2, 20, 8.12),
        (2, 64, 30.00),
        (3, 12, 8.29),
        (3, 64, 60.00),
        (4, 14, 6.56),
        (4, 64, 31.56),
        (7, 10, 7.91),
    ],
)
def test_its_strength_in_unused_windows_for_each_palindrome(q, n, shortfall):
    assert round((q**n - 2 * centre_bound(q=q, n=n)) / q ** (n // 2), 2) >= shortfall


@pytest.mark.parametrize("kind", KINDS[:2])
@pytest.mark.parametrize("q", [3, 5, 9])
def test_for_odd_q_the_necklaces_are_within_a_few_windows_a_centre(q, kind):
    for n in (20, 21, 100, 101, 255, 256):
        fixed = q if kind == "orientable" else 1
        centres = sum(q ** (k // 2) * fixed ** (k % 2) for k in (n, n - 1))
        gap = centre_bound(q=q, n=n, kind=kind) - necklace_ring(q=q, n=n, kind=kind).period
        assert 0 <= gap < centres


def test_other_kinds():
    both = [centre_bound(q=5, n=12, kind=kind) for kind in KINDS[:2]]
    assert centre_bound(q=5, n=12, kind="special") == min(both)
    assert centre_bound(q=5, n=12, kind=Mirror([1, 0, 2, 4, 3])) == both[1]
    assert centre_bound(q=5, n=12, kind="window") == 5**12
    assert centre_bound(q=4, n=11, kind="complement") == 4**11 // 2  # which has no centre


def test_a_track_takes_the_best_bound_and_names_it():
    def bound(track):
        assert track.as_dict()["bound_name"] == track.bound_name
        return track.upper_bound, track.bound_source, track.bound_name

    long = generate(q=2, n=40)
    assert bound(long) == (centre_bound(q=2, n=40), "formula", "counting the centres")
    assert f"at most {long.upper_bound}, by counting the centres" in str(long)
    by_theorem = (5**7 - 3 * 5**4 - 3 * 5**3 + 5 * 5**2) // 2
    lifted = generate(q=5, n=7, method="lempel")
    assert bound(lifted) == (by_theorem, "formula", "the theorem for order 7")
    assert bound(Track(prime_construction(q=7).sequence)) == (21, "formula", "Theorem 4.11")
    assert bound(generate(q=2, n=40, acyclic=True))[2] == "counting the windows"
    assert bound(generate(q=2, n=8)) == (92, "certificate", "certificate")


def test_maximum_and_the_command_name_it_too():
    best = maximum(q=3, n=256, kind="negative")
    assert best.upper == centre_bound(q=3, n=256, kind="negative")
    assert (best.upper_source, best.bound_name) == ("formula", "counting the centres")
    printed = json.loads(command("bound", "-q", 2, "-n", 30, "--json").stdout)
    assert printed["best"] == printed["centres"] < printed["paper"] == paper_bound(q=2, n=30)
    assert printed["bound_name"] == "counting the centres"
