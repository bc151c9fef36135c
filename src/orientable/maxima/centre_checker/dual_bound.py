"""The upper bound: checking that no link between two terminals is shorter than the dual asks."""

from collections.abc import Iterator, Sequence

import numpy as np

from orientable.common.errors import InputError, LimitError

from ..checker.word_patterns import FlawError
from .coded_words import CodedWords, Codes, distinct, is_among

MAX_REACH = 1024
MAX_DEPTH = 128  # of odd sets within each other
MAX_WORK = 2**30  # terminals and walks looked at, and steps along walks
MAX_CODE = 2**62
LARGE_SET = 64
BATCH = 2**18  # walks at a time


class DualBound:
    """The terminals, their values, and the odd sets. Values and weights are in half-arcs."""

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

    def longest_period(self) -> int:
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
