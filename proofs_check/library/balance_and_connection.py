"""Lemmas that show a set of words to be balanced or connected, and the move that tries them."""

from collections.abc import Callable, Iterator

from ..kernel import rules
from ..logic.definitions.auxiliary_notions import place_of
from ..logic.definitions.divisibility import divides, q
from ..logic.definitions.period_and_weight import period
from ..logic.definitions.sets_of_words import (
    Test,
    head,
    is_balanced,
    is_connected,
    keeps_together,
    set_of,
    tail,
)
from ..logic.definitions.valid_and_disjoint import no_repeat, same_window
from ..logic.definitions.word_predicates import concatenate, is_at, occurs
from ..logic.function_to_formula import Sentence
from ..logic.operators import family_of
from ..logic.quantifiers import count, exists, forall, implies, word
from ..logic.symbolic_fractions import Ratio
from ..logic.symbolic_numbers import Integer, IntegerLike, Order, Residue, if_else
from ..logic.symbolic_propositions import Proposition, all_of, any_of
from ..logic.symbolic_sequences import Periodic, Word, WordSet
from ..proving.basic_moves import citation
from ..proving.model_search import Fact, ModelSearch, Offer
from ..proving.proved_lemmas import Lemma
from ..proving.situations import Situation
from ..proving.written_proofs import Argument, Cited
from .least_periods import same_place
from .lemma_decorators import Library, lemma
from .registry import move
from .window_counting import a_word_has_a_place

Rule = Callable[[Residue, Word], Residue]


def _end(v: Word, i: int) -> Residue:
    return if_else(v.length >= 1, v[i], 0)


# How the symbol that follows a vertex v may depend on the symbol a before it, and the inverse.
_SUCCESSORS: dict[str, tuple[Rule, Rule]] = {
    "rotation": (lambda a, v: a, lambda b, v: b),
    "rotated_differences": (lambda a, v: _end(v, -1) + _end(v, 0) - a,) * 2,
    "rotated_sums": (
        lambda a, v: a + _end(v, 0) - _end(v, -1),
        lambda b, v: b - _end(v, 0) + _end(v, -1),
    ),
    "negated_rotation": (lambda a, v: -a,) * 2,
    "complemented_rotation": (lambda a, v: -1 - a,) * 2,
}


def _balanced_by(name: str, after: Rule, before: Rule) -> Lemma:
    def is_matched(S: WordSet, n: Order) -> Proposition:
        def pairs_off(v: Word, a: Integer) -> Proposition:
            return S.has(concatenate(a, v)) == S.has(concatenate(v, after(Residue.of(a), v)))

        return forall(lambda v: forall(lambda a: pairs_off(v, a), below=q), length=n - 1)

    def claim(S: WordSet, n: Order) -> Proposition:
        return implies(is_matched(S, n), is_balanced(S, n))

    def proof(p: Argument, S: WordSet, n: Order) -> None:
        with p.proving(is_balanced(S, n)) as v:
            edges_in = count(lambda a: S.has(concatenate(a, v)), below=q)
            edges_out = count(lambda a: S.has(concatenate(v, a)), below=q)

            def there(a: Integer) -> Integer:
                return after(Residue.of(a), v) % q

            def back(b: Integer) -> Integer:
                return before(Residue.of(b), v) % q

            with p.injection(edges_in, edges_out, there, back) as a:
                p.have(p.aim, is_matched(S, n).at(v, a))
            with p.injection(edges_out, edges_in, back, there) as b:
                p.have(p.aim, is_matched(S, n).at(v, back(b)))

    claim.__name__ = f"balanced_by_{name}"
    claim.__doc__ = "A set is balanced if its edges into each vertex pair off with its edges out."
    made = lemma(claim)
    made.prove(proof)
    return made


BALANCED_BY = {name: _balanced_by(name, *rules) for name, rules in _SUCCESSORS.items()}


def is_closed_under_rotation(S: WordSet, n: Integer) -> Proposition:
    return forall(lambda u: implies(S.has(u), S.has(u.rotate(1))), length=n)


@lemma
def every_rotation(S: WordSet, n: Order, u: Word, k: Integer) -> Proposition:
    """A set that is closed under one step of rotation holds every rotation of each of its words."""
    return implies(is_closed_under_rotation(S, n) & S.has(u) & (u.length == n), S.has(u.rotate(k)))


@every_rotation.prove
def _(p: Argument, S: WordSet, n: Order, u: Word, k: Integer) -> None:
    p.have((u.rotate(0) == u) & (u.rotate(k % n) == u.rotate(k)), u.length == n)
    with p.induction(lambda j: S.has(u.rotate(j))) as j:
        p.have(u.rotate(j).rotate(1) == u.rotate(j + 1), n)
        p.have(p.aim, is_closed_under_rotation(S, n).at(u.rotate(j)))
    p.have(p.goal, p.last.at(k % n))


@lemma
def closure_gives_balance(S: WordSet, n: Order) -> Proposition:
    """A set that is closed under rotation is balanced."""
    return implies(is_closed_under_rotation(S, n), is_balanced(S, n))


@closure_gives_balance.prove
def _(p: Argument, S: WordSet, n: Order) -> None:
    def pairs_off(v: Word, a: Integer) -> Proposition:
        return S.has(concatenate(a, v)) == S.has(concatenate(v, a))

    is_matched = forall(lambda v: forall(lambda a: pairs_off(v, a), below=q), length=n - 1)
    with p.proving(is_matched) as v, p.proving(p.aim) as a:
        before, after = concatenate(a, v), concatenate(v, a)
        p.have((before.rotate(1) == after) & (after.rotate(-1) == before), n)
        turns = every_rotation.at(S, n, before, 1), every_rotation.at(S, n, after, -1)
        p.have(p.aim, *(x.proved for x in turns))
    p.use(BALANCED_BY["rotation"].at(S, n))


def _show_connected(
    p: Argument, S: WordSet, n: Order, lead: Callable[[WordSet, Word], None]
) -> None:
    """`lead` must show that a word of S is on the same side of a cut as some one word."""
    with (
        p.proving(is_connected(S, n)) as C,
        p.proving(p.aim) as u,
        p.proving(p.aim) as v,
        p.case(S.has(u) & S.has(v)),
    ):
        lead(C, u)
        lead(C, v)


@lemma
def connected_by_a_symbol(S: WordSet, n: Order, c: Residue) -> Proposition:
    """A set is connected if, in each of its words, the symbol c can be shifted in at the end."""
    shifts_in = forall(lambda u: implies(S.has(u), S.has(concatenate(head(u, n), c))), length=n)
    return implies(shifts_in, is_connected(S, n))


@connected_by_a_symbol.prove
def _(p: Argument, S: WordSet, n: Order, c: Residue) -> None:
    shifts_in, root = p.last, word(lambda i: c, length=n)

    def lead(C: WordSet, u: Word) -> None:
        def after(k: IntegerLike) -> Word:
            return word(lambda i: if_else(i + k < n, u[i + k], c), length=n)

        p.have((after(0) == u) & (after(n) == root), n)
        with p.induction(
            lambda k: S.has(after(k)) & (C.has(tail(after(k), n)) == C.has(tail(u, n)))
        ) as k:
            now = after(k)
            p.have((concatenate(head(now, n), c) == after(k + 1)) & (now.length == n), n)
            p.have(head(now, n) == tail(after(k + 1), n), n)
            p.have(p.aim, shifts_in.at(now), keeps_together(S, C, n).at(now))
        p.have(C.has(tail(root, n)) == C.has(tail(u, n)), p.last.at(n))

    _show_connected(p, S, n, lead)


@lemma
def rotations_stay_together(S: WordSet, C: WordSet, n: Order, u: Word, k: Integer) -> Proposition:
    """In a set that is closed under rotation, no cut parts a word from its rotations."""
    hypotheses = all_of(
        is_closed_under_rotation(S, n), keeps_together(S, C, n), S.has(u), u.length == n
    )
    return implies(hypotheses, C.has(tail(u.rotate(k), n)) == C.has(tail(u, n)))


@rotations_stay_together.prove
def _(p: Argument, S: WordSet, C: WordSet, n: Order, u: Word, k: Integer) -> None:
    p.have((u.rotate(0) == u) & (u.rotate(k % n) == u.rotate(k)), u.length == n)
    with p.induction(lambda j: C.has(tail(u.rotate(j), n)) == C.has(tail(u, n))) as j:
        p.use(every_rotation.at(S, n, u, j))
        p.have(head(u.rotate(j), n) == tail(u.rotate(j + 1), n), n)
        p.have(p.aim, keeps_together(S, C, n).at(u.rotate(j)))
    p.have(p.goal, p.last.at(k % n))


def changed(u: Word, i: Integer, a: Residue) -> Word:
    return word(lambda j: if_else(j == i, a, u[j]), length=u.length)


@lemma
def neighbours_stay_together(
    S: WordSet, C: WordSet, n: Order, u: Word, i: Integer, a: Residue
) -> Proposition:
    """Nor does a cut part two words of such a set that differ in one symbol."""
    v = changed(u, i, a)
    both = all_of(S.has(u), S.has(v), u.length == n, i >= 0, i < n)
    hypotheses = all_of(is_closed_under_rotation(S, n), keeps_together(S, C, n), both)
    return implies(hypotheses, C.has(tail(v, n)) == C.has(tail(u, n)))


@neighbours_stay_together.prove
def _(p: Argument, S: WordSet, C: WordSet, n: Order, u: Word, i: Integer, a: Residue) -> None:
    v = changed(u, i, a)
    for w in (u, v):
        p.use(rotations_stay_together.at(S, C, n, w, i + 1))
    p.have(tail(u.rotate(i + 1), n) == tail(v.rotate(i + 1), n), n)


def has_just_the_windows(s: Periodic, S: WordSet, n: Integer) -> Proposition:
    return forall(lambda u: occurs(u, s) == S.has(u), length=n)


@lemma
def each_window_occurs(s: Periodic, n: Integer, i: Integer) -> Proposition:
    """A window of a sequence occurs in it."""
    return implies(n >= 0, occurs(s.window(i, n=n), s))


@each_window_occurs.prove
def _(p: Argument, s: Periodic, n: Integer, i: Integer) -> None:
    p.have(p.goal, p.goal.at(i), p.have(is_at(s.window(i, n=n), s, i)))


def position_of(p: Argument, u: Word, s: Periodic, n: Integer) -> Integer:
    """Show that a word of n symbols, which occurs in s, is its window at some position."""
    i: Integer = p.obtain(occurs(u, s))
    p.have(s.window(i, n=n) == u, p.last)
    return i


@lemma
def windows_are_connected(S: WordSet, n: Order, s: Periodic) -> Proposition:
    """The windows of a sequence make a connected set."""
    return implies(has_just_the_windows(s, S, n), is_connected(S, n))


@windows_are_connected.prove
def _(p: Argument, S: WordSet, n: Order, s: Periodic) -> None:
    def lead(C: WordSet, u: Word) -> None:
        def side(i: IntegerLike) -> Proposition:
            return C.has(tail(s.window(i, n=n), n))

        with p.induction(lambda i: side(i) == side(0), both_ways=True) as i:
            now = s.window(i, n=n)
            p.use(each_window_occurs.at(s, n, i))
            p.have(head(now, n) == tail(s.window(i + 1, n=n), n), n)
            p.have(p.aim, has_just_the_windows(s, S, n).at(now), keeps_together(S, C, n).at(now))
        everywhere = p.last
        p.have(occurs(u, s), has_just_the_windows(s, S, n).at(u))
        p.have(C.has(tail(u, n)) == side(0), everywhere.at(position_of(p, u, s, n)))

    _show_connected(p, S, n, lead)


@lemma
def windows_are_balanced(S: WordSet, n: Order, s: Periodic) -> Proposition:
    """The windows of an n-window sequence make a balanced set."""
    return implies(no_repeat(s, n) & has_just_the_windows(s, S, n), is_balanced(S, n))


@windows_are_balanced.prove
def _(p: Argument, S: WordSet, n: Order, s: Periodic) -> None:
    """Each edge into a vertex is paired with the edge that follows it in the sequence."""
    with p.proving(is_balanced(S, n)) as v:
        # Way 1 leads from the edges in to the edges out, and way -1 leads back.
        free_place = {1: Integer.of(n), -1: Integer.of(-1)}

        def edge_with(a: Integer, way: int) -> Word:
            return concatenate(a, v) if way > 0 else concatenate(v, a)

        def across(way: int) -> Callable[[Integer], Integer]:
            return lambda a: Integer.of(s[place_of(edge_with(a, way), s) + free_place[way]])

        for way in (1, -1):
            source, target = (count(lambda a: S.has(edge_with(a, x)), below=q) for x in (way, -way))
            with p.injection(source, target, across(way), across(-way)) as a:
                edge, beside = edge_with(a, way), edge_with(across(way)(a), -way)
                i, j = place_of(edge, s), place_of(beside, s)
                p.have(occurs(edge, s), has_just_the_windows(s, S, n).at(edge))
                p.use(a_word_has_a_place.at(edge, s))
                p.have(is_at(beside, s, i + way), is_at(edge, s, i))
                p.have(occurs(beside, s), occurs(beside, s).at(i + way))
                p.use(a_word_has_a_place.at(beside, s))
                both = is_at(beside, s, i + way), is_at(beside, s, j)
                p.have(same_window(s, i + way, s, j, n), *both)
                p.have(divides(period(s), i + way - j), no_repeat(s, n).at(i + way, j))
                p.use(same_place.at(s, i + way + free_place[-way], j + free_place[-way]))
                p.have(p.aim, is_at(edge, s, i), has_just_the_windows(s, S, n).at(beside))


_BEFORE_THE_MOVE = Library()


def descent(
    test: Test, measure: Callable[[Word], Integer | Ratio], *, n: IntegerLike, to: Word
) -> Cited:
    """Cite the lemma that a descent makes a set of words connected, for `Argument.use`.

    The set is that of the words of n symbols that pass the test, and must be closed under rotation.
    For each word u in it, either u is a rotation of the word `to`, or one symbol of u can be
    changed to give a word of the set whose measure is smaller, and is not negative.

    Parameters
    ----------
    test : callable
        A function from a word to a formula, as for `connected`.
    measure : callable
        A function from a word to an integer or a fraction.
    n : Integer or int
        The number of symbols in each word.
    to : Word
        A word of the one necklace at which the descent may end.

    Examples
    --------
    >>> from orientable.proofs_check.logic import Order, connected, integer_weight, word
    >>> def light(u):
    ...     return integer_weight(u) <= 5
    >>> @theorem()
    ... def in_one_piece(n: Order):
    ...     return connected(light, n=n)
    >>> @in_one_piece.prove
    ... def _(p, n):
    ...     p.use(descent(light, integer_weight, n=n, to=word(lambda i: 0, length=n)))
    >>> in_one_piece.check()
    <Result in_one_piece: proved>
    """

    def height(u: Word) -> Integer:
        return Integer(Ratio.of(measure(u)).numerator)

    def is_step(S: WordSet, u: Word, v: Word) -> Proposition:
        return all_of(S.has(v), height(v) >= 0, height(v) < height(u))

    def steps_at(S: WordSet, u: Word, i: Integer, end: Word) -> list[Proposition]:
        """The last of these is enough. The others show the search which symbols to try."""
        likely = (is_step(S, u, changed(u, i, a)) for a in (end[i], u[i] - 1))
        return [*likely, exists(lambda a: is_step(S, u, changed(u, i, a)), below=q)]

    def can_step(S: WordSet, u: Word, n: Order, end: Word) -> Proposition:
        return exists(lambda i: any_of(*steps_at(S, u, i, end)), below=n)

    def descends(S: WordSet, n: Order, end: Word) -> Proposition:
        def goes_on(u: Word) -> Proposition:
            return any_of(u == end, exists(lambda k: u.rotate(k) == end), can_step(S, u, n, end))

        return forall(lambda u: implies(S.has(u), goes_on(u)), length=n)

    def claim(S: WordSet, order: Order, end: Word) -> Proposition:
        hypotheses = all_of(
            end.length == order, is_closed_under_rotation(S, order), descends(S, order, end)
        )
        return implies(hypotheses, is_connected(S, order))

    def proof(p: Argument, S: WordSet, order: Order, end: Word) -> None:
        def lead(C: WordSet, start: Word) -> None:
            def is_with_the_end(u: Word) -> Proposition:
                return C.has(tail(u, order)) == C.has(tail(end, order))

            def up_to(k: Integer) -> Proposition:
                def is_settled(u: Word) -> Proposition:
                    is_low = if_else(height(u) > 0, height(u), 0) < k
                    return implies(S.has(u) & is_low, is_with_the_end(u))

                return forall(is_settled, length=order)

            with p.induction(up_to) as k, p.proving(p.aim) as u, p.proving(p.aim):
                with p.case(exists(lambda j: u.rotate(j) == end)):
                    p.use(rotations_stay_together.at(S, C, order, u, p.obtain(p.last)))
                with p.case(can_step(S, u, order, end)):
                    i = p.obtain(p.last)
                    for number, step in enumerate(steps_at(S, u, i, end)):
                        with p.case(step):
                            a = (end[i], u[i] - 1)[number] if number < 2 else p.obtain(step)
                            p.use(neighbours_stay_together.at(S, C, order, u, i, a))
                            p.have(p.aim, up_to(k).at(changed(u, i, a)))
                p.have(p.aim, descends(S, order, end).at(u))
            p.have(is_with_the_end(start), p.last.at(abs(height(start)) + 1, start))

        _show_connected(p, S, order, lead)

    made = Lemma("descent", Sentence.of_a_lemma(claim), _BEFORE_THE_MOVE)
    made.prove(proof)
    return made.at(set_of(test, n), n, to)


def _lemmas_to_try(S: WordSet, n: Integer, *, is_on_balance: bool) -> list[Fact]:
    unknowns = sorted(S.term.variables, key=lambda x: x.value)
    of_windows = windows_are_balanced if is_on_balance else windows_are_connected
    first = [citation(of_windows, S, n, Periodic(x)) for x in unknowns if x.sort == "Periodic"]
    if is_on_balance:
        return first + [citation(x, S, n) for x in BALANCED_BY.values()]
    symbols = [*map(Residue.of, (0, 1, -1)), *(Residue(x) for x in unknowns if x.sort == "Int")]
    return first + [citation(connected_by_a_symbol, S, n, c) for c in symbols]


@move(least_cost=0)
def trying_the_lemmas_on_sets(search: ModelSearch, here: Situation) -> Iterator[Offer]:
    """Offer the first lemma whose hypothesis small cases bear out, or else the definition."""
    for atom, truth in here.atoms.items():
        family = family_of(atom.op)
        if family not in (is_balanced, is_connected):
            continue
        made = search.memory[trying_the_lemmas_on_sets]
        if (atom, truth) not in made:
            S, n = WordSet(atom.args[0]), Integer(atom.args[1])
            options = _lemmas_to_try(S, n, is_on_balance=family is is_balanced)
            likely = (x for x in options if search.samples.bear_out(x.formula.args[1].args[0]))
            cited = None if truth else next(likely, None)
            made[atom, truth] = cited or Fact.of(rules.unfolding(atom))
        yield Offer(atom, [made[atom, truth]])
