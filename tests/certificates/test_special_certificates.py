"""The checker's bound on special sequences, and the files that hold it."""

import json
from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

import naive
from orientable import InputError, generate, load, load_certificate, save
from orientable.algebra import Certificate
from support import ROOT, command

SAMPLE = ROOT / "tests/data/certificate-v3.json"
HEAD = {"format": "orientable-certificate", "version": 3, "kind": "special", "bound": 0}

# The most windows of a ring and of a tape, by exhaustive search or an integer program.
MOST = {(4, 2): (3, 5), (5, 2): (6, 7), (3, 3): (0, 4), (4, 3): (15, 18), (3, 4): (20, 23)}


def negative(w, q):
    return tuple(-a % q for a in w)


def orbit(w, q):
    return {w, negative(w, q), *naive.images(w, q, "special")}


def edges_of(q, n):
    """Each edge's name, with the number of windows that it can hold."""
    usable = (w for w in naive.words(q, n) if w not in naive.images(w, q, "special"))
    return {min(orbit(w, q)): len({w, negative(w, q)}) for w in usable}


def allowance(capacities):
    if sum(capacities) % 2:
        return sum(capacities) - 1
    return sum(capacities) - 2 if 1 not in capacities and len(capacities) % 2 else None


def draw_cut(data, q, n):
    """Its nodes, their words, its border, and some of the border."""
    names = sorted({min(orbit(v, q)) for v in naive.words(q, n - 1)})
    nodes = data.draw(st.sets(st.sampled_from(names), min_size=1))
    inside = {w for v in nodes for w in orbit(v, q)}
    border = [e for e in edges_of(q, n) if (e[:-1] in inside) != (e[1:] in inside)]
    return nodes, inside, border, [e for e in border if data.draw(st.booleans())]


@given(st.sampled_from(list(MOST)), st.booleans(), st.data())
def test_any_potentials_and_cuts_give_the_stated_sum(cell, acyclic, data):
    (q, n), scale = cell, data.draw(st.integers(1, 4))
    words, arcs, capacity = naive.words(q, n - 1), naive.words(q, n), edges_of(q, n)
    raw = {v: data.draw(st.integers(-1, 1)) for v in words}
    signless = {v: raw[min(v, negative(v, q))] for v in words}
    p = {v: signless[v] - signless[v[::-1]] for v in words}
    cuts, toll, held, total = [], dict.fromkeys(capacity, 0), dict.fromkeys(words, 0), 0
    file = HEAD | {"q": q, "n": n, "acyclic": acyclic, "scale": scale, "potentials": [*p.values()]}
    for _ in range(data.draw(st.integers(0, 4))):
        nodes, inside, border, odd = draw_cut(data, q, n)
        w, most = data.draw(st.integers(0, 2)), allowance([capacity[e] for e in odd])
        names = [words.index(v) for v in nodes], [arcs.index(e) for e in odd]
        cut = {"nodes": names[0], "odd_edges": names[1], "weight": w}
        if most is None:
            with pytest.raises(InputError, match="odd number"):
                Certificate.from_dict(file | {"cuts": [cut]}).proved_bound()
            continue
        cuts.append(cut)
        total += w * most
        toll |= {e: toll[e] + (w if e in odd else -w) for e in border}
        held |= {v: held[v] + w for v in inside}
    total += sum(c * max(0, scale - p[e[1:]] + p[e[:-1]] - toll[e]) for e, c in capacity.items())
    total += 2 * max(p[v] + held[v] for v in words) * acyclic
    proved = Certificate.from_dict(file | {"cuts": cuts}).proved_bound()
    assert proved == total // scale + (n - 1) * acyclic
    assert total // scale >= MOST[cell][acyclic]


@pytest.fixture(scope="module")
def small_sequences():
    cells = [(4, 2), (5, 2), (6, 2), (3, 3)]
    rings = {(q, n, False): naive.all_rings(q, n, "special") for q, n in cells}
    return rings | {(q, n, True): naive.all_tapes(q, n, "special") for q, n in cells if q != 6}


@given(data=st.data())
def test_no_sequence_exceeds_the_allowance_of_a_cut(small_sequences, data):
    """The lemma of the proof, on every special sequence of a cell."""
    q, n, acyclic = data.draw(st.sampled_from(list(small_sequences)))
    _, inside, border, odd = draw_cut(data, q, n)
    most = allowance([edges_of(q, n)[e] for e in odd])
    sign = {w: 1 if e in odd else -1 for e in border for w in orbit(e, q)}
    for s in small_sequences[q, n, acyclic] if most is not None else ():
        windows = naive.windows(s, n, acyclic)
        ends_held = (windows[0][:-1] in inside) != (windows[-1][1:] in inside)
        assert sum(sign.get(w, 0) for w in windows) <= most + ends_held


def test_the_sample_file_is_read_and_written_as_it_is():
    certificate = load_certificate(SAMPLE)
    assert (certificate.kind, certificate.proved_bound()) == ("special", 97)
    assert certificate.as_dict() == json.loads(SAMPLE.read_text())
    assert "at most 97 (special, q = 4, n = 4)" in command("check-certificate", SAMPLE).stdout


def with_potentials(**values):
    """A change to the potentials of some words, each named like v013."""
    changed = {int(name[1:], 4): value for name, value in values.items()}
    return {"potentials": [changed.get(v, 0) for v in range(64)]}


def with_cut(nodes, odd_edges):
    codes = [int(v, 4) for v in nodes], [int(e, 4) for e in odd_edges]
    return {"cuts": [{"nodes": codes[0], "odd_edges": codes[1], "weight": 1}]}


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"version": 1}, "version 3 if its kind is special"),
        ({"version": 2, "max_run": 2, "avoid": []}, "version 3 if its kind is special"),
        ({"kind": "orientable"}, "version 3 if its kind is special"),
        ({"version": 4}, "reads only 1, 2, 3"),
        ({"involution": [0, 1, 2, 3]}, "custom with an involution"),
        (with_potentials(v001=1, v003=1), "its mirror must be opposite"),
        (with_potentials(v001=1, v100=-1), "its negative must be equal"),
        (with_cut(["003"], ["0001"]), "each node once"),
        (with_cut(["000"], ["0003"]), "least of its codes"),
        (with_cut(["000"], ["0001", "0003", "0002"]), "least of its codes"),
        (with_cut(["000"], ["0012"]), "edges of its border"),
        (with_cut(["001"], ["0010", "0011"]), "odd number of single edges"),
        (with_cut(["020"], ["0020", "0201", "0202"]), "odd number of single edges"),
    ],
)
def test_a_damaged_certificate_is_refused(change, message):
    with pytest.raises(InputError, match=message):
        Certificate.from_dict(json.loads(SAMPLE.read_text()) | change).proved_bound()


def test_a_special_certificate_has_no_restriction():
    restricted = replace(load_certificate(SAMPLE), max_run=2)
    for use in (restricted.check, restricted.as_dict):
        with pytest.raises(InputError, match="cannot have max_run"):
            use()


@pytest.mark.parametrize(("q", "n", "acyclic"), [(7, 3, False), (4, 4, False), (6, 3, True)])
def test_a_saved_track_is_still_certified(tmp_path, q, n, acyclic):
    track = generate(q=q, n=n, kind="special", acyclic=acyclic, method="optimal")
    save(track, tmp_path / "t.json")
    loaded = load(tmp_path / "t.json")
    assert (loaded, loaded.optimal, loaded.upper_bound) == (track, True, track.length)
    assert loaded.certificate.as_dict() == track.certificate.as_dict()


@pytest.mark.parametrize("kind", ["orientable", "negative"])
def test_a_special_bound_says_nothing_of_one_mirror(tmp_path, kind):
    path = tmp_path / "t.json"
    save(generate(q=4, n=4, kind="special", method="optimal"), path)
    path.write_text(json.dumps(json.loads(path.read_text()) | {"kind": kind}))
    with pytest.raises(InputError, match="about other sequences"):
        load(path)
