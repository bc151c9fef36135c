"""The worked examples of Section 5, as statements that can be checked."""

from orientable.algebra import A, Ring, paper_bound, verify
from orientable.constructions import all_rings, join

from ..domains import finite
from ..statements import Answer, conjecture


def _is_longest(ring: Ring, n: int) -> Answer:
    return verify(ring, n=n) and len(ring) == paper_bound(q=ring.q, n=n)


def _lifts_and_joins(q: int, start: str, first: str, second: str, joined: str) -> Answer:
    s, t, u = (Ring(symbols, q=q) for symbols in (start, first, second))
    return (
        _is_longest(s, 2)
        and {x.canonical() for x in A.lifts(s)} == {t.canonical(), u.canonical()}
        and join(t, u, n=3).sequence == Ring(joined, q=q)
    )


@conjecture("5.1", over=finite(), function="constructions.join")
def ternary_example() -> Answer:
    """Over Z_3, [012] meets the bound at order 2. Its lifts by A, [001122] and [210], join into
    [001201122], which meets it at order 3."""
    joined = "001201122"
    return _lifts_and_joins(3, "012", "001122", "210", joined) and _is_longest(Ring(joined, q=3), 3)


@conjecture("5.2", over=finite(), function="constructions.prime_construction")
def quinary_example() -> Answer:
    """Over Z_5, [0123402413] is orientable at order 2 and meets the bound."""
    return _is_longest(Ring("0123402413", q=5), 2)


@conjecture("5.5", over=finite(), function="constructions.join")
def quaternary_example() -> Answer:
    """Over Z_4, [0123] meets the bound at order 2. Its lifts by A, [00112233] and [13203102],
    join into [0013023120112233], of order 3 and period 16."""
    return _lifts_and_joins(4, "0123", "00112233", "13203102", "0013023120112233")


@conjecture("5.5-question", over=finite(), function="constructions.all_rings")
def sixteen_can_be_beaten() -> Answer:
    """Example 5.5 asks whether period 16 can be beaten at q = 4, n = 3. Period 20 exists."""
    return any(
        len(s) == 20 and verify(s, n=3) for s in all_rings(q=4, n=3, min_period=20, max_steps=10**6)
    )
