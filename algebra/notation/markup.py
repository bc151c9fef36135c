"""Comments, the markup of LaTeX and Python, and the signs that something was left out."""

import re
from itertools import islice

from .pages import Page

_SPACES = "\v\f\x1a\xa0\u2002\u2003\u2007\u2009\u200a\u200b\u202f\u3000\ufeff"
_PLAIN_FORMS = {
    **{ord(space): " " for space in _SPACES},
    **{ord(end): "\n" for end in "\x85\u2028\u2029"},
    **{ord(quote): '"' for quote in "\u2018\u2019\u201c\u201d"},
    **{0xFEE0 + code: chr(code) for code in b"0123456789,;"},  # full-width
}
_COMMENT = re.compile(r"(?<![,;\t0-9])(?:%|//|```).*|#.*")
_ELLIPSIS = re.compile(r"\.\.\.|\u2026|\u22ef|\\[lc]?dots")
_SPREADSHEET_ERROR = re.compile(r"#(?:N/A\b|(?:DIV/0|REF|VALUE|NUM|NULL|SPILL)!|NAME\?)")
_MARKUP = re.compile(
    r"""\\(?:q?quad|left|right|[bB]ig[lr]?|(?:math|text)(?:bf|tt|rm)|(?:und|ov)erline|bf|tt|noindent)
        (?![a-zA-Z]) | \\[\\,;:!] | \\(?=[\s\[\]()]) | \$
      | (?:np\.|numpy\.)?(?:array|u?int\d\d?|float\d\d)(?=\() | (?:Ring|Word)(?=\()
      | (?:dtype=[\w.]+|shape=\(\d+,\)|q=\d+)(?=\)|,\s{0,40}dtype) | =(?=")""",
    re.VERBOSE,
)


def clear_markup(page: Page) -> None:
    page.text = page.text.translate(_PLAIN_FORMS)
    if error := _SPREADSHEET_ERROR.search(page.text):  # which would pass for a comment
        page.fail(error.start(), f"{error[0]} stands for a missing value")
    for pattern in (_COMMENT, _MARKUP):
        page.text = pattern.sub(lambda found: " " * len(found[0]), page.text)


def check_nothing_is_missing(page: Page) -> None:
    if "." not in (page.alphabet or "") and (dots := _ELLIPSIS.search(page.text)):
        cause = f"{dots[0]} shows that symbols were left out; from NumPy, print array.tolist()"
        page.fail(dots.start(), cause)
    if '""' in page.text and (empty := re.search(r'(?m)^""$', page.text)):
        page.fail(empty.start(), "this cell is empty, and a sequence has no gaps")


def check_brackets(page: Page) -> None:
    for left, right in ("[]", "()", "{}"):
        if page.text.count(left) != page.text.count(right):
            extra = max((left, right), key=page.text.count)
            page.fail(page.text.rfind(extra), f"{extra} has no partner: is a part missing?")
    # Several lists are one sequence only if each holds one symbol, as a column does.
    lists = re.compile(r"[\[(][^\[\]()]*+[\])]")
    first_two = list(islice(lists.finditer(page.text), 2))
    several = re.compile(r"[\[(]\s*+(?:0\w|\w{6}|\w++[\s,;]++\w)")
    if len(first_two) == 2 and any(several.match(x[0]) for x in lists.finditer(page.text)):
        page.fail(first_two[1].start(), "a second list starts here, and one sequence is wanted")
