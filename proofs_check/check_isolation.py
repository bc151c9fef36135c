"""Keep a check apart from the rest of the program: from other threads, and from its Z3 settings.

Terms, lemmas and what has been proved are shared by the whole process, so only one thread at a
time may read, test or prove a statement. The work is nearly all Python, so threads would gain
little by overlapping.
"""

import gc
import threading
from collections.abc import Iterator
from contextlib import contextmanager

import z3

COLLECTION_THRESHOLD = 500_000  # new objects

# Z3's settings are shared with the user's program. These can stop it early, or take away its
# models, and so would change a verdict.
_NO_LIMIT = str(2**32 - 1)
_USUAL_IN_Z3 = {
    "timeout": _NO_LIMIT,
    "solver.timeout": _NO_LIMIT,
    "rlimit": "0",
    "model": "true",
    "memory_max_size": "0",
    "memory_high_watermark": "0",
    "memory_high_watermark_mb": "0",
    "smt.arith.solver": "6",
    "smt.max_conflicts": _NO_LIMIT,
    "sat.max_conflicts": _NO_LIMIT,
    "smt.restart.max": _NO_LIMIT,
    "sat.restart.max": _NO_LIMIT,
    "smt.random_seed": "0",
    "sat.random_seed": "0",
    "rewriter.max_steps": _NO_LIMIT,
    "model_evaluator.max_steps": _NO_LIMIT,
}

_LOCK = threading.RLock()


@contextmanager
def one_at_a_time() -> Iterator[None]:
    """A block that no other thread overlaps. It is also a decorator.

    Garbage is collected less often within it. A proof keeps many small terms, and scanning them
    again and again would double its time.
    """
    with _LOCK:
        threshold = gc.get_threshold()
        theirs = {x: own for x in _USUAL_IN_Z3 if (own := z3.get_param(x)) != _USUAL_IN_Z3[x]}
        try:
            gc.set_threshold(threshold[0] and max(threshold[0], COLLECTION_THRESHOLD))
            z3.set_param(**{name: _USUAL_IN_Z3[name] for name in theirs})
            yield
        finally:
            z3.set_param(**theirs)
            gc.set_threshold(*threshold)
