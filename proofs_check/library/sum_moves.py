"""The moves by which the search uses the law of sums, unasked.

Each sum is first written as differences of *plain* sums, over the positions of some sequence. That
alone settles whatever only splits, reverses or rotates. The moves then take an inequality between
sums that is true in Z3's model, or two together, and try to contradict it term by term.
"""

from collections import defaultdict
from collections.abc import Iterator
from itertools import combinations, combinations_with_replacement, pairwise
from typing import NamedTuple

from ..kernel import rules
from ..kernel import terms as t
from ..kernel.normal_form import from_polynomial, normal, polynomial
from ..kernel.terms import Q, Term
from ..proving.basic_moves import by_induction, mention
from ..proving.instantiation import Stretch, analysed_universal
from ..proving.model_search import Fact, ModelSearch, Offer
from ..proving.situations import Situation
from .registry import move
from .sum_laws import Run, term_of, termwise, total_of
from .sum_segments import Cutting, Segment, as_total

MAX_CLAIMS = 10  # about sums, that are tried in pairs
MAX_SPELT_OUT = 8  # terms of a sum, that are added one by one

_ZERO, _ONE = t.literal(0), t.literal(1)


class _Sum(NamedTuple):
    """A relevant term that is a sum: the `total` that it equals, why, and how that is cut."""

    total: Term
    reasons: list[Fact]
    cutting: Cutting


def _sums(search: ModelSearch, here: Situation) -> dict[Term, _Sum]:
    if here not in search.memory[_sums]:
        found = {}
        for term in here.terms:
            if (rule := as_total(term)) or term.op is t.TOTAL:
                total = rule.formula.args[1] if rule else term
                reasons = filter(None, (rule, rules.total_law(total.args[0], _ZERO)))
                facts = [Fact.of(x, quiet=True) for x in reasons]
                found[term] = _Sum(total, facts, Cutting(total, here))
        search.memory[_sums] = {here: found}
    return search.memory[_sums][here]  # type: ignore[no-any-return]


def _quietly(law: tuple[Fact, Term]) -> list[Fact]:
    """A law whose hypothesis needs only arithmetic, and so need not be looked into."""
    fact, hypothesis = law
    return [fact._replace(quiet=True), Fact.of(rules.generalisation(hypothesis), quiet=True)]


@move(least_cost=0)
def writing_sums_plainly(search: ModelSearch, here: Situation) -> Iterator[Offer]:
    ends: dict[Term, dict[Term, Term]] = defaultdict(dict)
    made = search.memory[writing_sums_plainly]
    for term, (total, reasons, cutting) in _sums(search, here).items():
        yield Offer(term, [*reasons, *map(mention, cutting.wanted)])
        for part in [] if cutting.wanted else cutting.segments:
            runs = [Run(_ONE, total.args[0], part.start, 1)]
            if part.summand:
                first = part.low if part.direction > 0 else part.high
                runs.append(Run(t.literal(-1), part.summand, first, part.direction))
                ends[part.summand] |= {part.low: term, part.high: term}
            if (total, part) not in made:
                value = _ZERO if part.summand else part.constant
                law = termwise(runs, normal(part.end - part.start), value, _ZERO, search.budget)
                made[total, part] = (
                    [*_quietly(law), mention(law[1])]
                    if cutting.has_looked_inside
                    else _quietly(law)
                )
            yield Offer(term, made[total, part])
            if part.sequence and part.sequence.sort == "Periodic" and part.low is not _ZERO:
                yield from _from_the_origin(search, here, term, part)
            if not part.summand:  # so that the constant is relevant
                yield Offer(term, [mention(part.constant)])
    for summand, owners in ends.items():
        for low, high in combinations(sorted(owners, key=here.__getitem__), 2):
            gap = normal(high - low)
            if here[gap] == 1 or (gap.op is t.LITERAL and gap.value <= MAX_SPELT_OUT):
                for k in range(here[gap]):
                    yield Offer(owners[low], _one_term(summand, low + k))


def _from_the_origin(
    search: ModelSearch, here: Situation, term: Term, part: Segment
) -> Iterator[Offer]:
    """A sum over one period of a sequence may start at 0."""
    assert part.sequence and part.summand
    m, way = normal(t.PERIOD(part.sequence)), 1 if here[part.low] >= 0 else -1
    is_a_period = any(x.op is t.PERIOD for x in t.parts(normal(part.high - part.low)))
    if is_a_period and here[m] in (None, here[part.high] - here[part.low]):
        runs = [Run(_ONE, part.summand, m, way), Run(t.literal(-1), part.summand, _ZERO, way)]
        law = termwise(runs, normal(part.low * way), _ZERO, _ZERO, search.budget)
        yield Offer(term, [*_quietly(law), mention(law[1]), mention(m)], search.cost_of(term) + 1)


def _one_term(summand: Term, place: Term) -> list[Fact]:
    law = Fact.of(rules.total_law(summand, place), quiet=True)
    return [law, mention(t.apply(summand, normal(place)))]


class _Claim(NamedTuple):
    """A combination of sums and a `rest`, which is not negative, or is taken mod a `modulus`."""

    about: Term
    factors: dict[Term, Term]
    rest: Term
    modulus: Term | None


def _claims(search: ModelSearch, here: Situation) -> list[_Claim]:
    """What the model says of the sums."""
    sums, found = _sums(search, here), []

    # A name for a sum, as in w = integer_weight(u), stands for that sum.
    true = (x.args for x in here.with_operator[t.EQUAL] if here.atoms[x])
    sides = (pair for args in true for pair in (args, args[::-1]))
    names = {x: y for x, y in sides if y in sums and x not in sums and (x,) in polynomial(x)}

    def claim(about: Term, number: Term, modulus: Term | None = None) -> None:
        factors: dict[Term, Term] = defaultdict(lambda: _ZERO)
        rest = _ZERO
        for monomial, c in polynomial(_renamed(here.resolved(normal(number)), names)).items():
            if own := [x for x in monomial if x in sums]:
                others = list(monomial)
                others.remove(own[0])
                factors[own[0]] += from_polynomial({tuple(others): c})
            else:
                rest += from_polynomial({monomial: c})
        if factors := {x: c for x, c in factors.items() if normal(c) is not _ZERO}:
            found.append(_Claim(about, factors, normal(rest), modulus))

    for atom, truth in here.atoms.items():
        if atom.op in (t.AT_MOST, t.LESS):
            claim(atom, (atom.args[1] - atom.args[0]) * (1 if truth else -1))
        elif atom.op is t.EQUAL and atom.args[0].sort == "Int":
            gap = normal(atom.args[0] - atom.args[1])
            for sign in (1, -1):
                if sign * (here[gap] or 0) >= 0:
                    claim(atom, gap * sign)
    for remainder in here.with_operator[t.REMAINDER]:
        claim(remainder, *remainder.args)
    return sorted(found, key=lambda x: search.cost_of(x.about))[:MAX_CLAIMS]


def _renamed(number: Term, names: dict[Term, Term]) -> Term:
    if number.op in (t.ADD, t.MULTIPLY):
        return t.rebuilt(number, (_renamed(x, names) for x in number.args))
    return names.get(number, number)


class _Placed(NamedTuple):
    """A segment, laid from `low` to `high` on a line where position p is at slope * p + offset."""

    factor: Term
    summand: Term
    low: Term
    high: Term
    slope: int
    offset: Term


def _placed(
    claim: _Claim, stretches: tuple[Stretch, ...], sums: dict[Term, _Sum], here: Situation
) -> Iterator[_Placed]:
    """A segment within one of the stretches is laid along it, and any other by its positions."""
    for term, factor in claim.factors.items():
        for part in sums[term].cutting.segments:
            if not part.summand:
                continue
            slope, offset = 1, _ZERO
            for stretch in stretches:
                first, last = here.resolved(stretch.first), here.resolved(stretch.last)
                if stretch.sequence is part.sequence and None not in (here[first], here[last]):
                    least, greatest = sorted((here[first], here[last]))
                    if least <= here[part.low] and here[part.high] <= greatest + 1:
                        slope = stretch.direction
                        offset = first * -1 if slope > 0 else first - part.reach
                        break
            low, high = (part.low, part.high) if slope > 0 else (part.high - 1, part.low - 1)
            low, high = (normal(x * slope + offset) for x in (low, high))
            yield _Placed(factor, part.summand, low, high, slope, offset)


def _intervals(
    placed: list[_Placed], cuts: list[Term], here: Situation
) -> Iterator[tuple[list[Run], Term]]:
    """The runs that lie side by side between each cut or end and the next, with their length."""
    ends = {here[x]: x for x in (*cuts, *(end for p in placed for end in (p.low, p.high)))}
    for a, b in pairwise(sorted(ends)):
        factors: dict[tuple[Term, Term, int], Term] = defaultdict(lambda: _ZERO)
        for p in placed:
            if here[p.low] <= a and b <= here[p.high]:
                start = normal((ends[a] - p.offset) * p.slope + (p.slope < 0))
                factors[p.summand, start, p.slope] += p.factor
        runs = [Run(normal(c), *key) for key, c in factors.items() if normal(c) is not _ZERO]
        if runs:
            yield runs, normal(ends[b] - ends[a])


def _likely_values(rest: Term) -> list[Term]:
    """What the terms must add up to, if the sums are to cancel the rest of a claim."""
    coefficients = polynomial(rest)
    values = [_ZERO]
    for x in dict.fromkeys(x for monomial in coefficients for x in monomial):
        beside = {
            m[: m.index(x)] + m[m.index(x) + 1 :]: c for m, c in coefficients.items() if x in m
        }
        values.append(normal(from_polynomial(beside) * -1))
    return list(dict.fromkeys(values))


def _contradicting(
    search: ModelSearch, runs: list[Run], length: Term, rest: Term, modulus: Term | None
) -> list[Fact]:
    """Facts that bound the sum of the runs by means of their terms."""
    made, key = search.memory[_contradicting], (tuple(runs), length, rest, modulus)
    if key in made:
        return made[key]  # type: ignore[no-any-return]
    values = _likely_values(rest)
    if length is _ONE:
        facts = [x for run in runs for x in _one_term(run.summand, run.place(_ZERO))]
    elif modulus:
        values = list(dict.fromkeys([*values, _ONE])) if modulus.op is t.LITERAL else values
        facts = [x for value in values for x in _looked_into(search, runs, length, value, modulus)]
    else:
        # Some term is at least the mean. So whatever bounds that term bounds the mean.
        scaled = [run._replace(factor=run.factor * length) for run in runs]
        law = termwise(scaled, length, total_of(runs, length) - 1, None, search.budget)
        k = rules.sceptic(law[1])
        facts = [*_quietly(law), mention(term_of(runs, k))]
        for value in dict.fromkeys([*values, *(normal(x - 1) for x in (*values, Q)), _ONE]):
            facts.append(Fact.of(rules.product_sign(value - term_of(runs, k), length), quiet=True))
    return made.setdefault(key, facts)  # type: ignore[no-any-return]


def _looked_into(
    search: ModelSearch, runs: list[Run], length: Term, value: Term, modulus: Term
) -> list[Fact]:
    law = termwise(runs, length, value, modulus, search.budget)
    return [*_quietly(law), mention(term_of(runs, rules.sceptic(law[1])))]


def _comparing(search: ModelSearch, here: Situation, *, cut: bool) -> Iterator[Offer]:
    """With `cut`, each symbol that the goal names is split off from the sums."""
    sums, claims = _sums(search, here), _claims(search, here)
    if not claims:
        return
    for claim in claims:
        for term, factor in claim.factors.items():
            if claim.modulus or normal(factor).op is not t.LITERAL:
                gap = term - t.ADD(0, *(x.total for x in sums[term].cutting.segments))
                rule = rules.combination(claim.modulus or _ZERO, [(factor, gap)], _ZERO)
                yield Offer(claim.about, [Fact.of(rule, quiet=True)])
    named = [x for x in here.with_operator[t.AT] if cut and not search.cost_of(x)]
    cuts = [normal(here.resolved(x.args[1]) + k) for x in named for k in (0, 1)]
    # A formula that ties two stretches together says how to lay them side by side.
    links = [analysed_universal(x) for x in here.with_operator[t.FORALL] if here.atoms[x]]
    ties = [pair for x in links if x.bound for pair in combinations(x.own_stretches, 2)]
    views: list[list[tuple[_Claim, tuple[Stretch, ...]]]] = []
    for tie in [(), *([] if cut else ties)]:
        views += [[(x, tie)] for x in claims]
        for x, y in (combinations_with_replacement if tie else combinations)(claims, 2):
            if y.modulus and not x.modulus:
                x, y = y, x
            is_alike = x.modulus is y.modulus or (not y.modulus and y.about.op is t.EQUAL)
            if is_alike and (x.about is not y.about or x is y):
                for other in (y, _negated(y)) if x.modulus else (y,):
                    views.append([(x, tie), (other, tie[::-1])])
    for view in views:
        placed = [p for claim, tie in view for p in _placed(claim, tie, sums, here)]
        rest = normal(t.ADD(0, *(claim.rest for claim, _ in view)))
        (first, _), cost = view[0], search.cost_of(*(claim.about for claim, _ in view))
        for runs, length in _intervals(placed, cuts, here):
            if len(view) == 1 or len(runs) > 1:
                facts = _contradicting(search, runs, length, rest, first.modulus)
                yield Offer(first.about, facts, cost + 1 + cut)


def _negated(claim: _Claim) -> _Claim:
    factors = {x: c * -1 for x, c in claim.factors.items()}
    return claim._replace(factors=factors, rest=normal(claim.rest * -1))


@move(least_cost=1)
def comparing_sums(search: ModelSearch, here: Situation) -> Iterator[Offer]:
    return _comparing(search, here, cut=False)


@move(least_cost=2)
def splitting_off_symbols(search: ModelSearch, here: Situation) -> Iterator[Offer]:
    return _comparing(search, here, cut=True)


@move(least_cost=2)
def inducting_along_sums(search: ModelSearch, here: Situation) -> Iterator[Offer]:
    """Contradict a comparison by induction on the length of its sums, as when they telescope."""
    sums = _sums(search, here)
    for atom, truth in here.atoms.items():
        if atom.op not in (t.EQUAL, t.AT_MOST, t.LESS) or search.cost_of(atom):
            continue
        plain = t.rebuilt(atom, map(here.resolved, atom.args))
        own = {x: sums[x].total for x in t.parts(plain) if x in sums}
        lengths = [here.resolved(total.args[1]) for total in own.values()]
        if len({here[x] for x in lengths}) != 1 or (truth and atom.op is t.EQUAL):
            continue
        length = lengths[0]
        names = {x: t.variable("sum", fresh=True) for x in own}
        wanted = t.replace(~plain if truth else plain, names)
        for (unknown,) in (m for m, c in polynomial(length).items() if len(m) == 1 and c == 1):

            def claim(k: Term) -> Term:
                shorter = t.replace(wanted, {unknown: unknown - length + k})
                so_far = {names[x]: t.TOTAL(total.args[0], k) for x, total in own.items()}
                return t.IMPLIES(k <= length, t.replace(shorter, so_far))

            facts = by_induction(t.bind("Int", claim), length)
            k = rules.sceptic(facts[0].formula.args[0].args[1])
            facts += [Fact.of(rules.total_law(total.args[0], k)) for total in own.values()]
            yield Offer(atom, facts, 2)
