import re
from xml.etree import ElementTree

import numpy as np
import pytest

from orientable import InputError, LimitError, Ring, generate
from orientable.algebra import WordSet
from orientable.sweeps import Cell
from support import command

plots = pytest.importorskip("orientable.plots", exc_type=InputError)
from matplotlib.image import imread  # noqa: E402

from orientable.plots.figure_style import colours  # noqa: E402

PIXELS = 300 / 25.4  # to a millimetre


def lightness(rgb):
    return rgb[..., :3] @ [0.2126, 0.7152, 0.0722]


def symbols_at(path, x, y, q):
    """What a sensor that sees only grey reads, at millimetres from the top left corner."""
    grey = lightness(imread(path))[(y * PIXELS).astype(int), (x * PIXELS).astype(int)]
    return np.abs(grey[:, None] - lightness(colours(q))).argmin(axis=1)


@pytest.mark.slow
@pytest.mark.parametrize("q", [2, 3, 6])
def test_a_disc_decodes_from_its_pixels_in_both_directions(tmp_path, q):
    track = generate(q=q, period=360)
    plots.save(plots.disc(track, diameter=120, width=8, hole=6), tmp_path / "disc.png")
    angles = np.radians(np.arange(360) + 0.5)
    for radius in (52.3, 59.7):
        x, y = 65 + radius * np.sin(angles), 65 - radius * np.cos(angles)
        cells = symbols_at(tmp_path / "disc.png", x, y, q)
        ahead = np.arange(360)[:, None] + np.arange(track.n)
        for way, reads in (("forward", ahead), ("backward", ahead[:, ::-1])):
            fixes = track.locate_many(cells[reads % 360])
            assert fixes.positions.tolist() == list(range(360))
            assert set(fixes.directions) == {way}
    for radius in (51.7, 60.25):  # and it is no wider than asked
        x, y = 65 + radius * np.sin(angles), 65 - radius * np.cos(angles)
        assert not symbols_at(tmp_path / "disc.png", x, y, q).any()


def test_a_strip_is_true_to_scale_in_every_format(tmp_path):
    track = generate(q=2, n=64)
    figure = plots.strip(track, cell=1.5, start=10**18, length=200)
    for name in ("s.png", "s.svg", "s.pdf"):
        plots.save(figure, tmp_path / name)
    for within in (0.15, 1.35):
        x = 5 + 1.5 * np.arange(200) + within
        assert track.locate(symbols_at(tmp_path / "s.png", x, 0 * x + 10, 2)).position == 10**18
    assert ElementTree.parse(tmp_path / "s.svg").getroot().get("width") == "310mm"
    points = re.search(rb"MediaBox \[ 0 0 ([\d.]+)", (tmp_path / "s.pdf").read_bytes())[1]
    assert float(points) / 72 * 25.4 == pytest.approx(310)


@pytest.mark.slow
@pytest.mark.parametrize("q", [2, 3])
def test_inverting_swaps_black_and_white(tmp_path, q):
    track = generate(q=q, period=36)
    (tmp_path / "s.txt").write_text("".join(map(str, track)))
    middles, angles = np.arange(36) + 0.5, np.radians(10 * np.arange(36) + 5)
    for options, x, y in (
        (["--cell", 3], 5 + 3 * middles, 0 * middles + 10),
        (["--shape", "disc"], 55 + 45 * np.sin(angles), 55 - 45 * np.cos(angles)),
    ):
        command("draw", "s.txt", "--invert", *options, "-o", "s.png", cwd=tmp_path)
        assert symbols_at(tmp_path / "s.png", x, y, q).tolist() == [q - 1 - a for a in track]
    key = plots.strip(track, invert=True).axes[0].patches
    assert [patch.get_facecolor()[:3] for patch in (key[0], key[-1])] == [(0, 0, 0), (1, 1, 1)]
    run = command("draw", "s.txt", "--invert", "--shape", "graph", cwd=tmp_path)
    assert (run.returncode, "--invert does not apply" in run.stderr) == (2, True)


@pytest.mark.parametrize("q", [2, 3, 4, 5, 8, 10, 16])
def test_symbols_differ_in_grey(q):
    assert np.diff(lightness(colours(q))).max() < -0.99 / (q - 1)


@pytest.mark.slow
def test_a_title_stays_text(tmp_path):
    title = r"</text><script>x()</script> & $\oops{$ --> " + "\x01!"
    (tmp_path / "s.txt").write_text("001011")
    run = command("draw", tmp_path / "s.txt", "--shape", "disc", "--title", title)
    elements = list(ElementTree.fromstring(run.stdout).iter())
    assert title.replace("\x01", " ") in [element.text for element in elements]
    assert not any(element.tag.endswith("script") for element in elements)


def test_pictures_that_would_mislead_are_refused(tmp_path):
    ring, tape = generate(q=2, n=12), generate(q=2, n=6, acyclic=True)
    for attempt, message in (
        (lambda: plots.disc(tape), "needs a periodic sequence"),
        (lambda: plots.disc(ring, diameter=15), "cannot fit"),
        (lambda: plots.strip(ring, cell=float("nan")), "above 0"),
        (lambda: plots.save(plots.disc(ring), tmp_path / "d.png"), "under two pixels"),
        (lambda: plots.save(plots.disc(ring), tmp_path / "d.jpg"), "ends in"),
    ):
        with pytest.raises(InputError, match=message):
            attempt()
    for attempt in (lambda: plots.disc(generate(q=2, n=64)), lambda: plots.graph(ring)):
        with pytest.raises(LimitError):
            attempt()
    assert not list(tmp_path.iterdir())


def test_the_graph_marks_the_sequence_and_its_mirror():
    (axes,) = plots.graph(generate(q=3, n=3)).axes
    layers = [patch.get_zorder() for patch in axes.patches]
    assert [layers.count(z) for z in (3, 2, 1)] == [9, 9, 9]


def test_the_lifts_of_the_papers_example_are_stitched_in_a_tree():
    figure = plots.lifts(Ring("001112", q=5), n=3)
    words = [text.get_text() for text in figure.axes[0].texts]
    assert sum(word.endswith("period 6") for word in words) == 5
    assert "00012300" in "".join(words)
    assert len(figure.axes[0].patches) == 4
    assert figure._repr_png_().startswith(b"\x89PNG")


def test_periods_against_bounds():
    cell = Cell(kind="orientable", acyclic=False, q=4, n=3, period=16, upper_bound=20)
    lines = {line.get_label(): line.get_ydata()[0] for line in plots.periods([cell]).axes[0].lines}
    figures = {"Theorem 4.11": 22, "our bound": 20, "our sequence": 16, "published": 20}
    assert lines == pytest.approx({name: 100 * x / 24 for name, x in figures.items()})


def test_a_set_of_words_is_drawn_within_the_graph(tmp_path):
    words = WordSet(["01", "12", "22"], q=3, n=2)
    for kind, mirrored, both in [("orientable", 2, 1), ("negative", 2, 1), ("window", 0, 0)]:
        edges = plots.graph(words, kind=kind).axes[0].patches
        widths = [(edge.get_linewidth(), edge.get_linestyle() == "--") for edge in edges]
        assert widths.count((1.3, False)) == 3 - both and widths.count((2.2, False)) == both
        assert widths.count((1.3, True)) == mirrored
    (tmp_path / "words.txt").write_text("01\n12\n\n22\n")
    command("draw", tmp_path / "words.txt", "--shape", "set", "-o", tmp_path / "file.svg")
    plots.save(plots.graph(words), tmp_path / "python.svg")
    assert (tmp_path / "file.svg").read_text() == (tmp_path / "python.svg").read_text()
