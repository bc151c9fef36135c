"""Lemmas on the lexicographic order of words, and on necklaces."""

from ..logic.defined_notions import defined
from ..logic.definitions.word_predicates import is_necklace, is_uniform
from ..logic.quantifiers import exists, forall, implies, some
from ..logic.symbolic_numbers import Integer, IntegerLike
from ..logic.symbolic_propositions import Proposition, all_of, any_of
from ..logic.symbolic_sequences import Word, precedes
from ..proving.written_proofs import Argument
from .lemma_decorators import lemma
from .registry import NUMBER, cited_when


def agree_before(u: Word, v: Word, k: Integer) -> Proposition:
    return all_of(k >= 0, k <= u.length, k <= v.length, forall(lambda j: u[j] == v[j], below=k))


def part_at(u: Word, v: Word, k: Integer) -> Proposition:
    return agree_before(u, v, k) & any_of(k == u.length, k == v.length, u[k] != v[k])


@defined("common_prefix({u}, {v})", sealed=True)
def common_prefix(u: Word, v: Word) -> Integer:
    """Return the number of symbols for which two words agree from their start."""
    return some(Integer, lambda k: part_at(u, v, k))


@cited_when(lambda u, v: u < v, defining=True)
@lemma
def the_first_difference(u: Word, v: Word) -> Proposition:
    """The order of two words is decided where they first differ, or where one of them ends."""
    k = common_prefix(u, v)
    return part_at(u, v, k) & ((u < v) == ((k < v.length) & ((k == u.length) | (u[k] < v[k]))))


@the_first_difference.prove
def _(p: Argument, u: Word, v: Word) -> None:
    they_part = exists(lambda k: part_at(u, v, k))
    with p.induction(lambda k: agree_before(u, v, k) | they_part) as k:
        p.have(p.aim, p.last, they_part.at(k))
    p.have(they_part, p.last.at(u.length + 1))
    there = p.choice(common_prefix(u, v), p.obtain(they_part))
    p.have(p.goal, there, precedes, (u < v).at(common_prefix(u, v)))


@cited_when(lambda u, v, w: (u < v, v < w))
@lemma
def the_order_is_transitive(u: Word, v: Word, w: Word) -> Proposition:
    """Lexicographic order is transitive, whichever of the two steps are strict."""
    return implies((u < v) & (v < w), u < w) & implies((u >= v) & (v >= w), u >= w)


@cited_when(lambda u, k: (is_necklace(u), u.rotate(k)), defining=True)
@lemma
def least_of_its_rotations(u: Word, k: Integer) -> Proposition:
    """No rotation of a necklace, by any number of places, is less than it."""
    return implies(is_necklace(u), u <= u.rotate(k))


@least_of_its_rotations.prove
def _(p: Argument, u: Word, k: Integer) -> None:
    p.have(u.rotate(k % u.length) == u.rotate(k), k)
    with p.case(u.length == 0):
        p.have(p.goal, p.last)
    p.have(p.goal, is_necklace(u).at(k % u.length))


@cited_when(
    lambda u, j, k: (is_necklace(u.rotate(j)), u.rotate(k)),
    lambda u, j, k: (is_necklace(u.rotate(j)), k == 0),
    defining=True,
)
@lemma
def the_necklace_of_a_word(u: Word, j: Integer, k: Integer) -> Proposition:
    """A rotation that is a necklace is the least of all the rotations."""
    least = u.rotate(j)
    return implies(is_necklace(least), (least <= u.rotate(k)) & (least <= u))


@the_necklace_of_a_word.prove
def _(p: Argument, u: Word, j: Integer, k: Integer) -> None:
    for turn, result in ((k - j, u.rotate(k)), (-j, u)):
        p.have(u.rotate(j).rotate(turn) == result, k)
        p.use(least_of_its_rotations.at(u.rotate(j), turn))


@cited_when(lambda u: is_necklace(u.rotate(NUMBER)))
@lemma
def some_rotation_is_a_necklace(u: Word) -> Proposition:
    """Each word, unless it is empty, has a rotation that is a necklace."""
    return implies(u.length >= 1, exists(lambda k: is_necklace(u.rotate(k)), below=u.length))


@some_rotation_is_a_necklace.prove
def _(p: Argument, u: Word) -> None:
    n = u.length

    def is_least(k: Integer, m: IntegerLike) -> Proposition:
        return forall(lambda j: u.rotate(k) <= u.rotate(j), below=m)

    def has_least(m: IntegerLike) -> Proposition:
        return exists(lambda k: is_least(k, m), below=n)

    p.have(has_least(0), has_least(0).at(0), is_least(Integer.of(0), 0))
    with p.induction(lambda m: implies(m <= n, has_least(m))) as m, p.case(m < n):
        k = p.obtain(has_least(m))
        is_lower = u.rotate(m) < u.rotate(k)
        for best, condition in ((k, ~is_lower), (m, is_lower)):
            with p.case(condition):
                with p.proving(is_least(best, m + 1)) as j:
                    p.use(the_order_is_transitive.at(u.rotate(j), u.rotate(m), u.rotate(k)))
                    p.have(u.rotate(m) <= u.rotate(m), n)
                    p.have(p.aim, is_least(k, m).at(j))
                p.have(has_least(m + 1), has_least(m + 1).at(best))
    p.have(has_least(n), p.last.at(n))
    k = p.obtain(has_least(n))
    with p.proving(is_necklace(u.rotate(k))) as j:
        p.have(u.rotate(k).rotate(j) == u.rotate((j + k) % n), n)
        p.have(p.aim, is_least(k, n).at((j + k) % n))
    p.have(p.goal, p.goal.at(k))


@cited_when(lambda u: is_necklace(u))
@lemma
def a_necklace_ends_higher(u: Word) -> Proposition:
    """A necklace starts with its least symbol, and ends with a greater one unless it is uniform."""
    starts_least = forall(lambda i: u[0] <= u[i], below=u.length)
    return implies(
        is_necklace(u) & (u.length >= 1), starts_least & (is_uniform(u) | (u[0] < u[-1]))
    )


@a_necklace_ends_higher.prove
def _(p: Argument, u: Word) -> None:
    starts_least = forall(lambda i: u[0] <= u[i], below=u.length)
    with p.proving(starts_least) as i:
        p.have(p.aim, p.use(least_of_its_rotations.at(u, i)))
    with p.case((u.length >= 1) & (u[0] == u[-1])):
        turned = u.rotate(-1)
        d = common_prefix(turned, u)
        p.use(least_of_its_rotations.at(u, -1))
        decided = p.use(the_first_difference.at(turned, u))
        with p.induction(lambda i: implies(i < d, u[i] == u[0])) as i:
            p.have(p.aim, decided.at(i + 1), agree_before(turned, u, d).at(i + 1))
        same = p.last
        p.have(d == u.length, same.at(d - 1), starts_least.at(d))
        p.have(is_uniform(u), same)
    p.have(p.goal, starts_least.at(u.length - 1))
