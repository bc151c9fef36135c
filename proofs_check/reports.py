"""Write the results of checks as a Markdown or a LaTeX document."""

from collections.abc import Iterable

from orientable.formats.escaping import for_pdflatex, latex_text

from .verdicts import (
    REMAINING_GOAL,
    Result,
    evidence_lines,
    explained,
    markdown_section,
    suggestions_sentence,
)


def markdown_report(results: Iterable[Result]) -> str:
    """Write the results of checks as a Markdown document.

    Each result has a section with its verdict, claim and evidence, and with any formula,
    unproved goal or counterexample. Formulas are LaTeX between dollar signs.

    Parameters
    ----------
    results : iterable of Result
        What `Statement.check` returned, in the order in which to show them.

    Returns
    -------
    str
        The text of the document. No file is written.

    Examples
    --------
    >>> from orientable.proofs_check import conjecture, domains, markdown_report
    >>> @conjecture(over=domains.finite(x=[1, 3, 5, 7]))
    ... def squares(x):
    ...     "Each unit mod 8 is its own inverse."
    ...     return x * x % 8 == 1
    >>> print(markdown_report([squares.check()]))
    # Checked statements
    <BLANKLINE>
    ## squares: proved
    <BLANKLINE>
    Each unit mod 8 is its own inverse.
    <BLANKLINE>
    - exhaustive: x in {1, 3, 5, 7} (4 of 4 cases met the hypotheses)
    <BLANKLINE>
    """
    return "\n".join(["# Checked statements\n", *map(markdown_section, results)])


def latex_report(results: Iterable[Result]) -> str:
    """Write the results of checks as a complete LaTeX document, for pdflatex.

    Each result has a section with its verdict, claim and evidence, and with any formula,
    unproved goal or counterexample.

    Parameters
    ----------
    results : iterable of Result
        What `Statement.check` returned, in the order in which to show them.

    Returns
    -------
    str
        The source of the document, with its preamble. No file is written.

    Examples
    --------
    >>> from orientable.proofs_check import conjecture, domains, latex_report
    >>> @conjecture(over=domains.finite(x=[1, 3, 5, 7]))
    ... def squares(x):
    ...     return x * x % 8 == 1
    >>> source = latex_report([squares.check()])
    >>> source.startswith(r"\\documentclass"), "squares: proved" in source
    (True, True)
    """
    lines = [
        r"\documentclass{article}",
        r"\usepackage[T1]{fontenc}",
        r"\usepackage[margin=2cm]{geometry}",
        r"\usepackage{amsmath,amssymb}",
        r"\begin{document}\raggedright",
        r"\section*{Checked statements}",
    ]
    for result in results:
        lines += [
            rf"\subsection*{{{latex_text(result.id)}: {explained(result)}}}",
            latex_text(result.claim),
        ]
        if result.latex:
            lines += [r"\[", result.latex, r"\]"]
            lines += [
                rf"\par{{\small {definition}\par}}" for definition in result.latex_definitions
            ]
        lines += _itemized(map(latex_text, evidence_lines(result)))
        if result.goal:
            lines.append(rf"\par {REMAINING_GOAL}")
        for line in (result.goal or result.counterexample or "").splitlines():
            lines.append(rf"\par\texttt{{{latex_text(line)}}}")
        if result.suggestions:
            lines.append(rf"\par {latex_text(suggestions_sentence(result))}")
    return for_pdflatex("\n".join([*lines, r"\end{document}", ""]))


def _itemized(items: Iterable[str]) -> list[str]:
    lines = [rf"\item{{}} {item}" for item in items]
    return [r"\begin{itemize}", *lines, r"\end{itemize}"] if lines else []
