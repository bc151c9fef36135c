"""Rows and columns. A table is one sequence only if its other column, or row, just counts."""

import re
from itertools import islice

from .pages import Page

_FIELD = re.compile(r"[^\s,;]+")
_READ = 2000  # characters of a row, to judge its width


def clear_counter(page: Page, header: str, q: int | None) -> None:
    lines = re.finditer(r"(?m)^[ \t,;]*+[^\s,;].*", page.text)
    front = list(islice(lines, 3))
    if len(front) < 2 or any(mark in page.text for mark in "[({"):
        return None
    top, second = (_FIELD.findall(row[0][:_READ]) for row in front[:2])
    names, cells = (re.split(r"[,;\t]", x) for x in (header, front[0][0][:_READ]))
    headed = len(names) == len(cells) and sum(bool(name.strip()) for name in names) > 1
    if len(front) == 2 and len(top) > 2 and _counts(top[:-1]):
        top, second = (_FIELD.findall(row[0]) for row in front)
        if len(top) == len(second) and _counts(top):
            return _skip(page, [front[0].span()], int(top[-1]), q, "first row")
    if len(top) == len(second) == 2:
        rows = [list(_FIELD.finditer(page.text, *row.span())) for row in (*front, *lines)]
        named = headed or header.startswith(",") or len(header.split()) == 2
        for k, where in enumerate(("first column", "second column")):
            if (
                len(rows) > 2
                and all(len(r) == 2 for r in rows)
                and _counts([r[k][0] for r in rows])
            ):
                spans = [row[k].span() for row in rows]
                return _skip(page, spans, int(rows[-1][k][0]), 0 if named else q, where)
        if named or len(cells) > 1:
            page.fail(front[0].start(), "this seems to be a table of two columns: keep only one")
    if headed:
        page.fail(front[0].start(), f"this is a table of {len(names)} columns: keep only one")
    return None


def check_fields(page: Page) -> None:
    if "," not in page.text and ";" not in page.text and "\t\t" not in page.text:
        return
    if gap := re.search(r"[^\s,;] *+(?:[,;] *+[,;]|\t\t)[ \t,;]*+[^\s,;)\]]", page.text):
        page.fail(gap.start() + 1, "an empty field follows, and a sequence has no gaps")
    if row := re.fullmatch(r"\s*+([,;]) *+\w++[,;]\w.*+\s*+", page.text):
        page.skip([row.span(1)], "the empty cell at the start of the row")
    if "[" in page.text or not (comma := re.search(r"\d,\d", page.text)):
        return
    # One comma to a line, or commas among semicolons, may well be decimal commas.
    column = page.text.strip().count("\n") > 1 and not re.search(r"\d, *\d+,", page.text)
    if column or re.search(r"\d;\d", page.text):
        page.fail(comma.start() + 1, "this may be a decimal comma: write whole numbers")


def _counts(fields: list[str]) -> bool:
    return any(all(x == str(k) for k, x in enumerate(fields, first)) for first in (0, 1))


def _skip(page: Page, spans: list[tuple[int, int]], last: int, q: int | None, where: str) -> None:
    if not page.alphabet and last < (10 if q is None else q):
        page.fail(
            spans[0][0],
            f"the {where} counts upwards, so it could be symbols or only their numbers: "
            "remove it, or put brackets round the whole sequence",
        )
    page.skip(spans, f"the {where}, which only counts")
