"""Write out a formula for the solver, with q and the symbols unknown.

This may approximate, since whatever the solver then finds is evaluated.
"""

from collections.abc import Callable
from math import lcm
from typing import Any

from ..kernel import terms as t
from ..kernel.terms import Q, Term
from ..logic.definitions.divisibility import is_prime
from ..logic.operators import IN_Z_Q, family_of
from .evaluation import ARITHMETIC, Values, guards
from .expansion import Expansion, UnknownError, as_term, either, known

MAX_PARTS = 60_000  # of one formula

_SMALL_PRIMES = (2, 3, 5, 7, 11, 13)


def unknown_symbols(count: int) -> tuple[Term, ...]:
    sequence = t.variable("symbols", "Periodic", fresh=True)
    return tuple(t.AT(sequence, i) for i in range(count))


def _is_one_of_a_few(x: Term) -> bool:
    return x.op is t.LITERAL or (x.op is t.IF and all(map(_is_one_of_a_few, x.args[1:])))


class QuantifierExpansion(Expansion):
    """An expansion in which an integer with no bound runs through one common period."""

    def __init__(self, period: int) -> None:
        super().__init__(Q, MAX_PARTS)
        self._period = period
        self.assumed: list[Term] = []  # so that each length is known

    def _applied(self, op: t.Operator, *args: Any) -> Any:
        if op is t.CONGRUENT:
            return args[0] is args[1] or op(*args)
        if not any(isinstance(x, Term) for x in args):
            if op is t.POWER and args[1] < 0:
                raise UnknownError
            return ARITHMETIC[op](*args)
        for k, x in enumerate(args):
            if isinstance(x, Term) and x.op is t.IF and _is_one_of_a_few(x):
                return self._by_cases(x, lambda v: self._applied(op, *args[:k], v, *args[k + 1 :]))  # noqa: B023
        if op is t.GCD or (op is t.POWER and isinstance(args[1], Term)):
            raise UnknownError(as_term(args[1]).variables)
        return op(*map(as_term, args))

    def _by_cases(self, number: Any, function: Callable[[int], Any]) -> Any:
        if not isinstance(number, Term) or number.op is not t.IF:
            return function(known(number))
        test, one, other = number.args
        return either(test, self._by_cases(one, function), self._by_cases(other, function))

    def _reduced(self, number: Any) -> Term:
        return t.REMAINDER(as_term(number), Q)

    def _defined(self, op: t.Operator, args: list[Any], wanted: bool | None) -> Any:
        if family_of(op) is is_prime:
            p = as_term(args[0])
            return t.AND(p >= 2, *(t.IMPLIES(t.DIVIDES(d, p), p <= d) for d in _SMALL_PRIMES))
        return super()._defined(op, args, wanted)

    def _write(self, term: Term, values: Values, wanted: bool | None) -> Any:
        written = super()._write(term, values, wanted)
        if term.sort == "Periodic":
            self._period = lcm(self._period, len(written))
        return written

    def _listed(self, symbol: Term, x: Term, values: Values, length: Any) -> tuple[Term, ...]:
        """A length that depends on a least period is taken to be the greatest that it can."""
        while isinstance(length, Term) and length.op is t.IF and _is_one_of_a_few(length):
            self.assumed.append(~length.args[0])
            length = length.args[2]
        return super()._listed(symbol, x, values, length)

    def _without_bound(self, term: Term, values: Values, wanted: bool | None) -> Any:
        if term.op not in (t.FORALL, t.EXISTS):
            raise UnknownError
        (x, body), is_witnessed = self._open(term), wanted is (term.op is t.EXISTS)
        lengths = [y for y in guards(term, body) if y.op is t.EQUAL and y.args[0] is t.LENGTH(x)]
        options: Any
        if lengths and is_witnessed:
            options = [unknown_symbols(known(self.write(lengths[0].args[1], values)))]
        elif x.sort == "Periodic" and is_witnessed:
            options = [unknown_symbols(self._period)]
        elif x.sort != "Int":
            raise UnknownError
        elif x.value[0].endswith(IN_Z_Q):
            options = unknown_symbols(1) if is_witnessed else range(-3, 4)
        else:
            options = range(self._period)
        return self._over(term, options, values, wanted)
