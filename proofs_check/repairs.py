"""Find the hypotheses that a false claim lacks, among candidates made from its own terms.

A candidate, or a pair of them, must exclude every case in which the claim is known to fail, and
admit some in which it is true. The more of those it admits, the more general it is taken to be.
"""

import random
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import chain, combinations, islice, permutations, product
from typing import Any

from .kernel import terms as t
from .kernel.normal_form import normal
from .kernel.terms import Q, Term
from .logic.definitions.divisibility import additive_order, divides, gcd, is_prime, is_unit, q
from .logic.definitions.period_and_weight import alternating_weight, period, weight
from .logic.definitions.runs_and_insertions import has_run, inserted, pair_inserted
from .logic.definitions.valid_and_disjoint import valid
from .logic.function_to_formula import Sentence
from .logic.operators import KINDS, family_of
from .logic.symbolic_kinds import Kind
from .logic.symbolic_numbers import Integer, Modulus, Order, Residue
from .logic.symbolic_propositions import Proposition
from .logic.symbolic_sequences import Periodic, Word
from .proving.proved_lemmas import Lemma, UnprovedError
from .testing.evaluation import Values
from .testing.formula_cases import Cases
from .testing.larger_cases import random_sequences

MAX_SEQUENCES = 5  # made from the parameters, of which a candidate may speak
SAMPLE = 600  # cases that fail, and as many that pass, on which every candidate is tried
LONG = 5  # longer sequences are sampled together
MAX_REPAIRS = 3
MAX_TRIALS = 14  # candidates that are tested afresh
MAX_UNPROVED = 5  # for which a proof is sought in vain; two fewer, once another is proved
# Beside a repair that is proved, another must admit so many times as many cases; and a pair of
# hypotheses must admit far more than a single one.
LEAST_SHARE, PAIR_SHARE = 0.25, 3
PROOF_EFFORT = 0.6


@dataclass(frozen=True)
class Repair:
    """The `added` hypotheses, and the passing cases that they admit, as the bits of a number."""

    added: tuple[Term, ...]
    admitted: int

    @property
    def generality(self) -> int:
        return self.admitted.bit_count()

    def makes_needless(self, other: "Repair") -> bool:
        return not other.admitted & ~self.admitted


def with_hypotheses(sentence: Sentence, added: tuple[Term, ...]) -> Sentence:
    hypotheses = [*sentence.hypotheses, *added]
    whole = hypotheses[0] if len(hypotheses) == 1 else t.AND(*hypotheses)
    return replace(sentence, body=t.IMPLIES(whole, sentence.conclusion))


class RepairSearch:
    """The cases of a claim that pass and that fail, and the repairs that they suggest."""

    def __init__(self, sentence: Sentence) -> None:
        self._sentence, self._cases = sentence, Cases(sentence)
        outcomes = _outcomes(self._cases, to_the_end=True)
        self.failing = [values for values, truth in outcomes if not truth]
        self._passing = _spread([values for values, truth in outcomes if truth])

    def repairs(self, lemma_of: Callable[[Sentence], Lemma]) -> list[tuple[Repair, Lemma, bool]]:
        """The best repairs that survive tests, each with its lemma and whether that is proved."""
        proved: dict[Repair, Lemma] = {}
        unproved: dict[Repair, Lemma] = {}
        worth_trying = (x for x in self._suggested() if self._is_worth_trying(x, proved))
        for repair in islice(worth_trying, MAX_TRIALS):
            repaired = with_hypotheses(self._sentence, repair.added)
            if self._survives(repaired):
                lemma = lemma_of(repaired)
                (proved if _is_proved(lemma) else unproved)[repair] = lemma
            most_unproved = MAX_UNPROVED - 2 if proved else MAX_UNPROVED
            if len(proved) == MAX_REPAIRS or len(unproved) >= most_unproved:
                break
        kept = [x for x in proved if not any(y.makes_needless(x) for y in proved if y is not x)]
        best = max((x.generality for x in kept), default=0)
        kept += [x for x in unproved if x.generality > best][:1]
        kept.sort(key=lambda repair: -repair.generality)
        return [(x, (proved | unproved)[x], x in proved) for x in kept]

    def _is_worth_trying(self, repair: Repair, proved: Iterable[Repair]) -> bool:
        for other in proved:
            share = PAIR_SHARE if len(repair.added) > len(other.added) else LEAST_SHARE
            if other.makes_needless(repair) or repair.generality < share * other.generality:
                return False
        added, failing = t.AND(*repair.added), reversed(self.failing)
        return not any(self._cases.is_true(added, x, if_unknown=True) for x in failing)

    def _suggested(self) -> Iterator[Repair]:
        """Single hypotheses, and then pairs of those that are not enough alone."""
        failing = _spread(self.failing)
        singles, too_weak = [], []
        for h in candidate_hypotheses(self._sentence):
            if admitted := self._bits(h, self._passing, if_unknown=False):
                let_through = self._bits(h, failing, if_unknown=True)
                if let_through:
                    too_weak.append((h, admitted, let_through))
                else:
                    singles.append(Repair((h,), admitted))
        pairs = [
            Repair((g, h), ours & theirs)
            for (g, ours, bad), (h, theirs, also_bad) in combinations(too_weak, 2)
            if ours & theirs and not bad & also_bad
        ]
        for repairs in (singles, pairs):
            yield from sorted(repairs, key=lambda repair: -repair.generality)

    def _bits(self, formula: Term, cases: list[Values], *, if_unknown: bool) -> int:
        truths = (self._cases.is_true(formula, x, if_unknown=if_unknown) for x in cases)
        return sum(truth << k for k, truth in enumerate(truths))

    def _survives(self, repaired: Sentence) -> bool:
        """Whether it passes tests of its own. A case that fails is kept, for later candidates."""
        failing = [x for x, truth in _outcomes(Cases(repaired), to_the_end=False) if not truth]
        self.failing += failing
        return not failing


def _outcomes(cases: Cases, *, to_the_end: bool) -> list[tuple[Values, bool]]:
    drawn, _ = random_sequences(cases, 1, 0)
    return cases.outcomes(chain(cases.listed(1, {}, {}), drawn), 1, to_the_end=to_the_end)


def _spread(cases: list[Values]) -> list[Values]:
    """A seeded sample of the cases, with as many for each q and for each small length."""
    groups: dict[tuple[int, int], list[Values]] = defaultdict(list)
    for values in cases:
        longest = max((len(x) for x in values.values() if isinstance(x, tuple)), default=0)
        groups[values[Q], min(longest, LONG)].append(values)
    chance, size = random.Random(0), SAMPLE // (len(groups) or 1)
    return [x for group in groups.values() for x in chance.sample(group, min(len(group), size))]


def _is_proved(lemma: Lemma) -> bool:
    with suppress(UnprovedError):
        return bool(lemma.proof(PROOF_EFFORT))
    return False


def candidate_hypotheses(sentence: Sentence) -> list[Term]:
    """The candidates, simplest first, without any that only restates the conclusion."""
    restated = set(map(normal, _both_ways_round(sentence.conclusion)))
    found: dict[Term, Term] = {}
    for condition in _Terms(sentence).conditions():
        if normal(condition.term) not in restated:
            found.setdefault(normal(condition.term), condition.term)
    return list(found.values())


def _both_ways_round(formula: Term) -> list[Term]:
    if formula.op is t.NOT:
        return [~x for x in _both_ways_round(formula.args[0])]
    is_equation = formula.op in (t.EQUAL, t.CONGRUENT)
    return [formula, formula.op(*formula.args[::-1])] if is_equation else [formula]


class _Terms:
    """The sequences, residues and integers that a sentence speaks of."""

    def __init__(self, sentence: Sentence) -> None:
        self._parameters = [x for x in sentence.parameters.values() if not isinstance(x, Modulus)]
        self._restated = _both_ways_round(sentence.conclusion)
        terms = [x for x in t.parts(sentence.body) if not x.loose]
        made = [Periodic(x) for x in terms if x.sort == "Periodic" and x.args][:MAX_SEQUENCES]
        self._sequences = [*self._of(Periodic), *made]
        # To suppose something of the very weight that the claim works out would beg the question.
        equations = [x for x in sentence.hypotheses if x.op is t.EQUAL and x.args[0].sort != "Int"]
        lifted = {y for x in equations for side in x.args if side.args for y in side.variables}
        in_the_conclusion = set(t.parts(sentence.conclusion))
        self._weights, worked_out = [], set()
        for s, total in product(self._sequences, (weight, alternating_weight)):
            if total(s).term in in_the_conclusion and (s.term.args or s.term in lifted):
                worked_out.add(total(s).term)
            else:
                self._weights.append(total(s))
        orders = (x for x in terms if family_of(x.op) is additive_order)
        self._orders = [Integer(x) for x in orders if worked_out.isdisjoint(t.parts(x))]

    def conditions(self) -> Iterator[Proposition]:
        yield from (q > 2, q % 2 == 1, q % 2 == 0, is_prime(q))
        yield from self._on_residues()
        yield from self._on_integers()
        yield from self._on_sequences()
        yield q == 2

    def _of(self, kind: type) -> list[Any]:
        return [x for x in self._parameters if isinstance(x, kind)]

    def _on_residues(self) -> Iterator[Proposition]:
        residues = self._of(Residue)
        for a in (*residues, *self._weights):
            yield from (is_unit(a), a == 0, a != 0, 2 * a == 0, 2 * a != 0)
        for a, b in combinations(residues, 2):
            yield from (a == b, a != b, a + b == 0)
        for a, s in product(residues, self._of(Periodic)):
            yield from (2 * a == alternating_weight(s), 2 * a != alternating_weight(s))

    def _on_integers(self) -> Iterator[Proposition]:
        """The candidates about periods, lengths, orders and other integers."""
        lengths = [u.length for u in self._of(Word)]
        integers = [*map(period, self._sequences), *self._of(Integer), *lengths, *self._orders]
        for m, k in combinations(integers, 2):
            yield m == k
        for k in integers:
            yield from (k % 2 == 0, k % 2 == 1, gcd(k, q) == 1, divides(q, k), k > 1)
        for k in (*self._of(Integer), *lengths):
            yield from (k >= 0, k >= 1)
        for m, k in combinations(integers, 2):
            yield gcd(m, k) == 1
        for m, k in permutations(integers, 2):
            if (m == k).term not in self._restated:
                yield divides(m, k)

    def _on_sequences(self) -> Iterator[Proposition]:
        for v in self._sequences:
            if added := {inserted: 1, pair_inserted: 2}.get(family_of(v.term.op)):
                yield period(v) == period(Periodic(v.term.args[0])) + added
        for s, n, kind in product(self._of(Periodic), self._of(Order), KINDS):
            yield valid(s, n=n, kind=kind)
        for unknown, kind in product(self._of(Kind), KINDS):
            yield from (unknown == kind, unknown != kind)
        for s in self._of(Periodic):
            yield from (~has_run(s, a, 1) for a in self._of(Residue))
