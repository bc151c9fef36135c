"""Many avoided words are sought together, and messages spell them in the alphabet."""

import json
import random

import numpy as np
import pytest

import naive
from orientable import Certificate, ImpossibleError, InputError, Mirror, Ring, Word, generate
from orientable.algebra import string_search
from orientable.constructions import side_conditions
from orientable.constructions.deadline import Deadline
from orientable.constructions.request import Request
from orientable.constructions.searches.forbidden_word_removal import ForbiddenWordRemover
from orientable.constructions.side_conditions import Conditions
from support import command


@pytest.mark.parametrize("shape", [Ring, Word])
@pytest.mark.parametrize("q", [2, 3, 6, 300])
def test_many_words_agree_with_a_plain_search(q, shape, monkeypatch):
    monkeypatch.setattr(string_search, "_BLOCK", 7)
    chance, mirror = random.Random(q), Mirror([-a % q for a in range(q)])
    for _ in range(30):
        s = [chance.randrange(q) for _ in range(chance.randint(1, 30))]
        text = s * 50 if shape is Ring else s
        cuts = [(s * 50)[chance.randrange(30) :][: chance.randint(1, 12)] for _ in range(8)]
        words = [*cuts[:3], *([-a % q for a in w[::-1]] for w in cuts[3:6])]
        words += [[*w, chance.randrange(q)] for w in cuts]
        expected = [
            any(text[i : i + len(w)] in (w, [-a % q for a in w[::-1]]) for i in range(len(s)))
            for w in words
        ]
        given = tuple(Word(w, q=q) for w in words)
        assert side_conditions._occurring(given, shape(s, q=q), mirror) == expected


@pytest.mark.parametrize("acyclic", [False, True])
@pytest.mark.parametrize(
    ("q", "n", "kind"),
    [(2, 9, "complement"), (3, 4, "negative"), (4, 3, "complement"), (6, 2, "orientable")],
)
def test_switches_keep_the_edges_and_the_contained_words(q, n, kind, acyclic):
    def edges(s):
        windows = naive.windows(list(s), n, isinstance(s, Word))
        return [min(w, *naive.images(w, q, kind)) for w in windows]

    chance, mended = random.Random(q), 0
    walk = generate(q=q, n=n, kind=kind, acyclic=acyclic).sequence
    for _ in range(20):
        kept, *avoid = (
            chance.choice(naive.windows(list(walk), n + chance.randint(1, 3), acyclic))
            for _ in range(4)
        )
        conditions = Conditions.read(q=q, avoid=avoid, containing=[kept])
        request = Request(q=q, n=n, kind=kind, acyclic=acyclic, conditions=conditions)
        parts = ForbiddenWordRemover(request, request.mirror.codes(n=n), Deadline()).mended(walk)
        assert sorted(edge for part in parts for edge in edges(part)) == sorted(edges(walk))
        if parts != [walk]:
            mended += 1
            texts = [(list(part), q, kind, isinstance(part, Word)) for part in parts]
            assert all(naive.meets(*text, avoid=avoid) for text in texts)
            assert any(naive.meets(*text, containing=[kept]) for text in texts)
    assert mended


@pytest.mark.parametrize(("count", "least"), [(200, 512), (400, 497), (800, 400)])
def test_many_long_words_leave_a_long_sequence(count, least):
    chance = random.Random(1)
    avoid = [[chance.randrange(4) for _ in range(6)] for _ in range(count)]
    track = generate(q=4, n=5, kind="complement", avoid=avoid)
    assert track.period >= least
    assert naive.valid(track, 4, 5, "complement")
    assert naive.meets(list(track), 4, "complement", False, avoid=avoid)


def test_words_with_equal_hashes_are_told_apart():
    thue_morse = np.array([i.bit_count() % 2 for i in range(2048)], dtype=np.uint8)
    both = np.array([thue_morse, 1 - thue_morse])  # equal under every polynomial hash mod 2^64
    assert string_search.rows_in(thue_morse, both).tolist() == [True, False]
    assert string_search.rows_in(both.ravel(), both).tolist() == [True, True]


def test_the_sequence_is_read_once_for_each_length(monkeypatch):
    passes, rows_in = [], side_conditions.rows_in
    monkeypatch.setattr(side_conditions, "find", None)
    monkeypatch.setattr(side_conditions, "rows_in", lambda *x: passes.append(1) or rows_in(*x))
    words = [Word.from_code(code, q=3, n=n) for code in range(1, 5001) for n in (9, 10)]
    assert Conditions.read(q=3, avoid=words).breach(Ring("0", q=3), Mirror([0, 1, 2])) is None
    assert len(passes) == 2


@pytest.mark.parametrize(
    ("wanted", "cause"),
    [
        ({"avoid": "AC", "containing": "GACT"}, "avoiding AC in .*inspection of GACT: it holds AC"),
        ({"max_run": 1, "containing": "CGG"}, "inspection of CGG: it has a run of G"),
        ({"containing": "ACA"}, "the window ACA is its own reverse"),
    ],
)
@pytest.mark.parametrize("period", [None, 8])
def test_errors_spell_words_in_the_alphabet(wanted, cause, period):
    with pytest.raises(ImpossibleError, match=cause):
        generate(alphabet="ACGT", kind="orientable", n=3, period=period, **wanted)


def test_a_certificate_keeps_its_alphabet():
    plain = generate(q=4, n=3, avoid="001").certificate.as_dict()
    assert "alphabet" not in plain
    lettered = Certificate.from_dict(plain | {"alphabet": "ACGT"})
    assert lettered.restriction == "avoiding AAC in both directions"
    assert lettered.as_dict() == plain | {"alphabet": "ACGT"}
    with pytest.raises(InputError, match="has 3 letters"):
        Certificate.from_dict(plain | {"alphabet": "ACG"})


@pytest.mark.slow
def test_check_certificate_counts_a_long_list_of_words(tmp_path):
    words = [Word.from_code(code, q=3, n=9) for code in range(100)]
    proof = generate(q=3, n=3).certificate.as_dict()
    proof |= {"version": 2, "max_run": None, "avoid": [list(word) for word in words]}
    (tmp_path / "c.json").write_text(json.dumps(proof))
    assert command("check-certificate", tmp_path / "c.json").stdout.endswith(
        "88 more in both directions)\n"
    )
    as_json = json.loads(command("check-certificate", tmp_path / "c.json", "--json").stdout)
    assert as_json["avoid"] == proof["avoid"]


@pytest.mark.slow
def test_bases_on_the_command_line():
    line = ["generate", "--alphabet", "ACGT", "-n", 3]
    bases = command("generate", "--alphabet", "ACGT", "-n", 6, "--avoid", "GGTCTC").stdout.strip()
    assert len(bases) > 1900 and "GGTCTC" not in bases * 2 and "GAGACC" not in bases * 2
    run = command(*line, "--avoid", "GGTCTC CGTCTC")
    assert (run.returncode, "repeating --avoid" in run.stderr) == (2, True)


@pytest.mark.parametrize("period", [None, 3])
def test_a_proof_of_impossibility_says_that_mirrors_are_avoided_too(period):
    with pytest.raises(ImpossibleError, match="avoiding 10 in both directions"):
        generate(q=3, n=2, avoid=["10"], period=period)
    with pytest.raises(ImpossibleError, match="avoiding 1 and its negated reverse"):
        generate(q=3, n=2, avoid=["1"], kind="negative", period=period)
