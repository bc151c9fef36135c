"""Escaping text so that LaTeX, Markdown and spreadsheets show it literally."""

import re

# For the other characters that pylatexenc knows, it may name a command of some package.
_IN_PLAIN_LATEX = re.compile(
    "[\xa1-\xaa\xac\xae-\xb7\xb9\xba\xbc-\xcf\xd1-\xdd\xdf-\xef\xf1-\xfd\xff"  # Latin letters
    "\u0100-\u0103\u0106-\u010f\u0112-\u0117\u011a-\u0125\u0141-\u0148\u014c-\u0165\u0168-\u0171"
    "\u0174-\u017e\u0391-\u03a1\u03a3-\u03a9\u03b1-\u03c9"  # and Greek letters
    "\u2013\u2014\u2018\u2019\u201c\u201d\u2026\u2070\u2074-\u208e"  # punctuation and indices
    "\u2102\u2115\u211a\u211d\u2124\U0001d53d\u2190-\u2195\u21a6\u21d0-\u21d5"  # sets and arrows
    "\u2200\u2202\u2203\u2208\u2209\u220f\u2211-\u2213\u2217-\u221a\u221e\u2223\u2227-\u222b"
    "\u2248\u2260\u2261\u2264\u2265\u2282\u2283\u2286\u2287\u2295\u2297\u22c5\u2308-\u230b]"
)


def latex_text(text: str) -> str:
    """Text as LaTeX. Characters outside ASCII are left for `for_pdflatex`."""
    escaped = re.sub("[ -~]+", lambda found: _encoded(found[0]), " ".join(text.split()))
    return escaped.replace("|", r"\textbar{}")


def for_pdflatex(source: str) -> str:
    """The same LaTeX in ASCII, which serves in text or in a formula, and needs no package."""

    def spelt(found: re.Match[str]) -> str:
        if not _IN_PLAIN_LATEX.match(found[0]):
            return rf"\mbox{{\texttt{{U+{ord(found[0]):04X}}}}}"
        return rf"\mbox{{{_encoded(found[0])}}}".replace(r"\mathbb", r"\mathbf")

    return re.sub(r"[^\n -~]", spelt, source)


def _encoded(text: str) -> str:
    from pylatexenc.latexencode import unicode_to_latex

    return str(unicode_to_latex(text, replacement_latex_protection="braces-after-macro"))


def markdown_text(text: str) -> str:
    """Some signs are markup anywhere, and others only at the start of a line."""
    escaped = re.sub(r"([\\`*_\[\]<>|$#&~])", r"\\\1", " ".join(text.split()))
    return re.sub(r"^(\d+(?=[.)](?: |$))|(?=[-+=]))", r"\1\\", escaped)


def spreadsheet_text(text: str) -> str:
    """A cell that a spreadsheet will not run as a formula."""
    return f"'{text}" if text.lstrip().startswith(("=", "+", "-", "@")) else text
