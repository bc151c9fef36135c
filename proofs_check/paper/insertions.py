"""Section 6.4: translates, and the insertion of one symbol or two."""

from collections.abc import Callable
from functools import partial
from typing import Any

from sympy import Eq, Implies

from ... import algebra
from ...algebra import Ring, Run, alternating_weight, longest_run, verify, weight, weight_mod_q
from ...algebra.run_lengths import insert, is_centred
from ...constructions.insertions import in_long_palindrome, longest_runs_or_gaps
from ..proving.steps import Proof, indices, sequences, unknowns
from ..statements import conjecture
from ..testing.domains import periodic, rings

UNROTATED = rings(rotations=False) | rings("negative", rotations=False)


def nonzero(q: int) -> range:
    return range(1, q)


def _prove_weights(p: Proof, inserted: Callable[[Any], list[Any]]) -> None:
    p.over_integers()
    (i, r), (s, v), a = indices("i r"), sequences("s v"), unknowns("a")
    new = inserted(a)
    after = r + len(new)
    before = p.given("v is s up to position r", Implies(i < r, Eq(v(i), s(i))), i)
    middle = [p.given("then comes", (v(r + k), x)) for k, x in enumerate(new)]
    rest = p.given("and then the rest of s", (v(after + i), s(r + i)), i)
    for name, sign in (("W", 1), ("V", -1)):
        old, now = sequences(f"{name}_s {name}_v")
        text = f"{name} is the {'alternating ' * (sign < 0)}weight of a prefix"
        start = p.given(text, Eq(old(0), 0) & Eq(now(0), 0))
        rule = Eq(old(i + 1), s(i) + sign * old(i)) & Eq(now(i + 1), v(i) + sign * now(i))
        grows = p.given("and so", rule, i)
        same = p.induction(
            "the two agree up to r",
            Implies(i <= r, Eq(now(i), old(i))),
            i,
            base=[start],
            step=lambda known, grows=grows: [known, grows(i), before(i)],  # type: ignore[misc]
        )
        change = sum(new) if sign > 0 else a - 2 * old(r) if len(new) == 1 else -2 * a
        p.induction(
            "and differ from there on, up to the end at i = m - r",
            Eq(now(after + i), old(r + i) + sign**i * change),
            i,
            base=[same(r), *middle, *(grows(r + k) for k in range(len(new)))],
            step=lambda known, grows=grows: [known, rest(i), grows(r + i), grows(after + i)],  # type: ignore[misc]
        )


PLACES = periodic(q=(2, 5, 6)).each(r=lambda m: range(m), a=nonzero)


@conjecture(
    "one-symbol-weights",
    over=PLACES,
    proof=partial(_prove_weights, inserted=lambda a: [a]),
    function="algebra.extend_run",
)
def weights_after_one_symbol(s: Ring, q: int, m: int, r: int, a: int) -> bool:
    """A symbol a put in at position r adds a to the weight, and (-1)^(m-r) (a - 2x) to the
    alternating weight, where x is that of the first r symbols."""
    v, change = insert(s, r, [a]), (-1) ** (m - r) * (a - 2 * alternating_weight(s[:r]))
    return (
        weight(v) == weight(s) + a and alternating_weight(v) == (alternating_weight(s) + change) % q
    )


@conjecture(
    "two-symbol-weights",
    over=PLACES,
    proof=partial(_prove_weights, inserted=lambda a: [a, -a]),
    function="algebra.extend_signed_run",
)
def weights_after_a_pair(s: Ring, q: int, m: int, r: int, a: int) -> bool:
    """A pair a, -a put in at position r leaves the weight mod q, and adds 2a (-1)^(m-1-r) to the
    alternating weight."""
    v, change = insert(s, r, [a, q - a]), 2 * a * (-1) ** (m - 1 - r)
    same_weight = weight_mod_q(v) == weight_mod_q(s)
    return same_weight and alternating_weight(v) == (alternating_weight(s) + change) % q


@conjecture(
    "translates-corrected",
    over=rings(rotations=False).each(b=nonzero),
    function="algebra.Ring.translate",
)
def translates_stay_orientable(s: Ring, q: int, n: int, b: int) -> Any:
    """A translate of an orientable ring is orientable, and its maximal runs are translates."""
    t = s.translate(b)
    return all(longest_run(t, a + b) == longest_run(s, a) for a in range(q)) and verify(t, n=n)


def _is_fixed(a: int, q: int, kind: str) -> bool:
    return kind == "orientable" or 2 * a % q == 0


def _is_unsafe(s: Ring, n: int, kind: str, run: Run) -> bool:
    return is_centred(s, run, algebra.mirrors_of(kind, q=s.q)[0], n - 1)


@conjecture(
    "6.19-corrected",
    over=UNROTATED.each(a=lambda q: range(q)),
    assuming={
        "the longest run of a has t <= n - 2, or t <= n - 1 if the mirror changes a": (
            lambda s, q, n, kind, a: longest_run(s, a) <= n - 1 - _is_fixed(a, q, kind)
        ),
        "if the mirror changes a, then -a has no longer run": lambda s, q, kind, a: (
            _is_fixed(a, q, kind) or longest_run(s, -a) <= longest_run(s, a)
        ),
    },
    cases={
        "a is changed": lambda q, kind, a: not _is_fixed(a, q, kind),
        "a is fixed": lambda q, kind, a: _is_fixed(a, q, kind),
        "some run is unsafe": lambda s, n, kind, a: any(
            _is_unsafe(s, n, kind, run) for run in algebra.maximal_runs(s, a)
        ),
    },
    function="constructions.insert_symbol",
)
def insertion(s: Ring, q: int, n: int, kind: str, a: int) -> bool:
    """One more a in a longest run of a keeps the ring valid, unless the mirror fixes a and the run
    is the centre of a self-mirror word of n - 1 symbols. Then it does not."""
    return all(
        verify(insert(s, run.start, [a]), n=n, kind=kind).valid
        != (_is_fixed(a, q, kind) and _is_unsafe(s, n, kind, run))
        for run in longest_runs_or_gaps(s, a)
    )


def _longest_strings(s: Ring, n: int, a: int) -> list[Run]:
    """The strings a, -a, ... of at most n - 2 symbols that none from a or -a outlasts."""
    strings = algebra.signed_runs(s, a) + algebra.signed_runs(s, -a)
    if not strings:
        return [Run(a, start, 0) for start in range(len(s))]
    t = max(n if run.endless else run.length for run in strings)
    return [run for run in strings if run.symbol == a and run.length == t <= n - 2]


def _pair_is_safe(s: Ring, n: int, run: Run) -> bool:
    return (run.length % 2 == 0 and 2 * run.symbol != s.q) or not in_long_palindrome(s, run, n)


@conjecture(
    "6.26-corrected",
    over=rings(rotations=False).each(a=nonzero),
    assuming={
        "a string a, -a, ... has length t <= n - 2, and none that starts with a or -a is longer": (
            lambda s, n, a: bool(_longest_strings(s, n, a))
        )
    },
    cases={
        "safe": lambda s, n, a: _pair_is_safe(s, n, _longest_strings(s, n, a)[0]),
        "unsafe": lambda s, n, a: not _pair_is_safe(s, n, _longest_strings(s, n, a)[0]),
    },
    function="constructions.insert_pair",
)
def pair(s: Ring, q: int, n: int, a: int) -> bool:
    """A pair a, -a in that string keeps the ring orientable exactly when t is even and a != -a,
    or the string is not the centre of a palindrome of n - 2 or more symbols."""
    return all(
        verify(insert(s, run.start, [a, q - a]), n=n).valid == _pair_is_safe(s, n, run)
        for run in _longest_strings(s, n, a)
    )
