"""Finding a sequence from which a recursion can start, a question that the paper leaves open.

The solver finds a longest sequence without long zero runs. If its weight is wrong, the shortest
subcircuit whose removal puts that right is cut out.
"""

import functools
from collections.abc import Iterator
from contextlib import suppress

import numpy as np

from orientable.algebra.graphs.euler_circuits import (
    longest_circuit,
    subcircuits,
    without_subcircuit,
)
from orientable.algebra.mirrors import describe_kind, mirrors_of
from orientable.algebra.sequences import Ring
from orientable.algebra.symbol_arrays import Array
from orientable.common.errors import HypothesisError, InputError, NotFoundError
from orientable.common.limits import alphabet_size, integer, order

from ..deadline import Deadline
from ..paper.lempel_recursion import rotated_for_d_recursion, starter_kind
from ..paper.recursion_by_a import require_odd, rotated_for_a_recursion
from ..searches.cycle_packing import packed_ring
from ..solver.de_bruijn_matching import Matching, optimise
from ..solver.special_sequences import closed_ring_within

MAX_STARTER_WORDS = 2**22
SUBCIRCUITS = 400  # the shortest of a sequence, which are tried in turn


def find_starter(*, q: int, n: int, kind: str = "orientable", method: str = "lempel") -> Ring:
    """Search for a long sequence of order n from which a recursion can start.

    A *starter* is a sequence that meets the hypotheses of `d_recursion` or of `a_recursion`. The
    search looks for a long sequence whose runs of zeros are short. If the weight of that sequence
    is wrong, it cuts out a short closed stretch to put the weight right. The search is
    deterministic, and its result need not be the longest starter.

    A starter of a higher order leads to a longer result. `generate(method="lempel")` chooses the
    order and the kind of the starter for you.

    Parameters
    ----------
    q : int
        The size of the alphabet Z_q.
    n : int
        The order of the starter, to be passed to the recursion as `starter_order`.
    kind : {"orientable", "negative", "special", "window"}, default "orientable"
        The kind of the starter itself. Each step of `d_recursion` swaps orientable and negative
        orientable, so the result of that recursion may be of the other kind.
    method : {"lempel", "lempel-a"}, default "lempel"
        Use "lempel" for `d_recursion`. Use "lempel-a" for `a_recursion`, which needs an odd q and
        the kind "orientable".

    Returns
    -------
    Ring
        The starter, already rotated so that the run of zeros that the recursion uses comes first.

    Raises
    ------
    NotFoundError
        If the search finds no starter, which does not prove that there is none.
    HypothesisError
        If the method is "lempel-a" and q is even.
    LimitError
        If q^n is more than 2^22.

    Examples
    --------
    >>> starter = find_starter(q=3, n=3)
    >>> starter
    Ring('0112', q=3)
    >>> d_recursion(starter, starter_order=3, n=5).period
    40
    """
    q, n = alphabet_size(q), order(n)
    integer(q**n, "q^n", limit=MAX_STARTER_WORDS)
    starter_kind(kind, 0)
    if method not in ("lempel", "lempel-a"):
        raise InputError(f"method must be lempel or lempel-a, not {method!r}")
    if method == "lempel-a":
        require_odd(q)
        if kind != "orientable":
            raise InputError(f"the A recursion is for orientable sequences, not {kind!r} ones")
    return _search(q, n, kind, method)


@functools.lru_cache(maxsize=32)
def _search(q: int, n: int, kind: str, method: str) -> Ring:
    """The longest starter that comes of trying several seeds and caps on the runs of zeros."""
    # A zero run of n - 2 is always safe for D, and n - 4 is next. In binary sequences and
    # special ternary ones, any two symbols round the former would make a window that is its own
    # mirror.
    cramped = q == 2 or (q, kind) == (3, "special")
    caps = [n - 3] if method == "lempel-a" else [n - 4, n - 3] if cramped else [n - 2]
    attempts = 24 if q**n <= 256 else 1
    found: list[Ring] = []
    for seed in range(24):
        for cap in (cap for cap in caps if cap >= 0):
            if found and attempts == 1:
                break
            ring = _long_ring(q, n, kind, short_zero_runs(q, n, cap), seed)
            for candidate in _shortenings(ring, n) if ring else ():
                with suppress(HypothesisError):
                    by_a = method == "lempel-a"
                    found.append(
                        rotated_for_a_recursion(candidate, n)
                        if by_a
                        else rotated_for_d_recursion(candidate, n, kind)
                    )
                    break
    if not found:
        raise NotFoundError(f"no {describe_kind(kind)} starter was found for q = {q} at order {n}")
    return max(found, key=len)


def _long_ring(q: int, n: int, kind: str, allowed: Array, seed: int) -> Ring | None:
    """One attempt at a long sequence that uses only the `allowed` windows."""
    mirrors = mirrors_of(kind, q=q)
    # The very longest small sequences may all have the wrong weight, so later tries aim lower.
    if not mirrors or seed >= 8:
        return packed_ring(q=q, n=n, kind=kind, allowed=allowed, seed=seed)
    if len(mirrors) == 2:
        return closed_ring_within(allowed, q, n, seed)
    matching = Matching(mirrors[0], n, allowed=allowed, seed=seed)
    optimise(matching, False, Deadline())
    return longest_circuit(matching.kept, matching.graph.mate, q=q, seed=seed)


def short_zero_runs(q: int, n: int, cap: int) -> Array:
    """For each word of n symbols, whether it is free of zero runs longer than `cap`."""
    allowed = np.ones(q**n, dtype=bool)
    for before in range(n - cap):
        allowed.reshape(q**before, q ** (cap + 1), -1)[:, 0] = False
    return allowed


def _shortenings(ring: Ring, n: int) -> Iterator[Ring]:
    """The sequence, and then the sequence less each of its shortest subcircuits in turn."""
    yield ring
    starts, lengths = subcircuits(ring, n, shortest=SUBCIRCUITS)
    for k in np.argsort(lengths, kind="stable")[:SUBCIRCUITS]:
        yield without_subcircuit(ring, int(starts[k]), int(lengths[k]))
