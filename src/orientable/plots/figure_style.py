"""The figure class, colours and lettering that all pictures share, and saving at true size."""

import io
import re
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import matplotlib
import matplotlib.style
import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from orientable.algebra.symbol_arrays import Array
from orientable.common.errors import InputError, LimitError
from orientable.common.limits import integer
from orientable.common.messages import notify
from orientable.io.file_access import PathLike, suffix, writing
from orientable.positioning import Track

MM = 1 / 25.4  # in inches
MAX_PIXELS = 2**27
MAX_PDF_INCHES = 200
BLUE, ORANGE, GREY = "#0b4f8a", "#e69f00", "#c8c8c8"  # far apart in lightness, as well as hue

_UNDATED: dict[str, Any] = {".svg": {"Date": None}, ".pdf": {"CreationDate": None}, ".png": {}}
_SETTINGS: Any = {
    "svg.fonttype": "none",
    "svg.hashsalt": "orientable",
    "savefig.bbox": "standard",  # a user's "tight" would change the page
}


@contextmanager
def own_style() -> Iterator[None]:
    """Use Matplotlib's default style for a while, so that pages are white and true to size."""
    with matplotlib.style.context("default"):
        yield


class Picture(Figure):
    """A picture is a Matplotlib figure that displays itself in a notebook without pyplot.

    Every drawing function of `orientable.plots` returns one. It has all the methods of
    `matplotlib.figure.Figure`.

    Attributes
    ----------
    finest : float or None
        The size in millimetres of one printed cell along a strip, or along the inner edge of a
        disc. `save` uses it to refuse a PNG that is too coarse. It is None for a diagram.
    """

    finest: float | None = None
    _widest: float | None = None  # the same, along the outer edge of a disc

    def savefig(self, *arguments: Any, **options: Any) -> None:
        """Save the picture as Matplotlib does, but by default on its own background colour.

        For a strip or disc that is to be printed, use `orientable.plots.save`, which keeps the true
        size whatever your Matplotlib settings are.
        """
        options.setdefault("facecolor", "auto")  # and not a dark style's, under black text
        super().savefig(*arguments, **options)

    def _repr_png_(self) -> bytes:
        self.savefig(out := io.BytesIO(), format="png", dpi=min(110, 2400 / self.get_figwidth()))
        return out.getvalue()


def require_track(track: object) -> None:
    if not isinstance(track, Track):
        raise InputError(
            f"a picture is of a Track, not a {type(track).__name__}: use Track(symbols)"
        )


def colours(q: int) -> Array:
    """White for 0 and black for q - 1, with lightness falling evenly along a scale between."""
    scale = np.vstack([np.zeros(3), matplotlib.colormaps["cividis"](range(256))[:, :3], np.ones(3)])
    lightness = scale @ (0.2126, 0.7152, 0.0722)
    return np.stack([np.interp(np.linspace(1, 0, q), lightness, rgb) for rgb in scale.T], axis=1)


def write(axes: Axes | Figure, x: float, y: float, text: str, **style: Any) -> None:
    """Draw text literally, without TeX or mathematics, and with control characters blanked."""
    plain = "".join(c if c.isprintable() or c == "\n" else " " for c in text)
    axes.text(x, y, plain, parse_math=False, usetex=False, **style)


def save(figure: Figure, path: PathLike, *, dpi: int = 300) -> None:
    """Write a figure to an SVG, PDF or PNG file, at its true size.

    The file is written completely or not at all, and replaces any file of the same name.

    Parameters
    ----------
    figure : matplotlib.figure.Figure
        The figure, such as one from `strip` or `disc`.
    path : str or path
        The name of the file. Its extension, .svg, .pdf or .png, chooses the format.
    dpi : int, default 300
        The resolution of a PNG in dots per inch, from 10 to 9600.

    Raises
    ------
    InputError
        If the extension is none of those three, if the file cannot be written, or if a printed cell
        would be under two pixels wide in a PNG.
    LimitError
        If a PNG would have more than 2^27 pixels, or 65,536 or more along one side.
    """
    data = render(figure, suffix(path), dpi)
    with writing(path) as file:
        file.write(data)


def render(figure: Figure, extension: str, dpi: int) -> bytes:
    """Return the bytes of a figure's file, refusing a PNG that is too large or too coarse."""
    require_format(extension)
    dpi, (width, height) = integer(dpi, "dpi", least=10, limit=9600), figure.get_size_inches()
    if extension == ".png":
        if width * height * dpi**2 > MAX_PIXELS or max(width, height) * dpi >= 2**16:
            raise LimitError(
                f"a PNG of {width * dpi:.0f} by {height * dpi:.0f} pixels is past the limit: "
                "lower the dpi, or use SVG or PDF"
            )
        if (finest := getattr(figure, "finest", None)) and finest * MM * dpi < 2:
            raise InputError(
                f"at {dpi} dpi a cell of {finest:.3f} mm is under two pixels wide: "
                "raise the dpi, or use SVG or PDF"
            )
    if extension == ".pdf" and max(width, height) > MAX_PDF_INCHES:
        notify(
            f"the page is {max(width, height) / MM:.0f} mm long, and Acrobat shows none past "
            f"{MAX_PDF_INCHES / MM:.0f} mm: use SVG, or draw ranges with --start and --count"
        )
    with own_style(), matplotlib.rc_context(_SETTINGS):
        out = io.BytesIO()
        figure.savefig(out, format=extension[1:], dpi=dpi, metadata=_UNDATED[extension])
    if extension != ".svg":
        return out.getvalue()
    size = f'width="{width / MM:.6g}mm" height="{height / MM:.6g}mm"'
    return re.sub(rb'width="[\d.]+pt" height="[\d.]+pt"', size.encode(), out.getvalue(), count=1)


def require_format(extension: str) -> None:
    if extension not in _UNDATED:
        raise InputError(f"a picture's name ends in .svg, .pdf or .png, not {extension!r}")
