"""The outline of a proof, as plain text, as LaTeX and as Markdown."""

import re
from collections.abc import Callable, Iterator
from textwrap import fill
from typing import Any, NoReturn

from orientable.formats.escaping import for_pdflatex, latex_text, markdown_text

from ..check_isolation import one_at_a_time
from ..kernel.rules import Proved
from ..logic import formula_latex
from .needed_reasons import note_of
from .outline_notation import definitions
from .outline_pages import Mathematics, Paragraph
from .outline_steps import outlined

WIDTH = 100
MAX_INDENT = 8


class Outline(str):
    """The argument of a proof at the level of a paper, as `Result.outline` returns it.

    It is a `str` of the plain text. The prompt shows that text, and a notebook typesets it.

    Attributes
    ----------
    latex : str
        The same as paragraphs of LaTeX, for a document that loads ``amsmath`` and ``amssymb``.
    markdown : str
        The same in Markdown, with its formulas between dollar signs.
    """

    latex: str
    markdown: str

    def __new__(cls, text: str, latex: str, markdown: str) -> "Outline":
        self = super().__new__(cls, text)
        vars(self).update(latex=latex, markdown=markdown)
        return self

    def __reduce__(self) -> tuple[Any, ...]:
        return Outline, (str(self), self.latex, self.markdown)

    def __setattr__(self, name: str, value: object = None) -> NoReturn:
        raise AttributeError("an outline cannot be changed")

    __delattr__ = __setattr__

    def __repr__(self) -> str:
        return str(self)

    def _repr_markdown_(self) -> str:
        return self.markdown


@one_at_a_time()
def outline_of(proof: Proved) -> Outline:
    """The outline of a lemma's proof."""
    page = outlined(proof)
    rest = "The rest is" if page.paragraphs else "The whole proof is"
    ending = f"{rest} routine: arithmetic, simple cases and definitions, which are left out."
    paragraphs = [*page.paragraphs, Paragraph(0, [ending])]
    paragraphs += [Paragraph(0, x) for x in definitions(page.uses, note_of(proof).sentence.body)]

    text = [_filled(*x) for x in _rendered(paragraphs, _in_ascii_quotes, lambda x: x.text)]
    latex = [
        rf"{{\par\raggedright\advance\leftskip {min(depth, MAX_INDENT)}em\noindent {x}\par}}"
        for depth, x in _rendered(paragraphs, _in_latex, _typeset)
    ]
    markdown = [
        f"{'  ' * depth}- {x}" for depth, x in _rendered(paragraphs, markdown_text, _typeset)
    ]
    return Outline("\n".join(text), for_pdflatex("\n".join(latex)), "\n".join(markdown))


def _filled(depth: int, text: str) -> str:
    first, later = "  " * depth, "  " * (depth + 2)
    return fill(text, WIDTH, initial_indent=first, subsequent_indent=later, break_on_hyphens=False)


def _in_ascii_quotes(words: str) -> str:
    return re.sub("[\u201c\u201d]", '"', words)


def _typeset(formula: Mathematics) -> str:
    return formula_latex.in_text(formula.latex)


def _in_latex(words: str) -> str:
    return latex_text(words).replace("\u201c", "``").replace("\u201d", "''")


def _rendered(
    paragraphs: list[Paragraph],
    words: Callable[[str], str],
    mathematics: Callable[[Mathematics], str],
) -> Iterator[tuple[int, str]]:
    """The depth and the text of each paragraph. Only those that are cited have numbers."""
    cited = {x for paragraph in paragraphs for x in paragraph.pieces if isinstance(x, Paragraph)}
    numbers = {x: f"({k})" for k, x in enumerate(filter(cited.__contains__, paragraphs), 1)}

    def written(piece: str | Mathematics | Paragraph) -> str:
        if isinstance(piece, str):  # escaping would drop the spaces at its ends
            return re.sub(r"\S(.*\S)?", lambda found: words(found[0]), piece, flags=re.DOTALL)
        return numbers[piece] if isinstance(piece, Paragraph) else mathematics(piece)

    for paragraph in paragraphs:
        number = f"{numbers[paragraph]} " if paragraph in numbers else ""
        yield paragraph.depth, number + "".join(map(written, paragraph.pieces))
