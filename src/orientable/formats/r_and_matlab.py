"""Reading a vector as R or MATLAB prints it, in blocks that are marked with their places."""

import re
from typing import Any

from numpy.typing import NDArray

from .markup import check_nothing_is_missing, clear_markup
from .separators import check_no_field_is_empty
from .symbol_groups import check_groups
from .symbol_parsing import read_symbols
from .text_pages import Page, blanked

MARK = re.compile(
    r"""^[ ]*+\[(?P<index>\d{1,9})\](?=[ ]+[\w"])
      | ^[ ]*+Columns?[ ](?P<first>\d{1,9})(?:[ ](?:through|and)[ ](?P<last>\d{1,9}))?:?[ ]*+$""",
    re.VERBOSE | re.MULTILINE,
)


def is_printout(page: Page) -> bool:
    first = next(page.lines(), None)
    return bool(first and MARK.match(first[0]))


def read_printout(page: Page) -> NDArray[Any]:
    """Check each block's mark against the number of values before it, and return the symbols."""
    clear_markup(page)
    check_nothing_is_missing(page)
    marks = list(MARK.finditer(page.text))
    if not marks or page.text[: marks[0].start()].strip():
        page.fail(0, "a printout starts with [1], as R's does, or with Columns 1, as MATLAB's does")
    check_no_field_is_empty(page)
    page.blank_each(",")
    count, base = 0, 0 if marks[0]["index"] == "0" else 1
    ends = [*(mark.start() for mark in marks[1:]), len(page.text)]
    for mark, end in zip(marks, ends, strict=True):
        first = int(mark["index"] or mark["first"])
        if first != count + base:
            page.fail(mark.start(), f"this block starts at {first}, but {count} values precede it")
        count += len(page.text[mark.end() : end].split())
        if mark["first"] and count != int(mark["last"] or first):
            cause = "this block does not hold one value for each of its columns: is it a matrix?"
            page.fail(mark.start(), cause)
    page.mention("skipped the numbers that mark the blocks of the printout")
    page.text = MARK.sub(blanked, page.text)
    check_groups(page, "printout")
    page.blank_each('"')
    return read_symbols(page)
