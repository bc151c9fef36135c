"""Long special sequences, from windows that are closed under negation, and bounds on them.

A sequence that holds -w with each window w has, up to sign, only one mirror to avoid, so the
blossom method finds a longest. For odd q no special sequence has a greater period. For even q, a
core takes care of the *binary* windows, which are their own negatives.

The bounds come from the dual of a matching on words up to sign, and any dual gives a true bound.
For odd q, that of the closed problem is exact. For even q a binary edge holds one window and any
other two, which is no matching, so the duals of near problems serve.

docs/mathematics/special.md has the proofs.
"""

from collections import defaultdict
from collections.abc import Iterator
from typing import cast

import numpy as np

from orientable.algebra.graphs.euler_circuits import (
    longest_circuit,
    longest_trail,
    walk,
    window_codes,
)
from orientable.algebra.mirrors import mirrors_of
from orientable.algebra.sequences import Ring, Word
from orientable.algebra.symbol_arrays import Array
from orientable.certificates.potential_checks import Cut
from orientable.certificates.potentials import Certificate
from orientable.common.errors import HypothesisError
from orientable.common.limits import require_few_words

from ..construction import Bound, Construction
from ..deadline import Deadline
from .binary_core import core_arcs
from .blossom_method import SCALE
from .de_bruijn_matching import (
    ATTEMPTS,
    Balanced,
    Matching,
    balanced,
    binary_words,
    negatives,
    optimise,
)
from .solver_outcome import outcome_of_solving

MAX_SPECIAL_WORDS = 2**24
SPARE_TRAIL_STEPS = 256  # from each first arc


def closed_ring(q: int, n: int, acyclic: bool, deadline: Deadline) -> Construction:
    """A long special sequence, periodic or acyclic, with a certified bound on all of them.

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
        found = _opened(ring, q, n) if acyclic else ring
        if len(found or ()) > len(best or ()):
            best = found
        if len(ring or ()) == np.count_nonzero(used) or deadline.expired:
            break
    return best, bound or bound_for_even_q(q, n, acyclic, deadline)


def closed_ring_within(allowed: Array, q: int, n: int, seed: int) -> Ring | None:
    """One attempt at a sequence with zero runs as short as those of the `allowed` windows."""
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


def _opened(ring: Ring | None, q: int, n: int) -> Word | None:
    """A spare trail, with the whole sequence walked where the two meet."""
    used = np.zeros(q**n, dtype=bool)
    if ring is not None:
        used[window_codes(ring, n)] = True
    trail = spare_trail(used, q, n)
    used[trail] = True
    return longest_trail(used, None, trail[0] // q if trail else None, q=q, n=n)


def spare_trail(used: Array, q: int, n: int) -> list[int]:
    """A long trail that meets the `used` arcs, if there are any, and clashes with none."""
    words = q ** (n - 1)
    reverse, negated = (mirror.codes(n=n) for mirror in mirrors_of("special", q=q))
    arcs = np.flatnonzero(~(used | used[reverse] | used[negated]))
    arcs = arcs[(arcs != reverse[arcs]) & (arcs != negated[arcs])]
    clashes = {int(arc): {int(arc), int(reverse[arc]), int(negated[arc])} for arc in arcs}
    leaving = defaultdict(list)
    for arc in clashes:
        leaving[arc // q].append(arc)
    is_met = np.full(words, not used.any())
    is_met[np.flatnonzero(used) // q] = True

    def trails(first: int) -> Iterator[list[int]]:
        pending = [[first]]
        for _ in range(SPARE_TRAIL_STEPS):
            if not pending:
                return
            trail = pending.pop()
            yield trail
            onward = leaving[trail[-1] % words]
            pending += [[*trail, arc] for arc in onward if clashes[arc].isdisjoint(trail)]

    best: list[int] = []
    for first in clashes:
        for trail in trails(first):
            if len(trail) > len(best) and is_met[[first // q, *np.array(trail) % words]].any():
                best = trail
    return best


def bound_from(matching: Matching, n: int, acyclic: bool, deadline: Deadline) -> Bound:
    """The bound that the checker finds in the dual as it stands."""
    deadline.report("checking the certificate")
    q = matching.graph.q
    is_single = np.zeros(q**n, dtype=bool)
    is_single[binary_words(q, n)] = True
    certificate = Certificate(
        q=q,
        n=n,
        kind="special",
        acyclic=acyclic,
        bound=0,
        scale=SCALE,
        potentials=matching.potentials[matching.graph.fold].astype(np.int64),
        cuts=tuple(cut for cut in matching.cuts() if _is_odd(cut, is_single)),
    )
    return Bound.certified(certificate)


def bound_for_even_q(q: int, n: int, acyclic: bool, deadline: Deadline) -> Bound:
    """The least of the bounds that the duals of the near problems give."""
    bounds = []
    for matching in _near_problems(q, n):
        optimise(matching, False, deadline)
        bounds.append(bound_from(matching, n, acyclic, deadline))
    return min(bounds, key=lambda bound: bound.value)


def _near_problems(q: int, n: int) -> Iterator[Matching]:
    """One in which the binary edges count like any other, and perhaps one without them."""
    (reversal,) = mirrors_of("orientable", q=q)
    matching = Matching(reversal, n, up_to_sign=True)
    if n > 1:
        # Two binary edges can balance one other, so only a constant word is truly odd.
        words = binary_words(q, n - 1)
        matching.set_surplus(words[matching.graph.twin.of(words) == words], 0)
        matching.set_surplus(words[[0, -1]], 1)
    yield matching
    if q % 4 == 0 and n <= 3:  # where the first proves one too many
        allowed = np.ones(q**n, dtype=bool)
        allowed[binary_words(q, n)] = False
        yield Matching(reversal, n, allowed=allowed, up_to_sign=True)


def _is_odd(cut: Cut, is_single: Array) -> bool:
    """Whether no circuit can fill the cut's odd set, when each edge counts for what it holds."""
    singles = int(np.count_nonzero(is_single[cut.odd_edges]))
    return (singles or len(cut.odd_edges)) % 2 == 1
