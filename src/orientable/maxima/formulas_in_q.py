"""The longest period at one order as a polynomial in q, checked and compared with the solver."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any

import sympy

from orientable.certificates.potentials import MAX_WORDS
from orientable.certificates.theorems import KINDS, TheoremCertificate
from orientable.common.errors import ImpossibleError, InputError, NotFoundError
from orientable.common.limits import integer, order
from orientable.constructions.deadline import Deadline
from orientable.constructions.known_bounds import certificate_for, highest_order
from orientable.constructions.solver.longest import solve

CONFIRMATIONS = 2
DEFAULT_WORDS = 2**23


@dataclass(frozen=True, kw_only=True)
class Formula:
    """The longest period at one order, as a polynomial in q for every q of one parity.

    `find_formula` returns this. The statement is that for every q of the parity, from `least` on,
    the longest period is `polynomial`. It is a theorem if it has a certificate whose two bounds
    meet, and otherwise a conjecture. The object is immutable, and `str` gives the statement in
    words.

    Attributes
    ----------
    n : int
        The order, which is the number of symbols in a window (the paper's n-tuple).
    parity : str
        "odd" or "even", the parity of q.
    polynomial : sympy.Expr
        The longest period, in the symbol q.
    fitted : tuple of int
        The n + 1 values of q at which the solver's maxima determine the same polynomial, as an
        independent check. It is empty if q^n was too large for that comparison.
    confirmed : tuple of int
        Further values of q, at which the polynomial predicts the solver's maximum.
    exceptions : tuple of int
        Any q >= 3 at which the polynomial fails. `find_formula` always leaves it empty.
    upper_bound : sympy.Expr
        A bound on the period that is proved, whether or not the statement is.
    kind : str
        "orientable", or "negative" for negative orientable sequences.
    certificate : TheoremCertificate or None
        The proof of the statement.
    smaller : tuple of pairs of int
        Each q of the parity below `least`, with its longest period from the solver. The period is 0
        if there is no sequence.

    Examples
    --------
    >>> from orientable.proofs_check import find_formula
    >>> found = find_formula(n=3, odd=False)
    >>> found.polynomial, found.least
    (q**3/2 - q**2/2 - q, 4)
    >>> found.polynomial.subs("q", 4), found.smaller
    (20, ((2, 0),))
    """

    n: int
    parity: str
    polynomial: Any
    fitted: tuple[int, ...]
    confirmed: tuple[int, ...]
    exceptions: tuple[int, ...]
    upper_bound: Any
    kind: str = "orientable"
    certificate: TheoremCertificate | None = None
    smaller: tuple[tuple[int, int], ...] = ()

    @property
    def status(self) -> str:
        """`"theorem"` if there is a certificate whose bounds meet, and otherwise `"conjecture"`."""
        return "theorem" if self.certificate and self.certificate.is_tight else "conjecture"

    @property
    def least(self) -> int:
        """The least q for which the statement is made."""
        return self.certificate.least if self.certificate else self.fitted[0]

    @property
    def bound_is_tight(self) -> bool:
        """Whether the proved `upper_bound` is the same polynomial as `polynomial`."""
        return bool(sympy.expand(self.upper_bound - self.polynomial) == 0)

    def latex(self) -> str:
        """Write the statement in LaTeX, as a sentence and a displayed formula.

        Returns
        -------
        str
            LaTeX source that needs no package.

        Examples
        --------
        >>> from orientable.proofs_check import find_formula
        >>> print(find_formula(n=2, odd=True).latex().splitlines()[-1])
        \\[ \\frac{q^{2} - q}{2}. \\]
        """
        polynomial = (
            self.certificate.upper.latex() if self.certificate else sympy.latex(self.polynomial)
        )
        return (
            rf"\textbf{{{self.status.title()}.}} For every {self.parity} $q \ge {self.least}$, "
            f"the longest period of {self.kind} rings of order ${self.n}$ is\n"
            rf"\[ {polynomial}. \]"
        )

    def __str__(self) -> str:
        if self.certificate:
            lines = [f"Theorem: {self.certificate.claim}"]
        else:
            lines = [
                f"Conjecture for n = {self.n} and {self.parity} q >= {self.least}: "
                f"the longest period is {self.polynomial}",
                f"  proved: it is at most {self.upper_bound}",
            ]
        for q, period in self.smaller:
            found = f"it is {period}" if period else "there is no ring"
            lines.append(f"  at q = {q} {found}, by the solver's certificate")
        if self.fitted:
            lines.append(f"  the solver agrees at q = {_listed(self.fitted + self.confirmed)}")
        return "\n".join(lines)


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
    >>> from orientable.proofs_check import find_formula
    >>> found = find_formula(n=3, odd=True)
    >>> found.status, found.least, found.polynomial
    ('theorem', 3, q**3/2 - q**2/2)
    >>> found.fitted, found.confirmed
    ((3, 5, 7, 9), (11, 13))
    """
    n, max_words = order(n, least=2), integer(max_words, "max_words", least=1, limit=MAX_WORDS)
    if kind not in KINDS:
        raise InputError(f"there are formulas for orientable and negative rings, not {kind!r}")
    parity, deadline = "odd" if odd else "even", Deadline(None, progress)
    certificate = certificate_for(kind, n, parity)
    if certificate is None:
        raise NotFoundError(
            f"no formula is known here for n = {n} and {parity} q: "
            f"the theorems on {kind} rings reach n = {highest_order(kind)}"
        )
    deadline.report(f"checking the certificate for {parity} q")
    if not (finding := certificate.check()):
        raise RuntimeError(f"the package's certificate for n = {n} is damaged: {finding.flaw}")
    least = certificate.least
    compared = range(least, least + 2 * (n + 1 + CONFIRMATIONS), 2)
    if compared[-1] ** n > max_words:
        compared = range(0)
    for q in compared:
        if _solved(q, n, kind, deadline) != certificate.upper(q):
            raise RuntimeError(f"the solver and the theorem differ at q = {q}, n = {n}")
    polynomial = sympy.Poly(certificate.upper.coefficients[::-1], sympy.Symbol("q")).as_expr()
    return Formula(
        n=n,
        parity=parity,
        polynomial=polynomial,
        fitted=tuple(compared[: n + 1]),
        confirmed=tuple(compared[n + 1 :]),
        exceptions=(),
        upper_bound=polynomial,
        kind=kind,
        certificate=certificate,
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


def _listed(values: Iterable[int]) -> str:
    return ", ".join(map(str, values))
