"""Finding the fewest cells that a sensor must read, for its reads to be a given distance apart."""

import bisect

from orientable.algebra.mirrors import Mirror
from orientable.algebra.sequences import Ring, Word
from orientable.common.errors import ImpossibleError, LimitError

from .hamming_distance import distance_is_at_least

MAX_ERRORS = 1024


def least_length(sequence: Ring | Word, mirrors: tuple[Mirror, ...], n: int, distance: int) -> int:
    """The least length, from n on, at which any two reads differ in `distance` symbols or more.

    One more symbol never lowers the distance, so the length is doubled and then bisected.
    """
    if distance == 1 and len(mirrors) < 2:
        return n
    if isinstance(sequence, Word):
        longest = len(sequence) if mirrors else len(sequence) - 1  # which leaves two reads
    else:
        _require_distinct_mirrors(sequence, mirrors)
        longest = max(n, distance * len(sequence))  # two reads differ in every period

    def suffices(length: int) -> bool:
        try:
            return distance_is_at_least(sequence, mirrors, length, distance)
        except LimitError:
            raise LimitError(
                f"to find whether reads of {length} cells are a distance of {distance} apart is "
                "past the limit on work: allow for fewer errors, or use a shorter track"
            ) from None

    low = max(n, distance)
    while low <= longest:
        high = min(2 * low, longest)
        if suffices(high):
            return bisect.bisect_left(range(high), True, low, key=suffices)
        low = high + 1
    raise ImpossibleError(
        f"no sensor is long enough: reads must be a distance of {distance} apart, and this "
        f"acyclic track of {len(sequence)} symbols is too short for that at every length"
    )


def _require_distinct_mirrors(ring: Ring, mirrors: tuple[Mirror, ...]) -> None:
    """Refuse a special sequence whose two mirrors give the same reads at different positions."""
    if len(mirrors) == 2 and -ring != ring and ring.equivalent(-ring):
        raise ImpossibleError(
            "no sensor is long enough: this special track is a shift of its own negative, so "
            "the reverse of each read is the negated reverse of another. A sensor sees only one "
            "of those mirrors, so give the kind as orientable or negative"
        )
