"""List and sample the values of q and of a formula's parameters that meet its hypotheses."""

import functools
import random
from collections.abc import Callable, Collection, Iterable, Iterator
from contextlib import suppress
from itertools import islice, product
from math import inf
from typing import Any

from hypothesis import strategies as st

from orientable.algebra.mirrors import Kind as FixedKind
from orientable.algebra.sequences import Ring
from orientable.algebra.weights import units
from orientable.common.messages import counted

from ..kernel.terms import Q, Term
from ..logic.function_to_formula import Sentence
from ..logic.operators import KINDS
from ..logic.symbolic_kinds import Kind
from ..logic.symbolic_numbers import Integer, Order, Residue, Unit
from ..logic.symbolic_sequences import Periodic, Word, WordSet
from .evaluation import Code, Evaluator, UndecidedError, Values
from .parameter_plans import IMAGE, ParameterPlan, Planner, polynomials
from .tuple_sequences import Symbols, least_period
from .valid_sequences import extreme_rings, family

CASE_STEPS = 10_000  # a case that takes more is left out, unless the effort is greater
LISTING_STEPS = 5_000  # for each q and each unit of effort
LARGEST_Q = 17
DENSE_WORDS = 256  # long valid sequences are tried where q^n is at most this
CASES_OF_A_LONGEST_RING = 6
STEPS_PER_SYMBOL = 6  # more, for a case with a longest sequence
ATTEMPTS = 4  # to draw a value that meets the hypotheses


_Source = Callable[[ParameterPlan, Values], Iterable[Any]]


class _SpentError(Exception):
    """The steps allowed for one q are used up."""


class Cases:
    """Lists and draws the cases of one sentence."""

    def __init__(self, sentence: Sentence, evaluator: Evaluator | None = None) -> None:
        self.sentence, self.evaluator = sentence, evaluator or Evaluator()
        self._hypotheses = [*sentence.ranges, *sentence.hypotheses]
        self._planner = Planner(sentence, self.evaluator)
        self._slots = self._planner.plans(set())
        self._lifts_first = self._planner.plans(set(), lifts_first=True)
        self._stop: float = inf
        self._case_steps = CASE_STEPS
        self._rejected: set[tuple[Any, ...]] = set()
        self._undecided: set[tuple[Any, ...]] = set()

    def outcome(self, given: Values, steps: int = CASE_STEPS) -> bool | None:
        """The truth of the conclusion, or None if a hypothesis fails.

        A parameter that is left out takes each small value that meets the hypotheses. If it has
        larger values too, then the answer is False or there is none.
        """
        size = max([4, *(len(x) for x in given.values() if isinstance(x, tuple))])
        unlisted: list[Term] = []

        def source(slot: ParameterPlan, values: Values) -> Iterable[Any]:
            if slot.kind not in (Kind, Residue, Unit):
                unlisted.append(slot.x)
            return _up_to(2 if slot.kind in (Periodic, Word) else size, slot, values)

        outcome = None
        # A hypothesis that is slow to decide rules out nothing yet, since `steps` may decide it.
        for values in self._extended(
            given, self._planner.plans(set(given)), source, if_unknown=True
        ):
            if all(self.evaluator.value(x, values, steps) for x in self._hypotheses):
                if not self.evaluator.value(self.sentence.conclusion, values, steps):
                    return False
                outcome = True
        if unlisted:
            raise UndecidedError(f"no value is given for {unlisted[0].value[0]}")
        return outcome

    def is_true(
        self, formula: Term, values: Values, steps: int = CASE_STEPS, *, if_unknown: bool = False
    ) -> bool:
        """The truth of any formula in a case, or `if_unknown` if it cannot be decided."""
        with suppress(UndecidedError):
            return bool(self.evaluator.value(formula, values, steps))
        return if_unknown

    @property
    def rejected(self) -> int:
        """How many choices of values failed a hypothesis, in the last listing or draw."""
        return len(self._rejected)

    @property
    def undecided(self) -> int:
        """How many cases of the last listing or draw had a conclusion that was undecided."""
        return len(self._undecided)

    def listing(self, effort: int) -> tuple[list[tuple[Values, bool]], str]:
        """Small cases and extreme ones, with their outcomes, up to the first that is false."""
        sizes: dict[int, int] = {}
        cells: dict[tuple[int, int], None] = {}
        outcomes = self.outcomes(self.listed(effort, sizes, cells), effort)
        return outcomes, self._scope(sizes, list(cells), self.undecided)

    def listed(
        self, effort: int, sizes: dict[int, int], cells: dict[Any, None]
    ) -> Iterator[Values]:
        """The cases of a listing, some more than once. `sizes` and `cells` record its reach."""
        alphabets = range(2, LARGEST_Q + 4 * (effort.bit_length() - 1) + 1)
        stages = [self._small(q, effort, sizes) for q in alphabets]
        for stage in stages + [self.extreme(q, _dense_orders(q), effort, cells) for q in alphabets]:
            with suppress(_SpentError):
                yield from stage

    def drawn(self, q: int, source: _Source, steps: int) -> Iterator[Values]:
        """The cases that the source gives within so many steps, and as many for each formula."""
        self._stop, self._case_steps = self.evaluator.spent + steps, steps
        with suppress(_SpentError):
            yield from self._from(q, self._slots if q <= LARGEST_Q else self._lifts_first, source)

    def outcomes(
        self, cases: Iterable[Values], effort: int, *, to_the_end: bool = False
    ) -> list[tuple[Values, bool]]:
        """The truth of the conclusion in each different case, up to the first that is false."""
        found: dict[tuple[Any, ...], tuple[Values, bool]] = {}
        self._rejected, self._undecided = set(), set()
        for values in cases:
            key = values[Q], *(values[slot.x] for slot in self._slots)
            if key not in found and key not in self._undecided:
                try:
                    truth = self.evaluator.value(
                        self.sentence.conclusion, values, self._case_steps * effort
                    )
                except UndecidedError:
                    self._undecided.add(key)
                    continue
                found[key] = values, truth
                if not truth and not to_the_end:
                    break
        self._stop, self._case_steps = inf, CASE_STEPS
        return list(found.values())

    def valid_value(self, slot: ParameterPlan, values: Values, chance: random.Random) -> Any:
        """A random sequence that meets the parameter's hypothesis of validity, if one is known."""
        with suppress(UndecidedError):
            if (cell := self._cell(slot, values)) and (dense := family(*cell, chance.randrange(2))):
                ring, starts, lengths = dense
                k = int(len(starts) * chance.random() ** 3)
                walk = Ring(ring.stretch(starts[k], lengths[k]), q=ring.q)
                self.evaluator.spent += len(walk) + 20
                return chance.choice(
                    self._over(walk.shift(chance.randrange(64)), slot, values) or [None]
                )
        return None

    def sampling(self) -> tuple[st.SearchStrategy[Values], str]:
        """A Hypothesis strategy for cases, and a phrase that describes them."""
        constant = [h for h in self._hypotheses if not h.variables]
        sizes = [q for q in (*range(2, 6), *range(2, 14)) if self._meets(constant, {Q: q})]

        @st.composite
        def cases(draw: st.DrawFn) -> Values:
            values: Values = {Q: draw(st.sampled_from(sizes or [2]))}
            for slot in self._slots:
                strategy = self._strategy(slot, values)
                for _ in range(ATTEMPTS):
                    values[slot.x] = draw(strategy)
                    if self._meets(slot.hypotheses, values):
                        break
            return values

        dense = any(slot.validity for slot in self._slots)
        return cases(), "q up to 13, valid sequences from short to dense" if dense else "q up to 13"

    def _over(self, ring: Ring, slot: ParameterPlan, values: Values) -> list[Any]:
        """The values of the parameter whose image, which must be valid, is this sequence."""
        return self._solutions(slot.lifts, {**values, IMAGE: tuple(ring)}) or []

    def _meets(self, hypotheses: Iterable[Term], values: Values, if_unknown: bool = False) -> bool:
        steps = self._case_steps
        return all(self.is_true(x, values, steps, if_unknown=if_unknown) for x in hypotheses)

    def _solutions(self, solver: Code | None, values: Values) -> list[Any] | None:
        with suppress(UndecidedError):
            if (
                solver
                and (solutions := self.evaluator.run(solver, values, self._case_steps)).are_all
            ):
                return list(solutions.found)
        return None

    def _cell(
        self, slot: ParameterPlan, values: Values, orders: Collection[int] = ()
    ) -> tuple[int, int, FixedKind] | None:
        """q, n and the kind of the sequences that meet a hypothesis, if n is among the orders.

        By default, those are the orders with few words.
        """
        if (validity := slot.validity) is None:
            return None
        q, (n, *kind) = values[Q], (self.evaluator.value(x, values) for x in validity.args[1:])
        name = KINDS[kind[0]] if kind else validity.op.options["kind"]  # type: ignore[attr-defined]
        suits = n in (orders or _dense_orders(q)) and getattr(name, "q", q) == q
        return (q, n, name) if suits else None

    def _extended(
        self, values: Values, slots: list[ParameterPlan], source: _Source, if_unknown: bool = False
    ) -> Iterator[Values]:
        """Each way to give the remaining parameters values that meet the hypotheses."""
        if not slots:
            yield values
            return
        solutions = self._solutions(slots[0].solver, values)
        for value in source(slots[0], values) if solutions is None else solutions:
            self.evaluator.spent += 1
            if self.evaluator.spent > self._stop:
                raise _SpentError
            more = {**values, slots[0].x: value}
            if self._meets(slots[0].hypotheses, more, if_unknown):
                yield from self._extended(more, slots[1:], source, if_unknown)
            else:
                self._rejected.add((values[Q], *(more.get(x.x) for x in self._slots)))

    def _from(self, q: int, slots: list[ParameterPlan], source: _Source) -> Iterator[Values]:
        if self._meets((h for h in self._hypotheses if not h.variables), {Q: q}):
            yield from self._extended({Q: q}, slots, source)
        else:
            self._rejected.add((q,))

    def _small(self, q: int, effort: int, sizes: dict[int, int]) -> Iterator[Values]:
        """Every case of size 1, then 2, and so on. `sizes` records the last that was finished."""
        share = 16 if q <= 3 and effort > 1 else max(1, 12 // q)  # where longer sequences are few
        self._stop = self.evaluator.spent + LISTING_STEPS * effort * share // 2
        for size in range(1, 64 if self._has_sizes else 2):
            yield from self._from(q, self._slots, functools.partial(_up_to, size))
            sizes[q] = size

    def extreme(
        self, q: int, orders: Collection[int], effort: int, cells: dict[Any, None]
    ) -> Iterator[Values]:
        """A few cases of a short and a longest sequence at each order, where one must be valid.

        `cells` records the pairs (q, n) that gave a case.
        """
        self._stop = inf
        place = next((k for k, slot in enumerate(self._slots) if slot.validity), None)
        if place is None or not orders:
            return
        before, (slot, *rest) = self._slots[:place], self._slots[place:]
        for cell, start in self._starts(q, orders, before, slot).items():
            rings = extreme_rings(*cell) if cell else ()
            reading = STEPS_PER_SYMBOL * max(map(len, rings), default=0)
            self._case_steps = CASE_STEPS + reading
            for ring in (lift for base in rings for lift in self._over(base, slot, start)[:1]):
                values = {**start, slot.x: ring}
                if cell and self._meets(slot.hypotheses, values):
                    self._stop = self.evaluator.spent + LISTING_STEPS * effort // 4 + reading
                    cases = self._extended(values, rest, functools.partial(_up_to, len(ring)))
                    with suppress(_SpentError):
                        for case in islice(cases, CASES_OF_A_LONGEST_RING):
                            cells[cell[:2]] = None
                            yield case

    def _starts(
        self, q: int, orders: Collection[int], before: list[ParameterPlan], slot: ParameterPlan
    ) -> dict[Any, Values]:
        """Values for the earlier parameters at each (q, n), each with its own polynomial."""
        drawn = (k for k, x in enumerate(before) if x.is_coefficient and not x.solver)
        place = next(drawn, len(before))
        source, starts = functools.partial(_at_random, random.Random(q)), {}
        each_order = functools.partial(_one_of_each_order, max(orders))
        for values in list(self._from(q, before[:place], each_order)):
            self._stop = self.evaluator.spent + LISTING_STEPS
            with suppress(_SpentError):
                for start in islice(self._extended(values, before[place:], source), 1):
                    starts[self._cell(slot, start, orders)] = start
        self._stop = inf
        return starts

    @property
    def _has_sizes(self) -> bool:
        return any(slot.kind in (Order, Periodic, Word, Integer) for slot in self._slots)

    def _scope(self, sizes: dict[int, int], cells: list[tuple[int, int]], undecided: int) -> str:
        """What a listing covered, in words."""
        spans: dict[int, list[int]] = {}
        for q, size in sizes.items():
            spans.setdefault(size, []).append(q)
        scope = "the first few cases"
        if sizes and not self._has_sizes:
            scope = f"all cases for q = {_runs(list(sizes))}"
        elif sizes:
            limits = "; ".join(f"{size} for q = {_runs(qs)}" for size, qs in spans.items())
            scope = f"all lengths and integers up to {limits}"
        if any(slot.kind is WordSet for slot in self._slots):
            scope += ", with only a few sets of words"
        if cells:
            scope += (
                f"; a short and a longest known sequence at {counted(len(cells), 'pair')} (q, n)"
            )
        if undecided:
            scope += f"; less {undecided} that could not be decided"
        return scope

    def _strategy(self, slot: ParameterPlan, values: Values) -> st.SearchStrategy[Any]:
        """A Hypothesis strategy for one parameter, given the values of the earlier ones."""
        q = values[Q]
        if solutions := self._solutions(slot.solver, values):
            return st.sampled_from(solutions)
        with suppress(UndecidedError):
            if (cell := self._cell(slot, values)) and (dense := family(*cell, 1)):
                known = dict(values)
                lifts = _closed_walks(*dense).map(lambda s: self._over(s, slot, known) or [(0,)])
                return lifts.flatmap(st.sampled_from)
        if slot.kind is Order:
            return st.integers(1, max(_dense_orders(q)))
        if slot.kind is Integer:
            return st.integers(0, 4) | st.integers(-30, 30)
        if slot.kind in (Periodic, Word):
            symbols = st.lists(st.integers(0, q - 1), min_size=slot.kind is Periodic, max_size=12)
            drawn = symbols.map(tuple).map(least_period if slot.kind is Periodic else tuple)
            stock = polynomials(q) if slot.is_coefficient else ()
            suitable = [c for c in stock if self._meets(slot.hypotheses, {**values, slot.x: c})]
            return st.sampled_from(suitable) | drawn if suitable else drawn
        return st.sampled_from(list(_up_to(0, slot, values)))


def _closed_walks(ring: Ring, starts: Any, lengths: Any) -> st.SearchStrategy[Ring]:
    """Valid sequences cut from a dense one, in any rotation. They shrink towards the shortest."""

    def cut(k: int, turn: int) -> Ring:
        return Ring(ring.stretch(starts[k], lengths[k]), q=ring.q).shift(turn)

    last = len(starts) - 1
    return st.builds(cut, st.integers(0, min(last, 8)) | st.integers(0, last), st.integers(0, 64))


def _up_to(size: int, slot: ParameterPlan, values: Values) -> Iterable[Any]:
    """The values of a parameter whose length or absolute value is at most `size`."""
    q = values[Q]
    if slot.kind in (Periodic, Word):
        lengths = range(slot.kind is Periodic, size + 1)
        words = (u for m in lengths for u in product(range(q), repeat=m))
        return words if slot.kind is Word else (s for s in words if least_period(s) == s)
    if slot.kind is WordSet:
        return some_sets(q)
    if slot.kind is Integer:
        return sorted(range(-size, size + 1), key=lambda k: (abs(k), k < 0))
    if slot.kind is Unit:
        return units(q=q)
    return {Kind: range(len(KINDS)), Order: range(1, size + 1), Residue: range(q)}[slot.kind]


@functools.cache
def some_sets(q: int) -> list[frozenset[Symbols]]:
    """A few sets of short words, for the library's lemmas that speak of any set."""
    words = [u for m in range(4) if q**m <= DENSE_WORDS for u in product(range(q), repeat=m)]
    chance = random.Random(q)
    tests: list[Callable[[Symbols], bool]] = [
        lambda u: True,
        lambda u: sum(u) <= len(u),
        lambda u: u == u[::-1],
        lambda u: chance.random() < 0.5,
    ]
    return [frozenset(filter(test, words)) for test in tests]


def _dense_orders(q: int) -> list[int]:
    return [n for n in range(1, DENSE_WORDS.bit_length()) if q**n <= DENSE_WORDS]


def _one_of_each_order(highest: int, slot: ParameterPlan, values: Values) -> Iterable[Any]:
    """Each kind and order, and otherwise the last unit or the first few values."""
    if slot.kind is Unit:
        return [values[Q] - 1]
    if slot.is_order:
        return range(1, max(highest, 6) + 3)  # a hypothesis may speak of the order n - 2
    return _up_to(1, slot, values)


def _at_random(chance: random.Random, slot: ParameterPlan, values: Values) -> Iterable[Any]:
    options = list(polynomials(values[Q]) if slot.kind is Word else _up_to(3, slot, values))
    return chance.sample(options, len(options))


def _runs(numbers: list[int]) -> str:
    """Write a list of numbers with its runs shortened, as in "2, 4..7"."""
    starts = [k for k in numbers if k - 1 not in numbers]
    ends = [k for k in numbers if k + 1 not in numbers]
    return ", ".join(str(a) if a == b else f"{a}..{b}" for a, b in zip(starts, ends, strict=True))
