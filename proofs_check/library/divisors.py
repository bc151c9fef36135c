"""Lemmas about divisors, primes, powers, and the additive orders of related residues."""

from ..logic.definitions.divisibility import additive_order, divides, gcd, is_prime, is_unit, q
from ..logic.quantifiers import implies
from ..logic.symbolic_numbers import Integer, Residue
from ..logic.symbolic_propositions import Proposition
from ..proving.written_proofs import Argument
from .registry import NUMBER, cited_when
from .units_and_orders import (
    bezout,
    cancel,
    extreme_orders,
    lemma,
    odd_power,
    order_divides,
    order_times_gcd,
    product_sign,
    quotient,
)


@cited_when(lambda a, b: a == b, lambda a, b: a <= b, only_in_goal=True)
@lemma
def mutual_divisors(a: Integer, b: Integer) -> Proposition:
    """A positive integer is at most any positive multiple of it. So two that divide each other
    are equal."""
    bounds = implies(divides(a, b), a <= b) & implies(divides(b, a), b <= a)
    return implies((a >= 1) & (b >= 1), bounds)


@cited_when(lambda a, b: gcd(a, b))
@lemma
def gcd_is_positive(a: Integer, b: Integer) -> Proposition:
    """The gcd of two integers is positive, unless both are 0."""
    return implies((a != 0) | (b != 0), gcd(a, b) >= 1)


@cited_when(lambda k, x, d: x // d == k, only_in_goal=True)
@lemma
def exact_division(k: Integer, x: Integer, d: Integer) -> Proposition:
    """If k d = x, then x / d = k."""
    return implies((d >= 1) & (k * d == x), x // d == k)


@exact_division.prove
def _(p: Argument, k: Integer, x: Integer, d: Integer) -> None:
    p.use(product_sign.at(x // d - k - 1, d))
    p.use(product_sign.at(k - x // d - 1, d))


@cited_when(lambda k, x, d: divides(k, x // d), only_in_goal=True)
@lemma
def divisors_of_a_quotient(k: Integer, x: Integer, d: Integer) -> Proposition:
    """If k d divides x, then k divides x / d."""
    return implies((d >= 1) & divides(k * d, x), divides(k, x // d))


@divisors_of_a_quotient.prove
def _(p: Argument, k: Integer, x: Integer, d: Integer) -> None:
    times = quotient(p, k * d, x)
    p.algebra(p.goal, p.use(exact_division.at(k * times, x, d)))


@cited_when(lambda k, x, d: divides(x // d, k), only_in_goal=True)
@lemma
def multiples_of_a_quotient(k: Integer, x: Integer, d: Integer) -> Proposition:
    """If d divides x, and x divides k d, then x / d divides k."""
    return implies((d >= 1) & divides(d, x) & divides(x, k * d), divides(x // d, k))


@multiples_of_a_quotient.prove
def _(p: Argument, k: Integer, x: Integer, d: Integer) -> None:
    part, times = quotient(p, d, x), quotient(p, x, k * d)
    p.algebra(d * (k - part * times) == 0, x == d * part, k * d == x * times)
    p.algebra(p.goal, p.use(cancel.at(d, k - part * times)))


@cited_when(lambda a: gcd(q, a), lambda a: gcd(a, q), only_in_goal=True)
@lemma
def gcd_with_q(a: Integer) -> Proposition:
    """The gcd of an integer with q depends only on its residue."""
    return (gcd(a, q) == gcd(a % q, q)) & (gcd(q, a) == gcd(a % q, q))


@cited_when(lambda p, d: (is_prime(p), divides(d, p)), lambda p, d: (is_prime(p), d == 2))
@lemma
def divisors_of_a_prime(p: Integer, d: Integer) -> Proposition:
    """The positive divisors of a prime are 1 and itself."""
    return implies(is_prime(p), (p >= 2) & implies((d >= 1) & divides(d, p), (d == 1) | (d == p)))


@cited_when(lambda b, e: b**e)
@lemma
def positive_powers(b: Integer, e: Integer) -> Proposition:
    """The powers of a positive integer are positive."""
    return implies((b >= 1) & (e >= 0), b**e >= 1)


@positive_powers.prove
def _(p: Argument, b: Integer, e: Integer) -> None:
    with p.induction(lambda k: b**k >= 1):
        pass
    p.have(p.goal, p.last.at(e))


@cited_when(lambda e: q**e)
@lemma
def powers_of_q(e: Integer) -> Proposition:
    """q^e is greater than e, and is a multiple of q unless e = 0."""
    return implies(e >= 0, (q**e > e) & implies(e >= 1, divides(q, q**e)))


@powers_of_q.prove
def _(p: Argument, e: Integer) -> None:
    with p.induction(lambda k: q**k > k):
        pass
    p.have(q**e > e, p.last.at(e))


@cited_when(lambda e: (q**e, divides(q - 1, NUMBER)), lambda e: (q**e, divides(2, NUMBER)))
@lemma
def powers_mod_q_minus_one(e: Integer) -> Proposition:
    """q - 1 divides q^e - 1, and q^e has the parity of q unless e = 0."""
    return implies(e >= 0, divides(q - 1, q**e - 1) & implies(e >= 1, divides(2, q**e - q)))


@powers_mod_q_minus_one.prove
def _(p: Argument, e: Integer) -> None:
    with p.induction(lambda k: divides(q - 1, q**k - 1)):
        pass
    p.have(divides(q - 1, q**e - 1), p.last.at(e))
    with p.case(e >= 1), p.case(q % 2 == 1):
        p.use(odd_power.at(e))


@cited_when(lambda w: additive_order(w))
@lemma
def order_of_a_residue(w: Residue) -> Proposition:
    """The additive order of w divides q and sends w to 0. It is 1 just for 0, and q just for a
    unit."""
    h = additive_order(w)
    extremes = ((h == 1) == (w == 0)) & ((h == q) == is_unit(w))
    return (h >= 1) & divides(h, q) & (h * w == 0) & extremes


@order_of_a_residue.prove
def _(p: Argument, w: Residue) -> None:
    h = additive_order(w)
    p.use(order_times_gcd.at(w))
    p.use(extreme_orders.at(w))
    p.use(order_divides.at(w, h))
    p.use(order_divides.at(w, q))


@cited_when(lambda v, w: (additive_order(v), additive_order(w)), symmetric=True)
@lemma
def orders_of_two_residues(v: Residue, w: Residue) -> Proposition:
    """The order of v divides that of w just if the order of w sends v to 0."""
    g, h = additive_order(v), additive_order(w)
    return ((h * v == 0) == divides(g, h)) & ((g * w == 0) == divides(h, g))


@cited_when(
    lambda w, k: (gcd(additive_order(w), k),),
    lambda w, k: (gcd(k, additive_order(w)),),
)
@lemma
def order_of_a_multiple(w: Residue, k: Integer) -> Proposition:
    """If w has order h, then k w has order h / gcd(h, k)."""
    h = additive_order(w)
    return (additive_order(k * w) * gcd(h, k) == h) & (gcd(k, h) == gcd(h, k))


@order_of_a_multiple.prove
def _(p: Argument, w: Residue, k: Integer) -> None:
    h, own = additive_order(w), additive_order(k * w)
    g = gcd(h, k)
    p.use(bezout.at(h, k))
    p.have(divides(h, own * g))
    p.have(divides(own, h // g))
    p.have(divides(own * g, h))
