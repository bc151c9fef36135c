"""The results of Section 6.4 on inserting a pair a, -a, and the recursion by A that uses them."""

from orientable.algebra.homomorphisms.morphisms import A

from ..kernel import rules
from ..library.insertion_weights import weights_after_a_pair
from ..library.insertion_windows import runs_are_short
from ..library.lemma_decorators import lemma
from ..library.lift_cycles import steady_period
from ..library.lift_symbols import lift_exists, steady_turns
from ..library.lift_weights import alternating_weight_of_the_cycle
from ..library.pair_mirrors import a_palindrome_grows, is_symmetric_string, new_reverses
from ..library.pair_windows import longer_by_two, pair_lengthens, pair_repeats_nothing
from ..library.units_and_orders import extreme_orders, inverse_law, product_sign
from ..library.zeros_under_a import pair_centres_nothing, pair_keeps_the_zeros, safe_string_above
from ..logic.definitions.divisibility import additive_order, divides, is_unit, q
from ..logic.definitions.morphisms_and_lifts import lift
from ..logic.definitions.period_and_weight import alternating_weight, period
from ..logic.definitions.recursions import (
    MINUS_HALF,
    a_recursion_step,
    a_recursion_steps,
    turns_to_minus_half,
)
from ..logic.definitions.runs_and_insertions import (
    has_run,
    in_long_palindrome,
    insert_signed_pair,
    is_centred,
    is_longest_string,
    run_at,
)
from ..logic.definitions.valid_and_disjoint import valid
from ..logic.quantifiers import implies
from ..logic.symbolic_numbers import Integer, Order, Residue
from ..logic.symbolic_propositions import Proposition, all_of
from ..logic.symbolic_sequences import Periodic
from ..proving.written_proofs import Argument
from ..theorems import theorem


@theorem("6.26-corrected", function="constructions.insert_pair")
def pair(s: Periodic, n: Order, a: Residue, r: Integer, t: Integer) -> Proposition:
    """In an orientable sequence of period m, take a string a, -a, ... of t symbols, with a != 0 and
    0 <= t <= n - 2. Let no string a, -a, ... or -a, a, ... be longer. A pair a, -a at its front
    makes the period m + 2. The sequence stays orientable exactly when (i) t is even and a != -a, or
    (ii) the string is not the centre of a palindrome of n - 2 or n - 1 symbols. For the weights,
    see `two-symbol-weights`."""
    hypotheses = all_of(
        valid(s, n=n),
        all_of(a != 0, r >= 0, r < period(s), t <= n - 2),
        is_longest_string(s, a, r, t),
    )
    v = insert_signed_pair(s, r, a)
    is_safe = ((t % 2 == 0) & (a != -a)) | ~in_long_palindrome(s, r, t, n)
    return implies(hypotheses, (period(v) == period(s) + 2) & (valid(v, n=n) == is_safe))


@pair.prove
def _(p: Argument, s: Periodic, n: Order, a: Residue, r: Integer, t: Integer) -> None:
    v = insert_signed_pair(s, r, a)
    p.parts_of(valid(s, n=n))
    _, no_reverse = p.parts_of(valid(v, n=n))
    p.use(pair_lengthens.at(s, a, r, t))
    p.use(longer_by_two.at(v, s, a, r, t))
    p.use(pair_repeats_nothing.at(v, s, a, r, t, n))
    with p.case(is_symmetric_string(a, t) & in_long_palindrome(s, r, t, n)):
        p.use(a_palindrome_grows.at(v, s, a, r, t, n))
    with p.case(~no_reverse):
        p.use(new_reverses.at(v, s, a, r, t, n))


def is_starter(s: Periodic, n: Integer, z: Integer) -> Proposition:
    """The hypotheses of the recursion by A on a sequence s, which starts with z zeros."""
    return all_of(
        valid(s, n=n),
        period(s) % 2 == 0,
        is_unit(alternating_weight(s)),
        run_at(s, 0, 0, z) & ~has_run(s, 0, z + 1),
        ~in_long_palindrome(s, 0, z, n),
    )


@lemma
def safe_zeros_are_few(s: Periodic, n: Integer, z: Integer) -> Proposition:
    """A run of 0 that centres no palindrome of n - 2 or n - 1 symbols has at most n - 3 symbols."""
    return implies(run_at(s, 0, 0, z) & ~in_long_palindrome(s, 0, z, n), z <= n - 3)


@safe_zeros_are_few.prove
def _(p: Argument, s: Periodic, n: Integer, z: Integer) -> None:
    zeros = run_at(s, 0, 0, z)
    for length in (n - 2, n - 1):
        _, palindrome = p.parts_of(is_centred(s, 0, z, length, "orientable"))
        first = -((length - z) // 2)
        with p.case((z >= length) & ((length - z) % 2 == 0)), p.proving(palindrome) as k:
            p.have(p.aim, zeros.at(first + k), zeros.at(first + length - 1 - k))


@lemma
def place_of_the_pair(s: Periodic, t: Periodic) -> Proposition:
    """For odd q, let s have even period m and a unit as its alternating weight. Its lift by A from
    0 has period qm, and has -1/2 at an even position r, with m <= r < qm, where the step puts the
    pair."""
    hypotheses = all_of(
        q % 2 == 1, period(s) % 2 == 0, is_unit(alternating_weight(s)), A(t) == s, t[0] == 0
    )
    m = period(s)
    r = turns_to_minus_half(s) * m
    conclusion = all_of(
        all_of(period(t) == q * m, period(t) % 2 == 0),
        all_of(t[r] == MINUS_HALF, r % 2 == 0, r >= m, r < period(t)),
    )
    return implies(hypotheses, conclusion)


@place_of_the_pair.prove
def _(p: Argument, s: Periodic, t: Periodic) -> None:
    m, w, k = period(s), alternating_weight(s), turns_to_minus_half(s)
    p.use(extreme_orders.at(w))
    p.algebra(period(t) == q * m, p.use(steady_period.at(A, s, t)), additive_order(w) == q)
    p.algebra(divides(2, q * m), divides(2, m))
    p.algebra(divides(2, k * m), divides(2, m))
    turns = p.use(steady_turns.at(A, s, t, k))
    p.algebra(t[k * m] == MINUS_HALF, turns, t[0] == 0, p.use(inverse_law.at(w)))
    p.use(product_sign.at(k - 1, m))
    p.use(product_sign.at(q - 1 - k, m))
    p.have((k * m >= m) & (k * m < period(t)), k * m)


@lemma
def one_step_by_a(s: Periodic, n: Order, z: Integer) -> Proposition:
    """For odd q, the step takes a starter of order n and period m to one of order n + 1, which has
    alternating weight 1, period qm + 2, and one more zero in its first run."""
    v = a_recursion_step(s)
    conclusion = all_of(
        is_starter(v, n + 1, z + 1), alternating_weight(v) == 1, period(v) == q * period(s) + 2
    )
    return implies((q % 2 == 1) & is_starter(s, n, z), conclusion)


@one_step_by_a.prove
def _(p: Argument, s: Periodic, n: Order, z: Integer) -> None:
    t, a, k = lift(A, s, 0), MINUS_HALF, turns_to_minus_half(s)
    r = k * period(s)
    v = insert_signed_pair(t, r, a)
    p.have(a_recursion_step(s) == v, a_recursion_step)
    # The lift is orientable, and has a safe longest string both at 0 and at r.
    p.use(lift_exists.at(A, s, 0))
    p.have(valid(t, n=n + 1), valid(s, n=n), A(t) == s)
    p.use(place_of_the_pair.at(s, t))
    p.use(runs_are_short.at(s, 0, 0, z))
    p.use(safe_zeros_are_few.at(s, n, z))
    for turns in (0, k):
        p.use(safe_string_above.at(s, t, n, z, turns))
    # So the pair keeps it orientable. The alternating weight was 0, and the pair adds -2a = 1.
    p.use(pair.at(t, n + 1, a, r, z + 1))
    p.use(alternating_weight_of_the_cycle.at(s, t))
    p.use(weights_after_a_pair.at(t, r, a))
    p.have(alternating_weight(v) == 1)
    # The zeros at the start are still a longest run, and are still safe.
    p.use(pair_keeps_the_zeros.at(t, a, r, z + 1))
    p.use(pair_lengthens.at(t, a, r, z + 1))
    p.parts_of(valid(v, n=n + 1))
    for length in (n - 1, n):
        with p.case(is_centred(v, 0, z + 1, length, "orientable")):
            p.use(pair_centres_nothing.at(v, t, a, r, z + 1, length, n + 1))


@lemma
def one_more_step_by_a(s: Periodic, j: Integer) -> Proposition:
    """No steps leave s as it is, and j + 1 steps are j steps and then one more."""
    later = a_recursion_steps(s, j + 1) == a_recursion_step(a_recursion_steps(s, j))
    return (a_recursion_steps(s, 0) == s) & implies(j >= 0, later)


@one_more_step_by_a.prove
def _(p: Argument, s: Periodic, j: Integer) -> None:
    unfolded = [rules.unfolding(a_recursion_steps(s, k).term) for k in (0, j, j + 1)]
    p.have(p.goal, *unfolded, *(rules.iteration(x.formula.args[1]) for x in unfolded))


@theorem("A-recursion", function="constructions.a_recursion")
def iteration_by_a(s: Periodic, n: Order, z: Integer, j: Integer) -> Proposition:
    """For odd q, let an orientable sequence have even period m and unit alternating weight. Let it
    start with a longest run of z >= 0 zeros that is not the centre of a palindrome of n - 2 or n -
    1 symbols. The step lifts by A from 0, and inserts -1/2, 1/2 at the multiple of m where the lift
    has -1/2. It gives alternating weight 1 and period qm + 2, and can be repeated for ever: j steps
    give such a sequence at order n + j."""
    now, after = a_recursion_steps(s, j), a_recursion_steps(s, j + 1)
    conclusion = all_of(
        is_starter(now, n + j, z + j),
        alternating_weight(after) == 1,
        period(after) == q * period(now) + 2,
    )
    return implies(all_of(q % 2 == 1, is_starter(s, n, z), j >= 0), conclusion)


@iteration_by_a.prove
def _(p: Argument, s: Periodic, n: Order, z: Integer, j: Integer) -> None:
    def is_starter_after(k: Integer) -> Proposition:
        return is_starter(a_recursion_steps(s, k), n + k, z + k)

    def take_step(k: Integer) -> None:
        p.use(one_more_step_by_a.at(s, k))
        p.use(one_step_by_a.at(a_recursion_steps(s, k), n + k, z + k))

    p.use(one_more_step_by_a.at(s, 0))
    with p.induction(is_starter_after) as k:
        take_step(k)
    p.have(is_starter_after(j), p.last.at(j))
    take_step(j)
