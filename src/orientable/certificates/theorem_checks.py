"""Checking the two bounds in a certificate of the longest period for every q of one parity.

`PatternBound` gives the upper bound, from potentials and cuts that no renaming changes. `EdgeSet`
gives the lower bound, which holds if the set is balanced and passes `require_connection`.
"""

from collections import Counter, deque
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import chain

from .base import FlawError
from .word_patterns import Setting, Symmetry, Word, spelled

MAX_VISITS = 2_000  # words in the search from one stop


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


def require_connection(edges: EdgeSet) -> None:
    """Raise `FlawError` unless a way on is found from every stop that has an edge.

    To repeat a word's last symbol lengthens its final run. So each word leads to a *stop*, where
    that arc is missing or the run is the whole word. Stops have few patterns, and from each a
    search finds a way on: to a longer final run, or to the *hub*, which is the word of zeros.
    """
    setting, broad, narrow = edges.setting, edges.setting.broad, edges.setting.narrow
    stops = {arc[:-1] for arc in edges.doubtful if arc[-1] == arc[-2]}
    uniform = {symbol * (setting.n - 1) for symbol in broad.patterns(1)}
    for stop in sorted(stops | uniform):
        # A way that survives every renaming serves for the whole pattern. The hub does not.
        if stop not in uniform and _leads_on(
            stop, broad.span(stop), edges.has_every_renaming_of, setting
        ):
            continue
        for case in setting.cases(stop):
            # The least alphabet in which the word has an edge, if there is any.
            used_at = [q for q in setting.two_alphabets(narrow.span(case)) if edges.degree(case, q)]
            if used_at and not _leads_on(case, used_at[0], edges.has, setting):
                raise FlawError(
                    f"no way was found from the word {spelled(case)} to the word of zeros "
                    f"at q = {used_at[0]}, so the edges are not shown to be connected"
                )


def _leads_on(start: Word, q: int, has: Callable[[Word], bool], setting: Setting) -> bool:
    """Whether edges over q symbols join `start` to a longer final run, or to the hub."""
    hub, run = (0,) * len(start), _final_run(start)
    waiting, seen = deque([start]), {start}
    while waiting and len(seen) < MAX_VISITS:
        word = waiting.popleft()
        stop = _stop_after(word, has)
        if stop == hub or _final_run(stop) > run:
            return True
        heads = ((*word[1:], a) for a in range(q) if has((*word, a)))
        for neighbour in (setting.mirror(word), *heads):
            if neighbour not in seen:
                seen.add(neighbour)
                waiting.append(neighbour)
    return False


def _stop_after(word: Word, has: Callable[[Word], bool]) -> Word:
    """The word that is reached by repeating the last symbol for as long as the arcs allow."""
    while len(set(word)) > 1 and has(arc := (*word, word[-1])):
        word = arc[1:]
    return word


def _final_run(word: Word) -> int:
    run = 1
    while run < len(word) and word[-1 - run] == word[-1]:
        run += 1
    return run
