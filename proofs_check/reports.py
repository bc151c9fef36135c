"""Results as a Markdown or a LaTeX document."""

from collections.abc import Iterable

from ..formats.escaping import for_pdflatex, latex_text, markdown_text
from .verdicts import Result

_GOAL = "It is not proved. The goal that remains:"


def markdown_report(results: Iterable[Result]) -> str:
    """A section for each result, with its formula, evidence, proof and counterexample."""
    lines = ["# Checked statements"]
    for result in results:
        lines += ["", f"## {markdown_text(result.id)}: {result.label}", ""]
        lines += [markdown_text(result.claim), ""]
        lines += ["$$", result.latex, "$$", ""] if result.latex else []
        lines += [f"- {markdown_text(fact)}" for fact in _facts(result)] + [""] * bool(result.proof)
        for k, step in enumerate(result.proof, 1):
            formula = f": ${step.latex}$" if step.latex else ""
            lines.append(f"{k}. **{step.status}** {markdown_text(step.text)}{formula}")
        if result.goal:
            lines += ["", _GOAL, "", *(f"    {line}" for line in result.goal.splitlines())]
        if result.counterexample:
            lines += [
                "",
                *(f"    {line}" for line in ["# Python", *result.counterexample.splitlines()]),
            ]
    return "\n".join(lines) + "\n"


def latex_report(results: Iterable[Result]) -> str:
    """The same as a complete LaTeX document."""
    lines = [
        r"\documentclass{article}",
        r"\usepackage[T1]{fontenc}",
        r"\usepackage[margin=2cm]{geometry}",
        r"\usepackage{amsmath}",
        r"\begin{document}\raggedright",
        r"\section*{Checked statements}",
    ]
    for result in results:
        lines += [
            rf"\subsection*{{{latex_text(result.id)}: {result.label}}}",
            latex_text(result.claim),
        ]
        lines += [r"{\small\[", result.latex, r"\]}"] if result.latex else []
        lines += _list("itemize", map(latex_text, _facts(result)))
        lines += _list(
            "enumerate",
            (
                rf"\textbf{{{step.status}}} {latex_text(step.text)}"
                + f": ${step.latex}$" * bool(step.latex)
                for step in result.proof
            ),
        )
        lines += [rf"\par {_GOAL}"] * bool(result.goal)
        for line in (result.goal or result.counterexample or "").splitlines():
            lines.append(rf"\par\texttt{{{latex_text(line)}}}")
    return for_pdflatex("\n".join([*lines, r"\end{document}", ""]))


def _facts(result: Result) -> list[str]:
    facts = [f"assuming {hypothesis}" for hypothesis in result.hypotheses if not result.latex]
    return facts + [str(e) for e in result.evidence] + ([result.detail] if result.detail else [])


def _list(environment: str, items: Iterable[str]) -> list[str]:
    lines = [rf"\item{{}} {item}" for item in items]
    return [rf"\begin{{{environment}}}", *lines, rf"\end{{{environment}}}"] if lines else []
