"""Reading a sequence from a table, with the `csv` module.

The symbols are in the column that is asked for; or else in the one beside a counter; or else in the
one that is named `symbol`, if the others only count or hold words. A table with one row of symbols,
under their numbers or beside its own, is read across.
"""

import csv
import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from itertools import chain, islice
from typing import TYPE_CHECKING, NoReturn, TypeAlias

import numpy as np

from orientable.common.errors import InputError

from .pages import HEADER_OR_NOT, Page, Record, Symbols, listed, pick, without_markup
from .separated_lists import read_list
from .spellings import is_run, read_cells

if TYPE_CHECKING:
    import _csv

Row: TypeAlias = list[str]

_BATCH = 2**12  # rows; so few stay in the processor's cache
_SURE = 5  # rows that count upwards; fewer may do so by chance
_SYMBOLS = re.compile(r"(?i)symbols?|sequence|seq|base")
_OTHER_FIELDS = re.compile(r"(?i)pos|position|index|idx|[iqn]|order|period|length|name|id")
_TOTAL = re.compile(r"(?i)(?:grand |sub-?)?(?:totals?|sum):?\s*")
# Only after numbers, since a remark may hold any sign.
_COMMENTED = re.compile(r"(?m)^([\d \t,;.]*\d) ++(?:[#%]|//).*")


class Table:
    """A page as rows. Its `front` rows show the layout, under the `names` if it has a header."""

    def __init__(self, page: Page) -> None:
        self.page, self.header_rows = page, 0
        lines = [line[0][:2000] for line in islice(page.lines(), 50)]
        self.delimiter = _delimiter(lines) or _delimiter([page.heading.replace(" ", "")]) or ","
        self.front = next(self.batches(), [])
        if page.options.header is None and _has_numbered_header(self.front):
            self.names, self.front, self.header_rows = self.front[0], self.front[1:], 1
        else:
            self.names = self._names_in(page.heading) if self.front else []
        self.width = len(self.names) or len(self.front[0] if self.front else ())
        self.filled = sorted({k for row in self.front for k, cell in enumerate(row) if cell})

    def batches(self) -> Iterator[list[Row]]:
        """The rows that are not empty, in lists of limited size."""
        rows = islice(filter(any, reader := self._reader()), self.header_rows, None)
        while True:
            try:
                with _long_cells():
                    batch = list(islice(rows, _BATCH))
            except csv.Error as error:
                cause = f"the table's quotes are broken: {error}"
                raise InputError(f"line {reader.line_num}: {cause}") from None
            if not batch:
                return
            yield batch

    def fail(self, index: int, cause: str, column: int = 0) -> NoReturn:
        """Refuse the row of this index, whose line is found by reading again."""
        with _long_cells():
            next(islice(filter(any, reader := self._reader()), index + self.header_rows, None))
        raise InputError(f"line {reader.line_num}, column {column + 1}: {cause}")

    def read(self, cells: Row, row: int, k: int, *, across: bool = False) -> Symbols:
        """The symbols in cells that run down, or across, from this row and column."""

        def fail(index: int, cause: str) -> NoReturn:
            self.fail(row if across else row + index, cause, k + index if across else k)

        return read_cells(self.page, cells, fail)

    def split(self, line: str) -> Row:
        with _long_cells():
            rows = csv.reader(self._lines(line), delimiter=self.delimiter, skipinitialspace=True)
            return [cell.strip() for cell in next(rows, [])]

    def column(self, k: int) -> Row:
        return [row[k] if k < len(row) else "" for row in self.front]

    def name(self, k: int) -> str:
        return self.names[k] if k < len(self.names) else ""

    def is_words(self, k: int) -> bool:
        """Whether a column has words and no symbols. One word among symbols is only a fault."""
        symbol = re.compile(rf"(?:{self.page.symbol}|\W)*+|(?i:true|false|0x\w+|[\d.]+e\S+)")
        cells = [text for cell in set(self.column(k)) if (text := without_markup(cell).strip())]
        return bool(cells) and not any(map(symbol.fullmatch, cells))

    def _names_in(self, heading: str) -> Row:
        """The column names in a heading, or none if the heading does not fit the rows below it."""
        names, first = self.split(heading), self.front[0]
        is_prose = self.delimiter == " " and re.search(r"(?<!\S)[^\w\s\"]*+\d|:$", heading)
        if not names or (("=" in heading or is_prose) and not self.page.options.header):
            return []
        is_one_short = {len(row) for row in self.front} == {len(names) + 1} and self.front[1:]
        is_numbered = _counts(self.column(0), (0, 1)) and not _OTHER_FIELDS.fullmatch(names[0])
        if is_one_short and is_numbered and not self.is_words(len(names)):
            return ["", *names]  # R and pandas do not name the numbers of the rows
        if self.delimiter == " ":  # a name may have spaces in it, which put the rest out of place
            return names if len(first) <= len(names) <= max(map(len, self.front)) else []
        are_remarks = all(len(cell) > 1 and cell[0].isalpha() for cell in first[len(names) :])
        return names if len(names) >= len(first) or (len(names) > 1 and are_remarks) else []

    def _reader(self) -> "_csv.Reader":
        lines = chain.from_iterable(map(self._lines, self.page.pieces("\n")))
        return csv.reader(lines, delimiter=self.delimiter, skipinitialspace=True, strict=True)

    def _lines(self, text: str) -> Iterable[str]:
        if self.delimiter == " ":
            text = without_markup(text).replace("\t", " ").replace("&", " ")
            return map(str.strip, text.split("\n"))
        if any(sign in text for sign in "#%/"):
            text = _COMMENTED.sub(r"\1", text)
        return text.split("\n")


def is_table(page: Page) -> bool:
    """Whether the text shows a table: by a header, a counter, or words beside the symbols.

    A bare rectangle shows nothing, and is left for `read_list` to question.
    """
    lines = [line[0] for line in islice(page.lines(), 2)]
    if not lines or not (lines[1:] or page.heading) or not page.holds_any(" \t,;"):
        return False
    if re.match(r"[^,;\t]*?[\[({=]|[^\[({]*=|\s*Column", without_markup(lines[0][:400])):
        return False  # it opens a list
    try:
        table = Table(page)
    except InputError:
        return False
    front, named, by_spaces = table.front, list(filter(None, table.names)), table.delimiter == " "
    if table.header_rows or _has_counting_row(front):
        return True
    if len(front) <= 1:
        has_fields = any(_OTHER_FIELDS.fullmatch(x) or _SYMBOLS.fullmatch(x) for x in named)
        has_row_number = not table.name(0) and not by_spaces
        return len(named) > 1 and len(front[0]) == table.width and (has_fields or has_row_number)
    # Any title has words, and spaces divide prose too, so with spaces less is believed.
    is_even = set(map(len, front)) == {table.width} and (table.width == 2 or page.options.in_file)
    if len(named) > 1 and max(map(len, front)) > 1 and (is_even or not by_spaces):
        return True
    widest = 3 if by_spaces else 100
    has_remarks = len(front[0]) <= widest and any(map(table.is_words, table.filled[:widest]))
    return len(table.filled) > 1 and (has_remarks or _is_numbered(table))


def read_table(page: Page) -> list[Record]:
    """Read the column or row of symbols in a table, and note what was skipped."""
    table, wanted = Table(page), page.options.column
    if not table.front:
        return [Record("", np.zeros(0, dtype=np.uint8))]
    if wanted is None and (row := _read_across(table)) is not None:
        return [Record("", row)]
    if wanted is None:
        k, counter = _choose_column(table)
    else:
        width = max(table.width, *map(len, table.front))
        k = pick(wanted, [table.name(k) for k in range(width)], "column")
        others = (c for c in table.filled[:1000] if c != k)
        counter = next((c for c in others if _numbers_the_rows(table, c)), None)
    is_unnamed = not table.names and page.options.header is None and table.delimiter != " "
    is_counted = _counts(table.column(0)[:_SURE], (0, 1))
    if is_unnamed and table.width > 1 and _counts(table.front[0], (0,)) and not is_counted:
        table.fail(0, f"this row may only number the columns, as pandas does: {HEADER_OR_NOT}")
    for offset, comment in page.comments.items():
        cells = table.split("x" + comment[1:].partition("\n")[0])
        is_row = table.names and comment[1:2].isalnum() and len(cells) == table.width > 1
        if is_row and any(_number(cell) is not None for cell in cells):
            cause = "this may be a comment, or a row: put a space after the sign, or quote the cell"
            page.fail(offset, cause)
    records = _read_column(table, k, counter)
    if table.header_rows:
        page.note("skipped the first row, which numbers the columns")
    if len(table.filled) > 1:
        name = f" ({table.name(k)!r})" if table.name(k) else ""
        page.note(f"read column {k + 1}{name} of the table, and skipped the rest")
    return records


def _read_across(table: Table) -> Symbols | None:
    """The symbols of a table that holds them in a row, or None if it is not such a table."""
    page, front = table.page, table.front
    if len(front) == 1 and table.width > 2 and (table.header_rows or not table.name(0)):
        if not table.names:
            return table.read(front[0], 0, 0, across=True)
        page.note(f"skipped the header, and the first cell ({front[0][0][:40]!r}) under it")
        return table.read(front[0][1:], 0, 1, across=True)
    if not _has_counting_row(front) or table.names:
        return None
    if not page.alphabet and (_number(front[0][-1]) or 0) < (page.q or 10):
        cause = "the first row counts upwards, so it could be symbols or only their numbers"
        table.fail(0, f"{cause}: give --header to skip it, or --read-as plain to read it")
    page.note("skipped the first row, which only counts")
    return table.read(front[1], 1, 0, across=True)


def _choose_column(table: Table) -> tuple[int, int | None]:
    """The column of symbols, and the counter beside it if there is one."""
    page, filled, has_rows = table.page, table.filled, len(table.front) > 1
    counters = [k for k in filled if _is_counter(table, k)]
    if len(filled) == 1 and not (counters and table.width > 1 and table.names):
        return filled[0], None
    rivals = [k for k in filled if k not in counters and not table.is_words(k)]
    has_runs = has_rows and any(is_run(page, cell) for cell in table.front[0])
    if len(rivals) == 1 and _SYMBOLS.fullmatch(table.name(rivals[0])) and not has_runs:
        return rivals[0], counters[0] if counters and has_rows else None
    if len(filled) != 2 or not counters or not has_rows:
        cause = f"this is a table of {max(table.width, *map(len, table.front))} columns"
        if any(table.names):
            cause += f" ({listed([repr(name[:40]) for name in table.names])})"
        elif _is_numbered(table):
            cause += ", or its lines are numbered and the numbers must be removed"
        likely = next(filter(_SYMBOLS.fullmatch, table.names), None)
        flag = f"--column {likely}" if likely else "its name or number with --column"
        several = ", and --read-as lines if each row holds a sequence" if has_runs else ""
        table.fail(0, f"{cause}: to read one column, give {flag}{several}")
    counter = min(counters, key=lambda k: not _OTHER_FIELDS.fullmatch(table.name(k)))
    (k,) = set(filled) - {counter}
    last = max(_number(cell) or 0 for cell in table.column(counter))
    is_long = last >= (page.q or 10) or len(table.front) >= _SURE
    if not (table.names or page.alphabet or is_long or has_runs):
        cause = f"column {counter + 1} counts upwards, so it may be symbols or only their numbers"
        table.fail(0, f"{cause}: if the symbols are the other column, give --column {k + 1}")
    return k, counter


def _read_column(table: Table, k: int, counter: int | None) -> list[Record]:
    """Read column k as one sequence, or as one for each row, and check any counter beside it."""
    page, records, done = table.page, [], 0
    one_to_a_row = page.options.read_as == "lines" or len(table.front) == 1
    in_runs = counter is not None and not table.names and is_run(page, table.column(k)[0])
    for batch in table.batches():
        if total := next(filter(_TOTAL.fullmatch, batch[-1][: k + 1]), None):
            cause = f"the row {total!r} holds no symbol: remove any footer"
            table.fail(done + len(batch) - 1, cause)
        if set(map(len, batch)) != {table.width} or k >= table.width:
            _check_widths(table, batch, done, k)
        if counter is not None:
            _check_count(table, batch, done, k, counter)
        if one_to_a_row or in_runs:
            records += [_read_whole_cell(table, i, row, k) for i, row in enumerate(batch, done)]
        else:
            records.append(Record("", table.read([row[k] for row in batch], done, k)))
        done += len(batch)
    if one_to_a_row:
        return records
    if in_runs:
        *lengths, last = (len(record.symbols) for record in records)
        if page.options.column is None and (len(set(lengths)) > 1 or last >= lengths[0]):
            flags = f"give --column {k + 1} for one, and --read-as lines as well for several"
            table.fail(0, f"these numbered rows may be one sequence or several: {flags}", k)
        page.note(f"joined {len(records)} rows into one sequence")
    return [Record("", np.concatenate([record.symbols for record in records]))]


def _read_whole_cell(table: Table, index: int, row: Row, k: int) -> Record:
    """A cell that holds a whole sequence, which is named by the first other cell."""
    try:
        symbols = read_list(table.page.part(row[k]))
    except InputError as error:
        table.fail(index, f"in this cell, {error}", k)
    if not len(symbols):
        table.fail(index, "this cell is empty", k)
    name = next(iter(row[:k] + row[k + 1 :]), "").strip()
    return Record(name if name[:1].isalpha() else f"row {index + 1}", symbols)


def _check_widths(table: Table, batch: list[Row], done: int, k: int) -> None:
    """A row may lack remarks, or have more. Any other change may have moved the symbol."""
    numbers_follow = any(_number(cell) is not None for cell in table.front[0][k + 1 :])
    needed = table.width if table.delimiter == " " and numbers_follow else k + 1
    for index, row in enumerate(batch, done):
        if len(row) < max(needed, k + 1):
            table.fail(index, f"this row lacks a cell: it has {len(row)} of {table.width}")
        is_a_remark = any(_number(cell) is None or "#" in cell for cell in row[k:] if cell)
        if any(row[max(table.width, k + 1) :]) and not is_a_remark:
            table.fail(index, f"this row has {len(row)} cells, and the table only {table.width}")


def _check_count(table: Table, batch: list[Row], done: int, k: int, counter: int) -> None:
    """Refuse a count that jumps, unless the user has said to read the table as it stands."""
    first = int(_number(table.front[0][counter]) or 0) + done
    cells = [row[counter] if counter < len(row) else "" for row in batch]
    with suppress(ValueError):  # as quickly as may be, since there may be millions
        if list(map(float, cells)) == list(range(first, first + len(batch))):
            return
    options = table.page.options
    for i, cell in enumerate(cells):
        if _number(cell) is None:
            cause = f"this column counts the rows, but here it has {cell[:20]!r}: remove any footer"
            table.fail(done + i, cause, counter)
        if _number(cell) != first + i and (options.column is None or options.read_as is None):
            cause = (
                f"this column counts the rows, but here it jumps to {cell[:20]}: restore any row "
                "that is missing or out of order, or to read the rows as they stand, give "
                f"--read-as table --column {k + 1}"
            )
            table.fail(done + i, cause, counter)


def _number(cell: str) -> float | None:
    try:
        return float(without_markup(cell).strip().rstrip(":)"))
    except ValueError:
        return None


def _counts(cells: Row, firsts: tuple[int, ...] = (), step: int = 1) -> bool:
    """Whether the cells count upwards, from one of `firsts` if any are given."""
    first = _number(cells[0]) if cells else None
    if first is None or not first.is_integer() or (firsts and first not in firsts):
        return False
    return all(_number(cell) == first + k * step for k, cell in enumerate(cells))


def _is_named_as_a_count(table: Table, k: int) -> bool:
    return bool(_OTHER_FIELDS.fullmatch(table.name(k)) or (table.names and not table.name(k)))


def _is_counter(table: Table, k: int) -> bool:
    """Two rows will do if the name agrees. All the rest are checked as they are read."""
    cells = table.column(k)
    if _is_named_as_a_count(table, k):
        return _counts(cells[:2])
    return len(cells) > 2 and _counts(cells[:_SURE]) and not _SYMBOLS.fullmatch(table.name(k))


def _numbers_the_rows(table: Table, k: int) -> bool:
    """Whether a column counts from 0 or 1, even out of order. Symbols would soon repeat."""
    cells = table.column(k)
    if len(cells) < 3 or (len(set(cells)) < len(cells) and not _is_named_as_a_count(table, k)):
        return False
    in_order = sorted(cells, key=lambda cell: _number(cell) or 0)
    return _counts(cells[: _SURE - 1], (0, 1)) or _counts(in_order, (0, 1))


def _is_numbered(table: Table) -> bool:
    """Whether a column numbers the rows, or the first symbol of each."""
    front, numbers = table.front, table.column(table.filled[0])[: 2 * _SURE]
    if len(front) < 3 or (not front[0][-1] and front[-1][-1] and not table.names):
        return False  # a separator that leads on to the next line shows a wrapped sequence
    if len(table.filled) == 2 and len(front[0]) == 1:  # under the name 0, as pandas prints it
        return len(front) > 3 and _counts(numbers[1:_SURE], (0, 1))
    if len(table.filled) == 2:
        return any(_counts(table.column(k)[:_SURE]) for k in table.filled)
    steps = 1, len(front[0]) - 1
    if len(front) >= _SURE:
        return any(_counts(numbers, step=step) for step in steps)
    return table.page.q is None and any(_counts(numbers, (0, 1), step) for step in steps)


def _has_counting_row(front: list[Row]) -> bool:
    return len(front) == 2 and len(front[0]) == len(front[1]) > 2 and _counts(front[0], (0, 1))


def _has_numbered_header(front: list[Row]) -> bool:
    """As pandas writes `,0` over `0,...`, or a person `position,0,1,2` over `symbol,...`."""
    if len(front) < 2 or len(front[0]) != len(front[1]) or _number(front[0][0]) is not None:
        return False
    corner, *numbers = front[0]
    if _counts([row[0] for row in front[1:3]], (0,)) and _counts(numbers, (0,)):
        return True
    has_labels = bool(corner and front[1][0]) and _number(front[1][0]) is None
    return has_labels and len(front) == 2 and len(numbers) > 2 and _counts(numbers, (0, 1))


def _delimiter(lines: list[str]) -> str | None:
    """The delimiter that the most lines hold outside quotes."""
    bare = [without_markup(re.sub(r'"[^"]*+"', "x", line)).strip(" ") for line in lines]
    counts = {mark: sum(mark in line for line in bare) for mark in "\t;, "}
    best = max(counts, key=counts.__getitem__)
    return best if counts[best] else None


@contextmanager
def _long_cells() -> Iterator[None]:
    """Raise the `csv` module's limit on a cell for a while, since one may hold a whole sequence."""
    usual = csv.field_size_limit(2**30)
    try:
        yield
    finally:
        csv.field_size_limit(usual)
