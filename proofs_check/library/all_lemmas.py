"""Gathering the library's lemmas, in order, for the proof of a theorem to draw on."""

from ..kernel.terms import Term, parts
from ..logic.operators import family_of
from ..logic.symbolic_sequences import is_image_under_polynomial
from ..proving.fact_gathering import Citable
from ..proving.proved_lemmas import Lemma

# isort: off
# The order matters: each module's lemmas may draw on those of the modules before it.
from . import (  # noqa: F401
    units_and_orders,
    divisors,
    least_periods,
    prefix_weights,
    operation_periods,
    operation_weights,
    shifts,
    set_sizes,
    lift_symbols,
    shared_windows,
    lift_cycles,
    lift_weights,
    lift_runs,
    mirrored_windows,
    polynomial_images,
    insertion_windows,
    insertion_mirrors,
    insertion_weights,
    safe_runs,
    pair_windows,
    pair_mirrors,
    zeros_under_a,
    word_counting,
    window_counting,
    period_bounds,
    occurring_words,
    joins,
    sum_moves,
    word_order,
    count_laws,
    count_moves,
    balance_and_connection,
    windows_in_a_set,
    euler_theorem,
)

# isort: on
from .lemma_decorators import FOR_EACH_DEGREE, Library
from .registry import REGISTRY

MAX_DEGREE = 16  # of a polynomial, for which lemmas are proved on the spot


class WholeLibrary(Library):
    """Every lemma with a trigger, and those on polynomials of the degrees in sight."""

    def lemmas(self, terms: list[Term]) -> list[Citable]:
        degrees = sorted({len(x.args) - 2 for x in terms if is_image_under_polynomial(x)})
        made = [make(d) for d in degrees if d <= MAX_DEGREE for make in FOR_EACH_DEGREE]
        return [*super().lemmas(terms), *made]


def _is_a_step(lemma: Lemma) -> bool:
    """Whether it speaks of a notion that is defined only for the sake of one proof."""
    notions = (family_of(x.op) for x in parts(lemma.sentence.body))
    return any(getattr(x, "__module__", "").startswith(str(__package__)) for x in notions)


LIBRARY, LEMMAS = WholeLibrary(), tuple(REGISTRY)
FOR_USERS = tuple(lemma for lemma in LEMMAS if not _is_a_step(lemma))
