"""Finding repeated windows exactly, by two linear-time compiled kernels or their plain forms."""

import numpy as np

from orientable.common.compiling import IMPORT_COST, expect, kernel

from ..symbol_arrays import Array

# The plain forms take some megabytes at these sizes. Past them, a kernel in the cache is preferred.
_DICTIONARY_LIMIT = 2**22  # symbols held in keys
_SORTING_LIMIT = 3 * 2**16  # windows


def is_small(length: int, n: int) -> bool:
    """Whether the windows of a text of this length are few enough to keep in a dictionary."""
    return length * (n + 16) <= _DICTIONARY_LIMIT


def first_occurrences(text: Array, n: int) -> Array:
    """For each window of `text`, the least position at which the same window stands."""
    if not is_small(len(text), n):
        expect(IMPORT_COST)
    count = len(text) - n + 1
    bits = (2 * count).bit_length()
    table = np.full(1 << bits, -1, dtype=np.int32 if count < 2**31 else np.int64)
    work = count * (n * text.itemsize + 64) // 128
    return kernel(hash_windows, work, plain=look_up_windows)(text, n, table, bits)


def first_clash(symbols: Array, count: int, q: int, n: int, involutions: Array) -> int | None:
    """`mark_windows`, for a long sequence that has a fair share of the q^n words."""
    if count > _SORTING_LIMIT:
        expect(IMPORT_COST)
    # Made here, because NumPy asks for huge pages and Numba does not.
    seen = np.zeros(q**n // 64 + 1, dtype=np.int64)
    work = count * max(1, len(involutions)) // 4  # high, since sorting costs memory too
    j = kernel(mark_windows, work, plain=sort_windows)(symbols, count, q, n, involutions, seen)
    return None if j < 0 else j


def look_up_windows(text: Array, n: int, table: Array, bits: int) -> Array:
    """What `hash_windows` gives, without compiling: by a dictionary in place of the table."""
    data, size = text.tobytes(), text.itemsize
    first: dict[bytes, int] = {}
    positions = range(len(text) - n + 1)
    found = [first.setdefault(data[i * size : (i + n) * size], i) for i in positions]
    return np.array(found, dtype=table.dtype)


def sort_windows(
    symbols: Array, count: int, q: int, n: int, involutions: Array, seen: Array
) -> int:
    """What `mark_windows` gives, without compiling: by sorting the codes in place of `seen`."""
    text = np.resize(symbols, count + n - 1)
    codes = codes_of_windows(text, q, n)
    is_bad = np.zeros(count, dtype=bool) if len(involutions) else is_repeat(codes)
    for swap in involutions:
        images = codes_of_windows(swap[text[::-1]], q, n)[::-1]
        is_bad |= (codes == images) | is_repeat(np.minimum(codes, images))
    return int(is_bad.argmax()) if is_bad.any() else -1


def codes_of_windows(text: Array, q: int, n: int) -> Array:
    """The code of each window, where q^n fits 63 bits."""
    count = len(text) - n + 1
    codes = np.zeros(count, dtype=np.int64)
    for k in range(n):
        codes *= q
        codes += text[k : k + count]
    return codes


def is_repeat(keys: Array) -> Array:
    """For each key, whether an earlier one equals it."""
    order = np.argsort(keys, kind="stable")
    in_order = keys[order]
    repeats = np.zeros(len(keys), dtype=bool)
    repeats[order[1:]] = in_order[1:] == in_order[:-1]
    return repeats


def hash_windows(text: Array, n: int, table: Array, bits: int) -> Array:
    """`first_occurrences` by a rolling hash. The hash only picks a slot; symbols decide."""
    base, mixer = np.uint64(0x9E3779B97F4A7C15), np.uint64(0xD6E8FEB86659FD93)
    first = np.empty(len(text) - n + 1, dtype=table.dtype)
    value, leading = np.uint64(0), np.uint64(1)
    for i in range(n - 1):
        value = value * base + np.uint64(text[i])
        leading *= base
    for i in range(len(first)):
        value = value * base + np.uint64(text[i + n - 1])
        if i and first[i - 1] < i - 1 and text[first[i - 1] + n] == text[i + n - 1]:
            first[i] = first[first[i - 1] + 1]  # a repeat goes on, at no cost in n
        else:
            slot = np.int64(((value ^ (value >> np.uint64(32))) * mixer) >> np.uint64(64 - bits))
            while table[slot] >= 0 and not _equal(text, table[slot], i, n):
                slot = (slot + 1) & (len(table) - 1)
            if table[slot] < 0:
                table[slot] = i
            first[i] = table[slot]
        value -= leading * np.uint64(text[i])
    return first


def _equal(text: Array, i: int, j: int, n: int) -> bool:
    k = 0
    while k < n and text[i + k] == text[j + k]:
        k += 1
    return k == n


def mark_windows(
    symbols: Array, count: int, q: int, n: int, involutions: Array, seen: Array
) -> int:
    """The first of `count` windows that repeats or mirrors one so far, itself included, or -1.

    `seen` has a clear bit for each of the q^n words. Windows run round the end of `symbols`.
    """
    m, top = len(symbols), q ** (n - 1)
    # A mirror's code loses its last digit at each step. That division is exact, so it is
    # a shift and a product by the inverse of q's odd part mod 2^64.
    twos = 0
    while (q >> twos) % 2 == 0:
        twos += 1
    inverse = odd = np.uint64(q >> twos)
    for _ in range(5):
        inverse *= np.uint64(2) - odd * inverse
    first_bad, keys = count, np.empty(1024, dtype=np.int64)
    # One pass for each mirror: `special` forbids two, but allows a window beside its negative.
    for row in range(max(1, len(involutions))):
        mirrored = len(involutions) > 0
        swap = involutions[row] if mirrored else np.arange(q)
        if row:
            seen[:] = 0
        code = image = np.int64(0)
        for i in range(n):
            code = code * q + symbols[i % m]
            image = image * q + swap[symbols[(n - 1 - i) % m]]
        ahead = n % m
        for start in range(0, first_bad, len(keys)):
            size = min(len(keys), first_bad - start)
            for k in range(size):
                keys[k] = image if mirrored and image < code else code
                if mirrored and code == image:
                    keys[k] = -1
                old, new = symbols[start + k], symbols[ahead]
                code = (code - old * top) * q + new
                shortened = np.uint64((image - swap[old]) >> twos) * inverse
                image = np.int64(shortened) + swap[new] * top
                ahead = ahead + 1 if ahead + 1 < m else 0
            fresh = _mark(seen, keys, size)
            if fresh < size:
                first_bad = start + fresh
                break
    return first_bad if first_bad < count else -1


def _mark(seen: Array, keys: Array, size: int) -> int:
    """Set bits up to the first that is set, or a key of -1. A tight loop overlaps cache misses."""
    for k in range(size):
        key = keys[k]
        if key < 0 or seen[key >> 6] >> (key & 63) & 1:
            return k
        seen[key >> 6] |= 1 << (key & 63)
    return size
