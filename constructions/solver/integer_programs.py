"""Integer programs for what a matching cannot express: two mirrors, an exact period or a weight."""

import math
from collections import Counter
from collections.abc import Callable, Collection, Iterator

import numpy as np

from orientable.algebra.graphs.code_maps import CodeMap
from orientable.algebra.graphs.euler_circuits import (
    longest_circuit,
    longest_trail,
    walk,
    window_codes,
)
from orientable.algebra.mirrors import Mirror
from orientable.algebra.sequences import Ring, Word
from orientable.algebra.symbol_arrays import Array

from ..deadline import Deadline
from .arc_constraints import ArcConstraints
from .de_bruijn_matching import Balanced
from .highs import check, new_model, run, set_options


class WalkProgram:
    """A 0/1 variable for each arc: as many leave a word as enter, and no two are mirrors.

    An acyclic walk has two more for each word, for where it starts and ends. Connectivity is
    left out, and a cut is added whenever a solution falls into parts.

    If there is one mirror, the program may be `paired`: it then chooses the arcs of a walk together
    with those of its mirror, as the blossom method does. That spares the solver the choice of a
    direction for every edge, which is most of its work.
    """

    def __init__(
        self, mirrors: tuple[Mirror, ...], n: int, *, acyclic: bool = False, paired: bool = False
    ) -> None:
        self.q, self.n, self.acyclic = mirrors[0].q, n, acyclic
        self.arcs, self.words = np.arange(self.q**n), self.q ** (n - 1)
        self.mate = CodeMap.of_mirror(mirrors[0], n) if paired else None
        self.copies = 2 if paired else 1  # the arcs that are chosen for each window
        self.highs = new_model(mip_rel_gap=0.0)
        images = [mirror.codes(n=n) for mirror in mirrors]
        usable = np.all([image != self.arcs for image in images], axis=0)
        ends = 2 * self.words if acyclic else 0  # a trail may start, and end, at any word
        upper = np.concatenate([usable, np.ones(ends)])
        self.columns = self._add_integers(upper)
        for image in images:
            for arc in np.flatnonzero(self.arcs < image).tolist():
                if paired:
                    self._require([arc], [image[arc]], 0, 0)
                else:
                    self._require([arc, image[arc]], [], 0, 1)
        starts, ends = self.columns[len(self.arcs) :].reshape(2, -1)
        for word, twin in enumerate(mirrors[0].codes(n=n - 1).tolist()):
            out, into = self.arcs[word * self.q :][: self.q], self.arcs[word :: self.words]
            plus, minus = [*out, *ends[word : word + 1]], [*into, *starts[word : word + 1]]
            if paired and word == twin:  # each visit takes two arcs out, one of them a mirror
                (visits,) = self._add_integers(np.array([self.q]))
                plus, minus = [*plus, *starts[word : word + 1]], [visits, visits]
            elif paired:  # the mirror of a trail starts at the twin of its end
                plus += [*starts[twin : twin + 1]]
                minus += [*ends[twin : twin + 1]]
            self._require(plus, minus, 0, 0)
        if acyclic:
            self._require(starts, [], 1, 1)
        if acyclic and paired:
            self._require(ends, [], 1, 1)

    def longest(
        self, best: Ring | Word | None, deadline: Deadline
    ) -> tuple[Ring | Word | None, float]:
        """The best sequence found, `best` included, and the solver's bound on its windows."""
        self._seek_most_arcs()
        bound = math.inf

        def report(dual: float) -> None:
            most = min(bound, -dual, len(self.arcs))
            deadline.report(f"integer program: at most {most:.0f}")

        while not deadline.expired and (best is None or self._windows(best) < bound):
            if best is not None:
                used = np.isin(self.arcs, window_codes(best, self.n)).astype(float)
                status = self.highs.setSolution(len(used), self.columns[: len(used)], used)
                check(status, "take a first solution")
            found, connected = self._solve(deadline, report)
            dual = -self.highs.getInfo().mip_dual_bound
            if self.highs.getModelStatus().name in ("kOptimal", "kTimeLimit", "kInterrupt"):
                bound = min(bound, math.floor(dual + 1e-6)) if math.isfinite(dual) else bound
            best = found if len(found or ()) > len(best or ()) else best
            if connected or found is None:
                break
        return best, bound

    def with_period(
        self, period: int, *, rounds: int, nodes: int, deadline: Deadline
    ) -> Ring | Word | None:
        """A sequence of this period, if a search of bounded size, and so repeatable, finds one."""
        self._require_windows(period, period)
        for found, connected in self._rounds(rounds, nodes, deadline):
            if connected:
                return found
        return None

    def _rounds(
        self, rounds: int, nodes: int, deadline: Deadline
    ) -> Iterator[tuple[Ring | Word, bool]]:
        """Each solution's longest walk, and whether that is all of it, which ends the rounds."""
        set_options(self.highs, mip_max_nodes=nodes)
        for _ in range(rounds):
            if deadline.expired:
                return
            found, connected = self._solve(deadline, lambda dual: None)
            if found is None:
                return
            yield found, connected
            if connected:
                return

    def _solve(
        self, deadline: Deadline, report: Callable[[float], None]
    ) -> tuple[Ring | Word | None, bool]:
        """Solve once, and return the longest walk and whether it uses all the chosen arcs."""
        set_options(self.highs, time_limit=deadline.remaining)
        run(self.highs, lambda: deadline.expired, report)
        if self.highs.getInfo().primal_solution_status != 2:  # none that is feasible
            return None, False
        chosen = np.array(self.highs.getSolution().col_value) > 0.5
        used, starts = chosen[: len(self.arcs)], chosen[len(self.arcs) :][: self.words]
        self._chosen = Balanced(used, self.mate, int(starts.argmax()) if self.acyclic else None)
        found: Ring | Word | None
        if self.acyclic:
            found = longest_trail(*self._chosen, q=self.q, n=self.n)
        else:
            found = longest_circuit(used, self.mate, q=self.q)
        connected = found is None or self.copies * self._windows(found) == used.sum()
        if not connected:
            self._separate(used, int(starts.argmax()) if self.acyclic else 0)
        return found, connected

    def _separate(self, used: Array, start: int) -> None:
        """A walk that takes an arc within a part, and one beyond it, crosses the part's border."""
        free, parts = used.copy(), []
        while free.any():
            parts.append(walk(free, self.mate, self.q, start, 0))
            start = int(free.argmax()) // self.q
        parts = [part for part in parts if len(part)]
        for k, part in enumerate(parts):
            held = np.append(part, self.mate.of(part)) if self.mate else part
            inside = np.isin(np.arange(self.words), [held // self.q, held % self.words])
            border = np.flatnonzero(inside[self.arcs // self.q] != inside[self.arcs % self.words])
            for beyond in parts[k - 1][:8]:
                self._require([part[0], beyond], border, -math.inf, 1)

    def _add_integers(self, upper: Array) -> Array:
        """The columns of new whole variables, each from 0 to its upper bound."""
        count = len(upper)
        columns = self.highs.getNumCol() + np.arange(count, dtype=np.int32)
        check(self.highs.addVars(count, np.zeros(count), upper), "add the variables")
        whole = np.ones(count, np.uint8)
        check(self.highs.changeColsIntegrality(count, columns, whole), "make them whole")
        return np.asarray(columns)

    def _seek_most_arcs(self) -> None:
        costs = -np.ones(len(self.arcs)) / self.copies
        check(self.highs.changeColsCost(len(costs), self.columns, costs), "set the objective")

    def _windows(self, sequence: Ring | Word) -> int:
        return len(sequence) - (self.n - 1) if self.acyclic else len(sequence)

    def _require_windows(self, least: int, most: int) -> None:
        self._require(self.arcs, [], self.copies * least, self.copies * most)

    def _require(
        self, plus: Collection[int], minus: Collection[int], low: float, high: float
    ) -> None:
        """Add the constraint low <= (sum of the columns `plus`) - (sum of `minus`) <= high."""
        row = Counter(plus)
        row.subtract(minus)
        columns, factors = np.array([*row], dtype=np.int32), np.array([*row.values()], dtype=float)
        check(self.highs.addRow(low, high, len(row), columns, factors), "add a constraint")


class ConstrainedProgram(WalkProgram):
    """The most windows, from `least` to `most`, under side conditions."""

    def __init__(self, constraints: ArcConstraints, least: int, most: int, seed: int) -> None:
        mirror, conditions = constraints.mirror, constraints.conditions
        super().__init__((mirror,), constraints.n, acyclic=constraints.acyclic, paired=True)
        set_options(self.highs, random_seed=seed)
        self._seek_most_arcs()
        self._require_windows(least, most)
        self._require(np.flatnonzero(~constraints.allowed), [], 0, 0)
        for word in constraints.short_words:
            self._require(constraints.arcs_with(word), [], 1, math.inf)
        for chain in constraints.chains:
            self._require(chain, [], len(chain), len(chain))
        if conditions.weight is not None:
            # The edges fix the weight only mod this, and the rest depends on how they are walked.
            modulus = math.gcd(self.q, *(b - a for a, b in enumerate(mirror.involution)))
            weights = np.flatnonzero(conditions.allows_weight(np.arange(self.q), self.q))
            self._require_weight(np.unique(weights % modulus), modulus)

    def solutions(self, *, rounds: int, nodes: int, deadline: Deadline) -> Iterator[Balanced]:
        """Sets of arcs, each with the start of its trail, until one is connected."""
        for _ in self._rounds(rounds, nodes, deadline):
            yield self._chosen

    def _require_weight(self, residues: Array, modulus: int) -> None:
        """In each copy, the arcs' first symbols and a trail's last word add up to r + k modulus."""
        q, factors = self.q, [self.arcs // self.words % modulus]
        if self.acyclic:  # the mirror of a trail ends with the twin of its first word
            words = np.arange(self.words)
            factors += 2 * [sum((words // q**k % modulus for k in range(self.n - 1)), 0 * words)]
        factors.append(np.zeros(self.highs.getNumCol() - len(self.columns)))
        row = np.concatenate([*factors, -2 * np.append(residues, modulus)]).astype(float)
        upper = np.append(np.ones(len(residues)), len(self.arcs) + self.n)
        added = self._add_integers(upper)  # one for each r, and k
        self._require(added[:-1], [], 1, 1)
        columns = np.flatnonzero(row).astype(np.int32)
        check(self.highs.addRow(0, 0, len(columns), columns, row[columns]), "add the weight")
