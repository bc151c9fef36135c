"""Lemmas that give the sum of consecutive symbols as a difference of two prefix weights."""

from collections.abc import Callable

from ..kernel import rules
from ..logic.definitions.divisibility import divides
from ..logic.definitions.period_and_weight import period, prefix_weight, repeats, signed, weight
from ..logic.quantifiers import forall, function, implies
from ..logic.symbolic_numbers import Integer, IntegerLike, Residue, if_else, sign
from ..logic.symbolic_propositions import Proposition, all_of
from ..logic.symbolic_sequences import Periodic
from ..proving.written_proofs import Argument
from .least_periods import period_divides, same_place
from .lemma_decorators import lemma
from .registry import ANY, NUMBER, cited_when


def stretch_weight(s: Periodic, start: IntegerLike, length: IntegerLike) -> Residue:
    return prefix_weight(s, start + length) - prefix_weight(s, start)


def signed_sum(s: Periodic, k: IntegerLike) -> Residue:
    """s[0] - s[1] + ..., to k terms."""
    return prefix_weight(signed(s), k)


@lemma
def one_more_symbol(s: Periodic, k: Integer) -> Proposition:
    """The sum of no symbols is 0, and each symbol adds itself to the sum."""
    return (prefix_weight(s, 0) == 0) & (stretch_weight(s, k, 1) == s[k])


@one_more_symbol.prove
def _(p: Argument, s: Periodic, k: Integer) -> None:
    sums = [rules.unfolding(prefix_weight(s, x).term) for x in (0, k, k + 1)]
    summand = function(Integer, lambda i: s[i], Residue)
    p.have(p.goal, *sums, rules.total_law(summand, k.term))


def _steps_of(total: Callable[[Periodic, Integer], Residue]) -> list[Callable[..., object]]:
    """Where a sum may be wanted one symbol longer, or shorter."""
    return [
        lambda s, k: total(s, k + 1),
        lambda s, k: (total(s, NUMBER - 1), k == NUMBER - 1),
    ]


@cited_when(lambda s: prefix_weight(s, NUMBER))
@lemma
def the_empty_sum(s: Periodic) -> Proposition:
    """The sum of no symbols is 0, and that of one symbol is itself."""
    return (prefix_weight(s, 0) == 0) & implies(period(s) == 1, weight(s) == s[0])


@the_empty_sum.prove
def _(p: Argument, s: Periodic) -> None:
    p.use(one_more_symbol.at(s, 0))


@cited_when(lambda s: signed_sum(s, NUMBER))
@lemma
def the_empty_alternating_sum(s: Periodic) -> Proposition:
    """The alternating sum of no symbols is 0, and that of one symbol is itself."""
    return (signed_sum(s, 0) == 0) & implies(period(s) == 1, signed_sum(s, period(s)) == s[0])


@the_empty_alternating_sum.prove
def _(p: Argument, s: Periodic) -> None:
    p.use(one_more_symbol.at(signed(s), 0))


@cited_when(*_steps_of(prefix_weight))
@lemma
def the_next_term(s: Periodic, k: Integer) -> Proposition:
    """Each symbol adds itself to the sum."""
    return prefix_weight(s, k + 1) == prefix_weight(s, k) + s[k]


@the_next_term.prove
def _(p: Argument, s: Periodic, k: Integer) -> None:
    p.use(one_more_symbol.at(s, k))


@cited_when(*_steps_of(signed_sum))
@lemma
def the_next_alternating_term(s: Periodic, k: Integer) -> Proposition:
    """Each symbol adds itself, with the sign of its position, to the alternating sum."""
    return signed_sum(s, k + 1) == signed_sum(s, k) + sign(k) * s[k]


@the_next_alternating_term.prove
def _(p: Argument, s: Periodic, k: Integer) -> None:
    p.use(one_more_symbol.at(signed(s), k))


@lemma
def weight_of_turns(s: Periodic, d: Integer, i: Integer, k: Integer) -> Proposition:
    """If s repeats after d, any k d symbols in a row add up to k times the first d."""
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


def _whole_turns_in(total: Callable[[Periodic, Integer], Residue]) -> list[Callable[..., object]]:
    """Where the length of a sum is written with a period, or with a multiple of the period."""
    return [
        lambda s, i, k, j: (total(s, i + k * period(ANY)), j == i + k * period(ANY)),
        lambda s, i, k, j: (divides(period(s), j), total(s, NUMBER), i == 0, k == j // period(s)),
        lambda s, i, k, j: (
            *(divides(period(s), NUMBER), total(s, i), total(s, i + NUMBER)),
            *(j == i + NUMBER, k == NUMBER // period(s)),
        ),
    ]


@cited_when(*_whole_turns_in(prefix_weight))
@lemma
def weight_of_whole_turns(s: Periodic, i: Integer, k: Integer, j: Integer) -> Proposition:
    """Each whole period adds the weight to a sum."""
    return implies(
        j == i + k * period(s), prefix_weight(s, j) == prefix_weight(s, i) + k * weight(s)
    )


@weight_of_whole_turns.prove
def _(p: Argument, s: Periodic, i: Integer, k: Integer) -> None:
    p.use(period_divides.at(s, period(s)))
    p.use(weight_of_turns.at(s, period(s), i, k))


@cited_when(*_whole_turns_in(signed_sum))
@lemma
def alternating_weight_of_whole_turns(
    s: Periodic, i: Integer, k: Integer, j: Integer
) -> Proposition:
    """Each even period adds the same to an alternating sum. Two odd periods add nothing."""
    m = period(s)
    before, after, turn = signed_sum(s, i), signed_sum(s, j), signed_sum(s, m)
    cases = all_of(
        implies(m % 2 == 0, after == before + k * turn),
        implies((m % 2 == 1) & (k % 2 == 0), after == before),
        implies((m % 2 == 1) & (k % 2 == 1), after == turn - before),
    )
    return implies(j == i + k * m, cases)


@alternating_weight_of_whole_turns.prove
def _(p: Argument, s: Periodic, i: Integer, k: Integer, j: Integer) -> None:
    m = period(s)

    def one_turn(x: Integer) -> Proposition:
        return signed_sum(s, x + m) == signed_sum(s, m) + sign(m) * signed_sum(s, x)

    def odd_turns(x: Integer) -> Proposition:
        before, after = signed_sum(s, i), signed_sum(s, i + x * m)
        return after == if_else(x % 2 == 0, before, signed_sum(s, m) - before)

    p.use(one_more_symbol.at(signed(s), 0))
    with p.induction(one_turn, both_ways=True) as x:
        p.use(same_place.at(s, x + m, x))
        p.use(the_next_alternating_term.at(s, x))
        p.use(the_next_alternating_term.at(s, x + m))
    anywhere = p.last
    with p.case(m % 2 == 0):
        with p.proving(repeats(signed(s), m)) as x:
            p.use(same_place.at(s, x + m, x))
        p.use(weight_of_turns.at(signed(s), m, i, k))
    with p.case(m % 2 == 1):
        with p.induction(odd_turns, both_ways=True) as x:
            p.have(one_turn(i + x * m), anywhere.at(i + x * m))
        p.have(odd_turns(k), p.last.at(k))


@lemma
def weight_of_a_copy(
    s: Periodic, i: Integer, u: Periodic, j: Integer, length: Integer, c: Residue
) -> Proposition:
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

    def weighs(k: Integer) -> Proposition:
        return stretch_weight(s, i, k) == stretch_weight(u, j, k) + k * c

    with p.induction(lambda k: implies(k <= length, weighs(k))) as k, p.case(k < length):
        next_symbols = p.have(s[i + k] == u[j + k] + c, copied.at(k))
        p.use(one_more_symbol.at(s, i + k))
        p.use(one_more_symbol.at(u, j + k))
        grows = stretch_weight(s, i + k, 1) == s[i + k], stretch_weight(u, j + k, 1) == u[j + k]
        p.algebra(weighs(k + 1), weighs(k), next_symbols, *grows)
    p.have(p.goal, p.last.at(length))


@lemma
def weight_backwards(s: Periodic, u: Periodic, length: Integer, c: Residue) -> Proposition:
    """A prefix that is c times another, read backwards."""
    return implies(
        (length >= 0) & forall(lambda k: s[k] == c * u[length - 1 - k], below=length),
        prefix_weight(s, length) == c * prefix_weight(u, length),
    )


@weight_backwards.prove
def _(p: Argument, s: Periodic, u: Periodic, length: Integer, c: Residue) -> None:
    mirrored = p.last

    def weighs(k: Integer) -> Proposition:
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
