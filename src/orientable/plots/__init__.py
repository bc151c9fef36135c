"""Pictures of sequences as Matplotlib figures: tracks to print, and diagrams for research.

`strip` and `disc` draw a sequence true to scale, for a sensor to read. `graph`, `lifts` and
`periods` draw diagrams, and `save` writes any of these pictures to a file.

This module needs Matplotlib, which the package's extra `plot` installs. It does not use pyplot, and
its pictures do not depend on your Matplotlib style or backend.
"""

from orientable.common.messages import require

require("matplotlib", "plot")

from .diagrams import graph, lifts, periods  # noqa: E402
from .discs_and_strips import disc, strip  # noqa: E402
from .figure_style import Picture, save  # noqa: E402

__all__ = ["Picture", "disc", "graph", "lifts", "periods", "save", "strip"]
