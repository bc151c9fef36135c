"""A backtracking search for a sequence that meets side conditions, with no table of q^n words."""

import random
from collections.abc import Iterator
from itertools import product

from orientable.algebra.sequences import Ring, Word

from ..deadline import Deadline
from ..request import Request


class Backtracking:
    """A search of at most `steps` steps. If it ends with steps left, it has missed nothing."""

    def __init__(self, request: Request, steps: int, deadline: Deadline) -> None:
        conditions, mirror = request.conditions, request.mirror
        self.conditions, self.mirror = conditions, mirror
        self.n, self.acyclic, self._deadline = request.n, request.acyclic, deadline
        self.steps, self._random = steps, random.Random(request.seed_for())
        self._forbidden = {tuple(x) for w in conditions.avoid for x in (w, mirror(w))}
        self._lengths = sorted({len(word) for word in conditions.avoid})

    @property
    def is_complete(self) -> bool:
        return self.steps > 0

    def with_windows(self, count: int) -> Ring | Word | None:
        """A sequence with exactly so many windows."""
        period = None if self.acyclic else count
        for text in self._texts(count + self.n - 1, period):
            if len(text) == count + self.n - 1 and (found := self._accepted(text)):
                return found
        return None

    def longest(self, more_than: int) -> Ring | Word | None:
        """The longest sequence that is found with more than `more_than` windows, or None."""
        best = None
        for text in self._texts(self.mirror.q**self.n + self.n, None):
            windows = len(text) - self.n + 1
            if windows > more_than and (found := self._accepted(text)):
                best, more_than = found, windows
        return best

    def _accepted(self, text: list[int]) -> Ring | Word | None:
        """The text as a sequence, if it closes up where it must and meets the conditions."""
        windows, q = len(text) - self.n + 1, self.mirror.q
        if not self.acyclic and text[windows:] != text[: self.n - 1]:
            return None
        sequence = Word(text, q=q) if self.acyclic else Ring(text[:windows], q=q)
        self.steps -= 10 + len(text) // 10
        return None if self.conditions.breach(sequence, self.mirror) else sequence

    def _texts(self, length: int, period: int | None) -> Iterator[list[int]]:
        """The valid texts, starting with those that open with a word that must be contained.

        A periodic sequence can always be rotated to open so. An acyclic one need not open so.
        """
        words = sorted(self.conditions.containing, key=len, reverse=True)
        if len(words) > 1:  # a guess, which gets half of the steps
            saved, self.steps = self.steps // 2, self.steps // 2
            yield from self._extensions([a for word in words for a in word], length, period)
            self.steps = saved + max(0, self.steps)
        # If periodic, some symbol comes before the word, and trying each shows a dead end early.
        leads = [[]] if self.acyclic else [[a] for a in range(self.mirror.q)]
        for word in words[:1]:
            for image, lead in product(dict.fromkeys([word, self.mirror(word)]), leads):
                yield from self._extensions([*lead, *image], length, period)
        if self.acyclic or not words:
            yield from self._extensions([], length, period)

    def _extensions(
        self, opening: list[int], length: int, period: int | None
    ) -> Iterator[list[int]]:
        """Each valid text of at most `length` symbols that agrees with the opening."""
        q, n, swap = self.mirror.q, self.n, self.mirror.involution
        from_least_window = not self.acyclic and not opening
        text: list[int] = []
        used: dict[tuple[int, ...], None] = {}  # the windows so far, in order

        def options() -> list[int]:
            i = len(text)
            if i == length:
                return []
            if period and i >= period:
                return [text[i - period]]
            return [opening[i]] if i < len(opening) else self._random.sample(range(q), q)

        pending = [options()]
        while pending and self.steps > 0:
            if not pending[-1]:
                pending.pop()
                if len(text) >= n:
                    used.popitem()
                del text[-1:]
                continue
            self.steps = 0 if self._deadline.expired else self.steps - 1
            text.append(pending[-1].pop())
            window = tuple(text[-n:])
            fits = not self._ends_badly(text)
            if fits and len(text) >= n:
                image = tuple(swap[a] for a in reversed(window))
                fits = window != image and window not in used and image not in used
                if from_least_window and window < tuple(text[:n]):
                    fits = False
            if not fits:
                text.pop()
                continue
            if len(text) >= n:
                used[window] = None
                yield text
            pending.append(options())

    def _ends_badly(self, text: list[int]) -> bool:
        """Whether the text ends in an avoided word or in a run that is too long."""
        run = self.conditions.max_run
        if run is not None and len(text) > run and len(set(text[-run - 1 :])) == 1:
            return True
        return any(tuple(text[-k:]) in self._forbidden for k in self._lengths)
