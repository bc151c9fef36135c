"""Locating a read that has some wrong symbols, by comparing it with every position."""

import numpy as np

from orientable.algebra.mirrors import Mirror
from orientable.algebra.sequences import Ring, Word
from orientable.algebra.symbol_arrays import Array
from orientable.common.errors import AbsentError, AmbiguousError
from orientable.common.limits import in_brief

from .hamming_distance import BitPacking
from .locating import Fix

_BLOCK = 2**15  # positions that are tried together, within the cache


class ErrorCorrector:
    """Holds, for each position of a stored sequence, the next symbols packed into 64 bits."""

    def __init__(self, sequence: Ring | Word, mirrors: tuple[Mirror, ...]) -> None:
        self.mirrors, self.is_ring = mirrors, isinstance(sequence, Ring)
        self.packing = BitPacking(sequence.q)
        self.words = self.packing.from_each(sequence.unrolled(n=self.packing.cells))
        self.words = self.words[: len(sequence)]

    def locate(self, read: Array, errors: int) -> Fix:
        """Return the only position and direction within `errors` symbols of the read, or raise."""
        stretches = [read, *(mirror.table[read[::-1]] for mirror in self.mirrors)]
        near = [self._near(stretch, errors) for stretch in stretches]
        positions, wrong = map(np.concatenate, zip(*near, strict=True))
        views = np.repeat(range(len(near)), [len(places) for places, _ in near])
        # Two mirrors of one stretch are one answer, for which the nearer stands.
        order = np.argsort(wrong, kind="stable")
        answers = 2 * positions[order] + (views[order] > 0)
        nearest = order[np.sort(np.unique(answers, return_index=True)[1])]
        fixes = [self._fix(int(positions[k]), int(views[k])) for k in nearest[:2]]
        if len(fixes) == 1:
            return fixes[0]
        within = f"within {in_brief(errors)} wrong cell{'s' if errors > 1 else ''} of the read"
        if not fixes:
            raise AbsentError(f"nothing in the track is {within}, in either direction")
        raise AmbiguousError(
            f"{len(nearest)} positions are {within}: the nearest are {fixes[0]}, "
            f"with {wrong[nearest[0]]} wrong, and {fixes[1]}, with {wrong[nearest[1]]}. "
            "Try a longer read"
        )

    def _fix(self, position: int, view: int) -> Fix:
        if view == 0:
            return Fix(position, "forward")
        return Fix(position, "backward", self.mirrors[view - 1].name)

    def _near(self, read: Array, errors: int) -> tuple[Array, Array]:
        """The positions from which at most `errors` cells differ from the read, and how many do."""
        packing, size = self.packing, len(self.words)
        wanted, masks = packing.words(read), packing.masks(np.ones(len(read), dtype=bool))
        count = size if self.is_ring else size - len(read) + 1
        all_places, all_wrong = [np.zeros(0, np.int64)], [np.zeros(0, np.int64)]
        for start in range(0, count, _BLOCK):
            block = self.words[start : min(start + _BLOCK, count)]
            wrong = packing.count_nonzero((block ^ wanted[0]) & masks[0])
            places = np.flatnonzero(wrong <= min(errors, packing.cells))
            places, wrong = places + start, wrong[places].astype(np.int64)
            for k in range(1, len(wanted)):
                if not len(places):
                    break
                there = self.words[(places + k * packing.cells) % size]
                wrong += packing.count_nonzero((there ^ wanted[k]) & masks[k])
                places, wrong = places[wrong <= errors], wrong[wrong <= errors]
            all_places.append(places)
            all_wrong.append(wrong)
        return np.concatenate(all_places), np.concatenate(all_wrong)
