"""The de Bruijn digraph B_n(q), whose vertices are the words of n symbols."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from orientable.common.errors import InputError
from orientable.common.limits import alphabet_size, integer, order

from .sequences import as_word
from .symbol_arrays import SymbolsLike
from .word_shapes import all_words

Vertex = tuple[int, ...]


@dataclass(frozen=True, kw_only=True)
class DeBruijnGraph:
    """The de Bruijn digraph B_n(q) of section 2 of the paper.

    Its vertices are the q^n words of n symbols. There is an edge from x to y when the last n - 1
    symbols of x are the first n - 1 symbols of y. The graph is not stored, so it may be huge. Its
    methods give vertices as tuples of integers. Two graphs are equal when their q and n are.

    Parameters
    ----------
    q : int
        The size of the alphabet Z_q, at least 2.
    n : int
        The length of a vertex, at least 1.

    Examples
    --------
    >>> from orientable.algebra import DeBruijnGraph
    >>> DeBruijnGraph(q=3, n=2).successors("01")
    [(1, 0), (1, 1), (1, 2)]
    """

    q: int
    n: int

    def __post_init__(self) -> None:
        object.__setattr__(self, "q", alphabet_size(self.q))
        object.__setattr__(self, "n", order(self.n))

    def vertices(self) -> Iterator[Vertex]:
        """List the q^n vertices, in lexicographic order.

        Returns
        -------
        iterator of tuple of int
            The words of n symbols.

        Examples
        --------
        >>> from orientable.algebra import DeBruijnGraph
        >>> list(DeBruijnGraph(q=3, n=2).vertices())[:4]
        [(0, 0), (0, 1), (0, 2), (1, 0)]
        """
        return all_words(q=self.q, n=self.n)

    def edges(self) -> Iterator[tuple[Vertex, Vertex]]:
        """List the edges, one for each word of n + 1 symbols, in lexicographic order.

        Returns
        -------
        iterator of pairs of tuples
            For each such word, its first n symbols and its last n symbols. Loops are included.

        Examples
        --------
        >>> from orientable.algebra import DeBruijnGraph
        >>> list(DeBruijnGraph(q=3, n=2).edges())[:4]
        [((0, 0), (0, 0)), ((0, 0), (0, 1)), ((0, 0), (0, 2)), ((0, 1), (1, 0))]
        """
        return ((word[:-1], word[1:]) for word in all_words(q=self.q, n=self.n + 1))

    def successors(self, vertex: SymbolsLike) -> list[Vertex]:
        """List the q vertices to which an edge leads from a given vertex.

        Parameters
        ----------
        vertex : Word, str or iterable of int
            A word of n symbols.

        Returns
        -------
        list of tuple of int
            The vertex without its first symbol, followed by each of 0, ..., q - 1 in turn.

        Raises
        ------
        InputError
            If `vertex` is not a word of n symbols over Z_q.

        Examples
        --------
        >>> from orientable.algebra import DeBruijnGraph
        >>> DeBruijnGraph(q=3, n=2).successors((0, 1))
        [(1, 0), (1, 1), (1, 2)]
        """
        return [(*self._vertex(vertex)[1:], a) for a in range(self.q)]

    def predecessors(self, vertex: SymbolsLike) -> list[Vertex]:
        """List the q vertices from which an edge leads to a given vertex.

        Parameters
        ----------
        vertex : Word, str or iterable of int
            A word of n symbols.

        Returns
        -------
        list of tuple of int
            Each of 0, ..., q - 1 in turn, followed by the vertex without its last symbol.

        Raises
        ------
        InputError
            If `vertex` is not a word of n symbols over Z_q.

        Examples
        --------
        >>> from orientable.algebra import DeBruijnGraph
        >>> DeBruijnGraph(q=3, n=2).predecessors((0, 1))
        [(0, 0), (1, 0), (2, 0)]
        """
        return [(a, *self._vertex(vertex)[:-1]) for a in range(self.q)]

    def has_edge(self, tail: SymbolsLike, head: SymbolsLike) -> bool:
        """Test whether an edge leads from one vertex to another.

        Parameters
        ----------
        tail, head : Word, str or iterable of int
            Words of n symbols: where the edge would start, and where it would end.

        Returns
        -------
        bool
            Whether the last n - 1 symbols of `tail` are the first n - 1 symbols of `head`.

        Raises
        ------
        InputError
            If either is not a word of n symbols over Z_q.

        Examples
        --------
        >>> from orientable.algebra import DeBruijnGraph
        >>> graph = DeBruijnGraph(q=3, n=2)
        >>> graph.has_edge("01", "12"), graph.has_edge("12", "01")
        (True, False)
        """
        return self._vertex(tail)[1:] == self._vertex(head)[:-1]

    def to_networkx(self) -> Any:
        """Build the whole graph in NetworkX.

        Returns
        -------
        networkx.DiGraph
            The graph, with its loops. Its nodes are tuples of n integers.

        Raises
        ------
        LimitError
            If the number of edges, q^(n+1), is above 2^22.

        Examples
        --------
        >>> from orientable.algebra import DeBruijnGraph
        >>> graph = DeBruijnGraph(q=3, n=2).to_networkx()
        >>> graph.number_of_nodes(), graph.number_of_edges()
        (9, 27)
        """
        integer(self.q ** (self.n + 1), "the number of edges", limit=2**22)
        import networkx

        return networkx.DiGraph(self.edges())

    def _vertex(self, vertex: SymbolsLike) -> Vertex:
        word = as_word(vertex, "a vertex", q=self.q)
        if len(word) != self.n:
            raise InputError(f"a vertex has n = {self.n} symbols, but {word} has {len(word)}")
        return tuple(word)
