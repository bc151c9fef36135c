"""Sections 2, 3 and 6.2: joining, and what the lifts of a valid ring are."""

from collections import Counter
from collections.abc import Callable
from itertools import combinations
from math import gcd
from typing import Any

from ... import algebra
from ...algebra import A, D, D_beta, Ring, additive_order, units, verify, verify_disjoint
from ...algebra.weights import alternating_weight, weight_mod_q
from ...constructions import join
from ..claims import Predicate
from ..statements import Statement, conjecture
from ..testing.domains import disjoint_pairs, rings
from . import closed_forms

WINDOW_RINGS = rings("window", rotations=False)
BY_WEIGHT: dict[str, Predicate] = {
    "weight 0": lambda s: weight_mod_q(s) == 0,
    "unit weight": lambda s, q: gcd(weight_mod_q(s), q) == 1,
    "zero divisor": lambda s, q: 1 < gcd(weight_mod_q(s), q) < q,
}


def every(outcomes: Any) -> Any:
    """Like `all`, but it hands back the first failure, which may be a report with a witness."""
    return next((outcome for outcome in outcomes if not outcome), True)


@conjecture(
    "2.4",
    over=WINDOW_RINGS.each(beta=units),
    cases=BY_WEIGHT,
    proof=closed_forms.d_cycles,
    function="algebra.Morphism.lifts",
)
def cycles_over_a_cycle(s: Ring, q: int, n: int, beta: int) -> Any:
    """For a unit beta: (a) D_beta maps edges to edges; (b) over a cycle of weight w != 0 lies a
    cycle made of r = q / gcd(w, q) translates of one word, each by w / beta from the last;
    (c) q primitive, disjoint cycles of the same length lie over it exactly when w = 0."""
    f, m, w = D_beta(beta), len(s), weight_mod_q(s)
    lifts = f.lifts(s)
    t, rise = lifts[0], w * pow(beta, -1, q)
    translates = [a for k in range(q // gcd(w, q)) for a in t[:m].translate(k * rise)]
    q_primitive = [len(x) for x in lifts] == [m] * q and algebra.verify_primitive(t, n=n + 1)
    return (
        f(t.stretch(0, len(t) + n)) == s.stretch(0, len(t) + n - 1)
        and list(t) == translates
        and bool(q_primitive) == (w == 0)
        and verify(t, n=n + 1, kind="window")
    )


CONJUGATE_PAIRS = disjoint_pairs("window").each(
    at=lambda s, t, n: [
        (i, j)
        for i, u in enumerate(s.windows(n=n))
        for j, v in enumerate(t.windows(n=n))
        if u[1:] == v[1:]
    ]
)


@conjecture("3.2", over=CONJUGATE_PAIRS, function="constructions.join")
def joining_as_printed(s: Ring, t: Ring, q: int, n: int, at: tuple[int, int]) -> Any:
    """Disjoint n-window rings with conjugate windows at i and j join into the n-window ring
    s_0..s_(i+n-1), t_(j+n)..t_(m-1), t_0..t_(j+n-1), s_(i+n)..s_(l-1), of period l + m.
    Subscripts are read mod the period."""
    s_cut, t_cut = (at[0] + n - 1) % len(s) + 1, (at[1] + n - 1) % len(t) + 1
    joined = Ring([*s[:s_cut], *t[t_cut:], *t[:t_cut], *s[s_cut:]], q=q)
    return verify(joined, n=n, kind="window") and len(joined) == len(s) + len(t)


@conjecture(
    "3.2-corrected",
    over=CONJUGATE_PAIRS,
    cases={
        "a window wraps": lambda s, t, n, at: at[0] + n > len(s) or at[1] + n > len(t),
        "neither wraps": lambda s, t, n, at: at[0] + n <= len(s) and at[1] + n <= len(t),
    },
    function="constructions.join",
)
def joining(s: Ring, t: Ring, q: int, n: int, at: tuple[int, int]) -> Any:
    """A turn of s from i + n, then a turn of t from j + n, is a ring with the windows of both."""
    joined = Ring([*s.shift(at[0] + n), *t.shift(at[1] + n)], q=q)
    both = sorted([*s.windows(n=n), *t.windows(n=n)])
    built = join(s, t, n=n, kind="window", at=at).sequence
    return sorted(joined.windows(n=n)) == both == sorted(built.windows(n=n))


def _has_g_cycles(s: Ring, q: int, n: int, beta: int) -> Any:
    g, lifts = gcd(weight_mod_q(s), q), D_beta(beta).lifts(s)
    return [len(t) for t in lifts] == [q // g * len(s)] * g and every(
        verify_disjoint(t, u, n=n + 1) for t, u in combinations(lifts, 2)
    )


@conjecture(
    "3.5-corrected",
    over=WINDOW_RINGS.each(beta=lambda q: range(1, q)),
    assuming={"beta is a unit": lambda q, beta: gcd(beta, q) == 1},
    cases=BY_WEIGHT,
    proof=closed_forms.d_cycles,
    over_prime_field=lambda s, q, beta: (
        D_beta(beta).lift_period(s) == len(s) * q // gcd(weight_mod_q(s), q)
    ),
    function="algebra.Morphism.predict",
)
def inverse_for_a_unit(s: Ring, q: int, n: int, beta: int) -> Any:
    """For a unit beta it is g = gcd(w, q) cycles of period qm / g, disjoint at order n + 1."""
    return (
        _has_g_cycles(s, q, n, beta) and D_beta(beta).predict(s) == D_beta(beta).lifts(s).structure
    )


def _lifts_are(s: Ring, n: int, beta: int, kind: str, apart: str) -> Any:
    """h shifts of each of q/h translates of period hm, of one kind, disjoint in one sense."""
    h, lifts = additive_order(weight_mod_q(s), q=s.q), D_beta(beta).lifts(s)
    return (
        lifts.shifts == (h,) * (s.q // h)
        and all(t == lifts[0].translate(t[0]) for t in lifts)
        and every(verify(t, n=n + 1, kind=kind) for t in lifts)
        and every(verify_disjoint(t, u, n=n + 1, kind=apart) for t, u in combinations(lifts, 2))
    )


def _lifting_theorem(id: str, kind: str, **options: Any) -> Callable[[Predicate], Statement]:
    over = rings(kind, rotations=False).each(beta=units)
    return conjecture(
        id, over=over, cases=BY_WEIGHT, function="algebra.Morphism.lifted_kind", **options
    )


@_lifting_theorem("6.9", "orientable")
def orientable_lifts_to_negative(s: Ring, n: int, beta: int) -> Any:
    """An orientable ring whose weight has order h lifts by D to h shifts of each of q/h
    translates of period hm, which are negative orientable at order n + 1 and no-disjoint."""
    return _lifts_are(s, n, beta, "negative", apart="negative")


@_lifting_theorem("6.10-corrected", "negative")
def negative_lifts_to_orientable(s: Ring, n: int, beta: int) -> Any:
    """A negative orientable ring lifts likewise to orientable rings that are o-disjoint."""
    return _lifts_are(s, n, beta, "orientable", apart="orientable")


@_lifting_theorem("6.11", "special")
def special_lifts_to_special(s: Ring, n: int, beta: int) -> Any:
    """A special ring lifts likewise to special rings that are special-o-disjoint."""
    return _lifts_are(s, n, beta, "special", apart="special")


@conjecture(
    "6.12",
    over=rings(weight="unit", rotations=False) | rings("negative", weight="unit", rotations=False),
    cases={"0 occurs": lambda s: 0 in s, "0 is absent": lambda s: 0 not in s},
    function="algebra.maximal_runs",
)
def runs_of_a_lift(s: Ring, q: int) -> bool:
    """With a unit weight the lift has period qm, and the longest run of each symbol in it is one
    longer than the longest run of 0 below."""
    (t,) = D.lifts(s)
    longest = algebra.longest_run(s, 0) + 1
    return len(t) == q * len(s) and all(algebra.longest_run(t, a) == longest for a in range(q))


def _a_periods(s: Ring, q: int) -> dict[int, int]:
    """How many cycles of each period Theorem 6.13 promises."""
    m, w = len(s), alternating_weight(s)
    if m % 2 == 0:
        return {additive_order(w, q=q) * m: q // additive_order(w, q=q)}
    short = 1 if q % 2 else 2 if w % 2 == 0 else 0
    return {m: short, 2 * m: (q - short) // 2}


@conjecture(
    "6.13",
    over=rings(),
    cases={
        "(i)": lambda s, q: len(s) % 2 == 1 and q % 2 == 1,
        "(ii)": lambda s, q: len(s) % 2 == 1 and q % 2 == 0 and alternating_weight(s) % 2 == 0,
        "(iii)": lambda s, q: len(s) % 2 == 1 and q % 2 == 0 and alternating_weight(s) % 2 == 1,
        "(iv)": lambda s: len(s) % 2 == 0,
    },
    proof=closed_forms.a_cycles,
    over_prime_field=lambda s, q: A.lift_period(s) == max(+Counter(_a_periods(s, q))),
    function="algebra.Morphism.predict",
)
def lifts_by_a(s: Ring, q: int, n: int) -> Any:
    """An orientable ring lifts by A to o-disjoint orientable alternating-sign translates. For
    odd m, one has period m if q is odd, two if q and w^A are even, and the rest have period 2m.
    For even m there are q/h of period hm, where h is the order of w^A."""
    lifts = A.lifts(s)
    return (
        Counter(map(len, lifts)) == Counter(_a_periods(s, q))
        and A.predict(s) == lifts.structure
        and all(t == lifts[0].alternating_translate(t[0]).reduced() for t in lifts)
        and every(verify(t, n=n + 1) for t in lifts)
        and every(
            verify_disjoint(t, u, n=n + 1, kind="orientable") for t, u in combinations(lifts, 2)
        )
    )
