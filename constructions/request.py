"""A request for a sequence: its q, n and kind, its side conditions, and a seed."""

import hashlib
from dataclasses import dataclass

from orientable.algebra.mirrors import Kind, Mirror, describe_kind, mirrors_of
from orientable.algebra.sequences import Ring, Word
from orientable.common.errors import InputError

from .construction import Bound, Construction, Step
from .side_conditions import NO_CONDITIONS, Conditions, supported_mirror


def mirrors_to_generate(kind: Kind, q: int) -> tuple[Mirror, ...]:
    """The mirrors of the kind, which must have at least one."""
    mirrors = mirrors_of(kind, q=q)
    if not mirrors:
        raise InputError("the kind 'window' can be verified, but it is not generated")
    return mirrors


@dataclass(frozen=True, kw_only=True)
class Request:
    """The fields are the arguments of `generate` that say which sequences will do."""

    q: int
    n: int
    kind: Kind
    acyclic: bool = False
    conditions: Conditions = NO_CONDITIONS
    seed: int | None = None

    @property
    def words(self) -> int:
        """q^n, the number of arcs of the de Bruijn graph."""
        return int(self.q**self.n)

    @property
    def is_special(self) -> bool:
        """Whether there are two mirrors. For q = 2 the two of a special sequence are one."""
        return len(mirrors_of(self.kind, q=self.q)) > 1

    @property
    def is_constrained(self) -> bool:
        """Whether there are side conditions or a seed."""
        return bool(self.conditions) or self.seed is not None

    @property
    def mirror(self) -> Mirror:
        return supported_mirror(self.kind, self.q)

    @property
    def overhang(self) -> int:
        """How many more symbols than windows the sequence has."""
        return self.n - 1 if self.acyclic else 0

    def seed_for(self, *purpose: object) -> int:
        """A seed for one random choice. It is never 0, and is the same on every machine."""
        digest = hashlib.sha256(repr((self.seed, *purpose)).encode()).digest()
        return 1 + int.from_bytes(digest[:4]) % (2**31 - 1)

    def met_by(
        self, sequence: Ring | Word, how: tuple[str, str], bound: Bound | None = None
    ) -> Construction:
        """The verified `Construction` of a sequence. `how` is its step's operation and theorem."""
        operation, theorem = how
        if self.seed is not None:
            operation += f", with the seed {self.seed}"
        step = Step(operation, theorem, self.n, describe_kind(self.kind), len(sequence))
        return Construction(
            sequence=sequence,
            n=self.n,
            kind=self.kind,
            steps=(step,),
            bound=bound,
            conditions=self.conditions,
        )
