"""The claims of Section 6.3: lifts that are progressions, their stitching into one, and pruning."""

from orientable.algebra import D, D_beta, Ring, verify

from ..domains import finite
from ..library.insertion_windows import insertion_lengthens, longer_by_one, no_new_repeat, recall
from ..library.least_periods import period_divides
from ..library.lift_cycles import steady_period
from ..library.lift_symbols import lift_exists
from ..library.lift_weights import one_long_cycle
from ..library.occurring_words import (
    has_the_lifted_windows,
    image_of_a_progression,
    is_progression,
    no_reverse_among_lifted_windows,
    old_words_remain,
    one_new_word,
    progressions_mirror_each_other,
    words_of_a_shift,
    words_of_the_only_cycle,
)
from ..library.operation_periods import period_of_a_shift
from ..library.prefix_weights import one_more_symbol
from ..library.units_and_orders import extreme_orders, inverse_law
from ..logic.definitions.divisibility import additive_order, gcd, inverse, is_unit, q
from ..logic.definitions.morphisms_and_lifts import lift
from ..logic.definitions.period_and_weight import period, repeats, weight
from ..logic.definitions.recursions import stitched
from ..logic.definitions.runs_and_insertions import has_run, insert, run_at
from ..logic.definitions.valid_and_disjoint import no_repeat, valid
from ..logic.definitions.word_predicates import occurs
from ..logic.quantifiers import forall, implies, ring
from ..logic.symbolic_numbers import Integer, Order, Residue, Unit
from ..logic.symbolic_propositions import Proposition, all_of
from ..logic.symbolic_sequences import Periodic, Word
from ..proving.written_proofs import Argument
from ..statements import Answer, conjecture
from ..theorems import theorem
from .lifting_theorems import cycles_are, lifts_are, show_cycles_are, show_lifts_are
from .stitching_steps import all_lifts_are_stitched

EXAMPLE = Ring("001112", q=5)


@theorem("alternating-cycle", function="algebra.alternating_cycle")
def period_of_an_alternating_cycle(c: Residue) -> Proposition:
    """The alternating cycle of step c has period q exactly when c is a unit (after 6.15)."""
    return (period(ring(lambda i: i * c, length=q)) == q) == is_unit(c)


@period_of_an_alternating_cycle.prove
def _(p: Argument, c: Residue) -> None:
    t, s = ring(lambda i: i * c, length=q), ring(lambda i: c, length=1)
    p.have(repeats(s, 1), s)
    p.use(period_divides.at(s, 1))
    p.have(period(s) == 1)
    p.use(one_more_symbol.at(s, 0))
    p.have(weight(s) == c, s[0])
    p.have(D(t) == s, t)
    p.use(extreme_orders.at(c))
    p.algebra(
        period(t) == additive_order(weight(s)), p.use(steady_period.at(D, s, t)), period(s) == 1
    )


@theorem("constant-lifts", function="algebra.alternating_string")
def lifts_of_a_constant_word(u: Word, c: Residue, beta: Unit) -> Proposition:
    """For a unit beta, the preimages of c, ..., c under D_beta are the generalised alternating
    strings of step c / beta (Lemma 3.6 of Alhakim and Akinwande, cited after 6.15)."""
    is_constant = forall(lambda k: D_beta(beta)(u)[k] == c, below=u.length - 1)
    return is_constant == forall(lambda k: u[k] == u[0] + k * c * inverse(beta), below=u.length)


@lifts_of_a_constant_word.prove
def _(p: Argument, u: Word, c: Residue, beta: Unit) -> None:
    is_constant, is_string = p.goal.sides
    unit = p.use(inverse_law.at(beta))

    def on_course(k: Integer) -> Proposition:
        return u[k] == u[0] + k * c * inverse(beta)

    with p.case(is_constant):
        with (
            p.induction(lambda k: implies(k < u.length, on_course(k))) as k,
            p.case(k + 1 < u.length),
        ):
            step = p.have(beta * (u[k + 1] - u[k]) == c, is_constant.at(k))
            p.algebra(on_course(k + 1), on_course(k), step, unit)
        p.have(is_string, p.last)
    with p.case(is_string), p.proving(is_constant) as k:
        both = [p.have(on_course(x), is_string.at(x)) for x in (k, k + 1)]
        p.algebra(beta * (u[k + 1] - u[k]) == c, unit, *both)


@theorem("stitch-opening-corrected", function="algebra.Morphism.lifts")
def lifts_are_translates(s: Periodic, n: Order) -> Proposition:
    """The q lifts of a special sequence of weight 0 are translates of each other."""
    conclusion = cycles_are(D, s, q, 1) & lifts_are(D, s, n, "special")
    return implies(valid(s, n=n, kind="special") & (weight(s) == 0), conclusion)


@lifts_are_translates.prove
def _(p: Argument, s: Periodic, n: Order) -> None:
    p.use(extreme_orders.at(weight(s)))
    show_cycles_are(p, D, s, q, 1)
    show_lifts_are(p, D, s, n, "special")


@theorem("stitch-hypothesis", function="constructions.stitch")
def special_rings_have_no_constant_window(s: Periodic, n: Order, c: Residue) -> Proposition:
    """No special sequence holds a constant window, so the starter of section 6.3 cannot be
    special."""
    return implies(valid(s, n=n, kind="special"), ~has_run(s, c, n))


def _lifted_windows(s: Ring, n: int) -> set[tuple[int, ...]]:
    return {w for t in D.lifts(s) for w in t.windows(n=n + 1)}


def _are_the_lifts(printed: list[str]) -> bool:
    return {Ring(t, q=5).canonical() for t in printed} == {t.canonical() for t in D.lifts(EXAMPLE)}


@conjecture("stitch-lifts-corrected", over=finite(), function="algebra.Morphism.lifts")
def true_lifts() -> bool:
    """The lifts of [001112] over Z_5 are [000123] and its translates."""
    return _are_the_lifts(["000123", "111234", "222340", "333401", "444012"])


@conjecture("stitch-example", over=finite(), function="constructions.stitch")
def stitched_example() -> Answer:
    """The stitched sequence of section 6.3 has the lifted windows of [001112]. It is orientable at
    order 4, and not negative orientable."""
    printed = Ring("001234012444013334022234111230", q=5)
    return (
        set(printed.windows(n=4)) == _lifted_windows(EXAMPLE, 3)
        and not verify(printed, n=4, kind="negative")
        and verify(printed, n=4)
    )


@theorem("stitch", function="constructions.stitch")
def stitching(s: Periodic, n: Order, r: Integer, u: Word) -> Proposition:
    """Let a negative orientable sequence s of period m and weight w have n equal symbols c in a
    row, from position r, with gcd(c, w, q) = 1. Its lifts by D (so beta = 1) stitch into one
    sequence of period qm, whose windows of n + 1 symbols are the words u with D(u) in s. That
    sequence is orientable at order n + 1, and never negative orientable."""
    c = s[r]
    hypotheses = all_of(
        valid(s, n=n, kind="negative"), run_at(s, c, r, n), gcd(c, gcd(weight(s), q)) == 1
    )
    v = stitched(s.shift(r))
    conclusion = all_of(
        period(v) == q * period(s),
        implies(u.length == n + 1, occurs(u, v) == occurs(D(u), s)),
        valid(v, n=n + 1),
        ~valid(v, n=n + 1, kind="negative"),
    )
    return implies(hypotheses, conclusion)


def _turn_to_the_run(p: Argument, s: Periodic, r: Integer) -> Periodic:
    """Show that s, when it is read from position r, keeps its period and its weight."""
    turned = s.shift(r)
    p.algebra(q * period(turned) == q * period(s), p.use(period_of_a_shift.at(s, r)))
    p.have(weight(turned) == weight(s))
    return turned


@stitching.prove
def _(p: Argument, s: Periodic, n: Order, r: Integer, u: Word) -> None:
    c, turned = s[r], _turn_to_the_run(p, s, r)
    v = stitched(turned)
    for part in p.parts_of(valid(s, n=n, kind="negative")):
        p.have(part)
    p.have(valid(turned, n=n, kind="window"), no_repeat(s, n))
    p.have(run_at(turned, c, 0, n), run_at(s, c, r, n))
    p.use(all_lifts_are_stitched.at(turned, n, c))
    with p.proving(has_the_lifted_windows(v, s, n)) as x:
        p.use(words_of_a_shift.at(D(x), s, r))
        p.have(p.aim, has_the_lifted_windows(v, turned, n).at(x))
    p.use(no_reverse_among_lifted_windows.at(v, s, n))
    p.use(progressions_mirror_each_other.at(v, s, c, r, n))
    for kind in ("window", "orientable", "negative"):
        p.parts_of(valid(v, n=n + 1, kind=kind))
    p.have(p.goal, has_the_lifted_windows(v, s, n).at(u))


@theorem("prune-corrected", function="constructions.prune")
def pruning(s: Periodic, n: Order, r: Integer, u: Word) -> Proposition:
    """Let a special sequence s of period m and unit weight w have n - 1 symbols c = -w in a row.
    One more c in that run gives an n-window sequence S of weight 0 with a constant window. The
    words u with D(u) in S, less the q progressions of step c, are exactly the windows of the lift
    of s, read from that run. This lift has period qm, and is special at order n + 1."""
    c = -weight(s)
    hypotheses = all_of(
        valid(s, n=n, kind="special") & is_unit(weight(s)),
        all_of(r >= 0, r < period(s), run_at(s, c, r, n - 1)),
    )
    longer, t = insert(s, r, c), lift(D, s.shift(r), 0)
    is_kept = occurs(D(u), longer) & ~is_progression(u, c)
    conclusion = all_of(
        valid(longer, n=n, kind="window"),
        weight(longer) == 0,
        has_run(longer, c, n),
        implies(u.length == n + 1, occurs(u, t) == is_kept),
        period(t) == q * period(s),
        valid(t, n=n + 1, kind="special"),
    )
    return implies(hypotheses, conclusion)


@pruning.prove
def _(p: Argument, s: Periodic, n: Order, r: Integer, u: Word) -> None:
    c, special = -weight(s), valid(s, n=n, kind="special")
    longer = insert(s, r, c)
    # The run is a longest one, so one more c makes just one new window, which is constant.
    p.use(special_rings_have_no_constant_window.at(s, n, c))
    p.use(insertion_lengthens.at(s, c, r, n - 1))
    recall(p, longer, s, c, r, n - 1)
    p.have(has_run(longer, c, n), has_run(longer, c, n).at(r))
    p.use(longer_by_one.at(longer, s, c, r, n - 1))
    p.have(p.parts_of(special)[0])
    p.use(no_new_repeat.at(longer, s, c, r, n - 1, n))
    p.parts_of(valid(longer, n=n, kind="window"))
    # The weight of s is a unit, so its lifts are all one cycle.
    turned = _turn_to_the_run(p, s, r)
    t = lift(D, turned, 0)
    p.use(lift_exists.at(D, turned, 0))
    p.use(one_long_cycle.at(turned, t, 1))
    p.have(valid(turned, n=n, kind="special"), special)
    p.have(valid(t, n=n + 1, kind="special"), p.last, D(t) == turned)
    p.use(words_of_the_only_cycle.at(u, turned, t))
    p.use(words_of_a_shift.at(D(u), s, r))
    p.use(image_of_a_progression.at(u, c))
    with p.case((u.length == n + 1) & occurs(D(u), s)):
        p.use(old_words_remain.at(longer, s, c, r, n, D(u)))
    with p.case((u.length == n + 1) & occurs(D(u), longer)):
        p.use(one_new_word.at(longer, s, c, r, n, D(u)))
