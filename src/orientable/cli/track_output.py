"""Printing a track, or writing it to a file, as the commands `generate` and `show` both do."""

import sys

from orientable.common.errors import InputError, LimitError
from orientable.common.limits import integer
from orientable.io import save_and_load
from orientable.io.file_access import require_writable, suffix
from orientable.positioning import Track
from orientable.positioning.track_description import TrackDescription

from .options import print_json, say, say_if_it_wraps


def check_outputs(output: str | None, start: int, count: int | None, as_json: bool) -> None:
    """Refuse output options that conflict or cannot be written, before any long computation."""
    if as_json and output in (None, "-") and (start or count is not None):
        raise InputError("--json prints a summary of the whole track, so a range needs -o")
    if count is not None:
        integer(count, "--count", least=0)
    if output not in (None, "-"):
        require_writable(str(output))
        save_and_load.require_symbol_format(str(output))
        if suffix(str(output)) == ".json" and (start or count is not None):
            raise InputError("a .json file holds a whole track, so it takes no --start or --count")


def print_or_save(
    track: TrackDescription, start: int, count: int | None, output: str | None, as_json: bool
) -> None:
    """Print a summary of the track, and write its symbols where the options say."""
    if not as_json:
        steps = [f"  {step}" for step in track.steps]
        if len(steps) > 6:
            steps[2:-1] = [f"  ... {len(steps) - 3} more steps, which --json lists"]
        say("\n".join([str(track), *steps]))
    say_if_it_wraps(track, start, count)
    if output and suffix(output) == ".json" and isinstance(track, Track):
        save_and_load.save(track, output)
    elif output not in (None, "-") or not as_json:
        if count is None and not track.stored:
            raise LimitError(
                "that is too long to write out: ask for a range with --start and --count, "
                "save it with -o track.json, or get its summary with --json"
            )
        count = track._to_the_end(start) if count is None else count
        if output and output != "-":
            save_and_load.save_stretch(track, output, start, count)
        else:
            sys.stdout.writelines(save_and_load.text_of(track, start, count))
    if as_json:
        print_json(track.as_dict())
