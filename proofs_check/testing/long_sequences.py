"""Test a claim on the longest sequences that the package can make, far past the listed cases."""

from dataclasses import replace

from orientable.common.limits import MAX_Q
from orientable.common.messages import counted

from ..kernel import terms as t
from ..logic.function_to_formula import Sentence
from .evaluation import Values
from .formula_cases import LARGEST_Q, Cases, is_validity

WORDS = 2**13  # every order is tried up to this q^n, for each unit of effort
NAMED_WORDS = 2**22  # and up to this, where the claim names the numbers


def outcomes(sentence: Sentence, effort: int) -> tuple[list[tuple[Values, bool]], str]:
    """The truth of the conclusion in each case, up to the first that is false, and their scope."""
    found: list[tuple[Values, bool]] = []
    cells: dict[tuple[int, int], None] = {}
    named_q, named_n = _named_sizes(sentence.body)
    largest = max((x.value for x in t.parts(sentence.body) if x.op is t.LITERAL), default=0)
    for cases in map(Cases, _with_a_valid_sequence(sentence)):
        for q in sorted({*range(2, LARGEST_Q + 1), *named_q}):
            orders = [n for n in range(1, NAMED_WORDS.bit_length()) if q**n <= NAMED_WORDS]
            named = {2, *named_n} if q <= 3 or q in named_q else ()
            most = max(WORDS * effort, 3 * q * largest if named else 0)  # for a longer period
            orders = [n for n in orders if q**n <= most or n in named]
            found += cases.outcomes(cases.extreme(q, orders, effort, cells), effort)
            if found and not found[-1][1]:
                return found, _scope(cells)
    return found, _scope(cells)


def _with_a_valid_sequence(sentence: Sentence) -> list[Sentence]:
    """Special cases of the claim, each of which supposes that some sequence is valid.

    A claim such as "no orientable sequence is so long" speaks of validity in its conclusion.
    """
    mentioned = [x for x in t.parts(sentence.body) if is_validity(x) and not x.loose]
    if any(x in sentence.hypotheses for x in mentioned):
        return [sentence]
    return [replace(sentence, body=t.IMPLIES(x, sentence.body)) for x in mentioned]


def _named_sizes(formula: t.Term) -> tuple[set[int], set[int]]:
    """The alphabet sizes and the orders that the formula names, and for "more than", the next."""
    alphabets: set[int] = set()
    orders: set[int] = set()
    for term in t.parts(formula):
        numbers = {x.value for x in term.args if x.op is t.LITERAL}
        if term.op in (t.AT_MOST, t.LESS):
            numbers |= {k + 1 for k in numbers}
        is_comparison = term.op in (t.EQUAL, t.AT_MOST, t.LESS)
        if is_comparison and t.Q in term.args:
            alphabets |= {q for q in numbers if 2 <= q <= MAX_Q}
        elif is_validity(term) or (is_comparison and any(x.op is t.VARIABLE for x in term.args)):
            orders |= numbers
    return alphabets, orders


def _scope(cells: dict[tuple[int, int], None]) -> str:
    most = max((q**n for q, n in cells), default=0)
    return f"the longest known sequences at {counted(len(cells), 'pair')} (q, n), to q^n = {most}"
