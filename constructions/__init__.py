"""The constructions of orientable sequences, each as a function of its own.

Each construction checks its hypotheses, and raises `HypothesisError` to name one that fails. Most
return a `Construction`, which holds the verified sequence and the steps that made it.

Those that follow the paper are `join`, `prime_construction`, `insert_symbol`, `make_weight_one`,
`insert_pair`, `d_recursion`, `a_recursion`, `stitch` and `prune`. Several of them correct the
printed statement, as their docstrings explain. `find_starter` finds a sequence from which a
recursion can begin. `longest`, `order_two` and `necklace_ring` give long sequences by other means,
and `all_rings` and `count_rings` search small cases exhaustively.

Examples
--------
>>> from orientable import Ring
>>> from orientable.constructions import d_recursion
>>> d_recursion(Ring("0112", q=3), starter_order=3, n=5).period
40
"""

from .construction import Construction, Step
from .generating.starters import find_starter
from .necklaces.necklace_sequences import NecklaceRing, necklace_ring
from .paper.cycle_joining import join
from .paper.insertions import insert_pair, insert_symbol, make_weight_one
from .paper.lempel_recursion import Recursion, d_recursion
from .paper.order_two import order_two, prime_construction
from .paper.recursion_by_a import a_recursion
from .paper.stitching import prune, stitch
from .searches.enumeration import all_rings, count_rings
from .solver.longest import longest

__all__ = [
    "Construction",
    "NecklaceRing",
    "Recursion",
    "Step",
    "a_recursion",
    "all_rings",
    "count_rings",
    "d_recursion",
    "find_starter",
    "insert_pair",
    "insert_symbol",
    "join",
    "longest",
    "make_weight_one",
    "necklace_ring",
    "order_two",
    "prime_construction",
    "prune",
    "stitch",
]
