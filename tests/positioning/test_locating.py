import functools
import pickle
import random
import re
from itertools import islice

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import naive
from orientable import AbsentError, Fix, InputError, LimitError, Ring, Track, Word, generate, verify
from orientable.algebra.symbol_arrays import as_symbols
from orientable.constructions import Recursion, find_starter
from orientable.constructions.paper.lempel_recursion import starter_kind
from orientable.positioning.symbol_sources import WindowIndex

# q, the starter's order, n, kind, beta
SMALL = [
    (2, 6, 10, "orientable", 1),
    (2, 7, 10, "negative", 1),
    (3, 3, 3, "orientable", 1),
    (3, 3, 6, "orientable", 2),
    (3, 3, 7, "negative", 1),
    (3, 5, 7, "special", 1),
    (4, 3, 5, "orientable", 3),
    (5, 2, 4, "orientable", 2),
    (6, 2, 4, "negative", 5),
    (6, 3, 4, "orientable", 1),
    (9, 2, 3, "orientable", 4),
    (12, 2, 3, "negative", 7),
]


def agrees_with_a_dictionary(track, symbols):
    q, n, acyclic = track.q, track.n, track.acyclic
    windows = naive.windows(symbols, n, acyclic)
    assert [track.window(i) for i in range(track.period)] == windows
    table = {}
    for k in reversed(range(len(naive.images(windows[0], q, track.kind)))):
        table |= {naive.images(w, q, track.kind)[k]: (i, "backward") for i, w in enumerate(windows)}
    table |= {w: (i, "forward") for i, w in enumerate(windows)}
    for read in naive.words(q, n):
        try:
            fix = track.locate(read)
        except AbsentError:
            assert read not in table
        else:
            assert (fix.position, fix.direction) == table[read]
    some = naive.words(q, n)[:: 1 if track.stored else 7]
    assert track.contains_many(np.array(some)).tolist() == [read in table for read in some]
    there = [read for read in some if read in table]
    assert list(zip(*track.locate_many(np.array(there)), strict=True)) == [table[w] for w in there]


def unstored(recursion, acyclic=False):
    return Track._of(recursion, "lempel", acyclic, None)


@pytest.mark.slow(keep=3)
@pytest.mark.parametrize(("q", "first", "n", "kind", "beta"), SMALL)
def test_every_position_and_every_read(q, first, n, kind, beta):
    starter = find_starter(q=q, n=first, kind=starter_kind(kind, n - first))
    plan = Recursion(starter, starter_order=first, n=n, kind=kind, beta=beta)
    symbols = list(plan.construct().sequence)
    assert list(unstored(plan)) == symbols
    agrees_with_a_dictionary(unstored(plan), symbols)
    agrees_with_a_dictionary(Track(symbols, q=q, n=n, kind=kind), symbols)


def test_a_starter_shorter_than_its_window():
    plan = Recursion(Ring("123", q=5), starter_order=4, n=5, kind="negative")
    agrees_with_a_dictionary(unstored(plan), list(plan.construct().sequence))


@pytest.mark.parametrize("stored", [True, False])
def test_a_tape_has_no_seam(stored):
    plan = Recursion(Ring("0112", q=3), starter_order=3, n=5)
    symbols = list(plan.construct().opened().sequence)
    tape = Track(symbols, n=5, acyclic=True) if stored else unstored(plan, acyclic=True)
    agrees_with_a_dictionary(tape, symbols)
    assert (tape.period, len(tape), tape[-1]) == (40, 44, symbols[-1])
    past_the_end = [*symbols[-5:], symbols[4]]
    assert past_the_end not in tape
    with pytest.raises(AbsentError):
        tape.locate(past_the_end)
    for position in (-1, 40):
        with pytest.raises(InputError, match="the acyclic sequence has"):
            tape.window(position)


@given(st.slices(130), st.integers(-500, 500), st.integers(0, 400))
def test_slices_and_stretches_agree_with_a_stored_copy(cut, start, length):
    plan = Recursion(Ring("0112", q=3), starter_order=3, n=6, kind="negative")
    track, ring = unstored(plan), plan.expand()
    assert (track[cut], track[start]) == (ring[cut], ring[start])
    assert track.stretch(start, length) == ring.stretch(start, length)


@functools.cache
def huge(q=2, n=64, kind="orientable"):
    return generate(q=q, n=n, kind=kind)


HUGE = st.sampled_from([(2, 64, "orientable"), (3, 64, "negative"), (6, 64, "orientable")])


def round_trip(track, position, extra=0):
    read = tuple(track.stretch(position, track.n + extra))
    (image,) = naive.images(read, track.q, track.kind)
    position %= track.period
    assert track.locate(read) == Fix(position, "forward")
    assert str(track.locate(image)) == f"{position} backward"


@given(HUGE, st.data(), st.integers(0, 9))
def test_round_trips_at_order_64(cell, data, extra):
    track = huge(*cell)
    position = data.draw(st.integers(0, track.period) | st.integers(-70, 0))
    round_trip(track, position, extra)
    assert track.window(position)[1:] == track.window(position + 1)[:-1]


@pytest.mark.slow
@pytest.mark.parametrize("cell", [(2, 64, "orientable"), (3, 64, "negative")])
def test_round_trips_at_each_inserted_symbol(cell):
    track = huge(*cell)
    step_decoders, positions = track._source.step_decoders, []
    assert sum(bool(step.level.inserted) for step in step_decoders) > 20
    for k, step in enumerate(step_decoders):
        for before in (0, 1, 31, 63, -1) if step.level.inserted else ():
            position = step.level.position - before
            for above in step_decoders[k + 1 :]:
                position = above.position(k % track.q, position % above.level.period)
            round_trip(track, position)
            positions.append(position % track.period)
    assert track.locate_many([track.window(i) for i in positions]).positions.tolist() == positions


@pytest.mark.slow(keep=3)
@pytest.mark.parametrize("acyclic", [False, True])
@pytest.mark.parametrize(("q", "first", "n", "kind", "beta"), SMALL)
def test_a_batch_of_long_reads_with_misread_cells(q, first, n, kind, beta, acyclic):
    starter = find_starter(q=q, n=first, kind=starter_kind(kind, n - first))
    plan = Recursion(starter, starter_order=first, n=n, kind=kind, beta=beta)
    ring, track = list(plan.expand()), unstored(plan, acyclic)
    symbols = ring + ring[: n - 1] if acyclic else ring
    there = {w: i for i, w in enumerate(naive.windows(symbols, n + 2, acyclic))}
    reads = naive.windows(ring, n + 2)
    reads += [(*w[: i % (n + 2)], i % q, *w[i % (n + 2) + 1 :]) for i, w in enumerate(list(reads))]
    expected = [any(x in there for x in [w, *naive.images(w, q, kind)]) for w in reads]
    assert track.contains_many(np.array(reads)).tolist() == expected
    assert [read in track for read in reads] == expected
    assert track.locate_many(np.array(list(there))).positions.tolist() == list(there.values())


@pytest.mark.slow(keep=1)
@pytest.mark.parametrize(
    ("q", "n", "beta"), [(2, 64, 1), (2, 130, 1), (3, 64, 2), (6, 40, 5), (16, 64, 7), (300, 9, 7)]
)
def test_a_batch_in_a_huge_track_agrees_with_single_reads(q, n, beta):
    track, draw = generate(q=q, n=n, method="lempel", beta=beta), random.Random(0)
    positions = [draw.randrange(track.period) for _ in range(40)] + [0, 1, track.period - 1]
    reads = np.array([track.window(i) for i in positions])
    reads[::2] = reads[::2, ::-1]
    fixes = track.locate_many(np.tile(reads, (100, 1))[:1100])
    assert fixes.positions.tolist() == (positions * 100)[:1100]
    assert fixes.directions[:4].tolist() == ["backward", "forward"] * 2
    reads[:, n // 2] = (reads[:, n // 2] + 1) % q
    assert track.contains_many(reads).tolist() == [read in track for read in reads]


@pytest.mark.slow
@given(HUGE, st.data())
def test_any_read_is_absent_or_reads_back(cell, data):
    track = huge(*cell)
    symbols = st.integers(0, track.q - 1)
    half = data.draw(st.lists(symbols, min_size=32, max_size=32))
    assert [*half, *naive.images(half, track.q, track.kind)[0]] not in track
    read = (*half, *data.draw(st.lists(symbols, min_size=32, max_size=32)))
    if read in track:
        fix = track.locate(read)
        window = track.window(fix.position)
        (image,) = naive.images(window, track.q, track.kind)
        assert read == (window if fix.direction == "forward" else image)


@pytest.mark.slow(keep=2)
@pytest.mark.parametrize("q", range(2, 17))
def test_the_share_is_95_percent(q):
    for n, kind in ((64, "orientable"), (127, "orientable"), (128, "negative")):
        track = generate(q=q, n=n, kind=kind)
        assert 40 * track.period >= 19 * q**n
        round_trip(track, track.period // 3)


def test_a_long_stretch_of_a_huge_track_is_valid():
    track = huge()
    pieces = list(track.stream(-70_000, 140_000))
    assert naive.valid(np.concatenate(pieces)[69_000:71_000].tolist(), 2, 64, acyclic=True)
    assert pieces[1][:9] == track.stretch(len(pieces[0]) - 70_000, 9)
    assert list(islice(track, 9)) == list(track[:9])
    assert list(track[:: 2**61]) == [track[k * 2**61] for k in range(4)]
    assert pickle.loads(pickle.dumps(track)) == track
    assert len(repr(track)) < 250
    for attempt in (lambda: track.sequence, lambda: track[:], lambda: np.asarray(track)):
        with pytest.raises(LimitError):
            attempt()


def test_text_lists_and_arrays_agree():
    track = generate(q=12, n=3)
    window = track.window(track.period - 1)
    forms = [window, list(window), np.array(window), " ".join(map(str, window)), Word(window, q=12)]
    assert {track.locate(read) for read in forms} == {Fix(track.period - 1, "forward")}
    assert set(track.locate_many(forms).positions) == {track.period - 1}
    dna = generate(alphabet="ACGT", n=4, kind="complement")
    read = "".join("TGCA"[a] for a in reversed(dna.window(7)))
    assert dna.locate(read) == Fix(7, "backward", "reverse complement")


@given(st.sampled_from([None, "ACGT", "3210", "1234", "aAbB"]), st.data())
def test_the_short_cut_reads_as_the_general_reader_does(alphabet, data):
    track = generate(q=4, n=3, alphabet=alphabet)
    numbers = st.lists(st.integers(-1, 4) | st.just(256), max_size=5)
    texts = st.text((alphabet or "0123") + "4c \u0663", max_size=5)
    read = data.draw(texts | numbers | numbers.map(lambda x: np.array(x, dtype=np.int64)))
    try:
        expected = as_symbols(read, q=4, alphabet=alphabet, titles=False)
    except InputError as error:
        with pytest.raises(InputError, match=re.escape(str(error))):
            track.locate(read)
    else:
        assert track._read(read).tolist() == expected.tolist()


def test_a_long_read_is_checked_in_full_and_a_short_one_refused():
    track = generate(q=3, n=5)
    read = list(track.stretch(90, 12))
    assert track.locate(read[::-1]).position == track.locate_many([read[::-1]]).positions[0] == 90
    read[9] = (read[9] + 1) % 3
    with pytest.raises(AbsentError, match="first 9 symbols fit, at 90 forward"):
        track.locate(read)
    with pytest.raises(AbsentError, match="row 1"):
        track.locate_many([track.stretch(0, 12), read])
    for bad, cause in ((read[:4], "at least n = 5"), ([0, 1, 3, 0, 0], "out of range")):
        for attempt, argument in ((track.locate, bad), (track.locate_many, np.array([bad]))):
            with pytest.raises(InputError, match=cause):
                attempt(argument)


def test_colliding_hashes_cannot_mislead_the_index():
    ring = generate(q=3, n=4).sequence
    index = WindowIndex(ring, 4)
    index.factors[1:] = 0
    windows = naive.windows(list(ring), 4)
    for read in naive.words(3, 4):
        expected = windows.index(read) if read in windows else None
        assert index.find(np.array(read, dtype=np.uint8)) == expected


def test_a_read_has_no_label_and_is_not_bytes():
    track = Track("001011")
    for read, message in (("O,0,1,0,1,1", "'O' is not"), (b"00101", "look like text")):
        with pytest.raises(InputError, match=message):
            track.locate(read)
    assert track.locate_many(np.array(["01011"])).positions.tolist() == [1]


def test_a_track_keeps_its_parameters_when_it_is_passed_on():
    dna = generate(alphabet="ACGT", n=4, kind="complement")
    assert verify(dna, n=4)
    assert (Track(dna), Track(dna).alphabet) == (dna, "ACGT")
    assert dna.locate(["ACGT"[a] for a in dna.window(9)]).position == 9


def test_an_invalid_sequence_is_no_track():
    with pytest.raises(InputError, match="0110 at position 1 is its own reverse"):
        Track("001101", n=4)


def test_a_batch_with_masked_entries_is_refused():
    reads = np.ma.masked_array([[0, 0, 1, 0, 1]], mask=[[0, 0, 1, 0, 0]])
    with pytest.raises(InputError, match="masked"):
        Track("001011").locate_many(reads)
