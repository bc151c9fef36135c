"""The page on which an outline is written: its paragraphs, its names, and what has been said."""

import inspect
import re
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from itertools import chain, count, groupby
from typing import Any, NamedTuple

from ..kernel import terms as t
from ..kernel.normal_form import normal
from ..kernel.terms import Term
from ..logic import formula_latex
from ..logic.definitions.divisibility import is_unit
from ..logic.formula_printing import LETTERS, Printer
from ..logic.function_to_formula import Sentence
from ..logic.operators import IN_Z_Q, REDUCED
from ..logic.symbolic_numbers import Residue
from ..logic.well_definedness import conjuncts
from ..proving.proved_lemmas import Lemma
from .needed_reasons import Clause, NeededReasons
from .readable_terms import Spellings, closed_parts

LONG, WORTH_A_NAME = 15, 100  # characters of a term, and of all its occurrences together
_CAPITALS = {"Periodic": "STUVW", "Word": "UVWXY", "WordSet": "EFGH", "Int": "NMKLJ"}
_NAMED = t.COUNT, t.TOTAL, t.IF, t.ITERATE, t.QUOTIENT, t.REMAINDER, REDUCED  # among integers
_NOUNS = {"Int": "", "Periodic": "periodic ", "Word": "word ", "WordSet": "set "}


class Mathematics(NamedTuple):
    text: str
    latex: str


@dataclass(eq=False)
class Paragraph:
    """Its pieces are words, mathematics, and earlier paragraphs, which it cites by number."""

    depth: int
    pieces: "list[str | Mathematics | Paragraph]"


@dataclass(frozen=True)
class Scope:
    """What lasts until the end of a block or a step."""

    depth: int = 0
    witnesses: dict[Term, str] = field(default_factory=dict)
    known: list[Term] = field(default_factory=list)
    places: dict[Term, tuple[Any, ...]] = field(default_factory=dict)  # where formulas were stated

    def inner(self, deeper: int = 1) -> "Scope":
        return Scope(self.depth + deeper, dict(self.witnesses), [*self.known], dict(self.places))


class Page:
    """`drafted` are the `uses` of each term in a draft, so that those which recur can get names."""

    def __init__(
        self,
        sentence: Sentence,
        needed: NeededReasons,
        spellings: Spellings,
        drafted: Counter[Term],
    ) -> None:
        self.paragraphs: list[Paragraph] = []
        self.scope, self.uses = Scope(), Counter[Term]()
        self.needed, self.spellings, self._drafted = needed, spellings, drafted
        self._names = {x.term: name for name, x in sentence.parameters.items()} | {t.Q: "q"}
        self._residues = {x.term for x in sentence.parameters.values() if isinstance(x, Residue)}
        self._cited: set[Lemma] = set()
        self._unannounced: set[Term] = set()  # the witnesses that the next sentence introduces
        self.this: Paragraph | None = None  # the last paragraph, if nothing has run on from it

    def say(self, *pieces: Any, run_on: bool = False) -> Paragraph:
        """Write a sentence. Its pieces may also be terms, and lists of pieces."""
        written = [self.printed(x) if isinstance(x, Term) else x for x in _flat(pieces)]
        self._unannounced.clear()
        return self._add(written, run_on)

    def state(self, formula: Term, *pieces: Any, run_on: bool = False) -> Paragraph:
        """Write a sentence that gives a formula, which later ones can then cite by number."""
        self.place(formula, paragraph := self.say(*pieces, run_on=run_on))
        return paragraph

    def place(self, formula: Term, *pieces: Any) -> None:
        self.scope.places.update(dict.fromkeys(closed_parts(normal(formula)), pieces))

    def source(self, formula: Term) -> Any:
        """A universal formula by where it was stated, and any other in quotation marks."""
        if formula.op is not t.FORALL or formula not in self.scope.places:
            whole = (
                self.spellings.wholes.get(formula, formula) if formula.op is t.FORALL else formula
            )
            return ["\u201c", whole, "\u201d"]
        return "this" if self.scope.places[formula] == (self.this,) else self.scope.places[formula]

    def notion(self, universal: Term) -> Term:
        """The notion, or the denial of one, that a universal formula defines, or else itself."""
        return self.spellings.notions.get(normal(universal), universal)

    # What is known

    def know(self, *formulas: Term) -> None:
        self.scope.known.extend(conjuncts(normal(t.AND(*formulas))))

    def knows(self, formula: Term) -> bool:
        return self.needed.follows(formula, is_unit(1).term, *self.scope.known)

    def news(self, used: list[Clause]) -> Term | None:
        """The clauses as one formula, without the conditions that are known, or identities."""
        parts = []
        for conditions, group in groupby(used, lambda x: x.conditions):
            claims = [x.claim for x in group if not _is_identity(self._readable(x.claim))]
            left = [x for x in conditions if not (self.knows(x) or _is_identity(self._readable(x)))]
            if claims:
                parts.append(t.IMPLIES(_all(left), _all(claims)) if left else _all(claims))
        return _all(parts) if parts else None

    # Names

    def citation(self, lemma: Lemma, values: dict[Term, Term], result: Term) -> list[Any]:
        """The lemma's name, its claim if that has not been given yet, and the values.

        A value is left out if the claim has no letter for it, and the `result` shows it.
        """
        claim = " ".join((inspect.getdoc(lemma.sentence.source) or "").split()).removesuffix(".")
        claim = f" ({claim})" if claim and lemma not in self._cited else ""
        self._cited.add(lemma)
        given, shown = [], set(map(normal, closed_parts(self._readable(result))))
        for name, x in lemma.sentence.parameters.items():
            value = values.get(x.term, x.term)
            if isinstance(x, Residue) and self._readable(value).op is REDUCED:
                value = self._readable(value).args[0]
            is_plain = normal(value).op is t.LITERAL or normal(self._readable(value)) in shown
            if is_plain and not re.search(rf"\b{name}\b", claim):
                continue
            if (printed := self.printed(value)).text != name:
                given.append([printed, " for ", Mathematics(name, formula_latex.name(name))])
        return [lemma.name + claim, [", with ", listed(given)] if given else []]

    def name(self, witness: Term, hint: str = "x") -> list[Any]:
        """Name a witness, and return the pieces that introduce it, such as "periodic t"."""
        wanted = hint.removesuffix(IN_Z_Q)
        letters = LETTERS[witness.sort] if wanted == hint else "abcd"
        self.scope.witnesses[witness] = self._unused(letters if hint == "x" else [wanted, *letters])
        self._unannounced.add(witness)
        if wanted == hint:
            return [_NOUNS[witness.sort], witness]
        self._residues.add(witness)
        return [witness, " in ", Mathematics("Z_q", r"\mathbb{Z}_q")]

    def names_for(self, universals: Iterable[Term]) -> list[Any]:
        """Name the values that a proof tries in some universal formulas."""
        hints = ((x, self.spellings.quantifier(x).args[0].value[0]) for x in universals)
        return listed(self.name(self.spellings.witness(x), hint) for x, hint in hints)

    def unnamed(self, term: Term) -> list[Term]:
        parts = closed_parts(self._readable(term))
        return [x for x in parts if x.op is t.CHOOSE and x not in self.scope.witnesses]

    def printed(self, term: Term) -> Mathematics:
        """A term as it is shown, after sentences that give any new names in it."""
        for witness in self.unnamed(term):  # the proof uses nothing about it
            self.say("Take any ", self.name(witness), ".")
        term = self._readable(term)
        self.uses.update(_occurrences(term))
        for x in closed_parts(term):
            is_a_thing = x.sort != "Int" or x.op in _NAMED or getattr(x.op, "sealed", False)
            if x.sort != "Bool" and is_a_thing and x not in self._names | self.scope.witnesses:
                self._abbreviate(x, term)
        return self._line(term)

    def _readable(self, term: Term) -> Term:
        return self.spellings.readable(term, tuple(self.scope.known))

    def _add(self, pieces: list[Any], run_on: bool) -> Paragraph:
        if run_on and self.paragraphs and self.paragraphs[-1].depth == self.scope.depth:
            self.paragraphs[-1].pieces += [" ", *pieces]
            self.this = None
        else:
            self.this = Paragraph(self.scope.depth, pieces)
            self.paragraphs.append(self.this)
        return self.paragraphs[-1]

    def _unused(self, letters: Iterable[str]) -> str:
        taken = {*self._names.values(), *self.scope.witnesses.values()}
        first, *others = letters
        names = chain([first, *others], (f"{first}{k}" for k in count(1)))
        return next(x for x in names if x not in taken)

    def _abbreviate(self, term: Term, within: Term) -> None:
        witnesses = self.scope.witnesses.keys() & closed_parts(term)
        if (uses := self._drafted[term]) < 2 or witnesses & self._unannounced:
            return
        whole = self._line(term)
        is_long = len(whole.text) > max(LONG, WORTH_A_NAME // uses)
        if is_long and whole.text in self._line(within).text:  # a "mod q" is not always printed
            names = self.scope.witnesses if witnesses else self._names
            names[term] = self._unused(_CAPITALS[term.sort])
            follows_another = bool(self.paragraphs) and self.paragraphs[-1].pieces[0] == "Write "
            self._add(["Write ", self._line(term), " for ", whole, "."], follows_another)

    def _line(self, term: Term) -> Mathematics:
        names, residues = self._names | self.scope.witnesses, frozenset(self._residues)
        printers = (Printer([term], latex=x, names=names, residues=residues) for x in (False, True))
        return Mathematics(*(printer.line(term) for printer in printers))


def listed(items: Iterable[Any], last: str = " and ") -> list[Any]:
    """The pieces of "a, b and c"."""
    pieces = [x for item in items for x in (", ", item)][1:]
    return [*pieces[:-2], last, pieces[-1]] if len(pieces) > 1 else pieces


def _occurrences(term: Term) -> Iterator[Term]:
    if term.op is not t.CHOOSE:
        yield term
        for part in term.args:
            yield from _occurrences(part)


def _all(formulas: list[Term]) -> Term:
    return formulas[0] if len(formulas) == 1 else t.AND(*formulas)


def _is_identity(formula: Term) -> bool:
    if formula.op in (t.FORALL, t.LAMBDA, t.IMPLIES):
        return _is_identity(formula.args[-1])
    return formula.op in (t.EQUAL, t.CONGRUENT) and formula.args[0] is formula.args[1]


def _flat(pieces: Iterable[Any]) -> Iterator[Any]:
    for piece in pieces:
        yield from _flat(piece) if type(piece) in (list, tuple) else [piece]
