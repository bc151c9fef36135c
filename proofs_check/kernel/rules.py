"""The axioms and rules of inference, which are the only ways to make a `Proved` formula.

A proved formula is true for every q >= 2 and all values of its variables. There is no rule
that assumes: what rests on a hypothesis is proved as an implication.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import InitVar, dataclass
from typing import Any

from . import terms as t
from .normal_form import normal
from .smt import Problem
from .terms import EQUAL, IMPLIES, Q, Term, apply

_RULES_ONLY = object()


@dataclass(frozen=True, eq=False, repr=False)
class Proved:
    """A true formula, and what it came from. `obligation` is the text that Z3 refuted."""

    formula: Term
    premises: tuple["Proved", ...]
    obligation: str | None
    maker: InitVar[object]

    def __post_init__(self, maker: object) -> None:
        if maker is not _RULES_ONLY or self.formula.loose or self.formula.sort != "Bool":
            raise ValueError("only the kernel's rules prove anything, and only whole formulas")
        if any(type(premise) is not Proved for premise in self.premises):
            raise ValueError("only what is proved can be a premise")


def _true(formula: Term, premises: Sequence[Proved] = (), text: str | None = None) -> Proved:
    return Proved(normal(formula), tuple(premises), text, _RULES_ONLY)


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
    return _true(goal, premises, problem.text) if problem.is_unsatisfiable(steps, context) else None


def specialise(known: Proved, values: Mapping[Term, Term]) -> Proved:
    """A proved formula, with terms for its variables."""
    if any(x.op is not t.VARIABLE or value.loose for x, value in values.items()):
        raise ValueError("only a variable can be given a value")
    return _true(t.replace(known.formula, values), [known])


def instance(universal: Term, x: Term) -> Proved:
    """What is true of everything is true of x."""
    (body,) = _parts(universal, t.FORALL)
    return _true(IMPLIES(universal, apply(body, x)))


def sceptic(universal: Term) -> Term:
    """A counterexample to the formula, if it has one."""
    (body,) = _parts(universal, t.FORALL)
    return normal(t.choose(t.bind(body.value[1], lambda x: ~apply(body, x))))


def generalisation(universal: Term) -> Proved:
    """What is true of the sceptic's choice is true of everything."""
    return _true(IMPLIES(apply(universal.args[0], sceptic(universal)), universal))


def unfolding(term: Term) -> Proved:
    """A defined notion is its definition."""
    if term.op.body is None:
        raise ValueError(f"{term.op.name} has no definition to unfold")
    body = term.op.filled(term.op.body, term.args)
    return _true(t.IFF(term, body) if term.sort == "Bool" else EQUAL(term, body))


def equals_for_equals(formula: Term, old: Term, new: Term) -> Proved:
    """If old = new, then one may stand for the other."""
    return _true(IMPLIES(EQUAL(old, new), t.IFF(formula, t.replace(formula, {old: new}))))


def induction(claim: Term) -> Proved:
    """What is true of 0, and passes from each k >= 0 to k + 1, is true of every k >= 0."""
    step = _all(lambda k: IMPLIES((k >= 0) & apply(claim, k), apply(claim, k + 1)))
    everywhere = _all(lambda k: IMPLIES(k >= 0, apply(claim, k)))
    return _true(IMPLIES(apply(claim, t.literal(0)) & step, everywhere))


def iteration(term: Term) -> Proved:
    """No step leaves x as it is, and j steps are one more than j - 1."""
    f, j, x = _parts(term, t.ITERATE)
    one_more = EQUAL(term, apply(f, t.ITERATE(f, j - 1, x)))
    return _true(IMPLIES(EQUAL(j, 0), EQUAL(term, x)) & IMPLIES(j >= 1, one_more))


# Arithmetic


def combination(d: Term, multiples: Sequence[tuple[Term, Term]], extra: Term) -> Proved:
    """If d divides each x, or each is 0, then d divides extra * d + the sum of the c * x.

    For d = 0 that sum is 0.
    """

    def vanishes(x: Term) -> Term:
        return EQUAL(x, 0) if d is t.literal(0) else t.DIVIDES(d, x)

    total = t.ADD(extra * d, *(c * x for c, x in multiples))
    known = t.AND(*(t.OR(vanishes(x), EQUAL(x, 0)) for _, x in multiples))
    return _true(IMPLIES(known, vanishes(total)))


def product_sign(a: Term, b: Term) -> Proved:
    """A product of two integers that are not negative is not negative."""
    return _true(IMPLIES((a >= 0) & (b >= 0), a * b >= 0))


def power_law(base: Term, exponent: Term) -> Proved:
    """b^0 = 1, and b^e = b b^(e - 1)."""
    power, before = t.POWER(base, exponent), t.POWER(base, exponent - 1)
    first = IMPLIES(EQUAL(exponent, 0), EQUAL(power, 1))
    return _true(first & IMPLIES(exponent >= 1, EQUAL(power, base * before)))


def gcd_law(a: Term, b: Term) -> Proved:
    """The gcd divides both numbers, and is a combination of them."""
    g = t.GCD(a, b)
    bezout = ~_all(lambda x: _all(lambda y: ~EQUAL(g, a * x + b * y)))
    return _true(t.AND(t.DIVIDES(g, a), t.DIVIDES(g, b), bezout))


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


def extensionality(s: Term, u: Term) -> Proved:
    """Two sequences, or two words, are equal exactly when they have the same symbols."""
    return _true(t.IFF(EQUAL(s, u), same_symbols(s, u)))


def period_law(s: Term, d: Term) -> Proved:
    """A sequence repeats after its period, and after no smaller positive d."""

    def repeats(after: Term) -> Term:
        return _all(lambda i: t.CONGRUENT(t.AT(s, i + after), t.AT(s, i)))

    m = t.PERIOD(_periodic(s))
    return _true(repeats(m) & IMPLIES((d >= 1) & repeats(d), m <= d))


def listing(sequence: Term, i: Term) -> Proved:
    """Symbol i of the periodic sequence, or the word, f(0), ..., f(m - 1)."""
    f, m = _parts(sequence, t.RING, t.WORD)
    symbol = t.AT(sequence, i)
    if sequence.op is t.RING:
        return _true(IMPLIES(m >= 1, t.CONGRUENT(symbol, apply(f, t.REMAINDER(i, m)))))
    inside = IMPLIES(t.BELOW(i, m), t.CONGRUENT(symbol, apply(f, i)))
    return _true(EQUAL(t.LENGTH(sequence), t.IF(m >= 0, m, 0)) & inside)


# Sums, sets and counting


def total_law(summand: Term, k: Term) -> Proved:
    """The empty sum is 0, and each term adds itself. That fixes the sum for negative k too."""
    grows = EQUAL(t.TOTAL(summand, k + 1), t.TOTAL(summand, k) + _value(summand, k, "Int"))
    return _true(EQUAL(t.TOTAL(summand, 0), 0) & grows)


def count_law(count: Term) -> Proved:
    """To count some integers is to add 1 for each of them."""
    test, n = _parts(count, t.COUNT)
    ones = t.bind("Int", lambda k: t.IF(_value(test, k, "Bool"), 1, 0))
    return _true(EQUAL(count, t.TOTAL(ones, t.IF(n >= 0, n, 0))))


def comprehension(u: Term, words: Term) -> Proved:
    """A word is in the set of the words of n symbols that pass a test just if it is such a word."""
    test, n = _parts(words, t.WORDS)
    return _true(t.IFF(t.IN(u, words), EQUAL(t.LENGTH(u), n) & _value(test, u, "Bool")))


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


def everything(count: Term) -> Proved:
    """There are n integers from 0 to n - 1, and q^n words of length n."""
    sort, n = _sort_of(count), count.args[1]
    whole = _all(lambda x: IMPLIES(_in_range(x, count), member(x, count)), sort)
    return _true(IMPLIES((n >= 0) & whole, EQUAL(count, n if sort == "Int" else t.POWER(Q, n))))


def partition(whole: Term, one: Term, other: Term) -> Proved:
    """The sizes of two disjoint sets add."""

    def splits(x: Term) -> Term:
        here, there = member(x, one), member(x, other)
        return t.IFF(member(x, whole), t.OR(here, there)) & ~(here & there)

    return _true(IMPLIES(_all(splits, _sort_of(whole)), EQUAL(whole, one + other)))


def injection(source: Term, target: Term, f: Term) -> Proved:
    """A set is no larger than one into which f maps it, one to one."""
    sort = _sort_of(source)

    def separates(x: Term, y: Term) -> Term:
        collide = t.AND(member(x, source), member(y, source), EQUAL(apply(f, x), apply(f, y)))
        return IMPLIES(collide, EQUAL(x, y))

    into = _all(lambda x: IMPLIES(member(x, source), member(apply(f, x), target)), sort)
    one_to_one = _all(lambda x: _all(lambda y: separates(x, y), sort), sort)
    return _true(IMPLIES(into & one_to_one, source <= target))
