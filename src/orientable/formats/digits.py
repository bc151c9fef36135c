"""Reading digits as symbols, which means deciding whether 12 is one symbol or two."""

import re
from typing import Any

import numpy as np
from numpy.typing import NDArray

from orientable.common.limits import MAX_Q

from .alphabets import allowed_range, labels_hint
from .text_pages import Page

_DECIMAL = re.compile(r"(?<![0-9.])(?:0|[1-9][0-9]{0,4}+)?(?:\.[0-9]*+)?(?:[eE][-+]?[0-9]{1,3}+)?")
_WIDEST = len(str(MAX_Q))
BOOLEAN = r"\b(?i:true|false)\b"
HEXADECIMAL = r"\b0[xX][0-9a-fA-F]{1,8}\b"


def read_digits(page: Page) -> NDArray[Any]:
    """The symbols on a page that has been cleared of all else."""
    q, marked, are_numbers = page.q, page.is_run and (page.q or 0) <= 10, False
    if not page.holds_only("0123456789 \t\n"):
        are_numbers = _write_in_decimal(page)
        marked = _clear_number_marks(page, q) or marked
    codes = np.frombuffer(page.text.encode("ascii"), dtype=np.uint8) - np.uint8(ord("0"))
    is_digit = codes < 10
    if (is_digit[1:] & is_digit[:-1]).any():
        edges = np.flatnonzero(np.diff(is_digit, prepend=False, append=False))
        starts, widths = edges[::2], edges[1::2] - edges[::2]
        if are_numbers or not (marked or _are_digit_groups(page, codes[starts], starts, widths, q)):
            return _numbers(page, codes, starts, widths, q)
    if q is not None and (wrong := is_digit & (codes >= min(q, 10))).any():
        hint = labels_hint(q=q, least=codes[is_digit].min(), greatest=codes[is_digit].max())
        _out_of_range(page, int(wrong.argmax()), 1, q, hint)
    return codes[is_digit]


def _write_in_decimal(page: Page) -> bool:
    """Make 0x0b an 11, and true a 1. True if there were any, since then no digits are groups."""

    def decimal(found: re.Match[str]) -> str:
        word = found[0].lower()
        if word.startswith("0x"):
            if page.q is None and int(word, 16) > 0xF:
                cause = f"{found[0]} may be one symbol, or several that are packed as bits"
                page.fail(found.start(), f"{cause}: give q if it is one, and otherwise unpack them")
            if int(word, 16) >= (page.q or MAX_Q):
                _out_of_range(page, found.start(), len(word), page.q)
            return str(int(word, 16)).ljust(len(word))
        page.mention("read true as 1 and false as 0")
        return str(int(word == "true")).ljust(len(word))

    if not any(letter in page.text for letter in "xXuUsS"):
        return False
    page.text, count = re.subn(f"{BOOLEAN}|{HEXADECIMAL}", decimal, page.text)
    return count > 0


def check_for_a_footer(page: Page, offset: int) -> None:
    """Name a word such as Total, if it starts a line under the symbols and holds `offset`."""
    start = page.text.rfind("\n", 0, offset) + 1
    word = re.compile(r"[ \t]*+([^\W\d_]{3,}+)").match(page.text, start)
    if not word or offset >= word.end() or not page.text[:start].strip():
        return
    if not page.alphabet or word[1].istitle() or word[1].lower() == "total":
        cause = f"this line has the word {word[1][:20]!r} in place of a symbol: remove any footer"
        page.fail(word.start(1), cause)


def _clear_number_marks(page: Page, q: int | None) -> bool:
    """Make 1.0 a 1. True if the dots are instead marks between groups of digits, as in 0012.3.0."""
    if stray := re.search(r"(?<![0-9.])[eE]|(?<![eE])[-+]|[^0-9 \t\n.eE+-]", page.text):
        cause = f"{stray[0]!r} is not a symbol"
        if stray[0].isalpha():
            check_for_a_footer(page, stray.start())
            text = page.text.strip()
            is_alone = "\n" not in text and text[0].isalpha()
            if is_alone and (len(text) > 1 or not page.heading):
                cause += ": if this line is a header, no symbols follow it"
                cause += "; if its letters are the symbols, give them as an alphabet"
            else:
                cause += "; letters need an alphabet"
        if negative := re.match(r"[-\u2212][0-9]+", page.text[stray.start() :][:20]):
            cause = f"{negative[0]} is negative, and nothing is reduced mod q"
        page.fail(stray.start(), cause)
    groups = re.search(r"(?<![0-9.])(?:0[0-9]|[0-9]{4}|[0-9]++\.[0-9]++\.[0-9])", page.text)
    numbers = re.search(r"[eE]|(?<!\S)[0-9](?:\.[0-9]*+)?(?!\S)", page.text)
    if groups and not numbers and (q is None or q <= 10):
        page.text = page.text.replace(".", " ")
        return True

    def whole(found: re.Match[str]) -> str:
        token = found[0]
        if token == ".":  # the end of a sentence
            return " "
        if not _DECIMAL.fullmatch(token) or not re.match(r"\.?[0-9]", token):
            page.fail(found.start(), f"{token[:20]} is not a symbol")
        if float(token) < MAX_Q and not float(token).is_integer():
            page.fail(found.start(), f"{token[:20]} is a fraction, and a symbol is a whole number")
        if float(token) >= (q or MAX_Q):
            _out_of_range(page, found.start(), len(token), q)
        digits = str(int(float(token)))
        if len(digits) > len(token):
            page.fail(found.start(), f"write {token} as {digits}")
        return digits.ljust(len(token))

    page.text = re.sub(r"(?<!\S)[0-9]*+[^0-9\s]\S*+", whole, page.text)
    page.is_list = True
    return False


def _are_digit_groups(
    page: Page, firsts: NDArray[Any], starts: NDArray[Any], widths: NDArray[Any], q: int | None
) -> bool:
    """Whether each digit is a symbol, as in 0012 0112, and not each number, as in 0 12 1."""
    padded, longest = (firsts == 0) & (widths > 1), int(widths.max())
    lined_up = len(widths) > 1 and bool((widths == longest).all())
    if q is not None and q > 10:
        alone = len(widths) == 1 and not page.is_list
        undivided = (widths > len(str(q))) | padded & (not lined_up) | alone
        if undivided.any():
            cause = f"undivided digits are ambiguous when q = {q}: put spaces between the symbols"
            page.fail(int(starts[undivided.argmax()]), cause)
        return False
    mostly_single = 2 * np.count_nonzero(widths == 1) > len(widths)
    if mostly_single and padded.any():
        page.fail(int(starts[padded.argmax()]), "a separator seems to be missing here")
    if lined_up and longest == 2 and padded.any() and (q is None or padded.all()):
        cause = "these may be pairs of symbols, or numbers with a leading zero: leave out the "
        page.fail(int(starts[0]), cause + "spaces, or the zeros")
    wrapped = longest > 2 and bool((widths[:-1] == longest).all()) and (q or not page.is_list)
    if wrapped and longest == 3 and q is None and len(widths) > 1 and not padded.any():
        page.fail(int(starts[0]), "these may be groups of three symbols, or numbers: give q")
    return not mostly_single and bool(
        len(widths) == 1 or padded.any() or longest > (3 if q else _WIDEST) or wrapped
    )


def _numbers(
    page: Page, codes: NDArray[Any], starts: NDArray[Any], widths: NDArray[Any], q: int | None
) -> NDArray[Any]:
    values = np.zeros(len(starts), dtype=np.int32)
    for k in range(min(int(widths.max()), _WIDEST)):
        values = np.where(k < widths, values * 10 + codes.take(starts + k, mode="clip"), values)
    if (wrong := (widths > _WIDEST) | (values >= (q or MAX_Q))).any():
        hint = labels_hint(q=q, least=values.min(), greatest=values.max())
        _out_of_range(page, int(starts[wrong.argmax()]), int(widths[wrong.argmax()]), q, hint)
    return values


def out_of_range(symbol: str, q: int | None) -> str:
    return f"symbol {symbol[:20]} is out of range: {allowed_range(q)}"


def _out_of_range(page: Page, start: int, width: int, q: int | None, hint: str = "") -> None:
    page.fail(start, out_of_range(page.text[start : start + min(width, 20)], q) + hint)
