"""Splitting the text of a table into rows with the `csv` module, a batch at a time."""

import csv
import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from itertools import chain, islice
from typing import NoReturn, TypeAlias

from orientable.common.errors import InputError

from .markup import clear_comments, without_markup
from .text_pages import Page

Row: TypeAlias = list[str]

_BATCH = 2**12  # rows; so few stay in the processor's cache
_PIECE = 2**20  # characters that are split into lines at once
# Only after numbers, since a remark may hold any sign.
_COMMENTED = re.compile(r"(?m)^([\d \t,;.]*\d) ++(?:[#%]|//).*")
_AS_SPACES = str.maketrans("\t&", "  ")
_QUOTED = re.compile(r'"[^"\n]*+"')


class Rows:
    """The rows of a page that are not empty. White space divides cells if nothing else does."""

    def __init__(self, page: Page) -> None:
        self._page = page
        front = [line[0][:2000] for line in islice(page.lines(), 50)]
        self.delimiter = _delimiter(front) or _delimiter([page.heading.replace(" ", "")]) or ","

    def split(self, line: str) -> Row:
        with _long_cells():
            cells = next(self._reader(self._lines_of(line), strict=False), [])
        return [cell.strip() for cell in cells]

    def batches(self) -> Iterator[list[Row]]:
        """Yield the rows that are not empty, in lists of limited size."""
        reader = self._reader(self._lines())
        while True:
            try:
                with _long_cells():
                    batch = list(islice(reader, _BATCH))
            except csv.Error as error:
                line = self._page.first_line + reader.line_num - 1  # type: ignore[attr-defined]
                raise InputError(f"line {line}: the table's quotes are broken: {error}") from None
            if not batch:
                return
            if not all(map(any, batch)):
                batch = list(filter(any, batch))
            if batch:
                yield batch

    def fail(self, index: int, cause: str, column: int = 0) -> NoReturn:
        """An error in the row of this index. Its line is found by reading again."""
        reader = self._reader(self._lines())
        with _long_cells():
            next(islice(filter(any, reader), index, None))
        line = self._page.first_line + reader.line_num - 1  # type: ignore[attr-defined]
        raise InputError(f"line {line}, column {column + 1}: {cause}")

    def _reader(self, lines: Iterable[str], *, strict: bool = True) -> Iterator[Row]:
        return csv.reader(lines, delimiter=self.delimiter, skipinitialspace=True, strict=strict)

    def _lines(self) -> Iterator[str]:
        return chain.from_iterable(map(self._lines_of, self._pieces()))

    def _pieces(self) -> Iterator[str]:
        text, start = self._page.text, 0
        while start <= len(text):
            end = text.find("\n", start + _PIECE)
            end = len(text) if end < 0 else end
            yield text[start:end]
            start = end + 1
        line = self._page.line(len(text)) + 1
        for piece in self._page.later():
            clear_comments(part := self._page.part(piece, line))
            yield part.text
            line += part.text.count("\n") + 1

    def _lines_of(self, piece: str) -> Iterable[str]:
        if self.delimiter == " ":
            return map(str.strip, without_markup(piece).translate(_AS_SPACES).split("\n"))
        if any(sign in piece for sign in (" #", " %", " //")):
            piece = _COMMENTED.sub(r"\1", piece)
        return piece.split("\n")


def _delimiter(lines: list[str]) -> str | None:
    """Choose the delimiter that the most lines hold outside quotes."""
    bare = [without_markup(_QUOTED.sub("x", line)).strip(" ") for line in lines]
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
