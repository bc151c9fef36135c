"""Lemmas that give simple bounds on the period of a sequence."""

from ..logic.definitions.divisibility import q
from ..logic.definitions.period_and_weight import period, repeats
from ..logic.definitions.runs_and_insertions import has_run, run_at
from ..logic.definitions.valid_and_disjoint import mirrored_window, no_mirror, no_repeat, valid
from ..logic.definitions.word_predicates import is_at, occurs, starts_with
from ..logic.quantifiers import count, forall, implies, word
from ..logic.symbolic_numbers import Integer, Order, Residue
from ..logic.symbolic_propositions import Proposition, any_of
from ..logic.symbolic_sequences import Periodic, Word
from ..proving.written_proofs import Argument
from .least_periods import period_divides, same_place
from .lemma_decorators import lemma
from .registry import NUMBER, cited_when
from .set_sizes import numbers
from .window_counting import census, places, windows_by_place, windows_starting
from .word_counting import words


@cited_when(lambda s, n: (no_repeat(s, n), period(s)))
@lemma
def window_bound(s: Periodic, n: Order) -> Proposition:
    """An n-window sequence has period at most q^n."""
    return implies(no_repeat(s, n), period(s) <= q**n)


@window_bound.prove
def _(p: Argument, s: Periodic, n: Order) -> None:
    empty = word(lambda k: 0, length=0)
    p.have(empty.length == 0)
    p.use(windows_by_place.at(empty, s, n))
    p.everything(places(empty, s))
    p.everything(words(n))
    with p.injection(windows_starting(empty, s, n), words(n), lambda u: u, lambda u: u):
        pass


@cited_when(lambda s, n, u: (no_repeat(s, n), period(s), occurs(u, s)))
@lemma
def a_word_is_missing(s: Periodic, n: Order, u: Word) -> Proposition:
    """An n-window sequence that lacks a word of n symbols has period less than q^n."""
    return implies(no_repeat(s, n) & (u.length == n) & ~occurs(u, s), period(s) < q**n)


@a_word_is_missing.prove
def _(p: Argument, s: Periodic, n: Order, u: Word) -> None:
    empty, missing = word(lambda k: 0, length=0), count(lambda v: ~occurs(v, s), length=n)
    p.have(empty.length == 0)
    p.use(windows_by_place.at(empty, s, n))
    for whole in (places(empty, s), words(n), numbers(1)):
        p.everything(whole)
    p.partition(
        words(n),
        windows_starting(empty, s, n),
        missing,
        lambda v: p.have(starts_with(v, empty), empty),
    )
    with p.injection(numbers(1), missing, lambda k: u, lambda v: 0):
        pass


@cited_when(lambda s, n, a: (no_repeat(s, n), period(s), has_run(s, a, NUMBER)))
@lemma
def a_run_is_missing(s: Periodic, n: Order, a: Residue) -> Proposition:
    """An n-window sequence with no run of n symbols a has period less than q^n."""
    return implies(no_repeat(s, n) & ~has_run(s, a, n), period(s) < q**n)


@a_run_is_missing.prove
def _(p: Argument, s: Periodic, n: Order, a: Residue) -> None:
    run = word(lambda k: a, length=n)
    with p.case(occurs(run, s)):
        i = p.obtain(p.last)
        p.have(run_at(s, a, i, n), p.last)
        p.have(has_run(s, a, n), has_run(s, a, n).at(i))
    p.use(a_word_is_missing.at(s, n, run))


@cited_when(
    lambda s, n: (valid(s, n=n), period(s)), lambda s, n: (valid(s, n=n, kind="special"), period(s))
)
@lemma
def orientable_bounds(s: Periodic, n: Order) -> Proposition:
    """An orientable sequence has period at least 3, and at most half the number of words that are
    not symmetric (Lemma 4.6)."""
    m = period(s)
    return implies(valid(s, n=n), (m >= 3) & (2 * m <= q**n - q ** ((n + 1) // 2)))


@orientable_bounds.prove
def _(p: Argument, s: Periodic, n: Order) -> None:
    p.use(census.at(s, n))
    p.parts_of(valid(s, n=n))
    with p.case(period(s) <= 2), p.proving(mirrored_window(s, 0, s, 1 - n, n, "orientable")) as k:
        p.use(same_place.at(s, k, -k))
    p.have(period(s) >= 3, no_mirror(s, s, n, "orientable").at(0, 1 - n))


@cited_when(lambda s, n: (no_mirror(s, s, n, "negative"), period(s)))
@lemma
def negative_bound(s: Periodic, n: Order) -> Proposition:
    """A negative orientable sequence has period at most q^n / 2."""
    return implies(no_repeat(s, n) & no_mirror(s, s, n, "negative"), 2 * period(s) <= q**n)


@negative_bound.prove
def _(p: Argument, s: Periodic, n: Order) -> None:
    empty, mirror = word(lambda k: 0, length=0), -s.reverse()
    unseen = p.last
    p.have(empty.length == 0)
    p.have(no_repeat(mirror, n), no_repeat(s, n))
    p.have(period(mirror) == period(s), mirror)
    for x in (s, mirror):
        p.use(windows_by_place.at(empty, x, n))
        p.everything(places(empty, x))
    apart = forall(lambda u: ~(occurs(u, s) & occurs(u, mirror)), length=n)
    with p.proving(apart) as u, p.case(occurs(u, s) & occurs(u, mirror)):
        i, j = p.obtain(occurs(u, s)), p.obtain(occurs(u, mirror))
        p.have(any_of(), is_at(u, s, i), is_at(u, mirror, j), unseen.at(i, -j - n))
    either = count(lambda u: starts_with(u, empty) & (occurs(u, s) | occurs(u, mirror)), length=n)
    p.partition(
        either,
        windows_starting(empty, s, n),
        windows_starting(empty, mirror, n),
        lambda u: apart.at(u),
    )
    p.everything(words(n))
    with p.injection(either, words(n), lambda u: u, lambda u: u):
        pass


@cited_when(lambda s, a, k: (has_run(s, a, k), period(s)))
@lemma
def run_of_a_whole_period(s: Periodic, a: Residue, k: Integer) -> Proposition:
    """A sequence with a run as long as its period is constant."""
    return implies(has_run(s, a, k) & (k >= period(s)), (period(s) == 1) & (s[0] == a))


@run_of_a_whole_period.prove
def _(p: Argument, s: Periodic, a: Residue, k: Integer) -> None:
    start = p.obtain(has_run(s, a, k))
    run = p.last
    with p.proving(forall(lambda i: s[i] == a)) as i:
        ahead = (i - start) % period(s)
        p.have(p.aim, run.at(ahead), same_place.at(s, i, start + ahead))
    constant = p.last
    p.have(repeats(s, 1) & (s[0] == a), constant)
    p.use(period_divides.at(s, 1))
