"""Find the quotients in a formula that are provably exact, to print them without a floor."""

import functools
from contextlib import suppress
from dataclasses import replace
from itertools import product

from .kernel import terms as t
from .kernel.terms import Term
from .library.all_lemmas import LIBRARY
from .logic.formula_printing import EXACT_QUOTIENT
from .logic.function_to_formula import Sentence
from .logic.well_definedness import conjuncts, supposed_at
from .proving.proof_search import StuckError
from .proving.written_proofs import Argument
from .testing.evaluation import Evaluator, UndecidedError

EFFORT = 0.03


def with_exact_quotients(sentence: Sentence) -> Sentence:
    """The same sentence for printing, with each such quotient marked."""

    @functools.cache
    def is_exact(quotient: Term, supposed: tuple[Term, ...]) -> bool:
        goal = t.DIVIDES(*quotient.args[::-1])
        if _fails_for_small_values(t.IMPLIES(t.AND(*supposed), goal)):
            return False
        with suppress(StuckError):
            return bool(Argument(list(supposed), goal, LIBRARY, EFFORT)._proof_of(goal))
        return False

    def marked(term: Term, supposed: tuple[Term, ...], depth: int) -> Term:
        if not any(x.op is t.QUOTIENT for x in t.parts(term)):
            return term
        if term.op is t.LAMBDA:
            name, sort = term.value
            y = t.variable(f"bound {depth}", sort)
            body = marked(t.apply(term, y), supposed, depth + 1)
            return t.bind(sort, lambda x: t.replace(body, {y: x}), name)
        args = []
        for place, part in enumerate(term.args):
            more = filter(_is_arithmetic, conjuncts(t.AND(*supposed_at(term, place))))
            args.append(marked(part, (*supposed, *more), depth))
        if term.op is t.QUOTIENT and is_exact(term, supposed):
            return EXACT_QUOTIENT(*args)
        return t.rebuilt(term, iter(args))

    ranges = tuple(filter(_is_arithmetic, sentence.ranges))
    return replace(sentence, body=marked(sentence.body, ranges, 0))


def _fails_for_small_values(formula: Term) -> bool:
    """A quick test, which saves a search for a proof of most quotients that are not exact."""
    if any(x.sort != "Int" for x in formula.variables):
        return False
    evaluator = Evaluator()
    for q, k in product((2, 3), range(1, 9)):
        with suppress(UndecidedError):
            if not evaluator.value(formula, {t.Q: q} | dict.fromkeys(formula.variables, k)):
                return True
    return False


def _is_arithmetic(formula: Term) -> bool:
    inner = formula.args[0] if formula.op is t.NOT else formula
    return all(x.sort == "Int" for x in inner.args)
