"""The command `show`, which prints a track or converts it to another format."""

from ..options import (
    Acyclic,
    Alphabet,
    Column,
    Count,
    File,
    Header,
    Json,
    KindName,
    MaybeN,
    MaybeQ,
    Output,
    ReadAs,
    Record,
    Start,
    load_track,
)
from ..track_output import check_outputs, print_or_save


def show(
    file: File,
    q: MaybeQ = None,
    n: MaybeN = None,
    kind: KindName = None,
    acyclic: Acyclic = False,
    alphabet: Alphabet = None,
    start: Start = 0,
    count: Count = None,
    output: Output = None,
    column: Column = None,
    record: Record = None,
    header: Header = None,
    read_as: ReadAs = None,
    as_json: Json = False,
) -> None:
    """Print all or part of a sequence, or convert it to another file format.

    The sequence is verified first. The name after -o chooses the format: .json,
    .csv, .tsv, .fasta, .npy, or otherwise one line of text. With --json, a
    summary is printed instead of the symbols.

    A saved .json track knows its own q, n and kind. For other files, the
    defaults are the least q that holds the symbols and the least valid order.

    Examples:
      orientable show track.json --start 2 --count 3
      orientable show track.json -o track.csv
    """
    check_outputs(output, start, count, as_json)
    track = load_track(file, q, n, kind, acyclic, alphabet, column, record, header, read_as)
    print_or_save(track, start, count, output, as_json)
