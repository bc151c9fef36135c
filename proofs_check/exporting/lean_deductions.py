"""Turning a step that Z3 checked into plain linear arithmetic, on which Lean is far quicker.

Each term that is not linear becomes an unknown. Of all that could be said about those terms, such
as that a function has equal values at equal arguments, only what the step needs is kept.
"""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from itertools import combinations

from ..kernel import terms as t
from ..kernel.normal_form import normal
from ..kernel.smt import is_positive_number
from ..kernel.terms import Q, Term
from .lean_rewriting import LOGIC, Pattern, Rewriter, congruence
from .needed_premises import Trimmer

EASY = 16  # hypotheses with cases in them
GROWTH = 1.2  # of Lean's time, with each further one

_BRANCHING = t.IMPLIES, t.OR, t.IFF


class _Linear(Pattern):
    def __init__(self) -> None:
        super().__init__(*LOGIC)

    def __call__(self, term: Term) -> Term:
        if term.op is not t.MULTIPLY:
            return super().__call__(term)
        first, rest = _arguments(term)
        return first * self(rest) if first.op is t.LITERAL else self.letter(term)


def deduction(goal: Term, known: Mapping[Term, str], trimmer: Trimmer, rewriter: Rewriter) -> str:
    """A proof of the goal, from formulas whose proofs are `known`."""
    linear = _Linear()
    for formula in (goal, *known):
        linear(formula)
    done = 0
    while done < len(linear.letters):  # the arguments of an unknown may hold more of them
        for part in _arguments(list(linear.letters)[done]):
            linear(part)
        done += 1
    more = dict(_facts_about(list(linear.letters)))
    needed = trimmer.core(linear(goal), {linear(x): x for x in (*known, *more)})

    linear = _Linear()  # so that steps of one shape share a theorem
    law = _by_cases(linear(goal), [linear(x) for x in needed], trimmer, rewriter)
    proofs = [known.get(x) or f"(show {rewriter.text(x)} from {more[x]})" for x in needed]
    return " ".join([law, *proofs])


def _by_cases(goal: Term, hypotheses: list[Term], trimmer: Trimmer, rewriter: Rewriter) -> str:
    """A theorem that the hypotheses imply the goal, split into cases while that makes it easier.

    Lean learns nothing from a case that it has closed, so its time grows exponentially.
    """

    def needed_if(case: Term, *, least: bool = True) -> list[Term]:
        return trimmer.core(goal, {x: x for x in (*hypotheses, case)}, least=least)

    def cost(*groups: list[Term]) -> float:
        return sum(GROWTH ** sum(x.op in _BRANCHING for x in group) for group in groups)

    claim, proof = goal, "by routine"
    for formula in reversed(hypotheses):
        claim = t.IMPLIES(formula, claim)
    if cost(hypotheses) > GROWTH**EASY:
        atoms = [x for x in t.parts(claim) if x.sort == "Bool" and x.op not in (*_BRANCHING, t.NOT)]
        atom = min(atoms, key=lambda x: cost(*(needed_if(y, least=False) for y in (x, ~x))))
        cases = {case: needed_if(case) for case in (atom, ~atom)}
        if cost(*cases.values()) < cost(hypotheses):
            names = {x: f"h{k}" for k, x in enumerate(hypotheses)}
            proof = f"fun {' '.join(names.values())} => Law.by_cases ({rewriter.text(atom)})"
            for needed in cases.values():
                law = _by_cases(goal, needed, trimmer, rewriter)
                proof += f" (fun h => {' '.join([law, *(names.get(x, 'h') for x in needed)])})"
    return rewriter.law(claim, proof)


def _arguments(term: Term) -> tuple[Term, ...]:
    """A product has two, as in Lean. A function is no unknown of the arithmetic."""
    if term.op is t.MULTIPLY and len(term.args) > 2:
        return term.args[0], t.MULTIPLY(*term.args[1:])
    return () if term.op is t.LAMBDA else term.args


def _facts_about(unknowns: list[Term]) -> Iterator[tuple[Term, str]]:
    """Each fact, with its proof."""
    yield Q >= 2, "Alphabet.two_le"
    functions = defaultdict(list)
    for term in unknowns:
        op, args = term.op, _arguments(term)
        if op is t.IF:
            yield t.IMPLIES(args[0], t.EQUAL(term, args[1])), "Law.if_so"
            yield t.IMPLIES(~args[0], t.EQUAL(term, args[2])), "Law.if_not"
        elif op in (t.REMAINDER, t.QUOTIENT) and is_positive_number(args[1]):
            quotient, remainder = t.QUOTIENT(*args), t.REMAINDER(*args)
            yield t.EQUAL(args[1] * quotient + remainder, args[0]), "Law.division"
            yield t.BELOW(remainder, args[1]), "mod_range (by decide)"
        elif args:
            functions[op, *(x if x.op is t.LAMBDA else x.sort for x in args)].append(term)
    for values in functions.values():
        for one, other in combinations(values, 2):
            pairs = list(zip(_arguments(one), _arguments(other), strict=True))
            if not any(x is not y and _plainly_differ(x, y) for x, y in pairs):
                fact = t.IFF(one, other) if one.sort == "Bool" else t.EQUAL(one, other)
                names = [None if x is y else f"h{k}" for k, (x, y) in enumerate(pairs)]
                for x, y in reversed(pairs):
                    fact = fact if x is y else t.IMPLIES(t.EQUAL(x, y), fact)
                same = congruence(one.op, names)
                same = f"Eq.to_iff {same}" if one.sort == "Bool" else same
                yield fact, f"fun {' '.join(filter(None, names))} => {same}"


def _plainly_differ(x: Term, y: Term) -> bool:
    return x.sort == "Int" and normal(x - y).op is t.LITERAL and normal(x - y).value != 0
