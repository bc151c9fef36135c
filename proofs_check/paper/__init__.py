"""The statements of Alhakim, Mitchell, Szmidt and Wild, in our own words.

A numbered result has its number as id. One that is false as printed appears twice, the
second time with `-corrected`. Prose claims and supporting lemmas have names.
"""

import re

from ...algebra.errors import InputError
from ..statements import Statement, statements_in
from . import bound, examples, identities, insertions, inverses, lifting, recursions, stitching

_MODULES = (identities, inverses, lifting, bound, examples, stitching, insertions, recursions)


def paper_statements() -> list[Statement]:
    """Every statement: the numbered ones in the paper's order, then the others."""
    found = [s for module in _MODULES for s in statements_in(vars(module))]
    return sorted(found, key=_place)


def statement(id: str) -> Statement:
    """The statement with this id, such as `"6.19"`, `"6.19-corrected"` or `"table-1"`."""
    known = {s.id.lower(): s for s in paper_statements()}
    key = str(id).strip().lower().replace(" ", "-")
    if key not in known:
        raise InputError(
            f"no statement has the id {id!r}. The ids are: "
            + ", ".join(s.id for s in known.values())
        )
    return known[key]


def _place(s: Statement) -> tuple[int, int]:
    number = re.match(r"(\d+)\.(\d+)", s.id)
    return (int(number[1]), int(number[2])) if number else (4, 12) if s.id == "table-1" else (7, 0)
