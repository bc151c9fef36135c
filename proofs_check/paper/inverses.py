"""The inverses of D_beta and A: closed forms, and the weights of lifts."""

from functools import partial
from math import gcd
from typing import Any

from ... import algebra
from ...algebra import A, D, D_beta, Ring, Word, alternating_weight, units, weight
from ..statements import conjecture
from ..testing.domains import integers, periodic, rings, words
from . import closed_forms

WITH_BETA = periodic().each(beta=units)


@conjecture(
    "2.3",
    over=integers(q=range(2, 7), n=range(2, 5)).each(beta=lambda q: range(1, q)),
    cases={"unit": lambda q, beta: gcd(beta, q) == 1, "no unit": lambda q, beta: gcd(beta, q) > 1},
    proof=closed_forms.smith_form,
    over_prime_field=lambda q, n, beta: D_beta(beta).rank(q=q, n=n) == n - 1,
    function="algebra.Morphism.preimages",
)
def q_preimages(q: int, n: int, beta: int) -> bool:
    """Every word has exactly q preimages under D_beta if and only if beta is a unit."""
    images = [D_beta(beta)(Word(u, q=q)).code for u in algebra.all_words(q=q, n=n)]
    return (sorted(images) == sorted([*range(q ** (n - 1))] * q)) == (gcd(beta, q) == 1)


@conjecture(
    "D-inverse", over=WITH_BETA, proof=closed_forms.d_inverse, function="algebra.Morphism.lifts"
)
def closed_form_for_d(s: Ring, q: int, m: int, beta: int) -> bool:
    """For a unit beta, a lift by D_beta has t_i = t_0 + (s_0 + ... + s_(i-1)) / beta."""
    lifts, inverse = D_beta(beta).lifts(s), pow(beta, -1, q)
    return all(t[i] == (t[0] + inverse * weight(s[:i])) % q for t in lifts for i in range(m + 1))


@conjecture(
    "D-turn", over=WITH_BETA, proof=closed_forms.d_turns, function="algebra.Morphism.predict"
)
def turns_of_a_d_lift(s: Ring, q: int, m: int, beta: int) -> bool:
    """For a unit beta, a lift by D_beta has t_(i+km) = t_i + k w / beta."""
    rise = pow(beta, -1, q) * weight(s)
    return all(
        t.shift(k * m) == t.translate(k * rise) for t in D_beta(beta).lifts(s) for k in (1, 2)
    )


@conjecture(
    "A-inverse", over=periodic(), proof=closed_forms.a_inverse, function="algebra.Morphism.lifts"
)
def closed_form_for_a(s: Ring, q: int, m: int) -> bool:
    """A lift by A has t_i = (-1)^i t_0 + the alternating weight of s_0, ..., s_(i-1)."""
    sums = [alternating_weight(s[:i]) for i in range(m + 1)]
    return all(t[i] == ((-1) ** i * t[0] + x) % q for t in A.lifts(s) for i, x in enumerate(sums))


@conjecture(
    "A-turn-even",
    over=periodic(),
    assuming={"the period m is even": lambda m: m % 2 == 0},
    proof=partial(closed_forms.a_turns, odd=False),
    function="algebra.Morphism.predict",
)
def even_turns_of_an_a_lift(s: Ring, q: int, m: int) -> bool:
    """For even m, a lift by A has t_(i+km) = t_i + (-1)^i k w^A."""
    w = alternating_weight(s)
    return all(
        t[i + k * m] == (t[i] + (-1) ** i * k * w) % q
        for t in A.lifts(s)
        for i in range(m)
        for k in (1, 2)
    )


@conjecture(
    "A-turn-odd",
    over=periodic(),
    assuming={"the period m is odd": lambda m: m % 2 == 1},
    proof=partial(closed_forms.a_turns, odd=True),
    function="algebra.Morphism.predict",
)
def odd_turns_of_an_a_lift(s: Ring, q: int, m: int) -> bool:
    """For odd m, a lift by A has t_(i+m) = t_i + (-1)^i (w^A - 2 t_0), and t_(i+2m) = t_i."""
    w = alternating_weight(s)
    return all(
        t[i + m] == (t[i] + (-1) ** i * (w - 2 * t[0])) % q and t[i + 2 * m] == t[i]
        for t in A.lifts(s)
        for i in range(m)
    )


RESIDUES = integers(q=range(2, 25)).each(w=lambda q: range(q))


@conjecture(
    "additive-order",
    over=RESIDUES,
    proof=closed_forms.additive_order,
    function="algebra.additive_order",
)
def order_of_a_weight(q: int, w: int) -> bool:
    """k w = 0 in Z_q exactly when q / gcd(w, q) divides k."""
    h = algebra.additive_order(w, q=q)
    return all((k * w % q == 0) == (k % h == 0) for k in range(2 * q))


@conjecture(
    "halving", over=RESIDUES, proof=closed_forms.halving, function="algebra.Morphism.predict"
)
def halves_of_a_weight(q: int, w: int) -> bool:
    """2x = w has one solution in Z_q for odd q. For even q it has two if w is even, and none if
    w is odd."""
    return sum(2 * x % q == w for x in range(q)) == (1 if q % 2 else 0 if w % 2 else 2)


@conjecture(
    "lift-weight", over=WITH_BETA, proof=closed_forms.lift_weight, function="algebra.weight"
)
def weight_of_q_turns(s: Ring, q: int, m: int, beta: int) -> bool:
    """For a unit beta, the first qm symbols of a lift by D_beta sum to
    m (w / beta) (0 + 1 + ... + (q - 1)) in Z_q."""
    expected = m * pow(beta, -1, q) * weight(s) * sum(range(q))
    return all((weight(t.stretch(0, q * m)) - expected) % q == 0 for t in D_beta(beta).lifts(s))


@conjecture(
    "D-lift-weight", over=rings(weight="unit", rotations=False), function="algebra.weight_mod_q"
)
def weight_of_a_full_d_lift(s: Ring, q: int) -> bool:
    """When the weight is a unit, the lift by D has weight m q (q - 1)/2 (after Theorem 6.13)."""
    return algebra.weight_mod_q(D.lifts(s)[0]) == len(s) * q * (q - 1) // 2 % q


UNIT_ALTERNATING = {"w^A is a unit": lambda s, q: gcd(alternating_weight(s), q) == 1}


def _a_lifts_weigh_as_claimed(s: Ring, q: int) -> bool:
    return all(alternating_weight(t) == len(s) * q * (q - 1) // 2 % q for t in A.lifts(s))


@conjecture(
    "A-lift-weight-corrected",
    over=rings(),
    assuming=UNIT_ALTERNATING | {"the period is even": lambda s: len(s) % 2 == 0},
    function="algebra.alternating_weight",
)
def weight_of_an_even_a_lift(s: Ring, q: int) -> bool:
    """When w^A is a unit and m is even, the lift by A has alternating weight m q (q - 1)/2 = 0."""
    return _a_lifts_weigh_as_claimed(s, q)


@conjecture(
    "lift-weight-not-one-corrected",
    over=rings(weight=1, rotations=False),
    function="constructions.d_recursion",
)
def lift_weight_is_rarely_one(s: Ring, q: int) -> bool:
    """The lift by D of a ring of weight 1 has weight 1 exactly when q = 2 and m is odd."""
    return (algebra.weight_mod_q(D.lifts(s)[0]) == 1) == (q == 2 and len(s) % 2 == 1)


@conjecture("binary-D-is-A", over=words(q=2), function="algebra.A")
def binary_d_is_a(u: Word) -> Any:
    """Over Z_2, D and A are the same map (after Definition 6.6)."""
    return D(u) == A(u)
