"""Special sequences from rings closed under negation."""

import numpy as np
import pytest

import naive
from orientable import HypothesisError, ImpossibleError, LimitError
from orientable.constructions import d_recursion, find_starter, longest
from orientable.constructions.deadline import Deadline
from orientable.constructions.generating.starters import short_zero_runs
from orientable.constructions.searches.cycle_packing import best_packed_ring, packed_ring
from orientable.constructions.solver import special_sequences
from orientable.constructions.solver.highs import new_model, run
from orientable.constructions.solver.special_sequences import closed_ring, core_arcs

# From integer programs: on all special rings where that is feasible, and else on closed ones.
PERIODS = {
    (3, 4): 20,
    (3, 5): 72,
    (3, 6): 272,
    (3, 8): 2888,
    (4, 3): 15,
    (4, 4): 97,
    (5, 3): 44,
    (5, 4): 258,
    (5, 6): 7348,
    (6, 4): 577,
    (7, 3): 134,
    (7, 4): 1086,
}


def solved(q, n, acyclic=False):
    return closed_ring(q, n, acyclic, Deadline())


def most_balanced_windows(q, n, acyclic):
    """An integer program written from the definition. It does not ask for a connected walk."""
    model = new_model(mip_rel_gap=0.0)
    taken = {w: model.addBinary() for w in naive.words(q, n)}
    for w, x in taken.items():
        for image in naive.images(w, q, "special"):
            model.addConstr(x + taken[image] <= 1)
    starts = []
    for v in naive.words(q, n - 1):
        start, end = model.addBinary(), model.addBinary()
        leaving, entering = (taken[*v, a] for a in range(q)), (taken[a, *v] for a in range(q))
        model.addConstr(sum(leaving) + end == sum(entering) + start)
        starts.append(start)
    model.addConstr(sum(starts) <= int(acyclic))
    for x in taken.values():
        model.changeColCost(x.index, -1.0)
    assert run(model) == "kOptimal"
    return round(-model.getObjectiveValue())


@pytest.mark.parametrize(("q", "n"), PERIODS)
def test_the_known_periods_are_reached_and_certified(q, n):
    best = solved(q, n)
    assert best.period == best.certificate.proved_bound() == PERIODS[q, n]
    assert best.optimal
    assert naive.valid(best.sequence, q, n, "special")
    assert best.sequence == solved(q, n).sequence == longest(q=q, n=n, kind="special").sequence


@pytest.mark.slow(keep=3)
@pytest.mark.parametrize("acyclic", [False, True])
@pytest.mark.parametrize(
    ("q", "n"), [(3, 4), (3, 5), (4, 2), (4, 3), (4, 4), (5, 3), (6, 3), (7, 2), (8, 2), (9, 2)]
)
def test_the_bound_is_the_optimum_of_an_integer_program(q, n, acyclic):
    best, most = solved(q, n, acyclic), most_balanced_windows(q, n, acyclic)
    assert best.upper_bound == most + (n - 1) * acyclic
    assert best.period == most or (q, n, acyclic) == (3, 5, True)


def test_the_integer_program_improves_on_a_closed_tape():
    assert not solved(3, 5, acyclic=True).optimal
    best = longest(q=3, n=5, kind="special", acyclic=True)
    assert (len(best.sequence), best.optimal, best.bound_source) == (81, True, "certificate")
    assert "integer program" in best.steps[0].operation


@pytest.mark.slow(keep=1)
@pytest.mark.parametrize("q", [*range(3, 15), 20, 30, 64, 127])
def test_it_is_valid_and_never_shorter_than_packing(q):
    for n in (n for n in range(2, 9) if 27 < q**n <= 2**14):
        packed = best_packed_ring(q=q, n=n, kind="special")
        ring, tape = solved(q, n), solved(q, n, acyclic=True)
        assert len(packed) <= ring.period < tape.period
        assert ring.upper_bound - ring.period <= (q % 4 == 0)
        assert naive.valid(ring.sequence, q, n, "special")
        assert naive.valid(tape.sequence, q, n, "special", acyclic=True)


@pytest.mark.parametrize("q", [4, 6, 8])
def test_every_core_in_reach_is_balanced_and_has_no_clash(q):
    for n in (n for n in range(2, 25) if q**n <= special_sequences.MAX_SPECIAL_WORDS):
        arcs = core_arcs(q, n, None, 0).tolist()
        windows = [tuple(arc // q**k % q for k in reversed(range(n))) for arc in arcs]
        mirrors = {image for w in windows for image in naive.images(w, q, "special")}
        assert len(set(windows) - mirrors) == len(windows)
        assert sorted(w[1:] for w in windows) == sorted(w[:-1] for w in windows)


def test_arcs_that_fall_apart_are_solved_again_and_a_gap_reported(monkeypatch):
    arcs_of = special_sequences._arcs_of
    apart = np.isin(
        np.arange(7**3), [int(w, 7) for w in ("012", "120", "201", "345", "453", "534")]
    )
    for unlucky, period in ((1, 134), (special_sequences.ATTEMPTS, 3)):

        def split(matching, core, n, seed, unlucky=unlucky):
            return apart if seed < unlucky else arcs_of(matching, core, n, seed)

        monkeypatch.setattr(special_sequences, "_arcs_of", split)
        best = solved(7, 3)
        assert (best.period, best.upper_bound, best.optimal) == (period, 134, period == 134)


@pytest.mark.parametrize(("q", "n"), [(3, 6), (4, 5), (6, 4)])
def test_with_no_time_the_ring_is_valid_and_the_bound_true(q, n):
    hurried = closed_ring(q, n, False, Deadline(0))
    assert naive.valid(hurried.sequence, q, n, "special")
    assert hurried.upper_bound >= solved(q, n).period


def test_what_it_refuses():
    for q, n, acyclic in ((3, 2, False), (3, 3, False), (5, 1, False), (6, 1, True)):
        assert not naive.all_rings(q, n, "special")
        with pytest.raises(ImpossibleError, match="proved by a certificate"):
            solved(q, n, acyclic)
    with pytest.raises(HypothesisError, match="q >= 3"):
        solved(2, 8)
    with pytest.raises(LimitError, match="past the limit"):
        solved(3, 16)


@pytest.mark.parametrize(("q", "n"), [(3, 7), (4, 5), (5, 4), (6, 4), (8, 3), (12, 3)])
def test_a_starter_is_longer_than_a_packed_ring_and_starts_the_recursion(q, n):
    starter = find_starter(q=q, n=n, kind="special")
    allowed = short_zero_runs(q, n, cap=n - 3 if q == 3 else n - 2)
    assert len(starter) > len(packed_ring(q=q, n=n, kind="special", allowed=allowed))
    lifted = d_recursion(starter, starter_order=n, n=n + 2, kind="special")
    assert naive.valid(lifted.sequence, q, n + 2, "special")
