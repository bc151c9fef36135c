"""Define the notions in an outline that are neither the paper's nor in the statement."""

import inspect
import re
from collections.abc import Iterable, Iterator
from typing import Any

from ..kernel import terms as t
from ..kernel.terms import Term
from ..logic import formula_latex
from ..logic.formula_printing import Printer
from ..logic.glossary import entries_for
from ..logic.operators import Definition, family_of
from .outline_pages import Mathematics

# The glossary's names for the notions that the paper has, or whose wording says what they mean.
_FAMILIAR = {
    *("period", "weight", "integer_weight", "alternating_weight", "s.translate", "occurs"),
    *("valid", "disjoint", "no_repeat", "no_mirror", "mirror_free", "is_unit", "inverse"),
    *("is_prime", "is_symmetric", "is_uniform", "is_alternating", "starts_cyclic"),
    *("has_one_lift_from_each_symbol", "is_mirrored_around"),
}


def definitions(terms: Iterable[Term], statement: Term) -> Iterator[list[Any]]:
    """The pieces of a sentence for each notion in the terms that needs one."""
    given = _FAMILIAR | {entry.name for entry, _ in entries_for(statement)}
    for op in dict.fromkeys(x.op for x in terms):
        if not (isinstance(op, Definition) or op is t.PREFIX_WEIGHT):
            continue
        head, entries = _printed(term := op(*op.parameters)), entries_for(term)
        start = (
            ["Definition of \u201c", head, "\u201d: "]
            if op.sort == "Bool"
            else ["Here ", head, " is "]
        )
        if entries:
            name, meaning = entries[-1][0]
            # The paper has D_beta and A, and the reverse of a word but not that of a sequence.
            is_papers = "sign" in getattr(op, "options", ()) or (name, op.sort) == (
                "s.reverse",
                "Word",
            )
            if name not in given and not is_papers:
                given.add(name)
                yield [*start, *_pieces(meaning), "."]
        elif family_of(op) and (docstring := inspect.getdoc(family_of(op))):
            yield [
                *start,
                re.sub("^(Say that|Return) ", "", " ".join(docstring.split("\n\n")[0].split())),
            ]
        elif op.body and not op.inline:
            yield [*start, _printed(op.body), "."]


def _pieces(meaning: str) -> Iterator[str | Mathematics]:
    for k, piece in enumerate(meaning.split("$")):
        yield Mathematics(piece, formula_latex.mathematics(piece)) if k % 2 else piece


def _printed(term: Term) -> Mathematics:
    return Mathematics(*(Printer([term], latex=x).line(term) for x in (False, True)))
