"""Necklace rings through `generate`, in Python and on the command line."""

import json
from itertools import islice

import numpy as np
import pytest

import naive
from orientable import HypothesisError, ImpossibleError, LimitError, Mirror, generate, load, save
from orientable.cli import app
from orientable.cli.exit_statuses import ExitWithStatus
from orientable.constructions import necklace_ring
from support import command

DNA = "--alphabet ACGT --kind complement -n 20"


def bases(start, count, letters="ACGT", kind="complement"):
    ring = necklace_ring(q=4, n=20, kind=kind)
    return "".join(letters[a] for a in islice(ring, start, start + count))


@pytest.fixture
def run(capsys, tmp_path, monkeypatch):
    """`orientable generate LINE` in this process: its status, its output and its notes."""
    monkeypatch.chdir(tmp_path)

    def run(line):
        status = 0
        try:
            app(["generate", *line.split()], standalone_mode=False)
        except ExitWithStatus as ending:
            status = ending.status
        return status, *capsys.readouterr()

    return run


@pytest.mark.parametrize("acyclic", [False, True])
@pytest.mark.parametrize(
    ("q", "n", "kind"),
    [(2, 9, "orientable"), (6, 4, "orientable"), (5, 1, "negative"), (4, 5, "complement")],
)
def test_a_stored_ring_is_a_track(q, n, kind, acyclic, tmp_path):
    track = generate(q=q, n=n, kind=kind, method="necklaces", acyclic=acyclic)
    assert list(track)[: track.period] == list(necklace_ring(q=q, n=n, kind=kind))
    assert naive.valid(track, q, n, kind, acyclic)
    assert track.locate(track.window(1)).position == 1
    save(track, tmp_path / "track.json")
    assert load(tmp_path / "track.json").as_dict() == track.as_dict()


@pytest.mark.slow
def test_auto_builds_the_ring_past_the_solver():
    track = generate(q=513, n=3)
    assert (track.method, track.stored, track.period) == ("necklaces", True, 513**2 * 256)


def test_small_cases_are_refused_for_the_right_reason():
    with pytest.raises(ImpossibleError):
        generate(q=2, n=4, method="necklaces")
    with pytest.raises(HypothesisError, match="at least 6"):
        generate(q=2, n=5, method="necklaces")
    with pytest.raises(HypothesisError, match="special"):
        generate(q=3, n=2, kind="special", method="necklaces")


@pytest.mark.parametrize(
    "arguments",
    [
        {"q": 2, "n": 29, "method": "necklaces"},
        {"q": 4, "n": 19, "kind": "complement"},
        {"n": 30, "kind": Mirror([1, 0, 2])},
        {"q": 2, "n": 300},
        {"q": 65536, "n": 1024},
    ],
)
def test_a_ring_too_long_for_a_track_points_to_necklace_ring(arguments):
    with pytest.raises(LimitError, match="necklace_ring"):
        generate(**arguments)


def test_a_track_that_decodes_says_that_a_longer_ring_exists(run, caplog):
    track = generate(q=2, n=64)
    assert track.method == "lempel"
    assert "a longer sequence exists" in str(track)
    assert track.as_dict()["longer_period"] == necklace_ring(q=2, n=64).period > track.period
    assert not caplog.records
    assert "--method necklaces" in run("-q 2 -n 64 --count 5")[2]
    for other in generate(q=3, n=40, kind="special"), generate(q=3, n=6, method="lempel"):
        assert "longer" not in str(other)
        assert "longer_period" not in other.as_dict()


def test_the_command_prints_dna_at_any_order():
    result = command("generate", *DNA.split(), "--count", 50)
    assert (result.returncode, result.stdout) == (0, bases(0, 50) + "\n")
    assert "period 549750573624" in result.stderr


@pytest.mark.parametrize(("start", "count"), [(0, 0), (63, 2), (65_000, 70_000)])
def test_a_range(run, start, count):
    for shape in "", "--acyclic":
        status, output, _ = run(f"{DNA} --method necklaces --start {start} --count {count} {shape}")
        assert (status, output) == (0, bases(start, count) + "\n")


def test_bases_pair_by_letter(run):
    output = run("--alphabet ATCG --kind complement -n 20 --count 300")[1]
    assert output == bases(0, 300, "ATCG", Mirror([1, 0, 3, 2])) + "\n"


def test_a_range_goes_to_a_file(run, tmp_path):
    assert run(f"{DNA} --start 7 --count 100 -o x.fasta")[0] == 0
    header, *lines = (tmp_path / "x.fasta").read_text().splitlines()
    assert header.endswith("100 symbols from position 7")
    assert "".join(lines) == bases(7, 100)
    assert json.loads(run(f"{DNA} --count 100 -o x.npy --json")[1])["method"] == "necklaces"
    assert "".join("ACGT"[a] for a in np.load(tmp_path / "x.npy")) == bases(0, 100)


@pytest.mark.parametrize("shape", ["", "--acyclic"])
def test_the_summary_has_the_fields_of_a_track(run, shape):
    summary = json.loads(run(f"{DNA} --json {shape}")[1])
    assert list(summary) == list(json.loads(run(f"-q 3 -n 3 --json {shape}")[1]))
    assert summary["positions" if shape else "period"] == 549750573624
    assert (summary["stored"], summary["optimal"]) == (False, False)


@pytest.mark.parametrize(
    ("options", "reason"),
    [
        ("", "--count"),
        ("-o x.json", "saved as a track"),
        ("--count 5 --certificate x.json", "no certificate"),
        ("--count 5 --start -1", "cannot jump"),
        ("--count 5 --start 2000000000", "cannot jump"),
        ("--count 5 --start -1 --acyclic", "the acyclic sequence has"),
        ("--count 5 --max-run 3", "not supported"),
        ("--count 200000000 -o x.txt", "past the limit"),
    ],
)
def test_what_the_command_refuses(run, tmp_path, options, reason):
    status, output, notes = run(f"{DNA} {options}")
    assert (status, output) == (2, "")
    assert reason in notes
    assert not list(tmp_path.iterdir())
