"""The statements of Alhakim, Mitchell, Szmidt and Wild, in our own words and ready to be checked.

A numbered result has its number as id. If a statement is false as printed and has a correction,
the correction has the same id with `-corrected`. Prose claims and supporting lemmas have names.
Those in `polynomial_lifts` go beyond the paper, and say so.
"""

import re

from orientable.common.errors import InputError

from ..statements import Statement, statements_in
from . import (
    de_bruijn_homomorphism,
    false_statements,
    general_recursion_step,
    joining_lemma,
    lift_formulas,
    lifting_theorems,
    morphism_identities,
    pair_insertion,
    polynomial_lifts,
    prime_construction,
    recursion_theorems,
    slips,
    stitching_and_pruning,
    symbol_insertion,
    symmetric_words,
    upper_bounds,
    worked_examples,
)

# Statements that have no number are listed in this order.
_MODULES = (
    morphism_identities,
    de_bruijn_homomorphism,
    lift_formulas,
    joining_lemma,
    lifting_theorems,
    symmetric_words,
    upper_bounds,
    worked_examples,
    prime_construction,
    stitching_and_pruning,
    symbol_insertion,
    recursion_theorems,
    general_recursion_step,
    pair_insertion,
    false_statements,
    slips,
    polynomial_lifts,
)


def paper_statements() -> list[Statement]:
    """List the statements of the paper that the package can check.

    The list has the paper's numbered results, claims from its prose, supporting lemmas, and three
    theorems about other polynomials that go beyond the paper. A statement that is false as printed
    is listed as printed, and its correction, if it has one, follows with ``-corrected`` in its id.
    Nothing is checked until you call the method `check` of a statement. The numbered statements
    come first, in the paper's order.
    """
    found = list(dict.fromkeys(s for module in _MODULES for s in statements_in(vars(module))))
    ids = [s.id for s in found]
    return sorted(found, key=lambda s: _place(s.id, ids))


def statement(id: str) -> Statement:
    """Look up one statement of the paper by its id.

    Parameters
    ----------
    id : str
        The paper's number, such as ``"6.19"``, which gives the statement as printed; the number of
        a corrected statement, such as ``"6.19-corrected"``; or a name, such as ``"table-1"``.
        Capitals do not matter, and a space may stand for a hyphen. Write a number as a string,
        since Python reads 6.10 as 6.1.

    Raises
    ------
    InputError
        If no statement has this id. The message lists all the ids.

    Examples
    --------
    >>> statement("Table 1")
    <Statement table-1: The 24 entries of Table 1 are the values of Theorem 4.11.>
    >>> statement("D-shift").check()
    <Result D-shift: proved>
    """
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
    modules = (
        de_bruijn_homomorphism,
        lift_formulas,
        lifting_theorems,
        stitching_and_pruning,
        pair_insertion,
        recursion_theorems,
        general_recursion_step,
        polynomial_lifts,
    )
    return statement.conclusion.__module__ in [module.__name__ for module in modules]


def _place(id: str, ids: list[str]) -> tuple[int, int, bool]:
    """A statement comes just before its correction, though they are in different modules."""
    is_correction = id.endswith(("-corrected", "-general"))
    if number := re.match(r"(\d+)\.(\d+)", id):
        return int(number[1]), int(number[2]), is_correction
    if id == "table-1":
        return 4, 12, False
    correction = f"{id}-corrected"
    return 7, ids.index(correction if correction in ids else id), is_correction
