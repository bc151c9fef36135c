"""Writing values, and rows of them, as text, CSV, JSON, LaTeX or Markdown."""

import csv
import io
import math
import re
import sys
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from numbers import Integral, Number, Rational
from typing import Any

import numpy as np

from orientable.formats.escaping import for_pdflatex, latex_text, markdown_text, spreadsheet_text
from orientable.formats.exact_json import dump_json

FORMATS = ("text", "csv", "json", "latex", "markdown")

# SymPy also writes commands, such as \binom and \operatorname, that need a package.
_PLAIN_FORMULA = re.compile(
    r"([A-Za-z0-9 +\-/=<>!.,^_(){}]|\\(frac|sqrt|left|right|[lr]floor|[lr]ceil|cdot|bmod|log|min"
    r"|max|leq|geq|neq|infty|alpha|beta|gamma|delta|lambda|mu|pi|phi|omega)(?![A-Za-z]))*"
)
_PLAIN_SYMBOL = re.compile(r"[A-Za-z]+(_?[0-9]+|_[A-Za-z]+)?")


@dataclass(frozen=True)
class Heading:
    """The heading of a column that is mathematics, such as q=3, and is never a user's text."""

    formula: str

    def __str__(self) -> str:
        return self.formula


def lay_out(
    rows: Sequence[Sequence[object]], format: str, alignment: str, notes: Sequence[str] = ()
) -> str:
    """The rows, of which the first has the headings, with the notes below them.

    `alignment` has "r" or "l" for each column, as in LaTeX.
    """
    head, *body = fields = [[_field(value, format) for value in row] for row in rows]
    if format == "latex":
        head_line, *body_lines = (" & ".join(row) + r" \\" for row in fields)
        opening = rf"\begin{{tabular}}{{{alignment}}}"
        lines = [opening, head_line, r"\hline", *body_lines, r"\end{tabular}"]
    elif format == "markdown":
        rule = "|" + "".join("--:|" if side == "r" else "---|" for side in alignment)
        head_line, *body_lines = ("| " + " | ".join(row) + " |" for row in fields)
        lines = [head_line, rule, *body_lines]
    else:
        widths = [max(map(len, column)) for column in zip(head, *body, strict=True)]
        lines = [_padded(row, widths, alignment) for row in fields]
    for note in notes:
        paragraph_break = [] if format == "text" else [""]
        lines += [*paragraph_break, _field(note, format)]
    return "\n".join(lines) + "\n"


def _padded(row: list[str], widths: list[int], alignment: str) -> str:
    fields = (
        field.rjust(width) if side == "r" else field.ljust(width)
        for field, width, side in zip(row, widths, alignment, strict=True)
    )
    return "  ".join(fields).rstrip()


def as_csv(rows: Iterable[Iterable[object]]) -> str:
    """The rows as CSV, in which no text can be taken for a spreadsheet's formula."""
    out = io.StringIO()
    csv.writer(out, lineterminator="\n").writerows(map(_csv_field, row) for row in rows)
    return out.getvalue()


def _csv_field(value: object) -> str:
    field = _field(value, "csv")
    return field if isinstance(_plain(value), Number) else spreadsheet_text(field)


def as_json(records: Iterable[dict[str, object]]) -> str:
    """The records as JSON. A value for which JSON has no type, such as a fraction, is a string."""
    data = [{name: _json_value(value) for name, value in record.items()} for record in records]
    return dump_json(data, indent=2) + "\n"


def _json_value(value: object) -> object:
    value = _plain(value)
    if isinstance(value, tuple | list):
        return [_json_value(item) for item in value]
    is_finite_float = isinstance(value, float) and math.isfinite(value)
    return value if value is None or isinstance(value, int) or is_finite_float else str(value)


def _field(value: object, format: str) -> str:
    """One value as it stands in a table. A pair such as (10, 12) is written 10 (12)."""
    value = _plain(value)
    if isinstance(value, tuple) and len(value) == 2:
        first, second = (_written(item, format) for item in value)
        return f"{first} ({second})".lstrip() if second else first
    return _written(value, format)


def _written(value: object, format: str) -> str:
    value = _plain(value)
    if value is None:
        return ""
    if isinstance(value, tuple | list):
        items = ", ".join(_written("None" if item is None else item, format) for item in value)
        return f"({items})" if isinstance(value, tuple) else f"[{items}]"
    text = str(value)
    if format == "csv":
        return re.sub(r"\r\n?", "\n", text)  # the writer would not quote a lone carriage return
    if format == "text":
        return " ".join(text.split())
    if isinstance(value, int | float | Fraction | Heading):
        needs_mathematics = text.startswith("-") or isinstance(value, Heading)
        return f"${text}$" if format == "latex" and needs_mathematics else text
    if formula := _formula(value):
        return f"${formula}$"
    return for_pdflatex(latex_text(text)) if format == "latex" else markdown_text(text)


def _plain(value: Any) -> object:
    """A number, truth value or array of NumPy or SymPy as Python's own, and anything else as is."""
    sympy = sys.modules.get("sympy")  # no value can be SymPy's unless it is loaded
    if isinstance(value, bool | np.bool_) or (
        sympy and isinstance(value, sympy.logic.boolalg.BooleanAtom)
    ):
        return bool(value)
    if isinstance(value, Integral):
        return int(value)
    if isinstance(value, Rational):
        numerator, denominator = int(value.numerator), int(value.denominator)
        return numerator if denominator == 1 else Fraction(numerator, denominator)
    if isinstance(value, np.floating):
        return float(str(value))  # so that a 32-bit 0.1 does not become 0.10000000149011612
    return value.tolist() if isinstance(value, np.ndarray) else value


def _formula(value: Any) -> str | None:
    """The LaTeX of a SymPy expression, unless it needs a package or a name in it may be markup."""
    sympy = sys.modules.get("sympy")
    if not sympy or not isinstance(value, sympy.Basic):
        return None
    formula = str(sympy.latex(value))
    names = [symbol.name for symbol in value.atoms(sympy.Symbol)]
    is_plain = _PLAIN_FORMULA.fullmatch(formula) and all(map(_PLAIN_SYMBOL.fullmatch, names))
    return formula if is_plain else None
