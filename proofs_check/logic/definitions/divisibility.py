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
    """
    return Proposition(t.DIVIDES(_operand(d, "divides"), _operand(x, "divides", beside=d)))


def gcd(a: NumberLike, b: NumberLike) -> Integer:
    """Return the greatest common divisor of two integers, which is never negative.

    gcd(0, 0) is 0. A symbol stands for its value from 0 to q - 1. A computed `Residue` is allowed
    only beside q, as in ``gcd(weight(s), q)``, where reducing it makes no difference.
    """
    return Integer(t.GCD(_operand(a, "gcd", beside=b), _operand(b, "gcd", beside=a)))


def _operand(x: NumberLike, function: str, beside: object = None) -> t.Term:
    """The integer that x stands for. Beside a divisor of q, any that is congruent will do."""
    if isinstance(x, Residue) and divides_q(beside):
        return x.argument
    return as_integer(x, f"given to {function}")


@defined("{a} is a unit")
def is_unit(a: Residue) -> Proposition:
    """Say that a is a unit of Z_q, which means that a b = 1 for some b in Z_q."""
    return exists(lambda b: a * b == 1, over=Residue)


@defined("inverse({a})", "{{{a}}}^{{-1}}", sealed=True, needs=is_unit)
def inverse(a: Residue) -> Residue:
    """Return the inverse of a in Z_q. The hypotheses must ensure that a is a unit."""
    return some(Residue, lambda b: a * b == 1)


@defined("{p} is prime", sealed=True)
def is_prime(p: Integer) -> Proposition:
    """Say that the integer p is prime: p >= 2, and no d with 1 < d < p divides p."""
    return all_of(p >= 2, forall(lambda d: implies(d >= 2, ~divides(d, p)), below=p))


@defined("order({w})", sealed=True)
def additive_order(w: Residue) -> Integer:
    """Return the additive order of w, which is the least h > 0 with h w = 0 in Z_q.

    It is defined here as q / gcd(w, q). The theorem ``statement("additive-order")`` shows that the
    two descriptions agree.
    """
    return q // gcd(w, q)
