"""`words_where` and `count_words`: the words that pass a test which is written as a formula."""

import functools
from collections.abc import Iterator
from contextlib import suppress
from itertools import islice

import numpy as np

from orientable.algebra.graphs.word_codes import MAX_WORDS, rows_of
from orientable.algebra.graphs.word_sets import WordSet
from orientable.algebra.symbol_arrays import Array
from orientable.algebra.word_shapes import all_words
from orientable.common.errors import InputError, LimitError
from orientable.common.limits import alphabet_size, order, require_few_words

from ..kernel import terms as t
from ..kernel.terms import Q, Term
from ..logic.ambiguity import for_one_q, in_a_proof, refuse_large_numbers
from ..logic.definitions.sets_of_words import Test
from ..logic.formula_printing import in_words
from ..logic.operators import with_both_cases
from ..logic.quantifiers import function
from ..logic.symbolic_propositions import Proposition
from ..logic.symbolic_sequences import Word
from ..logic.well_definedness import requirements
from ..testing.evaluation import Evaluator, UndecidedError, opened
from ..testing.expansion import UnknownError, as_term
from .array_evaluation import Program
from .tallies import MAX_CHOICES, Counting
from .unrolling import Unrolling

BLOCK, ROW = 2**18, 2**12  # the words that are tested at a time, and at most in one row of those
MAX_ONE_BY_ONE = 2**18  # words, for a formula that cannot be unrolled
QUICK, MAX_COST = 10**8, 3 * 10**10  # of a count, in the units of `Counting.cost`


def words_where(test: Test, *, q: int, n: int) -> WordSet:
    """Return the set of the words of n symbols over Z_q that pass a test.

    The test is written in the language of theorems, so the same function can stand in `balanced`,
    `connected` and `mirror_free`. It runs once, on a symbolic word, and its formula is then
    evaluated on arrays of words. For a test in plain Python, use `WordSet` itself.

    Parameters
    ----------
    test : callable
        A function from a symbolic `Word` u to a formula. In it, ``u.q`` is q and ``u.length`` is n.
    q : int
        The size of the alphabet.
    n : int
        The number of symbols in each word.

    Raises
    ------
    InputError
        If the test does not give a formula, or one of its terms is undefined for some word.
    LimitError
        If q^n is more than 2^28. The limit is 2^18 for the rare formula that must be evaluated
        word by word, such as one about a word whose length depends on the symbols of u.

    See Also
    --------
    count_words : The size of the set, often for far larger q and n.

    Examples
    --------
    >>> from orientable.proofs_check.logic import integer_weight, is_necklace
    >>> words_where(lambda u: is_necklace(u) & (integer_weight(u) == 2), q=3, n=3)
    WordSet(['002', '011'], q=3, n=3)
    """
    q, n = alphabet_size(q), order(n)
    require_few_words(q, n, MAX_WORDS, " for a list of words, but `count_words` may count them")
    blocks = [np.packbits(block) for block in _read(test, q, n).blocks()]
    return WordSet._adopt(_codes(blocks, _block_size(q, n)), q, n)


def count_words(test: Test, *, q: int, n: int) -> int:
    """Count, exactly, the words of n symbols over Z_q that pass a test.

    The words are not listed if the formula looks only at a few symbols, and at sums, counts and
    quantifiers whose terms each look at a few. Weights, numbers of runs, forbidden patterns and
    symmetry are of this kind. Any other formula, such as `is_necklace`, is evaluated on every word.

    The arguments are as for `words_where`. `LimitError` is raised at once if q^n is more than 2^28
    and the count would take more than some tens of seconds.

    Examples
    --------
    >>> from orientable.proofs_check.logic import forall, pseudoweight
    >>> count_words(lambda u: pseudoweight(u) < u.length * u.q / 2, q=6, n=8)
    749422
    >>> count_words(lambda u: forall(lambda i: u[i] != u[i + 1], below=u.length - 1), q=3, n=64)
    27670116110564327424
    """
    return _read(test, alphabet_size(q), order(n)).count()


def _read(test: Test, q: int, n: int) -> "_Formula":
    """The formula of a test, once it is seen to have a meaning for every word."""
    try:
        with in_a_proof(False), for_one_q(q):
            u, body = opened(function(Word, test, Proposition))
        needed = requirements(body)
    except InputError as error:
        error.add_note("The test must be a formula. For a test in plain Python, use WordSet.")
        raise
    except RecursionError:
        raise LimitError(
            "the formula is nested too deeply: write total, forall or exists in place of a loop"
        ) from None
    if body.variables - {u}:
        raise InputError("to list or count words, the test must have no unknown but its word")
    refuse_large_numbers(body, q)
    for requirement in needed:
        if _Formula(~requirement.for_all_bound(), u, q, n).count():
            term, needs = map(in_words, requirement[:2])
            raise InputError(
                f"{term} is defined only if {needs}, and that can be false for q = {q} and n = {n}"
            )
    return _Formula(body, u, q, n)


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


class _Formula:
    """A formula about one word u, of n symbols over Z_q."""

    def __init__(self, body: Term, u: Term, q: int, n: int) -> None:
        self._body, self._u, self._q, self._n = with_both_cases(body), u, q, n
        self._unrolling = Unrolling(q, n)

    @functools.cached_property
    def _unrolled(self) -> Term | None:
        """The formula in the symbols of u, or None if it cannot be written so."""
        with suppress(UnknownError, OverflowError):
            values = {Q: self._q, self._u: self._unrolling.symbols}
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
        answers = (evaluator.value(self._body, {Q: q, self._u: u}) for u in all_words(q=q, n=n))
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
