"""The base classes of the methods of `generate`, and the job that a method is given."""

from abc import ABC, abstractmethod
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import TypeAlias

from orientable.algebra.mirrors import describe_kind
from orientable.algebra.sequences import Ring
from orientable.common.errors import HypothesisError, ImpossibleError, NotFoundError
from orientable.common.limits import MAX_SYMBOLS

from ..construction import Construction
from ..deadline import Deadline
from ..paper.lempel_recursion import Recursion
from ..pieces.pieced_sequence import PiecedSequence
from ..request import Request
from ..solver.longest import solve

Constructed: TypeAlias = Construction | Recursion | PiecedSequence
"""A verified sequence or, if it is not stored, the checked recursion or pieces that give it."""

CERTIFIED_WORDS = 2**22  # up to here, a period that meets its formula bound gets a certificate
ALWAYS_STORED = 2**20  # symbols, which take no time to build and verify


@dataclass(frozen=True, kw_only=True)
class Job(Request):
    """A request for a long sequence, with the arguments of `generate` that guide its method."""

    starter: Ring | None = None
    starter_order: int | None = None
    beta: int = 1
    time_limit: float | None = None
    progress: Callable[[str], None] | None = None
    is_part_of_a_search: bool = False  # for an exact period, which Ctrl-C must end as a whole
    store: bool = True

    def stores(self, period: int) -> bool:
        """Whether a sequence that could be computed on demand is to be held in memory."""
        return period <= (MAX_SYMBOLS if self.store else ALWAYS_STORED)


class Method(ABC):
    """A way to build a sequence. Its texts are its row in the manual, and its line of help."""

    name: str
    summary: str
    needs: str
    by_auto = "nothing"  # `suits`, in words
    page = ""  # of the manual, where there is more

    takes_conditions = False  # and a seed
    takes_starter = False
    takes_beta = False

    def suits(self, job: Job) -> bool:
        """Whether `auto` considers it for a job of this size and kind."""
        return False

    @abstractmethod
    def check(self, job: Job) -> None:
        """Raise the reason why it does not apply, if one is plain before building."""

    def period(self, job: Job) -> int | None:
        """The period for a job that passes `check`, if it is known without building."""
        return None

    def period_bound(self, job: Job) -> int | None:
        """A quick upper bound on `period`, for a method that has to search in order to know it."""
        return None

    @abstractmethod
    def build(self, job: Job) -> Constructed:
        """Check the job, and do it."""


class RingMethod(Method):
    """A method that builds periodic sequences, and opens one if an acyclic sequence is wanted."""

    @abstractmethod
    def ring(self, job: Job) -> Constructed:
        """The periodic sequence for a job that passes `check`."""

    def build(self, job: Job) -> Constructed:
        self.check(job)
        made = self.ring(job)
        if not isinstance(made, Construction):
            return made
        if job.acyclic:
            return made.opened()
        meets_its_bound = made.period == made.upper_bound
        if meets_its_bound and job.words <= CERTIFIED_WORDS and job.kind != "special":
            return replace(made, bound=solve(job.q, job.n, job.kind, False, Deadline()).bound)
        return made

    def require_orientable(self, job: Job) -> None:
        if job.kind != "orientable":
            raise HypothesisError(
                f"the method {self.name} builds orientable sequences only, "
                f"and the kind here is {describe_kind(job.kind)}"
            )

    def require_a_ring(self, job: Job) -> None:
        """In the tiny cases with no periodic sequence, say so, and not that the method fails."""
        is_tiny = job.n == 1 or job.words <= 27
        if job.starter is not None or not is_tiny:
            return
        try:
            solve(job.q, job.n, job.kind, False, Deadline())
        except ImpossibleError:
            if job.acyclic:  # the proof is about periodic sequences
                solve(job.q, job.n, job.kind, True, Deadline())  # the advice must have an answer
                raise NotFoundError(
                    f"the method {self.name} opens a periodic sequence to make an acyclic one, "
                    f"and there is none for q = {job.q} at order {job.n}: use the method optimal"
                ) from None
            raise
