"""A page of text, from which all that surrounds the sequence is cleared in turn.

What is cleared becomes spaces, so an error can still give its line and column.
"""

import re
from typing import NoReturn

from ..common.errors import InputError


class Page:
    """Text whose symbols are digits, or else the letters of an `alphabet`."""

    def __init__(self, text: str, alphabet: str | None) -> None:
        if "\r" in text:
            text = text.replace("\r\n", "\n").replace("\r", "\n")
        self.text, self.alphabet = text, alphabet
        self.is_list = False  # brackets or commas show that each item is one symbol

    def holds_only(self, characters: str) -> bool:
        """A quick test, which is false for all text that is not ASCII."""
        return self.text.isascii() and not self.text.encode().translate(None, characters.encode())

    def line(self, offset: int) -> int:
        return self.text.count("\n", 0, offset) + 1

    def fail(self, offset: int, cause: str) -> NoReturn:
        column = offset - self.text.rfind("\n", 0, offset)
        raise InputError(f"line {self.line(offset)}, column {column}: {cause}")

    def blank_each(self, characters: str) -> None:
        self.text = self.text.translate(str.maketrans(characters, " " * len(characters)))

    def skip(self, spans: list[tuple[int, int]], what: str | None) -> None:
        """Clear spans that might have been meant as symbols, and tell the user `what` they were."""
        ends = [0, *(end for _, end in spans)]
        pieces = (
            self.text[at:a] + re.sub(".", " ", self.text[a:b])
            for at, (a, b) in zip(ends, spans, strict=False)
        )
        self.text = "".join(pieces) + self.text[ends[-1] :]
        if what:
            import logging

            logging.getLogger("orientable").warning("skipped %s", what)
