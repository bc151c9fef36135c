"""Counting the spanning trees towards vertex 0 of a directed graph, and drawing one at random.

Such a tree is a choice of one exit at every other vertex, by which all of them lead to vertex 0.
Row v of `successors` says where each exit of vertex v leads. Every vertex must reach vertex 0.
"""

from math import prod

import numpy as np

from orientable.common.compiling import kernel
from orientable.common.errors import LimitError

from ..symbol_arrays import Array

NO_EDGE = -1  # fills the row of a vertex that has fewer exits than some other
MAX_DETERMINANT = 1024  # rows


def random_spanning_tree(successors: Array, degrees: Array, random: np.random.RandomState) -> Array:
    """The exit that each vertex takes, where every tree is as likely. This is Wilson's method."""
    exits = np.zeros(len(degrees), dtype=np.int32)
    is_in_tree = np.arange(len(degrees)) == 0
    start, vertex, steps = 0, 0, min(2 * len(degrees), 2**16)
    while start < len(degrees):
        start, vertex = kernel(walk_to_the_tree, steps, allocates=False)(
            successors, degrees, random.random_sample(steps), exits, is_in_tree, start, vertex
        )
    return exits


def walk_to_the_tree(
    successors: Array,
    degrees: Array,
    draws: Array,
    exits: Array,
    is_in_tree: Array,
    start: int,
    vertex: int,
) -> tuple[int, int]:
    """Go on with a random walk from `start`, which is now at `vertex`, until the draws run out.

    When the walk meets the tree, the path of its last exits joins the tree, and a new walk starts.
    """
    for k in range(len(draws)):
        while is_in_tree[vertex]:
            vertex = start
            while not is_in_tree[vertex]:
                is_in_tree[vertex] = True
                vertex = successors[vertex, exits[vertex]]
            start = vertex = start + 1
            if start == len(degrees):
                return start, vertex
        exits[vertex] = int(draws[k] * degrees[vertex])
        vertex = successors[vertex, exits[vertex]]
    return start, vertex


def count_spanning_trees(successors: Array) -> int:
    """The determinant of the Laplacian without the row and column of vertex 0 (Tutte's theorem)."""
    import flint

    factor, before = 1, 2 * len(successors)
    while len(successors) < 0.97 * before:
        before = len(successors)
        successors, removed_degrees = _merged(successors)
        factor *= _product(removed_degrees)
    size = len(successors) - 1
    if size > MAX_DETERMINANT:
        raise LimitError(
            f"to count the circuits takes a determinant of {size:,} rows, "
            f"which is past the limit of {MAX_DETERMINANT:,}"
        )
    is_edge = successors != NO_EDGE
    laplacian = np.diag(is_edge.sum(axis=1))
    np.subtract.at(laplacian, (is_edge.nonzero()[0], successors[is_edge]), 1)
    return factor * int(flint.fmpz_mat(laplacian[1:, 1:].tolist()).det())


def _merged(successors: Array) -> tuple[Array, Array]:
    """A smaller graph, and the degrees of the vertices that it lacks.

    A vertex with one exit is merged with its successor, and any other with the first vertex that
    has the same successors. One operation on the rows and one on the columns of the Laplacian show
    that each merger divides the number of trees by the degree. Vertex 0 is never removed.
    """
    successors = np.sort(successors, axis=1)
    degrees = (successors != NO_EDGE).sum(axis=1)
    rows = successors[1:].view(np.dtype((np.void, successors[0].nbytes))).ravel()
    _, first, which = np.unique(rows, return_index=True, return_inverse=True)
    target = np.concatenate([[0], np.where(degrees[1:] == 1, successors[1:, -1], first[which] + 1)])
    while (target[target] != target).any():
        target = target[target]
    is_kept = target == np.arange(len(target))
    new_number = (is_kept.cumsum() - 1)[target]
    kept = successors[is_kept]
    return np.where(kept == NO_EDGE, NO_EDGE, new_number[kept]), degrees[~is_kept]


def _product(numbers: Array) -> int:
    return prod(int(x) ** int(k) for x, k in zip(*np.unique_counts(numbers), strict=True))
