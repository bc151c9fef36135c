"""Euler circuits and trails, which turn a balanced set of de Bruijn arcs into a sequence.

Arc e is the word of n symbols with code e. It leads from the word e // q to e % q^(n-1).
A *subcircuit* is a closed walk within a sequence, which can be cut out and leave it valid.
"""

from collections.abc import Iterator
from typing import TypeAlias

import numpy as np

from orientable.common.compiling import kernel

from ..sequences import Ring, Symbols, Word
from ..symbol_arrays import Array, prefix_sums
from ..validity.repeated_windows import codes_of_windows, first_occurrences
from .code_maps import CodeMap

Mates: TypeAlias = CodeMap | Array | None  # the mirror of each arc, if a set holds both

FEW_ARCS = 8  # up to this q, to look at all of a word's arcs costs less than to keep a place


def longest_circuit(used: Array, mate: Mates, *, q: int, seed: int = 0) -> Ring | None:
    """A circuit through every arc of the largest connected part of `used`; None if it is empty.

    With `mate`, the set holds each arc's mirror too, and the circuit takes one of the two.
    """
    free = used.copy()
    best = np.empty(0, dtype=np.int64)
    while np.count_nonzero(free) > len(best) * (1 if mate is None else 2):
        best = max(best, walk(free, mate, q, int(free.argmax()) // q, seed), key=len)
    return Ring._adopt(best // (len(used) // q), q) if len(best) else None


def longest_trail(used: Array, mate: Mates, start: int | None, *, q: int, n: int) -> Word | None:
    """The longest acyclic sequence in a set that is balanced but for a trail from `start`."""
    free = used.copy()
    trail = () if start is None else walk(free, mate, q, start, 0)
    ring = longest_circuit(free, mate, q=q)
    if ring is not None and len(ring) > len(trail):
        return ring.stretch(0, len(ring) + n - 1)
    return _spell(np.asarray(trail), q=q, n=n) if len(trail) else None


def walks_with_chains(
    used: Array,
    mate: CodeMap | None,
    start: int | None,
    chains: list[Array],
    *,
    q: int,
    n: int,
    seed: int,
) -> Iterator[Ring | Word]:
    """A walk through each part of the set: first the trail from `start`, if any, then circuits.

    The arcs of a chain stay together, since its first arc stands for them all. With `mate`, the
    mirror of each chain must be among the chains.
    """
    free, words = used.copy(), len(used) // q
    whole = {int(chain[0]): chain for chain in chains if used[chain].all()}
    heads = None
    if whole:
        heads = np.arange(len(used), dtype=np.int32) % words
        for first, chain in whole.items():
            free[chain[1:]], heads[first] = False, chain[-1] % words
        if mate is not None:
            mates = mate.table()
            mates[list(whole)] = mate.of([chain[-1] for chain in whole.values()])
            mate = CodeMap.of_table(mates)

    def in_full(trail: Array) -> Array:
        places = np.flatnonzero(np.isin(trail, list(whole)))
        pieces = np.split(trail, places)
        return np.concatenate([pieces[0], *(x for p in pieces[1:] for x in (whole[p[0]], p[1:]))])

    if start is not None and len(trail := walk(free, mate, q, start, seed, heads)):
        yield _spell(in_full(trail), q=q, n=n)
    while free.any():
        circuit = in_full(walk(free, mate, q, int(free.argmax()) // q, seed, heads))
        yield Ring._adopt(circuit // words, q)


def walk(
    free: Array, mate: Mates, q: int, start: int, seed: int, heads: Array | None = None
) -> Array:
    """The arcs of a trail from `start` through all that it can reach, struck out of `free`.

    `heads` says where each arc leads, if that is not where it does in the de Bruijn graph.
    """
    words, nothing = len(free) // q, np.empty(0, dtype=np.int32)
    # The walk jumps about, so its time is that of its cache misses, and small tables miss least.
    small = np.uint8 if q < 2**8 else np.int32
    turns = np.random.RandomState(seed).randint(q, size=words, dtype=np.int32) if seed else nothing
    turns, tried = turns.astype(small), np.zeros(words if q > FEW_ARCS else 0, dtype=small)
    trail = np.empty(np.count_nonzero(free) // (1 if mate is None else 2), dtype=np.int32)
    if not isinstance(mate, CodeMap):
        mate = CodeMap.of_table(nothing if mate is None else mate.astype(np.int32, copy=False))
    if heads is None:
        heads = nothing
    bits = np.packbits(free, bitorder="little")
    fill = kernel(hierholzer, 3 * len(trail) // 2, allocates=False)
    begin = fill(bits, mate, heads, q, words, int(start), turns, tried, trail)
    free[:] = np.unpackbits(bits, count=len(free), bitorder="little").view(bool)
    return trail[begin:]


def hierholzer(
    free: Array,
    mate: CodeMap,
    heads: Array,
    q: int,
    words: int,
    start: int,
    turns: Array,
    tried: Array,
    trail: Array,
) -> int:
    """Fill the end of `trail`, whose front serves as the stack, and say where the walk begins.

    `free` has a bit for each arc. A word's arcs are taken in order of symbol, from its entry of
    `turns` on, and `tried` counts those that it is past. A table that is empty is not used.
    """
    depth, done, word = 0, len(trail), start
    while True:
        turn = turns[word] if len(turns) else 0
        k = tried[word] if len(tried) else 0
        arc = -1
        while k < q and arc < 0:
            candidate = word * q + (turn + k if turn + k < q else turn + k - q)
            if free[candidate >> 3] >> (candidate & 7) & 1:
                arc = candidate
            k += 1
        if len(tried):
            tried[word] = k
        if arc >= 0:
            _strike(free, arc)
            if len(mate.low):
                _strike(free, mate.high[arc // len(mate.low)] + mate.low[arc % len(mate.low)])
            trail[depth] = arc
            depth += 1
            word = heads[arc] if len(heads) else arc % words
        elif depth > 0:
            depth -= 1
            done -= 1
            trail[done] = trail[depth]
            word = trail[done] // q
        else:
            return done


def _strike(free: Array, arc: int) -> None:
    free[arc >> 3] &= 255 - (1 << (arc & 7))


def window_codes(sequence: Symbols, n: int) -> Array:
    """The code of each window, where q^n fits 63 bits."""
    return codes_of_windows(sequence.unrolled(n=n), sequence.q, n)


def _spell(trail: Array, *, q: int, n: int) -> Word:
    """The acyclic sequence whose windows are the arcs of `trail`."""
    first = Word.from_code(int(trail[0]) // q, q=q, n=n - 1)
    return Word._adopt(np.concatenate([first.array, trail % q]), q)


def subcircuits(ring: Ring, n: int, *, shortest: int | None = None) -> tuple[Array, Array]:
    """Starts and lengths of stretches between two visits to one word of n - 1 symbols.

    There may be 14 for each symbol. If only so many of the `shortest` are wanted, most of the
    others are left out.
    """
    m = len(ring)
    first = first_occurrences(ring.unrolled(n=n - 1), n - 1) if n > 1 else np.zeros(m, dtype=int)
    visits = np.argsort(first, kind="stable")
    words = first[visits]
    none = np.empty(0, dtype=np.int64)
    starts, lengths = [none], [none]
    for gap in range(1, min(ring.q, 8)):
        same = words[gap:] == words[:-gap]
        i, j = visits[:-gap][same], visits[gap:][same]
        for start, length in ((i, j - i), (j, m - (j - i))):
            if shortest is not None and len(length) > shortest:
                is_short = length <= np.partition(length, shortest)[shortest]
                start, length = start[is_short], length[is_short]
            starts.append(start)
            lengths.append(length)
    return np.concatenate(starts), np.concatenate(lengths)


def walk_weights(ring: Ring, starts: Array, lengths: Array) -> Array:
    """The weight mod q of each stretch, given by its start and its length."""
    sums, (turns, ends) = prefix_sums(ring.array, q=ring.q), np.divmod(starts + lengths, len(ring))
    return np.asarray((turns * sums[-1] + sums[ends] - sums[starts]) % ring.q)


def without_subcircuit(ring: Ring, start: int, length: int) -> Ring:
    """The sequence with one stretch cut out, read from the end of that stretch."""
    return Ring._adopt(ring.stretch(start + length, len(ring) - length).array, ring.q)
