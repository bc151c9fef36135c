"""The step of the recursion by A, written as a formula.

It is the step that `constructions.a_recursion` takes.
"""

from typing import Any

from orientable.algebra.homomorphisms.morphisms import A

from ..defined_notions import defined
from ..quantifiers import iterate
from ..symbolic_sequences import Periodic
from ..symbolic_values import Integer, Proposition, Residue, all_of
from .divisibility import inverse, is_unit, q
from .lift_and_cycles import lift
from .period_and_weight import alternating_weight, period
from .run_and_insert import insert_signed_pair

MINUS_HALF = Residue.of((q - 1) // 2)  # -1/2 in Z_q, for odd q


def turns_to_minus_half(s: Periodic) -> Integer:
    """After how many periods of s its lift by A from 0 has the symbol -1/2.

    Each period adds the alternating weight of s, which must be a unit, if that period is even.
    """
    return Integer.of(Residue.of(MINUS_HALF * inverse(alternating_weight(s))))


def _can_step(s: Periodic) -> Proposition:
    """A step gives another such sequence, so this is all that any number of steps needs."""
    return all_of(q % 2 == 1, period(s) % 2 == 0, is_unit(alternating_weight(s)))


@defined("step_A({s})", r"\operatorname{{step}}_{{A}}({s})", sealed=True, needs=_can_step)
def a_recursion_step(s: Periodic) -> Any:
    """Return the result of one step of the recursion by A, as `constructions.a_recursion` takes it.

    Let t be the sequence with A(t) = s and t[0] = 0, and let a = -1/2 in Z_q. The pair a, -a is
    inserted into t at the multiple of the period of s where t has a.

    Parameters
    ----------
    s : Periodic
        The hypotheses must make its period even, its alternating weight a unit, and q odd.

    Returns
    -------
    Periodic

    Examples
    --------
    >>> from orientable.proofs_check import theorem
    >>> from orientable.proofs_check.logic import a_recursion_step, ring
    >>> claim = a_recursion_step(ring([0, 1])) == ring([0, 0, 1, 2, 1, 2, 2, 1])
    >>> theorem()(lambda: claim).holds_for(q=3)
    True
    """
    return insert_signed_pair(lift(A, s, 0), turns_to_minus_half(s) * period(s), MINUS_HALF)


@defined(
    "step_A^{j}({s})",
    r"\operatorname{{step}}_{{A}}^{{{j}}}({s})",
    sealed=True,
    needs=lambda s, j: _can_step(s) & (j >= 0),
)
def a_recursion_steps(s: Periodic, j: Integer) -> Any:
    """Return the result of applying `a_recursion_step` to s, j times in all.

    Parameters
    ----------
    s : Periodic
        The hypotheses must make its period even, its alternating weight a unit, and q odd.
    j : Integer
        It must not be negative.

    Returns
    -------
    Periodic

    Examples
    --------
    >>> from orientable.proofs_check import theorem
    >>> from orientable.proofs_check.logic import a_recursion_steps, period, ring
    >>> claim = period(a_recursion_steps(ring([0, 1, 1, 2]), 2)) == 44
    >>> theorem()(lambda: claim).holds_for(q=3)
    True
    """
    return iterate(lambda t: a_recursion_step(t), s, j)
