"""The commands `generate`, `verify` and `bound`."""

import json
import sys
from pathlib import Path
from typing import Annotated

import typer

from .. import algebra, api
from ..algebra.symbols import to_text

Q = Annotated[int, typer.Option("-q", help="The size of the alphabet.")]
N = Annotated[int, typer.Option("-n", help="The order: symbols in a window.")]
Json = Annotated[bool, typer.Option("--json", help="Print JSON.")]


def generate(
    q: Q, n: N, kind: str = "orientable", method: str = "auto", as_json: Json = False
) -> None:
    """Print a verified sequence."""
    made = api.generate(q=q, n=n, kind=kind, method=method)
    summary = {"q": q, "n": n, "kind": kind, "method": method, "period": made.period}
    print(json.dumps(summary) if as_json else to_text(made.sequence.array, q=q))
    print(*made.steps, sep="\n", file=sys.stderr)


def verify(
    file: str, q: Q, n: N, kind: str = "orientable", acyclic: bool = False, as_json: Json = False
) -> None:
    """Say whether a sequence is valid, and if not, why."""
    text = sys.stdin.read() if file == "-" else Path(file).read_text()
    report = algebra.verify(text, q=q, n=n, kind=kind, acyclic=acyclic)
    print(json.dumps(report.as_dict()) if as_json else report)
    raise typer.Exit(0 if report else 1)


def bound(q: Q, n: N, as_json: Json = False) -> None:
    """Print the paper's upper bounds on the period of an orientable sequence."""
    simple, paper = algebra.simple_bound(q=q, n=n), algebra.paper_bound(q=q, n=n)
    text = f"Lemma 4.6:    {simple}\nTheorem 4.11: {paper}"
    print(json.dumps({"q": q, "n": n, "simple": simple, "paper": paper}) if as_json else text)
