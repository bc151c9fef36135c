"""Upper bounds on special sequences, from the dual of a matching on words up to sign.

Any dual gives a true bound. For odd q, that of the closed problem is exact. For even q a binary
edge holds one window and any other two, which is no matching, so the duals of near problems serve.
"""

from collections.abc import Iterator

import numpy as np

from orientable.algebra.certificates import Certificate, Cut
from orientable.algebra.mirrors import mirrors_of
from orientable.algebra.symbol_arrays import Array

from ..construction import Bound
from ..deadline import Deadline
from .balanced_edges import optimise
from .blossom_matching import Matching
from .blossom_method import SCALE
from .words_up_to_sign import binary_words


def bound_from(matching: Matching, n: int, acyclic: bool, deadline: Deadline) -> Bound:
    """The bound that the checker finds in the dual as it stands."""
    deadline.report("checking the certificate")
    q = matching.graph.q
    is_single = np.zeros(q**n, dtype=bool)
    is_single[binary_words(q, n)] = True
    certificate = Certificate(
        q=q,
        n=n,
        kind="special",
        acyclic=acyclic,
        bound=0,
        scale=SCALE,
        potentials=matching.potentials[matching.graph.fold].astype(np.int64),
        cuts=tuple(cut for cut in matching.cuts() if _is_odd(cut, is_single)),
    )
    return Bound.certified(certificate)


def bound_for_even_q(q: int, n: int, acyclic: bool, deadline: Deadline) -> Bound:
    """The least of the bounds that the duals of the near problems give."""
    bounds = []
    for matching in _near_problems(q, n):
        optimise(matching, False, deadline)
        bounds.append(bound_from(matching, n, acyclic, deadline))
    return min(bounds, key=lambda bound: bound.value)


def _near_problems(q: int, n: int) -> Iterator[Matching]:
    """One in which the binary edges count like any other, and perhaps one without them."""
    (reversal,) = mirrors_of("orientable", q=q)
    matching = Matching(reversal, n, up_to_sign=True)
    if n > 1:
        # Two binary edges can balance one other, so only a constant word is truly odd.
        words = binary_words(q, n - 1)
        matching.set_surplus(words[matching.graph.twin.of(words) == words], 0)
        matching.set_surplus(words[[0, -1]], 1)
    yield matching
    if q % 4 == 0 and n <= 3:  # where the first proves one too many
        allowed = np.ones(q**n, dtype=bool)
        allowed[binary_words(q, n)] = False
        yield Matching(reversal, n, allowed=allowed, up_to_sign=True)


def _is_odd(cut: Cut, is_single: Array) -> bool:
    """Whether no ring can fill the cut's odd set, when each edge counts for what it holds."""
    singles = int(np.count_nonzero(is_single[cut.odd_edges]))
    return (singles or len(cut.odd_edges)) % 2 == 1
