"""Inserting symbols to change the weight of a valid sequence (Lemmas 6.19 and 6.26, corrected)."""

from collections.abc import Iterator

from orientable.algebra.galois_fields import residue
from orientable.algebra.mirrors import Kind, mirrors_of
from orientable.algebra.run_lengths import (
    Run,
    insert,
    is_centred,
    longest_run,
    maximal_runs,
    signed_runs,
)
from orientable.algebra.sequences import Ring, as_ring
from orientable.algebra.weights import weight_mod_q
from orientable.common.errors import HypothesisError

from ..construction import Construction, require_valid


def insert_symbol(ring: Ring, symbol: int, *, n: int, kind: Kind = "orientable") -> Construction:
    """Lengthen a longest run of a symbol a by one, so that the sequence stays valid at order n.

    This is the map E_a of Definition 6.17, under the hypotheses of Lemma 6.19 as corrected. The
    period grows by 1, and the weight, which is the sum of one period mod q, grows by a. Runs may go
    round the end of the period. If a does not occur, each gap between two symbols counts as a run
    of length 0.

    Let t be the length of a longest run of a. The symbol goes into the first such run that is
    *safe*, which means that the following holds for each mirror of the kind. If the mirror fixes a,
    as reversal does, then t <= n - 2, and the run is not the centre of a word of n - 1 symbols that
    is its own mirror. If the mirror sends a to another symbol b, then t <= n - 1, and b has no run
    longer than t. For the kind "window", which has no mirror, t <= n - 1 is enough.

    Parameters
    ----------
    ring : Ring
        A periodic sequence that is valid at order n.
    symbol : int
        The symbol a, which is taken mod q.
    n : int
        The order, which is the number of symbols in a window (the paper's n-tuple).
    kind : str or Mirror, default "orientable"
        Which words count as the mirror of a window, as in `orientable.verify`.

    Returns
    -------
    Construction
        Its `sequence` has the same order and kind as `ring`, and one more symbol.

    Raises
    ------
    HypothesisError
        If `ring` is not valid, or if no longest run of a is safe.

    See Also
    --------
    make_weight_one : The same insertion, with a chosen to make the weight 1.
    orientable.algebra.extend_run : The map E_a with no check of the hypotheses.

    Notes
    -----
    Lemma 6.19 asks only that t <= n - 2, and that is not enough: at order 4 the orientable sequence
    [00102] over Z_3 would become [001102], whose window 0110 is its own reverse. See
    docs/mathematics/errata.md.

    Examples
    --------
    >>> insert_symbol(Ring("012", q=3), 1, n=3).sequence
    Ring('0112', q=3)
    >>> insert_symbol(Ring("00102", q=3), 1, n=4)
    Traceback (most recent call last):
    orientable.HypothesisError: a longest run of 1 must be safe, but each is the centre of ...
    """
    ring = as_ring(ring)
    a = residue(symbol, "symbol", q=ring.q)
    require_valid(ring, "the sequence", n=n, kind=kind)
    run = safe_run(ring, a, n=n, kind=kind)
    return Construction.in_one_step(
        insert(ring, run.start, [a]),
        f"insert {a} at position {run.start}",
        "Lemma 6.19, corrected",
        n=n,
        kind=kind,
        starter=ring,
    )


def make_weight_one(ring: Ring, *, n: int, kind: Kind = "orientable") -> Construction:
    """Insert at most one symbol into a valid sequence, so that its weight becomes 1 mod q.

    This is the map E of Definition 6.18. The weight w is the sum of one period mod q. If w = 1, the
    sequence is returned as it is. Otherwise a longest run of a = 1 - w is lengthened by
    `insert_symbol`. That run must be safe in the sense defined there, which is a hypothesis that
    Lemma 6.19 lacks (see docs/mathematics/errata.md).

    The other arguments, the result and the errors are those of `insert_symbol`.

    Examples
    --------
    The weight of [013] over Z_5 is 4. The symbol 1 - 4 = 2 mod 5 does not occur, so it goes in the
    first gap that is safe.

    >>> make_weight_one(Ring("013", q=5), n=2).sequence
    Ring('2013', q=5)
    """
    ring = as_ring(ring)
    if weight_mod_q(ring) != 1:
        return insert_symbol(ring, 1 - weight_mod_q(ring), n=n, kind=kind)
    require_valid(ring, "the sequence", n=n, kind=kind)
    return Construction.in_one_step(
        ring,
        "keep the sequence, whose weight is 1",
        "Definition 6.18",
        n=n,
        kind=kind,
        starter=ring,
    )


def insert_pair(ring: Ring, symbol: int, *, n: int) -> Construction:
    """Insert the two symbols a, -a into an orientable sequence, so that it stays orientable.

    This is the map E_a of Definition 6.25, under the hypotheses of Lemma 6.26 as corrected. The
    pair goes at the start of a string a, -a, a, ... of some length t <= n - 2, and no such string
    that starts with a or with -a may be longer. In addition, either t is even and a != -a, or the
    string is not the centre of a palindrome of n - 2 or more symbols. The first string that
    qualifies is used. If neither a nor -a occurs, each gap between two symbols counts as a string
    of length 0.

    The weight mod q does not change. If the period is m and the pair is inserted at position r,
    counted from 0, then the alternating weight (Definition 6.1) grows by 2a (-1)^(m-1-r).

    Parameters
    ----------
    ring : Ring
        A periodic sequence that is orientable at order n.
    symbol : int
        The symbol a, which is taken mod q and must not be 0.
    n : int
        The order, which is the number of symbols in a window (the paper's n-tuple).

    Returns
    -------
    Construction
        Its `sequence` is orientable at order n, and has period m + 2.

    Raises
    ------
    HypothesisError
        If a = 0, if `ring` is not orientable, or if no string qualifies.

    See Also
    --------
    orientable.algebra.extend_signed_run : The map E_a with no check of the hypotheses.

    Notes
    -----
    Under the hypotheses of Lemma 6.26 as printed, the result need not be orientable, and its
    alternating weight need not be 1 or -1. See docs/mathematics/errata.md. The statement
    `6.26-corrected`, which is proved for every q and n, says that a pair in such a longest string
    keeps the sequence orientable if and only if the additional condition holds.

    Examples
    --------
    >>> insert_pair(Ring("013", q=5), 1, n=4).sequence
    Ring('01413', q=5)
    """
    ring = as_ring(ring)
    a = residue(symbol, "symbol", q=ring.q)
    if a == 0:
        raise HypothesisError("the symbol of a pair a, -a must not be 0")
    require_valid(ring, "the sequence", n=n, kind="orientable")
    strings = signed_runs(ring, a) + signed_runs(ring, -a)
    longest = max((float("inf") if run.endless else run.length for run in strings), default=0)
    candidates = [run for run in strings if run.symbol == a and run.length == longest]
    if longest > n - 2:
        raise HypothesisError(
            f"no string a, -a, ... or -a, a, ... may be longer than n - 2 = {n - 2}, "
            f"but for a = {a} one has length {longest}"
        )
    if strings and not candidates:
        raise HypothesisError(f"a longest alternating string must start with {a}, and none does")
    for run in candidates or _gaps(ring, a):
        if (run.length % 2 == 0 and 2 * a != ring.q) or not in_long_palindrome(ring, run, n):
            return Construction.in_one_step(
                insert(ring, run.start, [a, ring.q - a]),
                f"insert {a}, {ring.q - a} at position {run.start}",
                "Lemma 6.26, corrected",
                n=n,
                kind="orientable",
                starter=ring,
            )
    raise HypothesisError(
        f"every longest alternating string of {a} is the centre of a palindrome "
        f"of n - 2 = {n - 2} or more symbols"
    )


def safe_run(ring: Ring, a: int, *, n: int, kind: Kind) -> Run:
    """The first maximal run of a that can grow by one, as `insert_symbol` describes."""
    t, mirrors = longest_run(ring, a), mirrors_of(kind, q=ring.q)
    fixing = [mirror for mirror in mirrors if mirror.involution[a] == a]
    spare = 2 if fixing else 1
    if t > n - spare:
        raise HypothesisError(
            f"no run of {a} may be longer than n - {spare} = {n - spare}, but one has length {t}"
        )
    for b in {mirror.involution[a] for mirror in mirrors} - {a}:
        if longest_run(ring, b) > t:
            raise HypothesisError(
                f"the run of {a} must be inverse maximal, but it has length {t} "
                f"and {b} has a run of length {longest_run(ring, b)}"
            )
    for run in longest_runs_or_gaps(ring, a):
        if not any(is_centred(ring, run, mirror, n - 1) for mirror in fixing):
            return run
    raise HypothesisError(
        f"a longest run of {a} must be safe, but each is the centre of a word of "
        f"n - 1 = {n - 1} symbols that is its own {' or '.join(m.name for m in fixing)}"
    )


def in_long_palindrome(ring: Ring, run: Run, n: int) -> bool:
    """Whether the run is the centre of a palindrome of n - 2 or more symbols."""
    (reverse,) = mirrors_of("orientable", q=ring.q)
    return any(is_centred(ring, run, reverse, length) for length in (n - 2, n - 1))


def longest_runs_or_gaps(ring: Ring, a: int) -> Iterator[Run]:
    """The longest runs of a or, if a does not occur, an empty run at every position."""
    return iter(maximal_runs(ring, a) or _gaps(ring, a))


def _gaps(ring: Ring, a: int) -> Iterator[Run]:
    return (Run(a, start, 0) for start in range(len(ring)))
