"""Translating side conditions into arcs that are barred and arcs that are required, at one order.

An `ImpossibleError` from here holds only the name of its proof, and the caller completes it.
"""

from itertools import pairwise

import numpy as np

from orientable.algebra.graphs.euler_circuits import window_codes
from orientable.algebra.mirrors import Mirror
from orientable.algebra.sequences import Ring, Word
from orientable.algebra.symbol_arrays import Array
from orientable.common.errors import ImpossibleError

from ..side_conditions import Conditions


class ArcConstraints:
    """The arcs that are `allowed`, and the `chains` of arcs that must be walked one after another.

    Each chain may be walked in either direction, and is listed in one. If the contained words
    close up, they leave only the `whole_ring` and its mirror. A forbidden word longer than n
    bars no arc.
    """

    def __init__(self, conditions: Conditions, mirror: Mirror, n: int, acyclic: bool) -> None:
        self.conditions, self.mirror, self.acyclic = conditions, mirror, acyclic
        self.q, self.n, self.mate = mirror.q, n, mirror.codes(n=n)
        forbidden = [word for word in conditions.avoid if len(word) <= n]
        if conditions.max_run is not None and conditions.max_run < n:
            forbidden += [Word([a] * (conditions.max_run + 1), q=self.q) for a in range(self.q)]
        self.allowed = ~self._holding(forbidden)
        self.allowed &= self.mate != np.arange(len(self.mate), dtype=self.mate.dtype)
        self.short_words = [word for word in conditions.containing if len(word) < n]
        for word in self.short_words:
            if not len(self.arcs_with(word)):
                spelled = conditions.spell(word)
                raise ImpossibleError(f"inspection: no window that is allowed holds {spelled}")
        self.whole_ring: Ring | None = None
        self.chains = self._chains([word for word in conditions.containing if len(word) >= n])
        self.forced: list[int] = [arc for chain in self.chains for arc in chain.tolist()]

    def arcs_with(self, word: Word) -> Array:
        """The allowed arcs that hold a word of at most n symbols, in either direction."""
        return np.flatnonzero(self._holding([word]) & self.allowed)

    def _holding(self, words: list[Word]) -> Array:
        """For each arc, whether it holds one of these words or its mirror."""
        q, holds = self.q, np.zeros(len(self.mate), dtype=bool)
        for word in words:
            for before in range(self.n - len(word) + 1):
                by_place = holds.reshape(q**before, q ** len(word), -1)
                by_place[:, [word.code, self.mirror(word).code]] = True
        return holds

    def _chains(self, words: list[Word]) -> list[Array]:
        """The chains of arcs that these words require.

        A window occurs only once, so it has one successor, and words that share a window merge.
        """
        following: dict[int, int] = {}
        arcs: dict[int, None] = {}
        for word in (*words, *map(self.mirror, words)):
            codes = window_codes(word, self.n).tolist()
            arcs.update(dict.fromkeys(codes))
            for arc, successor in pairwise(codes):
                if following.setdefault(arc, successor) != successor:
                    raise self._clash(arc, "would occur twice, in one direction or the other")
        entered = set(following.values())
        chains, done = [], set()
        for first in sorted(arcs, key=entered.__contains__):  # what is left at last are cycles
            if first in done:
                continue
            chain = [first]
            while following.get(chain[-1], first) != first:
                chain.append(following[chain[-1]])
            mirrored = set(self.mate[chain].tolist())
            for arc in mirrored.intersection(chain):
                raise self._clash(arc, f"would occur, and so would its {self.mirror.name}")
            if first in entered and self.acyclic:
                raise self._clash(first, "would occur twice")
            if first in entered:
                self.whole_ring = Ring([arc // self.q ** (self.n - 1) for arc in chain], q=self.q)
            done |= mirrored.union(chain)
            chains.append(np.array(chain))
        return chains

    def _clash(self, arc: int, what: str) -> ImpossibleError:
        window = self.conditions.spell(Word.from_code(arc, q=self.q, n=self.n))
        if self.mate[arc] == arc:
            what = f"is its own {self.mirror.name}"
        return ImpossibleError(f"inspection: the window {window} {what}")
