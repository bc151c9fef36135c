"""Cases, which are dicts of named values such as a sequence `s` with its `q` and `n`.

A conjecture's functions take those values by name. A theorem's formula is evaluated on tuples.
"""

import copy
import functools
import inspect
from collections.abc import Callable, Iterable
from typing import Any, TypeAlias

import numpy as np
from hypothesis import strategies as st

from orientable.algebra import sequences
from orientable.algebra.galois_fields import field_order, residue
from orientable.common.errors import InputError
from orientable.common.limits import alphabet_size, integer

from .bulk.larger_sets import BulkEvaluator
from .kernel.terms import Q, Term
from .logic.function_to_formula import Sentence
from .logic.operators import KINDS
from .logic.symbolic_kinds import Kind
from .logic.symbolic_numbers import Modulus, Residue
from .logic.symbolic_propositions import Value
from .logic.symbolic_sequences import Periodic, Word, WordSet
from .testing.evaluation import UndecidedError, Values
from .testing.formula_cases import CASE_STEPS, Cases

Case: TypeAlias = dict[str, Any]


def call(function: Callable[..., Any], case: Case) -> Any:
    """`function`, given those values of the case that its parameters name."""
    return function(**arguments(function, case))


def arguments(function: Callable[..., Any], case: Case) -> Case:
    """The values of the case that the function's parameters name."""
    parameters = _parameters(function)
    for name, required in parameters.items():
        if required and name not in case:
            raise InputError(f"no value is named {name!r}: this domain gives {', '.join(case)}")
    return {name: _exact(case[name]) for name in parameters if name in case}


def _exact(value: Any) -> Any:
    """The value with Python's integers in place of NumPy's, whose arithmetic overflows."""
    if isinstance(value, np.generic):
        return value.item()
    if getattr(value, "dtype", np.dtype(bool)).kind in "iuO" and not field_order(value):
        return np.frompyfunc(_exact, 1, 1)(value)  # an array or a pandas Series, of objects
    if isinstance(value, dict):
        exact = copy.copy(value)
        for key, x in value.items():
            exact[key] = _exact(x)
        return exact
    if type(value) in (tuple, list, set, frozenset) or hasattr(value, "_make"):  # a named tuple
        return getattr(value, "_make", type(value))(map(_exact, value))
    return value


def shown(case: Case) -> str:
    """The case as keyword arguments."""
    return ", ".join(f"{name}={value!r}" for name, value in case.items())


@functools.lru_cache(maxsize=1024)
def _parameters(function: Callable[..., Any]) -> dict[str, bool]:
    return {
        name: p.default is p.empty for name, p in inspect.signature(function).parameters.items()
    }


class NamedCases:
    """Translates between a case and the values of a sentence's variables."""

    def __init__(self, sentence: Sentence) -> None:
        self.sentence, self.parameters = sentence, sentence.parameters
        self.forget()

    def forget(self) -> None:
        """Start afresh. What is remembered saves steps, and so would change what is decided."""
        self.cases = Cases(self.sentence, BulkEvaluator())
        self._outcomes: dict[Any, bool | None] = {}

    def case_of(self, values: Values) -> Case:
        q = values[Q]
        case = {name: _real(x, values[x.term], q) for name, x in self.parameters.items()}
        return case | {"q": q}

    def values_of(self, case: Case) -> Values:
        moduli = {"q", *(name for name, x in self.parameters.items() if x.term is Q)}
        sizes = {alphabet_size(case[name]) for name in moduli & case.keys()}
        sizes |= {x.q for x in case.values() if isinstance(x, sequences.Symbols)}
        sizes = sizes or self.sentence.fixed_sizes
        if len(sizes) != 1:
            found = f"q is {' and '.join(map(str, sorted(sizes)))}" if sizes else "none is given"
            raise InputError(f"a case has one alphabet size q, and {found}")
        q = sizes.pop()
        given = {name: x for name, x in self.parameters.items() if name in case}
        return {Q: q} | {x.term: _plain(x, case[name], q, name) for name, x in given.items()}

    def outcome(self, case: Case, steps: int = CASE_STEPS) -> bool | None:
        """None if the case fails a hypothesis, or cannot be decided."""
        values = self.values_of(case)
        key = steps, *values.items()
        if key not in self._outcomes:
            try:
                self._outcomes[key] = self.cases.outcome(values, steps)
            except UndecidedError:
                self._outcomes[key] = None
        return self._outcomes[key]

    def applies(self, case: Case) -> bool:
        return self.outcome(case) is not None

    def failure(self, case: Case) -> str | None:
        """The empty string if the case is a counterexample, as `CaseTally` takes it."""
        return "" if self.outcome(case) is False else None

    def listing(self, effort: int) -> tuple[Iterable[Case], str]:
        listed, scope = self.cases.listing(effort)
        return [self.case_of(values) for values, _ in listed], scope

    def sampling(self) -> tuple[st.SearchStrategy[Case], str]:
        strategy, scope = self.cases.sampling()
        return strategy.map(self.case_of), scope

    def predicate(self, formula: Term) -> Callable[..., bool]:
        @functools.wraps(self.sentence.source)
        def is_true(**case: Any) -> bool:
            return bool(self.cases.evaluator.value(formula, self.values_of(case)))

        names = dict.fromkeys([*self.parameters, "q"])
        is_true.__signature__ = inspect.Signature(  # type: ignore[attr-defined]
            [inspect.Parameter(name, inspect.Parameter.KEYWORD_ONLY) for name in names]
        )
        return is_true


def _real(parameter: Value, value: Any, q: int) -> Any:
    if isinstance(parameter, Periodic | Word):
        return (sequences.Word if isinstance(parameter, Word) else sequences.Ring)(value, q=q)
    if isinstance(parameter, WordSet):
        return sorted(value)
    return KINDS[value] if isinstance(parameter, Kind) else value


def _plain(parameter: Value, value: Any, q: int, name: str) -> Any:
    if isinstance(parameter, Periodic):
        return tuple(sequences.as_ring(value, name).reduced())
    if isinstance(parameter, Word):
        return tuple(sequences.Word(value, q=q))
    if isinstance(parameter, WordSet):
        return frozenset(tuple(sequences.Word(u, q=q)) for u in value)
    if isinstance(parameter, Kind):
        return Kind.of(value).term.value
    if isinstance(parameter, Modulus):
        return q
    return residue(value, name, q=q) if isinstance(parameter, Residue) else integer(value, name)
