"""Counting the centres, and the windows that they force every sequence to leave out.

The *centres* are the words of n symbols that are their own mirror and, if q is odd, those of n - 1
symbols too. Each lies on a closed walk of unused windows, and few have another centre close ahead.
docs/mathematics/centres.md has the proof. Here the mirror fixes `fixed` of the q symbols, and both
numbers may be integers or polynomials.
"""

import itertools
import operator
from collections.abc import Callable, Iterator
from typing import Any


def count_centres(q: int, fixed: int, n: int) -> int:
    return sum(_self_mirror_words(q, fixed, size) for size in _sizes_of_centres(n, q % 2 == 1))


def unused_half_steps(
    q: Any, fixed: Any, n: int, odd_q: bool, at_least: Callable[[Any, Any], bool] = operator.ge
) -> Any:
    """A lower bound on twice the number of arcs that neither a sequence nor its mirror uses.

    Each centre starts a stretch, which leads to the next centre. The total is least if the
    shortest stretches are all taken. It is a true bound whatever `at_least` answers.
    """
    total = 0
    for size in _sizes_of_centres(n, odd_q):
        centres_left = _self_mirror_words(q, fixed, size)
        for length, available in _stretches(q, fixed, size, odd_q):
            if at_least(available, centres_left):
                total += length * centres_left
                break
            total += length * available
            centres_left -= available
    return total


def _stretches(q: Any, fixed: Any, size: int, odd_q: bool) -> Iterator[tuple[int, Any]]:
    """Each length in half-steps, and at most how many stretches from such centres have it."""
    step = 1 if odd_q else 2  # a walk of odd length ends at a word of the other size
    counts: dict[int, Any] = {}
    for length in itertools.count(step, step):
        # The symbols between the two axes of symmetry, and on them, determine the walk.
        axes_on_symbols = size % 2 + (size + length) % 2
        walks = q ** ((length - axes_on_symbols) // 2) * fixed**axes_on_symbols
        repeated = sum(count for divisor, count in counts.items() if length % divisor == 0)
        counts[length] = walks - repeated
        yield length, counts[length]


def _sizes_of_centres(n: int, odd_q: bool) -> list[int]:
    return [n, n - 1] if odd_q else [n]


def _self_mirror_words(q: Any, fixed: Any, size: int) -> Any:
    return q ** (size // 2) * fixed ** (size % 2)
