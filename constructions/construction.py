"""The result of a construction: a verified sequence, its steps, and a bound on its size."""

import functools
from abc import ABC, abstractmethod
from dataclasses import dataclass, field, replace
from typing import Any, Self

from orientable.algebra.bounds import best_formula
from orientable.algebra.homomorphisms.morphisms import Morphism
from orientable.algebra.mirrors import Kind, describe_kind, mirrors_of
from orientable.algebra.sequences import Ring, Symbols, Word
from orientable.algebra.validity.verification import verify
from orientable.certificates.centres import CentreCertificate
from orientable.certificates.potentials import Certificate
from orientable.common.errors import HypothesisError, InputError

from .shipped_theorems import bounds_by_theorems, name_of_theorem
from .side_conditions import NO_CONDITIONS, Conditions

CERTIFICATE, SOLVER = "certificate", "the integer solver, unchecked"


class InvalidSequenceError(InputError, RuntimeError):
    """A `Construction` was given a sequence that is not valid, or that fails its conditions.

    That is bad input if the user made the `Construction`, and otherwise a fault in the package.
    """


@dataclass(frozen=True)
class Step:
    """One step in the record of how a sequence was constructed.

    A step is immutable, and `str` gives it as one line. Two steps are equal under `==` if they
    agree in everything but `morphism`.

    Attributes
    ----------
    operation : str
        What was done, in words.
    theorem : str
        The result that justifies the step. A number refers to the paper.
    n : int
        The order of the sequence after the step.
    kind : str
        The kind of that sequence, in words, such as "negative orientable".
    size : int
        The number of symbols in that sequence: its period, or its length if it is acyclic.
    morphism : Morphism or None
        If the step lifts the sequence, that is, takes its inverse image under a homomorphism such
        as D or A, then this is the homomorphism.
    """

    operation: str
    theorem: str
    n: int
    kind: str
    size: int
    morphism: Morphism | None = field(default=None, kw_only=True, repr=False, compare=False)

    def as_dict(self) -> dict[str, Any]:
        """Return the fields other than `morphism`, as plain data that can be written as JSON."""
        return {name: value for name, value in vars(self).items() if name != "morphism"}

    def __str__(self) -> str:
        return f"{self.operation}: {self.kind}, order {self.n}, size {self.size} ({self.theorem})"


@dataclass(frozen=True)
class Bound:
    """An upper bound on the period, or on an acyclic length, and the name of what it rests on.

    That is `CERTIFICATE`, `SOLVER`, or the name of a formula, such as "Theorem 4.11".
    """

    value: int
    name: str
    certificate: Certificate | CentreCertificate | None = None

    @classmethod
    def certified(cls, certificate: Certificate) -> "Bound":
        """The bound that the checker finds in a certificate."""
        value = certificate.proved_bound()
        return cls(value, CERTIFICATE, replace(certificate, bound=value))

    @classmethod
    def by_formula(cls, q: int, n: int, kind: Kind, acyclic: bool) -> "Bound":
        return cls(*best_formula(q, n, kind, acyclic))

    @property
    def source(self) -> str:
        """The name, with all the formulas taken together."""
        return {CERTIFICATE: "certificate", SOLVER: "solver"}.get(self.name, "formula")

    def capped_by(self, other: "Bound") -> "Bound":
        """The lower of two bounds, with this one's certificate, which is weak if time ran out."""
        return replace(other, certificate=self.certificate) if other.value < self.value else self


@functools.lru_cache(maxsize=256)
def best_known_bound(q: int, n: int, kind: Kind, acyclic: bool) -> Bound:
    """On the period, or on the length if acyclic. In a tie, the paper's bound is the one named."""
    bound = Bound.by_formula(q, n, kind, acyclic)
    for value in bounds_by_theorems(q, n, kind, acyclic):
        bound = bound.capped_by(Bound(value, name_of_theorem(n)))
    return bound


def best_bound(found: Bound | None, size: int, q: int, n: int, kind: Kind, acyclic: bool) -> Bound:
    """The bound that was `found` with a sequence of this size, unless a lower one is known."""
    bound = found or Bound.by_formula(q, n, kind, acyclic)
    if bound.value == size:  # then none is lower, and the theorems need not be loaded
        return bound
    return bound.capped_by(best_known_bound(q, n, kind, acyclic))


class BoundedSequence(ABC):
    """The properties that `Construction` and `Track` share, about the bound on their size."""

    @property
    @abstractmethod
    def _bound(self) -> Bound: ...

    @property
    @abstractmethod
    def _size(self) -> int:
        """The number of symbols."""

    @property
    def upper_bound(self) -> int:
        """An upper bound on the period, or on the length if the sequence is acyclic.

        It holds for every sequence of this q, n and kind that meets the same `conditions`.
        """
        return self._bound.value

    @property
    def bound_source(self) -> str:
        """`bound_name` in one word: `"certificate"`, `"formula"` or `"solver"`.

        A certificate has been confirmed by the checker. The report of the integer programming
        solver cannot be rechecked.
        """
        return self._bound.source

    @property
    def bound_name(self) -> str:
        """What `upper_bound` rests on: "certificate", the integer solver, or a formula.

        The formulas are "Theorem 4.11", "counting the windows" (`counting_bound`), "counting the
        centres" (`centre_bound`), and the package's theorem for the order (see `maximum`).
        """
        return self._bound.name

    @property
    def certificate(self) -> Certificate | CentreCertificate | None:
        """The proof of an upper bound, or None if the method made no proof.

        It is a `CentreCertificate` if the sequence was made from the matching of the centres. The
        bound that it proves is `upper_bound` when `bound_source` is `"certificate"`, and may
        otherwise be weaker.
        """
        return self._bound.certificate

    @property
    def optimal(self) -> bool:
        """Whether the number of symbols meets `upper_bound`, so that no such sequence is longer.

        `bound_source` says what the bound rests on. False means that the bound is not met, and not
        that a longer sequence exists.
        """
        return self._size == self.upper_bound


@dataclass(frozen=True, kw_only=True, repr=False)
class Construction(BoundedSequence):
    """A verified sequence, together with the steps that constructed it.

    The functions of `orientable.constructions` return these, so you seldom need to make one.
    Creating one verifies the sequence. A construction is immutable, `str` lists its steps, and it
    can be passed to another construction in place of its `sequence`.

    Parameters
    ----------
    sequence : Ring or Word
        The result: a `Ring` if it is periodic, and a `Word` if it is acyclic.
    n : int
        The order, which is the number of symbols in a window (the paper's n-tuple).
    kind : str or Mirror
        The sense in which the sequence is valid, such as "orientable", "negative" or "special". See
        `orientable.verify`.
    steps : tuple of Step
        The steps that led to the sequence, first to last.
    starter : Ring, optional
        The sequence to which the first step was applied, if there was one.
    bound : Bound, optional
        The upper bound that the solver found. `upper_bound` is the lower of this and the best
        formula.
    interrupted : bool, default False
        Whether Ctrl-C cut short the search for the sequence.
    conditions : Conditions, optional
        The side conditions that the sequence meets, with the fields `max_run`, `avoid`,
        `containing` and `weight` as in `longest`. By default there are none.

    Raises
    ------
    InputError
        If the sequence is not valid at order n, or fails one of the conditions.

    Examples
    --------
    >>> made = insert_symbol(Ring("012", q=3), 1, n=3)
    >>> print(made)
    starter [012]
    insert 1 at position 1: orientable, order 3, size 4 (Lemma 6.19, corrected)
    result [0112]
    >>> made.sequence, made.period, made.upper_bound
    (Ring('0112', q=3), 4, 9)
    """

    sequence: Ring | Word
    n: int
    kind: Kind
    steps: tuple[Step, ...]
    starter: Ring | None = None
    bound: Bound | None = None
    interrupted: bool = False
    conditions: Conditions = NO_CONDITIONS

    def __post_init__(self) -> None:
        report = verify(self.sequence, n=self.n, kind=self.kind)
        if not report:
            raise InvalidSequenceError(f"a Construction must be valid, and this one is {report}")
        for mirror in mirrors_of(self.kind, q=self.q) if self.conditions else ():
            if breach := self.conditions.breach(self.sequence, mirror):
                wanted = self.conditions.describe(self.kind)
                raise InvalidSequenceError(f"the sequence should be one {wanted}, but {breach}")

    @property
    def q(self) -> int:
        """The size of the alphabet."""
        return self.sequence.q

    @property
    def period(self) -> int:
        """The number of windows: the period, or the length less n - 1 for an acyclic sequence."""
        if isinstance(self.sequence, Word):
            return len(self.sequence) - (self.n - 1)
        return len(self.sequence)

    @property
    def _size(self) -> int:
        return len(self.sequence)

    @property
    def _bound(self) -> Bound:
        acyclic = isinstance(self.sequence, Word)
        return best_bound(self.bound, self._size, self.q, self.n, self.kind, acyclic)

    def opened(self) -> "Construction":
        """Return the acyclic sequence with the same windows: one period, and n - 1 more symbols.

        This raises `InputError` if the added symbols break a condition on the weight.

        >>> prime_construction(q=3).opened().sequence
        Word('0120', q=3)
        """
        word = Word._adopt(self.sequence.unrolled(n=self.n), self.q)
        return self.then(word, "repeat the first n - 1 symbols at the end", "same windows", self.n)

    def then(self, sequence: Ring | Word, operation: str, theorem: str, n: int) -> "Construction":
        """Return a construction with one more step, which leads to this sequence of order n.

        The sequence is verified, but the two texts are only recorded. The kind, the starter and the
        conditions are kept, and any bound from the solver is dropped.
        """
        return self._then(sequence, operation, theorem, n, None)

    def _then(
        self, sequence: Ring | Word, operation: str, theorem: str, n: int, bound: Bound | None
    ) -> "Construction":
        """`then` with a bound. To add the bound afterwards would verify the sequence again."""
        step = Step(operation, theorem, n, describe_kind(self.kind), len(sequence))
        return replace(self, sequence=sequence, n=n, steps=(*self.steps, step), bound=bound)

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
        bound: Bound | None = None,
        morphism: Morphism | None = None,
    ) -> Self:
        """Verify a sequence, and record it as a construction that has a single `Step`."""
        step = Step(operation, theorem, n, describe_kind(kind), len(sequence), morphism=morphism)
        return cls(sequence=sequence, n=n, kind=kind, steps=(step,), starter=starter, bound=bound)

    def __str__(self) -> str:
        lines = [] if self.starter is None else [f"starter {self.starter}"]
        return "\n".join([*lines, *map(str, self.steps), f"result {self.sequence}"])

    def __repr__(self) -> str:
        return f"<Construction {self.sequence}, {describe_kind(self.kind)} at order {self.n}>"


def require_valid(sequence: Symbols, name: str, *, n: int, kind: Kind) -> None:
    """Raise `HypothesisError` unless the sequence is valid, as every construction requires."""
    report = verify(sequence, n=n, kind=kind)
    if not report:
        raise HypothesisError(f"{name} must be {report.claim} at order {n}, but {report.reason}")
