"""Lemmas that count the n-tuples that occur in an orientable sequence, and those that it omits."""

from ..logic.definitions.auxiliary_notions import (
    appears,
    is_omitted,
    is_omitted_after,
    omits_a_word,
    omitted_word,
    place_of,
)
from ..logic.definitions.divisibility import divides, q
from ..logic.definitions.period_and_weight import period, repeats
from ..logic.definitions.valid_and_disjoint import no_mirror, no_repeat, same_window, valid
from ..logic.definitions.word_predicates import (
    is_at,
    is_symmetric,
    occurs,
    starts_symmetric,
    starts_with,
)
from ..logic.quantifiers import count, implies, word
from ..logic.symbolic_numbers import Integer, Order
from ..logic.symbolic_propositions import Proposition, all_of
from ..logic.symbolic_sequences import Periodic, Word
from ..proving.written_proofs import Argument
from .least_periods import period_divides
from .lemma_decorators import lemma
from .word_counting import extensions, half_is_free, symmetric_words, the_rest_is_free, words


def appearances(v: Word, s: Periodic, n: Integer) -> Integer:
    """The size of the paper's L_S(v)."""
    return count(lambda u: starts_with(u, v) & appears(u, s), length=n)


def places(v: Word, s: Periodic) -> Integer:
    return count(lambda i: is_at(v, s, i), below=period(s))


@lemma
def at_the_same_place(u: Word, s: Periodic, i: Integer, j: Integer) -> Proposition:
    """A window comes again after each multiple of the period."""
    return implies(is_at(u, s, i) & divides(period(s), i - j), is_at(u, s, j))


@lemma
def a_word_has_a_place(u: Word, s: Periodic) -> Proposition:
    """A word that occurs does so in the first period."""
    i = place_of(u, s)
    return implies(occurs(u, s), all_of(i >= 0, i < period(s), is_at(u, s, i)))


@a_word_has_a_place.prove
def _(p: Argument, u: Word, s: Periodic) -> None:
    i = p.obtain(occurs(u, s))
    p.use(at_the_same_place.at(u, s, i, i % period(s)))
    p.choice(place_of(u, s), i % period(s))


def windows_starting(v: Word, s: Periodic, n: Integer) -> Integer:
    return count(lambda u: starts_with(u, v) & occurs(u, s), length=n)


@lemma
def windows_by_place(v: Word, s: Periodic, n: Order) -> Proposition:
    """In an n-window sequence, as many windows start with v as there are positions of v."""
    return implies(no_repeat(s, n) & (v.length <= n), windows_starting(v, s, n) == places(v, s))


@windows_by_place.prove
def _(p: Argument, v: Word, s: Periodic, n: Order) -> None:
    def window(i: Integer) -> Word:
        return s.window(i, n=n)

    def place(u: Word) -> Integer:
        return place_of(u, s)

    with p.injection(windows_starting(v, s, n), places(v, s), place, window) as u:
        p.use(a_word_has_a_place.at(u, s))
        there = is_at(u, s, place(u))
        p.have(is_at(v, s, place(u)) & (window(place(u)) == u), there, starts_with(u, v))
    with p.injection(places(v, s), windows_starting(v, s, n), window, place) as i:
        u = window(i)
        p.have(is_at(u, s, i) & starts_with(u, v) & (u.length == n), is_at(v, s, i))
        p.have(occurs(u, s), occurs(u, s).at(i))
        p.use(a_word_has_a_place.at(u, s))
        p.have(same_window(s, i, s, place(u), n), is_at(u, s, place(u)))
        p.have(place(u) == i, no_repeat(s, n).at(i, place(u)))


@lemma
def same_places_backwards(v: Word, s: Periodic) -> Proposition:
    """A symmetric word occurs as often in the reverse as in the sequence."""
    return implies(is_symmetric(v), places(v, s.reverse()) == places(v, s))


@same_places_backwards.prove
def _(p: Argument, v: Word, s: Periodic) -> None:
    m, both = period(s), (s, s.reverse())
    for ring, other in (both, both[::-1]):
        p.use(period_divides.at(ring, period(ring)))
        p.have(repeats(other, period(ring)), repeats(ring, period(ring)))
        p.use(period_divides.at(other, period(ring)))
    p.have(period(s.reverse()) == m)

    def opposite(i: Integer) -> Integer:
        return (-i - v.length) % m

    for ring, other in (both, both[::-1]):
        with p.injection(places(v, ring), places(v, other), opposite, opposite) as i:
            p.have(is_at(v, other, -i - v.length), is_at(v, ring, i), is_symmetric(v))
            p.have(divides(m, -i - v.length - opposite(i)))
            p.use(at_the_same_place.at(v, other, -i - v.length, opposite(i)))


@lemma
def in_one_direction(u: Word, s: Periodic, n: Order) -> Proposition:
    """No window of an orientable sequence occurs in both directions, or is symmetric."""
    once = ~(occurs(u, s) & occurs(u, s.reverse())) & ~(appears(u, s) & starts_symmetric(u, n))
    return implies(no_mirror(s, s, n, "orientable") & (u.length == n), once)


@in_one_direction.prove
def _(p: Argument, u: Word, s: Periodic, n: Order) -> None:
    unseen = no_mirror(s, s, n, "orientable")
    starts = []
    for ring in (s, s.reverse()):
        with p.case(occurs(u, ring)):
            i = p.obtain(p.last)
            start = i if ring is s else -i - n
            starts.append((start, p.last))
            p.have(~starts_symmetric(u, n), p.last, unseen.at(start, start))
    (i, forwards), (j, backwards) = starts
    p.have(~(occurs(u, s) & occurs(u, s.reverse())), forwards, backwards, unseen.at(i, j))


@lemma
def twice_for_each_place(v: Word, s: Periodic, n: Order) -> Proposition:
    """Each position of a symmetric word v starts one window in each direction."""
    hypotheses = valid(s, n=n) & is_symmetric(v) & (v.length <= n)
    return implies(hypotheses, appearances(v, s, n) == 2 * places(v, s))


@twice_for_each_place.prove
def _(p: Argument, v: Word, s: Periodic, n: Order) -> None:
    p.parts_of(valid(s, n=n))
    p.have(no_repeat(s.reverse(), n), no_repeat(s, n))
    p.use(windows_by_place.at(v, s, n))
    p.use(windows_by_place.at(v, s.reverse(), n))
    p.use(same_places_backwards.at(v, s))
    forwards, backwards = windows_starting(v, s, n), windows_starting(v, s.reverse(), n)
    p.partition(
        appearances(v, s, n), forwards, backwards, lambda u: in_one_direction.at(u, s, n).proved
    )


def omitted(s: Periodic, n: Integer) -> Integer:
    return count(lambda u: is_omitted(u, s, n), length=n)


@lemma
def census(s: Periodic, n: Order) -> Proposition:
    """Each word of n symbols is a window of an orientable sequence, or the reverse of one, or is
    symmetric, or is omitted."""
    return implies(valid(s, n=n), 2 * period(s) + omitted(s, n) + q ** ((n + 1) // 2) == q**n)


@census.prove
def _(p: Argument, s: Periodic, n: Order) -> None:
    empty = word(lambda k: 0, length=0)
    usable = count(lambda u: ~starts_symmetric(u, n), length=n)
    p.parts_of(valid(s, n=n))
    p.have((empty.length == 0) & is_symmetric(empty))
    p.use(twice_for_each_place.at(empty, s, n))
    p.everything(places(empty, s))
    p.everything(words(n))
    p.use(half_is_free.at(n))
    p.partition(words(n), symmetric_words(n), usable, n)
    p.partition(
        usable,
        appearances(empty, s, n),
        omitted(s, n),
        lambda u: (in_one_direction.at(u, s, n).proved, p.have(starts_with(u, empty), empty)),
    )


def symmetric_extensions(v: Word, n: Integer) -> Integer:
    return count(lambda u: starts_with(u, v) & starts_symmetric(u, n), length=n)


@lemma
def an_odd_one_out(v: Word, s: Periodic, n: Order) -> Proposition:
    """If an odd number of usable words start with a symmetric v, then one is omitted."""
    is_odd = (q ** (n - v.length) - symmetric_extensions(v, n)) % 2 == 1
    hypotheses = all_of(valid(s, n=n), is_symmetric(v), v.length <= n, is_odd)
    is_one = is_omitted_after(omitted_word(v, s, n), v, s, n)
    return implies(hypotheses, omits_a_word(v, s, n) & is_one)


@an_odd_one_out.prove
def _(p: Argument, v: Word, s: Periodic, n: Order) -> None:
    one_is = omits_a_word(v, s, n)
    p.parts_of(valid(s, n=n))
    p.use(twice_for_each_place.at(v, s, n))
    p.use(the_rest_is_free.at(v, n))
    with p.case(~one_is):
        p.partition(
            extensions(v, n),
            appearances(v, s, n),
            symmetric_extensions(v, n),
            lambda u: (in_one_direction.at(u, s, n).proved, one_is.at(u)),
        )
    p.choice(omitted_word(v, s, n), p.obtain(one_is))
