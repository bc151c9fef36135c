"""Patterns, which are words up to a renaming of their symbols, as the checker uses them.

A *symmetry* is a group of renamings, for each alphabet 0, ..., q - 1 of one parity. It keeps
the first few symbols fixed, and permutes the *classes* into which the others fall: single
symbols, or pairs of neighbours, which it may also turn over. A word's *pattern* is its least
renaming.
"""

from collections.abc import Iterable
from dataclasses import dataclass
from math import prod

from orientable.common.errors import InputError, LimitError

Word = tuple[int, ...]

DIGITS = "0123456789abcdefghijklmnopqrstuvwxyz"
MAX_WORK = 10**6  # words that one check may examine


def spelled(word: Word) -> str:
    """A word as text, with one digit or small letter for each symbol."""
    if not all(0 <= a < len(DIGITS) for a in word):
        raise InputError(f"a pattern's symbols must be from 0 to {len(DIGITS) - 1}, unlike {word}")
    return "".join(DIGITS[a] for a in word)


@dataclass(frozen=True)
class Symmetry:
    """After the `fixed` symbols come classes of `width` symbols, which is 1 or 2."""

    fixed: int
    width: int

    def pattern(self, word: Word) -> Word:
        """The least renaming of the word."""
        fixed, width = self.fixed, self.width
        names: dict[int, int] = {}
        for a in word:
            if a >= fixed and a not in names:
                name = names[a] = fixed + len(names)
                if width == 2:
                    names[fixed + ((a - fixed) ^ 1)] = name + 1
        return tuple(map(names.get, word, word))

    def classes(self, word: Word) -> set[int]:
        return {(a - self.fixed) // self.width for a in word if a >= self.fixed}

    def span(self, word: Word) -> int:
        """The size of the least alphabet that holds this pattern, and so its first new symbol."""
        return self.fixed + self.width * len(self.classes(word))

    def count(self, span: int, q: int) -> int:
        """How many words over q symbols have a given pattern of this span. It is 0 if q is less."""
        return prod(q - used for used in range(self.fixed, span, self.width))

    def extensions(self, pattern: Word) -> list[Word]:
        """The patterns with one more symbol. The last takes a symbol of a new class."""
        return [(*pattern, a) for a in range(self.span(pattern) + 1)]

    def patterns(self, length: int) -> list[Word]:
        found: list[Word] = [()]
        for _ in range(length):
            found = [longer for pattern in found for longer in self.extensions(pattern)]
        return found


class Setting:
    """Sequences of one kind and order, over every alphabet of `least`, `least` + 2, ... symbols.

    For negative orientable sequences the symbols are renumbered. Those that are their own negatives
    come first, and then each other symbol beside its negative.

    The `broad` symmetry has every renaming that respects the mirror. The `narrow` one fixes the
    whole of the least alphabet, and pairs the other symbols.
    """

    def __init__(self, kind: str, n: int, least: int) -> None:
        self.n, self.least = n, least
        self.narrow = Symmetry(least, 2)
        self._work = 0
        self._image = list(range(2 * len(DIGITS)))
        if kind == "negative":
            fixed = 1 if least % 2 else 2
            self.broad = Symmetry(fixed, 2)
            self._image[fixed:] = [fixed + (k ^ 1) for k in range(len(self._image) - fixed)]
        else:
            self.broad = Symmetry(0, 1)

    def spend(self, words: int) -> None:
        """Count words that are about to be examined, and refuse to go past `MAX_WORK` in all."""
        self._work += words
        if self._work > MAX_WORK:
            raise LimitError(
                f"the certificate is past the limit of {MAX_WORK:,} cases that one check may try"
            )

    def mirror(self, word: Word) -> Word:
        return tuple([self._image[a] for a in reversed(word)])

    def own_mirrors(self, length: int) -> set[Word]:
        """The broad patterns of the words that are their own mirror."""
        halves = self.broad.patterns((length + 1) // 2)
        words = (half + self.mirror(half[: length // 2]) for half in halves)
        return {word for word in words if word == self.mirror(word)}

    def with_mirrors(self, words: Iterable[Word], symmetry: Symmetry) -> set[Word]:
        words = set(words)
        self.spend(2 * len(words))
        return {symmetry.pattern(x) for word in words for x in (word, self.mirror(word))}

    def cases(self, pattern: Word) -> list[Word]:
        """The narrow patterns into which a broad one splits."""
        found: list[Word] = [()]
        for length in range(1, len(pattern) + 1):
            longer = [word for start in found for word in self.narrow.extensions(start)]
            self.spend(len(longer))
            found = [word for word in longer if self.broad.pattern(word) == pattern[:length]]
        return found

    def two_alphabets(self, span: int) -> tuple[int, int]:
        """The first two of our sizes from `span` on.

        A count that is linear in q, and is zero or even at these two, is so at all that follow.
        """
        first = max(self.least, span + (span - self.least) % 2)
        return first, first + 2
