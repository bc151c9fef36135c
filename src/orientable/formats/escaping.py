"""Escaping text so that LaTeX, Markdown and spreadsheets show it literally."""

import re
import unicodedata

_LATEX = {c: rf"\{c}" for c in "#$%&_{}"} | {
    "\\": r"\textbackslash{}",
    "^": r"\textasciicircum{}",
    "~": r"\textasciitilde{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
}
_GREEK = """alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi o pi rho
    varsigma sigma tau upsilon varphi chi psi omega"""
_GREEK_CAPITALS = r"""A B \Gamma \Delta E Z H \Theta I K \Lambda M N \Xi O \Pi P \Sigma \Sigma T
    \Upsilon \Phi X \Psi \Omega"""
_SIGNS = {
    **{
        chr(0x3B1 + k): name if name == "o" else f"\\{name}"
        for k, name in enumerate(_GREEK.split())
    },
    **{chr(0x391 + k): name for k, name in enumerate(_GREEK_CAPITALS.split())},
    "\u2264": r"\le",
    "\u2265": r"\ge",
    "\u2260": r"\ne",
    "\u2261": r"\equiv",
    "\u2248": r"\approx",
    "\u2208": r"\in",
    "\u2209": r"\notin",
    "\u2282": r"\subset",
    "\u2286": r"\subseteq",
    "\u2200": r"\forall",
    "\u2203": r"\exists",
    "\u2192": r"\to",
    "\u21a6": r"\mapsto",
    "\u21d2": r"\Rightarrow",
    "\u21d4": r"\Leftrightarrow",
    "\u2227": r"\wedge",
    "\u2228": r"\vee",
    "\u2229": r"\cap",
    "\u222a": r"\cup",
    "\u2211": r"\sum",
    "\u221e": r"\infty",
    "\u2218": r"\circ",
    "\u2223": r"\mid",
    "\u230a": r"\lfloor",
    "\u230b": r"\rfloor",
    "\u2308": r"\lceil",
    "\u2309": r"\rceil",
    "\u2212": "-",
}
_STYLES = {"<sub>": "{}_", "<super>": "{}^", "<font>": r"\mathbf"}
_IN_PDFLATEX = re.compile("[\xa1-\xac\xae-\xff\u2013\u2014\u2018\u2019\u201c\u201d\u2026]")
_ACCENTS = dict(
    zip("\u0301\u0302\u0303\u0304\u0306\u0307\u030a\u030b\u030c\u0327", "'^~=u.rHvc", strict=True)
)


def latex_text(text: str) -> str:
    return "".join(_LATEX.get(c, c) for c in " ".join(text.split()))


def for_pdflatex(source: str) -> str:
    """The same LaTeX, with what pdflatex lacks spelt so that it serves in text or in a formula."""
    return re.sub(r"[^\n -~]", lambda found: _latex_for(found[0]), source)


def _latex_for(character: str) -> str:
    if character in _SIGNS:
        return rf"\ensuremath{{{_SIGNS[character]}}}"
    if _IN_PDFLATEX.match(character):
        return rf"\mbox{{{character}}}"
    style, *codes = unicodedata.decomposition(character).split() or [""]
    if len(codes) == 1 and (plain := chr(int(codes[0], 16))):
        if style in _STYLES and (plain.isalnum() or plain in _SIGNS):
            return rf"\ensuremath{{{_STYLES[style]}{{{for_pdflatex(plain)}}}}}"
        if plain in _ACCENTS and (letter := chr(int(style, 16))).isascii():
            return rf"\mbox{{\{_ACCENTS[plain]}{{{letter}}}}}"
    return rf"\mbox{{\texttt{{U+{ord(character):04X}}}}}"


def markdown_text(text: str) -> str:
    """Some signs are markup anywhere, and others only at the start of a line."""
    escaped = re.sub(r"([\\`*_\[\]<>|$#&~])", r"\\\1", " ".join(text.split()))
    return re.sub(r"^(\d+(?=[.)](?: |$))|(?=[-+=]))", r"\1\\", escaped)


def spreadsheet_text(text: str) -> str:
    """A cell that a spreadsheet will not run as a formula."""
    return f"'{text}" if text.lstrip().startswith(("=", "+", "-", "@")) else text
