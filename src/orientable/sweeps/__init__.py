"""Tables of the longest period for many q and n, computed in parallel.

`table` computes a `Cell` for each pair (q, n), and `format_table` lays the results out beside the
bound of Theorem 4.11 and the `Published` figures.
"""

from .maxima_table import Cell, Published, format_table
from .parallel_solving import table

__all__ = ["Cell", "Published", "format_table", "table"]
