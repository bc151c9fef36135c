"""Reading symbols from text. What is wrong or ambiguous is refused, with its line and column."""

import re
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..common.errors import InputError
from ..common.limits import alphabet_size
from .digits import read_digits
from .markup import check_brackets, check_nothing_is_missing, clear_markup
from .pages import Page
from .tables import check_fields, clear_counter
from .titles import clear_titles

RESERVED = "#%/,;:=&~$\\\"'`[](){}<>"  # no alphabet may use these


def size_with(alphabet: str | None, q: int | None) -> int | None:
    """q, which an alphabet gives if it is left out, and must otherwise agree with."""
    q = None if q is None else alphabet_size(q)
    if alphabet is None:
        return q
    if not isinstance(alphabet, str) or not 2 <= len(set(alphabet)) == len(alphabet):
        raise InputError(f"an alphabet is two or more different letters, not {alphabet!r}")
    for letter in alphabet:
        if letter in RESERVED or letter.isspace() or not letter.isprintable():
            raise InputError(f"an alphabet cannot hold {letter!r}, which is punctuation here")
    if q not in (None, len(alphabet)):
        raise InputError(f"the alphabet {alphabet} has {len(alphabet)} letters, but q = {q}")
    return alphabet_size(len(alphabet))


def parse(
    text: str, *, q: int | None = None, alphabet: str | None = None, titles: bool = True
) -> NDArray[Any]:
    r"""The symbols in `text`, in any of the forms that docs/formats.md lists.

    >>> parse(r"S = [0 \ 0 \ 1]  % a comment").tolist(), parse("00123.4.0").tolist()
    ([0, 0, 1], [0, 0, 1, 2, 3, 4, 0])
    """
    q, page = size_with(alphabet, q), Page(text, alphabet)
    if not page.holds_only(" \n" + (alphabet or "0123456789")):
        clear_markup(page)
        header = clear_titles(page) if titles else ""
        check_nothing_is_missing(page)
        check_brackets(page)
        page.is_list = any(mark in page.text for mark in ",;[")
        page.blank_each("&~\"'")
        clear_counter(page, header, q)
        check_fields(page)
        page.blank_each(",;[](){}")
    elif " " in page.text:
        clear_counter(page, "", q)
    return _letters(page, alphabet) if alphabet else read_digits(page, q)


def _letters(page: Page, alphabet: str) -> NDArray[Any]:
    if stray := re.search(rf"[^\s{re.escape(alphabet)}]", page.text):
        page.fail(stray.start(), f"{stray[0]!r} is not in the alphabet {alphabet}")
    table: dict[int, int | None] = {ord(space): None for space in set(page.text) - set(alphabet)}
    numbered = page.text.translate(table | {ord(x): a for a, x in enumerate(alphabet)})
    return np.frombuffer(numbered.encode("utf-32-le", "surrogatepass"), dtype="<u4")
