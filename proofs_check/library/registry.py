"""The list of the library's lemmas, and the decorators that add to it.

The proof of each lemma may draw only on those before it, so no proof is circular.
"""

from collections.abc import Callable
from typing import Any, Protocol, TypeVar

from ..kernel import terms as t
from ..kernel.terms import Term
from ..logic.function_to_formula import Sentence
from ..logic.symbolic_numbers import Integer
from ..logic.symbolic_propositions import Proposition
from ..logic.symbolic_sequences import Periodic
from ..proving.fact_gathering import Background, Citable
from ..proving.model_search import Move
from ..proving.proved_lemmas import Lemma

REGISTRY: list[Lemma] = []
MOVES: list[Move] = []

# In a trigger, these match anything, and give no parameter a value.
ANY, ANOTHER = (Periodic(t.variable(name, "Periodic")) for name in ("any", "another"))
NUMBER = Integer(t.variable("number"))


class _HasTriggers(Protocol):
    def cite_when(self, *triggers: Any, **options: Any) -> None: ...


_L = TypeVar("_L", bound=_HasTriggers)
_F = TypeVar("_F", bound=Callable[..., Any])


class EarlierLemmas(Background):
    """The lemmas and the moves that were in the registry when this was made."""

    def __init__(self) -> None:
        self._lemmas = [lemma for lemma in REGISTRY if lemma.triggers]
        self._moves = list(MOVES)

    def lemmas(self, terms: list[Term]) -> list[Citable]:
        return list(self._lemmas)

    def moves(self) -> list[Move]:
        return self._moves


def registered(lemma: Lemma) -> Lemma:
    REGISTRY.append(lemma)
    return lemma


def move(*, least_cost: int) -> Callable[[_F], _F]:
    """A decorator that lets the proofs of later lemmas, and of theorems, make a `Move`."""

    def decorate(offers: _F) -> _F:
        MOVES.append(Move(offers, least_cost))
        return offers

    return decorate


def lemmas_with(background: type[Background]) -> Callable[[Callable[..., Proposition]], Lemma]:
    """A decorator that makes a lemma of a function, as `@theorem()` makes a statement."""
    return lambda function: registered(
        Lemma(function.__name__, Sentence.of_a_lemma(function), background())
    )


def cited_when(*triggers: Callable[..., Any], **options: bool) -> Callable[[_L], _L]:
    """A decorator that gives a lemma its triggers, as `Lemma.cite_when` describes."""

    def decorate(lemma: _L) -> _L:
        lemma.cite_when(*triggers, **options)
        return lemma

    return decorate
