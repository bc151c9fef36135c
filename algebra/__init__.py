"""Sequences over Z_q, with their symmetries, weights, morphisms, verification and bounds.

A `Ring` is a periodic sequence, given by one period, and a `Word` is a finite sequence. Positions
start at 0. `verify` tests whether a sequence is orientable. A `WordSet` is a set of edges of the de
Bruijn graph. The numbers of definitions and theorems are those of the paper "Orientable sequences
over non-binary alphabets", by Alhakim, Mitchell, Szmidt and Wild.

The paper's two homomorphisms are ready to use. Each is a `Morphism`, works for every q, and sends a
sequence t to a sequence s:

D
    Lempel's homomorphism, s_i = t_(i+1) - t_i mod q. It is `D_beta(1)` (Definition 2.2).
A
    The variant that adds, s_i = t_(i+1) + t_i mod q (Definition 6.6).

Call a morphism to apply it. Its method `lifts` gives the inverse image of a periodic sequence,
whose cycles are called the lifts of that sequence. See `help(Morphism)` for the other methods.
`symbolic_ring` makes a sequence of SymPy expressions, on which morphisms and weights act too.
`block_morphism` makes a homomorphism from a rule that need not be linear.

Examples
--------
A word loses one symbol, and a periodic sequence keeps its length.

>>> from orientable.algebra import A, D, Ring, Word, verify
>>> D(Word("0132", q=5)), A(Word("0132", q=5))
(Word('124', q=5), Word('140', q=5))
>>> D(Ring("0132", q=5))
Ring('1243', q=5)

The lifts under D of an orientable sequence of order n are negative orientable of order n + 1
(Theorem 6.9). Here the weight is a unit, so there is one lift, which is q times as long.

>>> s = Ring("0112", q=3)
>>> print(verify(s, n=3))
valid: orientable at order 3 (q = 3, period 4)
>>> (lift,) = D.lifts(s)
>>> lift, D(lift)
(Ring('001211202201', q=3), Ring('011201120112', q=3))
>>> print(verify(lift, n=4, kind="negative"))
valid: negative orientable at order 4 (q = 3, period 12)
"""

from orientable.certificates.potentials import Certificate

from .bounds import (
    centre_bound,
    counting_bound,
    paper_bound,
    paper_bound_expression,
    simple_bound,
)
from .graphs.de_bruijn_graph import DeBruijnGraph
from .graphs.word_sets import WordSet
from .homomorphisms.block_morphisms import BlockMorphism, block_morphism
from .homomorphisms.lifts import Lifts, LiftStructure
from .homomorphisms.morphisms import A, D, D_beta, Morphism, linear_morphism
from .homomorphisms.sympy_forms import as_polynomial
from .minimal_polynomials import linear_complexity, minimal_polynomial
from .mirrors import Mirror, mirrors_of
from .run_lengths import (
    Run,
    extend_run,
    extend_signed_run,
    longest_run,
    maximal_runs,
    maximal_signed_runs,
    runs,
    signed_runs,
)
from .sequences import Ring, Word
from .symbolic_rings import SymbolicRing, symbolic_ring
from .validity.reports import Collision, Report
from .validity.verification import verify, verify_disjoint, verify_good, verify_primitive
from .weights import additive_order, alternating_weight, pseudoweight, units, weight, weight_mod_q
from .word_shapes import (
    all_words,
    alternating_cycle,
    alternating_string,
    extensions,
    extensions_in,
    has_alternating_signs,
    is_alternating,
    is_symmetric,
    is_uniform,
    nonsymmetric_words,
)

__all__ = [
    "A",
    "BlockMorphism",
    "Certificate",
    "Collision",
    "D",
    "D_beta",
    "DeBruijnGraph",
    "LiftStructure",
    "Lifts",
    "Mirror",
    "Morphism",
    "Report",
    "Ring",
    "Run",
    "SymbolicRing",
    "Word",
    "WordSet",
    "additive_order",
    "all_words",
    "alternating_cycle",
    "alternating_string",
    "alternating_weight",
    "as_polynomial",
    "block_morphism",
    "centre_bound",
    "counting_bound",
    "extend_run",
    "extend_signed_run",
    "extensions",
    "extensions_in",
    "has_alternating_signs",
    "is_alternating",
    "is_symmetric",
    "is_uniform",
    "linear_complexity",
    "linear_morphism",
    "longest_run",
    "maximal_runs",
    "maximal_signed_runs",
    "minimal_polynomial",
    "mirrors_of",
    "nonsymmetric_words",
    "paper_bound",
    "paper_bound_expression",
    "pseudoweight",
    "runs",
    "signed_runs",
    "simple_bound",
    "symbolic_ring",
    "units",
    "verify",
    "verify_disjoint",
    "verify_good",
    "verify_primitive",
    "weight",
    "weight_mod_q",
]
