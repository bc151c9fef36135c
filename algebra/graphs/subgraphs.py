"""The subgraph of the de Bruijn graph that some words form: its degrees, pieces and circuits."""

import functools
from math import factorial, prod

import numpy as np

from orientable.common.compiling import expect, kernel
from orientable.common.limits import integer

from ..symbol_arrays import Array
from .euler_circuits import walk
from .spanning_trees import NO_EDGE, count_spanning_trees, random_spanning_tree

MAX_EXITS = 2**29  # the number of vertices, times the greatest number of edges that leave one
MAX_COUNTED_EDGES = 2**20


class Subgraph:
    """Some edges, and the vertices that they meet, each numbered in lexicographic order.

    Edge e leads from the vertex `tails[e]` to the vertex `heads[e]`. `vertices` has the code of
    each vertex. The methods about circuits are for a graph that is balanced and has an edge.
    """

    def __init__(self, codes: Array, *, q: int, n: int) -> None:
        words = q ** (n - 1)
        ends = np.stack([codes // q, codes - codes // words * words])
        if words <= 8 * len(codes):  # then a table of all the vertices is quicker than sorting
            is_met = np.zeros(words, dtype=bool)
            is_met[ends] = True
            self.vertices = np.flatnonzero(is_met)
            numbers = (is_met.cumsum(dtype=np.int32) - 1)[ends]
        else:
            self.vertices, numbers = np.unique(ends, return_inverse=True)
        self.tails, self.heads = numbers.reshape(2, -1)

    @functools.cached_property
    def in_degrees(self) -> Array:
        return np.bincount(self.heads, minlength=len(self.vertices))

    @functools.cached_property
    def out_degrees(self) -> Array:
        return np.bincount(self.tails, minlength=len(self.vertices))

    @functools.cached_property
    def unbalanced(self) -> Array:
        """The vertices at which the two degrees differ."""
        return np.flatnonzero(self.in_degrees != self.out_degrees)

    @functools.cached_property
    def pieces(self) -> Array:
        """For each vertex, the least one that is joined to it by edges in either direction."""
        least = np.arange(len(self.vertices), dtype=np.int32)
        kernel(join_ends, len(self.tails), allocates=False)(self.tails, self.heads, least)
        return least

    def circuit(self, seed: int | None) -> Array:
        """The edges of an Euler circuit, from edge 0. With a seed, the graph must be connected.

        With no seed, it need not be, and the circuit then goes through the piece of edge 0.
        """
        expect(2 * len(self.tails))
        exits = self._exits() if seed is None else self._exits_in_random_order(seed)
        edges, width = exits.ravel(), exits.shape[1]
        return np.asarray(edges[walk(edges != NO_EDGE, None, width, 0, 0, self.heads[edges])])

    def count_circuits(self) -> int:
        """By the BEST theorem: the trees towards one vertex, times (d - 1)! for each degree d."""
        integer(len(self.tails), "the number of words", limit=MAX_COUNTED_EDGES)
        exits = self._exits()
        trees = count_spanning_trees(np.where(exits == NO_EDGE, NO_EDGE, self.heads[exits]))
        degrees, counts = (x.tolist() for x in np.unique(self.out_degrees, return_counts=True))
        return trees * prod(factorial(d - 1) ** k for d, k in zip(degrees, counts, strict=True))

    def _exits(self) -> Array:
        """A row for each vertex, which has the edges that leave it and is filled with NO_EDGE."""
        width = int(self.out_degrees.max())
        size = "the number of vertices times the greatest degree"
        integer(len(self.vertices) * width, size, limit=MAX_EXITS)
        exits = np.full((len(self.vertices), width), NO_EDGE, dtype=np.int32)
        is_edge = np.arange(width) < self.out_degrees[:, np.newaxis]
        exits[is_edge] = np.arange(len(self.tails), dtype=np.int32)
        return exits

    def _exits_in_random_order(self, seed: int) -> Array:
        """The order in which a random circuit leaves each vertex.

        The circuits that start with edge 0 match, one to one, the orders in which the last exits
        of the other vertices form a tree towards vertex 0. This is the proof of the BEST theorem.
        """
        random, exits = np.random.RandomState(np.random.PCG64(seed)), self._exits()
        last_exits = random_spanning_tree(self.heads[exits], self.out_degrees, random)
        ranks = random.random_sample(exits.shape)
        ranks[np.arange(1, len(exits)), last_exits[1:]] = np.inf
        ranks[0, 0] = -np.inf
        return np.take_along_axis(exits, ranks.argsort(axis=1), axis=1)


def join_ends(tails: Array, heads: Array, least: Array) -> None:
    """Union and find, where each vertex points to a lesser one in its piece, or to itself."""
    for edge in range(len(tails)):
        one, other = _root(least, tails[edge]), _root(least, heads[edge])
        least[max(one, other)] = min(one, other)
    for vertex in range(len(least)):
        least[vertex] = least[least[vertex]]


def _root(least: Array, vertex: int) -> int:
    while least[vertex] != vertex:
        least[vertex] = least[least[vertex]]
        vertex = least[vertex]
    return vertex
