"""Divisors, units, primes and additive orders, as they are written in a formula."""

from ...kernel import terms as t
from ..defined_notions import defined
from ..quantifiers import exists, forall, implies, some
from ..symbolic_numbers import Integer, Modulus, NumberLike, Residue, as_integer, divides_q
from ..symbolic_propositions import Proposition, all_of

q = Modulus(t.Q)


def divides(d: NumberLike, x: NumberLike) -> Proposition:
    """Say that the integer x is a multiple of the integer d.

    Only 0 is a multiple of 0. A symbol stands for its value from 0 to q - 1. A computed `Residue`
    is allowed as x if d is q, or a gcd with q.

    Parameters
    ----------
    d, x : Integer, Residue or int

    Returns
    -------
    Proposition

    Examples
    --------
    >>> from orientable.proofs_check import theorem
    >>> from orientable.proofs_check.logic import divides
    >>> claim = divides(3, 12) & ~divides(12, 3)
    >>> theorem()(lambda: claim).holds_for(q=3)
    True
    """
    return Proposition(t.DIVIDES(_operand(d, "divides"), _operand(x, "divides", beside=d)))


def gcd(a: NumberLike, b: NumberLike) -> Integer:
    """Return the greatest common divisor of two integers, which is never negative.

    gcd(0, 0) is 0. A symbol stands for its value from 0 to q - 1. A computed `Residue` is allowed
    only beside q, as in ``gcd(weight(s), q)``, where reducing it makes no difference.

    Parameters
    ----------
    a, b : Integer, Residue or int

    Returns
    -------
    Integer

    Examples
    --------
    >>> from orientable.proofs_check import theorem
    >>> from orientable.proofs_check.logic import gcd
    >>> claim = gcd(-4, 6) == 2
    >>> theorem()(lambda: claim).holds_for(q=3)
    True
    """
    return Integer(t.GCD(_operand(a, "gcd", beside=b), _operand(b, "gcd", beside=a)))


def _operand(x: NumberLike, function: str, beside: object = None) -> t.Term:
    """The integer that x stands for. Beside a divisor of q, any that is congruent will do."""
    if isinstance(x, Residue) and divides_q(beside):
        return x.argument
    return as_integer(x, f"given to {function}")


@defined("{a} is a unit")
def is_unit(a: Residue) -> Proposition:
    """Say that a is a unit of Z_q, which means that a b = 1 for some b in Z_q.

    Parameters
    ----------
    a : Residue or int

    Returns
    -------
    Proposition

    Examples
    --------
    >>> from orientable.proofs_check import theorem
    >>> from orientable.proofs_check.logic import is_unit
    >>> claim = is_unit(5) & ~is_unit(2)
    >>> theorem()(lambda: claim).holds_for(q=6)
    True
    """
    return exists(lambda b: a * b == 1, over=Residue)


@defined("inverse({a})", "{{{a}}}^{{-1}}", sealed=True, needs=is_unit)
def inverse(a: Residue) -> Residue:
    """Return the multiplicative inverse of a unit of Z_q.

    Parameters
    ----------
    a : Residue or int
        The hypotheses must ensure that it is a unit.

    Returns
    -------
    Residue

    Examples
    --------
    >>> from orientable.proofs_check import theorem
    >>> from orientable.proofs_check.logic import inverse
    >>> claim = inverse(2) == 3
    >>> theorem()(lambda: claim).holds_for(q=5)
    True
    """
    return some(Residue, lambda b: a * b == 1)


@defined("{p} is prime", sealed=True)
def is_prime(p: Integer) -> Proposition:
    """Say that the integer p is prime: p >= 2, and no d with 1 < d < p divides p.

    Parameters
    ----------
    p : Integer or int

    Returns
    -------
    Proposition

    Examples
    --------
    >>> from orientable.proofs_check import theorem
    >>> from orientable.proofs_check.logic import is_prime
    >>> claim = is_prime(7) & ~is_prime(9)
    >>> theorem()(lambda: claim).holds_for(q=3)
    True
    """
    return all_of(p >= 2, forall(lambda d: implies(d >= 2, ~divides(d, p)), below=p))


@defined("order({w})", sealed=True)
def additive_order(w: Residue) -> Integer:
    """Return the additive order of w, which is the least h > 0 with h w = 0 in Z_q.

    It is defined here as q / gcd(w, q). The theorem ``statement("additive-order")`` shows that the
    two descriptions agree.

    Parameters
    ----------
    w : Residue or int

    Returns
    -------
    Integer

    Examples
    --------
    >>> from orientable.proofs_check import theorem
    >>> from orientable.proofs_check.logic import additive_order
    >>> claim = additive_order(4) == 3
    >>> theorem()(lambda: claim).holds_for(q=6)
    True
    """
    return q // gcd(w, q)
