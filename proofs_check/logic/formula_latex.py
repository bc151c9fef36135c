"""Helpers that print a formula in LaTeX: its names, its words and its line breaks."""

import re

from orientable.formats.escaping import latex_text

WIDTH = 68  # of a row, in visible characters, so that it fits the text of a plain article

_GREEK = ("alpha", "beta", "gamma", "delta", "lambda", "mu", "sigma")
_SIGNS = {
    "...": r"\dots",
    "#": r"\#",
    "<=": r"\le",
    ">=": r"\ge",
    "!=": r"\ne",
    "*": r"\cdot",
    ":": r"\text{:}",
}
_FUNCTION, _WORDS = r"[A-Za-z_]+(?=\()", r" ?[A-Za-z][A-Za-z ,-]*(?<!-)"
_TEXT = re.compile(r"\\text\{([^{}]*)\}")


def name(plain: str) -> str:
    """A variable: a letter, a Greek letter or a word, with any last digits as a subscript."""
    stem, digits = re.fullmatch(r"(.*?)(?:(?<=[^_])_?(\d+))?", plain).groups()  # type: ignore[union-attr]
    if stem in _GREEK:
        stem = f"\\{stem}"
    elif len(stem) > 1 or stem == "_":
        stem = rf"\mathit{{{latex_text(stem)}}}"
    return f"{stem}_{{{digits}}}" if digits else stem


def among_symbols(text: str) -> str:
    """The text between two gaps of a wording: its words, names of functions and punctuation."""

    def token(found: re.Match[str]) -> str:
        if found["function"]:
            return _function(found[0])
        return rf"\text{{{found[0]}}}" if found["words"] else _SIGNS[found[0]]

    return re.sub(rf"(?P<function>{_FUNCTION})|(?P<words>{_WORDS})|\.\.\.|#|:$", token, text)


def mathematics(plain: str) -> str:
    """A short formula of the glossary, such as `beta (s[i + 1] - s[i])`."""

    def token(found: re.Match[str]) -> str:
        if found["function"]:
            return _function(found[0])
        return name(found[0]) if found["name"] else _SIGNS[found[0]]

    signs = "|".join(map(re.escape, _SIGNS))
    written = re.sub(rf"(?P<function>{_FUNCTION})|(?P<name>[a-z]+\d*)|{signs}", token, plain)
    return written.replace("Z_q", r"\mathbb{Z}_q")


def _function(plain: str) -> str:
    if plain == "gcd":
        return r"\gcd"
    return plain if len(plain) == 1 else rf"\operatorname{{{latex_text(plain)}}}"


def in_text(formula: str) -> str:
    """A formula for a paragraph, with its words outside the mathematics so that lines can break."""
    pieces, start = [], 0
    for found in re.finditer(rf"{_TEXT.pattern}|\\ |$", formula):
        before = formula[start : found.start()]
        if before.count("{") == before.count("}"):  # words in an exponent must stay there
            words = " " if found[0] == r"\ " else found[1] or ""
            pieces += [re.sub(r"\S(.*\S)?", r"$\g<0>$", before), words]
            start = found.end()
    return "".join(pieces)


def array(rows: list[tuple[int, str]]) -> str:
    """Rows of mathematics, each indented to its depth, and broken if it is too wide."""
    lines = [
        r"\quad " * (depth if k == 0 else depth + 2) + piece
        for depth, row in rows
        for k, piece in enumerate(_broken(row, WIDTH - 2 * depth))
    ]
    return "\\begin{array}{l}\n" + " \\\\\n".join(lines) + "\n\\end{array}"


def _broken(row: str, width: int) -> list[str]:
    """Each break is within as few brackets as it can be, and late in its line."""
    row = _TEXT.sub(
        lambda found: "".join(rf"\text{{{x}}}" for x in re.split(r"(?<=\S)(?= \S)", found[1])), row
    )
    pieces = []
    while visible(row) > width:
        fitting = [x for x in _breaks(row) if width // 3 <= visible(row[: x[1]]) <= width]
        if not fitting:
            break
        _, place = min(fitting, key=lambda x: (x[0], -x[1]))
        pieces.append(row[:place])
        row, width = re.sub(r"^(\\? |(\\text\{) )", r"\2", row[place:]), min(width, WIDTH - 8)
    return [_merged(piece) for piece in (*pieces, row)]


def _breaks(row: str) -> list[tuple[int, int]]:
    """The places where a row may be broken, each after its cost."""
    found, braces, brackets = [], 0, 0
    for place, character in enumerate(row):
        rest = row[place:]
        if braces == 0 and row[place - 1] != "\\":
            if rest.startswith((r"\text{ and}", r"\text{ or}", r"\text{ then}", "\\ ")):
                found.append((3 * brackets, place))
            elif re.match(r" (=|<|>|\\le|\\ge|\\ne|\\equiv) ", rest):
                found.append((3 * brackets + 1, place))
            elif rest.startswith((r"\text{ ", " + ", " - ")) or row[:place].endswith(","):
                found.append((3 * brackets + 2, place))
        if row[place - 1] != "\\":
            braces += (character == "{") - (character == "}")
        brackets += (character in "([") - (character in ")]")
    return found


def _merged(row: str) -> str:
    """The row with neighbouring pieces of text made one."""
    return re.sub(
        rf"(?:{_TEXT.pattern})+", lambda x: rf"\text{{{''.join(_TEXT.findall(x[0]))}}}", row
    )


def visible(row: str) -> int:
    """About how many characters wide the row is."""
    row = re.sub(r"\\(text|operatorname|mathit|mathbb)\b", "", row.replace(r"\pmod", "  (mod )"))
    return len(re.sub(r"[{}^_]", "", re.sub(r"\\[A-Za-z]+|\\.", "x", row)))
