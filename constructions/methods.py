"""The choice among constructions, given only q and n."""

from contextlib import suppress
from dataclasses import replace

from ..algebra.errors import HypothesisError, ImpossibleError, InputError, NotFoundError
from ..algebra.limits import alphabet_size, order
from ..algebra.sequences import Ring
from .complete_graph import order_two, prime_construction
from .packing import packed_ring
from .recursion import a_recursion, d_recursion, starter_kind
from .results import Construction
from .starters import find_starter
from .stitching import stitch

METHODS = ("auto", "prime", "lempel", "lempel-a", "stitch")


def construct(*, q: int, n: int, kind: str = "orientable", method: str = "auto") -> Construction:
    """A verified sequence of order n over Z_q."""
    q, n = alphabet_size(q), order(n, least=2)
    if method not in METHODS:
        raise InputError(f"method must be one of {', '.join(METHODS)}, not {method!r}")
    if q == 2 and n < 5:
        raise ImpossibleError("no binary orientable sequence has order below 5")
    if method in ("prime", "stitch", "lempel-a") and kind != "orientable":
        raise HypothesisError(f"the method {method} builds orientable sequences only")
    if method == "prime":
        if n != 2:
            raise HypothesisError(f"the prime construction has order 2, not {n}")
        return prime_construction(q=q)
    if method == "auto" and n == 2 and kind == "orientable":
        return order_two(q=q)
    if method == "stitch":
        return stitch(_packed(q, n - 1, "negative"), n=n - 1)
    first = n - 1
    while q ** (first - 1) >= 50_000:
        first -= 1
    with suppress(NotFoundError):
        if method == "lempel-a":
            return a_recursion(find_starter(q=q, n=first, method=method), starter_order=first, n=n)
        starter = find_starter(q=q, n=first, kind=starter_kind(kind, n - first))
        return d_recursion(starter, starter_order=first, n=n, kind=kind)
    ring = _packed(q, n, kind)
    made = Construction.in_one_step(ring, "pack cycles", "verified", n=n, kind=kind)
    return replace(made, starter=ring)


def _packed(q: int, n: int, kind: str) -> Ring:
    for seed in range(24):
        if ring := packed_ring(q=q, n=n, kind=kind, seed=seed):
            return ring
    raise NotFoundError(f"no {kind} sequence was found for q = {q} at order {n}")
