"""The construction in Section 5 of a longest orientable sequence of order 2, for odd primes q."""

from ..library.least_periods import period_divides
from ..library.lemma_decorators import lemma
from ..library.set_sizes import division
from ..library.units_and_orders import cancel_unit, nonzero_is_unit, product_sign
from ..logic.definitions.divisibility import divides, is_prime, q
from ..logic.definitions.period_and_weight import period, repeats
from ..logic.definitions.valid_and_disjoint import (
    mirrored_window,
    no_mirror,
    no_repeat,
    same_window,
    valid,
)
from ..logic.quantifiers import implies, ring
from ..logic.symbolic_numbers import Integer, Modulus, Residue
from ..logic.symbolic_propositions import Proposition
from ..logic.symbolic_sequences import Periodic
from ..proving.written_proofs import Argument
from ..theorems import theorem
from .upper_bounds import simple_bound

BLOCKS = (q - 1) // 2
LENGTH = q * BLOCKS
RING = ring(lambda k: (k // q + 1) * (k % q), length=LENGTH)
ODD_PRIME = is_prime(q) & (q > 2)


def _step(x: Integer) -> Integer:
    """The i + 1 of the block in which position x lies."""
    return x % LENGTH // q + 1


@lemma
def multiples_of_the_step(x: Integer) -> Proposition:
    """The symbol at position x is x times the step of its block, which is from 1 to (q - 1)/2."""
    is_small = (_step(x) >= 1) & (_step(x) <= BLOCKS)
    is_multiple = RING[x] == Residue.of(_step(x) * x)
    return implies(q > 2, is_small & is_multiple & divides(q, x - x % LENGTH))


@multiples_of_the_step.prove
def _(p: Argument, x: Integer) -> None:
    place = x % LENGTH
    p.use(product_sign.at(BLOCKS - 1, q))
    p.use(product_sign.at(place // q + 1, q))
    p.use(product_sign.at(place // q - BLOCKS, q))
    p.have((_step(x) >= 1) & (_step(x) <= BLOCKS), place // q)
    turns = p.algebra(divides(q, x - place), x == LENGTH * (x // LENGTH) + place)
    p.algebra(RING[x] == _step(x) * x, p.have(RING[x] == _step(x) * place, RING[x]), turns)


@lemma
def a_window_gives_its_step(x: Integer) -> Proposition:
    """Each symbol and the next differ by the step of the block in which the first lies."""
    return implies(q > 2, RING[x + 1] == RING[x] + Residue.of(_step(x)))


@a_window_gives_its_step.prove
def _(p: Argument, x: Integer) -> None:
    place = x % LENGTH
    p.use(multiples_of_the_step.at(x))
    p.use(multiples_of_the_step.at(x + 1))
    here, there = RING[x] == _step(x) * x, RING[x + 1] == _step(x + 1) * (x + 1)
    with p.case(place % q == q - 1):
        p.algebra(divides(q, x + 1), divides(q, x - place), place % q == q - 1)
        p.algebra(p.goal, here, there, p.last)
    with p.case(place % q < q - 1):
        p.use(product_sign.at(BLOCKS - 1 - place // q, q))
        p.use(division.at(x + 1, LENGTH, x // LENGTH, place + 1), place // q, x // LENGTH)
        p.use(division.at((x + 1) % LENGTH, q, place // q, place % q + 1), place // q)
        p.algebra(p.goal, here, there, _step(x + 1) == _step(x))


@lemma
def a_window_gives_its_place(i: Integer, j: Integer) -> Proposition:
    """In Construction 5.3, equal windows of 2 symbols are a multiple of q (q - 1)/2 apart."""
    return implies(ODD_PRIME & same_window(RING, i, RING, j, 2), divides(LENGTH, i - j))


@a_window_gives_its_place.prove
def _(p: Argument, i: Integer, j: Integer) -> None:
    alike = p.last
    for x in (i, j):
        p.use(multiples_of_the_step.at(x))
        p.use(a_window_gives_its_step.at(x))
    p.have((RING[i] == RING[j]) & (RING[i + 1] == RING[j + 1]), alike.at(0), alike.at(1))
    same_step = p.have(_step(i) == _step(j))
    symbols = RING[i] == _step(i) * i, RING[j] == _step(j) * j
    p.algebra(divides(q, _step(i) * (i - j)), same_step, RING[i] == RING[j], *symbols)
    p.use(nonzero_is_unit.at(_step(i)))
    p.use(cancel_unit.at(_step(i), i - j))
    here, there = i % LENGTH, j % LENGTH
    offsets = divides(q, i - j), divides(q, i - here), divides(q, j - there)
    p.algebra(divides(q, here - there), *offsets)
    p.algebra(q * (here // q) == q * (there // q), here // q == there // q)
    p.have(here == there, here // q, there // q)


@theorem("5.3-corrected", function="constructions.prime_construction")
def prime_ring(p: Modulus) -> Proposition:
    """For an odd prime q = p, the sequence s_(ip+j) = (i + 1) j has period p (p - 1)/2."""
    return implies(ODD_PRIME, 2 * period(RING) == p * (p - 1))


@prime_ring.prove
def _(a: Argument) -> None:
    m = period(RING)
    a.have(q == 2 * BLOCKS + 1, is_prime(q).at(2))
    a.use(product_sign.at(BLOCKS - 1, q))
    a.have(repeats(RING, LENGTH), LENGTH)
    a.use(period_divides.at(RING, LENGTH))
    a.use(period_divides.at(RING, m))
    a.have(same_window(RING, m, RING, 0, 2), repeats(RING, m))
    a.use(a_window_gives_its_place.at(m, 0))
    a.algebra(a.goal, m == LENGTH, q == 2 * BLOCKS + 1)


@theorem("5.4-corrected", function="constructions.prime_construction")
def prime_ring_is_longest(p: Modulus, s: Periodic) -> Proposition:
    """The sequence of `5.3-corrected` is orientable at order 2, and no such sequence is longer."""
    is_longest = implies(valid(s, n=2), period(s) <= period(RING))
    return implies(ODD_PRIME, valid(RING, n=2) & is_longest)


@prime_ring_is_longest.prove
def _(a: Argument, s: Periodic) -> None:
    a.have(q == 2 * BLOCKS + 1, is_prime(q).at(2))
    a.algebra(2 * period(RING) == 2 * LENGTH, a.use(prime_ring.at()), q == 2 * BLOCKS + 1)
    a.have(period(RING) == LENGTH)
    with a.proving(no_repeat(RING, 2)) as (i, j):
        a.use(a_window_gives_its_place.at(i, j))
    # A window and its reverse would have two steps that add up to 0.
    with a.proving(no_mirror(RING, RING, 2, "orientable")) as (i, j):
        for x in (i, j):
            a.use(multiples_of_the_step.at(x))
            a.use(a_window_gives_its_step.at(x))
        mirrored = mirrored_window(RING, i, RING, j, 2, "orientable")
        a.have(~mirrored, mirrored.at(0), mirrored.at(1))
    a.parts_of(valid(RING, n=2))
    with a.case(valid(s, n=2)):
        a.use(simple_bound.at(s, 2))
