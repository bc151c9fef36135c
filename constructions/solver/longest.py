"""Finding a longest sequence of a given order, together with a bound that shows it is longest."""

from collections.abc import Callable
from dataclasses import replace
from typing import cast

from orientable.algebra.graphs.euler_circuits import longest_circuit, longest_trail
from orientable.algebra.mirrors import Kind, Mirror, describe_kind, mirrors_of
from orientable.algebra.sequences import Ring, Word
from orientable.algebra.word_lists import Words
from orientable.certificates.potentials import MAX_WORDS, Certificate
from orientable.common.errors import ImpossibleError, LimitError, NotFoundError
from orientable.common.limits import alphabet_size, integer, order
from orientable.common.messages import notify

from ..construction import SOLVER, Bound, Construction
from ..deadline import Deadline
from ..request import Request, mirrors_to_generate
from ..side_conditions import Conditions, Weight, require_consistent
from .constrained_search import ConstrainedSearch
from .de_bruijn_matching import ATTEMPTS, Balanced, Matching, balanced, certificate_of, optimise
from .integer_programs import WalkProgram
from .solver_outcome import outcome_of_solving
from .special_sequences import MAX_SPECIAL_WORDS, describe_closed, solve_closed

PROGRAM_WORDS = 2**16  # beyond this, the integer program does not get past its first relaxation
SPECIAL_SECONDS = 60


def longest(
    *,
    q: int,
    n: int,
    kind: Kind = "orientable",
    acyclic: bool = False,
    max_run: int | None = None,
    avoid: Words = None,
    containing: Words = None,
    weight: Weight = None,
    seed: int | None = None,
    time_limit: float | None = None,
    progress: Callable[[str], None] | None = None,
) -> Construction:
    """Find a longest sequence of order n over Z_q, with a certificate that none is longer.

    The solver finds a largest set of windows that is balanced in the de Bruijn graph, by a blossom
    method for matchings, and walks that set. The dual solution is the certificate, which an
    independent checker confirms. The sequence can fall short of the bound, for instance under side
    conditions or at the time limit, so test `optimal` on the result.

    Parameters
    ----------
    q : int
        The size of the alphabet Z_q.
    n : int
        The order, which is the number of symbols in a window (the paper's n-tuple).
    kind : str or Mirror, default "orientable"
        Which words count as the mirror of a window, as in `orientable.verify`.
    acyclic : bool, default False
        Whether to find a finite sequence of greatest length, in place of a periodic one.
    max_run, avoid, containing, weight, seed : optional
        The side conditions and the seed, as in `orientable.generate`.
    time_limit : float, optional
        The seconds after which the search stops, and returns its best sequence so far with a true
        bound. By default there is no limit, except that special sequences with q >= 3 get 60
        seconds.
    progress : callable, optional
        A function, such as `print`, that is called with messages on the progress of the search.

    Returns
    -------
    Construction
        The verified sequence, with its `upper_bound` and its `certificate`. Its `optimal` is True
        only if the sequence meets the bound.

    Raises
    ------
    ImpossibleError
        If it is proved that there is no such sequence.
    NotFoundError
        If no sequence was found, though none is proved impossible.
    LimitError
        If q^n is more than 2^27. For special sequences with q >= 3 the limit is 2^24, and side
        conditions and seeds are not supported.
    InputError
        If the kind is "window", which has no mirror.

    See Also
    --------
    orientable.maximum : The longest period alone, often without building a sequence.

    Notes
    -----
    If a special sequence falls short of its certificate and q^n <= 2^16, an integer program
    continues the search. The bound may then rest on the report of that program's solver, which
    cannot be rechecked, and `bound_source` is then "solver".

    A first Ctrl-C returns the best sequence so far, if there is one, with `interrupted` set.

    Examples
    --------
    Theorem 4.11 allows a period of 22 for q = 4 and n = 3, but the maximum is 20.

    >>> best = longest(q=4, n=3)
    >>> best.period, best.optimal, best.certificate.proved_bound()
    (20, True, 20)
    >>> longest(q=3, n=3, max_run=1).sequence
    Ring('012', q=3)
    """
    q, n = alphabet_size(q), order(n)
    conditions = Conditions.read(
        q=q, max_run=max_run, avoid=avoid, containing=containing, weight=weight
    )
    seed = None if seed is None else integer(seed, "seed")
    request = Request(q=q, n=n, kind=kind, acyclic=acyclic, conditions=conditions, seed=seed)
    return longest_for(request, time_limit, progress)


def longest_for(
    request: Request, time_limit: float | None, progress: Callable[[str], None] | None
) -> Construction:
    """`longest`, for arguments that have already been read."""
    q, n, kind, acyclic = request.q, request.n, request.kind, request.acyclic
    deadline = Deadline(time_for(kind, q, time_limit), progress)
    try:
        with deadline.stopped_by_interrupt():
            if request.is_constrained and mirrors_of(kind, q=q):
                best = _with_constraints(request, deadline)
            else:
                best = solve(q, n, kind, acyclic, deadline)
    except NotFoundError:
        if deadline.is_interrupted:
            raise KeyboardInterrupt from None
        raise
    if not deadline.is_interrupted:
        return best
    notify(f"stopped by Ctrl-C, with {len(best.sequence)} symbols of at most {best.upper_bound}")
    return replace(best, interrupted=True)


def time_for(kind: Kind, q: int, time_limit: float | None) -> float | None:
    """The time limit. The blossom method always ends, but the integer program needs a default."""
    return SPECIAL_SECONDS if time_limit is None and len(mirrors_of(kind, q=q)) > 1 else time_limit


def reach_of_solver(kind: Kind, q: int) -> int:
    """The greatest q^n that the solver accepts."""
    return MAX_WORDS if len(mirrors_of(kind, q=q)) == 1 else MAX_SPECIAL_WORDS


def solve(q: int, n: int, kind: Kind, acyclic: bool, deadline: Deadline) -> Construction:
    """Find a longest sequence with no side conditions, leaving Ctrl-C to the caller."""
    mirrors = mirrors_to_generate(kind, q)
    reach = reach_of_solver(kind, q)
    if q**n > reach:
        raise LimitError(
            f"q^n = {q}^{n} is past the solver's limit of 2^{reach.bit_length() - 1} words"
        )
    if len(mirrors) == 1:
        sequence, bound = _by_matching(mirrors[0], n, kind, acyclic, deadline)
        operation = "balance the edges by the blossom method, and walk them"
    else:
        sequence, bound, operation = _by_program(mirrors, n, acyclic, deadline)
    return outcome_of_solving(sequence, bound, operation, q=q, n=n, kind=kind, acyclic=acyclic)


def _with_constraints(request: Request, deadline: Deadline) -> Construction:
    """Search under side conditions or a seed, and put any failure into a full sentence."""
    shape = "acyclic sequence" if request.acyclic else "periodic sequence"
    where = f"over Z_{request.q} at order {request.n} {request.conditions.describe(request.kind)}"
    what = f"{describe_kind(request.kind)} {shape} {where}".strip()
    try:
        require_consistent(request.conditions, request.mirror)
        return ConstrainedSearch(request, deadline).longest()
    except ImpossibleError as proof:
        raise ImpossibleError(f"there is no {what} (proved by {proof})") from None
    except NotFoundError:
        hint = "allow more time" if deadline.expired else "try another seed, or a higher order"
        raise NotFoundError(
            f"no {what} was found, though it is not proved impossible; {hint}"
        ) from None


def _by_matching(
    mirror: Mirror, n: int, kind: Kind, acyclic: bool, deadline: Deadline
) -> tuple[Ring | Word | None, Bound]:
    """The bound ignores connectivity, so if the optimum falls into parts, others are tried."""
    best, certificate = _attempt(mirror, n, kind, acyclic, deadline, 0)
    deadline.report("checking the certificate")
    bound = Bound.certified(certificate)
    size_with_no_window = n - 1 if acyclic else 0
    for seed in range(1, ATTEMPTS):
        if deadline.expired or bound.value in (len(best or ()), size_with_no_window):
            break
        found, _ = _attempt(mirror, n, kind, acyclic, deadline, seed)
        best = found if len(found or ()) > len(best or ()) else best
    return best, bound


def _attempt(
    mirror: Mirror, n: int, kind: Kind, acyclic: bool, deadline: Deadline, seed: int
) -> tuple[Ring | Word | None, Certificate]:
    """Run the blossom method once, and return the longest walk with the certificate."""
    matching = Matching(mirror, n, seed=seed)
    optimise(matching, acyclic, deadline)
    certificate = certificate_of(matching, n, kind, acyclic)
    kept, mate, start = cast(Balanced, balanced(matching, acyclic))
    del matching  # its labels are most of the memory
    deadline.report("walking the edges")
    if not acyclic:
        return longest_circuit(kept, mate, q=mirror.q), certificate
    return longest_trail(kept, mate, start, q=mirror.q, n=n), certificate


def _by_program(
    mirrors: tuple[Mirror, ...], n: int, acyclic: bool, deadline: Deadline
) -> tuple[Ring | Word | None, Bound, str]:
    """The integer program starts from the closed solution, where that is short of its bound."""
    q, overhang = mirrors[0].q, n - 1 if acyclic else 0
    closed, bound = solve_closed(q, n, acyclic, deadline)
    operation = describe_closed(q, acyclic)
    if q**n > PROGRAM_WORDS or bound.value in (len(closed or ()), overhang):
        return closed, bound, operation
    # With nothing in hand there is nothing to return early. That happens only for tiny q^n.
    program = WalkProgram(mirrors, n, acyclic=acyclic)
    best, windows = program.longest(closed, deadline if closed else Deadline())
    if windows + overhang < bound.value:
        bound = Bound(int(windows) + overhang, SOLVER, bound.certificate)
    if best is not closed:
        operation = "solve an integer program, and walk its arcs"
    return best, bound, operation
