"""Reading a sequence from a table in which one column holds the symbols.

The column is the one asked for; or else the one beside a counter; or else the one that is named
`symbol`, if the others only count or hold words.

A table of one row of symbols, under their numbers or beside its own, is read across.
"""

import re
from contextlib import suppress
from typing import Any

import numpy as np
from numpy.typing import NDArray

from orientable.common.errors import InputError

from .csv_layout import (
    OTHER_FIELDS,
    SURE,
    SYMBOLS,
    Table,
    counts,
    has_counting_row,
    is_numbered,
    is_words,
    may_be_numbers_of_columns,
    number_in,
)
from .csv_rows import Row
from .plain_text import read_plain
from .symbol_groups import is_run
from .symbol_parsing import CellError, Cells
from .text_pages import HEADER_OR_NOT, Page, Record, listed, pick

_TOTAL = re.compile(r"(?i)(?:grand |sub-?)?(?:totals?|sum):?\s*")


def read_table(page: Page) -> list[Record]:
    """Read the column or row of symbols in a table, and note what was skipped."""
    table, wanted = Table(page), page.options.column
    if not table.front:
        return [Record("", np.zeros(0, dtype=np.uint8))]
    if wanted is None and (row := _row_of_symbols(table)) is not None:
        return [Record("", row)]
    counters: list[int] = []
    if wanted is None:
        k, counters = _choose_column(table)
    else:
        width = max(table.width, *map(len, table.front))
        k = pick(wanted, [table.name(k) for k in range(width)], "column")
        counters = [c for c in table.filled[:1000] if c != k and _numbers_the_rows(table, c)][:1]
    if not table.names and page.options.header is None and may_be_numbers_of_columns(table):
        table.fail(0, f"this row may only number the columns, as pandas does: {HEADER_OR_NOT}")
    _check_for_rows_that_look_like_comments(table)
    records = _read_column(table, k, counters)
    if table.header_rows:
        page.note("skipped the first row, which numbers the columns")
    if len(table.filled) > 1:
        name = f" ({table.name(k)!r})" if table.name(k) else ""
        rest = "the one that only counts" if counters and len(table.filled) == 2 else "the rest"
        page.note(f"read column {k + 1}{name} of the table, and skipped {rest}")
    return records


def _numbers_the_rows(table: Table, k: int) -> bool:
    """Whether it starts by counting, or holds a count that is out of order.

    Symbols may start so too, but they soon repeat, and their column is not named as a count is.
    """
    cells = table.column(k)
    is_named = OTHER_FIELDS.fullmatch(table.name(k)) or (table.names and not table.name(k))
    if not is_named and len(set(cells)) < len(cells):
        return False
    numbers = sorted(cells, key=lambda cell: number_in(cell) or 0)
    return len(cells) > 2 and (counts(cells[: SURE - 1]) or counts(numbers))


def _row_of_symbols(table: Table) -> NDArray[Any] | None:
    """The symbols of a table that is to be read across, or None if it is not such a table."""
    page, front = table.page, table.front
    if len(front) == 1 and table.width > 2 and (table.header_rows or not table.name(0)):
        index, start = 0, 1 if table.names else 0
        if table.names:
            page.note(f"skipped the header, and the first cell ({front[0][0][:40]!r}) under it")
    elif has_counting_row(front) and not table.names:
        index, start = 1, 0
        if not page.alphabet and (number_in(front[0][-1]) or 0) < (page.q or 10):
            cause = "the first row counts upwards, so it could be symbols or only their numbers"
            table.fail(0, f"{cause}: give --header to skip it, or --read-as plain to read it")
        page.note("skipped the first row, which only counts")
    else:
        return None
    try:
        return Cells(page).read(front[index][start:])
    except CellError as error:
        table.fail(index, str(error), start + error.index)


def _choose_column(table: Table) -> tuple[int, list[int]]:
    """The column of symbols, and the counter beside it if there is one."""
    page, filled = table.page, table.filled
    counters = [k for k in filled if _is_counter(table, k)]
    if len(filled) == 1 and not (counters and table.width > 1 and table.names):
        return filled[0], []
    rivals = [k for k in filled if k not in counters and not is_words(table, k)]
    has_sequences = len(table.front) > 1 and any(is_run(page, cell) for cell in table.front[0])
    if len(rivals) == 1 and SYMBOLS.fullmatch(table.name(rivals[0])) and not has_sequences:
        return rivals[0], counters[:1] if len(table.front) > 1 else []
    if len(filled) != 2 or not counters or len(table.front) < 2:
        table.fail(0, _how_to_choose(table))
    counters.sort(key=lambda k: not OTHER_FIELDS.fullmatch(table.name(k)))
    counter = counters[0]
    (k,) = set(filled) - {counter}
    last = max(number_in(cell) or 0 for cell in table.column(counter))
    is_long = last >= (page.q or 10) or len(table.front) >= SURE
    if not (table.names or page.alphabet or is_long or has_sequences):
        cause = f"column {counter + 1} counts upwards, so it may be symbols or only their numbers"
        table.fail(0, f"{cause}: if the symbols are the other column, give --column {k + 1}")
    return k, [counter]


def _is_counter(table: Table, k: int) -> bool:
    """Two rows will do if the name agrees. All the rest are checked as they are read."""
    cells, name = table.column(k), table.name(k)
    if OTHER_FIELDS.fullmatch(name) or (table.names and not name):
        return counts(cells[:2], firsts=None)
    return len(cells) > 2 and counts(cells[:SURE], firsts=None) and not SYMBOLS.fullmatch(name)


def _how_to_choose(table: Table) -> str:
    """The error message that tells the user how to pick a column."""
    width = max(table.width, *map(len, table.front))
    if not any(table.names):
        cause = f"this is a table of {width} columns"
        if is_numbered(table):
            cause += ", or its lines are numbered and the numbers must be removed"
        return f"{cause}: if one column holds the symbols, give its number with --column"
    likely = [name for name in table.names if SYMBOLS.fullmatch(name)]
    flag = f"--column {likely[0]}" if len(likely) == 1 else "its name or number with --column"
    if len(table.front) > 1 and any(is_run(table.page, cell) for cell in table.front[0]):
        flag += ", and --read-as lines if each row holds a sequence"
    names = listed([repr(name[:40]) for name in table.names])
    return f"this is a table of {width} columns ({names}): to read one, give {flag}"


def _read_column(table: Table, k: int, counters: list[int]) -> list[Record]:
    """Read column k as one sequence, or as one for each row, and check any counter beside it."""
    page, reader = table.page, Cells(table.page)
    one_to_a_row = page.options.read_as == "lines" or len(table.front) == 1
    in_numbered_pieces = bool(counters) and not table.names and is_run(page, table.column(k)[0])
    pieces, records, done = [], [], 0
    for batch in table.batches():
        if total := next(filter(_TOTAL.fullmatch, batch[-1][: k + 1]), None):
            cause = f"the row {total!r} holds no symbol: remove any footer"
            table.fail(done + len(batch) - 1, cause)
        if set(map(len, batch)) != {table.width} or k >= table.width:
            _check_widths(table, batch, done, k)
        if counters and (fault := _miscount(table, batch, done, counters[0])):
            _check_miscount(table, k, counters[0], *fault)
            counters = []
        cells = [row[k] for row in batch]
        if one_to_a_row or in_numbered_pieces:
            records += [_read_cell(table, done + i, row, k) for i, row in enumerate(batch)]
        else:
            try:
                pieces.append(reader.read(cells))
            except CellError as error:
                table.fail(done + error.index, str(error), k)
        done += len(batch)
    if one_to_a_row:
        return records
    if records:
        lengths = [len(record.symbols) for record in records]
        is_wrapped = len(set(lengths[:-1])) == 1 and lengths[-1] < lengths[0]
        if not is_wrapped and page.options.column is None:
            flags = f"give --column {k + 1} for one, and --read-as lines as well for several"
            table.fail(0, f"these numbered rows may be one sequence or several: {flags}", k)
        page.note(f"joined {len(records)} rows into one sequence")
    return [Record("", np.concatenate(pieces or [record.symbols for record in records]))]


def _read_cell(table: Table, index: int, row: Row, k: int) -> Record:
    """A cell that holds a whole sequence, which is named by the first other cell."""
    try:
        symbols = read_plain(table.page.part(row[k], 1))
    except InputError as error:
        table.fail(index, f"in this cell, {error}", k)
    if not len(symbols):
        table.fail(index, "this cell is empty", k)
    name = next(iter(row[:k] + row[k + 1 :]), "").strip()
    return Record(name if name[:1].isalpha() else f"row {index + 1}", symbols)


def _check_for_rows_that_look_like_comments(table: Table) -> None:
    for offset, comment in table.page.inner_comments:
        cells = table.rows.split("x" + comment[1:])
        is_row = comment[1:2].isalnum() and len(cells) == table.width > 1
        if is_row and table.names and any(number_in(cell) is not None for cell in cells):
            cause = "this may be a comment, or a row: put a space after the sign, or quote the cell"
            table.page.fail(offset, cause)


def _check_widths(table: Table, batch: list[Row], done: int, k: int) -> None:
    """A row may lack remarks, or have more. Any other change may have moved the symbol."""
    numbers_follow = any(number_in(cell) is not None for cell in table.front[0][k + 1 :])
    for index, row in enumerate(batch, done):
        if len(row) <= k or (
            table.rows.delimiter == " " and len(row) < table.width and numbers_follow
        ):
            table.fail(index, f"this row lacks a cell: it has {len(row)} of {table.width}")
        surplus = [cell for cell in row[max(table.width, k + 1) :] if cell]
        is_a_remark = any(number_in(cell) is None or "#" in cell for cell in row[k:] if cell)
        if surplus and not is_a_remark:
            table.fail(index, f"this row has {len(row)} cells, and the table only {table.width}")


def _miscount(table: Table, batch: list[Row], done: int, counter: int) -> tuple[int, str] | None:
    """The first row whose number does not follow on, and what it has instead."""
    first = int(number_in(table.column(counter)[0]) or 0) + done
    cells = [row[counter] if counter < len(row) else "" for row in batch]
    with suppress(ValueError):  # as quickly as may be, since there may be millions
        if list(map(float, cells)) == list(range(first, first + len(batch))):
            return None
    wrong = (i for i, cell in enumerate(cells) if number_in(cell) != first + i)
    return next(((done + i, cells[i]) for i in wrong), None)


def _check_miscount(table: Table, k: int, counter: int, index: int, cell: str) -> None:
    """Refuse a count that jumps, unless the user has said to read the table as it stands."""
    if number_in(cell) is None:
        cause = f"this column counts the rows, but here it has {cell[:20]!r}: remove any footer"
        table.fail(index, cause, counter)
    if table.page.options.column is None or table.page.options.read_as is None:
        cause = f"this column counts the rows, but here it jumps to {cell[:20]}"
        advice = (
            "restore any row that is missing or out of order, "
            f"or to read the rows as they stand, give --read-as table --column {k + 1}"
        )
        table.fail(index, f"{cause}: {advice}", counter)
