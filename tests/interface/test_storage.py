import copy
import json

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import naive
from orientable import InputError, LimitError, Mirror, Track, generate, load, load_certificate, save
from orientable.io.file_access import writing
from support import JUNK, ROOT, hurry_the_closed_solver, places

CALLS = [
    {"q": 4, "n": 3},
    {"q": 12, "n": 2, "method": "order-two"},
    {"q": 3, "n": 5, "kind": "negative", "acyclic": True},
    {"q": 3, "n": 7, "time_limit": 0},
    {"q": 3, "n": 6, "method": "lempel", "beta": 2},
    {"q": 3, "n": 3, "kind": Mirror([1, 0, 2])},
    {"alphabet": "ACGT", "period": 50, "kind": "complement"},
    {"q": 2, "n": 64},
    {"q": 11, "n": 33, "kind": "negative", "acyclic": True, "beta": 3},
]


@pytest.mark.parametrize("call", CALLS, ids=str)
def test_a_track_comes_back_whole(tmp_path, call):
    track = generate(**call)
    for name in ("t.json", "t.json.gz"):
        save(track, tmp_path / name)
        back = load(tmp_path / name)
        assert (back, back.as_dict(), back.starter) == (track, track.as_dict(), track.starter)
        assert (back.window(5), back.alphabet) == (track.window(5), track.alphabet)
    options = {name: getattr(track, name) for name in ("q", "n", "kind", "acyclic", "alphabet")}
    for name in ("t.txt", "t.npy", "t.txt.gz"):
        if track.stored:
            save(track, tmp_path / name)
            assert load(tmp_path / name, **options) == track
        else:
            with pytest.raises(LimitError):
                save(track, tmp_path / name)


def test_files_of_format_version_1_open():
    folder = ROOT / "tests/data"
    stored, implicit = load(folder / "track-v1.json"), load(folder / "recursion-v1.json")
    assert (stored.period, stored.optimal) == (20, True)
    assert load_certificate(folder / "track-v1.json").proved_bound() == 20
    assert load_certificate(folder / "certificate-v1.json").proved_bound() == 20
    assert implicit.period == (3**39 - 1) // 2  # 4, and then 37 times m -> 3m + 1
    expected = [0, 1, 1, 2] * 30
    for step in implicit.steps:  # its first symbols, by lifting and inserting on a list
        m = step.size // 3
        lifted = [sum(expected[:i]) % 3 for i in range(len(expected))]
        at = int(step.operation.split()[-1])
        ring = lifted[: 3 * m]
        ring[at:at] = [1] * (at < len(ring))
        expected = (ring * 30)[:120]
    assert list(implicit[:120]) == expected


def test_a_solvers_word_is_not_taken_from_a_file(tmp_path, monkeypatch):
    hurry_the_closed_solver(monkeypatch)
    track = generate(q=4, n=3, kind="special", method="optimal")
    assert track.optimal
    save(track, tmp_path / "t.json")
    assert not load(tmp_path / "t.json").optimal


def test_other_parameters_drop_the_saved_claims(tmp_path):
    save(generate(q=4, n=3), tmp_path / "t.json")
    assert load(tmp_path / "t.json", n=3).optimal
    assert not load(tmp_path / "t.json", n=4).optimal
    with pytest.raises(InputError, match="has q = 4"):
        load(tmp_path / "t.json", q=5)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"version": 2}, "version 2"),
        ({"version": 4}, "version 4"),
        ({"symbols": "0" * 20}, "must be valid"),
        ({"period": 21}, "claims the period 21"),
        ({"n": 4}, "about other sequences"),
        ({"q": "__import__('os')"}, "must be an integer"),
    ],
)
def test_a_false_file_is_refused(tmp_path, change, message):
    document = json.loads((ROOT / "tests/data/track-v1.json").read_text())
    (tmp_path / "t.json").write_text(json.dumps(document | change))
    with pytest.raises(InputError, match=message):
        load(tmp_path / "t.json")


def test_an_edited_recipe_is_refused(tmp_path):
    save(generate(q=5, n=25), path := tmp_path / "t.json")
    path.write_text(path.read_text().replace('"beta":1', '"beta":2'))
    with pytest.raises(InputError, match="sample"):
        load(path)


def test_arguments_of_the_wrong_type_get_our_errors():
    track = Track("001011")
    for attempt in (
        lambda: load(None),
        lambda: save(track, None),
        lambda: track[1.5],
        lambda: Mirror(None),
        lambda: generate(q=3, n=3, progress=True),
    ):
        with pytest.raises(InputError):
            attempt()


@pytest.mark.slow
@pytest.mark.parametrize("name", ["track-v1.json", "recursion-v1.json"])
@settings(max_examples=200)
@given(data=st.data())
def test_an_altered_track_is_refused_or_true(tmp_path_factory, name, data):
    document = json.loads((ROOT / "tests/data" / name).read_text())
    top = [(document, key) for key in document]
    holder, key = data.draw(st.sampled_from(top) | st.sampled_from(places(document)))
    if data.draw(st.booleans()):
        holder[key] = copy.deepcopy(
            data.draw(JUNK | st.integers(0, 6) | st.text("012", max_size=9))
        )
    else:
        del holder[key]
    path = tmp_path_factory.getbasetemp() / name
    path.write_text(json.dumps(document))
    try:
        track = load(path)
    except InputError:
        return
    assert naive.valid(track[:200], track.q, track.n, track.kind, not track.stored)
    assert not track.optimal or track.period == 20


def test_a_failed_write_leaves_the_old_file(tmp_path):
    save(Track("001011"), path := tmp_path / "t.txt")
    with pytest.raises(KeyboardInterrupt), writing(path) as file:
        file.write(b"half")
        raise KeyboardInterrupt
    assert [(p.name, p.read_text()) for p in tmp_path.iterdir()] == [("t.txt", "001011\n")]
