"""Lemmas that are stated and proved once, for D_beta and for A alike."""

from collections.abc import Callable
from typing import Any

from ...algebra.morphisms import Morphism
from ..logic.definitions import alternating_weight, period, weight
from ..logic.lifts import factor, sole_factor
from ..logic.sentences import Sentence, annotated
from ..logic.sequences import Periodic
from ..logic.values import Proposition, Residue, Unit, Value, all_of
from ..proving.arguments import Cited
from ..proving.lemmas import Lemma, Script
from .background import LIBRARY


class FactorLemma:
    """Two lemmas, whose first parameter f is t -> beta (t_(i+1) -+ t_i) for any unit beta."""

    def __init__(self, function: Callable[..., Proposition]) -> None:
        kinds: dict[str, type[Value]] = {"beta": Unit, **annotated(function, skipping=1)}

        def with_sign(sign: int) -> Lemma:
            def claim(beta: Unit, **values: Any) -> Proposition:
                return function(factor(beta, sign), **values)

            sentence = Sentence.read(claim, kinds)
            f = factor(Unit.of(sentence.parameters["beta"]), sign)
            return Lemma(function.__name__, sentence, LIBRARY, f=f)

        self.versions = {sign: with_sign(sign) for sign in (-1, 1)}

    def prove(self, script: Script) -> Script:
        for lemma in self.versions.values():
            lemma.prove(script)
        return script

    def at(self, f: Morphism, *values: Any) -> Cited:
        sign, beta = sole_factor(f)
        return self.versions[sign].at(beta, *values)


def alternates(f: Morphism) -> bool:
    """Whether it is A, and not D."""
    return sole_factor(f).sign > 0


def turn_weight(f: Morphism, s: Periodic) -> Residue:
    return alternating_weight(s) if alternates(f) else weight(s)


def is_steady(f: Morphism, s: Periodic) -> Proposition:
    """Whether each turn of s adds the same to a lift: always for D, and for A if m is even."""
    return all_of(period(s) % 2 == 0) if alternates(f) else all_of()
