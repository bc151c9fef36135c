"""Rows and columns. A table is one sequence only if its other column, or row, just counts."""

import re
from itertools import islice

from .pages import Page

_FIELD = re.compile(r"[^\s,;]+")
_READ = 2000  # characters of a row, to judge its width


def clear_counter(page: Page, header: str, q: int | None) -> None:
    lines = re.finditer(r"(?m)^[ \t,;]*+[^\s,;].*", page.text)
    front = list(islice(lines, 6))
    if len(front) < 2 or any(mark in page.text for mark in "[({"):
        return
    rows = [_FIELD.findall(row[0][:_READ]) for row in front]
    names, cells = (re.split(r"[,;\t]", x) for x in (header, front[0][0][:_READ]))
    headed = len(names) == len(cells) and sum(bool(name.strip()) for name in names) > 1
    named = headed or header.startswith(",") or len(header.split()) == 2
    if len(front) == 2 and len(rows[0]) > 2 and counts(rows[0][:-1]):
        top, second = (_FIELD.findall(row[0]) for row in front)
        if len(top) == len(second) and counts(top):
            _skip(page, [front[0].span()], int(float(top[-1])), q, "first row")
            return
    if len(rows[0]) == 2 and (named or len(rows[1]) == 2):
        if _skip_a_column(page, [*front, *lines], 0 if named else q):
            return
        if named or len(cells) > 1:
            page.fail(front[0].start(), "this seems to be a table of two columns: keep only one")
    if headed:
        page.fail(front[0].start(), f"this is a table of {len(names)} columns: keep only one")
    # A few wrapped lines may start 0, 1, 2 by chance, so with q known it takes five.
    firsts = [row[0] for row in rows[len(rows[0]) == 1 :] if len(row) > 1]
    if len(firsts) >= max(len(rows) - 1, 3 if q is None else 5) and counts(firsts):
        page.fail(
            front[0].start(),
            "the lines seem to be numbered: if they are not, put [ ] round them all",
        )


def _skip_a_column(page: Page, lines: list[re.Match[str]], q: int | None) -> bool:
    """Skip the counter in a table of two columns, if it has one."""
    rows = [list(_FIELD.finditer(page.text, *line.span())) for line in lines]
    for k, where in enumerate(("first column", "second column")):
        column = [row[k][0] if k < len(row) else "" for row in rows]
        if len(rows) < 3 or not counts(column[: 2 if q == 0 and k == 0 else None]):
            continue
        first = int(float(column[0]))
        for i, (row, line) in enumerate(zip(rows, lines, strict=True)):
            if len(row) != 2:
                page.fail(line.start(), "this row of the table must have two values")
            if _number(column[i]) != first + i:
                cause = f"of two columns one must count the rows, and here it is not {first + i}"
                page.fail(line.start(), cause)
        _skip(page, [row[k].span() for row in rows], first + len(rows) - 1, q, where)
        return True
    return False


def check_fields(page: Page) -> None:
    text = page.text
    if "," not in text and ";" not in text and "\t\t" not in text:
        return
    if gap := re.search(r"[^\s,;] *+(?:[,;] *+[,;]|\t\t)[ \t,;]*+[^\s,;)\]]", text):
        page.fail(gap.start() + 1, "an empty field follows, and a sequence has no gaps")
    if row := re.fullmatch(r"\s*+([,;]) *+\w++[,;]\w.*+\s*+", text):
        page.skip([row.span(1)], "the empty cell at the start of the row")
    if "[" in text or (not page.alphabet and re.search(r"[^\s\d,;.eE+(){}-]", text)):
        return  # a list has no cells, and a stray sign is the better cause to name
    # Commas that never come two in a row, or come among semicolons, may be decimal commas.
    if (comma := re.search(r"\d,\d", text)) and (
        re.search(r"\d;\d", text)
        or (not re.search(r"\d,\s*+[\d.eE+]++,", text) and len(_FIELD.findall(text[:_READ])) > 2)
    ):
        page.fail(comma.start() + 1, "this may be a decimal comma: write whole numbers")
    usual = None
    for end in re.finditer(r"(?<=\w)([ \t,;]*+)\n(?:[ \t,;]*+\n)*+([ \t,;]*+)(?=\w)", text):
        separators = len(re.findall("[,;]", end[1] + end[2]))
        if usual not in (None, separators):
            page.fail(end.start(), "the line breaks differ in their commas, so a cell seems empty")
        usual = separators


def counts(fields: list[str]) -> bool:
    """Whether the fields are 0, 1, 2, ... or 1, 2, 3, ..."""
    return any(all(_number(x) == k for k, x in enumerate(fields, first)) for first in (0, 1))


def _number(field: str) -> float | None:
    try:
        return float(field)
    except ValueError:
        return None


def _skip(page: Page, spans: list[tuple[int, int]], last: int, q: int | None, where: str) -> None:
    if not page.alphabet and last < (10 if q is None else q):
        page.fail(
            spans[0][0],
            f"the {where} counts upwards, so it could be symbols or only their numbers: "
            "remove it, or put brackets round the whole sequence",
        )
    page.skip(spans, f"the {where}, which only counts")
