"""Large certificates are refused before the memory is taken, and `maximum` does no idle work."""

import gzip
import json
import random
import subprocess
import sys

import pytest

from orientable import LimitError, TheoremCertificate, load_certificate, maximum, save
from orientable.algebra import centre_bound
from orientable.certificates import word_patterns
from orientable.constructions.generating import recursive_methods
from orientable.constructions.generating.method_base import Job
from orientable.constructions.shipped_theorems import certificate_for
from orientable.io import certificate_files

resource = pytest.importorskip("resource")


def of_order_14(**fields):
    empty = {"potentials": {}, "cuts": [], "dropped": [], "toggled": []}
    claim = {"n": 14, "lower": ["0"] * 15, "upper": ["0"] * 15}
    return certificate_for("orientable", 3, "odd").as_dict() | empty | claim | fields


def words(count, length):
    draw = random.Random(1)
    return ["".join(draw.choices("0123456789abcd", k=length)) for _ in range(count)]


def check_under_caps(path):
    def cap():
        resource.setrlimit(resource.RLIMIT_AS, (2**32, 2**32))
        resource.setrlimit(resource.RLIMIT_CPU, (60, 60))

    arguments = [sys.executable, "-m", "orientable", "check-certificate", path]
    return subprocess.run(arguments, capture_output=True, text=True, preexec_fn=cap, check=False)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("count", "outcome"), [(50_000, "not proved: at q = 3"), (500_000, "limit of 100,000")]
)
def test_many_potentials_of_zero(tmp_path, count, outcome):
    document = of_order_14(potentials=dict.fromkeys(words(count, 13), 0))
    (tmp_path / "c.json").write_text(json.dumps(document))
    result = check_under_caps(tmp_path / "c.json")
    assert outcome in result.stdout + result.stderr


@pytest.mark.slow
@pytest.mark.parametrize("sort_keys", [False, True])  # which puts the format after the words
def test_gzip_that_repeats_one_word(tmp_path, sort_keys):
    before, after = json.dumps(of_order_14(dropped=["?"]), sort_keys=sort_keys).split('"?"')
    block = gzip.compress(b'"00000000000001",' * 2**18)
    last = gzip.compress(f'"00000000000001"{after}'.encode())
    (tmp_path / "c.json.gz").write_bytes(gzip.compress(before.encode()) + block * 110 + last)
    assert "past the limit of 16 MiB" in check_under_caps(tmp_path / "c.json.gz").stderr


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-32"])
def test_the_size_of_a_theorem_is_limited_in_each_encoding(tmp_path, monkeypatch, encoding):
    certificate, path = certificate_for("orientable", 4, "odd"), tmp_path / "c.json"
    save(certificate, path)
    path.write_bytes(path.read_text().encode(encoding))
    assert load_certificate(path) == certificate
    monkeypatch.setitem(certificate_files.MAX_CERTIFICATE_BYTES, "orientable-theorem", 100)
    with pytest.raises(LimitError, match="past the limit .* for orientable-theorem"):
        load_certificate(path)


@pytest.mark.parametrize(
    "fields",
    [
        {"dropped": [None] * 100_001},
        {"dropped": [None] * 50_001, "toggled": [None] * 50_000},
        {"cuts": [{"words": [None], "spared": [None] * 100}] * 1000},
    ],
)
def test_words_are_counted_before_any_is_read(fields):
    with pytest.raises(LimitError, match="past the limit of 100,000"):
        TheoremCertificate.from_dict(of_order_14(**fields))


def test_potentials_are_refused_before_their_arcs_are_listed(monkeypatch):
    monkeypatch.setattr(word_patterns, "MAX_WORK", 1000)
    monkeypatch.setattr(word_patterns.Setting, "own_mirrors", lambda *_: set())
    monkeypatch.delattr(word_patterns.Symmetry, "extensions")
    document = of_order_14(potentials=dict.fromkeys(words(200, 13), 1))
    with pytest.raises(LimitError, match="cases"):
        TheoremCertificate.from_dict(document).check()


def test_maximum_finds_no_starter_that_cannot_win(monkeypatch):
    monkeypatch.delattr(recursive_methods, "find_starter")
    assert maximum(q=2000, n=3, acyclic=True).lower_source == "theorem"
    best = maximum(q=2000, n=12)
    assert (best.lower, best.lower_source) == (
        2047999999999999999296000000000000020000,
        "necklaces",
    )
    assert (best.upper, best.upper_source) == (centre_bound(q=2000, n=12), "formula")


@pytest.mark.slow(keep=1)
@pytest.mark.parametrize("kind", ["orientable", "negative", "special"])
@pytest.mark.parametrize("q", [2, 3, 4, 5, 6, 9])
def test_the_bound_on_the_recursion_holds(q, kind):
    method = recursive_methods.Lempel()
    for n in (14, 15):
        job = Job(q=q, n=n, kind=kind, starter_order={2: 9, 3: 6}.get(q, 4))
        assert method.period(job) <= method.period_bound(job)
