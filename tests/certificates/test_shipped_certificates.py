"""The theorems that come with the package, against the solver, the records and actual rings."""

import csv
import json

import pytest

from expanding import Expansion
from orientable import load_certificate, verify
from orientable.algebra.graphs.euler_circuits import longest_circuit
from orientable.certificates.theorems import TheoremCertificate
from orientable.constructions.shipped_theorems import (
    certificate_for,
    highest_order,
    period_by_theorem,
)
from support import ROOT
from theorem_search.certificate_search import find_certificate

REACH = {"orientable": 11, "negative": 10}
CASES = [
    (kind, n, parity)
    for kind, last in REACH.items()
    for n in range(2, last + 1)
    for parity in ("odd", "even")
]


def test_the_reach():
    assert {kind: highest_order(kind) for kind in REACH} == REACH
    assert len(list((ROOT / "src/orientable/certificates/proved").iterdir())) == len(CASES)


@pytest.mark.slow(keep=3)
@pytest.mark.parametrize(("kind", "n", "parity"), CASES)
def test_each_certificate_proves_a_maximum(kind, n, parity):
    certificate = certificate_for(kind, n, parity)
    assert (certificate.kind, certificate.n) == (kind, n)
    assert certificate.least == {"odd": 3, "even": 4}[parity]
    assert certificate.is_tight
    assert certificate.check().flaw == ""


@pytest.mark.slow(keep=3)
@pytest.mark.parametrize(("kind", "n", "parity"), CASES)
def test_each_expands_into_a_ring_and_an_ordinary_certificate(kind, n, parity):
    certificate = certificate_for(kind, n, parity)
    least = certificate.least
    for q in [least, *(q for q in (least + 2, least + 4, least + 6) if q**n <= 2**21)]:
        expansion = Expansion(certificate.as_dict(), q)
        ring = longest_circuit(expansion.kept(), expansion.mates(), q=q)
        assert verify(ring, n=n, kind=kind)
        assert len(ring) == expansion.certificate().proved_bound() == period_by_theorem(q, n, kind)


def test_the_formulas_give_every_maximum_that_the_solver_found():
    compared = 0
    for row in csv.DictReader((ROOT / "records/maxima.csv").read_text().splitlines()):
        kind, q, n, size = row["kind"], int(row["q"]), int(row["n"]), int(row["period"])
        if q == 2 or n > REACH[kind]:
            assert period_by_theorem(q, n, kind) is None
        elif row["acyclic"] == "True":
            certificate = certificate_for(kind, n, "odd" if q % 2 else "even")
            assert certificate.upper(q) + n - 1 <= size <= certificate._longest_acyclic(q)
        else:
            assert period_by_theorem(q, n, kind) == size
            compared += 1
    assert compared > 150


@pytest.mark.parametrize(
    ("q", "period"), [(3, 9261), (4, 129080), (5, 969310), (6, 5023506)]
)  # AIOvernight/orientable-order-nine
def test_order_nine_as_others_found_it(q, period):
    assert period_by_theorem(q, 9, "orientable") == period


@pytest.mark.slow(keep=3)
@pytest.mark.parametrize(
    ("kind", "n", "odd"),
    [
        *((kind, n, odd) for kind in REACH for n in (2, 3, 4, 6, 7) for odd in (True, False)),
        ("orientable", 10, False),  # the first that needs a cut of several nodes
    ],
)
def test_the_search_finds_them_again(kind, n, odd):
    found = TheoremCertificate.from_dict(find_certificate(kind=kind, n=n, odd=odd))
    assert found.check()
    assert found.upper == certificate_for(kind, n, found.parity).upper


def test_for_odd_q_an_orientable_maximum_is_q_times_the_negative_one_below():
    for n in range(2, 11):
        negative = certificate_for("negative", n, "odd").upper.coefficients
        assert certificate_for("orientable", n + 1, "odd").upper.coefficients == (0, *negative)


def test_the_manual_states_each_theorem():
    page = (ROOT / "docs/mathematics/longest.md").read_text()
    for kind, last in REACH.items():
        for n in range(2, last + 1):
            odd, even = (certificate_for(kind, n, parity).upper for parity in ("odd", "even"))
            assert f"| {n} | ${odd.latex()}$ | ${even.latex()}$ |" in page


def test_a_file_of_version_1_opens_whole():
    path = ROOT / "tests/data/theorem-v1.json"
    certificate = load_certificate(path)
    assert certificate.check()
    assert certificate.upper(6) == 22980
    assert certificate.as_dict() == json.loads(path.read_text())
