"""The titles above the symbols, and the label before them. A line that may be data is no title."""

import re
from enum import Enum, auto
from itertools import islice

from .alphabets import NUCLEOTIDE_CODES, is_nucleotides
from .digits import BOOLEAN, HEXADECIMAL
from .lists import without_code
from .markup import without_markup
from .pages import FRONT, Page, listed
from .printouts import MARK
from .spelling import MISSING

_READ = 400  # characters of a line that are looked at
_PUNCTUATION = r"\s,;&~\"'\[\](){}"
_PARAMETER = re.compile(
    r"\b(?:[qnmkp]|order|period|length|size|date|year|version|id|seed)\W{1,4}\d+", re.IGNORECASE
)
_LABEL = re.compile(r"""[ \t"{]{0,20}[^\W\d](?:[^=:,;\t\n\[\]]|\[\d*\](?= *=)){0,60}[=:,;\t]""")
_DECLARATION = re.compile(r"\s*+[^\W\d][^={]{0,200}?(?:=|<-|(?<=[\w\]])(?=\{))(?=[\s&]*+[\[({])")
_SEQUENCE_NAME = re.compile(r"(?i)^\W*[stux](?:_?\W?\d+\W?)?\W*$|seq|symbol|track|ring|word")
_HEADING = re.compile(r"(?i)seq|symbol|track|ring|word|base|[dr]na|data|strand|value|letter")
_MISSING = re.compile(rf"""[ ,;\t"]*+({MISSING})"?(?=\s*(?:[,;\t]|$))""")


class Role(Enum):
    TITLE = auto()
    ROW = auto()  # words beside a symbol: a row of a table, unless a heading comes below it
    DATA = auto()


def skip_titles(page: Page) -> None:
    """Clear the lines above the first that holds symbols, and keep the last as the `heading`."""
    if page.options.header is False:
        return
    titles: list[re.Match[str]] = []
    first_row = None
    for found in islice(re.finditer(r'(?m)^[ \t,;"]*+[^ \t,;"\n].*', page.text), FRONT):
        line = _cleared(found[0])
        if page.options.header and not titles:
            role = Role.TITLE
        elif first_row is not None:
            role = Role.TITLE if _is_only_a_heading(page, line) else _role(page, found, None)
        else:
            role = _role(page, found, len(titles))
        if role is Role.DATA:
            while first_row is None and titles and _are_alike(page, titles[-1][0], found[0]):
                if page.options.header and len(titles) == 1:
                    break
                titles.pop()
            break
        if role is Role.ROW and first_row is None:
            first_row = len(titles)
        elif _is_only_a_heading(page, line):
            first_row = None
        titles.append(found)
    titles = titles[:first_row]
    if len(titles) == 1 and is_nucleotides(page.alphabet) and not titles[0][0].strip("-.?* "):
        titles = titles if page.options.header else []  # gaps, since it underlines nothing
    if titles:
        shown = [f"line {page.line(x.start())} ({x[0][:_READ].strip()[:40]!r})" for x in titles[:4]]
        page.note(f"skipped as a title: {listed(shown, 3)}")
        wanted = re.compile(rf"(?<!\w){re.escape(str(page.options.column))}(?!\w)")
        is_a_name = isinstance(page.options.column, str) and not page.options.column.isdigit()
        naming = [title for title in titles if is_a_name and wanted.search(title[0])]
        page.heading = (naming or titles)[-1][0]  # a row of units may come under the names
        page.blank(0, titles[-1].end())


def skip_label(page: Page) -> None:
    """Clear the start of a first line such as `S = [0, 1]`."""
    if page.options.header is False and not page.options.in_file:
        return  # a read has no label, so that a misread first symbol cannot pass for one
    found = next(page.lines(), None)
    if found and (label := _label(page, _cleared(found[0]), _is_last(page, found))):
        page.label = found[0][: len(label)]
        page.blank(found.start(), found.start() + len(label))
        is_cell = label[-1] in ",;\t"
        report = page.note if is_cell else page.mention
        if page.options.read_as != "lines":
            report(f"skipped the label {page.label.strip().rstrip(',;')[:60]!r}")


def _role(page: Page, found: re.Match[str], titles_above: int | None) -> Role:
    """`titles_above` is None under a row, where a line that is no title is left to the table."""
    line, is_last = _cleared(found[0]), _is_last(page, found)
    if not is_last and _is_in_other_case(page, line, found.end()):
        return Role.TITLE
    if _is_only_symbols(page, line) and (_has_symbol(page, line) or line.strip() in "[({"):
        return Role.DATA
    if page.options.read_as == "lines" and _labelled(page, line) and not page.options.column:
        return Role.DATA
    if (missing := _MISSING.match(line)) and titles_above is not None and not page.options.column:
        page.fail(found.start() + missing.start(1), f"{missing[1]} stands for a missing value")
    if MARK.match(found[0]) or _label(page, line, is_last):
        return Role.DATA
    if missing or is_last or _opens_with_symbols(page, line):
        return Role.DATA  # and its fault is found later
    if titles_above and line.strip(' \t,;"') in ("?", "-"):
        return Role.DATA  # a first cell that is missing
    words = _PARAMETER.sub("", line)
    if _has_a_symbol_apart(page, words, page.text[found.end() : found.end() + 10 * _READ]):
        return Role.ROW
    if _may_hold_symbols(page, words, under_a_title=titles_above != 0):
        if titles_above is None:
            return Role.DATA
        at = re.compile(_symbols_pattern(page)).match(line).end()  # type: ignore[union-attr]
        cause = f"{line[at : at + 1]!r} is not a symbol, but the line seems to hold some"
        advice = "if it is a title, start it with #, and otherwise leave only the symbols"
        page.fail(found.start() + at, f"{cause}; {advice}")
    return Role.TITLE


def _labelled(page: Page, line: str) -> tuple[str, str] | None:
    """The two parts of a line such as `a: 012`."""
    label = _LABEL.match(line)
    if not label or _PARAMETER.search(line[: label.end() + 12]):
        return None
    rest = line[label.end() :]
    return (label[0], rest) if _is_only_symbols(page, rest) and _has_symbol(page, rest) else None


def _are_alike(page: Page, title: str, first: str) -> bool:
    """Whether what passed for a title is labelled symbols, as the first line of them is."""
    above, below = (_labelled(page, _cleared(line)) for line in (title, first))
    if not above or not below or above[0][-1] != below[0][-1]:
        return False
    stems = {re.sub(r"\d", "", label) for label, _ in (above, below)}
    return len(stems) == 1 or len(re.findall(page.symbol, above[1])) > 2


def _is_in_other_case(page: Page, words: str, end: int) -> bool:
    """Bases spell short words, such as `tag`, which differ in case from the sequence after them."""
    if not page.alphabet or not is_nucleotides(page.alphabet):
        return False
    other = f"[{re.escape(page.alphabet.swapcase().replace('-', ''))}]"
    is_short = bool(re.fullmatch(r"\W*+[a-zA-Z]{1,3}+[\W\d]*+", words) and re.search(other, words))
    return is_short and not re.search(other, page.text[end : end + _READ])


def _cleared(line: str) -> str:
    return without_markup(without_code(line[:_READ]))


def _is_last(page: Page, line: re.Match[str]) -> bool:
    return not re.compile(r"\S").search(page.text, line.end())


def _symbols_pattern(page: Page) -> str:
    """Symbols and punctuation. The last word may be cut, since only a line's start is read."""
    if page.alphabet:
        return rf"(?:[{_PUNCTUATION}0-9]|{page.symbol}|\.\.\.)*+"
    number = rf"{HEXADECIMAL}|{BOOLEAN}|(?<=[0-9.])[eE][-+]?(?=[0-9])|[-+.0-9]"
    return rf"(?:[{_PUNCTUATION}]|{number})*+"


def _is_only_symbols(page: Page, line: str) -> bool:
    if len(line) > _READ // 2:
        line = line[:-8]  # a word may have been cut in two
    return bool(re.fullmatch(_symbols_pattern(page), line)) and not _is_symbol_heading(page, line)


def _is_symbol_heading(page: Page, line: str) -> bool:
    """The header of our own CSV files, which a wide alphabet can spell."""
    return line == "symbol" and bool(re.match(r"\s*+symbol\n.\n", page.text))


def _has_symbol(page: Page, line: str) -> bool:
    return bool(re.search(page.symbol if page.alphabet else f"[0-9]|{BOOLEAN}", line))


def _is_only_a_heading(page: Page, line: str) -> bool:
    has_digit = re.search(r"\d", line)
    return bool(_HEADING.search(line)) and not has_digit and not _has_a_symbol_apart(page, line, "")


def _label(page: Page, line: str, is_last: bool) -> str | None:
    for pattern in (_DECLARATION, _LABEL):
        label = pattern.match(line)
        if not label or not _is_only_symbols(page, line[label.end() :].replace("\u2026", "")):
            continue
        rest = line[label.end() :]
        if pattern is _LABEL and _is_no_label(page, label[0], line):
            continue
        is_open = rest.count("(") + rest.count("{") > rest.count(")") + rest.count("}")
        is_a_list = "[" in rest or is_open or ("{" in rest and rest.count(",") > 1)
        two_symbols = re.search(rf"{page.symbol}\W*{page.symbol}", rest)
        is_named = _SEQUENCE_NAME.search(label[0]) and two_symbols
        if is_a_list or is_named or (is_last and _has_symbol(page, rest)):
            return label[0]
    return None


def _is_no_label(page: Page, label: str, line: str) -> bool:
    """As `n = 5` is not, nor a first cell that is a symbol or stands for one."""
    if _PARAMETER.search(line[: len(label) + 12]) or re.search(r' \d+"?[,;\t]$', label):
        return True
    if label[-1] in "=:":
        return False
    if label.count("(") + label.count("{") > label.count(")") + label.startswith("{"):
        return True
    cell = label[:-1].strip(' \t"')
    if _is_in_other_case(page, cell, page.text.find(label) + len(label)):
        return False
    return bool(_is_only_symbols(page, cell) or _MISSING.match(line) or _is_misspelt(page, cell))


def _opens_with_symbols(page: Page, line: str) -> bool:
    symbol = page.symbol
    if page.alphabet:  # many a word starts with a letter of the alphabet
        if _is_symbol_heading(page, line):
            return False
        exact = f"[{re.escape(page.alphabet)}]"
        opening = rf"(?i:{symbol}){{4}}|{exact}[ \t,;]{exact}\b"
        words = re.split(r'[\s,;"]+', line.strip(' \t,;"'))
        is_in_one_case = len({word.isupper() for word in words}) == 1
        if is_in_one_case and all(_is_misspelt(page, word) for word in words):
            return True
    else:
        opening = r"(?![0-9]++-[a-z]{3})[0-9](?:[ \t,;]*+[0-9]\b|(?!.*[^\W\d]{3}))"
    return bool(re.match(rf"[{_PUNCTUATION}]*+(?:{opening})", line))


def _is_misspelt(page: Page, word: str) -> bool:
    """Whether a word may be symbols, some or all of them in letters that the alphabet lacks."""
    if not page.alphabet or not word.replace("-", "").isalpha() or _HEADING.search(word):
        return False
    in_the_same_case = word.isupper() == page.alphabet.isupper()
    if len(word) == 1:
        return in_the_same_case and page.alphabet.isupper()
    if len(set(word)) == 1:
        return True
    if is_nucleotides(page.alphabet) and not word.istitle():
        return set(word.upper()) <= NUCLEOTIDE_CODES and (in_the_same_case or len(word) > 3)
    return 2 * sum(letter in page.alphabet for letter in word) >= len(word)


def _has_a_symbol_apart(page: Page, line: str, below: str) -> bool:
    """Whether a cell holds symbols; or the first word is one, as q or the lines below show."""
    cells = [cell.strip(' "') for cell in re.split(r"[,;\t]", line)]
    if len(cells) > 1 and any(re.fullmatch(rf"{page.symbol}{{5,}}+", cell) for cell in cells):
        return True
    if page.alphabet:
        return any(len(cell) == 1 and cell in page.alphabet for cell in cells)
    if re.fullmatch(rf"[0-9]+(?:\.0*)?|{BOOLEAN}", cells[0]):
        return True
    is_over_a_column = re.match(r"\s*+\d{1,5}(?!\S)[^\d\n]*+(?:\n|$)", below)
    for cell in [*cells, *line.split()[: 1 if is_over_a_column else 0]]:
        if re.fullmatch(BOOLEAN, cell) and cell in cells:
            return True
        if number := re.fullmatch(r"([0-9]{1,5})(?:\.0+)?", cell):
            is_below = len(number[1]) == 1 and number[1] in below
            if int(number[1]) < page.q if page.q else is_below:
                return True
    return False


def _may_hold_symbols(page: Page, line: str, *, under_a_title: bool) -> bool:
    """Six symbols in a row; or one at the end of what could be the first cell under a header."""
    if re.search(rf"(?:{page.symbol}[ \t,;]{{0,3}}){{6}}", line, re.IGNORECASE):
        return not _is_symbol_heading(page, line)
    symbol = f"[{re.escape(page.alphabet)}]" if page.alphabet else page.symbol
    return under_a_title and bool(re.search(rf'[ ,;\t]{symbol}[\s,;"]*$', line))
