"""Convert between the named rings and words that users give and the evaluator's tuples."""

import functools
import inspect
from collections.abc import Callable, Iterable
from typing import Any

from hypothesis import strategies as st

from orientable.algebra import sequences
from orientable.algebra.galois_fields import residue
from orientable.common.errors import InputError
from orientable.common.limits import alphabet_size, integer

from .domains import Case
from .kernel.terms import Q, Term
from .logic.function_to_formula import Sentence
from .logic.operators import KINDS
from .logic.symbolic_kinds import Kind
from .logic.symbolic_numbers import Modulus, Residue
from .logic.symbolic_propositions import Value
from .logic.symbolic_sequences import Periodic, Word
from .testing.evaluation import UndecidedError, Values
from .testing.formula_cases import CASE_STEPS, Cases


class NamedCases:
    """Translates between a case and the values of a sentence's variables."""

    def __init__(self, sentence: Sentence) -> None:
        self.sentence, self.parameters = sentence, sentence.parameters
        self.forget()

    def forget(self) -> None:
        """Start afresh. What is remembered saves steps, and so would change what is decided."""
        self.cases = Cases(self.sentence)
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
    return KINDS[value] if isinstance(parameter, Kind) else value


def _plain(parameter: Value, value: Any, q: int, name: str) -> Any:
    if isinstance(parameter, Periodic):
        return tuple(sequences.as_ring(value, name).reduced())
    if isinstance(parameter, Word):
        return tuple(sequences.Word(value, q=q))
    if isinstance(parameter, Kind):
        return Kind.of(value).term.value
    if isinstance(parameter, Modulus):
        return q
    return residue(value, name, q=q) if isinstance(parameter, Residue) else integer(value, name)
