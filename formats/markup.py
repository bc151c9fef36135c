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
# Straight after a value or a separator, a sign starts a comment only if words follow it.
_COMMENT = re.compile(
    r"^[ \t]*+(?:[#%]|//|```).*|(?<![,;\t0-9])(?:[#%]|//).*|(?:[#%]|//) +[^\W\d].*", re.MULTILINE
)
_ELLIPSIS = re.compile(r"\.\.\.|\u2026|\u22ef|\\[lc]?dots")
_SPREADSHEET_ERROR = re.compile(r"(?m)#(?:N/?[AV]\b|[A-Z/0]{3,9}[!?])|(?<=\d\n)#{3,}(?=\n\d\d?$)")
_MARKUP = re.compile(
    r"""\\(?:q?quad|left|right|[bB]ig[lr]?|(?:math|text)(?:bf|tt|rm)|(?:und|ov)erline|bf|tt|noindent)
        (?![a-zA-Z]) | \\[\\,;:!] | \\(?=[\s\[\]()]) | \$
      | (?:np\.|numpy\.)?(?:array|u?int\d\d?|float\d\d)(?=\() | (?:Ring|Word)(?=\()
      | (?:dtype=[\w.]+|shape=\(\d+,\)|q=\d+)(?=\)|,\s{0,40}dtype) | =(?=")
      | \bc(?=\() | ^[ ]{0,9}\[\d+\](?=[ ]+\d) | ^Out\[\d+\]:""",  # R and IPython
    re.VERBOSE | re.MULTILINE,
)


def clear_markup(page: Page) -> None:
    page.text = page.text.translate(_PLAIN_FORMS)
    if error := _SPREADSHEET_ERROR.search(page.text):  # which would pass for a comment
        page.fail(error.start(), f"{error[0]} stands for a missing value")
    for pattern, signs in ((_COMMENT, "#%/`"), (_MARKUP, ("\\", "$", "(", "=", "] ", "]:"))):
        if any(sign in page.text for sign in signs):  # far quicker than the pattern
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
    if (braces := list(islice(re.finditer(r"\{[^{},]*+,[^{}]*+\}", page.text), 2)))[1:]:
        page.fail(braces[1].start(), "a second list starts here, and one sequence is wanted")
    if "[" in page.text:
        symbol = re.compile(f"[{re.escape(page.alphabet or '0123456789')}]")
        before, after = page.text.index("["), page.text.rindex("]")
        if stray := symbol.search(page.text, 0, before) or symbol.search(page.text, after):
            page.fail(stray.start(), "this stands outside the brackets that hold the sequence")
