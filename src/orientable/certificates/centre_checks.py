"""Checking the two bounds in a certificate from the matching of the centres.

`DualBound` checks the upper bound, and `UnusedArcs` the lower. Words are held as their codes in
base q, and the checker has its own mirror.
"""

import itertools
import random
from collections.abc import Iterator, Sequence

import numpy as np
from numpy.typing import NDArray

from orientable.common.errors import InputError, LimitError

from .base import FlawError

Codes = NDArray[np.int64]

MAX_REACH = 1024
MAX_DEPTH = 128  # of odd sets within each other
MAX_WORK = 2**30  # terminals and walks looked at, and steps along walks
MAX_CODE = 2**62
LARGE_SET = 64
BATCH = 2**18  # walks at a time
MAX_SEARCH = 2**22  # steps of the search that ends the check of connection


class CodedWords:
    """The words over an alphabet with the given involution, for sequences of order n."""

    def __init__(self, involution: list[int], n: int) -> None:
        self.q, self.n = len(involution), n
        self._image = np.array(involution, dtype=np.int64)
        self._fixed = np.flatnonzero(self._image == np.arange(self.q))

    def mirror(self, codes: Codes, size: int) -> Codes:
        """The mirrors of words of this many symbols."""
        result = np.zeros_like(codes)
        for _ in range(size):
            result = result * self.q + self._image[self.suffix(codes, 1)]
            codes = codes // self.q
        return result

    def suffix(self, codes: Codes, size: int) -> Codes:
        """The last `size` symbols of each word. This is quicker than NumPy's remainder."""
        return np.asarray(codes - codes // self.q**size * self.q**size)

    def self_mirror(self, size: int) -> Codes:
        """The words of this many symbols that are their own mirror, in increasing order."""
        half = size // 2
        middles = self._fixed if size % 2 else np.zeros(1, dtype=np.int64)
        left = np.arange(self.q**half if len(middles) else 0)
        outer = left * self.q ** (size - half) + self.mirror(left, half)
        return np.asarray((outer[:, None] + middles * self.q**half).ravel())

    def count_centres(self) -> int:
        sizes = [self.n, self.n - 1] if self.q % 2 else [self.n]
        return sum(self.q ** (size // 2) * len(self._fixed) ** (size % 2) for size in sizes)

    def centre_vertices(self) -> Codes:
        return self.self_mirror(self.n - 1) if self.q % 2 else np.zeros(0, dtype=np.int64)

    def symbols(self, code: int, size: int) -> tuple[int, ...]:
        return tuple(int(code) // self.q**place % self.q for place in reversed(range(size)))

    def text(self, code: int, size: int) -> str:
        symbols = map(str, self.symbols(code, size))
        return "".join(symbols) if self.q <= 10 else f"[{' '.join(symbols)}]"


def is_among(codes: Codes, in_order: Codes) -> NDArray[np.bool_]:
    """For each code, whether it is in an array that is in increasing order."""
    if not len(in_order):
        return np.zeros(len(codes), dtype=bool)
    return np.asarray(in_order[in_order.searchsorted(codes) % len(in_order)] == codes)


def distinct(codes: Codes) -> Codes:
    """The different codes, in increasing order. Some versions of `numpy.unique` are much slower."""
    codes = np.sort(codes)
    return codes[np.diff(codes, prepend=-1) > 0]


class DualBound:
    """The upper bound, which holds if no link between two terminals is shorter than they ask.

    The values of the terminals, and the weights of the odd sets, are in half-arcs.
    """

    def __init__(
        self,
        words: CodedWords,
        marked: Codes,
        values: Codes,
        odd_sets: Sequence[tuple[Codes, int]],
    ) -> None:
        self._words, n = words, words.n
        arcs, vertices = words.self_mirror(n), words.centre_vertices()
        mirrored = words.mirror(marked, n)
        both_ways = np.column_stack([marked, mirrored]).ravel()
        if len(distinct(both_ways)) < len(both_ways):
            raise InputError("the marked arcs must differ from each other and from their mirrors")
        # A link from terminal s to terminal t is a walk from first_word[s] to last_word[t].
        self._first_word = np.concatenate([arcs, vertices, both_ways])
        self._last_word = np.concatenate(
            [arcs, vertices, np.column_stack([mirrored, marked]).ravel()]
        )
        self._size = np.repeat([n, n - 1, n], [len(arcs), len(vertices), len(both_ways)])
        self._terminal_arcs = np.sort(np.concatenate([arcs, both_ways]))
        self._first_marked = len(arcs) + len(vertices)
        if len(values) != len(self._size):
            raise InputError(
                f"there must be a value for each of the {len(self._size)} terminals, "
                f"not {len(values)} values"
            )
        self._values, self._odd_sets, self._work = values, odd_sets, 0
        self._nest()

    def upper_bound(self) -> int:
        """The bound that the dual proves. It raises `FlawError` if some link is too short."""
        marked = np.arange(self._first_marked, len(self._values), 2)
        for start in marked[self._asked(marked, marked + 1) > 0][:1]:
            raise FlawError(self._complaint(start, start + 1, 0))
        for starts, ends, shared_weight in self._pairs_in_blocks():
            for first_size in np.unique(self._size[starts]).tolist():
                for last_size in np.unique(self._size[ends]).tolist():
                    self._check_block(
                        starts[self._size[starts] == first_size],
                        ends[self._size[ends] == last_size],
                        shared_weight,
                    )
        half_arcs = int(self._values.sum()) + sum(weight for _, weight in self._odd_sets)
        return int(2 * self._words.q**self._words.n - half_arcs) // 4

    def _nest(self) -> None:
        """Check the odd sets, and record which one holds each terminal at each depth."""
        self._reach = self._values.copy()
        self._set_at_depth: list[Codes] = []
        self._weights = np.array([weight for _, weight in self._odd_sets], dtype=np.int64)
        innermost, depth = np.full(len(self._values), -1), np.zeros(len(self._values), dtype=int)
        for number, (members, weight) in enumerate(self._odd_sets):
            if len(members) % 2 == 0 or len(distinct(members)) < len(members):
                raise InputError(f"odd set {number} must have an odd number of different terminals")
            if members.max() >= len(self._values):
                raise InputError(f"odd set {number} names a terminal that does not exist")
            if (innermost[members] != innermost[members[0]]).any():
                raise InputError(f"odd set {number} must lie within each earlier set that it meets")
            level = depth[members[0]]
            if level == MAX_DEPTH:
                raise LimitError(f"the odd sets are nested past the limit of {MAX_DEPTH} deep")
            if level == len(self._set_at_depth):
                self._set_at_depth.append(np.full(len(self._values), -1, dtype=np.int32))
            self._set_at_depth[level][members] = innermost[members] = number
            depth[members] += 1
            self._reach[members] += weight
        if self._reach.max(initial=0) > MAX_REACH:
            raise LimitError(f"a value and the weights around it exceed the limit of {MAX_REACH}")

    def _asked(self, starts: Codes, ends: Codes) -> Codes:
        """For each pair: both values, and the weights of the sets that hold just one of the two."""
        asked = self._reach[starts] + self._reach[ends]
        together = np.arange(len(starts))
        for set_of in self._set_at_depth:
            self._spend(len(together))
            ours = set_of[starts[together]]
            is_shared = (ours >= 0) & (ours == set_of[ends[together]])
            together = together[is_shared]
            asked[together] -= 2 * self._weights[ours[is_shared]]
        return asked

    def _pairs_in_blocks(self) -> Iterator[tuple[Codes, Codes, int]]:
        """Starts, ends, and a weight that they all share. Every pair occurs in some order."""
        group = np.zeros(len(self._values), dtype=np.int64)
        shared_weights = [0]
        for members, weight in self._odd_sets:
            if len(members) > LARGE_SET:
                self._spend(2 * len(group))
                outer = group[members[0]]
                group[members] = len(shared_weights)
                shared_weights.append(shared_weights[outer] + weight)
                yield np.flatnonzero(group == outer), members, shared_weights[outer]
        for number, shared_weight in enumerate(shared_weights):
            members = np.flatnonzero(group == number)
            yield members, members, shared_weight

    def _check_block(self, starts: Codes, ends: Codes, shared_weight: int) -> None:
        """Check the walks of each length in turn. All the starts have one size, as do the ends."""
        q, first_size, last_size = (
            self._words.q,
            int(self._size[starts[0]]),
            int(self._size[ends[0]]),
        )
        furthest = int(self._reach[ends].max())
        span = furthest - int(self._reach[ends].min()) + 1
        length = 2 if first_size == last_size else 1
        while True:
            # A walk can be too short only if the reach of its end exceeds `least`.
            least = 2 * length + 2 * shared_weight - self._reach[starts]
            starts, least = starts[least < furthest], least[least < furthest]
            if not len(starts):
                return
            self._spend(len(starts) + len(ends) + 10_000)
            appended = (length + last_size - first_size) // 2
            if q**appended > MAX_CODE:
                raise LimitError(f"walks of {length} half-steps would have to be checked")
            overlap, gaps = max(last_size - appended, 0), q ** max(appended - last_size, 0)

            # Sort the ends by their first symbols, and then by falling reach.
            prefixes = self._last_word[ends] // q ** (last_size - overlap)
            keys = prefixes * span + furthest - self._reach[ends]
            by_key = np.argsort(keys, kind="stable")
            ends, keys = ends[by_key], keys[by_key]
            least_keys = self._words.suffix(self._first_word[starts], overlap) * span
            first = keys.searchsorted(least_keys)
            counts = keys.searchsorted(least_keys + np.minimum(furthest - least, span)) - first

            walks, totals = int(counts.sum()) * gaps, np.cumsum(counts)
            self._spend(walks)
            for batch in range(0, walks, BATCH):
                pair, gap = np.divmod(np.arange(batch, min(batch + BATCH, walks)), gaps)
                row = totals.searchsorted(pair, side="right")
                place = first[row] + pair - (totals[row] - counts[row])
                self._check_walks(starts[row], ends[place], gap, length)
            length += 2

    def _check_walks(self, starts: Codes, ends: Codes, gap: Codes, length: int) -> None:
        """Each walk must be long enough, or be no link. `gap` has the symbols between its ends."""
        words, q, n = self._words, self._words.q, self._words.n
        first_size, last_size = int(self._size[starts[0]]), int(self._size[ends[0]])
        appended = (length + last_size - first_size) // 2
        suspects = np.flatnonzero((starts != ends) & (self._asked(starts, ends) > 2 * length))
        to_come = gap * q**last_size + self._last_word[ends]
        arcs = self._first_word[starts[suspects]]
        inner_arcs = appended - 1 if last_size == n else appended
        for step in range(1, inner_arcs + 1):
            self._spend(len(suspects))
            symbols = words.suffix(to_come[suspects] // q ** (appended - step), 1)
            arcs = words.suffix(arcs, n - 1) * q + symbols
            is_free = ~is_among(arcs, self._terminal_arcs)
            suspects, arcs = suspects[is_free], arcs[is_free]
        for walk in suspects[:1]:
            raise FlawError(self._complaint(starts[walk], ends[walk], length))

    def _complaint(self, start: int, end: int, length: int) -> str:
        first = self._words.text(self._first_word[start], int(self._size[start]))
        last = self._words.text(self._last_word[end], int(self._size[end]))
        asked = self._asked(np.array([start]), np.array([end]))[0]
        return (
            f"a link from {first} to {last} has length {length}, "
            f"but the dual asks for {asked / 2:g}"
        )

    def _spend(self, work: int) -> None:
        self._work += work
        if self._work > MAX_WORK:
            raise LimitError(f"the check would take more than the limit of {MAX_WORK:,} steps")


class DisconnectedError(FlawError):
    """The remaining edges fall into parts. `part` has the symbols of each arc of one of them."""

    part: tuple[tuple[int, ...], ...]


class UnusedArcs:
    """The lower bound, from the sequence that leaves out the walks' windows and their mirrors."""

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
