"""Lift a ring over GF(5) again and again, and get each period in three independent ways."""

from orientable import Ring
from orientable.algebra import A, D, linear_complexity, minimal_polynomial

start = Ring("0112", q=5)
print(f"{start} has the minimal polynomial {minimal_polynomial(start)}")
for morphism in (D, A):
    print(f"\n{morphism} sends the span of {morphism.kernel(q=5, n=4).tolist()} to zero")
    print("complexity  by weights  by affine map  by lifting")
    ring = start
    for _ in range(6):
        predicted = max(cycles.period for cycles in morphism.predict(ring).classes)
        algebraic = morphism.lift_period(ring)
        complexity, ring = linear_complexity(ring), max(morphism.lifts(ring), key=len)
        print(f"{complexity:10}  {predicted:10}  {algebraic:13}  {ring.period:10}")
