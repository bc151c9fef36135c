"""Lemmas about symmetric words, and about the number of words of some given shapes."""

from collections.abc import Callable

from ..logic.definitions.auxiliary_notions import starts_cyclic
from ..logic.definitions.divisibility import q
from ..logic.definitions.word_predicates import starts_symmetric, starts_with
from ..logic.quantifiers import count, implies, word
from ..logic.symbolic_numbers import Integer, IntegerLike, if_else
from ..logic.symbolic_propositions import Proposition, all_of
from ..logic.symbolic_sequences import Word
from ..proving.written_proofs import Argument
from .lemma_decorators import lemma


@lemma
def symmetric_but_for_one(u: Word, n: Integer) -> Proposition:
    """If the first n and the first n - 1 symbols are symmetric, all n are equal."""
    hypotheses = (n <= u.length) & starts_symmetric(u, n) & starts_symmetric(u, n - 1)
    return implies(hypotheses, starts_cyclic(u, n, 1))


@lemma
def symmetric_but_for_two(u: Word, n: Integer) -> Proposition:
    """If the first n and the first n - 2 symbols are symmetric, they repeat after 2, and for even n
    are equal."""
    conclusion = starts_cyclic(u, n, 2) & implies(n % 2 == 0, starts_cyclic(u, n, 1))
    hypotheses = (n <= u.length) & starts_symmetric(u, n) & starts_symmetric(u, n - 2)
    return implies(hypotheses, conclusion)


@symmetric_but_for_two.prove
def _(p: Argument, u: Word, n: Integer) -> None:
    def by_turns(k: Integer) -> Proposition:
        return implies(k < n, u[k] == u[k % 2])

    with p.induction(lambda k: by_turns(k) & by_turns(k + 1)) as k:
        mirrored = starts_symmetric(u, n).at(k + 2), starts_symmetric(u, n - 2).at(k)
        p.have(implies(k + 2 < n, u[k + 2] == u[k]), mirrored)
    pairs = p.last
    with p.proving(starts_cyclic(u, n, 2)) as k:
        p.have(p.aim, pairs.at(k))
    with p.case(n % 2 == 0), p.proving(starts_cyclic(u, n, 1)) as k:
        p.have(p.aim, pairs.at(k), pairs.at(n - 1), starts_symmetric(u, n).at(0))


def words(n: IntegerLike) -> Integer:
    return count(lambda u: all_of(), length=n)


def _show_free(
    p: Argument,
    shape: Integer,
    free: IntegerLike,
    part: Callable[[Word], Word],
    whole: Callable[..., Word],
) -> None:
    """Show that q^free words have a shape, as each is made from a `part` that may be any word."""
    p.everything(words(free))
    with p.injection(shape, words(free), part, whole):
        pass
    with p.injection(words(free), shape, whole, part):
        pass


def symmetric_words(n: Integer) -> Integer:
    return count(lambda u: starts_symmetric(u, n), length=n)


@lemma
def half_is_free(n: Integer) -> Proposition:
    """There are q^ceil(n/2) symmetric words of n symbols."""
    return implies(n >= 0, symmetric_words(n) == q ** ((n + 1) // 2))


@half_is_free.prove
def _(p: Argument, n: Integer) -> None:
    half = (n + 1) // 2

    def unfolded(x: Word) -> Word:
        return word(lambda k: if_else(k < half, x[k], x[n - 1 - k]), length=n)

    _show_free(p, symmetric_words(n), half, lambda u: u[:half], unfolded)


def cyclic_words(n: Integer, d: int) -> Integer:
    return count(lambda u: starts_cyclic(u, n, d), length=n)


@lemma
def uniform_words(n: Integer) -> Proposition:
    """There are q uniform words of each length."""
    return implies(n >= 1, cyclic_words(n, 1) == q)


@uniform_words.prove
def _(p: Argument, n: Integer) -> None:
    _show_free(p, cyclic_words(n, 1), 1, lambda u: u[:1], lambda x: word(lambda k: x[0], length=n))


@lemma
def words_by_turns(n: Integer) -> Proposition:
    """There are q^2 words of each length from 2 that repeat after 2."""
    return implies(n >= 2, cyclic_words(n, 2) == q**2)


@words_by_turns.prove
def _(p: Argument, n: Integer) -> None:
    def repeated(x: Word) -> Word:
        return word(lambda k: x[k % 2], length=n)

    _show_free(p, cyclic_words(n, 2), 2, lambda u: u[:2], repeated)


def extensions(v: Word, n: Integer) -> Integer:
    """The size of the paper's L_n(v)."""
    return count(lambda u: starts_with(u, v), length=n)


@lemma
def the_rest_is_free(v: Word, n: Integer) -> Proposition:
    """There are q^(n - e) words of n symbols that start with a given word of e."""
    return implies(v.length <= n, extensions(v, n) == q ** (n - v.length))


@the_rest_is_free.prove
def _(p: Argument, v: Word, n: Integer) -> None:
    e = v.length

    def after_v(x: Word) -> Word:
        return word(lambda k: if_else(k < e, v[k], x[k - e]), length=n)

    _show_free(p, extensions(v, n), n - e, lambda u: u.window(e, n=n - e), after_v)


def irregular_words(e: Integer, d: int) -> Integer:
    """The symmetric words of e symbols that do not repeat after d."""
    return count(lambda v: starts_symmetric(v, e) & ~starts_cyclic(v, e, d), length=e)


@lemma
def symmetric_and_irregular(e: Integer) -> Proposition:
    """The number of symmetric words that are not uniform, and of those that do not repeat after
    2."""
    total = q ** ((e + 1) // 2)
    return implies(e >= 1, irregular_words(e, 1) == total - q) & implies(
        (e >= 2) & (e % 2 == 1), irregular_words(e, 2) == total - q**2
    )


@symmetric_and_irregular.prove
def _(p: Argument, e: Integer) -> None:
    for d, regular, part in zip(
        (1, 2), (uniform_words, words_by_turns), p.parts_of(p.goal), strict=True
    ):
        with p.proving(part):
            p.use(half_is_free.at(e))
            p.use(regular.at(e))
            p.partition(
                symmetric_words(e),
                irregular_words(e, d),
                cyclic_words(e, d),
                lambda v, d=d: (starts_cyclic(v, e, d), starts_symmetric(v, e)),
            )
