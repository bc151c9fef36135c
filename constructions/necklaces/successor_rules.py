"""The three successor rules on necklaces, each with its windows, its period and its next symbol."""

from abc import ABC, abstractmethod
from typing import Any

import numpy as np

from orientable.algebra.mirrors import Mirror, mirrors_of
from orientable.algebra.symbol_arrays import Array
from orientable.common.compiling import kernel
from orientable.common.errors import HypothesisError

from .successor_kernels import Ranks, follow_bits, follow_signs


def period_for(mirror: Mirror, n: int) -> int:
    """Half the number of words of n symbols that are no rotation of their own mirror.

    >>> period_for(Mirror([0, 1]), 6)    # those of 001011, and not of 001101
    6
    """
    return int(four_times_period(mirror.q, mirror.count_fixed(n=1), n)) // 4


def four_times_period(q: Any, fixed: int, n: int) -> Any:
    """Four times `period_for`, for a mirror that fixes `fixed` symbols.

    It never divides, so q may be a SymPy symbol.
    """
    symmetric: dict[int, Any] = {}  # by least period, twice the necklaces that mirror themselves
    for d in range(1, n + 1):
        if n % d == 0:
            if d % 2:
                of_length_d = 2 * fixed * q ** (d // 2)
            else:
                of_length_d = (q + fixed**2) * q ** (d // 2 - 1)
            repeating = sum(count for period, count in symmetric.items() if d % period == 0)
            symmetric[d] = of_length_d - repeating
    return 2 * q**n - sum(period * count for period, count in symmetric.items())


class Rule(ABC):
    """A successor rule whose windows make one sequence. Its arrays are of `np.int64`."""

    operation: str
    credit: str
    period: int
    root: Array  # the window at position 0

    @abstractmethod
    def takes(self, window: Array) -> bool:
        """Whether the window is in the sequence."""

    @abstractmethod
    def after(self, window: Array, count: int, work: int) -> Array:
        """The `count` symbols after one of its windows. Much `work` calls for compiling."""


class RuleOfSigns(Rule):
    """For a mirror that moves a symbol. The root is r...r, for the least r that is moved."""

    operation = "join one of each mirror pair of necklaces, by the rule of signs"
    credit = "after Mitchell and Wild"

    def __init__(self, mirror: Mirror, n: int) -> None:
        q, image = mirror.q, mirror.table.astype(np.int64)
        alphabet = np.arange(q)
        positive, fixed = alphabet[alphabet < image], alphabet[alphabet == image]
        self.symbols = np.concatenate([image[positive], fixed, positive[::-1]])  # by rank
        self.ranks = np.argsort(self.symbols)  # by symbol
        partners = self.ranks[image[self.symbols]]
        signs = np.sign(alphabet - partners)
        self.tables = Ranks(partners, signs, np.zeros_like(alphabet), np.gcd(alphabet, q))
        self.root = np.full(n, self.symbols[-1])
        self.period = period_for(mirror, n)

    def takes(self, window: Array) -> bool:
        word = self.ranks[window]
        sign_sum = int(self.tables.signs[word].sum())
        if sign_sum != 0:
            return sign_sum > 0
        return _least_rotation(word) > _least_rotation(self.tables.partners[word[::-1]])

    def after(self, window: Array, count: int, work: int) -> Array:
        return self.follow(window, count, work, self.tables, height=0)

    def follow(self, window: Array, count: int, work: int, tables: Ranks, height: int) -> Array:
        following = np.empty(count, dtype=np.int64)
        follow = kernel(follow_signs, work, allocates=False)
        follow(np.tile(self.ranks[window], 2), following, tables, height)
        return np.take(self.symbols, following)


class LiftedRule(Rule):
    """For reversal and q >= 3: the words whose differences the negative rule of signs takes."""

    operation = "join the lifts by D of one of each mirror pair of negative necklaces"
    credit = "after Mitchell and Wild"

    def __init__(self, q: int, n: int) -> None:
        if n == 1:
            raise HypothesisError("a single symbol is its own reverse, so n must be at least 2")
        self.q = q
        self.below = RuleOfSigns(mirrors_of("negative", q=q)[0], n - 1)
        self.tables = self.below.tables._replace(rises=self.below.symbols)
        self.root = np.arange(n) % q
        self.period = q * self.below.period

    def takes(self, window: Array) -> bool:
        return self.below.takes(np.diff(window) % self.q)

    def after(self, window: Array, count: int, work: int) -> Array:
        differences, height = np.diff(window) % self.q, int(window[0])
        following = self.below.follow(differences, count, work, self.tables, height)
        return np.asarray((window[-1] + np.cumsum(following)) % self.q)


class BinaryRule(Rule):
    """For reversal and q = 2: the necklaces that are less than their reverses."""

    operation = "join the binary necklaces that are less than their reverses"
    credit = "Gabric and Sawada"  # in ASCII, since any terminal may have to print it

    def __init__(self, n: int) -> None:
        if n < 6:
            raise HypothesisError(
                f"every binary necklace of {n} or fewer symbols is its own reverse, "
                "so n must be at least 6"
            )
        self.root = np.array([0] * (n - 4) + [1, 0, 1, 1])
        self.period = period_for(Mirror([0, 1]), n)

    def takes(self, window: Array) -> bool:
        return _least_rotation(window) < _least_rotation(window[::-1])

    def after(self, window: Array, count: int, work: int) -> Array:
        following = np.empty(count, dtype=np.int64)
        kernel(follow_bits, work, allocates=False)(np.tile(window, 2), following, np.arange(2))
        return following


def rule_for(mirror: Mirror, n: int) -> Rule:
    """The successor rule that serves this mirror at order n."""
    moves_a_symbol = mirror.count_fixed(n=1) < mirror.q
    if moves_a_symbol:
        return RuleOfSigns(mirror, n)
    return BinaryRule(n) if mirror.q == 2 else LiftedRule(mirror.q, n)


def _least_rotation(word: Array) -> list[int]:
    n = len(word)
    twice: list[int] = word.tolist() * 2
    return min(twice[start : start + n] for start in range(n))
