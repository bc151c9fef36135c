"""The core of a special sequence for even q, which is the part not closed under negation.

A word over {0, q/2} is called *binary*. It is its own negative, so the binary windows pose the
orientable problem over two symbols. A *link* t a u leads from one binary palindrome of n - 1
symbols to another, across one symbol a that is not binary. Each of its windows holds half of t or
of u, so links clash only if they share both a palindrome and their middle symbol, up to sign.
"""

from typing import TypeAlias

import numpy as np

from orientable.algebra.graphs.euler_circuits import longest_circuit, walk, window_codes
from orientable.algebra.mirrors import mirrors_of
from orientable.algebra.sequences import Word
from orientable.algebra.symbol_arrays import Array

from ..deadline import Deadline
from .de_bruijn_matching import Matching, binary_words, optimise

Text: TypeAlias = list[int]


def core_arcs(q: int, n: int, allowed: Array | None, seed: int) -> Array:
    """The arcs of a special sequence that holds a long binary walk; none if q is odd.

    What is `allowed` must be decided by the runs of zeros, which a link does not lengthen.
    """
    pieces = _pieces(q, n, allowed, seed) if q % 2 == 0 and n > 1 else []
    windows = [window_codes(Word(piece, q=q), n) for piece in pieces if len(piece) >= n]
    return np.concatenate([np.empty(0, dtype=np.int64), *windows])


def _pieces(q: int, n: int, allowed: Array | None, seed: int) -> list[Text]:
    """Texts whose windows are the core.

    At a binary palindrome, (q - 2) / 2 edges are not binary. The closed part takes an even number
    of them, so the links take an odd number if 4 divides q, and an even number if not.
    """
    ring = _binary_ring(q, n, allowed, seed)
    if allowed is not None:  # the trail would begin with the longest run of zeros
        return _with_links(ring, q, n) if q % 4 == 0 else [ring]
    trail = _binary_trail(q, n, seed)
    first, last = trail[: n - 1], trail[1 - n :]
    if q % 4 == 0:
        return [*_with_links(trail, q, n), [*last, 1, *first]]
    trail_windows, ring_windows = len(trail) - (n - 1), max(len(ring) - (n - 1), 0)
    if trail_windows - n > ring_windows:  # the link across 1 goes without its negative's n windows
        return [trail, [*first, 1, *last], [*last, 2, *first], [*last, q - 2, *first]]
    return [ring]


def _with_links(text: Text, q: int, n: int) -> list[Text]:
    """Reverse every other stretch between palindromes, and go forwards there by two links."""
    words = [text[i : i + n - 1] for i in range(len(text) - n + 1)]
    stops = [i for i, word in enumerate(words) if word == word[::-1] and len(set(word)) > 1]
    pieces, done = [], 0
    for i, j in zip(stops[::2], stops[1::2], strict=False):
        pieces += [text[done : i + n - 1], text[i : j + n - 1][::-1]]
        pieces += [[*words[i], a, *words[j]] for a in (1, q - 1)]
        done = j
    return [*pieces, text[done:]]


def _binary_ring(q: int, n: int, allowed: Array | None, seed: int) -> Text:
    """A longest orientable binary sequence, with its first n - 1 symbols again at the end."""
    (reversal,) = mirrors_of("orientable", q=2)
    allowed = None if allowed is None else allowed[binary_words(q, n)]
    matching = Matching(reversal, n, allowed=allowed, seed=seed, salt=seed)
    optimise(matching, False, Deadline())
    ring = longest_circuit(matching.kept, matching.graph.mate, q=2, seed=seed)
    return [] if ring is None else [q // 2 * bit for bit in ring.unrolled(n=n).tolist()]


def _binary_trail(q: int, n: int, seed: int) -> Text:
    """A longest orientable binary trail from 0...0 to 1...1, through every other palindrome.

    The tests find one at each order that the solver reaches with q >= 4.
    """
    (reversal,) = mirrors_of("orientable", q=2)
    palindromes = np.flatnonzero(reversal.codes(n=n - 1) == np.arange(2 ** (n - 1)))
    forced = [2 * word + bit for word in palindromes[1:-1].tolist() for bit in (0, 1)]
    matching = Matching(reversal, n, forced=forced, seed=seed, salt=seed)
    matching.set_surplus(palindromes[[0, -1]], 0)  # each has one edge, which now stays
    optimise(matching, False, Deadline())
    trail = walk(matching.kept, matching.graph.mate, 2, 0, seed)
    return [0] * (n - 1) + [q // 2 * (arc % 2) for arc in trail.tolist()]
