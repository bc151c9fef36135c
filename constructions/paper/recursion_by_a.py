"""The recursion by the homomorphism A (section 6.4): lift, insert a pair a, -a, and repeat."""

from math import gcd

from orientable.algebra.homomorphisms.morphisms import A
from orientable.algebra.run_lengths import insert, longest_run
from orientable.algebra.sequences import Ring, as_ring
from orientable.algebra.weights import alternating_weight
from orientable.common.errors import HypothesisError
from orientable.common.limits import require_storable

from ..construction import Construction, Step, require_valid
from .insertions import in_long_palindrome, longest_runs_or_gaps
from .lempel_recursion import checked_orders


def a_recursion(starter: Ring, *, starter_order: int, n: int) -> Construction:
    """Raise the order of an orientable sequence to n by repeated lifting under A, for odd q.

    The *starter* is the sequence from which the recursion begins. Let k be its order. The
    hypotheses are that q is odd, that the starter is orientable at order k, that its period is
    even, and that its alternating weight (Definition 6.1) is a unit mod q. Also, one of its longest
    runs of zeros must not be the centre of a palindrome of k - 2 or more symbols, and so has at
    most k - 3 zeros. If there is no zero, each gap between two symbols counts as a run.

    The starter is rotated so that this run starts at position 0. Each step then replaces the
    sequence s, of period m, by its *lift* t under the homomorphism A (Definition 6.6), which has
    t(0) = 0 and t(i) + t(i + 1) = s(i) mod q. With a = -1/2 mod q, the pair a, -a is inserted at
    the multiple of m where t has the symbol a. The result is orientable at the next order, and has
    period qm + 2 and alternating weight 1.

    Parameters
    ----------
    starter : Ring
        A periodic sequence that meets the hypotheses. `find_starter` searches for one when it is
        given `method="lempel-a"`.
    starter_order : int
        The order k of the starter.
    n : int
        The order of the result, which is at least `starter_order`.

    Returns
    -------
    Construction
        The verified orientable sequence of order n, with one step for each lift.

    Raises
    ------
    HypothesisError
        If q is even, or if the starter fails another hypothesis.
    LimitError
        If q^(n-k) times the starter's period is more than 2^27.

    Notes
    -----
    The recursion combines Theorem 6.13(iv) with Lemma 6.26, which is false as printed; see
    `insert_pair` and docs/mathematics/errata.md. The statement `A-recursion`, which is proved for
    every odd q and every order, says that the step always works and can be repeated for ever.

    Examples
    --------
    >>> starter = Ring("0112", q=3)
    >>> a_recursion(starter, starter_order=4, n=5).sequence
    Ring('00102101121222', q=3)
    >>> [a_recursion(starter, starter_order=4, n=n).period for n in (5, 6, 7)]
    [14, 44, 134]
    """
    first, n = checked_orders(starter_order, n)
    require_valid(as_ring(starter, "the starter"), "the starter", n=first, kind="orientable")
    ring = starter = rotated_for_a_recursion(as_ring(starter), first)
    q, a = ring.q, (ring.q - 1) // 2
    require_storable(len(ring) * q ** (n - first), "the sequence")
    steps = []
    for k in range(first + 1, n + 1):
        m, (lift,) = len(ring), A.lifts(ring)
        position = m * list(lift[::m]).index(a)
        ring = insert(lift, position, [a, q - a])
        operation = f"lift by A, insert {a}, {q - a} at position {position}"
        theorem = "Theorem 6.13(iv) and Lemma 6.26, corrected"
        steps.append(Step(operation, theorem, k, "orientable", len(ring), morphism=A))
    return Construction(sequence=ring, n=n, kind="orientable", steps=tuple(steps), starter=starter)


def rotated_for_a_recursion(ring: Ring, n: int) -> Ring:
    """Rotate an orientable sequence to start the A recursion, or raise if it cannot do so."""
    require_odd(ring.q)
    if len(ring) % 2:
        raise HypothesisError(f"the starter's period must be even, but it is {len(ring)}")
    w = alternating_weight(ring)
    if gcd(w, ring.q) > 1:
        raise HypothesisError(
            f"the starter's alternating weight must be a unit mod {ring.q}, but it is {w}"
        )
    if longest_run(ring, 0) <= n - 3:
        for run in longest_runs_or_gaps(ring, 0):
            if not in_long_palindrome(ring, run, n):
                return ring.shift(run.start)
    raise HypothesisError(
        "one of the starter's longest zero runs must not be the centre of a palindrome "
        f"of {n - 2} or more symbols, but each is"
    )


def require_odd(q: int) -> None:
    if q % 2 == 0:
        raise HypothesisError(
            f"the A recursion needs odd q, not {q}: for even q, no pair a, -a can make "
            "the alternating weight of a lift a unit"
        )
