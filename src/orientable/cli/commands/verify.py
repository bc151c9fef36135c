"""The command `verify`, which says whether the sequences in a file are valid."""

import typer

from orientable.algebra import Report
from orientable.algebra import verify as verify_sequence
from orientable.algebra.mirrors import describe_kind
from orientable.algebra.validity.disjoint_families import FamilyReport, verify_family
from orientable.algebra.validity.verification import over_one_alphabet
from orientable.io import save_and_load
from orientable.io.sequence_files import named
from orientable.io.track_format import Contents, track_of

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
    print_json,
    say,
)


def verify(
    file: File,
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
    """Say whether the sequence in a file is orientable and, if it is not, why.

    Use --kind to test for another kind of sequence. If the file holds several
    sequences, each is verified alone and also against the others. The exit
    status is 1 if the answer is no.

    A saved .json track knows its own q, n and kind. For other files, the
    defaults are the least q that holds the symbols and the least valid order.

    Example:
      orientable verify sequence.txt -q 3 -n 3
    """
    options = save_and_load.file_options(q, alphabet, column, header, read_as)
    found = save_and_load.open_sequences(
        file, options, record, n=n, kind=kind, acyclic=acyclic or None
    )
    with named(file):
        report = _on_several(found) if len(found) > 1 else _on_one(*found.values())
    if as_json:
        print_json(report.as_dict())
    else:
        print(report)
    raise typer.Exit(0 if report else 1)


def _on_one(found: Contents) -> Report:
    """Verify one sequence, and also the other claims of a saved track."""
    if found.symbols is None:
        track = track_of(found)
        parts = "pieces" if track.starter is None else "starter and the recursion's hypotheses"
        say(f"Too long to read through: its {parts} were verified.")
        return Report(
            valid=True,
            claim=describe_kind(track.kind),
            q=track.q,
            n=track.n,
            length=track.length,
            acyclic=track.acyclic,
        )
    report = verify_sequence(
        found.symbols,
        q=found.q,
        n=found.n,
        kind=found.kind,
        acyclic=found.acyclic,
        alphabet=found.alphabet,
    )
    if report and found.saved:
        track_of(found)  # which checks the rest of a saved track
    return report


def _on_several(found: dict[str, Contents]) -> FamilyReport:
    _, q, n, kind, acyclic, alphabet, _ = next(iter(found.values()))
    sequences = [x.symbols for x in found.values() if x.symbols is not None]
    family = dict(zip(found, over_one_alphabet(sequences, q, kind, acyclic), strict=True))
    return verify_family(family, n=n, kind=kind, alphabet=alphabet)
