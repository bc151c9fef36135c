import copy
import csv
import os
import signal
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import naive
from orientable import ImpossibleError, InputError, LimitError, Mirror
from orientable.algebra import Certificate, mirrors_of
from orientable.constructions import longest
from orientable.constructions.deadline import Deadline
from orientable.constructions.side_conditions import Conditions
from orientable.constructions.solver import highs
from orientable.constructions.solver import longest as solver
from orientable.constructions.solver.arc_constraints import ArcConstraints
from orientable.constructions.solver.de_bruijn_matching import Matching
from orientable.constructions.solver.integer_programs import ConstrainedProgram, WalkProgram
from orientable.constructions.solver.special_sequences import closed_ring
from support import JUNK, OUTSIDE, hurry_the_closed_solver, needs_outside_data, places

TINY = [(2, 1), (2, 2), (2, 3), (2, 4), (2, 5), (3, 1), (3, 2), (3, 3), (4, 2), (5, 1), (6, 1)]


@pytest.fixture(scope="module", params=["interpreted", "compiled"])
def engine(request, run_kernels):
    with pytest.MonkeyPatch.context() as patch:
        run_kernels(request.param, patch)
        yield


def size(**options):
    try:
        best = longest(**options)
    except ImpossibleError:
        return 0
    assert best.optimal
    return best.period


@pytest.mark.parametrize("kind", ["orientable", "negative", "complement", "special"])
@pytest.mark.parametrize(("q", "n"), TINY)
def test_small_cells_agree_with_exhaustive_search(q, n, kind):
    assert size(q=q, n=n, kind=kind) == max(map(len, naive.all_rings(q, n, kind)), default=0)
    assert size(q=q, n=n, kind=kind, acyclic=True) == naive.most_windows(q, n, kind)


@pytest.mark.slow
@pytest.mark.parametrize("acyclic", [False, True])
@pytest.mark.parametrize("kind", ["orientable", "negative", "complement"])
def test_every_cell_is_certified(kind, acyclic):
    for q, n in [(q, n) for q in range(2, 18) for n in range(2, 15) if 32 <= q**n <= 2**14]:
        best = longest(q=q, n=n, kind=kind, acyclic=acyclic)
        assert best.certificate.proved_bound() == len(best.sequence)
        assert naive.valid(best.sequence, q, n, kind, acyclic)


@given(st.integers(2, 7), st.data(), st.booleans())
def test_any_involution(q, data, acyclic):
    order, swap = data.draw(st.permutations(range(q))), list(range(q))
    for k in range(data.draw(st.integers(0, q // 2))):
        swap[order[2 * k]], swap[order[2 * k + 1]] = order[2 * k + 1], order[2 * k]
    n = data.draw(st.integers(3, 4)) + 2 * (q == 2)
    best = longest(q=q, n=n, kind=Mirror(swap), acyclic=acyclic)
    assert best.optimal
    windows = naive.windows(list(best.sequence), n, acyclic)
    assert len({*windows, *(tuple(swap[a] for a in w[::-1]) for w in windows)}) == 2 * len(windows)


@pytest.mark.slow
@given(st.sampled_from([(2, 7), (3, 4), (4, 3), (6, 2)]), st.integers(0, 10**6), st.booleans())
def test_the_blossom_method_on_damaged_graphs(engine, cell, seed, negative):
    """With edges barred at random, blossoms nest, and words start far out of balance."""
    q, n = cell
    (mirror,) = mirrors_of("negative" if negative else "orientable", q=q)
    allowed = np.random.RandomState(seed).rand(q**n) < 0.9
    allowed &= allowed[mirror.codes(n=n)]
    matching = Matching(mirror, n, allowed=allowed, seed=seed)
    while matching.defects:
        matching.improve(0)
    program = WalkProgram((mirror,), n)
    for arc in np.flatnonzero(~allowed):
        program.highs.changeColBounds(int(arc), 0, 0)
    program.highs.changeColsCost(q**n, program.columns, -np.ones(q**n))
    assert highs.run(program.highs) == "kOptimal"
    assert matching.kept.sum() == 2 * round(-program.highs.getObjectiveValue())


@pytest.mark.slow
@needs_outside_data
def test_no_cell_is_below_the_published_records():
    lines = (OUTSIDE / "records.tsv").read_text().splitlines()
    rows = list(csv.DictReader((x for x in lines if not x.startswith("#")), delimiter="\t"))
    rows = [r for r in rows if int(r["q"]) ** int(r["n"]) <= 2**21]
    assert len(rows) > 100
    for r in rows:
        acyclic = r["kind"] == "acyclic"
        kind = "orientable" if acyclic else r["kind"]
        best = longest(q=int(r["q"]), n=int(r["n"]), kind=kind, acyclic=acyclic)
        assert best.optimal
        assert int(r["longest"]) <= len(best.sequence) <= int(r["upper_bound"] or 2**21)


@pytest.mark.parametrize("kind", ["orientable", "special"])
@pytest.mark.parametrize("acyclic", [False, True])
def test_at_the_time_limit_the_sequence_is_valid_and_the_bound_true(kind, acyclic):
    hurried = longest(q=3, n=7, kind=kind, acyclic=acyclic, time_limit=0)
    assert naive.valid(hurried.sequence, 3, 7, kind, acyclic)
    assert not hurried.optimal
    assert hurried.period > 600
    if kind == "special":
        unhurried = closed_ring(3, 7, acyclic, Deadline())
    else:
        unhurried = longest(q=3, n=7, acyclic=acyclic)
    assert hurried.upper_bound >= len(unhurried.sequence)


@pytest.mark.parametrize(
    ("q", "n", "kind", "stage"),
    [(2, 14, "orientable", "solving"), (3, 7, "special", "solving"), (4, 6, "special", "integer")],
)
def test_ctrl_c_returns_the_best_so_far(q, n, kind, stage):
    heard = []

    def interrupt(message):
        if message.startswith(stage) and not heard:
            heard.append(message)
            os.kill(os.getpid(), signal.SIGINT)

    best = longest(q=q, n=n, kind=kind, progress=interrupt)
    assert heard
    assert not best.optimal
    assert naive.valid(best.sequence, q, n, kind)
    assert signal.getsignal(signal.SIGINT) is signal.default_int_handler


def test_a_disconnected_optimum_is_retried_and_a_gap_reported(monkeypatch):
    attempt = solver._attempt
    for unlucky, optimal in ((1, True), (solver.ATTEMPTS, False)):

        def split(mirror, n, kind, acyclic, deadline, seed, unlucky=unlucky):
            ring, certificate = attempt(mirror, n, kind, acyclic, deadline, seed)
            return type(ring)("012", q=4) if seed < unlucky else ring, certificate

        monkeypatch.setattr(solver, "_attempt", split)
        best = longest(q=4, n=3)
        assert (best.optimal, best.upper_bound) == (optimal, 20)


def test_the_integer_program_reconnects_its_solutions():
    for q, n, acyclic in ((2, 6, False), (2, 6, True), (3, 4, False)):
        program = WalkProgram(mirrors_of("orientable", q=q), n, acyclic=acyclic)
        found, bound = program.longest(None, Deadline())
        assert bound == len(found) - acyclic * (n - 1) == size(q=q, n=n, acyclic=acyclic)
    # Two rings of periods 14 and 17 would make 31, but no one ring does.
    program = WalkProgram(mirrors_of("orientable", q=2), 7)
    assert program.with_period(31, rounds=3, nodes=500, deadline=Deadline()) is None


@pytest.mark.slow(keep=4)
@pytest.mark.parametrize("acyclic", [False, True])
@pytest.mark.parametrize("kind", ["orientable", "negative", "complement"])
@pytest.mark.parametrize(("q", "n"), [(3, 2), (2, 5), (4, 2), (5, 1)])
def test_the_paired_program_finds_the_sizes_and_weights_that_occur(q, n, kind, acyclic):
    (mirror,) = mirrors_of(kind, q=q)
    every = (naive.all_tapes if acyclic else naive.all_rings)(q, n, kind)
    for weight in range(q):
        conditions = Conditions.read(q=q, weight=weight)
        sizes = {len(s) - acyclic * (n - 1) for s in every if sum(s) % q == weight}
        for windows in sorted(sizes)[-3:]:
            constraints = ArcConstraints(conditions, mirror, n, acyclic)
            program = ConstrainedProgram(constraints, windows, windows, 1)
            found = program.with_period(windows, rounds=50, nodes=500, deadline=Deadline())
            assert len(found) == windows + acyclic * (n - 1)
            assert naive.valid(found, q, n, kind, acyclic)
            assert kind != "orientable" or sum(found) % q == weight


def test_special_says_what_it_rests_on(monkeypatch):
    assert longest(q=4, n=3, kind="special").bound_source == "certificate"
    hurry_the_closed_solver(monkeypatch)
    best = longest(q=4, n=3, kind="special")
    assert (best.period, best.optimal, best.bound_source) == (15, True, "solver")
    assert best.certificate.proved_bound() > 15
    with pytest.raises(LimitError, match="past the solver's limit"):
        longest(q=2, n=40)


# Maxima by exhaustive search, or published: (q, n, kind, acyclic) -> period or length.
MAXIMA = {
    (4, 3, "orientable", False): 20,
    (2, 7, "orientable", False): 36,
    (2, 6, "orientable", True): 26,
    (3, 3, "negative", False): 10,
    (4, 4, "special", False): 97,
    (5, 3, "special", True): 48,
    (7, 2, "special", False): 14,
}


@pytest.fixture(scope="module")
def certificates():
    found = (longest(q=q, n=n, kind=kind, acyclic=acyclic) for q, n, kind, acyclic in MAXIMA)
    return [best.certificate.as_dict() for best in found]


@pytest.mark.slow(keep=1)
@pytest.mark.parametrize("run", range(len(MAXIMA)))
@given(data=st.data())
def test_an_altered_certificate_is_refused_or_still_true(certificates, run, data):
    altered = copy.deepcopy(certificates[run])
    for _ in range(data.draw(st.integers(1, 3))):
        holder, key = data.draw(st.sampled_from(places(altered)))
        change = data.draw(st.sampled_from(["nudge", "mirrored", "junk", "delete", "repeat"]))
        if change == "mirrored":  # a change that keeps the potentials opposite, and so is accepted
            potentials, step = certificates[run]["potentials"], data.draw(st.integers(-3, 3))
            altered["potentials"] = [p + step * (p > 0) - step * (p < 0) for p in potentials]
        elif change == "delete":
            del holder[key]
        elif change == "repeat" and isinstance(holder, list):
            holder += [holder[key]] * data.draw(st.integers(1, 2))
        elif change == "nudge" and isinstance(holder[key], int):
            holder[key] += data.draw(st.integers(-9, 9))
        else:
            holder[key] = copy.deepcopy(data.draw(JUNK))
    try:
        certificate = Certificate.from_dict(altered)
        proved = certificate.proved_bound()
    except InputError:
        return
    cell = certificate.q, certificate.n, certificate.kind, certificate.acyclic
    q, n, kind, acyclic = cell
    assert proved >= (MAXIMA.get(cell) or size(q=q, n=n, kind=kind, acyclic=acyclic))


@given(st.data(), st.booleans())
def test_any_potentials_and_cuts_give_the_stated_sum(data, acyclic):
    """The checker against the formula, written out on tuples."""
    q, n, scale = 3, 3, data.draw(st.integers(1, 4))
    words, arcs = naive.words(q, n - 1), naive.words(q, n)
    raw = {v: data.draw(st.integers(-2, 2)) for v in words}
    p = {v: raw[v] - raw[v[::-1]] for v in words}
    edges = [e for e in arcs if e < e[::-1]]
    cuts, toll, held, total = [], dict.fromkeys(edges, 0), dict.fromkeys(words, 0), 0
    for nodes in data.draw(st.lists(st.sets(st.sampled_from([v for v in words if v <= v[::-1]])))):
        inside = nodes | {v[::-1] for v in nodes}
        border = [e for e in edges if (e[:-1] in inside) != (e[1:] in inside)]
        if border:
            odd = data.draw(st.lists(st.sampled_from(border), min_size=1, unique=True))
            odd, w = odd[1 - len(odd) % 2 :], data.draw(st.integers(0, 2))
            names = [words.index(v) for v in nodes], [arcs.index(e) for e in odd]
            cuts.append({"nodes": names[0], "odd_edges": names[1], "weight": w})
            total += w * (len(odd) - 1)
            toll |= {e: toll[e] + (w if e in odd else -w) for e in border}
            held |= {v: held[v] + w for v in inside}
    total += sum(max(0, scale - p[e[1:]] + p[e[:-1]] - toll[e]) for e in edges)
    total += 2 * max(p[v] + held[v] for v in words) * acyclic
    fields = {"q": q, "n": n, "kind": "orientable", "acyclic": acyclic, "scale": scale, "bound": 0}
    file = {"format": "orientable-certificate", "version": 1, "potentials": list(p.values())}
    proved = Certificate.from_dict(file | fields | {"cuts": cuts}).proved_bound()
    assert proved == total // scale + (n - 1) * acyclic
    assert proved >= (11 if acyclic else 9)


@pytest.mark.parametrize("weight", [1, 63, 64, 127, 128, 2**14, 2**15, 2**30, 2**31])
def test_a_certificate_proves_the_same_at_any_scale(weight):
    """The checker holds the tolls in the narrowest type that it can."""
    for acyclic in (False, True):
        proof = longest(q=2, n=5, acyclic=acyclic).certificate.as_dict()
        cuts = [cut | {"weight": cut["weight"] * weight} for cut in proof["cuts"]]
        potentials = [p * weight for p in proof["potentials"]]
        scaled = proof | {"scale": proof["scale"] * weight, "potentials": potentials, "cuts": cuts}
        assert cuts
        assert Certificate.from_dict(scaled).proved_bound() == proof["bound"]


def test_a_certificate_that_claims_too_much_is_false():
    certificate = longest(q=4, n=3).certificate
    assert certificate.check() and replace(certificate, bound=21).check()
    for bound in (1, 19):
        finding = replace(certificate, bound=bound).check()
        assert not finding and finding.flaw.endswith(f"the bound 20, not {bound}")
