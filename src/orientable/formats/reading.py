"""Choosing the reader for a text, which may also hold one sequence on each line."""

import re
from itertools import islice

from orientable.common.errors import InputError
from orientable.common.messages import notify

from .alphabets import size_with
from .fasta import is_fasta, read_fasta
from .json_and_npy import is_json, read_json
from .pages import Options, Page, Record, Symbols, clear_comments
from .separated_lists import LIST_FORMATS, read_list
from .tables import is_table, read_table
from .titles import skip_label, skip_titles

FORMATS = (*LIST_FORMATS, "lines", "table", "fasta", "json", "npy")
# What an interpreter prints after a value: its prompt, or for pandas the type.
_LAST_WORDS = re.compile(r"\n(>{1,3}|gap>|(?:Name: [\w ]++, )?dtype: \w++)\s*+$")


def parse(
    text: str, *, q: int | None = None, alphabet: str | None = None, titles: bool = True
) -> Symbols:
    r"""The symbols in a string that was passed to a function.

    >>> parse(r"S = [0 \ 0 \ 1]  % a comment").tolist(), parse("00123.4.0").tolist()
    ([0, 0, 1], [0, 0, 1, 2, 3, 4, 0])
    """
    options = Options(q=size_with(alphabet, q), alphabet=alphabet, header=None if titles else False)
    page = Page(text, options)
    if page.holds_only(" " + (alphabet or "0123456789")):  # as most strings do
        records = [Record("", read_list(page))]
    else:
        records = read_records(page)
    if len(records) > 1:
        raise InputError(f"the text holds {len(records)} records, and one sequence is wanted")
    for note in page.notes:
        notify(note)
    return records[0].symbols


def read_records(page: Page) -> list[Record]:
    """The sequences on a page: one, unless it is FASTA, or one to a line was asked for."""
    asked = page.options.read_as
    if not is_json(page):  # whose strings may hold any sign
        clear_comments(page)
    if asked == "json" or (not asked and is_json(page)):
        return [Record("", read_json(page))]
    if asked == "fasta" or (not asked and is_fasta(page)):
        return read_fasta(page)
    if last := _LAST_WORDS.search(page.text, max(0, len(page.text) - 200)):
        page.mention(f"skipped the last line ({last[1]!r})")
        page.text = page.text[: last.start()]
    _skip_to_the_symbols(page)
    if asked == "table" or page.options.column is not None or (not asked and is_table(page)):
        return read_table(page)
    if asked == "lines":
        return _read_one_to_a_line(page)
    skip_label(page)
    return [Record("", read_list(page))]


def _skip_to_the_symbols(page: Page) -> None:
    """Skip titles, and report a comment among the symbols, since it may divide two sequences."""
    if page.comments and (first := next(page.lines(), None)):
        above = [page.comments.pop(at) for at in list(page.comments) if at < first.start()]
        if above and page.options.column is not None:
            page.heading = above[-1].lstrip("#%/ ")  # as NumPy writes a header
    skip_titles(page)
    if page.comments and (first := next(page.lines(), None)):
        among = range(first.start(), len(page.text.rstrip()))
        for at in islice(filter(among.__contains__, page.comments), 1):
            place = f"line {page.line(at)} ({page.comments[at][:40]!r})"
            page.mention(f"read on past a comment among the symbols: {place}")


def _read_one_to_a_line(page: Page) -> list[Record]:
    records = []
    for number, line in enumerate(page.text.split("\n"), 1):
        if line.strip(" \t,;"):
            skip_label(part := page.part(line, number))
            if len(symbols := read_list(part)):
                records.append(Record(part.label.strip(' \t,;:="<-') or f"line {number}", symbols))
    return records
