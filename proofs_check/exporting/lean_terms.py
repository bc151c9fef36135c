"""Translating terms into Lean, and defining there each notion that they use.

A statement is written as a person would write it. In the steps of a proof, each abbreviation is
spelt out and each function gets a name, so that Lean sees the same unknowns as Z3 did.
"""

import functools
import re
import textwrap
from collections.abc import Iterable, Mapping
from itertools import groupby

from ..kernel import terms as t
from ..kernel.normal_form import rewritten, spelt_out
from ..kernel.terms import Q, Term
from ..logic.formula_printing import Printer
from ..logic.glossary import defined_in, entries_for
from ..logic.operators import IN_Z_Q, SIGN, Definition

WIDTH = 100
ATOM, APPLIED, COMPARED, BINDER = 1024, 1023, 50, 0  # how tightly each binds in Lean

# Each sign, how tightly it binds, and whether a chain of them is grouped from the right.
INFIXES = {
    t.IFF: ("↔", 20, None),
    t.IMPLIES: ("→", 25, True),
    t.OR: ("∨", 30, True),  # noqa: RUF001
    t.AND: ("∧", 35, True),
    t.EQUAL: ("=", COMPARED, None),
    t.AT_MOST: ("≤", COMPARED, None),
    t.LESS: ("<", COMPARED, None),
    t.CONGRUENT: ("≡", COMPARED, None),
    t.ADD: ("+", 65, False),
    t.SUBTRACT: ("-", 65, False),
    t.MULTIPLY: ("*", 70, True),
    t.REMAINDER: ("mod", 70, None),
    t.QUOTIENT: ("div", 70, None),
}
_EMPTY = {t.AND: "True", t.OR: "False", t.ADD: "0", t.MULTIPLY: "1"}
_FIELDS = {t.AT: "symbol", t.LENGTH: "length", t.PERIOD: "period"}
_FUNCTIONS = {t.IF: "if_else", t.BELOW: "Below", t.DIVIDES: "Divides"}
_FUNCTIONS |= {t.FORALL: "All", t.EXISTS: "Some", t.IN: "has"}
_PLAINER = {"image_under_factor_D": "D_beta", "image_under_factor_A": "A_beta"}


class LeanError(Exception):
    """A part of a proof has no form in Lean."""


def lean_type(sort: t.Sort) -> str:
    return "Prop" if sort == "Bool" else sort


def comment(text: str) -> str:
    """Any text, as comments that nothing in it can end."""
    lines = textwrap.wrap(" ".join(text.split()), WIDTH - 3, break_long_words=False)
    return "".join(f"-- {line}\n" for line in lines)


def variable_name(name: str, taken: Iterable[str]) -> str:
    """A longer name gets a prime, so that it is no word of Lean's or of the prelude's."""
    name = re.sub(r"[^A-Za-z0-9]+", "_", name.removesuffix(IN_Z_Q)).strip("_0123456789") or "x"
    name, taken = name + "'" * (len(name) > 1), {"q", *taken}
    while name in taken:
        name += "'"
    return name


@functools.lru_cache(maxsize=2**16)
def expanded(term: Term) -> Term:
    """The term with no abbreviation in it."""
    while (meaning := spelt_out(term)) is not term:
        term = meaning
    return t.rebuilt(term, map(expanded, term.args))


@functools.lru_cache(maxsize=2**16)
def _is_number(term: Term) -> bool:
    """Whether nothing in the term tells Lean that it is an integer, and not a natural number."""
    if term.op in (t.ADD, t.SUBTRACT, t.MULTIPLY, t.IF):
        return all(map(_is_number, term.args[term.op is t.IF :]))
    return term.op is t.LITERAL or (_is_unnamed(term.op) and _is_number(spelt_out(term)))


def _is_unnamed(op: t.Operator) -> bool:
    return op.inline and not isinstance(op, Definition) and op is not SIGN


class Writer:
    """Writes terms as statements have them, given the `names` of their variables."""

    def __init__(self, notions: "Notions", names: Mapping[Term, str]) -> None:
        self.notions, self.names = notions, dict(names)

    def text(self, term: Term, tightness: int = BINDER) -> str:
        own, text = self._written(term)
        return text if own >= tightness else f"({text})"

    def binders(self, variables: Iterable[Term], brackets: str = "()") -> str:
        opening, closing = brackets
        groups = groupby(variables, key=lambda x: lean_type(x.sort))
        named = ((" ".join(map(self.text, alike)), sort) for sort, alike in groups)
        return "".join(f" {opening}{names} : {sort}{closing}" for names, sort in named)

    def lines(self, term: Term, depth: int = 4, tightness: int = BINDER) -> str:
        """As `text`, but a long formula is broken at its connectives."""
        text, op, margin = self.text(term, tightness), term.op, "\n" + " " * depth
        if len(text) + depth <= WIDTH - 4:
            return text
        if op in (t.FORALL, t.EXISTS):
            inner, head, body = self._opened(term.args[0])
            own, sign = BINDER, "∀" if op is t.FORALL else "∃"
            text = f"{sign} {head},{margin}  {inner.lines(body, depth + 2)}"
        elif op in (t.IFF, t.IMPLIES, t.AND, t.OR) and len(term.args) > 1:
            sign, own, _ = INFIXES[op]
            text = f"{margin}{sign} ".join(self.lines(x, depth + 2, own + 1) for x in term.args)
        else:
            wrapped = textwrap.wrap(text, max(40, WIDTH - depth - 2), break_long_words=False)
            return f"{margin}  ".join(wrapped)
        return text if own >= tightness else f"({text})"

    def _written(self, term: Term) -> tuple[int, str]:
        op, args = term.op, term.args
        if op is t.LITERAL:
            return (ATOM if term.value >= 0 else 65), str(term.value)
        if op is t.VARIABLE or term is Q:
            return ATOM, self.names.get(term, "q")
        if op in INFIXES:
            return self._infix(op, args)
        if op is t.NOT:
            return 40, f"¬{self.text(args[0], APPLIED)}"
        if _is_unnamed(op):
            return self._written(spelt_out(term))
        if op in (t.LAMBDA, t.FORALL, t.EXISTS, t.BELOW) and (written := self._binding(term)):
            return written
        name = self.notions.name_of(op) if op.parameters else _FUNCTIONS.get(op, op.name)
        texts = [self.text(x, ATOM) for x in (args[::-1] if op is t.IN else args)]
        if op in _FIELDS or op is t.IN or "." in name:
            name = f"{texts.pop(0)}.{_FIELDS.get(op, name.split('.')[-1])}"
        return (APPLIED if texts else ATOM), " ".join([name, *texts])

    def _infix(self, op: t.Operator, args: tuple[Term, ...]) -> tuple[int, str]:
        if len(args) < 2:
            return self._written(args[0]) if args else (ATOM, _EMPTY[op])
        sign, own, from_the_right = INFIXES[op]
        if from_the_right:
            left, (tightness, right) = self.text(args[0], own + 1), self._infix(op, args[1:])
            right = right if tightness >= own + (op is t.MULTIPLY) else f"({right})"
        else:
            (tightness, left), right = self._infix(op, args[:-1]), self.text(args[-1], own + 1)
            left = left if tightness >= own + (from_the_right is None) else f"({left})"
        if own == COMPARED and all(map(_is_number, args)):
            left = f"({left} : Int)"
        return own, f"{left} {sign} {right}"

    def _binding(self, term: Term) -> tuple[int, str] | None:
        if term.op is t.BELOW:
            return self._written((term.args[0] >= 0) & t.LESS(*term.args))
        inner, head, body = self._opened(term if term.op is t.LAMBDA else term.args[0])
        forms = {t.LAMBDA: "fun {} => {}", t.FORALL: "∀ {}, {}", t.EXISTS: "∃ {}, {}"}
        return BINDER, forms[term.op].format(head, inner.text(body))

    def _opened(self, function: Term) -> tuple["Writer", str, Term]:
        x = t.variable(*function.value, fresh=True)
        name = variable_name(function.value[0], self.names.values())
        inner = Writer(self.notions, self.names | {x: name})
        return inner, f"{name} : {x.sort}", t.apply(function, x)


class StepWriter(Writer):
    """Writes the terms of one proof. It adds to `output` the definition of each function."""

    def __init__(self, notions: "Notions") -> None:
        super().__init__(notions, {})
        self.output: list[str] = []
        self._texts: dict[Term, tuple[int, str]] = {}
        self._declared: dict[str, str] = {}

    def declare(self, keyword: str, stem: str, rest: str) -> str:
        """The name of a definition or a theorem, which is added unless it is there already."""
        if rest not in self._declared:
            self._declared[rest] = f"{stem}{len(self._declared)}"
            self.output.append(f"{keyword} {self._declared[rest]}{rest}")
        return self._declared[rest]

    def unknowns(self, term: Term) -> list[Term]:
        """The free variables of a term, and then those that are bound outside it."""
        term = expanded(term)
        return [*sorted(term.variables, key=lambda x: x.value), *_bound_outside(term)]

    def _written(self, term: Term) -> tuple[int, str]:
        term = expanded(term)
        if term.op is t.BOUND:
            return ATOM, f"x{term.value}"
        if term.op is t.VARIABLE and term not in self.names:
            self.names[term] = f"{variable_name(term.value[0], ())[0]}_{len(self.names)}"
        if term not in self._texts:
            self._texts[term] = super()._written(term)
        return self._texts[term]

    def _binding(self, term: Term) -> tuple[int, str] | None:
        if term.op is not t.LAMBDA:
            return None
        (body,), unknowns = term.args, self.unknowns(term)
        binders = self.binders([*map(seen_from_inside, unknowns), bound(0, term.value[1])])
        name = self.declare("def", "f", f"{binders} : {lean_type(body.sort)} := {self.text(body)}")
        return (APPLIED if unknowns else ATOM), " ".join([name, *map(self.text, unknowns)])


def bound(index: int, sort: t.Sort) -> Term:
    return t.node(t.BOUND, (), sort, index)


def seen_from_inside(x: Term) -> Term:
    """The same variable, under one more binder."""
    return bound(x.value + 1, x.sort) if x.op is t.BOUND else x


@functools.lru_cache(maxsize=2**16)
def _bound_outside(term: Term) -> tuple[Term, ...]:
    if term.op is t.BOUND:
        return (term,)
    inner = {x for part in term.args if part.loose for x in _bound_outside(part)}
    if term.op is t.LAMBDA:
        inner = {bound(x.value - 1, x.sort) for x in inner if x.value}
    return tuple(sorted(inner, key=lambda x: x.value))


class Notions:
    """The `definitions` in Lean of the notions that have been named, each from the kernel's own.

    The `laws` say what the symbols and the length of each sequence among them are.
    """

    def __init__(self) -> None:
        self.definitions: list[str] = []
        self.laws: list[str] = []
        self._names: dict[t.Operator, str] = {}

    def name_of(self, op: t.Operator) -> str:
        if op not in self._names:
            options = getattr(op, "options", {})
            words = [{1: "A", -1: "D"}[x] if key == "sign" else x for key, x in options.items()]
            name = "_".join([re.sub(r"_(of|as)$", "", op.name), *map(str, words)])
            name = _PLAINER.get(name, re.sub(r"[^A-Za-z0-9]+", "_", name))
            owner = op.parameters[0].sort
            name = name if owner in ("Int", "Bool") else f"{owner}.{name}"
            while name in self._names.values():
                name += "'"
            self._names[op] = name
            self._define(op, name)
        return self._names[op]

    def _define(self, op: t.Operator, name: str) -> None:
        writer, whole = Writer(self, {}), op(*op.parameters)
        for x in op.parameters:
            writer.names[x] = variable_name(x.value[0], writer.names.values())
        if op.symbol is None:
            body = writer.lines(op.body or whole, 2)
        else:
            symbols = t.bind("Int", lambda i: t.replace(op.symbol or whole, {t.PLACE: i}), "i")
            rest = (
                writer.text(op.length, ATOM)
                if op.length
                else f"(by {self._why_periodic(op, writer)})"
            )
            body = f"{'word' if op.length else 'sequence'} {writer.text(symbols, ATOM)} {rest}"
        entries = zip(entries_for(whole), defined_in(whole, in_latex=False), strict=False)
        meanings = [text for (_, term), text in entries if term.op is op]
        meaning = meanings[0] if meanings else Printer([whole]).line(whole)
        head = f"def {name}{writer.binders(op.parameters)} : {lean_type(whole.sort)}"
        self.definitions.append(f"{comment(meaning)}{head} :=\n  {body}\n")
        if op.symbol:
            self._state_laws(whole, name)

    def _why_periodic(self, op: t.Operator, writer: Writer) -> str:
        sequences = [writer.text(x) for x in op.parameters if x.sort == "Periodic"]
        if not 1 <= len(sequences) <= 2:
            raise LeanError(f"the notion {op.name} is not made from one or two sequences")
        names = ["Divides", *dict.fromkeys(map(self.name_of, _notions_round_the_place(op.symbol)))]
        unfolding = f"dsimp only [{', '.join(names)}]; " if names[1:] else ""
        return f"{unfolding}repeats_with {sequences[0]} {sequences[-1]}"

    def _state_laws(self, sequence: Term, name: str) -> None:
        proofs = {t.AT(sequence, t.PLACE): "rfl"}
        if sequence.sort == "Word":
            proofs = dict.fromkeys(proofs, "Law.word_symbol")
            proofs[t.LENGTH(sequence)] = "Law.word_length (by not_negative)"
        for term, proof in proofs.items():
            writer, (law, value) = StepWriter(self), rewritten(term)
            binders = writer.binders(writer.unknowns(term), "{}")
            equation = writer.text(t.EQUAL(term, value))
            self.laws.append(f"theorem {name}.{law}_law{binders} :\n    {equation} :=\n  {proof}\n")


def _notions_round_the_place(term: Term | None) -> list[t.Operator]:
    """The notions that must be unfolded to see how a symbol depends on its position."""
    if term is None or t.PLACE not in term.variables:
        return []
    if term.op.body is None:
        return [op for part in term.args for op in _notions_round_the_place(part)]
    own = [] if _is_unnamed(term.op) else [term.op]
    return own + _notions_round_the_place(term.op.filled(term.op.body, term.args))
