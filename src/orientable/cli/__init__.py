"""The `orientable` command: its list of subcommands, and its entry point."""

import gc
import io
import os
import sys
from typing import Annotated

import typer

from .commands import (
    bound,
    check,
    check_certificate,
    draw,
    export,
    formula,
    generate,
    lemmas,
    locate,
    maximum,
    sensor,
    show,
    table,
    verify,
)
from .exit_statuses import (
    BAD_INPUT,
    CLOSED_PIPE,
    NO,
    ExitWithStatus,
    leave,
    status_of,
    with_statuses,
)
from .options import say

app = typer.Typer(
    help="Generate, verify and decode orientable sequences over Z_q.\n\nIn an orientable "
    "sequence of order n, each window of n consecutive symbols occurs at most once "
    "in a period, reading in either direction. So any window tells you its position "
    "and the direction of reading. 'The paper' is arXiv:2407.14866, by Alhakim, "
    "Mitchell, Szmidt and Wild.\n\nFor a command's options and an example, run: "
    "orientable COMMAND --help\n\nThe exit status is 0 for success, 1 if the "
    "mathematical answer is no (as for an invalid sequence), 2 for bad input or a "
    "request past a limit, and 70 for an internal fault.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
)


def _print_version(wanted: bool) -> None:
    if wanted:
        from importlib.metadata import version

        print(version("orientable"), flush=True)
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[
        bool, typer.Option("--version", callback=_print_version, help="Print the version.")
    ] = False,
) -> None:
    pass


for command in (
    generate.generate,
    verify.verify,
    locate.locate,
    sensor.sensor,
    show.show,
    draw.draw,
    export.export,
    bound.bound,
    maximum.maximum,
    check.check,
    lemmas.lemmas,
    check_certificate.check_certificate,
    table.table,
    formula.formula,
):
    app.command()(with_statuses(command))


def main() -> None:
    sys.set_int_max_str_digits(20_000)  # a period within the limits has up to 4,933 digits
    if sys.stderr is None:  # closed, which silences the messages and nothing else
        sys.stderr = open(os.devnull, "w")  # noqa: SIM115
    if sys.stdout is None:
        say("orientable: standard output is closed")
        leave(BAD_INPUT)
    if isinstance(sys.stdout, io.TextIOWrapper):
        if isinstance(sys.stdout.buffer, io.RawIOBase):
            # Unbuffered, as under PYTHONUNBUFFERED, it drops the rest of a write that falls short.
            sys.stdout = open(sys.stdout.fileno(), "w", buffering=1, closefd=False)  # noqa: SIM115
        sys.stdout.reconfigure(encoding="utf-8", errors="backslashreplace")
    try:
        app(prog_name="orientable")
    except ExitWithStatus as ending:
        leave(ending.status)
    except SystemExit as ending:
        # Typer's own status is 1 when its help goes into a closed pipe.
        leave(CLOSED_PIPE if ending.code == NO else int(ending.code or 0))
    except BaseException as error:
        leave(status_of(error))
    finally:
        gc.freeze()  # or else Python, as it exits, collects every term that the lemmas hold
