"""The recursions by D_beta and by A, and the stitching of section 6.3, written as formulas.

They are what `d_recursion`, `a_recursion` and `stitch` in `orientable.constructions` compute.
"""

from orientable.algebra.homomorphisms.morphisms import A, D, D_beta

from ..defined_notions import defined
from ..quantifiers import iterate
from ..symbolic_kinds import Kind, for_each_mirror
from ..symbolic_numbers import Integer, IntegerLike, NumberLike, Residue, if_else
from ..symbolic_propositions import Proposition, all_of
from ..symbolic_sequences import Periodic
from .divisibility import gcd, inverse, is_unit, q
from .morphisms_and_lifts import lift
from .period_and_weight import alternating_weight, period, weight
from .runs_and_insertions import has_run, insert, insert_signed_pair, is_centred, joined, run_at
from .valid_and_disjoint import valid

MINUS_HALF = Residue.of((q - 1) // 2)  # -1/2 in Z_q, for odd q


def is_safe(s: Periodic, z: IntegerLike, n: IntegerLike, kind: Kind) -> Proposition:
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
    """
    return all_of(
        valid(s, n=n, kind=kind),
        run_at(s, 0, 0, z) & ~has_run(s, 0, z + 1),
        z <= if_else(kind == "window", n - 1, n - 2),
        is_safe(s, z, n, kind),
    )


def turns_to_reach(beta: NumberLike, s: Periodic, gap: NumberLike) -> Integer:
    """How many turns of s, whose weight is a unit, add `gap` to a lift by D_beta."""
    return Integer.of(Residue.of(gap * beta * inverse(weight(s))))


def _can_step(s: Periodic, beta: Residue) -> Proposition:
    """A step gives a sequence of unit weight, so this is all that any number of steps needs."""
    return is_unit(beta) & is_unit(weight(s))


@defined("step_{beta}({s})", r"\operatorname{{step}}_{{{beta}}}({s})", sealed=True, needs=_can_step)
def recursion_step(s: Periodic, beta: Residue) -> Periodic:
    """Return the result of one step of the recursion of Theorem 6.21, in its corrected form.

    Let t be the sequence with D_beta(t) = s and t[0] = 0, and let a = 1 - weight(t). If a = 0, the
    result is t. Otherwise a is inserted into t at the multiple of the period of s where t has a.
    The hypotheses must make beta and the weight of s units.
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
def recursion_steps(s: Periodic, beta: Residue, j: Integer) -> Periodic:
    """Return the result of j >= 0 steps of `recursion_step` from s (Corollary 6.22)."""
    return iterate(lambda t: recursion_step(t, beta), s, j)


def turns_to_minus_half(s: Periodic) -> Integer:
    """After how many periods of s its lift by A from 0 has the symbol -1/2.

    Each period adds the alternating weight of s, which must be a unit, if that period is even.
    """
    return Integer.of(Residue.of(MINUS_HALF * inverse(alternating_weight(s))))


def _can_step_by_a(s: Periodic) -> Proposition:
    """A step gives another such sequence, so this is all that any number of steps needs."""
    return all_of(q % 2 == 1, period(s) % 2 == 0, is_unit(alternating_weight(s)))


@defined("step_A({s})", r"\operatorname{{step}}_{{A}}({s})", sealed=True, needs=_can_step_by_a)
def a_recursion_step(s: Periodic) -> Periodic:
    """Return the result of one step of the recursion by A, as `constructions.a_recursion` takes it.

    Let t be the sequence with A(t) = s and t[0] = 0, and let a = -1/2 in Z_q. The pair a, -a is
    inserted into t at the multiple of the period of s where t has a. The hypotheses must make q
    odd, the period of s even, and its alternating weight a unit.
    """
    return insert_signed_pair(lift(A, s, 0), turns_to_minus_half(s) * period(s), MINUS_HALF)


@defined(
    "step_A^{j}({s})",
    r"\operatorname{{step}}_{{A}}^{{{j}}}({s})",
    sealed=True,
    needs=lambda s, j: _can_step_by_a(s) & (j >= 0),
)
def a_recursion_steps(s: Periodic, j: Integer) -> Periodic:
    """Return the result of j >= 0 steps of `a_recursion_step` from s."""
    return iterate(lambda t: a_recursion_step(t), s, j)


def with_next_lift(s: Periodic, v: Periodic) -> Periodic:
    """A turn of the lift of s that starts with v[1], and then a turn of v from position 1."""
    return joined(lift(D, s, v[1]), 0, v, 1)


def after_joins(s: Periodic, j: IntegerLike) -> Periodic:
    """The lift of s that starts with 0, after j more lifts have been joined to it."""
    return iterate(lambda v: with_next_lift(s, v), lift(D, s, 0), j)


@defined("stitched({s})", sealed=True)
def stitched(s: Periodic) -> Periodic:
    """Return the sequence that stitches the lifts of s under D into one cycle (section 6.3).

    If s has weight w, its lifts form g = gcd(w, q) cycles. Let v be the lift that starts with 0.
    Then, g - 1 times, replace v by one least period of the lift that starts with v[1], followed by
    one least period of v read from position 1. The result is the last v.

    It is always defined. For it to have the windows of the lifts, s should start with a window of
    equal symbols c, where gcd(c, w, q) = 1.
    """
    return after_joins(s, gcd(weight(s), q) - 1)
