"""The command `locate`, which finds the position and direction of a window."""

import re
from contextlib import suppress
from typing import Annotated

import typer

from orientable.algebra.sequences import Word
from orientable.common.errors import (
    AbsentError,
    AmbiguousError,
    ImpossibleError,
    InputError,
    LimitError,
)
from orientable.common.limits import integer
from orientable.common.messages import counted
from orientable.io.sequence_files import named
from orientable.positioning import Fix, Track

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

# Up to so many symbols and errors, the length of a sensor takes about a second at most to find.
_QUICK_LENGTH, _QUICK_ERRORS = 2**14, 3


def locate(
    file: File,
    window: Annotated[
        list[str],
        typer.Argument(
            metavar="WINDOW",
            help="At least n consecutive symbols, in the order in which they were read.",
        ),
    ],
    errors: Annotated[
        int,
        typer.Option(
            metavar="K",
            help="Allow for up to K misread symbols, and say how many were corrected. This needs "
            "a WINDOW well over n symbols long: the command sensor says how long.",
        ),
    ] = 0,
    code: Annotated[
        bool,
        typer.Option(
            "--code",
            help="Read WINDOW as one integer, such as 670, 0x29e or 0b1010011110, whose digits "
            "in base q are the symbols. The first symbol is the most significant digit.",
        ),
    ] = False,
    length: Annotated[
        int | None,
        typer.Option(
            help="With --code, the number of symbols in the integer, counting leading zeros. The "
            "default is n."
        ),
    ] = None,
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
    """Find the position of a window in a sequence, and the direction of reading.

    Positions start at 0. The position is where the window starts in the
    sequence's own direction, so for a window read backward it is that of the
    last symbol read. The exit status is 1 if the window does not occur, or if
    --errors allows several answers.

    A saved .json track knows its own q, n and kind. For other files, the
    defaults are the least q that holds the symbols and the least valid order.

    Examples:
      orientable generate -q 3 -n 3 -o track.json
      orientable locate track.json 211
    """
    integer(errors, "--errors", least=0)
    if length is not None and not code:
        raise InputError("--length gives the number of symbols in a --code, so it needs --code")
    track = load_track(file, q, n, kind, acyclic, alphabet, column, record, header, read_as)
    if errors and not track.stored:
        raise LimitError(f"--errors needs a stored track, and this has {track.length} symbols")
    try:
        with named("the window"):
            fix, read = _located(track, " ".join(window), code, length, errors)
    except AbsentError as error:
        reason = str(error)
        if isinstance(error, AmbiguousError):
            reason += _how_long(track, errors)
        if as_json:
            fields = ["position", "direction", "mirror", *(["corrected"] if errors else [])]
            print_json(dict.fromkeys(fields) | {"reason": reason})
        raise type(error)(reason) from None
    corrected = {"corrected": track._count_wrong(read, fix)} if errors else {}
    if as_json:
        print_json(vars(fix) | corrected)
        return
    print(fix, flush=True)
    if errors:
        say(f"corrected {counted(corrected['corrected'], 'wrong cell')}")


def _located(
    track: Track, text: str, is_code: bool, length: int | None, errors: int
) -> tuple[Fix, Word | str]:
    """Locate what was typed, and return the symbols that it stands for too."""
    if is_code:
        fix = track.locate_code(_code(text), length=length, errors=errors)
        return fix, Word.from_code(_code(text), q=track.q, n=length or track.n)
    try:
        return track.locate(text, errors=errors), text
    except InputError:
        if not re.fullmatch(r"0(b[01_]+|o[0-7_]+|x[0-9a-f_]+)", text.strip(), re.IGNORECASE):
            raise
        raise InputError(
            f"{text!r} looks like one integer: to read its digits in base {track.q} as the "
            f"symbols, add --code, and also --length if there are more than n = {track.n}"
        ) from None


def _how_long(track: Track, errors: int) -> str:
    """The end of the advice to try a longer read."""
    if track.length <= _QUICK_LENGTH and errors <= _QUICK_ERRORS:
        with suppress(ImpossibleError, LimitError):
            enough = track.sensor_length(errors=errors)
            return f": {enough} cells are always enough to correct {counted(errors, 'wrong cell')}"
    return f": the command sensor, with --errors {errors}, says how many cells to read"


def _code(text: str) -> int:
    try:
        return int(text, 0)
    except ValueError:
        raise InputError(
            f"a --code is one integer, in decimal without leading zeros or after 0x or 0b, "
            f"not {text!r}"
        ) from None
