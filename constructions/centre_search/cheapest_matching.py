"""The search for a cheapest perfect matching of the terminals in which no edge is used twice.

It gives the blossom method a few links from each terminal, and then repeats two corrections until
neither is needed. Links that are too short for the dual are added. An edge that the matching uses
twice is marked, after which no link passes through it and it can be used only once.
"""

import numpy as np

from orientable.algebra.mirrors import Mirror
from orientable.algebra.symbol_arrays import Array
from orientable.common.compiling import expect

from ..deadline import Deadline
from ..solver.blossom_method import SCALE
from ..solver.perfect_matching import PerfectMatching
from .matching_dual import Dual, Pricing
from .terminals import NO_LINKS, Links, SharedEdges, Terminals

FIRST_LINKS = 3  # of each length, from each terminal
MOST_RIVALS = 1024  # likewise


class CentreSearch:
    """One search, which `run` carries out. A `seed` other than 0 may find another optimum.

    Afterwards no link is too short for `dual`. Unless the time ran out first, `matched` has links
    that share no edge and pair off the terminals.
    """

    def __init__(self, mirror: Mirror, n: int, deadline: Deadline, seed: int = 0) -> None:
        self.terminals = Terminals(mirror, n)
        self.dual = Dual(np.full(len(self.terminals), SCALE * n // 2), [])
        self.matched: Links | None = None
        self._deadline, self._seed, self._round = deadline, seed, 0
        self._pricing = Pricing(self.terminals, seed)
        self._links, self._is_matched = NO_LINKS, np.zeros(0, dtype=bool)

    def run(self) -> None:
        if not len(self.terminals):
            self.matched = NO_LINKS
            return
        expect(100 * self.terminals.n * len(self.terminals))
        self._add_first_links(np.arange(len(self.terminals)))
        while not self._deadline.expired:
            self._round += 1
            if not self._match():
                continue
            matched = self._links.where(self._is_matched)
            shared = SharedEdges(matched, self.terminals)
            is_disjoint = not len(shared.troubled)
            if is_disjoint:
                self.matched = matched
            self._report("looking for shorter walks")
            short = self._pricing.too_short(self.dual, thoroughly=is_disjoint)
            if is_disjoint and not short.size:
                return
            self._add(short)
            if not is_disjoint:
                self._mark(shared)
        self._make_dual_feasible()

    def _match(self) -> bool:
        """Run the blossom method, and say whether it matched every terminal.

        It stops early if the time is up, or if the links in hand do not suffice and it finds more.
        """
        links = self._links
        ends = np.stack([links.start, links.end])
        values = self._starting_values()
        matching = PerfectMatching(ends, links.length, values, self._is_matched, self._seed)
        while True:
            dual_moves = 0
            while matching.defects and dual_moves < self.terminals.n and not self._deadline.expired:
                self._report(f"{matching.defects:,} of {len(values):,} words still to pair")
                dual_moves += not matching.improve(0)
            self.dual = Dual(matching.values, matching.odd_sets())
            self._is_matched = matching.matched
            if not matching.defects or self._deadline.expired:
                return not matching.defects
            short = self._pricing.too_short(self.dual, thoroughly=True)
            if short.size:
                self._add(short)
                return False

    def _starting_values(self) -> Array:
        """The last values, without the odd sets, made small enough for the links in hand.

        Left alone, a centre's value could climb from round to round while that of a marked arc
        beside it fell. Such a dual proves no more, and takes far longer to check.
        """
        terminals, values = self.terminals, self.dual.values.copy()
        marked = slice(terminals.centres, None)
        values[marked] -= (values + values[terminals.mirrors])[marked] // 2
        values = np.minimum(values, SCALE * terminals.n)
        return Dual(values, []).lowered_for(self._links, terminals.centres).values

    def _mark(self, shared: SharedEdges) -> None:
        """Mark the shared edges, and those that the next rounds are likely to find shared."""
        terminals, values = self.terminals, self.dual.values
        reach = values.copy()
        reach[shared.troubled] += 1  # so that the tight links count as too short
        sample = min(2**self._round, MOST_RIVALS)
        shared.anticipate(self._pricing.links_from(shared.troubled, reach, sample))

        arcs, starts, distances = shared.to_mark()
        onward = values[starts] - SCALE * distances  # which keeps both parts of the link tight
        self.dual = Dual(np.concatenate([values, np.column_stack([onward, -onward]).ravel()]), [])
        self._add(terminals.mark(arcs), is_matched=True)
        is_link = terminals.is_link(self._links)
        self._links, self._is_matched = self._links.where(is_link), self._is_matched[is_link]
        self._add_first_links(np.arange(len(values), len(terminals)))

    def _add_first_links(self, sources: Array) -> None:
        """Most centres pair off at about n half-steps, so go just two lengths past that."""
        longest = self.terminals.n + (2 if self.terminals.q % 2 else 4)
        reach = np.full(len(self.terminals), SCALE * longest // 2 + 1)
        self._add(self._pricing.links_from(sources, reach, FIRST_LINKS))

    def _add(self, links: Links, is_matched: bool = False) -> None:
        self._links = Links.joined(self._links, links)
        self._is_matched = np.concatenate([self._is_matched, np.full(links.size, is_matched)])

    def _make_dual_feasible(self) -> None:
        """Lower the values until no link is too short, so that a stopped search proves a bound."""
        self._report("working out the bound so far")
        short = self._links
        while True:
            self.dual = self.dual.lowered_for(short, self.terminals.centres)
            short = self._pricing.too_short(self.dual, thoroughly=True)
            if not short.size:
                return

    def _report(self, activity: str) -> None:
        self._deadline.report(f"matching the centres, round {self._round}: {activity}")
