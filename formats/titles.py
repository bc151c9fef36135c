"""The titles and the label before the first symbol. A line that may hold symbols is no title."""

import re
from itertools import islice

from .pages import Page
from .tables import counts

_MAX_LINES, _READ = 1000, 400  # titles, and characters of each that are looked at
_PUNCTUATION = r"\s,;&~\"'\[\](){}"
_PARAMETER = re.compile(
    r"\b(?:[qnmkp]|order|period|length|size|date|year|version|id|seed)\W{1,4}\d+", re.IGNORECASE
)
_LABEL = re.compile(r"""[ \t"{]{0,20}[^\W\d](?:[^=:,;\t\n\[\]]|\[\d*\](?= *=)){0,60}[=:,;\t]""")
_NAME = re.compile(r"(?i)^\W*[stux](?:_?\W?\d+\W?)?\W*$|seq|symbol|track|ring|word")
_MISSING = re.compile(
    r"""[ ,;\t"]*+(nan|inf|infinity|n/a|na|null|none)"?(?=\s*(?:[,;\t]|$))""", re.IGNORECASE
)


def clear_titles(page: Page) -> str:
    """Returns the last title, which may be the header of a table."""
    symbol = f"[{re.escape(page.alphabet)}]" if page.alphabet else "[0-9]"
    number = "" if page.alphabet else r"|(?<=[0-9.])[eE][-+]?(?=[0-9])|[-+.]"
    data = re.compile(rf"(?:[{_PUNCTUATION}0-9]|{symbol}{number})*+")
    titles: list[re.Match[str]] = []
    for found in islice(re.finditer(r'(?m)^[ \t,;"]*+[^ \t,;"\n].*', page.text), _MAX_LINES):
        line, start = found[0][:_READ], found.start()
        last = not re.compile(r"\S").search(page.text, found.end())
        if not last and _numbers_the_columns(found[0], page.text[found.end() :][:_READ]):
            titles.append(found)
            if line.startswith(",") and line != ",0":  # pandas numbers its one row too
                page.skip([(found.end(), found.end() + 3)], None)
            if line.startswith(","):
                break
            continue
        if data.fullmatch(line) and (re.search(symbol, line) or line.strip() in "[({"):
            break
        if missing := _MISSING.match(line):
            page.fail(start + missing.start(1), f"{missing[1]} stands for a missing value")
        if label := _label(line, symbol, data, last):
            is_cell = label[-1] not in "=:"
            page.skip([(start, start + len(label))], f"the label {label[:-1]!r}" * is_cell)
            break
        if last or _opens_with_symbols(line, symbol, bool(page.alphabet)):
            break  # it is data, and its fault is found later
        if page.alphabet and titles and titles[-1][0].startswith(">"):
            break  # FASTA has one title
        if _may_hold_symbols(_PARAMETER.sub("", line), symbol, bool(titles)):
            at = fits.end() if (fits := data.match(line)) else 0
            cause = f"{line[at : at + 1]!r} is not a symbol, but the line seems to hold some"
            advice = "if it is a title, start it with #, and otherwise leave only the symbols"
            page.fail(start + at, f"{cause}; {advice}")
        titles.append(found)
    if not titles:
        return ""
    shown = [f"line {page.line(x.start())} ({x[0][:_READ].strip()[:40]!r})" for x in titles[:3]]
    page.skip(
        [(0, titles[-1].end())], "as a title: " + ", ".join(shown + ["..."] * (len(titles) > 3))
    )
    return titles[-1][0][:_READ]


def _numbers_the_columns(line: str, following: str) -> bool:
    """As `position,0,1,2` does over `symbol,...`, or `,0,1,2` over the `0,...` of pandas."""
    if not re.match(r"(?:[^\W\d][\w ]*)?[,;\t][01](?:[,;\t]|$)", line):
        return False
    corner, *fields = re.split(r"[,;\t]", line)
    if not corner:
        return fields[0] == "0" and counts(fields) and following.startswith("\n0,")
    return len(fields) > 2 and counts(fields) and bool(re.match(r"\n[^\W\d]", following))


def _label(line: str, symbol: str, data: re.Pattern[str], last: bool) -> str | None:
    """The start of a line such as `S = [0, 1]`, if symbols follow it."""
    label = _LABEL.match(line)
    if not label or _PARAMETER.search(line[: label.end() + 12]):
        return None
    rest = line[label.end() :]
    if re.search(r' \d+"?[,;\t]$', label[0]) or not data.fullmatch(rest.replace("\u2026", "")):
        return None
    opens_a_list = "[" in rest or rest.count("(") + rest.count("{") > rest.count(")") + rest.count(
        "}"
    )
    named = _NAME.search(label[0]) and re.search(rf"{symbol}\W*{symbol}", rest)
    return label[0] if opens_a_list or named or (last and re.search(symbol, rest)) else None


def _opens_with_symbols(line: str, symbol: str, letters: bool) -> bool:
    if letters:  # many a word starts with a letter of the alphabet
        opening = rf"(?i:{symbol}){{4}}|{symbol}[ \t,;]{symbol}\b"
    else:
        opening = r"[0-9](?:[ \t,;]*+[0-9]\b|(?!.*[^\W\d]{3}))"
    return bool(re.match(rf"[{_PUNCTUATION}]*+(?:{opening})", line))


def _may_hold_symbols(line: str, symbol: str, under_a_title: bool) -> bool:
    """Six symbols in a row; or one at the end of what could be the first cell under a header."""
    in_a_row = re.search(rf"(?:{symbol}[ \t,;]{{0,3}}){{6}}", line, re.IGNORECASE)
    return bool(in_a_row or (under_a_title and re.search(rf'[ ,;\t]{symbol}[\s,;"]*$', line)))
