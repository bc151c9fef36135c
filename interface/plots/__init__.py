"""Pictures, as Matplotlib figures: printable tracks, and diagrams for research.

They need the extra `plot`. None of them touches pyplot or its global state.
"""

from ..extras import require

require("matplotlib", "plot")

from .diagrams import graph, lifts, periods  # noqa: E402
from .figures import save  # noqa: E402
from .printing import disc, strip  # noqa: E402

__all__ = ["disc", "graph", "lifts", "periods", "save", "strip"]
