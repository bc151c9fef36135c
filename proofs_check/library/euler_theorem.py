"""Euler's theorem: a balanced, connected set of words is the set of windows of a sequence.

At each vertex the edges in are paired with the edges out, by their ranks. That gives each word a
successor, and so splits the set into cycles. These are joined, one at a time, by Lemma 3.2.
"""

from collections.abc import Iterator
from itertools import islice

from ..kernel import rules
from ..kernel import terms as t
from ..kernel.normal_form import normal
from ..logic.defined_notions import defined
from ..logic.definitions.divisibility import q
from ..logic.definitions.period_and_weight import period, repeats
from ..logic.definitions.runs_and_insertions import joined
from ..logic.definitions.sets_of_words import (
    head,
    is_balanced,
    is_connected,
    keeps_together,
    set_of,
    tail,
    windows_said_of,
)
from ..logic.definitions.valid_and_disjoint import disjoint, valid
from ..logic.definitions.word_predicates import concatenate, occurs, starts_with
from ..logic.quantifiers import count, exists, forall, implies, iterate, ring, word
from ..logic.symbolic_numbers import Integer, IntegerLike, Order
from ..logic.symbolic_propositions import Proposition, all_of
from ..logic.symbolic_sequences import Periodic, Word, WordSet
from ..proving.basic_moves import citation
from ..proving.model_search import ModelSearch, Offer
from ..proving.situations import Situation
from ..proving.written_proofs import Argument
from .balance_and_connection import each_window_occurs, has_just_the_windows, position_of
from .count_laws import each_rank_has_an_exit, exits, nth_exit, size
from .joins import the_windows_of_a_join
from .least_periods import fixes_next, same_after_repeats, same_place, window_fixes_next
from .lemma_decorators import lemma
from .registry import move
from .set_sizes import numbers
from .window_counting import places, windows_by_place, windows_starting
from .word_counting import words


@defined("entries({S}, {v}, {k})", sealed=True)
def entries(S: WordSet, v: Word, k: Integer) -> Integer:
    """Return the number of symbols a below k for which a, followed by v, is in S."""
    return count(lambda a: S.has(concatenate(a, v)), below=k)


@lemma
def entries_are_ranked(S: WordSet, v: Word, a: Integer, b: Integer) -> Proposition:
    """Each entry to v adds one to the number of entries so far."""
    hypotheses = (a >= 0) & (a < b) & S.has(concatenate(a, v))
    return implies(hypotheses, (entries(S, v, a) >= 0) & (entries(S, v, a) < entries(S, v, b)))


@entries_are_ranked.prove
def _(p: Argument, S: WordSet, v: Word, a: Integer, b: Integer) -> None:
    p.have(entries(S, v, a + 1) == entries(S, v, a) + 1, entries, p.last)
    p.have((entries(S, v, a) >= 0) & (entries(S, v, a + 1) <= entries(S, v, b)), entries)


@defined("successor({S}, {n}, {u})", sealed=True)
def successor(S: WordSet, n: Integer, u: Word) -> Word:
    """Return the edge out of the head of u that has the rank which u has among the edges in."""
    return concatenate(head(u, n), nth_exit(S, head(u, n), entries(S, head(u, n), u[0])))


def is_edge(S: WordSet, n: Integer, u: Word) -> Proposition:
    return S.has(u) & (u.length == n)


@lemma
def each_edge_has_a_successor(S: WordSet, n: Order, u: Word) -> Proposition:
    """In a balanced set, the successor of an edge starts where that edge ends, and has its rank."""
    v, w = head(u, n), successor(S, n, u)
    conclusion = all_of(
        is_edge(S, n, w), tail(w, n) == v, exits(S, v, w[n - 1]) == entries(S, v, u[0])
    )
    return implies(is_balanced(S, n) & is_edge(S, n, u), conclusion)


@each_edge_has_a_successor.prove
def _(p: Argument, S: WordSet, n: Order, u: Word) -> None:
    v, rank = head(u, n), entries(S, head(u, n), u[0])
    a = nth_exit(S, v, rank)
    p.have(concatenate(u[0], v) == u, n)
    p.use(entries_are_ranked.at(S, v, u[0], q))
    unfolded = (rules.unfolding(normal(x(S, v, q).term)) for x in (entries, exits))
    p.have(entries(S, v, q) == exits(S, v, q), is_balanced(S, n).at(v), *unfolded)
    p.use(each_rank_has_an_exit.at(S, v, rank))
    made = p.have(successor(S, n, u) == concatenate(v, a), rules.unfolding(successor(S, n, u).term))
    p.have(Integer.of(successor(S, n, u)[n - 1]) == a, made)
    p.have(p.goal, made)


@lemma
def successors_differ(S: WordSet, n: Order, u: Word, v: Word) -> Proposition:
    """Different edges have different successors."""
    edges = is_balanced(S, n) & is_edge(S, n, u) & is_edge(S, n, v)
    return implies(edges & (successor(S, n, u) == successor(S, n, v)), u == v)


@successors_differ.prove
def _(p: Argument, S: WordSet, n: Order, u: Word, v: Word) -> None:
    for one, other in ((u, v), (v, u)):
        p.use(each_edge_has_a_successor.at(S, n, one))
        p.have(concatenate(one[0], head(one, n)) == one, n)
        with p.case(one[0] < other[0]):
            p.use(entries_are_ranked.at(S, head(one, n), one[0], other[0]))
    p.have(u[0] == v[0], n)
    p.have(u == v, p.have(head(u, n) == head(v, n), n))


@defined("orbit({S}, {n}, {u}, {k})", sealed=True)
def orbit(S: WordSet, n: Integer, u: Word, k: Integer) -> Word:
    """Return the word that is reached from u by taking the successor k times."""
    return iterate(lambda v: successor(S, n, v), u, k)


@lemma
def along_the_orbit(S: WordSet, n: Order, u: Word, k: Integer) -> Proposition:
    """The orbit of an edge starts with that edge, goes from each word to its successor, and stays
    in the set."""
    now = orbit(S, n, u, k)
    conclusion = all_of(
        orbit(S, n, u, 0) == u, orbit(S, n, u, k + 1) == successor(S, n, now), is_edge(S, n, now)
    )
    return implies(is_balanced(S, n) & is_edge(S, n, u) & (k >= 0), conclusion)


@along_the_orbit.prove
def _(p: Argument, S: WordSet, n: Order, u: Word, k: Integer) -> None:
    def step(j: Integer) -> None:
        unfolded = [rules.unfolding(orbit(S, n, u, x).term) for x in (0, j, j + 1)]
        laws = [*unfolded, *(rules.iteration(x.formula.args[1]) for x in unfolded)]
        goes_on = orbit(S, n, u, j + 1) == successor(S, n, orbit(S, n, u, j))
        p.have((orbit(S, n, u, 0) == u) & goes_on, *laws)

    step(k)
    with p.induction(lambda j: is_edge(S, n, orbit(S, n, u, j))) as j:
        step(j)
        p.use(each_edge_has_a_successor.at(S, n, orbit(S, n, u, j)))
    p.have(p.goal, p.last.at(k))


@lemma
def the_orbit_returns(S: WordSet, n: Order, u: Word) -> Proposition:
    """An orbit closes, since there are only q^n words and no two have the same successor."""
    returns = exists(lambda m: (m >= 1) & (orbit(S, n, u, m) == u))
    return implies(is_balanced(S, n) & is_edge(S, n, u), returns)


@the_orbit_returns.prove
def _(p: Argument, S: WordSet, n: Order, u: Word) -> None:
    def at(k: IntegerLike) -> Word:
        return orbit(S, n, u, k)

    def never_again(i: Integer) -> Proposition:
        return forall(lambda d: implies(d >= 1, at(i + d) != at(i)))

    returns, too_many = p.goal, q**n + 1
    p.use(along_the_orbit.at(S, n, u, 0))
    p.everything(words(n))
    p.everything(numbers(too_many))
    with p.case(~returns):
        with p.proving(never_again(Integer.of(0))) as d:
            p.have(p.aim, returns.at(d))
        with p.induction(never_again) as i, p.proving(p.aim) as d:
            for k in (i, i + d):
                p.use(along_the_orbit.at(S, n, u, k))
            p.have(p.aim, never_again(i).at(d), successors_differ.at(S, n, at(i), at(i + d)).proved)
        distinct = p.last
        rule = rules.injection(
            numbers(too_many).term, words(n).term, t.bind("Int", lambda k: at(Integer(k)).term)
        )
        into, one_to_one = map(Proposition, rule.formula.args[0].args)
        with p.proving(into) as k:
            p.use(along_the_orbit.at(S, n, u, k))
        with p.proving(one_to_one) as (i, j):
            p.have(p.aim, distinct.at(i, j - i), distinct.at(j, i - j))
        p.have(returns, rule)


@defined("{s} follows the successors in {S} at order {n}", sealed=True)
def follows(s: Periodic, S: WordSet, n: Integer) -> Proposition:
    """Say that each window of s is in S, and that the next window is its successor."""

    def goes_on(i: Integer) -> Proposition:
        now = s.window(i, n=n)
        return S.has(now) & (s.window(i + 1, n=n) == successor(S, n, now))

    return forall(goes_on)


@lemma
def each_edge_is_on_a_cycle(S: WordSet, n: Order, u: Word) -> Proposition:
    """The first symbols of the words in an orbit make a sequence whose windows are those words."""
    cycle = exists(lambda s: follows(s, S, n) & (s.window(0, n=n) == u), over=Periodic)
    return implies(is_balanced(S, n) & is_edge(S, n, u), cycle)


@each_edge_is_on_a_cycle.prove
def _(p: Argument, S: WordSet, n: Order, u: Word) -> None:
    def at(k: IntegerLike) -> Word:
        return orbit(S, n, u, k)

    def agree(j: Integer) -> Proposition:
        return implies(j < n, forall(lambda i: s[i + j] == at(i)[j], below=m + 1))

    m = p.obtain(p.use(the_orbit_returns.at(S, n, u)))
    s = ring(lambda i: at(i)[0], length=m)
    p.use(along_the_orbit.at(S, n, u, 0))
    again = p.have(repeats(s, m), s)
    p.have(agree(Integer.of(0)), s)
    with p.induction(agree) as j, p.case(j + 1 < n):
        before, after = (x.sides[1] for x in (agree(j), agree(j + 1)))
        within = forall(lambda i: s[i + j + 1] == at(i)[j + 1], below=m)
        with p.proving(within) as i:
            p.use(along_the_orbit.at(S, n, u, i))
            overlap = p.use(each_edge_has_a_successor.at(S, n, at(i)))
            p.have(p.aim, before.at(i + 1), overlap.at(j))
        with p.proving(after) as i:
            p.have(p.aim, within.at(i), within.at(0), again.at(j + 1))
    symbols = p.last

    def window_is(i: IntegerLike, k: IntegerLike) -> None:
        p.use(along_the_orbit.at(S, n, u, k))
        with p.proving(forall(lambda j: s[i + j] == at(k)[j], below=n)) as j:
            p.use(same_after_repeats.at(s, m, i + j, k + j))
            p.have(p.aim, symbols.at(j, k))
        p.have(s.window(i, n=n) == at(k), p.last)

    with p.proving(follows(s, S, n)) as i:
        window_is(i, i % m)
        window_is(i + 1, i % m + 1)
    window_is(0, 0)
    p.have(p.goal, p.goal.at(s))


def is_closed(s: Periodic, S: WordSet, n: Integer) -> Proposition:
    def goes_on(u: Word) -> Proposition:
        return implies(occurs(u, s), S.has(u) & occurs(successor(S, n, u), s))

    return forall(goes_on, length=n)


@defined("{s} is made of cycles of {S} at order {n}", sealed=True)
def is_made_of_cycles(s: Periodic, S: WordSet, n: Integer) -> Proposition:
    """Say that the windows of s are distinct and in S, and that their successors are windows."""
    return valid(s, n=n, kind="window") & is_closed(s, S, n)


@lemma
def one_cycle(s: Periodic, S: WordSet, n: Order) -> Proposition:
    """A sequence that follows the successors repeats no window, since each fixes the next."""
    return implies(follows(s, S, n), is_made_of_cycles(s, S, n))


@one_cycle.prove
def _(p: Argument, s: Periodic, S: WordSet, n: Order) -> None:
    with p.proving(fixes_next(s, n)) as (i, j):
        p.have(s.window(i, n=n) == s.window(j, n=n), p.last)
        after = p.have(
            s.window(i + 1, n=n) == s.window(j + 1, n=n), *(follows(s, S, n).at(x) for x in (i, j))
        )
        p.have(p.aim, after.at(n - 1))
    p.use(window_fixes_next.at(s, n))
    with p.proving(is_closed(s, S, n)) as u, p.proving(p.aim):
        i = position_of(p, u, s, n)
        p.use(each_window_occurs.at(s, n, i + 1))
        p.have(p.aim, follows(s, S, n).at(i))
    p.parts_of(p.goal)
    p.parts_of(valid(s, n=n, kind="window"))


@lemma
def a_new_cycle_is_disjoint(s: Periodic, c: Periodic, S: WordSet, n: Order) -> Proposition:
    """If one window of a cycle is missing from a sequence that is made of cycles, then all are."""
    hypotheses = is_made_of_cycles(s, S, n) & follows(c, S, n) & ~occurs(c.window(0, n=n), s)
    return implies(hypotheses, disjoint(s, c, n=n))


@a_new_cycle_is_disjoint.prove
def _(p: Argument, s: Periodic, c: Periodic, S: WordSet, n: Order) -> None:
    p.parts_of(is_made_of_cycles(s, S, n))
    (apart,) = p.parts_of(p.goal)
    with p.proving(apart) as (i, j), p.case(~p.aim):
        p.have(s.window(i, n=n) == c.window(j, n=n), p.last)
        p.use(each_window_occurs.at(s, n, i))
        with p.induction(lambda k: occurs(c.window(j + k, n=n), s)) as k:
            p.have(p.aim, follows(c, S, n).at(j + k), is_closed(s, S, n).at(c.window(j + k, n=n)))
        later, rest = p.last, -j % period(c)
        with p.proving(forall(lambda x: c[j + rest + x] == c[x])) as x:
            p.use(same_place.at(c, j + rest + x, x))
        p.have(c.window(j + rest, n=n) == c.window(0, n=n), p.last)
        p.have(p.aim, later.at(rest))


def has_all(s: Periodic, S: WordSet, n: Integer) -> Proposition:
    return forall(lambda u: implies(S.has(u), occurs(u, s)), length=n)


@lemma
def an_edge_touches(s: Periodic, S: WordSet, n: Order) -> Proposition:
    """If a connected set has an edge that a sequence lacks, one such edge has an end on it."""

    def touches(u: Word) -> Proposition:
        return all_of(S.has(u), ~occurs(u, s), occurs(tail(u, n), s) | occurs(head(u, n), s))

    hypotheses = is_connected(S, n) & is_made_of_cycles(s, S, n) & ~has_all(s, S, n)
    return implies(hypotheses, exists(touches, length=n))


@an_edge_touches.prove
def _(p: Argument, s: Periodic, S: WordSet, n: Order) -> None:
    visited, first, one_does = set_of(lambda v: occurs(v, s), n - 1), s.window(0, n=n), p.goal

    def is_visited(*vertices: Word) -> list[rules.Proved]:
        return [rules.comprehension(v.term, visited.term) for v in vertices]

    def has_both_ends(u: Word) -> None:
        i = position_of(p, u, s, n)
        for end, j in ((tail(u, n), i), (head(u, n), i + 1)):
            p.have(end == s.window(j, n=n - 1), s.window(i, n=n) == u)
            p.use(each_window_occurs.at(s, n - 1, j))

    p.parts_of(is_made_of_cycles(s, S, n))
    missing = p.obtain(exists(lambda u: S.has(u) & ~occurs(u, s), length=n), ~has_all(s, S, n))
    p.use(each_window_occurs.at(s, n, 0))
    p.have(S.has(first), is_closed(s, S, n).at(first))
    has_both_ends(first)
    with p.case(~one_does):
        with p.proving(keeps_together(S, visited, n)) as u, p.proving(p.aim):
            with p.case(occurs(u, s)):
                has_both_ends(u)
            p.have(p.aim, one_does.at(u), is_visited(tail(u, n), head(u, n)))
        on_one_side = is_connected(S, n).at(visited, first, missing)
        ends = is_visited(tail(first, n), tail(missing, n))
        p.have(one_does, on_one_side, one_does.at(missing), ends)


@lemma
def one_more_cycle(s: Periodic, S: WordSet, n: Order) -> Proposition:
    """A sequence that is made of some of the cycles of a connected set can take in another."""
    longer = exists(lambda v: is_made_of_cycles(v, S, n) & (period(v) > period(s)), over=Periodic)
    graph = is_balanced(S, n) & is_connected(S, n)
    return implies(graph & is_made_of_cycles(s, S, n) & ~has_all(s, S, n), longer)


@one_more_cycle.prove
def _(p: Argument, s: Periodic, S: WordSet, n: Order) -> None:
    u = p.obtain(p.use(an_edge_touches.at(s, S, n)))
    c = p.obtain(p.use(each_edge_is_on_a_cycle.at(S, n, u)))
    p.use(one_cycle.at(c, S, n))
    p.use(a_new_cycle_is_disjoint.at(s, c, S, n))
    for x in (s, c):
        p.parts_of(is_made_of_cycles(x, S, n))
    for end, j in ((tail(u, n), 0), (head(u, n), 1)):
        with p.case(occurs(end, s)):
            p.have(c.window(j, n=n - 1) == end, c.window(0, n=n) == u)
            i = position_of(p, end, s, n - 1)
            v = joined(s, i - 1 + n, c, j - 1 + n)
            p.use(the_windows_of_a_join.at(s, c, n, i - 1, j - 1, u))
            with p.proving(is_closed(v, S, n)) as w, p.proving(p.aim):
                p.use(the_windows_of_a_join.at(s, c, n, i - 1, j - 1, w))
                p.use(the_windows_of_a_join.at(s, c, n, i - 1, j - 1, successor(S, n, w)))
                p.have(S.has(w), is_closed(s, S, n).at(w), is_closed(c, S, n).at(w))
                p.use(each_edge_has_a_successor.at(S, n, w))
                p.have(p.aim, is_closed(s, S, n).at(w), is_closed(c, S, n).at(w))
            p.parts_of(is_made_of_cycles(v, S, n))
            p.have(p.goal, p.goal.at(v))


@lemma
def as_many_windows_as_places(s: Periodic, n: Order) -> Proposition:
    """The number of different windows in an n-window sequence is its period."""
    return implies(
        valid(s, n=n, kind="window"), count(lambda u: occurs(u, s), length=n) == period(s)
    )


@as_many_windows_as_places.prove
def _(p: Argument, s: Periodic, n: Order) -> None:
    empty = word(lambda k: 0, length=0)
    p.parts_of(valid(s, n=n, kind="window"))
    p.have(empty.length == 0, empty)
    p.use(windows_by_place.at(empty, s, n))
    p.everything(places(empty, s))
    with p.same_set(count(lambda u: occurs(u, s), length=n), windows_starting(empty, s, n)) as u:
        p.have(starts_with(u, empty), empty)


@lemma
def eulers_theorem(S: WordSet, n: Order, u: Word) -> Proposition:
    """A balanced, connected set that holds some word u is the set of the windows of an n-window
    sequence, whose period is the size of the set."""

    def is_circuit(s: Periodic) -> Proposition:
        return all_of(
            valid(s, n=n, kind="window"), has_just_the_windows(s, S, n), period(s) == size(S, n)
        )

    hypotheses = is_balanced(S, n) & is_connected(S, n) & is_edge(S, n, u)
    return implies(hypotheses, exists(is_circuit, over=Periodic))


@eulers_theorem.prove
def _(p: Argument, S: WordSet, n: Order, u: Word) -> None:
    def reaches(k: IntegerLike) -> Proposition:
        def is_long(s: Periodic) -> Proposition:
            return is_made_of_cycles(s, S, n) & ((period(s) > k) | has_all(s, S, n))

        return exists(is_long, over=Periodic)

    first = p.obtain(p.use(each_edge_is_on_a_cycle.at(S, n, u)))
    p.use(one_cycle.at(first, S, n))
    p.have(reaches(0), reaches(0).at(first))
    with p.induction(reaches) as k:
        s = p.obtain(reaches(k))
        with p.case(~has_all(s, S, n)):
            longer = p.obtain(p.use(one_more_cycle.at(s, S, n)))
            p.have(p.aim, p.aim.at(longer))
        p.have(p.aim, p.aim.at(s))
    p.have(reaches(size(S, n)), p.last.at(size(S, n)))
    s = p.obtain(reaches(size(S, n)))
    windows = count(lambda v: occurs(v, s), length=n)
    p.parts_of(is_made_of_cycles(s, S, n))
    p.use(as_many_windows_as_places.at(s, n))
    with p.injection(windows, size(S, n), lambda v: v, lambda v: v) as v:
        p.have(p.aim, is_closed(s, S, n).at(v))
    with p.proving(has_just_the_windows(s, S, n)) as v:
        p.have(p.aim, is_closed(s, S, n).at(v), has_all(s, S, n).at(v))
    with p.same_set(windows, size(S, n)) as v:
        p.have(p.aim, has_just_the_windows(s, S, n).at(v))
    p.have(p.goal, p.goal.at(s))


@move(least_cost=0)
def seeking_a_circuit(search: ModelSearch, here: Situation) -> Iterator[Offer]:
    """Where a sequence is wanted whose windows are those that pass a test, cite Euler's theorem."""
    s = t.variable("s", "Periodic", fresh=True)
    for denial in here.with_operator[t.FORALL]:
        if not here.atoms[denial] or denial.args[0].value[1] != "Periodic":
            continue
        parts = t.parts(normal(t.apply(denial.args[0], s)))
        for windows in filter(None, (windows_said_of(s, x) for x in parts)):
            S, n = WordSet(windows), Integer(windows.args[1])
            uniform = (word(lambda i: c, length=n) for c in (1, 0, -1))
            for u in islice((x for x in uniform if search.samples.bear_out(S.has(x).term)), 1):
                yield Offer(denial, [citation(eulers_theorem, S, n, u)])
