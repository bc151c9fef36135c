"""Long special sequences, from windows that are closed under negation, and bounds on them."""

from collections import defaultdict
from collections.abc import Iterator
from typing import cast

import numpy as np

from orientable.algebra.mirrors import mirrors_of
from orientable.algebra.sequences import Ring, Word
from orientable.algebra.symbol_arrays import Array
from orientable.certificates.potentials import Certificate, Cut
from orientable.common.errors import HypothesisError
from orientable.common.limits import require_few_words

from ..construction import Bound, Construction
from ..deadline import Deadline
from ..euler_circuits import longest_circuit, longest_trail, walk, window_codes
from .blossom_matching import (
    ATTEMPTS,
    Balanced,
    Matching,
    balanced,
    binary_words,
    negatives,
    optimise,
)
from .blossom_method import SCALE
from .solver_outcome import outcome_of_solving

# Finding long special sequences among those whose windows are closed under negation.
#
# A ring that holds -w with each window w has, up to sign, only one mirror to avoid, so the blossom
# method finds a longest. For odd q no special ring is longer. For even q, a core takes care of the
# windows that are their own negatives. docs/mathematics/special.md has the proofs.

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


# Building the core of a special sequence for even q, the part not closed under negation.
#
# A word over {0, q/2} is called *binary*. It is its own negative, so the binary windows pose the
# orientable problem over two symbols. A *link* t a u leads from one binary palindrome of n - 1
# symbols to another, across one symbol a that is not binary. Each of its windows holds half of t or
# of u, so links clash only if they share both a palindrome and their middle symbol, up to sign.

Text = list[int]


def core_arcs(q: int, n: int, allowed: Array | None, seed: int) -> Array:
    """The arcs of a special ring that holds a long binary walk; none if q is odd.

    What is `allowed` must be decided by the runs of zeros, which a link does not lengthen.
    """
    pieces = _pieces(q, n, allowed, seed) if q % 2 == 0 and n > 1 else []
    windows = [window_codes(Word(piece, q=q), n) for piece in pieces if len(piece) >= n]
    return np.concatenate([np.empty(0, dtype=np.int64), *windows])


def _pieces(q: int, n: int, allowed: Array | None, seed: int) -> list[Text]:
    """Texts whose windows are the core.

    At a binary palindrome, (q - 2) / 2 edges are not binary. The closed part takes an even number
    of them, so the links take an odd number if 4 divides q, and an even number if not.
    """
    ring = _binary_ring(q, n, allowed, seed)
    if allowed is not None:  # a tape would begin with the longest run of zeros
        return _with_links(ring, q, n) if q % 4 == 0 else [ring]
    tape = _binary_tape(q, n, seed)
    first, last = tape[: n - 1], tape[1 - n :]
    if q % 4 == 0:
        return [*_with_links(tape, q, n), [*last, 1, *first]]
    tape_windows, ring_windows = len(tape) - (n - 1), max(len(ring) - (n - 1), 0)
    if tape_windows - n > ring_windows:  # the link across 1 goes without its negative's n windows
        return [tape, [*first, 1, *last], [*last, 2, *first], [*last, q - 2, *first]]
    return [ring]


def _with_links(text: Text, q: int, n: int) -> list[Text]:
    """Reverse every other stretch between palindromes, and go forwards there by two links."""
    words = [text[i : i + n - 1] for i in range(len(text) - n + 1)]
    stops = [i for i, word in enumerate(words) if word == word[::-1] and len(set(word)) > 1]
    pieces, done = [], 0
    for i, j in zip(stops[::2], stops[1::2], strict=False):
        pieces += [text[done : i + n - 1], text[i : j + n - 1][::-1]]
        pieces += [[*words[i], a, *words[j]] for a in (1, q - 1)]
        done = j
    return [*pieces, text[done:]]


def _binary_ring(q: int, n: int, allowed: Array | None, seed: int) -> Text:
    """A longest orientable binary ring, with its first n - 1 symbols again at the end."""
    (reversal,) = mirrors_of("orientable", q=2)
    allowed = None if allowed is None else allowed[binary_words(q, n)]
    matching = Matching(reversal, n, allowed=allowed, seed=seed, salt=seed)
    while matching.defects:
        matching.improve(0)
    ring = longest_circuit(matching.kept, matching.graph.mate, q=2, seed=seed)
    return [] if ring is None else [q // 2 * bit for bit in ring.unrolled(n=n).tolist()]


def _binary_tape(q: int, n: int, seed: int) -> Text:
    """A longest orientable binary tape from 0...0 to 1...1, through every other palindrome.

    The tests find one at each order that the solver reaches with q >= 4.
    """
    (reversal,) = mirrors_of("orientable", q=2)
    palindromes = np.flatnonzero(reversal.codes(n=n - 1) == np.arange(2 ** (n - 1)))
    forced = [2 * word + bit for word in palindromes[1:-1].tolist() for bit in (0, 1)]
    matching = Matching(reversal, n, forced=forced, seed=seed, salt=seed)
    matching.set_surplus(palindromes[[0, -1]], 0)  # each has one edge, which now stays
    while matching.defects:
        matching.improve(0)
    trail = walk(matching.kept, matching.graph.mate, 2, 0, seed)
    return [0] * (n - 1) + [q // 2 * (arc % 2) for arc in trail.tolist()]


# Lengthening an acyclic special sequence by a trail through the arcs that are left unused.

STEPS = 256  # from each first arc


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
        for _ in range(STEPS):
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


# Upper bounds on special sequences, from the dual of a matching on words up to sign.
#
# Any dual gives a true bound. For odd q, that of the closed problem is exact. For even q a binary
# edge holds one window and any other two, which is no matching, so the duals of near problems
# serve.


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
    """Whether no ring can fill the cut's odd set, when each edge counts for what it holds."""
    singles = int(np.count_nonzero(is_single[cut.odd_edges]))
    return (singles or len(cut.odd_edges)) % 2 == 1
