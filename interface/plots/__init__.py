"""Pictures, as Matplotlib figures: printable tracks, and diagrams for research.

They need the extra `plot`. None of them touches pyplot, or heeds Matplotlib's style or backend.
"""

from ..extras import import_matplotlib

import_matplotlib()

from .diagrams import graph, lifts, periods  # noqa: E402
from .figures import save  # noqa: E402
from .printing import disc, strip  # noqa: E402

__all__ = ["disc", "graph", "lifts", "periods", "save", "strip"]
