"""The axioms and rules of inference, which are the only ways to make a `Proved` formula.

A proved formula is true for every q >= 2 and all values of its variables. There is no rule
that assumes: what rests on a hypothesis is proved as an implication.
"""

import functools
from collections.abc import Callable, Mapping, Sequence
from dataclasses import InitVar, dataclass, field
from typing import Any, ParamSpec

from . import terms as t
from .normal_form import normal
from .smt import Problem
from .terms import EQUAL, IMPLIES, Q, Term, apply

_RULES_ONLY = object()
_P = ParamSpec("_P")


@dataclass(frozen=True, eq=False, repr=False)
class Proved:
    """A true formula, and the rule that gave it, with that rule's arguments and premises.

    `formula` is the normal form of what the rule `stated`. `obligation` is what Z3 refuted.
    """

    maker: InitVar[object]
    stated: Term
    rule: str
    arguments: tuple[Any, ...] = ()
    premises: tuple["Proved", ...] = ()
    obligation: str | None = None
    formula: Term = field(init=False)

    def __post_init__(self, maker: object) -> None:
        if maker is not _RULES_ONLY or self.stated.loose or self.stated.sort != "Bool":
            raise ValueError("only the kernel's rules prove anything, and only whole formulas")
        if any(type(premise) is not Proved for premise in self.premises):
            raise ValueError("only what is proved can be a premise")
        object.__setattr__(self, "formula", normal(self.stated))


def _axiom(statement: Callable[_P, Term]) -> Callable[_P, Proved]:
    """Make a rule, with no premises, of a function that returns a true formula."""

    @functools.wraps(statement)
    def rule(*arguments: _P.args, **named: _P.kwargs) -> Proved:
        return Proved(_RULES_ONLY, statement(*arguments, **named), statement.__name__, arguments)

    return rule


def _all(body: Callable[[Term], Term], sort: t.Sort = "Int") -> Term:
    return t.FORALL(t.bind(sort, body))


def _parts(term: Term, *operators: t.Operator) -> tuple[Term, ...]:
    if term.op not in operators or term.loose:
        raise ValueError(f"this rule is for {operators[0].name}, not {term.op.name}")
    return term.args


# Logic


def deduce(
    goal: Term, premises: Sequence[Proved], steps: int, *, wraps: bool = True, context: Any = None
) -> Proved | None:
    """The goal, if Z3 finds that it cannot be false while the premises are true."""
    premises = tuple(premises)
    problem = Problem([*(premise.formula for premise in premises), ~goal], wraps=wraps)
    if not problem.is_unsatisfiable(steps, context):
        return None
    return Proved(_RULES_ONLY, goal, "deduce", (), premises, problem.text)


def specialise(known: Proved, values: Mapping[Term, Term]) -> Proved:
    """A proved formula, with terms for its variables."""
    if any(x.op is not t.VARIABLE or value.loose for x, value in values.items()):
        raise ValueError("only a variable can be given a value")
    stated = t.replace(known.formula, values)
    return Proved(_RULES_ONLY, stated, "specialise", (dict(values),), (known,))


def noted(known: Proved, note: object) -> Proved:
    """The same formula, with a note for a reader, such as the lemma that it is."""
    return Proved(_RULES_ONLY, known.formula, "noted", (note,), (known,))


@_axiom
def instance(universal: Term, x: Term) -> Term:
    """What is true of everything is true of x."""
    (body,) = _parts(universal, t.FORALL)
    return IMPLIES(universal, apply(body, x))


def sceptic(universal: Term) -> Term:
    """A counterexample to the formula, if it has one."""
    return normal(_counterexample(universal))


def _counterexample(universal: Term) -> Term:
    (body,) = _parts(universal, t.FORALL)
    return t.choose(t.bind(body.value[1], lambda x: ~apply(body, x)))


@_axiom
def generalisation(universal: Term) -> Term:
    """What is true of the sceptic's choice is true of everything."""
    return IMPLIES(apply(universal.args[0], _counterexample(universal)), universal)


@_axiom
def unfolding(term: Term) -> Term:
    """A defined notion is its definition."""
    if term.op.body is None:
        raise ValueError(f"{term.op.name} has no definition to unfold")
    body = term.op.filled(term.op.body, term.args)
    return t.IFF(term, body) if term.sort == "Bool" else EQUAL(term, body)


@_axiom
def equals_for_equals(formula: Term, old: Term, new: Term) -> Term:
    """If old = new, then one may stand for the other."""
    return IMPLIES(EQUAL(old, new), t.IFF(formula, t.replace(formula, {old: new})))


@_axiom
def induction(claim: Term) -> Term:
    """What is true of 0, and passes from each k >= 0 to k + 1, is true of every k >= 0."""
    step = _all(lambda k: IMPLIES((k >= 0) & apply(claim, k), apply(claim, k + 1)))
    everywhere = _all(lambda k: IMPLIES(k >= 0, apply(claim, k)))
    return IMPLIES(apply(claim, t.literal(0)) & step, everywhere)


@_axiom
def iteration(term: Term) -> Term:
    """No step leaves x as it is, and j steps are one more than j - 1."""
    f, j, x = _parts(term, t.ITERATE)
    one_more = EQUAL(term, apply(f, t.ITERATE(f, j - 1, x)))
    return IMPLIES(EQUAL(j, 0), EQUAL(term, x)) & IMPLIES(j >= 1, one_more)


# Arithmetic


@_axiom
def combination(d: Term, multiples: Sequence[tuple[Term, Term]], extra: Term) -> Term:
    """If d divides each x, or each is 0, then d divides extra * d + the sum of the c * x.

    For d = 0 that sum is 0.
    """

    def vanishes(x: Term) -> Term:
        return EQUAL(x, 0) if d is t.literal(0) else t.DIVIDES(d, x)

    total = t.ADD(extra * d, *(c * x for c, x in multiples))
    known = t.AND(*(t.OR(vanishes(x), EQUAL(x, 0)) for _, x in multiples))
    return IMPLIES(known, vanishes(total))


@_axiom
def product_sign(a: Term, b: Term) -> Term:
    """A product of two integers that are not negative is not negative."""
    return IMPLIES((a >= 0) & (b >= 0), a * b >= 0)


@_axiom
def power_law(base: Term, exponent: Term) -> Term:
    """b^0 = 1, and b^e = b b^(e - 1)."""
    power, before = t.POWER(base, exponent), t.POWER(base, exponent - 1)
    first = IMPLIES(EQUAL(exponent, 0), EQUAL(power, 1))
    return first & IMPLIES(exponent >= 1, EQUAL(power, base * before))


@_axiom
def gcd_law(a: Term, b: Term) -> Term:
    """The gcd divides both numbers, and is a combination of them."""
    g = t.GCD(a, b)
    bezout = ~_all(lambda x: _all(lambda y: ~EQUAL(g, a * x + b * y)))
    return t.AND(t.DIVIDES(g, a), t.DIVIDES(g, b), bezout)


# Sequences


def _periodic(s: Term) -> Term:
    if s.sort != "Periodic":
        raise ValueError("this rule is for a periodic sequence")
    return s


def same_symbols(s: Term, u: Term) -> Term:
    if s.sort == u.sort == "Periodic":
        return _all(lambda i: t.CONGRUENT(t.AT(s, i), t.AT(u, i)))
    if s.sort == u.sort == "Word":
        agree = _all(
            lambda i: IMPLIES(t.BELOW(i, t.LENGTH(s)), t.CONGRUENT(t.AT(s, i), t.AT(u, i)))
        )
        return EQUAL(t.LENGTH(s), t.LENGTH(u)) & agree
    raise ValueError("only two sequences, or two words, can have the same symbols")


@_axiom
def extensionality(s: Term, u: Term) -> Term:
    """Two sequences, or two words, are equal exactly when they have the same symbols."""
    return t.IFF(EQUAL(s, u), same_symbols(s, u))


@_axiom
def period_law(s: Term, d: Term) -> Term:
    """A sequence repeats after its period, and after no smaller positive d."""

    def repeats(after: Term) -> Term:
        return _all(lambda i: t.CONGRUENT(t.AT(s, i + after), t.AT(s, i)))

    m = t.PERIOD(_periodic(s))
    return repeats(m) & IMPLIES((d >= 1) & repeats(d), m <= d)


@_axiom
def listing(sequence: Term, i: Term) -> Term:
    """Symbol i of the periodic sequence, or the word, f(0), ..., f(m - 1)."""
    f, m = _parts(sequence, t.RING, t.WORD)
    symbol = t.AT(sequence, i)
    if sequence.op is t.RING:
        return IMPLIES(m >= 1, t.CONGRUENT(symbol, apply(f, t.REMAINDER(i, m))))
    inside = IMPLIES(t.BELOW(i, m), t.CONGRUENT(symbol, apply(f, i)))
    return EQUAL(t.LENGTH(sequence), t.IF(m >= 0, m, 0)) & inside


# Sums, sets and counting


@_axiom
def total_law(summand: Term, k: Term) -> Term:
    """The empty sum is 0, and each term adds itself. That fixes the sum for negative k too."""
    grows = EQUAL(t.TOTAL(summand, k + 1), t.TOTAL(summand, k) + _value(summand, k, "Int"))
    return EQUAL(t.TOTAL(summand, 0), 0) & grows


@_axiom
def count_law(count: Term) -> Term:
    """To count some integers is to add 1 for each of them."""
    test, n = _parts(count, t.COUNT)
    ones = t.bind("Int", lambda k: t.IF(_value(test, k, "Bool"), 1, 0))
    return EQUAL(count, t.TOTAL(ones, t.IF(n >= 0, n, 0)))


@_axiom
def comprehension(u: Term, words: Term) -> Term:
    """A word is in the set of the words of n symbols that pass a test just if it is such a word."""
    test, n = _parts(words, t.WORDS)
    return t.IFF(t.IN(u, words), EQUAL(t.LENGTH(u), n) & _value(test, u, "Bool"))


def _value(function: Term, x: Term, sort: t.Sort) -> Term:
    value = apply(function, x)
    if value.sort != sort:
        raise ValueError(f"this rule is for a function with values of sort {sort}")
    return value


def _sort_of(count: Term) -> t.Sort:
    sort: t.Sort = _parts(count, t.COUNT)[0].value[1]
    if sort not in ("Int", "Word"):
        raise ValueError("only integers and words are counted")
    return sort


def _in_range(x: Term, count: Term) -> Term:
    n = count.args[1]
    return t.BELOW(x, n) if _sort_of(count) == "Int" else EQUAL(t.LENGTH(x), n)


def member(x: Term, count: Term) -> Term:
    return _in_range(x, count) & apply(count.args[0], x)


@_axiom
def everything(count: Term) -> Term:
    """There are n integers from 0 to n - 1, and q^n words of length n."""
    sort, n = _sort_of(count), count.args[1]
    whole = _all(lambda x: IMPLIES(_in_range(x, count), member(x, count)), sort)
    return IMPLIES((n >= 0) & whole, EQUAL(count, n if sort == "Int" else t.POWER(Q, n)))


@_axiom
def partition(whole: Term, one: Term, other: Term) -> Term:
    """The sizes of two disjoint sets add."""

    def splits(x: Term) -> Term:
        here, there = member(x, one), member(x, other)
        return t.IFF(member(x, whole), t.OR(here, there)) & ~(here & there)

    return IMPLIES(_all(splits, _sort_of(whole)), EQUAL(whole, one + other))


@_axiom
def injection(source: Term, target: Term, f: Term) -> Term:
    """A set is no larger than one into which f maps it, one to one."""
    sort = _sort_of(source)

    def separates(x: Term, y: Term) -> Term:
        collide = t.AND(member(x, source), member(y, source), EQUAL(apply(f, x), apply(f, y)))
        return IMPLIES(collide, EQUAL(x, y))

    into = _all(lambda x: IMPLIES(member(x, source), member(apply(f, x), target)), sort)
    one_to_one = _all(lambda x: _all(lambda y: separates(x, y), sort), sort)
    return IMPLIES(into & one_to_one, source <= target)
