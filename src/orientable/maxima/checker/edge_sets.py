"""Checking a certificate's lower bound: the size and balance of an edge set given by patterns."""

from collections import Counter
from collections.abc import Iterable
from fractions import Fraction

from .word_patterns import FlawError, Setting, Symmetry, Word, spelled


class EdgeSet:
    """Every edge but the `dropped` broad patterns, and with the `toggled` ones changed over.

    Those are patterns under a smaller group, which has `fixed` symbols and pairs the rest.
    """

    def __init__(
        self, setting: Setting, dropped: Iterable[Word], fixed: int, toggled: Iterable[Word]
    ) -> None:
        self.setting, self._pairing = setting, Symmetry(fixed, 2)
        broad, no_edges = setting.broad, setting.own_mirrors(setting.n)
        self._missing = setting.with_mirrors(dropped, broad) | no_edges
        self._toggled = setting.with_mirrors(toggled, self._pairing)
        self._mixed = {broad.pattern(arc) for arc in self._toggled}
        if strays := self._mixed & no_edges:
            raise FlawError(f"{spelled(min(strays))} is its own mirror, so it cannot be toggled")
        self.doubtful = self._missing | self._mixed  # every other broad pattern is kept whole
        self._missing_by_span = Counter(map(broad.span, self._missing))
        self._gained_by_span: Counter[int] = Counter()  # by toggling, which may also lose arcs
        for arc in self._toggled:
            self._gained_by_span[self._pairing.span(arc)] += 1 if self.has(arc) else -1

    def has(self, arc: Word) -> bool:
        """Whether the arc is in the set."""
        pattern = self.setting.broad.pattern(arc)
        is_mixed = pattern in self._mixed
        self.setting.spend(2 if is_mixed else 1)
        is_toggled = is_mixed and self._pairing.pattern(arc) in self._toggled
        return (pattern in self._missing) == is_toggled

    def has_every_renaming_of(self, arc: Word) -> bool:
        self.setting.spend(1)
        return self.setting.broad.pattern(arc) not in self.doubtful

    def degree(self, word: Word, q: int) -> int:
        """How many arcs of the set leave the word."""
        return sum(self.has((*word, a)) for a in range(q))

    def size(self, q: int) -> Fraction:
        """The number of edges in the set, over q symbols."""
        broad, pairing = self.setting.broad, self._pairing
        missing = sum(k * broad.count(span, q) for span, k in self._missing_by_span.items())
        gained = sum(k * pairing.count(span, q) for span, k in self._gained_by_span.items())
        return Fraction(q**self.setting.n - missing + gained, 2)

    def require_balance(self) -> None:
        """Raise `FlawError` unless the set is balanced at every word, for every q.

        A word that is not tested has all q arcs out and all q in, and is not its own mirror.
        """
        setting, broad, narrow = self.setting, self.setting.broad, self.setting.narrow
        mixed = setting.with_mirrors((arc[:-1] for arc in self._mixed), broad)
        plain = {arc[:-1] for arc in self._missing} | setting.own_mirrors(setting.n - 1)
        for word in sorted(plain - mixed):
            self._require_balance_at(word, broad)
        for word in sorted(mixed):
            for case in setting.cases(word):
                self._require_balance_at(case, narrow)

    def _require_balance_at(self, word: Word, symmetry: Symmetry) -> None:
        mirror = self.setting.mirror(word)
        for q in self.setting.two_alphabets(symmetry.span(word)):
            leaving, entering = self.degree(word, q), self.degree(mirror, q)
            where = f"the word {spelled(word)} at q = {q}"
            if leaving != entering:
                raise FlawError(f"{leaving} arcs leave {where}, and {entering} enter")
            if word == mirror and leaving % 2:
                raise FlawError(f"an odd number of arcs leave {where}, which is its own mirror")
