"""Choosing the reader for a text, and dividing FASTA or lines of sequences into records."""

import re
from itertools import islice

from orientable.common.errors import InputError
from orientable.common.messages import notify

from .alphabets import size_with
from .json_and_npy import is_json, read_json
from .pages import Options, Page, Record, Symbols, blanked, clear_comments
from .separated_lists import LIST_FORMATS, read_list
from .tables import is_table, read_table
from .titles import skip_label, skip_titles

FORMATS = (*LIST_FORMATS, "lines", "table", "fasta", "json", "npy")
_FASTA = re.compile(r"(?:\s|;.*+)*+>(?!>).*+(?!\s*+[\[({])")  # and not a prompt above a list
# The header that `save` writes over a sequence that was not made for two strands.
_ONE_STRAND = re.compile(r"orientable_q\d+_n\d+ (?!complement)")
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
    if asked == "fasta" or (not asked and _FASTA.match(page.text)):
        return _read_fasta(page)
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


def _read_fasta(page: Page) -> list[Record]:
    """Read each record, named by the first word of its header."""
    if page.options.column is not None:
        raise InputError("FASTA has no columns: --record picks one of its records")
    if ";" in page.text:
        page.text, count = re.subn(r"(?m)^;.*", blanked, page.text)
        if count:
            page.mention("skipped comments")
    headers = list(re.finditer(r"(?m)^[ \t]*+>(.*)", page.text))
    if not headers or page.text[: headers[0].start()].strip():
        page.fail(0, "a FASTA file starts with a line such as >name")
    ends = [*(header.start() for header in headers[1:]), len(page.text)]
    bodies = [page.text[header.end() : end] for header, end in zip(headers, ends, strict=True)]
    if not page.alphabet and page.options.in_file:
        _infer_bases(page, bodies)
    records, line = [], page.line(headers[0].start())
    for number, (header, body) in enumerate(zip(headers, bodies, strict=True), 1):
        if re.fullmatch(r"(?:[ ,]*+\d\b){4,}+\s*+", header[1]):
            page.fail(header.start(), "this line seems to hold symbols, and no name: remove its >")
        name = next(iter(header[1].split()), f"record {number}")
        symbols = read_list(page.part(body, line), is_wrapped=True)
        if not len(symbols):
            page.fail(header.start(), f"the record {name} holds no symbols")
        records.append(Record(name, symbols))
        line += body.count("\n")
    if all(_ONE_STRAND.match(header[1]) for header in headers):
        page.kind = "orientable"
    if len(records) == 1:
        page.note(f"skipped the FASTA header {headers[0][0][:80]!r}")
    return records


def _infer_bases(page: Page, bodies: list[str]) -> None:
    letters = {letter.upper() for body in bodies for letter in set(body) if not letter.isspace()}
    if page.q in (None, 4) and letters & set("ACGTU") and not any(x.isdigit() for x in letters):
        page.alphabet, page.q = "ACGU" if "U" in letters and "T" not in letters else "ACGT", 4
        page.note(f"took the alphabet to be {page.alphabet}; --alphabet gives another")
