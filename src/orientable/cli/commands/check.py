"""The command `check`, which proves, tests or refutes the paper's statements or a user's."""

import gc
import os
import re
import runpy
import sys
import traceback
from collections import Counter, deque
from collections.abc import Callable, Generator
from concurrent.futures import as_completed
from contextlib import closing
from hashlib import sha256
from itertools import chain
from pathlib import Path
from textwrap import indent
from typing import TYPE_CHECKING, Annotated, Any

import typer

from orientable.common.errors import InputError
from orientable.common.interrupts import keeping_interrupts
from orientable.common.messages import counted
from orientable.io.file_access import writing

from ..options import Json, keep_current_folder_from_workers, print_json, progress, say

if TYPE_CHECKING:
    from orientable.proofs_check import Result, Statement

MAX_NAME = 50  # characters of an id in a file's name, each of which may take four bytes

_BASES = {
    "statement": "all q, all lengths",
    "finite": "finite, checked in full",
}


def check(
    targets: Annotated[
        list[str] | None,
        typer.Argument(
            metavar="[ID | FILE.py]...",
            help="The ids of statements, such as 6.19, or Python files with statements of your "
            "own. The files are run as Python. By default, the whole paper is checked.",
        ),
    ] = None,
    effort: Annotated[
        int,
        typer.Option(
            help="How hard to test. A larger number tries a wider range of cases, and more "
            "random ones."
        ),
    ] = 1,
    seed: Annotated[int, typer.Option(help="The seed from which the random cases are drawn.")] = 0,
    report: Annotated[
        str | None, typer.Option(help="Print a full report in this format: markdown or latex.")
    ] = None,
    as_json: Json = False,
    export: Annotated[
        Path | None,
        typer.Option(
            metavar="DIR",
            help="Write the formulas on which the proofs rest to this folder, so that any "
            "SMT-LIB solver can check them.",
        ),
    ] = None,
    lean: Annotated[
        Path | None,
        typer.Option(
            metavar="FOLDER",
            help="Write the proofs for Lean 4 to this folder. To check them, run lake build there.",
        ),
    ] = None,
    repair: Annotated[
        bool,
        typer.Option(
            "--repair",
            help="For each refuted statement, look for a further hypothesis that makes it true.",
        ),
    ] = False,
    outline: Annotated[
        bool,
        typer.Option(
            "--outline", help="Print an outline of each proof. A report always has the outlines."
        ),
    ] = False,
) -> None:
    """Prove, test or refute the paper's statements, or statements of your own.

    The verdict 'proved' means that a statement is true in every case. The
    verdict 'holds' means that it passed every test, but is not proved. The
    verdict 'refuted' comes with a counterexample, and 'error' means that the
    check itself failed.

    A theorem is expected to be proved and a conjecture to hold, unless it
    says otherwise. The exit status is 1 if any verdict is not the expected
    one, and 2 if any is 'error'.

    Example:
      orientable check 6.19
    """
    from orientable import proofs_check
    from orientable.proofs_check.check_isolation import COLLECTION_THRESHOLD
    from orientable.proofs_check.verdicts import explained

    writers = {"markdown": proofs_check.markdown_report, "latex": proofs_check.latex_report}
    if report is not None and (report not in writers or as_json):
        raise InputError("--report is markdown or latex, and does not go with --json")
    statements = [
        statement
        for target in targets or ()
        for statement in (
            _load(target) if target.endswith(".py") else [proofs_check.statement(target)]
        )
    ] or proofs_check.paper_statements()
    if export:
        export.mkdir(parents=True, exist_ok=True)
    if lean:
        _prepare_for_lean(lean)
    gc.set_threshold(COLLECTION_THRESHOLD)  # as a check does for itself, but between checks too
    # A user's statements cannot be sent to a worker, nor a worker's proofs back.
    needs_proofs = export or lean or outline or report
    if not targets and not needs_proofs and (os.cpu_count() or 1) > 1:
        checks = _from_both_ends(statements, effort, seed)
    else:
        checks = ((s, s.check(effort=effort, seed=seed)) for s in statements)
    found = {}
    with closing(checks), progress() as show:
        for k in range(1, len(statements) + 1):
            show(f"checking statement {k} of {len(statements)}")
            statement, found[statement] = next(checks)
    results = [found[statement] for statement in statements]
    if export:
        _export([s for s, r in zip(statements, results, strict=True) if r.basis], export)
    repairs = [
        _repairs(statement, effort, seed) if repair and result.verdict == "refuted" else []
        for statement, result in zip(statements, results, strict=True)
    ]
    with_repairs = [x for result, own in zip(results, repairs, strict=True) for x in (result, *own)]
    if lean:
        _write_for_lean(with_repairs, lean)
    if as_json:
        rows = [_row(result, outline) for result in results]
        for row, own in zip(rows, repairs, strict=True) if repair else ():
            row["repairs"] = [_row(x, outline) for x in own]
        print_json(rows)
    elif report:
        print(writers[report](with_repairs), end="")
    elif outline:
        for k, result in enumerate(with_repairs):
            print("\n" * bool(k) + f"{result}\n\n{_outline(result)}")
    elif targets:
        print(*with_repairs, sep="\n\n")
    else:
        _print_table(results)
        for repaired in chain.from_iterable(repairs):
            print(repaired, end="\n\n")
    counts = Counter(map(explained, results))
    surprises = [result.id for result in results if not result.as_expected]
    ending = f"not as expected: {', '.join(surprises)}" if surprises else "all as expected"
    say(", ".join(f"{count} {verdict}" for verdict, count in counts.items()) + f"; {ending}")
    raise typer.Exit(2 if counts["error"] else 1 if surprises else 0)


def _row(result: "Result", with_outline: bool) -> dict[str, Any]:
    row = result.as_dict()
    if with_outline:
        row["outline"] = str(result.outline()) if result.basis == "statement" else None
    return row


def _outline(result: "Result") -> str:
    """The outline under its heading, or else the reason why there is none."""
    from orientable.proofs_check.verdicts import OUTLINE

    try:
        return f"{OUTLINE}\n{indent(result.outline(), '  ')}"
    except InputError as error:
        return f"{error}."


def _repairs(statement: "Statement", effort: int, seed: int) -> "list[Result]":
    """Check each corrected form of a refuted theorem that the search for a repair finds."""
    from orientable.proofs_check import Theorem

    if not isinstance(statement, Theorem):
        say(f"{statement.id} is written in Python and not as a formula, so it cannot be repaired")
        return []
    with progress() as show:
        show(f"repairing {statement.id}")
        results = [x.check(effort=effort, seed=seed) for x in statement.repairs()]
    if not results:
        say(f"no repair of {statement.id} was found")
    return results


def _from_both_ends(
    statements: "list[Statement]", effort: int, seed: int
) -> "Generator[tuple[Statement, Result], None, None]":
    """Check the paper in two processes, each of which proves again the lemmas that it needs.

    One starts with the statements on lifts and the other ends with them, so they share few.
    """
    from orientable.proofs_check.paper import is_about_lifts
    from orientable.sweeps.workers import processes

    waiting = deque(sorted(statements, key=is_about_lifts))
    running = {}
    keep_current_folder_from_workers()
    with processes(2) as pool:

        def start(take: "Callable[[], Statement]") -> None:
            statement = take()
            running[pool.submit(_check, effort, seed, statement.id)] = statement, take

        start(waiting.pop)
        start(waiting.popleft)
        while running:
            future = next(as_completed(running))
            statement, take = running.pop(future)
            if waiting:
                start(take)  # in the process that has just finished, since the other is busy
            yield statement, future.result()


def _check(effort: int, seed: int, id: str) -> "Result":
    from orientable.proofs_check import statement
    from orientable.proofs_check.check_isolation import COLLECTION_THRESHOLD

    gc.set_threshold(COLLECTION_THRESHOLD)
    return statement(id).check(effort=effort, seed=seed)


def _load(path: str) -> "list[Statement]":
    """Run a user's Python file, and return the statements that it defines."""
    from orientable.proofs_check.statements import declarations, statements_in

    source = Path(os.path.realpath(path, strict=True))
    sys.path.append(str(source.parent))  # it may import its neighbours
    try:
        with keeping_interrupts(), declarations() as made:
            named = statements_in(runpy.run_path(str(source), run_name="conjectures"))
    except (Exception, SystemExit) as error:
        frames = traceback.extract_tb(error.__traceback__)
        lines = [f", line {frame.lineno}" for frame in frames if frame.filename == str(source)]
        raise InputError(f"{path}{''.join(lines[-1:])}: {type(error).__name__}: {error}") from error
    own = [x for x in made if x.conclusion.__module__ == "conjectures"]
    if not (found := list(dict.fromkeys([*own, *named]))):
        raise InputError(f"{path} defines no statement: use @theorem() or @conjecture(over=...)")
    return found


def _export(statements: "list[Statement]", folder: Path) -> None:
    """Write each proof obligation to an SMT-LIB file, once even if several statements share it."""
    from orientable.proofs_check import Theorem

    written: set[str] = set()
    for theorem in (s for s in statements if isinstance(s, Theorem)):
        for text in theorem.obligations():
            if text not in written:
                written.add(text)
                # Named by its content too, so that no other obligation is overwritten.
                name = re.sub(r"[^\w.-]", "_", theorem.id)[:MAX_NAME]
                (folder / f"{name}-{sha256(text.encode()).hexdigest()[:12]}.smt2").write_text(text)
    say(f"wrote {len(written)} obligations to {folder}; a solver should find each unsat")


def _prepare_for_lean(folder: Path) -> None:
    """Refuse a folder in which someone else's files would be replaced."""
    from orientable.proofs_check.exporting.lean_files import MARK

    folder.mkdir(parents=True, exist_ok=True)
    for path in chain(*map(folder.glob, ("lakefile.*", "Claims.lean", "Orientable/**/*.lean"))):
        if MARK.encode() not in path.read_bytes()[:100]:
            raise InputError(f"{path} was not written by --lean, so give another folder")


def _write_for_lean(results: "list[Result]", folder: Path) -> None:
    from orientable.proofs_check.exporting.lean_files import LeanProject

    project, proved = LeanProject(), [result for result in results if result.basis == "statement"]
    with progress() as show:
        for k, result in enumerate(proved, 1):
            show(f"writing proof {k} of {len(proved)} for Lean")
            project.add(result.id, result.claim, result._recorded("proof for Lean"))
    for name, text in project.as_folder().items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        with writing(folder / name) as file:
            file.write(text.encode())
    if finite := [result.id for result in results if result.basis == "finite"]:
        say(f"not written for Lean, since they were checked case by case: {', '.join(finite)}")
    say(f"wrote {counted(len(proved), 'proof')} to {folder}; run lake build there to check")


def _print_table(results: "list[Result]") -> None:
    from rich import box
    from rich.console import Console
    from rich.table import Table
    from rich.text import Text

    table = Table(
        box=box.SIMPLE_HEAD, caption="`orientable check ID` gives the claim, formula and range."
    )
    table.add_column("id", no_wrap=True)
    table.add_column("verdict", no_wrap=True)
    table.add_column("cases", justify="right")
    table.add_column("evidence, or counterexample")
    for result in results:
        kinds = ", ".join(e.kind for e in result.evidence if e.kind != "symbolic")
        if result.basis:
            kinds = _BASES[result.basis]
        elif result.verdict == "holds":
            kinds = f"tested, not proved: {kinds}"
        note = kinds
        if result.verdict in ("refuted", "error"):
            note = result.case or result.detail or "the one case stated"
        verdict = Text(result.verdict, style="" if result.as_expected else "bold red")
        table.add_row(Text(result.id), verdict, str(result.cases), Text(note))
    Console().print(table)
