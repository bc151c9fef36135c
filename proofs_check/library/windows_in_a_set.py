"""A sequence whose windows lie in a set with no mirror pair has none, and the move that says so."""

from collections.abc import Iterator

from ..kernel import terms as t
from ..kernel.normal_form import normal
from ..kernel.terms import Term
from ..logic.definitions.sets_of_words import has_no_mirror, mirror_of, set_of, windows_said_of
from ..logic.definitions.valid_and_disjoint import no_mirror
from ..logic.operators import family_of
from ..logic.quantifiers import forall, implies
from ..logic.symbolic_numbers import Integer, Order
from ..logic.symbolic_propositions import Proposition
from ..logic.symbolic_sequences import Periodic, WordSet
from ..proving.basic_moves import citation
from ..proving.model_search import ModelSearch, Offer
from ..proving.situations import Situation
from ..proving.written_proofs import Argument
from .lemma_decorators import MirrorLemma
from .registry import move


def has_windows_in(s: Periodic, S: WordSet, n: Integer) -> Proposition:
    return forall(lambda i: S.has(s.window(i, n=n)))


@MirrorLemma
def windows_in_a_mirror_free_set(mirror: str, S: WordSet, n: Order, s: Periodic) -> Proposition:
    """If all the windows of s lie in a set that is free of mirrors, none is the mirror of one."""
    hypotheses = has_no_mirror(S, n, mirror) & has_windows_in(s, S, n)
    return implies(hypotheses, no_mirror(s, s, n, mirror))


@windows_in_a_mirror_free_set.prove
def _(p: Argument, mirror: str, S: WordSet, n: Order, s: Periodic) -> None:
    with p.proving(p.goal) as (i, j), p.case(~p.aim):
        u, v = s.window(i, n=n), s.window(j, n=n)
        p.have(u == mirror_of(v, mirror), p.last)
        inside = has_windows_in(s, S, n)
        p.have(p.aim, inside.at(i), inside.at(j), has_no_mirror(S, n, mirror).at(v))


@move(least_cost=0)
def placing_the_windows(search: ModelSearch, here: Situation) -> Iterator[Offer]:
    """To show that a sequence has no mirror pair, try each set that is said to hold its windows."""
    if placing_the_windows not in search.memory:
        goals = [x for x in t.parts(normal(search.claim)) if family_of(x.op) is no_mirror]
        search.memory[placing_the_windows] = [
            x for x in goals if x.args[0] is x.args[1] and not x.loose
        ]
    for goal in search.memory[placing_the_windows]:
        lemma = windows_in_a_mirror_free_set.versions.get(goal.op.options["mirror"])
        s, n = Periodic(goal.args[0]), Integer(goal.args[2])
        if not lemma or here[goal] is not False:
            continue
        for universal in (x for x in here.with_operator[t.FORALL] if here.atoms[x]):
            if S := _set_of_the_windows(universal, s, n):
                cited = citation(lemma, WordSet(S), n, s)
                belief = cited.formula.args[1].args[0]
                if search.samples.bear_out(belief.args[0]):
                    yield Offer(universal, [cited._replace(quiet=True)], belief=belief)


def _set_of_the_windows(universal: Term, s: Periodic, n: Integer) -> Term | None:
    """The set, if the formula says that each window of s passes a test."""
    if universal.args[0].value[1] != "Int":
        return windows_said_of(s.term, universal)
    i = Integer(t.variable("i", fresh=True))

    def symbols_of_the_window(term: Term, u: Term) -> Term:
        if term is normal(s.window(i, n=n).term):
            return u
        if term.op is t.AT and term.args[0] is s.term:
            return t.AT(u, term.args[1] - i.term)
        return t.rebuilt(term, (symbols_of_the_window(x, u) for x in term.args))

    body = normal(t.apply(universal.args[0], i.term))
    words = normal(set_of(lambda u: Proposition(symbols_of_the_window(body, u.term)), n).term)
    return None if {i.term, s.term} & words.variables else words
