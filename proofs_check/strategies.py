"""Hypothesis strategies that draw words, sets of words and orientable sequences, for your tests.

They construct their values, and never filter. A sequence is one of the shortest of its kind, or a
long one that uses most of the possible windows, or a closed walk cut from such a long one.
Examples shrink towards the shortest.

>>> from hypothesis import given
>>> from orientable import verify
>>> from orientable.proofs_check import strategies
>>> @given(strategies.rings(q=5, n=3, weight=1))
... def test_translates_stay_orientable(s):
...     assert verify(s.translate(2), n=3)
>>> test_translates_stay_orientable()
"""

import functools
import random
from collections.abc import Callable, Sequence
from contextlib import suppress
from typing import Literal, TypeVar

import numpy as np
from hypothesis import strategies as st

from orientable.algebra import weights
from orientable.algebra.graphs.euler_circuits import walk_weights, without_subcircuit
from orientable.algebra.graphs.word_sets import WordSet
from orientable.algebra.mirrors import Kind, describe_kind
from orientable.algebra.sequences import Ring, Word, as_ring
from orientable.algebra.word_lists import Words
from orientable.common.errors import HypothesisError, InputError, NotFoundError
from orientable.common.limits import alphabet_size, integer, order
from orientable.constructions.generating.starters import find_starter
from orientable.constructions.paper.lempel_recursion import rotated_for_d_recursion
from orientable.constructions.paper.recursion_by_a import rotated_for_a_recursion
from orientable.constructions.side_conditions import Weight, has_weight, supported_mirror
from orientable.constructions.solver.longest import longest as longest_sequence

from .testing.valid_sequences import family, short_rings

__all__ = [
    "disjoint_pairs",
    "longest_rings",
    "rings",
    "starters",
    "units",
    "word_sets",
    "words",
    "words_from",
]

_T = TypeVar("_T")
_U = TypeVar("_U")

SEEDS = 8
MAX_WORDS = 2**16


def words(*, q: int, min_size: int = 0, max_size: int | None = None) -> st.SearchStrategy[Word]:
    """Make a strategy that draws words over Z_q, which are the paper's n-tuples."""
    q, min_size = alphabet_size(q), integer(min_size, "min_size", least=0)
    if max_size is not None:
        integer(max_size, "max_size", least=min_size)
    lists = st.lists(st.integers(0, q - 1), min_size=min_size, max_size=max_size)
    return lists.map(lambda symbols: Word(symbols, q=q))


def words_from(words: WordSet) -> st.SearchStrategy[Word]:
    """Make a strategy that draws the words of a set, which must not be empty.

    Examples shrink towards the least word.
    """
    if not isinstance(words, WordSet):
        raise InputError(f"words_from needs a WordSet, not a {type(words).__name__}")
    if not words:
        raise InputError("no word can be drawn from an empty set")
    codes, q, n = words._codes, words.q, words.n
    return st.integers(0, len(codes) - 1).map(lambda k: Word.from_code(codes[k], q=q, n=n))


def word_sets(*, q: int, n: int, kind: Kind = "window") -> st.SearchStrategy[WordSet]:
    """Make a strategy that draws balanced, connected sets of words of n symbols, none empty.

    By default each is the set of the edges of a random closed walk, so that any such set may be
    drawn. With another `kind`, each is the set of the windows of a sequence from `rings`, and so
    holds no word together with its mirror. q^n may be at most 2^16.
    """
    q, n = _size(q, n)
    if kind != "window":
        return rings(q=q, n=n, kind=kind).map(lambda ring: WordSet.of(ring, n=n))
    vertices = q ** (n - 1)

    def closed_walk(enough: int, start: int, seed: int) -> WordSet:
        """It ends at its first return after `enough` edges, or when it has no edge left."""
        shuffled, exits = random.Random(seed).sample, dict[int, list[int]]()
        vertex, edges = start, list[int]()
        while len(edges) < enough or vertex != start:
            if vertex not in exits:
                exits[vertex] = shuffled(range(q), q)
            if not exits[vertex]:  # only at the start, since the whole graph is balanced
                break
            edges.append(vertex * q + exits[vertex].pop())
            vertex = edges[-1] % vertices
        return WordSet._adopt(np.sort(edges), q, n)

    sizes, starts = st.integers(1, q**n), st.integers(0, vertices - 1)
    return st.builds(closed_walk, sizes, starts, st.integers(0, 2**32))


def units(*, q: int) -> st.SearchStrategy[int]:
    """Make a strategy that draws the units of Z_q, the integers from 1 to q - 1 coprime to q."""
    return st.sampled_from(weights.units(q=q))


@functools.lru_cache(maxsize=1024)
def rings(
    *,
    q: int,
    n: int,
    kind: Kind = "orientable",
    weight: Weight = None,
    parity: Literal["odd", "even"] | None = None,
    min_period: int = 1,
    max_period: int | None = None,
) -> st.SearchStrategy[Ring]:
    """Make a strategy that draws orientable sequences, or periodic sequences of another kind.

    A sequence may be drawn in any rotation. The strategy draws from the shortest sequences and
    from parts of a few long ones, so it need not reach every sequence of the kind.

    Parameters
    ----------
    q : int
        The size of the alphabet.
    n : int
        The order, which is the length of a window. q^n may be at most 2^16.
    kind : str or Mirror, default "orientable"
        The property that the sequences have, as for `verify`: for example ``"negative"`` for
        negative orientable, ``"special"`` for both, or ``"window"`` for n-window sequences.
    weight : int or "unit", optional
        The weight, which is the sum of one period mod q: either this residue, or any unit.
    parity : {"odd", "even"}, optional
        The parity of the period.
    min_period : int, default 1
        The least period to draw.
    max_period : int, optional
        The greatest period to draw. By default there is no bound.

    Raises
    ------
    NotFoundError
        At once, if no such sequence can be built. That does not prove that none exists.
    """
    q, n = _size(q, n)
    if parity not in (None, "odd", "even"):
        raise InputError(f"parity must be 'odd' or 'even', not {parity!r}")
    if weight not in (None, "unit"):
        integer(weight, "weight")
    longest = q**n if max_period is None else integer(max_period, "max_period", least=min_period)

    def wanted(lengths: np.ndarray, sums: np.ndarray) -> np.ndarray:
        fits = (min_period <= lengths) & (lengths <= longest) & has_weight(sums, weight, q)
        return np.flatnonzero(fits if parity is None else fits & (lengths % 2 == (parity == "odd")))

    short, _ = short_rings(q, n, kind, 60)
    sizes = np.array([(len(s), sum(s)) for s in short], dtype=int).reshape(-1, 2)
    sources = [_ordered([short[k] for k in wanted(*sizes.T)], lambda ring: ring)]
    for ring, starts, lengths in filter(None, (family(q, n, kind, k) for k in range(SEEDS))):
        chosen = wanted(lengths, walk_weights(ring, starts, lengths))
        cuts = [(ring, int(starts[k]), int(lengths[k])) for k in chosen]
        sources.append(_ordered(cuts, lambda cut: Ring(cut[0].stretch(*cut[1:]), q=q)))
    any_ring = _any_of(sources, f"{describe_kind(kind)} sequence with these properties", q, n)
    return st.builds(Ring.shift, any_ring, st.integers(0, longest))


def longest_rings(
    *, q: int, n: int, kind: Kind = "orientable", max_run: int | None = None, avoid: Words = None
) -> st.SearchStrategy[Ring]:
    """Make a strategy that draws sequences whose period is certified to be the greatest possible.

    Each sequence is one that `longest` returns for some seed, in any rotation.

    Parameters
    ----------
    q : int
        The size of the alphabet.
    n : int
        The order, which is the length of a window. q^n may be at most 2^16.
    kind : str or Mirror, default "orientable"
        The property that the sequences have. It must exclude just one mirror image of each
        window, as ``"orientable"`` excludes the reverse and ``"negative"`` the negated reverse.
    max_run : int, optional
        The greatest number of equal symbols in a row.
    avoid : word or iterable of words, optional
        Words that must not occur, either as they stand or as their mirror images. The sequences
        are the longest among those that meet `max_run` and `avoid`.

    Raises
    ------
    ImpossibleError
        At once, if there is no such sequence.
    NotFoundError
        At once, if no sequence is found that is certified to be longest.
    LimitError
        If the kind is ``"special"`` or ``"window"``, which have two mirror images and none.
    """
    q, n = _size(q, n)
    supported_mirror(kind, q)
    first = longest_sequence(q=q, n=n, kind=kind, max_run=max_run, avoid=avoid)
    if not first.optimal:
        raise NotFoundError(
            "no sequence is certified longest, since none was found whose period meets the upper "
            f"bound of {first.upper_bound}"
        )

    @functools.lru_cache(maxsize=256)
    def drawn(seed: int) -> Ring:
        made = longest_sequence(q=q, n=n, kind=kind, seed=seed, **first.conditions.as_dict())
        return as_ring(made if made.optimal else first)

    return st.builds(Ring.shift, st.integers(0, 2**32).map(drawn), st.integers(0, first.period - 1))


@functools.lru_cache(maxsize=256)
def disjoint_pairs(
    *, q: int, n: int, kind: Kind = "orientable"
) -> st.SearchStrategy[tuple[Ring, Ring]]:
    """Make a strategy that draws two disjoint sequences that can be joined into one.

    Both sequences are of the kind, and they are disjoint as `verify_disjoint` judges for that kind.
    They are cut from one sequence, so they share a word of n - 1 symbols and hold conjugate
    windows, as the joining lemma (Lemma 3.2) requires. Each may be in any rotation.

    The arguments are as for `rings`. If no such pair can be built, `NotFoundError` is raised at
    once.
    """
    q, n = _size(q, n)

    def split(cut: tuple[Ring, int, int]) -> tuple[Ring, Ring]:
        ring, start, length = cut
        return Ring(ring.stretch(start, length), q=q), without_subcircuit(ring, start, length)

    short = [
        (ring, i, j - i)
        for ring in short_rings(q, n, kind, 60)[0]
        for j in range(len(ring))
        for i in range(j)
        if ring.window(i, n=n - 1) == ring.window(j, n=n - 1)
    ]
    sources = [_ordered(short, split)]
    for ring, starts, lengths in filter(None, (family(q, n, kind, k) for k in range(SEEDS))):
        cuts = zip(starts[:-1].tolist(), lengths[:-1].tolist(), strict=True)
        sources.append(_ordered([(ring, *cut) for cut in cuts], split))
    pairs = _any_of(sources, "disjoint pair", q, n)
    shifts = st.integers(0, q**n)
    return st.builds(lambda p, i, j: (p[0].shift(i), p[1].shift(j)), pairs, shifts, shifts)


@functools.lru_cache(maxsize=256)
def starters(
    *, q: int, n: int, kind: str = "orientable", method: str = "lempel"
) -> st.SearchStrategy[Ring]:
    """Make a strategy that draws starters, the sequences from which a recursion can begin.

    A starter for `d_recursion` has a weight that is a unit mod q, and a longest run of zeros that
    can safely be lengthened. A starter for `a_recursion` is orientable, and has an even period,
    an alternating weight that is a unit, and a similar run of zeros. Each starter is rotated to
    begin at that run.

    Parameters
    ----------
    q : int
        The size of the alphabet. It must be odd for ``"lempel-a"``.
    n : int
        The order of the starters. q^n may be at most 2^16.
    kind : str, default "orientable"
        The property that the starters have: ``"orientable"``, ``"negative"`` (negative
        orientable) or ``"special"`` (both). It must be ``"orientable"`` for ``"lempel-a"``.
    method : {"lempel", "lempel-a"}, default "lempel"
        Whether the starters are for `d_recursion` or for `a_recursion`.

    Raises
    ------
    NotFoundError
        At once, if `find_starter` finds no starter.
    """
    q, n = _size(q, n)
    found = {find_starter(q=q, n=n, kind=kind, method=method)}
    candidates = list(short_rings(q, n, kind, 60)[0])
    cap = max(0, n - 2 - (method == "lempel-a" or q == 2))
    for ring, starts, lengths in filter(None, (family(q, n, kind, k, cap) for k in range(SEEDS))):
        for k in np.linspace(0, len(starts) - 1, 25, dtype=int):
            candidates.append(Ring(ring.stretch(starts[k], lengths[k]), q=q))
    for ring in candidates:
        with suppress(HypothesisError):
            found.add(
                rotated_for_a_recursion(ring, n)
                if method == "lempel-a"
                else rotated_for_d_recursion(ring, n, kind)
            )
    return st.sampled_from(sorted(found, key=lambda ring: (len(ring), tuple(ring))))


def _size(q: int, n: int) -> tuple[int, int]:
    q, n = alphabet_size(q), order(n)
    integer(q**n, "q^n", limit=MAX_WORDS)
    return q, n


def _ordered(items: Sequence[_T], build: Callable[[_T], _U]) -> st.SearchStrategy[_U]:
    """Draw from items that are sorted by size, with extra weight on the last and largest."""
    if not items:
        return st.nothing()
    places = st.integers(0, len(items) - 1 + len(items) // 4)
    return places.map(lambda k: build(items[min(k, len(items) - 1)]))


def _any_of(
    sources: list[st.SearchStrategy[_U]], what: str, q: int, n: int
) -> st.SearchStrategy[_U]:
    """Draw from any of the sources, or raise `NotFoundError` if all of them are empty."""
    strategy = st.one_of(sources)
    if strategy.is_empty:
        raise NotFoundError(f"no {what} could be built for q = {q} at order {n}")
    return strategy
