"""The command `sensor`, which says how many cells to read if some may be misread."""

from typing import Annotated

import typer

from orientable.algebra.mirrors import mirrors_of
from orientable.common.limits import integer
from orientable.common.messages import counted
from orientable.positioning.hamming_distance import MAX_ERRORS

from ..options import (
    Acyclic,
    Alphabet,
    Column,
    File,
    Header,
    Json,
    KindName,
    MaybeN,
    MaybeQ,
    ReadAs,
    Record,
    load_track,
    print_json,
    progress,
    say,
)


def sensor(
    file: File,
    errors: Annotated[
        int, typer.Option(metavar="K", help="The number of cells that may be wrong in one read.")
    ] = 1,
    q: MaybeQ = None,
    n: MaybeN = None,
    kind: KindName = None,
    acyclic: Acyclic = False,
    alphabet: Alphabet = None,
    column: Column = None,
    record: Record = None,
    header: Header = None,
    read_as: ReadAs = None,
    as_json: Json = False,
) -> None:
    """Say how many cells a sensor must read to notice, and to correct, wrong cells.

    A read of n cells gives a position only if every cell is right. The lengths
    printed here are the least that work at every position, in both directions.
    The exit status is 1 if no length is enough to correct K cells.

    A saved .json track knows its own q, n and kind. For other files, the
    defaults are the least q that holds the symbols and the least valid order.

    Example:
      orientable sensor track.json --errors 1
    """
    integer(errors, "--errors", least=0, limit=MAX_ERRORS)
    track = load_track(file, q, n, kind, acyclic, alphabet, column, record, header, read_as)
    with progress() as show:
        correct = track.sensor_length(errors=errors, progress=show)
        notice = track._least_length(errors + 1, show)
    if as_json:
        print_json({"n": track.n, "errors": errors, "notice": notice, "correct": correct})
        return
    print(f"To notice {counted(errors, 'wrong cell')}, read {notice} cells.")
    print(f"To correct {counted(errors, 'wrong cell')}, read {correct} cells.")
    if track.acyclic:
        say(
            f"note: a sensor of {correct} cells fits at {track.length - correct + 1} of the "
            f"{track.period} positions of this acyclic track"
        )
    note = "note: raising -n does not shorten the sensor"
    if len(mirrors_of(track.kind, q=track.q)) == 1:  # no other kind takes a seed
        note += ", but a track from generate with another --seed may need fewer cells"
    say(note)
