"""Deciding whether groups of symbols side by side, such as 0012 0112, form one sequence."""

import re
from itertools import islice, pairwise

from .text_pages import Page

_FIELD = re.compile(r"""[^\s,;"'()\[\]{}]+""")


def is_run(page: Page, field: str) -> bool:
    """Whether a field is plainly several symbols, as 001011 is and 12 is not."""
    if not re.fullmatch(rf"{page.symbol}{{4,}}+", field):
        return False
    if page.alphabet:
        return True
    if page.q is not None:
        return page.q <= 10
    return len(field) > 5 or field.startswith("0")


def check_groups(page: Page, format: str) -> None:
    """Groups are of one width but for the last, with only spaces between. Others are doubted."""
    fields = list(islice(_FIELD.finditer(page.text), 100))
    if len(fields) < 2 or page.options.read_as == format:
        return
    if not any(is_run(page, x[0]) for x in fields):
        return
    pairs = [(a, b, page.text[a.end() : b.start()]) for a, b in pairwise(fields)]
    on_one_line = [pair for pair in pairs if "\n" not in pair[2] or "," in pair[2]]
    if not on_one_line or "{" in on_one_line[0][2]:  # LaTeX's braces mark a part
        return
    first, second, gap = on_one_line[0]
    if_one = f"or if all of it is one sequence, give --read-as {format}"
    if first is fields[0] and "(" not in gap and 2 * len(first[0]) < len(second[0]):
        cause = f"{first[0]!r} may only name or number the symbols after it"
        page.doubt(first.start(), cause, f"remove any such label, {if_one}")
    elif re.search(r'[,;\t"]', gap):
        cause = "these may be several sequences, or a sequence beside something else"
        page.doubt(second.start(), cause, f"put one sequence alone on each line, {if_one}")
    else:
        page.mention(f"joined groups of symbols, from {first[0][:20]!r} and {second[0][:20]!r} on")
