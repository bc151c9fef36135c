"""Lemmas about the symbols, the period and the weights of a sequence after an insertion."""

from ..logic.definitions.period_and_weight import period, prefix_weight, repeats, signed, weight
from ..logic.definitions.runs_and_insertions import has_run, insert, insert_signed_pair, run_at
from ..logic.definitions.valid_and_disjoint import same_window
from ..logic.quantifiers import forall, implies
from ..logic.symbolic_numbers import Integer, Residue, sign
from ..logic.symbolic_propositions import Proposition, all_of
from ..logic.symbolic_sequences import Periodic
from ..proving.written_proofs import Argument
from .insertion_windows import insertion_lengthens, longer_by_one
from .least_periods import period_divides, same_place
from .lemma_decorators import lemma
from .prefix_weights import one_more_symbol, signed_sum, stretch_weight, weight_of_a_copy
from .registry import NUMBER, cited_when


def _is_in_a_turn(s: Periodic, r: Integer) -> Proposition:
    return all_of(r >= 0, r <= period(s))


@cited_when(lambda s, r, a, i: insert(s, r, a)[i])
@lemma
def symbols_after_an_insertion(s: Periodic, r: Integer, a: Residue, i: Integer) -> Proposition:
    """In each turn of m + 1 symbols, those before the new one stay, and the rest move up."""
    v, j = insert(s, r, a), i % (period(s) + 1)
    cases = all_of(
        implies(j < r, v[i] == s[j]), implies(j == r, v[i] == a), implies(j > r, v[i] == s[j - 1])
    )
    return implies(_is_in_a_turn(s, r), cases)


@symbols_after_an_insertion.prove
def _(p: Argument, s: Periodic, r: Integer, a: Residue) -> None:
    p.have(p.goal, insert(s, r, a))


@cited_when(lambda s, r, a: (insert(s, r, a), has_run(insert(s, r, a), a, NUMBER)))
@lemma
def the_inserted_symbol(s: Periodic, r: Integer, a: Residue) -> Proposition:
    """The new symbol stands at the position where it was inserted."""
    return implies(_is_in_a_turn(s, r), insert(s, r, a)[r] == a)


@cited_when(lambda s, r, a: period(insert(s, r, a)))
@lemma
def constant_after_an_insertion(s: Periodic, r: Integer, a: Residue) -> Proposition:
    """An insertion gives a constant sequence just if it adds the symbol of a constant one."""
    was_constant = (period(s) == 1) & (s[0] == a)
    return implies(_is_in_a_turn(s, r), (period(insert(s, r, a)) == 1) == was_constant)


@constant_after_an_insertion.prove
def _(p: Argument, s: Periodic, r: Integer, a: Residue) -> None:
    v, m = insert(s, r, a), period(s)
    p.use(the_inserted_symbol.at(s, r, a))
    with p.case(period(v) == 1):
        with p.proving(forall(lambda i: s[i] == a)) as i:
            j = i % m
            p.use(same_place.at(s, i, j))
            for k in (j, j + 1):
                p.use(same_place.at(v, k, r))
                p.use(symbols_after_an_insertion.at(s, r, a, k))
        p.have(repeats(s, 1) & (s[0] == a), p.last)
        p.use(period_divides.at(s, 1))
    with p.case((m == 1) & (s[0] == a)):
        with p.proving(forall(lambda i: v[i] == a)) as i:
            p.use(symbols_after_an_insertion.at(s, r, a, i))
        p.have(repeats(v, 1), p.last)
        p.use(period_divides.at(v, 1))


@cited_when(lambda s, a: insert(s, period(s), a))
@lemma
def insertion_at_either_end(s: Periodic, a: Residue) -> Proposition:
    """Inserting after the last symbol, and before the first, give the same cycle."""
    return insert(s, period(s), a) == insert(s, 0, a).shift(1)


@cited_when(lambda s, r, a, t: (insert(s, r, a), has_run(s, a, t + 1)))
@lemma
def insertion_in_a_longest_run(s: Periodic, r: Integer, a: Residue, t: Integer) -> Proposition:
    """One more symbol in a longest run of a, which may be empty, adds 1 to the period."""
    hypotheses = all_of(_is_in_a_turn(s, r), run_at(s, a, r, t), ~has_run(s, a, t + 1))
    return implies(hypotheses, period(insert(s, r, a)) == period(s) + 1)


@insertion_in_a_longest_run.prove
def _(p: Argument, s: Periodic, r: Integer, a: Residue, t: Integer) -> None:
    p.use(insertion_lengthens.at(s, a, r, t))
    p.use(longer_by_one.at(insert(s, r, a), s, a, r, t))


@cited_when(lambda s, r, a: period(insert(s, r, a)), only_in_goal=True)
@lemma
def insertion_of_a_new_symbol(s: Periodic, r: Integer, a: Residue) -> Proposition:
    """Inserting a symbol that does not occur adds 1 to the period."""
    is_new = forall(lambda i: s[i] != a)
    return implies(_is_in_a_turn(s, r) & is_new, period(insert(s, r, a)) == period(s) + 1)


@insertion_of_a_new_symbol.prove
def _(p: Argument, s: Periodic, r: Integer, a: Residue) -> None:
    p.have(run_at(s, a, r, 0) & ~has_run(s, a, 1), p.last)
    p.use(insertion_in_a_longest_run.at(s, r, a, 0))


def _show_weights(p: Argument, v: Periodic, s: Periodic, r: Integer, new: list[Residue]) -> None:
    """Up to r the prefixes weigh the same, and after the new symbols they change in step."""
    m, e = period(s), len(new)
    before = p.have(same_window(v, 0, s, 0, r), v)
    after = p.have(same_window(v, r + e, s, r, m - r), v)
    p.have(all_of(*(v[r + k] == a for k, a in enumerate(new))), v)
    for x, y, way in ((v, s, 1), (signed(v), signed(s), (-1) ** e)):
        p.use(weight_of_a_copy.at(x, 0, y, 0, r, 0), before)
        p.use(one_more_symbol.at(y, 0))
        for j in range(e):
            p.use(one_more_symbol.at(x, r + j))

        def in_step(k: Integer, x: Periodic = x, y: Periodic = y, way: int = way) -> Proposition:
            return implies(k <= m - r, stretch_weight(x, r + e, k) == way * stretch_weight(y, r, k))

        with p.induction(in_step) as k, p.case(k < m - r):
            alike = p.have(x[r + e + k] == way * y[r + k], after.at(k))
            grows = [
                p.parts_of(p.use(one_more_symbol.at(*z)))[1] for z in ((x, r + e + k), (y, r + k))
            ]
            p.algebra(in_step(k + 1).sides[1], in_step(k).sides[1], alike, *grows)
        p.have(in_step(m - r).sides[1], p.last.at(m - r))


@cited_when(
    lambda s, r, a: prefix_weight(insert(s, r, a), NUMBER),
    lambda s, r, a: signed_sum(insert(s, r, a), NUMBER),
)
@lemma
def weights_after_a_symbol(s: Periodic, r: Integer, a: Residue) -> Proposition:
    """What one more symbol adds to the sum, and to the alternating sum, of a turn."""
    v, m = insert(s, r, a), period(s)
    plain = prefix_weight(v, m + 1) == weight(s) + a
    alternating = signed_sum(v, m + 1) == 2 * signed_sum(s, r) + sign(r) * a - signed_sum(s, m)
    return implies(_is_in_a_turn(s, r), plain & alternating)


@weights_after_a_symbol.prove
def _(p: Argument, s: Periodic, r: Integer, a: Residue) -> None:
    _show_weights(p, insert(s, r, a), s, r, [a])


@cited_when(
    lambda s, r, a: prefix_weight(insert_signed_pair(s, r, a), NUMBER),
    lambda s, r, a: signed_sum(insert_signed_pair(s, r, a), NUMBER),
)
@lemma
def weights_after_a_pair(s: Periodic, r: Integer, a: Residue) -> Proposition:
    """What a pair a, -a adds to the sum, and to the alternating sum, of a turn."""
    v, m = insert_signed_pair(s, r, a), period(s)
    plain = prefix_weight(v, m + 2) == weight(s)
    alternating = signed_sum(v, m + 2) == signed_sum(s, m) + 2 * sign(r) * a
    return implies(_is_in_a_turn(s, r), plain & alternating)


@weights_after_a_pair.prove
def _(p: Argument, s: Periodic, r: Integer, a: Residue) -> None:
    _show_weights(p, insert_signed_pair(s, r, a), s, r, [a, -a])
