"""Reading symbols in brackets, as a programming language or a paper writes a list."""

import re
from itertools import islice
from math import isqrt
from typing import Any

from numpy.typing import NDArray

from .markup import check_nothing_is_missing, clear_markup, without_markup
from .separators import check_commas, check_it_is_no_matrix, check_no_field_is_empty
from .symbol_groups import check_groups
from .symbol_parsing import read_symbols
from .text_pages import Page, blanked

# Only names that leave the order and the values alone: `reversed(...)` must not pass.
_CODE = re.compile(
    r"""\bGF\(\d+\)(?:,(?=[ ]*+\[)|[ ]?\|)                # the field, in Sage and Magma
      | \b(?:(?:np|numpy|torch|jnp|galois)\.)?
        (?:[aA]rray|asarray|tensor|Matrix|[vV]ector|list|tuple|c|Ring|Word|GF|as\.integer|logical|Bool
          |(?i:u?int)\d{0,2}|(?i:float)\d\d)(?=[(\[](?!\s*+\]))
      | \b(?:dtype=[\w.]+|shape=\(\d+,\)|q=\d+|order=\d+(?:\^\d+)?)(?=\)|,\s{0,40}dtype)
      | \bvec!(?=\[) | \bnew[ ]+\w+\[\] | \[(?:\d*|\.\.\.)\][a-z]\w*(?=\{)  # Rust, Java and Go
      | ^Out\[\d+\][:=] | ^%\d+[ ]=                           # IPython, Mathematica and PARI/GP
      | (?<=\d)(?:[uU]?[lL]{1,2}|[uU]|_?[ui](?:8|16|32|64))(?=\s*+[,\])}])  # a number's type""",
    re.VERBOSE | re.MULTILINE,
)
_CONTINUATION = re.compile(r"(?<=[ ,])\.\.\.(?=[ \t]*+\n\s*+\w)")  # MATLAB's


def without_code(text: str) -> str:
    return _CODE.sub(blanked, text)


def has_brackets(page: Page) -> bool:
    marks = [mark for mark in "[](){}" if mark in page.text]
    return bool(marks) and not set(marks).isdisjoint(without_markup(page.text))


def read_list(page: Page) -> NDArray[Any]:
    """Check that the page holds one complete list, and return its symbols."""
    _check_field(page)
    if re.search(r"[^\d\s,.\[\](){}]", page.text):
        page.text = without_code(page.text)
        clear_markup(page)
    _join_continued_lines(page)
    check_nothing_is_missing(page)
    _check_brackets(page)
    _check_there_is_one_list(page)
    _check_for_asides(page)
    check_groups(page, "list")
    declared = _declared_size(page)
    page.is_list = any(mark in page.text for mark in ",;[")
    page.is_run = "," not in page.text and bool(re.search(r"[({]\d++[)}]\d", page.text))
    page.blank_each("&~\"'")
    check_no_field_is_empty(page)
    if "[" not in page.text and declared is None:
        check_commas(page)
    page.blank_each(",;[](){}")
    symbols = read_symbols(page)
    if declared not in (None, len(symbols)):
        cause = f"the array is declared with {declared} elements, but {len(symbols)} are listed"
        page.fail(len(page.text) - len(page.text.lstrip()), cause)
    return symbols


def _check_field(page: Page) -> None:
    """Refuse a list that galois or Sage has printed over any field but Z_q."""
    ends = page.text[:200] + page.text[-200:]
    field = re.search(r"\bGF\((\d{1,9})\)(?: ?\||, *\[)|\border=(\d{1,9}(?:\^\d+)?)\)", ends)
    if not field:
        return
    size = field[1] or field[2]
    is_prime = "^" not in size and all(int(size) % d for d in range(2, isqrt(int(size)) + 1))
    if not is_prime or page.q not in (None, int(size)):
        cause = f"these are elements of GF({size}), which is not Z_{page.q or 'q'}"
        advice = "to read their numbers as residues, keep only the list in square brackets"
        page.fail(page.text.index(field[0]), f"{cause}: {advice}")


def _join_continued_lines(page: Page) -> None:
    if "..." in page.text and "[" in page.text and "." not in (page.alphabet or ""):
        is_code = page.label or page.text.rstrip().endswith(";") or page.options.read_as == "list"
        if not is_code and (dots := _CONTINUATION.search(page.text)):
            cause = "... may continue the line, or show that symbols were left out"
            page.doubt(dots.start(), cause, "give --read-as list if none is missing")
        page.text = _CONTINUATION.sub("   ", page.text)


def _declared_size(page: Page) -> int | None:
    """The size in C's `int t[6] = {...}`, past which a compiler adds zeros."""
    size = re.search(r"\w\s+\w+\s*\[(\d{1,9})\][^\[\]]*$", page.label)
    return int(size[1]) if size and page.text.lstrip().startswith("{") else None


def _check_for_asides(page: Page) -> None:
    """Refuse text that may change what the list means, such as an equation's number or an #if."""
    for offset, comment in page.inner_comments:
        if (
            re.match(r"#\s*(?:if|ifdef|ifndef|else|include)\b", comment)
            and "{" in page.text[:offset]
        ):
            page.fail(
                offset, "the preprocessor decides what this list holds: list only the symbols"
            )
    text = page.text.strip()
    aside = re.match(r"\(\w++\)(?=\s*+\w)", text) or re.search(r"(?<=\w)\s*+\(\w++\)\W*+$", text)
    if aside and "[" not in text and page.options.read_as != "list":
        cause = f"{aside[0].strip()[:20]} may be no part of the sequence"
        flags = "remove it, or if it is a part, give --read-as list"
        page.doubt(page.text.index(text) + aside.start(), cause, flags)
    if "," not in text and text.count("[") == 1 and text.count("\n") and ";" not in text:
        page.mention("joined the lines of the list into one sequence")


def _refuse_second(page: Page, first: re.Match[str], second: re.Match[str]) -> None:
    cause = "a second list starts here, and one sequence is wanted"
    if "\n" in page.text[first.end() : second.start()] and not page.text.lstrip().startswith("[["):
        cause += "; if each line is a sequence, give --read-as lines"
    page.fail(second.start(), cause)


def _check_brackets(page: Page) -> None:
    for left, right in ("[]", "()", "{}"):
        if page.text.count(left) != page.text.count(right):
            extra = max((left, right), key=page.text.count)
            page.fail(page.text.rfind(extra), f"{extra} has no partner: is a part missing?")


def _check_there_is_one_list(page: Page) -> None:
    """Several lists are one sequence only if each holds one symbol, as a column does."""
    text = page.text
    lists = re.compile(r"[\[(][^\[\]()]*+[\])]")
    first_two = list(islice(lists.finditer(text), 2))
    several = re.compile(r"[\[(]\s*+[\"']?(?:0\w|[^\W\d]{2}|\w{6}|[\w.]++[\"']?[\s,;]++[\"']?\w)")
    if len(first_two) == 2 and any(several.match(x[0]) for x in lists.finditer(text)):
        _refuse_second(page, *first_two)
    if (braces := list(islice(re.finditer(r"\{[^{},]*+,[^{}]*+\}", text), 2)))[1:]:
        _refuse_second(page, *braces)
    check_it_is_no_matrix(page)
    enclosing = re.search(r"\[", text) or re.search(r"[({][^(){},]*+,", text)
    if enclosing:
        closer = {"[": "]", "(": ")", "{": "}"}[enclosing[0][0]]
        symbol, before, after = re.compile(page.symbol), enclosing.start(), text.rindex(closer)
        if stray := symbol.search(text, 0, before) or symbol.search(text, after):
            page.fail(stray.start(), "this stands outside the brackets that hold the sequence")
