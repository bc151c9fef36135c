"""Search for a counterexample among random, patterned and long sequences, past the listed cases.

The cases are of three sorts: longer random sequences over small alphabets, very short ones over
large alphabets, and the longest sequences that the package can make. Drawing them here is far
cheaper than asking Hypothesis.
"""

import functools
import random
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from itertools import cycle, islice
from math import gcd
from typing import Any

from orientable.common.limits import MAX_Q
from orientable.common.messages import counted

from ..kernel import terms as t
from ..kernel.terms import Q, Term
from ..logic.function_to_formula import Sentence
from ..logic.operators import KINDS
from ..logic.symbolic_kinds import Kind
from ..logic.symbolic_numbers import Integer, Order, Unit
from ..logic.symbolic_sequences import Periodic, Word, WordSet
from .evaluation import UndecidedError, Values
from .formula_cases import LARGEST_Q, Cases, some_sets
from .parameter_plans import ParameterPlan, is_validity
from .tuple_sequences import least_period

STEPS = 150_000  # of the evaluator over small alphabets, for each unit of effort
STEPS_OF_A_DRAW = 500
LARGE_Q = 256  # every alphabet up to this is tried, for each unit of effort
SMALL_ALPHABETS = (2, 3, 4, 3, 5, 6, 2, 3, 4, 7, 8, 5, 9, 6, 10, 4, 12, 11, 13)
MAX_RANDOM_LENGTH = 12
MAX_SHRINKS = 40
WORDS = 2**13  # every order is tried up to this q^n, for each unit of effort
NAMED_WORDS = 2**22  # and up to this, where the claim names the numbers


def random_sequences(cases: Cases, effort: int, seed: int) -> tuple[Iterator[Values], str]:
    """Sequences of up to 12 symbols, and valid ones of any length, for q up to 13."""
    named = [k for k in named_numbers(cases) if abs(k) > MAX_RANDOM_LENGTH]
    source = functools.partial(longer_values, cases, random.Random(seed), named)

    def drawn() -> Iterator[Values]:
        stop = cases.evaluator.spent + STEPS * effort
        for q in cycle(SMALL_ALPHABETS):
            cases.evaluator.spent += 1
            if cases.evaluator.spent > stop:
                return
            yield from cases.drawn(q, source, STEPS_OF_A_DRAW)

    return drawn(), f"random sequences for q up to {max(SMALL_ALPHABETS)}, seed {seed}"


def large_alphabets(cases: Cases, effort: int, seed: int) -> tuple[Iterator[Values], str]:
    """A few cases at each q past the listed ones, and at each q that the formula mentions."""
    chance, largest = random.Random(seed), min(LARGE_Q * effort, 4 * LARGE_Q)
    beyond = [k for k in named_numbers(cases) if largest < k <= MAX_Q]

    def drawn() -> Iterator[Values]:
        for q in (*range(LARGEST_Q + 1, largest + 1), *beyond):
            for turn in range(3):
                source = functools.partial(_short_values, chance, turn)
                yield from cases.drawn(q, source, (4 * q if turn == 1 else q // 2) + 100)

    alphabets = ", ".join([f"{LARGEST_Q + 1} to {largest}", *map(str, beyond)])
    return drawn(), f"sequences of up to 3 symbols, and 0, 1, ..., q - 1, for q = {alphabets}"


def longest_sequences(sentence: Sentence, effort: int) -> tuple[list[tuple[Values, bool]], str]:
    """The outcomes on the longest known sequences, up to the first failure, and their scope."""
    found: list[tuple[Values, bool]] = []
    cells: dict[tuple[int, int], None] = {}
    named_q, named_n = _named_sizes(sentence.body)
    largest = max((x.value for x in t.parts(sentence.body) if x.op is t.LITERAL), default=0)
    for cases in map(Cases, _with_a_valid_sequence(sentence)):
        for q in sorted({*range(2, LARGEST_Q + 1), *named_q}):
            orders = [n for n in range(1, NAMED_WORDS.bit_length()) if q**n <= NAMED_WORDS]
            named = {2, *named_n} if q <= 3 or q in named_q else ()
            most = max(WORDS * effort, 3 * q * largest if named else 0)  # for a longer period
            orders = [n for n in orders if q**n <= most or n in named]
            found += cases.outcomes(cases.extreme(q, orders, effort, cells), effort)
            if found and not found[-1][1]:
                return found, _scope(cells)
    return found, _scope(cells)


def shrunk(cases: Cases, values: Values) -> Values:
    """A smaller counterexample, found by deleting symbols and halving numbers."""
    for _ in range(MAX_SHRINKS):
        smaller = (values | {x: y} for x in cases.sentence.kinds for y in _smaller(x, values[x]))
        found = next((case for case in islice(smaller, MAX_SHRINKS) if _fails(cases, case)), None)
        if found is None:
            break
        values = found
    return values


def named_numbers(cases: Cases) -> list[int]:
    """The numbers in the formula, and their neighbours."""
    numbers = {x.value for x in t.parts(cases.sentence.body) if x.op is t.LITERAL}
    return sorted({k + d for k in numbers for d in (-1, 0, 1)})


def _smaller(x: Term, value: Any) -> Iterator[Any]:
    if isinstance(value, tuple):
        shorter = (value[:k] + value[k + 1 :] for k in range(len(value)))
        yield from shorter if x.sort == "Word" else map(least_period, filter(None, shorter))
    elif value and x.sort == "Int":
        yield from (0, int(value / 2))


def _fails(cases: Cases, values: Values) -> bool:
    with suppress(UndecidedError):
        return cases.outcome(values) is False
    return False


def longer_values(
    cases: Cases, chance: random.Random, named: list[int], slot: ParameterPlan, values: Values
) -> Iterator[Any]:
    """A few random values for a parameter, some of them from numbers that the formula names."""
    q = values[Q]
    for _ in range(3):
        if chance.randrange(2) and (valid := cases.valid_value(slot, values, chance)):
            yield valid
        elif named and slot.kind in (Integer, Word) and chance.randrange(2):
            k = chance.choice(named)
            yield k if slot.kind is Integer else _sequence(chance, slot, q, min(abs(k), LARGE_Q))
        elif slot.kind in (Periodic, Word):
            longest = chance.choice((4, 6, MAX_RANDOM_LENGTH))
            yield _sequence(chance, slot, q, chance.randint(1, longest))
        elif slot.kind is Integer:
            lengths = [len(x) for x in values.values() if isinstance(x, tuple)]
            m = chance.choice(lengths or [MAX_RANDOM_LENGTH])
            yield chance.choice((chance.randint(0, m), chance.randint(-m, 2 * m), m))
        elif slot.kind is Order:
            yield chance.randint(1, 7 if q == 2 else 4)
        else:
            yield _other(chance, slot, q)


def _short_values(
    chance: random.Random, turn: int, slot: ParameterPlan, values: Values
) -> Iterator[Any]:
    """The first turn starts from [1], the second from a progression, and the third at random."""
    q = values[Q]
    if slot.kind in (Periodic, Word):
        if turn < 2:
            yield (1,) if turn == 0 else tuple(range(q if slot.kind is Periodic else 3))
        for _ in range(3):
            yield _sequence(chance, slot, q, chance.randint(1, 3))
    elif slot.kind in (Integer, Order):
        yield from chance.sample(range(1 if slot.kind is Order else -1, 4), 3) if turn else (2, 1)
    else:
        yield from (_other(chance, slot, q) for _ in range(3))


def _sequence(chance: random.Random, slot: ParameterPlan, q: int, length: int) -> tuple[int, ...]:
    symbols = tuple(_residue(chance, q) for _ in range(length))
    return least_period(symbols) if slot.kind is Periodic else symbols


def _residue(chance: random.Random, q: int) -> int:
    """Over a large alphabet, small residues and divisors of zero would seldom come by chance."""
    a = chance.randrange(q)
    return a if q <= LARGEST_Q else chance.choice((a, a % 3, q - 1, q // gcd(a, q) % q))


def _other(chance: random.Random, slot: ParameterPlan, q: int) -> Any:
    if slot.kind is WordSet:
        return chance.choice(some_sets(q))
    if slot.kind is Kind:
        return chance.randrange(len(KINDS))
    a = _residue(chance, q)
    while slot.kind is Unit and gcd(a, q) != 1:
        a = chance.randrange(q)
    return a


def _with_a_valid_sequence(sentence: Sentence) -> list[Sentence]:
    """Special cases of the claim, each of which supposes that some sequence is valid.

    A claim such as "no orientable sequence is so long" speaks of validity in its conclusion.
    """
    mentioned = [x for x in t.parts(sentence.body) if is_validity(x) and not x.loose]
    if any(x in sentence.hypotheses for x in mentioned):
        return [sentence]
    return [replace(sentence, body=t.IMPLIES(x, sentence.body)) for x in mentioned]


def _named_sizes(formula: t.Term) -> tuple[set[int], set[int]]:
    """The alphabet sizes and the orders that the formula names, and for "more than", the next."""
    alphabets: set[int] = set()
    orders: set[int] = set()
    for term in t.parts(formula):
        numbers = {x.value for x in term.args if x.op is t.LITERAL}
        if term.op in (t.AT_MOST, t.LESS):
            numbers |= {k + 1 for k in numbers}
        is_comparison = term.op in (t.EQUAL, t.AT_MOST, t.LESS)
        if is_comparison and t.Q in term.args:
            alphabets |= {q for q in numbers if 2 <= q <= MAX_Q}
        elif is_validity(term) or (is_comparison and any(x.op is t.VARIABLE for x in term.args)):
            orders |= numbers
    return alphabets, orders


def _scope(cells: dict[tuple[int, int], None]) -> str:
    most = max((q**n for q, n in cells), default=0)
    return f"the longest known sequences at {counted(len(cells), 'pair')} (q, n), to q^n = {most}"
