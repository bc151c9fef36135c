"""Options that several commands share, and their one way to show progress."""

import json
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Annotated, Any

import typer

Q = Annotated[int, typer.Option("-q", help="The size of the alphabet.")]
N = Annotated[int, typer.Option("-n", help="The order: symbols in a window.")]
MaybeQ = Annotated[int | None, typer.Option("-q", help="The size of the alphabet.")]
MaybeN = Annotated[int | None, typer.Option("-n", help="The order: symbols in a window.")]
Alphabet = Annotated[
    str | None, typer.Option(help="A letter for each symbol, such as ACGT, in and out.")
]
File = Annotated[str, typer.Argument(metavar="FILE", help="A file, or - for standard input.")]
KindName = Annotated[
    str | None,
    typer.Option("--kind", help="orientable (the default), negative, special, or complement."),
]
Acyclic = Annotated[bool, typer.Option("--acyclic", help="A tape with two ends, not a ring.")]
TimeLimit = Annotated[
    float | None, typer.Option(help="Seconds, after which the solver gives the best that it has.")
]
Output = Annotated[str | None, typer.Option("--output", "-o", help="Write to this file.")]
Start = Annotated[int, typer.Option(help="The position of the first symbol.")]
Count = Annotated[int | None, typer.Option(help="How many symbols; by default, to the end.")]
Json = Annotated[bool, typer.Option("--json", help="Print JSON.")]


def print_json(data: Any) -> None:
    print(json.dumps(data, indent=2))


def say(message: object) -> None:
    print(message, file=sys.stderr)


@contextmanager
def progress() -> Iterator[Callable[[str], None]]:
    """Report on standard error: in place on a terminal, and every few seconds into a log."""
    if sys.stderr.isatty():
        from rich.console import Console
        from rich.text import Text

        with Console(stderr=True).status("working") as status:
            yield lambda message: status.update(Text(message))
        return
    last = time.monotonic()

    def log(message: str) -> None:
        nonlocal last
        if time.monotonic() - last > 5:
            last = time.monotonic()
            say(message)

    yield log
