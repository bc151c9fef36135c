"""Weights of stretches of a sequence, as differences of the weights of its prefixes."""

from typing import Any

from ..kernel import rules
from ..logic.definitions import prefix_weight, repeats
from ..logic.quantifiers import forall, implies
from ..logic.sequences import Periodic
from ..logic.values import Integer, Residue
from ..proving.arguments import Argument
from .background import lemma


def stretch_weight(s: Periodic, start: Any, length: Any) -> Any:
    return prefix_weight(s, start + length) - prefix_weight(s, start)


@lemma
def one_more_symbol(s: Periodic, k: Integer) -> Any:
    return (prefix_weight(s, 0) == 0) & (stretch_weight(s, k, 1) == s[k])


@one_more_symbol.prove
def _(p: Argument, s: Periodic, k: Integer) -> None:
    p.have(p.goal, rules.weight_law(s.term, k.term))


@lemma
def weight_of_turns(s: Periodic, d: Integer, i: Integer, k: Integer) -> Any:
    return implies(repeats(s, d), stretch_weight(s, i, k * d) == k * prefix_weight(s, d))


@weight_of_turns.prove
def _(p: Argument, s: Periodic, d: Integer, i: Integer, k: Integer) -> None:
    turn = prefix_weight(s, d)
    p.use(one_more_symbol.at(s, 0))
    with p.induction(lambda j: stretch_weight(s, j, d) == turn, both_ways=True) as j:
        p.use(one_more_symbol.at(s, j))
        p.use(one_more_symbol.at(s, j + d))
        p.have(s[j + d] == s[j], repeats(s, d).at(j))
    anywhere = p.last
    with p.induction(lambda j: stretch_weight(s, i, j * d) == j * turn, both_ways=True) as j:
        p.have(stretch_weight(s, i + j * d, d) == turn, anywhere.at(i + j * d))
    p.have(p.goal, p.last.at(k))


@lemma
def weight_of_a_copy(
    s: Periodic, i: Integer, u: Periodic, j: Integer, length: Integer, c: Residue
) -> Any:
    """A stretch that is another with c added to each symbol."""
    return implies(
        (length >= 0) & forall(lambda k: s[i + k] == u[j + k] + c, below=length),
        stretch_weight(s, i, length) == stretch_weight(u, j, length) + length * c,
    )


@weight_of_a_copy.prove
def _(
    p: Argument, s: Periodic, i: Integer, u: Periodic, j: Integer, length: Integer, c: Residue
) -> None:
    copied = p.last

    def weighs(k: Any) -> Any:
        return stretch_weight(s, i, k) == stretch_weight(u, j, k) + k * c

    with p.induction(lambda k: implies(k <= length, weighs(k))) as k, p.case(k < length):
        next_symbols = p.have(s[i + k] == u[j + k] + c, copied.at(k))
        p.use(one_more_symbol.at(s, i + k))
        p.use(one_more_symbol.at(u, j + k))
        grows = stretch_weight(s, i + k, 1) == s[i + k], stretch_weight(u, j + k, 1) == u[j + k]
        p.algebra(weighs(k + 1), weighs(k), next_symbols, *grows)
    p.have(p.goal, p.last.at(length))


@lemma
def weight_backwards(s: Periodic, u: Periodic, length: Integer, c: Residue) -> Any:
    """A prefix that is c times another, read backwards."""
    return implies(
        (length >= 0) & forall(lambda k: s[k] == c * u[length - 1 - k], below=length),
        prefix_weight(s, length) == c * prefix_weight(u, length),
    )


@weight_backwards.prove
def _(p: Argument, s: Periodic, u: Periodic, length: Integer, c: Residue) -> None:
    mirrored = p.last

    def weighs(k: Any) -> Any:
        return prefix_weight(s, k) == c * stretch_weight(u, length - k, k)

    p.use(one_more_symbol.at(s, 0))
    with p.induction(lambda k: implies(k <= length, weighs(k))) as k, p.case(k < length):
        j = length - 1 - k
        next_symbols = p.have(s[k] == c * u[j], mirrored.at(k))
        p.use(one_more_symbol.at(s, k))
        p.use(one_more_symbol.at(u, j))
        grows = stretch_weight(s, k, 1) == s[k], stretch_weight(u, j, 1) == u[j]
        p.algebra(weighs(k + 1), weighs(k), next_symbols, *grows)
    whole = p.have(weighs(length), p.last.at(length))
    p.algebra(p.goal, whole, p.have(prefix_weight(u, 0) == 0, one_more_symbol.at(u, 0)))
