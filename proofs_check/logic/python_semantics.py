"""Making a formula mean what its Python says, where that depends on the hypotheses.

Whether `u[k]` counts from the end of a word depends on the sign of k. As the formula is built,
`usually` guesses from the way in which k is written. The steps of a proof may keep that guess,
since the kernel checks them. A statement may not, so each guess in it is settled here.
"""

import functools

import z3

from ..kernel import rules
from ..kernel import terms as t
from ..kernel.smt import OutOfStepsError
from ..kernel.terms import Term
from .operators import GUESS, has_marks
from .well_definedness import range_of, supposed_at

STEPS = 200_000  # of Z3, to settle one guess


def settled(formula: Term, ranges: list[Term]) -> Term:
    """The formula with each guess written as its two cases, or as the only one that can arise."""
    context = functools.cache(z3.Context)

    @functools.cache  # the ends of a slice of a slice hold the same guess many times over
    def follows(claim: Term, supposed: tuple[Term, ...]) -> bool:
        try:
            implication = t.IMPLIES(t.AND(*supposed), claim)
            return rules.deduce(implication, [], STEPS, context=context()) is not None
        except OutOfStepsError:
            return False

    @functools.cache
    def rewritten(term: Term, supposed: tuple[Term, ...]) -> Term:
        if not has_marks(term):
            return term
        if term.op is GUESS:
            test = rewritten(term.args[0], supposed)
            if follows(test, supposed):
                return rewritten(term.args[1], supposed)
            if follows(~test, supposed):
                return rewritten(term.args[2], supposed)
            return rewritten(t.IF(test, *term.args[1:]), supposed)
        args = list(term.args)
        for place in reversed(range(len(args))) if _binds(term) else range(len(args)):
            so_far = t.rebuilt(term, iter(args))
            if args[place].op is t.LAMBDA:
                args[place] = under_binder(so_far, supposed)
            else:
                args[place] = rewritten(args[place], (*supposed, *supposed_at(so_far, place)))
        return t.rebuilt(term, iter(args))

    def under_binder(binder: Term, supposed: tuple[Term, ...]) -> Term:
        function = binder.args[0]
        name, sort = function.value
        return t.bind(
            sort, lambda x: rewritten(t.apply(function, x), (*supposed, *range_of(binder, x))), name
        )

    try:
        return rewritten(formula, tuple(ranges))
    finally:
        context.cache_clear()  # the functions above refer to each other, and would keep it alive


def _binds(term: Term) -> bool:
    """Whether its first argument binds a variable, whose range its other arguments give."""
    return term.args[0].op is t.LAMBDA
