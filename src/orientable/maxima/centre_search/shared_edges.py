"""Choosing the edges to mark, when the links of a matching use some edge twice."""

from typing import NamedTuple

import numpy as np

from orientable.algebra.symbol_arrays import Array

from .terminals import Links, Terminals


class Visits(NamedTuple):
    """The inner arcs of some links, as arrays with one entry for each arc."""

    link: Array  # the row of its link
    arc: Array
    edge: Array  # the lesser of the arc and its mirror
    distance: Array  # in half-steps from the start of its link

    @classmethod
    def of(cls, links: Links, terminals: Terminals) -> "Visits":
        rows, arcs, distances = ([links.start[:0]] for _ in range(3))
        starts_at_vertex = terminals.sizes[links.start] < terminals.n
        for step, (reaching, reached) in enumerate(terminals.inner_arcs(links), start=1):
            rows.append(reaching)
            arcs.append(reached)
            distances.append(2 * step - starts_at_vertex[reaching])
        arc = np.concatenate(arcs)
        edge = np.minimum(arc, terminals.mirror_of(arc))
        return cls(np.concatenate(rows), arc, edge, np.concatenate(distances))


class SharedEdges:
    """The places at which the links of a matching meet each other, or would meet other links."""

    def __init__(self, matched: Links, terminals: Terminals) -> None:
        self._matched, self._terminals = matched, terminals
        visits = Visits.of(matched, terminals)
        by_edge = np.argsort(visits.edge)
        self._visits = visits = Visits(*(column[by_edge] for column in visits))
        repeats = np.flatnonzero(visits.edge[1:] == visits.edge[:-1])
        one, other = visits.link[repeats], visits.link[repeats + 1]
        # Two links often share a whole stretch, and one mark on it is enough to part them.
        self._chosen = repeats[_first_of_each(np.minimum(one, other), np.maximum(one, other))]
        in_conflict = np.concatenate([one, other])
        self.troubled = np.union1d(matched.start[in_conflict], matched.end[in_conflict])

    def anticipate(self, rivals: Links) -> None:
        """Also choose an edge wherever one of these links would meet the matching."""
        theirs, ours = Visits.of(rivals, self._terminals), self._visits
        places = ours.edge.searchsorted(theirs.edge) % len(ours.edge)
        meets = ours.edge[places] == theirs.edge
        for rival_end in (rivals.start, rivals.end):
            for matched_end in (self._matched.start, self._matched.end):
                # Two links with an end in common are never matched together.
                meets &= rival_end[theirs.link] != matched_end[ours.link[places]]
        places = places[meets]
        firsts = _first_of_each(ours.link[places], theirs.link[meets])
        self._chosen = np.concatenate([self._chosen, places[firsts]])

    def to_mark(self) -> tuple[Array, Array, Array]:
        """An arc of each chosen edge, the start of a matched link through it, and its distance."""
        visits = self._visits
        chosen = self._chosen[np.unique(visits.edge[self._chosen], return_index=True)[1]]
        return visits.arc[chosen], self._matched.start[visits.link[chosen]], visits.distance[chosen]


def _first_of_each(left: Array, right: Array) -> Array:
    """The index at which each different pair (left[i], right[i]) first occurs."""
    return np.unique(left * (right.max(initial=0) + 1) + right, return_index=True)[1]
