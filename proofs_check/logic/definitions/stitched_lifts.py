"""The stitching of section 6.3, which joins the lifts of a sequence into one, as a formula.

It is what `constructions.stitch` computes.
"""

from typing import Any

from orientable.algebra.homomorphisms.morphisms import D

from ..defined_notions import defined
from ..quantifiers import iterate
from ..symbolic_sequences import Periodic
from .divisibility import gcd, q
from .lift_and_cycles import lift
from .period_and_weight import weight
from .run_and_insert import joined


def with_next_lift(s: Periodic, v: Periodic) -> Periodic:
    """A turn of the lift of s that starts with v[1], and then a turn of v from position 1."""
    return joined(lift(D, s, v[1]), 0, v, 1)


def after_joins(s: Periodic, j: Any) -> Any:
    """The lift of s that starts with 0, after j more lifts have been joined to it."""
    return iterate(lambda v: with_next_lift(s, v), lift(D, s, 0), j)


@defined("stitched({s})", sealed=True)
def stitched(s: Periodic) -> Any:
    """Return the sequence that stitches the lifts of s under D into one cycle (section 6.3).

    A lift of s is a periodic sequence t with D(t) = s. If s has weight w, its lifts form
    g = gcd(w, q) cycles. Let v be the lift that starts with 0. Then, g - 1 times, replace v by one
    least period of the lift that starts with v[1], followed by one least period of v read from
    position 1. The result is the last v.

    Parameters
    ----------
    s : Periodic
        It should start with a window of equal symbols c, where gcd(c, w, q) = 1. Otherwise the
        result is still defined, but it need not have the windows of the lifts.

    Returns
    -------
    Periodic

    See Also
    --------
    lift, joined

    Examples
    --------
    The lifts of [1 1 2] over Z_4 are [0 1 2], [1 2 3], [2 3 0] and [3 0 1].

    >>> from orientable.proofs_check import theorem
    >>> from orientable.proofs_check.logic import ring, stitched
    >>> claim = stitched(ring([1, 1, 2])) == ring([3, 0, 1, 3, 0, 2, 3, 1, 2, 0, 1, 2])
    >>> theorem()(lambda: claim).holds_for(q=4)
    True
    """
    return after_joins(s, gcd(weight(s), q) - 1)
