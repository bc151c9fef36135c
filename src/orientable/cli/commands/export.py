"""The command `export`, which writes the decoder of a sequence as a C header."""

import os
from typing import Annotated

import typer

from orientable.common.errors import InputError
from orientable.constructions.generating.recursive_methods import RECURSIVE_KINDS
from orientable.io.file_access import require_writable, writing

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
    say,
)

_LONG_STARTER = 2000  # symbols, which an AVR takes some tens of milliseconds to walk


def export(
    file: File,
    output: Annotated[
        str,
        typer.Option(
            "--output",
            "-o",
            metavar="NAME.h",
            help="The header file to write. It defines the C function NAME_locate.",
        ),
    ],
    errors: Annotated[
        int,
        typer.Option(
            metavar="0|1",
            help="With 1, the header corrects one wrong cell in a read, and refuses a read that "
            "is too short for that. The command sensor says how long a read must be.",
        ),
    ] = 0,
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
    """Write C code that locates the windows of a sequence, as one header file.

    The header can be used on a microcontroller, or in any other C or C++
    program. The command also says how much flash memory it needs.

    A saved .json track knows its own q, n and kind. For other files, the
    defaults are the least q that holds the symbols and the least valid order.

    Examples:
      orientable export track.json -o disc.h
      orientable export track.json --errors 1 -o disc.h
    """
    from orientable.positioning.firmware import c_header

    if errors not in (0, 1):
        raise InputError(
            f"--errors must be 0 or 1, not {errors}: a header corrects at most one wrong cell, "
            "though locate --errors can correct more"
        )
    stem, extension = os.path.splitext(os.path.basename(output))
    if extension.lower() not in (".h", ".hpp"):
        raise InputError(f"-o must name a header, such as disc.h, not {output!r}")
    require_writable(output)
    if os.path.exists(file) and os.path.exists(output) and os.path.samefile(file, output):
        raise InputError(f"the header would replace {file}, from which the track is read")
    track = load_track(file, q, n, kind, acyclic, alphabet, column, record, header, read_as)
    decoder = c_header.Header(track, stem, errors)
    with writing(output) as target:
        target.write(decoder.text().encode("ascii"))
    if as_json:
        print_json(decoder.as_dict())
        return
    has_a_table = decoder.layout.name != "recursion"
    ways = {"table": "a sorted table", "pieces": "its pieces", "recursion": "its starter and steps"}
    say(track)
    print(f"{decoder.name}_locate decodes it from {ways[decoder.layout.name]}. {decoder.flash()}")
    if errors:
        print(
            "It corrects one wrong cell, and refuses a read of fewer than "
            f"{decoder.sensor_length} cells ({decoder.name}_SENSOR_LENGTH)."
        )
    if has_a_table and not decoder.fits_avr and track.kind in RECURSIVE_KINDS and track.n > 2:
        say("note: a track from --method lempel, with a low --starter-order, needs no table")
    if not has_a_table and decoder.layout.stored > _LONG_STARTER:
        say(
            f"note: each read walks the starter's {decoder.layout.stored:,} symbols; "
            "a track from a lower --starter-order decodes faster"
        )
