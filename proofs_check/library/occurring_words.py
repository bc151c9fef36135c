"""Lemmas on which words occur in a lift under D, and in a sequence whose run is made longer.

A word u occurs in some lift of s just if its image D(u) occurs in s.
"""

from orientable.algebra.homomorphisms.morphisms import D

from ..logic.definitions.auxiliary_notions import has_long_run, is_copy, is_lengthened
from ..logic.definitions.divisibility import is_unit
from ..logic.definitions.morphisms_and_lifts import lift
from ..logic.definitions.period_and_weight import is_shift, period, weight
from ..logic.definitions.runs_and_insertions import has_run, run_at
from ..logic.definitions.valid_and_disjoint import mirrored_window, no_mirror, same_window
from ..logic.definitions.word_predicates import is_at, occurs
from ..logic.quantifiers import exists, forall, implies, word
from ..logic.symbolic_numbers import Integer, Order, Residue
from ..logic.symbolic_propositions import Proposition
from ..logic.symbolic_sequences import Periodic, Word
from ..proving.written_proofs import Argument
from .insertion_windows import ahead, new_or_old, recall
from .lemma_decorators import lemma
from .lift_cycles import steady_shift
from .lift_symbols import lift_exists, related_lifts
from .units_and_orders import extreme_orders
from .window_counting import at_the_same_place


@lemma
def words_of_a_shift(u: Word, s: Periodic, k: Integer) -> Proposition:
    """The same words occur in a sequence and in any shift of it."""
    return occurs(u, s.shift(k)) == occurs(u, s)


@words_of_a_shift.prove
def _(p: Argument, u: Word, s: Periodic, k: Integer) -> None:
    for one, other, offset in ((s.shift(k), s, k), (s, s.shift(k), -k)):
        with p.case(occurs(u, one)):
            i = p.obtain(occurs(u, one))
            p.have(is_at(u, other, i + offset), p.last)
            p.have(occurs(u, other), occurs(u, other).at(i + offset))


@lemma
def words_of_a_cycle(u: Word, s: Periodic, t: Periodic) -> Proposition:
    """The same words occur in two sequences that are the same cycle."""
    return implies(is_shift(t, s), occurs(u, t) == occurs(u, s))


@words_of_a_cycle.prove
def _(p: Argument, u: Word, s: Periodic, t: Periodic) -> None:
    p.use(words_of_a_shift.at(u, s, p.obtain(is_shift(t, s))))


@lemma
def word_below(u: Word, s: Periodic, t: Periodic) -> Proposition:
    """If a word occurs in a lift of s, then its image occurs in s."""
    return implies((D(t) == s) & occurs(u, t), occurs(D(u), s))


@word_below.prove
def _(p: Argument, u: Word, s: Periodic, t: Periodic) -> None:
    i = p.obtain(occurs(u, t))
    above = is_at(u, t, i)
    with p.proving(is_at(D(u), s, i)) as k:
        p.have(p.aim, above.at(k), above.at(k + 1), (D(t) == s).at(i + k))
    p.have(p.goal, p.goal.at(i))


def occurs_in_a_lift(u: Word, s: Periodic) -> Proposition:
    """Say that u occurs in some periodic sequence t with D(t) = s."""
    return exists(lambda t: (D(t) == s) & occurs(u, t), over=Periodic)


@lemma
def word_above(u: Word, s: Periodic) -> Proposition:
    """If the image of a word occurs in s, then the word occurs in some lift of s."""
    return implies(occurs(D(u), s), occurs_in_a_lift(u, s))


@word_above.prove
def _(p: Argument, u: Word, s: Periodic) -> None:
    i = p.obtain(occurs(D(u), s))
    below, first, n = is_at(D(u), s, i), lift(D, s, 0), u.length
    # Take the lift that has u[0] at position i.
    t = first.translate(u[0] - first[i])
    p.use(lift_exists.at(D, s, 0))
    p.use(related_lifts.at(D, first, u[0] - first[i]))
    with p.induction(lambda k: implies(k < n, u[k] == t[i + k])) as k, p.case(k + 1 < n):
        step = p.have(u[k + 1] - u[k] == s[i + k], below.at(k))
        rise = p.have(first[i + k + 1] - first[i + k] == s[i + k], (D(first) == s).at(i + k))
        p.algebra(u[k + 1] == t[i + k + 1], u[k] == t[i + k], step, rise)
    p.have(is_at(u, t, i), p.last)
    p.have(occurs(u, t), occurs(u, t).at(i))
    p.have(p.goal, p.goal.at(t))


@lemma
def words_of_the_only_cycle(u: Word, s: Periodic, t: Periodic) -> Proposition:
    """If the weight of s is a unit, a word occurs in a lift just if its image occurs in s."""
    return implies(is_unit(weight(s)) & (D(t) == s), occurs(u, t) == occurs(D(u), s))


@words_of_the_only_cycle.prove
def _(p: Argument, u: Word, s: Periodic, t: Periodic) -> None:
    with p.case(occurs(u, t)):
        p.use(word_below.at(u, s, t))
    with p.case(occurs(D(u), s)):
        other = p.obtain(p.use(word_above.at(u, s)))
        p.use(extreme_orders.at(weight(s)))
        p.use(steady_shift.at(D, s, t, other))
        p.use(words_of_a_cycle.at(u, t, other))


def is_progression(u: Word, c: Residue) -> Proposition:
    """Say that u is x, x + c, x + 2c, ... for some x."""
    return forall(lambda k: u[k] == u[0] + k * c, below=u.length)


def is_constant(u: Word, c: Residue) -> Proposition:
    """Say that each symbol of u is c."""
    return forall(lambda k: u[k] == c, below=u.length)


@lemma
def image_of_a_progression(u: Word, c: Residue) -> Proposition:
    """The progressions of step c are the words whose image has only the symbol c."""
    return is_progression(u, c) == is_constant(D(u), c)


@image_of_a_progression.prove
def _(p: Argument, u: Word, c: Residue) -> None:
    above, below, n = is_progression(u, c), is_constant(D(u), c), u.length
    with p.case(above), p.proving(below) as k:
        ends = [p.have(u[i] == u[0] + i * c, above.at(i)) for i in (k, k + 1)]
        p.algebra(u[k + 1] - u[k] == c, *ends)
    with p.case(below):
        with p.induction(lambda k: implies(k < n, u[k] == u[0] + k * c)) as k, p.case(k + 1 < n):
            step = p.have(u[k + 1] - u[k] == c, below.at(k))
            p.algebra(u[k + 1] == u[0] + (k + 1) * c, u[k] == u[0] + k * c, step)
        p.have(above, p.last)


@lemma
def progression_above(s: Periodic, t: Periodic, c: Residue, n: Order) -> Proposition:
    """If s starts with n symbols c, then a lift starts with a progression of n + 1 symbols."""
    starts = forall(lambda k: t[k] == t[0] + k * c, below=n + 1)
    return implies((D(t) == s) & run_at(s, c, 0, n), starts)


@progression_above.prove
def _(p: Argument, s: Periodic, t: Periodic, c: Residue, n: Order) -> None:
    u = t.window(0, n=n + 1)
    with p.proving(is_constant(D(u), c)) as k:
        p.have(p.aim, run_at(s, c, 0, n).at(k), (D(t) == s).at(k))
    p.use(image_of_a_progression.at(u, c))
    with p.proving(p.goal) as k:
        p.have(p.aim, is_progression(u, c).at(k))


def has_the_lifted_windows(v: Periodic, s: Periodic, n: Order) -> Proposition:
    """Say that the windows of n + 1 symbols in v are the words whose image occurs in s."""
    return forall(lambda u: occurs(u, v) == occurs(D(u), s), length=n + 1)


@lemma
def windows_occur(s: Periodic, i: Integer, n: Order) -> Proposition:
    """Each window of a sequence occurs in it."""
    return occurs(s.window(i, n=n), s)


@windows_occur.prove
def _(p: Argument, s: Periodic, i: Integer, n: Order) -> None:
    p.have(is_at(s.window(i, n=n), s, i))
    p.have(p.goal, p.goal.at(i))


@lemma
def no_reverse_among_lifted_windows(v: Periodic, s: Periodic, n: Order) -> Proposition:
    """If s holds no negated reverse of its windows, then a sequence with the windows of its lifts
    holds no reverse of its own."""
    hypotheses = has_the_lifted_windows(v, s, n) & no_mirror(s, s, n, "negative")
    return implies(hypotheses, no_mirror(v, v, n + 1, "orientable"))


@no_reverse_among_lifted_windows.prove
def _(p: Argument, v: Periodic, s: Periodic, n: Order) -> None:
    with p.proving(p.goal) as (i, j), p.case(~p.aim):
        reverses = mirrored_window(v, i, v, j, n + 1, "orientable")
        one, other = v.window(i, n=n + 1), v.window(j, n=n + 1)
        for start in (i, j):
            p.use(windows_occur.at(v, start, n + 1))
        x, y = (
            p.obtain(occurs(D(u), s), has_the_lifted_windows(v, s, n).at(u)) for u in (one, other)
        )
        with p.proving(mirrored_window(s, x, s, y, n, "negative")) as k:
            images = is_at(D(one), s, x).at(k), is_at(D(other), s, y).at(n - 1 - k)
            p.have(p.aim, images, reverses.at(k), reverses.at(k + 1))
        p.have(~reverses, no_mirror(s, s, n, "negative").at(x, y))


@lemma
def progressions_mirror_each_other(
    v: Periodic, s: Periodic, c: Residue, r: Integer, n: Order
) -> Proposition:
    """If s has n symbols c in a row, then a sequence with the windows of its lifts holds both
    0, c, ..., nc and its negated reverse, -nc, ..., -c, 0."""
    hypotheses = has_the_lifted_windows(v, s, n) & run_at(s, c, r, n)
    return implies(hypotheses, ~no_mirror(v, v, n + 1, "negative"))


@progressions_mirror_each_other.prove
def _(p: Argument, v: Periodic, s: Periodic, c: Residue, r: Integer, n: Order) -> None:
    one, other = word(lambda k: k * c, length=n + 1), word(lambda k: (k - n) * c, length=n + 1)
    places = []
    for u in (one, other):
        p.have(u.length == n + 1, u.length)
        with p.proving(is_at(D(u), s, r)) as k:
            p.have(p.aim, run_at(s, c, r, n).at(k))
        p.have(occurs(D(u), s), occurs(D(u), s).at(r))
        places.append(p.obtain(occurs(u, v), has_the_lifted_windows(v, s, n).at(u)))
    i, j = places
    with p.proving(mirrored_window(v, i, v, j, n + 1, "negative")) as k:
        p.have(p.aim, is_at(one, v, i).at(k), is_at(other, v, j).at(n - k))
    p.have(p.goal, no_mirror(v, v, n + 1, "negative").at(i, j))


# From here on, v is s with one more a at the front of a longest run a^(n-1), which starts at r.
# Then v has the windows of n symbols that s has, and one more, which is a^n.


@lemma
def old_words_remain(
    v: Periodic, s: Periodic, a: Residue, r: Integer, n: Order, u: Word
) -> Proposition:
    """Each window of n symbols in s is a window of v, and is not a^n."""
    hypotheses = is_lengthened(v, s, a, r, n - 1) & (u.length == n) & occurs(u, s)
    return implies(hypotheses, occurs(u, v) & ~is_constant(u, a))


@old_words_remain.prove
def _(p: Argument, v: Periodic, s: Periodic, a: Residue, r: Integer, n: Order, u: Word) -> None:
    recall(p, v, s, a, r, n - 1)
    i = p.obtain(occurs(u, s))
    offset = (i - r) % period(s)
    there = p.use(at_the_same_place.at(u, s, i, r + offset))
    with p.proving(is_at(u, v, r + 1 + offset)) as k:
        p.have(p.aim, there.at(k), is_copy(v, s, r, n - 1).at(offset + k))
    p.have(occurs(u, v), occurs(u, v).at(r + 1 + offset))
    with p.case(is_constant(u, a)):
        p.have(run_at(s, a, i, n), is_constant(u, a), is_at(u, s, i))
        p.have(has_run(s, a, n), has_run(s, a, n).at(i))


@lemma
def one_new_word(
    v: Periodic, s: Periodic, a: Residue, r: Integer, n: Order, u: Word
) -> Proposition:
    """Each window of n symbols in v is a window of s, or is a^n."""
    hypotheses = is_lengthened(v, s, a, r, n - 1) & (u.length == n) & occurs(u, v)
    return implies(hypotheses, occurs(u, s) | is_constant(u, a))


@one_new_word.prove
def _(p: Argument, v: Periodic, s: Periodic, a: Residue, r: Integer, n: Order, u: Word) -> None:
    i = p.obtain(occurs(u, v))
    d = ahead(s, r, i)
    below = r + period(s) - d
    p.use(new_or_old.at(v, s, a, r, n - 1, i, n))
    with p.case(d == 0), p.proving(is_constant(u, a)) as k:
        p.have(p.aim, is_at(u, v, i).at(k), has_long_run(v, a, i + d, n - 1).at(k))
    with p.case(d != 0):
        with p.proving(is_at(u, s, below)) as k:
            p.have(p.aim, is_at(u, v, i).at(k), same_window(v, i, s, below, n).at(k))
        p.have(occurs(u, s), occurs(u, s).at(below))
