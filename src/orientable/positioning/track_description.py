"""The parameters, upper bound and printed summary of a sequence, decodable or not."""

from abc import abstractmethod
from collections.abc import Iterator
from typing import Any

from orientable.algebra.mirrors import BasePairing, Kind, describe_kind, kind_name
from orientable.algebra.sequences import Word
from orientable.common.errors import InputError
from orientable.common.limits import in_brief, integer
from orientable.constructions.construction import (
    Bound,
    BoundedSequence,
    Step,
    best_bound,
)
from orientable.constructions.generating.method_base import Constructed
from orientable.constructions.necklaces.necklace_sequences import NecklaceRing
from orientable.constructions.side_conditions import NO_CONDITIONS, Conditions
from orientable.formats.alphabets import size_with

_SUMMARY = ("method", "upper_bound", "bound_source", "bound_name", "optimal", "share", "stored")


class TrackDescription(BoundedSequence):
    """What a `Track` has in common with a necklace sequence that is too long to store."""

    def __init__(
        self,
        made: Constructed | NecklaceRing,
        method: str,
        acyclic: bool,
        alphabet: str | None,
        bound: Bound | None = None,
        conditions: Conditions = NO_CONDITIONS,
    ) -> None:
        size_with(alphabet, made.q)
        self._q, self._n, self._kind, self._period = made.q, made.n, made.kind, made.period
        self._method, self._acyclic, self._alphabet = method, acyclic, alphabet
        self._found_bound, self._conditions = bound, conditions

    @property
    def q(self) -> int:
        """The size of the alphabet, whose symbols are 0, ..., q - 1."""
        return self._q

    @property
    def n(self) -> int:
        """The order, which is the number of consecutive symbols that determine a position."""
        return self._n

    @property
    def kind(self) -> Kind:
        """The kind of sequence, which says what a window looks like when it is read backward.

        It is "orientable", "negative", "special", "complement", "window" or a `Mirror`.
        """
        return self._kind

    @property
    def acyclic(self) -> bool:
        """True if the sequence is finite, with two ends, and False if it is periodic."""
        return self._acyclic

    @property
    def alphabet(self) -> str | None:
        """The letters that stand for the symbols 0, ..., q - 1 in text, or None for numbers."""
        return self._alphabet

    @property
    def period(self) -> int:
        """The period or, for an acyclic sequence, the number of positions where a window starts."""
        return self._period

    @property
    def length(self) -> int:
        """The number of symbols, which is `period`, or `period` + n - 1 for an acyclic sequence.

        Unlike `len`, this also works for 2^63 or more symbols.
        """
        return self._period + self.n - 1 if self._acyclic else self._period

    @property
    def share(self) -> float:
        """The period as a fraction of q^n / 2. For an orientable sequence it is below 1."""
        return float(2 * self._period / self.q**self.n)

    @property
    def _size(self) -> int:
        return self.length

    @property
    def _bound(self) -> Bound:
        return best_bound(self._found_bound, self._size, self.q, self.n, self.kind, self._acyclic)

    @property
    def conditions(self) -> dict[str, Any]:
        """The constraints that the sequence was made to meet, as keyword arguments of `generate`.

        The possible keys are "max_run", "avoid", "containing" and "weight".
        """
        return self._conditions.as_dict()

    @property
    def method(self) -> str:
        """The name of the method of `generate` that made the sequence.

        It is "exact-period" if a period was asked for, and "given" for a sequence of your own.
        """
        return self._method

    @property
    @abstractmethod
    def steps(self) -> tuple[Step, ...]: ...

    @property
    @abstractmethod
    def stored(self) -> bool: ...

    @abstractmethod
    def stretch(self, start: int, length: int) -> Word: ...

    @abstractmethod
    def stream(self, start: int, length: int) -> Iterator[Word]: ...

    def as_dict(self) -> dict[str, Any]:
        """Return a summary of the sequence as plain data, without its symbols.

        The keys are those that `orientable generate --json` prints. An acyclic sequence has
        "length" and "positions" in place of "period".
        """
        size = {"length": self.length, "positions": self.period}
        kind = "complement" if isinstance(self.kind, BasePairing) else kind_name(self.kind)
        return (
            {"q": self.q, "n": self.n, "kind": kind, "acyclic": self._acyclic}
            | (size if self._acyclic else {"period": self.period})
            | {name: getattr(self, name) for name in _SUMMARY}
            | ({"conditions": self.conditions} if self._conditions else {})
            | ({"longer_period": self._longer_period} if self._longer_period else {})
            | {"steps": [step.as_dict() for step in self.steps]}
        )

    @property
    def _longer_period(self) -> int | None:
        """The period of a longer sequence, if one is known and was passed over."""
        return None

    def _to_the_end(self, start: int) -> int:
        start = integer(start, "start")
        return max(0, self.length - (start if self._acyclic else start % self._period))

    def _checked_range(self, start: int, length: int) -> tuple[int, int]:
        start, length = integer(start, "start"), integer(length, "length", least=0)
        if self._acyclic and not 0 <= start <= self.length - length:
            raise InputError(
                f"the acyclic sequence has the symbols 0 to {in_brief(self.length - 1)}, "
                f"so {length} symbols from position {start} do not fit in it"
            )
        return start, length

    def _headline(self) -> str:
        """One line with the parameters and the period, and how that compares with the bound."""
        size = f"period {self.period}"
        if self._acyclic:
            size = f"an acyclic sequence of length {self.length}, with {self.period} positions"
        basis = f"by {self.bound_name}"
        if self.bound_source == "solver":
            basis = "on the integer solver's word"
        standing = f"longest possible, {basis}"
        if not self.optimal:
            # Rounded down, so that it never claims too much.
            percent = 20_000 * self._period // self.q**self.n / 100
            standing = f"{percent:.2f}% of q^n/2"
            if self.upper_bound < 10**20:
                standing += f"; at most {self.upper_bound}, {basis}"
        subject = f"{describe_kind(self.kind)}, q = {self.q}, n = {self.n}"
        if self._conditions:
            subject += f", {self._conditions.describe(self.kind, self._alphabet)}"
        return f"{subject}: {size} ({standing})"
