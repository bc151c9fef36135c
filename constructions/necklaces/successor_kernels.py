"""The inner loops of the successor rules on necklaces, written so that Numba can compile them.

docs/mathematics/necklaces.md has the terms and the proofs. A window is a first symbol and a *stem*.
The next symbol repeats the first, except at a joint. So a kernel keeps one cyclic word, and at each
step rewrites one `place` of it: that of the window's first symbol. The word is written out `twice`,
so that each rotation is a slice.
"""

from typing import NamedTuple

from orientable.algebra.symbol_arrays import Array


class Ranks(NamedTuple):
    """The tables of the rule of signs, by rank. The root's symbol has the last rank.

    In the lifted rule the ranks are those of differences, and each raises the lift's *height* by
    its entry of `rises`. If nothing rises, the height stays 0, and this is the rule of signs.
    """

    partners: Array
    signs: Array
    rises: Array
    lifts: Array  # by weight w, and not by rank: gcd(w, q)


def follow_signs(twice: Array, following: Array, ranks: Ranks, height: int) -> None:
    """Fill `following` by the rule of signs. `height` is the first symbol of the lift."""
    n, q = len(twice) // 2, len(ranks.signs)
    place, sign_sum = 0, _sum_of(ranks.signs, twice[:n])
    for i in range(len(following)):
        rank = twice[place]
        height += ranks.rises[rank]
        if height >= q:
            height -= q
        if rank == q - 1 or _hangs(twice[place : place + n], ranks, height):
            stem_sum = sign_sum - ranks.signs[rank]
            rank = _next_in_joint(twice, place, stem_sum, ranks, height)
            _put(twice, place, rank)
            sign_sum = stem_sum + ranks.signs[rank]
        following[i] = rank
        place = place + 1 if place + 1 < n else 0


def _hangs(window: Array, ranks: Ranks, height: int) -> bool:
    """Whether the window is its own least rotation, at a height where its lift is hung."""
    period = _period_if_least(window)
    if period == 0:
        return False
    if height == 0:
        return True
    weight = _sum_of(ranks.rises, window[:period])
    return bool(height < ranks.lifts[weight % len(ranks.lifts)])


def _next_in_joint(twice: Array, place: int, stem_sum: int, ranks: Ranks, height: int) -> int:
    """The greatest rank below the window's first that hangs at this stem, or else the root's."""
    n, q = len(twice) // 2, len(ranks.signs)
    first, stem = twice[place], twice[place + 1 : place + n]
    root = least = q - 1
    for k in range(n - 1):
        least = min(least, stem[k])
    if least < first and stem_sum + ranks.signs[least] >= 0:
        _put(twice, place, least)
        hangs = _hangs(twice[place : place + n], ranks, height)
        if hangs and _is_taken(twice, place, stem_sum, ranks):
            return least
    # A rank below all of the stem's starts a least rotation, of period n. If such a word is not
    # taken, then neither is any with a lower rank, so the first at this height decides.
    rank = min(first, least) - 1
    if rank < 0 or stem_sum + ranks.signs[rank] < 0:
        return root
    if height > 0:
        stem_weight = _sum_of(ranks.rises, stem)
        while height >= ranks.lifts[(stem_weight + ranks.rises[rank]) % q]:
            rank -= 1
            if rank < 0:
                return root
    _put(twice, place, rank)
    return rank if _is_taken(twice, place, stem_sum, ranks) else root


def _is_taken(twice: Array, place: int, stem_sum: int, ranks: Ranks) -> bool:
    """Whether the rule of signs takes the necklace whose least rotation starts at `place`."""
    sign_sum = stem_sum + ranks.signs[twice[place]]
    if sign_sum != 0:
        return bool(sign_sum > 0)
    return _against_mirror(twice, place, ranks.partners) > 0


def follow_bits(twice: Array, following: Array, partners: Array) -> None:
    """Fill `following` by the binary rule of Gabrić and Sawada.

    Each bit is its own partner. A taken necklace has each bit at least three times, so the
    searches below always find theirs.
    """
    n, place = len(twice) // 2, 0
    for i in range(len(following)):
        bit = twice[place]
        if _hangs_by_a_one(twice, place, partners) or _hangs_by_a_zero(twice, place, partners):
            bit = 1 - bit
        _put(twice, place, bit)
        following[i] = bit
        place = place + 1 if place + 1 < n else 0


def _hangs_by_a_one(twice: Array, place: int, partners: Array) -> bool:
    """Whether with a 1 at `place` the necklace is taken, and clearing that gives its parent."""
    n = len(twice) // 2
    _put(twice, place, 1)
    start = _previous(twice, place + n, 1) + 1  # if this is the first 1
    if start >= n:
        start -= n
    necklace = twice[start : start + n]
    if _period_if_least(necklace) and _can_clear_first(necklace):
        return _against_mirror(twice, start, partners) < 0
    start = place + 1  # if it is the last
    necklace = twice[start : start + n]
    if _period_if_least(necklace) and _can_clear_last(necklace) and not _can_clear_first(necklace):
        return _against_mirror(twice, start, partners) < 0
    return False


def _hangs_by_a_zero(twice: Array, place: int, partners: Array) -> bool:
    """Whether with a 0 at `place` the necklace is taken, and setting that gives its parent."""
    n = len(twice) // 2
    _put(twice, place, 0)
    start = _next(twice, place, 0)  # if this is the last 0
    if start >= n:
        start -= n
    necklace = twice[start : start + n]
    if not _period_if_least(necklace) or _can_clear_first(necklace) or _can_clear_last(necklace):
        return False
    is_below_root = _next(necklace, 0, 1) < n - 4
    return is_below_root and _against_mirror(twice, start, partners) < 0


def _can_clear_first(necklace: Array) -> bool:
    """Whether the necklace is taken once its first 1 is cleared."""
    second_one = _next(necklace, _next(necklace, -1, 1), 1)
    return _is_below_its_reverse(necklace[second_one:])


def _can_clear_last(necklace: Array) -> bool:
    """Whether the necklace is taken once its last 1 is cleared."""
    first_one, last_but_one = _next(necklace, -1, 1), _previous(necklace, len(necklace) - 1, 1)
    return _is_below_its_reverse(necklace[first_one : last_but_one + 1])


def _is_below_its_reverse(word: Array) -> bool:
    last = len(word) - 1
    for k in range(len(word) // 2):
        if word[k] != word[last - k]:
            return bool(word[k] < word[last - k])
    return False


def _next(word: Array, place: int, bit: int) -> int:
    """The first place after this one that holds the bit. There must be one."""
    place += 1
    while word[place] != bit:
        place += 1
    return place


def _previous(word: Array, place: int, bit: int) -> int:
    """The last place before this one that holds the bit. There must be one."""
    place -= 1
    while word[place] != bit:
        place -= 1
    return place


def _put(twice: Array, place: int, symbol: int) -> None:
    twice[place] = twice[place + len(twice) // 2] = symbol


def _sum_of(table: Array, word: Array) -> int:
    total = 0
    for k in range(len(word)):
        total += table[word[k]]
    return total


def _period_if_least(word: Array) -> int:
    """The word's least period if it is its own least rotation, and otherwise 0.

    This is Duval's test: `period` is the length of the longest Lyndon prefix so far.
    """
    period = 1
    for k in range(1, len(word)):
        if word[k] < word[k - period]:
            return 0
        if word[k] > word[k - period]:
            period = k + 1
    return period if period == len(word) or len(word) % period == 0 else 0


def _against_mirror(twice: Array, start: int, partners: Array) -> int:
    """-1, 0 or 1, as the necklace whose least rotation is at `start` is <, = or > its mirror.

    The mirror is read once round. When a rotation of it proves greater after matching some
    symbols, so do those that start within the match, since no rotation of ours is less than ours.
    """
    n = len(twice) // 2
    read, matched = 0, 0
    while read - matched < n:
        ours, theirs = twice[start + matched], partners[twice[2 * n - 1 - read]]
        if theirs < ours:
            return 1
        matched = matched + 1 if theirs == ours else 0
        if matched == n:
            return 0
        read += 1
    return -1
