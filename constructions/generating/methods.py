"""The methods of `generate`, the sizes at which `auto` picks each, and the choice among them."""

from contextlib import suppress
from dataclasses import replace

from orientable.algebra.sequences import as_ring
from orientable.certificates.potentials import MAX_WORDS
from orientable.common.errors import HypothesisError, InputError, LimitError, NotFoundError
from orientable.common.limits import MAX_SYMBOLS, in_brief, require_storable

from ..bounds_by_centres import certify_by_centres
from ..construction import Construction
from ..deadline import Deadline
from ..necklaces.necklace_sequences import NecklaceRing, UnstoredRingError, necklace_ring
from ..paper.order_two import order_two, prime_construction, require_odd_prime
from ..paper.stitching import stitch
from ..pieces.pieced_sequence import PiecedSequence, obstacle_to_pieces, seconds_for_pieces
from ..searches.cycle_packing import best_packed_ring
from ..side_conditions import NO_CONDITIONS
from ..solver.longest import longest_for, reach_of_solver, solve
from ..solver.special_sequences import MAX_SPECIAL_WORDS, closed_ring, require_in_reach
from .method_base import Constructed, Job, Method, RingMethod
from .recursive_methods import Lempel, LempelA

AUTO_SPECIAL_WORDS = 2**8
AUTO_SECONDS = 12  # as estimated from the size
SOLVER_WORK = 2**25  # words that take the solver about a second


class OutOfTimeError(NotFoundError):
    """The time ran out in a method that has no sequence until it ends."""


class Optimal(Method):
    """The method that finds a longest sequence, by the solver or from the matching of centres."""

    name = "optimal"
    summary = "a longest sequence of any kind, from a solver or from a matching of the centres"
    needs = "q^n <= 2^27, or 2^24 if special; as pieces, about 2^36"
    by_auto = "about ten seconds of work; if special, q^n <= 2^8; with side conditions or a seed"
    page = "mathematics/longest.md"
    takes_conditions = True

    def suits(self, job: Job) -> bool:
        if job.is_constrained:
            return True
        if job.is_special:
            # The integer program stops by the clock, and an exact period must be repeatable.
            return job.words <= AUTO_SPECIAL_WORDS and not job.is_part_of_a_search
        if _is_for_pieces(job):
            return job.words <= MAX_WORDS or seconds_for_pieces(job.mirror, job.n) <= AUTO_SECONDS
        within_a_minute = (job.q - 1) * 2**25  # a small alphabet takes more rounds
        return job.words <= min(MAX_WORDS, within_a_minute)

    def check(self, job: Job) -> None:
        """The solver states its own limits, which depend on the side conditions."""

    def build(self, job: Job) -> Constructed:
        if _is_for_pieces(job):
            return _from_pieces(job)
        if job.is_part_of_a_search:
            deadline = Deadline(job.time_limit, job.progress)
            return solve(job.q, job.n, job.kind, job.acyclic, deadline)
        try:
            return longest_for(job, job.time_limit, job.progress)
        except LimitError as refusal:
            if job.words <= reach_of_solver(job.kind, job.q):
                raise
            is_plain = not job.is_constrained and not job.is_special
            also = f", and {obstacle_to_pieces(job.q, job.n, job.kind)}" if is_plain else ""
            raise LimitError(f"{refusal}{also}; {_other_method_for(job)}") from None


def _is_for_pieces(job: Job) -> bool:
    """Whether pieces apply, and are quicker than the solver or are past its reach."""
    if job.is_constrained or obstacle_to_pieces(job.q, job.n, job.kind):
        return False
    if job.words > MAX_WORDS:
        return True
    work = job.words * (4 if job.q == 2 else 1)  # a small alphabet takes the solver more rounds
    is_quicker = work > SOLVER_WORK * max(1 / 4, seconds_for_pieces(job.mirror, job.n))
    return is_quicker and not job.acyclic  # a longest acyclic sequence is more than one period


def _from_pieces(job: Job) -> Constructed:
    clock = Deadline(job.time_limit, job.progress)

    def report(message: str) -> None:
        if clock.expired:
            raise OutOfTimeError(f"the time ran out while {message}; allow more time")
        clock.report(message)

    certificate = certify_by_centres(job.q, job.n, job.kind, Deadline(None, report))
    # In a small case the rest takes less time than any other method would.
    is_nearly_done = job.words <= 2 * MAX_SYMBOLS
    rest = Deadline(None, clock.report if is_nearly_done else report)
    pieces = PiecedSequence.meeting(certificate, job.kind, rest)
    if not job.stores(pieces.period):
        return pieces
    clock.report("verifying the sequence")
    return pieces.construct().opened() if job.acyclic else pieces.construct()


class Closed(Method):
    """The method that solves for a special sequence whose windows are closed under negation."""

    name = "closed"
    summary = "a special sequence whose windows come with their negatives, nearly always a longest"
    needs = "special, q >= 3, q^n <= 2^24"
    by_auto = "special, q^n <= 2^24"
    page = "mathematics/special.md"

    def suits(self, job: Job) -> bool:
        return job.is_special and job.words <= MAX_SPECIAL_WORDS

    def check(self, job: Job) -> None:
        if job.kind != "special":
            raise HypothesisError("the method closed builds special sequences only")
        require_in_reach(job.q, job.n)

    def build(self, job: Job) -> Constructed:
        self.check(job)
        return closed_ring(job.q, job.n, job.acyclic, Deadline(job.time_limit, job.progress))


class Packing(RingMethod):
    """The method that greedily packs cycles that avoid each other's mirrors."""

    name = "packing"
    summary = "a quick greedy choice of cycles that share no window, in either direction"
    needs = "q^n <= 2^24"

    def check(self, job: Job) -> None:
        self.require_a_ring(job)
        if job.words > MAX_SPECIAL_WORDS:
            raise LimitError(
                f"q^n = {job.q}^{job.n} is past the limit for packing, {MAX_SPECIAL_WORDS:,}"
            )

    def ring(self, job: Job) -> Constructed:
        ring = best_packed_ring(q=job.q, n=job.n, kind=job.kind)
        if ring is None:
            raise NotFoundError(f"packing found no sequence for q = {job.q} at order {job.n}")
        operation = "pack cycles that avoid each other's mirrors, and walk them"
        return Construction.in_one_step(ring, operation, "Euler's theorem", n=job.n, kind=job.kind)


class Necklaces(RingMethod):
    """The method that stores the sequence of `necklace_ring`."""

    name = "necklaces"
    summary = "nearly q^n/2 symbols, from a successor rule on necklaces"
    needs = "not special; if binary and orientable, n >= 6; for a track, a period up to 2^27"
    by_auto = "all but special"
    page = "mathematics/necklaces.md"

    def suits(self, job: Job) -> bool:
        # An exact period is cut from the recursion's sequence, which is far quicker to list.
        return not job.is_special and not job.is_part_of_a_search

    def check(self, job: Job) -> None:
        if not job.is_special:
            self.require_a_ring(job)
        ring = self._unstored(job)
        if ring.period > MAX_SYMBOLS:
            size = f"{in_brief(ring.period)} symbols, past the limit of {MAX_SYMBOLS:,} for a track"
            raise UnstoredRingError(f"has {size}", ring)

    def period(self, job: Job) -> int:
        return self._unstored(job).period

    def ring(self, job: Job) -> Constructed:
        ring = self._unstored(job)
        if not job.stores(ring.period):
            raise UnstoredRingError("must be stored in order to be a track", ring)
        return ring._construct(Deadline(None, job.progress))

    def _unstored(self, job: Job) -> NecklaceRing:
        return necklace_ring(q=job.q, n=job.n, kind=job.kind)


class CompleteGraphMethod(RingMethod):
    """A method for order 2, whose sequence meets the bound of Theorem 4.11."""

    def check(self, job: Job) -> None:
        self.require_orientable(job)
        if job.n != 2:
            raise HypothesisError(
                f"the method {self.name} builds sequences of order 2, not {job.n}"
            )
        self.require_a_ring(job)

    def period(self, job: Job) -> int:
        return job.q * ((job.q - 1) // 2)


class OrderTwo(CompleteGraphMethod):
    """The method that calls `order_two`."""

    name = "order-two"
    summary = "a longest sequence of order 2, from an Euler circuit of the complete graph"
    needs = "orientable, n = 2, q >= 3"

    def check(self, job: Job) -> None:
        super().check(job)
        require_storable(job.words, "the table of windows")

    def ring(self, job: Job) -> Constructed:
        return order_two(q=job.q)


class Prime(CompleteGraphMethod):
    """The method that calls `prime_construction`."""

    name = "prime"
    summary = "Construction 5.3 of the paper, corrected, for order 2 and a prime q"
    needs = "orientable, n = 2, an odd prime q"

    def check(self, job: Job) -> None:
        super().check(job)
        require_odd_prime(job.q)

    def ring(self, job: Job) -> Constructed:
        return prime_construction(q=job.q)


class Stitch(RingMethod):
    """The method that stitches the lifts of a longest negative orientable sequence."""

    name = "stitch"
    summary = "the lifts of a longest negative orientable sequence, joined into one (section 6.3)"
    needs = "orientable, q >= 3"
    page = "mathematics/lifts.md#stitching"

    def check(self, job: Job) -> None:
        self.require_orientable(job)
        self.require_a_ring(job)
        if job.q == 2:
            raise HypothesisError("stitching needs a constant window, so it needs q >= 3")
        # Refused before solving: at this size, the sequence below has over 98% of the pairs.
        if 49 * job.words > 100 * MAX_SYMBOLS:
            raise LimitError(
                f"the stitched sequence would have nearly q^n / 2 = {job.q}^{job.n} / 2 symbols, "
                f"past the limit of {MAX_SYMBOLS:,}"
            )

    def ring(self, job: Job) -> Constructed:
        below = solve(job.q, job.n - 1, "negative", False, Deadline(None, job.progress))
        stitched = stitch(as_ring(below.sequence), n=job.n - 1)
        return replace(stitched, steps=below.steps + stitched.steps)


METHODS: tuple[Method, ...] = (
    Optimal(),
    Closed(),
    Lempel(),
    Necklaces(),
    LempelA(),
    Stitch(),
    Packing(),
    Prime(),
    OrderTwo(),
)
"""In the order in which `auto` prefers them."""


def method_named(name: str) -> Method:
    for method in METHODS:
        if method.name == name:
            return method
    names = ", ".join(method.name for method in METHODS)
    raise InputError(f"method must be one of auto, {names}, not {name!r}")


def best_method(job: Job) -> Method:
    """What `auto` means: the first method that suits, unless a later one is known to be longer.

    It goes by size alone, so that a call is repeatable.
    """
    best: Method | None = None
    longest_period = 0
    refusals: list[LimitError] = []
    for method in METHODS:
        if not method.suits(job):
            continue
        try:
            method.check(job)
        except LimitError as refusal:
            refusals.append(refusal)
            continue
        period = method.period(job)
        if period is None and best is None:
            return method  # with nothing to compare
        if period is not None and period > longest_period:
            best, longest_period = method, period
    if best is None and refusals:
        refusals[-1].args = ("; and ".join(map(str, refusals)),)
        raise refusals[-1]
    return best or method_named("optimal")  # which names the limit that the job is past


def built(job: Job, method: Method | None = None) -> tuple[Constructed, Method]:
    """Build by a method, or the best. If the time runs out, the quickest one takes over."""
    method = method or best_method(job)
    try:
        return method.build(job), method
    except OutOfTimeError:
        for quick in map(method_named, ("lempel", "necklaces")):
            with suppress(HypothesisError, LimitError):
                quick.check(job)
                return quick.build(job), quick
        raise


def _other_method_for(job: Job) -> str:
    """Advice for a job that is past the solver's limit. It names only a method that accepts it."""
    plain = replace(job, conditions=NO_CONDITIONS, seed=None)
    without = "with no side conditions or seed, " if job.is_constrained else ""
    for method in METHODS:
        if method.suits(plain):
            try:
                method.check(plain)
            except UnstoredRingError:
                return f"{without}orientable.constructions.necklace_ring gives such a sequence"
            except LimitError:
                continue
            return f"{without}the method {method.name} gives such a sequence"
    return "no other method reaches this size, so lower q or n"


def method_for_starter(asked: Method | None, beta: int) -> Method:
    """The method that was asked for, or else the first that takes a starter."""
    with_starter = [method for method in METHODS if method.takes_starter]
    with_beta = [method for method in METHODS if method.takes_beta]
    able = with_starter if beta == 1 else with_beta
    if asked is None:
        return able[0]
    if asked not in able:
        raise InputError(
            f"a starter is for the method {_either(with_starter)}, and beta for "
            f"{_either(with_beta)} alone, but the method is {asked.name}"
        )
    return asked


def _either(methods: list[Method]) -> str:
    return " or ".join(method.name for method in methods)
