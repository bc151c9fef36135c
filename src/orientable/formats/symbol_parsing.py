"""Converting cleared text, or the cells of a table, to an array of symbols."""

import re
from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from orientable.common.errors import InputError
from orientable.common.limits import MAX_Q

from .alphabets import labels_hint, symbols_by_letter
from .digits import BOOLEAN, HEXADECIMAL, check_for_a_footer, out_of_range, read_digits
from .markup import without_markup
from .text_pages import Page

MISSING = r"(?i:nan|inf|infinity|n/a|na|null|none)"


def read_symbols(page: Page) -> NDArray[Any]:
    """The symbols on a page that holds nothing else but white space."""
    if not page.alphabet:
        return read_digits(page)
    symbols = symbols_by_letter(page.alphabet)
    if stray := re.search(rf"[^\s{re.escape(''.join(symbols))}]", page.text):
        check_for_a_footer(page, stray.start())
        page.fail(stray.start(), f"{stray[0]!r} is not in the alphabet {page.alphabet}")
    if any(letter in page.text for letter in symbols.keys() - set(page.alphabet)):
        page.mention("read upper and lower case alike")
    table: dict[int, int | None] = {ord(space): None for space in set(page.text) - set(symbols)}
    numbered = page.text.translate(table | {ord(letter): a for letter, a in symbols.items()})
    return np.frombuffer(numbered.encode("utf-32-le", "surrogatepass"), dtype="<u4")


class CellError(InputError):
    """The cell at `index` is no symbol. The format knows where in the file that is."""

    index = 0


class Cells:
    """Reads cells that hold one symbol each. Each spelling is worked out only once."""

    def __init__(self, page: Page) -> None:
        self._page = page
        self._letters = symbols_by_letter(page.alphabet or "")
        self._symbols: dict[str, int] = {}

    def read(self, cells: Sequence[str]) -> NDArray[Any]:
        spellings = dict.fromkeys(cells)
        for cell in spellings:
            if cell not in self._symbols:
                try:
                    self._symbols[cell] = self._symbol(cell, has_zero="0" in spellings)
                except InputError as cause:
                    error = CellError(str(cause))
                    error.index = cells.index(cell)
                    raise error from None
        return np.fromiter(map(self._symbols.__getitem__, cells), np.uint16, len(cells))

    def _symbol(self, cell: str, *, has_zero: bool) -> int:
        """The symbol that one cell spells, or an `InputError` that says why it spells none."""
        page = self._page
        text = without_markup(cell).strip().strip("\"'")
        if not cell.strip():
            raise InputError("this cell is empty, and a sequence has no gaps")
        if re.fullmatch(MISSING, text) or not text:
            raise InputError(f"{cell.strip()[:20]} stands for a missing value")
        if len(text) > 1 and self._is_a_sequence(text):
            hint = "if each row holds a sequence, give --read-as lines with --column"
            raise InputError(f"{text[:20]!r} is not one symbol; {hint}")
        if page.alphabet:
            if text not in self._letters:
                raise InputError(f"{text[:20]!r} is not in the alphabet {page.alphabet}")
            if text not in page.alphabet:
                page.mention("read upper and lower case alike")
            return self._letters[text]
        value, bound = self._number(text), page.q or MAX_Q
        if value >= bound:
            hint = labels_hint(
                q=page.q, least=int(not has_zero), greatest=int(min(value, 2 * MAX_Q))
            )
            raise InputError(out_of_range(text, page.q) + hint)
        if value < 0:
            raise InputError(f"{text[:20]} is negative, and nothing is reduced mod q")
        if not value.is_integer():
            raise InputError(f"{text[:20]} is a fraction, and a symbol is a whole number")
        return int(value)

    def _is_a_sequence(self, text: str) -> bool:
        page = self._page
        if page.alphabet:
            return set(text) <= self._letters.keys()
        if not text.isascii() or not text.isdigit() or (page.q or 0) > 10:
            return False
        return text.startswith("0") or len(text) > (3 if page.q else 5)

    def _number(self, text: str) -> float:
        """The value of a cell that is a decimal or hexadecimal number, or true or false."""
        if re.fullmatch(BOOLEAN, text):
            self._page.mention("read true as 1 and false as 0")
            return float(text.lower() == "true")
        if re.fullmatch(HEXADECIMAL, text):
            return float(int(text, 16))
        if re.fullmatch(r"-?(?:[0-9]++\.?[0-9]*+|\.[0-9]++)(?:[eE][-+]?[0-9]++)?", text):
            return float(text)
        cause = f"{text[:20]!r} is not a symbol"
        if re.fullmatch(r"\d+,\d+", text):
            cause += ", and may have a decimal comma: write whole numbers"
        elif len(text) == 1 and text.isalpha():
            cause += "; letters need an alphabet"
        raise InputError(cause)
