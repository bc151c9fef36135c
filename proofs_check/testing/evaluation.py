"""Evaluate a formula or a term at given values of q and of its variables.

The answer is exact, or there is none: what cannot be settled raises `UndecidedError`.
"""

import operator
from collections.abc import Callable, Iterable, Iterator, Mapping
from itertools import chain, product
from math import gcd, lcm
from typing import Any, TypeAlias, cast

from ..kernel import terms as t
from ..kernel.terms import Q, Term
from ..logic.definitions.period_and_weight import is_shift
from ..logic.definitions.sets_of_words import windows_said_of
from ..logic.operators import IN_Z_Q, family_of
from .quantifier_ranges import quantifier_range, settling_values
from .tuple_sequences import (
    SHORTCUTS,
    Solutions,
    Symbols,
    circuits_through,
    factor_of,
    least_period,
    nested_images,
    preimages,
    shifts_of,
)

Values: TypeAlias = dict[Term, Any]
Code: TypeAlias = Callable[[Values], Any]

SEARCHED = 64  # values of a variable whose range has no end
HASHED_IN_A_STEP = 128  # symbols, when a value is looked up
FORMULA_STEPS, SHORTCUT_STEPS = 4, 40  # about what they cost, beside one turn of a loop


class UndecidedError(Exception):
    """The formula speaks of infinitely many things, or of too many."""


class _OutOfStepsError(UndecidedError):
    """The steps are used up. Unlike any other `UndecidedError`, this ends the evaluation."""


def _power(base: int, exponent: int) -> int:
    if exponent < 0 or exponent * base.bit_length() > 10**5:
        raise UndecidedError(f"the power {base}^{exponent}")
    return int(base**exponent)


ARITHMETIC: dict[t.Operator, Callable[..., Any]] = {
    t.NOT: operator.not_,
    t.IFF: operator.eq,
    t.EQUAL: operator.eq,
    t.AT_MOST: operator.le,
    t.LESS: operator.lt,
    t.BELOW: lambda k, n: 0 <= k < n,
    t.DIVIDES: lambda d, x: (x % d if d else x) == 0,
    t.ADD: operator.add,
    t.SUBTRACT: operator.sub,
    t.MULTIPLY: operator.mul,
    t.REMAINDER: lambda x, d: x % d if d else x,
    t.QUOTIENT: lambda x, d: x // d if d else 0,
    t.POWER: _power,
    t.GCD: gcd,
    t.IN: lambda u, words: u in words,
    t.LENGTH: len,
    t.PERIOD: len,
}


def opened(function: Term) -> tuple[Term, Term]:
    """A new variable, and the function's value at it."""
    x = t.variable(*function.value, fresh=True)
    return x, t.apply(function, x)


def guards(quantified: Term, body: Term) -> list[Term]:
    """What a value must meet, to be a counterexample to `forall`, or an example otherwise."""
    if quantified.op is t.FORALL:
        if body.op is not t.IMPLIES:
            return []
        body = body.args[0]
    return list(body.args) if body.op is t.AND else [body]


class Evaluator:
    """Turns terms into Python functions of the values. `spent` counts their steps."""

    def __init__(self, shortcuts: Mapping[Any, Callable[..., Any]] = SHORTCUTS) -> None:
        self.spent, self._limit = 0, 0
        self._shortcuts = shortcuts
        self._codes: dict[Term, Code] = {}
        self._known: dict[tuple[Any, ...], Any] = {}

    def value(self, term: Term, values: Values, steps: int = 10**7) -> Any:
        """`values` has q, and each variable: an integer, or a tuple of symbols."""
        return self.run(self.code(term), values, steps)

    def run(self, code: Code, values: Values, steps: int) -> Any:
        self._limit = self.spent + steps
        if len(self._known) > 10**5:
            self._known.clear()
        self._spend(FORMULA_STEPS)
        return code(values)

    def code(self, term: Term) -> Code:
        if term not in self._codes:
            self._codes[term] = self._compiled(term)
        return self._codes[term]

    def solver(self, x: Term, equation: Term) -> Code | None:
        """What finds the `Solutions` of x = y, of f(x) = y, of "x is a shift of y", or of "the
        windows of x are the words that pass this test"."""
        if words := windows_said_of(x, equation):
            members, n = self.code(words), self.code(words.args[1])
            return lambda v: circuits_through(v[Q], members(v), n(v))
        if family_of(equation.op) is is_shift and x in equation.args:
            other = equation.args[equation.args[0] is x]
            return None if x in other.variables else lambda v: shifts_of(self.code(other)(v))
        if equation.op is not t.EQUAL:
            return None
        for ours, theirs in (equation.args, equation.args[::-1]):
            images, rest = nested_images(ours)
            given = (theirs, *(c for image in images for c in image.args[1:]))
            if rest is x and all(x not in y.variables for y in given):
                return self._solutions(images, theirs)
        return None

    def _solutions(self, images: list[Term], theirs: Term) -> Code:
        """Code that finds the sequences which the nested morphisms send to `theirs`."""

        def solutions(values: Values) -> Solutions:
            image = self.code(theirs)(values)
            if not images:
                return Solutions([image], True)
            factors = tuple(
                factor_of(y, [self.code(c)(values) for c in y.args[1:]]) for y in images
            )
            degree = sum(len(factor.coefficients[1:]) for factor in factors)
            self._spend(values[Q] ** degree * len(image) * (1 + values[Q] // 18) // 4)
            return preimages(factors, image, values[Q], theirs.sort == "Periodic")

        return solutions

    def _spend(self, steps: int) -> None:
        if self.spent + steps > self._limit:
            raise _OutOfStepsError("it takes too many steps")
        self.spent += steps

    def _compiled(self, term: Term) -> Code:
        """A Python function from the values of the variables to the value of the term."""
        op = term.op
        if op is t.LITERAL:
            return lambda _: term.value
        if op is t.VARIABLE or term is Q:
            return operator.itemgetter(term)
        if term.args and term.args[0].op is t.LAMBDA:
            return self._binding(term)
        parts = [self.code(x) for x in term.args]
        if (op.body or op.symbol) and op is not t.PREFIX_WEIGHT:
            return self._defined(term, parts)
        if op in (t.AND, t.OR):
            return lambda v: _junction(parts, v, op is t.OR)
        if op is t.IMPLIES:
            return self.code(t.OR(~term.args[0], term.args[1]))
        if op is t.IF:
            return lambda v: parts[1](v) if parts[0](v) else parts[2](v)
        if len(parts) > 2:
            return self.code(op(term.args[0], op(*term.args[1:])))
        if len(parts) == 1:
            return parts[0] if op in (t.ADD, t.MULTIPLY) else lambda v: ARITHMETIC[op](parts[0](v))
        return _binary(term, *parts)

    def _defined(self, term: Term, parts: list[Code]) -> Code:
        """Code for a defined notion, which takes a shortcut if there is one."""
        op = term.op
        shortcut = self._shortcuts.get(family_of(op))
        if op.inline and op.body:
            return self.code(op.filled(op.body, term.args))

        def worked_out(q: int, arguments: list[Any]) -> Any:
            if shortcut:
                is_long = isinstance(arguments[0], tuple)
                self._spend(SHORTCUT_STEPS + len(arguments[0]) // 4 if is_long else 1)
                answer = shortcut(q, *arguments, **op.options)  # type: ignore[attr-defined]
                if answer is not None:
                    self.spent += len(answer) // 4 if isinstance(answer, tuple) else 0
                    return answer
            own = {Q: q, **dict(zip(op.parameters, arguments, strict=True))}
            if op.body:
                return self.code(op.body)(own)
            assert op.symbol
            if op.length:
                return self._listed(op.symbol, t.PLACE, own, self.code(op.length)(own))
            # Alternating signs may double a period.
            length = lcm(2, *(len(own[x]) for x in op.parameters if x.sort == "Periodic"))
            return least_period(self._listed(op.symbol, t.PLACE, own, length))

        def remembered(values: Values) -> Any:
            arguments = [part(values) for part in parts]
            key = op, values[Q], *arguments
            for x in arguments:
                if isinstance(x, tuple) and len(x) > HASHED_IN_A_STEP:
                    self._spend(len(x) // HASHED_IN_A_STEP)
            if key not in self._known:
                self._known[key] = worked_out(values[Q], arguments)
            return self._known[key]

        return remembered

    def _listed(self, symbol: Term, x: Term, values: Values, length: int) -> Symbols:
        self._spend(max(length, 0))
        code, own, symbols = self.code(symbol), dict(values), []
        for own[x] in range(length):
            symbols.append(code(own) % own[Q])
        return tuple(symbols)

    def _binding(self, term: Term) -> Code:
        """Code for a term that binds a variable, such as a quantifier or a count."""
        op, (x, body) = term.op, opened(term.args[0])
        code, rest = self.code(body), [self.code(y) for y in term.args[1:]]

        def tests(values: Values, options: Iterable[Any]) -> Iterator[Code]:
            for option in options:
                self._spend(1)
                values[x] = option
                yield code

        def listing(values: Values) -> Symbols:
            symbols = self._listed(body, x, values, rest[0](values))
            if op is t.RING and not symbols:
                raise UndecidedError("a periodic sequence with no symbols")
            return least_period(symbols) if op is t.RING else symbols

        def iterated(values: Values) -> Any:
            times, values[x] = rest[0](values), rest[1](values)
            if times < 0:
                raise UndecidedError("a negative number of steps")
            self._spend(times)
            for _ in range(times):
                values[x] = code(values)
            return values[x]

        def each(values: Values) -> Iterator[Code]:
            size = rest[0](values)
            return tests(values, range(size) if x.sort == "Int" else self._words(values[Q], size))

        def counted(values: Values) -> int:
            return sum(test(values) for test in each(values))

        def summed(values: Values) -> int:
            size = rest[0](values)
            places = range(size) if size >= 0 else range(size, 0)
            return sum(summand(values) for summand in tests(values, places)) * (
                -1 if size < 0 else 1
            )

        def gathered(values: Values) -> frozenset[Symbols]:
            key = term, values[Q], *(values[y] for y in term.variables)
            if key not in self._known:
                self._known[key] = frozenset(values[x] for test in each(values) if test(values))
            return cast(frozenset[Symbols], self._known[key])

        plain: dict[t.Operator, Code] = {t.RING: listing, t.WORD: listing, t.ITERATE: iterated}
        plain |= {t.COUNT: counted, t.TOTAL: summed, t.WORDS: gathered}
        if op in plain:
            return plain[op]
        options = self._options(x, body, guards(term, body))

        def chosen(values: Values) -> Any:
            found = [values[x] for test in tests(values, options(values)) if test(values)]
            if len(found) != 1:
                raise UndecidedError("a choice among none, or among several")
            return found[0]

        if op is t.CHOOSE:
            return chosen
        return lambda v: _junction(tests(v, options(v)), v, op is t.EXISTS)

    def _options(self, x: Term, body: Term, conditions: list[Term]) -> Code:
        """The values of x that matter. If some are left out, the list ends in a doubt."""
        for guard in conditions:
            if guard.op in (t.BELOW, t.EQUAL) and x not in guard.args[1].variables:
                size = self.code(guard.args[1])
                if guard.op is t.BELOW and guard.args[0] is x:
                    return lambda v: range(size(v))
                if guard.op is t.EQUAL and guard.args[0] is t.LENGTH(x):
                    return lambda v: self._words(v[Q], size(v))
        if x.value[0].endswith(IN_Z_Q):
            return lambda v: range(v[Q])
        solver = next(filter(None, (self.solver(x, guard) for guard in conditions)), None)
        span = quantifier_range(body, x) if x.sort == "Int" else None

        def options(values: Values) -> Iterable[Any]:
            solutions = solver(values) if solver else Solutions([], False)
            if solutions.are_all:
                return solutions.found
            if span and (period := lcm(*(self.code(y)(values) for y in span.periods))):
                return settling_values(period, [self.code(y)(values) for y in span.thresholds])
            return chain(solutions.found, _the_first_few(x.sort, values[Q]))

        return options

    def _words(self, q: int, length: int) -> Iterable[Symbols]:
        if length > 0 and _power(q, length) > self._limit - self.spent:
            raise UndecidedError("there are too many words")
        return product(range(q), repeat=length) if length >= 0 else ()


def _binary(term: Term, left: Code, right: Code) -> Code:
    """The commonest operations are written out, since tests spend most of their time in them."""
    op, (first, second) = term.op, term.args
    if op is t.CONGRUENT:
        return lambda v: (left(v) - right(v)) % v[Q] == 0
    if op is t.PREFIX_WEIGHT:
        return lambda v: _prefix_weight(left(v), right(v)) % v[Q]
    if op is t.AT and first.sort == "Periodic":
        return lambda v: (s := left(v))[right(v) % len(s)]
    function = _word_symbol if op is t.AT else ARITHMETIC[op]
    if op is t.REMAINDER and second is Q:
        return lambda v: left(v) % v[Q]
    if second.op is t.LITERAL:
        number = second.value
        return lambda v: function(left(v), number)
    if first.op is t.LITERAL:
        number = first.value
        return lambda v: function(number, right(v))
    return lambda v: function(left(v), right(v))


def _junction(parts: Iterable[Code], values: Values, decisive: bool) -> bool:
    """`any` if true is decisive, and `all` if false is. A doubt counts only if no part is."""
    doubt = None
    for part in parts:
        try:
            if part(values) == decisive:
                return decisive
        except _OutOfStepsError:
            raise
        except UndecidedError as error:
            doubt = error
    if doubt:
        raise doubt
    return not decisive


def _the_first_few(sort: t.Sort, q: int) -> Iterator[Any]:
    lengths = range(sort == "Periodic", SEARCHED)
    words = chain.from_iterable(product(range(q), repeat=m) for m in lengths)
    for k, symbols in zip(range(SEARCHED), words, strict=False):
        if sort == "Int":
            yield (k + 1) // 2 * (1 if k % 2 else -1)
        else:
            yield least_period(symbols) if sort == "Periodic" else symbols
    raise UndecidedError("it speaks of infinitely many values")


def _word_symbol(u: Symbols, i: int) -> int:
    return u[i] if 0 <= i < len(u) else 0


def _prefix_weight(s: Symbols, k: int) -> int:
    turns, rest = divmod(k, len(s))
    return turns * sum(s) + sum(s[:rest])
