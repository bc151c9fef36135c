"""The command line: its commands, and the exit status of each kind of failure."""

import os
import sys

import typer

from ..algebra.errors import InputError, OrientableError
from . import checking, research, sequences

app = typer.Typer(
    help="Orientable sequences over Z_q. Exit status: 0 yes, 1 a mathematical no, 2 bad input.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
)
for command in (
    sequences.generate,
    sequences.verify,
    sequences.bound,
    checking.check,
    research.check_certificate,
    research.table,
    research.formula,
):
    app.command()(command)


def main() -> None:
    sys.set_int_max_str_digits(20_000)  # a period within the limits has up to 4,933 digits
    try:
        try:
            app(prog_name="orientable")
        finally:
            sys.stdout.flush()
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        sys.exit(141)
    except (OrientableError, OSError) as error:
        print(f"orientable: {error}", file=sys.stderr)
        sys.exit(2 if isinstance(error, InputError | OSError) else 1)
