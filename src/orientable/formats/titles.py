"""Recognising and skipping title lines above the symbols, but never a line that may be data."""

import re
from enum import Enum, auto
from itertools import islice

from .alphabets import is_nucleotides
from .digits import BOOLEAN
from .labels import are_alike, label_and_symbols, label_of
from .r_and_matlab import MARK
from .symbol_detection import (
    HEADING,
    LOOKED_AT,
    MISSING_CELL,
    PARAMETER,
    cleared,
    has_a_symbol_apart,
    has_symbol,
    is_in_other_case,
    is_last_line,
    is_only_symbols,
    may_hold_symbols,
    opens_with_symbols,
    symbols_pattern,
)
from .text_pages import FRONT, HEADER_OR_NOT, Page, listed

_FLOAT_OR_BOOLEAN = re.compile(rf"[0-9]++\.0++|{BOOLEAN}")


class Role(Enum):
    """What a line near the top of a file is taken to be."""

    TITLE = auto()
    ROW = auto()  # words beside a symbol: a row of a table, unless a heading comes below it
    DATA = auto()


def skip_titles(page: Page) -> None:
    """Clear the lines above the first that holds symbols, and keep the last as the `heading`."""
    if page.options.header is False:
        return
    if not (titles := _find_titles(page) or _header_of_pandas(page)):
        return
    shown = [f"line {page.line(x.start())} ({x[0][:LOOKED_AT].strip()[:40]!r})" for x in titles[:4]]
    page.note(f"skipped as a title: {listed(shown, 3)}")
    page.heading, column = titles[-1][0], page.options.column
    if isinstance(column, str) and not column.isdigit():  # a row of units may come under the names
        name = re.compile(rf"(?<!\w){re.escape(column)}(?!\w)")
        page.heading = next((x[0] for x in reversed(titles) if name.search(x[0])), page.heading)
    page.blank(0, titles[-1].end())


def _header_of_pandas(page: Page) -> list[re.Match[str]]:
    """The line `0` that pandas writes over a column with no name, if the cells below show it.

    Over whole numbers that header looks like any symbol, so a table that may have it is refused.
    """
    first = next(page.lines(), None)
    if first is None or first[0].strip(' \t,;"') != "0":
        return []
    cells = [line[0][:LOOKED_AT].strip(' \t,;"') for line in islice(page.lines(), 1, FRONT)]
    is_no_symbol = page.alphabet and "0" not in page.alphabet and page.options.may_be_csv
    if cells and (is_no_symbol or all(map(_FLOAT_OR_BOOLEAN.fullmatch, cells))):
        return [first]
    is_column = bool(cells) and not any(re.search(r"[\s,;]", cell) for cell in cells)
    if is_column and page.options.may_be_csv:
        cause = "this 0 may be a symbol, or the header that pandas gives a column with no name"
        page.doubt(first.start(), cause, HEADER_OR_NOT)
    return []


def _find_titles(page: Page) -> list[re.Match[str]]:
    """The lines at the top of the page that are titles, and neither data nor rows of a table."""
    lines = islice(re.finditer(r'(?m)^[ \t,;"]*+[^ \t,;"\n].*', page.text), FRONT)
    titles = list(islice(lines, 1 if page.options.header else 0))
    certain, first_row = len(titles), None
    for found in lines:
        is_heading = _is_only_a_heading(page, cleared(found[0]))
        if first_row is not None and is_heading:
            role = Role.TITLE
        else:
            role = _role(page, found, len(titles) if first_row is None else None)
        if role is Role.DATA:
            while len(titles) > certain and are_alike(page, titles[-1][0], found[0]):
                titles.pop()
            break
        if role is Role.ROW and first_row is None:
            first_row = len(titles)
        elif is_heading:
            first_row = None
        titles.append(found)
    titles = titles[:first_row]
    # Among bases, dashes that underline nothing are gaps.
    is_gaps = len(titles) == 1 and is_nucleotides(page.alphabet) and not titles[0][0].strip("-.?* ")
    return titles[:certain] if is_gaps else titles


def _role(page: Page, found: re.Match[str], titles_above: int | None) -> Role:
    """`titles_above` is None under a row, where a line that is no title is left to the table."""
    line, is_last = cleared(found[0]), is_last_line(page, found)
    if not is_last and is_in_other_case(page, line, found.end()):
        return Role.TITLE
    if is_only_symbols(page, line) and (has_symbol(page, line) or line.strip() in "[({"):
        return Role.DATA
    if (
        page.options.read_as == "lines"
        and label_and_symbols(page, line)
        and not page.options.column
    ):
        return Role.DATA
    if (
        (missing := MISSING_CELL.match(line))
        and titles_above is not None
        and not page.options.column
    ):
        page.fail(found.start() + missing.start(1), f"{missing[1]} stands for a missing value")
    if MARK.match(found[0]) or label_of(page, line, is_last):
        return Role.DATA
    is_header = _is_only_a_heading(page, line) and not re.search(f"{page.symbol}{{4}}", line)
    if is_last and is_header and titles_above is not None:
        page.fail(found.start(), f"{line.strip()[:40]!r} is a header, and no symbols follow it")
    if missing or is_last or opens_with_symbols(page, line):
        return Role.DATA  # and its fault is found later
    if titles_above and line.strip(' \t,;"') in ("?", "-"):
        return Role.DATA  # a first cell that is missing
    words = PARAMETER.sub("", line)
    if has_a_symbol_apart(page, words, page.text[found.end() : found.end() + 10 * LOOKED_AT]):
        return Role.ROW
    if may_hold_symbols(page, words, under_a_title=titles_above != 0):
        if titles_above is None:
            return Role.DATA
        at = re.compile(symbols_pattern(page)).match(line).end()  # type: ignore[union-attr]
        cause = f"{line[at : at + 1]!r} is not a symbol, but the line seems to hold some"
        advice = "if it is a title, start it with #, and otherwise leave only the symbols"
        page.fail(found.start() + at, f"{cause}; {advice}")
    return Role.TITLE


def _is_only_a_heading(page: Page, line: str) -> bool:
    has_digit = re.search(r"\d", line)
    return bool(HEADING.search(line)) and not has_digit and not has_a_symbol_apart(page, line, "")
