"""Finding long special sequences among those whose windows are closed under negation.

A ring that holds -w with each window w has, up to sign, only one mirror to avoid, so the blossom
method finds a longest. For odd q no special ring is longer. For even q, a core takes care of the
windows that are their own negatives. docs/mathematics/special.md has the proofs.
"""

from typing import cast

import numpy as np

from orientable.algebra.mirrors import mirrors_of
from orientable.algebra.sequences import Ring, Word
from orientable.algebra.symbol_arrays import Array
from orientable.common.errors import HypothesisError
from orientable.common.limits import require_few_words

from ..construction import Bound, Construction
from ..deadline import Deadline
from ..graphs.euler_circuits import longest_circuit, longest_trail, walk, window_codes
from .balanced_edges import ATTEMPTS, Balanced, balanced, optimise
from .blossom_matching import Matching
from .solver_outcome import outcome_of_solving
from .special_bounds import bound_for_even_q, bound_from
from .special_cores import core_arcs
from .special_trails import spare_trail
from .words_up_to_sign import binary_words, negatives

MAX_SPECIAL_WORDS = 2**24


def closed_ring(q: int, n: int, acyclic: bool, deadline: Deadline) -> Construction:
    """A long special ring, or the tape that opens one, with a certified bound on all of them.

    It needs q >= 3, and depends on the clock only if the `deadline` has a limit.

    >>> best = closed_ring(7, 3, False, Deadline())
    >>> best.period, best.optimal
    (134, True)
    """
    require_in_reach(q, n)
    sequence, bound = solve_closed(q, n, acyclic, deadline)
    operation = describe_closed(q, acyclic)
    return outcome_of_solving(sequence, bound, operation, q=q, n=n, kind="special", acyclic=acyclic)


def require_in_reach(q: int, n: int) -> None:
    if q == 2:
        raise HypothesisError(
            "solving up to sign needs q >= 3: over Z_2 special means orientable, "
            "so leave the method out"
        )
    require_few_words(q, n, MAX_SPECIAL_WORDS, " for a special sequence from the solver")


def describe_closed(q: int, acyclic: bool) -> str:
    parts = ["balance the edges up to sign by the blossom method"]
    if q % 2 == 0:
        parts.append(f"add a core over 0 and {q // 2}")
    if acyclic:
        parts.append("add a spare trail")
    return ", ".join([*parts, "and walk them"])


def solve_closed(
    q: int, n: int, acyclic: bool, deadline: Deadline
) -> tuple[Ring | Word | None, Bound]:
    """The bound ignores connectivity, so if the arcs fall into parts, other optima are tried."""
    best: Ring | Word | None = None
    bound = None
    for seed in range(ATTEMPTS):
        core = core_arcs(q, n, None, seed)
        matching = _solved_around(core, q, n, None, seed, deadline)
        if q % 2 == 1 and bound is None:
            bound = bound_from(matching, n, acyclic, deadline)
        deadline.report("walking the edges")
        used = _arcs_of(matching, core, n, seed)
        del matching  # its labels are most of the memory
        ring = longest_circuit(used, None, q=q)
        found = _tape(ring, q, n) if acyclic else ring
        if len(found or ()) > len(best or ()):
            best = found
        if len(ring or ()) == np.count_nonzero(used) or deadline.expired:
            break
    return best, bound or bound_for_even_q(q, n, acyclic, deadline)


def closed_ring_within(allowed: Array, q: int, n: int, seed: int) -> Ring | None:
    """One attempt at a ring whose zero runs are as short as those of the `allowed` windows."""
    core = core_arcs(q, n, allowed, seed)
    matching = _solved_around(core, q, n, allowed, seed, Deadline())
    return longest_circuit(_arcs_of(matching, core, n, seed), None, q=q, seed=seed)


def _solved_around(
    core: Array, q: int, n: int, allowed: Array | None, seed: int, deadline: Deadline
) -> Matching:
    """The closed problem on the edges that are not binary, and that the core leaves alone."""
    (reversal,) = mirrors_of("orientable", q=q)
    is_open = np.ones(q**n, dtype=bool) if allowed is None else allowed.copy()
    is_open[binary_words(q, n)] = False
    if len(core):
        taken = np.concatenate([core, reversal.codes(n=n)[core]])
        is_open[taken] = is_open[negatives(q, n)[taken]] = False
    matching = Matching(reversal, n, allowed=is_open, seed=seed, salt=seed, up_to_sign=True)
    optimise(matching, False, deadline)
    return matching


def _arcs_of(matching: Matching, core: Array, n: int, seed: int) -> Array:
    """Walk each part up to sign, to give its edges a direction, and take both signs of each arc."""
    q = matching.graph.q
    free, mate, _ = cast(Balanced, balanced(matching, False))
    heads = np.tile(matching.graph.fold, q)
    used = np.zeros(q**n, dtype=bool)
    # A part that began at the mirror of a word of the core might never meet the core.
    for start in matching.graph.fold[core // q].tolist():
        if free[start * q : (start + 1) * q].any():
            used[walk(free, mate, q, start, seed, heads)] = True
    while free.any():
        used[walk(free, mate, q, int(free.argmax()) // q, seed, heads)] = True
    used |= used[negatives(q, n)]
    used[core] = True
    return used


def _tape(ring: Ring | None, q: int, n: int) -> Word | None:
    """A spare trail, with the whole ring walked where the two meet."""
    used = np.zeros(q**n, dtype=bool)
    if ring is not None:
        used[window_codes(ring, n)] = True
    trail = spare_trail(used, q, n)
    used[trail] = True
    return longest_trail(used, None, trail[0] // q if trail else None, q=q, n=n)
