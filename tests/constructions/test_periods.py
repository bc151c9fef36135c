import pytest

import naive
from orientable import ImpossibleError, InputError, LimitError, NotFoundError, generate
from orientable.constructions.generating import exact_periods, methods
from orientable.constructions.searches import shortening


def exists(**options):
    try:
        track = generate(**options)
    except ImpossibleError:
        return False
    assert track.period == options["period"]
    assert naive.valid(track, track.q, track.n, track.kind, track.acyclic)
    return True


@pytest.mark.slow
def test_binary_order_7_has_every_period_from_6_to_36_but_31_and_35():
    found = {period for period in range(1, 70) if exists(q=2, n=7, period=period)}
    assert found == set(range(6, 37)) - {31, 35}


@pytest.mark.parametrize("kind", ["orientable", "negative", "special", "complement"])
@pytest.mark.parametrize(("q", "n"), [(2, 5), (3, 2), (3, 3), (4, 2)])
def test_small_cells_agree_with_exhaustive_search(q, n, kind):
    found = {period for period in range(1, 18) if exists(q=q, n=n, kind=kind, period=period)}
    assert found == set(map(len, naive.all_rings(q, n, kind)))


@pytest.mark.slow(keep=1)
@pytest.mark.parametrize(
    ("q", "period", "n"),
    [(2, 6, 5), (2, 31, 8), (2, 36, 7), (2, 360, 10), (2, 4096, 14), (4, 21, 4), (10, 360, 3)],
)
def test_the_least_order(q, period, n):
    assert generate(q=q, period=period).n == n
    assert exists(q=q, period=period)
    assert not exists(q=q, n=n - 1, period=period)


def test_a_higher_order_than_needed():
    assert exists(q=2, n=64, period=360)
    assert generate(q=2, n=64, period=360) == generate(q=2, n=64, period=360)
    with pytest.raises(ImpossibleError, match="at any order"):
        generate(q=2, period=5)


def test_a_bound_is_not_called_the_maximum():
    with pytest.raises(ImpossibleError, match="counting, which allows at most 46"):
        generate(q=2, n=7, period=60)
    with pytest.raises(ImpossibleError, match="certificate: the most is 36"):
        generate(q=2, n=7, period=37)


def test_special_periods_reach_the_maximum():
    assert all(exists(q=7, n=3, kind="special", period=period) for period in range(125, 135))
    with pytest.raises(ImpossibleError, match="certificate: the most is 134"):
        generate(q=7, n=3, kind="special", period=135)


def test_tapes():
    lengths = {p for p in range(1, 30) if exists(q=2, n=6, period=p, acyclic=True)}
    assert lengths == set(range(1, 22))  # the published longest has 26 symbols
    assert generate(q=2, period=21, acyclic=True).length == 26
    assert generate(q=3, n=40, period=100, acyclic=True).length == 139


def test_not_found_is_not_impossible(monkeypatch):
    monkeypatch.setattr(exact_periods, "EXHAUSTIVE_STEPS", 10)
    monkeypatch.setattr(exact_periods, "PROGRAM_WORDS", 0)
    with pytest.raises(NotFoundError, match="not proved impossible"):
        generate(q=2, n=7, period=35)
    assert "order 7, but that is not proved" in generate(q=2, period=35).steps[-1].operation


@pytest.fixture
def sampled(monkeypatch):
    """Short sequences are cut as the long ones are, and in the order in which they come."""
    monkeypatch.setattr(shortening, "LONG", 100)
    monkeypatch.setattr(shortening, "SLOT_BITS", 9)
    monkeypatch.setattr(exact_periods, "TOUR_WORDS", 0)


@pytest.mark.parametrize(
    ("q", "n", "kind"),
    [(2, 13, "orientable"), (3, 8, "negative"), (6, 5, "special"), (70, 2, "complement")],
)
def test_a_long_sequence_is_cut_by_a_sample(q, n, kind, sampled):
    most, heard = generate(q=q, n=n, kind=kind).period, []
    for period in (most // q + 200, 3 * most // 4, most - 300):
        assert exists(q=q, n=n, kind=kind, period=period, progress=heard.append)
    assert "cutting 300 windows, attempt 1" in heard


@pytest.mark.parametrize(
    ("q", "n", "kind"), [(2, 11, "orientable"), (3, 6, "negative"), (6, 4, "complement")]
)
def test_pieces_are_made_again_without_a_short_cycle(q, n, kind, monkeypatch):
    monkeypatch.setattr(exact_periods, "TOUR_WORDS", 0)
    monkeypatch.setattr(exact_periods, "_shortened", lambda *arguments: None)
    monkeypatch.setattr(methods, "_is_for_pieces", lambda job: job.n == n)
    most = generate(q=q, n=n, kind=kind).period
    for excess in (7, 8, 13):
        track = generate(q=q, n=n, kind=kind, period=most - excess)
        assert len(track.sequence) == most - excess
        assert naive.valid(track, q, n, kind)
        assert track.steps[-1].operation.startswith(f"leave out a cycle of {excess} windows")


def test_a_sample_is_cut_under_conditions(sampled):
    wanted = {"weight": 2, "containing": [(0, 1, 2, 2, 1, 1, 0, 2, 0, 0)], "max_run": 4}
    track = generate(q=3, n=8, period=2000, **wanted)
    assert track.period == 2000
    assert naive.valid(track, 3, 8)
    assert naive.meets(list(track), 3, "orientable", False, **wanted)


@pytest.mark.parametrize(("q", "n", "period"), [(2, 9, 190), (2, 10, 424), (3, 5, 91), (6, 3, 83)])
def test_a_period_that_no_cut_gives_is_found_by_the_integer_program(q, n, period):
    assert exists(q=q, n=n, period=period)


@pytest.mark.parametrize(
    ("search", "options"),
    [
        ("searching exhaustively", {"q": 2, "n": 7, "period": 35}),
        ("backtracking", {"q": 2, "n": 7, "period": 35, "seed": 1}),
    ],
)
def test_a_search_that_runs_out_of_time_proves_nothing(search, options, monkeypatch):
    heard = [""]
    is_late = property(lambda _: heard[-1].startswith(search))
    monkeypatch.setattr(exact_periods.Deadline, "expired", is_late)
    with pytest.raises(NotFoundError, match="allow more time"):
        generate(**options, progress=heard.append)


def test_no_further_order_is_solved_when_the_time_is_up():
    heard = []
    with pytest.raises(NotFoundError, match="allow more time"):
        generate(q=2, period=300, max_run=2, time_limit=0, progress=heard.append)
    assert heard.count("checking the certificate") == 1


def test_bad_requests():
    for options in ({"period": 0}, {"period": 2.5}, {"period": 9, "method": "prime"}, {}):
        with pytest.raises(InputError):
            generate(q=3, **options)
    with pytest.raises(LimitError):
        generate(q=2, period=10**12)
