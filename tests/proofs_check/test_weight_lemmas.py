"""Lemmas on weights, orders, periods and lifts that the search proves with no hints."""

import pytest

from orientable.algebra import A, D, D_beta, linear_morphism
from orientable.proofs_check.logic import (
    Integer,
    Modulus,
    Order,
    Periodic,
    Residue,
    Unit,
    additive_order,
    alternating_weight,
    disjoint,
    divides,
    exists,
    forall,
    gcd,
    has_run,
    if_else,
    implies,
    insert,
    inverse,
    is_prime,
    is_shift,
    is_unit,
    lift,
    period,
    valid,
    weight,
)
from orientable.proofs_check.named_cases import arguments
from orientable.proofs_check.theorems import read, theorem_of

KINDS = {
    **dict.fromkeys(["s", "t", "u"], Periodic),
    **dict.fromkeys(["a", "b", "c", "w"], Residue),
    **dict.fromkeys(["beta", "gamma"], Unit),
    **dict.fromkeys(["i", "k", "r"], Integer),
    "n": Order,
    "q": Modulus,
}
h, wA = additive_order, alternating_weight


def even(x):
    return x % 2 == 0


def odd(x):
    return x % 2 == 1


def in_a_turn(s, r):
    return (r >= 0) & (r <= period(s))


WEIGHTS = {
    "shift": lambda s, k: weight(s.shift(k)) == weight(s),
    "negative": lambda s: weight(-s) == -weight(s),
    "translate": lambda s, b: weight(s.translate(b)) == weight(s) + period(s) * b,
    "affine mirror": lambda s, beta, b: (
        weight((beta * s.reverse()).translate(b)) == beta * weight(s) + period(s) * b
    ),
    "any multiple": lambda s, c: period(s) // period(c * s) * weight(c * s) == c * weight(s),
    "difference": lambda t: implies(period(D(t)) == period(t), weight(D(t)) == 0),
    "turns of a difference": lambda t: period(t) // period(D(t)) * weight(D(t)) == 0,
    "turns of A": lambda t: period(t) // period(A(t)) * weight(A(t)) == 2 * weight(t),
    "sum": lambda s, t: implies(
        (period(s) == period(t)) & (period(s + t) == period(s)),
        weight(s + t) == weight(s) + weight(t),
    ),
    "sum of coprime periods": lambda s, t: implies(
        gcd(period(s), period(t)) == 1,
        weight(s + t) == period(t) * weight(s) + period(s) * weight(t),
    ),
    "polynomial": lambda s, a, b, c: implies(
        period(linear_morphism([a, b, c])(s)) == period(s),
        weight(linear_morphism([a, b, c])(s)) == (a + b + c) * weight(s),
    ),
    "constant": lambda s: implies(period(s) == 1, weight(s) == s[0]),
    "two symbols": lambda s: implies(period(s) == 2, weight(s) == s[0] + s[1]),
    "own negated reverse": lambda s: implies(is_shift(-s.reverse(), s), 2 * weight(s) == 0),
    "alternating translate": lambda s, b: implies(
        even(period(s)) & (period(s.alternating_translate(b)) == period(s)),
        weight(s.alternating_translate(b)) == weight(s),
    ),
    "odd alternating translate": lambda s, b: implies(
        odd(period(s)) & (2 * b != 0), weight(s.alternating_translate(b)) == 2 * weight(s)
    ),
    "some translate": lambda s, w: implies(
        is_unit(period(s)), exists(lambda b: weight(s.translate(b)) == w, over=Residue)
    ),
    "insertion": lambda s, r, a: implies(
        in_a_turn(s, r),
        (period(s) + 1) // period(insert(s, r, a)) * weight(insert(s, r, a)) == weight(s) + a,
    ),
}
ALTERNATING_WEIGHTS = {
    "even shift": lambda s: implies(even(period(s)), wA(s.shift(1)) == -wA(s)),
    "odd shift": lambda s: implies(odd(period(s)), wA(s.shift(1)) == 2 * s[0] - wA(s)),
    "shift by two": lambda s: implies(even(period(s)), wA(s.shift(2)) == wA(s)),
    "reverse": lambda s: wA(s.reverse()) == (-1) ** (period(s) + 1) * wA(s),
    "unit multiple": lambda s, beta: wA(beta * s) == beta * wA(s),
    "order under a shift": lambda s, k: implies(even(period(s)), h(wA(s.shift(k))) == h(wA(s))),
    "alternating translate": lambda s, b: implies(
        even(period(s)) & (period(s.alternating_translate(b)) == period(s)),
        wA(s.alternating_translate(b)) == wA(s) - period(s) * b,
    ),
    "under A": lambda t: implies(
        period(A(t)) == period(t), wA(A(t)) == if_else(even(period(t)), 0, 2 * t[0])
    ),
    "under D": lambda t: implies(
        even(period(t)) & (period(D(t)) == period(t)), wA(D(t)) == -2 * wA(t)
    ),
    "binary": lambda q, s: implies(q == 2, wA(s) == weight(s)),
    "appended symbol": lambda s, a: implies(
        period(insert(s, period(s), a)) == period(s) + 1, wA(insert(s, period(s), a)) == a - wA(s)
    ),
}
ORDERS = {
    "unit multiple": lambda w, beta: h(beta * w) == h(w),
    "divides q": lambda q, w: divides(h(w), q),
    "sends to 0": lambda w: h(w) * w == 0,
    "least": lambda w, n: implies(n * w == 0, h(w) <= n),
    "sum": lambda a, b: divides(h(a + b), h(a) * h(b)),
    "multiple": lambda k, w: divides(h(k * w), h(w)),
    "order of a multiple": lambda w, n: h(n * w) == h(w) // gcd(n, h(w)),
    "quotient": lambda q, w, k: implies(k * w == 0, divides(q // gcd(w, q), k)),
    "prime": lambda q, w: implies(is_prime(q) & (w != 0), h(w) == q),
    "two": lambda q, w: implies(h(w) == 2, even(q)),
    "half of q": lambda q, w: implies((2 * w == 0) & (w != 0), h(w) == 2),
    "doubling for odd q": lambda q, w: implies(odd(q), h(2 * w) == h(w)),
    "of a weight": lambda s, beta: h(weight(beta * s.reverse())) == h(weight(s)),
    "inverse": lambda beta: beta * inverse(beta) == 1,
    "inverse twice": lambda beta: is_unit(inverse(beta)) & (inverse(inverse(beta)) == beta),
    "inverse of a product": lambda beta, gamma: (
        inverse(beta * gamma) == inverse(beta) * inverse(gamma)
    ),
    "factors of a unit": lambda a, b: is_unit(a * b) == (is_unit(a) & is_unit(b)),
    "two is a unit": lambda q: is_unit(2) == odd(q),
    "unit and gcd": lambda q, w: is_unit(w) == (gcd(w, q) == 1),
    "gcd of a unit multiple": lambda q, w, beta: gcd(beta * w, q) == gcd(w, q),
    "greatest": lambda i, k, r: implies(divides(r, i) & divides(r, k), divides(r, gcd(i, k))),
    "Euclid": lambda i, k: gcd(i, k) == gcd(k, i - k),
    "multiples": lambda q, w, c: exists(lambda k: k * w == c) == divides(gcd(w, q), c),
    "field": lambda q, a, b: implies(is_prime(q) & (a * b == 0), (a == 0) | (b == 0)),
}
PERIODS = {
    "symmetries": lambda s, k, b: period((-s).reverse().shift(k).translate(b)) == period(s),
    "sum": lambda s, t: divides(period(s - t), period(s) * period(t)),
    "lcm": lambda s, t: divides(period(s + t) * gcd(period(s), period(t)), period(s) * period(t)),
    "alternating translate": lambda s, b: divides(
        period(s.alternating_translate(b)), 2 * period(s)
    ),
    "lcm as a quotient": lambda s, t: divides(
        period(s + t), period(s) * period(t) // gcd(period(s), period(t))
    ),
    "new symbol": lambda s, r, a: implies(
        in_a_turn(s, r) & forall(lambda i: s[i] != a), period(insert(s, r, a)) == period(s) + 1
    ),
    "two morphisms": lambda t, c: divides(period((A @ D_beta(c))(t)), period(t)),
    "image": lambda t: period(t) == h(weight(D(t))) * period(D(t)),
    "fixed by a shift": lambda s, k: (s.shift(k) == s) == divides(period(s), k),
    "two periods": lambda s, i, k: implies(
        (s.shift(i) == s) & (s.shift(k) == s), s.shift(gcd(i, k)) == s
    ),
    "constant": lambda s: (period(s) == 1) == forall(lambda i: s[i] == s[0]),
    "zero difference": lambda s: (period(s) == 1) == forall(lambda i: D(s)[i] == 0),
    "zero sums": lambda s: implies(forall(lambda i: A(s)[i] == 0), period(s) <= 2),
    "progression": lambda s, c: implies(forall(lambda i: D(s)[i] == c), period(s) == h(c)),
    "shifts": lambda s, t: implies(
        is_shift(t, s), (period(t) == period(s)) & (weight(t) == weight(s))
    ),
    "shifts under D": lambda s, t: implies(is_shift(t, s), is_shift(D(t), D(s))),
    "shifts reversed": lambda s, t: implies(is_shift(t, s), is_shift(t.reverse(), s.reverse())),
    "window bound": lambda q, s, n: implies(valid(s, n=n, kind="window"), period(s) <= q**n),
    "order one": lambda q, s: implies(valid(s, n=1, kind="window"), period(s) <= q),
    "order two": lambda q, s: implies(valid(s, n=2), 2 * period(s) <= q * (q - 1)),
    "negative bound": lambda q, s, n: implies(
        valid(s, n=n, kind="negative"), 2 * period(s) <= q**n
    ),
    "missing run": lambda q, s, n, a: implies(
        valid(s, n=n, kind="window") & ~has_run(s, a, n), period(s) < q**n
    ),
    "long run": lambda s, n, a: implies(
        valid(s, n=n, kind="window") & has_run(s, a, n + 1), period(s) == 1
    ),
    "insertion": lambda s, r, a: divides(period(insert(s, r, a)), period(s) + 1),
    "inserted symbol": lambda s, r, a: implies(in_a_turn(s, r), insert(s, r, a)[r] == a),
    "after the insertion": lambda s, r, a, i: implies(
        (r >= 0) & (r <= i) & (i < period(s)), insert(s, r, a)[i + 1] == s[i]
    ),
    "insertion and negation": lambda s, r, a: implies(
        in_a_turn(s, r), insert(-s, r, -a) == -insert(s, r, a)
    ),
    "insertion at the ends": lambda s, a: is_shift(insert(s, period(s), a), insert(s, 0, a)),
    "insertion to a prime": lambda s, r, a: implies(
        in_a_turn(s, r) & is_prime(period(s) + 1) & (period(s) > 1),
        period(insert(s, r, a)) == period(s) + 1,
    ),
}
LIFTS = {
    "image": lambda s, c: D(lift(D, s, c)) == s,
    "unique": lambda t, beta: lift(D_beta(beta), D_beta(beta)(t), t[0]) == t,
    "translates": lambda s, c: lift(D, s, c) == lift(D, s, 0).translate(c),
    "alternating translates": lambda s, c: lift(A, s, c) == lift(A, s, 0).alternating_translate(c),
    "negative": lambda s, c: lift(A, -s, -c) == -lift(A, s, c),
    "shifted": lambda s, c, k: lift(D, s.shift(k), lift(D, s, c)[k]) == lift(D, s, c).shift(k),
    "reversed": lambda s, c: lift(D, -s.reverse(), c) == lift(D, s, c).reverse().shift(-1),
    "reversed cycle": lambda s, c: is_shift(lift(D, s, c).reverse(), lift(D, -s.reverse(), c)),
    "first symbol": lambda s, t, u: implies((D(t) == s) & (D(u) == s) & (t[0] == u[0]), t == u),
    "negated cycle": lambda s, a, b: implies(
        is_unit(weight(s)), is_shift(lift(D, -s, a), -lift(D, s, b))
    ),
    "fibres": lambda t, u: (
        (A(t) == A(u)) == exists(lambda b: u == t.alternating_translate(b), over=Residue)
    ),
    "fibres of D": lambda s, a, c: exists(
        lambda b: lift(D, s, a).translate(b) == lift(D, s, c), over=Residue
    ),
    "some shift": lambda s, t, u: implies(
        is_unit(weight(s)) & (D(t) == s) & (D(u) == s), exists(lambda k: t.shift(k) == u)
    ),
    "period by a quotient": lambda q, s, t: implies(
        D(t) == s, period(t) == q * period(s) // gcd(weight(s), q)
    ),
    "ratio of periods": lambda t: period(t) // period(D(t)) == h(weight(D(t))),
    "one turn": lambda s, c: lift(D, s, c).shift(period(s)) == lift(D, s, c + weight(s)),
    "one turn by A": lambda s, c: (
        lift(A, s, c)[period(s)] == (-1) ** period(s) * c + alternating_weight(s)
    ),
    "two odd turns": lambda s, c: implies(
        odd(period(s)), lift(A, s, c).shift(2 * period(s)) == lift(A, s, c)
    ),
    "weight 0": lambda s, c: (weight(s) == 0) == (period(lift(D, s, c)) == period(s)),
    "unit weight": lambda q, s, c: is_unit(weight(s)) == (period(lift(D, s, c)) == q * period(s)),
    "divides q m": lambda q, s, c: divides(period(lift(D, s, c)), q * period(s)),
    "bound for A": lambda q, s, c: period(lift(A, s, c)) <= q * period(s),
    "twice": lambda q, s, a, b: divides(period(lift(D, lift(D, s, a), b)), q * q * period(s)),
    "by the gcd": lambda q, s, c: period(lift(D, s, c)) * gcd(weight(s), q) == q * period(s),
    "same periods": lambda s, t, u: implies((D(t) == s) & (D(u) == s), period(t) == period(u)),
    "of the reverse": lambda s, a, b: period(lift(D, s.reverse(), a)) == period(lift(D, s, b)),
    "one short lift": lambda q, s: implies(
        odd(q) & odd(period(s)), exists(lambda c: period(lift(A, s, c)) == period(s), over=Residue)
    ),
    "one cycle": lambda s, a, b: implies(
        is_unit(weight(s)), is_shift(lift(D, s, a), lift(D, s, b))
    ),
    "q cycles": lambda s, a, b: implies(
        weight(s) == 0, is_shift(lift(D, s, a), lift(D, s, b)) == (a == b)
    ),
    "cosets": lambda q, s, a, b, beta: (
        is_shift(lift(D_beta(beta), s, a), lift(D_beta(beta), s, b))
        == divides(gcd(weight(s), q), a - b)
    ),
    "cosets by A": lambda s, a, b: implies(
        even(period(s)),
        is_shift(lift(A, s, a), lift(A, s, b)) == exists(lambda k: a == b + k * wA(s)),
    ),
    "shift of a translate": lambda t: is_shift(t.translate(weight(D(t))), t),
    "lift of a shift": lambda s, a, b, k: implies(
        is_unit(weight(s)), is_shift(lift(D, s.shift(k), a), lift(D, s, b))
    ),
    "disjoint": lambda s, a, b, n: implies(
        valid(s, n=n) & (weight(s) == 0) & (a != b), disjoint(lift(D, s, a), lift(D, s, b), n=n + 1)
    ),
    "valid": lambda s, c, n: implies(valid(s, n=n), valid(lift(D, s, c), n=n + 1, kind="negative")),
    "runs": lambda s, a, c, n: implies(
        is_unit(weight(s)) & has_run(s, 0, n), has_run(lift(D, s, c), a, n + 1)
    ),
    "every symbol": lambda s, a, c: implies(is_unit(weight(s)), has_run(lift(D, s, c), a, 1)),
    "weights of short lifts": lambda s, c: implies(
        weight(s) == 0, weight(lift(D, s, c)) == weight(lift(D, s, 0)) + period(s) * c
    ),
    "weight for even q": lambda q, s, c: implies(
        even(q) & is_unit(weight(s)) & odd(period(s)), weight(lift(D, s, c)) == Residue.of(q // 2)
    ),
    "twice the weight": lambda s, c: implies(is_unit(weight(s)), 2 * weight(lift(D, s, c)) == 0),
    "weight of a long lift by A": lambda s, c: implies(
        odd(period(s)) & (2 * c != wA(s)), weight(lift(A, s, c)) == weight(s)
    ),
    "weight of a short lift by A": lambda s, t: implies(
        (A(t) == s) & (period(t) == period(s)), 2 * weight(t) == weight(s)
    ),
}
GROUPS = {"w": WEIGHTS, "wA": ALTERNATING_WEIGHTS, "h": ORDERS, "m": PERIODS, "lift": LIFTS}
CLAIMS = {f"{group}: {name}": f for group, claims in GROUPS.items() for name, f in claims.items()}


def stated(name):
    claim = CLAIMS[name]
    return theorem_of(read(claim, arguments(claim, KINDS)), name, expected=True, function=None)


@pytest.mark.slow(keep=3)
@pytest.mark.parametrize("name", CLAIMS)
def test_it_is_proved_with_no_hints(name):
    result = stated(name).check()
    assert result.verdict == "proved", str(result)
