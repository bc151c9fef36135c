"""The de Bruijn graph up to a renaming of symbols, for the search and not for the checker."""

import functools
from collections.abc import Iterator
from math import prod
from typing import Any, NamedTuple

Word = tuple[int, ...]


class OrbitStep(NamedTuple):
    """An `arc` out of a word, the name of its `edge`, and whether it takes a new symbol."""

    arc: Word
    edge: Word
    is_new: bool


class Orbits:
    """Words under the renamings that keep `fixed` symbols, and the blocks of `width` after them.

    The mirror swaps the neighbours from the symbol `moved` on. If that is None, it moves nothing.
    """

    def __init__(self, fixed: int, width: int, moved: int | None) -> None:
        self.fixed, self.width, self.moved = fixed, width, moved
        self.name = functools.cache(self._name)
        self.steps = functools.cache(self._steps)

    def _name(self, word: Word) -> Word:
        """The least word of the orbit."""
        places: dict[int, tuple[int, int]] = {}
        renamed = []
        for a in word:
            if a < self.fixed:
                renamed.append(a)
                continue
            block, side = divmod(a - self.fixed, self.width)
            start, first_side = places.setdefault(block, (self.size(len(places)), side))
            renamed.append(start + (side ^ first_side))
        return tuple(renamed)

    def level(self, word: Word) -> int:
        """How many blocks the word uses."""
        return len({(a - self.fixed) // self.width for a in word if a >= self.fixed})

    def size(self, level: int) -> int:
        return self.fixed + self.width * level

    def count(self, level: int, q: Any) -> Any:
        """The words in an orbit, for a number or a symbol q."""
        return prod(q - self.size(lower) for lower in range(level))

    def image(self, a: int) -> int:
        if self.moved is None or a < self.moved:
            return a
        return self.moved + ((a - self.moved) ^ 1)

    def mirror(self, word: Word) -> Word:
        return tuple(map(self.image, reversed(word)))

    def twin(self, word: Word) -> Word:
        return self.name(self.mirror(word))

    def edge(self, word: Word) -> Word:
        """One name for the orbits of a word and its mirror."""
        return min(self.name(word), self.twin(word))

    def sides(self, edge: Word) -> int:
        """How many orbits of arcs an edge's name stands for."""
        return 1 if self.twin(edge) == edge else 2

    def tails(self, edge: Word) -> tuple[Word, Word]:
        return self.name(edge)[:-1], self.twin(edge)[:-1]

    def _steps(self, word: Word) -> list[OrbitStep]:
        new = self.size(self.level(word))
        arcs = ((*word, a) for a in range(new + 1))
        return [OrbitStep(e, self.edge(e), e[-1] == new) for e in arcs if e != self.mirror(e)]

    def symmetric(self, length: int) -> list[Word]:
        """The orbits of words that are their own mirror."""
        halves: list[Word] = [()]
        for _ in range((length + 1) // 2):
            halves = [(*v, a) for v in halves for a in range(self.size(self.level(v)) + 1)]
        words = (v + self.mirror(v[: length // 2]) for v in halves)
        return [word for word in words if word == self.mirror(word)]

    def split(self, word: Word, finer: "Orbits") -> Iterator[Word]:
        """The orbits of a subgroup into which this one falls."""
        choices: list[Word] = [()]  # an image for the first symbol of each block
        for _ in range(self.level(word)):
            choices = [
                (*chosen, a)
                for chosen in choices
                for a in range(self.fixed, finer.size(finer.level(chosen)) + 1)
                if a not in chosen and self.image(a) not in chosen
            ]
        for chosen in choices:
            table = list(range(self.fixed))
            for a in chosen:
                table += [a, self.image(a)][: self.width]
            yield finer.name(tuple(table[a] for a in word))
