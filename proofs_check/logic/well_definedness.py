"""The conditions under which each term of a formula has a meaning.

The kernel gives every term some value, even x // 0 or a symbol past the end of a word. A theorem
must not depend on such a value, so its hypotheses must meet each of its `requirements`.
"""

import functools
from collections.abc import Iterator
from typing import NamedTuple

from ..kernel import terms as t
from ..kernel.terms import Term
from .operators import Definition, has_marks

NOTHING = t.AND()


class Requirement(NamedTuple):
    """A `term` has a meaning only if `needs` is true, wherever all that is `supposed` is true.

    `bound` has the variables of the quantifiers and other binders that the term stands in.
    """

    term: Term
    needs: Term
    supposed: tuple[Term, ...]
    bound: tuple[Term, ...]

    @property
    def formula(self) -> Term:
        return t.IMPLIES(t.AND(*self.supposed), self.needs)

    def for_all_bound(self) -> Term:
        """The `formula` for all values of the bound variables, each guarded by its own range."""
        formula, supposed = self.needs, conjuncts(t.AND(*self.supposed))
        for x in reversed(self.bound):
            inner = t.IMPLIES(t.AND(*(y for y in supposed if x in y.variables)), formula)
            supposed = [y for y in supposed if x not in y.variables]
            formula = t.FORALL(t.bind(x.sort, lambda y: t.replace(inner, {x: y}), x.value[0]))  # noqa: B023
        return t.IMPLIES(t.AND(*supposed), formula)


def requirements(formula: Term) -> list[Requirement]:
    """What each part of the formula needs, with the inner parts first."""

    @functools.cache  # a slice of a slice holds the same terms many times over
    def within(
        term: Term, supposed: tuple[Term, ...], bound: tuple[Term, ...]
    ) -> list[Requirement]:
        if _is_always_defined(term):
            return []
        found = []
        for place, part in enumerate(term.args):
            if part.op is t.LAMBDA:
                x = t.variable(*part.value, fresh=True)
                found += within(t.apply(part, x), (*supposed, *range_of(term, x)), (*bound, x))
            else:
                found += within(part, (*supposed, *supposed_at(term, place)), bound)
        found += [Requirement(term, needs, supposed, bound) for needs in _needs(term)]
        return list(dict.fromkeys(found))

    return within(formula, (), ())


def _needs(term: Term) -> Iterator[Term]:
    """What the term's own operator needs of its arguments."""
    op, args = term.op, term.args
    if isinstance(op, Definition) and op.needs:
        yield op.filled(op.needs, args)
    elif op in (t.QUOTIENT, t.REMAINDER) and not _is_positive(args[1]):
        yield ~t.EQUAL(args[1], 0)
    elif op is t.AT and args[0].sort == "Word":
        yield t.BELOW(args[1], t.LENGTH(args[0]))
    elif op is t.RING and not _is_positive(args[1]):
        yield args[1] >= 1
    elif op in (t.POWER, t.ITERATE, t.WORD) and not _is_positive(args[1]):
        yield args[1] >= 0


def _is_positive(term: Term) -> bool:
    return term.op in (t.Q.op, t.PERIOD) or (term.op is t.LITERAL and term.value > 0)


@functools.lru_cache(maxsize=2**14)
def _is_always_defined(term: Term) -> bool:
    return not any(_needs(term)) and all(map(_is_always_defined, term.args))


def supposed_at(term: Term, place: int) -> list[Term]:
    """What may be taken to be true of one argument, since otherwise its value does not matter."""
    if term.op in (t.AND, t.OR):
        later = (x for x in term.args[place + 1 :] if _is_always_defined(x) and not has_marks(x))
        return [x if term.op is t.AND else ~x for x in (*term.args[:place], *later)]
    if term.op is t.IMPLIES:
        return list(term.args[:place])
    if term.op is t.IF and place:
        return [term.args[0] if place == 1 else ~term.args[0]]
    return []


def range_of(binder: Term, x: Term) -> list[Term]:
    """What is known of the variable of a `ring`, a `word`, a `count`, a `total` or a set."""
    if binder.op not in (t.RING, t.WORD, t.COUNT, t.TOTAL, t.WORDS):
        return []
    size = binder.args[1]
    return [t.BELOW(x, size) if x.sort == "Int" else t.EQUAL(t.LENGTH(x), size)]


def inner_hypotheses(formula: Term) -> list[Term]:
    """For each part of a conclusion, what must be true for that part to say anything."""
    if formula.op is t.AND:
        return list(dict.fromkeys(x for part in formula.args for x in inner_hypotheses(part))) or [
            NOTHING
        ]
    if formula.op is t.IMPLIES:
        hypothesis, rest = formula.args
        return [t.AND(*conjuncts(hypothesis & x)) for x in inner_hypotheses(rest)]
    if formula.op is not t.FORALL:
        return [NOTHING]
    name, sort = formula.args[0].value
    y = t.variable(name, sort, fresh=True)

    def for_some(inner: Term) -> Term:
        return t.EXISTS(t.bind(sort, lambda x: t.replace(inner, {y: x}), name))

    found = inner_hypotheses(t.apply(formula.args[0], y))
    return [x if x is NOTHING else for_some(x) for x in found]


def conjuncts(formula: Term) -> list[Term]:
    if formula.op is t.AND:
        return [x for part in formula.args for x in conjuncts(part)]
    return [formula]
