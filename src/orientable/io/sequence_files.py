"""Reading a file in any format, to get either its sequences or the JSON of a saved track."""

import re
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from orientable.algebra.symbol_arrays import Array, as_symbols
from orientable.common.errors import InputError
from orientable.common.messages import notify
from orientable.formats.alphabets import labels_hint
from orientable.formats.json_and_npy import JSON_OBJECT, parse_json, read_npy
from orientable.formats.pages import Options, Page, Record, listed, pick
from orientable.formats.reading import FORMATS, read_records
from orientable.formats.separated_lists import LIST_FORMATS

from .file_access import PathLike, decode, read_bytes, suffix


class Sequences(NamedTuple):
    """The symbols of each record by name, and the alphabet and kind, which FASTA may imply."""

    records: dict[str, Array]
    alphabet: str | None
    kind: str | None


def read(path: PathLike, options: Options, record: str | int | None) -> Sequences | dict[str, Any]:
    """Return the sequences in a file or, if this package saved it, its JSON document."""
    _check_options(options, record)
    data = read_bytes(path)
    options = replace(options, may_be_csv=path == "-" or suffix(path) in (".csv", ".tsv"))
    with named(path):
        is_npy = data.startswith(np.lib.format.MAGIC_PREFIX)
        if options.read_as == "npy" or (options.read_as is None and is_npy):
            page = Page("", options)
            records = [Record("", read_npy(data, page))]
        else:
            page = Page(decode(data), options)
            del data  # so that a large file is held only once
            if document := _saved_document(page, record):
                return document
            records = read_records(page)
        if not records or not len(records[0].symbols.ravel()):
            raise InputError("it holds no symbols")
        if record is not None:
            total = len(records)
            records = [records[pick(record, [name for name, _ in records], "record")]]
            if total > 1:
                page.note(f"read the record {records[0].name!r}, one of {total}")
        found = _by_name([Record(name, as_symbols(x, q=page.q)) for name, x in records])
    if page.q is None:
        _report_unused_symbols(page, list(found.values()))
    for note in page.notes:
        notify(f"{_shown(path)}: {note}")
    return Sequences(found, page.alphabet, page.kind)


@contextmanager
def named(path: PathLike) -> Iterator[None]:
    """Say in which file an error lies."""
    try:
        yield
    except InputError as error:
        raise type(error)(f"{_shown(path)}: {error}") from None


def _shown(path: PathLike) -> PathLike:
    return "standard input" if path == "-" else path


def _check_options(options: Options, record: object) -> None:
    if options.read_as not in (None, *FORMATS):
        raise InputError(f"--read-as is one of {', '.join(FORMATS)}, not {options.read_as!r}")
    for name, value in (("column", options.column), ("record", record)):
        is_number = hasattr(value, "__index__") and not isinstance(value, bool)
        if not (value is None or isinstance(value, str) or is_number):
            raise InputError(f"a {name} is given by its name, or its number from 1, not {value!r}")
    if options.column is not None and options.read_as in LIST_FORMATS:
        raise InputError(f"the format {options.read_as} has no columns, so it takes no --column")
    if options.header not in (None, True, False):
        raise InputError(f"header is True, False or None, not {options.header!r}")


def _saved_document(page: Page, record: str | int | None) -> dict[str, Any] | None:
    if page.options.read_as not in (None, "json") or not re.match(JSON_OBJECT, page.text):
        return None
    document = dict(parse_json(page.text))
    is_ours = str(document.get("format")).startswith("orientable-")
    if not is_ours and not {"version", "method", "steps"} <= document.keys():
        return None
    if page.options.column is not None or record is not None:
        raise InputError("a saved track is one sequence, so it takes no --column or --record")
    return document


def _by_name(records: list[Record]) -> dict[str, Array]:
    uses = Counter(name for name, _ in records)
    return {
        name if uses[name] == 1 else f"{name} (record {number})": symbols
        for number, (name, symbols) in enumerate(records, 1)
    }


def _report_unused_symbols(page: Page, sequences: list[Array]) -> None:
    """Note any symbols that never occur, since they often show a stray number or labels from 1."""
    is_used = np.zeros(max(2, *(int(symbols.max()) + 1 for symbols in sequences)), dtype=bool)
    for symbols in sequences:
        is_used[symbols] = True
    q, unused = len(is_used), np.flatnonzero(~is_used).tolist()
    if unused:
        note = f"took q = {q}, though these symbols never occur: {listed(list(map(str, unused)))}"
        if unused == [0] and 2 < q <= 10:
            note += labels_hint(q=q - 1, least=1, greatest=q - 1)
        page.note(note)
