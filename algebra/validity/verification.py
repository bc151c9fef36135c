"""Testing whether sequences are orientable, good, primitive or disjoint."""

from collections.abc import Callable, Sequence
from dataclasses import replace

import numpy as np

from orientable.common.errors import InputError, LimitError
from orientable.common.limits import MAX_N, MAX_Q, alphabet_size, order
from orientable.formats.alphabets import size_with

from ..galois_fields import as_labels, common_field, field_of
from ..homomorphisms.morphisms import D
from ..mirrors import Kind, Mirror, describe_kind, kind_for, mirrors_of, relettered
from ..run_lengths import longest_run, maximal_runs
from ..sequences import Ring, Symbols, Word, find
from ..symbol_arrays import Array, SymbolsLike, as_symbols, in_memory
from .repeated_windows import first_clash, first_occurrences, is_small
from .reports import Collision, Report, describe_repetition
from .short_verification import claim_of, short_report


def verify(
    sequence: SymbolsLike,
    *,
    q: int | None = None,
    n: int | None = None,
    kind: Kind | None = None,
    acyclic: bool | None = None,
    alphabet: str | None = None,
) -> Report:
    """Test whether a sequence is orientable of order n, and say why if it is not.

    A window is n consecutive symbols (the paper's n-tuple). Its position is that of its first
    symbol, counting from 0. A sequence is valid when no window occurs twice, and no window is the
    mirror of any window, itself included. The kind says what the mirror of a window is:

    - "orientable": its reverse (Definition 3.3).
    - "negative": the negative of its reverse (Definition 6.4).
    - "special": both of those (Definition 6.7).
    - "complement": its reverse with each a replaced by q - 1 - a, like the other strand of DNA.
    - "window": there is no mirror, so this tests for an n-window sequence (Definition 3.1).
    - A `Mirror`: its reverse with that involution applied to each symbol.

    A periodic sequence is given by one period, and its windows wrap round the end. It is judged as
    written, so a sequence that is written out twice is invalid.

    Parameters
    ----------
    sequence : Ring, Word, Track, str, or list or array of int
        The symbols, each from 0 to q - 1. They are not reduced mod q. A `Track` is what `generate`
        and `load` return.
    q : int, optional
        The size of the alphabet. By default it comes from the sequence, the `alphabet` or the
        `Mirror`. Failing those, it is the least q >= 2 that holds the symbols, except that the
        kinds "negative", "special" and "complement" then need it to be given.
    n : int, optional
        The order, which is the length of a window. By default the report is for the least order at
        which the sequence is valid. The sequence is then valid at higher orders too.
    kind : str or Mirror, optional
        One of the kinds above. The default is the sequence's own kind if it is a track or the
        result of a construction. Otherwise it is "complement" if `alphabet` consists of the bases
        of DNA or RNA, and else "orientable".
    acyclic : bool, optional
        Whether to read the symbols as a finite sequence, so that no window wraps round the end. By
        default a `Word` is acyclic, a `Track` is as it was made, and anything else is periodic.
    alphabet : str, optional
        The letters that stand for 0, 1, ..., q - 1, both in the sequence and in the report. If they
        are bases, as in "ACGT", the kind "complement" pairs them as DNA does, whatever their order.

    Returns
    -------
    Report
        It is true exactly when the sequence is valid. Otherwise its `collision` holds two windows
        that conflict, which may be one window that is its own mirror. It is the first conflict
        that is met in reading. Its `n` is None if no order was given and the sequence is valid at
        none.

    Raises
    ------
    InputError
        If the sequence is empty, has a symbol out of range, or is acyclic and shorter than n; or if
        q is needed and missing, or disagrees with the sequence's own q.
    LimitError
        If q is above 65536 or n is above 1024, or if the search for the least order reaches 1024
        without an answer.

    See Also
    --------
    orientable.algebra.verify_disjoint, orientable.algebra.verify_good
    orientable.algebra.verify_primitive

    Notes
    -----
    For a given n, the time is linear in the length. The memory is proportional to the length, or
    is one bit for each of the q^n words, whichever is smaller.

    Examples
    --------
    >>> print(verify("0112", q=3))
    valid: orientable at order 3 (q = 3, period 4)
    >>> report = verify([0, 1, 1, 2], q=3, n=2)
    >>> bool(report), report.reason
    (False, 'window 11 at position 1 is its own reverse')

    The window that spoils negative orientability here wraps round the end.

    >>> verify("0112", q=3, n=3, kind="negative").reason
    'window 201 at position 3 is its own negated reverse'
    >>> print(verify("0112", q=3, n=3, kind="negative", acyclic=True))
    valid: negative orientable at order 3 (q = 3, length 4)
    """
    if alphabet is None and (quick := short_report(sequence, q, n, kind, acyclic)) is not None:
        return quick
    q = size_with(alphabet, q)
    kind = kind_meant(kind, sequence, alphabet)
    sequence = from_letters(sequence, q, alphabet)
    s = _subject(sequence, q, kind, acyclic)
    mirrors = mirrors_of(kind, q=s.q)
    if n is None:
        if n := _least_order(s, kind):
            return _report(s, claim_of(kind, n), n, None)
        report = verify(s, n=min(len(s), MAX_N), kind=kind, alphabet=alphabet)
        return replace(report, n=None, claim=f"{describe_kind(kind)} at any order")
    n = _order_for(s, n)
    if alphabet is None and (quick := short_report(s, None, n, kind, None)) is not None:
        return quick
    collision = _first_collision(s, n, mirrors)
    collision = collision and replace(collision, alphabet=alphabet)
    report = _report(s, claim_of(kind, n), n, collision)
    if collision and isinstance(s, Ring) and (least := s.least_period) < len(s):
        return replace(report, reason=describe_repetition(least, collision))
    return report


def verify_good(
    sequence: SymbolsLike,
    *,
    q: int | None = None,
    n: int,
    kind: Kind = "orientable",
    acyclic: bool | None = None,
) -> Report:
    """Test whether a sequence is good: valid at order n, with no run of 0 longer than n - 2.

    This is Definition 6.20. For n = 1, the sequence may hold no 0 at all. The arguments are those
    of `verify`. If the only fault is a long run, the report's `collision` is None.

    >>> verify_good("0012", q=3, n=3).reason
    'the run of 0 at position 0 has length 2, and n - 2 = 1'
    """
    kind = kind_meant(kind, sequence)
    s = _subject(sequence, q, kind, acyclic)
    report = verify(s, n=order(n), kind=kind)
    report = replace(report, claim=f"good and {report.claim}")
    if report and longest_run(s, 0) > max(0, n - 2):
        run = maximal_runs(s, 0)[0]
        length = "is endless" if run.endless else f"has length {run.length}"
        reason = f"the run of 0 at position {run.start} {length}, and n - 2 = {n - 2}"
        return replace(report, valid=False, reason=reason)
    return report


def verify_primitive(
    sequence: SymbolsLike, *, q: int | None = None, n: int, acyclic: bool | None = None
) -> Report:
    """Test whether a sequence is a primitive n-window sequence (section 3 of the paper).

    This means that no window occurs twice, and that the sequence shares no window with any of its
    translates S + c, for c != 0. The arguments are those of `verify`, but q must be known.

    >>> verify_primitive("012", q=3, n=2).reason
    'window 12 at position 1 is a translate of 01 at position 0'
    """
    sequence = in_memory(sequence)
    q = _modulus(sequence, q, "a translate")
    if q is None and not hasattr(sequence, "q"):
        raise InputError("q must be given, since the translates of a sequence depend on it")
    s = _subject(sequence, q, "window", acyclic)
    n = _order_for(s, n)
    text = s.unrolled(n=n)
    # Two windows are equal or translates exactly when their differences agree.
    differences = D(Word._adopt(text, s.q)).array
    first = first_occurrences(differences, n - 1) if n > 1 else np.zeros(len(text), dtype=int)
    collision = None
    for j in np.flatnonzero(first < np.arange(len(first)))[:1].tolist():
        i = int(first[j])
        relation = "repeat" if text[i] == text[j] else "translate"
        collision = Collision((i, j), (_window(s, i, n), _window(s, j, n)), relation)
    return _report(s, "primitive", n, collision)


def verify_disjoint(
    first: SymbolsLike,
    second: SymbolsLike,
    *,
    q: int | None = None,
    n: int,
    kind: Kind = "window",
    acyclic: bool | None = None,
) -> Report:
    """Test whether two sequences are disjoint, or o-disjoint, at order n.

    Two sequences are disjoint when no window of n symbols occurs in both. The kind may also forbid
    the reverse of a window of one sequence, or the negative of that reverse, to occur in the other.
    Only the pair is judged, and not whether each sequence is valid by itself.

    Parameters
    ----------
    first, second : Ring, Word, Track, str, or list or array of int
        The two sequences, over one alphabet.
    q, n, acyclic
        As in `verify`. By default q is the sequences' own, or else holds the symbols of both.
    kind : str or Mirror, default "window"
        "window" tests for disjoint sequences, "orientable" for o-disjoint (Definition 3.4),
        "negative" for no-disjoint (Definition 6.5), and "special" for special-o-disjoint
        (Definition 6.8). The other kinds of `verify` are accepted too.

    Returns
    -------
    Report
        It is true exactly when the two are disjoint in that sense. Otherwise its `collision` holds
        a window of each. Its `length` and `acyclic` describe the first sequence.

    Examples
    --------
    >>> bool(verify_disjoint("012", "021", q=3, n=2))
    True
    >>> print(verify_disjoint("012", "021", q=3, n=2, kind="orientable").collision)
    window 02 at position 0 of the second is the reverse of 20 at position 2 of the first
    """
    kind = kind_meant(kind_meant(kind, first), second)
    q = q or getattr(first, "q", None) or getattr(second, "q", None)
    s, t = over_one_alphabet([first, second], q, kind, acyclic)
    n = _order_for(t, _order_for(s, n))
    mirrors = mirrors_of(kind, q=s.q)
    ours = s.unrolled(n=n)
    matches = _matches(ours, t.unrolled(n=n), n, mirrors)
    collision = None
    for j in np.flatnonzero(matches.min(axis=0) <= len(ours) - n)[:1].tolist():
        collision = _witness(s, t, j, n, mirrors, between_sequences=True)
    names = {"window": "", "orientable": "o-", "negative": "no-", "special": "special-o-"}
    prefix = names.get(kind, "mirror-") if isinstance(kind, str) else "mirror-"
    return _report(s, f"{prefix}disjoint", n, collision)


def kind_meant(kind: Kind | None, sequence: object, alphabet: str | None = None) -> Kind:
    """The kind that was asked for; or else a track's or a construction's own; or the default."""
    is_made = hasattr(sequence, "steps")
    own_alphabet = getattr(sequence, "alphabet", None) if is_made else None
    if kind is not None or not is_made:
        return kind_for(kind, alphabet or own_alphabet)
    return relettered(getattr(sequence, "kind", "orientable"), own_alphabet, alphabet)


def from_letters(sequence: SymbolsLike, q: int | None, alphabet: str | None) -> SymbolsLike:
    """Text, or a list or an array of letters, as symbols. Anything else is left as it is."""
    sequence = in_memory(sequence)
    has_own_arithmetic = hasattr(sequence, "q") or field_of(sequence)
    if isinstance(sequence, str) or (alphabet and not has_own_arithmetic):
        return as_symbols(sequence, q=q, alphabet=alphabet)
    return sequence


def _modulus(sequence: SymbolsLike, q: int | None, what: str) -> int | None:
    """The q to use, after checking that a galois array has the same arithmetic as Z_q."""
    field = field_of(sequence)
    if field is None:
        return q
    size = int(field.order)
    if field.degree > 1 or q not in (None, size):
        raise InputError(
            f"{what} in GF({size}) is not that in Z_{q or size}: for residues, pass "
            "array.tolist(); for the field's negation, pass kind=Mirror(-field.elements)"
        )
    return size


def _subject(sequence: SymbolsLike, q: int | None, kind: Kind, acyclic: bool | None) -> Symbols:
    """The argument as a `Word` or a `Ring`. A large array is not copied."""
    sequence = in_memory(getattr(sequence, "sequence", sequence))
    if kind in ("negative", "special"):
        q = _modulus(sequence, q, "negation")
    if q is None:
        q = getattr(sequence, "q", None) or getattr(kind, "q", None)
    if q is None and (field := field_of(sequence)) and field.order <= MAX_Q:
        q = field.order
    if q is None and kind in ("negative", "special", "complement"):
        raise InputError(f"q must be given for the kind {kind!r}, whose mirror depends on it")
    shape = Word if (isinstance(sequence, Word) if acyclic is None else acyclic) else Ring
    if isinstance(sequence, shape) and sequence.q == q and len(sequence):
        return sequence
    array = as_symbols(as_labels(sequence), q=q if q is None else alphabet_size(q))
    if not len(array):
        raise InputError("the sequence is empty")
    return shape._adopt(array.view(), max(2, int(array.max()) + 1) if q is None else int(q))


def over_one_alphabet(
    sequences: Sequence[SymbolsLike], q: int | None, kind: Kind, acyclic: bool | None
) -> list[Symbols]:
    """Each as a `Word` or a `Ring`. Without q, it is the least that holds all their symbols."""
    sequences = [in_memory(x) for x in sequences]
    common_field(map(field_of, sequences))
    q = q or max(_subject(x, None, kind, acyclic).q for x in sequences)
    return [_subject(x, q, kind, acyclic) for x in sequences]


def _order_for(s: Symbols, n: int) -> int:
    """Check the order n, which must not exceed the length of an acyclic sequence."""
    n = order(n)
    if isinstance(s, Word) and len(s) < n:
        raise InputError(f"an acyclic sequence of {len(s)} symbols has no window of n = {n}")
    return n


def _report(s: Symbols, claim: str, n: int, collision: Collision | None) -> Report:
    return Report(
        valid=collision is None,
        claim=claim,
        q=s.q,
        n=n,
        length=len(s),
        acyclic=isinstance(s, Word),
        reason=None if collision is None else str(collision),
        collision=collision,
    )


def _least_order(s: Symbols, kind: Kind) -> int | None:
    """The least order at which the sequence is valid, or None if there is no such order.

    A sequence that is valid at one order is valid at the higher ones, so no window longer than the
    sequence need be tried.
    """
    top, mirrors = min(len(s), MAX_N), mirrors_of(kind, q=s.q)

    def needed(n: int) -> int:
        if (quick := short_report(s, None, n, kind, None)) is not None:
            return n if quick else n + 1
        if _suits_a_bitmap(s, n, mirrors):
            return n if _first_bad_window(s, n, mirrors) is None else n + 1
        return n + _longest_clash(s, n, mirrors)

    low, ways = 1, 2 if mirrors else 1
    while low < top and s.q**low < ways * (len(s) - low + 1):  # too few words for the windows
        low += 1
    least = least_order_between(low, top, needed)
    if least is None and top < len(s) and not _fails_at_every_order(s, mirrors):
        raise LimitError(f"the sequence is not valid at any order up to the limit, {top}")
    return least


def least_order_between(low: int, top: int, needed: Callable[[int], int]) -> int | None:
    """The least valid order from `low` to `top`, or None. Every order above it must be valid too.

    `needed(n)` is n if that order is valid, and otherwise a greater one below which none is. Low
    orders are tried first, since they cost least.
    """
    high, stride, has_jumped = top + 1, 0, False
    while low < high:
        n = low if has_jumped else min(low + stride // 2, (low + high) // 2)
        bound = needed(n)
        low, high = (low, n) if bound == n else (bound, high)
        # A jump often lands on the answer. Never to trust two in a row keeps the tries few.
        stride, has_jumped = 2 * stride + 1, bound > n + 1 and not has_jumped
    return low if low <= top else None


def _longest_clash(s: Symbols, n: int, mirrors: tuple[Mirror, ...]) -> int:
    """The most windows in a row that repeat, or mirror, others in a row. It is 0 if s is valid.

    If there are k, they make up a window that spoils the order n + k - 1.
    """
    text = s.unrolled(n=n)
    matches, longest = _matches(text[:0], text, n, mirrors), 0
    count = matches.shape[1]
    for row, match in enumerate(matches):
        places = np.flatnonzero(match < (count if row else np.arange(count)))
        goes_on = (np.diff(places) == 1) & (np.diff(match[places]) == (-1 if row else 1))
        ends = np.flatnonzero(~goes_on)
        longest = max(longest, int(np.diff(ends, prepend=-1, append=len(places) - 1).max()))
    return longest


def _fails_at_every_order(s: Symbols, mirrors: tuple[Mirror, ...]) -> bool:
    """Whether the sequence repeats a shorter period, or holds the mirror of the whole of itself."""
    if isinstance(s, Ring) and s.least_period < len(s):
        return True
    return any(find(s, mirror(s[:])) is not None for mirror in mirrors)


def _first_collision(s: Symbols, n: int, mirrors: tuple[Mirror, ...]) -> Collision | None:
    j = _first_bad_window(s, n, mirrors)
    return None if j is None else _witness(s, s, j, n, mirrors, between_sequences=False)


def _first_bad_window(s: Symbols, n: int, mirrors: tuple[Mirror, ...]) -> int | None:
    """The first window that repeats an earlier one, or mirrors itself or an earlier one."""
    count = len(s) if isinstance(s, Ring) else len(s) - n + 1
    if _suits_a_bitmap(s, n, mirrors):
        involutions = np.array([m.involution for m in mirrors], dtype=np.int64).reshape(-1, s.q)
        return first_clash(s.array, count, s.q, n, involutions)
    text = s.unrolled(n=n)
    matches, positions = _matches(text[:0], text, n, mirrors), np.arange(count)
    bad = (matches[0] < positions) | (matches[1:] <= positions).any(axis=0)
    return int(bad.argmax()) if bad.any() else None


def _suits_a_bitmap(s: Symbols, n: int, mirrors: tuple[Mirror, ...]) -> bool:
    """Whether the sequence is long, and has a fair share of the q^n words."""
    return not is_small(len(s) * (1 + len(mirrors)), n) and s.q**n <= 256 * len(s)


def _matches(before: Array, text: Array, n: int, mirrors: tuple[Mirror, ...]) -> Array:
    """Where each window of `text` (row 0), and each mirror of it, first stands.

    Positions count through `before` and then `text`. A match in neither lies past both.
    """
    count = len(text) - n + 1
    pieces = [before, text, *(mirror.table[text[::-1]] for mirror in mirrors)]
    first = first_occurrences(np.concatenate(pieces), n)[len(before) :]
    rows = [first[k * len(text) :][:count] for k in range(1 + len(mirrors))]
    return np.array([rows[0], *(row[::-1] for row in rows[1:])])


def _witness(
    s: Symbols, t: Symbols, j: int, n: int, mirrors: tuple[Mirror, ...], *, between_sequences: bool
) -> Collision:
    """The first window of s that collides with window j of t."""
    window = _window(t, j, n)
    images = [("repeat", window), *((mirror.name, mirror(window)) for mirror in mirrors)]
    found = [
        (i, relation, image)
        for relation, image in images
        if (i := find(s, image)) is not None
        and (between_sequences or (i, relation) != (j, "repeat"))
    ]
    i, relation, image = min(found, key=lambda match: match[0])
    return Collision((i, j), (image, window), relation, between_sequences)


def _window(s: Symbols, position: int, n: int) -> Word:
    return Word(s.stretch(position, n) if isinstance(s, Ring) else s[position:][:n], q=s.q)
