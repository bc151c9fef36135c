"""A primal-dual blossom method that finds a largest balanced set of edges.

The words that are out of balance are roots, and a path of steps between two roots cures both.
Only tight steps are taken, and the dual moves one unit when no path is left. So the edges and the
dual agree throughout: at the end, the one is a largest set and the other is the proof.
"""

from dataclasses import dataclass

import numpy as np

from orientable.algebra.symbol_arrays import Array
from orientable.common.compiling import kernel

from .alternating_trees import DROPPED, KEPT, Forest, Graph, Trees, View, grow, reprice, trace

SCALE = 2  # the price of an edge. It is even, so a step between two trees never skips past tight


@dataclass(eq=False)
class Blossom:
    """A set of words, closed under the mirror, whose cut has a positive `weight`.

    The cut's odd set is its kept border edges, with the `base` step's edge toggled. That step
    ends at the word `entry`. A blossom round a root has no base (-1), and `entry` is the root.
    """

    words: Array
    children: list["Blossom"]
    base: int
    entry: int
    weight: int = 0


class BlossomMethod:
    """The kept edges, the dual, and the `roots`: in order, the words that are out of balance.

    Each root has a positive `surplus` of arcs out over arcs in, and its twin has the negative.
    A `seed` shuffles the roots.
    """

    def __init__(self, graph: Graph, roots: Array, surplus: Array, seed: int) -> None:
        self.graph, self.roots, self.surplus = graph, roots, surplus
        words = graph.words
        self.potentials = np.zeros(words, dtype=np.int32)
        self.blossoms: list[Blossom] = []  # the outermost
        self._random = np.random.RandomState(seed) if seed else None
        self._forest = _blank_forest(words + words // 64)  # with room for some blossoms
        self._outside = np.ones(words, dtype=bool)  # of the one blossom that is being looked into
        self._view = _view([], np.empty(0, dtype=bool), np.full(words, -1, dtype=np.int32))
        self._reached = len(roots)  # by the last round

    @property
    def defects(self) -> int:
        return int(self.surplus.sum())

    def heads(self, arcs: Array) -> Array:
        """The words to which these arcs lead."""
        if len(self.graph.head):
            return np.asarray(self.graph.head[arcs])
        words = arcs % self.graph.words
        return self.graph.fold[words] if len(self.graph.fold) else words

    def improve(self, loose_ends: int) -> bool:
        """One round: cure what defects the tight steps can, or else move the dual and say False."""
        order = np.arange(len(self.roots))
        if self._random:
            self._random.shuffle(order)
        view, f = self._view, self._forest
        trees = Trees.planted(self._outer(view, self.roots[order]), self.surplus[order])
        wanted = (self.defects - loose_ends) // 2
        size, paths = self._grow(view, trees, wanted, -1, self._reached)
        self._reached = size
        if paths:
            middles, halves = trees.meetings[:paths, 0], trees.meetings[:paths, 1:].flatten()
            steps = middles.tolist() + self._trace(view, halves)
            np.subtract.at(self.surplus, order[f.tree[halves]], 1)
            is_root = self.surplus > 0
            self.roots, self.surplus = self.roots[is_root], self.surplus[is_root]
            self._clear(size)
            self._flip(steps)
            return True
        self._move_dual(f.queue[:size])
        self._clear(size)
        vertices = self.graph.words + 2 * len(self.blossoms)
        if vertices > len(f.tree):
            self._forest = _blank_forest(vertices + 4 * len(self.blossoms))
        return False

    def _grow(
        self, view: View, trees: Trees, wanted: int, target: int, guess: int
    ) -> tuple[int, int]:
        """Run the kernel `grow`, which is expected to reach about `guess` vertices."""
        search = kernel(grow, self._work(guess), allocates=False)
        return search(self.graph, view, self._forest, trees, wanted, target)

    def _trace(self, view: View, vertices: Array) -> list[int]:
        return kernel(trace, 6 * len(vertices))(self.graph, view, self._forest, vertices)

    def _reprice(self, moved: Array, rates: Array) -> None:
        move = kernel(reprice, self._work(len(moved)), allocates=False)
        move(self.graph, moved, rates, self._view.shrunk_in)

    def _work(self, vertices: int) -> int:
        """About the interpreter's microseconds, to look at the steps from so many vertices."""
        return vertices * (4 + self.graph.q) // 2

    def _path(self, view: View, blossom: Blossom, last: int) -> list[int]:
        """The tight steps within a blossom, from its entry to the word `last`."""
        ends = self._outer(view, np.array([blossom.entry, last]))
        tree = Trees.planted(ends[:1], np.ones(1, dtype=np.int32))
        size, _ = self._grow(view, tree, 1, int(ends[1]), len(blossom.words))
        if self._forest.tree[ends[1]] < 0:
            raise RuntimeError("a fault in orientable: a blossom has no path to its exit")
        steps = self._trace(view, ends[1:].astype(np.int32))
        self._clear(size)
        return steps

    def _flip(self, steps: list[int]) -> None:
        """Take the steps, and in each blossom on their way, a path from its entry to their exit."""
        g, shrunk_in = self.graph, self._view.shrunk_in
        outermost = self._exits(self.blossoms, self._view, steps)
        numbers = [int(shrunk_in[blossom.entry]) for blossom, _ in outermost]
        pending = list(outermost)
        while pending:
            blossom, exit_step = pending.pop()
            last = int(self._starts(np.array([exit_step]))[0])
            if len(blossom.words) > 1:
                self._outside[blossom.words], shrunk_in[blossom.words] = False, -1
                view = _view(blossom.children, self._outside, shrunk_in)
                inner = self._path(view, blossom, last)
                pending += self._exits(blossom.children, view, inner)
                if shrunk_in[last] >= 0:
                    pending.append((blossom.children[shrunk_in[last]], exit_step))
                steps += inner
                self._outside[blossom.words] = True
            blossom.base, blossom.entry = exit_step, last
        for b in numbers:  # shrink them again
            shrunk_in[self.blossoms[b].words] = b
            self._view.base[b] = self.blossoms[b].base
        g.state[steps] = g.state[g.mate.of(steps)] = KEPT + DROPPED - g.state[steps]

    def _exits(
        self, blossoms: list[Blossom], view: View, steps: list[int]
    ) -> list[tuple[Blossom, int]]:
        """The blossoms that a path crosses, each with the step that is not its base."""
        mate = self.graph.mate
        both_ways = np.concatenate([steps, mate.of(steps)]).astype(np.int64)
        owners = view.shrunk_in[self._starts(both_ways)]
        leaving, owners = both_ways[owners >= 0], owners[owners >= 0]
        is_exit = mate.of(leaving) != view.base[owners]
        found = zip(owners[is_exit].tolist(), leaving[is_exit].tolist(), strict=True)
        return [(blossoms[b], step) for b, step in found]

    def _move_dual(self, reached: Array) -> None:
        """Lower the price of leaving the forest by one, and shrink each bud into a blossom."""
        g, f, words = self.graph, self._forest, self.graph.words
        found = reached[reached < words]
        twins = g.twin.of(found)
        in_bud = f.tree[twins] >= 0
        single, double = found[~in_bud], found[in_bud]
        moved = np.concatenate([single, twins[~in_bud]])
        rates = np.repeat(np.array([-1, 1], dtype=np.int32), len(single))
        self.potentials[moved] += rates
        self._reprice(moved, rates)

        changes: list[tuple[Blossom, int]] = []
        swallowed: dict[int, list[Blossom]] = {}
        sides = (f.tree[words : words + 2 * len(self.blossoms)] >= 0).reshape(-1, 2).tolist()
        for b, (blossom, (outer, inner)) in enumerate(zip(self.blossoms, sides, strict=True)):
            if outer and inner:
                swallowed.setdefault(int(f.bud[words + 2 * b]), []).append(blossom)
            else:
                changes.append((blossom, outer - inner))
        double = double[np.argsort(f.bud[double], kind="stable")]
        tips, firsts = np.unique(f.bud[double], return_index=True)
        loose = dict(zip(tips.tolist(), np.split(double, firsts[1:]), strict=False))
        for tip in sorted(loose.keys() | swallowed.keys()):
            children = swallowed.get(tip, [])
            members = np.concatenate([loose.get(tip, double[:0]), *(c.words for c in children)])
            entry = tip if tip < words else self.blossoms[(tip - words) // 2].entry
            changes.append((Blossom(members, children, int(f.step[tip]), entry), 1))

        self._shrink([blossom for blossom, _ in changes])
        self._reweigh(np.array([change for _, change in changes], dtype=np.int32))
        self._shrink([x for b in self.blossoms for x in ([b] if b.weight else b.children)])

    def _reweigh(self, changes: Array) -> None:
        """Add to the weight of each outermost blossom, and reprice its border."""
        g, view = self.graph, self._view
        for blossom, change in zip(self.blossoms, changes.tolist(), strict=True):
            blossom.weight += change
        rates = np.repeat(-changes, np.diff(view.offsets))
        self._reprice(view.members[rates != 0].astype(np.int32), rates[rates != 0])
        # A base is priced the other way. One edge may be the base of two blossoms.
        has_base = view.base >= 0
        for bases in (view.base[has_base], g.mate.of(view.base[has_base])):
            np.add.at(g.slack, bases, 2 * changes[has_base])

    def _shrink(self, blossoms: list[Blossom]) -> None:
        old = self._view
        old.shrunk_in[old.members] = -1
        self.blossoms, self._view = blossoms, _view(blossoms, old.hidden, old.shrunk_in)

    def _clear(self, size: int) -> None:
        reached = self._forest.queue[:size]
        self._forest.tree[reached] = self._forest.step[reached] = -1

    def _starts(self, steps: Array) -> Array:
        g = self.graph
        tails = g.tail[steps] if len(g.tail) else steps // g.q
        return np.where(g.state[steps] == KEPT, tails, self.heads(steps))

    def _outer(self, view: View, words: Array) -> Array:
        """The vertices from which a search at these words starts."""
        owners = view.shrunk_in[words]
        return np.where(owners < 0, words, self.graph.words + 2 * owners)


def _blank_forest(vertices: int) -> Forest:
    """A vertex's four labels lie side by side, so that one cache miss fetches them all."""
    tree, step, bud, mark = np.full((vertices, 4), -1, dtype=np.int32).T
    return Forest(tree, step, bud, mark, np.empty(vertices, dtype=np.int32))


def _view(blossoms: list[Blossom], hidden: Array, shrunk_in: Array) -> View:
    """The `View` in which these blossoms are shrunk. It writes their numbers into `shrunk_in`."""
    sizes = [len(blossom.words) for blossom in blossoms]
    members = np.concatenate([shrunk_in[:0], *(blossom.words for blossom in blossoms)])
    shrunk_in[members] = np.repeat(np.arange(len(blossoms)), sizes)
    bases = np.array([blossom.base for blossom in blossoms], dtype=np.int64)
    return View(hidden, shrunk_in, bases, members, np.cumsum([0, *sizes]))
