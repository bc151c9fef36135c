"""A perfect matching of least cost in any graph, by the blossom method."""

from typing import NamedTuple

import numpy as np

from orientable.algebra.graphs.code_maps import CodeMap
from orientable.algebra.symbol_arrays import Array

from .alternating_trees import DROPPED, KEPT, Graph
from .blossom_method import SCALE, BlossomMethod


class OddSet(NamedTuple):
    """An odd number of vertices, out of which every perfect matching has an edge."""

    members: Array
    weight: int
    parent: int  # the index of the least odd set that contains this one, or -1


class PerfectMatching(BlossomMethod):
    """A matching that `improve` enlarges, and a dual that proves it cheapest once it is perfect.

    The dual has a value for each vertex, and weighted odd sets. The values at the ends of an edge
    and the weights of the sets that it leaves add up to at most `SCALE` times its cost. The method
    starts from any such `values`, and from those `matched` edges at which the sum is exact.

    The blossom method balances arcs, so each vertex v becomes a word with a surplus of one, and a
    twin v*. The edge from u to v becomes the arc from u to v* and its mate, and it is matched when
    those arcs are dropped.
    """

    def __init__(self, ends: Array, costs: Array, values: Array, matched: Array, seed: int) -> None:
        vertices, edges = len(values), len(costs)
        matched = matched & (SCALE * costs == values[ends[0]] + values[ends[1]])
        is_root = np.ones(vertices, dtype=bool)
        is_root[ends[:, matched]] = False
        # Two trees must never skip past a tight step between them, so their roots start even.
        self._first_values = values - is_root * (values % 2)
        slack = SCALE * costs - self._first_values[ends[0]] - self._first_values[ends[1]]

        tails = ends.ravel()
        by_tail = np.argsort(tails, kind="stable")
        self._arcs = np.empty(2 * edges, dtype=np.int32)  # of edge i: entries i and edges + i
        self._arcs[by_tail] = np.arange(2 * edges)
        degrees = np.bincount(tails, minlength=2 * vertices)
        graph = Graph(
            q=edges // vertices + 1,
            words=2 * vertices,
            mate=CodeMap.of_table(np.roll(self._arcs, edges)[by_tail]),
            twin=CodeMap.of_table(np.roll(np.arange(2 * vertices, dtype=np.int32), vertices)),
            state=np.tile(np.where(matched, DROPPED, KEPT).astype(np.int8), 2)[by_tail],
            slack=np.tile(slack.astype(np.int16), 2)[by_tail],
            first=np.concatenate([[0], np.cumsum(degrees)]).astype(np.int32),
            tail=tails[by_tail].astype(np.int32),
            head=(vertices + ends[::-1].ravel()[by_tail]).astype(np.int32),
        )
        roots = np.flatnonzero(is_root)
        super().__init__(graph, roots, np.ones(len(roots), dtype=np.int32), seed)

    @property
    def matched(self) -> Array:
        """For each edge, whether it is in the matching."""
        return np.asarray(self.graph.state[self._arcs[: len(self._arcs) // 2]] == DROPPED)

    @property
    def values(self) -> Array:
        return np.asarray(self._first_values - self.potentials[: len(self._first_values)])

    def odd_sets(self) -> list[OddSet]:
        """The sets are nested or disjoint, and each is listed before those that it contains."""
        odd_sets: list[OddSet] = []
        pending = [(blossom, -1) for blossom in self.blossoms]
        while pending:
            blossom, parent = pending.pop()
            pending += [(child, len(odd_sets)) for child in blossom.children]
            members = blossom.words[blossom.words < len(self._first_values)]
            odd_sets.append(OddSet(members, blossom.weight, parent))
        return odd_sets
