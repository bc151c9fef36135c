"""The lemmas of Section 4 about symmetric words, on which the upper bounds rest."""

from ..library.mirrored_windows import reflections_are_short
from ..library.word_counting import (
    half_is_free,
    symmetric_but_for_one,
    symmetric_but_for_two,
    symmetric_words,
    words,
)
from ..logic.definitions.divisibility import q
from ..logic.definitions.runs_and_insertions import has_run
from ..logic.definitions.valid_and_disjoint import mirrored_window, valid
from ..logic.definitions.word_predicates import is_alternating, is_symmetric, is_uniform
from ..logic.quantifiers import count, implies
from ..logic.symbolic_numbers import Order, Residue
from ..logic.symbolic_propositions import Proposition, all_of
from ..logic.symbolic_sequences import Periodic, Word
from ..proving.written_proofs import Argument
from ..theorems import theorem


@theorem("4.3", function="algebra.is_symmetric")
def twice_symmetric_is_uniform(u: Word) -> Proposition:
    """A word that is symmetric and (n-1)-symmetric is uniform."""
    return implies(is_symmetric(u) & is_symmetric(u, u.length - 1), is_uniform(u))


@twice_symmetric_is_uniform.prove
def _(p: Argument, u: Word) -> None:
    p.have(p.goal, p.use(symmetric_but_for_one.at(u, u.length)))


@theorem("4.4", function="algebra.is_alternating")
def twice_symmetric_is_alternating(u: Word) -> Proposition:
    """A word that is symmetric and (n-2)-symmetric is uniform or, for odd n, alternating."""
    conclusion = is_uniform(u) | ((u.length % 2 == 1) & is_alternating(u))
    return implies(is_symmetric(u) & is_symmetric(u, u.length - 2), conclusion)


@twice_symmetric_is_alternating.prove
def _(p: Argument, u: Word) -> None:
    p.have(p.goal, p.use(symmetric_but_for_two.at(u, u.length)))


@theorem("symmetric-words", function="algebra.nonsymmetric_words")
def number_of_usable_words(n: Order) -> Proposition:
    """The words of n symbols that are not symmetric number q^n - q^ceil(n/2) (after
    Definition 4.5)."""
    return count(lambda u: ~is_symmetric(u), length=n) == q**n - q ** ((n + 1) // 2)


@number_of_usable_words.prove
def _(p: Argument, n: Order) -> None:
    p.everything(words(n))
    p.use(half_is_free.at(n))
    p.partition(words(n), symmetric_words(n), count(lambda u: ~is_symmetric(u), length=n), n)


@theorem("4.8", function="algebra.extensions")
def extensions_are_disjoint(u: Word) -> Proposition:
    """For symmetric v and w of n - 1 and n - 2 symbols, L_n(v) meets L_n(w) only if both are
    uniform."""
    v, w = u[:-1], u[:-2]
    return implies(
        (u.length >= 2) & is_symmetric(v) & is_symmetric(w), is_uniform(v) & is_uniform(w)
    )


@extensions_are_disjoint.prove
def _(p: Argument, u: Word) -> None:
    n = u.length
    for k in (1, 2):
        p.have(is_symmetric(u, n - k), is_symmetric(u[:-k]))
    p.have(p.goal, p.use(symmetric_but_for_one.at(u, n - 1)))


@theorem("binary-runs", function="algebra.longest_run")
def binary_runs_are_short(s: Periodic, n: Order, a: Residue) -> Proposition:
    """A binary orientable sequence has no run of n - 2 equal symbols (before Theorem 4.11)."""
    return implies((q == 2) & valid(s, n=n), ~has_run(s, a, n - 2))


@binary_runs_are_short.prove
def _(p: Argument, s: Periodic, n: Order, a: Residue) -> None:
    p.parts_of(valid(s, n=n))
    with p.case(has_run(s, a, n - 2)):
        i = p.obtain(p.last)
        run = p.last
        # Whatever the two symbols on either side are, one of these windows is symmetric.
        for before, after in ((1, 1), (0, 2), (2, 0), (1, 2), (2, 1)):
            start, length = i - before, n - 2 + before + after
            ends = s[start] == s[start + length - 1]
            inner = []
            if before == 2:
                inner.append(s[i - 1] == a)
            if after == 2:
                inner.append(s[i + n - 2] == a)
            if 0 in (before, after):
                inner.append(s[start if before else start + length - 1] == a)
            with p.case(all_of(ends if before and after else all_of(), *inner)):
                p.have(mirrored_window(s, start, s, start, length, "orientable"), run)
                p.use(reflections_are_short.at("orientable", s, n, start, start, length))
