"""Translating terms into Lean.

A statement is written as a person would write it. In the steps of a proof, each abbreviation is
spelt out and each function gets a name, so that Lean sees the same unknowns as Z3 did.
"""

import functools
import re
import textwrap
from collections.abc import Callable, Iterable, Mapping
from itertools import groupby
from typing import TypeAlias

from ..kernel import terms as t
from ..kernel.normal_form import spelt_out
from ..kernel.terms import Q, Term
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

Naming: TypeAlias = Callable[[t.Operator], str]  # gives a notion's name in Lean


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
    return term.op is t.LITERAL or (is_unnamed(term.op) and _is_number(spelt_out(term)))


def is_unnamed(op: t.Operator) -> bool:
    """Whether it is only a mark of how a term was worded, and so has no name in Lean."""
    return op.inline and not isinstance(op, Definition) and op is not SIGN


class Writer:
    """Writes terms as statements have them, given the `names` of their variables."""

    def __init__(self, name_of: Naming, names: Mapping[Term, str] | None = None) -> None:
        self.name_of, self.names = name_of, dict(names or {})

    def text(self, term: Term, tightness: int = BINDER) -> str:
        own, text = self._written(term)
        return text if own >= tightness else f"({text})"

    def binders(self, variables: Iterable[Term], brackets: str = "()") -> str:
        opening, closing = brackets[0], brackets[1]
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
            return f"{margin}  ".join(_broken(text, max(40, WIDTH - depth - 2)))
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
        if is_unnamed(op):
            return self._written(spelt_out(term))
        if op in (t.LAMBDA, t.FORALL, t.EXISTS, t.BELOW) and (written := self._binding(term)):
            return written
        name = self.name_of(op) if op.parameters else _FUNCTIONS.get(op, op.name)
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
        inner = Writer(self.name_of, self.names | {x: name})
        return inner, f"{name} : {x.sort}", t.apply(function, x)


def _broken(text: str, width: int) -> list[str]:
    """The text in lines, each broken at a space that lies within as few brackets as can be."""
    spaces = [k for k in range(width // 3, min(width, len(text))) if text[k] == " "]
    if len(text) <= width or not spaces:
        return [text]
    end = min(reversed(spaces), key=lambda k: text.count("(", 0, k) - text.count(")", 0, k))
    return [text[:end], *_broken(text[end + 1 :], width)]


class StepWriter(Writer):
    """Writes the terms of one proof. It adds to `output` the definition of each function."""

    def __init__(self, name_of: Naming) -> None:
        super().__init__(name_of)
        self.output: list[str] = []
        self._texts: dict[Term, tuple[int, str]] = {}
        self._declared: dict[str, str] = {}

    def declare(self, keyword: str, stem: str, rest: str) -> str:
        """The name of a definition or a theorem, which is added unless it is there already."""
        if rest not in self._declared:
            self._declared[rest] = f"{stem}{len(self._declared)}"
            self.output.append(f"{keyword} {self._declared[rest]}{rest}")
        return self._declared[rest]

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
        (body,), unknowns = term.args, unknowns_of(term)
        binders = self.binders([*map(seen_from_inside, unknowns), bound(0, term.value[1])])
        name = self.declare("def", "f", f"{binders} : {lean_type(body.sort)} := {self.text(body)}")
        return (APPLIED if unknowns else ATOM), " ".join([name, *map(self.text, unknowns)])


def unknowns_of(term: Term) -> list[Term]:
    """The free variables of a term, and then those that are bound outside it."""
    term = expanded(term)
    return [*sorted(term.variables, key=lambda x: x.value), *_bound_outside(term)]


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
