"""Running the blossom method to get a largest balanced set of edges and its certificate."""

from typing import NamedTuple

import numpy as np

from orientable.algebra.certificates import Certificate
from orientable.algebra.mirrors import Kind, Mirror, kind_name
from orientable.algebra.symbol_arrays import Array

from ..deadline import Deadline
from ..graphs.code_maps import CodeMap
from .blossom_matching import Matching
from .blossom_method import SCALE

ATTEMPTS = 8  # at an optimum that is connected


class Balanced(NamedTuple):
    """Arcs that are balanced, but for a trail from `start`. With `mate`, each has its mirror."""

    used: Array
    mate: CodeMap | None
    start: int | None


def optimise(matching: Matching, acyclic: bool, deadline: Deadline) -> None:
    """Improve the matching until it is balanced, or until the time is up."""
    while matching.defects > _loose_ends(acyclic) and not deadline.expired:
        deadline.report(f"solving: {matching.defects:,} words out of balance")
        matching.improve(_loose_ends(acyclic))


def balanced(matching: Matching, acyclic: bool) -> Balanced | None:
    """Cure, at any cost, the defects that are left. Only forced edges can prevent that."""
    matching.give_up_optimality()
    while matching.defects > _loose_ends(acyclic):
        if not matching.improve(_loose_ends(acyclic)) and matching.has_forced_edges:
            return None
    start = int(matching.roots[0]) if len(matching.roots) else None
    return Balanced(matching.kept, matching.graph.mate, start)


def certificate_of(matching: Matching, n: int, kind: Kind, acyclic: bool) -> Certificate:
    """The dual as it stands. Its bound is for the checker to work out."""
    return Certificate(
        q=matching.graph.q,
        n=n,
        kind="orientable" if kind == "special" else kind_name(kind),  # the same over Z_2
        involution=kind.involution if isinstance(kind, Mirror) else None,
        acyclic=acyclic,
        bound=0,
        scale=SCALE,
        potentials=matching.potentials.astype(np.int64),
        cuts=tuple(matching.cuts()),
    )


def _loose_ends(acyclic: bool) -> int:
    return 2 if acyclic else 0
