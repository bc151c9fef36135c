"""Turning the solver's result into a sequence with its bound, or an error that says why not."""

from orientable.algebra.mirrors import Kind, describe_kind
from orientable.algebra.sequences import Ring, Word
from orientable.common.errors import ImpossibleError, NotFoundError

from ..construction import Bound, Construction
from ..searches.enumeration import all_rings


def outcome_of_solving(
    sequence: Ring | Word | None,
    bound: Bound,
    operation: str,
    *,
    q: int,
    n: int,
    kind: Kind,
    acyclic: bool,
) -> Construction:
    """The `Construction` of the sequence. With no sequence, raise whichever error is justified."""
    if sequence is not None:
        return Construction.in_one_step(
            sequence, operation, "Euler's theorem", n=n, kind=kind, bound=bound
        )
    shape, overhang = ("acyclic sequence", n - 1) if acyclic else ("periodic sequence", 0)
    what = f"{shape} over Z_{q} is {describe_kind(kind)} at order {n}"
    if bound.value > overhang:
        raise NotFoundError(f"none found, though it is not proved that no {what}")
    if bound.source == "certificate":
        raise ImpossibleError(f"no {what} (proved by a certificate)")
    if acyclic or any(all_rings(q=q, n=n, kind=kind)):
        raise NotFoundError(f"none found, and HiGHS reports that no {what}")
    raise ImpossibleError(f"no {what} (proved by exhaustive search)")
