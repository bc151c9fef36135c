"""Cut a sum into segments, on each of which the summand is one plain function of a position.

The sum over a concatenation is cut at the seam, and that over a rotation where it wraps round.
Where the cuts fall depends on the case, so they are made as they are in one of Z3's models. Nothing
is proved here: the search must still show that each segment is what it is said to be.
"""

from collections.abc import Iterator
from typing import NamedTuple

from ..kernel import rules
from ..kernel import terms as t
from ..kernel.normal_form import from_polynomial, normal, polynomial
from ..kernel.terms import Term
from ..logic.definitions.period_and_weight import doubled_pseudoweight, integer_weight
from ..logic.operators import Definition, family_of
from ..proving.instantiation import bound_of
from ..proving.situations import Situation

MAX_SEGMENTS = 8

_INDICES = [t.variable(name, fresh=True) for name in "ijk"]  # of a sum, and of those within it
_ZERO, _TRUE, _FALSE = t.literal(0), t.AND(), t.OR()
_COMPARISONS = (t.EQUAL, t.AT_MOST, t.LESS, t.BELOW)


class Segment(NamedTuple):
    """The terms of a sum from `start` to `end` are the values of `summand` from `low` to `high`.

    They come in the opposite order if the `direction` is -1. The summand reads the `sequence`, if
    any, at its argument, and perhaps further on too. It is None if all terms equal the `constant`.
    """

    start: Term
    end: Term
    summand: Term | None
    low: Term
    high: Term
    direction: int
    sequence: Term | None
    constant: Term
    reach: int = 0  # how much further on it reads

    @property
    def total(self) -> Term:
        if self.summand is None:
            return self.constant * (self.end - self.start)
        return t.TOTAL(self.summand, self.high) - t.TOTAL(self.summand, self.low)


def as_total(term: Term) -> rules.Proved | None:
    """That a weight, or a count of integers, is a `total`. None for any other term."""
    if family_of(term.op) in (integer_weight, doubled_pseudoweight):
        return rules.unfolding(term)
    is_count = term.op is t.COUNT and term.args[0].value[1] == "Int"
    return rules.count_law(term) if is_count else None


class Cutting:
    """The `segments` of one sum, unless some terms are `wanted` whose values the model lacks.

    `has_looked_inside` says whether notions were unfolded, so that arithmetic cannot check them.
    """

    def __init__(self, total: Term, here: Situation) -> None:
        self._here = here
        self._starts: dict[Term, Term] = {}  # of the segment that each index is now in
        self._ends: dict[Term, list[Term]] = {}  # where that segment may have to end
        self.wanted: list[Term] = []
        self.has_looked_inside = False
        i = _INDICES[0]
        pieces = self._pieces(i, t.apply(total.args[0], i), total.args[1])
        self.segments = [self._anchored(i, *piece) for piece in pieces]

    def _pieces(self, i: Term, body: Term, length: Term) -> Iterator[tuple[Term, Term, Term]]:
        """The start and the end of each segment, and the body as it is there."""
        here, start, length = self._here, _ZERO, self._simplified(normal(length))
        for _ in range(MAX_SEGMENTS):
            if not self._has_value(length) or here[start] >= here[length]:
                return
            self._starts[i], self._ends[i] = start, []
            form = self._simplified(normal(body))
            del self._starts[i]
            end = min([length, *self._ends[i]], key=here.__getitem__)
            yield start, end, form
            start = end

    def _anchored(self, i: Term, start: Term, end: Term, form: Term) -> Segment:
        """The segment, in terms of the first position that the summand reads."""
        if i not in form.variables:
            return Segment(start, end, None, start, end, 1, None, form)
        anchors = [
            (first, x.key, x.args[0], *line)
            for x in t.parts(form)
            if x.op is t.AT and not x.loose and (line := _line(x.args[1], i)) and line[0] ** 2 == 1
            if (first := self._here[_at(x.args[1], i, start)]) is not None
        ]
        sequence, slope, offset = (
            min(anchors, key=lambda x: x[:2])[2:] if anchors else (None, 1, _ZERO)
        )
        summand = normal(t.bind("Int", lambda p: t.replace(form, {i: (p - offset) * slope})))
        low, high = (start, end) if slope > 0 else (end * -1 + 1, start * -1 + 1)
        low, high = normal(low + offset), normal(high + offset)
        gaps = (normal(x[4] - offset) for x in anchors if x[2] is sequence and x[3] == slope)
        reach = max((x.value for x in gaps if x.op is t.LITERAL), default=0)
        return Segment(start, end, summand, low, high, slope, sequence, form, reach)

    def _has_value(self, term: Term) -> bool:
        if self._here[term] is None and term.variables.isdisjoint(_INDICES):
            self.wanted.append(term)
        return self._here[term] is not None

    def _simplified(self, term: Term) -> Term:
        """The term as it is from the start of the present segment."""
        op, here = term.op, self._here
        if term.variables.isdisjoint(self._starts):
            if term.sort == "Bool" and here[term] is not None:
                return _TRUE if here[term] else _FALSE
            return here.resolved(term)
        if op is t.IF:
            test = self._simplified(term.args[0])
            if test in (_TRUE, _FALSE):
                return self._simplified(term.args[1 if test is _TRUE else 2])
            return t.IF(test, *map(self._simplified, term.args[1:]))
        if (inside := self._inside(term)) is not None:
            self.has_looked_inside = True
            return self._simplified(normal(inside))
        if op in (t.LAMBDA, t.CHOOSE) or term.sort not in ("Int", "Bool"):
            return term
        term = normal(t.rebuilt(term, map(self._simplified, term.args)))
        indices = [i for i in self._starts if i in term.variables]
        if len(indices) == 1 and term.op is t.REMAINDER:
            return self._unwrapped(term, *indices)
        if len(indices) == 1 and term.op in _COMPARISONS and term.args[0].sort == "Int":
            return self._decided(term, *indices)
        return _without_constants(term)

    def _inside(self, term: Term) -> Term | None:
        """What a notion comes to, if the index can be freed from it.

        That can be done for a sum or a quantifier in which only a few single terms have the index.
        """
        op, args = term.op, term.args
        if op is t.IN and args[1].op is t.WORDS:
            return rules.comprehension(*args).formula.args[1]
        if isinstance(op, Definition) and op.body and not op.sealed:
            return op.filled(op.body, args)
        if op is t.AT and args[0].op is t.WORD:
            symbol, m = args[0].args
            return t.IF(t.BELOW(args[1], m), t.REMAINDER(t.apply(symbol, args[1]), t.Q), 0)
        if op is t.EQUAL and args[0].sort == "Word":
            return rules.same_symbols(*args)
        if rule := as_total(term):
            return rule.formula.args[1]
        if op not in (t.TOTAL, t.FORALL) or args[0].value[1] != "Int" or len(self._starts) > 2:
            return None
        j = _INDICES[len(self._starts)]
        body = normal(t.apply(args[0], j))
        length = args[1] if op is t.TOTAL else bound_of(body, j)
        if length is None or not length.variables.isdisjoint(self._starts):
            return None
        parts = []
        for start, end, form in list(self._pieces(j, body, length)):
            if form.variables.isdisjoint(self._starts) and op is t.TOTAL:
                parts.append(self._anchored(j, start, end, form).total)
            elif form.variables.isdisjoint(self._starts):
                parts.append(_for_all(j, start, end, form))
            elif self._here[end] - self._here[start] == 1:
                parts.append(_at(form, j, start))
            else:
                return None
        return t.ADD(0, *parts) if op is t.TOTAL else t.AND(*parts)

    def _unwrapped(self, remainder: Term, i: Term) -> Term:
        """(i + c) % m as i + c % m less a multiple of m, up to where it next wraps round."""
        x, m = remainder.args
        line = _line(x, i)
        if not line or m.op is t.LITERAL or not self._has_value(m) or self._here[m] < 1:
            return remainder
        slope, c = line
        x = normal(i * slope + (c if c.op is t.LITERAL else t.REMAINDER(c, m)))
        if not self._has_value(first := _at(x, i, self._starts[i])):
            return remainder
        x = normal(x - m * (self._here[first] // self._here[m]))
        self._decided(t.BELOW(x, m), i)
        return x

    def _decided(self, comparison: Term, i: Term) -> Term:
        """The truth of a comparison that is linear in i, up to where it next changes."""
        (left, right), here, start = comparison.args, self._here, self._starts[i]
        gaps = [left - right, *([left] if comparison.op is t.BELOW else [])]
        lines = [_line(gap, i) for gap in gaps if i in normal(gap).variables]
        if None in lines or not all(self._has_value(_at(x, i, start)) for x in (left, right)):
            return comparison
        truth = here[_at(comparison, i, start)]
        for slope, rest in filter(None, lines):
            root = rest * (-1 if slope > 0 else 1)
            root = root if abs(slope) == 1 else t.QUOTIENT(root, abs(slope))
            for end in map(normal, (root, root + 1)):
                if here[end] > here[start] and here[_at(comparison, i, end)] != truth:
                    self._ends[i].append(end)
        return _TRUE if truth else _FALSE


def _at(term: Term, i: Term, value: Term) -> Term:
    return normal(t.replace(term, {i: value}))


def _line(term: Term, i: Term) -> tuple[int, Term] | None:
    """(a, b), if the term is a i + b for a number a other than 0."""
    coefficients = polynomial(term)
    slope, rest = coefficients.pop((i,), 0), from_polynomial(coefficients)
    return (slope, rest) if slope and i not in rest.variables else None


def _for_all(j: Term, start: Term, end: Term, form: Term) -> Term:
    if j not in form.variables:
        return form
    body = t.bind(
        "Int", lambda k: t.IMPLIES(t.BELOW(k, end - start), t.replace(form, {j: start + k}))
    )
    return t.FORALL(body)


def _without_constants(term: Term) -> Term:
    op, args = term.op, term.args
    if op is t.NOT and args[0] in (_TRUE, _FALSE):
        return _FALSE if args[0] is _TRUE else _TRUE
    if op is t.IMPLIES:
        return _without_constants(t.OR(_without_constants(normal(~args[0])), args[1]))
    if op in (t.AND, t.OR):
        neutral, decisive = (_TRUE, _FALSE) if op is t.AND else (_FALSE, _TRUE)
        rest = [x for x in args if x is not neutral]
        return decisive if decisive in args else rest[0] if len(rest) == 1 else op(*rest)
    return term
