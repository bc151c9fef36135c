"""The longest period at one order as a polynomial in q, or else two polynomials that bound it."""

from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

import sympy

from orientable.algebra.bounds import unused_half_steps
from orientable.certificates.polynomials import Polynomial
from orientable.certificates.potentials import MAX_WORDS
from orientable.certificates.theorems import KINDS, TheoremCertificate, described
from orientable.common.errors import ImpossibleError, InputError, NotFoundError
from orientable.common.limits import integer, order
from orientable.constructions.deadline import Deadline
from orientable.constructions.necklaces.successor_rules import four_times_period
from orientable.constructions.shipped_theorems import certificate_for, highest_order
from orientable.constructions.solver.longest import solve

CONFIRMATIONS = 2  # values of q, beyond the n + 1 that determine the polynomial
DEFAULT_WORDS = 2**23


@dataclass(frozen=True, kw_only=True)
class Formula:
    """A theorem that gives the longest period at one order, for every q of one parity.

    `find_formula` returns this. It is immutable, and `str` gives the statement in words.

    Attributes
    ----------
    kind : str
        "orientable", or "negative" for negative orientable sequences.
    n : int
        The order, which is the number of symbols in a window (the paper's n-tuple).
    parity : str
        "odd" or "even", the parity of q.
    least : int
        The least q for which the statement is made.
    polynomial : sympy.Expr
        The longest period, in the symbol q.
    certificate : TheoremCertificate
        The proof of the statement.
    compared : tuple of int
        The values of q at which the solver found the same maximum, as an independent check. It is
        empty if q^n was too large for that.
    smaller : tuple of pairs of int
        Each q of the parity below `least`, with its longest period from the solver. The period is 0
        if there is no sequence.
    """

    kind: str
    n: int
    parity: str
    least: int
    polynomial: sympy.Expr
    certificate: TheoremCertificate
    compared: tuple[int, ...]
    smaller: tuple[tuple[int, int], ...]

    def latex(self) -> str:
        """Write the statement as a sentence and a displayed formula, in plain LaTeX."""
        return (
            rf"\textbf{{Theorem.}} For every {self.parity} $q \ge {self.least}$, "
            f"the longest period of {described(self.kind)} of order ${self.n}$ is\n"
            rf"\[ {self.certificate.upper.latex()}. \]"
        )

    def __str__(self) -> str:
        lines = [f"Theorem: {self.certificate.claim}"]
        for q, period in self.smaller:
            found = f"it is {period}" if period else "there is no sequence"
            lines.append(f"  at q = {q} {found}, by the solver's certificate")
        if self.compared:
            lines.append(f"  the solver agrees at q = {', '.join(map(str, self.compared))}")
        return "\n".join(lines)


@dataclass(frozen=True)
class OpenOrder:
    """Two bounds, for every q >= 3 of one parity, at an order that no theorem covers."""

    kind: str
    n: int
    parity: str

    @property
    def lower(self) -> sympy.Expr:
        """The period of the necklace sequence."""
        q = sympy.Symbol("q")
        if self.kind == "negative":
            return sympy.expand(four_times_period(q, self._own_negatives, self.n) / 4)
        return sympy.expand(q * four_times_period(q, self._own_negatives, self.n - 1) / 4)

    @property
    def upper(self) -> sympy.Expr:
        """The bound by counting the centres, with the stretches that it takes at a large q."""
        _, q = sympy.ring("q", sympy.ZZ)  # whose polynomials are sparse, and so are quick
        fixed = q if self.kind == "orientable" else self._own_negatives
        half_steps = unused_half_steps(
            q, fixed, self.n, self.parity == "odd", _at_least_for_large_q
        )
        return (2 * q**self.n - half_steps).as_expr() / 4

    @property
    def _least(self) -> int:
        return 3 if self.parity == "odd" else 4

    @property
    def _own_negatives(self) -> int:
        return 1 if self.parity == "odd" else 2

    def __str__(self) -> str:
        return (
            f"Open: for every {self.parity} q >= {self._least}, the longest period of "
            f"{described(self.kind)} of order {self.n} is\n"
            f"  at least {_plain(self.lower)}, by the necklace sequence\n"
            f"  at most {_plain(self.upper)}, by counting the centres"
        )

    def latex(self) -> str:
        return (
            rf"\textbf{{Bounds.}} For every {self.parity} $q \ge {self._least}$, "
            f"the longest period $M$ of {described(self.kind)} of order ${self.n}$ has\n"
            rf"\[ {_plain(self.lower).latex()} \le M \le {_plain(self.upper).latex()}. \]"
        )


def find_formula(
    *,
    n: int,
    odd: bool,
    kind: str = "orientable",
    max_words: int = DEFAULT_WORDS,
    progress: Callable[[str], None] | None = None,
) -> Formula:
    """Return the longest period at order n as a polynomial in q, for all odd or all even q.

    The polynomial comes from a certificate that is shipped with the package, and that certificate
    is checked before the function returns. There are certificates for orientable sequences with
    2 <= n <= 11, and for negative orientable ones with 2 <= n <= 10. They cover odd q >= 3 and even
    q >= 4. The solver settles q = 2 separately.

    Parameters
    ----------
    n : int
        The order, which is the number of symbols in a window (the paper's n-tuple).
    odd : bool
        True for odd q, and False for even q.
    kind : {"orientable", "negative"}, default "orientable"
        Whether the sequences are orientable or negative orientable.
    max_words : int, default 2**23
        The polynomial is also compared with the solver at the first n + 3 values of q, provided
        that q^n <= `max_words` at all of them. It may be at most 2^27.
    progress : callable, optional
        A function, such as `print`, that is called with messages on the progress of the work.

    Returns
    -------
    Formula
        The polynomial, with its certificate and the values of q that were compared.

    Raises
    ------
    NotFoundError
        If the package has no certificate for this order.
    InputError
        If n is less than 2, or if the kind is not one of the two above.

    See Also
    --------
    orientable.maximum : The longest period for one value of q.

    Examples
    --------
    >>> found = find_formula(n=3, odd=False)
    >>> found.least, found.polynomial
    (4, q**3/2 - q**2/2 - q)
    >>> found.polynomial.subs("q", 4), found.smaller
    (20, ((2, 0),))
    """
    n, max_words = order(n, least=2), integer(max_words, "max_words", least=1, limit=MAX_WORDS)
    if kind not in KINDS:
        raise InputError(f"there are formulas for orientable and negative sequences, not {kind!r}")
    parity, deadline = "odd" if odd else "even", Deadline(None, progress)
    certificate = certificate_for(kind, n, parity)
    if certificate is None:
        raise NotFoundError(
            f"no formula is known here for n = {n} and {parity} q: "
            f"the theorems on {kind} sequences reach n = {highest_order(kind)}"
        )
    deadline.report(f"checking the certificate for {parity} q")
    flaw = certificate.check().flaw if certificate.is_tight else "its two bounds differ"
    if flaw:
        raise RuntimeError(f"the package's certificate for n = {n} is damaged: {flaw}")
    least = certificate.least
    compared = range(least, least + 2 * (n + 1 + CONFIRMATIONS), 2)
    if compared[-1] ** n > max_words:
        compared = range(0)
    for q in compared:
        if _solved(q, n, kind, deadline) != certificate.upper(q):
            raise RuntimeError(f"the solver and the theorem differ at q = {q}, n = {n}")
    polynomial = sympy.Poly(certificate.upper.coefficients[::-1], sympy.Symbol("q")).as_expr()
    return Formula(
        kind=kind,
        n=n,
        parity=parity,
        least=least,
        polynomial=polynomial,
        certificate=certificate,
        compared=tuple(compared),
        smaller=tuple((q, _solved(q, n, kind, deadline)) for q in range(2 + least % 2, least, 2)),
    )


def _solved(q: int, n: int, kind: str, deadline: Deadline) -> int:
    """The certified longest period from the solver, or 0 if there is no sequence."""
    deadline.report(f"solving q = {q}")
    try:
        best = solve(q, n, kind, False, deadline)
    except ImpossibleError:
        return 0
    if not best.optimal:
        raise NotFoundError(f"the maximum at q = {q}, n = {n} could not be certified")
    return best.period


def _at_least_for_large_q(one: Any, other: Any) -> bool:
    return bool((one - other).LC >= 0)


def _plain(expression: sympy.Expr) -> Polynomial:
    """A SymPy polynomial in q, converted to a `Polynomial` for printing."""
    coefficients = sympy.Poly(expression, sympy.Symbol("q")).all_coeffs()
    return Polynomial(tuple(Fraction(c.p, c.q) for c in reversed(coefficients)))
