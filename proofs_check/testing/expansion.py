"""Write out the definitions and quantifiers of a formula, for sequences of known length.

The symbols stay unknown. A sequence is a tuple of terms, and a known number is an `int`.
"""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable
from math import lcm
from typing import Any

from ..kernel import terms as t
from ..kernel.terms import Q, Term
from .evaluation import Values, guards, opened


class UnknownError(Exception):
    """The formula cannot be written out, or not while these variables are unknown."""

    def __init__(self, variables: frozenset[Term] = frozenset()) -> None:
        self.variables = variables
        self.term: Term | None = None  # the outermost notion that could not be written out


def as_term(value: Any) -> Term:
    if isinstance(value, bool):
        return t.AND() if value else t.OR()
    return value if isinstance(value, Term) else t.literal(value)


def joined(parts: Iterable[Any], decisive: bool) -> Any:
    """Their `or` if true is decisive, and their `and` if false is."""
    op, unknown = t.OR if decisive else t.AND, dict[Term, None]()
    for part in parts:
        if part is decisive:
            return decisive
        if isinstance(part, Term):
            unknown[part] = None
    return op(*unknown) if unknown else not decisive


def either(test: Any, one: Any, other: Any) -> Any:
    if isinstance(test, bool):
        return one if test else other
    if not isinstance(one, tuple):
        return t.IF(test, as_term(one), as_term(other))
    if len(one) != len(other):
        raise UnknownError(test.variables)
    return tuple(either(test, a, b) for a, b in zip(one, other, strict=True))


def known(number: Any) -> int:
    if isinstance(number, Term) and number.op is not t.LITERAL:
        raise UnknownError(number.variables)
    return int(getattr(number, "value", number))


class Expansion(ABC):
    """The walk through a formula, in which every step is exact. `q` is a number, or unknown.

    `OverflowError` is raised once more than `max_parts` terms have been written.
    """

    def __init__(self, q: int | Term, max_parts: int) -> None:
        self.q, self.parts, self._max_parts = q, 0, max_parts
        self._opened: dict[Term, tuple[Term, Term]] = {}
        self._written: dict[Any, Any] = {}

    @abstractmethod
    def _applied(self, op: t.Operator, *args: Any) -> Any:
        """Apply an arithmetic operator, and compute the answer if the arguments are known."""

    @abstractmethod
    def _by_cases(self, number: Any, function: Callable[[int], Any]) -> Any:
        """A function of a number, which must be known or be one of a few."""

    @abstractmethod
    def _without_bound(self, term: Term, values: Values, wanted: bool | None) -> Any:
        """Write out a term whose variable does not simply run from 0 to a bound."""

    def write(self, term: Term, values: Values, wanted: bool | None = None) -> Any:
        """`wanted` is the truth value that a search hopes for, if it is only one."""
        self.parts += 1
        if self.parts > self._max_parts:
            raise OverflowError
        try:
            return self._write(term, values, wanted)
        except UnknownError as error:
            if error.term is None or (getattr(term.op, "sealed", False)):
                error.term = term
            raise

    def _write(self, term: Term, values: Values, wanted: bool | None) -> Any:
        op, unwanted = term.op, None if wanted is None else not wanted
        if op is t.LITERAL:
            return term.value
        if term in values:
            return values[term]
        if op in (t.AND, t.OR):
            return joined((self.write(x, values, wanted) for x in term.args), op is t.OR)
        if op is t.IMPLIES:
            return self.write(t.OR(~term.args[0], term.args[1]), values, wanted)
        if op is t.IFF and wanted is not None:
            a, b = term.args
            return self.write(t.OR(a & b, ~a & ~b), values, wanted)
        if op is t.NOT:
            return self._applied(op, self.write(term.args[0], values, unwanted))
        if op is t.IF:
            test = self.write(term.args[0], values)
            if isinstance(test, bool):
                return self.write(term.args[1 if test else 2], values)
            return either(test, *(self.write(x, values) for x in term.args[1:]))
        if term.args and term.args[0].op is t.LAMBDA:
            return self._binding(term, values, wanted)
        args = [self.write(x, values) for x in term.args]
        if (op.body or op.symbol) and op is not t.PREFIX_WEIGHT:
            if (key := (op, wanted, *args)) not in self._written:
                self._written[key] = self._defined(op, args, wanted)
            return self._written[key]
        if op is t.IN:
            raise UnknownError
        if isinstance(args[0], tuple):
            return self._of_sequence(term, *args)
        return self._applied(op, *args)

    def _defined(self, op: t.Operator, args: list[Any], wanted: bool | None) -> Any:
        """Write out a defined notion from its definition."""
        own = {Q: self.q, **dict(zip(op.parameters, args, strict=True))}
        if op.body:
            return self.write(op.body, own, wanted)
        assert op.symbol
        if op.length:
            return self._listed(op.symbol, t.PLACE, own, self.write(op.length, own))
        m = lcm(*(len(own[x]) for x in op.parameters if x.sort == "Periodic"))
        symbols = self._listed(op.symbol, t.PLACE, own, lcm(2, m))  # signs may double a period
        return symbols[:m] if symbols[m:] == symbols[:-m] else symbols

    def _listed(self, symbol: Term, x: Term, values: Values, length: Any) -> tuple[Any, ...]:
        written = (self.write(symbol, {**values, x: i}) for i in range(known(length)))
        return tuple(self._reduced(a) for a in written)

    def _reduced(self, number: Any) -> Any:
        return self._applied(t.REMAINDER, number, self.q)

    def _same(self, s: tuple[Any, ...], u: tuple[Any, ...]) -> Any:
        pairs = zip(s, u, strict=True)
        return joined((self._applied(t.CONGRUENT, a, b) for a, b in pairs), False)

    def _sum(self, numbers: Iterable[Any]) -> Any:
        terms = [as_term(x) for x in numbers]
        constant = sum(x.value for x in terms if x.op is t.LITERAL)
        unknown = [x for x in terms if x.op is not t.LITERAL]
        return t.ADD(constant, *unknown) if unknown else constant

    def _of_sequence(self, term: Term, s: tuple[Any, ...], other: Any = None) -> Any:
        """Write out an operator on a sequence, such as its length or its period."""
        op, m, is_word = term.op, len(s), term.args[0].sort == "Word"

        def prefix_weight(k: int) -> Any:
            turns, rest = divmod(k, m)
            return self._reduced(self._sum([as_term(self._sum(s)) * turns, *s[:rest]]))

        if op is t.LENGTH:
            return m
        if op is t.PERIOD:
            least: Any = m
            for d in reversed([d for d in range(1, m) if m % d == 0]):
                least = either(self._same(s[d:], s[:-d]), d, least)
            return least
        if op is t.EQUAL and is_word:
            return m == len(other) and self._same(s, other)
        if op is t.EQUAL:
            both = lcm(m, len(other))
            return self._same(s * (both // m), other * (both // len(other)))
        if op is t.PREFIX_WEIGHT:
            return self._by_cases(other, prefix_weight)
        if is_word:
            return self._by_cases(other, lambda i: s[i] if 0 <= i < m else 0)
        if isinstance(other, int):
            return s[other % m]
        symbol = s[0]
        for i in range(1, m):
            symbol = either(self._applied(t.DIVIDES, m, other - i), s[i], symbol)
        return symbol

    def _open(self, binder: Term) -> tuple[Term, Term]:
        if binder not in self._opened:
            self._opened[binder] = opened(binder.args[0])
        return self._opened[binder]

    def _over(self, term: Term, options: Iterable[Any], values: Values, wanted: bool | None) -> Any:
        """A quantifier, a sum or a count, whose variable takes each of these values."""
        op, (x, body) = term.op, self._open(term)
        if op in (t.FORALL, t.EXISTS):
            parts = (self.write(body, {**values, x: value}, wanted) for value in options)
            return joined(parts, op is t.EXISTS)
        parts = (self.write(body, {**values, x: value}) for value in options)
        return self._sum(parts if op is t.TOTAL else (either(test, 1, 0) for test in parts))

    def _binding(self, term: Term, values: Values, wanted: bool | None) -> Any:
        """Write out a term that binds a variable, such as a quantifier."""
        op, (x, body) = term.op, self._open(term)
        if op in (t.RING, t.WORD):
            symbols = self._listed(body, x, values, self.write(term.args[1], values))
            if op is t.RING and not symbols:
                raise UnknownError
            return symbols
        bounds = list(term.args[1:]) if op in (t.TOTAL, t.COUNT) and x.sort == "Int" else []
        if op in (t.FORALL, t.EXISTS):
            ranges = (y.args for y in guards(term, body) if y.op is t.BELOW)
            bounds = [n for k, n in ranges if k is x and x not in n.variables]
        if not bounds:
            return self._without_bound(term, values, wanted)
        bound = self.write(bounds[0], values)
        return self._by_cases(bound, lambda n: self._over(term, range(n), values, wanted))
