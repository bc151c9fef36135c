"""The de Bruijn digraph B_n(q), whose vertices are the words of n symbols."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from orientable.common.errors import InputError
from orientable.common.limits import alphabet_size, integer, order

from ..sequences import as_word
from ..symbol_arrays import SymbolsLike
from ..word_shapes import all_words

Vertex = tuple[int, ...]

MAX_NETWORKX_EDGES = 2**22


@dataclass(frozen=True, kw_only=True)
class DeBruijnGraph:
    """The de Bruijn digraph B_n(q) of section 2 of the paper.

    Its vertices are the q^n words of n symbols. There is an edge from x to y when the last n - 1
    symbols of x are the first n - 1 symbols of y. The graph is not stored, so it may be huge. Its
    methods take a vertex as any word, and give vertices as tuples of integers.

    >>> DeBruijnGraph(q=3, n=2).successors("01")
    [(1, 0), (1, 1), (1, 2)]
    """

    q: int
    n: int

    def __post_init__(self) -> None:
        object.__setattr__(self, "q", alphabet_size(self.q))
        object.__setattr__(self, "n", order(self.n))

    def vertices(self) -> Iterator[Vertex]:
        """List the q^n vertices, in lexicographic order."""
        return all_words(q=self.q, n=self.n)

    def edges(self) -> Iterator[tuple[Vertex, Vertex]]:
        """List the edges, loops included, as pairs of vertices in lexicographic order."""
        return ((word[:-1], word[1:]) for word in all_words(q=self.q, n=self.n + 1))

    def successors(self, vertex: SymbolsLike) -> list[Vertex]:
        """List the q vertices to which an edge leads from a given vertex, in order."""
        return [(*self._vertex(vertex)[1:], a) for a in range(self.q)]

    def predecessors(self, vertex: SymbolsLike) -> list[Vertex]:
        """List the q vertices from which an edge leads to a given vertex, in order."""
        return [(a, *self._vertex(vertex)[:-1]) for a in range(self.q)]

    def has_edge(self, tail: SymbolsLike, head: SymbolsLike) -> bool:
        """Test whether an edge leads from `tail` to `head`."""
        return self._vertex(tail)[1:] == self._vertex(head)[:-1]

    def to_networkx(self) -> Any:
        """Build the whole graph as a `networkx.DiGraph`, if it has at most 2^22 edges."""
        integer(self.q ** (self.n + 1), "the number of edges", limit=MAX_NETWORKX_EDGES)
        import networkx

        return networkx.DiGraph(self.edges())

    def _vertex(self, vertex: SymbolsLike) -> Vertex:
        word = as_word(vertex, "a vertex", q=self.q)
        if len(word) != self.n:
            raise InputError(f"a vertex has n = {self.n} symbols, but {word} has {len(word)}")
        return tuple(word)
