"""The recursion by Lempel's homomorphism D: lift, insert a symbol to make the weight 1, repeat."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from math import gcd
from typing import ClassVar, NamedTuple

import numpy as np

from orientable.algebra.galois_fields import require_residues
from orientable.algebra.homomorphisms.morphisms import D, D_beta
from orientable.algebra.mirrors import describe_kind
from orientable.algebra.run_lengths import longest_run
from orientable.algebra.sequences import Ring, as_ring
from orientable.algebra.symbol_arrays import Array, add, prefix_sums
from orientable.algebra.weights import weight_mod_q
from orientable.common.errors import HypothesisError, InputError
from orientable.common.limits import integer, order, require_storable

from ..construction import Bound, Construction, Step, require_valid
from ..side_conditions import NO_CONDITIONS, Conditions
from .insertions import safe_run


class Level(NamedTuple):
    """The numbers that describe one step of the recursion by D, found without its symbols.

    The step replaces a sequence S by its lift t, which starts with 0, and inserts at most one
    symbol. The lift of [0112] is [001211202201], whose weight is 0, so a 1 goes in at position 4:

    >>> next(Recursion(Ring("0112", q=3), starter_order=3, n=4, kind="negative")._levels())
    Level(period=4, rise=1, inserted=1, position=4, zero_run=1)
    """

    period: int  # the period m of S
    rise: int  # the weight of S divided by beta, so that t(i + m) = t(i) + rise
    inserted: int  # the symbol, or 0 if nothing is inserted
    position: int  # where it goes: the multiple of m at which a longest run of it starts in t
    zero_run: int  # the length of a longest run of zeros in S

    def period_above(self, q: int) -> int:
        """The period after the step: q turns of S, and the symbol if there is one."""
        return q * self.period + 1 if self.inserted else q * self.period


@dataclass(frozen=True, repr=False)
class Recursion:
    """A plan of the recursion by D, which gives the period and the steps without the symbols.

    It describes the sequence that `d_recursion` builds (Corollary 6.22, corrected), and has the
    same hypotheses, which are stated there. Creating a plan checks them. No symbol of the result is
    computed until `expand` or `construct` is called, so the result may be far too long to store. A
    plan is immutable, and two plans can be compared with `==`.

    The arguments are those of `d_recursion`. The attribute `starter` holds the starter rotated so
    that its safe run of zeros comes first.

    Examples
    --------
    >>> plan = Recursion(Ring("1120", q=3), starter_order=3, n=41)
    >>> plan.starter
    Ring('0112', q=3)
    >>> plan.period == (3**40 - 1) // 2
    True
    """

    starter: Ring
    starter_order: int = field(kw_only=True)
    n: int = field(kw_only=True)
    kind: str = field(default="orientable", kw_only=True)
    beta: int = field(default=1, kw_only=True)

    # As for a `Construction`: it is never cut short, made to order, or bounded by the solver.
    interrupted: ClassVar[bool] = False
    conditions: ClassVar[Conditions] = NO_CONDITIONS
    bound: ClassVar[Bound | None] = None

    def __post_init__(self) -> None:
        starter, beta = as_ring(self.starter, "the starter"), integer(self.beta, "beta")
        require_residues(self.beta, starter.q, "beta")
        first, n = checked_orders(self.starter_order, self.n)
        if gcd(beta, starter.q) > 1:
            raise HypothesisError(f"beta must be a unit mod {starter.q}, and {beta} is not")
        kind = starter_kind(self.kind, n - first)
        require_valid(starter, "the starter", n=first, kind=kind)
        starter = rotated_for_d_recursion(starter, first, kind)
        checked = {"starter": starter, "starter_order": first, "n": n, "beta": beta % starter.q}
        for name, value in checked.items():
            object.__setattr__(self, name, value)

    @property
    def q(self) -> int:
        """The size of the alphabet."""
        return self.starter.q

    @property
    def period(self) -> int:
        """The period of the result.

        Each step takes a period m to qm + 1, except that for q = 2 an odd m becomes 2m.
        """
        m = len(self.starter)
        for level in self._levels():
            m = level.period_above(self.q)
        return m

    @property
    def steps(self) -> tuple[Step, ...]:
        """One `Step` for each order above the starter's, with what it does and its theorem."""
        theorems = {"orientable": "6.9", "negative": "6.10", "special": "6.11", "window": "3.5"}
        lift = "lift by D" if self.beta == 1 else f"lift by D_{self.beta}"
        morphism, steps = D_beta(self.beta), []
        for n, level in enumerate(self._levels(), self.starter_order + 1):
            below, kind = (starter_kind(self.kind, self.n - k) for k in (n - 1, n))
            operation, theorem = lift, f"Theorem {theorems[below]}"
            if level.inserted:
                operation += f", insert {level.inserted} at position {level.position}"
                theorem = f"Theorems {theorems[below]} and 6.21, corrected"
            size = level.period_above(self.q)
            steps.append(Step(operation, theorem, n, describe_kind(kind), size, morphism=morphism))
        return tuple(steps)

    def _levels(self) -> Iterator[Level]:
        """The numbers that describe each step, from the starter upwards."""
        q, m, w = self.q, len(self.starter), weight_mod_q(self.starter)
        zero_run = int(longest_run(self.starter, 0))
        for step in range(self.n - self.starter_order):
            rise = w * pow(self.beta, -1, q) % q
            a = (1 - m * q * (q - 1) // 2) % q  # every symbol occurs m times in the lift
            level = Level(m, rise, a, a * pow(rise, -1, q) % q * m, zero_run + step)
            yield level
            m, w = level.period_above(q), 1

    def expand(self) -> Ring:
        """Compute the symbols of the result, at most 2^27 of them, without verifying them."""
        require_storable(self.period, "the sequence")
        symbols = self.starter.array
        for level in self._levels():
            symbols = _lift_and_insert(symbols, level, self.q, self.beta)
        return Ring._adopt(symbols, self.q)

    def construct(self) -> Construction:
        """Compute the symbols of the result and verify them, as `d_recursion` does."""
        return Construction(
            sequence=self.expand(), n=self.n, kind=self.kind, steps=self.steps, starter=self.starter
        )

    def __repr__(self) -> str:
        return (
            f"<Recursion from order {self.starter_order} to {self.n} over Z_{self.q}, "
            f"period {self.period}>"
        )


def d_recursion(
    starter: Ring, *, starter_order: int, n: int, kind: str = "orientable", beta: int = 1
) -> Construction:
    """Raise the order of a sequence to n by repeated lifting under Lempel's homomorphism D.

    This is the recursion of Theorem 6.21 and Corollary 6.22, as corrected. The *starter* is the
    sequence from which it begins. Let k be the starter's order. The hypotheses are that the starter
    is valid at order k, that its weight (the sum of one period) is a unit mod q, and that one of
    its longest runs of zeros is *safe*. A safe run has at most k - 2 zeros, and is not the centre
    of a word of k - 1 symbols that is its own mirror. The mirror of a word is its reverse for an
    orientable sequence, its negated reverse for a negative orientable one, and each of these for a
    special one. If there is no zero, each gap between two symbols counts as a run.

    The starter is rotated so that its safe run starts at position 0. Each step then replaces the
    sequence s, of period m, by its *lift* t, which has t(0) = 0 and beta (t(i + 1) - t(i)) = s(i)
    mod q. Let a be 1 minus the weight of t. Unless a = 0, one more a is inserted at the multiple of
    m where t has the symbol a.

    After each step the order is one higher, the weight is 1, and the hypotheses hold again. The
    period becomes qm + 1, except that for q = 2 an odd m becomes 2m. An orientable sequence becomes
    negative orientable and the other way round, and a special one stays special.

    Parameters
    ----------
    starter : Ring
        A periodic sequence that meets the hypotheses. `find_starter` searches for one.
    starter_order : int
        The order k of the starter.
    n : int
        The order of the result, which is at least `starter_order`.
    kind : {"orientable", "negative", "special", "window"}, default "orientable"
        The kind of the result. If n - k is odd, an orientable result needs a negative orientable
        starter, and the other way round. The kind "window" has no mirror, and asks only that no
        window (n-tuple) repeats. For that kind, any run of at most k - 1 zeros is safe.
    beta : int, default 1
        The unit mod q in the homomorphism D_beta (Definition 2.2).

    Returns
    -------
    Construction
        The verified sequence of order n, with one step for each lift.

    Raises
    ------
    HypothesisError
        If the starter fails a hypothesis, or if beta is not a unit.
    LimitError
        If the period of the result is more than 2^27.

    See Also
    --------
    Recursion : The period and the steps of this recursion, without the symbols.
    a_recursion : The recursion by the homomorphism A.

    Notes
    -----
    The paper asks for weight 1, and only that no run of zeros be longer than k - 2. Its statement
    is false without safety. The paper also inserts a 0 when a = 0. See docs/mathematics/errata.md.
    A run is always safe if its length z is at most k - 2 and k - z is even.

    Examples
    --------
    >>> starter = Ring("0112", q=3)
    >>> d_recursion(starter, starter_order=3, n=4, kind="negative").sequence
    Ring('0012111202201', q=3)
    >>> d_recursion(starter, starter_order=3, n=5).period
    40
    """
    return Recursion(starter, starter_order=starter_order, n=n, kind=kind, beta=beta).construct()


def starter_kind(kind: str, steps: int) -> str:
    """The kind that a starter must have, for `steps` lifts by D to turn it into `kind`."""
    return (D ** (steps % 2)).lifted_kind(kind)


def rotated_for_d_recursion(ring: Ring, n: int, kind: str) -> Ring:
    """Rotate a valid sequence to a safe zero run, or raise if it cannot start the D recursion."""
    w = weight_mod_q(ring)
    if gcd(w, ring.q) > 1:
        raise HypothesisError(f"the starter's weight must be a unit mod {ring.q}, but it is {w}")
    return ring.shift(safe_run(ring, 0, n=n, kind=kind).start)


def checked_orders(starter_order: int, n: int) -> tuple[int, int]:
    """The starter's order and n as integers, checked so that n is not the smaller."""
    first, n = integer(starter_order, "starter_order", least=1), order(n)
    if n < first:
        raise InputError(f"n = {n} must be at least the starter's order, {first}")
    return first, n


def _lift_and_insert(symbols: Array, level: Level, q: int, beta: int) -> Array:
    """Take one step. The lift from t_0 = 0 consists of q translates of its first m symbols."""
    m = level.period
    turn = prefix_sums(symbols[:-1], q=q, factor=pow(beta, -1, q))
    lifted = np.empty(level.period_above(q), dtype=symbols.dtype)
    lifted[level.position] = level.inserted
    for k in range(q):
        is_past_insertion = level.inserted and k * m >= level.position
        start = k * m + 1 if is_past_insertion else k * m
        add(turn, k * level.rise, q=q, out=lifted[start : start + m])
    return lifted
