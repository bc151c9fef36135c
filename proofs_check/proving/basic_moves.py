"""The moves of `model_search` that know only logic and arithmetic, or that cite a lemma."""

import functools
from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import combinations, islice

from ..kernel import rules
from ..kernel import terms as t
from ..kernel.normal_form import from_polynomial, normal, polynomial
from ..kernel.terms import Term
from ..logic.operators import Definition
from ..logic.symbolic_numbers import Integer
from ..logic.symbolic_propositions import Value
from ..logic.symbolic_sequences import Periodic
from .fact_gathering import Citable
from .instantiation import analysed_universal, bound_of
from .model_search import Fact, ModelSearch, Move, Offer
from .nonlinear_arithmetic import Arithmetic, Polynomials
from .situations import Situation, bulk_of
from .triggers import VisibleTerms

MAX_MATCHES = 12  # of one trigger of a lemma
MAX_CONSEQUENCES = 5  # of nonlinear arithmetic, in one round
# What it costs to make an instance, and to try a multiple of an equation, beside one step of Z3.
INSTANCE_STEPS, PRODUCT_STEPS = 6000, 500

_X, _ZERO = t.variable("x", fresh=True), t.literal(0)


def taking_apart(search: ModelSearch, here: Situation) -> Iterator[Offer]:
    """Unfold each notion, and name a counterexample to each false universal formula."""
    for term in here.terms:
        op, args = term.op, term.args
        if op is t.FORALL and not here.atoms[term]:
            yield Offer(term, [Fact.of(_once(search, rules.generalisation, term))])
        elif op is t.EQUAL and args[0].sort in ("Word", "Periodic") and term in here.atoms:
            yield Offer(term, [Fact.of(_once(search, rules.extensionality, *args))])
        elif op is t.IN and args[1].op is t.WORDS:
            yield Offer(term, [Fact.of(_once(search, rules.comprehension, *args))])
        elif op in (t.AT, t.LENGTH) and args[0].op in (t.RING, t.WORD):
            position = args[1] if op is t.AT else _ZERO
            yield Offer(term, [Fact.of(_once(search, rules.listing, args[0], position))])
        elif op is t.POWER:
            yield Offer(term, [Fact.of(rules.power_law(*args))], search.cost_of(term) + 1)
        elif search.may_unfold(term):
            yield Offer(term, [Fact.of(_once(search, rules.unfolding, term))])


def _once(search: ModelSearch, rule: object, *terms: Term) -> rules.Proved:
    known = search.memory[rule]
    if terms not in known:
        known[terms] = rule(*terms)  # type: ignore[operator]
    return known[terms]  # type: ignore[no-any-return]


# Universal formulas


def matching(search: ModelSearch, here: Situation) -> Iterator[Offer]:
    """Try each true universal formula at the values that bring its symbols onto those in sight."""
    positions = defaultdict(list)
    for symbol in here.with_operator[t.AT]:
        positions[here[symbol.args[0]]].append((search.cost_of(symbol), symbol.args[1]))

    universals = [x for x in here.with_operator[t.FORALL] if here.atoms[x]]
    windows = []
    for universal in universals:  # a formula about a window brings it, and its ends, into sight
        analysed = analysed_universal(universal)
        for stretch in analysed.own_stretches if analysed.bound else ():
            ends = stretch.first, stretch.last
            positions[here[stretch.sequence]] += [(search.cost_of(universal), x) for x in ends]
            if stretch.sequence.sort == "Periodic":
                first, last = ends[:: stretch.direction]
                window = Periodic(stretch.sequence).window(
                    Integer(first), n=Integer(last - first + 1)
                )
                windows.append((search.cost_of(universal), normal(window.term)))

    def options(universal: Term) -> Iterator[tuple[int, Term]]:
        sort = universal.args[0].value[1]
        if sort != "Int":
            yield from ((search.cost_of(x), x) for x in here.terms if x.sort == sort)
            yield from windows if sort == "Word" else ()
            return
        for sequence, place, is_inner in _patterns(universal):
            for cost, position in positions[here[sequence]]:
                for value in _solutions(place, here.resolved(position)):
                    yield cost + is_inner, value
        # With no symbol to go by, the unknowns and the ends of the range are worth a try.
        for x in here.unknown_integers():
            is_likely = x.op is t.CHOOSE or (is_blind(universal) and x.op is t.VARIABLE)
            yield search.cost_of(x) + (not is_likely or x in universal.variables), x
        if bound := bound_of(normal(t.apply(universal.args[0], _X)), _X):
            yield from ((1, normal(x)) for x in (_ZERO, bound - 1))
            yield from ((2, normal(x)) for x in (t.literal(1), t.QUOTIENT(bound, 2)))
        elif is_blind(universal):
            yield from ((2, t.literal(x)) for x in (0, 1, -1))

    def is_blind(universal: Term) -> bool:
        return all(is_inner for _, _, is_inner in _patterns(universal))

    for universal in universals:
        yield from _instances(search, here, universal, options(universal))


def _instances(
    search: ModelSearch, here: Situation, universal: Term, options: Iterable[tuple[int, Term]]
) -> Iterator[Offer]:
    """One instance for each value in the model, unless it is seen to be true there."""
    made = search.memory["instances"].setdefault(universal, {})
    inner = search.memory["inner universals"]
    # A formula about each pair of windows has many instances, and each breeds a witness.
    analysed = analysed_universal(universal)
    is_on_pairs = len(analysed.unknowns) > 1 or universal in inner
    covered = {here[x] for x, fact in made.items() if fact.formula in here.terms}
    for cost, x in sorted(dict.fromkeys(options), key=lambda x: (x[0], bulk_of(x[1]))):
        if here[x] is None or here[x] not in covered:
            covered.add(here[x])
            if x not in made:
                made[x] = Fact.of(rules.instance(universal, x))
                search.budget.spend(INSTANCE_STEPS)
            truth = here[made[x].formula.args[1]]
            if not truth:
                # Several variables together count as one guess.
                cost = max(1 + cost, search.cost_of(universal) + (universal not in inner))
                cost += 2 * (is_on_pairs and bool(analysed.inner_stretches))
                inner[made[x].formula.args[1]] = None
                yield Offer(universal, [made[x]], cost, urgent=truth is False)


@functools.lru_cache(maxsize=4096)
def _patterns(universal: Term) -> list[tuple[Term, Term, bool]]:
    """Each sequence and position at which the formula reads a symbol that depends on its variable.

    A symbol that is read within a notion or a further quantifier is *inner*. It is taken at the
    start of its word, or with 0 for the inner variable.
    """
    found: dict[tuple[Term, Term, bool], None] = {}

    @functools.cache
    def visit(term: Term, is_inner: bool) -> None:
        if _X not in term.variables:
            return
        op, args = term.op, term.args
        if op is t.AT and _X not in args[0].variables:
            found[args[0], args[1], is_inner] = None
        if op is t.LAMBDA:
            if term.value[1] == "Int":
                visit(normal(t.apply(term, _ZERO)), True)
        elif term.sort in ("Word", "Periodic") and op.symbol:
            visit(normal(t.AT(term, _ZERO)), True)
        elif isinstance(op, Definition) and op.body and not op.sealed:
            visit(normal(op.filled(op.body, args)), is_inner)
        else:
            for part in args:
                visit(part, is_inner)

    visit(normal(t.apply(universal.args[0], _X)), False)
    return list(found)


@functools.lru_cache(maxsize=2**15)
def _solutions(place: Term, position: Term) -> list[Term]:
    """Values of the variable at which `place` may come to `position`."""
    if place is _X:
        return [position]
    op, args = place.op, place.args
    if op is t.IF:
        return [x for branch in args[1:] for x in _solutions(branch, position)]
    if op is t.REMAINDER and _X not in args[1].variables:
        return [normal(t.REMAINDER(x, args[1])) for x in _solutions(args[0], position)]
    coefficients = polynomial(place)
    moving = [m for m in coefficients if any(_X in y.variables for y in m)]
    if len(moving) != 1 or len(moving[0]) != 1 or moving[0][0] is place:
        return []
    slope = coefficients.pop(moving[0])
    gap = position - from_polynomial(coefficients)
    return _solutions(
        moving[0][0], normal(gap * slope if slope**2 == 1 else t.QUOTIENT(gap, slope))
    )


def equal_words(search: ModelSearch, here: Situation) -> Iterator[Offer]:
    """If a notion tells two words of one length apart, they differ in some symbol."""
    groups = defaultdict(list)
    for term in here.terms:
        is_opaque = getattr(term.op, "sealed", False) or (
            term.op is t.IN and term.args[1].op is not t.WORDS
        )
        for k, u in enumerate(term.args if is_opaque else ()):
            if u.sort == "Word" and (term.sort == "Bool" or term.op is t.IN):
                others = tuple(here[x] for x in term.args[:k] + term.args[k + 1 :])
                groups[term.op, k, others].append((term, u))
    for group in groups.values():
        for (one, u), (other, v) in combinations(group, 2):
            lengths = {here[normal(t.LENGTH(x))] for x in (u, v)} - {None}
            if here[one] != here[other] and len(lengths) < 2:
                fact = Fact.of(_once(search, rules.extensionality, u, v))
                yield Offer(one, [fact], 1 + search.cost_of(one, other))


def inducting(search: ModelSearch, here: Situation) -> Iterator[Offer]:
    """If a claim about 0 <= k < n fails, it fails at one end, or one step from a truth."""
    for universal in here.with_operator[t.FORALL]:
        if here.atoms[universal] or search.cost_of(universal):
            continue
        if universal.args[0].value[1] == "Int" and (
            bound := bound_of(normal(t.apply(universal.args[0], _X)), _X)
        ):
            for origin, way in ((_ZERO, 1), (bound - 1, -1)):
                claim = t.bind("Int", lambda k: t.apply(universal.args[0], origin + k * way))
                steps = (rules.sceptic(universal) - origin) * way
                yield Offer(universal, by_induction(claim, steps), 3)


def by_induction(claim: Term, k: Term) -> list[Fact]:
    """The claim is true at k >= 0, unless it fails at 0 or at a step."""
    rule = rules.induction(claim)
    return [Fact.of(rule), Fact.of(rules.instance(rule.formula.args[1], normal(k)), quiet=True)]


# Lemmas and products


def citing(search: ModelSearch, here: Situation, *, defining: bool) -> Iterator[Offer]:
    """Cite each lemma wherever a trigger matches, unless it is seen to be true there."""
    terms = list(here.terms)
    visible = VisibleTerms(terms, set())
    for lemma in search.background.lemmas(terms):
        for trigger in lemma.triggers if lemma.is_defining == defining else ():
            for values, used in islice(visible.matches(trigger, visible, {}), MAX_MATCHES * 8):
                made = search.memory[lemma]
                if (key := tuple(values.items())) not in made:
                    made[key] = _specialised(lemma, values)
                if used and not here[made[key].formula]:
                    is_free = defining and getattr(used[0].op, "sealed", False)
                    cost = 0 if is_free else search.cost_of(*used) + (1 if defining else 2)
                    yield Offer(used[0], [made[key]], cost)


def _specialised(lemma: Citable, values: dict[Term, Term]) -> Fact:
    formula = normal(t.replace(lemma.sentence.formula, values))
    return Fact(formula, lambda: rules.specialise(lemma.proved, values))


def citation(lemma: Citable, *values: Value) -> Fact:
    """The lemma with values for its parameters, in order. It is not yet proved."""
    terms = (x.term for x in values)
    return _specialised(lemma, dict(zip(lemma.sentence.kinds, terms, strict=True)))


def mention(term: Term) -> Fact:
    """A triviality that makes a term relevant. It needs no proof, since Z3 sees it at once."""
    term = normal(term)
    formula = t.OR(~term, term) if term.sort == "Bool" else t.EQUAL(term, term)
    return Fact(formula, lambda: rules.combination(_ZERO, [], _ZERO))


def multiplying(search: ModelSearch, here: Situation) -> Iterator[Offer]:
    """Multiply an equation by a factor that stands beside one of its unknowns in a product."""
    factors: dict[Term, dict[Term, None]] = defaultdict(dict)
    resolved = (here.resolved(from_polynomial({m: 1})) for m in search.products)
    for monomial in (m for x in resolved for m in polynomial(x) if len(m) > 1):
        for k, x in enumerate(monomial):
            factors[x][from_polynomial({monomial[:k] + monomial[k + 1 :]: 1})] = None
    zeros = [here.resolved(x.args[0] - x.args[1]) for x in search.equations(here)]
    # What is so in this model may be forced, or may be chance.
    relevant = [x for x in factors if x in here.terms]
    guesses = [normal(x - here[x]) for x in relevant if here[x] in (0, 1, 2)]
    for x, y in combinations(relevant, 2):
        if factors[x].keys() & factors[y].keys() and abs(here[x] - here[y]) <= 1:
            guesses.append(normal(x - y - (here[x] - here[y])))
    for zero in (*zeros, *guesses):
        unknowns = [x for monomial in polynomial(zero) for x in monomial]
        for factor in dict.fromkeys(z for x in unknowns for z in factors.get(x, ())):
            product = normal(zero * factor)
            search.budget.spend(PRODUCT_STEPS)
            if here.model.has_all(product) and here.model.linear(product):
                fact = Fact.of(rules.combination(_ZERO, [(factor, zero)], _ZERO), quiet=True)
                yield Offer(search.roots[0], [fact], 1 if zero in zeros else 2, is_arithmetic=True)


def arithmetic(search: ModelSearch, here: Situation) -> Iterator[Offer]:
    """Whatever `nonlinear_arithmetic` finds that the model breaks."""
    polynomials = search.memory["arithmetic"].setdefault(None, Polynomials(search.budget))
    atoms = {x: truth for x, truth in here.atoms.items() if here.model[x] is not None}
    atoms |= dict.fromkeys(search.equations(here), True)
    for found in Arithmetic(atoms, here.model, polynomials).consequences(True)[:MAX_CONSEQUENCES]:
        is_on_signs = found.formula.args[1].op is t.AT_MOST  # of which there is no end
        fact = Fact.of(found.rule(), quiet=True)
        yield Offer(search.roots[0], [fact], 2 + is_on_signs, is_arithmetic=True)


MOVES = [
    Move(taking_apart),
    Move(functools.partial(citing, defining=True)),
    Move(matching, 1),
    Move(multiplying, 1),
    Move(equal_words, 1),
    Move(functools.partial(citing, defining=False), 2),
    Move(arithmetic, 2),
    Move(inducting, 3),
]
