"""How symbols are spelt: as letters, as digits run together, or each as a number."""

import re
from collections.abc import Callable, Sequence
from itertools import islice
from typing import NoReturn

import numpy as np

from orientable.common.errors import InputError
from orientable.common.limits import MAX_Q

from .alphabets import allowed_range, labels_hint, symbols_by_letter
from .pages import Page, Symbols, without_markup

BOOLEAN = r"\b(?i:true|false)\b"
HEXADECIMAL = r"\b0[xX][0-9a-fA-F]{1,8}\b"
DECIMAL = r"-?(?:[0-9]++\.?[0-9]*+|\.[0-9]++)(?:[eE][-+]?[0-9]++)?"
MISSING = r"(?i:nan|inf|infinity|n/a|na|null|none)"
_WIDEST = len(str(MAX_Q))


def is_run(page: Page, field: str) -> bool:
    """Whether a field is plainly several symbols, as 001011 is and 12 is not."""
    if not re.fullmatch(rf"{page.symbol}{{4,}}+", field):
        return False
    if page.q is not None:
        return bool(page.alphabet) or page.q <= 10
    return len(field) > _WIDEST or field.startswith("0")


def read_cells(page: Page, cells: Sequence[str], fail: Callable[[int, str], NoReturn]) -> Symbols:
    """One symbol from each cell. `fail` gets the index of a cell that has none, and the cause."""
    symbols = dict.fromkeys(cells, 0)
    for cell in symbols:
        try:
            symbols[cell] = _symbol(page, cell, has_zero="0" in symbols)
        except InputError as cause:
            fail(cells.index(cell), str(cause))
    return np.fromiter(map(symbols.__getitem__, cells), np.uint16, len(cells))


def _symbol(page: Page, cell: str, *, has_zero: bool) -> int:
    text = without_markup(cell).strip().strip("\"'")
    if not cell.strip():
        raise InputError("this cell is empty, and a sequence has no gaps")
    if not text or re.fullmatch(MISSING, text):
        raise InputError(f"{cell.strip()[:20]} stands for a missing value")
    if is_run(page, text) or ((page.q or 0) <= 10 and re.match("0[0-9]", text)):
        hint = "if each row holds a sequence, give --read-as lines with --column"
        raise InputError(f"{text[:20]!r} is not one symbol; {hint}")
    if page.alphabet:
        if text not in (letters := symbols_by_letter(page.alphabet)):
            raise InputError(f"{text[:20]!r} is not in the alphabet {page.alphabet}")
        if text not in page.alphabet:
            page.mention("read upper and lower case alike")
        return letters[text]
    value = _number(page, text)
    if value >= (page.q or MAX_Q):
        hint = labels_hint(q=page.q, least=int(not has_zero), greatest=int(min(value, 2 * MAX_Q)))
        raise InputError(f"symbol {text[:20]} is out of range: {allowed_range(page.q)}{hint}")
    if value < 0:
        raise InputError(f"{text[:20]} is negative, and nothing is reduced mod q")
    if not value.is_integer():
        raise InputError(f"{text[:20]} is a fraction, and a symbol is a whole number")
    return int(value)


def _number(page: Page, text: str) -> float:
    if re.fullmatch(DECIMAL, text):
        return float(text)
    if re.fullmatch(BOOLEAN, text):
        page.mention("read true as 1 and false as 0")
        return float(text.lower() == "true")
    if re.fullmatch(HEXADECIMAL, text):
        if page.q is None and int(text, 16) > 0xF:
            cause = f"{text} may be one symbol, or several that are packed as bits"
            raise InputError(f"{cause}: give q if it is one, and otherwise unpack them")
        return float(int(text, 16))
    cause = f"{text[:20]!r} is not a symbol"
    if re.fullmatch(r"\d+,\d+", text):
        cause += ", and may have a decimal comma: write whole numbers"
    elif text.isalpha():
        cause += "; letters need an alphabet"
    raise InputError(cause)


def read_symbols(page: Page, *, is_separated: bool) -> Symbols:
    """The symbols on a page that holds nothing else but white space.

    `is_separated` says that brackets or commas showed each item to be one symbol.
    """
    if page.alphabet:
        return _letters(page, page.alphabet)
    if page.holds_only("0123456789 \t\n"):
        if _is_each_digit_a_symbol(page, is_separated):
            return _digits(page)
        numbers = np.fromstring(page.text, np.int64, sep=" ")  # which saturates, and never wraps
        return numbers.astype(np.uint16) if numbers.max() < (page.q or MAX_Q) else _numbers(page)
    # Dots may divide a run, as in 00123.4.0, unless there is a number such as 1.0 as well.
    run = re.search(r"(?<![\w.])(?:0[0-9]|[0-9]{4}|[0-9]++\.[0-9]++\.[0-9])", page.text[:2000])
    number = r"[0-9][eE]|(?<!\S)[0-9](?:\.[0-9]*+)?(?!\S)"
    if run and (page.q or 0) <= 10 and not re.search(number, page.text):
        if stray := re.search(r"[^0-9.\s]", page.text):
            page.fail(stray.start(), f"{stray[0]!r} is not a symbol")
        return _digits(page)
    return _numbers(page)


def _letters(page: Page, alphabet: str) -> Symbols:
    symbols = symbols_by_letter(alphabet)
    if stray := re.search(rf"[^\s{re.escape(''.join(symbols))}]", page.text):
        page.fail(stray.start(), f"{stray[0]!r} is not in the alphabet {alphabet}")
    if any(letter in page.text for letter in symbols.keys() - set(alphabet)):
        page.mention("read upper and lower case alike")
    numbered = "".join(page.text.split()).translate(str.maketrans(symbols))
    return np.frombuffer(numbered.encode("utf-32-le", "surrogatepass"), dtype="<u4")


def _digits(page: Page) -> Symbols:
    codes = np.frombuffer(page.text.encode("ascii", "replace"), np.uint8) - np.uint8(ord("0"))
    symbols = codes[codes < 10]
    if page.q is not None and symbols.max(initial=0) >= page.q:
        at = int(((codes >= page.q) & (codes < 10)).argmax())
        hint = labels_hint(q=page.q, least=symbols.min(), greatest=symbols.max())
        page.fail(at, f"symbol {codes[at]} is out of range: {allowed_range(page.q)}{hint}")
    return symbols


def _numbers(page: Page) -> Symbols:
    pieces: list[Symbols] = []

    def fail(index: int, cause: str) -> NoReturn:
        fields = re.finditer(r"\S+", page.text)
        page.fail(next(islice(fields, sum(map(len, pieces)) + index, None)).start(), cause)

    for piece in page.pieces(r"\s"):
        pieces.append(read_cells(page, piece.split(), fail))
    return np.concatenate(pieces)


def _is_each_digit_a_symbol(page: Page, is_separated: bool) -> bool:
    """As in 0012 0112, and not as in 0 12 1. Text that could be either is refused."""
    codes, q = np.frombuffer(page.text.encode(), np.uint8), page.q
    is_digit = codes >= ord("0")
    if not (is_digit[1:] & is_digit[:-1]).any():
        return True
    edges = np.flatnonzero(np.diff(is_digit, prepend=False, append=False))
    starts, widths = edges[::2], edges[1::2] - edges[::2]
    padded, longest = (codes[starts] == ord("0")) & (widths > 1), int(widths.max())
    lined_up = len(widths) > 1 and bool((widths == longest).all())
    if q is not None and q > 10:
        alone = len(widths) == 1 and not is_separated
        undivided = (widths > len(str(q))) | padded & (not lined_up) | alone
        if undivided.any():
            cause = f"undivided digits are ambiguous when q = {q}: put spaces between the symbols"
            page.fail(int(starts[undivided.argmax()]), cause)
        return False
    if 2 * np.count_nonzero(widths == 1) > len(widths):
        if padded.any():
            page.fail(int(starts[padded.argmax()]), "a separator seems to be missing here")
        return False
    if lined_up and longest == 2 and padded.any() and (q is None or padded.all()):
        cause = "these may be pairs of symbols, or numbers with a leading zero"
        page.fail(int(starts[0]), f"{cause}: leave out the spaces, or the zeros")
    if len(widths) == 1 or padded.any() or longest > (3 if q else _WIDEST):
        return True
    is_wrapped = longest > 2 and (widths[:-1] == longest).all() and (q or not is_separated)
    if is_wrapped and longest == 3 and q is None:
        page.fail(int(starts[0]), "these may be groups of three symbols, or numbers: give q")
    return bool(is_wrapped)
