"""A folder of solved pairs (q, n), in which a damaged file only means solving that pair again."""

import json
from dataclasses import replace
from hashlib import sha256
from pathlib import Path
from typing import Any

from orientable.algebra.mirrors import Mirror, kind_name
from orientable.common.errors import InputError
from orientable.common.limits import all_digits, integer
from orientable.common.messages import notify
from orientable.io.file_access import PathLike, write_json

from .maxima_table import Cell, plain_fields

FORMAT, VERSION = "orientable-cell", 2


class Cache:
    """Saves and recalls the optimal cells of a table. With no `folder`, it keeps nothing."""

    def __init__(self, folder: PathLike | None) -> None:
        self._folder = None if folder is None else Path(folder)
        self._is_writable = True

    def recall(self, blank: Cell) -> Cell | None:
        """The saved cell, unless it is missing, or its checksum does not show it to be intact."""
        if self._folder is None:
            return None
        try:
            data = json.loads((self._folder / _name(blank)).read_bytes())
            size, source = integer(data["period"], "period", least=0), data["bound_source"]
        except (OSError, ValueError, KeyError, TypeError, RecursionError):
            return None
        cell = replace(blank, period=size, upper_bound=size, bound_source=source, optimal=True)
        return cell if data == _document(cell) else None

    def keep(self, cell: Cell) -> None:
        if self._folder is None or not self._is_writable or not cell.optimal:
            return
        try:
            self._folder.mkdir(parents=True, exist_ok=True)
            write_json(self._folder / _name(cell), _document(cell))
        except (OSError, InputError) as error:
            self._is_writable = False
            notify(f"no more cells are kept in the cache, which cannot be written: {error}")


def _name(cell: Cell) -> str:
    kind = kind_name(cell.kind)
    if isinstance(cell.kind, Mirror):  # the file itself has the whole involution
        kind += "-" + sha256(str(cell.kind.involution).encode()).hexdigest()[:16]
    shape = "-acyclic" if cell.acyclic else ""
    return f"{kind}{shape}-q{cell.q}-n{cell.n}.json"


@all_digits()
def _document(cell: Cell) -> dict[str, Any]:
    fields = plain_fields(cell)
    checksum = sha256(json.dumps(fields, sort_keys=True).encode()).hexdigest()
    return {"format": FORMAT, "version": VERSION} | fields | {"sha256": checksum}
