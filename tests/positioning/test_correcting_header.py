"""The header that corrects one wrong cell, compiled and run on every single error."""

import hashlib
import random
import shutil

import pytest

import naive
from firmware import UNTOUCHED, on_avr, on_host, write_header
from orientable import Track, generate
from orientable.positioning.firmware.c_header import Header

needs_cc = pytest.mark.skipif(not shutil.which("cc"), reason="needs a C compiler")
REFUSED = 0, UNTOUCHED


def lifted(q, first, n, **options):
    return generate(q=q, n=n, method="lempel", starter_order=first, **options)


def within_one_error(track, length):
    """Every read with at most one wrong cell, and its true direction and position."""
    answers = {}
    for i, w in enumerate(naive.windows(list(track), length, track.acyclic)):
        for way, read in [(1, w), *((-1, x) for x in naive.images(w, track.q, track.kind))]:
            for cell in range(length):
                for symbol in range(track.q):
                    misread = (*read[:cell], symbol, *read[cell + 1 :])
                    assert answers.setdefault(misread, (way, i)) == (way, i)
    return answers


@pytest.mark.slow
@needs_cc
def test_every_single_error_of_the_disc(tmp_path):
    disc = generate(q=2, period=1000)
    write_header(disc, tmp_path, errors=1)
    expected = within_one_error(disc, 34)
    assert len(expected) == 1000 * 2 * 35
    expected |= {w: REFUSED for size in (12, 33) for w in naive.windows(list(disc), size)}
    assert on_host(tmp_path, expected) == list(expected.values())


SMALL = {
    "ternary": lambda tape: generate(q=3, n=4, acyclic=tape),
    "negative": lambda tape: generate(q=6, n=2, kind="negative", acyclic=tape),
    "special": lambda tape: generate(q=3, n=5, kind="special", acyclic=tape),
    "special, even": lambda tape: generate(q=4, n=3, kind="special", acyclic=tape),
    "complement": lambda tape: generate(q=4, n=3, kind="complement", acyclic=tape),
    "window": lambda tape: Track("0000100110101111", kind="window", acyclic=tape),
    "lempel": lambda tape: lifted(2, 6, 9, acyclic=tape),
    "lempel, negative": lambda tape: lifted(3, 3, 5, kind="negative", beta=2, acyclic=tape),
    "lempel, composite": lambda tape: lifted(4, 3, 4, beta=3, acyclic=tape),
}


@pytest.mark.slow(keep=1)
@needs_cc
@pytest.mark.parametrize("tape", [False, True], ids=["ring", "tape"])
@pytest.mark.parametrize("name", SMALL)
def test_every_single_error_of_a_small_track(tmp_path, name, tape):
    track, draw = SMALL[name](tape), random.Random(0)
    header = write_header(track, tmp_path, errors=1)
    assert (header.layout.name == "recursion") == name.startswith("lempel")
    least, expected = header.sensor_length, {}
    for length in (least, least + 3):
        near = within_one_error(track, length)
        others = naive.windows(list(track), length)  # some of which run off the end of a tape
        for read in map(list, draw.choices(list(near), k=200)):
            read[draw.randrange(length)] = draw.randrange(track.q)
            others.append(tuple(read))
        expected |= dict.fromkeys(others, REFUSED) | near
    bad = [(), (track.q,) * least, *naive.windows(list(track), least - 1)]
    expected |= dict.fromkeys(bad, REFUSED)
    compiler = ("c++", "-xc++") if tape and shutil.which("c++") else ("cc", "-std=c99")
    assert on_host(tmp_path, expected, compiler) == list(expected.values())


@pytest.mark.slow
@pytest.mark.skipif(not all(map(shutil.which, ["avr-gcc", "simavr"])), reason="needs an AVR")
@pytest.mark.parametrize("name", ["ternary", "lempel"])
def test_on_a_simulated_avr(tmp_path, name):
    track = SMALL[name](False)
    header = write_header(track, tmp_path, errors=1)
    near = within_one_error(track, header.sensor_length)
    reads = random.Random(0).sample(list(near), 10)
    result = on_avr(tmp_path, reads)
    assert result.answers == [near[read] for read in reads]
    assert result.static_ram == 0
    assert result.flash < 1.1 * header.flash_bytes  # compilers differ


def test_a_header_that_corrects_nothing_keeps_its_text():
    tracks = {
        "29fa0f53e15f415c": Track("001120122"),
        "e6de517f2938116f": lifted(3, 4, 6, starter="0112"),
    }
    for digest, track in tracks.items():
        assert hashlib.sha256(Header(track, "t").text().encode()).hexdigest().startswith(digest)
