"""Count the words that pass a test without listing them, by a generating function.

A term is *local* if it has only a few of the word's symbols in it, and a *tally* is a sum of local
terms, such as a weight. A test is rewritten as a formula in some tallies, whose values are packed
into one exponent. The symbols are then chosen one at a time. A symbol is *live* while a local term
still needs it, and for each choice of the live symbols a polynomial counts the words so far.
"""

from collections import Counter, defaultdict
from collections.abc import Sequence
from math import gcd, prod
from typing import NamedTuple

import numpy as np

from orientable.algebra.graphs.word_codes import codes_of, rows_of
from orientable.algebra.symbol_arrays import Array

from ..kernel import terms as t
from ..kernel.terms import Term
from ..logic.well_definedness import conjuncts
from .array_evaluation import Program, Range, Ranges

LIMB = 40  # a count is held in digits of so many bits, so that MAX_CHOICES of them can be added
MAX_CHOICES = 2**20  # of the live symbols and the next one
MAX_COEFFICIENTS = 2**22  # of all the polynomials together
MAX_LIMBS = 2**25  # of all their coefficients
CHOICE_COST, MOVE_COST = 200, 3000  # beside the cost of adding one limb


class _Step(NamedTuple):
    """The choice of one more symbol, which is the last of the `symbols` that are now in sight."""

    symbols: list[Term]
    is_allowed: Term
    exponent: Term  # what the choice adds to it
    live: list[Term]  # after the step


class Counting:
    """A plan to count, in which a local term has at most `few` symbols.

    `OverflowError` is raised if the tallies have too many values between them.
    """

    def __init__(
        self, formula: Term, symbols: Sequence[Term], ranges: Ranges, *, q: int, few: int
    ) -> None:
        self._q, self._few, self._ranges = q, few, ranges
        self._tallies: dict[frozenset[Term], Term] = {}  # the summands, and a variable for the sum
        self._rewritten: dict[Term, Term] = {}
        parts = conjuncts(formula)
        conditions = [x for x in parts if self._is_local(x)]
        self._formula = t.AND(*(self._in_tallies(x) for x in parts if not self._is_local(x)))
        self._places: dict[Term, int] = {}  # the place value of each tally in the exponent
        exponents, place = [], 1
        for summands, tally in sorted(self._tallies.items(), key=lambda x: ranges[x[1]].size):
            exponents += [(x - ranges[x].least) * place for x in summands]
            self._places[tally], place = place, place * ranges[tally].size
        self._steps = _steps(symbols, conditions, exponents)

    def _is_local(self, term: Term) -> bool:
        return 0 < len(term.variables) <= self._few

    def _in_tallies(self, term: Term) -> Term:
        if term not in self._rewritten:
            self._rewritten[term] = self._rewrite(term) if term.variables else term
        return self._rewritten[term]

    def _rewrite(self, term: Term) -> Term:
        op, args = term.op, term.args
        if self._is_local(term) and term.sort == "Bool":
            return self._tally([t.IF(term, 1, 0)]) >= 1
        if self._is_local(term) or op in (t.ADD, t.SUBTRACT):
            return self._sum(term)
        if op in (t.AND, t.OR) and any(map(self._is_local, args)):
            local = [t.IF(x, 1, 0) for x in dict.fromkeys(args) if self._is_local(x)]
            enough = self._tally(local) >= (len(local) if op is t.AND else 1)
            return op(enough, *(self._in_tallies(x) for x in args if not self._is_local(x)))
        if op in (t.EQUAL, t.AT_MOST, t.LESS):
            return op(self._sum(args[0] - args[1]), 0)
        if op is t.REMAINDER and args[1].op is t.LITERAL and args[1].value > 0:
            return op(self._sum(args[0], args[1].value), args[1])
        return t.rebuilt(term, map(self._in_tallies, args))

    def _sum(self, term: Term, modulus: int = 0) -> Term:
        """The term, or one congruent to it, with all its local summands in one tally."""
        coefficients = Counter[Term]()
        waiting = [(term, 1)]
        while waiting:
            x, c = waiting.pop()
            if x.op is t.ADD or x.op is t.SUBTRACT:
                waiting += [
                    (y, -c if k and x.op is t.SUBTRACT else c) for k, y in enumerate(x.args)
                ]
            elif x.op is t.MULTIPLY and any(y.op is t.LITERAL for y in x.args):
                number, other = sorted(x.args, key=lambda y: y.op is not t.LITERAL)
                waiting.append((other, c * number.value))
            else:
                coefficients[x] += c
        half = modulus // 2
        reduced = {
            x: (c + half) % modulus - half if modulus else c for x, c in coefficients.items()
        }
        local = {x: c for x, c in reduced.items() if c and self._is_local(x)}
        others = [self._in_tallies(x) * c for x, c in reduced.items() if c and x not in local]
        if not local:
            return t.ADD(0, *others)
        # Multiples of one sum, as in two inequalities on a weight, share a tally.
        factor = gcd(*local.values()) * (1 if local[min(local, key=lambda x: x.key)] > 0 else -1)
        return t.ADD(self._tally([x * (c // factor) for x, c in local.items()]) * factor, *others)

    def _tally(self, summands: list[Term]) -> Term:
        """The sum, as its least value plus a variable."""
        key, span = frozenset(summands), self._ranges[t.ADD(*summands)]
        if key not in self._tallies:
            self._tallies[key] = t.variable("tally", fresh=True)
            self._ranges[self._tallies[key]] = Range(0, span.size - 1)
            if prod(self._ranges[x].size for x in self._tallies.values()) > MAX_COEFFICIENTS:
                raise OverflowError
        return self._tallies[key] + span.least

    def cost(self) -> float:
        """About how many nanoseconds `count` takes, or infinity if it needs too much memory."""
        cost, length = 0, 1
        for chosen, step in enumerate(self._steps, 1):
            choices, states = self._q ** len(step.symbols), self._q ** len(step.live)
            gain, limbs = self._ranges[step.exponent].greatest, self._limbs(chosen)
            moves = min(choices, choices // self._q * states * (gain + 1))
            cost += choices * CHOICE_COST + moves * (MOVE_COST + length * limbs)
            length += gain
            cost += 4 * states * length * limbs
            size = states * length
            if choices > MAX_CHOICES or size > MAX_COEFFICIENTS or size * limbs > MAX_LIMBS:
                return float("inf")
        return cost

    def _limbs(self, chosen: int) -> int:
        return int(self._q**chosen).bit_length() // LIMB + 1

    def count(self) -> int:
        counts = np.ones((1, 1, 1), dtype=np.int64)  # by live symbols, exponent and limb
        for chosen, step in enumerate(self._steps, 1):
            more_limbs = self._limbs(chosen) - counts.shape[2]
            counts = self._after(step, np.pad(counts, [(0, 0), (0, 0), (0, more_limbs)]))
        exponents = np.arange(counts.shape[1])
        values = [exponents // place % self._ranges[x].size for x, place in self._places.items()]
        passes = Program(self._formula, self._ranges).run(list(self._places), values)
        limbs = counts[0, passes].sum(axis=0)
        return sum(limb << (LIMB * k) for k, limb in enumerate(limbs.tolist()))

    def _after(self, step: _Step, before: Array) -> Array:
        """The counts when one more symbol has been chosen."""
        q, (_, length, limbs) = self._q, before.shape
        numbers = np.arange(q ** len(step.symbols))
        choices = rows_of(numbers, q=q, n=len(step.symbols))
        is_allowed, gain = (
            Program(x, self._ranges).run(step.symbols, list(choices.T))
            for x in (step.is_allowed, step.exponent)
        )
        state = codes_of(choices[:, [step.symbols.index(x) for x in step.live]], q)
        shape = len(before), q ** len(step.live), self._ranges[step.exponent].greatest + 1
        moves = np.ravel_multi_index((numbers // q, state, gain.astype(np.int64)), shape)
        moves, ways = np.unique(moves[is_allowed], return_counts=True)
        after = np.zeros((shape[1], length + shape[2] - 1, limbs), dtype=np.int64)
        for old, new, k, times in np.transpose([*np.unravel_index(moves, shape), ways]).tolist():
            after[new, k : k + length] += before[old] if times == 1 else times * before[old]
        carries = after >> LIMB
        after -= carries << LIMB
        after[:, :, 1:] += carries[:, :, :-1]
        return after


def _steps(symbols: Sequence[Term], conditions: list[Term], exponents: list[Term]) -> list[_Step]:
    """A step for each symbol. A local term is evaluated at the step that completes it."""
    position = {x: i for i, x in enumerate(symbols)}
    linked: dict[Term, set[Term]] = {x: {x} for x in symbols}
    for term in (*conditions, *exponents):
        for x in term.variables:
            linked[x] |= term.variables
    # Breadth first keeps few symbols live. The linked ones come early, while polynomials are short.
    time: dict[Term, int] = {}
    for start in sorted(symbols, key=lambda x: len(linked[x]) == 1):
        queue = [start]
        for x in queue:
            if x not in time:
                time[x] = len(time)
                queue += sorted(linked[x] - time.keys(), key=position.__getitem__)
    due = defaultdict(list)
    for term in (*conditions, *exponents):
        due[max(term.variables, key=time.__getitem__), term.sort].append(term)
    last_needed = {x: max(map(time.__getitem__, linked[x])) for x in symbols}
    steps, live = [], list[Term]()
    for x, now in time.items():
        in_sight = [*live, x]
        live = [y for y in in_sight if last_needed[y] > now]
        steps.append(_Step(in_sight, t.AND(*due[x, "Bool"]), t.ADD(0, *due[x, "Int"]), live))
    return steps
