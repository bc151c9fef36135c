"""Lemmas about products, greatest common divisors, units and additive orders."""

from ..kernel import rules
from ..logic.definitions.divisibility import (
    additive_order,
    divides,
    gcd,
    inverse,
    is_prime,
    is_unit,
    q,
)
from ..logic.quantifiers import exists, implies
from ..logic.symbolic_numbers import Integer, Residue, Unit
from ..logic.symbolic_propositions import Proposition
from ..proving.written_proofs import Argument
from .registry import EarlierLemmas, cited_when, lemmas_with

lemma = lemmas_with(EarlierLemmas)


@lemma
def product_sign(a: Integer, b: Integer) -> Proposition:
    """Multiplying by an integer that is not negative keeps the sign."""
    return implies(b >= 0, implies(a >= 0, a * b >= 0) & implies(a <= 0, a * b <= 0))


@lemma
def cancel(d: Integer, x: Integer) -> Proposition:
    """A positive factor can be cancelled."""
    return implies((d >= 1) & (d * x == 0), x == 0)


@lemma
def one_is_unit() -> Proposition:
    """1 is a unit."""
    return is_unit(Residue.of(1))


@cited_when(lambda: is_unit(Residue.of(-1)))
@lemma
def minus_one_is_unit() -> Proposition:
    """-1 is a unit."""
    return is_unit(Residue.of(-1))


@lemma
def cancel_unit(a: Unit, x: Residue) -> Proposition:
    """A unit can be cancelled."""
    return (a * x == 0) == (x == 0)


@cited_when(lambda a: inverse(a))
@lemma
def inverse_law(a: Unit) -> Proposition:
    """A unit times its inverse is 1."""
    return a * inverse(a) == 1


@inverse_law.prove
def _(p: Argument, a: Unit) -> None:
    b = p.obtain(is_unit(a))
    p.algebra(a * inverse(a) == 1, a * b == 1, p.have(inverse(a) == b, inverse))


def quotient(p: Argument, d: Integer, x: Integer) -> Integer:
    """x / d, for a d that is known to divide x, with the fact that d times it is x."""
    p.have(x == d * (x // d))
    return x // d


@cited_when(lambda a, b: gcd(a, b))
@lemma
def bezout(a: Integer, b: Integer) -> Proposition:
    """The gcd divides both integers, and is a combination of them."""
    g = gcd(a, b)
    return divides(g, a) & divides(g, b) & exists(lambda x, y: g == a * x + b * y)


@bezout.prove
def _(p: Argument, a: Integer, b: Integer) -> None:
    law = rules.gcd_law(a.term, b.term)
    p.have(Proposition(law.formula), law)


def _bezout_with_q(p: Argument, w: Residue) -> tuple[Integer, Integer, Integer]:
    """g = gcd(w, q), with x and y such that g = w x + q y."""
    g = gcd(w, q)
    p.use(bezout.at(w, q))
    x, y = p.obtain(exists(lambda x, y: g == Integer.of(w) * x + q * y))
    return g, x, y


@cited_when(lambda w: gcd(w, q), lambda w: q // additive_order(w))
@lemma
def order_times_gcd(w: Residue) -> Proposition:
    """The additive order of w, times gcd(w, q), is q."""
    g, h = gcd(w, q), additive_order(w)
    return (g >= 1) & (h >= 1) & (g <= q) & (h * g == q) & (q // g == h) & (q // h == g)


@order_times_gcd.prove
def _(p: Argument, w: Residue) -> None:
    g, _, _ = _bezout_with_q(p, w)
    h = additive_order(w)
    p.have(q // g == h, h)
    p.algebra(h * g == q, q == g * quotient(p, g, q), q // g == h)
    p.have((g >= 1) & (h >= 1) & (g <= q), h * g == q)
    p.algebra(divides(h, q), h * g == q)
    p.use(cancel.at(h, quotient(p, h, q) - g))


@cited_when(lambda w, k: divides(additive_order(w), k))
@lemma
def order_divides(w: Residue, k: Integer) -> Proposition:
    """k w = 0 just if the additive order of w divides k."""
    return (k * w == 0) == divides(additive_order(w), k)


@order_divides.prove
def _(p: Argument, w: Residue, k: Integer) -> None:
    g, x, y = _bezout_with_q(p, w)
    h, value = additive_order(w), Integer.of(w)
    p.use(order_times_gcd.at(w))
    with p.case(k * w == 0):
        c = quotient(p, q, k * value)
        left_over = k - h * (c * x + k * y)
        p.algebra(g * left_over == 0, g == value * x + q * y, k * value == q * c, h * g == q)
        p.use(cancel.at(g, left_over))
        p.algebra(divides(h, k), left_over == 0)
    with p.case(divides(h, k)):
        c, v = quotient(p, h, k), quotient(p, g, value)
        p.algebra(k * w == 0, k == h * c, value == g * v, h * g == q)


@lemma
def multiples(w: Residue, c: Integer) -> Proposition:
    """The multiples of w in Z_q are those of gcd(w, q)."""
    return exists(lambda k: k * w == Residue.of(c)) == divides(gcd(w, q), c)


@lemma
def extreme_orders(w: Residue) -> Proposition:
    """A unit has order q, and 0 has order 1."""
    g, h = gcd(w, q), additive_order(w)
    return (
        (is_unit(w) == (g == 1))
        & ((g == 1) == (h == q))
        & ((w == 0) == (h == 1))
        & ((h == 1) == (g == q))
    )


@extreme_orders.prove
def _(p: Argument, w: Residue) -> None:
    g, h = gcd(w, q), additive_order(w)
    p.use(order_times_gcd.at(w))
    p.have(is_unit(w) == (g == 1), multiples.at(w, 1), is_unit(w))
    p.use(order_divides.at(w, 1))
    p.have(
        ((g == 1) == (h == q)) & ((h == 1) == (g == q)),
        product_sign.at(g - 2, h),
        product_sign.at(h - 2, g),
        h * g == q,
    )


@cited_when(lambda a: (a == 0, is_prime(q)), lambda a: (is_unit(a), is_prime(q)), only_in_goal=True)
@lemma
def nonzero_is_unit(a: Residue) -> Proposition:
    """For prime q, each residue but 0 is a unit."""
    return implies(is_prime(q) & (a != 0), is_unit(a))


@nonzero_is_unit.prove
def _(p: Argument, a: Residue) -> None:
    g, _, _ = _bezout_with_q(p, a)
    p.use(order_times_gcd.at(a))
    p.use(extreme_orders.at(a))
    p.have(g == 1, is_prime(q).at(g))


@cited_when(lambda e: (q**e, q % 2))
@lemma
def odd_power(e: Integer) -> Proposition:
    """The powers of an odd q are odd."""
    return implies((q % 2 == 1) & (e >= 0), q**e % 2 == 1)


@odd_power.prove
def _(p: Argument, e: Integer) -> None:
    with p.induction(lambda k: q**k % 2 == 1) as k:
        p.algebra(
            divides(2, q ** (k + 1) - 1),
            q ** (k + 1) == q * q**k,
            divides(2, q - 1),
            divides(2, q**k - 1),
        )
    p.have(q**e % 2 == 1, p.last.at(e))
