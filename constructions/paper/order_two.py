"""Two direct constructions of a longest orientable sequence of order 2."""

import numpy as np

from orientable.algebra.graphs.euler_circuits import walk
from orientable.algebra.mirrors import mirrors_of
from orientable.algebra.sequences import Ring
from orientable.common.errors import HypothesisError, ImpossibleError
from orientable.common.limits import alphabet_size, is_prime, require_storable

from ..construction import Construction


def prime_construction(*, q: int) -> Construction:
    """Construct a longest orientable sequence of order 2 over Z_q, for an odd prime q.

    The sequence lists the q multiples of 1, then those of 2, and so on up to those of (q - 1)/2.
    That is, s(iq + j) = (i + 1) j mod q for 0 <= i < (q - 1)/2 and 0 <= j < q. Its period
    q (q - 1)/2 is the greatest possible (Theorem 5.4).

    This is Construction 5.3 with one index corrected. The paper prints ij in place of (i + 1) j,
    which would start the sequence with q zeros. See docs/mathematics/errata.md.

    `order_two` gives a longest sequence for any q >= 3.

    Examples
    --------
    >>> prime_construction(q=5).sequence
    Ring('0123402413', q=5)
    """
    q = alphabet_size(q)
    require_odd_prime(q)
    require_storable(q * (q - 1) // 2, "the sequence")
    multiples = np.outer(np.arange(1, (q + 1) // 2, dtype=np.int32), np.arange(q, dtype=np.int32))
    return Construction.in_one_step(
        Ring._adopt(multiples.ravel() % q, q),
        "list the multiples of 1 to (q - 1)/2",
        "Construction 5.3 and Theorem 5.4, corrected",
        n=2,
        kind="orientable",
    )


def require_odd_prime(q: int) -> None:
    if q == 2 or not is_prime(q):
        raise HypothesisError(f"the prime construction needs an odd prime q, not {q}")


def order_two(*, q: int) -> Construction:
    """Construct a longest orientable sequence of order 2 over Z_q, for any q >= 3.

    Such a sequence is a closed walk that repeats no edge of the complete graph on q vertices. For
    odd q this function takes an Euler circuit of that graph. For even q it first removes the
    perfect matching of each a with a + q/2. The period is q floor((q - 1)/2), which meets the bound
    of Theorem 4.11.

    It raises `ImpossibleError` if q = 2, and `LimitError` if q^2 is more than 2^27.

    Examples
    --------
    >>> order_two(q=4).sequence
    Ring('0123', q=4)
    >>> order_two(q=6).period
    12
    """
    q = alphabet_size(q)
    if q == 2:
        raise ImpossibleError("no periodic binary sequence is orientable at order 2 (Theorem 4.11)")
    require_storable(q * q, "the table of windows")
    used = ~np.eye(q, dtype=bool)
    if q % 2 == 0:
        used[np.arange(q), (np.arange(q) + q // 2) % q] = False
    trail = walk(used.ravel(), mirrors_of("orientable", q=q)[0].codes(n=2), q, 0, 0)
    return Construction.in_one_step(
        Ring._adopt(trail // q, q),
        "walk the complete graph" + ("" if q % 2 else " less a perfect matching"),
        "Euler's theorem",
        n=2,
        kind="orientable",
    )
