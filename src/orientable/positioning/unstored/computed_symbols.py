"""What the sources that compute their symbols have in common."""

from abc import ABC, abstractmethod

from orientable.algebra.sequences import Word
from orientable.algebra.symbol_arrays import Array
from orientable.common.errors import LimitError
from orientable.common.limits import MAX_SYMBOLS, integer, require_storable

_WIDE_STEP = 1024  # of a slice, past which it is cheaper to fetch each symbol alone


class ComputedSymbols(ABC):
    """If acyclic, the sequence is one period with its first n - 1 symbols once more at the end."""

    stored = False

    def __init__(self, q: int, n: int, period: int, acyclic: bool) -> None:
        self.q, self.n, self.period, self.acyclic = q, n, period, acyclic
        self.length = period + n - 1 if acyclic else period

    @abstractmethod
    def stretch(self, start: int, length: int) -> Array: ...

    def whole(self, purpose: str) -> Word:
        why = "too many to store" if self.period > MAX_SYMBOLS else "which were not stored"
        raise LimitError(f"the track has {self.length} symbols, {why}: {purpose}")

    def __getitem__(self, index: int | slice) -> int | Word:
        if not isinstance(index, slice):
            i = integer(index, "an index")
            return int(self.stretch(range(self.length)[i] if self.acyclic else i, 1)[0])
        places = range(self.length)[index]
        if not places:
            return Word([], q=self.q)
        require_storable((places[-1] - places[0]) // places.step + 1, "the slice")
        if abs(places.step) > _WIDE_STEP:
            return Word([int(self.stretch(i, 1)[0]) for i in places], q=self.q)
        low, high = sorted((places[0], places[-1]))
        require_storable(high - low + 1, "the stretch")
        return Word._adopt(self.stretch(low, high - low + 1)[:: places.step], self.q)
