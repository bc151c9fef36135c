"""A sequence that is a list of pieces of the base: checking it, reading it and finding windows."""

import hashlib
from typing import ClassVar

import numpy as np

from orientable.algebra.bounds import count_centres
from orientable.algebra.mirrors import Kind, Mirror, describe_kind, mirrors_of
from orientable.algebra.sequences import Ring
from orientable.algebra.symbol_arrays import Array
from orientable.certificates.centres import CentreCertificate
from orientable.common.errors import HypothesisError, LimitError
from orientable.common.limits import in_brief, require_storable

from ..bounds_by_centres import obstacle_to_centres
from ..construction import CERTIFICATE, Bound, Construction, InvalidSequenceError, Step
from ..deadline import Deadline
from ..side_conditions import NO_CONDITIONS, Conditions
from .base_kernels import ABSENT
from .base_sequence import BaseSequence, count_symmetric
from .cutting import Runs, end_vertices, toured_pieces

MAX_WORDS = 2**37
MAX_TWINS = 2**26  # windows on symmetric necklaces, on which the number of pieces depends


def obstacle_to_pieces(q: int, n: int, kind: Kind) -> Exception | None:
    """The error that says why there can be no sequence of pieces, or None if there can."""
    if n < 2:
        return HypothesisError(f"a sequence of pieces needs n >= 2, not {n}")
    if obstacle := obstacle_to_centres(q, n, kind, False):
        return obstacle
    if q**n > MAX_WORDS:
        return LimitError(f"q^n = {q}^{n} is past the limit of 2^37 for a sequence of pieces")
    twins = n * count_symmetric(mirrors_of(kind, q=q)[0], n)
    if twins > MAX_TWINS:
        return LimitError(
            f"q = {q} and n = {n} have about {in_brief(twins)} words on symmetric necklaces, "
            "past the limit of 2^26 for a sequence of pieces"
        )
    return None


def seconds_for_pieces(mirror: Mirror, n: int) -> float:
    """A rough estimate, from the sizes of the matching, the run through the base, and the tour."""
    centres = count_centres(mirror.q, mirror.count_fixed(n=1), n)
    necklaces, twins = mirror.q**n // n, n * count_symmetric(mirror, n)
    return float(centres * n / 2**18 + necklaces / 2**27 + twins / 2**20)


def digest_of(starts: Array, lengths: Array) -> str:
    """The SHA-256 hash of the starts and then the lengths, as little-endian 64-bit integers."""
    return hashlib.sha256(np.concatenate([starts, lengths]).astype("<i8").data).hexdigest()


class PiecedSequence:
    """A periodic sequence, with a certificate of its bound. Creating one checks that it is valid.

    Piece k has `abs(lengths[k])` windows of the base, from `starts[k]` on. If the length is
    negative, the sequence has the mirrors of those windows, in the opposite order.
    """

    # As for a `Construction`.
    interrupted: ClassVar[bool] = False
    conditions: ClassVar[Conditions] = NO_CONDITIONS
    starter: ClassVar[None] = None

    def __init__(
        self,
        base: BaseSequence,
        starts: Array,
        lengths: Array,
        kind: Kind,
        certificate: CentreCertificate,
    ) -> None:
        self.q, self.n, self.kind, self.certificate = base.q, base.n, kind, certificate
        self.base, self.starts, self.lengths = base, starts, lengths
        self._by_start = np.argsort(starts)
        self._runs = Runs(starts[self._by_start], (starts + np.abs(lengths))[self._by_start])
        self._require_valid()
        self.places = np.append(0, np.abs(lengths).cumsum())  # of the pieces, in the sequence
        self.period = int(self.places[-1])
        self.digest = digest_of(starts, lengths)
        self.bound = Bound(certificate.upper, CERTIFICATE, certificate)

    @classmethod
    def meeting(
        cls, certificate: CentreCertificate, kind: Kind, deadline: Deadline
    ) -> "PiecedSequence":
        """The sequence that leaves out just what a checked certificate does."""
        base = BaseSequence(mirrors_of(kind, q=certificate.q)[0], certificate.n, deadline)
        starts, lengths = toured_pieces(base, certificate._unused().arcs, deadline)
        deadline.report("checking the pieces")
        return cls(base, starts, lengths, kind, certificate)

    def _require_valid(self) -> None:
        """No window of the base repeats, and only its twins mirror each other."""
        runs, base = self._runs, self.base
        ends = np.concatenate([[0], np.column_stack(runs).ravel(), [base.length]])
        if not len(self.starts) or (np.diff(ends) < 0).any() or not self.lengths.all():
            raise InvalidSequenceError("the pieces must be disjoint parts of the base sequence")
        earlier, later = base.twins
        del base.twins  # which may be most of the memory
        if ((runs.holding(earlier) != ABSENT) & (runs.holding(later) != ABSENT)).any():
            raise InvalidSequenceError("the pieces hold a window together with its mirror")
        edges = np.empty_like(self._by_start)
        edges[self._by_start] = 2 * np.arange(len(edges))
        edges += self.lengths < 0
        tails, heads = end_vertices(base, runs)
        for k in np.flatnonzero(heads[edges] != np.roll(tails[edges], -1))[:1]:
            raise InvalidSequenceError(f"piece {k} does not end where the next one starts")

    @property
    def steps(self) -> tuple[Step, ...]:
        operation = f"match the centres, and walk {len(self.starts)} pieces of the base sequence"
        return (Step(operation, "Euler's theorem", self.n, describe_kind(self.kind), self.period),)

    def stretch(self, start: int, length: int) -> Array:
        """The symbols from a position on, which may wrap round."""
        start %= self.period
        if start + length > self.period:
            first = self.stretch(start, self.period - start)
            rest = self.stretch(0, min(length, self.period) - len(first))
            return np.resize(np.concatenate([first, rest]), length)
        first, last = self.places.searchsorted([start + 1, start + length])
        pieces = slice(first - 1, last)
        ends = self.places[first - 1 : last + 1]
        wanted = np.clip(ends, start, start + length)
        is_mirrored = self.lengths[pieces] < 0
        # The first symbol of a window's mirror comes from the last symbol of that window.
        skipped = np.where(is_mirrored, ends[1:] - wanted[1:] + self.n - 1, (wanted - ends)[:-1])
        lengths = np.diff(wanted) * np.sign(self.lengths[pieces])
        return self.base.stretches(self.starts[pieces] + skipped, lengths)

    def positions_of(self, windows: Array) -> Array:
        """The position at which each row is a window, read forwards, or `ABSENT`."""
        both = np.concatenate([windows, self.base.mirror.table.take(windows[:, ::-1])])
        in_base = self.base.positions_of(self.base.packed(both)).reshape(2, -1)
        runs = self._runs.holding(in_base)
        pieces = self._by_start[runs]
        depths, lengths = in_base - self.starts[pieces], self.lengths[pieces]
        depths[1] = -lengths[1] - 1 - depths[1]
        is_there = (runs != ABSENT) & ((lengths < 0) == [[False], [True]])
        return np.asarray(np.where(is_there, self.places[pieces] + depths, ABSENT).max(axis=0))

    def construct(self) -> Construction:
        """Compute the symbols, and verify them."""
        require_storable(self.period, "the sequence")
        ring = Ring._adopt(self.stretch(0, self.period), self.q)
        return Construction(
            sequence=ring, n=self.n, kind=self.kind, steps=self.steps, bound=self.bound
        )
