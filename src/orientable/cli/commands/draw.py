"""The command `draw`, which draws a sequence as a strip, a disc or a diagram."""

import sys
from typing import Annotated, Any

import typer

from orientable.algebra.sequences import as_ring
from orientable.common.errors import InputError
from orientable.io.file_access import require_writable, suffix
from orientable.io.save_and_load import file_options, open_word_set

from ..options import (
    Acyclic,
    Alphabet,
    Column,
    Count,
    File,
    Header,
    KindName,
    MaybeN,
    MaybeQ,
    Output,
    ReadAs,
    Record,
    load_track,
    say,
    say_if_it_wraps,
)

_OPTIONS = {
    "strip": ("cell", "width", "start", "count", "invert"),
    "disc": ("diameter", "width", "hole", "invert"),
    "graph": (),
    "set": (),
    "lifts": (),
}


def draw(
    file: File,
    output: Output = None,
    shape: Annotated[
        str,
        typer.Option(
            help="What to draw: strip (a row of cells), disc (a circle of cells), graph (the "
            "sequence in the de Bruijn graph), lifts (its inverse images under Lempel's "
            "homomorphism D) or set (a set of words, one to a line, in the de Bruijn graph)."
        ),
    ] = "strip",
    cell: Annotated[
        float | None,
        typer.Option(help="The length of each cell of a strip, in mm. The default is 2."),
    ] = None,
    diameter: Annotated[
        float | None,
        typer.Option(help="The outer diameter of a disc's cells, in mm. The default is 100."),
    ] = None,
    width: Annotated[
        float | None, typer.Option(help="The width of the band of cells, in mm. The default is 10.")
    ] = None,
    hole: Annotated[
        float | None,
        typer.Option(help="The diameter of a hole to mark at the centre of a disc, in mm."),
    ] = None,
    start: Annotated[
        int | None, typer.Option(help="The position of a strip's first cell. The default is 0.")
    ] = None,
    count: Count = None,
    invert: Annotated[
        bool,
        typer.Option(
            "--invert",
            help="Draw the symbol 0 black and q - 1 white, instead of the other way round.",
        ),
    ] = False,
    title: Annotated[
        str | None, typer.Option(help="A heading, in place of the one that describes the sequence.")
    ] = None,
    dpi: Annotated[int, typer.Option(help="The resolution of a PNG, in dots per inch.")] = 300,
    q: MaybeQ = None,
    n: MaybeN = None,
    kind: KindName = None,
    acyclic: Acyclic = False,
    alphabet: Alphabet = None,
    column: Column = None,
    record: Record = None,
    header: Header = None,
    read_as: ReadAs = None,
) -> None:
    """Draw a sequence as a strip or disc to print, or as a diagram.

    Strips and discs have one cell for each symbol, and are true to scale if
    printed at 100%. The command says how wide a cell is. The name after -o
    chooses the format: .svg, .pdf or .png. Without -o, SVG goes to standard
    output, which must be redirected. This command needs Matplotlib.

    A saved .json track knows its own q, n and kind. For other files, the
    defaults are the least q that holds the symbols and the least valid order.

    Example:
      orientable draw track.json --shape disc --diameter 80 -o disc.pdf
    """
    from orientable import plots
    from orientable.plots.figure_style import render, require_format

    if shape not in _OPTIONS:
        raise InputError(f"--shape is one of {', '.join(_OPTIONS)}, not {shape!r}")
    sizes = {"cell": cell, "diameter": diameter, "width": width, "hole": hole}
    options = sizes | {"start": start, "count": count, "invert": invert or None}
    given: dict[str, Any] = {name: x for name, x in options.items() if x is not None}
    for name in given.keys() - _OPTIONS[shape]:
        raise InputError(f"--{name} does not apply to --shape {shape}")
    output = None if output == "-" else output
    if output:
        require_format(suffix(output))
        require_writable(output)
    elif sys.stdout.isatty():
        raise InputError("name the picture with -o, such as -o track.pdf")
    figure: Any
    if shape == "set":
        reading = file_options(q, alphabet, column, header, read_as or "lines")
        figure = plots.graph(open_word_set(file, reading, record, n), kind=kind, title=title)
    else:
        track = load_track(file, q, n, kind, acyclic, alphabet, column, record, header, read_as)
        say_if_it_wraps(track, start or 0, count)
        if shape == "lifts":
            if track.acyclic:
                raise InputError("lifts are drawn for a periodic sequence, and this one is acyclic")
            figure = plots.lifts(as_ring(track), n=track.n, title=title)
        else:
            given = {"length" if name == "count" else name: x for name, x in given.items()}
            figure = getattr(plots, shape)(track, title=title, **given)
    if output:
        plots.save(figure, output, dpi=dpi)
    else:
        sys.stdout.buffer.write(render(figure, ".svg", dpi))
    across, up = figure.get_size_inches() * 25.4
    advice = "; print it at 100%, and measure its ruler" if shape in ("strip", "disc") else ""
    say(f"{shape} on a page of {across:.6g} by {up:.6g} mm{advice}")
    if shape == "disc":
        say(
            f"each cell is {_mm(figure._widest)} wide at the outer edge, "
            f"and {_mm(figure.finest)} at the inner edge"
        )
    elif shape == "strip":
        say(f"each cell is {figure.finest:g} mm wide, along the strip")


def _mm(size: float) -> str:
    """A size to a hundredth of a millimetre, or to two figures if it is smaller than a tenth."""
    return f"{size:.2f} mm" if size >= 0.1 else f"{size:.2g} mm"
