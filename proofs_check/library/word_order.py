"""Lemmas on the lexicographic order of words, and on necklaces."""

from ..logic.defined_notions import defined
from ..logic.quantifiers import exists, forall, some
from ..logic.symbolic_numbers import Integer
from ..logic.symbolic_propositions import Proposition, all_of, any_of
from ..logic.symbolic_sequences import Word, precedes
from ..proving.written_proofs import Argument
from .lemma_decorators import lemma
from .registry import cited_when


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
