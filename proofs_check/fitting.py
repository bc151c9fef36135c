"""Fitting a closed form or a recurrence to a table of exact values.

Every fit is an answer to one question, which `relation` settles: given sequences s_0, s_1, ...,
are there polynomials of given degrees with P_0(k) s_0(k) + P_1(k) s_1(k) + ... = 0? With 1 and
a(k) as the sequences, that finds a polynomial. With powers b^k and a(k), it finds a sum of
exponentials, and with a(k), a(k - 1), ... a recurrence.
"""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction
from itertools import islice, takewhile
from math import gcd, isqrt, lcm, prod
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from orientable.common.errors import InputError, LimitError, NotFoundError

LEAST_SPARE = 3
LEAST_ODDS = 1000  # against the spare values' agreeing by luck
MAX_MODULUS = 12
MAX_DEGREE = MAX_ORDER = 40
MAX_COEFFICIENTS = 60  # of a recurrence
MAX_STEPS = 10_000  # through which a recurrence is run
MAX_BITS = 10**6  # of a value that a formula is asked for
PRIME = 2**31 - 69  # the product of two residues fits in 64 bits

Table = dict[int, Fraction]  # with its keys in increasing order
Polynomial = tuple[Fraction, ...]  # with its constant term first


def at(polynomial: Polynomial, k: int) -> Fraction:
    """The value of the polynomial at k."""
    return sum((c * k**j for j, c in enumerate(polynomial) if c), Fraction(0))


def bits(number: Fraction) -> int:
    """About log_2 of the larger of the numerator and the denominator."""
    return max(abs(number.numerator), number.denominator).bit_length() - 1


class Piece(NamedTuple):
    """The sum of P(k) b^((k - origin) / modulus) over some bases b, each with its polynomial P."""

    origin: int
    modulus: int
    terms: dict[Fraction, Polynomial]

    def __call__(self, k: int) -> Fraction:
        exponent = (k - self.origin) // self.modulus
        if any(abs(exponent) * bits(base) > MAX_BITS for base in self.terms):
            raise LimitError(f"the value would be past the limit of {MAX_BITS:,} bits")
        return sum((at(p, k) * base**exponent for base, p in self.terms.items()), Fraction(0))


@dataclass(frozen=True)
class ClosedForm:
    """A piece for each residue class in which there were values."""

    modulus: int
    pieces: dict[int, Piece]

    def __call__(self, k: int) -> Fraction:
        return self.pieces[k % self.modulus](k)


@dataclass(frozen=True)
class Recurrence:
    """P_0(k) a(k) + P_1(k) a(k - step) + ... = 0, with its initial values."""

    step: int
    polynomials: list[Polynomial]
    initial: Table

    def run(self, *, to: int) -> Iterator[tuple[int, Fraction]]:
        """Each k with its value, through the initial values and on to `to`, in either direction."""
        first, order = min(self.initial), len(self.initial)
        if abs(to - first) > MAX_STEPS * self.step:
            raise LimitError(f"the recurrence would run past the limit of {MAX_STEPS:,} steps")
        yield from self.initial.items()
        known = dict(self.initial)
        step, unknown = (self.step, 0) if to >= first else (-self.step, order)
        nearest = max(known) if to >= first else first
        for k in range(nearest + step, to + step, step):
            top = k + unknown * self.step  # the equation at `top` gives a(k)
            factors = {top - i * self.step: at(p, top) for i, p in enumerate(self.polynomials)}
            leading = factors.pop(k)
            if not leading:
                raise InputError(
                    f"the guess says nothing at {to}, since its recurrence does not determine the "
                    f"value at {k}: the coefficient of that value vanishes"
                )
            known[k] = -sum(c * known[j] for j, c in factors.items()) / leading
            if bits(known[k]) > MAX_BITS:
                raise LimitError(f"the value would be past the limit of {MAX_BITS:,} bits")
            yield k, known[k]
            del known[k - order * step]

    def __call__(self, k: int) -> Fraction:
        return next(value for j, value in self.run(to=k) if j == k)


class Fit(NamedTuple):
    """A formula, the key from which it gives every value, and how many of those were spare."""

    formula: ClosedForm | Recurrence
    start: int
    spare: int


def fit(table: Table) -> Fit | None:
    """The first formula that is confirmed, with polynomials tried before recurrences."""
    step = _step(list(table))
    for multiple in range(1, MAX_MODULUS + 1):
        if found := _quasi_polynomial(table, multiple * step):
            return found
    found = _recurrence(table, step)
    if found and isinstance(found.formula, Recurrence):
        with suppress(InputError, NotFoundError):  # past a limit, it stays a recurrence
            if solved := _solved(found.formula):
                # It may also hold at keys before the recurrence's initial values.
                held = list(takewhile(lambda k: solved(k) == table[k], reversed(table)))
                if held and held[-1] <= found.start:
                    return Fit(solved, held[-1], found.spare)
    return found


def _confirmed(table: Table, start: int, spare: list[int], *, first_try: bool = False) -> int:
    """How many of the spare keys confirm a formula that holds from `start`, or 0 if too few do."""
    confirming = [table[k] for k in spare if table[k]]
    exceptions = [k for k in _after_zeros(table, list(table)) if k < start]
    if len(confirming) < LEAST_SPARE + len(exceptions):
        return 0
    # Hundreds of shapes are tried, and some shape would hit three values as small as 1 or 2.
    odds = prod(min(abs(v.numerator) + v.denominator, LEAST_ODDS) for v in confirming)
    return len(confirming) if first_try or odds >= LEAST_ODDS else 0


def _quasi_polynomial(table: Table, modulus: int) -> Fit | None:
    """A polynomial in each residue class, each confirmed by a spare value of its own class."""
    pieces: dict[int, Piece | None] = {}
    held: list[int] = []
    for k in reversed(table):
        if k % modulus not in pieces:
            in_class = {j: value for j, value in table.items() if (j - k) % modulus == 0}
            pieces[k % modulus] = _polynomial(in_class)
        if not (piece := pieces[k % modulus]) or piece(k) != table[k]:
            break
        held.insert(0, k)
    # If q = 2 is an exception among the primes, then nothing is known of even q.
    finer = lcm(modulus, _step(held))
    kept: dict[int, Piece] = {}
    spare: list[int] = []
    for residue, piece in pieces.items():
        if piece and (keys := [k for k in held if k % modulus == residue]):
            unknowns = len(piece.terms[Fraction(1)])
            if len(keys) <= unknowns:
                return None
            spare += keys[unknowns:]
            kept |= {k % finer: piece for k in keys}
    first_try = len(pieces) == 1 and len(held) == len(table)
    if not held or not (count := _confirmed(table, held[0], spare, first_try=first_try)):
        return None
    return Fit(ClosedForm(finer, kept), held[0], count)


def _polynomial(table: Table) -> Piece | None:
    """The polynomial of least degree through the later values, with at least one to spare."""
    ones, values = Series.of(dict.fromkeys(table, Fraction(1))), Series.of(table)
    for degree in range(min(MAX_DEGREE + 1, len(table) - 1)):
        keys = _later(table, list(table), unknowns=degree + 1)
        if (found := relation([ones, values], [degree, 0], keys)) and any(found[1]):
            return Piece(0, 1, {Fraction(1): tuple(-c for c in found[0])})
    return None


def _recurrence(table: Table, step: int) -> Fit | None:
    """The recurrence that takes the fewest values to determine, among those that are confirmed."""
    values = Series.of(table)
    shifts = [values.shifted(i * step) for i in range(MAX_ORDER + 1)]
    # The keys at which an equation of each order can be written, and those where it is not 0 = 0.
    equations = [list(table)]
    for shift in shifts[1:]:
        equations.append([k for k in equations[-1] if k in shift.exact])
    telling = [
        [k for k in keys if any(shift.exact[k] for shift in shifts[: order + 1])]
        for order, keys in enumerate(equations)
    ]
    shapes = [
        (order, degree, (order + 1) * (degree + 1) - 1)
        for degree in range(MAX_DEGREE + 1)
        for order in range(1, MAX_ORDER + 1)
        if (order + 1) * (degree + 1) <= MAX_COEFFICIENTS
    ]
    rejected: list[tuple[int, int]] = []
    for order, degree, unknowns in sorted(shapes, key=lambda shape: shape[0] + shape[2]):
        if len(telling[order]) < unknowns + LEAST_SPARE:
            continue
        if any(order >= r and degree >= d for r, d in rejected):
            continue  # this shape would find the rejected relation again
        keys = _later(table, telling[order], unknowns=unknowns)
        if found := relation(shifts[: order + 1], [degree] * (order + 1), keys):
            if judged := _judged(table, step, found, equations[order], unknowns):
                return judged
            rejected.append((order, degree))
    return None


def _judged(
    table: Table, step: int, polynomials: list[Polynomial], keys: list[int], unknowns: int
) -> Fit | None:
    """The recurrence with these coefficients, from as early as it holds, if it is confirmed."""
    held: list[int] = []
    for k in reversed(keys):
        terms = [at(p, k) * table[k - i * step] for i, p in enumerate(polynomials)]
        # Where P_0 vanishes any value would pass, so a misprint could hide there.
        if sum(terms) or not at(polynomials[0], k):
            break
        if any(terms):
            held.insert(0, k)
    if not held or not any(polynomials[-1]):
        return None
    start = held[0] - (len(polynomials) - 1) * step
    if not (count := _confirmed(table, start, held[unknowns:])):
        return None
    recurrence = Recurrence(step, polynomials, {k: table[k] for k in range(start, held[0], step)})
    try:  # No equation has yet been checked across a gap in the keys.
        agrees = all(table.get(k, value) == value for k, value in recurrence.run(to=max(table)))
    except InputError:
        return None
    return Fit(recurrence, start, count) if agrees else None


def _solved(recurrence: Recurrence) -> ClosedForm | None:
    """The recurrence's solution as a sum of exponentials in each residue class, if it is one.

    This works on values that the recurrence gives, so the form of the answer does not depend on
    how many values the user had.
    """
    start, step = min(recurrence.initial), recurrence.step
    table = dict(recurrence.run(to=start + 3 * MAX_ORDER * step))
    values = Series.of(table)
    shifts = [values.shifted(i * step) for i in range(MAX_ORDER + 1)]
    constants = relation(shifts, [0] * len(shifts), list(table)[MAX_ORDER:])
    if not constants or not (roots := _powers_of_roots([c for (c,) in constants])):
        return None
    exponent, degrees = roots
    modulus, pieces = exponent * step, {}
    span = (sum(degree + 1 for degree in degrees.values()) + 1) * modulus
    table |= recurrence.run(to=start + span)
    for first in range(start, start + modulus, step):
        keys = range(first, first + span, modulus)
        # Exponents count from near 0, unless the keys are so large that b^k cannot be written.
        far = any(abs(first) // modulus * bits(base) > MAX_BITS // 10 for base in degrees)
        origin = first if far else first % modulus
        powers = [Series.of({k: b ** ((k - origin) // modulus) for k in keys}) for b in degrees]
        in_class = Series.of({k: table[k] for k in keys})
        found = relation([*powers, in_class], [*degrees.values(), 0], keys)
        if not found or not any(found[-1]):
            return None
        terms = {b: tuple(-c for c in p) for b, p in zip(degrees, found, strict=False) if any(p)}
        pieces[first % modulus] = Piece(origin, modulus, terms)
    solved = ClosedForm(modulus, pieces)
    return solved if all(solved(k) == value for k, value in table.items()) else None


def _powers_of_roots(characteristic: list[Fraction]) -> tuple[int, dict[Fraction, int]] | None:
    """The least m that makes the m-th power of every root but 0 rational, and those powers.

    Each power comes with the degree of its polynomial, which is one less than the multiplicity.
    """
    import sympy

    x = sympy.Dummy()
    _, factors = sympy.Poly(characteristic, x, domain="QQ").terms_gcd()[1].factor_list()
    factors.sort(key=lambda factor: factor[1])  # so that the greatest multiplicity is kept
    for m in range(1, MAX_MODULUS + 1):
        powers = [(sympy.Poly(x**m, x).rem(factor), times) for factor, times in factors]
        # A formula that has cases anyway is plainer without (-1)^k in them.
        if all(power.is_ground and (m == 1 or power.LC() > 0) for power, _ in powers):
            return m, {Fraction(power.LC()): times - 1 for power, times in powers}
    return None


def _step(keys: list[int]) -> int:
    """The greatest number modulo which the keys are all congruent."""
    return gcd(*(k - keys[0] for k in keys)) or 1


def _after_zeros(table: Table, keys: list[int]) -> list[int]:
    return keys[next((i for i, k in enumerate(keys) if table[k]), 0) :]


def _later(table: Table, keys: list[int], *, unknowns: int) -> list[int]:
    """The keys that cannot be exceptions, since each exception must be repaid by a spare value."""
    return keys[-max(unknowns + 1, (len(_after_zeros(table, keys)) + unknowns + 1) // 2) :]


class Series(NamedTuple):
    """A table together with its values modulo `PRIME`, which many shapes share."""

    exact: Table
    residues: dict[int, int]

    @classmethod
    def of(cls, table: Table) -> "Series":
        inverses = {d: pow(d, PRIME - 2, PRIME) for d in {v.denominator for v in table.values()}}
        residues = {k: v.numerator * inverses[v.denominator] % PRIME for k, v in table.items()}
        return cls(table, residues)

    def shifted(self, by: int) -> "Series":
        """The series whose value at k is this one's at k - by."""
        exact = {k + by: value for k, value in self.exact.items()}
        return Series(exact, dict(zip(exact, self.residues.values(), strict=True)))


def relation(
    series: list[Series], degrees: list[int], keys: Sequence[int]
) -> list[Polynomial] | None:
    """Polynomials of these degrees with sum of P_i(k) s_i(k) = 0, whose last coefficient is 1.

    Elimination over the rationals takes minutes on a large shape. So each shape is tried modulo a
    prime, where nearly all fail, and a solution is recovered from its residues modulo a power of
    the prime. The caller checks it against the values, so bad luck can lose a fit but not make one.
    """
    columns = [(i, j) for i, degree in enumerate(degrees) for j in range(degree + 1)]
    residues = np.array([[s.residues[k] for k in keys] for s in series], dtype=np.int64)
    powers, small = [np.ones(len(keys), dtype=np.int64)], np.array([k % PRIME for k in keys])
    for _ in range(max(degrees)):
        powers.append(powers[-1] * small % PRIME)
    matrix = np.column_stack([residues[i] * powers[j] % PRIME for i, j in columns])
    pivots = _eliminate(matrix, PRIME)
    if len(pivots) == len(columns):
        return None
    width, rows = len(pivots) + 1, []
    for k in (keys[pivot] for pivot in pivots):
        row = [series[i].exact[k] * k**j for i, j in columns[:width]]
        denominator = lcm(*(entry.denominator for entry in row))
        rows.append([entry.numerator * (denominator // entry.denominator) for entry in row])
    exact = np.array(rows, dtype=object).reshape(len(pivots), width)
    exponent = 2
    while width**3 * exponent**2 <= 2**29:  # about a second's work
        modulus = PRIME**exponent
        matrix = exact % modulus
        solution = [-_fraction(matrix[row, -1], modulus) for row in _eliminate(matrix, modulus)]
        solution.append(Fraction(1))
        if len(solution) == width and not any(exact @ np.array(solution, dtype=object)):
            coefficients = iter(solution + [Fraction(0)] * len(columns))
            return [tuple(islice(coefficients, degree + 1)) for degree in degrees]
        exponent *= 2
    raise NotFoundError("if a formula fits these values, its coefficients are too long to be found")


def _eliminate(matrix: NDArray[Any], modulus: int) -> list[int]:
    """Reduce the matrix in place up to its first dependent column, and return the pivots' rows."""
    pivots: list[int] = []
    for column in range(matrix.shape[1]):
        rest = matrix[:, column:]
        is_unit = rest[:, 0] % PRIME != 0
        is_unit[pivots] = False
        if not is_unit.any():
            break
        pivots.append(pivot := int(is_unit.argmax()))
        row = rest[pivot] * pow(int(rest[pivot, 0]), -1, modulus) % modulus
        rest[:] = (rest - np.outer(rest[:, 0], row)) % modulus
        rest[pivot] = row
    return pivots


def _fraction(residue: int, modulus: int) -> Fraction:
    """The fraction with this residue and with both terms below sqrt(modulus / 2), if any."""
    near = Fraction(residue, modulus).limit_denominator(isqrt(modulus // 2))
    return Fraction(residue * near.denominator - near.numerator * modulus, near.denominator)
