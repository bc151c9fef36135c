"""The entries of a table of longest periods, their comparison with the literature, and columns."""

import csv
import functools
import io
from collections.abc import Sequence
from dataclasses import dataclass, fields
from importlib import resources
from typing import Any, NamedTuple

from orientable.algebra.bounds import paper_bound
from orientable.algebra.mirrors import Kind, Mirror, kind_name
from orientable.common.limits import all_digits
from orientable.constructions.construction import best_known_bound

from .layout import as_csv, as_json, lay_out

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
    kind : str or Mirror
        "orientable", "negative", "special" or "complement", or a `Mirror` that is none of those.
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

    kind: Kind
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

        Those are under the keys "published", "published_bound" and "source". If the kind is a
        `Mirror`, then "kind" is "custom", and the key "involution" has the image of each symbol.
        """
        theirs = self.published or (None,) * 3
        compared = dict(zip(("published", "published_bound", "source"), theirs, strict=True))
        return plain_fields(self) | {"paper": self.paper} | compared | {"standing": self.standing}


def plain_fields(cell: Cell) -> dict[str, Any]:
    """The cell's own attributes, with a mirror written as it is in a saved track."""
    data = {field.name: getattr(cell, field.name) for field in fields(cell)}
    if isinstance(cell.kind, Mirror):
        data |= {"kind": kind_name(cell.kind), "involution": list(cell.kind.involution)}
    return data


@all_digits()
def format_cells(cells: Sequence[Cell], format: str) -> str:
    """`format_table` for longest periods, with a row for each cell."""
    records = [cell.as_dict() for cell in cells]
    if format == "json":
        return as_json(records)
    if format == "csv":
        # Only some of the records may have an involution.
        names = list(dict.fromkeys(name for record in records for name in record))
        return as_csv([names, *(map(record.get, names) for record in records)]) if names else ""
    size = "length" if any(cell.acyclic for cell in cells) else "period"
    rows = [["q", "n", size, "bound", "paper", "published", "note"]]
    for cell, r in zip(cells, records, strict=True):
        figures = (r[name] for name in ("q", "n", "period", "upper_bound", "paper", "published"))
        note = cell.error or ", ".join(filter(None, (cell.standing, _remark(cell))))
        rows.append([*figures, note])
    legend = f"% {LEGEND}\n" if format == "latex" else ""
    return lay_out(rows, format, "rrrrrrl") + legend


def _remark(cell: Cell) -> str:
    """What the cell's bound rests on, unless that is a checked certificate."""
    if cell.bound_source == "solver":
        return "on the solver's word"
    if cell.bound_source == "formula":
        known = best_known_bound(cell.q, cell.n, cell.kind, cell.acyclic)
        return f"bound by {known.name}" if known.value == cell.upper_bound else ""
    return ""


@functools.cache
def _published() -> dict[tuple[Kind, bool, int, int], Published]:
    text = resources.files(__package__).joinpath("published.csv").read_text()
    return {
        (r["kind"], r["acyclic"] == "1", int(r["q"]), int(r["n"])): Published(
            int(r["longest"]), int(r["bound"]) if r["bound"] else None, r["source"]
        )
        for r in csv.DictReader(io.StringIO(text))
    }
