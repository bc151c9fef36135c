"""DNA pairs by letter, and a galois array has its field's arithmetic or none."""

import json
import pickle
from itertools import permutations, product

import galois
import numpy as np
import pytest
import sympy

from orientable import (
    InputError,
    Mirror,
    Ring,
    Track,
    Word,
    algebra,
    constructions,
    generate,
    load,
    save,
    verify,
)
from orientable.algebra import (
    D,
    linear_complexity,
    minimal_polynomial,
    verify_disjoint,
    verify_good,
    verify_primitive,
)
from support import ROOT, command

ORDERS = ["".join(letters) for letters in permutations("ACGT")]


def other_strand(text):
    return text.upper().replace("U", "T")[::-1].translate(str.maketrans("ACGT", "TGCA"))


def is_valid_dna(text, n):
    text = text.upper().replace("U", "T")
    windows = [(text * 2)[i : i + n] for i in range(len(text))]
    return len({*windows, *map(other_strand, windows)}) == 2 * len(windows)


def spelt(track):
    return "".join(track.alphabet[a] for a in track)


@pytest.mark.parametrize("alphabet", [*ORDERS, "aucg", "ACGTN", "NATGC"])
def test_bases_pair_by_letter_in_any_order(tmp_path, alphabet):
    options = {"alphabet": alphabet, "kind": "complement"}
    own = "AAUU" if "u" in alphabet else "AATT"
    assert "its own reverse complement" in str(verify(own, n=4, acyclic=True, **options))
    track = generate(n=3, **options)
    assert is_valid_dna(spelt(track), 3)
    assert (track.optimal, track.as_dict()["kind"]) == (True, "complement")
    read = other_strand(spelt(track)[4:7]).replace("T", own[-1])
    save(track, tmp_path / "t.json")
    for back in (load(tmp_path / "t.json"), pickle.loads(pickle.dumps(track))):
        assert (back, back.as_dict()) == (track, track.as_dict())
        assert str(back.locate(read)).startswith("4 backward")
    assert verify(track, kind="complement") and verify_good(track, n=5, kind="complement")
    assert Track(spelt(track), n=3, **options) == load(tmp_path / "t.json", kind="complement")


@pytest.mark.parametrize("alphabet", ["ACGT", "TGAC", "acgt", "ACGU", "ugca", "ACGTN"])
def test_bases_have_two_strands_by_default(tmp_path, alphabet):
    site = "".join(alphabet[k] for k in (0, 0, 1))
    track = generate(alphabet=alphabet, n=3, avoid=site)
    text = spelt(track)
    assert is_valid_dna(text, 3)
    assert other_strand(site) not in (text * 2).upper().replace("U", "T")
    assert verify(text, alphabet=alphabet).claim == "complement orientable"
    assert Track(text, alphabet=alphabet, n=3) == track
    for name in ("t.txt", "t.csv", "t.npy", "t.fasta"):
        save(track, tmp_path / name)
        assert load(tmp_path / name, alphabet=alphabet, n=3) == track


def test_a_sequence_made_for_one_strand_keeps_its_kind(tmp_path):
    track = generate(alphabet="ACGT", n=3, kind="orientable")
    assert verify(track) and not verify(spelt(track), alphabet="ACGT", n=3)
    for name in ("t.json", "t.fasta"):
        save(track, tmp_path / name)
        assert load(tmp_path / name, n=3) == track
    (tmp_path / "t.fasta").write_text(f">probe\n{spelt(track)}\n")
    assert "not complement orientable" in command("verify", tmp_path / "t.fasta", "-n", 3).stdout


def test_bases_that_do_not_all_pair_need_a_kind():
    with pytest.raises(InputError, match="C has no one partner.*give the kind orientable"):
        generate(alphabet="ACT", n=3, avoid="AAT")
    assert generate(alphabet="ACT", n=3, kind="orientable").period == 9
    assert generate(alphabet="ABCD", n=3).kind == "orientable"


def test_the_command_line_pairs_by_letter():
    options = "--alphabet", "ACTG", "--kind", "complement", "-n", 4
    assert command("verify", "-", *options, "--acyclic", stdin="AATT").returncode == 1
    assert is_valid_dna(command("generate", *options).stdout.strip(), 4)


def test_new_letters_on_a_complement_track_are_paired_afresh(tmp_path):
    track = generate(alphabet="ACGT", n=3, kind="complement")
    assert not is_valid_dna("".join("ATCG"[a] for a in track), 3)
    assert not verify(track, n=3, alphabet="ATCG")
    save(track, tmp_path / "t.json")
    assert command("verify", tmp_path / "t.json", "--alphabet", "ATCG").returncode == 1


def test_a_track_saved_with_the_wrong_pairing_keeps_it(tmp_path, caplog):
    path = ROOT / "tests/data/track-v1-atcg.json"
    track = load(path)
    assert "pairs A with G, T with C, which is not how DNA pairs" in caplog.text
    assert "".join(map(str, track)) == json.loads(path.read_text())["symbols"]
    assert track.optimal
    assert track.locate([3 - a for a in track.window(5)[::-1]]).position == 5
    save(track, tmp_path / "again.json")
    assert load(tmp_path / "again.json") == track
    assert command("verify", path).returncode == 0
    assert command("verify", path, "--kind", "complement").returncode == 1


def test_a_base_with_no_partner_is_refused_and_other_letters_pair_by_place():
    with pytest.raises(InputError, match="C has no one partner"):
        generate(alphabet="ACT", n=3, kind="complement")
    assert generate(alphabet="WXYZ", n=3, kind="complement").kind == "complement"


def test_a_galois_array_is_not_judged_in_another_ring():
    field = galois.GF(4)
    array = field([0, 1, 3])
    for attempt in (
        lambda: verify(array, q=4, kind="negative"),
        lambda: Track(array, q=4, kind="special"),
        lambda: verify_disjoint(array, array, q=4, n=2, kind="negative"),
        lambda: verify_primitive(array, q=4, n=2),
        lambda: verify(galois.GF(2)([0, 1, 1]), q=3, kind="negative"),
    ):
        with pytest.raises(InputError, match="is not that in Z_"):
            attempt()
    # In GF(4) each element is its own negative, while in Z_4 the window 13 is its own mirror.
    assert verify(array, n=2, kind=Mirror(-field.elements))
    assert not verify(array.tolist(), q=4, n=2, kind="negative")
    assert verify(galois.GF(2)([0, 0, 1, 1, 0, 1]), kind="negative").n == 5


def other_fields():
    """Each with a q that is not its own arithmetic."""
    return [(galois.GF(size, compile="python-calculate"), q) for size, q in ((8, 8), (5, 7))]


@pytest.mark.parametrize(
    "call",
    [
        lambda s, c: s.translate(c),
        lambda s, c: s.alternating_translate(c),
        lambda s, c: s[:].conjugate(c),
        lambda s, c: c in s,
        lambda s, c: algebra.runs(s, c),
        lambda s, c: algebra.longest_run(s, c),
        lambda s, c: algebra.extend_run(s, c),
        lambda s, c: algebra.extend_signed_run(s, c),
        lambda s, c: algebra.additive_order(c, q=s.q),
        lambda s, c: algebra.alternating_string(c, q=s.q, n=3),
        lambda s, c: algebra.alternating_string(1, q=s.q, n=3, start=c),
        lambda s, c: algebra.symbolic_ring([sympy.Symbol("a")]).subs({"a": c}, q=s.q),
        lambda s, c: constructions.insert_symbol(s, c, n=4),
        lambda s, c: constructions.d_recursion(s, starter_order=3, n=5, beta=c),
        lambda s, c: generate(q=s.q, n=2, weight=c),
    ],
)
def test_a_constant_of_another_field_is_refused(call):
    for field, q in other_fields():
        with pytest.raises(InputError, match=rf"GF\({field.order}\) is not Z_{q}"):
            call(Ring("0113", q=q), field(3))


@pytest.mark.parametrize("held", [lambda x: x, list, tuple, iter, lambda x: [0, *x[1:]]])
@pytest.mark.parametrize(
    "call",
    [
        lambda x, q: Ring(x, q=q),
        lambda x, q: Word(x, q=q),
        lambda x, q: Track(x, q=q),
        lambda x, q: x in Ring("0112", q=q),
        lambda x, q: Track("0112", q=q).locate(x),
        lambda x, q: verify(x, q=q, n=2, kind="negative"),
        lambda x, q: verify_primitive(x, q=q, n=2),
        lambda x, q: verify_disjoint("034", x, q=q, n=2, kind="special"),
        lambda x, q: generate(q=q, n=2, avoid=[x]),
        lambda x, q: generate(q=q, n=4, starter=x),
    ],
)
def test_symbols_of_another_field_are_refused_in_any_container(call, held):
    for field, q in other_fields():
        with pytest.raises(InputError, match=rf"GF\({field.order}\) is not (that in )?Z_{q}"):
            call(held(field([0, 1, 1, 2])), q)


def test_elements_in_an_array_of_objects_are_refused():
    (field, q), _ = other_fields()
    with pytest.raises(InputError, match=r"GF\(8\) is not Z_8"):
        Ring(np.frompyfunc(field, 1, 1)([1, 2]), q=q)


def test_elements_are_accepted_as_their_own_residues_or_as_labels():
    seven, eight = (galois.GF(size, compile="python-calculate") for size in (7, 8))
    assert Ring("0116", q=7).translate(seven(3)) == Ring("3442", q=7)
    assert Ring(list(seven([0, 1, 6]))) == Ring("016", q=7)
    report = verify(list(eight([0, 1, 1, 2])))
    assert (report.q, report.n) == (8, 3)
    assert Mirror([-a for a in eight.elements]) == Mirror(range(8))


def test_primitivity_is_not_judged_at_a_guessed_q():
    assert verify_primitive("001", q=3, n=2) and not verify_primitive("001", q=2, n=2)
    with pytest.raises(InputError, match="q must be given"):
        verify_primitive("001", n=2)


def shortest_register(word, q):
    for length in range(len(word) + 1):
        for taps in product(range(q), repeat=length):
            steps = (zip(taps, word[i - length : i], strict=True) for i in range(length, len(word)))
            if [sum(c * a for c, a in step) % q for step in steps] == list(word[length:]):
                return length
    raise AssertionError("a register as long as the word yields it")


@pytest.mark.parametrize(("q", "size"), [(2, 8), (3, 5), (5, 4)])
def test_the_linear_complexity_of_a_word_is_that_of_its_shortest_register(q, size):
    for word in (w for k in range(size + 1) for w in product(range(q), repeat=k)):
        assert linear_complexity(Word(word, q=q)) == shortest_register(word, q), word
    for ring in (Ring(s, q=q) for s in product(range(q), repeat=3)):  # two turns decide a ring
        assert minimal_polynomial(ring.stretch(0, 6)) == minimal_polynomial(ring)
    with pytest.raises(InputError, match="must be a Ring"):
        D.lift_period(Word("001011", q=2))


def register_by_massey(word, q):
    """The length of the shortest register, by the quadratic algorithm of the textbooks."""
    taps, old = np.zeros((2, len(word) + 1), dtype=np.int64)
    taps[0] = old[0] = old_miss = 1
    length = 0
    for i in range(len(word)):
        old = np.roll(old, 1)
        if miss := int(taps[: i + 1] @ word[i::-1]) % q:
            before, taps = taps, (taps - miss * pow(old_miss, -1, q) * old) % q
            if 2 * length <= i:
                length, old, old_miss = i + 1 - length, before, miss
    return length


@pytest.mark.parametrize("q", [2, 3, 1009])
@pytest.mark.parametrize("size", [7, 300, 1501])  # FLINT changes its algorithm with the size
def test_the_minimal_polynomial_of_a_long_word(q, size):
    noise = np.random.default_rng(size).integers(q, size=size).tolist()
    for word in (noise, [0] * size + noise[:5], noise[:5] * (size // 5) + [1, 1], noise + [0] * 99):
        taps = minimal_polynomial(Word(word, q=q)).coeffs.tolist()[::-1]
        assert len(taps) - 1 == linear_complexity(Word(word, q=q)) == register_by_massey(word, q)
        assert not any(
            np.dot(taps, word[i:][: len(taps)]) % q for i in range(len(word) - len(taps) + 1)
        )
