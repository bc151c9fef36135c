"""Lemmas on the size of any set of words: under a bijection, by its last symbol, and by halves."""

import functools
from collections.abc import Callable
from itertools import product

from orientable.algebra.homomorphisms.morphisms import D

from ..kernel import rules
from ..logic.defined_notions import defined
from ..logic.definitions.divisibility import q
from ..logic.definitions.sets_of_words import set_of
from ..logic.definitions.word_predicates import concatenate
from ..logic.function_to_formula import Sentence
from ..logic.quantifiers import count, exists, forall, implies, some, total, word
from ..logic.symbolic_numbers import Integer, IntegerLike, Residue, if_else
from ..logic.symbolic_propositions import Proposition, all_of
from ..logic.symbolic_sequences import Word, WordSet
from ..proving.proved_lemmas import Lemma
from ..proving.written_proofs import Argument
from .lemma_decorators import Library, lemma
from .set_sizes import number_of_halves

Map = Callable[[Word], Word]

_BEFORE_THE_MOVES = Library()


def size(S: WordSet, n: IntegerLike) -> Integer:
    """The number of words of n symbols in S."""
    return count(S.has, length=n)


def preimage(f: Map, S: WordSet, n: IntegerLike) -> WordSet:
    return set_of(lambda u: S.has(f(u)), n)


@functools.cache
def venn(factors: tuple[int, ...], *, is_equation: bool) -> Lemma:
    """A linear relation between some sets, which is true word by word, is true of their sizes."""
    names = [f"S{k}" for k in range(len(factors))]

    def holds(numbers: list[Integer]) -> Proposition:
        combination = sum((c * x for c, x in zip(factors, numbers, strict=True)), Integer.of(0))
        return combination == 0 if is_equation else combination >= 0

    def word_by_word(n: Integer, sets: list[WordSet]) -> Proposition:
        return forall(lambda u: holds([if_else(S.has(u), 1, 0) for S in sets]), length=n)

    def claim(n: Integer, **sets: WordSet) -> Proposition:
        """A linear relation between sets that is true word by word is true of their sizes."""
        return implies(
            word_by_word(n, [*sets.values()]), holds([size(S, n) for S in sets.values()])
        )

    sentence = Sentence.of_a_lemma(claim, {"n": Integer} | dict.fromkeys(names, WordSet))
    n, sets = (
        Integer(sentence.parameters["n"].term),
        [WordSet(sentence.parameters[x].term) for x in names],
    )

    def proof(p: Argument) -> None:
        def region(inside: dict[int, bool]) -> Integer:
            def test(u: Word) -> Proposition:
                sides = (sets[k].has(u) if inside[k] else ~sets[k].has(u) for k in sorted(inside))
                return all_of(*sides)

            return count(test, length=n)

        hypothesis = p.last
        for k in range(len(sets)):
            others = [j for j in range(len(sets)) if j != k]
            for depth, j in enumerate(others):
                for signs in product((True, False), repeat=depth):
                    known = {k: True} | dict(zip(others, signs, strict=False))
                    parts = (region(known | {j: sign}) for sign in (True, False))
                    p.partition(region(known), *parts, n)
        for signs in product((True, False), repeat=len(sets)):
            value = sum(c for c, sign in zip(factors, signs, strict=True) if sign)
            if value < 0 or (value and is_equation):
                p.nothing(region(dict(enumerate(signs))), lambda u: hypothesis.at(u))

    made = Lemma("venn", sentence, _BEFORE_THE_MOVES)
    made.prove(proof)
    return made


# Bijections

SYMMETRIES: dict[str, tuple[Map, Map]] = {
    "reversal": (Word.reverse, Word.reverse),
    "negated_reversal": (lambda u: -u.reverse(),) * 2,
    "negation": (Word.negative, Word.negative),
    "complement": (lambda u: (-u).translate(-1),) * 2,
    "complemented_reversal": (lambda u: (-u.reverse()).translate(-1),) * 2,
    "rotation": (lambda u: u.rotate(1), lambda u: u.rotate(-1)),
    "translation": (lambda u: u.translate(1), lambda u: u.translate(-1)),
}


def _show_bijection(p: Argument, one: Integer, other: Integer, f: Map, back: Map) -> None:
    with p.injection(one, other, f, back):
        pass
    with p.injection(other, one, back, f):
        pass


def _keeps_the_size(name: str, f: Map, back: Map) -> Lemma:
    def claim(S: WordSet, n: Integer) -> Proposition:
        return size(preimage(f, S, n), n) == size(S, n)

    claim.__name__ = f"size_under_{name}"
    claim.__doc__ = f"A set has as many words as its inverse image under {name.replace('_', ' ')}."
    made = lemma(claim)
    made.prove(lambda p, S, n: _show_bijection(p, size(preimage(f, S, n), n), size(S, n), f, back))
    return made


SIZE_UNDER = {name: _keeps_the_size(name, *maps) for name, maps in SYMMETRIES.items()}


# The last symbol


@defined("exits({S}, {v}, {k})", sealed=True)
def exits(S: WordSet, v: Word, k: Integer) -> Integer:
    """Return the number of symbols a below k for which v, followed by a, is in S."""
    return count(lambda a: S.has(concatenate(v, a)), below=k)


def is_exit(S: WordSet, v: Word, r: Integer, a: Integer) -> Proposition:
    return all_of(a >= 0, a < q, S.has(concatenate(v, a)), exits(S, v, a) == r)


@defined("nth_exit({S}, {v}, {r})", sealed=True)
def nth_exit(S: WordSet, v: Word, r: Integer) -> Integer:
    """Return the symbol that follows v in S, and that has r lesser symbols which do too."""
    return some(Integer, lambda a: is_exit(S, v, r, a))


@lemma
def exits_are_ranked(S: WordSet, v: Word, a: Integer, b: Integer) -> Proposition:
    """Each exit from v adds one to the number of exits so far."""
    hypotheses = (a >= 0) & (a < b) & S.has(concatenate(v, a))
    return implies(hypotheses, (exits(S, v, a) >= 0) & (exits(S, v, a) < exits(S, v, b)))


@exits_are_ranked.prove
def _(p: Argument, S: WordSet, v: Word, a: Integer, b: Integer) -> None:
    p.have(exits(S, v, a + 1) == exits(S, v, a) + 1, exits, p.last)
    p.have((exits(S, v, a) >= 0) & (exits(S, v, a + 1) <= exits(S, v, b)), exits)


@lemma
def each_rank_has_an_exit(S: WordSet, v: Word, r: Integer) -> Proposition:
    """Below the number of exits from v, each number is the rank of one of them."""
    return implies((r >= 0) & (r < exits(S, v, q)), is_exit(S, v, r, nth_exit(S, v, r)))


@each_rank_has_an_exit.prove
def _(p: Argument, S: WordSet, v: Word, r: Integer) -> None:
    there_is = exists(lambda a: is_exit(S, v, r, a))
    p.have(exits(S, v, 0) == 0, exits)
    with p.induction(lambda k: implies((k <= q) & (r < exits(S, v, k)), there_is)) as k:
        step = if_else(S.has(concatenate(v, k)), 1, 0)
        p.have(exits(S, v, k + 1) == exits(S, v, k) + step, exits)
        p.have(p.aim, there_is.at(k))
    p.have(there_is, p.last.at(q))
    p.choice(nth_exit(S, v, r), p.obtain(there_is))


def has_exits(S: WordSet, R: WordSet, c: Integer, n: Integer) -> Proposition:
    def is_right(v: Word) -> Proposition:
        return count(lambda a: S.has(concatenate(v, a)), below=q) == if_else(R.has(v), c, 0)

    return forall(is_right, length=n)


@lemma
def by_the_last_symbol(S: WordSet, R: WordSet, c: Integer, n: Integer) -> Proposition:
    """If each word of R can be continued in c ways to a word of S, and no other word in any, then S
    has c times as many words."""
    return implies((n >= 0) & (c >= 0) & has_exits(S, R, c, n), size(S, n + 1) == c * size(R, n))


@by_the_last_symbol.prove
def _(p: Argument, S: WordSet, R: WordSet, c: Integer, n: Integer) -> None:
    def start(u: Word) -> Word:
        return u.window(0, n=n)

    def rank(u: Word) -> Integer:
        return exits(S, start(u), u[n])

    def ranked(test: Callable[[Integer], Proposition]) -> Integer:
        return count(lambda u: S.has(u) & test(rank(u)), length=n + 1)

    def take_apart(u: Word) -> None:
        p.have(concatenate(start(u), u[n]) == u, u.length == n + 1)
        p.use(exits_are_ranked.at(S, start(u), u[n], q))
        p.have(R.has(start(u)) & (rank(u) < c), degrees.at(start(u)))

    degrees = forall(lambda v: exits(S, v, q) == if_else(R.has(v), c, 0), length=n)
    with p.proving(degrees) as v:
        p.have(p.aim, has_exits(S, R, c, n).at(v), rules.unfolding(exits(S, v, q).term))
    bounded = forall(lambda u: implies(S.has(u), (rank(u) >= 0) & (rank(u) < c)), length=n + 1)
    with p.proving(bounded) as u, p.case(S.has(u)):
        take_apart(u)
    p.nothing(ranked(lambda r: r < 0), lambda u: bounded.at(u))
    with p.induction(lambda k: implies(k <= c, ranked(lambda r: r < k) == k * size(R, n))) as k:
        layer = ranked(lambda r: r == k)

        def continued(v: Word) -> Word:
            return concatenate(v, nth_exit(S, v, k))

        with p.case(k < c):
            with p.injection(layer, size(R, n), start, continued) as u:
                take_apart(u)
                a = nth_exit(S, start(u), k)
                p.have(k < exits(S, start(u), q), degrees.at(start(u)))
                p.use(each_rank_has_an_exit.at(S, start(u), k))
                lesser = (
                    exits_are_ranked.at(S, start(u), *x).proved for x in ((a, u[n]), (u[n], a))
                )
                p.have(a == Integer.of(u[n]), *lesser)
            with p.injection(size(R, n), layer, continued, start) as v:
                p.have(k < exits(S, v, q), degrees.at(v))
                p.use(each_rank_has_an_exit.at(S, v, k))
                p.have(start(continued(v)) == v, v.length == n)
        p.partition(ranked(lambda r: r < k + 1), ranked(lambda r: r < k), layer, n)
    p.have(ranked(lambda r: r < c) == c * size(R, n), p.last.at(c))
    with p.same_set(size(S, n + 1), ranked(lambda r: r < c)) as u:
        p.have(p.aim, bounded.at(u))


@lemma
def size_of_a_lift(R: WordSet, n: Integer) -> Proposition:
    """The inverse image of a set under D has q times as many words."""
    return implies(n >= 0, size(preimage(D, R, n + 1), n + 1) == q * size(R, n))


@size_of_a_lift.prove
def _(p: Argument, R: WordSet, n: Integer) -> None:
    lifts, continued = preimage(D, R, n + 1), preimage(lambda x: x.window(0, n=n), R, n + 1)

    def differences(u: Word) -> Word:
        return concatenate(D(u), u[0])

    def partial_sum(x: Word, i: Integer) -> Integer:
        return total(lambda j: x[j], below=i)

    def sums(x: Word) -> Word:
        return word(lambda i: x[n] + partial_sum(x, i), length=n + 1)

    p.use(by_the_last_symbol.at(continued, R, q, n))
    with p.injection(size(lifts, n + 1), size(continued, n + 1), differences, sums) as u:
        x = differences(u)
        with p.induction(lambda i: implies(i <= n, u[i] == u[0] + partial_sum(x, i))) as i:
            grows = partial_sum(x, i + 1) == partial_sum(x, i) + (u[i + 1] - u[i]) % q
            p.have(implies(i < n, grows), n)
    with p.injection(size(continued, n + 1), size(lifts, n + 1), sums, differences) as x:
        p.have(differences(sums(x)) == x, n)


# Words that are fixed by their first half


def is_negasymmetric(u: Word) -> Proposition:
    return u == -u.reverse()


def unfolded(sign: int, n: Integer) -> Map:
    """The word of n symbols that starts with x, and goes on as its reverse times the sign."""
    return lambda x: word(lambda k: if_else(2 * k < n, x[k], sign * x[n - 1 - k]), length=n)


def _by_the_first_half(name: str, sign: int) -> Lemma:
    def claim(S: WordSet, n: Integer) -> Proposition:
        mirrored = forall(lambda u: implies(S.has(u), u == sign * u.reverse()), length=n)
        half = (n + 1) // 2
        halves = size(preimage(unfolded(sign, n), S, half), half)
        return implies((n >= 0) & mirrored, size(S, n) == halves)

    def proof(p: Argument, S: WordSet, n: Integer) -> None:
        half, whole = (n + 1) // 2, unfolded(sign, n)
        halves = size(preimage(whole, S, half), half)
        _show_bijection(p, size(S, n), halves, lambda u: u.window(0, n=half), whole)

    claim.__name__ = f"{name}_words_by_half"
    claim.__doc__ = f"A set of {name} words is as large as the set of their first halves."
    made = lemma(claim)
    made.prove(proof)
    return made


BY_THE_FIRST_HALF = {
    1: _by_the_first_half("symmetric", 1),
    -1: _by_the_first_half("negasymmetric", -1),
}


@lemma
def number_of_negasymmetric_words(n: Integer) -> Proposition:
    """There are q^floor(n/2) words that are their own negated reverse, or twice as many if n is odd
    and q is even."""
    middles = if_else((n % 2 == 1) & (q % 2 == 0), 2, 1)
    return implies(n >= 0, count(is_negasymmetric, length=n) == middles * q ** (n // 2))


@number_of_negasymmetric_words.prove
def _(p: Argument, n: Integer) -> None:
    S, m, half = set_of(is_negasymmetric, n), n // 2, (n + 1) // 2
    halves, anything = preimage(unfolded(-1, n), S, half), set_of(lambda u: all_of(), m)
    with p.same_set(count(is_negasymmetric, length=n), size(S, n)):
        pass
    p.use(BY_THE_FIRST_HALF[-1].at(S, n))
    p.everything(size(anything, m))
    with p.case(n % 2 == 0):
        p.everything(size(halves, half))
    for parity, middles in enumerate((2, 1)):
        with p.case((n % 2 == 1) & (q % 2 == parity)):
            with p.proving(has_exits(halves, anything, Integer.of(middles), m)) as v:
                endings = count(lambda a: halves.has(concatenate(v, a)), below=q)
                with p.same_set(endings, count(lambda a: 2 * a == 0, over=Residue)):
                    p.have(p.aim, n)
                p.use(number_of_halves.at(0))
            p.use(by_the_last_symbol.at(halves, anything, middles, m))
