"""Solve the records afresh, and rewrite this folder and the manual's tables.

Name `maxima`, `special` or `centres` to rebuild only that.
"""

import csv
import itertools
import re
import sys
from dataclasses import replace
from pathlib import Path

import orientable
from orientable.algebra import centre_bound, paper_bound
from orientable.constructions.bounds_by_centres import obstacle_to_centres
from orientable.constructions.deadline import Deadline
from orientable.constructions.shipped_theorems import period_by_theorem
from orientable.constructions.solver.longest import solve
from orientable.constructions.solver.special_sequences import closed_ring
from orientable.sweeps import Cell, format_table

HERE = Path(__file__).resolve().parent
MARKS = {"longer": "**{}** +", "settled": "**{}** =", "known": "{} k"}


def grid(cells):
    """Each period marked by how it stands against the literature."""
    orientable_cells = [c for c in cells if c.kind == "orientable"]
    return layout(orientable_cells, 2, lambda c: MARKS.get(c.standing, "{}").format(c.period))


def special_grid(cells):
    """Each period with its bound, wherever that is not met."""
    return layout([c for c in cells if not c.acyclic], 3, period_and_bound)


def period_and_bound(cell):
    return str(cell.period) if cell.optimal else f"{cell.period} (≤ {cell.upper_bound})"


def layout(cells, least_q, entry):
    """Orders down and alphabets across."""
    alphabets, at = range(least_q, 9), {(c.q, c.n): c for c in cells}
    head = "| n | " + " | ".join(f"q = {q}" for q in alphabets) + " |"
    lines = [head, "|--:" * (1 + len(alphabets)) + "|"]
    for n in sorted({n for _, n in at}):
        row = (entry(at[q, n]) if (q, n) in at else "" for q in alphabets)
        lines.append(f"| {n} | " + " | ".join(row) + " |")
    return "\n".join(lines) + "\n"


def rewrite_grid(name, new_grid):
    page = HERE.parent / "docs/mathematics" / name
    text = re.sub(r"\| n \| q = \d .*\n(\|.*\n)*", new_grid, page.read_text(encoding="utf-8"))
    page.write_text(text, encoding="utf-8")


def sizes(least_q, max_words):
    return [(q, n) for q in range(least_q, 17) for n in range(2, 25) if q**n <= max_words]


def cell_from(blank, search):
    """The blank, filled with what the search finds or proves impossible."""
    try:
        best = search()
    except orientable.ImpossibleError:
        return replace(blank, period=0, upper_bound=0, bound_source="proof", optimal=True)
    bound = {"upper_bound": best.upper_bound, "bound_source": best.bound_source}
    return replace(blank, period=len(best.sequence), optimal=best.optimal, **bound)


def solved_cell(q, n, kind, acyclic):
    """By the solver, and never from a theorem: the theorems are tested against this table."""
    blank = Cell(kind=kind, acyclic=acyclic, q=q, n=n)
    return cell_from(blank, lambda: solve(q, n, kind, acyclic, Deadline()))


def special_cell(q, n, acyclic):
    """Without the integer program, whose result would depend on the clock."""
    blank = Cell(kind="special", acyclic=acyclic, q=q, n=n)
    return cell_from(blank, lambda: closed_ring(q, n, acyclic, Deadline()))


def special():
    cells = [special_cell(q, n, False) for q, n in sizes(3, 2**24)]
    cells += [special_cell(q, n, True) for q, n in sizes(3, 2**20)]
    (HERE / "special.csv").write_text(format_table(cells, "csv"))
    rewrite_grid("special.md", special_grid(cells))


def maxima():
    for n in (18, 19, 20):
        track = orientable.generate(q=2, n=n)
        orientable.save(track, HERE / f"os_q2_n{n}.txt")
        orientable.save(track.certificate, HERE / f"os_q2_n{n}.certificate.json.gz")
    cells = [solved_cell(q, n, "orientable", False) for q, n in sizes(2, 2**24)]
    cells += [solved_cell(q, n, "negative", False) for q, n in sizes(2, 2**20)]
    acyclic = [solved_cell(q, n, "orientable", True) for q, n in sizes(2, 2**20)]
    if not all(cell.optimal for cell in cells + acyclic):
        raise SystemExit("a cell was not certified")
    (HERE / "maxima.csv").write_text(format_table(cells + acyclic, "csv"))
    rewrite_grid("longest.md", grid(cells))


def sizes_for_centres(kind):
    """Each q and n in reach of the matching that neither a theorem nor maxima.csv covers."""
    solved_words = 2**24 if kind == "orientable" else 2**20
    for q, n in itertools.product(range(2 if kind == "orientable" else 3, 17), range(2, 37)):
        is_new = q**n > solved_words and period_by_theorem(q, n, kind) is None
        if is_new and not obstacle_to_centres(q, n, kind, False):
            yield q, n


def centres():
    """Over Z_2 the two kinds are the same, so only the first is listed."""
    rows, lines = [["kind", "q", "n", "lower", "upper", "centre_bound"]], []
    for kind in ("orientable", "negative"):
        for q, n in sizes_for_centres(kind):
            proof = orientable.maximum(q=q, n=n, kind=kind, method="centres").certificate
            print(proof.claim, flush=True)
            by_counting = centre_bound(q=q, n=n, kind=kind)
            rows.append([kind, q, n, proof.lower, proof.upper, by_counting])
            if kind == "orientable":
                if proof.lower != proof.upper:
                    raise SystemExit("the manual says that the two bounds are equal")
                figures = q, n, proof.upper, by_counting, paper_bound(q=q, n=n)
                lines.append("| " + " | ".join(map(str, figures)) + " |\n")
    with (HERE / "centres.csv").open("w") as file:
        csv.writer(file, lineterminator="\n").writerows(rows)
    page = HERE.parent / "docs/mathematics/centres.md"
    pattern = r"(\| q \| n \| Longest.*\n.*\n)(\|.*\n)*"
    text = re.sub(pattern, lambda match: match[1] + "".join(lines), page.read_text("utf-8"))
    page.write_text(text, encoding="utf-8")


if __name__ == "__main__":
    tables = {"maxima": maxima, "special": special, "centres": centres}
    for name in set(sys.argv[1:]) - set(tables):
        raise SystemExit(f"the tables are maxima, special and centres, not {name!r}")
    for name in sys.argv[1:] or tables:
        tables[name]()
