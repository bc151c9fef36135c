"""The recursions by D and by A as methods of `generate`, with their choice of starter."""

from abc import abstractmethod
from dataclasses import replace
from math import isqrt

from orientable.algebra.bounds import formula_bound
from orientable.algebra.mirrors import describe_kind
from orientable.algebra.sequences import Ring
from orientable.algebra.validity.verification import verify
from orientable.common.errors import HypothesisError, NotFoundError
from orientable.common.limits import MAX_UNSTORED_N, integer, require_storable

from ..deadline import Deadline
from ..paper.lempel_recursion import Recursion, starter_kind
from ..paper.recursion_by_a import a_recursion, require_odd
from ..solver.longest import solve
from .method_base import Constructed, Job, RingMethod
from .starters import MAX_STARTER_WORDS, find_starter

RECURSIVE_KINDS = ("orientable", "negative", "special")
STARTER_WORDS = 50_000  # enough for 95% of q^n / 2 at every q <= 16


class RecursiveMethod(RingMethod):
    """A method that raises the order of a starter: the user's, or one that it finds."""

    takes_starter = True

    @abstractmethod
    def kind_at(self, job: Job, order: int) -> str:
        """The kind that a starter of this order must have."""

    @abstractmethod
    def period_from(self, job: Job, starter: Ring, order: int) -> int:
        """The period to which the starter leads."""

    @abstractmethod
    def ring_from(self, job: Job, starter: Ring, order: int) -> Constructed:
        """The sequence to which the starter leads."""

    def period(self, job: Job) -> int | None:
        try:
            start = self._start(job)
        except NotFoundError:
            return None
        return None if start is None else self.period_from(job, *start)

    def ring(self, job: Job) -> Constructed:
        start = self._start(job)
        if start is None:  # the sequence is its own starter
            return replace(solve(job.q, job.n, job.kind, False, Deadline()), bound=None)
        return self.ring_from(job, *start)

    def require_a_starter_in_reach(self, job: Job) -> None:
        if job.starter is None and job.n > 1:
            name = "for a recursion without a starter of your own, q"
            integer(job.q, name, limit=isqrt(MAX_STARTER_WORDS))

    def _start(self, job: Job) -> tuple[Ring, int] | None:
        """The starter and its order, or None if n is too low for any step."""
        order = self._starter_order(job)
        if job.starter:
            return job.starter, order
        try:
            starter = find_starter(
                q=job.q, n=order, kind=self.kind_at(job, order), method=self.name
            )
        except NotFoundError:
            if job.starter_order is not None or job.words > MAX_STARTER_WORDS:
                raise
            return None
        return starter, order

    def _starter_order(self, job: Job) -> int:
        """The order that was given, or the least that suits the user's starter, or a default."""
        if job.starter_order is not None:
            return job.starter_order
        if job.starter:
            for order in range(1, job.n):
                if verify(job.starter, n=order, kind=self.kind_at(job, order)):
                    return order
            return job.n
        q, order = job.q, 1
        while order < job.n - 1 and q**order < STARTER_WORDS:
            if q ** (order + 1) > MAX_STARTER_WORDS:
                break
            order += 1
        return order


class Lempel(RecursiveMethod):
    """The method that runs the recursion by D, or only plans it if the result is too long."""

    name = "lempel"
    summary = "the D recursion, which inverts Lempel's homomorphism D again and again"
    needs = "orientable, negative or special"
    by_auto = "n >= 3"
    page = "mathematics/lifts.md#why-the-recursion-works"
    takes_beta = True

    def suits(self, job: Job) -> bool:
        return job.n > 2 and job.kind in RECURSIVE_KINDS

    def check(self, job: Job) -> None:
        if job.starter is None:
            integer(job.n, "for a sequence too long to store, n", limit=MAX_UNSTORED_N)
        self.require_a_ring(job)
        if job.kind not in RECURSIVE_KINDS:
            raise HypothesisError(
                "the D recursion builds orientable, negative and special sequences only, "
                f"and the kind here is {describe_kind(job.kind)}"
            )
        self.require_a_starter_in_reach(job)

    def period_bound(self, job: Job) -> int:
        order = self._starter_order(job)
        period = formula_bound(q=job.q, n=order, kind=self.kind_at(job, order), acyclic=False)
        for _ in range(order, job.n):
            period = job.q * period + 1  # the lift, and at most one inserted symbol
        return period

    def kind_at(self, job: Job, order: int) -> str:
        return starter_kind(str(job.kind), job.n - order)

    def period_from(self, job: Job, starter: Ring, order: int) -> int:
        return self._plan(job, starter, order).period

    def ring_from(self, job: Job, starter: Ring, order: int) -> Constructed:
        plan = self._plan(job, starter, order)
        return plan.construct() if job.stores(plan.period) else plan

    def _plan(self, job: Job, starter: Ring, order: int) -> Recursion:
        return Recursion(starter, starter_order=order, n=job.n, kind=str(job.kind), beta=job.beta)


class LempelA(RecursiveMethod):
    """The method that runs the recursion by A."""

    name = "lempel-a"
    summary = "the A recursion, which inverts the paper's map A again and again"
    needs = "orientable, odd q"

    def check(self, job: Job) -> None:
        self.require_orientable(job)
        require_odd(job.q)
        self.require_a_ring(job)
        if job.starter is None:
            require_storable(job.words // 4, "the sequence")
        self.require_a_starter_in_reach(job)

    def kind_at(self, job: Job, order: int) -> str:
        return "orientable"

    def period_from(self, job: Job, starter: Ring, order: int) -> int:
        period = len(starter)
        for _ in range(order, job.n):
            period = job.q * period + 2  # the lift, and the inserted pair
        return period

    def ring_from(self, job: Job, starter: Ring, order: int) -> Constructed:
        return a_recursion(starter, starter_order=order, n=job.n)
