"""Lemmas that are stated and proved once, for D_beta and for A alike."""

import functools
from collections.abc import Callable
from typing import Any

from orientable.algebra.homomorphisms.factors import Linear
from orientable.algebra.homomorphisms.morphisms import Morphism

from ..logic.definitions.lift_and_cycles import factor, sole_factor
from ..logic.definitions.period_and_weight import alternating_weight, period, weight
from ..logic.function_to_formula import Sentence, annotated
from ..logic.symbolic_sequences import Periodic
from ..logic.symbolic_values import Proposition, Residue, Unit, Value, all_of
from ..proving.proved_lemmas import Lemma, Script
from ..proving.written_proofs import Cited
from .default_lemmas import Library
from .registry import registered

# Each gives a lemma on the morphisms of one degree, with their coefficients as parameters.
FOR_EACH_DEGREE: list[Callable[[int], Lemma]] = []

_LETTERS = {-1: "D", 1: "A"}


class FactorLemma:
    """Two lemmas, whose first parameter f is t -> beta (t_(i+1) -+ t_i) for any unit beta."""

    beta: type[Residue] = Unit

    def __init__(self, function: Callable[..., Proposition]) -> None:
        self._function, self._background = function, Library()
        self._kinds = annotated(function, skipping=1)

        def with_sign(sign: int) -> Lemma:
            name = f"{function.__name__}_under_{_LETTERS[sign]}"
            return registered(
                self._version(name, {"beta": self.beta}, lambda beta: factor(beta, sign))
            )

        self.versions = {sign: with_sign(sign) for sign in (-1, 1)}

    def prove(self, script: Script) -> Script:
        for lemma in self.versions.values():
            lemma.prove(script)
        return script

    def cite_when(self, *triggers: Callable[..., Any], **options: bool) -> None:
        for lemma in self.versions.values():
            lemma.cite_when(*triggers, **options)

    def at(self, f: Morphism, *values: Any) -> Cited:
        sign, beta = sole_factor(f)
        return self.versions[sign].at(beta, *values)

    def _version(
        self, name: str, coefficients: dict[str, type[Value]], morphism: Callable[..., Morphism]
    ) -> Lemma:
        @functools.wraps(self._function)
        def claim(**values: Any) -> Proposition:
            return self._function(morphism(*map(values.pop, coefficients)), **values)

        sentence = Sentence.of_a_lemma(claim, coefficients | self._kinds)
        f = morphism(*(sentence.parameters[name] for name in coefficients))
        return Lemma(name, sentence, self._background, f=f)


class ImageLemma(FactorLemma):
    """A lemma on any morphism f: D_beta or beta A for any beta, or a polynomial of any degree."""

    beta = Residue

    def __init__(self, function: Callable[..., Proposition]) -> None:
        super().__init__(function)
        self._triggers: tuple[Callable[..., Any], ...] = ()
        FOR_EACH_DEGREE.append(functools.cache(self._of_degree))

    def cite_when(self, *triggers: Callable[..., Any], **options: bool) -> None:
        super().cite_when(*triggers, **options)
        self._triggers = triggers

    def _of_degree(self, degree: int) -> Lemma:
        kinds: dict[str, type[Value]] = {f"c{j}": Residue for j in range(degree + 1)}
        lemma = self._version(self._function.__name__, kinds, lambda *c: Morphism((Linear(c),)))
        lemma.script = self.versions[1].script
        lemma.cite_when(*self._triggers)
        return lemma


def alternates(f: Morphism) -> bool:
    """Whether it is A, and not D."""
    return sole_factor(f).sign > 0


def turn_weight(f: Morphism, s: Periodic) -> Residue:
    return alternating_weight(s) if alternates(f) else weight(s)


def is_steady(f: Morphism, s: Periodic) -> Proposition:
    """Whether each turn of s adds the same to a lift: always for D, and for A if m is even."""
    return all_of(period(s) % 2 == 0) if alternates(f) else all_of()
