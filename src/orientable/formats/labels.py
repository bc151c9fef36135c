"""Recognising and skipping a label before the symbols, such as `S =` or `int t[] =`."""

import re

from .symbol_detection import (
    MISSING_CELL,
    PARAMETER,
    cleared,
    has_symbol,
    is_in_other_case,
    is_last_line,
    is_misspelt,
    is_only_symbols,
)
from .text_pages import Page

_LABEL = re.compile(r"""[ \t"{]{0,20}[^\W\d](?:[^=:,;\t\n\[\]]|\[\d*\](?= *=)){0,60}[=:,;\t]""")
_DECLARATION = re.compile(r"\s*+[^\W\d][^={]{0,200}?(?:=|<-|(?<=[\w\]])(?=\{))(?=[\s&]*+[\[({])")
_SEQUENCE_NAME = re.compile(r"(?i)^\W*[stux](?:_?\W?\d+\W?)?\W*$|seq|symbol|track|ring|word")


def skip_label(page: Page) -> None:
    """Clear the start of a first line such as `S = [0, 1]`."""
    if page.options.header is False and not page.options.in_file:
        return  # a read has no label, so that a misread first symbol cannot pass for one
    found = next(page.lines(), None)
    if found and (label := label_of(page, cleared(found[0]), is_last_line(page, found))):
        page.label = found[0][: len(label)]
        page.blank(found.start(), found.start() + len(label))
        is_cell = label[-1] in ",;\t"
        report = page.note if is_cell else page.mention
        if page.options.read_as != "lines":
            report(f"skipped the label {page.label.strip().rstrip(',;')[:60]!r}")


def label_of(page: Page, line: str, is_last: bool) -> str | None:
    """The label or declaration that starts a line of symbols, or None if there is none."""
    for pattern in (_DECLARATION, _LABEL):
        label = pattern.match(line)
        if not label or not is_only_symbols(page, line[label.end() :].replace("\u2026", "")):
            continue
        rest = line[label.end() :]
        if pattern is _LABEL and _is_no_label(page, label[0], line):
            continue
        is_open = rest.count("(") + rest.count("{") > rest.count(")") + rest.count("}")
        is_a_list = "[" in rest or is_open or ("{" in rest and rest.count(",") > 1)
        two_symbols = re.search(rf"{page.symbol}\W*{page.symbol}", rest)
        is_named = _SEQUENCE_NAME.search(label[0]) and two_symbols
        if is_a_list or is_named or (is_last and has_symbol(page, rest)):
            return label[0]
    return None


def _is_no_label(page: Page, label: str, line: str) -> bool:
    """Whether an apparent label is something else, such as `n = 5` or a cell that is a symbol."""
    if PARAMETER.search(line[: len(label) + 12]) or re.search(r' \d+"?[,;\t]$', label):
        return True
    if label[-1] in "=:":
        return False
    if label.count("(") + label.count("{") > label.count(")") + label.startswith("{"):
        return True
    cell = label[:-1].strip(' \t"')
    if is_in_other_case(page, cell, page.text.find(label) + len(label)):
        return False
    return bool(is_only_symbols(page, cell) or MISSING_CELL.match(line) or is_misspelt(page, cell))


def label_and_symbols(page: Page, line: str) -> tuple[str, str] | None:
    """The two parts of a line such as `a: 012`."""
    label = _LABEL.match(line)
    if not label or PARAMETER.search(line[: label.end() + 12]):
        return None
    rest = line[label.end() :]
    return (label[0], rest) if is_only_symbols(page, rest) and has_symbol(page, rest) else None


def are_alike(page: Page, title: str, first: str) -> bool:
    """Whether what passed for a title is labelled symbols, as the first line of them is."""
    above, below = (label_and_symbols(page, cleared(line)) for line in (title, first))
    if not above or not below or above[0][-1] != below[0][-1]:
        return False
    if above[0].endswith(",") and above[1].startswith(" "):
        return False  # prose, such as an author and a year
    stems = {re.sub(r"\d", "", label) for label, _ in (above, below)}
    return len(stems) == 1 or len(re.findall(page.symbol, above[1])) > 2
