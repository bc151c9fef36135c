"""A statement: hypotheses, a conclusion, what they range over, and perhaps a proof."""

import ast
import functools
import inspect
import textwrap
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any, TypeAlias

from ..algebra.errors import InputError
from .proving.steps import Proof
from .testing.domains import Case, Domain, arguments, call

Predicate: TypeAlias = Callable[..., Any]


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class Claim:
    """The content of a statement. Each function takes, by name, the values that it needs."""

    id: str
    claim: str
    domain: Domain
    conclusion: Predicate
    hypotheses: Mapping[str, Predicate] = field(default_factory=dict)
    cases: Mapping[str, Predicate] = field(default_factory=dict)
    proof: Callable[[Proof], Any] | None = None
    over_prime_field: Predicate | None = None
    expected: bool = True
    function: str | None = None

    def applies(self, case: Case) -> bool:
        return all(_truth(hypothesis, case) for hypothesis in self.hypotheses.values())

    def failure(self, case: Case, conclusion: Predicate | None = None) -> str | None:
        """None if the conclusion is true of the case, and otherwise what it says of why not."""
        try:
            outcome = _truth(conclusion or self.conclusion, case)
        except AssertionError as error:
            return str(error)
        return None if outcome else getattr(outcome, "reason", None) or ""

    def holds_for(self, **case: Any) -> bool:
        """Whether one case from the domain fails a hypothesis or meets the conclusion."""
        return not self.applies(case) or self.failure(case) is None

    def needed(self, case: Case) -> Case:
        """The values that `holds_for` asks for."""
        functions = (self.conclusion, *self.hypotheses.values())
        used = {name for function in functions for name in arguments(function, case)}
        return {name: value for name, value in case.items() if name in used}


def _truth(function: Predicate, case: Case) -> Any:
    """A forgotten `return`, or a generator without `all`, must not pass for true."""
    outcome = call(function, case)
    if outcome is None and _asserts(function):
        return True
    if not hasattr(outcome, "__bool__") or outcome is None:
        raise InputError(f"it must return True or False, not {type(outcome).__name__}")
    return outcome


@functools.lru_cache(maxsize=256)
def _asserts(function: Predicate) -> bool:
    try:
        tree = ast.parse(textwrap.dedent(inspect.getsource(function)))
    except (OSError, SyntaxError):
        return False
    return __debug__ and any(isinstance(node, ast.Assert) for node in ast.walk(tree))
