"""The best known bounds on the longest period for one q and n, and what each rests on."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, field
from typing import NamedTuple

from orientable.algebra.mirrors import Kind, describe_kind, mirrors_of
from orientable.certificates.centres import CentreCertificate
from orientable.common.errors import (
    HypothesisError,
    ImpossibleError,
    InputError,
    LimitError,
    NotFoundError,
)
from orientable.common.limits import all_digits, alphabet_size, order
from orientable.common.messages import notify
from orientable.constructions.bounds_by_centres import (
    certify_by_centres,
    obstacle_to_centres,
)
from orientable.constructions.construction import Bound, Construction
from orientable.constructions.deadline import Deadline
from orientable.constructions.generating.method_base import Job, Method
from orientable.constructions.generating.methods import METHODS, method_named
from orientable.constructions.necklaces.necklace_sequences import (
    UnstoredRingError,
    longer_unstored_period,
)
from orientable.constructions.shipped_theorems import (
    bounds_by_theorems,
    name_of_theorem,
    period_by_theorem,
)
from orientable.constructions.solver.longest import reach_of_solver

QUICKLY_SOLVED_WORDS = 2**20  # up to this q^n, the solver is as quick as the matching of centres


class Figure(NamedTuple):
    """A lower or an upper bound, and what it rests on."""

    size: int
    source: str
    name: str = ""


@dataclass(frozen=True, kw_only=True, repr=False)
class Maximum:
    """Lower and upper bounds on the size of a longest sequence, as `maximum` returns them.

    The size is the period or, for an acyclic sequence, the length. It is known exactly when `lower
    == upper`. The object is immutable, can be compared with `==`, and prints as a sentence.

    Attributes
    ----------
    q : int
        The size of the alphabet Z_q.
    n : int
        The order, which is the number of symbols in a window (the paper's n-tuple).
    kind : str or Mirror
        The kind of sequence, such as "orientable", "negative" or "special".
    acyclic : bool
        Whether the bounds are on the length of a finite sequence, and not on a period.
    lower : int
        A size that some sequence has, or 0 if no sequence is known.
    upper : int
        A size that no sequence exceeds. It is 0 if there is no sequence.
    lower_source : str
        "theorem" for a theorem that holds for every q of one parity, "centres" for a matching of
        the centres, the name of the method of `generate` that gives such a sequence, or "none" if
        `lower` is 0.
    upper_source : str
        "theorem" as above, "certificate" for a checked certificate for this q and n, "formula" for
        a closed form, "proof" for a proof that there is no sequence, or "solver" for the unchecked
        report of an integer programming solver.
    bound_name : str
        The name of the result that gives `upper`, such as "Theorem 4.11" or "counting the centres".
    certificate : CentreCertificate or None
        If the centres were matched, the checked proof of the bounds which that gave. They are
        `lower` and `upper`, unless the search was stopped and a formula does better.
    interrupted : bool
        Whether Ctrl-C cut the search short.
    """

    q: int
    n: int
    kind: Kind
    acyclic: bool
    lower: int
    upper: int
    lower_source: str
    upper_source: str
    bound_name: str = field(default="", compare=False)
    certificate: CentreCertificate | None = field(default=None, compare=False)
    interrupted: bool = field(default=False, compare=False)

    @all_digits()
    def __str__(self) -> str:
        size = "greatest length" if self.acyclic else "longest period"
        subject = f"{describe_kind(self.kind)}, q = {self.q}, n = {self.n}"
        if self.upper == 0:
            return f"{subject}: there is no {'acyclic' if self.acyclic else 'periodic'} sequence"
        below = self.lower_source
        if below not in ("theorem", "none"):
            below = f"method {below}"
        above = self.upper_source
        if above == "formula":
            above = self.bound_name or above
        if self.lower == self.upper:
            sources = below if below == above else f"{below}, {above}"
            return f"{subject}: the {size} is {self.lower} ({sources})"
        return (
            f"{subject}: the {size} is at least {self.lower} ({below}) "
            f"and at most {self.upper} ({above})"
        )

    def __repr__(self) -> str:
        return f"<Maximum {self}>"


def maximum(
    *,
    q: int,
    n: int,
    kind: Kind = "orientable",
    acyclic: bool = False,
    method: str = "auto",
    time_limit: float | None = None,
    progress: Callable[[str], None] | None = None,
) -> Maximum:
    """Return the longest period at order n over Z_q, or the best bounds on it that can be had.

    The first of these that applies gives the answer. The commands `maximum` and `table`, and
    `orientable.sweeps.table`, follow the same rule.

    1. A theorem that gives the longest period as a polynomial in q. There is one for every q >= 3
       and 2 <= n <= 11, or n <= 10 for negative orientable sequences. It is not checked again.
    2. Past q^n = 2^20, a matching of the *centres*, which are the words of n symbols that are their
       own mirror and, if q is odd, those of n - 1 symbols too. There may be up to 2^18 of them, as
       at binary order 36, where the search takes a minute or two.
    3. The solver, which builds a longest sequence, up to q^n = 2^27, or 2^24 if it is special.
    4. Two bounds, from a construction and from a formula.

    Parameters
    ----------
    q : int
        The size of the alphabet Z_q.
    n : int
        The order, which is the number of symbols in a window (the paper's n-tuple).
    kind : str or Mirror, default "orientable"
        Which words count as the mirror of a window: its reverse for "orientable", its negated
        reverse for "negative", and both for "special". `orientable.verify` describes the other
        kinds.
    acyclic : bool, default False
        Whether to bound the length of a finite sequence, in place of the period of a periodic one.
    method : {"auto", "centres"}, default "auto"
        With "centres", match the centres whatever else is known, and give a `certificate` of both
        bounds.
    time_limit : float, optional
        The number of seconds for which to search. The bounds so far are then checked, which takes
        some seconds more in a large case. With 0, the method "auto" gives two bounds at once.
        Ctrl-C has the same effect as the limit if you gave one, or the method "centres", and
        otherwise raises `KeyboardInterrupt`.
    progress : callable, optional
        A function, such as `print`, that is called with messages during a search.

    Returns
    -------
    Maximum
        The bounds `lower` and `upper`, and the source of each. Both are 0 if it is proved that
        there is no sequence.

    Raises
    ------
    InputError
        If the kind is "window", which has no mirror.
    HypothesisError
        If the method "centres" is asked for with special or acyclic sequences.
    LimitError
        If it is asked for with more than 2^18 centres, or past q^n = 2^50.

    See Also
    --------
    orientable.constructions.longest : A longest sequence itself.
    orientable.proofs_check.find_formula : The polynomial in q, with its certificate checked.

    Examples
    --------
    >>> print(maximum(q=101, n=7))
    orientable, q = 101, n = 7: the longest period is 53606609994800 (theorem)
    >>> best = maximum(q=2, n=40)
    >>> best.lower, best.lower_source, best.upper, best.upper_source
    (549724372548, 'necklaces', 549746374319, 'formula')
    >>> print(maximum(q=2, n=16, method="centres"))
    orientable, q = 2, n = 16: the longest period is 31776 (method centres, certificate)
    """
    q, n = alphabet_size(q), order(n)
    job = Job(q=q, n=n, kind=kind, acyclic=bool(acyclic), time_limit=time_limit, progress=progress)
    best = maximum_for(job, method)
    if best.interrupted and method == "auto" and time_limit is None:
        raise KeyboardInterrupt
    return best


def maximum_for(job: Job, method: str) -> Maximum:
    """`maximum`, for arguments that have been read. After Ctrl-C it returns the bounds so far."""
    if not mirrors_of(job.kind, q=job.q):
        raise InputError("the kind 'window' has no mirror, and its maximum is q^n")
    if method not in ("auto", "centres"):
        raise InputError(f"the method of maximum must be auto or centres, not {method!r}")
    deadline, known = Deadline(job.time_limit, job.progress), _Figures(job)
    if method == "centres" and (obstacle := _obstacle_to_centres(job)):
        raise obstacle

    known.add_theorems()
    if method == "auto" and known.is_settled:
        return known.best()
    if method == "centres" or _is_for_centres(job):
        known.add_centres(deadline)
        known.add_methods([method_named("necklaces")])
    else:
        solver = method_named("optimal")
        methods = [solver] if _is_for_solver(job) else []
        if not known.lowers:  # no construction beats a theorem's sequence
            methods += [each for each in METHODS if each is not solver and each.suits(job)]
        known.add_methods(methods)
    return known.best()


def _obstacle_to_centres(job: Job) -> Exception | None:
    return obstacle_to_centres(job.q, job.n, job.kind, job.acyclic)


def _is_for_centres(job: Job) -> bool:
    is_large = job.words > QUICKLY_SOLVED_WORDS
    return job.time_limit != 0 and is_large and not _obstacle_to_centres(job)


def _is_for_solver(job: Job) -> bool:
    if job.is_special and job.time_limit is None:
        # Its integer program stops by the clock, so by default the method "closed" takes over.
        return method_named("optimal").suits(job)
    return job.time_limit != 0 and job.words <= reach_of_solver(job.kind, job.q)


class _Figures:
    """The bounds that have been found for one job. Of two equal ones, the earlier is reported."""

    def __init__(self, job: Job) -> None:
        self._job = job
        self.lowers: list[Figure] = []
        self._is_interrupted = False
        self._uppers: list[Figure] = []
        self._certificate: CentreCertificate | None = None

    @property
    def is_settled(self) -> bool:
        return any(lower.size == upper.size for lower in self.lowers for upper in self._uppers)

    def best(self) -> Maximum:
        job = self._job
        formula = Bound.by_formula(job.q, job.n, job.kind, job.acyclic)
        uppers = [*self._uppers, Figure(formula.value, "formula", formula.name)]
        lower = max(self.lowers, key=_size, default=Figure(0, "none"))
        upper = min(uppers, key=_size)
        return Maximum(
            q=job.q,
            n=job.n,
            kind=job.kind,
            acyclic=job.acyclic,
            lower=lower.size,
            upper=upper.size,
            lower_source=lower.source,
            upper_source=upper.source,
            bound_name=upper.name or upper.source,
            certificate=self._certificate,
            interrupted=self._is_interrupted,
        )

    def add_theorems(self) -> None:
        job = self._job
        period = period_by_theorem(job.q, job.n, job.kind)
        if period is not None:
            self._add_period(period, "theorem")
        for upper in bounds_by_theorems(job.q, job.n, job.kind, job.acyclic):
            self._uppers.append(Figure(upper, "theorem", name_of_theorem(job.n)))

    def add_centres(self, deadline: Deadline) -> None:
        job = self._job
        with deadline.stopped_by_interrupt():
            self._certificate = certificate = certify_by_centres(job.q, job.n, job.kind, deadline)
        self._uppers.insert(0, Figure(certificate.upper, "certificate"))
        if certificate.lower:
            self.lowers.insert(0, Figure(certificate.lower, "centres"))
        if deadline.is_interrupted:
            self._is_interrupted = True
            notify("stopped by Ctrl-C, with the bounds that had been found so far")

    def add_methods(self, methods: list[Method]) -> None:
        """Add the bounds from these methods of `generate`, up to the first that has to build."""
        job = self._job
        for method in methods:
            if _loses_to_necklaces(method, job):
                continue
            try:
                with suppress(UnstoredRingError):  # that sequence exists all the same
                    method.check(job)
                period = method.period(job)
                if period is not None:
                    self._add_period(period, method.name)
                    continue
                made = method.build(job)
            except (LimitError, HypothesisError, NotFoundError):
                continue
            except ImpossibleError:
                self._uppers.insert(0, Figure(0, "proof"))
                return
            if isinstance(made, Construction):
                self._is_interrupted = made.interrupted
                self.lowers.append(Figure(len(made.sequence), method.name))
                self._uppers.append(Figure(made.upper_bound, made.bound_source, made.bound_name))
            return

    def _add_period(self, period: int, source: str) -> None:
        """A periodic sequence opens into an acyclic one with the same windows."""
        job = self._job
        self.lowers.append(Figure(period + job.n - 1 if job.acyclic else period, source))


def _loses_to_necklaces(method: Method, job: Job) -> bool:
    """Whether the necklace sequence is sure to be longer, so that no starter need be found."""
    most = method.period_bound(job)
    if most is None:
        return False
    return longer_unstored_period(most, q=job.q, n=job.n, kind=job.kind) is not None


def _size(figure: Figure) -> int:
    return figure.size
