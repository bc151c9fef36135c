"""Statements, and the decorator `conjecture`, which makes one from a Python function."""

import functools
import inspect
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field
from numbers import Integral
from typing import Any, NoReturn, TypeAlias, TypeVar

import hypothesis
import numpy as np
from hypothesis.errors import UnsatisfiedAssumption
from sympy.logic.boolalg import BooleanAtom

from orientable.algebra.validity.reports import Report
from orientable.common.errors import InputError
from orientable.common.interrupts import keeping_interrupts
from orientable.common.limits import integer

from .case_tally import BrokenClaimError, CaseTally
from .check_isolation import one_at_a_time
from .domains import Domain
from .named_cases import Case, arguments, call, shown
from .verdicts import Evidence, Expected, Result, Verdict, explained, scope_of_tests

Answer: TypeAlias = bool | Report  # what the function of a conjecture usually returns
Predicate: TypeAlias = Callable[..., Any]

SAMPLES = 80  # for each unit of effort

_VERDICTS = (bool, np.bool_, BooleanAtom, Report, Result)
_RETURN_THE_ANSWER = (
    "a conjecture must return True or False: write `return x` for `assert x`, and "
    "`return all(...)` for a loop"
)

_S = TypeVar("_S", bound="Statement")
_DECLARED: ContextVar[list["Statement"] | None] = ContextVar("declared", default=None)


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class Statement:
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
    expected : bool
        False if the claim is meant to be refuted.
    function : str or None
        The name of the function that implements the result, if one was given.
    """

    id: str
    claim: str
    domain: Domain
    conclusion: Predicate
    hypotheses: Mapping[str, Predicate] = field(default_factory=dict)
    cases: Mapping[str, Predicate] = field(default_factory=dict)
    expected: Expected = True
    function: str | None = None

    def __post_init__(self) -> None:
        # pytest collects a callable that wraps a function. The attribute is not on the class, where
        # `inspect.getsource` would follow it.
        object.__setattr__(self, "__wrapped__", _no_fixtures)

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

    def holds_for(self, **case: Any) -> bool:
        """Evaluate the statement in one case, such as a counterexample that `check` printed.

        The answer is True if the case fails a hypothesis or meets the conclusion. The values should
        be a case of the domain, but that is not checked.
        """
        return not self.applies(case) or self._failure(case) is None

    def applies(self, case: Case) -> bool:
        """Tell whether a case, which is a dict of values by name, meets every hypothesis."""
        return all(_answer(test, case, is_a_filter=True) for test in self.hypotheses.values())

    def __call__(self) -> None:
        """Check the statement as a test: raise `AssertionError` unless `Result.as_expected`."""
        result = self.check()
        if not result.as_expected:
            raise AssertionError(str(result))

    def __bool__(self) -> NoReturn:
        raise InputError(f"{self.id} is not true or false until it is checked: call its check()")

    @property
    def __name__(self) -> str:
        return self.conclusion.__name__

    def __repr__(self) -> str:
        return f"<Statement {self.id}: {self.claim}>"

    def _failure(self, case: Case) -> str | None:
        """None if the conclusion is true. Otherwise the reason that `verify` gave, or else ""."""
        outcome = _answer(self.conclusion, case)
        return None if outcome else getattr(outcome, "reason", None) or ""

    def _needed(self, case: Case) -> Case:
        """The values of a case that `holds_for` needs, as a counterexample prints them."""
        functions = (self.conclusion, *self.hypotheses.values())
        used = {name: x for function in functions for name, x in arguments(function, case).items()}
        return {name: used[name] for name in case if name in used}

    def _checked(self, *, effort: int, seed: int) -> Result:
        """The verdict of the listed cases and the samples."""
        evidence: list[Evidence] = []
        try:
            failure = self._first_failure(effort, seed, evidence)
        except BrokenClaimError as error:
            return self._result("error", "nothing", evidence, detail=str(error))
        if failure:
            case, why = failure
            how = "shrunk from a sample of" if evidence[-1].kind == "sampled" else "the least among"
            scope = f"{how} {evidence[-1].scope}"
            return self._result("refuted", scope, evidence, case, detail=why or None)
        if not any(e.met for e in evidence):
            gap = "no case met the hypotheses, so nothing was checked"
            return self._result("error", "nothing", evidence, detail=gap)
        if empty := [name for name in self.cases if not any(e.by_case[name] for e in evidence)]:
            gap = f"no case fell under {', '.join(empty)}, so that was not checked"
            return self._result("error", "nothing", evidence, detail=gap)
        if self.domain.complete:
            scope = f"a finite claim, checked in full: {evidence[0].scope}"
            return self._result("proved", scope, evidence, basis="finite")
        return self._result("holds", scope_of_tests(evidence), evidence)

    def _first_failure(
        self, effort: int, seed: int, evidence: list[Evidence]
    ) -> tuple[Case, str] | None:
        """Test the listed cases and then the samples, and add each to the evidence."""
        branches = {
            name: functools.partial(_answer, test, is_a_filter=True)
            for name, test in self.cases.items()
        }
        listed = CaseTally(self.applies, self._failure, branches)
        cases, scope = self.domain.listing(effort)
        listed.run_through(cases)
        evidence.append(listed.evidence("exhaustive", scope))
        if listed.failure or not self.domain.sampling:
            return listed.failure
        sampled = CaseTally(self.applies, self._failure, branches)
        strategy, scope = self.domain.sampling()
        sampled.sample(strategy, SAMPLES * effort, seed)
        evidence.append(sampled.evidence("sampled", f"{scope}, seed {seed}"))
        return sampled.failure

    def _result(
        self,
        verdict: Verdict,
        scope: str,
        evidence: list[Evidence],
        counterexample: Case | None = None,
        **more: Any,
    ) -> Result:
        """The `Result`, with any counterexample written out as values and as Python."""
        if counterexample is not None:
            more["case"] = shown(self._needed(counterexample))
            more["counterexample"] = self._program(more["case"])
        return Result(
            id=self.id,
            claim=self.claim,
            hypotheses=tuple(self.hypotheses),
            verdict=verdict,
            expected=self.expected,
            scope=scope,
            evidence=tuple(evidence),
            **more,
        )

    def _program(self, values: str) -> str:
        """Python code that evaluates the statement at these keyword arguments."""
        names = [name for name in ("Mirror", "Ring", "Word") if f"{name}(" in values]
        lines = [f"from orientable import {', '.join(names)}"] if names else []
        name = self.conclusion.__name__
        if str(self.conclusion.__module__).startswith(f"{__package__}.paper"):
            lines.append("from orientable.proofs_check import statement")
            name = f"statement({self.id!r})"
        return "\n".join([*lines, f"{name}.holds_for({values})  # False"])


def conjecture(
    id: str | None = None,
    *,
    over: Domain,
    assuming: Predicate | Mapping[str, Predicate] | None = None,
    cases: Mapping[str, Predicate] | None = None,
    expected: bool = True,
    function: str | None = None,
) -> Callable[[Predicate], Statement]:
    """Make a `Statement` from a function in ordinary Python, to be tested on many cases.

    A *case* is a set of named values that the domain `over` gives, such as a sequence `s` with
    its `q` and `n`. The decorated function is the conclusion, and its docstring is the claim in
    words. Its parameters receive the values that have the same names, and so do those of
    `assuming` and `cases`. It must return its answer: True or False, or a report from `verify`.
    It cannot use ``assert``, since reaching none would look like a pass.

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
            expected=expected,
            function=function,
        )
        return declared(made)

    return decorate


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


def _answer(function: Predicate, case: Case, *, is_a_filter: bool = False) -> Any:
    """Call a hypothesis or a conclusion, and make sure that what it returns is a truth value.

    A forgotten `return`, a count, or a generator without `all`, must not pass for true. A filter
    such as `q % 2` only chooses cases, so it may return an integer.
    """
    try:
        outcome = call(function, case)
    except AssertionError as error:  # which may as well come from a fault in code that it calls
        raise InputError(f"an assert failed, but {_RETURN_THE_ANSWER}") from error
    except UnsatisfiedAssumption as error:
        raise InputError(
            "a conjecture cannot use hypothesis.assume: give the condition to the decorator, "
            "as in @conjecture(over=..., assuming=lambda q: q % 2 == 1)"
        ) from error
    if outcome is None:
        raise InputError(f"nothing was returned, but {_RETURN_THE_ANSWER}")
    if isinstance(outcome, Result) and outcome.verdict not in ("proved", "refuted"):
        raise InputError(f"the verdict {explained(outcome)} is neither True nor False")
    if isinstance(outcome, _VERDICTS) or (is_a_filter and isinstance(outcome, Integral)):
        return outcome
    raise InputError(
        f"a hypothesis or a conclusion must return True or False, not {type(outcome).__name__}"
    )


def _no_fixtures() -> None:
    """The signature that pytest sees."""
