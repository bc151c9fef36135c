"""The command `table`, which tabulates the longest period over ranges of q and n."""

import os
import re
from contextlib import nullcontext
from pathlib import Path
from typing import Annotated

import typer

from orientable.common.errors import InputError
from orientable.io.file_access import require_writable, suffix, writing

from ..options import (
    Acyclic,
    Json,
    KindName,
    Output,
    TimeLimit,
    keep_current_folder_from_workers,
    progress,
    say,
)


def table(
    q: Annotated[
        str, typer.Option("-q", help="The sizes of the alphabet, such as 2-6 or 3,5,7.")
    ] = "2-6",
    n: Annotated[str, typer.Option("-n", help="The orders, such as 2-6 or 3,5,7.")] = "2-6",
    kind: KindName = None,
    acyclic: Acyclic = False,
    format: Annotated[
        str, typer.Option(help="The format of the table: text, csv, json, latex or markdown.")
    ] = "text",
    as_json: Json = False,
    output: Output = None,
    plot: Annotated[
        str | None,
        typer.Option(
            metavar="FILE",
            help="Also plot the periods against their bounds, in this .svg, .pdf or .png file.",
        ),
    ] = None,
    max_words: Annotated[
        int | None,
        typer.Option(help="Leave out the pairs (q, n) for which q^n is above this number."),
    ] = None,
    time_limit: TimeLimit = None,
    jobs: Annotated[
        int | None,
        typer.Option(help="The number of processes to use. The default is one for each core."),
    ] = None,
    dask: Annotated[
        str | None,
        typer.Option(
            help="Compute on a Dask cluster. Give its scheduler's address, or 'local' to start a "
            "cluster on this machine."
        ),
    ] = None,
    cache: Annotated[
        Path | None,
        typer.Option(
            help="The folder in which maxima are kept for later runs. The default is "
            "~/.cache/orientable."
        ),
    ] = None,
    no_cache: Annotated[
        bool,
        typer.Option(
            "--no-cache",
            help="Solve every pair (q, n) again, and neither read nor write the cache.",
        ),
    ] = False,
) -> None:
    """Tabulate the longest period for ranges of q and n.

    Each row shows the longest period found, its upper bound, the bound of the
    paper's Theorem 4.11, and the longest published period that we know of.
    The first two are the answer of the command 'maximum'.

    Example:
      orientable table -q 3-4 -n 2-3
    """
    from orientable import sweeps
    from orientable.sweeps.maxima_table import LEGEND
    from orientable.sweeps.workers import dask_executor

    format = "json" if as_json else format
    sweeps.format_table([], format)
    if output:
        require_writable(output)
    if plot:
        from orientable.plots import figure_style, periods

        figure_style.require_format(suffix(plot))
        require_writable(plot)
    caches = os.environ.get("XDG_CACHE_HOME") or os.path.expanduser("~/.cache")
    folder = cache or Path(caches, "orientable")
    alphabets, orders = parse_range(q, "-q"), parse_range(n, "-n")
    keep_current_folder_from_workers()
    with (
        dask_executor(dask, jobs) if dask else nullcontext(jobs) as executor,
        progress() as show,
    ):
        found = sweeps.table(
            q=alphabets,
            n=orders,
            kind=kind or "orientable",
            acyclic=acyclic,
            max_words=max_words,
            time_limit=time_limit,
            executor=executor,
            cache=None if no_cache else folder,
            progress=show,
        )
    text = sweeps.format_table(found, format)
    if output:
        with writing(output) as file:
            file.write(text.encode())
    else:
        print(text, end="")
    if plot:
        figure_style.save(periods(found), plot, dpi=150)
    failed = sum(cell.error is not None for cell in found)
    say(LEGEND)
    if failed:
        say(f"{failed} of {len(found)} cells failed.")
    raise typer.Exit(2 if failed else 0)


def parse_range(text: str, option: str) -> list[int]:
    values: list[int] = []
    for part in text.split(","):
        match = re.fullmatch(r"\s*(\d{1,6})\s*(?:(?:-|\.\.|:)\s*(\d{1,6})\s*)?", part)
        if not match or int(match[2] or match[1]) < int(match[1]):
            raise InputError(f"{option} takes numbers and ranges, such as 2-6,8, not {part!r}")
        values += range(int(match[1]), int(match[2] or match[1]) + 1)
    return values
