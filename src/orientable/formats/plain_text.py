"""Reading plain symbols, run together or separated, on one line or wrapped over several."""

import re
from collections import Counter
from itertools import islice, pairwise
from typing import Any

from numpy.typing import NDArray

from orientable.common.errors import InputError

from .digits import BOOLEAN, HEXADECIMAL
from .markup import check_nothing_is_missing, clear_markup
from .separators import FIELD, check_commas, check_it_is_no_matrix, check_no_field_is_empty
from .symbol_detection import HEADING
from .symbol_groups import check_groups, is_run
from .symbol_parsing import read_symbols
from .text_pages import FRONT, Page

_NARROW = 6  # columns; lines that are wrapped to a width are longer
_IF_WRAPPED = "if the lines make one sequence, give --read-as plain"
_IF_SEVERAL = "if each line is a sequence, give --read-as lines"
_POSITIONS = re.compile(r"(?i)\W*(?:pos|position|index|idx)\W*")
_IF_NOT_SYMBOLS = "give --header to skip it, or --read-as plain if it does hold symbols"


def read_plain(page: Page, *, is_wrapped: bool = False) -> NDArray[Any]:
    """`is_wrapped` says that the lines are known to be one sequence, as `read_as` does."""
    if not page.holds_only(" \n" + (page.alphabet or "0123456789")):
        clear_markup(page)
        check_nothing_is_missing(page)
        page.is_list = "," in page.text or ";" in page.text
        page.blank_each("&~\"'")
        check_no_field_is_empty(page)
        check_it_is_no_matrix(page)
        check_commas(page)
    is_chosen = is_wrapped or page.options.read_as is not None
    lines = list(islice(page.lines(), FRONT))
    has_layout = len(lines) > 1 and not is_chosen and not _ends_in_words(page)
    if has_layout:
        _check_first_line(page, lines)
    if not is_wrapped:
        check_groups(page, "plain")
    if has_layout:
        _check_it_is_no_table(page, lines)
    page.blank_each(",;")
    symbols = read_symbols(page)
    if len(lines) > 1 and not is_chosen:
        _report_joining(page, lines, len(symbols))
    if not is_chosen and _POSITIONS.fullmatch(page.heading) and _count_upwards(symbols):
        cause = f"the column {page.heading.strip()!r} only counts, and no other holds symbols"
        page.doubt(lines[0].start(), cause, "if these are the symbols, give --read-as plain")
    is_a_read = page.options.header is False and not page.options.in_file  # which is all symbols
    if page.q is None and not is_chosen and not is_a_read and len(symbols) > 3:
        _check_ends(page, symbols)
    return symbols


def _count_upwards(symbols: NDArray[Any]) -> bool:
    return len(symbols) > 2 and bool((symbols[1:] == symbols[:-1] + 1).all())


def _check_first_line(page: Page, lines: list[re.Match[str]]) -> None:
    """Question a short first line, which may be a count, or q and n, rather than symbols."""
    first, second = lines[0][0].strip(" \t,;"), lines[1][0].strip(" \t,;")
    leads_on = re.search(r"\d, *+$", lines[0][0][-40:]) and ", " in first
    if leads_on or len(first) > 40 or not re.fullmatch(r"(?:[1-9][0-9]*+[ \t,;]*+){1,4}", first):
        return
    numbers = [int(field) for field in FIELD.findall(first)]
    if page.alphabet or min(numbers) < 2:
        return
    below = page.part(page.text[lines[1].start() :], page.line(lines[1].start()))
    below.is_list = page.is_list
    below.blank_each(",;")
    try:
        rest = read_symbols(below)
    except InputError:
        return  # it is reported when the whole is read
    if not len(rest):
        return
    is_column = len(rest) == sum(1 for _ in below.lines())
    if is_column:
        is_unlike_the_rest = len(numbers) > 1
    else:
        is_as_wide = len(FIELD.findall(second)) == len(numbers) > 1
        is_unlike_the_rest = len(first) < len(second) and not is_as_wide
    if not is_unlike_the_rest:
        is_settled = page.options.header is not None or HEADING.search(page.heading)
        if is_column and numbers == [len(rest)] and len(rest) > 5 and not is_settled:
            cause = f"the first line, {first}, may only count the others"
            page.doubt(lines[0].start(), cause, _IF_NOT_SYMBOLS)
        return
    cause = f"the first line, {first!r}, is unlike the next, and may be a count or q and n"
    if len(numbers) == 1:
        page.fail(lines[0].start(), f"{cause}: {_IF_NOT_SYMBOLS}")
    if len(rest) in numbers or max(numbers) >= (page.q or int(rest.max()) + 1):
        page.doubt(lines[0].start(), cause, _IF_NOT_SYMBOLS)


def _check_it_is_no_table(page: Page, lines: list[re.Match[str]]) -> None:
    """Lines are a wrapped sequence if the last is short, or a separator leads on to the next."""
    first, last = lines[0][0].strip(), _last_line(page)
    leads_on = first.endswith((",", ";")) and not last.endswith(first[-1])
    if leads_on or (lines[1][0].startswith(",") and not first.startswith(",")):
        return
    widths = [sum(1 for _ in FIELD.finditer(line[0])) for line in lines]
    if max(widths) == 1:
        _check_runs_are_wrapped(page, lines)
        return
    if _is_in_groups(page, first):
        return
    width, count = Counter(widths).most_common(1)[0]
    if count == len(widths) and width == len(FIELD.findall(last)):
        cause = f"these rows of {width} may be a table, or a wrapped sequence"
    elif len(widths) > 2 and width <= _NARROW and 2 * count > len(widths):
        if width > 2 and set(widths[:-1]) == {width} and widths[-1] <= width:
            return
        cause = "these uneven rows may be a table with cells missing, or a wrapped sequence"
    else:
        return
    flags = "if one column holds the symbols, give its number with --column"
    flags += f"; {_IF_WRAPPED}; {_IF_SEVERAL}"
    page.doubt(lines[0].start(), cause, flags)


def _check_runs_are_wrapped(page: Page, lines: list[re.Match[str]]) -> None:
    """No wrapping makes a line of symbols longer than one before it, unless that had a label."""
    runs = [(line, line[0].strip()) for line in lines[1 if page.label else 0 :]]
    for (_, before), (line, run) in pairwise(runs):
        if is_run(page, before) and is_run(page, run) and len(run) > len(before):
            cause = "this line is longer than the one before, so it may be another sequence"
            page.doubt(line.start(), cause, f"{_IF_WRAPPED}; {_IF_SEVERAL}")


def _ends_in_words(page: Page) -> bool:
    """A footer, which is a better cause to name than the uneven lines that it makes."""
    rest = re.sub(f"{BOOLEAN}|{HEXADECIMAL}", "", _last_line(page)[:2000])
    return not page.alphabet and bool(re.search(r"(?<![\d.])[^\W\d]", rest))


def _last_line(page: Page) -> str:
    end = len(page.text.rstrip(" \t\n,;"))
    return page.text[page.text.rfind("\n", 0, end) + 1 :].partition("\n")[0].strip()


def _is_in_groups(page: Page, line: str) -> bool:
    """Whether the fields are like 0012 0112, and so no cells."""
    fields = line[:2000].split()[:20]
    width = len(fields[0])
    if width == 1 or any(len(field) != width for field in fields) or re.search("[,;.]", line):
        return False
    if page.alphabet:
        return True
    if page.q is not None:
        return page.q <= 10
    return width > 3 or any(field.startswith("0") for field in fields)


def _report_joining(page: Page, lines: list[re.Match[str]], length: int) -> None:
    if len(lines) == FRONT and all(len(line[0].strip(' \t,;"')) == 1 for line in lines):
        return  # a long column, whose lines need not be counted
    count = sum(1 for _ in page.lines())
    if 1 < count < length:
        offer = "; if each is a sequence, give --read-as lines" if page.options.in_file else ""
        page.note(f"joined {count} lines into one sequence{offer}")


def _check_ends(page: Page, symbols: NDArray[Any]) -> None:
    """With q to be inferred, a count of the symbols would pass for one of them."""
    count = len(symbols) - 1
    for place, end, rest in (("first", 0, symbols[1:]), ("last", -1, symbols[:-1])):
        if int(symbols[end]) == count > int(rest.max()) + 1:
            field = page.text.split()[end]
            if field == str(count):  # a digit among others, as in 0003, counts nothing
                offset = page.text.index(field) if place == "first" else page.text.rindex(field)
                cause = f"the {place} number, {count}, may only count the others"
                page.fail(offset, f"{cause}: remove it, or give q if it is a symbol")
