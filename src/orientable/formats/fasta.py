"""Reading FASTA, in which each record is a line that starts with > and then a sequence."""

import re

from orientable.common.errors import InputError

from .pages import Page, Record, blanked
from .separated_lists import read_list

_FASTA = re.compile(r"(?:\s|;.*+)*+>(?!>).*+(?!\s*+[\[({])")  # and not a prompt above a list
# The header that `save` writes over a sequence that was not made for two strands.
_ONE_STRAND = re.compile(r"orientable_q\d+_n\d+ (?!complement)")


def is_fasta(page: Page) -> bool:
    return bool(_FASTA.match(page.text))


def read_fasta(page: Page) -> list[Record]:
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
