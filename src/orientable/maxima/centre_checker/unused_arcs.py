"""The lower bound: checking that the arcs which some walks leave over make one sequence."""

import itertools
import random
from collections.abc import Sequence

import numpy as np

from orientable.common.errors import LimitError

from ..checker.word_patterns import FlawError
from .coded_words import CodedWords, Codes, distinct, is_among

MAX_SEARCH = 2**22  # steps of the search that ends the check of connection


class DisconnectedError(FlawError):
    """The remaining edges fall into parts. `part` has the symbols of each arc of one of them."""

    part: tuple[tuple[int, ...], ...]


class UnusedArcs:
    """The windows of the walks and their mirrors, which the sequence leaves out."""

    def __init__(self, words: CodedWords, walks: Sequence[Sequence[int]]) -> None:
        self._words, q, n = words, words.q, words.n
        windows = [np.zeros(0, dtype=np.int64)]
        for size, alike in itertools.groupby(sorted(walks, key=len), key=len):
            symbols = np.array(list(alike), dtype=np.int64)
            codes = np.zeros((len(symbols), size - n + 1), dtype=np.int64)
            for place in range(n):
                codes = codes * q + symbols[:, place : place + size - n + 1]
            windows.append(codes.ravel())
        listed = np.concatenate(windows)
        self.arcs = distinct(np.concatenate([listed, words.mirror(listed, n)]))

    def period(self) -> int:
        """The number of edges that remain. It raises `FlawError` unless a sequence has them all."""
        self._require_balance()
        self._require_connection()
        return int(self._words.q**self._words.n - len(self.arcs)) // 2

    def _require_balance(self) -> None:
        words, n = self._words, self._words.n
        centres = words.self_mirror(n)
        for arc in centres[~is_among(centres, self.arcs)][:1]:
            raise FlawError(
                f"the window {words.text(arc, n)} is its own mirror, and is not left out"
            )
        tails, heads = self.arcs // words.q, np.sort(words.suffix(self.arcs, n - 1))
        for place in np.flatnonzero(tails != heads)[:1]:
            vertex = words.text(min(tails[place], heads[place]), n - 1)
            raise FlawError(f"the arcs that remain are not balanced at {vertex}")
        # At a self-mirror vertex, q less the number of unused arcs that leave must be even.
        vertices, unused = np.unique(tails[tails == words.mirror(tails, n - 1)], return_counts=True)
        for vertex in np.setxor1d(vertices[unused % 2 == 1], words.centre_vertices())[:1]:
            raise FlawError(
                f"an odd number of the arcs that remain leave {words.text(vertex, n - 1)}, "
                "which is its own mirror"
            )

    def _require_connection(self) -> None:
        """Keep a word in each part of what remains, and move the words until they all meet.

        The de Bruijn graph is connected, so each part has an end of an unused arc. Words that
        append the same n - 1 symbols become equal, and few are turned aside on the way.
        """
        words, n = self._words, self._words.n
        tails = distinct(self.arcs // words.q)
        walkers = distinct(np.minimum(tails, words.mirror(tails, n - 1)))
        symbols = random.Random(0)  # any would be sound, but a pattern would run into the centres
        for _ in range(8 * n):
            walkers = self._stepped(walkers, int(symbols.random() * words.q))
            if len(walkers) <= 1:
                return
        self._require_one_part(walkers.tolist())

    def _stepped(self, vertices: Codes, symbol: int) -> Codes:
        """Append the symbol to each, or else the next that is allowed. One with none is dropped."""
        words, reached = self._words, []
        for tried in range(words.q):
            arcs = vertices * words.q + (symbol + tried) % words.q
            is_unused = is_among(arcs, self.arcs)
            reached.append(words.suffix(arcs[~is_unused], words.n - 1))
            vertices = vertices[is_unused]
            if not len(vertices):
                break
        return distinct(np.concatenate(reached))

    def _require_one_part(self, walkers: list[int]) -> None:
        """Search outwards from all the words at once, so that a small part is soon exhausted."""
        words, q, n = self._words, self._words.q, self._words.n
        found, newest, steps = _Parts(walkers), walkers, 0
        while True:
            steps += (q + 1) * len(newest) + 10 * n
            if steps > MAX_SEARCH:
                raise LimitError(
                    "the remaining edges could not be shown connected within the limit of "
                    f"{MAX_SEARCH:,} steps"
                )
            vertices = np.array(newest)
            arcs = self._arcs_from(vertices)
            here = np.concatenate([vertices, arcs // q])
            there = np.concatenate([words.mirror(vertices, n - 1), words.suffix(arcs, n - 1)])
            earlier, newest = newest, found.join(here.tolist(), there.tolist())
            if found.count == 1:
                return
            if exhausted := set(map(found.leader, earlier)) - set(map(found.leader, newest)):
                raise self._cut_off(np.array(found.members(min(exhausted))))

    def _cut_off(self, part: Codes) -> DisconnectedError:
        words = self._words
        flaw = DisconnectedError(
            "the edges that remain are not connected: those that are joined to "
            f"{words.text(part.min(), words.n - 1)} are cut off from the rest"
        )
        flaw.part = tuple(words.symbols(arc, words.n) for arc in self._arcs_from(part))
        return flaw

    def _arcs_from(self, vertices: Codes) -> Codes:
        arcs = (vertices[:, None] * self._words.q + np.arange(self._words.q)).ravel()
        return np.asarray(arcs[~is_among(arcs, self.arcs)])


class _Parts:
    """The vertices that a search has found, in `count` sets that are known to be connected."""

    def __init__(self, starts: list[int]) -> None:
        self._towards_leader = {start: start for start in starts}
        self.count = len(starts)

    def leader(self, vertex: int) -> int:
        towards = self._towards_leader
        while towards[vertex] != vertex:
            towards[vertex] = towards[towards[vertex]]
            vertex = towards[vertex]
        return vertex

    def members(self, leader: int) -> list[int]:
        return [vertex for vertex in self._towards_leader if self.leader(vertex) == leader]

    def join(self, known: list[int], neighbours: list[int]) -> list[int]:
        """Join each known vertex to its neighbour, and return the neighbours that are new."""
        new = []
        for vertex, neighbour in zip(known, neighbours, strict=True):
            if neighbour not in self._towards_leader:
                self._towards_leader[neighbour] = vertex
                new.append(neighbour)
            elif self.leader(neighbour) != self.leader(vertex):
                self._towards_leader[self.leader(neighbour)] = self.leader(vertex)
                self.count -= 1
        return new
