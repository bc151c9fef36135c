"""Inverting a morphism by running the linear recurrence that its coefficients define.

Any d symbols, a *start*, extend in just one way to a word with a given image. One turn of a
ring sends a start to the next by an affine map, which is invertible if the first coefficient
is a unit too. Its orbits are the lifts.
"""

from math import gcd
from typing import NamedTuple

import numpy as np

from orientable.common.compiling import kernel
from orientable.common.errors import HypothesisError

from ..sequences import Ring
from ..symbol_arrays import Array
from .affine_orbits import orbit_counts, power
from .extending_starts import cycles_over, extend, work_of


def has_unit_ends(coefficients: tuple[int, ...], q: int) -> bool:
    return gcd(coefficients[0] * coefficients[-1], q) == 1


def require_unit_ends(coefficients: tuple[int, ...], q: int) -> None:
    for end, c in (("last", coefficients[-1]), ("first", coefficients[0])):
        if gcd(c, q) > 1:
            raise HypothesisError(
                f"the first and last coefficients must be units, but the {end} of "
                f"{list(coefficients)} is not: gcd({c}, {q}) = {gcd(c, q)}"
            )


class Recurrence(NamedTuple):
    """t_(i+d) = gain * s_i + the sum of taps[j] * t_(i+j), in Z_q."""

    taps: tuple[int, ...]
    gain: int
    q: int

    @classmethod
    def undoing(cls, coefficients: tuple[int, ...], q: int) -> "Recurrence":
        """The recurrence that solves s_i = the sum of c_j t_(i+j) for t_(i+d)."""
        require_unit_ends(coefficients, q)
        gain = pow(coefficients[-1], -1, q)
        return cls(tuple(-gain * c % q for c in coefficients[:-1]), gain, q)

    def _start_after(self, ring: Ring) -> Array:
        """Where one turn of the ring sends the start of zeros."""
        word = np.zeros(len(ring) + len(self.taps), dtype=np.int64)
        taps, image = np.array(self.taps, dtype=np.int64), ring.array.astype(np.int64)
        kernel(extend, work_of(len(word), len(taps)))(taps, self.gain, self.q, image, word)
        return word[len(ring) :]

    def turn(self, ring: Ring) -> Array:
        """The affine map by which one turn of the ring acts on the starts."""
        d, m = len(self.taps), len(ring)
        step = np.eye(d + 1, k=1, dtype=np.int64)  # the companion matrix, with b = 0
        step[d - 1] = (*self.taps, 0)
        step[d, d] = 1
        affine = power(step, m, self.q)
        affine[:d, d] = self._start_after(ring)
        return affine

    def cycle_counts(self, ring: Ring) -> dict[int, int]:
        """How many lifts take each number of turns to close."""
        return orbit_counts(self.turn(ring), (*self.taps, -1), self.q)

    def cycles(self, ring: Ring) -> list[Ring]:
        """The lifts of a ring that is written once, each from its least start, in that order."""
        return cycles_over(ring, self.taps, self.gain)
