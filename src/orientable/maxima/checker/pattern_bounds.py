"""Checking a certificate's upper bound, from potentials and cuts that no renaming changes."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import chain

from .word_patterns import FlawError, Setting, Word, spelled


@dataclass(frozen=True)
class CutFamily:
    """A cut, and all its images under renaming, each with the same `weight`.

    The cut holds the `words` and their mirrors. Its odd set is every edge of its border, but for
    those that leave it by an arc in `spared`.
    """

    words: tuple[Word, ...]
    spared: tuple[Word, ...]
    weight: int


class PatternBound:
    """The sum B of docs/mathematics/longest.md, as a function of q. Unlisted potentials are 0."""

    def __init__(
        self,
        setting: Setting,
        scale: int,
        potentials: Mapping[Word, int],
        cuts: Sequence[CutFamily],
    ) -> None:
        self._setting, self._scale = setting, scale
        self._potentials = _with_opposites(setting, potentials)
        self._tolls: Counter[Word] = Counter()  # on an arc, from the cuts that it leaves
        self._reach: Counter[Word] = Counter()  # the weight of the cuts that hold a word
        # 2B is K q^n, plus each term times the number of words in a pattern of its span.
        self._terms: Counter[int] = Counter()
        for number, cut in enumerate(cuts):
            self._pay_for(cut, f"cut {number}")

    def values(self, alphabets: Sequence[int]) -> list[Fraction]:
        """The upper bound B / K at each q in `alphabets`, where K is the scale."""
        broad, n = self._setting.broad, self._setting.n
        terms = self._terms.copy()
        terms.update(self._terms_of_arcs())
        totals = (
            self._scale * q**n + sum(x * broad.count(span, q) for span, x in terms.items())
            for q in alphabets
        )
        return [Fraction(total, 2 * self._scale) for total in totals]

    def allowance_for_ends(self) -> Fraction:
        """How many more windows than B / K an acyclic sequence may have."""
        words = self._potentials.keys() | self._reach.keys()
        most = max((self._potentials.get(v, 0) + self._reach[v] for v in words), default=0)
        return Fraction(2 * most, self._scale)

    def _pay_for(self, cut: CutFamily, name: str) -> None:
        """Check that a family of cuts is well formed, and add its tolls and its terms of B."""
        setting, broad = self._setting, self._setting.broad
        inside = {*cut.words, *map(setting.mirror, cut.words)}
        span = broad.span(cut.words[0])
        first_classes = broad.classes(tuple(range(span)))
        for word in inside:
            if broad.classes(word) != first_classes:
                raise FlawError(f"the words of {name} must all hold the same first few symbols")
        setting.spend(len(inside) * (span + 2))
        own_arcs = ((*word, a) for word in inside for a in range(span))
        border = {arc for arc in own_arcs if arc[1:] not in inside}
        spared = set(cut.spared)
        if strays := spared - border:
            raise FlawError(f"{spelled(min(strays))} does not leave {name} by one of its symbols")
        odd = border - spared
        for q in setting.two_alphabets(span):
            if (len(odd) + len(inside) * (q - span)) % 2 == 0:
                raise FlawError(f"the odd set of {name} has an even size at q = {q}")
        to_new_symbols = [(*word, span) for word in inside]
        for arc in (*odd, *to_new_symbols):
            self._tolls[broad.pattern(arc)] += cut.weight
        for arc in spared:
            self._tolls[broad.pattern(arc)] -= cut.weight
        for word in inside:
            self._reach[broad.pattern(word)] += cut.weight
        self._terms[span] += 2 * cut.weight * (len(odd) - 1)
        self._terms[span + broad.width] += 2 * cut.weight * len(to_new_symbols)

    def _terms_of_arcs(self) -> Counter[int]:
        """The terms of 2B from the arcs whose profit is not K. Each edge counts once per arc."""
        setting, broad, p = self._setting, self._setting.broad, self._potentials
        tolls = self._tolls
        terms: Counter[int] = Counter()
        no_edges = setting.own_mirrors(setting.n)
        for arc in no_edges:
            terms[broad.span(arc)] -= self._scale
        setting.spend(sum(broad.span(word) + 1 for word in p) + len(tolls))
        # Each arc that leaves a word with a potential, or that has a toll, comes once.
        leaving = (arc for word in p for arc in broad.extensions(word))
        for arc in chain(leaving, (arc for arc in tolls if arc[:-1] not in p)):
            if arc in no_edges:
                continue
            other = broad.pattern(setting.mirror(arc))
            gain = -p.get(other[:-1], 0) - p.get(arc[:-1], 0)  # its head mirrors the other's tail
            profit = max(0, self._scale - gain - tolls.get(arc, 0) - tolls.get(other, 0))
            stands_for = 1 if other[:-1] in p or other in tolls else 2
            terms[broad.span(arc)] += stands_for * (profit - self._scale)
        return terms


def _with_opposites(setting: Setting, listed: Mapping[Word, int]) -> dict[Word, int]:
    """The potential of each listed word's pattern, and its opposite for the mirror's pattern.

    Potentials of 0 are left out, once they are known not to clash with another value.
    """
    setting.spend(2 * len(listed))
    potentials: dict[Word, int] = {}
    for word, value in listed.items():
        for side, x in ((word, value), (setting.mirror(word), -value)):
            if potentials.setdefault(setting.broad.pattern(side), x) != x:
                raise FlawError(
                    f"the potentials of {spelled(word)} and its mirror are not opposite"
                )
    return {word: value for word, value in potentials.items() if value}
