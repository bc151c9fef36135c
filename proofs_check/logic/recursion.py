"""The corrected step of the D recursion, as `constructions.Recursion` takes it."""

from typing import Any

from ...algebra.morphisms import D_beta
from .definitions import insert, inverse, is_centred, period, weight
from .kinds import Kind, for_each_mirror
from .lifts import lift
from .notions import defined
from .quantifiers import iterate
from .sequences import Periodic
from .values import Integer, Proposition, Residue, if_else


def is_safe(s: Periodic, z: Any, n: Any, kind: Kind) -> Proposition:
    """The first z symbols are the centre of no word of n - 1 symbols that is its own mirror."""
    return for_each_mirror(kind, lambda mirror: ~is_centred(s, 0, z, n - 1, mirror))


def turns_to_reach(beta: Any, s: Periodic, gap: Any) -> Integer:
    """How many turns of s, whose weight is a unit, add `gap` to a lift by D_beta."""
    return Integer.of(gap * beta * inverse(weight(s)))


@defined("step_{beta}({s})", r"\text{{step}}_{{{beta}}}({s})", sealed=True)
def step(s: Periodic, beta: Residue) -> Any:
    """Lift from 0, and insert a = 1 - w at the multiple of m that holds a, unless a = 0."""
    t = lift(D_beta(beta), s, 0)
    a = 1 - weight(t)
    return if_else(a == 0, t, insert(t, turns_to_reach(beta, s, a) * period(s), a))


@defined("step_{beta}^{j}({s})", r"\text{{step}}_{{{beta}}}^{{{j}}}({s})", sealed=True)
def steps(s: Periodic, beta: Residue, j: Integer) -> Any:
    return iterate(lambda t: step(t, beta), s, j)
