"""Write out a formula about a word exactly, for one q and one length, in the word's symbols."""

from collections.abc import Callable, Iterable
from itertools import product
from math import lcm
from typing import Any

from ..kernel import terms as t
from ..kernel.terms import Q, Term
from ..logic.operators import IN_Z_Q, family_of
from ..logic.symbolic_sequences import precedes
from ..testing.evaluation import ARITHMETIC, Evaluator, UndecidedError, Values, guards
from ..testing.expansion import Expansion, UnknownError, as_term, either, joined, known
from ..testing.quantifier_ranges import quantifier_range, settling_values
from .array_evaluation import Range, Ranges

MAX_PARTS = 400_000  # of one formula, which take about a second
MAX_CASES = 2**16  # of a number that depends on the word, and is needed as a position or the like


class Unrolling(Expansion):
    """An exact expansion. `symbols` are the unknowns, and `ranges` bounds each term in them."""

    q: int

    def __init__(self, q: int, n: int) -> None:
        super().__init__(q, MAX_PARTS)
        self.symbols = tuple(t.variable(f"u{i}", fresh=True) for i in range(n))
        self.ranges = Ranges(dict.fromkeys(self.symbols, Range(0, q - 1)))
        self._evaluator = Evaluator()

    def _applied(self, op: t.Operator, *args: Any) -> Any:
        if len(args) > 2:
            return self._applied(op, args[0], self._applied(op, *args[1:]))
        if op is t.CONGRUENT:
            a, b = args
            if self._is_below(a, self.q) and self._is_below(b, self.q):
                return self._applied(t.EQUAL, a, b)
            return self._applied(t.DIVIDES, self.q, self._applied(t.SUBTRACT, a, b))
        if not any(isinstance(x, Term) for x in args):
            return self._evaluated(op, args) if op is t.POWER else ARITHMETIC[op](*args)
        if op is t.DIVIDES:
            return self._applied(t.EQUAL, self._applied(t.REMAINDER, args[1], args[0]), 0)
        if op is t.BELOW:
            return joined([as_term(args[0]) >= 0, self._applied(t.LESS, *args)], False)
        if op is t.REMAINDER and isinstance(args[1], int) and self._is_below(*args):
            return args[0]
        if op is t.POWER:
            return self._by_cases(args[1], lambda e: self._power(args[0], e))
        return op(*map(as_term, args))

    def _power(self, base: Any, exponent: int) -> Any:
        self._evaluated(t.POWER, [self.ranges[as_term(base)].reach, max(exponent, 0)])  # too large?
        if exponent < 1:  # a negative exponent is never the one that matters
            return 1
        return t.POWER(base, exponent) if isinstance(base, Term) else base**exponent

    def _is_below(self, number: Any, bound: int) -> bool:
        least, greatest = self.ranges[as_term(number)]
        return least >= 0 and greatest < bound

    def _by_cases(self, number: Any, function: Callable[[int], Any]) -> Any:
        if not isinstance(number, Term):
            return function(number)
        if self.ranges[number].size > MAX_CASES:
            raise UnknownError

        def among(least: int, greatest: int) -> Any:
            if least == greatest:
                return function(least)
            middle = (least + greatest) // 2
            low, high = among(least, middle), among(middle + 1, greatest)
            return low if low == high else either(number <= middle, low, high)

        return among(*self.ranges[number])

    def _evaluated(self, op: t.Operator, args: Iterable[int]) -> Any:
        try:
            return self._evaluator.value(op(*args), {Q: self.q})
        except UndecidedError:
            raise UnknownError from None

    def _defined(self, op: t.Operator, args: list[Any], wanted: bool | None) -> Any:
        if family_of(op) is precedes:
            return self._precedes(*args)
        if op.body and not op.inline and [x.sort for x in op.parameters] == ["Int"]:
            return self._by_cases(args[0], lambda x: self._of_a_number(op, x))
        return super()._defined(op, args, wanted)

    def _of_a_number(self, op: t.Operator, x: int) -> Any:
        """Such as `inverse` or `is_prime`. Where it is undefined, its value does not matter."""
        needs = getattr(op, "needs", None)
        if needs and not self.write(op.filled(needs, (t.literal(x),)), {Q: self.q}):
            return 0
        return self._evaluated(op, [x])

    def _precedes(self, u: tuple[Any, ...], v: tuple[Any, ...]) -> Any:
        """Compare the words' codes, which is much quicker than to compare their symbols."""
        m = min(len(u), len(v))

        def code(word: tuple[Any, ...]) -> Any:
            return self._sum(
                self._applied(t.MULTIPLY, self.q ** (m - 1 - i), word[i]) for i in range(m)
            )

        self.parts += 2 * m
        return self._applied(t.AT_MOST if len(u) < len(v) else t.LESS, code(u), code(v))

    def _without_bound(self, term: Term, values: Values, wanted: bool | None) -> Any:
        x, body = self._open(term)
        if term.op is t.ITERATE:
            times, value = (self.write(y, values) for y in term.args[1:])
            for _ in range(known(times)):
                value = self.write(body, {**values, x: value})
            return value
        if term.op not in (t.FORALL, t.EXISTS, t.COUNT):
            raise UnknownError
        return self._over(term, self._options(term, values), values, wanted)

    def _options(self, term: Term, values: Values) -> Iterable[Any]:
        """Enough values of a bound variable to settle the term."""
        x, body = self._open(term)
        if x.value[0].endswith(IN_Z_Q):
            return range(self.q)
        if x.sort == "Int" and (span := quantifier_range(body, x)):

            def common_period(number: Term) -> int:
                if number.op is t.PERIOD:
                    return len(self.write(number.args[0], values))
                return known(self.write(number, values))

            period = lcm(*map(common_period, span.periods))
            if not period:
                raise UnknownError
            thresholds = [self.ranges[as_term(self.write(y, values))] for y in span.thresholds]
            return settling_values(period, [y.reach for y in thresholds])
        equations = [y.args for y in guards(term, body) if y.op is t.EQUAL]
        lengths = [m for own, m in equations if own is t.LENGTH(x) and x not in m.variables]
        for length in term.args[1:] or lengths:
            m = known(self.write(length, values))
            return product(range(self.q), repeat=m) if m >= 0 else ()
        raise UnknownError
