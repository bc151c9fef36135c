"""The verdict of a check, the evidence on which it rests, and reports in Markdown and LaTeX."""

from collections.abc import Iterable
from dataclasses import asdict, dataclass, field
from textwrap import fill, indent
from typing import Any, ClassVar, Literal, TypeAlias

from orientable.common.errors import InputError
from orientable.formats.escaping import for_pdflatex, latex_text, markdown_text

from .exporting.lean_files import LeanProject
from .exporting.outlines import Outline, outline_of
from .kernel.rules import Proved
from .proving.proved_lemmas import Lemma

REMAINING_GOAL = "It is not proved. The goal that remains:"
OUTLINE = "An outline of the proof:"

ONLY_TESTED = "tested, not proved"

Expected: TypeAlias = bool | Literal["holds"]
Verdict: TypeAlias = Literal["proved", "holds", "refuted", "error"]
EvidenceKind: TypeAlias = Literal["symbolic", "exhaustive", "sampled", "solver"]


@dataclass(frozen=True)
class Evidence:
    """One kind of evidence for a verdict, as found in `Result.evidence`.

    ``str(evidence)`` describes it in one line.

    Attributes
    ----------
    kind : {"symbolic", "exhaustive", "sampled", "solver"}
        Respectively: a proof, the listed cases, random cases, and Z3's search with q unknown.
    scope : str
        What was covered, in words.
    tried : int
        The number of cases that were tried. It is 0 for a proof.
    met : int
        How many of the cases tried met the hypotheses.
    by_case : dict of str to int
        For each branch named in a conjecture's `cases`, how many of those fell under it.
    """

    kind: EvidenceKind
    scope: str
    tried: int = 0
    met: int = 0
    by_case: dict[str, int] = field(default_factory=dict)

    def __str__(self) -> str:
        if self.kind in ("symbolic", "solver"):
            return f"{self.kind}: {self.scope}"
        split = ", ".join(f"{name}: {count}" for name, count in self.by_case.items())
        counts = f"{self.met} of {self.tried} cases met the hypotheses"
        if split:
            counts += f"; {split}"
        return f"{self.kind}: {self.scope} ({counts})"


@dataclass(frozen=True, kw_only=True, repr=False)
class Result:
    """The verdict on one statement, with its evidence, as `Statement.check` returns it.

    ``print(result)`` gives a full account, and a notebook shows it as mathematics.
    ``bool(result)`` is True if the verdict is ``"proved"``. It is also True for ``"holds"`` if no
    proof was expected: for a conjecture, and for a theorem with ``expected="holds"``.

    Attributes
    ----------
    id : str
        The name of the statement.
    claim : str
        The claim in words.
    hypotheses : tuple of str
        A description of each hypothesis.
    verdict : {"proved", "holds", "refuted", "error"}
        ``"proved"`` means true in every case, on the `basis` below. ``"holds"`` means tested and
        not proved: no case within `scope` fails. ``"refuted"`` means that a counterexample was
        found. ``"error"`` means that the check itself is at fault, as `detail` says: for example
        no case met the hypotheses, a term may be undefined, or the claim's code raised.
    expected : bool or "holds"
        False if the statement should be refuted, and ``"holds"`` if a theorem need not be proved.
    scope : str
        What the verdict covers, or how the counterexample was found, in words.
    evidence : tuple of Evidence
        Each kind of evidence, with its range and its number of cases.
    counterexample : str or None
        If the claim is refuted, Python code that evaluates it at the counterexample.
    case : str or None
        If the claim is refuted, the values of the counterexample, as text.
    detail : str or None
        What went wrong in an error, or why a counterexample fails, if that is known.
    basis : {"statement", "finite"} or None
        What was proved. ``"statement"`` is the formula of a theorem itself, and ``"finite"`` is a
        finite claim, checked in full.
    formula, latex : str or None
        The formula of a theorem, in words and in LaTeX.
    goal : str or None
        For a theorem that only holds, the goal at which its proof stopped.
    suggestions : tuple of (str, str)
        For a theorem that only holds, the names and claims of the lemmas most likely to help.
    definitions, latex_definitions : tuple of str
        A sentence that defines each notion in the formula, as plain text and as LaTeX text.
    warnings : tuple of str
        For a theorem that only holds, how many small cases could not be decided, if any.

    Examples
    --------
    >>> from orientable.proofs_check.logic import Periodic
    >>> @theorem()
    ... def own_negative(s: Periodic):
    ...     return -s == s
    >>> result = own_negative.check()
    >>> result.verdict, bool(result)
    ('refuted', False)
    >>> print(result.counterexample)
    from orientable import Ring
    own_negative.holds_for(s=Ring('1', q=3))  # False
    """

    id: str
    claim: str
    hypotheses: tuple[str, ...]
    verdict: Verdict
    expected: Expected
    scope: str
    evidence: tuple[Evidence, ...]
    counterexample: str | None = None
    case: str | None = None
    detail: str | None = None
    basis: Literal["statement", "finite"] | None = None
    formula: str | None = None
    latex: str | None = None
    goal: str | None = None
    suggestions: tuple[tuple[str, str], ...] = ()
    definitions: tuple[str, ...] = ()
    latex_definitions: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()

    _proof: ClassVar[Proved | None] = None  # no field, so that it is in no comparison or dictionary

    @property
    def as_expected(self) -> bool:
        """Whether the verdict is the one that the statement expects.

        That is ``"refuted"`` if `expected` is False, and otherwise one that makes the result true.
        """
        return bool(self) if self.expected else self.verdict == "refuted"

    @property
    def cases(self) -> int:
        """The number of tested cases that met the hypotheses."""
        return sum(e.met for e in self.evidence)

    def as_dict(self) -> dict[str, Any]:
        """Return every attribute, with `as_expected` and `cases`, ready for `json.dumps`."""
        return asdict(self) | {"as_expected": self.as_expected, "cases": self.cases}

    def outline(self) -> Outline:
        """Give the argument of the proof at the level at which a paper would.

        The outline names the lemmas that are used and their values, the cases, the inductions, the
        witnesses, and the steps of a written proof. It leaves out routine arithmetic, and every
        step that the proof does not need. It defines each notion that is neither in the paper nor
        among the result's `definitions`. Each call works it out, which may take some seconds.

        Returns
        -------
        Outline
            A `str` of the text, whose attribute `latex` has the same in LaTeX.

        Raises
        ------
        InputError
            If the verdict is not ``"proved"``, if the statement is not a formula, or if this result
            is a copy or was unpickled, and so does not hold its proof.

        Examples
        --------
        >>> from orientable.proofs_check.logic import Periodic, period
        >>> @theorem()
        ... def same_period(s: Periodic):
        ...     return period(s.reverse()) == period(s.shift(2))
        >>> same_period.check().outline()
        By period_of_the_reverse (Reversal keeps the period): period(reverse(s)) = period(s).
        By period_of_a_shift (A shift keeps the period): period(shift(s, 2)) = period(s).
        The rest is routine: arithmetic, simple cases and definitions, which are left out.
        """
        return outline_of(self._recorded("outline"))

    def lean(self) -> str:
        """Return the whole proof for Lean 4, as the text of one file that stands alone.

        The file has a short prelude, the definitions of the notions that are used, and the proofs
        of the lemmas that are cited. It ends with a `theorem` that has this result's `id` and
        states its formula. It needs no library, and has no axiom of its own. Lean need not be
        installed until you check the file, with ``lean FILE.lean``.

        Raises
        ------
        InputError
            As for `outline`.
        LimitError
            If a step cannot be written for Lean. The message names that step.

        Examples
        --------
        >>> from orientable.proofs_check.logic import Periodic, period
        >>> @theorem()
        ... def same_period(s: Periodic):
        ...     return period(s.reverse()) == period(s)
        >>> print(*same_period.check().lean().splitlines()[-3:-1], sep="\\n")
        theorem same_period [Alphabet] (s : Periodic) :
            s.reverse.period = s.period :=
        """
        project = LeanProject()
        project.add(self.id, self.claim, self._recorded("proof for Lean"))
        return project.as_one_file()

    def _recorded(self, wanted: str) -> Proved:
        if self._proof:
            return self._proof
        if self.verdict != "proved":
            reason = f"it is not proved: its verdict is {explained(self)}"
        elif self.basis != "statement":
            reason = "it was checked case by case, and not proved from a formula"
        else:
            reason = "a result that is copied or pickled leaves its proof behind; check it again"
        raise InputError(f"{self.id} has no {wanted}, since {reason}")

    def _from(self, lemma: Lemma) -> "Result":
        """This result, with its proof as it stands now, since the lemma may be given another."""
        vars(self).update(_proof=lemma.proved if self.basis else None)
        return self

    def __getstate__(self) -> dict[str, Any]:
        return {name: x for name, x in vars(self).items() if name != "_proof"}

    def __bool__(self) -> bool:
        needs_no_proof = self.formula is None or self.expected == "holds"
        return self.verdict == "proved" or (self.verdict == "holds" and needs_no_proof)

    def __str__(self) -> str:
        lines = [f"{self.id}: {self.verdict}"]
        if self.verdict == "holds":
            lines.append(f"  ({ONLY_TESTED})")
        if self.formula:
            lines += stated(self.claim, self.formula, self.definitions)
        else:
            lines.append(f"  {self.claim}")
            lines += [f"  assuming {hypothesis}" for hypothesis in self.hypotheses]
        if self.basis == "statement":
            lines.append(f"  proved for {self.scope}, and tested on {self.cases} cases")
        else:
            lines += [f"  {evidence}" for evidence in self.evidence]
        if self.goal:
            lines += ["  not proved; the goal that remains:", indent(self.goal, "    ")]
        if self.suggestions:
            lines.append("  these lemmas may help; `lemmas(name)` gives each in full:")
            lines += [_filled(f"{name}: {claim}", 4, 6) for name, claim in self.suggestions]
        if self.detail:
            lines.append(f"  {self.detail}")
        lines += [_filled(f"warning: {warning}", 2, 4) for warning in self.warnings]
        if self.counterexample:
            lines += ["", self.counterexample]
        return "\n".join(lines)

    def __repr__(self) -> str:
        return f"<Result {self.id}: {explained(self)}{f' by {self.case}' if self.case else ''}>"

    def _repr_pretty_(self, printer: Any, cycle: bool) -> None:
        printer.text(str(self))

    def _repr_markdown_(self) -> str:
        return _markdown_section(self)

    def _repr_latex_(self) -> str | None:
        if not self.latex:
            return None
        return f"\\textbf{{{latex_text(self.id)}: {explained(self)}}}\n$$\n{self.latex}\n$$"


def markdown_report(results: Iterable[Result]) -> str:
    """Return the text of a Markdown document with a section for each result.

    A section has the verdict, the claim and the evidence, with any formula, unproved goal or
    counterexample, and the outline of any proof. Formulas are LaTeX between dollar signs.
    """
    sections = ["# Checked statements\n"]
    for result in results:
        sections.append(_markdown_section(result))
        if result._proof:
            sections.append(f"{OUTLINE}\n\n{result.outline().markdown}\n")
    return "\n".join(sections)


def latex_report(results: Iterable[Result]) -> str:
    """Return a complete document for pdflatex, with the sections of `markdown_report`."""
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
        lines += _itemized(map(latex_text, _evidence_lines(result)))
        if result._proof:
            lines += [rf"\par {OUTLINE}", result.outline().latex]
        if result.goal:
            lines.append(rf"\par {REMAINING_GOAL}")
        for line in (result.goal or result.counterexample or "").splitlines():
            lines.append(rf"\par\texttt{{{latex_text(line)}}}")
        if result.suggestions:
            lines.append(rf"\par {latex_text(_suggestions_sentence(result))}")
    return for_pdflatex("\n".join([*lines, r"\end{document}", ""]))


def explained(result: Result) -> str:
    """The verdict, with what `holds` means."""
    return f"holds ({ONLY_TESTED})" if result.verdict == "holds" else result.verdict


def _markdown_section(result: Result) -> str:
    """One result, as a report or a notebook shows it."""
    blocks = [f"## {markdown_text(result.id)}: {explained(result)}", markdown_text(result.claim)]
    if result.latex:
        blocks += [
            f"$$\n{result.latex}\n$$",
            "\n".join(f"- {x}" for x in result.latex_definitions),
            "The evidence:",
        ]
    blocks.append("\n".join(f"- {markdown_text(fact)}" for fact in _evidence_lines(result)))
    if result.goal:
        blocks += [
            REMAINING_GOAL,
            indent(result.goal, "    "),
            markdown_text(_suggestions_sentence(result)),
        ]
    if result.counterexample:
        # Without a sentence before it, the indented code would continue the list above.
        blocks += ["The counterexample, in Python:", indent(result.counterexample, "    ")]
    return "\n\n".join(filter(None, blocks)) + "\n"


def _evidence_lines(result: Result) -> list[str]:
    facts = [f"assuming {hypothesis}" for hypothesis in result.hypotheses if not result.latex]
    facts += [str(e) for e in result.evidence] + ([result.detail] if result.detail else [])
    return facts + [f"warning: {warning}" for warning in result.warnings]


def _suggestions_sentence(result: Result) -> str:
    names = ", ".join(name for name, _ in result.suggestions)
    return f"These lemmas may help: {names}." if names else ""


def scope_of_tests(evidence: list[Evidence]) -> str:
    """The scope of a verdict `holds`."""
    return ". ".join([ONLY_TESTED, *(f"{e.kind}: {e.scope}" for e in evidence)])


def stated(claim: str, formula: str, definitions: tuple[str, ...]) -> list[str]:
    """The lines that state a theorem: in prose, as a formula, and with its notions defined."""
    lines = [_filled(claim, 2, 2), indent(formula, "    ")]
    if definitions:
        lines += ["  in which:", *(_filled(definition, 4, 6) for definition in definitions)]
    return lines


def _filled(text: str, first: int, later: int) -> str:
    return fill(text, 100, initial_indent=" " * first, subsequent_indent=" " * later)


def _itemized(items: Iterable[str]) -> list[str]:
    lines = [rf"\item{{}} {item}" for item in items]
    return [r"\begin{itemize}", *lines, r"\end{itemize}"] if lines else []
