"""Joining two disjoint sequences into one that has the windows of both (Lemma 3.2)."""

import numpy as np

from orientable.algebra.mirrors import Kind, mirrors_of
from orientable.algebra.sequences import Ring, as_ring
from orientable.algebra.validity.repeated_windows import first_occurrences
from orientable.algebra.validity.verification import verify_disjoint
from orientable.common.errors import HypothesisError
from orientable.common.limits import integer, order

from ..construction import Construction, require_valid


def join(
    first: Ring,
    second: Ring,
    *,
    n: int,
    kind: Kind = "orientable",
    at: tuple[int, int] | None = None,
) -> Construction:
    """Join two disjoint sequences of order n into one sequence that has the windows of both.

    This is cycle joining (Lemma 3.2). Both sequences must be valid at order n, and no window
    (n-tuple) of one, nor its mirror, may occur in the other. For orientable sequences, that is
    o-disjointness (Definition 3.4). They must also hold conjugate windows, which are equal except
    in their first symbol.

    If those windows start at position i of `first` and position j of `second`, counted from 0, then
    one period of `second`, read from position j + n, is inserted before position i + n of `first`.
    Positions are taken mod the period; read in that way, the lemma needs no correction.

    Parameters
    ----------
    first, second : Ring
        The two periodic sequences, over the same alphabet.
    n : int
        The order, which is the number of symbols in a window (the paper's n-tuple).
    kind : str or Mirror, default "orientable"
        Which words count as the mirror of a window, as in `orientable.verify`.
    at : tuple of two ints, optional
        The positions (i, j) of the conjugate windows. By default the join is made at the first word
        of n - 1 symbols in `first` that `second` holds too. If there is no such word, `second` is
        replaced by its mirror, as in Examples 5.1 and 5.5.

    Returns
    -------
    Construction
        Its `sequence` is valid at order n, and its period is the sum of the two periods.

    Raises
    ------
    HypothesisError
        If a sequence is not valid, if the two are not disjoint, or if they have no conjugate
        windows (at the positions `at`, if those are given).

    Examples
    --------
    The windows 20 and 40 are conjugate, so 340 is inserted after the 0 of the first sequence.

    >>> join(Ring("012", q=5), Ring("034", q=5), n=2, at=(2, 2)).sequence
    Ring('034012', q=5)

    In Example 5.1 the second sequence has to be reversed.

    >>> print(join(Ring("001122", q=3), Ring("210", q=3), n=3))
    starter [001122]
    join the reverse of the second sequence at the word 01: orientable, order 3, size 9 (Lemma 3.2)
    result [001201122]
    """
    s, t, n = as_ring(first, "the first sequence"), as_ring(second, "the second sequence"), order(n)
    require_valid(s, "the first sequence", n=n, kind=kind)
    require_valid(t, "the second sequence", n=n, kind=kind)
    report = verify_disjoint(s, t, n=n, kind=kind)
    if not report:
        raise HypothesisError(f"the sequences must be {report.claim}, but {report.reason}")
    if at is not None:
        i, j = (integer(position, "a position in `at`") + 1 for position in at)
        if s.window(i, n=n - 1) != t.window(j, n=n - 1):
            raise HypothesisError(
                f"the windows at {at} must be conjugate, "
                f"but they are {s.stretch(i - 1, n)} and {t.stretch(j - 1, n)}"
            )
        return _joined(s, t, (i, j), "", n, kind)
    images = {"": t} | {f"the {m.name} of ": m(t) for m in mirrors_of(kind, q=s.q)}
    for how, image in images.items():
        place = shared_word(s, image, n - 1)
        # With two mirrors, the image of t may meet a window that t itself avoids.
        if place and verify_disjoint(s, image, n=n, kind=kind):
            return _joined(s, image, place, how, n, kind)
    raise HypothesisError(
        f"the sequences must hold conjugate windows, but no word of {n - 1} symbols can join "
        "them, in either direction"
    )


def shared_word(s: Ring, t: Ring, length: int) -> tuple[int, int] | None:
    """The first position in s of a word that t holds too, and its first position in t."""
    if not length:
        return 0, 0
    theirs = t.unrolled(n=length)
    first = first_occurrences(np.concatenate([theirs, s.unrolled(n=length)]), length)[len(theirs) :]
    for i in np.flatnonzero(first < len(t))[:1].tolist():
        return i, int(first[i])
    return None


def splice(s: Ring, i: int, t: Ring, j: int) -> Ring:
    """Insert one period of t, read from position j, before position i of s."""
    i %= len(s)
    return Ring._adopt(np.concatenate([s.array[:i], t.shift(j).array, s.array[i:]]), s.q)


def _joined(s: Ring, t: Ring, place: tuple[int, int], how: str, n: int, kind: Kind) -> Construction:
    """Join s and t after the word of n - 1 symbols that they share at the positions `place`."""
    i, j = place
    return Construction.in_one_step(
        splice(s, i + n - 1, t, j + n - 1),
        f"join {how}the second sequence at the word {s.stretch(i, n - 1)}",
        "Lemma 3.2",
        n=n,
        kind=kind,
        starter=s,
    )
