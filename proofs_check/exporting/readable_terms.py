"""Turn the kernel's normal forms back into terms of the same value that a person would write."""

import functools
from itertools import count

from ..kernel import rules
from ..kernel import terms as t
from ..kernel.normal_form import ARITHMETIC, Polynomial, normal, polynomial
from ..kernel.terms import Q, Term
from ..logic.definitions.period_and_weight import pseudoweight_in_halves, weight
from ..logic.operators import OVER, REDUCED, SCALED, Definition, family_of, unmarked
from ..logic.symbolic_numbers import Integer
from ..logic.symbolic_sequences import Periodic
from ..logic.well_definedness import conjuncts, supposed_at
from .needed_reasons import NeededReasons, as_written

_ZERO, _CASES = t.literal(0), (t.IF, t.IMPLIES)

# These two are only for printing.
_SIZE = Definition(
    "size", "Int", (t.variable("S", "WordSet"),), wording="|{S}|", parameter_types=("WordSet",)
)
_ALL_WORDS = Definition(
    "all",
    "WordSet",
    (t.variable("n"),),
    wording="Z_q^{n}",
    latex=r"\mathbb{{Z}}_q^{{{n}}}",
    parameter_types=("Integer",),
)


class Spellings:
    """Remembers how each normal form was first written, in a statement, a lemma or a definition.

    `notions` has the notion that each universal formula defines, or the denial of that notion.
    `wholes` has the notion of whose definition it is a part.
    """

    def __init__(self, statement: Term, needed: NeededReasons) -> None:
        self.notions: dict[Term, Term] = {}
        self.wholes: dict[Term, Term] = {}
        self._written: dict[Term, Term] = {}
        self._bound: set[Term] = set()
        self._follows = needed.follows
        *steps, _ = needed.reasons
        facts = [x for reasons in needed.reasons.values() for x in reasons.all_facts()]
        self._learn(statement)
        for fact in (*steps, *facts):
            if fact in steps or fact.rule in ("specialise", "unfolding", "extensionality"):
                self._learn(as_written(fact))
            if fact.rule in ("unfolding", "extensionality", "count_law"):
                notion, meaning = fact.formula.args
                if meaning.op in (t.CHOOSE, t.TOTAL):
                    self._written[meaning] = notion
                elif meaning.sort == "Bool":
                    self.notions |= {meaning: notion, normal(~meaning): ~notion}
                    self.wholes |= dict.fromkeys(conjuncts(meaning), notion)
            if fact.rule == "equals_for_equals" and fact.arguments[1].op is t.IF:
                self._unclamp(*fact.arguments)
        # An outer quantifier is opened first, so that it spells the inner ones.
        opened = [x.arguments for x in facts if x.rule in ("instance", "generalisation")]
        for universal, *value in sorted(opened, key=lambda x: -_quantifiers(x[0])):
            self.at(universal, value[0] if value else rules.sceptic(universal))

    def witness(self, universal: Term) -> Term:
        """The value that a proof tries in a universal formula."""
        x = rules.sceptic(universal)
        while (same := self._written.get(x)) and same.op is t.CHOOSE:
            x = same
        return x

    def written(self, term: Term) -> Term:
        return self._written.get(normal(term), term)

    def quantifier(self, universal: Term) -> Term:
        """The "for each" that a universal formula is, or the "for some" that it denies."""
        written = self.written(universal)
        if written.op is t.NOT and written.args[0].op is t.EXISTS:
            return written.args[0]
        return written if written.op is t.FORALL else normal(universal)

    def at(self, universal: Term, value: Term) -> Term:
        """What a universal formula says of one value."""
        quantifier = self.quantifier(universal)
        self._learn(body := t.apply(quantifier.args[0], value))
        return body if quantifier.op is t.FORALL else ~body

    def readable(self, term: Term, known: tuple[Term, ...]) -> Term:
        """The term for printing, given what is known. Its witnesses are left to be named."""
        if term.op is t.CHOOSE and term.variables.isdisjoint(self._bound):
            notion = self._written.get(normal(term))
            return self.readable(notion, known) if notion else normal(term)
        term = (
            self.written(term) if term.op in (t.FORALL, t.WORDS) else self._written.get(term, term)
        )
        op, args = (term := unmarked(term)).op, term.args
        if op is t.COUNT and args[0].value[1] == "Word":
            return _SIZE(self.readable(_set_of(term), known))
        if op is t.PREFIX_WEIGHT and normal(args[1]) is normal(t.PERIOD(args[0])):
            return weight(Periodic(self.readable(args[0], known))).term
        if op is t.TOTAL and args[1] is t.literal(1):
            return self.readable(t.apply(args[0], _ZERO), known)
        if op is t.IF:
            for test, branch in ((args[0], args[1]), (~args[0], args[2])):
                if self._follows(test, *known):
                    return self.readable(branch, known)
        if op is t.PERIOD:  # such as that of a translate, once it is known to be that of s
            equal = (x.args[1] for x in known if x.op is t.EQUAL and x.args[0] is normal(term))
            if plainer := next((x for x in equal if x.op is op and size(x) < size(term)), None):
                return self.readable(plainer, known)
        parts = (
            self._body(term, known)
            if part.op is t.LAMBDA
            else self.readable(part, (*known, *supposed_at(term, place)) if op in _CASES else known)
            for place, part in enumerate(args)
        )
        return _tidied(t.rebuilt(term, parts))

    def _body(self, binder: Term, known: tuple[Term, ...]) -> Term:
        """The function in a quantifier or a sum, made readable."""
        function, *rest = binder.args
        name, sort = function.value
        # The same variable each time, so that Z3's answers can be remembered.
        taken = t.AND(binder, *known).variables
        y = next(x for k in count() if (x := t.variable(f"bound {k}", sort)) not in taken)
        self._bound.add(y)
        if binder.op is t.TOTAL:
            known = (*known, t.OR(t.BELOW(y, rest[0]), t.BELOW(y - rest[0], rest[0] * -1)))
        body = self.readable(t.apply(function, y), known)
        return t.bind(sort, lambda x: t.replace(body, {y: x}), name)

    def _unclamp(self, formula: Term, old: Term, new: Term) -> None:
        """The search puts n for max(n, 0). A witness is the same value before and after that."""
        universals = (x for x in closed_parts(formula) if x.op is t.FORALL)
        for x in (*witnesses(formula), *map(rules.sceptic, universals)):
            if (same := normal(t.replace(x, {old: new}))) is not x:
                self._written[same] = x

    def _learn(self, formula: Term) -> None:
        for x in closed_parts(unmarked(formula)):
            if x.op is t.COUNT and x.args[0].value[1] == "Word":
                x = _set_of(x)
            exact = normal(x)
            if x.op is t.EXISTS:
                self._written.setdefault(exact.args[0], ~x)
            is_better = x.op in (t.FORALL, t.EXISTS, t.WORDS) or size(x) <= size(exact)
            is_same = x is exact or x.op in (t.CHOOSE, REDUCED)
            has_more = not exact.variables or not witnesses(x) <= witnesses(exact)
            if is_better and not (is_same or has_more or _is_fraction(x)):
                self._written.setdefault(exact, x)


def _set_of(size: Term) -> Term:
    """The set of words that a count counts."""
    test, n = size.args
    op, args = test.args[0].op, test.args[0].args
    if op is t.IN and args[0].op is t.BOUND and args[1].op is t.WORDS and not args[1].loose:
        return args[1] if normal(args[1].args[1]) is normal(n) else t.WORDS(test, n)
    return t.WORDS(test, n)


def _quantifiers(term: Term) -> int:
    """How deeply quantifiers are nested in a formula."""
    inner = [_quantifiers(x) for x in term.args if x.sort in ("Bool", "Function")]
    return (term.op is t.FORALL) + max(inner, default=0)


def closed_parts(term: Term) -> list[Term]:
    """The parts that mention no bound variable, innermost first. A witness has no parts."""
    found: dict[Term, None] = {}

    def visit(x: Term) -> None:
        if x not in found:
            for part in () if x.op is t.CHOOSE and not x.loose else x.args:
                visit(part)
            found[x] = None

    visit(term)
    return [x for x in found if not x.loose and x.op is not t.LAMBDA]


def witnesses(term: Term) -> set[Term]:
    return {normal(x) for x in closed_parts(term) if x.op is t.CHOOSE}


@functools.lru_cache(maxsize=2**14)
def size(term: Term) -> int:
    if term.op is REDUCED:  # it is seldom printed
        return size(term.args[0])
    signs = len(term.args) - 1 if term.op in ARITHMETIC else 1
    return 1 if term.op is t.CHOOSE else signs + sum(map(size, term.args))


def _is_fraction(term: Term) -> bool:
    """Whether it is printed as a fraction, of which its value is only the numerator."""
    if term.op in ARITHMETIC:
        return any(map(_is_fraction, term.args))
    return term.op in (OVER, SCALED) or family_of(term.op) is pseudoweight_in_halves


def _tidied(term: Term) -> Term:
    """One step, for a term whose arguments are already readable."""
    op, args = term.op, term.args
    if op in ARITHMETIC and not _is_fraction(term):
        plus, minus = _sides(polynomial(term))
        collected = functools.reduce(t.SUBTRACT, minus, _sum(plus))
        return term if size(term) < size(collected) + (op is t.MULTIPLY) else collected
    if op is t.WORDS and args[0].args[0] is t.AND():
        return _ALL_WORDS(args[1])
    if op is t.REMAINDER and args[1] is Q:
        return REDUCED(args[0])
    if op is t.PREFIX_WEIGHT and args[1] is t.PERIOD(args[0]):
        return weight(Periodic(args[0])).term
    if op in (t.TOTAL, t.PREFIX_WEIGHT) and args[1] is _ZERO:
        return _ZERO
    if op is t.LENGTH and size(normal(term)) < size(term):
        return normal(term)
    if op in (t.EQUAL, t.AT_MOST) and args[1] is _ZERO and not _is_fraction(args[0]):
        gap, op = (args[0], op)
        if op is t.EQUAL and gap.op is REDUCED:
            gap, op = gap.args[0], t.CONGRUENT
        elif op is t.EQUAL and gap.op is t.REMAINDER and gap.args[1] is not t.literal(2):
            return t.DIVIDES(*gap.args[::-1])
        return op(*map(_sum, _sides(polynomial(gap))))
    if op is t.CONGRUENT:
        return op(*(x.args[0] if x.op is REDUCED else x for x in args))
    if op in (t.AND, t.OR):
        parts = list(dict.fromkeys(x for x in args if x is not op()))
        return parts[0] if len(parts) == 1 else op(*parts)
    if op is t.NOT and args[0].op is t.NOT:
        return args[0].args[0]
    return (op is t.FORALL and _as_windows(term)) or term


def _sides(coefficients: Polynomial) -> tuple[list[Term], list[Term]]:
    """What a polynomial adds and what it takes away, with witnesses first and the number last."""
    sides: tuple[list[Term], list[Term]] = [], []
    for monomial in sorted(coefficients, key=lambda m: (not m, all(not x.args for x in m))):
        c = coefficients[monomial]
        factors = monomial if abs(c) == 1 and monomial else (t.literal(abs(c)), *monomial)
        sides[c < 0].append(t.MULTIPLY(*factors) if len(factors) > 1 else factors[0])
    return sides


def _sum(terms: list[Term]) -> Term:
    return functools.reduce(t.ADD, terms) if terms else _ZERO


def _as_windows(universal: Term) -> Term | None:
    """An equation between two windows, if the formula compares them symbol by symbol."""
    k = t.variable("k", universal.args[0].value[1], fresh=True)
    body = t.apply(universal.args[0], k)
    if [x.op for x in (body, *body.args)] != [t.IMPLIES, t.BELOW, t.CONGRUENT]:
        return None
    (counter, n), (left, right) = (x.args for x in body.args)
    windows, signs = [], []
    for monomial, c in sorted(polynomial(left - right).items(), key=lambda x: -x[1]):
        if [(x.op, x.args and x.args[0].sort) for x in monomial] != [(t.AT, "Periodic")]:
            return None
        s, place = monomial[0].args
        is_forwards = k not in _sum([x for m in polynomial(place - k) for x in m]).variables
        start = _tidied(place - k if is_forwards else place + k - n + 1)
        if counter is not k or k in (s.variables | start.variables | n.variables):
            return None
        window = Periodic(s).window(Integer(start), n=Integer(n))
        windows.append(window if is_forwards else window.reverse())
        signs.append(c)
    if list(map(abs, signs)) != [1, 1]:
        return None
    windows.sort(key=lambda x: x.term.args[0].sort == "Word")  # a reverse stands on the right
    return t.EQUAL(windows[0].term, (-windows[1] if sum(signs) else windows[1]).term)
