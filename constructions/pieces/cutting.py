"""Cutting the base into pieces that hold each edge of a longest sequence once, and touring them.

A *piece* is a run of consecutive windows of the base. It is one edge between its end vertices,
which can be walked forwards, or mirrored.
"""

from itertools import count
from typing import NamedTuple

import numpy as np

from orientable.algebra.graphs.subgraphs import join_ends
from orientable.algebra.graphs.word_codes import in_order
from orientable.algebra.symbol_arrays import Array
from orientable.common.compiling import kernel

from ..deadline import Deadline
from .base_kernels import ABSENT
from .base_sequence import BaseSequence


class Runs(NamedTuple):
    """Disjoint runs of positions in increasing order, each from its start to before its stop."""

    starts: Array
    stops: Array

    def holding(self, positions: Array) -> Array:
        """The number of the run that holds each position, or `ABSENT`."""
        runs = self.starts.searchsorted(positions, side="right") - 1
        return np.where(positions < self.stops[runs], runs, ABSENT)


def end_vertices(base: BaseSequence, runs: Runs) -> tuple[Array, Array]:
    """The tails and the heads. Entry 2k is for run k walked forwards, and 2k + 1 for its mirror."""
    first, last = base.windows_at(runs.starts), base.windows_at(runs.stops - 1)
    leaving = np.column_stack([first, base.mirrors_of(last)]).ravel()
    arriving = np.column_stack([last, base.mirrors_of(first)]).ravel()
    return base.tails_of(leaving), base.heads_of(arriving)


def toured_pieces(base: BaseSequence, unused: Array, deadline: Deadline) -> tuple[Array, Array]:
    """The start and the length of each piece in turn, where a mirrored one has a negative length.

    `unused` has the codes of the arcs to leave out. The others must be balanced and connected.
    """
    deadline.report("cutting out the unused windows")
    left_out = base.positions_of(base.packed_codes(unused))
    removed = in_order(np.concatenate([left_out[left_out != ABSENT], base.twins[1]]))
    starts, stops = np.append(0, removed + 1), np.append(removed, base.length)
    runs = Runs(starts[starts < stops], stops[starts < stops])
    del left_out, removed, starts, stops

    deadline.report(f"connecting {len(runs.starts):,} pieces")
    cuts = _connecting_cuts(base, runs, _components(*end_vertices(base, runs)))
    cuts = cuts[runs.holding(cuts) != ABSENT]
    runs = Runs(*(in_order(np.append(ends, cuts)) for ends in runs))
    runs = Runs(runs.starts, runs.stops[runs.stops.searchsorted(runs.starts, side="right")])

    deadline.report(f"touring {len(runs.starts):,} pieces")
    pieces, is_mirrored = np.divmod(_circuit(*end_vertices(base, runs)), 2)
    return runs.starts[pieces], (runs.stops - runs.starts)[pieces] * (1 - 2 * is_mirrored)


def _components(tails: Array, heads: Array) -> Array:
    """For each run, the least run that is joined to it through the ends of runs."""
    by_tail = np.argsort(tails)
    sorted_tails, runs = tails[by_tail], np.arange(len(tails)) // 2
    components = np.arange(len(tails) // 2)
    for vertices in (tails, heads):
        _joined(components, runs, by_tail[sorted_tails.searchsorted(vertices)] // 2)
    return components


def _joined(components: Array, one: Array, other: Array) -> Array:
    kernel(join_ends, len(components) + len(one), allocates=False)(one, other, components)
    return components


def _connecting_cuts(base: BaseSequence, runs: Runs, components: Array) -> Array:
    """Positions at which to cut the runs, so that all the components meet at ends of pieces.

    Each round takes one arc in each run outside the largest component, and looks up another arc
    that leaves the same vertex. In time every such pair of arcs is tried, so the rounds end.
    """
    cuts = [np.zeros(0, dtype=np.int64)]
    for turn in count():
        outside = np.flatnonzero(components != np.bincount(components).argmax())
        if not len(outside):
            break
        laps, depths = np.divmod(turn // 2, (runs.stops - runs.starts)[outside])
        here, is_mirrored = runs.starts[outside] + depths, turn % 2
        arcs = base.windows_at(here)
        arcs = base.mirrors_of(arcs) if is_mirrored else arcs
        siblings = base.siblings_of(arcs, 1 + laps % (base.q - 1))
        for is_turned, words in enumerate((siblings, base.mirrors_of(siblings))):
            there = base.positions_of(words)
            others = runs.holding(there)
            meets = np.flatnonzero((others != ABSENT) & (components[others] != components[outside]))
            _, firsts = np.unique(components[outside[meets]], return_index=True)
            chosen = meets[firsts]  # one for each component is enough
            # A mirrored arc leaves the vertex that comes after its window in the base.
            cuts += [here[chosen] + is_mirrored, there[chosen] + is_turned]
            components = _joined(components, outside[chosen], others[chosen])
    return np.concatenate(cuts)


def _circuit(tails: Array, heads: Array) -> Array:
    """An Euler circuit that takes one of the edges 2k and 2k + 1, for each k."""
    exits = np.argsort(tails, kind="stable")
    sorted_tails = np.append(tails[exits], ABSENT)
    first_exits = sorted_tails[:-1].searchsorted(heads)  # which serves as the number of a vertex
    circuit = np.empty(len(tails) // 2, dtype=np.int64)
    is_used, next_exits = np.zeros(len(circuit), dtype=bool), np.arange(len(exits))
    walk = kernel(walk_pieces, 2 * len(tails), allocates=False)
    walk(exits, sorted_tails, first_exits, next_exits, is_used, circuit)
    return circuit


def walk_pieces(
    exits: Array, tails: Array, heads: Array, next_exits: Array, is_used: Array, circuit: Array
) -> None:
    """Hierholzer's algorithm, from edge 0. The front of `circuit` serves as the stack."""
    circuit[0], is_used[0] = 0, True
    depth, done = 1, len(circuit)
    while depth:
        vertex = heads[circuit[depth - 1]]
        slot = next_exits[vertex]
        while tails[slot] == tails[vertex] and is_used[exits[slot] // 2]:
            slot += 1
        next_exits[vertex] = slot
        if tails[slot] == tails[vertex]:
            circuit[depth], is_used[exits[slot] // 2] = exits[slot], True
            depth += 1
        else:
            depth, done = depth - 1, done - 1
            circuit[done] = circuit[depth]
