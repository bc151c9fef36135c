"""The inner loops that run through the base sequence, written so that Numba can compile them.

A word is *packed* in one integer, with a few bits for the *label* of each symbol, which is its
place in the order that the base uses. So words compare as integers do. A *prenecklace* is a prefix
of some necklace. The loops go from one prenecklace of n symbols to the next, by the algorithm of
Fredricksen, Kessler and Maiorana.
"""

from typing import Any, NamedTuple

from orientable.algebra.symbol_arrays import Array

ABSENT = -1


class Packing(NamedTuple):
    """How the words of n symbols are packed, and which necklace of each pair is listed.

    `mirrors` has the mirror of each word of `group` symbols, and `groups` of those cover a word.
    """

    q: int
    n: int
    bits: int
    lists_the_lesser: bool
    divisors: int  # bit p is set if p divides n
    greatest: int  # the word of n greatest symbols
    group: int
    groups: int
    mirrors: Array
    symbols: Array  # for each label
    involution: Array  # on the symbols


class Marks(NamedTuple):
    """Some prenecklaces in order, and the number of symbols in the base before each.

    The last entry is past every word, and so has the length of the base.
    """

    words: Array
    positions: Array


def mark(
    start: int, stop: int, packing: Packing, spacing: int, marks: Marks, symmetric: Array
) -> tuple[int, int, int]:
    """Run from the word `start` to `stop`, marking some words, and noting the symmetric necklaces.

    It returns the numbers of marks, of those necklaces, and of symbols in that part of the base.
    """
    word, period = _first_from(start, packing)
    marked = noted = position = wait = 0
    while word < stop:
        if wait == 0:
            marks.words[marked], marks.positions[marked] = word, position
            marked, wait = marked + 1, spacing
        if packing.divisors >> period & 1:
            partner = _necklace_of(_mirror(word, packing), packing)
            if partner == word:
                symmetric[noted] = word
                noted += 1
            if partner == word or (word < partner) == packing.lists_the_lesser:
                position += period
        word, period = _next(word, packing)
        wait -= 1
    return marked, noted, position


def find(words: Array, packing: Packing, marks: Marks, positions: Array) -> None:
    """Write the position in the base of each word, or ABSENT."""
    n, bits, top = packing.n, packing.bits, packing.q - 1
    length = marks.positions[len(marks.positions) - 1]
    last_necklace = its_position = ABSENT  # words often come a whole necklace at a time
    for row in range(len(words)):
        word = words[row]
        necklace = _necklace_of(word, packing)
        if not _is_listed(necklace, packing):
            positions[row] = ABSENT
            continue
        ahead = leading = 0  # the symbols before the necklace next starts, and the greatest ones
        while _rotated(word, ahead, packing) != necklace:
            ahead += 1
        while leading < n and word >> (n - 1 - leading) * bits & (1 << bits) - 1 == top:
            leading += 1
        if leading == n:
            positions[row] = length - n
        elif 0 < ahead <= leading:
            rest = (word & (1 << (n - ahead) * bits) - 1) << ahead * bits
            positions[row] = (_symbols_before(rest, packing, marks) - ahead) % length
        else:
            if necklace != last_necklace:
                last_necklace, its_position = necklace, _symbols_before(necklace, packing, marks)
            period = _first_from(necklace, packing)[1]
            positions[row] = its_position + (period - ahead) % period


def read(starts: Array, lengths: Array, packing: Packing, marks: Marks, out: Array) -> None:
    """Write some stretches of the base in turn. A negative length gives the stretch's mirror."""
    done = 0
    for row in range(len(starts)):
        end = done + abs(lengths[row])
        _read_forwards(starts[row], packing, marks, out[done:end])
        for i in range(done, (done + end + 1) // 2 if lengths[row] < 0 else 0):
            j = done + end - 1 - i
            out[i], out[j] = packing.involution[out[j]], packing.involution[out[i]]
        done = end


def _read_forwards(wanted: int, packing: Packing, marks: Marks, out: Array) -> None:
    """It starts afresh at each mark, so as to jump over long gaps between listed necklaces."""
    n, bits, done = packing.n, packing.bits, 0
    while done < len(out):
        wanted %= marks.positions[len(marks.positions) - 1]
        k = _last_up_to(wanted, marks.positions)
        position, limit = marks.positions[k], marks.positions[k + 1]
        word, period = _first_from(marks.words[k], packing)
        while done < len(out) and position < limit:
            if packing.divisors >> period & 1 and _is_listed(word, packing):
                position += period
                count = min(position - wanted, len(out) - done)
                shift = (n - period + position - wanted) * bits
                for _ in range(count):
                    shift -= bits
                    out[done] = packing.symbols[word >> shift & (1 << bits) - 1]
                    done, wanted = done + 1, wanted + 1
            word, period = _next(word, packing)


def _symbols_before(stop: int, packing: Packing, marks: Marks) -> int:
    """The number of symbols that the base has from the necklaces that are less than a word."""
    k = _last_up_to(stop, marks.words)
    position: int = marks.positions[k]
    word, period = _first_from(marks.words[k], packing)
    while word < stop:
        if packing.divisors >> period & 1 and _is_listed(word, packing):
            position += period
        word, period = _next(word, packing)
    return position


def _last_up_to(value: int, increasing: Array) -> int:
    low, high = 0, len(increasing)
    while high - low > 1:
        middle = (low + high) // 2
        low, high = (middle, high) if increasing[middle] <= value else (low, middle)
    return low


def _is_listed(necklace: int, packing: Packing) -> bool:
    partner = _necklace_of(_mirror(necklace, packing), packing)
    return necklace <= partner if packing.lists_the_lesser else necklace >= partner


def _mirror(word: Any, packing: Packing) -> Any:
    """This serves an array of words too."""
    width, mirror = packing.group * packing.bits, word * 0
    for k in range(packing.groups):
        mirror = mirror << width | packing.mirrors[word >> k * width & (1 << width) - 1]
    return mirror >> packing.groups * width - packing.n * packing.bits


def _rotated(word: Any, k: Any, packing: Packing) -> Any:
    """The word with its first k symbols moved to the end. This serves arrays too."""
    size, shift = packing.n * packing.bits, k * packing.bits
    return (word << shift | word >> size - shift) & (1 << size) - 1


def _necklace_of(word: int, packing: Packing) -> int:
    least = word
    for k in range(packing.n):
        least = min(least, _rotated(word, k, packing))
    return least


def _next(word: int, packing: Packing) -> tuple[int, int]:
    """The next prenecklace and its period: raise the last symbol that can be, and repeat."""
    if word == packing.greatest:
        return word + 1, 0
    period = packing.n
    while word & (1 << packing.bits) - 1 == packing.q - 1:
        word, period = word >> packing.bits, period - 1
    return _repeated(word + 1, period, packing), period


def _first_from(word: int, packing: Packing) -> tuple[int, int]:
    """The least prenecklace that is not less than the word, and its period."""
    n, bits, period = packing.n, packing.bits, 1
    for i in range(1, n):
        symbol = word >> (n - 1 - i) * bits & (1 << bits) - 1
        earlier = word >> (n - 1 - i + period) * bits & (1 << bits) - 1
        if symbol < earlier:
            break
        if symbol > earlier:
            period = i + 1
    return _repeated(word >> (n - period) * bits, period, packing), period


def _repeated(prefix: int, period: int, packing: Packing) -> int:
    """The word of n symbols that repeats a shorter one."""
    word = prefix << (packing.n - period) * packing.bits
    while period < packing.n:
        word |= word >> period * packing.bits
        period *= 2
    return word
