"""Proofs of the closed forms of the inverses, for all q and all periods m."""

from typing import Any

import sympy
from sympy import Eq, Implies, Ne
from sympy.matrices.normalforms import smith_normal_form

from ...algebra import A, D, D_beta
from ..proving.steps import Fact, Proof, indices, sequences, unknowns

i, j, k, m = indices("i j k m")
s, t = sequences("s t")
beta, gamma = unknowns("beta gamma")


def d_inverse(p: Proof) -> tuple[Any, Fact, Fact]:
    """Returns the prefix weight W, the difference rule, and the closed form."""
    unit = p.given("gamma is the inverse of beta", (gamma * beta, 1))
    lift = p.given("D_beta sends t to s", (D_beta(beta).term(t, i), s(i)), i)
    weight, empty, grows = p.sum("W", s(j), j)
    rule = p.show(
        "so t has known differences",
        (t(i + 1), t(i) + gamma * s(i)),
        i,
        by=lift(i) * gamma - unit * (t(i + 1) - t(i)),
    )
    closed = p.induction(
        "the closed form",
        (t(i), t(0) + gamma * weight(i)),
        i,
        base=-empty * gamma,
        step=lambda known: known + rule(i) - grows(i) * gamma,
    )
    return weight, rule, closed


def d_turns(p: Proof) -> tuple[Any, Fact]:
    """Returns the rise of one turn, and what k turns do."""
    weight, rule, closed = d_inverse(p)
    rise = gamma * weight(m)
    periodic = p.given("s has period m, so its weight is W(m)", (s(i + m), s(i)), i)
    turn = p.induction(
        "one turn is a translation",
        (t(i + m), t(i) + rise),
        i,
        base=closed(m),
        step=lambda known: known + rule(i + m) - rule(i) + periodic(i) * gamma,
    )
    return rise, p.induction(
        "and k turns are k of them",
        (t(i + k * m), t(i) + k * rise),
        k,
        i,
        base=None,
        step=lambda known: known + turn(i + k * m),
    )


def lift_weight(p: Proof) -> None:
    rise, turns = d_turns(p)
    q = indices("q")
    modulus = p.given("in Z_q", (q, 0))
    total, empty, grows = p.sum("P", t(j), j)
    triangle, none, next_row = p.sum("T", j, j)
    part = p.induction(
        "the weight of part of a turn",
        (total(k * m + i), total(k * m) + total(i) + i * k * rise),
        i,
        k,
        base=-empty,
        step=lambda known: known + grows(k * m + i) - grows(i) + turns(k, i),
    )
    whole = p.induction(
        "the weight of k turns",
        (total(k * m), k * total(m) + m * rise * triangle(k)),
        k,
        base=empty - none * (m * rise),
        step=lambda known: known + part(m, k) - next_row(k) * (m * rise),
    )
    claim = (total(q * m), m * rise * triangle(q))
    p.show("the weight of q turns", claim, by=whole(q) + modulus * total(m))


def a_inverse(p: Proof) -> tuple[Any, Fact, Fact]:
    """Returns the alternating weight of a prefix, the rule, and the closed form."""
    lift = p.given("A sends t to s", (A.term(t, i), s(i)), i)
    signed, empty, grows = p.sum("X", (-1) ** j * s(j), j)

    def alternating(length: Any) -> Any:
        return -((-1) ** length) * signed(length)

    closed = p.induction(
        "the closed form, whose second term is the alternating weight of the first i symbols",
        (t(i), (-1) ** i * t(0) + alternating(i)),
        i,
        base=empty,
        step=lambda known: lift(i) - known - grows(i) * (-1) ** i,
    )
    return alternating, lift, closed


def a_turns(p: Proof, *, odd: bool) -> None:
    alternating, lift, closed = a_inverse(p)
    period = 2 * m + int(odd)
    w = alternating(period)
    gap = w - 2 * t(0) if odd else w
    periodic = p.given(f"s has period {period}", (s(i + period), s(i)), i)
    turn = p.induction(
        "one turn is an alternating-sign translation",
        (t(i + period), t(i) + (-1) ** i * gap),
        i,
        base=closed(period),
        step=lambda known: lift(i + period) - lift(i) + periodic(i) - known,
    )
    if odd:
        p.show(
            "two turns change nothing", (t(i + 2 * period), t(i)), i, by=turn(i + period) + turn(i)
        )
    else:
        p.induction(
            "and k turns are k of them",
            (t(i + k * period), t(i) + (-1) ** i * k * gap),
            k,
            i,
            base=None,
            step=lambda known: known + turn(i + k * period),
        )


def additive_order(p: Proof) -> None:
    p.over_integers()
    q, w, h, v, x, y, count, c = unknowns("q w h v x y k c")
    g = sympy.Symbol("g", integer=True, positive=True)
    of_q = p.given("g = gcd(w, q) divides q", (q, g * h))
    of_w = p.given("and w", (w, g * v))
    bezout = p.given("and is a combination of them", (g, x * w + y * q))
    p.show("h w is a multiple of q", (h * w, v * q), by=of_w * h - of_q * v)
    zero = p.given("now let k w be any multiple of q", (count * w, c * q))
    quotient = x * c + y * count
    p.cancel(
        "then h divides k", (count, h * quotient), g, by=bezout * count + zero * x + of_q * quotient
    )


def halving(p: Proof) -> None:
    p.over_integers()
    q, w, x, y, h, v = indices("q w x y h v")

    def solves(z: Any) -> Any:
        return (z < q) & (Eq(2 * z, w) | Eq(2 * z, w + q))

    known = [p.given("w is a residue, and 2x = w mod q means that 2x is w or w + q", w < q)]
    odd_q, even_q, odd_w, even_w = Eq(q, 2 * h + 1), Eq(q, 2 * h), Eq(w, 2 * v + 1), Eq(w, 2 * v)
    exists = Implies(even_w, solves(v)) & Implies(odd_w, solves(v + h + 1))
    p.show("for odd q there is a solution", Implies(odd_q, exists), h, v, by=known)
    p.show("and only one", Implies(odd_q & solves(x) & solves(y), Eq(x, y)), h, x, y, by=known)
    two = solves(v) & solves(v + h) & Ne(h, 0) & Implies(solves(x), Eq(x, v) | Eq(x, v + h))
    p.show(
        "for even q and w there are exactly two", Implies(even_q & even_w, two), h, v, x, by=known
    )
    p.show(
        "for even q and odd w there is none", Implies(even_q & odd_w, ~solves(x)), h, v, x, by=known
    )


def smith_form(p: Proof) -> None:
    top = 12
    p.bounded(
        f"for every q and beta at each n <= {top}, D_beta is beta times a matrix "
        "whose Smith normal form is (I | 0)",
        all(
            D_beta(beta).matrix(n=n) == beta * D.matrix(n=n)
            and smith_normal_form(D.matrix(n=n), domain=sympy.ZZ).applyfunc(abs)
            == sympy.eye(n - 1, n)
            for n in range(2, top + 1)
        ),
    )
    p.argue(
        "In those bases D_beta multiplies n - 1 coordinates by beta and drops the last. "
        "Each word then has q preimages exactly when multiplication by beta permutes Z_q"
    )


def d_cycles(p: Proof) -> None:
    d_turns(p)
    p.argue(
        "A lift is fixed by t(0), and a shift by m adds gamma W(m) to that. The orbits are the "
        "cosets of the subgroup that the weight generates: by `additive-order` there are "
        "g = gcd(w, q) of them, each of q/g lifts"
    )


def a_cycles(p: Proof) -> None:
    a_inverse(p)
    p.argue(
        "A lift is fixed by t(0). By `A-turn-even`, for even m a shift by m adds w^A to that, "
        "and `additive-order` counts the orbits. By `A-turn-odd`, for odd m it sends t(0) to "
        "w^A - t(0), an involution whose fixed points `halving` counts"
    )
    p.argue("By `A-reverse`, a window of a lift and its reverse would give the same in s")
