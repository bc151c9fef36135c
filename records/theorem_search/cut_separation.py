"""Finding the cuts that a fractional solution of the linear program violates.

A closed walk crosses a border an even number of times. So if the shares on a border round to an
odd number of kept edges, they must lie at least 1 in all from their roundings. The sets that come
nearest are found in a Gomory-Hu tree, after Padberg and Rao.
"""

from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

import networkx as nx

from .orbits import Orbits, OrbitStep, Word

RATIO = 8
TOLERANCE = 1e-6
MAX_NODES = 400  # in a part of the graph that is searched for cuts
OUTSIDE: Word = ()  # one node for all the words on other blocks


class Cut(NamedTuple):
    """Words, with their mirrors, and the arcs out of them that are not in the odd set."""

    words: tuple[Word, ...]
    spared: tuple[Word, ...]


class Separator:
    """The search for violated cuts among words that all use the same blocks of symbols."""

    def __init__(self, orbits: Orbits, odd: bool) -> None:
        self._orbits, self._odd = orbits, odd

    def border(self, words: tuple[Word, ...]) -> list[OrbitStep]:
        """The steps that leave this set of words."""
        inside = set(words)
        return [s for word in words for s in self._orbits.steps(word) if s.arc[1:] not in inside]

    def single_nodes(self, suspects: list[Word], shares: dict[Word, float]) -> Iterator[Cut]:
        """The violated cuts that consist of one suspect word and its mirror."""
        for word in suspects:
            yield from self._if_violated([word], shares)

    def larger_sets(self, suspects: list[Word], shares: dict[Word, float]) -> Iterator[Cut]:
        """The violated cuts in a Gomory-Hu tree of the fractional edges near each suspect."""
        done: set[Word] = set()
        for word in suspects:
            if word in done:
                continue
            graph = self._fractional_part(word, shares)
            done.update(map(self._orbits.edge, graph))
            if not 2 < len(graph) <= MAX_NODES:
                continue
            tree = nx.gomory_hu_tree(graph)
            for u, v, weight in tree.edges(data="weight"):
                if weight * TOLERANCE < 1:
                    pruned = nx.restricted_view(tree, [], [(u, v)])
                    inside = set(tree) - nx.node_connected_component(pruned, OUTSIDE)
                    yield from self._if_violated(inside, shares)

    def _fractional_part(self, word: Word, shares: dict[Word, float]) -> Any:
        """The nodes that fractional edges join to the word, with whole numbers as capacities."""
        orbits, level = self._orbits, self._orbits.level(word)
        graph = nx.Graph()
        waiting = [min(word, orbits.mirror(word))]
        graph.add_nodes_from([OUTSIDE, *waiting])
        while waiting and len(graph) <= MAX_NODES:
            node = waiting.pop()
            for step in self.border(self._closed([node])):
                distance = self._distance(step, shares)
                if distance < TOLERANCE:
                    continue
                head = min(step.arc[1:], orbits.mirror(step.arc[1:]))
                if step.is_new or orbits.level(head) < level:
                    head = OUTSIDE
                else:
                    distance /= 2  # the edge is met again from its other end
                if head not in graph:
                    waiting.append(head)
                so_far = graph.get_edge_data(node, head, {"capacity": 0})["capacity"]
                graph.add_edge(node, head, capacity=so_far + round(distance / TOLERANCE))
        return graph

    def _if_violated(self, nodes: Iterable[Word], shares: dict[Word, float]) -> Iterator[Cut]:
        """The cut on these nodes with its best odd set, if the shares violate that cut."""
        words = self._closed(nodes)
        border = self.border(words)
        own = {step.arc: shares.get(step.edge, 0) for step in border if not step.is_new}
        spared = {arc for arc, share in own.items() if share > 1 / 2}
        distance = sum(self._distance(step, shares) for step in border)
        new_symbols = self._odd - self._orbits.size(self._orbits.level(words[0]))  # mod 2
        if (len(own) - len(spared) + len(words) * new_symbols) % 2 == 0:
            if not own:
                return
            cost, arc = min((abs(1 - 2 * share), arc) for arc, share in own.items())
            distance += cost
            spared ^= {arc}
        if distance < 1 - TOLERANCE:
            yield Cut(words, tuple(sorted(spared)))

    def _closed(self, nodes: Iterable[Word]) -> tuple[Word, ...]:
        return tuple(sorted({x for word in nodes for x in (word, self._orbits.mirror(word))}))

    def _distance(self, step: OrbitStep, shares: dict[Word, float]) -> float:
        share = shares.get(step.edge, 0)
        return RATIO * share if step.is_new else min(share, 1 - share)
