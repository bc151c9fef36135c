"""What a formula can say of a set of words: that it is balanced, connected or free of mirrors.

As in `algebra.WordSet`, a word u is an edge from the vertex u[:-1] to the vertex u[1:].
"""

from collections.abc import Callable

from orientable.algebra.mirrors import Kind as FixedKind
from orientable.algebra.mirrors import Mirror

from ...kernel import terms as t
from ...kernel.terms import Term
from ..defined_notions import defined
from ..quantifiers import count, forall, function, implies, word
from ..symbolic_kinds import Kind, for_each_mirror, mirrors
from ..symbolic_numbers import Integer, IntegerLike, Residue, as_position
from ..symbolic_propositions import Proposition, all_of
from ..symbolic_sequences import Periodic, Word, WordSet
from .divisibility import q
from .valid_and_disjoint import mirror_name, reflected
from .word_predicates import concatenate, occurs

Test = Callable[[Word], Proposition]


def set_of(test: Test, n: IntegerLike) -> WordSet:
    """The set of the words of n symbols that pass a test."""
    return WordSet(t.WORDS(function(Word, test, Proposition), as_position(n).term))


def windows_said_of(s: Term, formula: Term) -> Term | None:
    """The set, if the formula says that the windows of s are just the words that pass a test."""
    if formula.op is not t.FORALL or formula.loose or formula.args[0].value[1] != "Word":
        return None
    u = t.variable("u", "Word", fresh=True)
    body = t.apply(formula.args[0], u)
    if body.op is not t.IMPLIES or body.args[1].op is not t.IFF or s.sort != "Periodic":
        return None
    guard, sides = body.args[0], set(body.args[1].args)
    others = sides - {occurs(Word(u), Periodic(s)).term}
    if guard.op is not t.EQUAL or guard.args[0] is not t.LENGTH(u) or len(others) == len(sides):
        return None
    test, n = t.AND(*others), guard.args[1]
    if not others or s in (test & guard).variables or u in n.variables:
        return None
    return t.WORDS(t.bind("Word", lambda v: t.replace(test.args[0], {u: v})), n)


def _has_vertices(n: Integer, **_: object) -> Proposition:
    return n >= 1


@defined("{S} is balanced", sealed=True, needs=_has_vertices)
def is_balanced(S: WordSet, n: Integer) -> Proposition:
    def has_equal_degrees(v: Word) -> Proposition:
        edges_in = count(lambda a: S.has(concatenate(a, v)), over=Residue)
        edges_out = count(lambda a: S.has(concatenate(v, a)), over=Residue)
        return edges_in == edges_out

    return forall(has_equal_degrees, length=n - 1)


def tail(u: Word, n: Integer) -> Word:
    return u.window(0, n=n - 1)


def head(u: Word, n: Integer) -> Word:
    return u.window(1, n=n - 1)


def keeps_together(S: WordSet, C: WordSet, n: Integer) -> Proposition:
    """Say that no edge of S leaves or enters the set C of vertices."""
    return forall(lambda u: implies(S.has(u), C.has(tail(u, n)) == C.has(head(u, n))), length=n)


@defined("{S} is connected", sealed=True, needs=_has_vertices)
def is_connected(S: WordSet, n: Integer) -> Proposition:
    def does_not_split(C: WordSet) -> Proposition:
        def are_on_one_side(u: Word, v: Word) -> Proposition:
            return implies(S.has(u) & S.has(v), C.has(tail(u, n)) == C.has(tail(v, n)))

        return implies(keeps_together(S, C, n), forall(are_on_one_side, length=n))

    return Proposition(t.FORALL(function(WordSet, does_not_split, Proposition)))


def mirror_of(u: Word, mirror: FixedKind) -> Word:
    if mirror in ("orientable", "negative"):
        return u.reverse() if mirror == "orientable" else -u.reverse()
    return word(lambda i: reflected(u.reverse()[i], mirror), length=u.length)


@defined(lambda mirror, **_: f"no word in {{S}} is the {mirror_name(mirror)} of a word in it")
def has_no_mirror(S: WordSet, n: Integer, mirror: FixedKind) -> Proposition:
    unpaired = forall(lambda u: ~(S.has(u) & S.has(mirror_of(u, mirror))), length=n)
    return (q == mirror.q) & unpaired if isinstance(mirror, Mirror) else unpaired


def balanced(test: Test, *, n: IntegerLike) -> Proposition:
    """Say that the set of the words of n symbols that pass a test is balanced.

    The words are edges of the de Bruijn graph, and each vertex must have as many of them leading in
    as leading out. The `test` is a function from a `Word` to a formula, and n must be positive.

    Examples
    --------
    >>> claim = balanced(lambda u: u[0] != u[-1], n=3) & ~balanced(lambda u: u[0] < u[-1], n=3)
    >>> theorem()(lambda: claim).holds_for(q=4)
    True
    """
    return is_balanced(set_of(test, n), n)


def connected(test: Test, *, n: IntegerLike) -> Proposition:
    """Say that the words of n symbols that pass a test form one piece of the de Bruijn graph.

    The directions of the edges are ignored, and the empty set counts as connected. The arguments
    are as for `balanced`.
    """
    return is_connected(set_of(test, n), n)


def mirror_free(
    test: Test, *, n: IntegerLike, kind: Kind | FixedKind = "orientable"
) -> Proposition:
    """Say that no word of n symbols passes a test together with its mirror.

    So no word that passes is its own mirror. The mirror is the reverse, or that of another `kind`
    as for `valid`. The other arguments are as for `balanced`.
    """
    words = set_of(test, n)
    if isinstance(kind, Kind):
        return for_each_mirror(kind, lambda mirror: has_no_mirror(words, n, mirror))
    return all_of(*(has_no_mirror(words, n, mirror) for mirror in mirrors(kind)))
