"""Removing forbidden words longer than a window, by walking the same edges in another order."""

import numpy as np

from orientable.algebra.graphs.euler_circuits import window_codes
from orientable.algebra.mirrors import Mirror
from orientable.algebra.sequences import Ring, Word
from orientable.algebra.string_search import places_in
from orientable.algebra.symbol_arrays import Array

from ..side_conditions import Conditions, place_of

MOVES, WORK = 20_000, 2**29  # moves in all, and symbols that they may copy
PATIENCE = 60  # moves in a row that gain nothing


class ForbiddenWordRemover:
    """A random search with one budget for all its calls. `stuck` has the words that beat it."""

    def __init__(self, conditions: Conditions, mirror: Mirror, n: int, seed: int) -> None:
        self.words = [word for word in conditions.avoid if len(word) > n]
        self.stuck: dict[Word, None] = {}
        self._containing, self._mirror, self._n = conditions.containing, mirror, n
        self._random, self._moves, self._work = np.random.RandomState(seed), MOVES, WORK
        self._by_image = {image: word for word in self.words for image in (word, mirror(word))}
        self._codes: dict[int, list[int]] = {}  # by length, where a code fits 63 bits
        self._uncoded: list[Word] = []
        for image in self._by_image:
            if mirror.q ** len(image) < 2**63:
                self._codes.setdefault(len(image), []).append(image.code)
            else:
                self._uncoded.append(image)

    def mended(self, walk: Ring | Word) -> Ring | Word:
        """A walk of the same edges, with fewer forbidden words or none, and no word lost."""
        faults, idle = self._faults(walk), 0
        held = [word for word in self._containing if faults and self._holds(walk, word)]
        while faults and idle < PATIENCE and self._moves > 0 and self._work > 0:
            self._moves, self._work, idle = self._moves - 1, self._work - len(walk), idle + 1
            start, length = faults[self._random.randint(len(faults))]
            other = self._rerouted(walk, start + 1 + self._random.randint(length - self._n))
            left = self._faults(other)
            if len(left) <= len(faults) and all(self._holds(other, word) for word in held):
                idle = 0 if len(left) < len(faults) else idle
                walk, faults = other, left
        for start, length in faults:
            found = Word._adopt(walk.unrolled(n=length)[start : start + length], walk.q)
            self.stuck[self._by_image[found]] = None
        return walk

    def _holds(self, walk: Ring | Word, word: Word) -> bool:
        return place_of(word, walk, self._mirror) is not None

    def _faults(self, walk: Ring | Word) -> list[tuple[int, int]]:
        """The start and length of each forbidden word in it."""
        faults = []
        for length, codes in self._codes.items():
            if isinstance(walk, Ring) or length <= len(walk):
                starts = np.flatnonzero(np.isin(window_codes(walk, length), codes))
                faults += [(start, length) for start in starts.tolist()]
        for image in self._uncoded:
            starts = places_in(walk.unrolled(n=len(image)), image.array)
            faults += [(start, len(image)) for start in starts.tolist()]
        return faults

    def _rerouted(self, walk: Ring | Word, place: int) -> Ring | Word:
        """The walk, leaving its word of n - 1 symbols at `place` by another edge if it can."""
        q, n = walk.q, self._n
        if isinstance(walk, Word):
            return Word._adopt(self._spliced(walk, place), q)
        turned = walk.stretch(place - len(walk) // 2, len(walk) + n - 1)
        return Ring._adopt(self._spliced(turned, len(walk) // 2)[: len(walk)], q)

    def _spliced(self, text: Word, place: int) -> Array:
        """The text with a stretch at `place` mirrored or moved at random, keeping its edges."""
        overlap, symbols, choose = self._n - 1, text.array, self._random.choice
        visited = window_codes(text, overlap) if overlap else np.zeros(len(text) + 1, dtype=int)
        twin = self._mirror(text[place : place + overlap]).code
        others = np.flatnonzero((visited == visited[place]) | (visited == twin))
        if len(others) < 2:
            return symbols
        other = int(choose(others[others != place]))
        i, j = sorted((place, other))
        if visited[other] == twin and (twin != visited[place] or self._random.randint(2)):
            # A path from a word to its mirror is one still, when it is mirrored.
            mirrored = self._mirror(text[i : j + overlap]).array
            return np.concatenate([symbols[:i], mirrored, symbols[j + overlap :]])
        # A subcircuit can be moved to any other word that it passes through.
        outside = np.r_[0:i, j + 1 : len(visited)]
        targets = outside[np.isin(visited[outside], visited[i:j])]
        if not len(targets):
            return symbols
        target = int(choose(targets))
        entry = i + int(choose(np.flatnonzero(visited[i:j] == visited[target])))
        subcircuit = np.concatenate([symbols[entry:j], symbols[i:entry]])
        rest = np.concatenate([symbols[:i], symbols[j:]])
        return np.insert(rest, target if target < i else target - (j - i), subcircuit)
