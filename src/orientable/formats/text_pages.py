"""The classes that every reader uses: the user's options, and the page of text being read.

What is cleared becomes spaces, so an error can still give its line and column.
"""

import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from typing import Any, NamedTuple, NoReturn

from numpy.typing import NDArray

from orientable.common.errors import InputError

from .alphabets import symbols_by_letter

FRONT = 1000  # lines, by which a layout is judged
_LINE = re.compile(r"(?m)^[ \t,;]*+[^\s,;].*")
_FOR_A_STRING = (
    "for one sequence, write only its symbols, on one line; "
    "for a part of the text, save it in a file and choose the part with load_symbols"
)
HEADER_OR_NOT = "give --header to skip it, or --no-header if it holds symbols"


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
    symbols: NDArray[Any]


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
        self.later: Callable[[], Iterable[str]] = tuple  # the pieces of a large table after `text`
        self.heading = ""  # the last line above the symbols, which may name columns
        self.inner_comments: list[tuple[int, str]] = []  # below the first line that is none
        self.label = ""  # what stands before them on their line, such as `S =`
        self.is_list = False  # brackets or commas show that each item is one symbol
        self.is_run = False  # marks within the digits, as in 00(12)1, show that each is one

    def part(self, text: str, first_line: int) -> "Page":
        """Some lines as a page of their own, whose notes and errors are this page's."""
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

    def lines(self) -> Iterator[re.Match[str]]:
        """The lines that hold more than separators."""
        return _LINE.finditer(self.text)

    def line(self, offset: int) -> int:
        return self.text.count("\n", 0, offset) + self.first_line

    def blank(self, start: int, end: int) -> None:
        self.text = self.text[:start] + spaces_for(self.text[start:end]) + self.text[end:]

    def blank_each(self, characters: str) -> None:
        self.text = self.text.translate(str.maketrans(characters, " " * len(characters)))

    def fail(self, offset: int, cause: str) -> NoReturn:
        column = offset - self.text.rfind("\n", 0, offset)
        raise InputError(f"line {self.line(offset)}, column {column}: {cause}")

    def note(self, message: str) -> None:
        self.notes[message] = None

    def mention(self, message: str) -> None:
        """A note on what is routine, which the author of a string in a program knows already."""
        if self.options.in_file:
            self.note(message)

    def doubt(self, offset: int, cause: str, flags: str) -> NoReturn:
        """Refuse what has two readings, and name the flags that settle it. A string has none."""
        self.fail(offset, f"{cause}: {flags if self.options.in_file else _FOR_A_STRING}")


def spaces_for(text: str) -> str:
    """As many spaces, on as many lines."""
    return "\n".join(" " * len(line) for line in text.split("\n"))


def blanked(found: re.Match[str]) -> str:
    """For `re.sub`, to clear what a pattern finds within a line."""
    return " " * len(found[0])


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
