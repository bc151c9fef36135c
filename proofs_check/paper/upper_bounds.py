"""The upper bounds of Section 4 on the period of an orientable sequence."""

from collections.abc import Callable
from typing import Any

from orientable import algebra

from ..domains import finite
from ..library.lemma_decorators import lemma
from ..library.set_sizes import numbers
from ..library.units_and_orders import odd_power
from ..library.window_counting import (
    an_odd_one_out,
    appearances,
    census,
    omitted,
    symmetric_extensions,
    twice_for_each_place,
)
from ..library.word_counting import (
    cyclic_words,
    half_is_free,
    irregular_words,
    symmetric_and_irregular,
    symmetric_but_for_one,
    symmetric_but_for_two,
    symmetric_words,
    uniform_words,
)
from ..logic.definitions.auxiliary_notions import is_omitted, omitted_word, starts_cyclic
from ..logic.definitions.divisibility import q
from ..logic.definitions.period_and_weight import period
from ..logic.definitions.valid_and_disjoint import valid
from ..logic.definitions.word_predicates import is_symmetric, starts_symmetric, starts_with
from ..logic.quantifiers import count, implies, word
from ..logic.symbolic_numbers import Integer, Order
from ..logic.symbolic_propositions import Proposition, all_of
from ..logic.symbolic_sequences import Periodic, Word
from ..proving.written_proofs import Argument
from ..statements import conjecture
from ..theorems import theorem


@theorem("4.6", function="algebra.simple_bound")
def simple_bound(s: Periodic, n: Order) -> Proposition:
    """An orientable sequence has period at most (q^n - q^ceil(n/2)) / 2."""
    return implies(valid(s, n=n), 2 * period(s) <= q**n - q ** ((n + 1) // 2))


@simple_bound.prove
def _(p: Argument, s: Periodic, n: Order) -> None:
    p.use(census.at(s, n))


@theorem("4.10", function="algebra.extensions_in")
def extensions_come_in_pairs(s: Periodic, n: Order, v: Word) -> Proposition:
    """For a symmetric v of fewer than n symbols, an even number of the windows of an orientable
    sequence and its reverse start with v."""
    hypotheses = valid(s, n=n) & is_symmetric(v) & (v.length < n)
    return implies(hypotheses, appearances(v, s, n) % 2 == 0)


@extensions_come_in_pairs.prove
def _(p: Argument, s: Periodic, n: Order, v: Word) -> None:
    p.use(twice_for_each_place.at(v, s, n))


@lemma
def one_for_each_uniform_word(s: Periodic, n: Order) -> Proposition:
    """For even q, the q - 1 usable words that start with a uniform word are odd in number."""
    return implies(valid(s, n=n) & (n >= 2) & (q % 2 == 0), omitted(s, n) >= q)


@one_for_each_uniform_word.prove
def _(p: Argument, s: Periodic, n: Order) -> None:
    p.use(uniform_words.at(n - 1))
    uniform = cyclic_words(n - 1, 1)
    with p.injection(
        uniform, omitted(s, n), lambda v: omitted_word(v, s, n), lambda u: u[:-1]
    ) as v:
        is_uniform, longer = starts_cyclic(v, n - 1, 1), word(lambda k: v[0], length=n)
        one, symmetric = numbers(1), symmetric_extensions(v, n)
        p.everything(one)
        with p.injection(one, symmetric, lambda k: longer, lambda u: 0):
            p.have(starts_with(longer, v) & starts_symmetric(longer, n), is_uniform, longer)
        with p.injection(symmetric, one, lambda u: 0, lambda k: longer) as u:
            p.have(longer == u, is_uniform, starts_with(u, v), starts_symmetric(u, n).at(0))
        p.have(starts_symmetric(v, n - 1), is_uniform)
        r = n - v.length
        p.algebra(q**r == q, q**r == q * q ** (r - 1), q ** (r - 1) == 1)
        p.use(an_odd_one_out.at(v, s, n))
        p.have(omitted_word(v, s, n)[:-1] == v, starts_with(omitted_word(v, s, n), v))


def _starts_irregular(u: Word, e: Integer, d: int) -> Proposition:
    return starts_symmetric(u, e) & ~starts_cyclic(u, e, d)


def _omitted_after(s: Periodic, n: Order, e: Integer, d: int) -> Integer:
    return count(lambda u: is_omitted(u, s, n) & _starts_irregular(u, e, d), length=n)


def _show_one_for_each(p: Argument, s: Periodic, n: Order, r: int, d: int) -> None:
    """For odd q, each symmetric v of n - r symbols that does not repeat after d starts q^r words.

    None is symmetric, by Lemma 4.3 or 4.4, and so one is omitted.
    """
    e, twice_symmetric = n - r, (symmetric_but_for_one, symmetric_but_for_two)[r - 1]
    source, target = irregular_words(e, d), _omitted_after(s, n, e, d)
    with p.injection(source, target, lambda v: omitted_word(v, s, n), lambda u: u[:e]) as v:

        def starts_alike(u: Word) -> Proposition:
            copy = starts_with(u, v)
            with p.case(copy):
                p.have(starts_symmetric(u, e), copy, starts_symmetric(v, e))
                p.have(
                    ~starts_cyclic(u, e, d), copy, ~starts_cyclic(v, e, d), copy.at(0), copy.at(1)
                )
                p.have(~starts_cyclic(u, n, d), ~starts_cyclic(u, e, d))
            return copy

        p.nothing(
            symmetric_extensions(v, n),
            lambda u: (starts_alike(u), twice_symmetric.at(u, n).proved)[1],
        )
        p.use(odd_power.at(n - v.length))
        p.use(an_odd_one_out.at(v, s, n))
        u = omitted_word(v, s, n)
        p.have(u[:e] == v, starts_alike(u))


def _show_both_families(p: Argument, s: Periodic, n: Order, d: int) -> None:
    """The omitted words of the two families are different, by Lemma 4.8."""

    def in_first(u: Word) -> Proposition:
        return _starts_irregular(u, n - 1, 1)

    second = _omitted_after(s, n, n - 2, d)
    _show_one_for_each(p, s, n, 2, d)
    with p.injection(second, _others(s, n), lambda u: u, lambda u: u) as u:
        p.have(~in_first(u), symmetric_but_for_one.at(u, n - 1).proved)


def _others(s: Periodic, n: Order) -> Integer:
    return count(lambda u: is_omitted(u, s, n) & ~_starts_irregular(u, n - 1, 1), length=n)


def _by_cases(n: Order, claim: Callable[[Any, Any], Proposition]) -> Proposition:
    """The four cases of Theorem 4.11: twice its bound, and how many words its proof omits."""
    usable = q**n - q ** ((n + 1) // 2)
    first = irregular_words(n - 1, 1)
    even_n = q**n - 2 * q ** (n // 2) - q ** ((n - 2) // 2) + 2 * q
    odd_n = q**n - q ** ((n + 1) // 2) - 2 * q ** ((n - 1) // 2) + q + q**2
    is_refined = (q % 2 == 1) & (n >= 6)
    return all_of(
        implies(q % 2 == 1, claim(usable - q ** (n // 2) + q, first)),
        implies(q % 2 == 0, claim(usable - q, cyclic_words(n - 1, 1))),
        implies(is_refined & (n % 2 == 0), claim(even_n, first + irregular_words(n - 2, 1))),
        implies(is_refined & (n % 2 == 1), claim(odd_n, first + irregular_words(n - 2, 2))),
    )


@theorem("4.11-algebra", function="algebra.paper_bound_expression")
def formulas_match_the_counts(n: Order) -> Proposition:
    """Each formula of Theorem 4.11 is half of what is left of the non-symmetric words, when one is
    omitted for each word that its proof names."""
    usable = q**n - symmetric_words(n)
    return implies(n >= 2, _by_cases(n, lambda formula, lost: formula == usable - lost))


@formulas_match_the_counts.prove
def _(p: Argument, n: Order) -> None:
    p.use(half_is_free.at(n))
    p.use(uniform_words.at(n - 1))
    p.use(symmetric_and_irregular.at(n - 1))
    p.use(symmetric_and_irregular.at(n - 2))


@theorem("4.11", function="algebra.paper_bound")
def improved_bound(s: Periodic, n: Order) -> Proposition:
    """The period of an orientable sequence is at most the formula for the parities of q and n."""
    bounded = _by_cases(n, lambda formula, _: 2 * period(s) <= formula)
    return implies(valid(s, n=n) & (n >= 2), bounded)


@improved_bound.prove
def _(p: Argument, s: Periodic, n: Order) -> None:
    p.use(census.at(s, n))
    p.use(half_is_free.at(n))
    p.use(uniform_words.at(n - 1))
    p.use(formulas_match_the_counts.at(n))
    with p.case(q % 2 == 0):
        p.use(one_for_each_uniform_word.at(s, n))
    with p.case(q % 2 == 1):
        _show_one_for_each(p, s, n, 1, 1)
        p.partition(omitted(s, n), _omitted_after(s, n, n - 1, 1), _others(s, n), n)
        with p.case((n >= 6) & (n % 2 == 0)):
            _show_both_families(p, s, n, 1)
        with p.case((n >= 6) & (n % 2 == 1)):
            _show_both_families(p, s, n, 2)


TABLE_1 = {
    2: (0, 1, 5, 11, 27, 55),
    3: (3, 9, 33, 105, 336, 1032),
    4: (4, 22, 118, 478, 2014, 8062),
    5: (10, 50, 290, 1490, 7680, 38640),
}


@conjecture("table-1", over=finite(q=range(2, 6), n=range(2, 8)), function="algebra.paper_bound")
def table_of_bounds(q: int, n: int) -> bool:
    """The 24 entries of Table 1 are the values of Theorem 4.11."""
    return TABLE_1[q][n - 2] == algebra.paper_bound(q=q, n=n)
