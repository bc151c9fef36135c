"""The statements of Alhakim, Mitchell, Szmidt and Wild, in our own words.

A numbered result has its number as id. One that is false as printed appears twice, the
second time with `-corrected`. Prose claims and supporting lemmas have names. Those in
`polynomials` go beyond the paper, and say so.
"""

import re

from ...common.errors import InputError
from ..statements import Statement, statements_in
from . import (
    bound,
    de_bruijn,
    errors,
    examples,
    identities,
    insertions,
    inverses,
    joining,
    lifting,
    pairs,
    polynomials,
    primes,
    progressions,
    recursions,
    slips,
    stitching,
    symmetry,
)

_TRUE = (
    *(identities, de_bruijn, inverses, joining, lifting, symmetry, bound, examples, primes),
    *(progressions, stitching, insertions, recursions, pairs),
)
_MODULES = (*_TRUE, errors, slips, polynomials)


def paper_statements() -> list[Statement]:
    """Every statement: the numbered ones in the paper's order, then the others."""
    found = list(dict.fromkeys(s for module in _MODULES for s in statements_in(vars(module))))
    ids = [s.id for s in found]
    return sorted(found, key=lambda s: _place(s.id, ids))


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


def is_about_lifts(statement: Statement) -> bool:
    """Whether its proof is likely to rest on the library's lemmas about lifts."""
    modules = (de_bruijn, inverses, lifting, progressions, recursions, polynomials)
    return statement.conclusion.__module__ in [module.__name__ for module in modules]


def _place(id: str, ids: list[str]) -> tuple[int, int, bool]:
    """A statement comes just before its correction, though they are in different modules."""
    is_correction = id.endswith("-corrected")
    if number := re.match(r"(\d+)\.(\d+)", id):
        return int(number[1]), int(number[2]), is_correction
    if id == "table-1":
        return 4, 12, False
    correction = f"{id}-corrected"
    return 7, ids.index(correction if correction in ids else id), is_correction
