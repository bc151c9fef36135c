"""Using a sequence to find positions: decoding reads, correcting errors, and exporting decoders."""

from .locating import Fix, Fixes
from .tracks import Track

__all__ = ["Fix", "Fixes", "Track"]
