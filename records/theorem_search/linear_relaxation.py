"""The linear program over orbits that drops the fewest edges, and whose dual is the upper bound.

Few edges matter, so each gets a column only when the dual asks for it, and each cut a row only
when it is violated. A word is taken to have `RATIO` new symbols, whatever its level. That keeps
the numbers small, and is large enough to rank the levels as a large q does.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction

import numpy as np

from orientable.constructions.solver import highs

from .cut_separation import RATIO, TOLERANCE, Cut, Separator
from .orbits import Orbits, Word


@dataclass
class Relaxed:
    """An optimum, for edges that cost 1.

    `shares` says how much of each edge is dropped, and the `tight` edges are those that other
    optima may drop or keep. `losses` counts, by level, the arcs that no sequence can keep.
    """

    shares: dict[Word, float]
    tight: list[Word]
    potentials: dict[Word, Fraction]
    weights: dict[Cut, Fraction]
    losses: dict[int, Fraction]


class Relaxation:
    """The linear program for one order and parity, which gains columns and cuts as it is solved."""

    def __init__(self, orbits: Orbits, n: int, odd: bool) -> None:
        self._orbits, self._n, self._separator = orbits, n, Separator(orbits, odd)
        self._model = highs.new_model()
        self._rows: dict[Word, int] = {}
        self._cuts: dict[Cut, int] = {}
        self._columns: dict[Word, int] = {}
        self._tolls: dict[Word, dict[int, int]] = defaultdict(dict)  # by edge, and by row
        self._known_cuts: set[object] = set()
        # The arcs that are their own mirror are missing from the start, and upset the balance.
        surplus: dict[Word, int] = Counter()
        for arc in orbits.symmetric(n):
            node, sign = self._node(arc[:-1])
            surplus[node] -= sign * RATIO ** orbits.level(arc)
        for node, amount in surplus.items():
            if amount:
                self._rows[node] = self._add_row(amount, amount, {})
                self._add_way_out(self._rows[node], np.sign(amount))

    def solve(self) -> Relaxed:
        """Add columns and violated cuts until none is wanted, and return the optimum."""
        shares: dict[Word, float] = {}
        suspects = self._orbits.symmetric(self._n - 1)
        self._add_cuts(self._separator.single_nodes(suspects, shares))
        while True:
            values, prices = self._optimum()
            profits = {edge: self._profit(edge, prices) for edge in self._candidates(prices)}
            wanted = [e for e, x in profits.items() if x < -TOLERANCE and e not in self._columns]
            for edge in wanted:
                self._add_column(edge)
            if wanted:
                continue
            used = ((edge, values[column]) for edge, column in self._columns.items())
            shares = {edge: x / self._capacity(edge) for edge, x in used if x > TOLERANCE}
            suspects = sorted({self._node(v)[0] for e in shares for v in self._orbits.tails(e)})
            if not (
                self._add_cuts(self._separator.single_nodes(suspects, shares))
                or self._add_cuts(self._separator.larger_sets(suspects, shares))
            ):
                return self._rounded(shares, prices, profits)

    def _optimum(self) -> tuple[list[float], list[float]]:
        if not self._model.getNumRow():
            return [], []
        if (status := highs.run(self._model)) != "kOptimal":
            raise RuntimeError(f"the linear program of the orbits ended with the status {status}")
        solution = self._model.getSolution()
        return list(solution.col_value), list(solution.row_dual)

    def _rounded(
        self, shares: dict[Word, float], prices: list[float], profits: dict[Word, float]
    ) -> Relaxed:
        """The optimum, with its dual prices rounded to exact fractions."""
        orbits = self._orbits
        potentials = {v: -x for v, row in self._rows.items() if (x := _exact(prices[row]))}
        weights = {cut: x for cut, row in self._cuts.items() if (x := _exact(prices[row]))}
        losses: dict[int, Fraction] = defaultdict(Fraction)
        for arc in orbits.symmetric(self._n):
            node, sign = self._node(arc[:-1])
            losses[orbits.level(arc)] += 1 + 2 * sign * potentials.get(node, Fraction(0))
        for cut, weight in weights.items():
            losses[orbits.level(cut.words[0])] += 2 * weight * (1 - len(cut.spared))
        for edge in shares:
            losses[orbits.level(edge)] += orbits.sides(edge) * _exact(min(0, profits[edge]))
        tight = [edge for edge, profit in profits.items() if abs(profit) < TOLERANCE]
        return Relaxed(shares, tight, potentials, weights, losses)

    def _node(self, word: Word) -> tuple[Word, int]:
        """The row of a word's balance, and the sign with which its arcs count there."""
        name, twin = self._orbits.name(word), self._orbits.twin(word)
        return min(name, twin), (name < twin) - (name > twin)

    def _capacity(self, edge: Word) -> float:
        return float(RATIO ** self._orbits.level(edge) * self._orbits.sides(edge) / 2)

    def _candidates(self, prices: list[float]) -> list[Word]:
        """Every edge whose profit may not be 1."""
        priced = (v for v, row in self._rows.items() if abs(prices[row]) > TOLERANCE)
        words = (word for v in priced for word in (v, self._orbits.twin(v)))
        near = {step.edge for word in words for step in self._orbits.steps(word)}
        return sorted(near.union(self._tolls, self._columns))

    def _profit(self, edge: Word, prices: list[float]) -> float:
        return 1 - sum(x * prices[row] for row, x in self._entries(edge).items())

    def _entries(self, edge: Word) -> dict[int, int]:
        entries = dict(self._tolls.get(edge, {}))
        for node, sign in map(self._node, self._orbits.tails(edge)):
            if node in self._rows:
                entries[self._rows[node]] = entries.get(self._rows[node], 0) + sign
        return entries

    def _add_column(self, edge: Word) -> None:
        for node, sign in map(self._node, self._orbits.tails(edge)):
            if sign and node not in self._rows:
                self._rows[node] = self._add_row(0, 0, {})
        self._columns[edge] = self._model.getNumCol()
        status = self._model.addCol(1, 0, self._capacity(edge), *sparse(self._entries(edge)))
        highs.check(status, "add an edge")

    def _add_way_out(self, row: int, sign: int) -> None:
        """A dear column that keeps a row feasible until it has edges enough."""
        status = self._model.addCol(2 * self._n, 0, np.inf, *sparse({row: sign}))
        highs.check(status, "add a slack")

    def _add_row(self, low: float, high: float, entries: dict[int, int]) -> int:
        highs.check(self._model.addRow(low, high, *sparse(entries)), "add a constraint")
        return int(self._model.getNumRow() - 1)

    def _add_cuts(self, cuts: Iterator[Cut]) -> bool:
        """Each says: drop an edge of the odd set, or keep a spared one. True if any is new."""
        orbits, before = self._orbits, len(self._cuts)
        for cut in cuts:
            tolls: Counter[Word] = Counter()
            for step in self._separator.border(cut.words):
                sign = -1 if step.arc in cut.spared else 1
                tolls[step.edge] += sign * 2 // orbits.sides(step.edge)
            least = RATIO ** orbits.level(cut.words[0]) * (1 - len(cut.spared))
            inequality = least, frozenset(tolls.items())
            if inequality in self._known_cuts:  # a renaming of one that we have
                continue
            self._known_cuts.add(inequality)
            entries = {self._columns[e]: x for e, x in tolls.items() if e in self._columns}
            row = self._cuts[cut] = self._add_row(least, np.inf, entries)
            self._add_way_out(row, 1)
            for edge, toll in tolls.items():
                self._tolls[edge][row] = toll
        return len(self._cuts) > before


def sparse(entries: dict[int, int]) -> tuple[int, object, object]:
    """A row or a column as HiGHS takes it."""
    places = [place for place, x in entries.items() if x]
    return len(places), np.array(places, np.int32), np.array([entries[k] for k in places], float)


def _exact(price: float) -> Fraction:
    return Fraction(price).limit_denominator(48)
