"""Rewrite the table of results in mathematics/statements.md from a run of every check."""

from pathlib import Path

from orientable.proofs_check import paper_statements

HEADER = "| Id | Verdict | Function | Claim |\n|---|---|---|---|\n"

page = Path(__file__).parent / "mathematics" / "statements.md"
rows = []
for statement in paper_statements():
    function = f"`{statement.function}`" if statement.function else ""
    claim = statement.claim.replace("|", "\\|")
    rows.append(f"| {statement.id} | {statement.check().verdict} | {function} | {claim} |\n")
page.write_text(page.read_text().partition(HEADER)[0] + HEADER + "".join(rows))
