"""The checker of certificates by centres, against a naive one and against damaged files."""

import gzip
import itertools
import json
import random
from dataclasses import replace

import networkx as nx
import pytest

import naive
from orientable import (
    CentreCertificate,
    InputError,
    LimitError,
    generate,
    load_certificate,
    maximum,
    save,
)
from orientable.certificates import centre_checks
from support import ROOT, command

SMALL = [
    (2, 4, "orientable"),
    (2, 8, "orientable"),
    (3, 4, "orientable"),
    (4, 2, "orientable"),
    (4, 4, "orientable"),
    (3, 5, "negative"),
    (4, 3, "negative"),
    (2, 6, "complement"),
]


def proof(q, n, kind="orientable"):
    return maximum(q=q, n=n, kind=kind, method="centres").certificate


def naive_dual_is_feasible(c):
    """Follow every walk from every terminal, as far as any two terminals could ask."""
    q, n = c.q, c.n

    def star(word):
        return naive.images(word, q, c.kind)[0]

    terminals = [w for k in [n, n - 1][: 1 + q % 2] for w in naive.words(q, k) if w == star(w)]
    for code in c.marked:
        terminals += [naive.words(q, n)[code], star(naive.words(q, n)[code])]
    number = {word: i for i, word in enumerate(terminals)}

    def asked(s, t):
        crossed = sum(weight for members, weight in c.odd_sets if (s in members) != (t in members))
        return c.values[s] + c.values[t] + crossed

    for s, start in enumerate(terminals):
        reached, most = {start}, max(asked(s, t) for t in range(len(terminals)))
        for length in range(-(-most // 2)):
            ends = {number[star(word)] for word in reached if word in number} - {s}
            if any(asked(s, t) > 2 * length for t in ends):
                return False
            arcs = {w for w in reached if len(w) == n and (length == 0 or w not in number)}
            vertices = {w for w in reached if len(w) < n}
            reached = {w[1:] for w in arcs} | {(*w, a) for w in vertices for a in range(q)}
    return True


def naive_period(c):
    """The number of edges that the walks leave, or None unless one sequence has them all."""
    q, n = c.q, c.n

    def star(word):
        return naive.images(word, q, c.kind)[0]

    unused = {w for walk in c.walks for w in naive.windows(walk, n, acyclic=True)}
    left = [w for w in naive.words(q, n) if w not in unused and star(w) not in unused]
    graph = nx.MultiDiGraph((w[:-1], w[1:]) for w in left)
    is_balanced = all(graph.in_degree(v) == graph.out_degree(v) for v in graph)
    is_even = all(graph.out_degree(v) % 2 == 0 for v in graph if v == star(v))
    graph.add_edges_from([(v, star(v)) for v in graph])
    is_whole = bool(left) and nx.is_weakly_connected(graph)
    is_valid = is_balanced and is_even and is_whole and all(w != star(w) for w in left)
    return len(left) // 2 if is_valid else None


def altered_dual(c, rng):
    values, odd_sets, marked = list(c.values), list(c.odd_sets), list(c.marked)
    code = rng.randrange(c.q**c.n)
    word = naive.words(c.q, c.n)[code]
    edge = {word, *naive.images(word, c.q, c.kind)}
    if len(edge) == 2 and not edge & {naive.words(c.q, c.n)[each] for each in marked}:
        marked.append(code)
        values += [rng.randint(-4 * c.n, 0), rng.randint(-4 * c.n, 2)]
    if rng.random() < 0.6:
        odd_sets, members = [], list(range(len(values)))
        while len(members) > 2:
            members = rng.sample(members, rng.randrange(1, len(members), 2))
            odd_sets.append((tuple(members), rng.randint(0, 2)))
            for member in members:
                values[member] -= odd_sets[-1][1]
    for _ in range(rng.randint(0, 3)):
        values[rng.randrange(len(values))] += rng.randint(-2, 3)
    changed = {"values": tuple(values), "odd_sets": tuple(odd_sets), "marked": tuple(marked)}
    return replace(c, lower=0, upper=2**40, **changed)


@pytest.mark.slow(keep=2)
@pytest.mark.parametrize(("q", "n", "kind"), SMALL)
def test_a_dual_passes_just_when_the_naive_checker_passes_it(q, n, kind, monkeypatch):
    rng, true, verdicts = random.Random(q * n), proof(q, n, kind), set()
    monkeypatch.setattr(centre_checks, "BATCH", 7)
    for _ in range(120):
        monkeypatch.setattr(centre_checks, "LARGE_SET", rng.choice([0, 4, 64]))
        altered = altered_dual(true, rng)
        verdict = bool(altered.check())
        assert verdict == naive_dual_is_feasible(altered), altered.as_dict()
        assert true.upper == 0 or not replace(altered, upper=true.upper - 1).check()
        verdicts.add(verdict)
    assert verdicts == {True, False}


@pytest.mark.slow(keep=2)
@pytest.mark.parametrize(("q", "n", "kind"), SMALL[1:])
def test_walks_pass_just_when_the_naive_checker_passes_them(q, n, kind):
    rng, true, verdicts = random.Random(q * n), proof(q, n, kind), set()
    for _ in range(150):
        walks = list(true.walks)
        if rng.random() < 0.2:
            walks.remove(rng.choice(walks))
        for _ in range(rng.randint(0, 5)):
            cycle = [rng.randrange(q) for _ in range(rng.randint(1, n + 3))]
            walks.append(tuple(itertools.islice(itertools.cycle(cycle), len(cycle) + n - 1)))
        altered = replace(true, walks=tuple(walks), lower=1)
        period = naive_period(altered)
        assert bool(replace(altered, lower=period or 1).check()) == (period is not None), walks
        assert not replace(altered, lower=(period or 0) + 1).check()
        verdicts.add(period is not None)
    assert verdicts == {True, False}


def test_each_flaw_is_named():
    true = proof(3, 2)
    flaws = {
        "the dual proves the upper bound 3, not 2": {"upper": 2},
        "a link from 0 to 00 has length 1, but the dual asks for 1.5": {
            "values": (2, 1, 1, 1, 1, 1)
        },
        "the window 22 is its own mirror, and is not left out": {"walks": ((0, 0), (1, 1))},
        "an odd number of the arcs that remain leave 0, which is its own mirror": {
            "walks": (*true.walks, (0, 1))
        },
    }
    for flaw, changes in flaws.items():
        assert replace(true, **changes).check().flaw == flaw
    true = proof(3, 4)
    lopsided = replace(true, walks=(*true.walks, (0, 1, 2, 2), (0, 0, 1, 2)))
    assert "not balanced at" in lopsided.check().flaw


def test_two_triangles_are_not_one_sequence():
    walks = (*((a, a) for a in range(6)), *((a, b) for a in range(3) for b in range(3, 6)))
    assert "not connected" in replace(proof(6, 2), walks=walks, lower=6).check().flaw


def test_a_loop_is_found_cut_off_from_a_large_part():
    """With no centres at all, leave out the closed walk that enters and leaves 0...0."""
    n, true = 31, proof(2, 31, "complement")
    assert (true.lower, true.walks) == (2**30, ())
    detour = (0,) * (n - 1) + (1,) + (0,) * (n - 1)
    flaw = replace(true, walks=(detour,), lower=1).check().flaw
    assert flaw.endswith(f"joined to {'0' * (n - 1)} are cut off from the rest")
    assert replace(true, walks=((0, *detour),), lower=2**30 - n - 1).check()


@pytest.mark.slow
def test_a_sequence_with_no_branches_is_connected():
    """Each vertex has one way out, so no two walkers ever merge."""
    ring = generate(q=2, n=13).sequence
    used = set(naive.windows(list(ring), 14))
    walks = tuple(w for w in naive.words(2, 14) if w not in used and w[::-1] not in used)
    assert replace(proof(2, 14), walks=walks, lower=len(ring)).check()


@pytest.mark.parametrize("wrong", [{"walks": None}, {"walks": (0, 1)}, {"odd_sets": ((0, 1, 2),)}])
def test_one_that_is_built_wrongly_is_refused(wrong):
    with pytest.raises(InputError, match="wrong shape"):
        replace(proof(3, 2), **wrong).check()


DAMAGE = [
    ({"version": 2}, "version 2"),
    ({"q": 1}, "q must be at least 2"),
    ({"n": "8"}, "n must be an integer"),
    ({"kind": "special"}, "orientable, negative or complement"),
    ({"kind": "custom", "involution": [0, 0]}, "its own inverse"),
    ({"involution": [0, 1]}, "custom with an involution"),
    ({"lower": 92.0}, "lower must be an integer"),
    ({"upper": -1}, "upper must be at least 0"),
    ({"values": [0]}, "a value for each of the"),
    ({"values": [True] * 16}, "must be integers"),
    ({"values": [2**70] * 16}, "from -1024 to 1024"),
    ({"marked": [0]}, "differ from each other and from their mirrors"),
    ({"marked": [1, 128]}, "differ from each other and from their mirrors"),
    ({"marked": [256]}, "from 0 to 255"),
    ({"odd_sets": [{"terminals": [0, 1], "weight": 1}]}, "an odd number of different"),
    ({"odd_sets": [{"terminals": [0, 0, 1], "weight": 1}]}, "an odd number of different"),
    ({"odd_sets": [{"terminals": [], "weight": 1}]}, "an odd number of different"),
    ({"odd_sets": [{"terminals": [999], "weight": 1}]}, "does not exist"),
    ({"odd_sets": [{"terminals": [0], "weight": -1}]}, "weight must be at least 0"),
    ({"odd_sets": [{"terminals": [0]}]}, "lacks the field 'weight'"),
    ({"odd_sets": [{"terminals": x, "weight": 0} for x in ([0], [0, 1, 2])]}, "must lie within"),
    ({"walks": [[0, 1]]}, "at least n = 8 symbols"),
    ({"walks": ["00000000"]}, "must be a list"),
    ({"walks": [[2] * 8]}, "from 0 to 1"),
    ({"walks": None}, "must be a list"),
]


@pytest.mark.parametrize(("damage", "complaint"), DAMAGE)
def test_a_damaged_certificate_is_refused(damage, complaint):
    data = json.loads((ROOT / "tests/data/centres-v1.json").read_text())
    with pytest.raises(InputError, match=complaint):
        CentreCertificate.from_dict(data | damage).check()


def test_an_oversized_certificate_is_refused(tmp_path, monkeypatch):
    true = proof(2, 8)
    data = true.as_dict()
    for excess in (
        {"n": 37},
        {"q": 4, "n": 27, "kind": "complement"},
        {"marked": [1] * (2**18 + 1)},
        {"odd_sets": [{"terminals": [0], "weight": 0}] * 129},
        {"odd_sets": [{"terminals": [0], "weight": 1024}] * 2},
        {"walks": [[0] * 2**12] * (2**12 + 1)},
    ):
        with pytest.raises(LimitError):
            CentreCertificate.from_dict(data | excess).check()
    path = tmp_path / "padded.json.gz"
    path.write_bytes(gzip.compress(json.dumps(data).encode() + b" " * 2**26, compresslevel=1))
    with pytest.raises(LimitError, match="64 MiB"):
        load_certificate(path)
    path.write_text('{"format": "orientable-centres", "x": [' + "[]," * 2**22 + "0]}")
    with pytest.raises(LimitError, match="lists and objects"):
        load_certificate(path)
    monkeypatch.setattr(centre_checks, "MAX_WORK", 1000)
    with pytest.raises(LimitError, match="1,000 steps"):
        true.check()
    monkeypatch.undo()
    monkeypatch.setattr(centre_checks, "MAX_SEARCH", 10)
    with pytest.raises(LimitError, match="could not be shown connected"):
        proof(2, 6)


@pytest.mark.slow
def test_the_file_of_version_1_and_the_command(tmp_path):
    certificate = load_certificate(ROOT / "tests/data/centres-v1.json")
    assert certificate.claim == "the longest period is 92 (orientable, q = 2, n = 8)"
    assert certificate.check()
    save(replace(certificate, lower=93, upper=93), path := tmp_path / "false.json")
    checked = command("check-certificate", path, "--json")
    assert checked.returncode == 1
    assert json.loads(checked.stdout)["reason"] == "the walks leave a sequence of period 92, not 93"
    path.write_text(path.read_text()[:-20])
    assert command("check-certificate", path).returncode == 2
