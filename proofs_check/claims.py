"""Hold the hypotheses and conclusion of a statement, and evaluate them on one case."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from numbers import Integral
from typing import Any, TypeAlias

import numpy as np
from hypothesis.errors import UnsatisfiedAssumption
from sympy.logic.boolalg import BooleanAtom

from orientable.algebra.validity.reports import Report
from orientable.common.errors import InputError

from .domains import Case, Domain, arguments, call
from .verdicts import Expected, Result, explained

Predicate: TypeAlias = Callable[..., Any]

_VERDICTS = (bool, np.bool_, BooleanAtom, Report, Result)
_RETURN_THE_ANSWER = (
    "a conjecture must return True or False: write `return x` for `assert x`, and "
    "`return all(...)` for a loop"
)


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class Claim:
    """The content of a statement. Each function takes, by name, the values that it needs."""

    id: str
    claim: str
    domain: Domain
    conclusion: Predicate
    hypotheses: Mapping[str, Predicate] = field(default_factory=dict)
    cases: Mapping[str, Predicate] = field(default_factory=dict)
    over_prime_field: Predicate | None = None
    expected: Expected = True
    function: str | None = None

    def applies(self, case: Case) -> bool:
        """Tell whether a case meets every hypothesis of the statement.

        Parameters
        ----------
        case : dict
            Values by name, such as the domain gives.

        Returns
        -------
        bool

        Examples
        --------
        >>> from orientable.proofs_check import conjecture, domains
        >>> @conjecture(over=domains.integers(q=range(2, 9)), assuming=lambda q: q % 2 == 1)
        ... def two_is_a_unit(q):
        ...     return any(2 * x % q == 1 for x in range(q))
        >>> two_is_a_unit.applies({"q": 5}), two_is_a_unit.applies({"q": 6})
        (True, False)
        """
        return all(answer(test, case, is_a_filter=True) for test in self.hypotheses.values())

    def failure(self, case: Case, conclusion: Predicate | None = None) -> str | None:
        """Evaluate the conclusion in one case, and give the reason if it is false.

        The hypotheses are not tested.

        Parameters
        ----------
        case : dict
            Values by name, such as the domain gives.
        conclusion : callable, optional
            A function to evaluate in place of the statement's own conclusion.

        Returns
        -------
        str or None
            None if the conclusion is true. Otherwise it is the reason in a report from `verify`,
            or the empty string if the conclusion returned False.

        Examples
        --------
        >>> from orientable.proofs_check import conjecture, domains
        >>> @conjecture(over=domains.integers(q=range(2, 9)))
        ... def is_odd(q):
        ...     return q % 2 == 1
        >>> is_odd.failure({"q": 6}), is_odd.failure({"q": 5})
        ('', None)
        """
        outcome = answer(conclusion or self.conclusion, case)
        return None if outcome else getattr(outcome, "reason", None) or ""

    def holds_for(self, **case: Any) -> bool:
        """Evaluate the statement in one case, such as a counterexample that `check` printed.

        Parameters
        ----------
        **case
            The values that the hypotheses and the conclusion take, by name. They should be a case
            of the domain, but that is not checked.

        Returns
        -------
        bool
            True if the case fails a hypothesis or meets the conclusion.

        Raises
        ------
        InputError
            If a value that is needed is not given.

        Examples
        --------
        >>> from orientable import Ring
        >>> from orientable.proofs_check import conjecture, domains
        >>> @conjecture(over=domains.periodic())
        ... def own_negative(s):
        ...     return -s == s
        >>> own_negative.holds_for(s=Ring("02", q=4)), own_negative.holds_for(s=Ring("01", q=4))
        (True, False)
        """
        return not self.applies(case) or self.failure(case) is None

    def needed(self, case: Case) -> Case:
        """Reduce a case to the values that `holds_for` needs, as a counterexample prints them.

        Parameters
        ----------
        case : dict
            Values by name, such as the domain gives.

        Returns
        -------
        dict
            The values whose names are parameters of the conclusion or of a hypothesis.

        Examples
        --------
        >>> from orientable import Ring
        >>> from orientable.proofs_check import conjecture, domains
        >>> @conjecture(over=domains.periodic())
        ... def own_negative(s):
        ...     return -s == s
        >>> own_negative.needed({"s": Ring("012", q=3), "q": 3, "m": 3})
        {'s': Ring('012', q=3)}
        """
        functions = (self.conclusion, *self.hypotheses.values())
        used = {name: x for function in functions for name, x in arguments(function, case).items()}
        return {name: used[name] for name in case if name in used}


def answer(function: Predicate, case: Case, *, is_a_filter: bool = False) -> Any:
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
