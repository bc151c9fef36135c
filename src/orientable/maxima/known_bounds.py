"""The best upper bound on the period that needs no search: from a formula, or a theorem in q."""

import functools

from orientable.algebra.mirrors import Kind
from orientable.constructions.construction import Bound

from .shipped_certificates import theorems_about


@functools.lru_cache(maxsize=256)
def best_known_bound(q: int, n: int, kind: Kind, acyclic: bool) -> Bound:
    """On the period, or on the length if acyclic. In a tie, the paper's bound is the one named."""
    bound = Bound.by_formula(q, n, kind, acyclic)
    for value in bounds_by_theorems(q, n, kind, acyclic):
        bound = bound.capped_by(Bound(value, "formula", name=name_of_theorem(n)))
    return bound


def bounds_by_theorems(q: int, n: int, kind: Kind, acyclic: bool) -> list[int]:
    """A bound for either mirror holds for a special sequence, so there may be two."""
    theorems = theorems_about(q, n, kind)
    return [each._longest_tape(q) if acyclic else int(each.upper(q)) for each in theorems]


def name_of_theorem(n: int) -> str:
    return f"the theorem for order {n}"
