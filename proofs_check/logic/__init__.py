"""The language in which the formula of a `@theorem()` is written.

Annotate each parameter of the theorem with what it ranges over: `Periodic`, `Word`, `Integer`,
`Order`, `Residue`, `Unit`, `Modulus` or `Kind`. The theorem's function runs once, on symbolic
values, and returns a `Proposition`, which is claimed for every q >= 2 and all those values. The
functions here, such as `valid` and `weight`, build parts of that formula, and compute nothing.

>>> from orientable.proofs_check import theorem
>>> from orientable.proofs_check.logic import Integer, Order, Periodic, exists, implies, valid
>>> @theorem()
... def no_long_run(s: Periodic, n: Order, i: Integer):
...     return implies(valid(s, n=n), exists(lambda k: s[i + k] != s[i], below=n))
>>> no_long_run.check()
<Result no_long_run: proved>
"""

from .definitions.auxiliary_notions import (
    agree_for_ever,
    is_lengthened,
    is_mirrored_around,
    omitted_word,
    place_of,
    starts_cyclic,
)
from .definitions.divisibility import divides, gcd, inverse, is_prime, is_unit
from .definitions.morphisms_and_lifts import (
    count_cycles,
    count_shifts,
    has_one_lift_from_each_symbol,
    image_under_word,
    lift,
    termwise_products,
)
from .definitions.period_and_weight import (
    alternating_prefix_weight,
    integer_weight,
    is_shift,
    period,
    prefix_weight,
    repeats,
    signed,
    weight,
)
from .definitions.recursions import (
    a_recursion_step,
    a_recursion_steps,
    is_good_and_safe,
    recursion_step,
    recursion_steps,
    stitched,
)
from .definitions.runs_and_insertions import (
    extend_to_weight_one,
    has_run,
    has_signed_run,
    insert,
    insert_signed_pair,
    is_centred,
    joined,
    longest_run_is,
    run_at,
    safe_zeros_at,
    signed_run_at,
)
from .definitions.sets_of_words import balanced, connected, mirror_free
from .definitions.valid_and_disjoint import disjoint, no_mirror, no_repeat, valid
from .definitions.word_predicates import concatenate, is_at, is_necklace, occurs, starts_with
from .quantifiers import count, exists, forall, implies, iterate, ring, total, word
from .shared_notions import (
    additive_order,
    alternating_weight,
    is_alternating,
    is_symmetric,
    is_uniform,
    pseudoweight,
)
from .symbolic_fractions import Ratio
from .symbolic_kinds import Kind, swapped, swapped_times
from .symbolic_numbers import Integer, Modulus, Order, Residue, Unit, if_else
from .symbolic_propositions import Instance, Proposition
from .symbolic_sequences import Periodic, Word

__all__ = [
    "Instance",
    "Integer",
    "Kind",
    "Modulus",
    "Order",
    "Periodic",
    "Proposition",
    "Ratio",
    "Residue",
    "Unit",
    "Word",
    "a_recursion_step",
    "a_recursion_steps",
    "additive_order",
    "agree_for_ever",
    "alternating_prefix_weight",
    "alternating_weight",
    "balanced",
    "concatenate",
    "connected",
    "count",
    "count_cycles",
    "count_shifts",
    "disjoint",
    "divides",
    "exists",
    "extend_to_weight_one",
    "forall",
    "gcd",
    "has_one_lift_from_each_symbol",
    "has_run",
    "has_signed_run",
    "if_else",
    "image_under_word",
    "implies",
    "insert",
    "insert_signed_pair",
    "integer_weight",
    "inverse",
    "is_alternating",
    "is_at",
    "is_centred",
    "is_good_and_safe",
    "is_lengthened",
    "is_mirrored_around",
    "is_necklace",
    "is_prime",
    "is_shift",
    "is_symmetric",
    "is_uniform",
    "is_unit",
    "iterate",
    "joined",
    "lift",
    "longest_run_is",
    "mirror_free",
    "no_mirror",
    "no_repeat",
    "occurs",
    "omitted_word",
    "period",
    "place_of",
    "prefix_weight",
    "pseudoweight",
    "recursion_step",
    "recursion_steps",
    "repeats",
    "ring",
    "run_at",
    "safe_zeros_at",
    "signed",
    "signed_run_at",
    "starts_cyclic",
    "starts_with",
    "stitched",
    "swapped",
    "swapped_times",
    "termwise_products",
    "total",
    "valid",
    "weight",
    "word",
]
