"""Find a finite range of values that settles a quantifier over all the integers."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from ..kernel import terms as t
from ..kernel.normal_form import from_polynomial, normal, polynomial
from ..kernel.terms import Term


class _NotPeriodicError(Exception):
    """The form of the formula does not show that it is periodic in the variable."""


@dataclass
class QuantifierRange:
    """The formula repeats after the lcm of the `periods`, where |x| exceeds all |`thresholds`|."""

    periods: dict[Term, None] = field(default_factory=dict)
    thresholds: dict[Term, None] = field(default_factory=dict)


def settling_values(period: int, thresholds: Sequence[int]) -> range:
    """The values to try, given the lcm of a `QuantifierRange`'s periods, and its thresholds."""
    if not thresholds:
        return range(period)
    reach = max(map(abs, thresholds)) + period
    return range(-reach, reach + 1)


def quantifier_range(formula: Term, x: Term) -> QuantifierRange | None:
    """A finite range that settles the formula for every integer x, if its form shows one.

    Most formulas are periodic in x, beyond the points at which x is compared with something. Then
    one period on either side of those points settles them.
    """
    span = QuantifierRange()
    try:
        _note(normal(formula), x, span, set())
    except _NotPeriodicError:
        return None
    outer = formula.variables - {x}
    return span if all(y.variables <= outer for y in (*span.periods, *span.thresholds)) else None


def _note(term: Term, x: Term, span: QuantifierRange, seen: set[Term]) -> None:
    """Add to `span` the periods and thresholds with which the term depends on x."""
    if x not in term.variables or term in seen:
        return
    seen.add(term)
    op, args = term.op, term.args
    inside: list[Term] = []
    if term is x:
        raise _NotPeriodicError
    if op is t.LAMBDA:
        inside = [t.apply(term, t.variable("inner", term.value[1], fresh=True))]
    elif op.symbol:
        inside = [t.AT(term, t.variable("place", fresh=True))]
        if term.sort == "Word":
            inside.append(t.LENGTH(term))
    elif op.body and op is not t.PREFIX_WEIGHT:
        inside = [op.filled(op.body, args)]
    elif cyclic := _cyclic_argument(term):
        position, modulus, other = cyclic
        unknowns = [y for monomial in polynomial(position) for y in monomial]
        if x in unknowns:
            span.periods[modulus] = None
        inside = [other, *(y for y in unknowns if y is not x)]
    elif op is t.AT:  # of a word, beyond whose ends it is 0
        inside = [args[0], t.BELOW(args[1], t.LENGTH(args[0]))]
    elif op is t.BELOW:
        inside = [args[0] >= 0, t.LESS(*args)]
    elif op in (t.EQUAL, t.AT_MOST, t.LESS) and args[0].sort == "Int":
        difference = polynomial(args[0] - args[1])
        unknowns = [y for monomial in difference for y in monomial]
        if choice := next((y for y in unknowns if y.op is t.IF and x in y.variables), None):
            test, *branches = choice.args
            inside = [test, *(t.replace(term, {choice: y}) for y in branches)]
        else:
            if difference.pop((x,), 0):
                span.thresholds[from_polynomial(difference)] = None
            inside = [from_polynomial(difference)]
    else:
        inside = list(args)
    for part in inside:
        _note(normal(part), x, span, seen)


def _cyclic_argument(term: Term) -> tuple[Term, Term, Term] | None:
    """An argument that matters only modulo something; that modulus; and the other argument."""
    if term.op is t.REMAINDER:
        return term.args[0], term.args[1], term.args[1]
    if term.op in (t.AT, t.PREFIX_WEIGHT) and term.args[0].sort == "Periodic":
        s, position = term.args
        return position, t.PERIOD(s) if term.op is t.AT else t.Q * t.PERIOD(s), s
    return None
