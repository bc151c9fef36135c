"""Gather the facts that may help to prove a goal, each by a rule of the kernel."""

import functools
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator
from itertools import islice, product
from typing import Any, Literal, Protocol

from ..kernel import rules
from ..kernel import terms as t
from ..kernel.normal_form import from_polynomial, is_symbol, normal, polynomial
from ..kernel.rules import Proved
from ..kernel.terms import Term
from ..logic.definitions.divisibility import is_unit
from ..logic.function_to_formula import Sentence
from ..logic.operators import Definition
from ..logic.symbolic_numbers import Residue
from .instantiation import (
    Universal,
    analysed_universal,
    bound_of,
    placements,
    solved_for,
    starts_at,
)
from .triggers import Trigger

MAX_FACTS = 700
MAX_MATCHES = 15_000
MAX_INDUCTIONS = 6
MAX_GUESSES = 36  # for one universal formula, where nothing points to its values


@functools.lru_cache(maxsize=2**14)
def _clamps(term: Term) -> tuple[Term, ...]:
    is_clamp = term.op is t.IF and term.args[2] is t.literal(0) and term.args[1].sort == "Int"
    if is_clamp and not term.loose and term.args[0] is (term.args[1] >= 0):
        return (term,)
    return tuple(dict.fromkeys(x for part in term.args for x in _clamps(part)))


def _along(claim: Term, origin: Term, way: int) -> Term:
    return t.bind("Int", lambda k: t.apply(claim, origin + k * way))


class Citable(Protocol):
    """A lemma, as a search sees it."""

    name: str
    sentence: Sentence
    triggers: list[Trigger]
    only_in_goal: bool
    symmetric: bool
    is_defining: bool

    @property
    def proved(self) -> Proved: ...


class Background:
    """Proved lemmas that a search calls on by itself. This one has none."""

    def premises(self) -> list[Proved]:
        """What every proof may take for granted."""
        return []

    def restated(self, atom: Term, positive: bool) -> tuple[Proved, Term] | None:
        """A handier formula that a relation implies or, if not `positive`, follows from."""
        return None

    def lemmas(self, terms: list[Term]) -> list[Citable]:
        """The lemmas that may be cited for a goal with these terms in it."""
        return []

    def moves(self) -> list[Any]:
        """Each `Move` that `model_search` may make, besides the basic ones."""
        return []


class Facts:
    """A growing set of proved formulas.

    To *open* a formula is to add what takes it apart: `positive` if it may be used, and not if
    it may have to be shown. Formulas that are `known` need no showing.
    """

    def __init__(self, known: set[Term], background: Background) -> None:
        self.found: dict[Term, Proved] = {}
        self.unsealed: set[Term | Callable[..., Any]] = set()
        self._known, self._background = known, background
        self._opened: set[tuple[Term, bool]] = set()
        self._terms: dict[Term, None] = {}
        self._by_operator: dict[t.Operator, list[Term]] = defaultdict(list)
        self._universals: dict[Term, Universal] = {}
        self._tried: set[tuple[Term, tuple[Term, ...]]] = set()
        self._small: set[Term] = set()  # unknowns that count along a window, or measure one
        self._witnesses: dict[Term, None] = {}
        self._sceptics: dict[Term, Term] = {}  # claims to be shown about 0 <= k < n, with n
        self._about_all: list[Term] = []  # and those about every integer
        self._inducted: set[Term] = set()
        self.matches = 0

    @property
    def terms(self) -> list[Term]:
        """The terms in sight."""
        return list(self._terms)

    @property
    def has_windows(self) -> bool:
        """Whether any formula in sight is about a stretch of positions."""
        universals = self._universals.values()
        return bool(self._sceptics) or any(x.bound or x.inner_stretches for x in universals)

    def add(self, fact: Proved) -> None:
        self.found.setdefault(fact.formula, fact)

    def may_unfold(self, term: Term) -> bool:
        op = term.op
        if not isinstance(op, Definition) or op.body is None:
            return False
        return not op.sealed or term in self.unsealed or op.family in self.unsealed

    def unfold(self, term: Term) -> Term:
        unfolding = rules.unfolding(term)
        self.add(unfolding)
        return unfolding.formula.args[1]

    def restated(self, atom: Term, positive: bool) -> Term:
        handier = self._background.restated(atom, positive)
        if handier is None:
            return self.unfold(atom)
        self.add(handier[0])
        return handier[1]

    def open(self, formula: Term, positive: bool = True) -> None:
        """Add the facts that take a formula apart, so that it can be used or shown."""
        if (formula, positive) in self._opened or (not positive and formula in self._known):
            return
        self._opened.add((formula, positive))
        op, args = formula.op, formula.args
        if (plainer := self.unclamped(formula)) is not formula:
            self.open(plainer, positive)
        elif op in (t.AND, t.OR, t.NOT, t.IMPLIES):
            for place, part in enumerate(args):
                flips = op is t.NOT or (op is t.IMPLIES and place == 0)
                self.open(part, positive != flips)
        elif op in (t.IFF, t.IF):
            for part, sense in product(args, (True, False)):
                self.open(part, sense)
        elif op is t.FORALL and positive:
            self._universals[formula] = analysed_universal(formula)
            self._measured_by(self._universals[formula].bound)
        elif op is t.FORALL:
            self.open(self.skolemised(formula), positive=False)
        else:
            self.meet(formula)
            if op is t.EQUAL and args[0].sort != "Int":
                self.add(rules.extensionality(*args))
                self.open(normal(rules.same_symbols(*args)), positive)
            elif op is t.IN and args[1].op is t.WORDS:
                self.add(rule := rules.comprehension(*args))
                self.open(rule.formula.args[1], positive)
            elif self.may_unfold(formula):
                self.open(self.restated(formula, positive), positive)

    def skolemised(self, universal: Term) -> Term:
        """The body of a universal formula, at a value that is a counterexample if any is."""
        self.add(rules.generalisation(universal))
        x = rules.sceptic(universal)
        body = normal(t.apply(universal.args[0], x))
        self._witnesses[x] = None
        if bound := bound_of(body, x):
            self._measured_by(x + bound)
            self._sceptics[universal] = bound
        elif x.sort == "Int" and body.op not in (t.FORALL, t.NOT):
            self._about_all.append(universal)
        return body

    def meet(self, term: Term) -> None:
        """Note a term and its parts, with what the definitions say of them."""
        if term in self._terms or term.op is t.LAMBDA:
            return
        self._terms[term] = None
        self._by_operator[term.op].append(term)
        for part in term.args:
            if part.sort == "Bool":
                self.open(part, True)
                self.open(part, False)
            else:
                self.meet(part)
        if term.op is t.VARIABLE:
            self._witnesses[term] = None
        elif term.op in (t.AT, t.LENGTH):
            self._look_up(term.args[0], term.args[1] if term.op is t.AT else t.literal(0))
        elif term.op is t.MULTIPLY:
            self._sign_of(term)
        elif term.op is t.POWER:
            self.add(rules.power_law(*term.args))
        elif term.sort != "Bool" and self.may_unfold(term):
            self.meet(self.unfold(term))

    def instantiate(self, formula: Term, values: tuple[Term, ...]) -> None:
        """Open the formula with the values for its outermost variables, wherever those are."""
        op, args = formula.op, formula.args
        if not values:
            self.open(formula)
        elif op is t.FORALL:
            if args[0].value[1] == values[0].sort:
                instance = rules.instance(formula, values[0])
                self.add(instance)
                self.instantiate(instance.formula.args[1], values[1:])
        elif op in (t.AND, t.OR, t.NOT, t.IMPLIES, t.IFF):
            for part in args[1:] if op is t.IMPLIES else args:
                self.instantiate(part, values)
        elif op is t.EQUAL and args[0].sort != "Int":
            self.add(rules.extensionality(*args))
            self.instantiate(normal(rules.same_symbols(*args)), values)
        elif op.body:
            self.instantiate(self.unfold(formula), values)

    # The moves of a search

    def match_terms(self, freely: bool = False) -> None:
        """Try each universal formula wherever one of its triggers is in sight."""
        in_sight = {op: list(terms) for op, terms in self._by_operator.items()}
        for formula, universal in self._each_universal():
            for trigger in universal.triggers:
                for term in in_sight.get(trigger.term.op, ()):
                    if self._is_full:
                        return
                    self.matches += 1
                    value = trigger.match(term)
                    if not value or (formula, (value,)) in self._tried:
                        continue
                    if freely or self._is_likely(universal, value, term):
                        self._try(formula, (value,))
        self._scale_congruences()

    def match_windows(self, loosely: bool = False, overlapping: bool = False) -> None:
        """Try each formula about windows at the windows that the others speak of."""
        others = list(self._universals.values())
        for formula, universal in list(self._universals.items()):
            if universal.inner_stretches and not self._is_full:
                guesses = dict.fromkeys(
                    placements(universal, others, loosely=loosely, overlapping=overlapping)
                )
                for values in islice(guesses, MAX_GUESSES):
                    self._try(formula, values)

    def guess(self) -> None:
        """Try each universal formula at the unknowns, or with its windows on known symbols."""
        symbols = [a for a in self._by_operator[t.AT] if not self._counts_along(a.args[1])]
        plain = [t.literal(0), *self._witnesses]
        for formula, universal in list(self._universals.items()):
            options = [
                starts_at(universal, x, symbols) or [y for y in plain if y.sort == x.sort]
                for x in universal.unknowns
            ]
            if universal.bound:
                options[0] = [t.literal(0), t.literal(1), normal(universal.bound - 1), *options[0]]
            for values in islice(product(*options), MAX_GUESSES):
                self._try(formula, values)

    def guess_symbols(self) -> None:
        """Try what is said of every symbol at the one that would start a window in sight."""
        stretches = [s for u in self._universals.values() if u.bound for s in u.own_stretches]
        for formula in list(self._universals):
            for symbol in islice(dict.fromkeys(solved_for(formula, stretches)), MAX_INDUCTIONS):
                self._try(formula, (symbol,))

    def induct(self, start: Literal["first", "last", "middle"]) -> None:
        """If a claim about 0 <= k < n fails, it fails at the start, or one step from a truth."""
        waiting = [universal for universal in self._sceptics if universal not in self._inducted]
        for universal in waiting[: MAX_INDUCTIONS - len(self._inducted)]:
            self._inducted.add(universal)
            n = self._sceptics[universal]
            origin = {"first": t.literal(0), "last": n - 1, "middle": t.QUOTIENT(n, 2)}[start]
            for way in {"first": [1], "last": [-1], "middle": [1, -1]}[start]:
                self._induct(universal, origin, way)

    def induct_both_ways(self) -> None:
        """The same for a claim about every position, from the start of a window in sight."""
        starts = [s.first for u in self._universals.values() if u.bound for s in u.own_stretches]
        for universal in self._about_all[:1]:
            for origin, way in product(starts[:1] or [t.literal(0)], (1, -1)):
                self._induct(universal, origin, way)

    def _induct(self, universal: Term, origin: Term, way: int) -> None:
        rule = rules.induction(_along(universal.args[0], origin, way))
        (base, step), everywhere = (rule.formula.args[0].args, rule.formula.args[1])
        self.add(rule)
        self.add(rules.instance(everywhere, normal((rules.sceptic(universal) - origin) * way)))
        self.open(base, positive=False)
        self.open(step, positive=False)
        self._measured_by(origin + rules.sceptic(step))

    def _each_universal(self) -> Iterator[tuple[Term, Universal]]:
        """Each universal formula, including those that are found during the iteration."""
        done = 0
        while done < len(self._universals):
            batch = list(self._universals.items())[done:]
            done += len(batch)
            yield from batch

    @property
    def _is_full(self) -> bool:
        return len(self.found) >= MAX_FACTS or self.matches >= MAX_MATCHES

    def _try(self, formula: Term, values: tuple[Term, ...]) -> None:
        if (formula, values) not in self._tried and not self._is_full:
            self._tried.add((formula, values))
            self.instantiate(formula, values)

    def unclamped(self, formula: Term) -> Term:
        """The formula with n for a length "n, or 0 if that is negative", where it cannot be."""
        for clamp in _clamps(formula):
            length = polynomial(clamp.args[1])
            least = length.pop((), 0)
            grows = all(c > 0 and all(map(self._is_positive, m)) for m, c in length.items())
            if grows and least + sum(length.values()) >= 0:
                rule = rules.equals_for_equals(formula, clamp, clamp.args[1])
                self.add(rule)
                return rule.formula.args[1].args[1]
        return formula

    def _is_positive(self, x: Term) -> bool:
        return x.op is t.PERIOD or (x >= 1) in self._known

    def _measured_by(self, length: Term | None) -> None:
        if length:
            self._small.update(x for monomial in polynomial(length) for x in monomial)

    def _counts_along(self, position: Term) -> bool:
        return any(x.op is t.CHOOSE and x in self._small for m in polynomial(position) for x in m)

    def _distance(self, position: Term) -> int:
        """How many unrelated positions are added up in it."""
        coefficients = polynomial(position).items()
        return sum(abs(c) for monomial, c in coefficients if not self._small.issuperset(monomial))

    def _is_likely(self, universal: Universal, value: Term, source: Term) -> bool:
        """Whether the value stays within a window, and leads to no outlandish position."""
        if value.sort != "Int" or source.op is not t.AT:
            return True
        if universal.bound:
            return self._distance(value) == 0
        own = max(self._distance(trigger.offset) for trigger in universal.triggers)
        reached = (trigger.offset + value * trigger.sign for trigger in universal.triggers)
        return max(map(self._distance, reached)) <= own + self._distance(source.args[1])

    # What the definitions say of a term

    def _look_up(self, sequence: Term, position: Term) -> None:
        while self.may_unfold(sequence):
            sequence = self.unfold(sequence)
        if sequence.op in (t.RING, t.WORD):
            listing = rules.listing(sequence, position)
            self.add(listing)
            self.open(listing.formula)

    def _sign_of(self, product: Term) -> None:
        factors = [x for x in product.args if x.op is not t.LITERAL]
        if len(factors) > 1 and not any(map(is_symbol, factors)):
            a, b = factors[0], t.MULTIPLY(*factors[1:])
            for x, y in ((a, b), (b, a)):
                for side in (x, x - 1, x * -1, x * -1 + 1, x * -1 - 1):
                    self.add(rules.product_sign(side, y))

    def _scale_congruences(self) -> None:
        """Multiply x = 0 in Z_q by whatever multiplies one of its symbols elsewhere."""
        multipliers: dict[Term, dict[tuple[Term, ...], None]] = defaultdict(dict)
        for term in self._by_operator[t.MULTIPLY]:
            *factors, last = (x for x in term.args if x.op is not t.LITERAL)
            if factors and is_symbol(last):
                multipliers[last][tuple(factors)] = None
        for atom in list(self._by_operator[t.EQUAL]) if multipliers else ():
            left, right = atom.args
            x = left.args[0] if left.op is t.REMAINDER and left.args[1] is t.Q else left
            if right is not t.literal(0) or (x is left and not is_symbol(x)):
                continue
            wanted = {
                tuple((Counter(factors) - Counter(monomial[:-1])).elements()): None
                for monomial in filter(None, polynomial(x))
                for factors in multipliers.get(monomial[-1], ())
            }
            for multiplier in wanted:
                scaled = x
                for factor in multiplier:
                    self._scale(scaled, factor)
                    scaled = from_polynomial(polynomial(scaled * factor))

    def _scale(self, x: Term, factor: Term) -> None:
        zero = t.literal(0)
        self.add(rules.combination(t.Q, [(factor, x)], zero))
        unit = normal(is_unit(Residue(factor)).term)
        if unit in self._known or (unit, True) in self._opened:
            no_inverse = self.unfold(unit).args[0]
            self.add(rules.generalisation(no_inverse))
            inverse = rules.sceptic(no_inverse)
            multiples = [(inverse, x * factor), (x * -1, factor * inverse - 1)]
            self.add(rules.combination(t.Q, multiples, zero))
