"""The page of text that is being read, the user's options, and the clearing of comments.

What is cleared becomes spaces, so an error can still give its line and column.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple, NoReturn, TypeAlias

import numpy as np
from numpy.typing import NDArray

from orientable.common.errors import InputError

from .alphabets import symbols_by_letter

Symbols: TypeAlias = NDArray[np.integer]

FRONT = 1000  # lines, by which a layout is judged
HEADER_OR_NOT = "give --header to skip it, or --no-header if it holds symbols"
_FOR_A_STRING = (
    "for one sequence, write only its symbols, on one line; "
    "for a part of the text, save it in a file and choose the part with load_symbols"
)
_PIECE = 2**20  # characters
_LINE = re.compile(r"(?m)^[ \t,;]*+[^\s,;].*")
_PLAIN_FORMS = {
    **dict.fromkeys("\v\f\x1a\xa0\u2002\u2003\u2007\u2009\u200a\u200b\u202f\u3000\ufeff", " "),
    **dict.fromkeys("\x85\u2028\u2029", "\n"),
    **dict.fromkeys("\u2018\u2019\u201c\u201d", '"'),
    **{chr(0xFEE0 + code): chr(code) for code in b"0123456789,;"},  # full-width
}
_COMMENT_OR_STRING = re.compile(
    r"""/(?<![^\W\d]/)(?<![./]/)\*(?s:.*?)(?:\*/|\Z)  # but not in a path, such as data/*.txt
      | \(\*\s(?s:.*?)(?:\*\)|\Z) | \#.* | %.* | //.* | ```.* | "[^"\n]*+" """,
    re.VERBOSE,
)
_BLOCK_ENDS = {"/*": "*/", "(*": "*)"}
# Straight after a value or a separator, a sign starts a comment only if words follow it.
_LATE_COMMENT = re.compile(r"(?<![,;\t0-9])(?:[#%]|//).*|(?:[#%]|//) +[^\W\d].*|(?<=[\]})];)%.*")
_SPREADSHEET_ERROR = re.compile(r"(?m)#(?:N/?[AV]\b|[A-Z/0]{3,9}[!?])|(?<=\d\n)#{3,}(?=\n\d\d?$)")
_EMPHASIS = re.compile(r"(?:\\(?:(?:math|text)(?:bf|tt|rm)|(?:und|ov)erline)\{|\{\\bf )([^{}]*+)\}")
_MARKUP = re.compile(
    r"""\\(?:q?quad|left|right|[bB]ig[lr]?|noindent)(?![a-zA-Z]) | \\[\\,;:!] | \\(?=[\s\[\]()])
      | \$ | =(?=")  # which keeps a spreadsheet from dropping leading zeros""",
    re.VERBOSE,
)


@dataclass(frozen=True, kw_only=True)
class Options:
    """What the user has said. `header` is None when the text is left to show it."""

    q: int | None = None
    alphabet: str | None = None
    read_as: str | None = None
    column: str | int | None = None
    header: bool | None = None
    in_file: bool = False  # and not text passed to a function, for which there are no flags
    may_be_csv: bool = False  # by the file's extension, or because it is standard input


class Record(NamedTuple):
    """One sequence of a file."""

    name: str
    symbols: Symbols


class Page:
    """Text whose symbols are digits, or else the letters of an `alphabet`."""

    def __init__(self, text: str, options: Options) -> None:
        if "\r" in text:
            text = text.replace("\r\n", "\n").replace("\r", "\n")
        self.text, self.options = text, options
        self.q, self.alphabet = options.q, options.alphabet
        self.kind: str | None = None  # if the text says what kind of sequence it holds
        self.notes: dict[str, None] = {}  # for the user, each once and in order
        self.first_line = 1
        self.comments: dict[int, str] = {}  # by their offsets
        self.heading = ""  # the last line above the symbols, which may name columns
        self.label = ""  # what stands before them on their line, such as `S =`

    def part(self, text: str, first_line: int = 1) -> "Page":
        """Some lines as a page of their own, whose notes are this page's."""
        part = Page(text, self.options)
        part.q, part.alphabet = self.q, self.alphabet
        part.notes, part.first_line = self.notes, first_line
        return part

    @property
    def symbol(self) -> str:
        """A pattern for one digit, or one letter."""
        if not self.alphabet:
            return "[0-9]"
        return f"[{re.escape(''.join(symbols_by_letter(self.alphabet)))}]"

    def holds_only(self, characters: str) -> bool:
        """A quick test, which is false for all text that is not ASCII."""
        return self.text.isascii() and not self.text.encode().translate(None, characters.encode())

    def holds_any(self, characters: str) -> bool:
        """A test that is far quicker than a pattern, and so guards one."""
        return any(character in self.text for character in characters)

    def lines(self) -> Iterator[re.Match[str]]:
        """The lines that hold more than separators."""
        return _LINE.finditer(self.text)

    def pieces(self, boundary: str) -> Iterator[str]:
        """The text cut at a pattern into pieces of a megabyte, which are cheap to split further."""
        start = 0
        while cut := re.compile(boundary).search(self.text, start + _PIECE):
            yield self.text[start : cut.start()]
            start = cut.end()
        yield self.text[start:]

    def line(self, offset: int) -> int:
        return self.text.count("\n", 0, offset) + self.first_line

    def blank_up_to(self, end: int) -> None:
        front = self.text[:end]
        self.text = self.text.replace(front, _spaces_for(front), 1)  # one copy, and not two

    def blank_each(self, characters: str) -> None:
        for character in characters:
            self.text = self.text.replace(character, " ")

    def note(self, message: str) -> None:
        self.notes[message] = None

    def mention(self, message: str) -> None:
        """A note on what is routine, which the author of a string in a program knows already."""
        if self.options.in_file:
            self.note(message)

    def fail(self, offset: int, cause: str) -> NoReturn:
        column = offset - self.text.rfind("\n", 0, offset)
        raise InputError(f"line {self.line(offset)}, column {column}: {cause}")

    def doubt(self, offset: int, cause: str, flags: str) -> NoReturn:
        """Refuse what has two readings, and name the flags that settle it. A string has none."""
        self.fail(offset, f"{cause}: {flags if self.options.in_file else _FOR_A_STRING}")


def clear_comments(page: Page) -> None:
    """Block comments, and lines that are comments. One late in a line may be a table's cell."""

    def cleared(found: re.Match[str]) -> str:
        text, start = found[0], found.start()
        if end := _BLOCK_ENDS.get(text[:2]):
            if not text[2:].endswith(end):
                page.fail(start, "this comment has no end")
        elif text[0] == '"' or page.text[page.text.rfind("\n", 0, start) + 1 : start].strip():
            return text
        if error := _SPREADSHEET_ERROR.match(page.text, start):
            page.fail(start, f"{error[0]} stands for a missing value")
        page.comments[start] = text.strip()
        page.mention("skipped comments")
        return blanked(found)

    for form, plain in _PLAIN_FORMS.items():
        if form in page.text:
            page.text = page.text.replace(form, plain)
    if page.holds_any("#%/*`"):
        page.text = _COMMENT_OR_STRING.sub(cleared, page.text)


def without_markup(text: str) -> str:
    """The text without LaTeX, and without any comment late in a line."""
    if any(sign in text for sign in "#%/"):
        text = _LATE_COMMENT.sub(blanked, text)
    if any(sign in text for sign in "\\$="):
        text = _MARKUP.sub(blanked, _EMPHASIS.sub(r"\1", text))
    return text


def clear_markup(page: Page) -> None:
    if "#" in page.text and (error := _SPREADSHEET_ERROR.search(page.text)):
        page.fail(error.start(), f"{error[0]} stands for a missing value")
    if page.holds_any("#%/") and _LATE_COMMENT.search(page.text):
        page.mention("skipped comments")
    page.text = without_markup(page.text)


def blanked(found: re.Match[str]) -> str:
    """For `re.sub`, to clear what a pattern finds."""
    return _spaces_for(found[0])


def _spaces_for(text: str) -> str:
    return "\n".join(" " * len(line) for line in text.split("\n"))


def listed(items: list[str], most: int = 6) -> str:
    return ", ".join(items if len(items) <= most else [*items[:most], "..."])


def pick(wanted: str | int, names: list[str], what: str) -> int:
    """The index of a column or record that is given by its name, or by its number from 1."""
    text = str(wanted).strip()
    if re.fullmatch("[0-9]{1,9}", text) and 1 <= int(text) <= len(names):
        return int(text) - 1
    found = [k for k, name in enumerate(names) if name and name == text]
    found = found or [k for k, name in enumerate(names) if name and name.lower() == text.lower()]
    if len(found) > 1:
        numbers = listed([str(k + 1) for k in found])
        raise InputError(f"several {what}s are named {text!r}: give one of the numbers {numbers}")
    if not found:
        known = f"the {what}s are numbered from 1 to {len(names)}"
        if any(names):
            known += f", and named {listed([repr(name[:40]) for name in names], 12)}"
        raise InputError(f"there is no {what} {text!r}: {known}")
    return found[0]
