"""Which small polynomials over GF(p) lift a given ring to just one ring?

Such a lift is p^d times as long, at an order that is only d higher. They are rare, since one turn
must act on the p^d starting words as a single cycle.
"""

from itertools import product

from orientable import HypothesisError, Ring, verify
from orientable.algebra import linear_morphism


def polynomials(p, most_degree):
    """Those with unit ends. A constant factor changes no structure, so the last is 1."""
    for degree in range(1, most_degree + 1):
        for first, *inner in product(range(1, p), *[range(p)] * (degree - 1)):
            yield linear_morphism([first, *inner, 1])


def search(ring, most_degree):
    p, n = ring.q, verify(ring).n
    print(f"\n{ring} is orientable over GF({p}) at order {n}. Up to degree {most_degree}:")
    print("coefficients  period  order  kind")
    for f in polynomials(p, most_degree):
        if sum(cycles.count for cycles in f.predict(ring).classes) > 1:
            continue
        try:
            kind = f.lifted_kind("orientable", q=p)
        except HypothesisError:
            kind = "window"
        (lift,) = f.lifts(ring)
        if not verify(lift, n=n + f.degree, kind=kind):
            raise SystemExit(f"{lift} is not what the theorem promises")
        print(f"{list(f.coefficients)!s:12}  {lift.period:6}  {n + f.degree:5}  {kind}")


search(Ring("001010111", q=2), 6)
search(Ring("0112", q=5), 3)
