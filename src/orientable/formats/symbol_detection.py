"""Telling whether a line or a word looks like symbols, rather than a title or a label."""

import re

from .alphabets import NUCLEOTIDE_CODES, is_nucleotides
from .digits import BOOLEAN, HEXADECIMAL
from .list_literals import without_code
from .markup import without_markup
from .symbol_parsing import MISSING
from .text_pages import Page

LOOKED_AT = 400  # characters of a line that are looked at
_PUNCTUATION = r"\s,;&~\"'\[\](){}"
PARAMETER = re.compile(
    r"\b(?:[qnmkp]|order|period|length|size|date|year|version|id|seed)\W{1,4}\d+", re.IGNORECASE
)
HEADING = re.compile(r"(?i)seq|symbol|track|ring|word|base|[dr]na|data|strand|value|letter")
MISSING_CELL = re.compile(rf"""[ ,;\t"]*+({MISSING})"?(?=\s*(?:[,;\t]|$))""")


def cleared(line: str) -> str:
    return without_markup(without_code(line[:LOOKED_AT]))


def is_last_line(page: Page, line: re.Match[str]) -> bool:
    return not re.compile(r"\S").search(page.text, line.end())


def symbols_pattern(page: Page) -> str:
    """A stretch of symbols and punctuation."""
    if page.alphabet:
        return rf"(?:[{_PUNCTUATION}0-9]|{page.symbol}|\.\.\.)*+"
    number = rf"{HEXADECIMAL}|{BOOLEAN}|(?<=[0-9.])[eE][-+]?(?=[0-9])|[-+.0-9]"
    return rf"(?:[{_PUNCTUATION}]|{number})*+"


def is_only_symbols(page: Page, line: str) -> bool:
    if len(line) > LOOKED_AT // 2:
        line = line[:-8]  # a word may have been cut in two
    return bool(re.fullmatch(symbols_pattern(page), line)) and not _is_symbol_heading(page, line)


def _is_symbol_heading(page: Page, line: str) -> bool:
    """The header of our own CSV files, which a wide alphabet can spell."""
    return line == "symbol" and bool(re.match(r"\s*+symbol\n.\n", page.text))


def has_symbol(page: Page, line: str) -> bool:
    return bool(re.search(page.symbol if page.alphabet else f"[0-9]|{BOOLEAN}", line))


def is_in_other_case(page: Page, words: str, end: int) -> bool:
    """Bases spell short words, such as `tag`, which differ in case from the sequence after them."""
    if not page.alphabet or not is_nucleotides(page.alphabet):
        return False
    other = f"[{re.escape(page.alphabet.swapcase().replace('-', ''))}]"
    is_short = bool(re.fullmatch(r"\W*+[a-zA-Z]{1,3}+[\W\d]*+", words) and re.search(other, words))
    return is_short and not re.search(other, page.text[end : end + LOOKED_AT])


def is_misspelt(page: Page, word: str) -> bool:
    """Whether a word may be symbols, some or all of them in letters that the alphabet lacks."""
    if not page.alphabet or not word.replace("-", "").isalpha() or HEADING.search(word):
        return False
    in_the_same_case = word.isupper() == page.alphabet.isupper()
    if len(word) == 1:
        return in_the_same_case and page.alphabet.isupper()
    if len(set(word)) == 1:
        return True
    if is_nucleotides(page.alphabet) and not word.istitle():
        return set(word.upper()) <= NUCLEOTIDE_CODES and (in_the_same_case or len(word) > 3)
    return 2 * sum(letter in page.alphabet for letter in word) >= len(word)


def opens_with_symbols(page: Page, line: str) -> bool:
    """Whether a line starts with symbols, and not with a word or a number in prose."""
    symbol = page.symbol
    if page.alphabet:  # many a word starts with a letter of the alphabet
        if _is_symbol_heading(page, line):
            return False
        exact = f"[{re.escape(page.alphabet)}]"
        opening = rf"(?i:{symbol}){{4}}|{exact}[ \t,;]{exact}\b"
        words = re.split(r'[\s,;"]+', line.strip(' \t,;"'))
        is_in_one_case = len({word.isupper() for word in words}) == 1
        if is_in_one_case and all(is_misspelt(page, word) for word in words):
            return True
    else:
        opening = r"(?![0-9]++-[a-z]{3})[0-9](?:[ \t,;]*+[0-9]\b|(?!.*[^\W\d]{3}))"
    return bool(re.match(rf"[{_PUNCTUATION}]*+(?:{opening})", line))


def has_a_symbol_apart(page: Page, line: str, below: str) -> bool:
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


def may_hold_symbols(page: Page, line: str, *, under_a_title: bool) -> bool:
    """Six symbols in a row; or one at the end of what could be the first cell under a header."""
    if re.search(rf"(?:{page.symbol}[ \t,;]{{0,3}}){{6}}", line, re.IGNORECASE):
        return not _is_symbol_heading(page, line)
    symbol = f"[{re.escape(page.alphabet)}]" if page.alphabet else page.symbol
    return under_a_title and bool(re.search(rf'[ ,;\t]{symbol}[\s,;"]*$', line))
