"""Define `Statement`, and the decorator `conjecture` that makes one from a Python function."""

import inspect
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any, NoReturn, TypeVar

import hypothesis

from orientable.common.errors import InputError
from orientable.common.interrupts import keeping_interrupts
from orientable.common.limits import integer

from .check_conjecture import check_claim
from .check_isolation import one_at_a_time
from .claims import Claim, Predicate
from .domains import Domain
from .verdicts import Result


class Statement(Claim):
    """A mathematical claim that can be checked, with its hypotheses and the cases to test.

    Make one with the decorator `conjecture`, or look up one of the paper's with `statement`.
    The decorators `theorem` and `identity` make the subclass `Theorem`.

    A *case* is a dict of named values, such as a sequence `s` with its `q` and `n`. Each function
    below takes, by name, those values of a case that it needs.

    ``t.check()`` returns the verdict, and ``t()`` raises `AssertionError` unless the verdict is
    the expected one. So pytest runs any statement whose name starts with ``test``.

    Attributes
    ----------
    id : str
        The name under which results are reported, such as ``"6.19"``.
    claim : str
        The claim in words.
    domain : Domain
        The cases on which the claim is tested.
    conclusion : callable
        The function that says whether the claim is true of a case.
    hypotheses : mapping of str to callable
        The tests that a case must pass for the claim to apply, each under its description.
    cases : mapping of str to callable
        The branches of the claim, each of which some tested case must fall under.
    over_prime_field : callable or None
        A second way to compute the conclusion, for prime q.
    expected : bool
        False if the claim is meant to be refuted.
    function : str or None
        The name of the function that implements the result, if one was given.

    Examples
    --------
    >>> from orientable.proofs_check import conjecture, domains
    >>> @conjecture(over=domains.integers(q=range(3, 20, 2)))
    ... def residues_sum_to_zero(q):
    ...     return sum(range(q)) % q == 0
    >>> residues_sum_to_zero
    <Statement residues_sum_to_zero: residues sum to zero>
    >>> residues_sum_to_zero.check()
    <Result residues_sum_to_zero: holds (tested, not proved)>
    """

    def check(self, *, effort: int = 1, seed: int = 0) -> Result:
        """Test the statement, try to prove it if it is a `Theorem`, and return the verdict.

        Small cases are listed and tested first, and then larger ones are sampled. A false claim
        raises no exception: its verdict is ``"refuted"``. If the claim's own code raises an
        exception, the verdict is ``"error"``.

        Parameters
        ----------
        effort : int, default 1
            From 1 to 10,000. The range of the listed cases and the number of samples grow with
            it, and so does the work allowed in the search for a proof.
        seed : int, default 0
            The seed of the random samples.

        Returns
        -------
        Result
            The verdict, with its evidence and any counterexample. Print it to see them all.

        Examples
        --------
        >>> from orientable.proofs_check import conjecture, domains
        >>> @conjecture(over=domains.integers(q=range(3, 20)))
        ... def residues_sum_to_zero(q):
        ...     return sum(range(q)) % q == 0
        >>> residues_sum_to_zero.check()
        <Result residues_sum_to_zero: refuted by q=4>
        """
        effort = integer(effort, "effort", least=1, limit=10_000)
        if hypothesis.currently_in_test_context():
            raise InputError(
                "check() draws its own cases, so it cannot run inside a @given test. Call it in a "
                f"plain test, or evaluate the drawn case with {self.__name__}.holds_for(...)"
            )
        with keeping_interrupts(), one_at_a_time():
            return self._checked(effort=effort, seed=integer(seed, "seed"))

    def _checked(self, *, effort: int, seed: int) -> Result:
        return check_claim(self, effort=effort, seed=seed)

    def __call__(self) -> None:
        """Check the statement as a test, with the default effort and seed.

        Raises
        ------
        AssertionError
            Unless the verdict is the expected one, in the sense of `Result.as_expected`. The
            message is the printed result.

        Examples
        --------
        >>> from orientable.proofs_check import conjecture, domains
        >>> @conjecture(over=domains.integers(q=range(3, 20)))
        ... def test_residues_sum_to_zero(q):
        ...     return sum(range(q)) % q == 0
        >>> test_residues_sum_to_zero()
        Traceback (most recent call last):
        AssertionError: test_residues_sum_to_zero: refuted
        ...
        """
        result = self.check()
        if not result.as_expected:
            raise AssertionError(str(result))

    def __bool__(self) -> NoReturn:
        raise InputError(f"{self.id} is not true or false until it is checked: call its check()")

    @property
    def __wrapped__(self) -> Callable[[], None]:
        return _no_fixtures  # pytest collects a callable that wraps a function

    @property
    def __name__(self) -> str:
        return self.conclusion.__name__

    def __repr__(self) -> str:
        return f"<Statement {self.id}: {self.claim}>"


def conjecture(
    id: str | None = None,
    *,
    over: Domain,
    assuming: Predicate | Mapping[str, Predicate] | None = None,
    cases: Mapping[str, Predicate] | None = None,
    over_prime_field: Predicate | None = None,
    expected: bool = True,
    function: str | None = None,
) -> Callable[[Predicate], Statement]:
    """Make a `Statement` from a function in ordinary Python, to be tested on many cases.

    A *case* is a set of named values that the domain `over` gives, such as a sequence `s` with
    its `q` and `n`. The decorated function is the conclusion, and its docstring is the claim in
    words. Its parameters receive the values that have the same names, and so do those of
    `assuming`, `cases` and `over_prime_field`. It must return its answer: True or False, or a
    report from `verify`. It cannot use ``assert``, since reaching none would look like a pass.

    If no case fails, the verdict of `check` is ``"holds"``, which means tested and not proved.
    Over `domains.finite` every case is tested, so the verdict is ``"proved"``. To prove a claim
    for all q, state it with `theorem`.

    Parameters
    ----------
    id : str, optional
        The name under which results are reported. By default it is the function's name.
    over : Domain
        The cases to test, from `orientable.proofs_check.domains`.
    assuming : callable or mapping of str to callable, optional
        A hypothesis, or several under their descriptions. A case that fails one is skipped. If
        every case is skipped, the verdict is ``"error"``.
    cases : mapping of str to callable, optional
        The branches of the claim, such as "q odd" and "q even", each with its test. The evidence
        counts the cases in each branch. A branch with none turns a pass into ``"error"``.
    over_prime_field : callable, optional
        A second way to compute the conclusion, for example with the package galois. It is run on
        some of the listed cases with prime q. If it disagrees, the verdict is ``"error"``.
    expected : bool, default True
        Pass False for a claim that should be refuted. See `Result.as_expected`.
    function : str, optional
        The name of a function that implements the result. It has no effect on the check.

    Returns
    -------
    callable
        A decorator, which replaces the function by a `Statement`.

    Raises
    ------
    InputError
        If `over` is not a domain.

    Examples
    --------
    Adding 1 to each symbol keeps a sequence orientable:

    >>> from orientable import verify
    >>> from orientable.proofs_check import conjecture, domains
    >>> @conjecture(over=domains.rings("orientable", q=3, n=2))
    ... def translates_stay_orientable(s, n):
    ...     return verify(s.translate(1), n=n)
    >>> translates_stay_orientable.check()
    <Result translates_stay_orientable: holds (tested, not proved)>

    It need not keep a sequence negative orientable, since it turns [2] into [0]:

    >>> @conjecture(over=domains.rings("negative", q=3, n=2))
    ... def translates_stay_negative(s, n):
    ...     return verify(s.translate(1), n=n, kind="negative")
    >>> translates_stay_negative.check()
    <Result translates_stay_negative: refuted by s=Ring('2', q=3), n=2>
    """
    if not isinstance(over, Domain):
        raise InputError(f"`over` must be a domain, such as domains.rings(), not {over!r}")
    if not isinstance(expected, bool):
        raise InputError(f"`expected` must be True or False for a conjecture, not {expected!r}")
    if callable(assuming):
        assuming = {summary(assuming).replace("<lambda>", "the stated hypothesis"): assuming}

    def decorate(conclusion: Predicate) -> Statement:
        made = Statement(
            id=id or conclusion.__name__,
            claim=summary(conclusion),
            domain=over,
            conclusion=conclusion,
            hypotheses=assuming or {},
            cases=cases or {},
            over_prime_field=over_prime_field,
            expected=expected,
            function=function,
        )
        return declared(made)

    return decorate


_S = TypeVar("_S", bound=Statement)
_DECLARED: ContextVar[list[Statement] | None] = ContextVar("declared", default=None)


def declared(statement: _S) -> _S:
    """Record that a decorator has made this statement."""
    if (found := _DECLARED.get()) is not None:
        found.append(statement)
    return statement


@contextmanager
def declarations() -> Iterator[list[Statement]]:
    """Collect the statements that are made in a block, even those whose names are then reused."""
    found: list[Statement] = []
    token = _DECLARED.set(found)
    try:
        yield found
    finally:
        _DECLARED.reset(token)


def statements_in(namespace: Mapping[str, Any]) -> list[Statement]:
    """The statements among a module's names, in order of definition."""
    return list(dict.fromkeys(x for x in namespace.values() if isinstance(x, Statement)))


def summary(function: Predicate) -> str:
    """The function's docstring on one line, or else its name with spaces for underscores."""
    return " ".join((inspect.getdoc(function) or function.__name__.replace("_", " ")).split())


def _no_fixtures() -> None:
    """The signature that pytest sees."""
