"""The base sequence, and the longest sequences that are made of its pieces."""

import json
import pickle
import shutil
from pathlib import Path

import numpy as np
import pytest

import firmware
import naive
from orientable import InputError, LimitError, Track, generate, load, load_certificate, save
from orientable.algebra import Mirror, mirrors_of
from orientable.constructions import longest
from orientable.constructions.bounds_by_centres import certify_by_centres
from orientable.constructions.deadline import Deadline
from orientable.constructions.pieces.base_sequence import BaseSequence, count_symmetric
from orientable.constructions.pieces.pieced_sequence import PiecedSequence, digest_of
from support import command

SAVED = Path(__file__).parents[1] / "data/pieces-v3.json"
CASES = [
    (2, 9, "orientable"),
    (3, 4, "negative"),
    (4, 4, "complement"),
    (2, 5, "orientable"),
    (2, 12, "orientable"),
    (2, 7, "complement"),
    (3, 6, "orientable"),
    (4, 5, "negative"),
    (5, 2, "orientable"),
    (5, 4, "complement"),
    (6, 4, "negative"),
    (9, 3, "orientable"),
]


def pieced(q, n, kind, acyclic=False):
    certificate = certify_by_centres(q, n, kind, Deadline())
    return Track._of(
        PiecedSequence.meeting(certificate, kind, Deadline()), "optimal", acyclic, None
    )


@pytest.mark.parametrize("involution", [(0, 1), (1, 0), (0, 2, 1), (1, 0, 3, 2), (2, 1, 0, 4, 3)])
@pytest.mark.parametrize("n", [2, 3, 4])
def test_the_base_has_each_word_or_its_mirror_once(involution, n):
    q, base = len(involution), BaseSequence(Mirror(involution), n, Deadline())
    symbols = base.stretches(np.array([0]), np.array([base.length])).tolist()
    places = {window: i for i, window in enumerate(naive.windows(symbols, n))}
    assert len(places) == len(symbols)
    symmetric = set()
    for word in naive.words(q, n):
        mirror = tuple(involution[a] for a in reversed(word))
        is_symmetric = naive.necklace(word) == naive.necklace(mirror)
        symmetric |= {naive.necklace(word)} if is_symmetric else set()
        assert (word in places) + (mirror in places) == 1 + is_symmetric
        assert base.positions_of(base.packed(np.array([word])))[0] == places.get(word, -1)
    assert len(base.symmetric) == len(symmetric) == count_symmetric(base.mirror, n)


@pytest.mark.slow(keep=3)
@pytest.mark.parametrize(("q", "n", "kind"), CASES)
def test_it_is_valid_and_as_long_as_the_solvers(q, n, kind):
    track = pieced(q, n, kind)
    assert naive.valid(list(track), q, n, kind) and not track.stored
    assert track.period == longest(q=q, n=n, kind=kind).period and track.optimal


@pytest.mark.slow(keep=2)
@pytest.mark.parametrize(("q", "n", "kind"), CASES[:4] + CASES[-4:])
@pytest.mark.parametrize("acyclic", [False, True])
def test_it_behaves_as_the_stored_track_does(q, n, kind, acyclic):
    track, rng = pieced(q, n, kind, acyclic), np.random.default_rng(0)
    stored = Track(list(track), q=q, n=n, kind=kind, acyclic=acyclic)
    assert track[3:-2:5] == stored[3:-2:5] and track[-1] == stored[-1]
    for start, length in rng.integers(3 * track.period, size=(0 if acyclic else 20, 2)).tolist():
        assert track.stretch(start, length) == stored.stretch(start, length)
    (mirror,) = mirrors_of(kind, q=q)
    for length in (n, n + 1, 2 * n + 1):
        reads = np.array(naive.windows(list(track)[: track.period], length))
        misread = np.column_stack([reads[:, :-1], (reads[:, -1] + 1) % q])
        reads = np.concatenate([reads, mirror.table[reads[:, ::-1]], misread])
        is_there = stored.contains_many(reads)
        assert track.contains_many(reads).tolist() == is_there.tolist()
        ours, theirs = (np.array(x.locate_many(reads[is_there])) for x in (track, stored))
        assert (ours == theirs).all()
        for read in reads[[*range(0, len(reads), 37), track.period - 1]]:
            assert (read in track) == (read in stored)
            assert read not in track or track.locate(read) == stored.locate(read)


@pytest.mark.parametrize("acyclic", [False, True])
def test_it_is_saved_as_its_pieces(acyclic, tmp_path):
    track = pieced(3, 4, "negative", acyclic)
    save(track, tmp_path / "track.json")
    again = load(tmp_path / "track.json")
    assert again == track == pickle.loads(pickle.dumps(track)) and list(again) == list(track)
    assert again.optimal == track.optimal == (not acyclic)
    assert load_certificate(tmp_path / "track.json").proved_bound() == track.period


def test_a_file_of_version_3_opens():
    track = load(SAVED)
    assert naive.valid(list(track), 2, 9) and (track.period, track.optimal) == (194, True)


def damaged_copies():
    """Each way of changing one number of the pieces, and some other damage."""
    saved = json.loads(SAVED.read_text())
    starts, lengths = saved["pieces"]["starts"], saved["pieces"]["lengths"]
    rows = [(starts[1:] + starts[:1], lengths[1:] + lengths[:1]), (starts[1:], lengths[1:])]
    for k in range(len(starts)):
        for start, length in ((1, 0), (-1, 0), (0, 1), (0, -1), (0, -2 * lengths[k]), (1, -1)):
            changed = np.array([starts, lengths])
            changed[:, k] += start, length
            rows.append(changed.tolist())
    for one, other in rows:
        pieces = saved["pieces"] | {"starts": one, "lengths": other}
        yield saved | {"pieces": pieces}
        rehashed = pieces | {"sha256": digest_of(np.array(one), np.array(other))}
        yield saved | {"pieces": rehashed, "period": sum(map(abs, other))}
    for wrong in ([], [0.5] * len(starts), [2**70] * len(starts), None):
        yield saved | {"pieces": saved["pieces"] | {"starts": wrong}}
    certificate = saved["certificate"]
    yield saved | {"certificate": certificate | {"upper": 193}}
    yield saved | {"certificate": certify_by_centres(2, 8, "orientable", Deadline()).as_dict()}
    yield from (saved | change for change in ({"n": 10}, {"kind": "complement"}, {"period": 195}))


@pytest.mark.slow
def test_a_damaged_file_is_refused(tmp_path):
    for document in damaged_copies():
        (tmp_path / "track.json").write_text(json.dumps(document))
        with pytest.raises(InputError):
            load(tmp_path / "track.json")


def test_pieces_that_join_up_may_still_hold_a_mirror():
    made = load(SAVED)._made
    whole = np.array([0]), np.array([made.base.length])
    with pytest.raises(InputError, match="together with its mirror"):
        PiecedSequence(made.base, *whole, made.kind, made.certificate)


@pytest.mark.slow
@pytest.mark.skipif(not shutil.which("cc"), reason="needs a C compiler")
@pytest.mark.parametrize(("q", "n", "kind"), CASES[:3] + CASES[-3:])
@pytest.mark.parametrize("acyclic", [False, True])
def test_the_header_agrees_with_python(q, n, kind, acyclic, tmp_path, monkeypatch):
    monkeypatch.setattr("orientable.positioning.firmware.table_layout.MAX_MARKS", 3)
    track = pieced(q, n, kind, acyclic)
    assert firmware.write_header(track, tmp_path).layout.name == "pieces"
    longer = naive.windows(list(track)[: track.period], 2 * n + 1)
    reads = [*naive.words(q, n), *longer, *(x[::-1] for x in longer)]
    reads += [(*x[:n], (x[n] + 1) % q, *x[n + 1 :]) for x in longer]
    assert firmware.on_host(tmp_path, reads) == [firmware.in_python(track, x) for x in reads]


@pytest.mark.slow
def test_generate_stores_the_same_symbols_that_it_would_compute(tmp_path):
    stored, computed = generate(q=2, n=22), generate(q=2, n=22, store=False)
    assert (stored.stored, computed.stored, stored.optimal) == (True, False, True)
    assert stored.period == 2086042 == stored.certificate.proved_bound()
    assert computed[:] == stored[:]
    save(stored, tmp_path / "track.json")
    again = load(tmp_path / "track.json")
    assert again == stored and again.bound_source == "certificate" and again.optimal


@pytest.mark.slow
def test_past_the_solvers_limit(tmp_path):
    saving = command("generate", "-q", 3, "-n", 18, "-o", "track.json", cwd=tmp_path)
    assert "period 193546794 (longest possible, by certificate)" in saving.stderr
    read = command("show", "track.json", "--start", 10**8, "--count", 18, cwd=tmp_path).stdout
    found = command("locate", "track.json", read.strip()[::-1], cwd=tmp_path)
    assert found.stdout == "100000000 backward\n"


@pytest.mark.slow
@pytest.mark.parametrize(
    ("kind", "method"), [("orientable", "lempel"), ("complement", "necklaces")]
)
def test_when_the_time_runs_out_a_quick_method_takes_over(kind, method):
    track = generate(q=2, n=22, kind=kind, time_limit=0)
    assert (track.method, track.optimal) == (method, False) and track.share > 0.95


@pytest.mark.parametrize(
    ("q", "n", "kind", "cause"),
    [
        (2, 37, "orientable", "centres"),
        (2, 39, "complement", "2\\^37"),
        (400, 4, "orientable", "sym"),
    ],
)
def test_past_a_limit_it_is_refused_with_the_cause(q, n, kind, cause):
    with pytest.raises(LimitError, match=cause):
        generate(q=q, n=n, kind=kind, method="optimal")
