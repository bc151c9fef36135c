"""Solve every record afresh, and rewrite this folder and the table in docs/longest.md."""

import re
from pathlib import Path

import orientable
from orientable.sweeps import format_table, table

HERE = Path(__file__).resolve().parent
MARKS = {"longer": "**{}** +", "settled": "**{}** =", "known": "{} k"}


def grid(cells):
    """Orders down and alphabets across, marked by how each stands against the literature."""
    alphabets, at = range(2, 9), {(c.q, c.n): c for c in cells if c.kind == "orientable"}
    lines = ["| n | " + " | ".join(f"q = {q}" for q in alphabets) + " |", "|--:" * 8 + "|"]
    for n in sorted({n for _, n in at}):
        row = (at.get((q, n)) for q in alphabets)
        marked = (MARKS.get(c.standing, "{}").format(c.period) if c else "" for c in row)
        lines.append(f"| {n} | " + " | ".join(marked) + " |")
    return "\n".join(lines) + "\n"


def main():
    for n in (18, 19, 20):
        track = orientable.generate(q=2, n=n)
        orientable.save(track, HERE / f"os_q2_n{n}.txt")
        orientable.save(track.certificate, HERE / f"os_q2_n{n}.certificate.json.gz")
    ranges = {"q": range(2, 17), "n": range(2, 25)}
    cells = table(**ranges, max_words=2**24) + table(**ranges, max_words=2**20, kind="negative")
    tapes = table(**ranges, max_words=2**20, acyclic=True)
    if not all(cell.optimal for cell in cells + tapes):
        raise SystemExit("a cell was not certified")
    (HERE / "maxima.csv").write_text(format_table(cells + tapes, "csv"))
    page = HERE.parent / "docs/longest.md"
    page.write_text(re.sub(r"\| n \| q = 2 .*\n(\|.*\n)*", grid(cells), page.read_text()))


if __name__ == "__main__":
    main()
