"""Drawing a sequence as a strip or a disc to print, true to scale, in millimetres."""

import math
from numbers import Real
from typing import Any, NamedTuple

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import PolyCollection
from matplotlib.patches import Circle, Rectangle

from orientable.algebra.mirrors import describe_kind
from orientable.algebra.run_lengths import runs
from orientable.algebra.sequences import Word
from orientable.algebra.symbol_arrays import Array
from orientable.common.errors import InputError, LimitError
from orientable.common.limits import integer
from orientable.positioning import Track

from .figure_style import MM, Picture, colours, own_style, require_track, write

MAX_CELLS = 2**17
MAX_SIZE = 10**6
MARGIN, FOOTER, LEAST_ROOM = 5, 16, 80
_HAIR: dict[str, Any] = {"color": "black", "linewidth": 0.3}
_DEGREES = 0.25  # between the corners of an arc: under 3 parts in a million of its radius


class Patch(NamedTuple):
    """One outline, shared by neighbouring cells that have the same symbol."""

    symbol: int
    outline: Array


@own_style()
def strip(
    track: Track,
    *,
    cell: float = 2,
    width: float = 10,
    start: int = 0,
    length: int | None = None,
    title: str | None = None,
    invert: bool = False,
) -> Picture:
    """Draw a sequence as a straight row of cells, true to scale, for printing.

    Each symbol is one printed cell, and positions increase from left to right. Symbol 0 is white,
    q - 1 is black, and the others darken evenly in between. The strip of a whole periodic sequence
    has `period` cells, and closes up when its ends meet round a drum. The page also has cutting
    marks, a key to the colours, and a ruler of 10 mm.

    Parameters
    ----------
    track : Track
        The sequence.
    cell : float, default 2
        The length of each cell along the strip, in millimetres.
    width : float, default 10
        The width of the strip, in millimetres.
    start : int, default 0
        The position of the leftmost cell.
    length : int, optional
        The number of cells, which wrap round the end of a periodic sequence. By default they run to
        the end of the period, or to the end of an acyclic sequence.
    title : str, optional
        A heading, in place of the one that gives the parameters.
    invert : bool, default False
        If true, symbol 0 is black and q - 1 is white.

    Returns
    -------
    Picture
        The page, as a Matplotlib figure. Write it with `save`, and print it at 100%.

    Raises
    ------
    LimitError
        If there would be more than 131,072 cells.

    Examples
    --------
    >>> from orientable import Track, plots
    >>> plots.save(plots.strip(Track("001120122"), cell=5), "strip.svg")
    """
    cell, width = _size(cell, "cell"), _size(width, "width")
    require_track(track)
    start = integer(start, "start")
    length = track._to_the_end(start) if length is None else integer(length, "length")
    symbols = _cells(track, start, length)
    end = _size(len(symbols) * cell, "the strip's length")
    part = f"cells {start} to {start + length - 1}" if length != track.length else f"{length} cells"
    caption = f"{part} of {cell:g} mm, left to right"
    shades = _shades(track.q, invert)
    figure, axes = _page(track, shades, 0, 0, end, width, title, caption)
    _fill(axes, strip_patches(symbols, cell=cell, width=width), shades)
    for x in (0, end):  # cutting marks, since the end cells may be white
        axes.plot([x, x], [-2.5, -0.5], [x, x], [width + 0.5, width + 2.5], **_HAIR)
    for y in (0, width):
        axes.plot([-2.5, -0.5], [y, y], [end + 0.5, end + 2.5], [y, y], **_HAIR)
    figure.finest = cell
    return figure


@own_style()
def disc(
    track: Track,
    *,
    diameter: float = 100,
    width: float = 10,
    hole: float = 0,
    title: str | None = None,
    invert: bool = False,
) -> Picture:
    """Draw a periodic sequence as a circle of cells, true to scale, for printing.

    Each symbol is one printed cell. Cell 0 starts at the mark at the top, and positions increase
    clockwise. Symbol 0 is white, q - 1 is black, and the others darken evenly in between. The line
    to cut along is 0.5 mm outside the cells.

    Parameters
    ----------
    track : Track
        The sequence, which must be periodic.
    diameter : float, default 100
        The outer diameter of the circle of cells, in millimetres.
    width : float, default 10
        The distance from the outer edge of a cell to its inner edge, in millimetres.
    hole : float, default 0
        The diameter, in millimetres, of a circle drawn at the centre, to drill for a shaft.
    title : str, optional
        A heading, in place of the one that gives the parameters.
    invert : bool, default False
        If true, symbol 0 is black and q - 1 is white.

    Returns
    -------
    Picture
        The page, as a Matplotlib figure. Write it with `save`, and print it at 100%.

    Raises
    ------
    InputError
        If the sequence is acyclic, or the cells and the hole do not fit in the diameter.
    LimitError
        If the period is above 131,072.

    Examples
    --------
    >>> from orientable import Track, plots
    >>> plots.save(plots.disc(Track("001120122"), diameter=80, hole=6), "disc.svg")
    """
    outer, width = _size(diameter, "diameter") / 2, _size(width, "width")
    require_track(track)
    hole = _size(hole, "hole") if hole else 0
    if track.acyclic:
        raise InputError(
            "a disc needs a periodic sequence: closing an acyclic one would make new windows"
        )
    if (inner := outer - width) <= hole / 2:
        and_a_hole = f" and a hole of {hole:g} mm" if hole else ""
        raise InputError(
            f"a track {width:g} mm wide{and_a_hole} cannot fit a disc {diameter:g} mm across"
        )
    symbols = _cells(track, 0, track.period)
    caption = f"{track.period} cells of {360 / track.period:.6g}\u00b0, clockwise from the mark"
    shades = _shades(track.q, invert)
    figure, axes = _page(track, shades, -outer, -outer, 2 * outer, 2 * outer, title, caption)
    _fill(axes, disc_patches(symbols, outer=outer, inner=inner), shades)
    for radius in (outer + 0.5, hole / 2):  # lines to cut along, clear of the cells
        axes.add_patch(Circle((0, 0), radius, fill=False, **_HAIR))
    arm = min(2, inner / 2)
    axes.plot([-arm, arm], [0, 0], [0, 0], [-arm, arm], **_HAIR)
    axes.plot([0, 0], [outer + 1, outer + 4], [0, 0], [0.9 * inner, 0.98 * inner], **_HAIR)
    figure.finest = 2 * math.pi * inner / track.period
    figure._widest = 2 * math.pi * outer / track.period
    return figure


def strip_patches(symbols: Word, *, cell: float, width: float) -> list[Patch]:
    """Cell i spans x from i * cell to (i + 1) * cell, and y from 0 to `width`."""
    return [
        Patch(a, np.array([(i * cell, 0), (j * cell, 0), (j * cell, width), (i * cell, width)]))
        for a, i, j in _runs(symbols)
    ]


def disc_patches(symbols: Word, *, outer: float, inner: float) -> list[Patch]:
    """Cell 0 starts at the top, and the cells run clockwise between the two radii."""
    patches, pitch = [], 360 / len(symbols)
    for a, i, j in _runs(symbols):
        angles = np.radians(np.linspace(i * pitch, j * pitch, 2 + int((j - i) * pitch / _DEGREES)))
        arc = np.stack([np.sin(angles), np.cos(angles)], axis=1)
        patches.append(Patch(a, np.concatenate([outer * arc, inner * arc[::-1]])))
    return patches


def _runs(symbols: Word) -> list[tuple[int, int, int]]:
    return [(run.symbol, run.start, run.start + run.length) for run in runs(symbols)]


def _page(
    track: Track,
    shades: Array,
    x: float,
    y: float,
    across: float,
    up: float,
    title: str | None,
    caption: str,
) -> tuple[Picture, Axes]:
    """A page round the box at x, y, with a caption, a key and a ruler below it."""
    heading = title or f"{describe_kind(track.kind)}, q = {track.q}, n = {track.n}"
    lettering = min(1.6 * max(len(heading), len(caption)), 1000)  # a digit's width at 7 points
    wide, tall = max(across, lettering, LEAST_ROOM) + 2 * MARGIN, up + 2 * MARGIN + FOOTER
    figure = Picture(figsize=(wide * MM, tall * MM), facecolor="white")
    figure.set_layout_engine("none")
    axes = figure.add_axes((0, 0, 1, 1))
    left, bottom = x + across / 2 - wide / 2, y - MARGIN - FOOTER
    axes.set(xlim=(left, left + wide), ylim=(bottom, bottom + tall))
    axes.set_axis_off()
    left += MARGIN
    write(axes, left, bottom + 14, heading, size=7)
    write(axes, left, bottom + 10.5, caption, size=7)
    axes.plot([left, left, left + 10, left + 10], [bottom + y for y in (7, 5, 5, 7)], **_HAIR)
    write(axes, left + 11, bottom + 5, "10 mm", size=6)
    pitch = min(8, 56 / min(track.q, 16))
    for k, a in enumerate(range(track.q) if track.q <= 16 else (0, track.q // 2, track.q - 1)):
        at = left + 24 + k * pitch
        axes.add_patch(Rectangle((at, bottom + 5), 3, 3, fc=shades[a], ec="black", linewidth=0.3))
        name = track.alphabet[a] if track.alphabet else str(a)
        write(axes, at + 1.5, bottom + 2.6, name, size=5, ha="center")
    return figure, axes


def _shades(q: int, invert: bool) -> Array:
    return np.asarray(colours(q)[::-1] if invert else colours(q))


def _fill(axes: Axes, patches: list[Patch], shades: Array) -> None:
    fills = shades[[patch.symbol for patch in patches]]
    outlines = [patch.outline for patch in patches]
    axes.add_collection(PolyCollection(outlines, facecolors=fills, linewidths=0, snap=False))


def _cells(track: Track, start: int, length: int) -> Word:
    if length > MAX_CELLS:
        raise LimitError(
            f"{length} cells are past the limit of {MAX_CELLS:,} for a picture: "
            "draw a range of them as a strip"
        )
    if not len(symbols := track.stretch(start, length)):
        raise InputError("a picture needs at least one cell")
    return symbols


def _size(value: object, name: str) -> float:
    if not isinstance(value, Real) or not 0 < float(value) <= MAX_SIZE:
        raise InputError(f"{name} must be above 0 and at most {MAX_SIZE:,} mm, not {value!r}")
    return float(value)
