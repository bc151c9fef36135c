"""Skipping the titles above the symbols and a label before them, but never what may be data."""

import re
from itertools import islice

from .alphabets import NUCLEOTIDE_CODES, is_nucleotides
from .pages import FRONT, HEADER_OR_NOT, Page, blanked, listed, without_markup
from .separated_lists import BLOCK_MARK, CODE
from .spellings import BOOLEAN, HEXADECIMAL, MISSING

_LOOKED_AT = 400  # characters of a line
_PUNCTUATION = r"[\s,;&~\"'\[\](){}]"
_PARAMETER = re.compile(
    r"(?i)\b(?:[qnmkp]|order|period|length|size|date|year|version|id|seed)\W{1,4}\d+"
)
_HEADING = re.compile(r"(?i)seq|symbol|track|ring|word|base|[dr]na|data|strand|value|letter")
_MISSING_CELL = re.compile(rf"""[ ,;\t"]*+({MISSING})"?(?=\s*(?:[,;\t]|$))""")
# A first cell that is missing, or the line above the scores in FASTQ, which may be digits.
_NO_TITLE = re.compile(r'[\s"]*[-+?][\s,;"]*|\+\w.*')
_DECLARATION = re.compile(r"\s*+[^\W\d][^={]{0,200}?(?:=|<-|(?<=\]):)(?=[\s&]*+[\[({])")
_LABEL = re.compile(r"""[ \t"]{0,20}[^\W\d][^=:,;\t\n\[\]]{0,60}[=:,;\t]""")
_SEQUENCE_NAME = re.compile(r"(?i)^\W*[stux](?:_?\W?\d+\W?)?\W*$|seq|symbol|track|ring|word")


def skip_titles(page: Page) -> None:
    """Clear the lines above the first that holds symbols, and keep the last as the `heading`."""
    if page.options.header is False or not (titles := _titles(page) or _header_of_pandas(page)):
        return
    shown = [f"line {page.line(x.start())} ({x[0].strip()[:40]!r})" for x in titles[:4]]
    page.note(f"skipped as a title: {listed(shown, 3)}")
    page.heading, column = titles[-1][0], page.options.column
    if isinstance(column, str) and not column.isdigit():  # a row of units may come under the names
        name = re.compile(rf"(?<!\w){re.escape(column)}(?!\w)")
        page.heading = next((x[0] for x in reversed(titles) if name.search(x[0])), page.heading)
    page.blank_up_to(titles[-1].end())


def skip_label(page: Page) -> None:
    """Clear the start of a first line such as `S = [0, 1]`."""
    if page.options.header is False and not page.options.in_file:
        return  # a read has no label, so that a misread first symbol cannot pass for one
    if (line := next(page.lines(), None)) and (label := _label(page, line)):
        page.label = line[0][: len(label)]
        page.blank_up_to(line.start() + len(label))
        report = page.note if label[-1] in ",;\t" else page.mention
        if page.options.read_as != "lines":
            report(f"skipped the label {page.label.strip().rstrip(',;')[:60]!r}")


def _header_of_pandas(page: Page) -> list[re.Match[str]]:
    """The line `0` that pandas writes over a column with no name, if the cells below show it."""
    first = next(page.lines(), None)
    if first is None or first[0].strip(' \t,;"') != "0":
        return []
    cells = [line[0][:_LOOKED_AT].strip(' \t,;"') for line in islice(page.lines(), 1, FRONT)]
    is_no_symbol = page.alphabet and "0" not in page.alphabet and page.options.may_be_csv
    if cells and (is_no_symbol or all(re.fullmatch(rf"\d+\.0+|{BOOLEAN}", x) for x in cells)):
        return [first]
    if cells and page.options.may_be_csv and not re.search(r"[\s,;]", "".join(cells)):
        cause = "this 0 may be a symbol, or the header that pandas gives a column with no name"
        page.doubt(first.start(), cause, HEADER_OR_NOT)
    return []


def _titles(page: Page) -> list[re.Match[str]]:
    """The lines above the data. Words beside a symbol are a row, unless a heading comes below."""
    lines = islice(re.finditer(r'(?m)^[ \t,;"]*+[^ \t,;"\n].*', page.text), FRONT)
    is_our_csv = re.match(r"symbol\n.\n", page.text)  # whose header a wide alphabet can spell
    titles = list(islice(lines, 1 if page.options.header or is_our_csv else 0))
    certain, first_row = len(titles), None
    for line in lines:
        text = _cleared(line[0])
        if first_row is None and not page.options.column and (gap := _MISSING_CELL.match(text)):
            page.fail(line.start() + gap.start(1), f"{gap[1]} stands for a missing value")
        words, below = _PARAMETER.sub("", text), page.text[line.end() : line.end() + 4000]
        is_row = _has_a_symbol_apart(page, words, below)
        is_heading = _HEADING.search(text) and not re.search(rf"\d|{page.symbol}{{4}}", text)
        if is_heading and not is_row and not _label(page, line) and not _is_symbols(page, text):
            if _is_last(page, line) and first_row is None:
                page.fail(line.start(), f"{text.strip()[:40]!r} is a header, and no symbols follow")
            first_row = None
        elif _is_data(page, line, under_a_title=bool(titles) and first_row is None):
            while len(titles) > certain and _are_alike(page, titles[-1][0], line[0]):
                titles.pop()
            break
        elif is_row:
            first_row = len(titles) if first_row is None else first_row
        elif _may_hold_symbols(page, words, under_a_title=bool(titles)):
            if first_row is not None:
                break
            cause = "this line seems to hold symbols, but has something else too"
            advice = "if it is a title, start it with #, and otherwise leave only the symbols"
            page.fail(line.start() + _end_of_symbols(page, text), f"{cause}: {advice}")
        titles.append(line)
    titles = titles[:first_row]
    # Among bases, dashes that underline nothing are gaps.
    is_gaps = len(titles) == 1 and is_nucleotides(page.alphabet) and not titles[0][0].strip("-.?* ")
    return titles[:certain] if is_gaps else titles


def _is_data(page: Page, line: re.Match[str], *, under_a_title: bool) -> bool:
    """Whether the symbols start on this line. Any fault in them is found later."""
    text = _cleared(line[0])
    if _is_last(page, line) or BLOCK_MARK.match(line[0]) or _label(page, line):
        return True
    if _is_in_other_case(page, text, line.end()):
        return False
    if _MISSING_CELL.match(text) or (under_a_title and _NO_TITLE.fullmatch(text)):
        return True
    if _is_symbols(page, text) and (_has_symbol(page, text) or text.strip() in "[({"):
        return True
    if page.options.read_as == "lines" and not page.options.column and _labelled(page, text):
        return True
    if not page.alphabet:  # it opens with symbols, and not with a number in prose
        return bool(re.match(rf"{_PUNCTUATION}*+\d(?:[ \t,;]*+\d\b|(?!.*[^\W\d]{{3}}))", text))
    words = re.split(r'[\s,;"]+', text.strip(' \t,;"'))
    if len({word.isupper() for word in words}) == 1 and all(_is_misspelt(page, x) for x in words):
        return True
    letter = f"[{re.escape(page.alphabet)}]"
    opening = rf"(?i:{letter}){{4}}|{letter}[ \t,;]{letter}\b"
    return bool(re.match(rf"(?:\d++\. )?{_PUNCTUATION}*+(?:{opening})", text))


def _has_a_symbol_apart(page: Page, text: str, below: str) -> bool:
    """Whether a cell holds symbols; or the first word is one, as q or the lines below show."""
    cells = [cell.strip(' "') for cell in re.split(r"[,;\t]", text)]
    if len(cells) > 1 and any(re.fullmatch(rf"{page.symbol}{{5,}}+", cell) for cell in cells):
        return True
    if page.alphabet:
        return any(len(cell) == 1 and cell in page.alphabet for cell in cells)
    if re.fullmatch(r"\d+(?:\.0*)?", cells[0]) or any(re.fullmatch(BOOLEAN, x) for x in cells):
        return True
    if re.match(r"\s*+\d{1,5}(?!\S)[^\d\n]*+(?:\n|$)", below):  # it stands over a column
        cells += text.split()[:1]
    numbers = [x[1] for cell in cells if (x := re.fullmatch(r"([0-9]{1,5})(?:\.0+)?", cell))]
    return any(int(x) < page.q if page.q else len(x) == 1 and x in below for x in numbers)


def _may_hold_symbols(page: Page, text: str, *, under_a_title: bool) -> bool:
    """Six symbols in a row; or one at the end of what could be the first cell under a header."""
    if re.search(rf"(?i)(?:{page.symbol}[ \t,;]{{0,3}}){{6}}", text):
        return True
    symbol = f"[{re.escape(page.alphabet)}]" if page.alphabet else page.symbol
    return under_a_title and bool(re.search(rf'[ ,;\t]{symbol}[\s,;"]*$', text))


def _label(page: Page, line: re.Match[str]) -> str | None:
    """The label or declaration that starts a line of symbols, if there is one."""
    text = _cleared(line[0]).replace("\u2026", ".")
    if (declared := _DECLARATION.match(text)) and _is_symbols(page, text[declared.end() :]):
        return declared[0]
    if not (parts := _labelled(page, text)):
        return None
    label, rest = parts
    if label[-1] not in "=:" and not _is_in_other_case(page, label, line.start() + len(label)):
        cell = label[:-1].strip(' \t"')
        is_faulty = _MISSING_CELL.match(text) or _is_misspelt(page, cell)
        if is_faulty or _is_symbols(page, cell) or re.search(r" \d+$", cell) or _is_open(cell):
            return None
    is_named = _SEQUENCE_NAME.search(label) and re.search(rf"{page.symbol}\W*{page.symbol}", rest)
    return label if is_named or "[" in rest or _is_open(rest) or _is_last(page, line) else None


def _is_open(text: str) -> bool:
    return text.count("(") + text.count("{") > text.count(")") + text.count("}")


def _labelled(page: Page, text: str) -> tuple[str, str] | None:
    """The two parts of a line such as `a: 012`, but not of `n = 5`."""
    label = _LABEL.match(text)
    if not label or _PARAMETER.search(text[: label.end() + 12]):
        return None
    rest = text[label.end() :]
    return (label[0], rest) if _is_symbols(page, rest) and _has_symbol(page, rest) else None


def _are_alike(page: Page, title: str, first: str) -> bool:
    """Whether what passed for a title is labelled symbols, as the first line of them is."""
    above, below = _labelled(page, _cleared(title)), _labelled(page, _cleared(first))
    if not above or not below or above[0][-1] != below[0][-1]:
        return False
    if above[0].endswith(",") and above[1].startswith(" "):
        return False  # prose, such as an author and a year
    stems = {re.sub(r"\d", "", label) for label, _ in (above, below)}
    return len(stems) == 1 or len(re.findall(page.symbol, above[1])) > 2


def _is_in_other_case(page: Page, text: str, end: int) -> bool:
    """Bases spell short words, such as `tag`, which differ in case from the sequence after them."""
    if not page.alphabet or not is_nucleotides(page.alphabet):
        return False
    other = re.compile(f"[{page.alphabet.swapcase().replace('-', '')}]")
    is_short = re.fullmatch(r"\W*+[a-zA-Z]{1,3}+[\W\d]*+", text) and other.search(text)
    return bool(is_short) and not other.search(page.text, end, end + _LOOKED_AT)


def _is_misspelt(page: Page, word: str) -> bool:
    """Whether a word may be symbols, some or all of them in letters that the alphabet lacks."""
    if not page.alphabet or not word.replace("-", "").isalpha() or _HEADING.search(word):
        return False
    in_the_same_case = word.isupper() == page.alphabet.isupper()
    if len(set(word)) == 1:
        return len(word) > 1 or (in_the_same_case and word.isupper())
    if is_nucleotides(page.alphabet) and not word.istitle():
        return set(word.upper()) <= NUCLEOTIDE_CODES and (in_the_same_case or len(word) > 3)
    return 2 * sum(letter in page.alphabet for letter in word) >= len(word)


def _cleared(line: str) -> str:
    text = without_markup(CODE.sub(blanked, line[:_LOOKED_AT]))
    return text[:-8] if len(line) > _LOOKED_AT else text  # a word may have been cut in two


def _is_last(page: Page, line: re.Match[str]) -> bool:
    return not re.compile(r"\S").search(page.text, line.end())


def _has_symbol(page: Page, text: str) -> bool:
    return bool(re.search(page.symbol if page.alphabet else f"[0-9]|{BOOLEAN}", text))


def _is_symbols(page: Page, text: str) -> bool:
    return _end_of_symbols(page, text) == len(text)


def _end_of_symbols(page: Page, text: str) -> int:
    """How far a line holds only symbols and punctuation."""
    number = rf"{HEXADECIMAL}|{BOOLEAN}|(?<=[0-9.])[eE](?=[-+]?[0-9])|[-+.]"
    symbol = rf"{page.symbol}|\.\.\." if page.alphabet else number
    return len(text) - len(re.sub(rf"^(?:{symbol}|[0-9]|{_PUNCTUATION})*+", "", text))
