"""The choice among constructions. It goes by size alone, so that a call is repeatable."""

from collections.abc import Callable
from dataclasses import replace
from math import isqrt

from ..algebra.certificates import MAX_WORDS
from ..algebra.mirrors import Kind, mirrors_of
from ..algebra.sequences import Ring, as_ring
from ..algebra.verification import verify
from ..common.errors import HypothesisError, ImpossibleError, LimitError, NotFoundError
from ..common.limits import MAX_SYMBOLS, integer, require_storable
from .complete_graph import order_two, prime_construction
from .packing import best_packed_ring
from .recursion import Recursion, a_recursion, require_odd, starter_kind
from .results import Construction
from .solver.longest import MAX_SPECIAL_WORDS, solve, time_for
from .solver.watch import Watch
from .starters import MAX_STARTER_WORDS, find_starter
from .stitching import stitch

METHODS = ("auto", "optimal", "lempel", "lempel-a", "stitch", "prime", "order-two", "packing")

RECURSIVE_KINDS = ("orientable", "negative", "special")

AUTO_SPECIAL_WORDS = 2**8
STARTER_WORDS = 50_000  # enough for 95% of q^n / 2 at every q <= 16


def choose_method(q: int, n: int, kind: Kind) -> str:
    """What `auto` means."""
    special = len(mirrors_of(kind, q=q)) > 1
    within_a_minute = min(MAX_WORDS, (q - 1) * 2**25)  # a small alphabet takes more rounds
    if q**n <= (AUTO_SPECIAL_WORDS if special else within_a_minute):
        return "optimal"
    if special and q**n <= MAX_SPECIAL_WORDS:
        return "packing"
    if n == 2 and kind == "orientable":
        return "order-two"
    return "lempel" if n > 2 and kind in RECURSIVE_KINDS else "optimal"


def construct(
    q: int,
    n: int,
    kind: Kind,
    method: str,
    *,
    acyclic: bool = False,
    starter: Ring | None = None,
    starter_order: int | None = None,
    beta: int = 1,
    time_limit: float | None = None,
    progress: Callable[[str], None] | None = None,
) -> Construction | Recursion:
    """A verified sequence or, if it is too long to store, the checked recursion that gives it."""
    if method == "optimal":
        return solve(q, n, kind, acyclic, Watch(time_for(kind, q, time_limit), progress))
    if method not in ("lempel", "packing") and kind != "orientable":
        raise HypothesisError(f"the method {method} builds orientable sequences only")
    if method == "lempel-a":
        require_odd(q)
    if method in ("prime", "order-two") and n != 2:
        raise HypothesisError(f"the method {method} builds sequences of order 2, not {n}")
    if starter is None and (n == 1 or q**n <= 27):
        _require_a_ring(q, n, kind, method, acyclic)
    made: Construction | Recursion
    if method == "prime":
        made = prime_construction(q=q)
    elif method == "order-two":
        made = order_two(q=q)
    elif method == "stitch":
        if q == 2:
            raise HypothesisError("stitching needs a constant window, so it needs q >= 3")
        # Refused now, and not after solving: so large a ring below has over 98% of the pairs.
        if 49 * q**n > 100 * MAX_SYMBOLS:
            raise LimitError(
                f"the stitched ring would have nearly q^n / 2 = {q}^{n} / 2 symbols, "
                f"past the limit of {MAX_SYMBOLS:,}"
            )
        below = solve(q, n - 1, "negative", False, Watch(None, progress))
        made = stitch(as_ring(below.sequence), n=n - 1)
        made = replace(made, steps=below.steps + made.steps)
    elif method == "packing":
        made = _packed(q, n, kind)
    elif kind in RECURSIVE_KINDS and isinstance(kind, str):
        made = _by_recursion(q, n, kind, method, starter, starter_order, beta)
    else:
        raise HypothesisError(
            "the D recursion builds orientable, negative and special sequences only"
        )
    if isinstance(made, Recursion):
        return made
    if acyclic:
        return made.opened()
    if made.period == made.upper_bound and q**n <= 2**22 and kind != "special":
        return replace(made, bound=solve(q, n, kind, False, Watch()).bound)  # to certify it
    return made


def _require_a_ring(q: int, n: int, kind: Kind, method: str, acyclic: bool) -> None:
    try:
        solve(q, n, kind, False, Watch())
    except ImpossibleError:
        if acyclic:  # the proof is about rings
            raise NotFoundError(
                f"the method {method} opens a ring, and there is none: use the method optimal"
            ) from None
        raise


def _packed(q: int, n: int, kind: Kind) -> Construction:
    if q**n > MAX_SPECIAL_WORDS:
        raise LimitError(f"q^n = {q}^{n} is past the limit for packing, {MAX_SPECIAL_WORDS:,}")
    ring = best_packed_ring(q=q, n=n, kind=kind)
    if ring is None:
        raise NotFoundError(f"packing found no sequence for q = {q} at order {n}")
    operation = "pack cycles that avoid each other's mirrors, and walk them"
    return Construction.in_one_step(ring, operation, "Euler's theorem", n=n, kind=kind)


def _by_recursion(
    q: int, n: int, kind: str, method: str, starter: Ring | None, first: int | None, beta: int
) -> Construction | Recursion:
    def kind_at(order: int) -> str:
        return kind if method == "lempel-a" else starter_kind(kind, n - order)

    if method == "lempel-a" and starter is None:
        require_storable(q**n // 4, "the sequence")
    if starter is None and n > 1:
        integer(
            q, "for a recursion without a starter of your own, q", limit=isqrt(MAX_STARTER_WORDS)
        )
    chosen = first is not None
    if first is None:
        orders = range(1, n + 1) if starter else [_starter_order(q, n)]
        first = next((k for k in orders if not starter or verify(starter, n=k, kind=kind_at(k))), n)
    try:
        starter = starter or find_starter(q=q, n=first, kind=kind_at(first), method=method)
    except NotFoundError:
        if chosen or q**n > MAX_STARTER_WORDS:
            raise
        # The order is too low for any step, so the sequence is its own starter.
        return replace(solve(q, n, kind, False, Watch()), bound=None)
    if method == "lempel-a":
        return a_recursion(starter, starter_order=first, n=n)
    plan = Recursion(starter, starter_order=first, n=n, kind=kind, beta=beta)
    return plan.construct() if plan.period <= MAX_SYMBOLS else plan


def _starter_order(q: int, n: int) -> int:
    order = 1
    while order < n - 1 and q**order < STARTER_WORDS and q ** (order + 1) <= MAX_STARTER_WORDS:
        order += 1
    return order
