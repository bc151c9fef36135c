"""The one reader of lists: symbols that are bare, in brackets, or printed by R or MATLAB.

It clears whatever is known to leave the symbols unchanged, and refuses all else. Most of the work
is in refusing a layout that may be something other than one whole sequence.
"""

import re
from collections import Counter
from itertools import islice, pairwise

from orientable.common.limits import is_prime

from .pages import FRONT, Page, Symbols, blanked, clear_markup
from .spellings import BOOLEAN, MISSING, is_run, read_symbols

LIST_FORMATS = ("plain", "list", "printout")
# Only names that leave the order and the values alone: `reversed(...)` must not pass.
CODE = re.compile(
    r"""\b(?:(?:np|numpy|galois)\.)?
        (?:array|asarray|tensor|list|tuple|c|Ring|Word|GF|u?int\d*|float\d+)(?=\()
      | \b(?:dtype=[\w.]+|shape=\(\d+,\)|q=\d+|order=\d+(?:\^\d+)?)(?=\)|,\s{0,40}dtype)
      | (?<=\d)[uUL](?=\s*+[,)}])  # the type of a number, in C or R""",
    re.VERBOSE,
)
BLOCK_MARK = re.compile(
    r"""^[ ]*+\[(?P<index>\d{1,9})\](?=[ ]+[\w"])
      | ^[ ]*+Columns?[ ](?P<first>\d{1,9})(?:[ ](?:through|and)[ ](?P<last>\d{1,9}))?:?[ ]*+$""",
    re.VERBOSE | re.MULTILINE,
)
_FIELD = re.compile(r"""[^\s,;"'()\[\]{}]+""")
_INNERMOST = re.compile(r"[\[({][^\[\](){}]*+[\])}]")
_SEVERAL_SYMBOLS = re.compile(r"""[\[({][\s"']*+(?:0\w|[^\W\d]{2}|\w{6}|[\w.]++[\s,;"']++\w)""")
_LIKE_SPACES = "&~"  # separators, from LaTeX, that never mark a missing value as a comma can
_NARROW = 6  # columns; lines that are wrapped to a width are longer
_ONE_OR_SEVERAL = (
    "if the lines make one sequence, give --read-as plain; "
    "if each line is a sequence, give --read-as lines"
)


def read_list(page: Page, *, is_wrapped: bool = False) -> Symbols:
    """Read one sequence. `is_wrapped` says that its lines are known to belong together."""
    is_enclosed = is_separated = False
    if not page.holds_only(" \n" + (page.alphabet or "0123456789")):
        clear_markup(page)
        _check_nothing_is_missing(page)
        is_printout = _clear_block_marks(page)
        is_separated, is_square = page.holds_any(",;["), "[" in page.text
        is_enclosed = is_printout or _clear_brackets(page)
        page.blank_each(_LIKE_SPACES)
        _check_separators(page, is_square=is_square)
    lines = list(islice(page.lines(), FRONT))
    is_unsettled = not is_wrapped and not is_enclosed and page.options.read_as is None
    if lines and not is_enclosed:
        _check_last_line(page, is_alone=len(lines) == 1)
    if len(lines) > 1 and is_unsettled:
        _check_first_line(page, lines)
        _check_lines_are_wrapped(page, lines)
    if not is_wrapped and page.options.read_as not in LIST_FORMATS:
        _check_groups(page, "list" if is_enclosed else "plain")
    page.blank_each(",;\"'")
    symbols = read_symbols(page, is_separated=is_separated)
    _check_declared_size(page, len(symbols))
    if is_unsettled and len(symbols) > 2:
        _check_for_counts(page, symbols)
    if is_unsettled and len(lines) > 1 and any(len(x[0].strip(' \t,;"')) > 1 for x in lines):
        count = sum(1 for _ in page.lines())
        offer = "; if each is a sequence, give --read-as lines" if page.options.in_file else ""
        if count < len(symbols):
            page.note(f"joined {count} lines into one sequence{offer}")
    return symbols


def _check_nothing_is_missing(page: Page) -> None:
    if '""' in page.text and (empty := re.search(r'(?m)^""$', page.text)):
        page.fail(empty.start(), "this cell is empty, and a sequence has no gaps")
    if "." in (page.alphabet or "") or not page.holds_any(".\u2026\u22ef\u22ee\\"):
        return
    continued = re.compile(r"(?<=[ ,])\.\.\.(?=[ \t]*+\n\s*+\w)")  # as MATLAB continues a line
    if "[" in page.text and (dots := continued.search(page.text)):
        if not (page.label or page.text.rstrip().endswith(";") or page.options.read_as == "list"):
            cause = "... may continue the line, or show that symbols were left out"
            page.doubt(dots.start(), cause, "give --read-as list if none is missing")
        page.text = continued.sub(blanked, page.text)
    if dots := re.search(r"\.\.\.|[\u2026\u22ef\u22ee]|\\[lc]?dots", page.text):
        cause = f"{dots[0]} shows that symbols were left out; from NumPy, print array.tolist()"
        page.fail(dots.start(), cause)
    if dot := re.search(r"\.(?<=\s\.)(?=\s++\w)", page.text):
        page.fail(dot.start(), "a dot alone may stand for a missing value: fill it, or remove it")
    page.text = re.sub(r"\.(?<=[\s\])}]\.)\s*+\Z", blanked, page.text)  # the end of a sentence


def _clear_block_marks(page: Page) -> bool:
    """Check the marks of R or MATLAB against the number of values. True if there are such marks."""
    first_line = next(page.lines(), None)
    if not first_line or not BLOCK_MARK.match(first_line[0]):
        return False
    marks = list(BLOCK_MARK.finditer(page.text))
    ends = [*(mark.start() for mark in marks[1:]), len(page.text)]
    count, base = 0, 0 if marks[0]["index"] == "0" else 1
    for mark, end in zip(marks, ends, strict=True):
        first = int(mark["index"] or mark["first"])
        if first != count + base:
            page.fail(mark.start(), f"this block starts at {first}, but {count} values precede it")
        count += len(_FIELD.findall(page.text, mark.end(), end))
        if mark["first"] and count != int(mark["last"] or first):
            cause = "this block does not hold one value for each of its columns: is it a matrix?"
            page.fail(mark.start(), cause)
    page.mention("skipped the numbers that mark the blocks of the printout")
    page.text = BLOCK_MARK.sub(blanked, page.text)
    return True


def _clear_brackets(page: Page) -> bool:
    """Check that any brackets hold one list, or one symbol each. True if there are brackets."""
    if not page.holds_any("[](){}"):
        return False
    _check_field(page)
    for offset, comment in page.comments.items():
        if re.match(r"#\s*(?:if|ifn?def|else|include)\b", comment) and "{" in page.text[:offset]:
            page.fail(offset, "the preprocessor decides what this list holds: remove its lines")
    if "(" in page.text or page.holds_any("uU"):
        page.text = CODE.sub(blanked, page.text)
    for left, right in ("[]", "()", "{}"):
        if page.text.count(left) != page.text.count(right):
            extra = max((left, right), key=page.text.count)
            page.fail(page.text.rfind(extra), f"{extra} has no partner: is a part missing?")
    lists = list(islice(_INNERMOST.finditer(page.text), 2))
    if lists[1:] and _SEVERAL_SYMBOLS.search(page.text):
        cause = "a second list starts here, and one sequence is wanted"
        page.fail(lists[1].start(), f"{cause}; if each line is a sequence, give --read-as lines")
    if stray := re.search(page.symbol, _INNERMOST.sub(blanked, page.text)):
        page.fail(stray.start(), "this stands outside the brackets that hold the sequence")
    if len(lists) == 1 and re.match(r"\[.*\n", lists[0][0]) and not page.holds_any(",;"):
        page.mention("joined the lines of the list into one sequence")
    page.blank_each("[](){}")
    return True


def _check_field(page: Page) -> None:
    """Refuse a list that galois has printed over any field but Z_q."""
    if field := re.search(r"order=(\d{1,9}(?:\^\d+)?)\)", page.text):
        size = field[1]
        if "^" in size or not is_prime(int(size)) or page.q not in (None, int(size)):
            cause = f"these are elements of GF({size}), which is not Z_{page.q or 'q'}"
            advice = "to read their numbers as residues, keep only the list in square brackets"
            page.fail(field.start(), f"{cause}: {advice}")


def _check_declared_size(page: Page, length: int) -> None:
    """Compare the size in C's `int t[6] = {...}`, up to which a compiler adds zeros."""
    size = re.search(r"\w\s+\w+\s*\[(\d{1,9})\][\w ]*=\s*$", (page.label or page.heading)[-200:])
    if size and int(size[1]) != length:
        cause = f"the array is declared with {size[1]} elements, but {length} are listed"
        page.fail(len(page.text) - len(page.text.lstrip()), cause)


def _check_separators(page: Page, *, is_square: bool) -> None:
    """Refuse separators that hide a missing value, a matrix or a decimal comma."""
    if not page.holds_any(",;") and "\t\t" not in page.text:
        return
    text = page.text.replace('"', " ").replace("'", " ")
    if gap := re.search(r"[^\s,;] *+(?:[,;] *+[,;]|\t\t)[ \t,;]*+[^\s,;]", text):
        page.fail(gap.start() + 1, "an empty field follows, and a sequence has no gaps")
    between = "[ ,]" if is_square else " "  # outside square brackets, a comma may be decimal
    two_rows = rf"\w{between}++[\w.]++ *+;\s*+[\w.]++{between}++\w"
    if ";" in text and (row := re.search(two_rows, text)):
        page.fail(row.start(), "this is a matrix of several rows, and one sequence is wanted")
    if is_square:
        return
    is_settled = page.options.read_as in LIST_FORMATS
    if not is_settled and (empty := re.match(r"(\s*+)[,;] *+[\w.]++ *+[,;] *+\w", text)):
        cause = "the first cell of the row is empty, and may be a missing symbol"
        page.doubt(empty.end(1), cause, "if it is only a margin, give --read-as plain")
    if not is_settled and (comma := re.search(r"\d,\d", text)):
        never_two_in_a_row = not re.search(r"\w,\s*+[^\s,;]++,", text)
        if re.search(r"\d;\d", text) or (never_two_in_a_row and _FIELD.findall(text[:2000])[2:]):
            cause = "this may be a decimal comma: write whole numbers"
            page.fail(comma.start() + 1, f"{cause}, or if it divides a table, give --column")
    usual = None
    for end in re.finditer(r"(?<=\w)([ \t,;]*+)\n(?:[ \t,;]*+\n)*+([ \t,;]*+)(?=\w)", text):
        separators = len(re.findall("[,;]", end[1] + end[2]))
        if usual not in (None, separators):
            page.fail(end.start(), "the line breaks differ in their commas, so a cell seems empty")
        usual = separators


def _last_line(page: Page) -> tuple[int, str]:
    start = page.text.rfind("\n", 0, len(page.text.rstrip(" \t\n,;"))) + 1
    return start, page.text[start:].partition("\n")[0].strip()


def _check_last_line(page: Page, *, is_alone: bool) -> None:
    """Name a footer, or a header with nothing under it, before the other faults that they make."""
    start, line = _last_line(page)
    word = re.match(rf'"?(?!{BOOLEAN}|{MISSING}\b)([^\W\d_]++)', line[:100])
    if not word or re.fullmatch(f"{page.symbol}+", word[1]):
        return
    if is_alone and not page.alphabet and not page.label:
        cause = f"{word[1][:20]!r} is not a symbol: if this line is a header, no symbols follow it"
        page.fail(start, f"{cause}; if its letters are the symbols, give them as an alphabet")
    is_a_word = not page.alphabet or word[1].istitle() or word[1].lower() == "total"
    if not is_alone and is_a_word and re.match(r'"?[^\W\d_]{3,}+\b', line):
        cause = f"this line has the word {word[1][:20]!r} in place of a symbol: remove any footer"
        page.fail(start, cause)


def _check_first_line(page: Page, lines: list[re.Match[str]]) -> None:
    """Question a short first line, which may be a count, or q and n, rather than symbols."""
    first, second = (line[0].strip(" \t,;") for line in lines[:2])
    is_short = re.fullmatch(r"(?:(?!1\b)[1-9][0-9]{0,8}+\b[ \t,;]*+){1,4}", first)
    leads_on = lines[0][0].rstrip().endswith(",") and ", " in first
    if page.alphabet or not is_short or leads_on:
        return
    advice = "give --header to skip it, or --read-as plain if it does hold symbols"
    width, next_width = len(_FIELD.findall(first)), len(_FIELD.findall(second[:2000]))
    widest = len(str(page.q)) if page.q else 3 if len(lines) > 2 else 1  # of a likely symbol
    is_column = next_width == 1 and not re.fullmatch(rf"0\d+|\d{{{widest + 1},}}", second)
    is_narrower = len(first) < len(second) and not width == next_width > 1
    if (width > 1 and len(lines) > 2) if is_column else is_narrower:
        cause = f"the first line, {first!r}, is unlike the next, and may be a count or q and n"
        page.doubt(lines[0].start(), cause, advice)
    is_headed = page.heading.strip() and page.heading.strip(' \t,;"').isalpha()
    may_count = is_column and width == 1 and page.options.header is None and not is_headed
    if may_count and 5 < int(first) == sum(1 for _ in page.lines()) - 1:
        page.doubt(lines[0].start(), f"the first line, {first}, may only count the others", advice)


def _check_lines_are_wrapped(page: Page, lines: list[re.Match[str]]) -> None:
    """Lines are a wrapped sequence if the last is short, or a separator leads on to the next."""
    first, (_, last) = lines[0][0].strip(), _last_line(page)
    leads_on = first.endswith((",", ";")) and not last.endswith(first[-1])
    if leads_on or (lines[1][0].startswith(",") and not first.startswith(",")):
        return
    widths = [len(_FIELD.findall(line[0])) for line in lines]
    if max(widths) == 1:  # no wrapping makes a line longer than the one before, but for a label
        for before, line in pairwise(lines[1:] if page.label else lines):
            short, long = before[0].strip(' \t"'), line[0].strip(' \t"')
            if len(short) < len(long) and is_run(page, short) and is_run(page, long):
                cause = "this line is longer than the one before, so it may be another sequence"
                page.doubt(line.start(), cause, _ONE_OR_SEVERAL)
        return
    groups = first[:2000].split()[:20]
    if len(set(map(len, groups))) == 1 and len(groups[0]) > 1 and is_run(page, groups[0] * 2):
        return  # such as 0012 0112, which are no cells
    width, count = Counter(widths).most_common(1)[0]
    ends_short = width > 2 and set(widths[:-1]) == {width} and widths[-1] <= width
    if count == len(widths) and width == len(_FIELD.findall(last)):
        cause = f"these rows of {width} may be a table, or a wrapped sequence"
    elif len(widths) > 2 and width <= _NARROW and 2 * count > len(widths) and not ends_short:
        cause = "these uneven rows may be a table with cells missing, or a wrapped sequence"
    else:
        return
    flags = f"if one column holds the symbols, give its number with --column; {_ONE_OR_SEVERAL}"
    page.doubt(lines[0].start(), cause, flags)


def _check_groups(page: Page, format: str) -> None:
    """Runs side by side are one sequence if only spaces divide them, and the first is no label."""
    fields = list(islice(_FIELD.finditer(page.text), 100))
    if len(fields) < 2 or not any(is_run(page, field[0]) for field in fields):
        return
    if_one = f"or if all of it is one sequence, give --read-as {format}"
    for first, second in pairwise(fields):
        gap = page.text[first.end() : second.start()]
        if "\n" in gap and "," not in gap:
            continue
        if first is fields[0] and 2 * len(first[0]) < len(second[0]):
            cause = f"{first[0]!r} may only name or number the symbols after it"
            page.doubt(first.start(), cause, f"remove any such label, {if_one}")
        if re.search(r"[,;\t]", gap):
            cause = "these may be several sequences, or a sequence beside something else"
            page.doubt(second.start(), cause, f"put one sequence alone on each line, {if_one}")
        page.mention(f"joined groups of symbols, from {first[0][:20]!r} and {second[0][:20]!r} on")
        return


def _check_for_counts(page: Page, symbols: Symbols) -> None:
    """Refuse a column of positions, and a count of the symbols that would pass for one of them."""
    is_positions = re.fullmatch(r"(?i)\W*(?:pos|position|index|idx)\W*", page.heading)
    if is_positions and (symbols[1:] == symbols[:-1] + 1).all():
        cause = f"the column {page.heading.strip()!r} only counts, and no other holds symbols"
        advice = "if these are the symbols, give --read-as plain"
        page.doubt(len(page.text) - len(page.text.lstrip()), cause, advice)
    is_a_read = page.options.header is False and not page.options.in_file  # which is all symbols
    if page.q is not None or is_a_read:
        return
    count = len(symbols) - 1
    for place, end, rest in (("first", 0, symbols[1:]), ("last", -1, symbols[:-1])):
        # A digit among others, as in 0003, counts nothing.
        if symbols[end] == count > max(2, rest.max() + 1) and page.text.split()[end] == str(count):
            offset = page.text.rindex(str(count)) if end else page.text.index(str(count))
            cause = f"the {place} number, {count}, may only count the others"
            page.fail(offset, f"{cause}: remove it, or give q if it is a symbol")
