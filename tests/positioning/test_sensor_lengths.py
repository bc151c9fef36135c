"""The length of a sensor, beside comparing every pair of reads, and the commands that use it."""

import json

import numpy as np
import pytest

import naive
from orientable import ImpossibleError, InputError, LimitError, Track, generate, save
from orientable.positioning import hamming_distance
from support import command

SELF_NEGATIVE = Track("1243", q=5, kind="special")


def by_every_pair(track, distance):
    """The least length that has the distance, or None."""
    longest = track.length if track.acyclic else track.n + distance * track.period
    for length in range(track.n, longest + 1):
        reads, answers = [], []
        for i, w in enumerate(naive.windows(list(track), length, track.acyclic)):
            images = naive.images(w, track.q, track.kind)
            reads += [w, *images]
            answers += [2 * i] + [2 * i + 1] * len(images)
        reads, answers = np.array(reads), np.array(answers)
        apart = (reads[:, None] != reads).sum(axis=2)[answers[:, None] != answers]
        if len(apart) and apart.min() >= distance:
            return length
    return None


def check(track, errors):
    if expected := by_every_pair(track, 2 * errors + 1):
        assert track.sensor_length(errors=errors) == expected
    else:
        with pytest.raises(ImpossibleError, match="no sensor is long enough"):
            track.sensor_length(errors=errors)
    return expected


@pytest.mark.parametrize("acyclic", [False, True])
@pytest.mark.parametrize(
    ("q", "n", "kind"),
    [
        (2, 5, "orientable"),
        (2, 8, "orientable"),
        (3, 4, "negative"),
        (3, 4, "special"),
        (4, 3, "special"),
        (4, 3, "complement"),
        (6, 2, "orientable"),
    ],
)
def test_it_is_the_least_length_with_the_distance(q, n, kind, acyclic):
    track = generate(q=q, n=n, kind=kind, acyclic=acyclic)
    for errors in range(4):
        check(track, errors)


@pytest.mark.slow
@pytest.mark.parametrize("acyclic", [False, True])
@pytest.mark.parametrize(("q", "kind"), [(2, "window"), (3, "special"), (4, "special")])
def test_every_short_track(q, kind, acyclic):
    words = [w for size in range(1, 7 if q < 4 else 6) for w in naive.words(q, size)]
    lengths = {
        check(Track(w, q=q, n=n, kind=kind, acyclic=acyclic), 1)
        for w in words
        for n in (3, 4)
        if len(w) >= n and naive.valid(w, q, n, kind, acyclic)
    }
    assert len(lengths) > 1


@pytest.mark.slow
def test_the_disc_of_a_thousand_cells():
    assert generate(q=2, period=1000).sensor_length(errors=1) == 34
    assert generate(q=2, period=1000, n=16).sensor_length(errors=1) == 34
    lengths = [generate(q=2, period=1000, seed=k).sensor_length() for k in range(1, 21)]
    assert (min(lengths), max(lengths)) == (25, 36)


def test_a_search_reports_its_progress():
    track, messages = generate(q=3, n=4), []
    length = track.sensor_length(errors=9, progress=messages.append)
    assert length == by_every_pair(track, 19)
    assert f"reads of {length} cells" in messages[-1]


def test_a_hopeless_search_stops_well_before_the_limit(monkeypatch):
    monkeypatch.setattr(hamming_distance, "MAX_WORK", 10**6)
    monkeypatch.setattr(hamming_distance, "_REPORTED_WORK", 1)
    messages = []
    with pytest.raises(LimitError, match="allow for fewer errors"):
        generate(q=2, n=11).sensor_length(errors=40, progress=messages.append)
    assert max(int(x.split(": ")[1].split("%")[0]) for x in messages) <= 100 / 16


def test_what_cannot_be_answered_is_refused(monkeypatch):
    ring = Track("001011")
    for track, errors, error, cause in (
        (ring, -1, InputError, "errors must be at least 0, not -1"),
        (ring, 1.0, InputError, "errors must be an integer"),
        (ring, 10**9, LimitError, "past the limit of 1024"),
        (generate(q=2, n=40), 1, LimitError, "only in a stored track"),
        (SELF_NEGATIVE, 0, ImpossibleError, "give the kind as orientable or negative"),
        (Track("001", acyclic=True), 1, ImpossibleError, "3 symbols is too short"),
    ):
        with pytest.raises(error, match=cause):
            track.sensor_length(errors=errors)
    monkeypatch.setattr(hamming_distance, "MAX_WORK", 10)
    with pytest.raises(LimitError, match="allow for fewer errors"):
        ring.sensor_length(errors=1)


@pytest.mark.slow
def test_a_disc_from_end_to_end(tmp_path):
    def run(line):
        done = command(*line.split(), cwd=tmp_path)
        assert done.returncode == 0, done.stderr
        return done

    run("generate -q 2 --period 1000 -o disc.json")
    said = run("sensor disc.json --errors 1")
    assert said.stdout.splitlines() == [
        "To notice 1 wrong cell, read 24 cells.",
        "To correct 1 wrong cell, read 34 cells.",
    ]
    assert "raising -n does not shorten" in said.stderr and "--seed" in said.stderr
    lengths = json.loads(run("sensor disc.json --json").stdout)
    assert lengths == {"n": 12, "errors": 1, "notice": 24, "correct": 34}
    assert "fewer than 34 cells" in run("export disc.json --errors 1 -o disc.h").stdout
    assert "#define disc_SENSOR_LENGTH 34u" in (tmp_path / "disc.h").read_text()
    pytest.importorskip("matplotlib")
    drawn = run("draw disc.json --shape disc")
    assert "0.31 mm wide at the outer edge, and 0.25 mm at the inner" in drawn.stderr
    assert "q = 2, n = 12" in drawn.stdout and "read 12" not in drawn.stdout
    assert "each cell is 1.5 mm wide" in run("draw disc.json --cell 1.5 --count 9").stderr


@pytest.mark.slow
def test_the_commands_refuse_what_they_cannot_do(tmp_path):
    save(generate(q=2, n=40), tmp_path / "huge.json")
    save(SELF_NEGATIVE, tmp_path / "special.json")
    for line, status, cause in (
        ("sensor huge.json", 2, "only in a stored track"),
        ("sensor special.json --errors -1", 2, "--errors must be at least 0"),
        ("sensor special.json", 1, "no sensor is long enough"),
        ("sensor special.json --kind orientable", 0, "--seed"),
        ("export huge.json --errors 1 -o t.h", 2, "only in a stored track"),
        ("export special.json --errors 1 -o t.h", 1, "no sensor is long enough"),
        ("export special.json --errors 2 -o t.h", 2, "--errors must be 0 or 1, not 2"),
    ):
        done = command(*line.split(), cwd=tmp_path)
        assert (done.returncode, cause in done.stderr) == (status, True), done.stderr
    assert not (tmp_path / "t.h").exists()


def locate(line, symbols="001011"):
    return command("locate", "-", *line.split(), stdin=symbols)


@pytest.mark.slow
def test_locate_says_how_many_cells_it_corrected():
    for line, symbols, fix, count in (
        ("001011001011 --errors 1", "001011", "0 forward", 0),
        ("001011001111 --errors 1", "001011", "0 forward", 1),
        ("0x2cf --code --length 12 --errors 1", "001011", "0 forward", 1),
        (f"00{'0100' + '110100' * 3} --errors 2", "001011", "0 backward", 2),
        ("TCCATCCATCCC --alphabet ACGT --kind complement --errors 1", "TGGA", "0 backward", 1),
    ):
        done = locate(line, symbols)
        assert done.stdout == f"{fix}\n", done.stderr
        assert done.stderr.startswith(f"corrected {count} wrong cell")
        assert json.loads(locate(f"{line} --json", symbols).stdout)["corrected"] == count
    exact = locate("00101 --json")
    assert json.loads(exact.stdout) == {"position": 0, "direction": "forward", "mirror": None}


@pytest.mark.slow
def test_locate_says_what_to_try_instead():
    enough = by_every_pair(Track("001011"), 3)
    for line, status, advice in (
        ("00101 --errors 1", 1, f"Try a longer read: {enough} cells"),
        ("00101 --errors 4", 1, "the command sensor, with --errors 4"),
        ("0010 --errors 1", 2, "a longer read"),
        ("0b00101", 2, "add --code"),
        ("0x1F", 2, "add --code"),
    ):
        done = locate(line)
        assert (done.returncode, advice in done.stderr) == (status, True), done.stderr
    assert locate("0b1 --alphabet 0b1", "0bb1").returncode != 2  # here they are letters
