"""List or count the words that satisfy a formula, by whichever way is cheapest."""

import functools
from collections.abc import Iterator
from contextlib import suppress
from itertools import islice

import numpy as np

from orientable.algebra.graphs.word_codes import MAX_WORDS, rows_of
from orientable.algebra.graphs.word_sets import WordSet
from orientable.algebra.symbol_arrays import Array
from orientable.algebra.word_shapes import all_words
from orientable.common.errors import LimitError
from orientable.common.limits import require_few_words

from ..kernel import terms as t
from ..kernel.terms import Q, Term
from ..logic.operators import with_both_cases
from ..testing.evaluation import Evaluator, UndecidedError, Values
from ..testing.expansion import UnknownError, as_term
from .array_evaluation import Program
from .tallies import MAX_CHOICES, Counting
from .unrolling import Unrolling

BLOCK, ROW = 2**18, 2**12  # the words that are tested at a time, and at most in one row of those
MAX_ONE_BY_ONE = 2**18  # words, for a formula that cannot be unrolled
QUICK, MAX_COST = 10**8, 3 * 10**10  # of a count, in the units of `Counting.cost`


def _row_length(q: int, n: int) -> int:
    """How many last symbols vary along a row of a block."""
    return max(k for k in range(1, n + 1) if k == 1 or q**k <= ROW)


def _block_size(q: int, n: int) -> int:
    return int(BLOCK - BLOCK % q ** _row_length(q, n))


def _codes(blocks: list[Array], size: int) -> Array:
    """The places of the bits that are set, in one array that is never copied, since it is large."""
    codes, done = np.empty(sum(int(np.bitwise_count(x).sum()) for x in blocks), np.int32), 0
    for k, block in enumerate(blocks):
        found = np.flatnonzero(np.unpackbits(block).view(bool))
        codes[done : done + len(found)] = found + k * size
        done += len(found)
    return codes


class WordFormula:
    """A formula about one word u of n symbols. `values` has q, and any other unknown of it."""

    def __init__(self, body: Term, u: Term, n: int, values: Values) -> None:
        self._body, self._u, self._q, self._n = with_both_cases(body), u, values[Q], n
        self._values, self._unrolling = values, Unrolling(self._q, n)

    @property
    def work(self) -> int | None:
        """About how many microseconds it takes to list the words, or None if it takes far more."""
        if self._unrolled is None:
            return None
        return 3 * self._unrolling.parts + int(self._q**self._n) // 20

    def words(self) -> WordSet:
        blocks = [np.packbits(block) for block in self.blocks()]
        return WordSet._adopt(_codes(blocks, _block_size(self._q, self._n)), self._q, self._n)

    @functools.cached_property
    def _unrolled(self) -> Term | None:
        """The formula in the symbols of u, or None if it cannot be written so."""
        with suppress(UnknownError, OverflowError):
            values = self._values | {self._u: self._unrolling.symbols}
            return as_term(self._unrolling.write(self._body, values))
        return None

    def blocks(self) -> Iterator[Array]:
        """Whether each word passes, in lexicographic order and a block at a time."""
        if self._unrolled is None:
            yield from self._one_by_one()
            return
        q, n, k = self._q, self._n, _row_length(self._q, self._n)
        program = Program(self._unrolled, self._unrolling.ranges)
        # The first symbols vary down a block and the last across it, so most terms stay small.
        across = rows_of(np.arange(q**k), q=q, n=k).T.copy()
        rows = BLOCK // q**k
        for start in range(0, q ** (n - k), rows):
            down = rows_of(np.arange(start, min(start + rows, q ** (n - k))), q=q, n=n - k)
            values = [*down.T[:, :, np.newaxis], *across]
            yield program.run(self._unrolling.symbols, values).ravel()

    def _one_by_one(self) -> Iterator[Array]:
        q, n, evaluator = self._q, self._n, Evaluator()
        require_few_words(q, n, MAX_ONE_BY_ONE, " for a formula that is evaluated word by word")
        answers = (
            evaluator.value(self._body, self._values | {self._u: u}) for u in all_words(q=q, n=n)
        )
        try:
            while block := list(islice(answers, _block_size(q, n))):
                yield np.array(block)
        except UndecidedError as error:
            raise LimitError(
                f"the formula cannot be evaluated, since {error}: give each quantifier a small "
                "range, with below= or length="
            ) from None

    def count(self) -> int:
        q, n, formula = self._q, self._n, self._unrolled
        if formula in (t.AND(), t.OR()):
            return int(q**n) if formula is t.AND() else 0
        if formula and (plan := self._plan(formula)):
            return plan.count()
        why = ", and for this formula it is too much work to count without a list"
        require_few_words(q, n, MAX_WORDS, why)
        return sum(int(np.count_nonzero(block)) for block in self.blocks())

    def _plan(self, formula: Term) -> Counting | None:
        """The cheapest way to count by tallies, unless it is better to list the words."""
        q, n, unrolling = self._q, self._n, self._unrolling
        best, least = None, float(4 * q**n if q**n <= MAX_WORDS else MAX_COST)
        for few in range(1, n + 1):
            if q**few > MAX_CHOICES or (least < QUICK and (best or q**n <= BLOCK)):
                break
            with suppress(OverflowError, RecursionError):
                plan = Counting(formula, unrolling.symbols, unrolling.ranges, q=q, few=few)
                if (cost := plan.cost()) < least:
                    best, least = plan, cost
        return best
