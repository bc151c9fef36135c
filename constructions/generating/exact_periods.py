"""Finding a sequence with exactly a given period, or an acyclic one with so many windows.

What is valid at one order is valid at every higher one, so the search starts at the least order
that could do. Only a bound, a certificate or a finished exhaustive search proves a period
impossible. Every search has a budget in steps, so the same call gives the same answer.
"""

from contextlib import suppress
from dataclasses import replace

import numpy as np

from orientable.algebra.bounds import formula_bound
from orientable.algebra.graphs.euler_circuits import longest_circuit, window_codes
from orientable.algebra.mirrors import Kind, describe_kind, mirrors_of
from orientable.algebra.sequences import Ring, as_ring
from orientable.algebra.validity.verification import verify
from orientable.certificates.base import FlawError
from orientable.certificates.centres import CentreCertificate
from orientable.certificates.potentials import MAX_WORDS
from orientable.common.errors import ImpossibleError, LimitError, NotFoundError
from orientable.common.limits import MAX_N, MAX_SYMBOLS, integer
from orientable.common.messages import counted

from ..construction import Construction
from ..deadline import Deadline
from ..pieces.pieced_sequence import PiecedSequence
from ..request import Request
from ..searches.enumeration import all_rings, closed_walks
from ..searches.shortening import Shortener
from ..side_conditions import NO_CONDITIONS, Conditions, require_consistent, supported_mirror
from ..solver.constrained_search import BACKTRACKING_STEPS, ConstrainedSearch, by_backtracking
from ..solver.integer_programs import WalkProgram
from .method_base import Job
from .methods import best_method, built

EXHAUSTIVE_WORDS, EXHAUSTIVE_STEPS = 2**8, 3_000_000
PROGRAM_WORDS = 2**11
TOUR_WORDS = 2**25
CYCLE_SYMBOLS = 2**15  # that are drawn in all, in search of a cycle to leave out
SOLVED_WORDS, SPARSEST = 2**16, 2**10  # words in all, and for each symbol that is wanted


def with_period(
    period: int,
    *,
    q: int,
    n: int | None,
    kind: Kind,
    acyclic: bool,
    deadline: Deadline,
    conditions: Conditions = NO_CONDITIONS,
    seed: int | None = None,
) -> Construction:
    """A sequence with `period` positions, of order n or else the least that is found."""
    period = integer(period, "period", least=1, limit=MAX_SYMBOLS)
    shape = f"sequence of period {period}"
    if acyclic:
        shape = f"acyclic sequence with {counted(period, 'position')}"
    where = "any order" if n is None else f"order {n}"
    if n is None and conditions and (acyclic or period > MAX_N):
        where += f" up to {MAX_N}"
    where = f"{where} {conditions.describe(kind)}".strip()
    what = f"{describe_kind(kind)} {shape} over Z_{q} at {where}"
    # A window as long as the period decides all higher orders.
    top = min(n or MAX_N, MAX_N if acyclic else period)
    is_constrained = bool(conditions) or seed is not None
    if is_constrained:
        try:
            require_consistent(conditions, supported_mirror(kind, q))
        except ImpossibleError as error:
            raise ImpossibleError(f"there is no {what} (proved by {error})") from None
    doubts: list[int] = []
    has_searched = False
    for k in range(1, top + 1):
        size = period + (n or k) - 1 if acyclic else period
        try:
            _require_enough_words(size, q, k, kind, acyclic)
            if has_searched and deadline.expired:
                raise NotFoundError
            has_searched = True
            if is_constrained:
                request = Request(
                    q=q, n=k, kind=kind, acyclic=acyclic, conditions=conditions, seed=seed
                )
                made = _with_constraints(size, request, deadline, is_last=k == top)
            else:
                made = _at_order(size, q, k, kind, acyclic, deadline)
        except ImpossibleError as error:
            proof = str(error)
            # It settles the lower orders too, unless they are acyclic: being shorter, those might
            # meet the conditions.
            if n or not (acyclic and conditions):
                doubts = []
            continue
        except NotFoundError:
            doubts.append(k)
            if deadline.expired:
                break
            continue
        if n is not None and k < n:
            return made.then(made.sequence, f"read windows of {n}", "valid at higher orders", n)
        if n is None and doubts:
            doubt = f"none was found at order {doubts[0]}, but that is not proved impossible"
            return made._then(made.sequence, f"take order {k}: {doubt}", "a search", k, made.bound)
        return made
    if doubts:
        hint = "try a higher order, or leave n out" if n else "try another period or seed"
        hint = "allow more time" if deadline.expired else hint
        raise NotFoundError(f"no {what} was found, though it is not proved impossible; {hint}")
    raise ImpossibleError(f"there is no {what} (proved by {proof})")


def _at_order(
    size: int, q: int, n: int, kind: Kind, acyclic: bool, deadline: Deadline
) -> Construction:
    """A sequence of `size` symbols. An `ImpossibleError` holds only the name of its proof."""
    made = _long_sequence(q, n, kind, acyclic, deadline)
    bound = made._bound if made else None
    if bound and bound.source != "solver" and size > bound.value:
        claim = ": the most is" if made and made.optimal else ", which allows at most"
        proof = "a certificate" if bound.source == "certificate" else bound.name
        raise ImpossibleError(f"{proof}{claim} {_in_words(bound.value, acyclic)}")
    if made and len(made.sequence) == size:
        return made
    if acyclic:
        if not made or len(made.sequence) < size:
            raise NotFoundError
        operation = f"keep the first {size} symbols"
        return made._then(made.sequence[:size], operation, "fewer windows", n, bound)
    if made and (ring := _shortened(as_ring(made.sequence), size, n, kind, deadline)):
        operation = f"cut out closed detours of {made.period - size} windows"
        return made._then(ring, operation, "fewer windows", n, bound)
    if made and q**n > TOUR_WORDS and (ring := _without_a_cycle(made, size, deadline)):
        operation = f"leave out a cycle of {made.period - size} windows, and walk the rest"
        return made._then(ring, operation, "Euler's theorem", n, bound)
    ring, operation = _searched(size, q, n, kind, deadline)
    return Construction.in_one_step(ring, operation, "verified", n=n, kind=kind, bound=bound)


def _with_constraints(
    size: int, request: Request, deadline: Deadline, *, is_last: bool
) -> Construction:
    """As `_at_order`, under conditions. If q^n dwarfs the size, it backtracks without solving."""
    q, n = request.q, request.n
    if q**n <= max(SOLVED_WORDS, min(MAX_WORDS, SPARSEST * size)) or size > BACKTRACKING_STEPS:
        return ConstrainedSearch(request, deadline).of_size(size)
    is_tried = is_last or n.bit_count() == 1 or (n <= 64 and n % 4 == 0)  # each costs a second
    if not is_tried:
        raise NotFoundError
    return by_backtracking(size, request, deadline)


def _require_enough_words(size: int, q: int, n: int, kind: Kind, acyclic: bool) -> None:
    if size > (most := formula_bound(q=q, n=n, kind=kind, acyclic=acyclic)):
        raise ImpossibleError(f"counting, which allows at most {_in_words(most, acyclic)}")


def _in_words(size: int, acyclic: bool) -> str:
    return f"{size} symbols" if acyclic else str(size)


def _long_sequence(
    q: int, n: int, kind: Kind, acyclic: bool, deadline: Deadline
) -> Construction | None:
    """The sequence that `auto` builds at this order, to be cut down, or None if it finds none."""
    job = Job(
        q=q,
        n=n,
        kind=kind,
        acyclic=acyclic,
        time_limit=None if deadline.remaining == np.inf else deadline.remaining,
        progress=deadline.report,
        is_part_of_a_search=True,
    )
    method = best_method(job)
    try:
        made, _ = built(job, method)
    except NotFoundError:
        return None
    except ImpossibleError:
        if method.name in ("optimal", "closed"):
            raise ImpossibleError("a certificate: there is none of any size") from None
        return None
    if not isinstance(made, Construction):
        raise LimitError(
            f"an exact period is cut from a stored sequence, and at order {n} that would "
            f"be past the limit of {MAX_SYMBOLS:,} symbols"
        )
    return made


def _shortened(ring: Ring, period: int, n: int, kind: Kind, deadline: Deadline) -> Ring | None:
    """The sequence cut down to this period by removing subcircuits, or None if that fails."""

    def tour(seed: int) -> Ring:
        return _toured(ring, n, kind, seed) if seed else ring

    # A subcircuit is itself a valid sequence. If none is short enough, no tour will have one.
    excess = len(ring) - period
    is_tiny = 0 < excess <= n and ring.q**excess <= EXHAUSTIVE_WORDS
    if is_tiny and not any(all_rings(q=ring.q, n=excess, kind=kind, max_period=excess)):
        return None
    shortener = Shortener(NO_CONDITIONS, mirrors_of(kind, q=ring.q)[0], n)
    return shortener.ring_of_period(period, tour, deadline)


def _toured(ring: Ring, n: int, kind: Kind, seed: int) -> Ring:
    """The same edges, walked in another order."""
    if ring.q**n > TOUR_WORDS:
        return ring
    used, mirrors = np.zeros(ring.q**n, dtype=bool), mirrors_of(kind, q=ring.q)
    used[window_codes(ring, n)] = True
    mate = mirrors[0].codes(n=n) if len(mirrors) == 1 else None
    both = used if mate is None else used | used[mate]
    return longest_circuit(both, mate, q=ring.q, seed=seed) or ring


def _without_a_cycle(made: Construction, period: int, deadline: Deadline) -> Ring | None:
    """Make the pieces again, without a random short cycle, which need not be a subcircuit."""
    certificate, excess, q, n = made.certificate, made.period - period, made.q, made.n
    if not isinstance(certificate, CentreCertificate) or excess <= 0:
        return None
    unused = set(certificate._unused().arcs.tolist())
    for symbols in np.random.RandomState(0).randint(q, size=(CYCLE_SYMBOLS // excess, excess)):
        if deadline.expired:
            break
        cycle = Ring(symbols, q=q)
        if verify(cycle, n=n, kind=made.kind) and unused.isdisjoint(window_codes(cycle, n)):
            walk = tuple(cycle.unrolled(n=n).tolist())
            fewer = replace(certificate, walks=(*certificate.walks, walk))
            with suppress(FlawError):  # what remains is not connected
                fewer._proved_lower()
                pieces = PiecedSequence.meeting(fewer, made.kind, deadline)
                return Ring._adopt(pieces.stretch(0, pieces.period), q)
            unused.update(window_codes(cycle, n).tolist())
    return None


def _searched(period: int, q: int, n: int, kind: Kind, deadline: Deadline) -> tuple[Ring, str]:
    """A sequence of this period by exhaustive search or an integer program, and which it was."""
    # The exhaustive search settles a tiny case at once, but the program finds a sequence sooner.
    found = _by_exhaustion(period, q, n, kind, EXHAUSTIVE_STEPS // 50, deadline)
    found = found or _by_program(period, q, n, kind, deadline)
    found = found or _by_exhaustion(period, q, n, kind, EXHAUSTIVE_STEPS, deadline)
    if not found:
        raise NotFoundError
    return found


def _by_exhaustion(
    period: int, q: int, n: int, kind: Kind, steps: int, deadline: Deadline
) -> tuple[Ring, str] | None:
    if q**n <= EXHAUSTIVE_WORDS and not deadline.expired:
        deadline.report("searching exhaustively")
        with suppress(LimitError):
            for ring in closed_walks(q, n, kind, period, period, steps, deadline):
                return ring, "search exhaustively"
            raise ImpossibleError("exhaustive search")
    return None


def _by_program(
    period: int, q: int, n: int, kind: Kind, deadline: Deadline
) -> tuple[Ring, str] | None:
    if q**n <= PROGRAM_WORDS and not deadline.expired:
        deadline.report("solving an integer program")
        mirrors = mirrors_of(kind, q=q)
        program = WalkProgram(mirrors, n, paired=len(mirrors) == 1)
        if found := program.with_period(period, rounds=8, nodes=300, deadline=deadline):
            return as_ring(found), "solve an integer program, and walk its arcs"
    return None
