"""Computing the upper bound that potentials and cuts prove, in integers alone.

The checker shares no code with the solver, not even the table of mirrors.
docs/mathematics/longest.md proves that any potentials and cuts that pass its checks give a true
bound, and docs/mathematics/special.md does so for two mirrors.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from orientable.common.errors import InputError
from orientable.common.limits import integer

Codes = NDArray[np.int64]

MAX_VALUE = 2**40  # for the scale, a potential, and the cuts' weights together
MAX_WORK = 2**32  # arcs visited for the cuts
BLOCK = 2**15  # arcs summed at a time, so that the work stays in the processor's cache


@dataclass(frozen=True, eq=False)
class Cut:
    """One parity constraint of a `Certificate`: a closed walk crosses a border evenly often.

    It has a set of `nodes`, an odd set of the edges on the border of that set, and a weight.
    """

    nodes: Codes
    odd_edges: Codes
    weight: int


class Graph:
    """The de Bruijn graph under one mirror. An edge or a node is named by its least code."""

    least_code = "the smaller of its two codes"

    def __init__(self, swap: Codes, n: int) -> None:
        self.q, self.n, self._swap = len(swap), n, swap
        self.words = self.q ** (n - 1)
        self._star = np.zeros(1, dtype=np.int32)  # the mirror of each word, below 2^27
        for _ in range(n - 1):  # the mirror of a v is v* followed by the image of a
            self._star = (self._star * self.q + swap[:, None].astype(np.int32)).ravel()

    def mirror(self, arcs: Codes) -> Codes:
        last = _remainder(arcs, self.q)
        return np.asarray(self._swap[last] * self.words + self._star[arcs // self.q])

    def edge_names(self, arcs: Codes) -> Codes:
        return np.asarray(np.minimum(arcs, self.mirror(arcs)))

    def edges_among(self, arcs: Codes) -> Codes:
        """The arcs that are the names of edges. One that is its own mirror is in no edge."""
        return arcs.compress(arcs < self.mirror(arcs))

    def is_double(self, edges: Codes) -> NDArray[np.bool_]:
        """Whether a sequence may hold two windows of each edge."""
        return np.zeros(len(edges), dtype=bool)

    def node_names(self, words: Codes) -> Codes:
        return np.asarray(np.minimum(words, self._star[words]))

    def words_of(self, nodes: Codes) -> Codes:
        twins = self._star[nodes]
        return np.concatenate([nodes, twins[twins != nodes]])

    def require_symmetric(self, p: Codes) -> None:
        words = np.flatnonzero(p != 0)  # where a pair is not opposite, one of them is not 0
        wrong = words[p[self._star[words]] != -p[words]]
        if len(wrong):
            v = min(wrong.min(), self._star[wrong].min())
            raise InputError(f"the potentials of the word {v} and its mirror must be opposite")


class SpecialGraph(Graph):
    """The graph for special sequences: a word is identified with its reverse and its negative."""

    least_code = "the least of its codes"

    def __init__(self, q: int, n: int) -> None:
        super().__init__(np.arange(q), n)
        self._minus = np.zeros(1, dtype=np.int64)  # the negative of each word
        for _ in range(n - 1):
            self._minus = (self._minus[:, None] * q + -np.arange(q) % q).ravel()

    def negative(self, arcs: Codes) -> Codes:
        return np.asarray(self._minus[arcs // self.q] * self.q + -arcs % self.q)

    def edge_names(self, arcs: Codes) -> Codes:
        names = super().edge_names(arcs), super().edge_names(self.negative(arcs))
        return np.asarray(np.minimum(*names))

    def edges_among(self, arcs: Codes) -> Codes:
        arcs = super().edges_among(arcs)
        negatives = self.negative(arcs)
        return arcs[(arcs <= negatives) & (arcs < self.mirror(negatives))]

    def is_double(self, edges: Codes) -> NDArray[np.bool_]:
        return np.asarray(edges != self.negative(edges))

    def node_names(self, words: Codes) -> Codes:
        names = super().node_names(words), super().node_names(self._minus[words])
        return np.asarray(np.minimum(*names))

    def words_of(self, nodes: Codes) -> Codes:
        words = super().words_of(nodes)
        return np.union1d(words, self._minus[words])

    def require_symmetric(self, p: Codes) -> None:
        super().require_symmetric(p)
        for v in np.flatnonzero(p[self._minus] != p)[:1]:
            raise InputError(f"the potentials of the word {v} and its negative must be equal")


def bound_from(
    graph: Graph,
    scale: int,
    potentials: Codes,
    cuts: tuple[Cut, ...],
    forbidden: list[list[int]],
    acyclic: bool,
) -> int:
    """The bound on the period, or on the length, of a sequence that has no forbidden word."""
    q, n, words = graph.q, graph.n, graph.words
    scale = integer(scale, "scale", least=1, limit=MAX_VALUE)
    p = integers(potentials, "potentials", -MAX_VALUE, MAX_VALUE)
    if len(p) != words:
        raise InputError(f"there must be q^(n-1) = {words} potentials, not {len(p)}")
    graph.require_symmetric(p)
    total, toll, reach = _pay_for_cuts(cuts, graph)
    is_forbidden = _arcs_holding(forbidden, q, n)
    for start in range(0, q * words, BLOCK):
        edges = graph.edges_among(np.arange(start, min(start + BLOCK, q * words)))
        if is_forbidden is not None:
            edges = edges[~(is_forbidden[edges] | is_forbidden[graph.mirror(edges)])]
        gain = p[_remainder(edges, words)] - p[edges // q]
        profit = np.maximum(scale - gain - toll[edges], 0)
        # Each sum has under 2^20 terms, of at most 2^42.
        total += int(profit.sum()) + int(profit[graph.is_double(edges)].sum())
    if acyclic:
        return (total + 2 * int((p + reach).max())) // scale + n - 1
    return total // scale


def _arcs_holding(words: list[list[int]], q: int, n: int) -> NDArray[np.bool_] | None:
    """The arcs that hold a forbidden word. One that is longer than n forbids none."""
    if not words:
        return None
    # A word is forbidden if it is listed, or is forbidden without its last or its first symbol.
    is_forbidden = np.zeros(1, dtype=bool)
    for length in range(1, n + 1):
        is_forbidden = np.repeat(is_forbidden, q) | np.tile(is_forbidden, q)
        for word in words:
            if len(word) == length:
                is_forbidden[sum(a * q**k for k, a in enumerate(reversed(word)))] = True
    return is_forbidden


def _pay_for_cuts(cuts: tuple[Cut, ...], graph: Graph) -> tuple[int, Codes, Codes]:
    """Check the cuts, and total what they contribute to the bound.

    The results are, in the notation of docs/mathematics/longest.md, the cuts' part of B, s(e) for
    each edge, and r(v) for each word.
    """
    q, words = graph.q, graph.words
    weights = [integer(cut.weight, "a cut's weight", least=0) for cut in cuts]
    integer(sum(weights), "the total weight of the cuts", limit=MAX_VALUE)
    integer(sum(len(cut.nodes) for cut in cuts) * q, "the size of the cuts", limit=MAX_WORK)
    # No toll or reach, nor any step towards one, is further from 0 than twice the total weight.
    narrow = np.min_scalar_type(-2 * sum(weights) - 1)
    total, toll, reach = 0, np.zeros(q * words, dtype=narrow), np.zeros(words, dtype=narrow)
    inside = np.zeros(words, dtype=bool)
    for k, (cut, weight) in enumerate(zip(cuts, weights, strict=True)):
        nodes = np.sort(integers(cut.nodes, "a cut's nodes", 0, words - 1))
        odd = np.sort(integers(cut.odd_edges, "a cut's odd_edges", 0, q * words - 1))
        if _has_repeat(nodes) or (nodes != graph.node_names(nodes)).any():
            raise InputError(f"cut {k} must name each node once, by {graph.least_code}")
        if _has_repeat(odd):
            raise InputError(f"cut {k} must have an odd number of different odd_edges")
        total += weight * _allowance(graph.is_double(odd), k)
        members = graph.words_of(nodes)
        inside[members] = True
        is_on_border = inside[odd // q] != inside[odd % words]
        if not is_on_border.all() or len(graph.edges_among(odd)) < len(odd):
            raise InputError(
                f"cut {k} must name as odd_edges only edges of its border, "
                f"each by {graph.least_code}"
            )
        # Each border edge has an arc that leaves the set. If it has two, it still pays once.
        arcs = (members[:, None] * q + np.arange(q)).ravel()
        border = graph.edge_names(arcs[~inside[arcs % words]])
        toll[border] = toll[border] - weight
        toll[odd] += 2 * weight
        reach[members] += weight
        inside[members] = False
    return total, toll, reach


def _allowance(is_double: NDArray[np.bool_], k: int) -> int:
    """The most windows that a sequence has in the odd set of cut k, less its other crossings."""
    doubles = int(np.count_nonzero(is_double))
    singles = len(is_double) - doubles
    capacity = singles + 2 * doubles
    if singles % 2 == 1:
        return capacity - 1
    if singles == 0 and doubles % 2 == 1:
        return capacity - 2
    if doubles == 0:
        raise InputError(f"cut {k} must have an odd number of different odd_edges")
    raise InputError(
        f"the odd_edges of cut {k} must hold an odd number of single edges, "
        "or else none, and an odd number of double ones"
    )


def _has_repeat(in_order: Codes) -> bool:
    return bool((in_order[1:] == in_order[:-1]).any())


def _remainder(codes: Codes, divisor: int) -> Codes:
    """`codes % divisor`. NumPy finds a quotient several times as fast as a remainder."""
    return codes - codes // divisor * divisor


def integers(values: object, name: str, low: int, high: int) -> Codes:
    """The values as an array, after checking that they are integers from `low` to `high`."""
    if isinstance(values, list | tuple) and set(map(type, values)) <= {int}:
        extremes = min(values, default=low), max(values, default=low)
    elif isinstance(values, np.ndarray) and values.ndim == 1 and values.dtype.kind in "iu":
        extremes = (int(values.min()), int(values.max())) if len(values) else (low, low)
    else:
        raise InputError(f"{name} must be a list of integers")
    if extremes[0] < low or extremes[1] > high:
        raise InputError(f"{name} must lie between {low} and {high}")
    return np.asarray(values, dtype=np.int64)
