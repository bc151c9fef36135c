"""From a read to a position and a direction, and the shapes of printable tracks."""

from .locating import Fix, Fixes
from .tracks import Track

__all__ = ["Fix", "Fixes", "Track"]
