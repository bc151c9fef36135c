"""The exported header, compiled and run beside Python."""

import json
import random
import re
import shutil
from pathlib import Path

import pytest

import firmware
import naive
from firmware import in_python, on_avr, on_host, run, write_header
from orientable import LimitError, Mirror, Ring, Track, generate, load, save
from orientable.constructions import Recursion
from orientable.positioning.firmware import table_layout
from orientable.positioning.firmware.c_header import Header
from support import command

ARDUINO = Path("/usr/share/arduino/hardware/arduino/avr")


def needs(*tools):
    return pytest.mark.skipif(not all(map(shutil.which, tools)), reason=f"needs {tools}")


def lifted(q, first, n, kind="orientable", beta=1, acyclic=False):
    return generate(
        q=q, n=n, kind=kind, method="lempel", starter_order=first, beta=beta, acyclic=acyclic
    )


def given(symbols, acyclic, **parameters):
    track = Track(symbols, **parameters)
    return (
        Track(track.stretch(0, len(track) + track.n - 1), acyclic=True, **parameters)
        if acyclic
        else track
    )


SMALL = {
    "table": [
        lambda tape: generate(q=2, n=7, acyclic=tape),
        lambda tape: generate(q=3, n=4, kind="negative", acyclic=tape),
        lambda tape: generate(q=3, n=5, kind="special", acyclic=tape),
        lambda tape: generate(q=4, n=3, kind="special", acyclic=tape),
        lambda tape: generate(alphabet="ATCG", n=4, kind="complement", acyclic=tape),
        lambda tape: generate(q=5, n=3, kind=Mirror([1, 0, 2, 4, 3]), acyclic=tape),
        lambda tape: generate(q=17, n=2, acyclic=tape),
        lambda tape: given("00010111", tape, kind="window"),
        lambda tape: given("012", tape, n=5),
        lambda tape: given("1", tape, q=3, n=1, kind="negative"),
    ],
    "recursion": [
        lambda tape: lifted(2, 6, 11, acyclic=tape),
        lambda tape: lifted(2, 7, 10, "negative", acyclic=tape),
        lambda tape: lifted(3, 3, 6, beta=2, acyclic=tape),
        lambda tape: lifted(3, 5, 7, "special", acyclic=tape),
        lambda tape: lifted(4, 3, 5, beta=3, acyclic=tape),
        lambda tape: lifted(5, 2, 4, beta=2, acyclic=tape),
        lambda tape: lifted(6, 2, 4, "negative", beta=5, acyclic=tape),
        lambda tape: lifted(9, 2, 3, beta=4, acyclic=tape),
        lambda tape: generate(
            q=5, n=5, kind="negative", starter="123", starter_order=4, acyclic=tape
        ),
    ],
}


def with_one_misread(track, reads, draw):
    changed = [list(read) for read in reads]
    for read in changed:
        read[draw.randrange(len(read))] = draw.randrange(track.q)
    return changed


def sampled(track, count, length, draw):
    """Reads in both directions, at random and round the seam and each insertion, and misreads."""
    positions = [draw.randrange(track.period) for _ in range(count)]
    marks = [0, *map(int, re.findall(r"at position (\d+)", " ".join(map(str, track.steps))))]
    if count > 20:
        positions += [mark - before for mark in marks for before in (-1, 0, 1, 5, track.n, length)]
    last = track.length - length if track.acyclic else track.period
    reads = [tuple(track.stretch(min(i % track.period, last), length)) for i in positions]
    reads[::2] = [naive.images(read, track.q, track.kind)[-1] for read in reads[::2]]
    return reads + with_one_misread(track, reads, draw)


@pytest.mark.slow(keep=2)
@needs("cc")
@pytest.mark.parametrize("tape", [False, True], ids=["ring", "tape"])
@pytest.mark.parametrize(("layout", "k"), [(x, k) for x in SMALL for k in range(len(SMALL[x]))])
def test_every_read_of_a_small_track(tmp_path, layout, k, tape):
    track = SMALL[layout][k](tape)
    q, n = track.q, track.n
    assert write_header(track, tmp_path).layout.name == layout
    reads = [*naive.words(q, n), *naive.words(q, n + 1), (), (0,) * (n - 1), (q,) * n, (255,) * n]
    for length in (n + 2, 2 * n + 3):  # as a ring, so that those of a tape run off its end
        long_reads = naive.windows(list(track), length)
        long_reads += [read[::-1] for read in long_reads]
        reads += long_reads + with_one_misread(track, long_reads, random.Random(0))
    reads += [list(track), list(track) * 3]
    expected = [in_python(track, read) for read in reads]
    assert on_host(tmp_path, reads) == expected
    assert {position for way, position in expected if way == 1} == set(range(track.period))


LARGE = {
    "a table of a million": lambda: generate(q=2, period=10**6),
    "a table of bytes": lambda: generate(q=256, n=2, kind="negative"),
    "a stored million": lambda: lifted(2, 8, 22),
    "just within 32 bits": lambda: generate(q=2, n=33),
    "just within 64 bits": lambda: generate(q=2, n=65),
    "a tape of 64 bits": lambda: generate(q=2, n=65, acyclic=True),
    "a small starter": lambda: lifted(3, 3, 41, "negative", beta=2),
    "special": lambda: lifted(6, 3, 24, "special", beta=5),
    "bytes": lambda: lifted(256, 2, 8, beta=255),
}


@pytest.mark.slow
@needs("cc", "c++")
@pytest.mark.parametrize("name", LARGE)
def test_sampled_reads_of_a_large_track(tmp_path, name):
    track, draw = LARGE[name](), random.Random(0)
    write_header(track, tmp_path)
    reads = sampled(track, 50, track.n, draw) + sampled(track, 20, track.n + 300, draw)
    expected = [in_python(track, read) for read in reads]
    assert on_host(tmp_path, reads, ("c++", "-xc++")) == expected
    assert {way for way, _ in expected} == {1, -1, 0}


@pytest.mark.slow(keep=1)
@needs("cc", "nm")
@pytest.mark.parametrize("level", ["-O0", "-Os", "-O2", "-O3"])
def test_it_needs_no_library_and_shares_a_program(tmp_path, level):
    tracks = {"a": generate(q=3, n=4), "b": lifted(2, 8, 22), "c": lifted(5, 2, 3)}
    for name, track in tracks.items():
        (tmp_path / f"{name}.h").write_text(Header(track, name).text())
    includes = "".join(f'#include "{name}.h"\n' for name in tracks)
    calls = " + ".join(f"{name}_locate(read, length, at)" for name in tracks)
    for unit in ("f", "g"):
        function = f"int {unit}(uint8_t *read, unsigned length, uint32_t *at) {{ return {calls}; }}"
        (tmp_path / f"{unit}.c").write_text(f"{includes}{function}\n")
    bare = "-ffreestanding", "-fno-stack-protector", "-nostdlib", "-r"
    run("cc", "-std=c99", level, *firmware.STRICT, *bare, "f.c", "g.c", "-o", "o", cwd=tmp_path)
    assert run("nm", "-u", "o", cwd=tmp_path) == ""


ON_AVR = {
    "disc": lambda: generate(q=2, period=360),
    "tape": lambda: generate(q=5, n=5, kind="special", acyclic=True),
    "million": lambda: lifted(2, 8, 22),
    "64 bits": lambda: lifted(3, 3, 41, "negative", beta=2, acyclic=True),
    "products past 15 bits": lambda: generate(
        q=251, n=5, kind="negative", starter=[1, 2, 250], starter_order=3, beta=250
    ),
}


@pytest.mark.slow(keep=1)
@needs("avr-gcc", "simavr")
@pytest.mark.parametrize("name", ON_AVR)
def test_on_a_simulated_avr(tmp_path, name):
    track = ON_AVR[name]()
    header = write_header(track, tmp_path)
    reads = sampled(track, 12, track.n + 4, random.Random(0))
    reads.append(list(track.stretch(0, track.n + 4)))
    result = on_avr(tmp_path, reads)
    assert result.answers == [in_python(track, read) for read in reads]
    assert result.static_ram == 0
    assert header.table_bytes < result.flash < 1.1 * header.flash_bytes  # compilers differ
    assert name != "million" or (result.flash <= 8192 and track.period > 10**6)


@needs("avr-gcc", "simavr")
@pytest.mark.parametrize("name", ["disc", "million"])
def test_tables_past_the_first_64_kb_of_flash(tmp_path, name):
    track = ON_AVR[name]()
    write_header(track, tmp_path)
    reads = sampled(track, 4, track.n, random.Random(0))
    answers = on_avr(tmp_path, reads, "atmega2560", ballast=3).answers
    assert answers == [in_python(track, read) for read in reads]
    listed = run("avr-nm", "avr.elf", cwd=tmp_path)
    assert int(re.search(r"(\w+) t track_symbols", listed)[1], 16) > 2**16


@needs("avr-g++")
@pytest.mark.skipif(not ARDUINO.is_dir(), reason="needs the Arduino core")
def test_in_an_arduino_sketch(tmp_path):
    paths = f"-I{ARDUINO}/cores/arduino", f"-I{ARDUINO}/variants/standard"
    build = (
        "avr-g++",
        "-mmcu=atmega328p",
        "-Os",
        "-DF_CPU=16000000L",
        "-std=gnu++11",
        *paths,
        "-c",
        "one.cpp",
    )
    (tmp_path / "one.cpp").write_text(f"#include <Arduino.h>\n{firmware.ONE_CALL}")
    for track in (generate(q=2, period=360), generate(q=2, n=64)):
        write_header(track, tmp_path)
        assert "track.h" not in run(*build, "-Wall", "-Wextra", cwd=tmp_path)
        assert ".progmem" in run("avr-size", "-A", "one.o", cwd=tmp_path)
    assert not write_header(generate(q=2, n=16), tmp_path).fits_avr
    with pytest.raises(RuntimeError, match="that an AVR allows"):
        run(*build, cwd=tmp_path)


def test_a_saved_recursion_is_exported_as_one_only_if_it_is_one(tmp_path):
    track = lifted(3, 3, 6, beta=2)
    save(track, tmp_path / "t.json")
    assert Header(load(tmp_path / "t.json"), "t").text() == Header(track, "t").text()
    saved = json.loads((tmp_path / "t.json").read_text())
    turned = saved["symbols"][1:] + saved["symbols"][0]
    for change in ({"symbols": turned}, {"starter": "0"}, {"steps": saved["steps"] * 3}):
        (tmp_path / "t.json").write_text(json.dumps(saved | change))
        assert Header(load(tmp_path / "t.json"), "t").layout.name == "table"
    no_steps = Recursion(Ring("0112", q=3), starter_order=3, n=3)
    assert Header(Track._of(no_steps, "lempel", True, None), "t").layout.name == "table"


@pytest.mark.slow(keep=1)
@needs("cc")
@pytest.mark.parametrize(
    ("stem", "name"),
    [
        ("my-disc", "my_disc"),
        ("2", "track_2"),
        ("a;b(){}#\n", "a_b"),
        ("é", "track"),
        ("int", "int"),
    ],
)
def test_no_name_or_alphabet_or_step_becomes_code(tmp_path, stem, name):
    track = generate(alphabet="*?é!", n=3)
    save(track, tmp_path / "t.json")
    saved = json.loads((tmp_path / "t.json").read_text())
    saved["method"] = saved["steps"][0]["operation"] = "*/ intruder /*"
    (tmp_path / "t.json").write_text(json.dumps(saved))
    said = command("export", "t.json", "-o", f"{stem}.h", "--json", cwd=tmp_path)
    assert json.loads(said.stdout)["function"] == f"{name}_locate"
    text = (tmp_path / f"{stem}.h").read_text(encoding="ascii")
    assert "intruder" not in text
    assert "U+002A, U+003F, U+00E9, U+0021" in text.replace("\n *", "")
    use = f"int f(uint8_t *read, {name}_position *at) {{ return {name}_locate(read, 3, at); }}\n"
    (tmp_path / "use.c").write_text(text + use)
    run("cc", "-std=c99", *firmware.STRICT, "-c", "use.c", cwd=tmp_path)


@pytest.mark.slow
def test_the_command_says_the_size_and_refuses_what_c_cannot_hold(tmp_path, monkeypatch):
    said = command("export", "-", "-o", "disc.h", stdin="001011", cwd=tmp_path)
    sizes = re.findall(r"uint8_t disc_\w+\[(\d+)\]", (tmp_path / "disc.h").read_text())
    assert f"The tables take {sum(map(int, sizes))} bytes of flash" in said.stdout
    save(generate(q=2, n=66), tmp_path / "huge.json")
    save(Track([0, 299, 7], q=300, n=2), tmp_path / "wide.json")
    (tmp_path / "own.h").write_text("int s[] = {0, 0, 1, 0, 1, 1};")
    before = {path: path.read_bytes() for path in tmp_path.iterdir()}
    for arguments, cause in (
        (["huge.json", "-o", "disc.h"], "need 65 bits"),
        (["wide.json", "-o", "disc.h"], "at most 256"),
        (["huge.json", "-o", "huge.json"], "must name a header"),
        (["own.h", "-o", "own.h"], "would replace"),
        (["own.h", "-o", "missing/disc.h"], "missing"),
    ):
        said = command("export", *arguments, cwd=tmp_path)
        assert (said.returncode, cause in said.stderr) == (2, True)
    assert before == {path: path.read_bytes() for path in tmp_path.iterdir()}
    monkeypatch.setattr(table_layout, "MAX_TABLE_BYTES", 400)
    with pytest.raises(LimitError, match="would take 450 bytes"):
        Header(generate(q=2, period=360), "disc")
