"""Closed forms in q for the longest period at a fixed order: conjectures, from certified values."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import sympy

from ...algebra.certificates import MAX_WORDS
from ...common.errors import NotFoundError
from ...common.limits import integer, order
from ...constructions.solver.longest import solve
from ...constructions.solver.watch import Watch
from .patterns import best_pattern_certificate

CONFIRMATIONS = 2
DEFAULT_WORDS = 2**23


@dataclass(frozen=True, kw_only=True)
class Formula:
    """A conjecture: for every q of one parity from `fitted[0]` on, the maximum is `polynomial`.

    It was fitted at the values of q in `fitted`, predicted those in `confirmed`, and is wrong at
    the smaller `exceptions`. `upper_bound` is proved for every q of the parity.
    """

    n: int
    parity: str
    polynomial: Any
    fitted: tuple[int, ...]
    confirmed: tuple[int, ...]
    exceptions: tuple[int, ...]
    upper_bound: Any

    @property
    def bound_is_tight(self) -> bool:
        """Whether the proved bound is the polynomial, so that only existence is conjectured."""
        return bool(sympy.expand(self.upper_bound - self.polynomial) == 0)

    def __str__(self) -> str:
        gap = sympy.factor(self.upper_bound - self.polynomial)
        proved = "that polynomial" if self.bound_is_tight else f"that polynomial plus {gap}"
        lines = [
            f"Conjecture for n = {self.n} and {self.parity} q >= {self.fitted[0]}: "
            f"the longest period is {sympy.factor(self.polynomial)}",
            f"  fitted to certified maxima at q = {_listed(self.fitted)}",
            f"  confirmed at q = {_listed(self.confirmed)}",
            *[f"  false at q = {_listed(self.exceptions)}"] * bool(self.exceptions),
            f"  proved for every {self.parity} q, by pattern potentials: at most {proved}",
        ]
        return "\n".join(lines)


def find_formula(
    *,
    n: int,
    odd: bool,
    max_words: int = DEFAULT_WORDS,
    progress: Callable[[str], None] | None = None,
) -> Formula:
    """Fit the longest period of an orientable ring, for odd or for even q, with q^n <= `max_words`.

    n + 1 maxima fix a polynomial of degree n, and it must then predict two more. If it does not,
    the smallest q is set aside. `NotFoundError` says which maxima are lacking.

    >>> find_formula(n=2, odd=False).polynomial
    q**2/2 - q
    """
    n, max_words = order(n, least=2), integer(max_words, "max_words", least=1, limit=MAX_WORDS)
    parity, first, needed = "odd" if odd else "even", 3 if odd else 4, n + 1 + CONFIRMATIONS
    x = sympy.Symbol("q")
    maxima: dict[int, int] = {}
    while True:
        alphabets = range(first, first + 2 * needed, 2)
        if lacking := [q for q in alphabets if q**n > max_words]:
            raise NotFoundError(
                f"a fit for n = {n} and {parity} q needs certified maxima at {needed} values of q, "
                + (f"and those up to {max(maxima)} lie on no one polynomial. " if maxima else "")
                + f"{'It' if maxima else 'and it'} lacks q = {_listed(lacking[:12])}"
                + f"{', ...' * (len(lacking) > 12)}, where q^n is past {max_words:,} words"
            )
        for q in (q for q in alphabets if q not in maxima):
            watch = Watch(None, progress)
            watch.report(f"solving q = {q}")
            best = solve(q, n, "orientable", False, watch)
            if not best.optimal:
                raise NotFoundError(f"the maximum at q = {q}, n = {n} could not be certified")
            maxima[q] = best.period
        fitted, further = alphabets[: n + 1], alphabets[n + 1 :]
        polynomial = sympy.expand(sympy.interpolate([(q, maxima[q]) for q in fitted], x))
        if all(polynomial.subs(x, q) == maxima[q] for q in further):
            return Formula(
                n=n,
                parity=parity,
                polynomial=polynomial,
                fitted=tuple(fitted),
                confirmed=tuple(further),
                exceptions=tuple(q for q in maxima if polynomial.subs(x, q) != maxima[q]),
                upper_bound=best_pattern_certificate(n, odd=odd).polynomial(),
            )
        first += 2


def _listed(values: Any) -> str:
    return ", ".join(map(str, values))
