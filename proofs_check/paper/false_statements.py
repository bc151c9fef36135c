"""Statements of the paper that fail in substance, each read as generously as its text allows.

Where a statement has a correction, the two formulas use the same letters. The length t of a run is
listed before its position r, since the search then has far fewer pairs to try.
"""

from orientable.algebra import D

from ..logic.definitions.morphisms_and_lifts import lift
from ..logic.definitions.period_and_weight import alternating_weight, period, weight
from ..logic.definitions.runs_and_insertions import (
    extend_to_weight_one,
    has_run,
    has_signed_run,
    insert,
    insert_signed_pair,
    run_at,
    signed_run_at,
)
from ..logic.definitions.valid_and_disjoint import valid
from ..logic.quantifiers import exists, forall, implies, iterate, ring
from ..logic.symbolic_kinds import Kind, swapped, swapped_times
from ..logic.symbolic_numbers import Integer, IntegerLike, Modulus, Order, Residue
from ..logic.symbolic_propositions import Proposition, all_of
from ..logic.symbolic_sequences import Periodic
from ..theorems import theorem


def _has_one_mirror(kind: Kind) -> Proposition:
    """Section 6.4 speaks of these two kinds only."""
    return (kind == "orientable") | (kind == "negative")


def _is_good(s: Periodic, n: Integer, kind: Kind) -> Proposition:
    """Definition 6.20: no run of 0 is longer than n - 2."""
    return valid(s, n=n, kind=kind) & ~has_run(s, 0, n - 1)


@theorem("6.19", expected=False)
def insertion_as_printed(s: Periodic, n: Order, kind: Kind, t: Integer, r: Integer) -> Proposition:
    """Let an orientable or negative orientable sequence have weight w != 1. Let its first longest
    run of a = 1 - w have t symbols from r, where 0 < t < n - 1. One more a in that run keeps the
    sequence valid, makes its weight 1, and adds 1 to its period."""
    a = 1 - weight(s)
    hypotheses = all_of(
        _has_one_mirror(kind),
        valid(s, n=n, kind=kind),
        weight(s) != 1,
        all_of(r >= 0, r < period(s), t > 0, t < n - 1),  # E_a is undefined if a does not occur
        run_at(s, a, r, t) & ~has_run(s, a, t + 1),
        forall(lambda i: ~run_at(s, a, i, t), below=r),  # E_a takes the first such run
    )
    v = insert(s, r, a)
    conclusion = all_of(period(v) == period(s) + 1, weight(v) == 1, valid(v, n=n, kind=kind))
    return implies(hypotheses, conclusion)


@theorem("6.21", expected=False)
def step_as_printed(s: Periodic, q: Modulus, n: Order, kind: Kind) -> Proposition:
    """Lift a good sequence of weight 1 by D, from t_0 = 0. If the lift has weight w != 1, apply E_a
    with a = 1 - w. The result is good and of the other kind at order n + 1, with weight 1 and
    period qm + 1."""
    t = lift(D, s, 0)
    v = extend_to_weight_one(t)
    # A lift of weight 1 is a lesser fault, which `lift-weight-not-one` records.
    hypotheses = all_of(_has_one_mirror(kind), _is_good(s, n, kind), weight(s) == 1, weight(t) != 1)
    conclusion = all_of(
        _is_good(v, n + 1, swapped(kind)), weight(v) == 1, period(v) == q * period(s) + 1
    )
    return implies(hypotheses, conclusion)


@theorem("6.22", expected=False)
def iteration_as_printed(s: Periodic, n: Order, kind: Kind, j: Integer) -> Proposition:
    """From a good sequence of weight 1, take one or two steps of Theorem 6.21, and insert nothing
    in a lift that already has weight 1. Each result is good, and the two kinds alternate."""
    # The paper claims this for every j. It also claims the period qm + 1, which is left out here
    # because a lift of weight 1 would refute it.
    hypotheses = all_of(_has_one_mirror(kind), _is_good(s, n, kind), weight(s) == 1, j >= 0, j <= 2)
    now = iterate(lambda u: extend_to_weight_one(lift(D, u, 0)), s, j)
    return implies(hypotheses, _is_good(now, n + j, swapped_times(kind, j)))


def _maximal_signed_run_at(
    s: Periodic, a: Residue, start: IntegerLike, length: Integer
) -> Proposition:
    """Definition 6.24: a string a, -a, ... that does not follow -a, where none is longer."""
    return all_of(
        signed_run_at(s, a, start, length),
        s[start - 1] != -a,
        ~has_signed_run(s, a, length + 1),
    )


@theorem("6.26", expected=False)
def pair_as_printed(
    s: Periodic, q: Modulus, n: Order, a: Residue, t: Integer, r: Integer
) -> Proposition:
    """Let an orientable sequence have the alternating weight 1 - 2a, which is not 1. Let it hold
    none of the strings a, -a, ... and -a, a, ... and a, a, ... of n - 1 symbols. A pair a, -a in
    the first maximal signed run of a, which has t symbols from r, keeps the sequence orientable,
    and makes its alternating weight +-1."""
    w, v = alternating_weight(s), insert_signed_pair(s, r, a)
    is_first = forall(lambda i: ~signed_run_at(s, a, i, t) | (s[i - 1] == -a), below=r)
    hypotheses = all_of(
        valid(s, n=n),
        (w != 1) & (w - 1 + 2 * a == 0),
        # The signed string is surely meant. Its negative and the printed one are excluded too.
        ~has_signed_run(s, a, n - 1) & ~has_signed_run(s, -a, n - 1),
        ~has_run(s, a, n - 1),
        all_of(r >= 0, r < period(s), t > 0, t < n - 1),
        _maximal_signed_run_at(s, a, r, t) & is_first,
    )
    weighs_one = (alternating_weight(v) == 1) | (alternating_weight(v) == -1)
    return implies(hypotheses, all_of(period(v) == period(s) + 2, weighs_one, valid(v, n=n)))


@theorem("prune", expected=False)
def pruned_example(q: Modulus) -> Proposition:
    """The pruned sequence of section 6.3 is negative orientable at order 4, has weight 0, and holds
    the string 1111."""
    s = ring([int(digit) for digit in "002341244401333402223411110"])
    return implies(q == 5, all_of(valid(s, n=4, kind="negative"), weight(s) == 0, has_run(s, 1, 4)))


@theorem("lift-weight-not-one", expected=False)
def lift_weight_is_never_one(s: Periodic, t: Periodic, n: Order) -> Proposition:
    """The lift by D of a sequence of weight 1 never has weight 1 (the proof of Theorem 6.21)."""
    return implies(valid(s, n=n) & (weight(s) == 1) & (D(t) == s), weight(t) != 1)


@theorem("translates", expected=False)
def translates_keep_the_kind(s: Periodic, n: Order, kind: Kind, b: Residue) -> Proposition:
    """A translate of an orientable or negative orientable sequence of order n >= 2 is of that kind
    (after 6.16)."""
    hypotheses = all_of(_has_one_mirror(kind), valid(s, n=n, kind=kind), n >= 2)
    return implies(hypotheses, valid(s.translate(b), n=n, kind=kind))


@theorem("signed-translates", expected=False)
def signed_translates_stay_orientable(s: Periodic, n: Order, b: Residue) -> Proposition:
    """An alternating-sign translate of an orientable sequence of even period is orientable (after
    6.24)."""
    return implies(valid(s, n=n) & (period(s) % 2 == 0), valid(s.alternating_translate(b), n=n))


def _leads_with_a_maximal_run(s: Periodic) -> Proposition:
    return exists(lambda t: _maximal_signed_run_at(s, s[0], 0, t), below=period(s) + 1)


@theorem("signed-runs", expected=False)
def signed_runs_stay_maximal(s: Periodic, n: Order, b: Residue) -> Proposition:
    """If an orientable sequence of even period starts with a maximal signed run, then so does each
    of its alternating-sign translates (after 6.24)."""
    hypotheses = all_of(valid(s, n=n), period(s) % 2 == 0, _leads_with_a_maximal_run(s))
    return implies(hypotheses, _leads_with_a_maximal_run(s.alternating_translate(b)))
