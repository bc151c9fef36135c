"""The moves by which the search tries the usual arguments for counting words.

Each argument is first tried on a few small cases. If it is borne out there, its lemma is offered,
and the search goes on to prove that lemma's hypothesis, which is about one word at a time.
"""

import functools
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from itertools import combinations, product
from typing import Any, NamedTuple

from orientable.algebra.homomorphisms.morphisms import D

from ..kernel import rules
from ..kernel import terms as t
from ..kernel.normal_form import normal
from ..kernel.terms import Q, Term
from ..logic.definitions.divisibility import q
from ..logic.definitions.sets_of_words import Test, set_of
from ..logic.definitions.word_predicates import concatenate
from ..logic.symbolic_numbers import Integer
from ..logic.symbolic_propositions import Proposition, all_of
from ..logic.symbolic_sequences import Word, WordSet
from ..logic.well_definedness import conjuncts
from ..proving.basic_moves import by_induction, citation, mention
from ..proving.model_search import Fact, ModelSearch, Offer, derived
from ..proving.proof_notes import ROUTINE
from ..proving.situations import Situation, bulk_of
from ..testing.evaluation import Values
from . import count_laws
from .count_laws import SYMMETRIES, by_the_last_symbol, preimage, size, venn
from .registry import move
from .word_counting import half_is_free, the_rest_is_free, uniform_words

MAX_WORDS = 256  # in a small case
MAX_RELATED = 4  # sets in one relation
MAX_SETS = 4  # of one length, among which relations are sought


class _Set(NamedTuple):
    """A set of words of n symbols, and the `facts` that give its size, or tie it to a count."""

    words: WordSet
    n: Integer
    counted: Term  # a count that is known to be as large
    facts: tuple[Fact, ...] = ()

    @property
    def size(self) -> Term:
        return normal(size(self.words, self.n).term)


def _set_of(search: ModelSearch, count: Term, *facts: Fact) -> _Set:
    """The set that a count counts."""
    test, n = normal(count).args
    body = test.args[0]
    if body.op is t.IN and body.args[0].op is t.BOUND and not body.args[1].loose:
        return _Set(WordSet(body.args[1]), Integer(n), normal(count), facts)
    found = _Set(WordSet(t.WORDS(test, n)), Integer(n), normal(count))
    formula = t.EQUAL(found.counted, found.size)

    def proof() -> rules.Proved:
        none = t.COUNT(t.bind("Word", lambda _: t.OR()), n)
        steps = [
            rules.partition(found.counted, found.size, none),
            rules.partition(none, none, none),
        ]
        premises = [step.formula.args[0] for step in steps]
        steps += map(rules.generalisation, premises)
        steps.append(rules.comprehension(rules.sceptic(premises[0]), found.words.term))
        return rules.noted(derived(formula, *steps, budget=search.budget), ROUTINE)

    return found._replace(facts=(*facts, Fact(formula, proof, quiet=True)))


def _sets_to_count(search: ModelSearch, here: Situation) -> list[_Set]:
    """The sets in sight, or none while the hypothesis of an earlier argument is still in doubt."""
    is_busy = any(here.atoms.get(x) is False for x in search.beliefs)
    return [] if is_busy else _sets_in_sight(search, here)


def _sets_in_sight(search: ModelSearch, here: Situation) -> list[_Set]:
    counts = [x for x in here.with_operator[t.COUNT] if x.args[0].value[1] == "Word"]
    made = search.memory[_sets_in_sight]
    return [made.get(x) or made.setdefault(x, _set_of(search, x)) for x in counts]


def _known_sets(search: ModelSearch, n: Integer) -> dict[str, _Set]:
    """The sets whose sizes the library knows, each under the symmetry that fixes it, if any."""
    if n.term not in search.memory[_known_sets]:
        everything = t.COUNT(t.bind("Word", lambda _: t.AND()), n.term)
        rule = rules.everything(everything)
        facts = (
            Fact.of(rule),
            Fact.of(rules.generalisation(rule.formula.args[0].args[1]), quiet=True),
        )
        found = {"": _set_of(search, everything, *facts)}
        for name, lemma in (
            ("reversal", half_is_free),
            ("negated_reversal", count_laws.number_of_negasymmetric_words),
            ("rotation", uniform_words),
        ):
            fact = citation(lemma, n)
            (count,) = (x for x in t.parts(fact.formula) if x.op is t.COUNT)
            found[name] = _set_of(search, count, fact)
        for v in (x for x in t.parts(search.claim) if x.op is t.VARIABLE and x.sort == "Word"):
            fact = citation(the_rest_is_free, Word(v), n)
            (count,) = (x for x in t.parts(fact.formula) if x.op is t.COUNT)
            found[f"prefix {len(found)}"] = _set_of(search, count, fact)
        search.memory[_known_sets][n.term] = {
            name: x._replace(facts=tuple(fact._replace(quiet=True) for fact in x.facts))
            for name, x in found.items()
        }
    return search.memory[_known_sets][n.term]  # type: ignore[no-any-return]


def _image(own: _Set, name: str) -> _Set:
    fact = citation(count_laws.SIZE_UNDER[name], own.words, own.n)._replace(quiet=True)
    return own._replace(
        words=preimage(SYMMETRIES[name][0], own.words, own.n), facts=(*own.facts, fact)
    )


def _cases(search: ModelSearch, here: Situation, n: Term) -> list[Values]:
    """Small cases, if possible those that are like the model in whatever the goal distinguishes."""
    samples = search.samples
    tests = [x for x in here.atoms if not search.cost_of(x) and bulk_of(x) < 20]
    lengths = ((case, samples.value(n, case)) for case in samples.cases)
    small = [case for case, m in lengths if m is not None and m >= 0 and case[Q] ** m <= MAX_WORDS]
    alike = [x for x in small if all(samples.value(y, x) in (here[y], None) for y in tests)]
    return alike or small


def _members(search: ModelSearch, words: WordSet, case: Values) -> frozenset[Any] | None:
    return search.samples.value(normal(words.term), case)  # type: ignore[no-any-return]


# Relations between sets of one length


@functools.lru_cache(maxsize=1024)
def _relations(patterns: frozenset[tuple[bool, ...]]) -> list[tuple[dict[int, int], bool]]:
    """The signed sums of sets that are 0, or at least 0, on each pattern of membership.

    Those that only add to a shorter one are left out.
    """
    found: list[tuple[dict[int, int], bool]] = []
    for k in range(1, MAX_RELATED + 1):
        for chosen in combinations(range(len(next(iter(patterns)))), k):
            seen = {tuple(row[j] for j in chosen) for row in patterns}
            for signs in product((-1, 1), repeat=k):
                values = [sum(c * x for c, x in zip(signs, row, strict=True)) for row in seen]
                factors, is_equation = dict(zip(chosen, signs, strict=True)), not any(values)
                if min(values) >= 0 and -1 in signs:
                    shorter = (x for x, exact in found if exact or not is_equation)
                    if not any(x.items() <= factors.items() for x in shorter):
                        found.append((factors, is_equation))
    return found


def _relating(
    search: ModelSearch, here: Situation, family: list[_Set], n: Integer
) -> Iterator[Offer]:
    patterns = set()
    for case in _cases(search, here, n.term):
        members = [y for x in family if (y := _members(search, x.words, case)) is not None]
        if len(members) == len(family):  # of which the last is the set of all words
            patterns |= {tuple(u in x for x in members) for u in members[-1]}
    for factors, is_equation in _relations(frozenset(patterns)) if patterns else ():
        related = [family[k] for k in factors]
        owners = [x.counted for x in related if x.counted in here.terms]
        value = sum(c * here[family[k].counted] for k, c in factors.items())
        if owners and (value < 0 or (value and is_equation)):
            lemma = venn(tuple(factors.values()), is_equation=is_equation)
            cited = citation(lemma, n, *(x.words for x in related))
            cost = search.cost_of(*owners) + (0 if is_equation else 2)
            yield _argument(owners[0], cited, (fact for x in related for fact in x.facts), cost)


def _argument(count: Term, lemma: Fact, more: Iterable[Fact], cost: int) -> Offer:
    """Offer a lemma, whose last hypothesis is to be proved next, with some more facts."""
    belief = conjuncts(lemma.formula.args[1].args[0])[-1]
    return Offer(count, [lemma._replace(quiet=True), *more], cost, belief=belief)


@move(least_cost=0)
def knowing_some_counts(search: ModelSearch, here: Situation) -> Iterator[Offer]:
    for own in _sets_in_sight(search, here):
        known = [fact for x in _known_sets(search, own.n).values() for fact in x.facts]
        yield Offer(own.counted, [*own.facts, *known, _powers(own.n.term)])


def _powers(n: Term) -> Fact:
    return Fact.of(rules.power_law(Q, n), quiet=True)


@move(least_cost=1)
def relating_counts(search: ModelSearch, here: Situation) -> Iterator[Offer]:
    """Compare the sets with each other, with their images under a symmetry, and with known sets."""
    sets = _sets_to_count(search, here)
    for length in dict.fromkeys(here[x.n.term] for x in sets):
        alike = [x for x in sets if here[x.n.term] == length][:MAX_SETS]
        n = alike[0].n
        known = _known_sets(search, n)
        offers = list(_relating(search, here, [*alike, *list(known.values())[::-1]], n))
        for name in SYMMETRIES:
            if not any(x.cost == search.cost_of(x.about) for x in offers):
                fixed = [known[name]] if name in known else []
                family = [*alike, *(_image(x, name) for x in alike), *fixed, known[""]]
                offers += _relating(search, here, family, n)
        # One at a time, since each starts a proof of its own.
        yield from sorted(offers, key=lambda x: x.cost)[:1]


# Sets of different lengths


def _continuations(
    search: ModelSearch, longer: WordSet, shorter: WordSet, cases: list[Values]
) -> Integer | None:
    """In how many ways each word of one set is continued in the other, if that is fixed."""
    found = []
    for case in cases:
        long, short = (_members(search, x, case) for x in (longer, shorter))
        if long is not None and short is not None:
            ways = Counter(u[:-1] for u in long)
            if not ways.keys() <= short or len({ways[v] for v in short}) > 1:
                return None
            found += [(case, ways[v]) for v in list(short)[:1]]
    usual = [Integer.of(1), q, q - 1, q - 2, Integer.of(2), (q - 1) // 2, q // 2, 2 - q % 2]
    own = [x for x in t.parts(normal(search.claim)) if x.sort == "Int" and not x.loose]
    for c in (*(x.term for x in usual), *sorted((x for x in own if bulk_of(x) < 20), key=bulk_of)):
        if found and all(search.samples.value(c, case) == ways for case, ways in found):
            return Integer(c)
    return None


# The first symbol is split off as the last one is, from the reversed set.
_BOTH_ENDS: tuple[Callable[[_Set], _Set], ...] = (lambda x: x, lambda x: _image(x, "reversal"))


@move(least_cost=1)
def splitting_off_a_symbol(search: ModelSearch, here: Situation) -> Iterator[Offer]:
    """Count a set by the words of one symbol fewer, of which each is continued in as many ways."""
    sets = _sets_to_count(search, here)
    for own in sets:
        if own.counted in [x.counted for x in _known_sets(search, own.n).values()]:
            continue
        m = Integer(normal(own.n.term - 1))
        cases = _cases(search, here, m.term)
        key = own.counted, len(cases), len(sets)
        if key not in search.memory[splitting_off_a_symbol]:
            shorter = [x for x in sets if here[x.n.term] == here[m.term]]
            offers = _from_shorter_sets(search, own, shorter, m, cases)
            search.memory[splitting_off_a_symbol][key] = next(offers, None)
        if found := search.memory[splitting_off_a_symbol][key]:
            yield _argument(own.counted, found[0], found[1:], search.cost_of(own.counted) + 1)


def _from_shorter_sets(
    search: ModelSearch, own: _Set, shorter: list[_Set], m: Integer, cases: list[Values]
) -> Iterator[list[Fact]]:
    def agree(one: WordSet, other: WordSet) -> bool:
        return all(_members(search, one, x) == _members(search, other, x) for x in cases)

    for other, turned in product([*shorter, _known_sets(search, m)[""]], _BOTH_ENDS):
        long, short = turned(own), turned(other)
        if (c := _continuations(search, long.words, short.words, cases)) is not None:
            cited = citation(by_the_last_symbol, long.words, short.words, c, m)
            yield [cited, *long.facts, *short.facts, *_times(c, short, other)]
    for other in [*shorter, *_undifferenced(own, m)]:
        lifts = preimage(D, other.words, own.n)
        if cases and agree(lifts, own.words):
            same = citation(venn((-1, 1), is_equation=True), own.n, lifts, own.words)
            cited = citation(count_laws.size_of_a_lift, other.words, m)._replace(quiet=True)
            yield [same, cited, *_times(q, other, other), mention(other.counted)]
    for lemma in count_laws.BY_THE_FIRST_HALF.values():
        cited = citation(lemma, own.words, own.n)
        if search.samples.bear_out(cited.formula.args[1].args[0]):
            yield [cited, mention(cited.formula.args[1].args[1].args[1])]
    for turned in _BOTH_ENDS:
        yield from _by_induction_on_the_length(search, own, turned, cases)
    for turned in _BOTH_ENDS:  # the last symbol may not matter
        long = turned(own)
        start = set_of(lambda v: long.words.has(concatenate(v, 0)), m)
        if (
            not search.cost_of(own.counted)
            and (c := _continuations(search, long.words, start, cases)) is not None
        ):
            cited = citation(by_the_last_symbol, long.words, start, c, m)
            yield [cited, *long.facts, mention(cited.formula.args[1].args[1])]


def _undifferenced(own: _Set, m: Integer) -> Iterator[_Set]:
    """If the test looks at a word only through its image under D, the set of those images."""
    if own.words.term.op is t.WORDS:
        u, v = (t.variable(x, "Word", fresh=True) for x in "uv")
        test = t.replace(normal(t.apply(own.words.term.args[0], u)), {normal(D(Word(u)).term): v})
        test = t.replace(test, {t.LENGTH(u): own.n.term})
        if u not in test.variables:
            images = set_of(lambda x: Proposition(t.replace(test, {v: x.term})), m)
            yield _Set(images, m, normal(size(images, m).term))


def _times(c: Integer, short: _Set, other: _Set) -> list[Fact]:
    """The facts that give the size of a set, multiplied by c."""
    zero = t.literal(0)
    values = other.counted, t.POWER(Q, other.n.term)
    products = (rules.combination(zero, [(c.term, short.size - x)], zero) for x in values)
    return [Fact.of(x, quiet=True) for x in products]


def _by_induction_on_the_length(
    search: ModelSearch, own: _Set, turned: Callable[[_Set], _Set], cases: list[Values]
) -> Iterator[list[Fact]]:
    """If the set is continued from its own shorter words in c ways, its size is a power of c."""
    if own.words.term.op is not t.WORDS or not cases:
        return
    # The length must be some unknown plus a constant, though it need not be written so.
    value, length = search.samples.value, own.n.term
    unknowns = [
        x for x in t.parts(length) if x.op in (t.VARIABLE, t.CHOOSE, t.LENGTH) and x.sort == "Int"
    ]
    gaps = {value(length - x, case) for x in unknowns[:1] for case in cases}
    if len(gaps) != 1 or None in gaps:
        return
    length = normal(unknowns[0] + gaps.pop())

    def at(k: Term) -> _Set:
        words = WordSet(normal(t.replace(own.words.term, {unknowns[0]: unknowns[0] - length + k})))
        return turned(_Set(words, Integer(normal(k)), normal(size(words, Integer(k)).term)))

    for first in (0, 1, 2):
        later = [x for x in cases if search.samples.value(length, x) > first]
        c = _continuations(search, at(length).words, at(length - 1).words, later)
        if c is None or unknowns[0] in c.term.variables:
            continue
        start = at(t.literal(first))
        claim = t.bind(
            "Int", lambda k: t.EQUAL(at(k + first).size, start.size * t.POWER(c.term, k))
        )
        facts = [x._replace(quiet=True) for x in by_induction(claim, length - first)]
        step = facts[0].formula.args[0].args[1]
        k, zero = rules.sceptic(step), t.literal(0)
        cited = citation(
            by_the_last_symbol, at(k + first + 1).words, at(k + first).words, c, Integer(k + first)
        )
        so_far = at(k + first).size - start.size * t.POWER(c.term, k)
        one_more = t.POWER(c.term, k + 1) - c.term * t.POWER(c.term, k)
        steps = [
            rules.generalisation(step),
            rules.power_law(c.term, k + 1),
            rules.power_law(c.term, zero),
        ]
        steps.append(rules.combination(zero, [(c.term, so_far), (start.size * -1, one_more)], zero))
        facts += [Fact.of(x, quiet=True) for x in steps]
        ends = [*turned(own).facts, mention(start.size), mention(t.POWER(c.term, length - first))]
        yield [cited, *facts, *ends]
        return


@move(least_cost=2)
def bringing_in_other_sets(search: ModelSearch, here: Situation) -> Iterator[Offer]:
    """Write a set of the goal in terms of others, which may be easier to count."""
    for own in _sets_to_count(search, here):
        for factors, sets, more in (
            [] if search.cost_of(own.counted) else _splits(search, here, own)
        ):
            cited = citation(venn(factors, is_equation=True), own.n, own.words, *sets)
            yield _argument(own.counted, cited, more, 2)
            break


def _splits(
    search: ModelSearch, here: Situation, own: _Set
) -> Iterator[tuple[tuple[int, ...], list[WordSet], list[Fact]]]:
    """Ways to write the set, with the factor of each set, and the facts that bring them in."""
    S, n, everything = own.words, own.n, _known_sets(search, own.n)[""].words

    def new(test: Test) -> tuple[WordSet, Fact]:
        return set_of(test, n), mention(size(set_of(test, n), n).term)

    is_halved = any(
        x.args[1] is t.literal(2)
        for x in here.with_operator[t.REMAINDER]
        if own.counted in t.parts(x)
    )
    for name in list(SYMMETRIES)[:4]:
        f, image = SYMMETRIES[name][0], _image(own, name)
        pairs = [
            [_members(search, x.words, case) for x in (own, image)]
            for case in _cases(search, here, n.term)
        ]
        if is_halved:  # then the words may pair off, each with its image
            lesser = set_of(lambda u: S.has(u) & (u < f(u)), n)
            greater = _image(_Set(lesser, n, own.counted), name)
            if search.samples.bear_out((size(S, n) == 2 * size(lesser, n)).term):
                yield (-1, 1, 1), [lesser, greater.words], list(greater.facts)
        if pairs and all(a is not None and b is not None and not a & b for a, b in pairs):
            rest, seen = new(lambda u: all_of(~S.has(u), ~image.words.has(u)))
            yield (-1, -1, -1, 1), [image.words, rest, everything], [*image.facts, seen]
    if any(here[x.n.term] == here[n.term] - 1 for x in _sets_in_sight(search, here)):
        (zero, one), (other, two) = (
            new(lambda u: S.has(u) & ((u[n - 1] == 0) == x)) for x in (all_of(), ~all_of())
        )
        yield (-1, 1, 1), [zero, other], [one, two]
    complement, seen = new(lambda u: ~S.has(u))
    yield (-1, -1, 1), [complement, everything], [seen]
