"""Clearing a page of all that surrounds a sequence: comments, titles, markup and row numbers.

What is cleared becomes spaces, so an error can still give its line and column. Nothing that
could be a symbol is cleared on a guess.
"""

import re
from itertools import islice
from typing import NoReturn

from .errors import InputError

RESERVED = "#%/,;:=&~$\\\"'`[](){}<>"  # no alphabet may use these

_SPACES = "\v\f\x1a\xa0\u2002\u2003\u2007\u2009\u200a\u200b\u202f\u3000\ufeff"
_PLAIN_FORMS = {
    **{ord(space): " " for space in _SPACES},
    **{ord(end): "\n" for end in "\x85\u2028\u2029"},
    **{ord(quote): '"' for quote in "\u2018\u2019\u201c\u201d"},
    **{0xFEE0 + code: chr(code) for code in b"0123456789,;"},  # full-width
}
_COMMENT = re.compile(r"(?:#|%|//).*")
_ELLIPSIS = re.compile(r"\.\.\.|\u2026|\u22ef|\\[lc]?dots")
_MARKUP = re.compile(
    r"""\\(?:q?quad|left|right|[bB]ig[lr]?|(?:math|text)(?:bf|tt|rm)|(?:und|ov)erline|bf|tt|noindent)
        (?![a-zA-Z]) | \\[\\,;:!] | \\(?=[\s\[\]()]) | \$
      | (?:np\.|numpy\.)?(?:array|u?int\d\d?|float\d\d)(?=\() | (?:Ring|Word)(?=\()
      | (?:dtype=[\w.]+|shape=\(\d+,\)|q=\d+)(?=\)|,\s{0,40}dtype) | =(?=")""",
    re.VERBOSE,
)
_PARAMETER = re.compile(
    r"\b(?:[qnmkp]|order|period|length|size|date|year|version|id|seed)\W{1,4}\d+", re.IGNORECASE
)
_LABEL = re.compile(r"""[ \t"{]{0,20}[^\W\d][^=:,;\t\n\[\]]{0,60}[=:,;\t]""")
_PUNCTUATION = r"\s,;&~\"'\[\](){}"
_TITLE_LINES = 1000


class Page:
    """Text whose symbols are digits, or else the letters of an `alphabet`."""

    def __init__(self, text: str, alphabet: str | None) -> None:
        if "\r" in text:
            text = text.replace("\r\n", "\n").replace("\r", "\n")
        self.text, self.alphabet = text, alphabet
        self.is_list = False  # brackets or commas show that each item is one symbol

    def fail(self, offset: int, cause: str) -> NoReturn:
        line, column = self._line(offset), offset - self.text.rfind("\n", 0, offset)
        raise InputError(f"line {line}, column {column}: {cause}")

    def clear(self, q: int | None) -> None:
        """Leave only symbols and white space, and the marks of a number such as 1.0e+00."""
        self.text = self.text.translate(_PLAIN_FORMS)
        self._blank(_COMMENT)
        self._blank(_MARKUP)
        header = self._clear_titles()
        if "." not in (self.alphabet or "") and (dots := _ELLIPSIS.search(self.text)):
            self.fail(
                dots.start(),
                f"{dots[0]} shows that symbols were left out; from NumPy, print array.tolist()",
            )
        self._check_brackets()
        self.is_list = any(mark in self.text for mark in ",;[")
        self.text = self.text.translate(str.maketrans("&~\"'", "    "))
        if not any(mark in self.text for mark in "[({"):
            self._clear_row_numbers(header, q)
        self._check_fields()
        self.text = self.text.translate(str.maketrans(",;[](){}", " " * 8))

    def _clear_titles(self) -> str:
        """Clear the lines, and the label, before the first symbol. Returns the last such line."""
        symbol = f"[{re.escape(self.alphabet)}]" if self.alphabet else r"[0-9]"
        number = "" if self.alphabet else r"|(?<=[0-9.])[eE][-+]?(?=[0-9])|[-+.]"
        data = re.compile(rf"(?:[{_PUNCTUATION}0-9]|{symbol}{number})*+")
        stretch = re.compile(rf"(?:{symbol}[ \t,;]{{0,3}}){{6}}", re.IGNORECASE)
        opening = re.compile(
            rf"[{_PUNCTUATION}]*+{symbol}(?:[ \t,;]*+{symbol}\b|(?!.*[^\W\d]{{3}}))"
        )
        if self.alphabet:  # most words start with a letter of some alphabet
            opening = re.compile(rf"[{_PUNCTUATION}]*+(?:{symbol}{{4}}|{symbol}[ \t,;]{symbol}\b)")
        header, skipped = "", []
        for found in islice(re.finditer(r"[^\n]+", self.text), _TITLE_LINES):
            line, (start, end) = found[0][:400], found.span()
            if not line.strip(' \t,;"'):
                continue
            if line == ",0" and self.text.startswith("\n0,", end):  # how pandas heads a column
                self._blank_span(start, end)
                return line
            whole = data.fullmatch(line) and (re.search(symbol, line) or line.strip() in "[({")
            label = _LABEL.match(line)
            if label and not whole and not _PARAMETER.search(line[: label.end() + 12]):
                rest = line[label.end() :]
                alone = "[" in rest or not self.text[end:].strip()
                if re.search(symbol, rest) and (alone or len(re.findall(symbol, rest)) > 8):
                    if data.fullmatch(rest) or _ELLIPSIS.search(rest):
                        self._blank_span(start, start + label.end())
                        break
                elif rest.strip() in ("[", "("):
                    self._blank_span(start, start + label.end())
                    break
            if whole or opening.match(line) or not self.text[end:].strip():
                break
            if stretch.search(_PARAMETER.sub("", line)):
                fits = data.match(line)
                at = fits.end() if fits else 0
                self.fail(
                    start + at,
                    f"{line[at : at + 1]!r} is not a symbol, but the line seems to hold some; "
                    "if it is a title, start it with #",
                )
            self._blank_span(start, end)
            header = line
            skipped.append(f"line {self._line(start)} ({line.strip()[:40]!r})")
        if skipped:
            _note(f"skipped as a title: {', '.join(skipped[:3])}{', ...' * (len(skipped) > 3)}")
        return header

    def _check_brackets(self) -> None:
        for left, right in ("[]", "()", "{}"):
            if self.text.count(left) != self.text.count(right):
                extra = max((left, right), key=self.text.count)
                self.fail(self.text.rfind(extra), f"{extra} has no partner: is a part missing?")
        # Several lists are one sequence only if each holds one symbol, as a column does.
        lists = re.compile(r"[\[(][^\[\]()]*+[\])]")
        first_two = list(islice(lists.finditer(self.text), 2))
        several = re.compile(r"[\[(]\s*+(?:0\w|\w{6}|\w++[\s,;]++\w)")
        if len(first_two) == 2 and any(several.match(x[0]) for x in lists.finditer(self.text)):
            self.fail(first_two[1].start(), "a second list starts here, and one sequence is wanted")

    def _clear_row_numbers(self, header: str, q: int | None) -> None:
        """A table is one sequence only if its other column, or other row, just counts."""
        lines = re.finditer(r"^[ \t,;]*+[^\s,;].*", self.text, re.MULTILINE)
        front = list(islice(lines, 4))
        if len(front) < 2 or not re.search(r"\w[ \t,;]+\w", front[0][0] + "\n" + front[1][0]):
            return
        if len(front) == 2 and len(top := _fields(front[0][0])) == len(_fields(front[1][0])) > 2:
            if _counts(top):
                self._clear_counter([front[0].span()], int(top[-1]), q, "first row")
            return
        if any(len(_fields(row[0][:200])) != 2 for row in front[:2]):
            width = len(_fields(front[0][0][:2000]))
            if len(re.split(r"[,;\t]", header)) == width == len(_fields(front[1][0][:2000])):
                self.fail(front[0].start(), f"this is a table of {width} columns: keep only one")
            return
        rows = [*front, *lines]
        fields = [_fields(row[0]) for row in rows]
        if all(len(x) == 2 for x in fields) and len(rows) > 2 and _counts([x[0] for x in fields]):
            spans = [
                (r.start(), r.start() + r[0].index(x[0]) + len(x[0]))
                for r, x in zip(rows, fields, strict=True)
            ]
            named = len(_fields(header)) == 2 or header.startswith(",")
            self._clear_counter(spans, int(fields[-1][0]), 0 if named else q, "first column")
        elif len(_fields(header)) == 2 or re.search(r"\w[,;\t]\w+\s*$", front[0][0]):
            self.fail(front[0].start(), "this seems to be a table of two columns: keep only one")

    def _clear_counter(
        self, spans: list[tuple[int, int]], last: int, q: int | None, where: str
    ) -> None:
        if not self.alphabet and last < (10 if q is None else q):
            self.fail(
                spans[0][0],
                f"the {where} counts upwards, so it could be symbols or only their numbers: "
                "remove it, or put brackets round the whole sequence",
            )
        ends = [0, *(end for _, end in spans)]
        kept = (self.text[at:a] + " " * (b - a) for at, (a, b) in zip(ends, spans, strict=False))
        self.text = "".join(kept) + self.text[ends[-1] :]
        _note(f"skipped the {where}, which only counts")

    def _check_fields(self) -> None:
        if "," not in self.text and ";" not in self.text and "\t\t" not in self.text:
            return
        if gap := re.search(r"[^\s,;] *+(?:[,;] *+[,;]|\t\t)[ \t,;]*+[^\s,;)\]]", self.text):
            self.fail(gap.start() + 1, "an empty field follows, and a sequence has no gaps")
        if "[" in self.text or not (comma := re.search(r"\d,\d", self.text)):
            return
        # One comma to a line, or commas among semicolons, may well be decimal commas.
        column = self.text.strip().count("\n") > 1 and not re.search(r"\d, *\d+,", self.text)
        if column or re.search(r"\d;\d", self.text):
            self.fail(comma.start() + 1, "this may be a decimal comma: write whole numbers")

    def _line(self, offset: int) -> int:
        return self.text.count("\n", 0, offset) + 1

    def _blank(self, pattern: re.Pattern[str]) -> None:
        self.text = pattern.sub(lambda found: " " * len(found[0]), self.text)

    def _blank_span(self, start: int, end: int) -> None:
        self.text = self.text[:start] + " " * (end - start) + self.text[end:]


def _fields(line: str) -> list[str]:
    return re.findall(r"[^\s,;]+", line)


def _counts(fields: list[str]) -> bool:
    return any(all(x == str(k) for k, x in enumerate(fields, first)) for first in (0, 1))


def _note(message: str) -> None:
    import logging

    logging.getLogger("orientable").warning(message)
