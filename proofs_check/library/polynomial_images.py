"""Lemmas on what a linear morphism of any degree does to equal windows and to reversed ones."""

import functools
from typing import Any

from orientable.algebra.homomorphisms.factors import Linear
from orientable.algebra.homomorphisms.morphisms import Morphism

from ..logic.definitions.auxiliary_notions import agree_for_ever
from ..logic.definitions.divisibility import is_unit
from ..logic.definitions.morphisms_and_lifts import image_under_word, termwise_products
from ..logic.definitions.period_and_weight import prefix_weight
from ..logic.definitions.valid_and_disjoint import mirrored_window, no_mirror, same_window
from ..logic.function_to_formula import Sentence
from ..logic.quantifiers import forall, implies, word
from ..logic.symbolic_numbers import Integer, Residue, if_else
from ..logic.symbolic_propositions import Proposition, Value, all_of
from ..logic.symbolic_sequences import Periodic, Word
from ..proving.proved_lemmas import Lemma
from ..proving.written_proofs import Argument
from .lemma_decorators import FOR_EACH_DEGREE, Library, MirrorLemma, lemma
from .mirrored_windows import OPPOSITE
from .prefix_weights import one_more_symbol, stretch_weight, weight_backwards, weight_of_a_copy
from .shared_windows import agreeing_onwards
from .units_and_orders import cancel_unit


def ends_in_a_unit(c: Word) -> Proposition:
    return all_of(c.length >= 1, is_unit(c[-1]))


@lemma
def one_product(c: Word, t: Periodic, i: Integer, k: Integer) -> Proposition:
    """Symbol k of the termwise products is c[k] t[i + k]."""
    return implies((k >= 0) & (k < c.length), termwise_products(c, t, i)[k] == c[k] * t[i + k])


@one_product.prove
def _(p: Argument, c: Word, t: Periodic, i: Integer, k: Integer) -> None:
    place = k % c.length
    listed = p.have(termwise_products(c, t, i)[k] == c[place] * t[i + place], termwise_products)
    p.algebra(p.goal, listed, c[place] == c[k], t[i + place] == t[i + k])


@lemma
def same_sums(c: Word, t: Periodic, i: Integer, u: Periodic, j: Integer, m: Integer) -> Proposition:
    """Equal windows of m symbols give equal sums of m products."""
    return implies(
        all_of(c.length >= 1, m >= 0, m <= c.length, same_window(t, i, u, j, m)),
        prefix_weight(termwise_products(c, t, i), m)
        == prefix_weight(termwise_products(c, u, j), m),
    )


@same_sums.prove
def _(p: Argument, c: Word, t: Periodic, i: Integer, u: Periodic, j: Integer, m: Integer) -> None:
    shared, ours, theirs = p.last, termwise_products(c, t, i), termwise_products(c, u, j)
    with p.proving(same_window(ours, 0, theirs, 0, m)) as k:
        both = p.use(one_product.at(c, t, i, k)), p.use(one_product.at(c, u, j, k))
        p.algebra(p.aim, p.have(t[i + k] == u[j + k], shared.at(k)), *both)
    p.use(weight_of_a_copy.at(ours, 0, theirs, 0, m, 0))
    p.have(p.goal, one_more_symbol.at(ours, 0), one_more_symbol.at(theirs, 0))


@lemma
def last_symbol_is_fixed(c: Word, t: Periodic, i: Integer, u: Periodic, j: Integer) -> Proposition:
    """A symbol of the image, and all but the last of those that it is made of, fix that last."""
    d, alike = c.length - 1, image_under_word(t, c)[i] == image_under_word(u, c)[j]
    return implies(ends_in_a_unit(c) & same_window(t, i, u, j, d) & alike, t[i + d] == u[j + d])


@last_symbol_is_fixed.prove
def _(p: Argument, c: Word, t: Periodic, i: Integer, u: Periodic, j: Integer) -> None:
    d, known = c.length - 1, [p.last]
    known.append(p.use(same_sums.at(c, t, i, u, j, d)))
    for v, start in ((t, i), (u, j)):
        terms = termwise_products(c, v, start)
        known.append(p.have(stretch_weight(terms, d, 1) == terms[d], one_more_symbol.at(terms, d)))
        known.append(p.use(one_product.at(c, v, start, d)))
    gap = t[i + d] - u[j + d]
    p.algebra(c[d] * gap == 0, *known)
    p.use(cancel_unit.at(c[d], gap))


@lemma
def polynomial_lifts_merge(c: Word, t: Periodic, u: Periodic, n: Integer) -> Proposition:
    """If two images agree for ever from a shared window, so do their lifts by a polynomial of
    degree d, at d orders up."""
    below = agree_for_ever(image_under_word(t, c), image_under_word(u, c), n)
    return implies(ends_in_a_unit(c) & (n >= 0) & below, agree_for_ever(t, u, n + c.length - 1))


@polynomial_lifts_merge.prove
def _(p: Argument, c: Word, t: Periodic, u: Periodic, n: Integer) -> None:
    below, d = p.last, c.length - 1
    ours, theirs = image_under_word(t, c), image_under_word(u, c)
    with p.proving(p.goal) as (i, j):
        shared = p.last
        with p.proving(same_window(ours, i, theirs, j, n)) as k:
            p.have(same_window(t, i + k, u, j + k, c.length), shared)
            p.use(same_sums.at(c, t, i + k, u, j + k, c.length))
        merged = p.have(theirs.shift(j) == ours.shift(i), below.at(i, j))
        p.have(same_window(t, i, u, j, d), shared)
        with p.induction(lambda k: same_window(t, i, u, j, d + k)) as k:
            so_far = same_window(t, i, u, j, d + k)
            p.have(same_window(t, i + k, u, j + k, d), so_far)
            p.have(ours[i + k] == theirs[j + k], merged.at(k))
            p.use(last_symbol_is_fixed.at(c, t, i + k, u, j + k))
            p.have(same_window(t, i, u, j, d + k + 1), so_far)
        longer = p.last
        with p.proving(forall(lambda k: implies(k >= 0, t[i + k] == u[j + k]))) as k:
            p.have(p.aim, longer.at(k + 1, k))
        p.use(agreeing_onwards.at(t, i, u, j))


_EARLIER = Library()


@FOR_EACH_DEGREE.append
@functools.cache
def listed_lifts_merge(degree: int) -> Lemma:
    """The same for a `linear_morphism`. The parameters are t, u, n and each coefficient."""
    names = [f"c{j}" for j in range(degree + 1)]
    kinds: dict[str, type[Value]] = {"t": Periodic, "u": Periodic, "n": Integer}

    def claim(t: Periodic, u: Periodic, n: Integer, **c: Residue) -> Proposition:
        f = Morphism((Linear(tuple(c.values())),))
        hypotheses = all_of(is_unit(c[names[-1]]), n >= 0, agree_for_ever(f(t), f(u), n))
        return implies(hypotheses, agree_for_ever(t, u, n + degree))

    def proof(p: Argument, t: Periodic, u: Periodic, n: Integer, listed: tuple[Any, ...]) -> None:
        c = _as_word(p, listed)
        for v in (t, u):
            _show_images_agree(p, c, listed, v)
        p.have(ends_in_a_unit(c))
        p.have(p.goal, polynomial_lifts_merge.at(c, t, u, n).proved)

    sentence = Sentence.of_a_lemma(claim, kinds | dict.fromkeys(names, Residue))
    listed = tuple(sentence.parameters[name] for name in names)
    made = Lemma("listed_lifts_merge", sentence, _EARLIER, listed=listed)
    f = Morphism((Linear(listed),))
    made.cite_when(lambda t, u, n: agree_for_ever(f(t), f(u), n))
    made.prove(proof)
    return made


def _as_word(p: Argument, listed: tuple[Residue, ...]) -> Word:
    """The word of these coefficients, with its length and symbols shown."""

    def symbol(i: Integer) -> Residue:
        value = listed[0]
        for j in range(1, len(listed)):
            value = if_else(i == j, listed[j], value)
        return value

    c = word(symbol, length=len(listed))
    p.have(c.length == len(listed), c.length)
    for j, a in enumerate(listed):
        p.have(c[j] == a, c[j])
    return c


def _show_images_agree(p: Argument, c: Word, listed: tuple[Residue, ...], t: Periodic) -> None:
    ours, theirs = image_under_word(t, c), Morphism((Linear(listed),))(t)
    with p.proving(forall(lambda i: ours[i] == theirs[i])) as i:
        terms = termwise_products(c, t, i)
        so_far = p.have(prefix_weight(terms, 0) == 0, one_more_symbol.at(terms, 0))
        total: Any = 0
        for j, a in enumerate(listed):
            total = total + a * t[i + j]
            grows = p.have(stretch_weight(terms, j, 1) == terms[j], one_more_symbol.at(terms, j))
            known = so_far, grows, p.use(one_product.at(c, t, i, j)), c[j] == a
            so_far = p.algebra(prefix_weight(terms, j + 1) == total, *known)
    p.have(ours == theirs, p.last)


@lemma
def mirrored_sums(
    c: Word, t: Periodic, i: Integer, u: Periodic, j: Integer, a: Residue, b: Residue
) -> Proposition:
    """If c is a times its reverse, and one window is b times the reverse of another."""
    d = c.length - 1
    return implies(
        forall(lambda k: c[k] == a * c[d - k], below=c.length)
        & forall(lambda k: t[i + k] == b * u[j + d - k], below=c.length),
        image_under_word(t, c)[i] == a * b * image_under_word(u, c)[j],
    )


@mirrored_sums.prove
def _(
    p: Argument, c: Word, t: Periodic, i: Integer, u: Periodic, j: Integer, a: Residue, b: Residue
) -> None:
    d, ours, theirs = c.length - 1, termwise_products(c, t, i), termwise_products(c, u, j)
    with p.proving(forall(lambda k: ours[k] == a * b * theirs[d - k], below=c.length)) as k:
        both = p.use(one_product.at(c, t, i, k)), p.use(one_product.at(c, u, j, d - k))
        p.algebra(p.aim, c[k] == a * c[d - k], t[i + k] == b * u[j + d - k], *both)
    p.use(weight_backwards.at(ours, theirs, c.length, a * b))


def _mirrors_lift(sign: int) -> MirrorLemma:
    """For coefficients that are `sign` times their reverse. The mirror is that of the lifts."""

    def is_unseen_below(mirror: str, c: Word, t: Periodic, u: Periodic, n: Integer) -> Proposition:
        below = mirror if sign > 0 else OPPOSITE[mirror]
        return no_mirror(image_under_word(t, c), image_under_word(u, c), n, below)

    def symmetry(c: Word) -> Proposition:
        return c == (c.reverse() if sign > 0 else -c.reverse())

    def claim(mirror: str, c: Word, t: Periodic, u: Periodic, n: Integer) -> Proposition:
        """If two lifts held a window and its mirror, so would their images: the same mirror under a
        palindromic polynomial, and the other under an antipalindromic one."""
        hypotheses = symmetry(c) & is_unseen_below(mirror, c, t, u, n)
        return implies(hypotheses, no_mirror(t, u, n + c.length - 1, mirror))

    claim.__name__ = "palindromes_keep_mirrors" if sign > 0 else "antipalindromes_swap_mirrors"
    mirrors_lift = MirrorLemma(claim)

    @mirrors_lift.prove
    def _(p: Argument, mirror: str, c: Word, t: Periodic, u: Periodic, n: Integer) -> None:
        unseen, d = p.last, c.length - 1
        below, b = mirror if sign > 0 else OPPOSITE[mirror], 1 if mirror == "orientable" else -1
        ours, theirs = image_under_word(t, c), image_under_word(u, c)
        with p.proving(forall(lambda k: c[k] == sign * c[d - k], below=c.length)) as k:
            p.have(p.aim, symmetry(c).at(k))
        with p.proving(p.goal) as (i, j):
            above = mirrored_window(t, i, u, j, n + d, mirror)
            with p.case(above), p.proving(mirrored_window(ours, i, theirs, j, n, below)) as k:
                p.use(mirrored_sums.at(c, t, i + k, u, j + n - 1 - k, sign, b), above)
            p.have(~above, unseen.at(i, j))

    return mirrors_lift


palindromes_keep_mirrors, antipalindromes_swap_mirrors = _mirrors_lift(1), _mirrors_lift(-1)
