"""`words_where` and `count_words`: the words that pass a test which is written as a formula."""

from orientable.algebra.graphs.word_codes import MAX_WORDS
from orientable.algebra.graphs.word_sets import WordSet
from orientable.common.errors import InputError, LimitError
from orientable.common.limits import alphabet_size, order, require_few_words

from ..kernel.terms import Q
from ..logic.ambiguity import for_one_q, in_a_proof, refuse_large_numbers
from ..logic.definitions.sets_of_words import Test
from ..logic.formula_printing import in_words
from ..logic.quantifiers import function
from ..logic.symbolic_propositions import Proposition
from ..logic.symbolic_sequences import Word
from ..logic.well_definedness import requirements
from ..testing.evaluation import opened
from .word_formulas import WordFormula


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
    return _read(test, q, n).words()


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


def _read(test: Test, q: int, n: int) -> WordFormula:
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
        if WordFormula(~requirement.for_all_bound(), u, n, {Q: q}).count():
            term, needs = map(in_words, requirement[:2])
            raise InputError(
                f"{term} is defined only if {needs}, and that can be false for q = {q} and n = {n}"
            )
    return WordFormula(body, u, n, {Q: q})
