"""`WordSet`: a set of words of one length, which are edges of the de Bruijn graph."""

import functools
from collections.abc import Callable, Iterator
from itertools import chain
from typing import Any

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from orientable.common.errors import ImpossibleError, InputError
from orientable.common.limits import alphabet_size, integer, order, require_few_words
from orientable.common.messages import counted

from ..galois_fields import require_residues
from ..homomorphisms.block_morphisms import BlockMorphism
from ..homomorphisms.morphisms import Morphism
from ..mirrors import Kind, mirrors_of
from ..sequences import Ring, Word, as_sequence, as_word
from ..symbol_arrays import Array, SymbolsLike, in_memory
from ..word_lists import Words, as_words
from .de_bruijn_graph import MAX_NETWORKX_EDGES
from .subgraphs import Subgraph
from .word_codes import code_type, codes_of, in_order, inverse_image, is_among, mirrored, rows_of

MAX_TESTED = 2**24  # words that are given to a Python test
_SHOWN = 100  # words that `repr` gives in full


class WordSet:
    """A set of words of n symbols over Z_q, seen as a set of edges of the de Bruijn graph.

    The word u_0 ... u_(n-1) is an edge from the vertex u_0 ... u_(n-2) to the vertex
    u_1 ... u_(n-1). So the words are the windows of a periodic sequence, each once, exactly when
    the edges have an Euler circuit. The sequence is orientable if no word's reverse is in the set.

    A set is immutable and hashable. It has `len`, `in`, `==`, `<=`, `|`, `&` and `-`, and iteration
    gives each `Word` in lexicographic order. `print` says whether it is balanced and connected,
    with a witness if it is not.

    Parameters
    ----------
    words : iterable of words, or callable
        The words, or a function that takes a `Word` and returns True or False. Such a test is
        called on all q^n words, of which there may be at most 2^24.
    q : int
        The size of the alphabet.
    n : int
        The number of symbols in each word.

    See Also
    --------
    orientable.proofs_check.words_where : The set that a formula defines, found much faster.

    Examples
    --------
    >>> light = WordSet(lambda u: pseudoweight(u) < 3 * 3 / 2, q=3, n=3)
    >>> print(light)
    10 words of 3 symbols over Z_3, balanced and connected
    >>> light.mirror_pairs(kind="negative")
    WordSet([], q=3, n=3)
    >>> light.euler_circuit()
    Ring('0010111211', q=3)
    >>> print(WordSet(["01", "10", "12"], q=3, n=2))
    3 words of 2 symbols over Z_3, not balanced (the vertex 1 has 1 edge in and 2 out) and connected
    """

    def __init__(self, words: Words | Callable[[Word], object], *, q: int, n: int) -> None:
        self._q, self._n = alphabet_size(q), order(n)
        if callable(words):
            self._codes = _passing(words, self._q, self._n)
        else:
            self._codes = in_order(codes_of(_as_rows(words, self._q, self._n), self._q))

    @classmethod
    def _adopt(cls, codes: Array, q: int, n: int) -> "WordSet":
        """Wrap, unchecked, the sorted codes of some distinct words."""
        self = cls.__new__(cls)
        self._q, self._n, self._codes = q, n, codes.astype(code_type(q, n), copy=False)
        return self

    @classmethod
    def of(cls, sequence: Ring | Word, *, n: int) -> "WordSet":
        """Return the set of the windows of n symbols in a `Ring`, a `Word` or a track.

        >>> WordSet.of(Ring("012", q=3), n=2)
        WordSet(['01', '12', '20'], q=3, n=2)
        """
        s, n = as_sequence(sequence), order(n)
        text = s.unrolled(n=n)
        rows = sliding_window_view(text, n) if len(text) >= n else np.empty((0, n))
        return cls._adopt(in_order(codes_of(rows, s.q)), s.q, n)

    @property
    def q(self) -> int:
        """The size of the alphabet Z_q."""
        return self._q

    @property
    def n(self) -> int:
        """The number of symbols in each word."""
        return self._n

    # The graph

    @functools.cached_property
    def _graph(self) -> Subgraph:
        return Subgraph(self._codes, q=self._q, n=self._n)

    @property
    def is_balanced(self) -> bool:
        """Whether each vertex has as many edges in as out. If not, see `unbalanced_vertices`."""
        return not len(self._graph.unbalanced)

    def unbalanced_vertices(self) -> dict[Word, tuple[int, int]]:
        """Map each vertex whose two degrees differ to its numbers of edges in and out.

        >>> WordSet(["012"], q=3, n=3).unbalanced_vertices()[Word("01", q=3)]
        (0, 1)
        """
        return dict(self._with_degrees(self._graph.unbalanced))

    def _with_degrees(self, vertices: Array) -> Iterator[tuple[Word, tuple[int, int]]]:
        graph = self._graph
        words = _words(graph.vertices[vertices], self._q, self._n - 1)
        into, out_of = graph.in_degrees[vertices].tolist(), graph.out_degrees[vertices].tolist()
        return zip(words, zip(into, out_of, strict=True), strict=True)

    @property
    def is_connected(self) -> bool:
        """Whether the edges form one piece, or there are none. If not, see `components`.

        The directions of the edges are ignored, and so is any vertex that no edge meets. In a
        balanced set, it makes no difference whether the directions are ignored.
        """
        return not self._graph.pieces.any()

    def components(self) -> list["WordSet"]:
        """List the connected pieces of the set, in the order of their least words.

        >>> WordSet(["00", "12", "21"], q=3, n=2).components()
        [WordSet(['00'], q=3, n=2), WordSet(['12', '21'], q=3, n=2)]
        """
        piece = self._graph.pieces[self._graph.tails]
        by_piece = piece.argsort(kind="stable")
        groups = np.split(self._codes[by_piece], np.flatnonzero(np.diff(piece[by_piece])) + 1)
        return [self._with(x) for x in sorted(filter(len, groups), key=lambda codes: codes[0])]

    def mirror_pairs(self, kind: Kind = "orientable") -> "WordSet":
        """Return the words whose mirror is also in the set, with any that is its own mirror.

        The mirror is the reverse, or for another `kind` as in `verify`. If there are no such words,
        then every Euler circuit of the set is a sequence of that kind.

        >>> WordSet(["01", "10", "12", "22"], q=3, n=2).mirror_pairs()
        WordSet(['01', '10', '22'], q=3, n=2)
        """
        is_paired = np.zeros(len(self), dtype=bool)
        for mirror in mirrors_of(kind, q=self._q):
            is_paired |= is_among(mirrored(self._codes, mirror, self._n), self._codes)
        return self._with(self._codes[is_paired])

    def euler_circuit(self, seed: int | None = None) -> Ring:
        """Return a periodic sequence whose windows are exactly these words, each once.

        Parameters
        ----------
        seed : int, optional
            With a seed, the circuit is random, and each of the `count_circuits` is equally likely.
            With none, the same set always gives the same circuit.

        Returns
        -------
        Ring
            The sequence, which starts with the least word. Its period is the size of the set.

        Raises
        ------
        ImpossibleError
            If the set is empty, or is not balanced, or is not connected. The message shows an
            unbalanced vertex, or a word from each of two pieces.

        Examples
        --------
        >>> everything = WordSet(all_words(q=2, n=3), q=2, n=3)
        >>> everything.euler_circuit(), everything.count_circuits()
        (Ring('00010111', q=2), 2)
        """
        seed = None if seed is None else integer(seed, "seed", least=0)
        if not self:
            raise ImpossibleError("the set has no Euler circuit, since it is empty")
        if fault := self._why_not_balanced() or self._why_not_connected():
            raise ImpossibleError(f"the set has no Euler circuit, since it is {fault}")
        first_symbols = self._codes[self._graph.circuit(seed)] // self._q ** (self._n - 1)
        return Ring._adopt(first_symbols, self._q)

    def count_circuits(self) -> int:
        """Count the Euler circuits up to rotation, exactly, by the BEST theorem.

        The count is a determinant, with a row for each vertex that cannot be merged with another.
        `LimitError` is raised if there are more than 1024 such rows, or more than 2^20 words.
        """
        has_circuit = self and self.is_balanced and self.is_connected
        return self._graph.count_circuits() if has_circuit else 0

    def lifted(self, morphism: Morphism | BlockMorphism) -> "WordSet":
        """Return the inverse image under a homomorphism: the words that it sends into the set.

        They have n + d symbols, where d is the degree of the homomorphism.

        >>> WordSet(["12"], q=3, n=2).lifted(D)
        WordSet(['010', '121', '202'], q=3, n=3)
        """
        if not isinstance(morphism, Morphism | BlockMorphism):
            raise InputError(f"a set is lifted by a homomorphism such as D, not by {morphism!r}")
        n = order(self._n + morphism.degree)
        return self._adopt(inverse_image(self._codes, morphism, q=self._q, n=self._n), self._q, n)

    def to_networkx(self) -> Any:
        """Build a `networkx.MultiDiGraph` of the edges, if there are at most 2^22 of them.

        The vertices are tuples of n - 1 symbols, as in `DeBruijnGraph`. Each edge has its word, as
        a tuple, for its key. It is a multigraph since at n = 1 every word is a loop at one vertex.
        """
        integer(len(self), "the number of edges", limit=MAX_NETWORKX_EDGES)
        import networkx

        graph = networkx.MultiDiGraph()
        graph.add_edges_from((u[:-1], u[1:], u, {}) for u in map(tuple, self))
        return graph

    def _why_not_balanced(self) -> str:
        for vertex, (into, out_of) in self._with_degrees(self._graph.unbalanced[:1]):
            degrees = f"{counted(into, 'edge')} in and {out_of} out"
            return f"not balanced (the vertex {_name(vertex)} has {degrees})"
        return ""

    def _why_not_connected(self) -> str:
        if self.is_connected:
            return ""
        piece = self._graph.pieces[self._graph.tails]
        one, other = map(_name, self._with(self._codes[[0, int(np.argmax(piece != piece[0]))]]))
        count = len(np.unique(piece))
        return f"not connected ({one} and {other} are in different pieces, of {count:,} in all)"

    # The set

    def _with(self, codes: Array) -> "WordSet":
        return self._adopt(codes, self._q, self._n)

    def _codes_of(self, other: object) -> Array:
        """The codes of the other operand of an operator."""
        if not isinstance(other, WordSet):
            raise InputError(
                f"a WordSet can be combined only with another, not with a {type(other).__name__}: "
                f"write WordSet(..., q={self._q}, n={self._n})"
            )
        _require_shape(other, self._q, self._n)
        return other._codes

    def __or__(self, other: "WordSet") -> "WordSet":
        return self._with(in_order(np.concatenate([self._codes, self._codes_of(other)])))

    def __and__(self, other: "WordSet") -> "WordSet":
        return self._with(self._codes[is_among(self._codes, self._codes_of(other))])

    def __sub__(self, other: "WordSet") -> "WordSet":
        return self._with(self._codes[~is_among(self._codes, self._codes_of(other))])

    def __le__(self, other: "WordSet") -> bool:
        return not self - other

    def __lt__(self, other: "WordSet") -> bool:
        return self <= other and len(self) < len(other)

    def __len__(self) -> int:
        return len(self._codes)

    def __iter__(self) -> Iterator[Word]:
        return _words(self._codes, self._q, self._n)

    def __contains__(self, word: SymbolsLike) -> bool:
        u = as_word(word, "the word that is sought", q=self._q)
        if len(u) != self._n:
            return False
        place = self._codes.searchsorted(np.array(u.code, dtype=self._codes.dtype))
        return bool(place < len(self) and self._codes[place] == u.code)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, WordSet):
            return NotImplemented
        is_alike = (self._q, self._n) == (other._q, other._n)
        return is_alike and np.array_equal(self._codes, other._codes)

    def __hash__(self) -> int:
        return hash((self._q, self._n, len(self), *self._codes[:: len(self) // 64 + 1].tolist()))

    def __reduce__(self) -> tuple[Any, ...]:
        return self._adopt, (self._codes, self._q, self._n)  # without the graph

    def _size_in_words(self) -> str:
        words = "1 word" if len(self) == 1 else f"{len(self):,} words"
        return f"{words} of {counted(self._n, 'symbol')} over Z_{self._q}"

    def __repr__(self) -> str:
        if len(self) > _SHOWN:
            return f"<WordSet of {self._size_in_words()}>"
        words = ["".join(map(str, u)) if self._q <= 10 else tuple(u) for u in self]
        return f"WordSet({words}, q={self._q}, n={self._n})"

    def __str__(self) -> str:
        balance = self._why_not_balanced() or "balanced"
        return f"{self._size_in_words()}, {balance} and {self._why_not_connected() or 'connected'}"


def _name(word: Word) -> str:
    return str(word) if word.q <= 10 else str(tuple(word))


def _words(codes: Array, q: int, n: int) -> Iterator[Word]:
    """The words that have these codes, made a few at a time."""
    for start in range(0, len(codes), 4096):
        for row in rows_of(codes[start : start + 4096], q=q, n=n):
            yield Word._adopt(row, q)


def _require_shape(words: WordSet, q: int, n: int) -> None:
    if (words.q, words.n) != (q, n):
        raise InputError(
            f"one set has q = {q} and n = {n}, but the other has q = {words.q} and n = {words.n}"
        )


def _passing(test: Callable[[Word], object], q: int, n: int) -> Array:
    """The codes of the words that pass a Python test."""
    require_few_words(q, n, MAX_TESTED, " for a Python test, but `words_where` goes further")

    def passes(word: Word) -> bool:
        answer = test(word)
        if answer not in (True, False):  # `~True` is -2, which Python would take for true
            raise InputError(f"the test must give True or False, but for {word} it gave {answer!r}")
        return bool(answer)

    answers = map(passes, _words(np.arange(q**n, dtype=np.int32), q, n))
    return np.flatnonzero(np.fromiter(answers, dtype=bool)).astype(np.int32)


def _as_rows(words: Words, q: int, n: int) -> Array:
    """The user's words as rows of n symbols."""
    if isinstance(words, WordSet):
        _require_shape(words, q, n)
        return rows_of(words._codes, q=q, n=n)
    if words is None or isinstance(getattr(words, "sequence", words), Ring):
        raise InputError(
            "a WordSet is made from some words, or from a test: for the windows of a sequence s, "
            "write WordSet.of(s, n=n)"
        )
    given: Any = list(words) if isinstance(words, set | frozenset) else in_memory(words)
    require_residues(given, q, "the set")
    if _is_table(given, n):
        rows: Array = np.asarray(given)
        if rows.min() >= 0 and rows.max() < q:
            return rows
    checked = as_words(given, "the set", q=q, alphabet=None)
    for word in checked:
        if len(word) != n:
            raise InputError(f"each word must have n = {n} symbols, but {word} has {len(word)}")
    return np.array([word.array for word in checked]).reshape(-1, n)


def _is_table(given: Any, n: int) -> bool:
    """Whether it is plainly some rows of n integers, which can be read all at once."""
    if type(given) is np.ndarray:
        return given.dtype.kind in "iu" and given.shape[1:] == (n,) and len(given) > 0
    if type(given) is not list or not set(map(type, given)) <= {tuple, list}:
        return False
    return set(map(len, given)) == {n} and set(map(type, chain.from_iterable(given))) == {int}
