"""Turning the Python function of a theorem into a formula, by running it on symbolic values."""

import inspect
from collections import Counter
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Any

from orientable import algebra
from orientable.common.errors import InputError

from ..kernel import terms as t
from ..kernel.terms import Term
from .ambiguity import in_a_proof, refuse_large_numbers
from .definitions.divisibility import additive_order, is_unit
from .definitions.period_and_weight import alternating_weight, weight
from .formula_latex import array
from .formula_printing import Printer
from .operators import KINDS, family_of, unmarked
from .python_semantics import settled
from .symbolic_kinds import Kind
from .symbolic_numbers import Integer, Modulus, Order, Residue, Unit
from .symbolic_propositions import Proposition, Value
from .symbolic_sequences import Periodic, Word, WordSet

RANGES: dict[type[Value], tuple[str, str]] = {  # in words, and in LaTeX
    Modulus: ("{} >= 2", r"{} \ge 2"),
    Periodic: ("periodic {}", r"\text{{periodic }}{}"),
    Word: ("word {}", r"\text{{word }}{}"),
    WordSet: ("set of words {}", r"\text{{set of words }}{}"),
    Kind: ("any {}", r"\text{{any }}{}"),
    Order: ("{} >= 1", r"{} \ge 1"),
    Integer: ("integer {}", r"{} \in \mathbb{{Z}}"),
    Residue: ("{} in Z_q", r"{} \in \mathbb{{Z}}_q"),
    Unit: ("unit {}", r"\text{{unit }}{}"),
}
_SYNONYMS = {algebra.Ring: Periodic, algebra.Word: Word, int: Integer, "int": Integer}


@dataclass(frozen=True, eq=False)
class Sentence:
    """A formula about named `parameters`, which is claimed for all their values."""

    parameters: Mapping[str, Value]
    body: Term
    source: Callable[..., Any]

    @classmethod
    def read(
        cls, function: Callable[..., Any], kinds: Mapping[str, type[Value]] | None = None
    ) -> "Sentence":
        """Run the function on symbolic values, and keep the formula that it returns.

        `kinds` says what the parameters range over, if their annotations do not.
        """
        with in_a_proof(False):  # a proof may state a theorem of its own
            written = cls._as_written(function, kinds)
        for q in written.fixed_sizes:
            refuse_large_numbers(written.body, q)
        return replace(written, body=settled(written.body, written.ranges))

    @classmethod
    def of_a_lemma(
        cls, function: Callable[..., Any], kinds: Mapping[str, type[Value]] | None = None
    ) -> "Sentence":
        """Read a lemma of the library, which is a step of proofs and so may keep its guesses."""
        written = cls._as_written(function, kinds)
        return replace(written, body=unmarked(written.body))

    @classmethod
    def _as_written(
        cls, function: Callable[..., Any], kinds: Mapping[str, type[Value]] | None = None
    ) -> "Sentence":
        """Read the function, and leave in the marks that `python_semantics` describes."""
        parameters = {
            name: kind(t.Q if kind is Modulus else t.variable(name, kind.sort))
            for name, kind in (kinds or annotated(function)).items()
        }
        if sum(isinstance(x, Modulus) for x in parameters.values()) > 1:
            raise InputError("a theorem has one alphabet, so only one parameter is a Modulus")
        if "q" in parameters and not isinstance(parameters["q"], Modulus):
            raise InputError("the name q is for the size of the alphabet: write q: Modulus")
        body = Proposition.of(function(**parameters)).term
        if not body.variables <= {x.term for x in parameters.values()}:
            raise InputError("the formula uses a variable outside the function that binds it")
        return cls(parameters, body, function)

    @property
    def kinds(self) -> dict[Term, type[Value]]:
        """What each variable ranges over. The modulus is not one."""
        return {x.term: type(x) for x in self.parameters.values() if x.term is not t.Q}

    @property
    def ranges(self) -> list[Term]:
        """What the kinds of the parameters say of them."""
        values = self.parameters.values()
        orders = [x.term >= 1 for x in values if isinstance(x, Order)]
        kinds = [t.BELOW(x.term, len(KINDS)) for x in values if isinstance(x, Kind)]
        return orders + kinds + [is_unit(x).term for x in values if isinstance(x, Unit)]

    @property
    def hypotheses(self) -> list[Term]:
        found: list[Term] = []
        rest = self.body
        while rest.op is t.IMPLIES:
            hypothesis, rest = rest.args
            found += _parts_of(hypothesis)
        return found

    @property
    def fixed_sizes(self) -> set[int]:
        """The values that hypotheses such as q == 5 give to q."""
        equations = [h.args for h in self.hypotheses if h.op is t.EQUAL and t.Q in h.args]
        return {x.value for sides in equations for x in sides if x.op is t.LITERAL}

    @property
    def conclusion(self) -> Term:
        rest = self.body
        while rest.op is t.IMPLIES:
            rest = rest.args[1]
        return rest

    @property
    def formula(self) -> Term:
        """All that is claimed."""
        return t.IMPLIES(t.AND(*self.ranges), self.body)

    def printer(self, *, latex: bool = False, names: Mapping[Term, str] | None = None) -> Printer:
        own = {x.term: name for name, x in self.parameters.items() if x.term is not t.Q}
        residues = frozenset(x.term for x in self.parameters.values() if isinstance(x, Residue))
        return Printer([], latex=latex, names=own | dict(names or {}), residues=residues)

    def in_words(self) -> str:
        return "\n".join("  " * depth + text for depth, text in self._rows(latex=False))

    def in_latex(self) -> str:
        return array(self._rows(latex=True))

    def _rows(self, *, latex: bool) -> list[tuple[int, str]]:
        names: dict[Term, str] = {}

        def printer() -> Printer:
            return self.printer(latex=latex, names=names)

        comma = r",\ " if latex else ", "
        values = [Modulus(t.Q), *(x for x in self.parameters.values() if x.term is not t.Q)]
        ranges = comma.join(RANGES[type(x)][latex].format(printer().line(x.term)) for x in values)
        rows = [(0, rf"\text{{For all }}{ranges}\text{{:}}" if latex else f"For all {ranges}:")]
        meanings = []
        for term, name in _abbreviations(self.body, {"q", *self.parameters}):
            meanings.append(f"{name} = {printer().line(term)}")
            names[term] = name
        rows += printer().block(self.body, 1)
        if meanings:
            rows.append((0, (r"\text{where }" if latex else "where ") + comma.join(meanings)))
        return rows


def _parts_of(hypothesis: Term) -> list[Term]:
    """The parts of a conjunction, and of a notion that only abbreviates one."""
    op = hypothesis.op
    if op.inline and op.body and op.body.op is t.AND:
        return _parts_of(op.filled(op.body, hypothesis.args))
    if op is t.AND:
        return [x for part in hypothesis.args for x in _parts_of(part)]
    return [hypothesis]


def _abbreviations(formula: Term, taken: set[str]) -> Iterator[tuple[Term, str]]:
    """Names for the periods, weights, orders and long terms that recur, innermost first."""
    uses: Counter[Term] = Counter()

    def visit(term: Term) -> None:
        if not uses[term] or not _letters(term):
            for part in term.args:
                visit(part)
        uses[term] += 1

    visit(formula)
    for term, number in uses.items():
        name = next((x for x in _letters(term) if x not in taken), None)
        if name and number >= (2 if term.op in (t.RING, t.COUNT, t.WORDS) else 3):
            taken.add(name)
            yield term, name


def _letters(term: Term) -> str:
    """The letters that may abbreviate a term in print, best first, or "" if there are none."""
    family = family_of(term.op)
    if term.loose or not term.args:
        return ""
    if term.sort == "Periodic" and (term.op is t.RING or getattr(term.op, "sealed", False)):
        return "SV"
    if term.op in (t.COUNT, t.WORDS):
        return "NMK" if term.op is t.COUNT else "EFG"
    usual = {additive_order: "h", weight: "w", alternating_weight: "w"}
    return "ml" if term.op is t.PERIOD else "g" if term.op is t.GCD else usual.get(family, "")


def annotated(
    function: Callable[..., Any], skipping: int = 0, usual: Mapping[str, type[Value]] | None = None
) -> dict[str, type[Value]]:
    """What each parameter ranges over. One that has no annotation must be among the `usual`."""
    by_name = {kind.__name__: kind for kind in RANGES if kind is not WordSet}
    kinds = {}
    for name, parameter in list(inspect.signature(function).parameters.items())[skipping:]:
        kind = parameter.annotation
        if kind is parameter.empty:
            kind = (usual or {}).get(name)
        if isinstance(kind, str):  # as under `from __future__ import annotations`
            kind = by_name.get(kind.rpartition(".")[2], kind)
        kind = _SYNONYMS.get(kind, kind)
        if kind not in RANGES:
            raise InputError(
                f"the parameter {name} must be annotated with what it ranges over: "
                + ", ".join(by_name)
            )
        if parameter.default is not parameter.empty:
            raise InputError(f"the parameter {name} takes every value, so it can have no default")
        kinds[name] = kind
    return kinds
