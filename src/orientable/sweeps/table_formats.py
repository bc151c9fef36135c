"""The function `format_table`, which writes the result of `table` or of `grid`."""

from collections.abc import Sequence
from typing import Any

from orientable.common.errors import InputError

from .grids import Grid, format_grid
from .layout import FORMATS
from .maxima_table import Cell, format_cells


def format_table(cells: Sequence[Cell] | Grid[Any], format: str = "text") -> str:
    """Lay out a table of longest periods, or a grid, as text, CSV, JSON, LaTeX or Markdown.

    A table of longest periods has a row for each cell. CSV and JSON have every field of
    `Cell.as_dict`. The other formats show q, n, the period found, its upper bound, the bound of
    Theorem 4.11, the published period, and a note with the cell's `standing` or its error.

    A grid has q across and n down. None gives an empty field, and a tuple of two values, such as a
    period and its maximum, is written as 10 (12). Where the function failed, the field reads
    "error 1", "error 2" and so on, and the causes follow the table; in CSV the field holds the
    cause. JSON has a record for each pair, with the keys "q", "n", "value" and "error".

    Text is escaped so that it is shown as it is. In LaTeX and Markdown, a SymPy expression is set
    as a formula, unless that would need a LaTeX package.

    Parameters
    ----------
    cells : sequence of Cell, or Grid
        The result of `table` or of `grid`.
    format : {"text", "csv", "json", "latex", "markdown"}, default "text"
        The format to write. The LaTeX is a `tabular`, which needs no package.

    Returns
    -------
    str
        The table, with a newline after each line.

    Examples
    --------
    >>> print(format_table(table(q=[3, 4], n=3)), end="")
    q  n  period  bound  paper  published  note
    3  3       9      9      9          9  known
    4  3      20     20     22         20  known
    >>> def beside_the_bound(q, n):
    ...     return maximum(q=q, n=n).lower, paper_bound(q=q, n=n)
    >>> print(format_table(grid(beside_the_bound, q=[3, 4], n=[3, 4]), "markdown"), end="")
    | n | q=3 | q=4 |
    |--:|--:|--:|
    | 3 | 9 (9) | 20 (22) |
    | 4 | 30 (33) | 106 (118) |
    """
    if format not in FORMATS:
        raise InputError(f"the format must be one of {', '.join(FORMATS)}, not {format!r}")
    if isinstance(cells, Grid):
        return format_grid(cells, format)
    if not isinstance(cells, Sequence) or not all(isinstance(cell, Cell) for cell in cells):
        raise InputError(
            "format_table takes a list of cells from `table`, or a Grid from `grid`, "
            f"and this {type(cells).__name__} is neither"
        )
    return format_cells(cells, format)
