"""Stitching the lifts of a sequence into one, and pruning the result (section 6.3, corrected)."""

from math import gcd

import numpy as np

from orientable.algebra.homomorphisms.morphisms import D
from orientable.algebra.run_lengths import maximal_runs
from orientable.algebra.sequences import Ring, as_ring
from orientable.algebra.weights import weight_mod_q
from orientable.common.errors import HypothesisError
from orientable.common.limits import order
from orientable.common.messages import counted

from ..construction import Construction, require_valid


def stitch(ring: Ring, *, n: int) -> Construction:
    """Join the lifts of a negative orientable sequence into one orientable sequence.

    This is the stitching of section 6.3, as corrected. The *lifts* of s are its inverse images
    under Lempel's homomorphism D, the sequences t with t(i + 1) - t(i) = s(i) mod q. If s has
    period m and weight w (the sum of one period), they form gcd(w, q) cycles.

    The sequence s must be negative orientable at order n, and hold a window of n equal symbols c
    with gcd(c, w, q) = 1. The least such c is used. That window lifts to the arithmetic
    progressions x, x + c, ..., x + nc. Each progression overlaps the next in n symbols, so the
    cycles can be joined along them.

    Parameters
    ----------
    ring : Ring
        The periodic sequence s.
    n : int
        The order of s. The result has order n + 1.

    Returns
    -------
    Construction
        Its `sequence` is orientable at order n + 1, has period qm, and has exactly the windows of
        the lifts.

    Raises
    ------
    HypothesisError
        If s is not negative orientable at order n, or has no such constant window.

    See Also
    --------
    prune : The same windows without the progressions, as a special sequence.

    Notes
    -----
    The paper asks for a special sequence with a constant window. There is none, since a constant
    window is its own reverse, but a negative orientable sequence is enough. See
    docs/mathematics/errata.md. The corrected statement is proved for every q and n, as
    ``statement("stitch")`` in `orientable.proofs_check`. The result here is the sequence of that
    theorem, read from gcd(w, q) - 1 positions earlier. Every result is also verified.

    Examples
    --------
    This is the example of section 6.3, where five lifts of period 6 are joined.

    >>> stitched = stitch(Ring("001112", q=5), n=3)
    >>> stitched.sequence, stitched.n
    (Ring('012340124440133340222341112300', q=5), 4)
    """
    ring = as_ring(ring)
    require_valid(ring, "the sequence", n=order(n), kind="negative")
    q, m = ring.q, len(ring)
    g = gcd(weight_mod_q(ring), q)
    c, start = _constant_window(ring, n, g, f"gcd(c, w, q) = 1, where gcd(w, q) = {g}")
    lift = D.lifts(ring.shift(start))[0]
    # Lift j + 1 starts as lift j does from its second symbol, so it goes in there.
    lifts = [lift.translate(j * c).array for j in range(g)]
    pieces = [x[:1] for x in lifts] + [x[1:] for x in reversed(lifts)]
    return Construction.in_one_step(
        Ring._adopt(np.concatenate(pieces), q),
        f"lift by D into {counted(g, 'cycle')} of period {q * m // g}, "
        f"and stitch along the progression of step {c}",
        "Theorem 6.10 and section 6.3, corrected",
        n=n + 1,
        kind="orientable",
        starter=ring,
        morphism=D,
    )


def prune(ring: Ring, *, n: int) -> Construction:
    """Construct a special sequence from the windows of the lifts, less the q progressions.

    This is the pruning of section 6.3, as corrected. A special sequence is both orientable and
    negative orientable (Definition 6.7). The *lifts* of s are its inverse images under Lempel's
    homomorphism D, the sequences t with t(i + 1) - t(i) = s(i) mod q.

    The sequence s must repeat no window of n symbols, have weight 0 (the sum of one period mod q),
    and hold a window of n equal symbols c, where c is a unit. The least such c is used. With one c
    taken out of that run, s must be special at order n. That shorter sequence has a single lift,
    which is the result. Its windows are those of the lifts of s, without the q arithmetic
    progressions x, x + c, ..., x + nc.

    Parameters
    ----------
    ring : Ring
        The periodic sequence s, of period m.
    n : int
        The order of s. The result has order n + 1.

    Returns
    -------
    Construction
        Its `sequence` is special at order n + 1, and has period q (m - 1).

    Raises
    ------
    HypothesisError
        If s fails one of the hypotheses.

    See Also
    --------
    stitch : An orientable sequence that keeps the progressions.

    Notes
    -----
    The pruned sequence in the paper keeps a constant window, and is not negative orientable. The
    result here has no constant window, so it cannot be stitched in its turn. See
    docs/mathematics/errata.md. The corrected statement is proved for every q and n, as
    ``statement("prune-corrected")`` in `orientable.proofs_check`, where s names the shorter
    sequence. Every result is also verified.

    Examples
    --------
    >>> prune(Ring("001112", q=5), n=3).sequence.canonical()
    Ring('0001244401333402223411123', q=5)
    """
    ring = as_ring(ring)
    require_valid(ring, "the sequence", n=order(n), kind="window")
    if weight_mod_q(ring):
        raise HypothesisError(f"the sequence's weight must be 0, but it is {weight_mod_q(ring)}")
    c, start = _constant_window(ring, n, ring.q, "c a unit")
    shorter = Ring(ring.shift(start)[1:], q=ring.q)
    require_valid(shorter, f"the sequence less one {c} of its run, {shorter},", n=n, kind="special")
    return Construction.in_one_step(
        D.lifts(shorter)[0],
        f"take one {c} from the constant window, and lift by D",
        "Theorem 6.11 and section 6.3, corrected",
        n=n + 1,
        kind="special",
        starter=ring,
        morphism=D,
    )


def _constant_window(ring: Ring, n: int, modulus: int, condition: str) -> tuple[int, int]:
    """The least nonzero symbol coprime to `modulus` that fills a window, and the run's start."""
    for c in range(1, ring.q):
        for run in maximal_runs(ring, c) if gcd(c, modulus) == 1 else ():
            if run.length >= n or run.endless:
                return c, run.start
    raise HypothesisError(
        f"the sequence must hold a window of {n} equal symbols c with {condition}"
    )
