"""Rewrite the table in guides/constructing.md from the list of methods."""

import re
from pathlib import Path

from orientable.constructions.generating.methods import METHODS

PAGE = Path(__file__).parent / "guides" / "constructing.md"


def table():
    rows = ["| `method` | Builds | Needs | `auto` considers it for |", "|---|---|---|---|"]
    for method in METHODS:
        builds = method.summary[0].upper() + method.summary[1:]
        if method.page:
            builds = f"[{builds}](../{method.page})"  # `page` is relative to docs/
        rows.append(f"| `{method.name}` | {builds} | {method.needs} | {method.by_auto} |")
    return "\n".join(rows) + "\n"


def updated_page():
    return re.sub(r"(?m)^\| `method` .*\n(\|.*\n)*", lambda _: table(), PAGE.read_text())


if __name__ == "__main__":
    PAGE.write_text(updated_page())
