"""Telling from the names of a SymPy rule's variables which symbol of a window each one is."""

import re
from collections.abc import Sequence
from itertools import pairwise
from typing import Any, NamedTuple

from orientable.common.errors import InputError

from ..symbolic_rings import Expression

_NUMBERED = re.compile(r"(\\?[^\W\d_]+)[_^]?[{(\[]{0,2}(-?\d+)[})\]]{0,2}")  # t1, t_{-2}
_RELATIVE = re.compile(r"(\\?[^\W\d_]+)(?:_|_?[{(\[])([^\W\d_]+)([-+]\d+)?[})\]]?")  # s_{n-1}
_HOW_TO_LIST = "list one for each symbol, in order, as in sympy.Lambda((x, y, z), x + z)"


class Place(NamedTuple):
    """The variable is symbol `offset` of a `sequence`, counted from an `origin` such as n."""

    sequence: object
    origin: object
    offset: int


def variables_in_order(expression: Expression) -> list[Expression]:
    """The variables of an expression, if they are consecutive, as x, y, z or t[i-1], t[i] are."""
    import sympy

    variables = expression.atoms(sympy.Indexed) or expression.free_symbols
    places = {x: _place_by_subscript(x) or _place_by_letter(x) for x in variables}
    in_order = sorted(places, key=lambda x: places[x].offset)
    if not in_order or not _are_consecutive([places[x] for x in in_order]):
        raise InputError(
            f"the variables of {expression} do not show which symbols the rule reads: "
            f"{_HOW_TO_LIST}"
        )
    return in_order


def generators_in_order(polynomial: Any) -> Sequence[Expression]:
    """The generators of a `sympy.Poly`, unless SymPy may have ordered them against their names.

    Left to itself, it puts t[i + 1] before t[i], and leaves no gap between t0 and t2.
    """
    import sympy

    generators: Sequence[Expression] = polynomial.gens
    places = [place for x in generators if (place := _place_by_subscript(x))]
    is_one_sequence = len(places) == len(generators) and len({x.sequence for x in places}) == 1
    is_against_names = is_one_sequence and not _are_consecutive(places)
    if is_against_names and generators == sympy.Poly(sum(generators)).gens:
        raise InputError(
            f"the subscripts in {polynomial} are not consecutive in the order of its generators: "
            f"to follow the subscripts, give the plain expression, or else {_HOW_TO_LIST}"
        )
    return generators


def _place_by_subscript(variable: Expression) -> Place | None:
    if variable.is_Indexed:
        offset, origin = variable.indices[-1].as_coeff_Add()
        row = variable.base, variable.indices[:-1]
        return Place(row, origin, int(offset)) if offset.is_Integer else None
    name = str(variable).replace(" ", "")
    if numbered := _NUMBERED.fullmatch(name):
        return Place(numbered[1], 0, int(numbered[2]))
    if relative := _RELATIVE.fullmatch(name):
        return Place(relative[1], relative[2], int(relative[3] or 0))
    return None


def _place_by_letter(variable: Expression) -> Place:
    """A letter has its place in the alphabet. Any other name is next to no other variable."""
    name = str(variable)
    return Place("letters", None, ord(name)) if len(name) == 1 else Place(variable, None, 0)


def _are_consecutive(places: list[Place]) -> bool:
    return all(after == one._replace(offset=one.offset + 1) for one, after in pairwise(places))
