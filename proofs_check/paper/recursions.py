"""Section 6.4: the recursions."""

from math import gcd
from typing import Any

from ... import algebra
from ...algebra import D, Ring, alternating_weight, longest_run, units, verify, weight_mod_q
from ...algebra.run_lengths import is_centred
from ...constructions import Recursion, a_recursion
from ...constructions.insertions import in_long_palindrome, longest_runs_or_gaps
from ..proving.steps import Proof, indices, sequences, unknowns
from ..statements import conjecture
from ..testing.domains import rings
from .lifting import every

UNIT_WEIGHT = (
    rings(weight="unit", rotations=False)
    | rings("negative", weight="unit", rotations=False)
    | rings("special", weight="unit", rotations=False)
).each(beta=units)
GOOD = {"no zero run is longer than n - 2": lambda s, n: longest_run(s, 0) <= n - 2}
SAFE = {
    "some longest zero run is not the centre of a self-mirror word of n - 1 symbols": (
        lambda s, n, kind: _has_safe_run(s, n, kind)
    )
}
KINDS = {
    name: lambda kind, name=name: kind == name for name in ("orientable", "negative", "special")
}


def _has_safe_run(s: Ring, n: int, kind: str) -> bool:
    mirrors = algebra.mirrors_of(kind, q=s.q)
    runs = longest_runs_or_gaps(s, 0)
    return any(not any(is_centred(s, run, mirror, n - 1) for mirror in mirrors) for run in runs)


def _printed_step(s: Ring) -> Ring:
    (t,) = D.lifts(s)
    return algebra.extend_run(t, 1 - weight_mod_q(t))


def _corrected(s: Ring, n: int, kind: str, beta: int, steps: int) -> tuple[Ring, str]:
    kind = (D**steps).lifted_kind(kind)
    return Recursion(s, starter_order=n, n=n + steps, kind=kind, beta=beta).expand(), kind


def _prove_periods(p: Proof) -> None:
    p.over_integers()
    j, m, q = indices("j"), sequences("m"), unknowns("q")
    rule = p.given("the period after j steps is m(j)", (m(j + 1), q * m(j) + 1), j)
    p.induction(
        "the closed form, times q - 1",
        ((q - 1) * m(j), (q - 1) * q**j * m(0) + q**j - 1),
        j,
        base=None,
        step=lambda known: known * q + rule(j) * (q - 1),
    )


@conjecture(
    "6.21-corrected",
    over=UNIT_WEIGHT,
    assuming=GOOD | SAFE,
    cases=KINDS | {"nothing inserted": lambda s, q: q == 2 and len(s) % 2 == 1},
    function="constructions.d_recursion",
)
def step(s: Ring, q: int, n: int, kind: str, beta: int) -> Any:
    """With a unit weight and that safe run first, lift from t_0 = 0, and insert a = 1 - w at the
    multiple of m that holds a, unless a = 0. The result meets the same hypotheses at order n + 1
    for the other kind, with weight 1 and period qm + 1, or 2m for q = 2 and odd m."""
    t, lifted = _corrected(s, n, kind, beta, 1)
    return (
        verify(t, n=n + 1, kind=lifted)
        and weight_mod_q(t) == 1
        and len(t) == q * len(s) + (q > 2 or len(s) % 2 == 0)
        and longest_run(t, 0) == longest_run(s, 0) + 1
        and _has_safe_run(t, n + 1, lifted)
    )


@conjecture(
    "6.22-corrected",
    over=UNIT_WEIGHT,
    assuming=GOOD | SAFE,
    cases=KINDS,
    function="constructions.Recursion",
)
def iteration(s: Ring, q: int, n: int, kind: str, beta: int) -> Any:
    """The corrected step can be repeated, and gives good rings of alternating kinds. Two steps are
    tried, and three for q <= 3."""
    results = {j: _corrected(s, n, kind, beta, j) for j in ((2, 3) if q <= 3 else (2,))}
    return every(algebra.verify_good(t, n=n + j, kind=k) for j, (t, k) in results.items())


@conjecture(
    "6.23",
    over=rings(q=(3, 4, 5), weight=1, rotations=False),
    assuming=GOOD,
    proof=_prove_periods,
    function="constructions.Recursion.period",
)
def period_after_j_steps(s: Ring, q: int) -> bool:
    """If each step takes the period m to qm + 1, then j steps take it to
    q^j m + (q^j - 1)/(q - 1). This says nothing of orientability."""
    return len(_printed_step(_printed_step(s))) == q**2 * len(s) + (q**2 - 1) // (q - 1)


@conjecture(
    "A-recursion",
    over=rings(q=3, n=(4, 5), rotations=False) | rings(q=(5, 9), n=3, rotations=False),
    assuming={
        "q is odd and m is even": lambda s, q: q % 2 == 1 and len(s) % 2 == 0,
        "w^A is a unit": lambda s, q: gcd(alternating_weight(s), q) == 1,
        "some longest zero run is not the centre of a palindrome of n - 2 or more symbols": (
            lambda s, n: (
                longest_run(s, 0) <= n - 3
                and not all(in_long_palindrome(s, run, n) for run in longest_runs_or_gaps(s, 0))
            )
        ),
    },
    function="constructions.a_recursion",
)
def iteration_by_a(s: Ring, q: int, n: int) -> Any:
    """Lifting by A and inserting -1/2, 1/2 gives an orientable ring of period qm + 2 and
    alternating weight 1, and can be repeated. Two steps are tried."""
    t = a_recursion(s, starter_order=n, n=n + 2).sequence
    return len(t) == q * (q * len(s) + 2) + 2 and alternating_weight(t) == 1
