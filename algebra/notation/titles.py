"""The titles and the label before the first symbol. A line that may hold symbols is no title."""

import re
from itertools import islice

from .pages import Page

_MAX_LINES, _READ = 1000, 400  # titles, and characters of each that are looked at
_PUNCTUATION = r"\s,;&~\"'\[\](){}"
_PARAMETER = re.compile(
    r"\b(?:[qnmkp]|order|period|length|size|date|year|version|id|seed)\W{1,4}\d+", re.IGNORECASE
)
_LABEL = re.compile(r"""[ \t"{]{0,20}[^\W\d][^=:,;\t\n\[\]]{0,60}[=:,;\t]""")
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
        if line == ",0" and page.text.startswith("\n0,", found.end()):  # how pandas heads a column
            titles.append(found)
            break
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
        if _may_hold_symbols(_PARAMETER.sub("", line), symbol, bool(titles)):
            at = fits.end() if (fits := data.match(line)) else 0
            cause = f"{line[at : at + 1]!r} is not a symbol, but the line seems to hold some"
            page.fail(start + at, f"{cause}; if it is a title, start it with #")
        titles.append(found)
    if not titles:
        return ""
    shown = [f"line {page.line(x.start())} ({x[0][:_READ].strip()[:40]!r})" for x in titles[:3]]
    page.skip(
        [x.span() for x in titles], "as a title: " + ", ".join(shown + ["..."] * (len(titles) > 3))
    )
    return titles[-1][0][:_READ]


def _label(line: str, symbol: str, data: re.Pattern[str], last: bool) -> str | None:
    """The start of a line such as `S = [0, 1]`, if symbols follow it."""
    label = _LABEL.match(line)
    if (
        not label
        or _PARAMETER.search(line[: label.end() + 12])
        or re.search(r' \d+"?[,;\t]$', label[0])
    ):
        return None
    rest = line[label.end() :]
    count = len(re.findall(symbol, rest))
    enough = count > 8 or (count and (last or "[" in rest))
    if rest.strip() in ("[", "(") or (enough and data.fullmatch(rest.replace("\u2026", ""))):
        return label[0]
    return None


def _opens_with_symbols(line: str, symbol: str, letters: bool) -> bool:
    if letters:  # many a word starts with a letter of the alphabet
        opening = rf"{symbol}{{4}}|{symbol}[ \t,;]{symbol}\b"
    else:
        opening = r"[0-9](?:[ \t,;]*+[0-9]\b|(?!.*[^\W\d]{3}))"
    return bool(re.match(rf"[{_PUNCTUATION}]*+(?:{opening})", line))


def _may_hold_symbols(line: str, symbol: str, under_a_title: bool) -> bool:
    """Six symbols in a row; or one at the end of what could be the first cell under a header."""
    in_a_row = re.search(rf"(?:{symbol}[ \t,;]{{0,3}}){{6}}", line, re.IGNORECASE)
    return bool(in_a_row or (under_a_title and re.search(rf'[ ,;\t]{symbol}[\s,;"]*$', line)))
