"""Inferring from the first rows of a table its header, and which columns are counters or words."""

import re
from collections.abc import Iterator
from itertools import chain, islice
from typing import NoReturn

from orientable.common.errors import InputError

from .csv_rows import Row, Rows
from .markup import without_markup
from .text_pages import Page

SURE = 5  # rows that count upwards; fewer may do so by chance
SYMBOLS = re.compile(r"(?i)symbols?|sequence|seq|base")
OTHER_FIELDS = re.compile(r"(?i)pos|position|index|idx|[iqn]|order|period|length|name|id")


class Table:
    """A page as rows. Its `front` rows show the layout, under the `names` if it has a header."""

    def __init__(self, page: Page) -> None:
        self.page, self.rows = page, Rows(page)
        self.front = next(self.rows.batches(), [])
        self.names: Row = []
        self.header_rows = 0
        if _has_numbered_header(self.front) and page.options.header is None:
            self.names, self.front, self.header_rows = self.front[0], self.front[1:], 1
        elif self.front:
            self.names = self._names_in(page.heading)
        self.width = len(self.names) or len(self.front[0] if self.front else ())
        self.filled = sorted({k for row in self.front for k, cell in enumerate(row) if cell})

    def _names_in(self, heading: str) -> Row:
        """The column names in a heading, or none if the heading does not fit the rows below it."""
        names, first = self.rows.split(heading), self.front[0]
        is_prose = self.rows.delimiter == " " and re.search(r"(?<!\S)[^\w\s\"]*+\d|:$", heading)
        if ("=" in heading or is_prose) and not self.page.options.header:
            return []
        if len(names) == len(first) - 1 and self._has_row_numbers(names):
            return ["", *names]
        if self.rows.delimiter != " ":
            unnamed = first[len(names) :]
            are_remarks = len(names) > 1 and all(len(x) > 1 and x[0].isalpha() for x in unnamed)
            return names if not unnamed or are_remarks else []
        # A name may have spaces in it, and then more names than cells would all be out of place.
        for words in (names, re.split(r"\s{2,}", heading.strip())):
            if len(first) <= len(words) <= max(map(len, self.front)):
                return words
        return []

    def _has_row_numbers(self, names: Row) -> bool:
        """Whether the first column numbers the rows and has no name, as R and pandas print it."""
        if len(self.front) < 2 or not names or OTHER_FIELDS.fullmatch(names[0]):
            return False
        is_even = all(len(row) == len(names) + 1 for row in self.front)
        return is_even and counts(self.column(0)) and not is_words(self, len(names))

    def batches(self) -> Iterator[list[Row]]:
        batches = self.rows.batches()
        return filter(None, chain([next(batches, [])[self.header_rows :]], batches))

    def column(self, k: int) -> Row:
        return [row[k] if k < len(row) else "" for row in self.front]

    def name(self, k: int) -> str:
        return self.names[k] if k < len(self.names) else ""

    def fail(self, index: int, cause: str, column: int = 0) -> NoReturn:
        self.rows.fail(index + self.header_rows, cause, column)


def is_table(page: Page) -> bool:
    """Whether the text shows a table: by a header, a counter, or words beside the symbols.

    A bare rectangle shows nothing, and is left for `plain_text` to question.
    """
    lines = [line[0] for line in islice(page.lines(), 2)]
    if not lines or (len(lines) == 1 and not page.heading):
        return False
    opens_a_list = re.match(r"[^,;\t]*?[\[({=]|[^\[({]*=", without_markup(lines[0][:400]))
    if opens_a_list or not any(mark in page.text for mark in " \t,;"):
        return False
    try:
        table = Table(page)
    except InputError:
        return False
    front, named = table.front, [name for name in table.names if name]
    if table.header_rows or has_counting_row(front):
        return True
    if len(front) <= 1:
        has_fields = any(OTHER_FIELDS.fullmatch(x) or SYMBOLS.fullmatch(x) for x in named)
        has_row_number = not table.name(0) and table.rows.delimiter != " "
        return len(named) > 1 and len(front[0]) == table.width and (has_fields or has_row_number)
    if len(named) > 1 and max(map(len, front)) > 1:
        # Any title has words, so over spaces only two even columns make it a header.
        is_even = all(len(row) == table.width for row in front)
        if table.rows.delimiter != " " or (is_even and (table.width == 2 or page.options.in_file)):
            return True
    if len(table.filled) < 2:
        return False
    return is_numbered(table) or _has_remarks(table)


def number_in(cell: str) -> float | None:
    try:
        return float(without_markup(cell).strip().rstrip(":)"))
    except ValueError:
        return None


def counts(cells: Row, firsts: tuple[int, ...] | None = (0, 1), step: int = 1) -> bool:
    """Whether the cells count upwards from one of `firsts`, or with None from anywhere."""
    first = number_in(cells[0]) if cells else None
    if first is None or not first.is_integer() or (firsts and first not in firsts):
        return False
    return all(number_in(cell) == first + k * step for k, cell in enumerate(cells))


def _has_numbered_header(front: list[Row]) -> bool:
    """As pandas writes `,0` over `0,...`, or a person `position,0,1,2` over `symbol,...`."""
    if len(front) < 2 or len(front[0]) != len(front[1]) or number_in(front[0][0]) is not None:
        return False
    corner, *numbers = front[0]
    if counts([row[0] for row in front[1:3]], firsts=(0,)) and counts(numbers, firsts=(0,)):
        return True
    has_labels = bool(corner and front[1][0]) and number_in(front[1][0]) is None
    return has_labels and len(front) == 2 and len(numbers) > 2 and counts(numbers)


def may_be_numbers_of_columns(table: Table) -> bool:
    """pandas writes 0,1,... over columns that have no names, and it looks like any row."""
    is_counted = any(counts(table.column(k)[:SURE]) for k in table.filled[:1])
    is_delimited = table.width > 1 and table.rows.delimiter != " "
    return is_delimited and counts(table.front[0], firsts=(0,)) and not is_counted


def has_counting_row(front: list[Row]) -> bool:
    return len(front) == 2 and len(front[0]) == len(front[1]) > 2 and counts(front[0])


def is_numbered(table: Table) -> bool:
    front, first = table.front, table.filled[0]
    if len(front) < 3 or (not front[0][-1] and front[-1][-1] and not table.names):
        return False  # a separator that leads on to the next line shows a wrapped sequence
    if len(table.filled) == 2:
        if len(front[0]) == 1 and counts(table.column(first)[1:SURE]):
            return len(front) > 3  # under the name 0, as pandas prints it
        return any(counts(table.column(k)[:SURE], firsts=None) for k in table.filled)
    numbers, per_line = table.column(first)[: 2 * SURE], len(front[0]) - 1
    if len(front) >= SURE:
        return any(counts(numbers, firsts=None, step=step) for step in (1, per_line))
    return table.page.q is None and (counts(numbers) or counts(numbers, step=per_line))


def _has_remarks(table: Table) -> bool:
    """Spaces divide prose too, so with them only a narrow table is believed."""
    widest = 3 if table.rows.delimiter == " " else 100
    return len(table.front[0]) <= widest and any(is_words(table, k) for k in table.filled[:widest])


def is_words(table: Table, k: int) -> bool:
    """Whether a column has words and no symbols. One word among symbols is only a fault."""
    symbol = re.compile(rf"(?:{table.page.symbol}|[^\w])*+|(?i:true|false|0x\w+|[\d.]+e\S+)")
    cells = [text for cell in table.column(k) if (text := without_markup(cell).strip())]
    return bool(cells) and not any(symbol.fullmatch(cell) for cell in cells)
