"""Fast images and lifts of short sequences, by tables that are made once for each q."""

import functools
import itertools
from operator import mul

from .. import short_sequences
from ..sequences import Ring
from ..short_sequences import from_bytes
from .factors import Factors, product
from .lifts import Lifts
from .recurrences import Recurrence, has_unit_ends

MAX_LIFTED = 2**15  # symbols in all the lifts, and entries in the table of steps


class Image:
    """Tables that apply one morphism over one Z_q to symbols that are held as bytes."""

    def __init__(self, coefficients: tuple[int, ...], q: int) -> None:
        self._degree, self._reduce = len(coefficients) - 1, short_sequences.table(q)
        self._first = short_sequences.table(q, coefficients[0] % q)
        self._terms = [
            (j, short_sequences.table(q, c % q)) for j, c in enumerate(coefficients) if j and c % q
        ]

    def of(self, data: bytes, count: int) -> bytes:
        """The first `count` symbols. If they need more than `data`, it is one period."""
        if count == len(data) > 0:
            data *= 2 + self._degree // count
        image = data[:count].translate(self._first)
        for j, multiply in self._terms:
            total = from_bytes(image) + from_bytes(data[j : j + count].translate(multiply))
            image = total.to_bytes(count).translate(self._reduce)
        return image


class Lifter:
    """The lifts of a sequence s, as one *particular* turn plus turns that map to zero.

    A start is named by its code. The turn from a start x is the turn over s from zero, plus the
    turn over zeros from x. So all that the orbits need of s is its period, and where its
    particular turn ends: the b of x -> M x + b.
    """

    def __init__(self, factors: Factors, q: int) -> None:
        taps, gain, _ = Recurrence.undoing(product(f.coefficients for f in factors), q)
        starts = list(itertools.product(range(q), repeat=len(taps)))
        self._q, self._count, self._reduce = q, len(starts), short_sequences.table(q)
        self._max_period = MAX_LIFTED // len(starts)
        self._places = [q**k for k in reversed(range(len(taps)))]
        self._order = sorted(range(len(starts)), key=lambda x: _rank(factors, starts[x], q))
        # By start and symbol of the image: the symbol that is left behind, and the next start.
        self._steps: list[list[tuple[int, int]]] = []
        for code, start in enumerate(starts):
            kept, fed = code * q % len(starts), sum(map(mul, taps, start))
            self._steps.append([(start[0], kept + (fed + gain * a) % q) for a in range(q)])

    def lifts(self, ring: Ring) -> Lifts | None:
        """As undoing each factor in turn lists them. None if the sequence is long, or repeats."""
        data = ring._short
        if not data or not (data * 2).find(data, 1) == len(data) <= self._max_period:
            return None
        particular, end = self._turn(0, data)
        free, cuts = _orbits(self, len(data), end)
        particular *= self._count
        symbols = (from_bytes(particular) + free).to_bytes(len(particular)).translate(self._reduce)
        return Lifts(ring, Ring._of_slices(symbols, cuts, self._q))

    def _turn(self, start: int, image: bytes) -> tuple[bytes, int]:
        """The symbols of one turn, and the next start."""
        steps, turn = self._steps, []
        for a in image:
            symbol, start = steps[start][a]
            turn.append(symbol)
        return bytes(turn), start

    def _sum(self, x: int, y: int) -> int:
        return sum((x // place + y // place) % self._q * place for place in self._places)


@functools.lru_cache(maxsize=256)
def lifter(factors: Factors, q: int) -> Lifter | None:
    """None if an end coefficient is no unit, or the tables would not be small."""
    c = product(factor.coefficients for factor in factors)
    if len(c) < 2 or not has_unit_ends(c, q) or q ** len(c) > MAX_LIFTED:
        return None
    return Lifter(factors, q)


def _rank(factors: Factors, start: tuple[int, ...], q: int) -> list[bytes]:
    """A key that sorts the lifts into the order in which undoing each factor in turn finds them."""
    words = [bytes(start)]
    for factor in reversed(factors[1:]):
        count = len(words[-1]) - len(factor.coefficients) + 1
        words.append(Image(factor.coefficients, q).of(words[-1], count))
    return words[::-1]


@functools.lru_cache(maxsize=1024)
def _orbits(lifter: Lifter, m: int, b: int) -> tuple[int, list[slice]]:
    """The turns over zeros from every start, orbit by orbit, and where each orbit lies."""
    symbols, cuts, seen = bytearray(), [], set()
    for start in lifter._order:
        opening = len(symbols)
        while start not in seen:
            seen.add(start)
            turn, end = lifter._turn(start, bytes(m))
            symbols += turn
            start = lifter._sum(end, b)
        if len(symbols) > opening:
            cuts.append(slice(opening, len(symbols)))
    return from_bytes(symbols), cuts
