"""The terminals that the matching pairs off, and the links that can join two of them.

A *terminal* is a centre, or one of the two arcs of a marked edge. A *link* from the terminal s to
the terminal t is a walk from s to the mirror of t, with no terminal arc inside it. Its mirror is a
link from t to s. docs/mathematics/centres.md explains why these suffice. When the links of a
matching use some edge twice, `SharedEdges` chooses the edges to mark.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from orientable.algebra.mirrors import Mirror
from orientable.algebra.symbol_arrays import Array

FILTER_SIZE = 4_194_301  # a prime
MAX_CODE = 2**62


class Links(NamedTuple):
    """Walks between terminals, as arrays with one entry for each walk."""

    start: Array  # the number of a terminal
    end: Array
    length: Array  # in half-steps
    gap: Array  # the code of the symbols between the two ends, or 0 if the ends overlap

    @property
    def size(self) -> int:
        return len(self.start)

    def where(self, is_chosen: Array) -> "Links":
        rows = np.flatnonzero(is_chosen)
        return Links(*(column[rows] for column in self))

    @classmethod
    def joined(cls, *parts: "Links") -> "Links":
        return cls(*map(np.concatenate, zip(NO_LINKS, *parts, strict=True)))


NO_LINKS = Links(*np.empty((4, 0), dtype=np.int64))


class Terminals:
    """The terminals in order: self-mirror arcs, self-mirror vertices, and then the marked arcs."""

    def __init__(self, mirror: Mirror, n: int) -> None:
        self.q, self.n, self._images = mirror.q, n, mirror.table.astype(np.int64)
        arcs = self._self_mirror_words(n)
        vertices = self._self_mirror_words(n - 1) if self.q % 2 else arcs[:0]
        self.codes = np.concatenate([arcs, vertices])
        self.sizes = np.repeat([n, n - 1], [len(arcs), len(vertices)])  # in symbols
        self.centres = len(self.codes)
        self.mirrors = np.arange(self.centres)  # the number of each terminal's mirror
        self._filter = np.zeros(min(FILTER_SIZE, self.q**n), dtype=bool)
        self._index_arcs(arcs)

    def __len__(self) -> int:
        return len(self.codes)

    @property
    def pairs_of_sizes(self) -> list[tuple[int, int]]:
        """The numbers of symbols that the first and the last word of a link can have."""
        sizes = [self.n, self.n - 1] if self.q % 2 else [self.n]
        return [(first, last) for first in sizes for last in sizes]

    def lengths(self, first_size: int, last_size: int) -> Iterator[int]:
        """The lengths of the walks between words of these sizes, as far as their codes fit."""
        length = 2 if first_size == last_size else 1
        while self.q ** ((length + last_size - first_size) // 2) <= MAX_CODE:
            yield length
            length += 2

    def in_order_of_mirrors(self, numbers: Array, size: int) -> Array:
        """Those of these terminals that have this size, by the codes of their mirrors."""
        numbers = numbers[self.sizes[numbers] == size]
        return np.asarray(numbers[np.argsort(self.codes[self.mirrors[numbers]], kind="stable")])

    def mark(self, edges: Array) -> Links:
        """Make terminals of both arcs of each edge, and return the links of length 0 so made."""
        first = len(self) + 2 * np.arange(len(edges))
        arcs = np.column_stack([edges, self.mirror_of(edges)]).ravel()
        self.codes = np.concatenate([self.codes, arcs])
        self.sizes = np.concatenate([self.sizes, np.full(len(arcs), self.n)])
        self.mirrors = np.concatenate([self.mirrors, np.column_stack([first + 1, first]).ravel()])
        self._index_arcs(arcs)
        return Links(first, first + 1, np.zeros_like(first), np.zeros_like(first))

    def mirror_of(self, arcs: Array) -> Array:
        mirrored = np.zeros_like(arcs)
        for _ in range(self.n):
            rest = arcs // self.q
            arcs, mirrored = rest, mirrored * self.q + self._images[arcs - rest * self.q]
        return mirrored

    def links_among(self, walks: Links) -> Links:
        """The walks that are links, with only the shortest kept between any two terminals."""
        walks = walks.where(walks.start != walks.end)
        walks = walks.where(self.is_link(walks))
        pairs = np.minimum(walks.start, walks.end) * len(self) + np.maximum(walks.start, walks.end)
        by_pair = np.argsort(pairs * 256 + walks.length, kind="stable")
        is_shortest = np.zeros(len(pairs), dtype=bool)
        is_shortest[by_pair[np.diff(pairs[by_pair], prepend=-1) > 0]] = True
        return walks.where(is_shortest)

    def is_link(self, walks: Links) -> Array:
        """For each walk, whether it is free of terminal arcs between its ends."""
        is_free = np.ones(walks.size, dtype=bool)
        for rows, arcs in self.inner_arcs(walks):
            suspects = np.flatnonzero(self._filter[_remainder(arcs, len(self._filter))])
            places = self._arcs.searchsorted(arcs[suspects]) % max(1, len(self._arcs))
            is_free[rows[suspects[self._arcs[places] == arcs[suspects]]]] = False
        return is_free

    def inner_arcs(self, walks: Links) -> Iterator[tuple[Array, Array]]:
        """The arcs between the ends, step by step: the walks that go on, and their arcs."""
        q, n = self.q, self.n
        appended, to_come = self._appended(walks)
        inner = appended - (self.sizes[walks.end] == n)
        rows = np.argsort(-inner.astype(np.int8), kind="stable")  # the longest walks first
        most = int(appended.max(initial=0))
        to_come = (to_come * q ** (most - appended))[rows]  # as if each appended `most` symbols
        arcs = self.codes[walks.start[rows]]
        for step in range(1, int(inner.max(initial=0)) + 1):
            going_on = np.count_nonzero(inner >= step)
            symbols = to_come[:going_on] // q ** (most - step)
            to_come = to_come[:going_on] - symbols * q ** (most - step)
            arcs = _remainder(arcs[:going_on], q ** (n - 1)) * q + symbols
            yield rows[:going_on], arcs

    def spelled(self, walks: Links) -> list[tuple[int, ...]]:
        """The symbols of each walk, from the first of its start to the last of its end."""
        first_size = self.sizes[walks.start]
        appended, to_come = self._appended(walks)
        words = []
        for size, count in sorted(set(zip(first_size.tolist(), appended.tolist(), strict=True))):
            rows = np.flatnonzero((first_size == size) & (appended == count))
            parts = (
                self._digits(self.codes[walks.start[rows]], size),
                self._digits(to_come[rows], count),
            )
            words += list(map(tuple, np.hstack(parts).tolist()))
        return words

    def _appended(self, walks: Links) -> tuple[Array, Array]:
        """How many symbols each walk appends to its start, and their code."""
        first_size, last_size = self.sizes[walks.start], self.sizes[walks.end]
        count = (walks.length + last_size - first_size) // 2
        last_words = self.codes[self.mirrors[walks.end]]
        return count, (walks.gap * self.q**last_size + last_words) % self.q**count

    def _digits(self, codes: Array, size: int) -> Array:
        return np.asarray(codes[:, None] // self.q ** np.arange(size)[::-1] % self.q)

    def _self_mirror_words(self, size: int) -> Array:
        """Their codes, in increasing order."""
        symbols = np.arange(self.q)
        words = symbols[self._images == symbols] if size % 2 else np.zeros(1, dtype=np.int64)
        for inner_size in range(size % 2, size, 2):
            first_and_last = symbols * self.q ** (inner_size + 1) + self._images
            words = np.add.outer(first_and_last, words * self.q).ravel()
        return words

    def _index_arcs(self, new: Array) -> None:
        """The filter spares most arcs a search through the terminals."""
        self._filter[new % len(self._filter)] = True
        self._arcs = np.sort(self.codes[self.sizes == self.n])


def _remainder(codes: Array, divisor: int) -> Array:
    """NumPy finds a quotient several times as fast as a remainder."""
    return np.asarray(codes - codes // divisor * divisor)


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
