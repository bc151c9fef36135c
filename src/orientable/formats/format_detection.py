"""Detecting the format of a text, unless `read_as` names it, and calling that format's reader."""

import re
from collections.abc import Callable
from itertools import islice
from typing import Any

from numpy.typing import NDArray

from orientable.common.errors import InputError
from orientable.common.messages import notify

from .alphabets import size_with
from .csv_layout import is_table
from .csv_tables import read_table
from .fasta import is_fasta, read_fasta
from .json_lists import is_json, read_json
from .labels import skip_label
from .list_literals import has_brackets, read_list
from .markup import clear_comments, clear_last_words, report_inner_comments
from .plain_text import read_plain
from .r_and_matlab import is_printout, read_printout
from .text_encodings import decode_in_pieces
from .text_pages import Options, Page, Record
from .titles import skip_titles
from .unread_formats import FENCED_TRACK, has_fenced_track, refuse_genbank_and_fastq

FORMATS = ("plain", "lines", "table", "list", "printout", "fasta", "json", "npy")
_MANY_ROWS = 1000


def choose(page: Page) -> str:
    """The name of the page's format. What stands above the symbols is cleared on the way."""
    refuse_genbank_and_fastq(page.text)
    asked, has_column = page.options.read_as, page.options.column is not None
    if asked == "json" or (not asked and is_json(page)):
        return "json"
    clear_comments(page)
    if not asked and is_json(page):  # under a comment, or in a Markdown fence
        return "json"
    if asked == "fasta" or (not asked and is_fasta(page)):
        return "fasta"
    clear_last_words(page)
    skip_titles(page)
    report_inner_comments(page)
    if asked == "table" or has_column:
        return "table"
    if asked == "lines":
        return "lines"
    if not asked and not is_printout(page) and is_table(page):
        return "table"
    return _choose_for_one_sequence(page, asked)


def _choose_for_one_sequence(page: Page, asked: str | None) -> str:
    skip_label(page)
    if asked:
        return asked
    if is_printout(page):
        return "printout"
    return "list" if has_brackets(page) else "plain"


def read_records(page: Page) -> list[Record]:
    """The sequences on a page: one, unless it is FASTA, or one to a line was asked for."""
    is_fenced_track = has_fenced_track(page.text)  # asked now, since reading clears the fence
    try:
        name = choose(page)
        if name in _OF_SEVERAL:
            return _OF_SEVERAL[name](page)
        return [Record("", _OF_ONE[name](page))]
    except InputError:
        if is_fenced_track:
            raise InputError(FENCED_TRACK) from None
        raise


def parse(
    text: str, *, q: int | None = None, alphabet: str | None = None, titles: bool = True
) -> NDArray[Any]:
    r"""The symbols in a string that was passed to a function.

    >>> parse(r"S = [0 \ 0 \ 1]  % a comment").tolist(), parse("00123.4.0").tolist()
    ([0, 0, 1], [0, 0, 1, 2, 3, 4, 0])
    """
    options = Options(q=size_with(alphabet, q), alphabet=alphabet, header=None if titles else False)
    page = Page(text, options)
    if page.holds_only(" " + (alphabet or "0123456789")):  # as most strings do
        records = [Record("", read_plain(page))]
    else:
        records = read_records(page)
    if len(records) > 1:
        raise InputError(f"the text holds {len(records)} records, and one sequence is wanted")
    for note in page.notes:
        notify(note)
    return records[0].symbols


def front_of_long_table(data: bytes, encoding: str, options: Options) -> Page | None:
    """The first piece of a file, if that shows a table, which then is never decoded whole."""
    pieces = decode_in_pieces(data, encoding)
    page = Page(next(pieces, ""), options)
    if page.text.count("\n") < _MANY_ROWS or next(pieces, None) is None:
        return None
    try:
        name = choose(page)
    except InputError:
        return None  # which may only be that the piece ends too soon
    # As NumPy writes a column: 25 bytes for each symbol.
    is_decimals = name == "plain" and re.fullmatch(
        r"(?:\s*+\d++\.\d[\de+]*+ *+$)++", page.text, re.M
    )
    if name != "table" and not is_decimals:
        return None
    page.later = lambda: islice(decode_in_pieces(data, encoding), 1, None)
    return page


def _read_one_to_a_line(page: Page) -> list[Record]:
    records = []
    for number, line in enumerate(page.text.split("\n"), page.first_line):
        if line.strip(" \t,;"):
            part = page.part(line, number)
            symbols = _OF_ONE[_choose_for_one_sequence(part, None)](part)
            if len(symbols):
                records.append(Record(part.label.strip(' \t,;:="<-') or f"line {number}", symbols))
    return records


_OF_ONE: dict[str, Callable[[Page], NDArray[Any]]] = {
    "plain": read_plain,
    "list": read_list,
    "printout": read_printout,
    "json": read_json,
}
_OF_SEVERAL: dict[str, Callable[[Page], list[Record]]] = {
    "table": read_table,
    "fasta": read_fasta,
    "lines": _read_one_to_a_line,
}
