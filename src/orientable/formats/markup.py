"""Clearing comments, typography and LaTeX from around the symbols, and noticing signs of a gap."""

import re

from .text_pages import Page, blanked, spaces_for

_SPACES = "\v\f\x1a\xa0\u2002\u2003\u2007\u2009\u200a\u200b\u202f\u3000\ufeff"
_PLAIN_FORMS = {
    **{ord(space): " " for space in _SPACES},
    **{ord(end): "\n" for end in "\x85\u2028\u2029"},
    **{ord(quote): '"' for quote in "\u2018\u2019\u201c\u201d"},
    **{0xFEE0 + code: chr(code) for code in b"0123456789,;"},  # full-width
}
# PARI/GP prints a result as `%1 = [...]`, which is no comment.
_COMMENT_LINE = re.compile(r"(?m)^[ \t]*+(?!%\d++ = \[)(?:[#%]|//|```).*")
# Straight after a value or a separator, a sign starts a comment only if words follow it.
_LATE_COMMENT = re.compile(
    r"(?<![,;\t0-9])(?!%\d++ = \[)(?:[#%]|//).*|(?:[#%]|//) +[^\W\d].*|(?<=[\]})];)%.*"
)
_BLOCK_ENDS = {"/*": "*/", "(*": "*)"}
_BLOCK_OR_SHELTER = re.compile(r'(?<![^\W\d]|[./])/\*|\(\*(?=\s)|"[^"\n]*+"|(?:[#%]|//).*')
_LAST_WORDS = re.compile(r"\n(>{1,3}|gap>|sage:|julia>|(?:Name: [\w ]++, )?dtype: \w++)\s*+$")
_ELLIPSIS = re.compile(r"\.\.\.|\u2026|\u22ef|\u22ee|\\[lc]?dots")
_SPREADSHEET_ERROR = re.compile(r"(?m)#(?:N/?[AV]\b|[A-Z/0]{3,9}[!?])|(?<=\d\n)#{3,}(?=\n\d\d?$)")
_MARKUP = re.compile(
    r"""\\(?:q?quad|left|right|[bB]ig[lr]?|(?:math|text)(?:bf|tt|rm)|(?:und|ov)erline|bf|tt|noindent)
        (?![a-zA-Z]) | \\[\\,;:!] | \\(?=[\s\[\]()]) | \$
      | =(?=")  # which keeps a spreadsheet from dropping leading zeros""",
    re.VERBOSE,
)


def clear_comments(page: Page) -> None:
    """Block comments, and lines that are comments. One late in a line may be a table's cell."""
    for code, plain in _PLAIN_FORMS.items():
        if chr(code) in page.text:
            page.text = page.text.replace(chr(code), plain)
    if any(start in page.text for start in _BLOCK_ENDS):
        _clear_blocks(page)
    if not any(sign in page.text for sign in ("#", "%", "//", "```")):  # far quicker than a pattern
        return
    comments = list(_COMMENT_LINE.finditer(page.text))
    if not comments:
        return
    for comment in comments:
        start = comment.end() - len(comment[0].lstrip())
        if error := _SPREADSHEET_ERROR.match(page.text, start):
            page.fail(start, f"{error[0]} stands for a missing value")
    page.text = _COMMENT_LINE.sub(blanked, page.text)
    page.mention("skipped comments")
    end = len(page.text.rstrip())
    first = next(page.lines(), None)
    for comment in comments:
        if first and first.start() < comment.start() < end:
            page.inner_comments.append((comment.start(), comment[0].strip()))
        elif first and comment.start() < first.start() and page.options.column is not None:
            page.heading = comment[0].lstrip(" \t#%/")  # as NumPy writes a header


def report_inner_comments(page: Page) -> None:
    """One among the symbols may divide two sequences, or be a row that starts with the sign."""
    first = next(page.lines(), None)
    inner = [(at, text) for at, text in page.inner_comments if first and at > first.start()]
    for offset, text in inner[:1]:
        page.mention(
            f"read on past a comment among the symbols: line {page.line(offset)} ({text[:40]!r})"
        )


def clear_last_words(page: Page) -> None:
    """What an interpreter prints after a value: its prompt, or for pandas the type."""
    start = max(0, len(page.text) - 200)
    if found := _LAST_WORDS.search(page.text, start):
        page.mention(f"skipped the last line ({found[1].strip()!r})")
        page.text = page.text[: found.start()]


def _clear_blocks(page: Page) -> None:
    """Replace each block comment with spaces, and refuse one that has no end."""
    pieces, done, at = [], 0, 0
    while found := _BLOCK_OR_SHELTER.search(page.text, at):
        at = found.end()
        if found[0] in _BLOCK_ENDS:
            end = page.text.find(_BLOCK_ENDS[found[0]], at)
            if end < 0:
                page.fail(found.start(), "this comment has no end")
            at = end + 2
            pieces += [page.text[done : found.start()], spaces_for(page.text[found.start() : at])]
            done = at
            page.mention("skipped comments")
    page.text = "".join([*pieces, page.text[done:]])


def without_markup(text: str) -> str:
    if any(sign in text for sign in "#%/"):
        text = _LATE_COMMENT.sub(blanked, text)
    if any(sign in text for sign in "\\$="):
        text = _MARKUP.sub(blanked, text)
    return text


def clear_markup(page: Page) -> None:
    if "#" in page.text and (error := _SPREADSHEET_ERROR.search(page.text)):
        page.fail(error.start(), f"{error[0]} stands for a missing value")
    if any(sign in page.text for sign in "#%/") and _LATE_COMMENT.search(page.text):
        page.mention("skipped comments")
    page.text = without_markup(page.text)


def check_nothing_is_missing(page: Page) -> None:
    if "." not in (page.alphabet or "") and (dots := _ELLIPSIS.search(page.text)):
        cause = f"{dots[0]} shows that symbols were left out; from NumPy, print array.tolist()"
        page.fail(dots.start(), cause)
    if "." not in (page.alphabet or "") and (dot := re.search(r"\s\.(?=\s++\w)", page.text)):
        page.doubt(
            dot.start() + 1, "a dot alone may stand for a missing value", "fill it, or remove it"
        )
    if '""' in page.text and (empty := re.search(r'(?m)^""$', page.text)):
        page.fail(empty.start(), "this cell is empty, and a sequence has no gaps")
