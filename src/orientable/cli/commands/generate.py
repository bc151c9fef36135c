"""The command `generate`, which constructs a sequence and prints or saves it."""

import os
from collections.abc import Iterator
from dataclasses import replace
from typing import Annotated, cast

import numpy as np
import typer

from orientable import generation
from orientable.algebra.sequences import Word
from orientable.certificates.centres import CentreCertificate
from orientable.certificates.potentials import Certificate
from orientable.common.errors import InputError, LimitError
from orientable.common.limits import MAX_SYMBOLS, in_brief, require_storable
from orientable.constructions.construction import Step
from orientable.constructions.deadline import Deadline
from orientable.constructions.generating.methods import METHODS
from orientable.constructions.necklaces.necklace_sequences import NecklaceRing, UnstoredRingError
from orientable.constructions.side_conditions import Weight
from orientable.constructions.solver.longest import longest, solve
from orientable.io import save_and_load
from orientable.io.file_access import require_writable
from orientable.positioning import Track
from orientable.positioning.track_description import TrackDescription

from ..options import (
    Acyclic,
    Alphabet,
    Column,
    Count,
    Header,
    Json,
    KindName,
    MaybeN,
    MaybeQ,
    Output,
    ReadAs,
    Record,
    Start,
    TimeLimit,
    progress,
    say,
)
from ..track_output import check_outputs, print_or_save

MAX_START = 2**30  # which the rule of a necklace sequence reaches in a few minutes

_CONDITIONS_PANEL = "Constraints and random choice"
_NO_CERTIFICATE = "no certificate was written: q^n is past the solver's limit"
_METHOD_HELP = "\n\n".join(
    ["How to construct the sequence.", "auto: the longest that the package can find and decode."]
    + [f"{method.name}: {method.summary}." for method in METHODS]
    + ["A lift is an inverse image under D. Each inversion raises the order by one."]
)


def generate(
    q: MaybeQ = None,
    n: MaybeN = None,
    kind: KindName = None,
    method: Annotated[str, typer.Option(help=_METHOD_HELP)] = "auto",
    period: Annotated[
        int | None,
        typer.Option(
            help="Ask for exactly this many positions. If -n is left out, the least order that "
            "is found to work is used."
        ),
    ] = None,
    acyclic: Acyclic = False,
    alphabet: Alphabet = None,
    max_run: Annotated[
        int | None,
        typer.Option(
            help="Allow no symbol more than this many times in a row.",
            rich_help_panel=_CONDITIONS_PANEL,
        ),
    ] = None,
    avoid: Annotated[
        list[str] | None,
        typer.Option(
            metavar="WORD",
            help="A word that must not occur in either direction. For more words, repeat the "
            "option or separate them with commas. A word of DNA is avoided on both strands.",
            rich_help_panel=_CONDITIONS_PANEL,
        ),
    ] = None,
    containing: Annotated[
        list[str] | None,
        typer.Option(
            metavar="WORD",
            help="A word that must occur, in one direction or the other. Repeat the option for "
            "more words.",
            rich_help_panel=_CONDITIONS_PANEL,
        ),
    ] = None,
    weight: Annotated[
        str | None,
        typer.Option(
            metavar="RESIDUE",
            help="What the symbols must add up to mod q. Write 'unit' to accept any sum that is "
            "coprime to q.",
            rich_help_panel=_CONDITIONS_PANEL,
        ),
    ] = None,
    seed: Annotated[
        int | None,
        typer.Option(
            help="Choose the sequence at random. The same seed gives the same sequence.",
            rich_help_panel=_CONDITIONS_PANEL,
        ),
    ] = None,
    starter: Annotated[
        str | None,
        typer.Option(
            metavar="FILE",
            help="A file with the sequence from which the method lempel or lempel-a starts its "
            "recursion. By default the method finds one.",
        ),
    ] = None,
    starter_order: Annotated[
        int | None, typer.Option(help="The order of the sequence from which the recursion starts.")
    ] = None,
    beta: Annotated[
        int,
        typer.Option(
            help="For the method lempel, the unit mod q by which Lempel's homomorphism D "
            "multiplies each difference."
        ),
    ] = 1,
    time_limit: TimeLimit = None,
    start: Start = 0,
    count: Count = None,
    output: Output = None,
    certificate: Annotated[
        str | None,
        typer.Option(
            metavar="FILE",
            help="Write a proof of the upper bound on the period to this file, for "
            "check-certificate to check.",
        ),
    ] = None,
    column: Column = None,
    record: Record = None,
    header: Header = None,
    read_as: ReadAs = None,
    as_json: Json = False,
) -> None:
    """Construct an orientable sequence, by default the longest that can be found.

    The sequence is verified. Its symbols go to standard output, and a summary
    goes to standard error. With -o NAME.json it is saved as a track: a file
    that also keeps its parameters and how it was made, and that the other
    commands can read. With --json, the summary is printed instead of the
    symbols.

    Examples:
      orientable generate -q 3 -n 3
      orientable generate -q 3 -n 3 -o track.json
      orientable generate -q 2 --period 360
    """
    check_outputs(output, start, count, as_json)
    if certificate is not None:
        require_writable(certificate)
        if output and os.path.realpath(output) == os.path.realpath(certificate):
            raise InputError("-o and --certificate must be different files")
    given = None
    if starter is not None:
        given = save_and_load.load_symbols(
            starter,
            q=q,
            alphabet=alphabet,
            column=column,
            record=record,
            header=header,
            read_as=read_as,
        )
    elif (column, record, header, read_as) != (None,) * 4:
        raise InputError("--column, --record, --header and --read-as say how to read a --starter")
    try:
        with progress() as report:
            track = generation.generate(
                q=q,
                n=n,
                kind=kind,
                method=method,
                period=period,
                acyclic=acyclic,
                alphabet=alphabet,
                max_run=max_run,
                avoid=avoid,
                containing=containing,
                weight=_weight(weight),
                seed=seed,
                starter=given,
                starter_order=starter_order,
                beta=beta,
                store=count is None or certificate is not None,
                time_limit=time_limit,
                progress=report,
            )
    except UnstoredRingError as refusal:
        if certificate is not None:
            raise LimitError(_NO_CERTIFICATE) from None
        _print_or_save_stream(
            NecklaceStream(refusal.ring, acyclic, alphabet), start, count, output, as_json
        )
        return
    print_or_save(track, start, count, output, as_json)
    if track.interrupted:
        if certificate is not None:
            say(f"{certificate} was not written")
        raise KeyboardInterrupt
    if certificate is not None:
        proof = _certificate_for(track, time_limit)
        save_and_load.save(proof, certificate)
        bound = proof.bound if isinstance(proof, Certificate) else proof.upper
        say(f"wrote {certificate}, which proves the bound {bound}")


def _weight(text: str | None) -> Weight:
    if text is None or text == "unit":
        return cast(Weight, text)
    try:
        return int(text)
    except ValueError:
        raise InputError(f"--weight must be an integer or unit, not {text!r}") from None


class NecklaceStream(TrackDescription):
    """A necklace sequence that gives its symbols in order, but cannot be decoded or saved whole."""

    def __init__(self, ring: NecklaceRing, acyclic: bool, alphabet: str | None) -> None:
        super().__init__(ring, "necklaces", acyclic, alphabet)
        self._ring = ring

    @property
    def steps(self) -> tuple[Step, ...]:
        return (self._ring._step,)

    @property
    def stored(self) -> bool:
        return False

    def require_in_reach(self, start: int, length: int) -> None:
        self._checked_range(start, length)
        if start % self.period > MAX_START:
            raise LimitError(
                "the rule of a necklace sequence cannot jump, but runs from position 0, "
                f"so --start must be from 0 to {MAX_START:,}"
            )

    def stream(self, start: int, length: int) -> Iterator[Word]:
        pieces = self._ring._pieces(start % self.period, length)
        return (Word._adopt(piece, self.q) for piece in pieces)

    def stretch(self, start: int, length: int) -> Word:
        pieces = [piece.array for piece in self.stream(start, length)]
        return Word(np.concatenate(pieces) if pieces else [], q=self.q)

    def __str__(self) -> str:
        limits = "was not verified in full"
        if self.period > MAX_SYMBOLS:
            limits = "cannot be stored, verified in full or decoded"
        return f"{self._headline()}; it comes from a rule, and {limits}"


def _print_or_save_stream(
    stream: NecklaceStream, start: int, count: int | None, output: str | None, as_json: bool
) -> None:
    """Write a range or a summary of a necklace sequence that is too long to store."""
    is_summary_only = as_json and output in (None, "-")
    if count is None and not is_summary_only:  # which is so for a .json file too
        raise LimitError(
            f"the necklace sequence has {in_brief(stream.period)} symbols, past the limit of "
            f"{MAX_SYMBOLS:,} that can be written out or saved as a track: "
            "ask for a range with --count, or get its summary with --json"
        )
    stream.require_in_reach(start, count or 0)
    if count and output not in (None, "-"):
        require_storable(count, "a file of symbols (standard output has no such limit)")
    print_or_save(stream, start, count, output, as_json)


def _certificate_for(track: Track, time_limit: float | None) -> Certificate | CentreCertificate:
    """The track's own certificate of an upper bound, or else one that the solver finds now."""
    if track.certificate:
        return track.certificate
    kind = "orientable" if track.kind == "special" else track.kind  # a special one is that too
    try:
        if avoided := {x: y for x, y in track.conditions.items() if x in ("max_run", "avoid")}:
            best = longest(
                q=track.q,
                n=track.n,
                kind=kind,
                acyclic=track.acyclic,
                time_limit=time_limit,
                **avoided,
            )
        else:
            best = solve(track.q, track.n, kind, track.acyclic, Deadline(time_limit))
    except LimitError:
        raise LimitError(_NO_CERTIFICATE) from None
    return replace(cast(Certificate, best.certificate), alphabet=track.alphabet)
