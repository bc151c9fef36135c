"""Upper bounds in closed form: Lemma 4.6 and Theorem 4.11."""

from typing import Any

from ..common.errors import InputError
from ..common.limits import alphabet_size, order
from .mirrors import Kind, mirrors_of


def simple_bound(*, q: int, n: int) -> int:
    """Half the number of non-symmetric words (Lemma 4.6)."""
    return counting_bound(q=q, n=n)


def paper_bound(*, q: int, n: int, refined: bool = True) -> int:
    """The bound of Theorem 4.11 on the period of an orientable sequence.

    `refined=False` leaves out the theorem's second part, which is for odd q and n >= 6.

    >>> paper_bound(q=3, n=6), paper_bound(q=3, n=6, refined=False)
    (336, 339)
    """
    q, n = alphabet_size(q), order(n, least=2)
    refined = refined and q % 2 == 1 and n >= 6
    return int(_usable_words(q, n, n // 2, n % 2 == 1, q % 2 == 1, refined)) // 2


def counting_bound(*, q: int, n: int, kind: Kind = "orientable") -> int:
    """The argument of Lemma 4.6 for any kind: a bound on the number of windows."""
    q, n = alphabet_size(q), order(n)
    pairs = ((q**n - mirror.count_fixed(n=n)) // 2 for mirror in mirrors_of(kind, q=q))
    return int(min(pairs, default=q**n))


def formula_bound(*, q: int, n: int, kind: Kind = "orientable", acyclic: bool = False) -> int:
    """The best closed-form bound here on the period, or on the length if acyclic."""
    bound = counting_bound(q=q, n=n, kind=kind)
    if acyclic:
        return bound + n - 1
    if n > 1 and mirrors_of("orientable", q=q)[0] in mirrors_of(kind, q=q):
        return min(bound, paper_bound(q=q, n=n))
    return bound


def simple_bound_expression() -> Any:
    """Lemma 4.6 as a SymPy expression in the symbols q and n."""
    import sympy

    q, n = sympy.symbols("q n")
    return (q**n - q ** sympy.ceiling(n / 2)) / 2


def paper_bound_expression(*, odd_q: bool, odd_n: bool, refined: bool = False) -> Any:
    """One case of Theorem 4.11 as a SymPy expression in the symbols q and n.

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
