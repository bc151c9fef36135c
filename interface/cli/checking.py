"""The command `check`."""

import gc
import os
import re
import runpy
import sys
import traceback
from collections import Counter
from contextlib import nullcontext
from functools import partial
from hashlib import sha256
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from ..common.errors import InputError
from ..common.interrupts import keeping_interrupts
from ..workers import processes
from .options import Json, print_json, progress, say

if TYPE_CHECKING:
    from ..proofs_check import Result, Statement

WORKERS = 2  # each proves the shared lemmas again, so more would gain little

_BASES = {
    "statement": "all q, all lengths",
    "finite": "finite, checked in full",
    "steps": "steps from givens, unmatched to the claim",
}


def check(
    targets: Annotated[
        list[str] | None,
        typer.Argument(
            metavar="[ID | FILE.py]...",
            help="Ids of statements, or Python files of your own, which are run. "
            "The default is the whole paper.",
        ),
    ] = None,
    effort: Annotated[int, typer.Option(help="Scales the listed range and the samples.")] = 1,
    seed: Annotated[int, typer.Option(help="Seeds the samples.")] = 0,
    report: Annotated[str | None, typer.Option(help="Print a report: markdown or latex.")] = None,
    as_json: Json = False,
    export: Annotated[
        Path | None,
        typer.Option(
            metavar="DIR", help="Write the proofs' obligations there, for any SMT-LIB solver."
        ),
    ] = None,
) -> None:
    """Say of each statement whether it is proved, holds on a range, or is refuted."""
    from .. import proofs_check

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
    gc.set_threshold(100_000)  # proofs keep many small terms, which it would only scan again
    results = []
    # A user's statements cannot be sent to a worker, nor a worker's proofs back.
    is_shared = not targets and not export and (os.cpu_count() or 1) > 1
    with processes(WORKERS) if is_shared else nullcontext() as pool:
        if pool:
            checks = pool.map(partial(_check, effort, seed), [s.id for s in statements])
        else:
            checks = (s.check(effort=effort, seed=seed) for s in statements)
        with progress() as show:
            for k, statement in enumerate(statements, 1):
                show(f"checking {statement.id} ({k} of {len(statements)})")
                results.append(next(checks))
    if export:
        _export([s for s, r in zip(statements, results, strict=True) if r.basis], export)
    if as_json:
        print_json([result.as_dict() for result in results])
    elif report:
        print(writers[report](results), end="")
    elif targets:
        print(*results, sep="\n\n")
    else:
        _print_table(results)
    counts = Counter(result.label for result in results)
    surprises = [result.id for result in results if not result.as_expected]
    ending = f"not as expected: {', '.join(surprises)}" if surprises else "all as expected"
    say(", ".join(f"{count} {verdict}" for verdict, count in counts.items()) + f"; {ending}")
    raise typer.Exit(2 if counts["error"] else 1 if surprises else 0)


def _check(effort: int, seed: int, id: str) -> "Result":
    from ..proofs_check import statement

    return statement(id).check(effort=effort, seed=seed)


def _load(path: str) -> "list[Statement]":
    from ..proofs_check.statements import statements_in

    source = Path(os.path.realpath(path, strict=True))
    sys.path.append(str(source.parent))  # it may import its neighbours
    try:
        with keeping_interrupts():
            found = statements_in(runpy.run_path(str(source), run_name="conjectures"))
    except (Exception, SystemExit) as error:
        frames = traceback.extract_tb(error.__traceback__)
        lines = [f", line {frame.lineno}" for frame in frames if frame.filename == str(source)]
        raise InputError(f"{path}{''.join(lines[-1:])}: {type(error).__name__}: {error}") from error
    if not found:
        raise InputError(f"{path} defines no statement: use @theorem() or @conjecture(over=...)")
    return found


def _export(statements: "list[Statement]", folder: Path) -> None:
    """An obligation that several statements share is written once, under the first."""
    from ..proofs_check import Theorem

    written: set[str] = set()
    for theorem in (s for s in statements if isinstance(s, Theorem)):
        for text in theorem.obligations():
            if text not in written:
                written.add(text)
                # Named by its content too, so that no other obligation is overwritten.
                name = re.sub(r"[^\w.-]", "_", theorem.id)
                (folder / f"{name}-{sha256(text.encode()).hexdigest()[:12]}.smt2").write_text(text)
    say(f"wrote {len(written)} obligations to {folder}; a solver should find each unsat")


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
        note = kinds if result else result.case or result.detail or "the one case stated"
        verdict = Text(result.verdict, style="" if result.as_expected else "bold red")
        table.add_row(Text(result.id), verdict, str(result.cases), Text(note))
    Console().print(table)
