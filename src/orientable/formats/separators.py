"""Checking that the separators between symbols hide no missing value, matrix or decimal comma."""

import re

from .text_pages import Page

FIELD = re.compile(r"[^\s,;]+")


def check_no_field_is_empty(page: Page) -> None:
    text = page.text
    if "," not in text and ";" not in text and "\t\t" not in text:
        return
    if gap := re.search(r"[^\s,;] *+(?:[,;] *+[,;]|\t\t)[ \t,;]*+[^\s,;)\]]", text):
        page.fail(gap.start() + 1, "an empty field follows, and a sequence has no gaps")
    if re.fullmatch(r"\s*+[,;] *+\w++[,;]\w.*+\s*+", text):
        page.note("skipped the empty cell at the start of the row")


def check_it_is_no_matrix(page: Page) -> None:
    """Refuse text that is laid out as a matrix, such as MATLAB's 0 1; 1 0."""
    between = "[ ,]" if "[" in page.text else " "  # outside brackets, a comma may be decimal
    two_rows = rf"\w{between}++[\w.]++ *+;\s*+[\w.]++{between}++\w"
    if ";" in page.text and (row := re.search(two_rows, page.text)):
        page.fail(row.start(), "this is a matrix of several rows, and one sequence is wanted")


def check_commas(page: Page) -> None:
    """For rows that a spreadsheet may have written, which a list in square brackets is not."""
    text = page.text
    if "," not in text and ";" not in text:
        return
    if not page.alphabet and re.search(r"[^\s\d,;.eE+(){}-]", text):
        return  # a stray sign is the better cause to name
    comma = re.search(r"\d,\d", text)
    if comma and page.options.read_as != "plain":
        among_semicolons = re.search(r"\d;\d", text)
        never_two_in_a_row = not re.search(r"\d,\s*+[\d.eE+]++,", text)
        if among_semicolons or (never_two_in_a_row and len(FIELD.findall(text[:2000])) > 2):
            cause = "this may be a decimal comma: write whole numbers"
            page.fail(comma.start() + 1, f"{cause}, or if it divides a table, give --column")
    usual = None
    for end in re.finditer(r"(?<=\w)([ \t,;]*+)\n(?:[ \t,;]*+\n)*+([ \t,;]*+)(?=\w)", text):
        separators = len(re.findall("[,;]", end[1] + end[2]))
        if usual not in (None, separators):
            page.fail(end.start(), "the line breaks differ in their commas, so a cell seems empty")
        usual = separators
