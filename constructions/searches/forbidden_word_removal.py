"""Removing forbidden words longer than a window, by walking the same edges in another order.

A walk is held as its *links*, which say which arc follows which, in the walk and in its mirror. A
word longer than a window occurs if all its links are there. A *switch* exchanges the successors of
two arcs that enter the same vertex, and its cost does not depend on the length of the walk.
Switches may break the walk into circuits, which further switches join again.
"""

import random
from collections import Counter
from collections.abc import Iterable
from itertools import pairwise
from typing import TypeAlias

import numpy as np

from orientable.algebra.graphs.euler_circuits import window_codes
from orientable.algebra.sequences import Ring, Word
from orientable.algebra.symbol_arrays import Array

from ..deadline import Deadline
from ..request import Request

SWITCHES, SWITCHES_PER_WORD = 50_000, 100  # in all the calls together
PATIENCE = 30  # switches in a row for each word that occurs, which gain nothing
RETAINED = 0.7  # the share of the stuck words that stay barred after an attempt that succeeds

Path: TypeAlias = tuple[int, ...]  # the arcs of a word


class ForbiddenWordRemover:
    """A random search with one budget for all its calls. `mate` has the mirror of each arc."""

    def __init__(self, request: Request, mate: Array, deadline: Deadline) -> None:
        def paths(words: Iterable[Word]) -> list[Path]:
            return [tuple(window_codes(word, n).tolist()) for word in words if len(word) > n]

        conditions, n = request.conditions, request.n
        self._q, self._n, self._acyclic = request.q, n, request.acyclic
        self._random, self._deadline = random.Random(request.seed_for("switches")), deadline
        self._forbidden = paths(conditions.avoid)
        if not self._forbidden:
            return
        # One more arc, with its mirror, closes a trail into a circuit.
        self._gap, self._words = len(mate), len(mate) // self._q
        self._mate = np.append(mate, np.array([self._gap + 1, self._gap], dtype=mate.dtype)).data
        self._with_link: dict[tuple[int, int], list[Path]] = {}
        for path in self._forbidden:
            for link in self._links_of(path):
                self._with_link.setdefault(link, []).append(path)
        self._kept = {a for path in paths(conditions.containing) for a, _ in self._links_of(path)}
        self._stuck: dict[Path, None] = {}  # the words that have beaten the search
        self._was_beaten = False  # since arcs were last barred
        self._switches = SWITCHES + SWITCHES_PER_WORD * len(self._forbidden)

    def arcs_to_bar(self, *, against_all: bool) -> list[int]:
        """A few arcs, among them one of each word that was not removed, or else of every word."""
        if not self._forbidden:
            return []
        if not self._was_beaten:  # perhaps fewer bars would do
            self._stuck = {path: None for path in self._stuck if self._random.random() < RETAINED}
        self._was_beaten = False
        paths = list(self._forbidden if against_all else self._stuck)
        self._random.shuffle(paths)
        edges = [[min(arc, self._mate[arc]) for arc in path] for path in paths]
        words_with = Counter(edge for word in edges for edge in word)
        barred: set[int] = set()
        for word in edges:
            if barred.isdisjoint(word):
                barred.add(max(word, key=lambda edge: words_with[edge] + self._random.random()))
        return sorted(barred)

    def mended(self, walk: Ring | Word) -> list[Ring | Word]:
        """Walks of the same edges, longest first, with fewer forbidden words and no word lost."""
        if not self._forbidden or self._is_spent():
            return [walk]
        arcs = self._hold(walk)
        if not self._faults:
            return [walk]
        idle = 0
        while self._faults and idle < PATIENCE and not self._is_spent():
            before = len(self._faults)
            for path in list(self._faults):
                if path in self._faults:
                    arc = self._random.choice(path[:-1])
                    if others := self._rivals(arc):
                        self._switch(arc, self._random.choice(others))
            self._switches -= before
            idle = 0 if len(self._faults) < before else idle + 1
        if self._faults and self._acyclic and isinstance(walk, Ring):  # open it within a fault
            first, second = next(iter(self._faults))[:2]
            place = int(np.isin(arcs, [second, self._mate[first]]).argmax())
            return self.mended(walk.stretch(place, len(walk) + self._n - 1))
        if self._faults:
            self._stuck.update(self._faults)
            self._was_beaten = True
            return [walk]
        self._join(self._circuits(arcs))
        return sorted(map(self._spelled, self._circuits(arcs)), key=len, reverse=True)

    def _is_spent(self) -> bool:
        return self._switches <= 0 or self._deadline.expired

    def _links_of(self, path: Path) -> list[tuple[int, int]]:
        mate = self._mate
        return [link for a, b in pairwise(path) for link in ((a, b), (mate[b], mate[a]))]

    def _hold(self, walk: Ring | Word) -> Array:
        """Take up the links of this walk, find its faults, and return its arcs."""
        arcs = window_codes(walk, self._n)
        self._gap_heads: dict[int, int] = {}
        if isinstance(walk, Word):
            self._gap_heads[self._gap] = int(arcs[0]) // self._q
            self._gap_heads[self._gap + 1] = self._mate[arcs[-1]] // self._q
            arcs = np.append(self._gap, arcs)
        mirrors = np.asarray(self._mate)[arcs]
        following = np.full(self._gap + 2, -1, dtype=np.int32)
        following[arcs], following[mirrors] = np.roll(arcs, -1), np.roll(mirrors, 1)
        self._following = following.data
        self._faults = dict.fromkeys(filter(self._occurs, self._forbidden))
        return arcs

    def _occurs(self, path: Path) -> bool:
        following, arc = self._following, path[0]
        for successor in path[1:]:
            if following[arc] != successor:
                return False
            arc = successor
        return True

    def _rivals(self, arc: int) -> list[int]:
        """The arcs with which this one may switch. None may come to be followed by its mirror."""
        head, following = self._gap_heads.get(arc, arc % self._words), self._following
        entering = [*range(head, self._gap, self._words)]
        entering += [gap for gap, word in self._gap_heads.items() if word == head]
        unfit = arc, self._mate[following[arc]]
        rivals = [a for a in entering if following[a] >= 0 and a not in unfit]
        return [] if arc in self._kept else [a for a in rivals if a not in self._kept]

    def _switch(self, a: int, c: int) -> bool:
        """Exchange the successors of two arcs, unless more forbidden words would then occur."""
        b, d = self._following[a], self._following[c]
        self._link(a, d, c, b)
        paths = self._with_link.get
        gone = {path for path in paths((a, b), []) + paths((c, d), []) if path in self._faults}
        new = dict.fromkeys(filter(self._occurs, paths((a, d), []) + paths((c, b), [])))
        if len(new) > len(gone):
            self._link(a, b, c, d)
            return False
        for path in gone:
            del self._faults[path]
        self._faults.update(new)
        return True

    def _link(self, a: int, b: int, c: int, d: int) -> None:
        """Let b follow a and d follow c, and likewise in the mirror."""
        following, mate = self._following, self._mate
        following[a], following[mate[b]] = b, mate[a]
        following[c], following[mate[d]] = d, mate[c]

    def _circuits(self, arcs: Array) -> list[list[int]]:
        """The circuits that the links make of these arcs, each in one of its two directions."""
        following, mate, is_done = self._following, self._mate, bytearray(self._gap + 2)
        circuits = []
        for arc in arcs.data:
            circuit = []
            while not is_done[arc]:
                circuit.append(arc)
                is_done[arc] = is_done[mate[arc]] = True
                arc = following[arc]
            if circuit:
                circuits.append(circuit)
        return circuits

    def _join(self, circuits: list[list[int]]) -> None:
        """Switch each circuit into another, shortest first, wherever that makes no fault."""
        owners = np.zeros(self._gap + 2, dtype=np.int32)

        def give(arcs: list[int], owner: int) -> None:
            owners[arcs] = owners[np.asarray(self._mate)[arcs]] = owner

        for k, circuit in enumerate(circuits):
            give(circuit, k)
        waiting = dict(enumerate(circuits))
        while len(waiting) > 1:
            k = min(waiting, key=lambda k: len(waiting[k]))
            circuit = waiting.pop(k)
            pairs = ((arc, rival) for arc in circuit for rival in self._rivals(arc))
            for a, c in pairs:
                if (owner := int(owners[c])) in waiting and self._switch(a, c):
                    give(circuit, owner)
                    waiting[owner] += circuit
                    break

    def _spelled(self, circuit: list[int]) -> Ring | Word:
        arcs = np.array(circuit)
        if arcs[0] < self._gap:
            return Ring._adopt(arcs // self._words, self._q)
        head = Word.from_code(self._gap_heads[circuit[0]], q=self._q, n=self._n - 1)
        return Word._adopt(np.concatenate([head.array, arcs[1:] % self._q]), self._q)
