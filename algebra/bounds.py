"""Upper bounds in closed form on the period: those of section 4, and one from the centres."""

import functools
import itertools
import operator
from collections.abc import Callable, Iterator
from typing import Any

from orientable.common.errors import InputError
from orientable.common.limits import alphabet_size, order

from .mirrors import Kind, mirrors_of
from .symbolic_rings import Expression


def simple_bound(*, q: int, n: int) -> int:
    """Return (q^n - q^ceil(n/2)) / 2, the bound of Lemma 4.6 on an orientable sequence's period."""
    return counting_bound(q=q, n=n)


def paper_bound(*, q: int, n: int, refined: bool = True) -> int:
    """Return the bound of Theorem 4.11 on the period of an orientable sequence of order n.

    Twice the bound is

    - q^n - q^ceil(n/2) - q, if q is even;
    - q^n - q^ceil(n/2) - q^floor(n/2) + q, if q is odd.

    For odd q and n >= 6, the second part of the theorem refines this to

    - q^n - 2 q^(n/2) - q^((n-2)/2) + 2q, if n is even;
    - q^n - q^((n+1)/2) - 2 q^((n-1)/2) + q + q^2, if n is odd.

    Parameters
    ----------
    q : int
        The size of the alphabet Z_q, at least 2.
    n : int
        The order, at least 2.
    refined : bool, default True
        Whether to use the second part of the theorem where it applies.

    Returns
    -------
    int
        The bound, as in the paper's Table 1. It need not be attained.

    See Also
    --------
    centre_bound : A bound that is much sharper at large n.
    orientable.maximum : The longest period itself, or the package's best bounds on it.

    Examples
    --------
    >>> paper_bound(q=4, n=3)  # (64 - 16 - 4) / 2
    22
    >>> paper_bound(q=3, n=6), paper_bound(q=3, n=6, refined=False)
    (336, 339)
    """
    q, n = alphabet_size(q), order(n, least=2)
    refined = refined and q % 2 == 1 and n >= 6
    return int(_usable_words(q, n, n // 2, n % 2 == 1, q % 2 == 1, refined)) // 2


def counting_bound(*, q: int, n: int, kind: Kind = "orientable") -> int:
    """Bound the number of windows of a sequence of any kind, by the argument of Lemma 4.6.

    A valid sequence holds no word that is its own mirror, and at most one of each other word and
    its mirror. So it has at most (q^n - f) / 2 windows, where f words are their own mirror.
    "special" has two mirrors, and gets the lesser of their bounds. "window" has none, and gets q^n.

    >>> counting_bound(q=3, n=3), counting_bound(q=3, n=3, kind="negative")
    (9, 12)
    """
    q, n = alphabet_size(q), order(n)
    pairs = ((q**n - mirror.count_fixed(n=n)) // 2 for mirror in mirrors_of(kind, q=q))
    return int(min(pairs, default=q**n))


def centre_bound(*, q: int, n: int, kind: Kind = "orientable") -> int:
    """Bound the period of a periodic sequence of any kind, by counting the centres.

    The *centres* are the words of n symbols that are their own mirror and, if q is odd, those of
    n - 1 symbols too. The windows that a sequence uses in neither direction form closed walks in
    the de Bruijn graph, and these pass through every centre. Few centres are close to each other,
    so the walks have about n / 2 windows for each centre, where Theorem 4.11 counts about one.

    The kinds are treated as in `counting_bound`. The bound does not apply to acyclic sequences.

    >>> paper_bound(q=2, n=20), centre_bound(q=2, n=20)  # the maximum is 519284
    (523775, 520106)
    """
    q, n = alphabet_size(q), order(n)
    bounds = []
    for mirror in mirrors_of(kind, q=q):
        half_steps = unused_half_steps(q, mirror.count_fixed(n=1), n, odd_q=q % 2 == 1)
        bounds.append((2 * q**n - half_steps) // 4)
    return int(min(bounds, default=q**n))


@functools.lru_cache(maxsize=1024)
def best_formula(q: int, n: int, kind: Kind, acyclic: bool) -> tuple[int, str]:
    """The least of the bounds here on the period, or on the length if acyclic, and its name."""
    windows = counting_bound(q=q, n=n, kind=kind)
    if acyclic:
        return windows + n - 1, "counting the windows"
    bounds = []  # in a tie, the earliest is named
    if n > 1 and mirrors_of("orientable", q=q)[0] in mirrors_of(kind, q=q):
        bounds.append((paper_bound(q=q, n=n), "Theorem 4.11"))
    bounds.append((windows, "counting the windows"))
    bounds.append((centre_bound(q=q, n=n, kind=kind), "counting the centres"))
    return min(bounds, key=lambda bound: bound[0])


def formula_bound(*, q: int, n: int, kind: Kind = "orientable", acyclic: bool = False) -> int:
    """The value of `best_formula`."""
    return best_formula(q, n, kind, acyclic)[0]


def paper_bound_expression(*, odd_q: bool, odd_n: bool, refined: bool = False) -> Expression:
    """Return one case of `paper_bound` as an expression in `sympy.symbols("q n")`.

    `refined` chooses the second part of Theorem 4.11, which is for odd q and n >= 6. Note that
    `paper_bound` has the opposite default.

    >>> paper_bound_expression(odd_q=False, odd_n=False)
    -q/2 - q**(n/2)/2 + q**n/2
    """
    import sympy

    if refined and not odd_q:
        raise InputError("the refined bound of Theorem 4.11 is for odd q only")
    q, n = sympy.symbols("q n")
    return _usable_words(q, n, (n - int(odd_n)) / 2, odd_n, odd_q, refined) / 2


def _usable_words(q: Any, n: Any, half: Any, odd_n: bool, odd_q: bool, refined: bool) -> Any:
    """Twice the bound, as printed, for integers or symbols. `half` is floor(n / 2)."""
    if not odd_q:
        return q**n - q ** (half + int(odd_n)) - q
    if not refined:
        return q**n - q ** (half + int(odd_n)) - q**half + q
    if odd_n:
        return q**n - q ** (half + 1) - 2 * q**half + q + q**2
    return q**n - 2 * q**half - q ** (half - 1) + 2 * q


def count_centres(q: int, fixed: int, n: int) -> int:
    """The number of centres (see `centre_bound`), for a mirror that fixes `fixed` symbols."""
    return sum(_self_mirror_words(q, fixed, size) for size in _sizes_of_centres(n, q % 2 == 1))


def unused_half_steps(
    q: Any, fixed: Any, n: int, odd_q: bool, at_least: Callable[[Any, Any], bool] = operator.ge
) -> Any:
    """A lower bound on twice the number of arcs that neither a sequence nor its mirror uses.

    Each centre starts a stretch, which leads to the next centre. The total is least if the
    shortest stretches are all taken. It is a true bound whatever `at_least` answers. Both q and
    `fixed` may be integers or polynomials. docs/mathematics/centres.md has the proof.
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
