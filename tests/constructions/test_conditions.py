import functools
import random
from collections import defaultdict

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import naive
from orientable import (
    ImpossibleError,
    InputError,
    LimitError,
    Mirror,
    NotFoundError,
    Ring,
    Word,
    generate,
)
from orientable.constructions import longest

RINGS = [
    (2, 6, "orientable"), (3, 3, "orientable"), (5, 2, "orientable"), (3, 3, "negative"),
    (4, 2, "negative"), (5, 1, "negative"), (2, 5, "complement"), (4, 2, "complement"),
]  # fmt: skip
TAPES = [
    (2, 5, "orientable"), (3, 3, "orientable"), (4, 2, "orientable"), (3, 2, "negative"),
    (4, 1, "complement"), (2, 4, "complement"),
]  # fmt: skip
CELLS = [(*cell, False) for cell in RINGS] + [(*cell, True) for cell in TAPES]


@functools.cache
def everything(q, n, kind, acyclic):
    return naive.all_tapes(q, n, kind) if acyclic else naive.all_rings(q, n, kind)


@st.composite
def conditions(draw, q, n, pool):
    """Words to be contained are mostly cut from a valid sequence, so that many can be had."""
    words = st.lists(st.integers(0, q - 1), min_size=min(2, n), max_size=n + 1)
    source = draw(st.sampled_from(pool)) * 2
    cuts = st.builds(
        lambda i, k: list(source[i:][:k]), st.integers(0, len(source) // 2), st.integers(1, n + 4)
    )
    optional = {
        "max_run": st.integers(1, n + 1),
        "avoid": st.lists(words, max_size=2),
        "containing": st.lists(cuts | cuts | words, max_size=2),
        "weight": st.integers(0, q - 1),
    }
    return draw(st.fixed_dictionaries({}, optional=optional))


def assert_right(track, q, kind, wanted):
    assert naive.valid(list(track), q, track.n, kind, track.acyclic)
    assert naive.meets(list(track), q, kind, track.acyclic, **wanted)


@pytest.mark.slow
@pytest.mark.parametrize(("q", "n", "kind", "acyclic"), CELLS)
@given(data=st.data())
@settings(max_examples=25)
def test_maxima_and_exact_periods_agree_with_exhaustive_search(q, n, kind, acyclic, data):
    pool = everything(q, n, kind, acyclic)
    wanted = data.draw(conditions(q, n, pool))
    cell = {"q": q, "n": n, "kind": kind, "acyclic": acyclic, "seed": data.draw(st.integers(0, 9))}
    sizes = {len(s) for s in pool if naive.meets(s, q, kind, acyclic, **wanted)}
    if sizes:
        track = generate(**cell, **wanted)
        assert_right(track, q, kind, wanted)
        assert track.length == max(sizes) <= track.upper_bound <= track.certificate.proved_bound()
        assert track.optimal == (track.length == track.certificate.proved_bound())
    else:
        with pytest.raises(ImpossibleError):
            generate(**cell, **wanted)
    size = len(data.draw(st.sampled_from(pool)))
    period = size - (n - 1) if acyclic else size
    if size in sizes:
        track = generate(**cell, **wanted, period=period)
        assert_right(track, q, kind, wanted)
        assert (track.period, track.n) == (period, n)
    else:
        with pytest.raises(ImpossibleError):
            generate(**cell, **wanted, period=period)


def most_by_integer_program(q, n, kind, acyclic, wanted):
    """The most windows that balance, connected or not: so no sequence has more."""
    import highspy

    model = highspy.Highs()
    model.setOptionValue("output_flag", False)
    model.setOptionValue("mip_rel_gap", 0.0)
    allowed = [w for w in naive.words(q, n) if naive.meets(w, q, kind, True, **wanted)]
    x = {w: model.addBinary() for w in allowed if w not in naive.images(w, q, kind)}
    flow = defaultdict(list)
    for w in x:
        model.addConstr(x[w] + x[naive.images(w, q, kind)[0]] <= 1)
        if w[1:] != w[:-1]:
            flow[w[:-1]].append(x[w])
            flow[w[1:]].append(-1 * x[w])
    starts = {v: model.addBinary() for v in flow}
    model.addConstr(model.qsum(starts.values()) <= int(acyclic))
    for v, terms in flow.items():
        model.addConstr(model.qsum(terms) <= starts[v])
    model.maximize(model.qsum(x.values()))
    return round(model.getObjectiveValue())


@pytest.mark.slow(keep=3)
@pytest.mark.parametrize("acyclic", [False, True])
@pytest.mark.parametrize(
    ("q", "n", "kind", "wanted"),
    [
        (2, 9, "orientable", {"max_run": 3}),
        (2, 10, "orientable", {"avoid": [[0, 1, 0]]}),
        (4, 5, "orientable", {"max_run": 1}),
        (3, 5, "orientable", {"avoid": [[0, 1, 2]], "max_run": 2}),
        (3, 5, "negative", {"avoid": [[0, 1, 2], [1, 1, 0, 2, 0]]}),
        (6, 3, "negative", {"avoid": [[5], [1, 2]]}),
        (4, 4, "complement", {"max_run": 2, "avoid": [[1, 2]]}),
    ],
)
def test_maxima_agree_with_a_plain_integer_program(q, n, kind, wanted, acyclic):
    track = generate(q=q, n=n, kind=kind, acyclic=acyclic, **wanted)
    assert_right(track, q, kind, wanted)
    assert track.optimal
    assert track.period == most_by_integer_program(q, n, kind, acyclic, wanted)


@pytest.mark.parametrize(
    ("q", "n", "wanted", "period"),
    [(2, 12, {"max_run": 3}, 726), (4, 5, {"max_run": 1}, 132), (3, 6, {"avoid": ["012"]}, 208)],
)
def test_reference_values(q, n, wanted, period):
    best = longest(q=q, n=n, **wanted)
    assert (best.period, best.optimal, best.certificate.proved_bound()) == (period, True, period)


def test_a_graph_in_two_parts_is_not_called_optimal():
    apart = [[a, b] for a in range(3) for b in range(3, 6)]
    track = generate(q=6, n=3, avoid=apart)
    assert (track.period, track.upper_bound, track.optimal) == (9, 18, False)


@pytest.mark.slow
@pytest.mark.parametrize("acyclic", [False, True])
@pytest.mark.parametrize(
    ("q", "n", "kind"), [(2, 13, "orientable"), (5, 5, "negative"), (4, 6, "complement")]
)
@pytest.mark.parametrize("period", [None, 500])
def test_all_conditions_at_once_past_the_small_searches(q, n, kind, acyclic, period):
    other = generate(q=q, n=n - 1, kind=kind, max_run=4, avoid=[[0, 1, 1, 1, 1, 0]], seed=1)
    words = [list(other[3:33]), list(other[25:45]), list(other[100:120]), list(other[60:63])]
    wanted = {"max_run": 4, "avoid": [[0, 1, 1, 1, 1, 0]], "containing": words, "weight": 1}
    track = generate(q=q, n=n, kind=kind, acyclic=acyclic, period=period, seed=2, **wanted)
    assert_right(track, q, kind, wanted)
    assert track.period == period if period else track.length > 0.98 * track.upper_bound


@pytest.mark.slow
@pytest.mark.parametrize("acyclic", [False, True])
@pytest.mark.parametrize(
    ("q", "n", "kind", "count"),
    [(4, 6, "orientable", 300), (2, 12, "orientable", 20), (4, 5, "complement", 60)],
)
def test_avoided_words_longer_than_a_window_need_cost_little(q, n, kind, count, acyclic):
    chance = random.Random(0)
    wanted = {"avoid": [[chance.randrange(q) for _ in range(n + 1)] for _ in range(count)]}
    cell = {"q": q, "n": n, "kind": kind, "acyclic": acyclic}
    best, cut = generate(**cell, **wanted), generate(**cell, **wanted, period=400)
    assert_right(best, q, kind, wanted)
    assert_right(cut, q, kind, wanted)
    assert best.period >= 0.99 * generate(**cell).period
    assert best.optimal or q == 2


def test_ways_to_write_words():
    tape = generate(q=3, period=4, n=3, acyclic=True)
    assert tape.sequence in generate(q=3, n=4, containing=tape)
    assert generate(q=12, n=2, avoid=["11", "1 10", "3,4"]).conditions == {
        "avoid": [[11], [1, 10], [3, 4]]
    }
    with pytest.raises(InputError, match="one word or several"):
        generate(alphabet="ACGT", n=3, avoid="A,T")


def test_a_word_that_needs_an_order_past_the_solver():
    word = [int(a) for a in "0110100110010110" + "0110100110010110"[::-1]]
    track = generate(q=2, period=80, containing=[word])
    assert_right(track, 2, "orientable", {"containing": [word]})
    assert (track.period, track.n > 32) == (80, True)


def test_any_mirror_and_any_letters():
    track = generate(n=4, kind=Mirror([1, 0, 2, 3]), avoid=["02"], weight="unit")
    assert "02" not in track.sequence and "21" not in track.sequence and "20" in track.sequence
    assert sum(track) % 2
    dna = generate(n=5, kind="complement", alphabet="ATCG", avoid="AAC,GAATTC", max_run=3)
    text = "".join("ATCG"[a] for a in dna) * 2
    assert [word in text for word in ("AAC", "GTT", "GAATTC", "CCCC", "CAA")] == [0, 0, 0, 0, 1]
    assert "avoiding AAC and GAATTC" in str(dna)


def edges_of(s, q, n, kind):
    return frozenset(min(w, *naive.images(w, q, kind)) for w in naive.windows(s, n))


@pytest.mark.slow
@pytest.mark.parametrize(("q", "n", "kind"), [*RINGS, (4, 2, "orientable")])
def test_seeds_reach_every_longest_set_of_windows(q, n, kind):
    pool = everything(q, n, kind, False)
    most = max(map(len, pool))
    expected = {edges_of(s, q, n, kind) for s in pool if len(s) == most}
    drawn = [list(generate(q=q, n=n, kind=kind, seed=seed)) for seed in range(80)]
    assert {edges_of(s, q, n, kind) for s in drawn} == expected


@pytest.mark.parametrize("more", [{}, {"acyclic": True}, {"avoid": ["012"]}, {"period": 200}])
def test_a_seed_gives_its_own_ring_and_always_the_same(more):
    tracks = [generate(q=5, n=4, seed=seed, **more) for seed in (0, 1, -1, 2**80, 1)]
    assert len({edges_of(list(track), 5, 4, "orientable") for track in tracks}) == 4
    assert tracks[1] == tracks[4]
    assert {track.period for track in tracks} == {generate(q=5, n=4, **more).period}
    assert all(track.optimal for track in tracks) or "period" in more


def test_at_the_time_limit_the_conditions_still_hold():
    wanted = {"max_run": 3, "containing": [[0, 0, 1, 0, 1, 1, 1, 0, 0, 0, 1, 1]], "weight": 1}
    track = generate(q=2, n=11, time_limit=0, **wanted)
    assert_right(track, 2, "orientable", wanted)
    assert not track.optimal


@pytest.mark.parametrize(
    ("error", "cause", "asked"),
    [
        (ImpossibleError, "proved by a certificate", {"q": 2, "n": 8, "max_run": 1}),
        (ImpossibleError, "at most 132", {"q": 4, "n": 5, "max_run": 1, "period": 133}),
        (ImpossibleError, "any order", {"q": 2, "period": 100, "max_run": 1}),
        (ImpossibleError, "01210 is its own reverse", {"q": 3, "n": 5, "containing": ["01210"]}),
        (ImpossibleError, "holds 10 or its", {"q": 3, "n": 9, "containing": "201", "avoid": "10"}),
        (
            ImpossibleError,
            "any order up to 1024",
            {"q": 2, "period": 1200, "containing": "0" * 1100},
        ),
        (ImpossibleError, "exhaustive", {"q": 2, "n": 11, "containing": ["0" * 10]}),
        (
            NotFoundError,
            "not proved",
            {
                "q": 3,
                "n": 8,
                "avoid": ["2"],
                "containing": ["0" * 7],
                "weight": 1,
                "period": 50,
                "time_limit": 0,
            },
        ),
        (LimitError, "not supported", {"q": 3, "n": 4, "kind": "special", "max_run": 2}),
        (LimitError, "not supported", {"q": 3, "period": 9, "kind": "special", "seed": 2}),
        (LimitError, "not supported", {"q": 3, "n": 4, "method": "lempel", "weight": 0}),
        (LimitError, "not supported", {"q": 2, "n": 40, "seed": 0}),
        (InputError, "at least 1", {"q": 3, "n": 4, "max_run": 0}),
        (InputError, "list of words", {"q": 3, "n": 4, "avoid": [0, 1]}),
        (InputError, "a word of avoid.*out of range", {"q": 3, "n": 4, "avoid": ["03"]}),
        (InputError, "is empty", {"q": 3, "n": 4, "containing": [""]}),
        (InputError, "not a Ring", {"q": 3, "n": 4, "containing": Ring("012", q=3)}),
        (InputError, "over Z_4", {"q": 3, "n": 4, "containing": Word("012", q=4)}),
        (InputError, "mod q", {"q": 3, "n": 4, "weight": 30}),
        (InputError, "seed must be an integer", {"q": 3, "n": 4, "seed": "x"}),
    ],
)
def test_impossible_not_found_unsupported_and_bad_are_told_apart(error, cause, asked):
    with pytest.raises(error, match=cause) as caught:
        generate(**asked)
    assert type(caught.value) is error
