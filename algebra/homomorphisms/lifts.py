"""The inverse image of a periodic sequence under a morphism: its cycles, and their periods."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import product
from math import gcd
from typing import NamedTuple, overload

import numpy as np

from orientable.common.errors import HypothesisError, InputError
from orientable.common.limits import integer, require_storable
from orientable.common.messages import counted

from ..sequences import Ring, Word, as_sequence, holds_a_sequence
from ..symbol_arrays import Array, add, prefix_sums
from ..weights import additive_order, alternating_weight, weight_mod_q
from .factors import Factor, Linear
from .recurrences import Recurrence, cycles_over


class CycleClass(NamedTuple):
    """A `count` of cycles of one `period`, each of which holds `shifts` preimages."""

    count: int  # type: ignore[assignment]
    period: int
    shifts: int


@dataclass(frozen=True)
class LiftStructure:
    """The number of cycles of each period in the inverse image of a periodic sequence.

    `==` compares the classes and ignores the theorem, and `str` describes the structure in words.

    Attributes
    ----------
    classes : tuple of named tuples (count, period, shifts)
        One entry for each period, shortest first. There are `count` cycles of that `period`, and
        `shifts` different shifts of each cycle map to the sequence. So `shifts` is `period` divided
        by the least period of the sequence.
    theorem : str or None
        The number of the paper's theorem that gave the structure, or None if it was counted.
    """

    classes: tuple[CycleClass, ...]
    theorem: str | None = field(default=None, compare=False)

    def __str__(self) -> str:
        parts = [
            f"{counted(count, 'cycle')} of period {period} in {counted(shifts, 'shift')}"
            for count, period, shifts in self.classes
        ]
        source = f" (Theorem {self.theorem})" if self.theorem else ""
        return (" and ".join(parts) or "no preimage") + source


@dataclass(frozen=True, init=False)
class Lifts(Sequence[Ring]):
    """The inverse image of a periodic sequence under a morphism, as a sequence of cycles.

    `Morphism.lifts` returns one, and the cycles are called the lifts of `base`. Each cycle is
    written for one period, from a position at which its image starts as `base` does. Its shifts by
    multiples of the period of `base` are the other preimages on that cycle.

    `len`, indexing, slicing and iteration act on the cycles. `ring in lifts` asks whether a `Ring`
    is one of the cycles exactly as written, so it is false for a shift of one. It raises
    `InputError` for anything but a periodic sequence over the same alphabet.

    Attributes
    ----------
    base : Ring
        The sequence that was lifted, cut down to its least period.
    cycles : tuple of Ring
        The lifts.
    complete : bool
        Whether the cycles are the whole inverse image. When the beta of a D_beta is not a unit, a
        sequence that has one preimage has infinitely many. Then `complete` is false, and the cycles
        are those whose differences t_(i+1) - t_i repeat with the period of `base`.
    """

    base: Ring
    cycles: tuple[Ring, ...]
    complete: bool

    def __init__(self, base: Ring, cycles: tuple[Ring, ...], complete: bool = True) -> None:
        # A frozen dataclass's own constructor would be a quarter of the time to lift 10 symbols.
        fields = self.__dict__
        fields["base"], fields["cycles"], fields["complete"] = base, cycles, complete

    @property
    def structure(self) -> LiftStructure:
        """The number of cycles of each period, counted from the cycles, as a `LiftStructure`."""
        counts = sorted(Counter(map(len, self.cycles)).items())
        return _structure(len(self.base), [(c, p // len(self.base)) for p, c in counts], None)

    def preimages(self) -> Iterator[Ring]:
        """List every shift of every cycle that maps to `base` as it is written.

        These are the members of the inverse image as the paper counts them.

        >>> list(D.lifts(Ring("01", q=3)).preimages())
        [Ring('001122', q=3), Ring('112200', q=3), Ring('220011', q=3)]
        """
        m = len(self.base)
        return (cycle.shift(k) for cycle in self.cycles for k in range(0, len(cycle), m))

    @overload
    def __getitem__(self, index: int) -> Ring: ...
    @overload
    def __getitem__(self, index: slice) -> tuple[Ring, ...]: ...
    def __getitem__(self, index: int | slice) -> Ring | tuple[Ring, ...]:
        return self.cycles[index]

    def __len__(self) -> int:
        return len(self.cycles)

    def __contains__(self, ring: object) -> bool:
        """Whether it is one of the cycles, as written."""
        ring = as_sequence(ring) if holds_a_sequence(ring) else ring
        if not isinstance(ring, Ring) or ring.q != self.base.q:
            raise InputError(f"the lifts are Rings over Z_{self.base.q}, and {ring!r} is not one")
        return ring in self.cycles


def integrate(sign: int, symbols: Array, *, q: int, first: int = 0) -> Array:
    """The word t, one symbol longer, with t_0 = first and t_(i+1) + sign * t_i = symbols[i]."""
    if sign < 0:
        return prefix_sums(symbols, q=q, first=first)
    # With u_i = (-1)^i t_i, the rule for A becomes u_(i+1) - u_i = -(-1)^i s_i.
    signed = symbols.astype(np.int32)
    signed[::2] *= -1
    lifted = prefix_sums((signed % q).astype(symbols.dtype), q=q, first=first)
    lifted[1::2] = -lifted[1::2].astype(np.int32) % q
    return lifted


def quotients(beta: int, symbols: Array, *, q: int) -> Iterator[Array]:
    """Every array x with beta * x = symbols mod q: just one when beta is a unit."""
    beta = integer(beta, "beta") % q
    g = gcd(beta, q)
    if g > 1 and (symbols.astype(np.int32) % g).any():
        return
    least = symbols.astype(np.int64) // g * pow(beta // g, -1, q // g) % (q // g)
    choices = product(range(0, q, q // g), repeat=len(symbols)) if g > 1 else [(0,)]
    for choice in choices:
        yield (least + np.array(choice, dtype=np.int64)).astype(symbols.dtype)


def ring_lifts(factor: Factor | Linear, ring: Ring) -> list[Ring]:
    """The lifts, under one factor, of a sequence that is written at its least period."""
    q, m = ring.q, len(ring)
    if isinstance(factor, Linear):
        taps, gain, _ = Recurrence.undoing(factor.coefficients, q)
        return cycles_over(ring, taps, gain)
    cycles = []
    for quotient in quotients(factor.beta, ring.array, q=q):
        require_storable(q * m * gcd(int(factor.beta), q) ** m, "the inverse image")
        turn = Word._adopt(integrate(factor.sign, quotient, q=q), q)
        seen = set()
        for first in range(q):
            turns, symbol = [], first
            while symbol not in seen:
                seen.add(symbol)
                if factor.sign < 0:
                    lifted = add(turn.array, symbol, q=q)
                else:
                    lifted = turn.alternating_translate(symbol).array
                turns.append(lifted[:m])
                symbol = int(lifted[m])
            if turns:
                cycles.append(Ring._adopt(np.concatenate(turns), q))
    return cycles


def predict_by_weight(factor: Factor, ring: Ring) -> LiftStructure:
    """The structure of the lifts under D_beta or A, from the weight or the alternating weight.

    One period sends t_0 to t_0 + w under D, and to +-t_0 + w^A under A.
    """
    q, m = ring.q, len(ring)
    if gcd(integer(factor.beta, "beta"), q) > 1:
        raise HypothesisError(
            f"the weights decide the lifts only when beta is a unit, "
            f"but gcd({factor.beta}, {q}) = {gcd(factor.beta, q)}"
        )
    if factor.sign < 0:
        h = additive_order(weight_mod_q(ring), q=q)
        return _structure(m, [(q // h, h)], "3.5")
    w = alternating_weight(ring)
    if m % 2 == 0:
        h = additive_order(w, q=q)
        return _structure(m, [(q // h, h)], "6.13(iv)")
    if q % 2:
        return _structure(m, [(1, 1), (q // 2, 2)], "6.13(i)")
    if w % 2 == 0:
        return _structure(m, [(2, 1), (q // 2 - 1, 2)], "6.13(ii)")
    return _structure(m, [(q // 2, 2)], "6.13(iii)")


def predict_by_orbits(coefficients: tuple[int, ...], ring: Ring) -> LiftStructure:
    """The structure of the lifts of a sequence at its least period, from the map of one turn."""
    orbits = Recurrence.undoing(coefficients, ring.q).cycle_counts(ring)
    return _structure(len(ring), [(count, turns) for turns, count in orbits.items()], None)


def _structure(m: int, counts: list[tuple[int, int]], theorem: str | None) -> LiftStructure:
    classes = (CycleClass(count, shifts * m, shifts) for count, shifts in counts if count)
    return LiftStructure(tuple(classes), theorem)
