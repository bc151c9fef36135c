"""How one step of the D recursion maps positions and moments from a sequence to its lift.

The *state* of a sequence at position i is its symbol there, plus z times the moments of the i
symbols before. If a turn of the sequence below starts at s, then

    state(s + j) = state(s) (1 + z)^j + (the moments of the first j symbols below) / beta.

docs/mathematics/decoding.md has the proof.
"""

import functools

import numpy as np

from orientable.algebra.symbol_arrays import Array, prefix_sums
from orientable.constructions.paper.lempel_recursion import Level

from .moments import advance, as_batch, power, products, reduced


class StepDecoder:
    """q turns of the sequence below are lifted, and a symbol may go in before one of them."""

    def __init__(self, level: Level, whole: Array, q: int, beta: int) -> None:
        """`whole` is the moments of all of the sequence below."""
        self.level, self.whole, self.q = level, whole, q
        self.beta, self.gamma = beta, pow(beta, -1, q)
        self.period = level.period_above(q)
        self.inserted_before = level.position // level.period if level.inserted else q
        self.turns_per_unit = pow(level.rise, -1, q)
        self._turns: dict[int, Array] = {0: np.zeros_like(whole), 1: self.gamma * whole % q}
        self._starts: dict[int, Array] = {}

    def source(self, i: int) -> tuple[int, int]:
        """The turn, and the position below, that position i comes from."""
        is_past_insertion = bool(self.level.inserted) and i > self.level.position
        return divmod(i - is_past_insertion, self.level.period)

    def position(self, turn: int, below: int) -> int:
        """The inverse of `source`, which never gives the inserted symbol."""
        return turn * self.level.period + (turn >= self.inserted_before) + below

    def turn_of(self, symbol: int, moments: Array) -> int:
        """The turn in which the lift has `symbol`, after a prefix below with these moments."""
        return (symbol - self.gamma * int(moments[0])) * self.turns_per_unit % self.q

    def state(self, i: int, moments: Array) -> Array:
        """The state at i, from the moments of the sequence below up to the source of i."""
        if self.level.inserted and i == self.level.position:
            return self._after(self.inserted_before)
        turn, below = self.source(i)
        gained = moments if self.gamma == 1 else self.gamma * moments
        return advance(self._at_start_of(turn), below, self.q, plus=gained)

    def moments_of_all(self) -> Array:
        """The `whole` of the next step."""
        return self.state(self.period, np.zeros_like(self.whole))[1:]

    def climb(self, symbols: Array, moments: Array, powers: Array) -> tuple[Array, Array, Array]:
        """`turn_of` and `state` for a batch, whose positions j below are given as (1 + z)^j.

        It returns where each one's turn starts, and the moments and powers for the next step.
        """
        q, (starts, at_starts, start_powers) = self.q, self._table
        gained = symbols - self.gamma * moments[0].astype(np.int64)
        turns = gained * self.turns_per_unit % q
        states = products(at_starts.take(turns, axis=1), powers, q) + self.gamma * moments
        powers = products(start_powers.take(turns, axis=1), powers, q)
        return starts.take(turns), reduced(states[1:], q), powers

    def lift(self, below: Array, i: int, first: int) -> Array:
        """The stretch from position i, as long as the stretch `below` it."""
        if not len(below):
            return below
        lifted = prefix_sums(below[:-1], q=self.q, factor=self.gamma, first=first)
        places = range((self.level.position - i) % self.period, len(lifted), self.period - 1)
        if self.level.inserted and places:
            return np.insert(lifted, list(places), self.level.inserted)[: len(below)]
        return lifted

    def image(self, words: Array) -> Array:
        """D_beta of a word, or of each column."""
        wide = words.astype(np.min_scalar_type(2 * self.q * self.beta), copy=False)
        image = reduced((wide[1:] + self.q - wide[:-1]) * self.beta, self.q)
        return image.astype(words.dtype, copy=False)

    def by_longest_run(self, window: Array) -> int | None:
        """The position of a window that holds the whole run which the insertion lengthened."""
        if not self.level.inserted:
            return None
        matches = (window == self.level.inserted).tobytes()
        offset = matches.find(b"\1" * (self.level.zero_run + 2))
        return None if offset < 0 else (self.level.position - offset) % self.period

    @functools.cached_property
    def _table(self) -> tuple[Array, Array, Array]:
        """For each turn: where it starts, the state there, and 1 + z to that power."""
        q, count = self.q, len(self.whole) - 1
        starts = [self.position(turn, 0) for turn in range(q)]
        states = as_batch([self._at_start_of(turn) for turn in range(q)], q)
        powers = as_batch([power(start, count, q) for start in starts], q)
        return np.array(starts, dtype=object), states, powers

    def _at_start_of(self, turn: int) -> Array:
        """The state there. The inserted symbol equals the next, so it multiplies one by 1 + z."""
        if turn not in self._starts:
            q, state = self.q, self._after(turn)
            if self.level.inserted and turn >= self.inserted_before:
                at_insertion = self._after(self.inserted_before)
                gain = advance(at_insertion, 1, q) - at_insertion
                state = state + advance(gain, (turn - self.inserted_before) * self.level.period, q)
            self._starts[turn] = state % q
        return self._starts[turn]

    def _after(self, turns: int) -> Array:
        """The state after so many turns, had nothing been inserted, by doubling."""
        if turns not in self._turns:
            front, back = turns // 2, turns - turns // 2
            moved = advance(self._after(front), back * self.level.period, self.q)
            self._turns[turns] = (moved + self._after(back)) % self.q
        return self._turns[turns]
