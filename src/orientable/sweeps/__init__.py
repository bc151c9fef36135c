"""Tables over many q and n, computed in parallel.

`table` finds the longest period at each pair (q, n), as a `Cell`, to be compared with the bound of
Theorem 4.11 and the `Published` figures. `grid` gives the values of any function of q and n, as a
`Grid`. `format_table` writes either as text, CSV, JSON, LaTeX or Markdown.
"""

from .grids import Grid, grid
from .maxima_table import Cell, Published
from .parallel_solving import table
from .table_formats import format_table

__all__ = ["Cell", "Grid", "Published", "format_table", "grid", "table"]
