"""A bound on some sequences must never pass for a bound on all."""

import json
import pickle
from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import naive
from orientable import Certificate, InputError, generate, load, load_certificate, save
from support import JUNK, ROOT, command, places

DATA = ROOT / "tests/data"


@pytest.mark.slow(keep=3)
@pytest.mark.parametrize(
    ("call", "track_version", "certificate_version"),
    [
        ({"q": 3, "n": 4}, 1, 1),
        ({"q": 3, "n": 4, "seed": 5}, 1, 1),
        ({"q": 3, "n": 4, "weight": 0, "containing": ["0012"]}, 2, 1),
        ({"q": 12, "n": 2, "avoid": [[11], [1, 10]], "acyclic": True}, 2, 2),
        ({"alphabet": "ATCG", "n": 4, "kind": "complement", "max_run": 2}, 2, 2),
        ({"q": 2, "n": 8, "kind": "special", "max_run": 3, "weight": "unit"}, 2, 2),
    ],
)
def test_a_track_comes_back_with_its_conditions(tmp_path, call, track_version, certificate_version):
    track = generate(**call)
    save(track, tmp_path / "t.json")
    saved = json.loads((tmp_path / "t.json").read_text())
    assert (saved["version"], saved["certificate"]["version"]) == (
        track_version,
        certificate_version,
    )
    for back in (load(tmp_path / "t.json"), pickle.loads(pickle.dumps(track))):
        assert (back, back.as_dict(), str(back)) == (track, track.as_dict(), str(track))
    assert generate(**call | track.conditions) == track


def test_files_of_format_version_2_open():
    assert load_certificate(DATA / "certificate-v2.json").proved_bound() == 132
    track = load(DATA / "track-v2.json")
    wanted = {"max_run": 2, "avoid": [[0, 1, 2]], "containing": [[0, 0, 1, 3]], "weight": 1}
    assert track.conditions == wanted
    assert naive.meets(list(track), 4, "orientable", False, **wanted)


def test_a_certificate_proves_its_bound_only_under_what_it_names():
    certificate = generate(q=3, n=6, max_run=2, avoid=["012"]).certificate
    assert "no run longer than 2, avoiding 012" in repr(certificate)
    for weaker, at_least in (({"max_run": None}, 208), ({"max_run": None, "avoid": ()}, 309)):
        assert replace(certificate, **weaker).proved_bound() >= at_least > certificate.bound
    assert Certificate.from_dict(certificate.as_dict() | {"version": 1}).proved_bound() >= 309


@pytest.mark.parametrize(
    ("edit", "cause"),
    [
        (lambda d: d.update(version=1), "about other sequences"),
        (lambda d: d["conditions"].pop("avoid"), "about other sequences"),
        (lambda d: d["conditions"].update(max_run=3), "about other sequences"),
        (lambda d: d["conditions"].update(weight=2), "its weight is 1"),
        (lambda d: d["conditions"].update(max_run=1), "longer than 1"),
        (lambda d: d["conditions"].update(parity=1), "does not know"),
        (lambda d: d.pop("conditions"), "lacks the field"),
        (lambda d: d["certificate"].pop("avoid"), "lacks the field"),
        (lambda d: d["certificate"].update(avoid=[[]]), "must have a symbol"),
        (lambda d: d["certificate"].update(version=3), "version 3"),
    ],
)
def test_edited_conditions_are_refused(tmp_path, edit, cause):
    saved = json.loads((DATA / "track-v2.json").read_text())
    edit(saved)
    (tmp_path / "t.json").write_text(json.dumps(saved))
    with pytest.raises(InputError, match=cause):
        load(tmp_path / "t.json")


@given(data=st.data(), junk=JUNK)
@settings(max_examples=200)
def test_junk_among_the_conditions_is_refused_or_true(tmp_path_factory, data, junk):
    saved = json.loads((DATA / "track-v2.json").read_text())
    proof = saved["certificate"]
    spots = [*places(saved["conditions"]), *places(proof["avoid"]), (proof, "max_run")]
    container, key = data.draw(st.sampled_from(spots))
    container[key] = junk
    path = tmp_path_factory.getbasetemp() / "junk-conditions.json"
    path.write_text(json.dumps(saved))
    try:
        track = load(path)
    except InputError:
        return
    assert naive.meets(list(track), 4, "orientable", False, **track.conditions | {"max_run": None})
    assert track.upper_bound >= track.period


def test_the_flags(tmp_path):
    flags = "--max-run 3 --avoid AAC --avoid TGA,CGCG --containing GATTACA --weight 2 --seed 7"
    line = ["generate", "--alphabet", "ACGT", "-n", 5, "--kind", "complement", *flags.split()]
    run = command(*line, "--certificate", "c.json", cwd=tmp_path)
    wanted = {"avoid": [[0, 0, 1], [3, 2, 0], [1, 2, 1, 2]], "containing": [[2, 0, 3, 3, 0, 1, 0]]}
    symbols = ["ACGT".index(letter) for letter in run.stdout.strip()]
    assert naive.meets(symbols, 4, "complement", False, max_run=3, weight=2, **wanted)
    assert (
        "avoiding AAC and TGA and CGCG and their reverse complements, containing GATTACA"
        in run.stderr
    )
    checked = command("check-certificate", "c.json", cwd=tmp_path)
    assert "no run longer than 3, avoiding AAC and TGA and CGCG" in checked.stdout
    as_json = json.loads(command("check-certificate", "c.json", "--json", cwd=tmp_path).stdout)
    assert (as_json["max_run"], as_json["avoid"]) == (3, wanted["avoid"])


@pytest.mark.parametrize(
    ("flags", "status", "cause"),
    [
        ("-q 2 -n 8 --max-run 1", 1, "there is no"),
        ("-q 3 -n 4 --kind special --seed 1", 2, "not supported"),
        ("-q 3 -n 4 --weight odd", 2, "--weight must be"),
    ],
)
def test_statuses(flags, status, cause):
    run = command("generate", *flags.split())
    assert (run.returncode, cause in run.stderr) == (status, True)
