"""Distances, reads with wrong cells, and reads as integers, beside comparing everything."""

import random
from itertools import combinations

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import naive
from orientable import (
    AbsentError,
    AmbiguousError,
    Fix,
    InputError,
    LimitError,
    Track,
    generate,
    save,
)
from orientable.positioning import hamming_distance
from orientable.positioning.hamming_distance import Covering
from support import command

# q, n, kind. The alphabets fill lanes of 1, 2, 3, 4 and 9 bits.
CELLS = [
    (2, 5, "orientable"),
    (2, 8, "orientable"),
    (3, 4, "orientable"),
    (3, 4, "negative"),
    (3, 4, "special"),
    (4, 3, "complement"),
    (4, 3, "special"),
    (6, 2, "negative"),
    (11, 2, "orientable"),
]
TRACKS = [
    *(generate(q=q, n=n, kind=k, acyclic=tape) for q, n, k in CELLS for tape in (False, True)),
    Track("00010111", kind="window"),
    Track([0, 299, 7, 256, 255, 1, 128], q=300, n=2),
    Track("002022", q=4, kind="special"),  # whose two mirrors are alike
]
each_track = pytest.mark.parametrize("track", TRACKS, ids=lambda t: f"{t.q}-{t.n}-{t.kind}")


def all_reads(track, length):
    """Each read with its position and direction."""
    reads = []
    for i, w in enumerate(naive.windows(list(track), length, track.acyclic)):
        reads.append((w, (i, "forward")))
        reads += [(x, (i, "backward")) for x in naive.images(w, track.q, track.kind)]
    return reads


def apart(x, y):
    return sum(a != b for a, b in zip(x, y, strict=True))


def by_every_pair(track, length):
    reads = all_reads(track, length)
    rows, answers = np.array([w for w, _ in reads]), np.array([str(fix) for _, fix in reads])
    return min(
        (rows[answers != answer] != row).sum(axis=1).min()
        for row, answer in zip(rows, answers, strict=True)
    )


@each_track
def test_the_distance_is_that_of_the_nearest_pair(track):
    for length in (*range(track.n, track.n + 7), 21, 22, 33, 64, 65, 300):
        if not track.acyclic or length <= track.length:
            assert track.distance(length) == by_every_pair(track, length)


@pytest.mark.slow(keep=3)
@pytest.mark.parametrize("rank", [1, 2, 3, 4])
@each_track
def test_and_so_it_is_under_any_covering(track, rank, monkeypatch):
    """Left to itself, the search compares every pair of so small a track."""
    monkeypatch.setattr(hamming_distance, "_BLOCK", 4)
    monkeypatch.setattr(
        hamming_distance._Search,
        "_cheapest",
        lambda self, d: Covering(d // rank + 1, rank, self.may_turn),
    )
    for length in (track.n, 2 * track.n + 1, 3 * track.n, 23):
        if not track.acyclic or length <= track.length:
            assert track.distance(length) == by_every_pair(track, length)


@pytest.mark.slow
@pytest.mark.parametrize(("q", "n", "length"), [(2, 12, 40), (2, 12, 70), (5, 5, 19)])
def test_the_distance_of_a_track_that_needs_coverings(q, n, length):
    track = generate(q=q, n=n, seed=1)
    assert track.distance(length) == by_every_pair(track, length)


@pytest.mark.parametrize("may_turn", [False, True])
@pytest.mark.parametrize(
    ("parts", "rank"), [(1, 1), (1, 4), (2, 2), (3, 1), (3, 2), (4, 1), (5, 1)]
)
def test_a_covering_misses_any_cells_within_its_reach(parts, rank, may_turn):
    for length in range(9, 14):
        covering = Covering(parts, rank, may_turn)
        masks = np.array(list(covering.masks(length)))
        masks = np.vstack([masks, masks[:, ::-1]]) if may_turn else masks
        assert masks.any()
        for cells in combinations(range(length), covering.reach):
            assert not masks[:, list(cells)].any(axis=1).all()


@given(st.sampled_from(TRACKS), st.integers(0, 70), st.integers(1, 4), st.data())
def test_a_misread_gives_the_one_position_that_is_near_enough(track, extra, errors, data):
    length = min(track.n + extra, track.length) if track.acyclic else track.n + extra
    reads = all_reads(track, length)
    read = list(data.draw(st.sampled_from(reads))[0])
    for cell in data.draw(st.lists(st.integers(0, length - 1), max_size=5)):
        read[cell] = data.draw(st.integers(0, track.q - 1))
    near = {answer for w, answer in reads if apart(w, read) <= errors}
    if len(near) == 1:
        fix = track.locate(read, errors=errors)
        assert {(fix.position, fix.direction)} == near
    else:
        with pytest.raises(AbsentError, match=f"^{len(near) or 'nothing'} ") as refusal:
            track.locate(read, errors=errors)
        assert isinstance(refusal.value, AmbiguousError) == bool(near)


def test_errors_below_half_the_distance_are_put_right_in_a_long_track():
    track, draw = generate(q=2, n=18, seed=1), random.Random(0)
    errors = (track.distance(66) - 1) // 2
    assert errors >= 2
    for position in (0, 2**15 - 1, 2**15, 100_000, track.period - 1):
        read = list(track.stretch(position, 66))
        for cell in draw.sample(range(66), errors):
            read[cell] ^= 1
        assert track.locate(read, errors=errors) == Fix(position, "forward")
        assert track.locate(read[::-1], errors=errors) == Fix(position, "backward", "reverse")


@pytest.mark.slow
def test_what_cannot_be_answered_is_refused(monkeypatch):
    ring, huge = Track("001011"), generate(q=2, n=40)
    tape = Track("0010111", acyclic=True, n=5)
    for attempt, error, cause in (
        (lambda: ring.distance(4), InputError, "at least n = 5"),
        (lambda: ring.distance(6.0), InputError, "must be an integer"),
        (lambda: ring.distance(10**12), LimitError, "past the limit"),
        (lambda: tape.distance(8), InputError, "the acyclic sequence has 7 symbols"),
        (lambda: Track("01", kind="window", acyclic=True).distance(2), InputError, "only one read"),
        (lambda: huge.distance(50), LimitError, "needs a stored track"),
        (lambda: huge.locate(huge.window(5), errors=1), LimitError, "only in a stored track"),
        (lambda: ring.locate("0010", errors=1), InputError, "at least n = 5"),
        (lambda: ring.locate("00101", errors=-1), InputError, "errors must be at least 0"),
        (lambda: ring.locate("00101", errors=10**30), AmbiguousError, "12 positions"),
        (lambda: tape.locate("00101110", errors=3), AbsentError, "nothing"),
        (lambda: ring.locate(11), InputError, "use locate_code"),
        (lambda: ring.locate_code(32), InputError, "below 2\\^5"),
        (lambda: ring.locate_code(-1), InputError, "at least 0"),
        (lambda: ring.locate_code("11"), InputError, "must be an integer"),
        (lambda: ring.locate_code(3, length=4), InputError, "at least n = 5"),
    ):
        with pytest.raises(error, match=cause):
            attempt()
    monkeypatch.setattr(hamming_distance, "MAX_WORK", 10**6)
    track = generate(q=2, n=12, seed=1)
    with pytest.raises(LimitError, match=r"at least \d+ and at most \d+") as refusal:
        track.distance(70)
    least, most = (int(word.strip(",")) for word in str(refusal.value).split()[8:13:4])
    assert least <= by_every_pair(track, 70) <= most


@pytest.mark.parametrize("track", [TRACKS[2], TRACKS[4], generate(q=3, n=64)])
def test_a_code_is_the_read_in_base_q(track):
    for length in (track.n, track.n + 3):
        for position in (0, 5, track.period - 1):
            read = "".join(map(str, track.stretch(position, length)))
            for text in (read, read[::-1]):
                assert track.locate_code(int(text, track.q), length=length) == track.locate(text)
    assert Track("001011").locate_code(np.uint8(5)) == Fix(0, "forward")


@pytest.mark.slow
def test_on_the_command_line(tmp_path):
    def locate(*arguments):
        run = command("locate", "-", *arguments, stdin="001011")
        return run.returncode, run.stdout.strip() or run.stderr

    assert locate("001011001111", "--errors", 1) == (0, "0 forward")
    assert locate("0x2cf", "--code", "--length", 12, "--errors", 1) == (0, "0 forward")
    assert locate("11", "--code") == (0, "1 forward")
    for arguments, status, cause in (
        (["001011001111"], 1, "not in the track"),
        (["00101", "--errors", 2], 1, "positions are within 2 wrong cells"),
        (["00101", "--errors", 2, "--json"], 1, '"position": null'),
        (["00101", "--errors", -1], 2, "--errors must be at least 0"),
        (["00101", "--code"], 2, "without leading zeros"),
        (["00101", "--length", 5], 2, "--code"),
    ):
        code, said = locate(*arguments)
        assert (code, cause in said) == (status, True)
    save(generate(q=2, n=40), tmp_path / "huge.json")
    run = command("locate", tmp_path / "huge.json", "5", "--code", "--errors", 1)
    assert (run.returncode, "--errors needs a stored track" in run.stderr) == (2, True)
