"""The entries of a table of longest periods, their comparison with the literature, and layout."""

import csv
import functools
import io
from collections.abc import Sequence
from dataclasses import asdict, dataclass
from importlib import resources
from typing import Any, NamedTuple

from orientable.algebra.bounds import paper_bound
from orientable.common.errors import InputError
from orientable.common.limits import all_digits
from orientable.constructions.construction import best_known_bound
from orientable.formats.escaping import for_pdflatex, latex_text, markdown_text, spreadsheet_text
from orientable.formats.exact_json import dump_json

FORMATS = ("text", "csv", "json", "latex", "markdown")
LEGEND = (
    "Published figures are second-hand, and some are unreviewed. longer: beats the published "
    "period. settled: equals it, and proves it longest. known: equals a published maximum."
)


class Published(NamedTuple):
    """The best published figures that we know of for one q, n and kind, some of them unreviewed.

    Attributes
    ----------
    longest : int
        The longest published period, or the greatest length for acyclic sequences.
    bound : int or None
        The published upper bound, if we have one.
    source : str
        Where the figures come from.
    """

    longest: int
    bound: int | None
    source: str


@dataclass(frozen=True, kw_only=True)
class Cell:
    """The result for one pair (q, n) in a table of longest periods.

    `table` returns a list of cells. A cell is immutable and hashable, and can be compared with
    `==`. If it is proved that no sequence exists, `period` and `upper_bound` are both 0. If the
    computation failed, they are both None, and `error` says why.

    Attributes
    ----------
    kind : str
        "orientable", "negative", "special" or "complement".
    acyclic : bool
        Whether the cell is about finite sequences, rather than periodic ones.
    q, n : int
        The size of the alphabet, and the order.
    period : int or None
        The longest period that was found. For acyclic sequences it is the number of symbols.
    upper_bound : int or None
        A number that `period` cannot exceed for any such sequence.
    bound_source : str or None
        What the bound rests on: "certificate" for a proof checked in exact arithmetic, "formula"
        for a closed form, "solver" for the unchecked answer of the integer solver, or "proof" if
        it is proved that no sequence exists.
    optimal : bool
        Whether `period` is known to be the maximum, on the evidence that `bound_source` names.
    error : str or None
        The reason why the computation failed, if it did.

    Examples
    --------
    >>> (cell,) = table(q=4, n=3, executor=1)
    >>> cell.period, cell.upper_bound, cell.paper, cell.standing
    (20, 20, 22, 'known')
    """

    kind: str
    acyclic: bool
    q: int
    n: int
    period: int | None = None
    upper_bound: int | None = None
    bound_source: str | None = None
    optimal: bool = False
    error: str | None = None

    @property
    def paper(self) -> int | None:
        """The upper bound of Theorem 4.11, or None where that theorem does not apply.

        It applies to periodic sequences of order n >= 2 that are orientable or special.
        """
        applies = self.kind in ("orientable", "special") and not self.acyclic and self.n > 1
        return paper_bound(q=self.q, n=self.n) if applies else None

    @property
    def published(self) -> Published | None:
        """The best published period and bound that we know of, or None if we know of none.

        These figures are for comparison, and are never used as a result.
        """
        return _published().get((self.kind, self.acyclic, self.q, self.n))

    @property
    def standing(self) -> str:
        """How `period` compares with the published period, or "" if either of them is missing.

        If they differ, this is "longer" or "shorter". If they agree, it is "known" when the
        published period meets the published bound, "settled" when it does not but this cell is
        `optimal`, and otherwise "equal".
        """
        theirs = self.published
        if theirs is None or self.period is None:
            return ""
        if self.period != theirs.longest:
            return "longer" if self.period > theirs.longest else "shorter"
        return "known" if theirs.bound == theirs.longest else "settled" if self.optimal else "equal"

    def as_dict(self) -> dict[str, Any]:
        """Return the attributes as plain data, with `paper`, `standing` and the published figures.

        Those are under the keys "published", "published_bound" and "source".
        """
        theirs = self.published or (None,) * 3
        compared = dict(zip(("published", "published_bound", "source"), theirs, strict=True))
        return asdict(self) | {"paper": self.paper} | compared | {"standing": self.standing}


@all_digits()
def format_table(cells: Sequence[Cell], format: str = "text") -> str:
    """Lay out a table of longest periods as text, CSV, JSON, LaTeX or Markdown.

    CSV and JSON have every field of `Cell.as_dict`. The other formats show q, n, the period found,
    its upper bound, the bound of Theorem 4.11, the published period, and a note with the cell's
    `standing` or its error.

    Parameters
    ----------
    cells : sequence of Cell
        The results of `table`. Each becomes one row.
    format : {"text", "csv", "json", "latex", "markdown"}, default "text"
        The format to write.

    Returns
    -------
    str
        The table, with a newline after each line.

    Examples
    --------
    >>> print(format_table(table(q=[3, 4], n=3, executor=1)), end="")
    q  n  period  bound  paper  published  note
    3  3       9      9      9          9  known
    4  3      20     20     22         20  known
    """
    if format not in FORMATS:
        raise InputError(f"the format must be one of {', '.join(FORMATS)}, not {format!r}")
    records = [cell.as_dict() for cell in cells]
    if format == "json":
        return dump_json(records, indent=2) + "\n"
    if format == "csv":
        out = io.StringIO()
        writer = csv.writer(out, lineterminator="\n")
        writer.writerows(records[:1])
        for record in records:
            writer.writerow(
                spreadsheet_text(x) if isinstance(x, str) else x for x in record.values()
            )
        return out.getvalue()
    size = "length" if any(cell.acyclic for cell in cells) else "period"
    rows = [["q", "n", size, "bound", "paper", "published", "note"]]
    for cell, r in zip(cells, records, strict=True):
        figures = (r[name] for name in ("q", "n", "period", "upper_bound", "paper", "published"))
        note = r["error"] or ", ".join(filter(None, (r["standing"], _remark(cell))))
        rows.append([*("" if x is None else str(x) for x in figures), note])
    if format == "latex":
        head, *body = (for_pdflatex(" & ".join(map(latex_text, row))) + r" \\" for row in rows)
        lines = [
            r"\begin{tabular}{rrrrrrl}",
            head,
            r"\hline",
            *body,
            r"\end{tabular}",
            f"% {LEGEND}",
        ]
    elif format == "markdown":
        head, *body = ("| " + " | ".join(map(markdown_text, row)) + " |" for row in rows)
        lines = [head, "|" + "--:|" * 6 + "---|", *body]
    else:
        widths = [max(len(row[k]) for row in rows) for k in range(6)] + [0]
        lines = ["  ".join(map(str.rjust, row, widths)).rstrip() for row in rows]
    return "\n".join(lines) + "\n"


def _remark(cell: Cell) -> str:
    """What the cell's bound rests on, unless that is a checked certificate."""
    if cell.bound_source == "solver":
        return "on the solver's word"
    if cell.bound_source == "formula":
        known = best_known_bound(cell.q, cell.n, cell.kind, cell.acyclic)
        return f"bound by {known.name}" if known.value == cell.upper_bound else ""
    return ""


@functools.cache
def _published() -> dict[tuple[str, bool, int, int], Published]:
    text = resources.files(__package__).joinpath("published.csv").read_text()
    return {
        (r["kind"], r["acyclic"] == "1", int(r["q"]), int(r["n"])): Published(
            int(r["longest"]), int(r["bound"]) if r["bound"] else None, r["source"]
        )
        for r in csv.DictReader(io.StringIO(text))
    }
