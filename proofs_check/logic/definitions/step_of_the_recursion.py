"""The corrected step of the recursion by D_beta, written as a formula.

It is the step that `constructions.Recursion` takes.
"""

from typing import Any

from orientable.algebra.homomorphisms.morphisms import D_beta

from ..defined_notions import defined
from ..quantifiers import iterate
from ..symbolic_kinds import Kind, for_each_mirror
from ..symbolic_sequences import Periodic
from ..symbolic_values import Integer, Proposition, Residue, all_of, if_else
from .divisibility import inverse, is_unit
from .lift_and_cycles import lift
from .period_and_weight import period, weight
from .run_and_insert import has_run, insert, is_centred, run_at
from .valid_and_disjoint import valid


def is_safe(s: Periodic, z: Any, n: Any, kind: Kind) -> Proposition:
    """The first z symbols are the centre of no word of n - 1 symbols that is its own mirror."""
    return for_each_mirror(kind, lambda mirror: ~is_centred(s, 0, z, n - 1, mirror))


@defined("{s} is good for {kind} at order {n}, with a safe first run of {z} zeros", inline=True)
def is_good_and_safe(s: Periodic, n: Integer, kind: Kind, z: Integer) -> Proposition:
    """Say that s meets the conditions on runs that the corrected recursion by D_beta needs.

    The formula says that s is `valid` of this kind at order n, and starts with a longest run of 0,
    which has z symbols. The sequence is good (Definition 6.20) if z <= n - 2, and for the kind
    "window" z = n - 1 is allowed too. The run is safe if it is not the centre of a word of n - 1
    symbols that is its own mirror. The mirror is the reverse for the kind "orientable", the negated
    reverse for "negative", and either for "special". The formula says nothing of the weight.

    Parameters
    ----------
    s : Periodic
    n : Integer
    kind : Kind
    z : Integer
        The length of the run.

    Returns
    -------
    Proposition

    Examples
    --------
    >>> from orientable.proofs_check import theorem
    >>> from orientable.proofs_check.logic import is_good_and_safe, ring
    >>> claim = is_good_and_safe(ring([0, 1, 1, 2]), 3, "orientable", 1)
    >>> theorem()(lambda: claim).holds_for(q=3)
    True
    """
    return all_of(
        valid(s, n=n, kind=kind),
        run_at(s, 0, 0, z) & ~has_run(s, 0, z + 1),
        z <= if_else(kind == "window", n - 1, n - 2),
        is_safe(s, z, n, kind),
    )


def turns_to_reach(beta: Any, s: Periodic, gap: Any) -> Integer:
    """How many turns of s, whose weight is a unit, add `gap` to a lift by D_beta."""
    return Integer.of(Residue.of(gap * beta * inverse(weight(s))))


def _can_step(s: Periodic, beta: Residue) -> Proposition:
    """A step gives a sequence of unit weight, so this is all that any number of steps needs."""
    return is_unit(beta) & is_unit(weight(s))


@defined("step_{beta}({s})", r"\operatorname{{step}}_{{{beta}}}({s})", sealed=True, needs=_can_step)
def recursion_step(s: Periodic, beta: Residue) -> Any:
    """Return the result of one step of the recursion of Theorem 6.21, in its corrected form.

    Let t be the sequence with D_beta(t) = s and t[0] = 0, and let a = 1 - weight(t). If a = 0, the
    result is t. Otherwise a is inserted into t at the multiple of the period of s where t has a.

    Parameters
    ----------
    s : Periodic
        The hypotheses must make its weight a unit.
    beta : Unit

    Returns
    -------
    Periodic

    Examples
    --------
    >>> from orientable.proofs_check import theorem
    >>> from orientable.proofs_check.logic import recursion_step, ring
    >>> claim = recursion_step(ring([1]), 1) == ring([0, 1, 1, 2])
    >>> theorem()(lambda: claim).holds_for(q=3)
    True
    """
    t = lift(D_beta(beta), s, 0)
    a = 1 - weight(t)
    return if_else(a == 0, t, insert(t, turns_to_reach(beta, s, a) * period(s), a))


@defined(
    "step_{beta}^{j}({s})",
    r"\operatorname{{step}}_{{{beta}}}^{{{j}}}({s})",
    sealed=True,
    needs=lambda s, beta, j: _can_step(s, beta) & (j >= 0),
)
def recursion_steps(s: Periodic, beta: Residue, j: Integer) -> Any:
    """Return the result of applying `recursion_step` to s, j times in all (Corollary 6.22).

    Parameters
    ----------
    s : Periodic
        The hypotheses must make its weight a unit.
    beta : Unit
    j : Integer
        It must not be negative.

    Returns
    -------
    Periodic

    Examples
    --------
    >>> from orientable.proofs_check import theorem
    >>> from orientable.proofs_check.logic import period, recursion_steps, ring
    >>> claim = period(recursion_steps(ring([1]), 1, 2)) == 13
    >>> theorem()(lambda: claim).holds_for(q=3)
    True
    """
    return iterate(lambda t: recursion_step(t, beta), s, j)
