"""A constructed sequence, with the record of how it was made."""

from dataclasses import dataclass
from typing import Self

from ..algebra.errors import HypothesisError
from ..algebra.mirrors import Kind, describe_kind
from ..algebra.sequences import Ring, Symbols, Word
from ..algebra.verification import verify


@dataclass(frozen=True)
class Step:
    """One `operation`, the `theorem` behind it, and the order, kind and size that it reached."""

    operation: str
    theorem: str
    n: int
    kind: str
    size: int

    def __str__(self) -> str:
        return f"{self.operation}: {self.kind}, order {self.n}, size {self.size} ({self.theorem})"


@dataclass(frozen=True, kw_only=True, repr=False)
class Construction:
    """A verified `sequence` of order `n`, and the `steps` that led to it from a `starter`."""

    sequence: Ring | Word
    n: int
    kind: Kind
    steps: tuple[Step, ...]
    starter: Ring | None = None

    def __post_init__(self) -> None:
        report = verify(self.sequence, n=self.n, kind=self.kind)
        if not report:
            raise RuntimeError(f"a fault in orientable: a construction's result is {report}")

    @property
    def q(self) -> int:
        """The size of the alphabet."""
        return self.sequence.q

    @property
    def period(self) -> int:
        """The number of windows."""
        return len(self.sequence) - (self.n - 1) * isinstance(self.sequence, Word)

    @classmethod
    def in_one_step(
        cls,
        sequence: Ring | Word,
        operation: str,
        theorem: str,
        *,
        n: int,
        kind: Kind,
        starter: Ring | None = None,
    ) -> Self:
        step = Step(operation, theorem, n, describe_kind(kind), len(sequence))
        return cls(sequence=sequence, n=n, kind=kind, steps=(step,), starter=starter)

    def __str__(self) -> str:
        lines = [] if self.starter is None else [f"starter {self.starter}"]
        return "\n".join([*lines, *map(str, self.steps), f"result {self.sequence}"])

    def __repr__(self) -> str:
        return f"<Construction {self.sequence}, {describe_kind(self.kind)} at order {self.n}>"


def require_valid(sequence: Symbols, name: str, *, n: int, kind: Kind) -> None:
    """The first hypothesis of every construction."""
    report = verify(sequence, n=n, kind=kind)
    if not report:
        raise HypothesisError(f"{name} must be {report.claim} at order {n}, but {report.reason}")
