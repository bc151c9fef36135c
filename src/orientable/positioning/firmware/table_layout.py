"""The data in a C decoder: a sorted table of positions, a list of pieces, or a recursion."""

from typing import NamedTuple

import numpy as np

from orientable.algebra.homomorphisms.morphisms import D_beta
from orientable.algebra.sequences import Ring, Word
from orientable.algebra.symbol_arrays import Array
from orientable.common.errors import InputError, LimitError
from orientable.constructions.paper.lempel_recursion import Recursion
from orientable.constructions.pieces.pieced_sequence import PiecedSequence

from ..tracks import Track
from ..unstored.moments import power
from ..unstored.recursion_decoder import RecursionDecoder

MAX_TABLE_BYTES = 2**25  # which keeps a position within the 25 bits that the C fetches
MAX_MARKS = 2**18


class Constant(NamedTuple):
    """One #define of the header, with the comment that explains it."""

    name: str
    value: int
    meaning: str


class Table(NamedTuple):
    """Bytes in flash. Each of the `rows` starts a line."""

    name: str
    rows: list[bytes]
    meaning: str

    @property
    def size(self) -> int:
        return sum(map(len, self.rows))


class Layout(NamedTuple):
    """`name` is that of the search in C, and `stored` counts the symbols in flash."""

    name: str
    stored: int
    constants: list[Constant]
    tables: list[Table]


def layout_of(track: Track) -> Layout:
    if isinstance(track._made, PiecedSequence):
        return _as_pieces(track._made)
    decoder = _decoder_of(track)
    if decoder and decoder.step_decoders:
        return _as_recursion(decoder)
    symbols = track.stretch(0, track.length)
    return _as_table(symbols if track.acyclic else Ring(symbols), track.n, track.period)


def _as_table(sequence: Ring | Word, n: int, period: int) -> Layout:
    """Lay out the symbols, and the positions sorted by their windows for a binary search."""
    bits = max(1, (period - 1).bit_length())
    _require_small((period * bits + len(sequence) * _symbol_bits(sequence.q)) // 8)
    windows = np.lib.stride_tricks.sliding_window_view(sequence.unrolled(n=n), n)
    order = np.lexsort(windows.T[::-1])
    ranked = _packed(order, bits) + bytes(3)  # the last entry, too, is fetched as four bytes
    constants, tables = _symbols(sequence, "the track")
    constants.append(Constant("POSITION_BITS", bits, "in the sorted table"))
    tables.append(Table("sorted", [ranked], "The positions, in the order of their windows."))
    return Layout("table", len(sequence), constants, tables)


def _require_small(size: int) -> None:
    if size > MAX_TABLE_BYTES:
        raise LimitError(
            f"the table would take {size:,} bytes, past the limit of {MAX_TABLE_BYTES:,}: "
            "only an orientable, negative or special track from --method lempel needs none"
        )


def _as_pieces(pieces: PiecedSequence) -> Layout:
    """Lay out the pieces in the order of the base, and some of the base's marks."""
    base, packing = pieces.base, pieces.base.packing
    width = -(-base.n * packing.bits // 8)
    rows = [
        pieces.starts,
        pieces.starts + abs(pieces.lengths),
        pieces.places[:-1],
        pieces.lengths < 0,
    ]
    _require_small(len(rows) * len(pieces.starts) * width)
    in_order = np.column_stack(rows)[np.argsort(pieces.starts)]
    marks = np.column_stack(base.marks)[: -1 : len(base.marks.words) // MAX_MARKS + 1]
    labels = np.argsort(packing.symbols)
    images = labels[packing.involution[packing.symbols]]

    def entries(table: Array) -> list[bytes]:
        return [table.astype("<i8").reshape(-1, 1).view(np.uint8)[:, :width].tobytes()]

    constants = [
        Constant("LABEL_BITS", packing.bits, "for each symbol of a word"),
        Constant("LISTS_THE_LESSER", int(packing.lists_the_lesser), "of two necklaces"),
        Constant("BASE_LENGTH", base.length, "the period of the base"),
        Constant("MARKS", len(marks), "rows in that table"),
        Constant("PIECES", len(in_order), "rows in that table"),
        Constant("ENTRY_BYTES", width, "in both tables, with the lowest first"),
    ]
    tables = [
        Table(
            "labels",
            [bytes(labels.tolist()), bytes(images.tolist())],
            "The label of each symbol, and then the mirror of each label.",
        ),
        Table("marks", entries(marks), "Some words, each with the number of symbols before it."),
        Table(
            "pieces",
            entries(in_order),
            "For each piece: where it starts and stops in the base, where it starts in the "
            "track, and whether it is mirrored.",
        ),
    ]
    return Layout("pieces", 0, constants, tables)


def _as_recursion(decoder: RecursionDecoder) -> Layout:
    """Lay out the starter, and the numbers and polynomials that decode each step."""
    q, lowest = decoder.q, decoder.step_decoders[0]
    steps, polynomials = [], []
    for k, step_decoder in enumerate(decoder.step_decoders):
        before_turn = step_decoder.inserted_before if step_decoder.level.inserted else 0
        steps.append(bytes([step_decoder.level.inserted, before_turn, step_decoder.turns_per_unit]))
        size = len(decoder.step_decoders) - k
        for polynomial in (
            step_decoder.gamma * step_decoder.whole[:size] % q,
            power(step_decoder.level.period, size, q),
        ):
            polynomials.append(bytes(polynomial.tolist()))
    constants, tables = _symbols(decoder.starter.sequence, "the starter")
    constants += [
        Constant("STEPS", len(steps), "lifts by D, from the starter to the track"),
        Constant("BETA", lowest.beta, "D multiplies each difference by this"),
        Constant("GAMMA", lowest.gamma, "its inverse"),
        Constant("ZERO_RUN", lowest.level.zero_run, "the starter's longest"),
    ]
    tables += [
        Table(
            "steps",
            steps,
            "For each step: the symbol that it inserts, and before which turn (0 and 0 for none); "
            "and how many turns add 1 to the lift.",
        ),
        Table(
            "polynomials",
            polynomials,
            "For each step: GAMMA times the moments of the sequence below, "
            "and (1 + z)^(its period).",
        ),
    ]
    return Layout("recursion", len(decoder.starter.sequence), constants, tables)


def _decoder_of(track: Track) -> RecursionDecoder | None:
    """The recursion behind a track. If that is stored, its steps are only a claim, to be tried."""
    if isinstance(track._source, RecursionDecoder):
        return track._source
    morphisms = [step.morphism for step in track.steps if step.morphism]
    if not morphisms or track.starter is None or not isinstance(track.kind, str):
        return None
    beta = morphisms[0].coefficients[-1]
    if any(morphism != D_beta(beta) for morphism in morphisms):
        return None
    try:
        first = track.n - len(morphisms)
        plan = Recursion(track.starter, starter_order=first, n=track.n, kind=track.kind, beta=beta)
        if plan.period != track.period:
            return None
        is_same = np.array_equal(plan.expand().stretch(0, track.length), track.sequence)
        return RecursionDecoder(plan, track.acyclic) if is_same else None
    except InputError:
        return None


def _symbols(sequence: Ring | Word, whose: str) -> tuple[list[Constant], list[Table]]:
    bits = _symbol_bits(sequence.q)
    constants = [
        Constant("STORED", len(sequence), f"the symbols of {whose}"),
        Constant("SYMBOL_BITS", bits, "for each of those"),
    ]
    meaning = f"The symbols of {whose}, from the lowest bit of each byte."
    return constants, [Table("symbols", [_packed(sequence.array, bits)], meaning)]


def _symbol_bits(q: int) -> int:
    """The number of bits for each symbol, chosen so that no symbol straddles two bytes."""
    return next(bits for bits in (1, 2, 4, 8) if q <= 2**bits)


def _packed(values: Array, bits: int) -> bytes:
    digits = np.empty((len(values), bits), dtype=np.uint8)
    for k in range(bits):
        digits[:, k] = values >> k & 1
    return np.packbits(digits, bitorder="little").tobytes()
