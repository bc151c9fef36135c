"""Rounding a fractional optimum to a balanced set of edges of the same size.

A share such as 1 / RATIO says that each word should drop the arc to just one new symbol, which no
symmetric set can do. So the shares are rounded, and an integer program mends the rounding under a
smaller group, in which a symbol can single out its partner or a fixed symbol.
"""

from collections import Counter
from fractions import Fraction

import numpy as np

from orientable.constructions.solver import highs

from .cut_separation import TOLERANCE
from .linear_relaxation import Relaxed, sparse
from .orbits import Orbits, Word

MAX_NODES = 10_000


class Rounding:
    """A 0/1 variable for each fine orbit of a tight edge of at most `depth` blocks."""

    def __init__(
        self, coarse: Orbits, fine: Orbits, n: int, relaxed: Relaxed, dropped: set[Word], depth: int
    ) -> None:
        self._coarse, self._fine, self._dropped = coarse, fine, dropped
        shallow = (edge for edge in relaxed.tight if coarse.level(edge) <= depth)
        edges = sorted({fine.edge(e) for edge in shallow for e in coarse.split(edge, fine)})
        self._model = highs.new_model(mip_rel_gap=0.5, mip_max_nodes=MAX_NODES)
        self._columns = {edge: self._add_integer(cost=1, most=1) for edge in edges}
        rounded = (edge for edge, share in relaxed.shares.items() if share < 1 - TOLERANCE)
        upset = {word for edge in rounded for word in coarse.tails(edge)}
        words = {case for word in upset for case in coarse.split(word, fine)}
        words.update(word for edge in edges for word in fine.tails(edge))
        for word in sorted(set(map(fine.edge, words))):
            self._require_balance(word)
        self._require_size(n, relaxed)

    def solve(self) -> list[Word] | None:
        """The edges to toggle, which are few, or None if this group and depth do not serve."""
        highs.run(self._model)
        if self._model.getInfo().primal_solution_status != 2:  # none that is feasible
            return None
        values = list(self._model.getSolution().col_value)
        return [edge for edge, column in self._columns.items() if values[column] > 1 / 2]

    def _change(self, edge: Word) -> int:
        return 1 if self._coarse.edge(edge) in self._dropped else -1

    def _require_balance(self, word: Word) -> None:
        """The arcs to new symbols count once for each, so they must balance among themselves."""
        twin = self._fine.twin(word)
        if word == self._fine.mirror(word):  # new symbols come in pairs, and keep the parity
            entries, kept = self._degree(word, is_new=False)
            entries[self._add_integer(cost=0, most=np.inf)] = -2
            self._require(entries, -kept)
        elif word != twin:
            for is_new in (False, True):
                entries, leaving = self._degree(word, is_new)
                opposed, entering = self._degree(twin, is_new)
                entries.subtract(opposed)
                self._require(entries, entering - leaving)

    def _degree(self, word: Word, is_new: bool) -> tuple[Counter[int], int]:
        """What each toggle adds to the arcs out of a word, and how many there are without any."""
        entries: Counter[int] = Counter()
        edges = [step.edge for step in self._fine.steps(word) if step.is_new == is_new]
        for edge in edges:
            if edge in self._columns:
                entries[self._columns[edge]] += self._change(edge)
        return entries, sum(self._change(edge) < 0 for edge in edges)

    def _require_size(self, n: int, relaxed: Relaxed) -> None:
        """The least q with words of a level fixes how many arcs the toggles add there."""
        coarse, fine = self._coarse, self._fine
        missing = Counter(map(coarse.level, coarse.symmetric(n)))
        for edge in self._dropped:
            missing[coarse.level(edge)] += coarse.sides(edge)
        by_level: list[Counter[int]] = [Counter() for _ in range(n + 1)]
        for edge, column in self._columns.items():
            by_level[fine.level(edge)][column] = fine.sides(edge) * self._change(edge)
        gains: list[Fraction] = []
        for level, entries in enumerate(by_level):
            q = fine.size(level)
            wanted = sum(
                (missing[k] - relaxed.losses.get(k, 0)) * coarse.count(k, q) for k in range(n + 1)
            )
            so_far = sum(gain * fine.count(k, q) for k, gain in enumerate(gains))
            gains.append(Fraction(wanted - so_far) / fine.count(level, q))
            self._require(entries, float(gains[-1]))

    def _add_integer(self, *, cost: float, most: float) -> int:
        column = int(self._model.getNumCol())
        highs.check(self._model.addCol(cost, 0, most, 0, [], []), "add a variable")
        whole = self._model.changeColsIntegrality(1, [column], np.ones(1, np.uint8))
        highs.check(whole, "make it whole")
        return column

    def _require(self, entries: Counter[int], value: float) -> None:
        highs.check(self._model.addRow(value, value, *sparse(entries)), "add a constraint")
