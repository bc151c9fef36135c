"""Read one of Z3's models as a would-be counterexample: what matters in it, and what is true."""

import functools
from collections import defaultdict
from collections.abc import Iterable, Mapping
from typing import Any

from ..kernel import terms as t
from ..kernel.normal_form import normal
from ..kernel.terms import Term
from ..testing.evaluation import ARITHMETIC
from .z3_models import Model

_CONNECTIVES = (t.NOT, t.AND, t.OR, t.IMPLIES, t.IFF)
_UNKNOWNS = (t.VARIABLE, t.CHOOSE, t.LENGTH)


@functools.lru_cache(maxsize=2**16)
def bulk_of(term: Term) -> int:
    """About how much work a term may call for. Arithmetic calls for next to none."""
    own = 1 if term.op in ARITHMETIC or term.op in _CONNECTIVES or not term.args else 20
    return own + sum(map(bulk_of, term.args))


@functools.lru_cache(maxsize=2**14)
def _unknowns_in(term: Term) -> tuple[Term, ...]:
    if term.op in _UNKNOWNS and not term.loose:
        return (term,)
    return tuple(dict.fromkeys(x for part in term.args for x in _unknowns_in(part)))


class Situation:
    """A model, with the atoms and terms that are *relevant* in it.

    Those are just enough to give the `roots` their truth values. When a term is relevant, so are
    the facts that were added `about` it.
    """

    def __init__(
        self, model: Model, roots: Iterable[Term], about: Mapping[tuple[Term, Any], list[Term]]
    ) -> None:
        self.model, self._about = model, about
        self.atoms: dict[Term, bool] = {}
        self.terms: dict[Term, None] = {}
        self.with_operator: dict[t.Operator, list[Term]] = defaultdict(list)
        self._values: dict[Term, Any] = {}
        self._applications: dict[tuple[Any, ...], Any] = {}
        self._waiting = list(roots)[::-1]
        while self._waiting:
            self._visit(self._waiting.pop())

    def _visit(self, term: Term) -> None:
        if term in self.terms or term.op is t.LAMBDA:
            return
        self.terms[term] = None
        op, args, truth = term.op, term.args, None
        if op is t.IF:
            args = args[0], args[1 if self[args[0]] else 2]
        elif op is t.EQUAL and args[0].op is t.IF:  # which Z3 is told case by case
            test, *branches = args[0].args
            args = test, t.EQUAL(branches[not self[test]], args[1])
        elif op is t.EQUAL and args[0] is args[1]:
            args = args[:1]
        elif op in _CONNECTIVES:
            args = self._deciding(term)
        elif term.sort == "Bool":
            truth = self.atoms[term] = bool(self[term])
        if truth is not None or op is not t.EQUAL:
            self.with_operator[op].append(term)
        if args and op not in ARITHMETIC and op not in _CONNECTIVES and op is not t.IF:
            self._applications.setdefault((op, *(self[x] for x in args)), self[term])
        self._waiting += [*self._about.get((term, truth), ()), *reversed(args)]

    def _deciding(self, formula: Term) -> tuple[Term, ...]:
        """The slightest part that decides the formula by itself, or else all the parts."""
        op, args = formula.op, formula.args
        wanted = {t.AND: [False] * len(args), t.OR: [True] * len(args), t.IMPLIES: [False, True]}
        deciding = [
            x for x, truth in zip(args, wanted.get(op, ()), strict=False) if self[x] is truth
        ]
        return (min(deciding, key=bulk_of),) if deciding else args

    def __getitem__(self, term: Term) -> Any:
        """The value of any term, even a new one, or None if the model does not settle it."""
        if term not in self._values:
            value = None if term.op in _CONNECTIVES else self.model[term]
            self._values[term] = self._worked_out(term) if value is None else value
        return self._values[term]

    def _worked_out(self, term: Term) -> Any:
        op = term.op
        if op is t.LAMBDA:
            return term
        if op is t.IF:
            test = self[term.args[0]]
            return None if test is None else self[term.args[1 if test else 2]]
        values = [self[x] for x in term.args]
        if op is t.IMPLIES:
            op, values[0] = t.OR, None if values[0] is None else not values[0]
        if op in (t.AND, t.OR) and (op is t.OR) in values:
            return op is t.OR
        if None in values or not term.args:
            return None if term.args or op not in (t.AND, t.OR) else op is t.AND
        if op in (t.AND, t.OR):
            return op is t.AND
        if op in (t.ADD, t.MULTIPLY):
            return functools.reduce(ARITHMETIC[op], values)
        if op in ARITHMETIC and op not in (t.POWER, t.LENGTH, t.PERIOD, t.IN):
            return ARITHMETIC[op](*values)
        return self._applications.get((op, *values))

    def resolved(self, term: Term) -> Term:
        """An integer term, with each choice that it makes outside any notion made as it is here."""
        if term.op is t.IF and (test := self[term.args[0]]) is not None:
            return self.resolved(term.args[1 if test else 2])
        if term.op in (t.ADD, t.SUBTRACT, t.MULTIPLY, t.REMAINDER, t.QUOTIENT):
            return normal(t.rebuilt(term, map(self.resolved, term.args)))
        return term

    def unknown_integers(self) -> list[Term]:
        """The parameters and witnesses that are integers, and the lengths of words."""
        within = (x for universal in self.with_operator[t.FORALL] for x in _unknowns_in(universal))
        found = dict.fromkeys([*self.terms, *within])
        return [x for x in found if x.op in _UNKNOWNS and x.sort == "Int"]
