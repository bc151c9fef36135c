"""The maximum by a matching of the centres, against the solver, the theorems and real sequences."""

import csv
import json
import signal
from dataclasses import replace

import pytest

import naive
from orientable import HypothesisError, InputError, LimitError, Mirror, generate, maximum
from orientable.algebra import centre_bound
from orientable.constructions import bounds_by_centres, necklace_ring
from orientable.constructions.centre_search.cheapest_matching import CentreSearch
from orientable.constructions.deadline import Deadline
from orientable.constructions.shipped_theorems import period_by_theorem
from orientable.sweeps import format_table, table
from support import ROOT, command


def records(name):
    return list(csv.DictReader((ROOT / "records" / name).read_text().splitlines()))


def proof(q, n, kind="orientable", **options):
    return maximum(q=q, n=n, kind=kind, method="centres", **options).certificate


def sequence_of(certificate):
    """Walk the windows that the certificate leaves, by Hierholzer's method on tuples."""
    q, n, kind = certificate.q, certificate.n, certificate.kind
    left = set(naive.words(q, n))
    for walk in certificate.walks:
        for window in naive.windows(walk, n, acyclic=True):
            left -= {window, *naive.images(window, q, kind)}

    def closed_walk(vertex):
        arcs = []
        while onward := [(*vertex, a) for a in range(q) if (*vertex, a) in left]:
            left.difference_update([onward[0], *naive.images(onward[0], q, kind)])
            arcs.append(onward[0])
            vertex = onward[0][1:]
        return arcs

    circuit, place = closed_walk(min(left)[:-1]), 0
    while place < len(circuit):
        circuit[place:place] = closed_walk(circuit[place][:-1])
        place += 1
    return [arc[0] for arc in circuit]


@pytest.mark.parametrize("kind", ["orientable", "negative", "complement"])
@pytest.mark.parametrize(("q", "orders"), [(2, range(5, 13)), (3, range(2, 8)), (4, range(2, 6))])
def test_the_sequence_that_a_certificate_describes_is_valid(q, orders, kind):
    for n in orders:
        certificate = proof(q, n, kind)
        symbols = sequence_of(certificate)
        assert naive.valid(symbols, q, n, kind)
        assert len(symbols) == certificate.lower == certificate.upper


@pytest.mark.slow(keep=1)
@pytest.mark.parametrize("words", [range(2**12), range(2**12, 2**25)], ids=["small", "large"])
def test_both_bounds_equal_each_maximum_from_the_solver(words):
    rows = [row for row in records("maxima.csv") if row["acyclic"] == "False"]
    rows = [row for row in rows if int(row["q"]) ** int(row["n"]) in words]
    assert len(rows) > 80
    for row in rows:
        certificate = proof(int(row["q"]), int(row["n"]), row["kind"])
        assert certificate.lower == certificate.upper == int(row["period"]), row


@pytest.mark.slow
@pytest.mark.parametrize("kind", ["orientable", "negative"])
@pytest.mark.parametrize(("q", "n"), [(1000, 2), (501, 3), (48, 4), (20, 6), (8, 9), (6, 10)])
def test_they_equal_the_theorems_over_large_alphabets(q, n, kind):
    certificate = proof(q, n, kind)
    assert certificate.lower == certificate.upper == period_by_theorem(q, n, kind)


@pytest.mark.slow
def test_the_smaller_records_are_found_again():
    rows = [row for row in records("centres.csv") if int(row["q"]) ** int(row["n"]) < 2**27]
    assert len(rows) >= 8
    for row in rows:
        certificate = proof(int(row["q"]), int(row["n"]), row["kind"])
        assert (certificate.lower, certificate.upper) == (int(row["lower"]), int(row["upper"]))


def test_the_records_are_settled_and_the_manual_shows_them():
    manual = (ROOT / "docs/mathematics/centres.md").read_text()
    for row in records("centres.csv"):
        q, n, kind = int(row["q"]), int(row["n"]), row["kind"]
        assert necklace_ring(q=q, n=n, kind=kind).period <= int(row["lower"]) == int(row["upper"])
        assert int(row["centre_bound"]) == centre_bound(q=q, n=n, kind=kind)
        assert kind == "negative" or f"| {q} | {n} | {row['upper']} |" in manual


@pytest.mark.parametrize(
    ("q", "n", "kind"),
    [(4, 5, "complement"), (5, 4, Mirror([0, 1, 2, 4, 3])), (2, 9, "special"), (5, 1, "negative")],
)
def test_any_single_mirror(q, n, kind):
    best = maximum(q=q, n=n, kind=kind, method="centres")
    assert best.lower == best.upper == generate(q=q, n=n, kind=kind).period
    assert best.certificate.check()


def test_where_there_is_no_sequence():
    best = maximum(q=2, n=4, method="centres")
    assert (best.lower, best.upper, best.upper_source) == (0, 0, "proof")
    assert best.certificate.claim == "there is no sequence (orientable, q = 2, n = 4)"


def test_the_same_call_gives_the_same_certificate():
    assert proof(2, 14) == proof(2, 14)


def test_a_part_that_is_cut_off_is_left_out(monkeypatch):
    """At order 2 a sequence walks the complete graph. Here the triangle on 0, 1, 2 is cut off."""
    certificate_of = bounds_by_centres._certificate_of
    cut = [(a, b) for a in range(3) for b in range(3, 9)]
    walks = (*((a, a) for a in range(9)), *cut, (3, 4), (5, 6), (7, 8))
    monkeypatch.setattr(
        bounds_by_centres, "_certificate_of", lambda *x: replace(certificate_of(*x), walks=walks)
    )
    certificate = proof(9, 2)
    assert (certificate.lower, certificate.upper) == (12, 36) and certificate.check()
    assert set(sequence_of(certificate)) == set(range(3, 9))


class StoppedAfter(Deadline):
    """Runs out of time after so many reports, so that no clock is involved."""

    def __init__(self, reports):
        super().__init__(progress=self._count)
        self.left = reports

    def _count(self, message):
        self.left -= 1

    @property
    def remaining(self):
        return max(0, self.left)


@pytest.mark.slow(keep=2)
@pytest.mark.parametrize("reports", [0, 20, 1, 5, 40, 60, 90, 130, 170])
def test_a_search_that_is_stopped_anywhere_gives_true_bounds(reports):
    certificate = bounds_by_centres.certify_by_centres(2, 16, "orientable", StoppedAfter(reports))
    assert certificate.lower <= 31776 <= certificate.upper < 2**15
    assert certificate.check()


def test_at_a_time_limit_the_formulas_fill_in():
    best = maximum(q=3, n=14, method="centres", time_limit=0)
    assert (best.lower, best.lower_source) == (necklace_ring(q=3, n=14).period, "necklaces")
    assert 2377959 <= best.upper <= centre_bound(q=3, n=14)
    assert not best.interrupted and "at least" in str(best)


def test_ctrl_c_gives_the_bounds_so_far_if_the_search_was_asked_for(caplog):
    def press(message):
        if signal.getsignal(signal.SIGINT) is not signal.default_int_handler:
            signal.raise_signal(signal.SIGINT)

    best = maximum(q=2, n=16, method="centres", progress=press)
    assert best.interrupted and best.lower < 31776 < best.upper
    assert "stopped by Ctrl-C" in caplog.text
    with pytest.raises(KeyboardInterrupt):
        maximum(q=3, n=13, progress=press)


def test_the_default_matches_the_centres_where_that_beats_the_solver(monkeypatch):
    assert maximum(q=3, n=13).lower_source == "centres"
    assert maximum(q=2, n=12).lower_source == "optimal"
    monkeypatch.delattr(CentreSearch, "run")
    for q, n in [(2, 37), (3, 22), (101, 4)]:
        assert maximum(q=q, n=n).certificate is None
    for q, n in [(2, 12), (2, 26), (2, 36), (3, 17), (4, 14)]:
        assert maximum(q=q, n=n, time_limit=0).lower >= necklace_ring(q=q, n=n).period


def test_what_the_method_refuses():
    for options in ({"acyclic": True}, {"kind": "special"}):
        with pytest.raises(HypothesisError, match="centres does not apply to (acyclic|special)"):
            maximum(q=3, n=5, method="centres", **options)
    with pytest.raises(LimitError, match="524288 centres, past the limit"):
        proof(2, 37)
    with pytest.raises(LimitError, match=r"past the limit of 2\^50"):
        proof(4, 27, "complement")
    for wrong in ({"method": "center"}, {"time_limit": -1}, {"progress": 3}):
        with pytest.raises(InputError):
            maximum(q=3, n=5, **wrong)


@pytest.mark.slow
def test_the_command(tmp_path):
    def run(*arguments):
        return command(*arguments, cwd=tmp_path)

    printed = json.loads(run("maximum", "-q", 2, "-n", 14, "--json").stdout)
    assert (printed["lower"], printed["upper"], printed["lower_source"]) == (7738, 7738, "optimal")
    assert run("maximum", "-q", 5, "-n", 6).stdout.endswith("7530 (theorem)\n")
    assert "(counting the centres)" in run("maximum", "-q", 2, "-n", 37).stdout
    assert "greatest length is 113" in run("maximum", "-q", 4, "-n", 4, "--acyclic").stdout

    assert run("maximum", "-q", 5, "-n", 6, "--certificate", "p.json.gz").returncode == 0
    checked = run("check-certificate", "p.json.gz")
    assert checked.stdout == "proved: the longest period is 7530 (orientable, q = 5, n = 6)\n"
    assert "use check-certificate" in run("verify", "p.json.gz").stderr
    for wrong in (["-n", 37, "--certificate", "x.json"], ["-n", 9, "--certificate", "no/x.json"]):
        assert run("maximum", "-q", 2, *wrong).returncode == 2
    assert [path.name for path in tmp_path.iterdir()] == ["p.json.gz"]


@pytest.mark.slow
def test_a_table_has_two_bounds_where_it_cannot_settle(tmp_path):
    settled, bounded = table(q=3, n=[13, 40], executor=1, cache=tmp_path)
    assert (settled.period, settled.optimal, settled.bound_source) == (788856, True, "certificate")
    assert bounded.period == necklace_ring(q=3, n=40).period and not bounded.optimal
    assert (bounded.upper_bound, bounded.error) == (centre_bound(q=3, n=40), None)
    assert format_table([bounded]).endswith("bound by counting the centres\n")
    assert [path.name for path in tmp_path.iterdir()] == ["orientable-q3-n13.json"]
    for options in ({"acyclic": True}, {"kind": "special"}):
        for cell in table(q=101, n=[7, 12], executor=1, **options):
            assert 0 < cell.period < cell.upper_bound and cell.bound_source == "formula"
    (met,) = table(q=4, n=15, kind="complement", executor=1)
    assert met.period == met.upper_bound == 4**15 // 2 and met.optimal
    assert table(q=4, n=14)[0].optimal and not table(q=4, n=14, time_limit=0)[0].optimal
