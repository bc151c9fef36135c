"""The command line: its commands, and the exit status of each kind of failure."""

import functools
import io
import os
import sys
from collections.abc import Callable
from typing import Annotated

import typer

from ..common.errors import InputError, OrientableError
from . import checking, drawing, research, sequences, verifying

app = typer.Typer(
    help="Orientable sequences over Z_q. Exit status: 0 yes, 1 a mathematical no, 2 bad input.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
)


def _print_version(wanted: bool) -> None:
    if wanted:
        from importlib.metadata import version

        print(version("orientable"))
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[
        bool, typer.Option("--version", callback=_print_version, help="Print the version.")
    ] = False,
) -> None:
    pass


def _stopping_at_a_closed_pipe(command: Callable[..., None]) -> Callable[..., None]:
    """Typer would exit with 1, which here means a mathematical no."""

    @functools.wraps(command)
    def run(**options: object) -> None:
        try:
            try:
                command(**options)
            finally:
                sys.stdout.flush()
        except BrokenPipeError:
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
            sys.exit(141)

    return run


for command in (
    sequences.generate,
    verifying.verify,
    sequences.locate,
    sequences.show,
    drawing.draw,
    sequences.bound,
    checking.check,
    research.check_certificate,
    research.table,
    research.formula,
):
    app.command()(_stopping_at_a_closed_pipe(command))


def main() -> None:
    sys.set_int_max_str_digits(20_000)  # a period within the limits has up to 4,933 digits
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding="utf-8", errors="backslashreplace")
    try:
        app(prog_name="orientable")
    except KeyboardInterrupt:
        sys.exit(130)
    except (OrientableError, OSError, MemoryError) as error:
        print(f"orientable: {_explained(error)}", file=sys.stderr)
        sys.exit(2 if isinstance(error, InputError | OSError | MemoryError) else 1)


def _explained(error: Exception) -> str:
    if isinstance(error, OSError) and error.filename:
        return f"{error.filename}: {error.strerror}"
    return "out of memory" if isinstance(error, MemoryError) else str(error)
