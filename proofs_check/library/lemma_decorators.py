"""The decorators that state a lemma of the library.

`lemma` states one. `FactorLemma` and `ImageLemma` state it once for D_beta and for A alike, and
`MirrorLemma` once for the reverse and for the negated reverse.
"""

import functools
from collections.abc import Callable
from typing import Any

from orientable.algebra.homomorphisms.factors import Linear
from orientable.algebra.homomorphisms.morphisms import Morphism

from ..kernel.normal_form import normal
from ..kernel.rules import Proved
from ..kernel.terms import Term
from ..logic.definitions.morphisms_and_lifts import factor, sole_factor
from ..logic.definitions.period_and_weight import alternating_weight, period, weight
from ..logic.definitions.valid_and_disjoint import no_repeat
from ..logic.function_to_formula import Sentence, annotated
from ..logic.operators import family_of
from ..logic.symbolic_kinds import MIRRORS
from ..logic.symbolic_numbers import Integer, Residue, Unit
from ..logic.symbolic_propositions import Proposition, Value, all_of
from ..logic.symbolic_sequences import Periodic
from ..proving.proved_lemmas import Lemma, Script
from ..proving.written_proofs import Cited
from .least_periods import fixes_next, window_fixes_all, window_fixes_next
from .registry import EarlierLemmas, lemmas_with, registered
from .units_and_orders import one_is_unit

# Each gives a lemma on the morphisms of one degree, with their coefficients as parameters.
FOR_EACH_DEGREE: list[Callable[[int], Lemma]] = []


_LETTERS = {-1: "D", 1: "A"}


class Library(EarlierLemmas):
    """The earlier lemmas, and two facts that every search uses."""

    def premises(self) -> list[Proved]:
        return [one_is_unit.proved]

    def restated(self, atom: Term, positive: bool) -> tuple[Proved, Term] | None:
        """No window repeats just when each fixes the next symbol, and so all of them."""
        if family_of(atom.op) is not no_repeat:
            return None
        s, n = Periodic(atom.args[0]), Integer(atom.args[1])
        cited = (window_fixes_all if positive else window_fixes_next).at(s, n)
        return cited.proved, normal((cited if positive else fixes_next(s, n)).term)


lemma = lemmas_with(Library)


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

    def at(self, f: Morphism, *values: Value | int) -> Cited:
        sign, beta = sole_factor(f)
        return self.versions[sign].at(beta, *values)

    def _version(
        self, name: str, coefficients: dict[str, type[Value]], morphism: Callable[..., Morphism]
    ) -> Lemma:
        @functools.wraps(self._function)
        def claim(**values: Value | int) -> Proposition:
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


class MirrorLemma:
    """Two lemmas, whose first parameter is the mirror "orientable" or "negative"."""

    def __init__(self, function: Callable[..., Proposition]) -> None:
        def version(mirror: str) -> Lemma:
            claim = functools.wraps(function)(functools.partial(function, mirror))
            sentence = Sentence.of_a_lemma(claim, annotated(function, skipping=1))
            name = f"{function.__name__}_{mirror}"
            return registered(Lemma(name, sentence, Library(), mirror=mirror))

        self.versions = {mirror: version(mirror) for mirror in MIRRORS}

    def prove(self, script: Script) -> Script:
        for lemma in self.versions.values():
            lemma.prove(script)
        return script

    def at(self, mirror: str, *values: Value | int) -> Cited:
        return self.versions[mirror].at(*values)


def alternates(f: Morphism) -> bool:
    """Whether it is A, and not D."""
    return sole_factor(f).sign > 0


def turn_weight(f: Morphism, s: Periodic) -> Residue:
    return alternating_weight(s) if alternates(f) else weight(s)


def is_steady(f: Morphism, s: Periodic) -> Proposition:
    """Whether each turn of s adds the same to a lift: always for D, and for A if m is even."""
    return all_of(period(s) % 2 == 0) if alternates(f) else all_of()
