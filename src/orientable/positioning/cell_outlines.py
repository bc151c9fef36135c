"""The outlines, in millimetres, of the cells of a printed strip or disc."""

from typing import NamedTuple

import numpy as np

from orientable.algebra.run_lengths import runs
from orientable.algebra.sequences import Word
from orientable.algebra.symbol_arrays import Array

_DEGREES = 0.25  # between the corners of an arc: under 3 parts in a million of its radius


class Patch(NamedTuple):
    """One outline, shared by neighbouring cells that have the same symbol."""

    symbol: int
    outline: Array


def strip_patches(symbols: Word, *, cell: float, width: float) -> list[Patch]:
    """Cell i spans x from i * cell to (i + 1) * cell, and y from 0 to `width`."""
    return [
        Patch(a, np.array([(i * cell, 0), (j * cell, 0), (j * cell, width), (i * cell, width)]))
        for a, i, j in _runs(symbols)
    ]


def disc_patches(symbols: Word, *, outer: float, inner: float) -> list[Patch]:
    """Cell 0 starts at the top, and the cells run clockwise between the two radii."""
    patches, pitch = [], 360 / len(symbols)
    for a, i, j in _runs(symbols):
        angles = np.radians(np.linspace(i * pitch, j * pitch, 2 + int((j - i) * pitch / _DEGREES)))
        arc = np.stack([np.sin(angles), np.cos(angles)], axis=1)
        patches.append(Patch(a, np.concatenate([outer * arc, inner * arc[::-1]])))
    return patches


def _runs(symbols: Word) -> list[tuple[int, int, int]]:
    return [(run.symbol, run.start, run.start + run.length) for run in runs(symbols)]
