"""Defining in Lean each notion that a proof uses, from the kernel's own definition of it."""

import re

from ..kernel import terms as t
from ..kernel.normal_form import rewritten
from ..kernel.terms import Term
from ..logic.formula_printing import Printer
from ..logic.glossary import defined_in, entries_for
from ..logic.operators import KINDS
from .lean_terms import (
    ATOM,
    LeanError,
    StepWriter,
    Writer,
    comment,
    is_unnamed,
    lean_type,
    unknowns_of,
    variable_name,
)

_PLAINER = {"image_under_factor_D": "D_beta", "image_under_factor_A": "A_beta"}
_MEANINGS = {
    "is": "A kind is a number: " + ", ".join(f"{k} is {x}" for k, x in enumerate(KINDS)) + ".",
    "pseudoweight_in_halves": "Twice the pseudoweight, so that it is an integer.",
}
_FOR_PROOFS = "/-! What follows is used only in proofs, and need not be read. -/\n"


class Notions:
    """The notions that have been named so far, with laws for the symbols of their sequences."""

    def __init__(self) -> None:
        self.names: dict[t.Operator, str] = {}
        self._definitions: dict[t.Operator, str] = {}
        self._laws: list[str] = []
        self._stated: set[t.Operator] = set()

    @property
    def text(self) -> str:
        stated = [text for op, text in self._definitions.items() if op in self._stated]
        others = [text for op, text in self._definitions.items() if op not in self._stated]
        return "\n".join([*stated, _FOR_PROOFS, *others, *self._laws])

    def mark_as_stated(self, term: Term) -> None:
        """A reader must know the notions in this term, and so they come first."""
        for op in {part.op for part in t.parts(term)} - self._stated:
            self._stated.add(op)
            for definition in filter(None, (op.body, op.symbol, op.length)):
                self.mark_as_stated(definition)

    def name_of(self, op: t.Operator) -> str:
        """A notion that is about a sequence is written after it, as in `s.reverse`."""
        if op not in self.names:
            options = getattr(op, "options", {})
            words = [{1: "A", -1: "D"}[x] if key == "sign" else x for key, x in options.items()]
            name = "_".join([re.sub(r"_(of|as)$", "", op.name), *map(str, words)])
            name, owner = _PLAINER.get(name, name), op.parameters[0].sort
            name = name if owner in ("Int", "Bool") else f"{owner}.{name}"
            while name in self.names.values():
                name += "'"
            self.names[op] = name
            self._define(op, name)
        return self.names[op]

    def _define(self, op: t.Operator, name: str) -> None:
        writer, whole = Writer(self.name_of), op(*op.parameters)
        for x in op.parameters:
            writer.names[x] = variable_name(x.value[0], writer.names.values())
        if op.symbol:
            body = self._by_symbols(op, op.symbol, writer)
        else:
            body = writer.lines(op.body or whole, 2)
        entries = zip(entries_for(whole), defined_in(whole, in_latex=False), strict=False)
        meanings = [text for (_, term), text in entries if term.op is op]
        head = f"def {name}{writer.binders(op.parameters)} : {lean_type(whole.sort)}"
        about = _MEANINGS.get(name) or next(iter(meanings), Printer([whole]).line(whole))
        self._definitions[op] = f"{comment(about)}{head} :=\n  {body}\n"
        if op.symbol:
            self._state_laws(whole, name)

    def _by_symbols(self, op: t.Operator, symbol: Term, writer: Writer) -> str:
        """Lean takes a sequence to be periodic only with a proof."""
        function = writer.text(t.bind("Int", lambda i: t.replace(symbol, {t.PLACE: i}), "i"), ATOM)
        if op.length:
            return f"word {function}\n    {writer.text(op.length, ATOM)}"
        sequences = [writer.text(x) for x in op.parameters if x.sort == "Periodic"]
        if not 1 <= len(sequences) <= 2:
            raise LeanError(f"the notion {op.name} is not made from one or two sequences")
        names = ", ".join(dict.fromkeys(map(self.name_of, _notions_round_the_place(symbol))))
        unfolding = f"dsimp only [Divides, {names}]; " if names else ""
        proof = f"{unfolding}repeats_with {sequences[0]} {sequences[-1]}"
        return f"sequence {function}\n    (by {proof})"

    def _state_laws(self, sequence: Term, name: str) -> None:
        symbol = t.AT(sequence, t.PLACE)
        proofs = {symbol: "rfl"}
        if sequence.sort == "Word":
            length = t.LENGTH(sequence)
            proofs = {symbol: "Law.word_symbol", length: "Law.word_length (by not_negative)"}
        for term, proof in proofs.items():
            writer, (law, value) = StepWriter(self.name_of), rewritten(term)
            head = f"theorem {name}.{law}_law{writer.binders(unknowns_of(term), '{}')}"
            self._laws.append(f"{head} :\n    {writer.text(t.EQUAL(term, value))} :=\n  {proof}\n")


def _notions_round_the_place(term: Term) -> list[t.Operator]:
    """The notions that must be unfolded to see how a symbol depends on its position."""
    if t.PLACE not in term.variables:
        return []
    if term.op.body is None:
        return [op for part in term.args for op in _notions_round_the_place(part)]
    own = [] if is_unnamed(term.op) else [term.op]
    return own + _notions_round_the_place(term.op.filled(term.op.body, term.args))
