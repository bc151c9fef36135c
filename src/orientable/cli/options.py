"""The options that several commands share, and helpers for printing notes and progress."""

import os
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, nullcontext, suppress
from typing import Annotated

import typer

from orientable.common.limits import MAX_SYMBOLS
from orientable.constructions.deadline import LISTENER
from orientable.formats.exact_json import dump_json
from orientable.io.save_and_load import load
from orientable.positioning import Track
from orientable.positioning.track_description import TrackDescription

_QUICK_BYTES = 2**20  # of a file that loads too soon to show progress
_Q_HELP = "The size of the alphabet, whose symbols are 0 to q - 1."
_N_HELP = "The order, which is the number of symbols in a window."
Q = Annotated[int, typer.Option("-q", help=_Q_HELP)]
N = Annotated[int, typer.Option("-n", help=_N_HELP)]
MaybeQ = Annotated[int | None, typer.Option("-q", help=_Q_HELP)]
MaybeN = Annotated[int | None, typer.Option("-n", help=_N_HELP)]
Alphabet = Annotated[
    str | None,
    typer.Option(help="Letters that stand for the symbols in input and output, such as ACGT."),
]
File = Annotated[
    str, typer.Argument(metavar="FILE", help="The file to read, or - for standard input.")
]
KindName = Annotated[
    str | None,
    typer.Option(
        "--kind",
        help="What a window looks like when read backward: its reverse (orientable), the "
        "negative of its reverse (negative), either of those (special), or its reverse "
        "complement (complement). The default is complement for the bases of DNA or RNA, "
        "and otherwise orientable.",
    ),
]
_READING = "Reading a file"
Column = Annotated[
    str | None,
    typer.Option(
        metavar="NAME-OR-NUMBER",
        help="The column of a table, or field of a JSON object, that holds the symbols. "
        "Columns are numbered from 1.",
        rich_help_panel=_READING,
    ),
]
Record = Annotated[
    str | None,
    typer.Option(
        metavar="NAME-OR-NUMBER",
        help="Which sequence to read, if the file has several. They are numbered from 1.",
        rich_help_panel=_READING,
    ),
]
Header = Annotated[
    bool | None,
    typer.Option(
        "--header/--no-header",
        help="Say whether the first line is a header to skip. By default this is inferred.",
        show_default=False,
        rich_help_panel=_READING,
    ),
]
ReadAs = Annotated[
    str | None,
    typer.Option(
        metavar="FORMAT",
        help="The file's format, if it cannot be inferred: plain (all one sequence), lines "
        "(one sequence on each line), table, list (in brackets), printout (from R or "
        "MATLAB), fasta, json or npy.",
        rich_help_panel=_READING,
    ),
]
Acyclic = Annotated[
    bool,
    typer.Option(
        "--acyclic",
        help="The sequence is finite, with two ends, instead of periodic.",
    ),
]
TimeLimit = Annotated[
    float | None,
    typer.Option(
        help="Stop each search after this many seconds, and use the best sequence found so far."
    ),
]
Output = Annotated[
    str | None,
    typer.Option("--output", "-o", help="Write to this file instead of standard output."),
]
Start = Annotated[
    int, typer.Option(help="The position of the first symbol to write. Positions start at 0.")
]
Count = Annotated[
    int | None,
    typer.Option(
        help="The number of symbols to output, wrapping round the period if necessary. By "
        "default, stop at the end of the sequence."
    ),
]
Json = Annotated[bool, typer.Option("--json", help="Print the result as JSON.")]


def load_track(
    file: str,
    q: int | None,
    n: int | None,
    kind: str | None,
    acyclic: bool,
    alphabet: str | None,
    column: str | None,
    record: str | None,
    header: bool | None,
    read_as: str | None,
) -> Track:
    """Load the track that the options describe. Without --acyclic, a saved track decides that."""
    is_large = os.path.isfile(file) and os.path.getsize(file) > _QUICK_BYTES
    with progress() if is_large else nullcontext():
        return load(
            file,
            q=q,
            n=n,
            kind=kind,
            acyclic=acyclic or None,
            alphabet=alphabet,
            column=column,
            record=record,
            header=header,
            read_as=read_as,
        )


def keep_current_folder_from_workers() -> None:
    """Or else a file there, such as random.py, would be run by each Python that a pool starts."""
    os.environ["PYTHONSAFEPATH"] = "1"


def print_json(data: object) -> None:
    print(dump_json(data, indent=2))


def say(message: object) -> None:
    """Write to standard error. A failure there must not cost the result."""
    with suppress(OSError):
        print(message, file=sys.stderr)


def say_if_it_wraps(track: TrackDescription, start: int, count: int | None) -> None:
    """Print a note if the range that was asked for wraps round the end of the period."""
    if count is None or track.acyclic:
        return
    if count > track.period:
        note = f"note: the period is {track.period}, so {count} symbols wrap round and repeat"
        if count <= MAX_SYMBOLS:
            note += f"; for a sequence of {count} positions, use generate --period {count}"
        say(note)
    elif start % track.period + count > track.period:
        say(f"note: this range wraps round the end of the period, which is {track.period}")
    elif start >= track.period:
        say(f"note: the period is {track.period}, so position {start} wraps round")


@contextmanager
def progress() -> Iterator[Callable[[str], None]]:
    """Report on standard error: in place on a terminal, and every few seconds into a log."""
    with _in_place() if sys.stderr.isatty() else nullcontext(_into_a_log()) as report:
        token = LISTENER.set(report)
        try:
            yield report
        finally:
            LISTENER.reset(token)


@contextmanager
def _in_place() -> Iterator[Callable[[str], None]]:
    from rich.console import Console
    from rich.text import Text

    with Console(stderr=True).status("working") as status:
        yield lambda message: status.update(Text(message))


def _into_a_log() -> Callable[[str], None]:
    last = time.monotonic()

    def log(message: str) -> None:
        nonlocal last
        if time.monotonic() - last > 5:
            last = time.monotonic()
            say(message)

    return log
