"""Rewriting a term into a normal form that has the same value in every interpretation.

Sums and products are multiplied out, so that the identities of commutative rings need no proof.
"""

import functools
from collections import Counter
from typing import TypeAlias

from . import terms as t
from .terms import Q, Term

Monomial: TypeAlias = tuple[Term, ...]
Polynomial: TypeAlias = dict[Monomial, int]

ARITHMETIC = t.ADD, t.SUBTRACT, t.MULTIPLY
MAX_EXPONENT = 16  # a higher power is left as it is


def normal(term: Term) -> Term:
    if term.normal is None:
        plain = t.rebuilt(term, map(normal, term.args))
        law, result = rewritten(plain)
        term.normal = result if law in ("", "ring") else normal(result)
        term.normal.normal = term.normal
    return term.normal


def polynomial(term: Term) -> Polynomial:
    """The coefficients of an integer term. Whatever is no sum or product is an unknown."""
    return dict(_expanded(term))


@functools.lru_cache(maxsize=2**16)
def _expanded(term: Term) -> Polynomial:
    total: Counter[Monomial] = Counter()
    if term.op is t.LITERAL:
        total[()] = term.value
    elif term.op in (t.ADD, t.SUBTRACT):
        for place, part in enumerate(term.args):
            sign = -1 if place and term.op is t.SUBTRACT else 1
            total.update({monomial: sign * c for monomial, c in polynomial(part).items()})
    elif term.op is t.MULTIPLY:
        total[()] = 1
        for factor in map(polynomial, term.args):
            so_far, total = total, Counter()
            for left, a in so_far.items():
                for right, b in factor.items():
                    total[tuple(sorted(left + right, key=_order))] += a * b
    else:
        total[(term,)] = 1
    return {monomial: c for monomial, c in total.items() if c}


def from_polynomial(coefficients: Polynomial) -> Term:
    summands = []
    for monomial in sorted(coefficients, key=lambda m: (-len(m), [_order(x) for x in m])):
        c = coefficients[monomial]
        factors = monomial if c == 1 and monomial else (t.literal(c), *monomial)
        summands.append(factors[0] if len(factors) == 1 else t.MULTIPLY(*factors))
    if not summands:
        return t.literal(0)
    return summands[0] if len(summands) == 1 else t.ADD(*summands)


def is_symbol(term: Term) -> bool:
    """Whether the term lies from 0 to q - 1 by its very form."""
    return term.op in (t.AT, t.PREFIX_WEIGHT)


def _order(unknown: Term) -> tuple[bool, int]:
    return is_symbol(unknown), unknown.key


def rewritten(term: Term) -> tuple[str, Term]:
    """One step, for a term whose arguments are normal: its law, or "" if none, and its result."""
    op, args = term.op, term.args
    if op is t.LAMBDA:
        return "", t.node(op, args, term.sort, ("x", term.value[1]))
    if (meaning := spelt_out(term)) is not term:
        return "definition", meaning
    if op is t.NOT and args[0].op is t.NOT:
        return "double negation", args[0].args[0]
    if op is t.EXISTS:
        return "existence", ~t.FORALL(t.rebuilt(args[0], iter([~args[0].args[0]])))
    if op in ARITHMETIC:
        return "ring", from_polynomial(polynomial(term))
    if op is t.POWER and args[1].op is t.LITERAL and 0 <= args[1].value <= MAX_EXPONENT:
        return "power", t.MULTIPLY(1, *[args[0]] * args[1].value)
    if op is t.QUOTIENT and args[0].op is args[1].op is t.LITERAL and args[1].value:
        return "numbers", t.literal(args[0].value // args[1].value)
    if op is t.REMAINDER:
        return _remainder(*args)
    if op in (t.AT, t.LENGTH) and (symbol := args[0].op.symbol):
        sequence = args[0]
        if op is t.LENGTH and sequence.op.length:
            return "length", sequence.op.filled(sequence.op.length, sequence.args)
        value = t.REMAINDER(sequence.op.filled(symbol, (*sequence.args, args[1])), Q)
        if sequence.sort == "Word":
            value = t.IF(t.BELOW(args[1], t.LENGTH(sequence)), value, 0)
        return "symbol", value
    return "", term


def spelt_out(term: Term) -> Term:
    """What an abbreviation stands for, or else the term itself."""
    op, args = term.op, term.args
    if op.inline and op.body:
        return op.filled(op.body, args)
    if op is t.CONGRUENT:
        return t.DIVIDES(Q, args[0] - args[1])
    return t.EQUAL(t.REMAINDER(args[1], args[0]), 0) if op is t.DIVIDES else term


def _remainder(x: Term, d: Term) -> tuple[str, Term]:
    """Steps that leave no inner `% d`, no condition, and no plain multiple of d in x % d."""
    coefficients = polynomial(x)
    for unknown in (unknown for monomial in coefficients for unknown in monomial):
        if unknown.op is t.REMAINDER and unknown.args[1] is d:
            return "inner remainder", t.REMAINDER(_with(x, unknown, unknown.args[0]), d)
        if unknown.op is t.IF:
            test, *branches = unknown.args
            return "cases", t.IF(test, *(t.REMAINDER(_with(x, unknown, b), d) for b in branches))
    if len(polynomial(d)) == 1:
        ((factors, size),) = polynomial(d).items()
        kept = {
            monomial: c
            for monomial, c in coefficients.items()
            if c % size or not Counter(factors) <= Counter(monomial)
        }
        if len(kept) < len(coefficients):
            return "multiples", t.REMAINDER(from_polynomial(kept), d)
    if not coefficients or (d is Q and (is_symbol(x) or x is t.literal(1))):
        return "reduced", x
    return "", t.REMAINDER(x, d)


def _with(x: Term, unknown: Term, value: Term) -> Term:
    if x.op in ARITHMETIC:
        return t.rebuilt(x, (_with(part, unknown, value) for part in x.args))
    return value if x is unknown else x
