"""What must be true for a formula to mean what its Python seems to say.

The kernel takes a power to be an integer, and a word to go on with zeros. So no exponent may be
negative, no slice may pass the ends of its word, and words that are added must have one length.
"""

from ..kernel import terms as t
from ..kernel.terms import Term
from .notions import family_of
from .sequences import termwise_difference, termwise_sum, window_of

NOTHING = t.AND()


def side_condition(term: Term) -> Term:
    """Each part may count on what is supposed before it."""
    op, args = term.op, term.args
    if op is t.LAMBDA:
        name, sort = term.value
        inside = t.bind(sort, lambda x: side_condition(t.apply(term, x)), name)
        return NOTHING if inside.args[0] is NOTHING else t.FORALL(inside)
    conditions = [_given(_before(term, k), side_condition(x)) for k, x in enumerate(args)]
    if op is t.POWER and args[1].op is not t.LITERAL:
        conditions.append(args[1] >= 0)
    if family_of(op) is window_of and args[0].sort == "Word":
        u, start, length = args
        conditions += [start >= 0, length >= 0, start + length <= t.LENGTH(u)]
    if family_of(op) in (termwise_sum, termwise_difference) and term.sort == "Word":
        conditions.append(t.EQUAL(*map(t.LENGTH, args)))
    needed = list(dict.fromkeys(x for x in conditions if x is not NOTHING))
    return needed[0] if len(needed) == 1 else t.AND(*needed)


def _before(term: Term, place: int) -> list[Term]:
    if term.op in (t.AND, t.IMPLIES):
        return list(term.args[:place])
    if term.op is t.OR:
        return [~x for x in term.args[:place]]
    if term.op is t.IF and place:
        return [term.args[0] if place == 1 else ~term.args[0]]
    return []


def _given(supposed: list[Term], condition: Term) -> Term:
    is_plain = condition is NOTHING or not supposed
    return condition if is_plain else t.IMPLIES(t.AND(*supposed), condition)
