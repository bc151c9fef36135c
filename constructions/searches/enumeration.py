"""Listing and counting all the valid periodic sequences for small q and n, by exhaustive search."""

from collections import Counter, defaultdict
from collections.abc import Iterator

from orientable.algebra.mirrors import Kind, mirrors_of
from orientable.algebra.sequences import Ring
from orientable.common.errors import InputError, LimitError
from orientable.common.limits import alphabet_size, integer, order, require_few_words

MAX_WORDS = 2**16
DEFAULT_STEPS = 20_000_000
MERGED_WORDS = 2**8  # up to here, a set of arcs is a small integer
MERGED_WALKS = 2**16  # that are extended together, which bounds the memory
_OUT_OF_STEPS = "the exhaustive search ran out of steps: raise max_steps"


def all_rings(
    *,
    q: int,
    n: int,
    kind: Kind = "orientable",
    min_period: int = 1,
    max_period: int | None = None,
    reversal: bool = False,
    negation: bool = False,
    translation: bool = False,
    max_steps: int | None = DEFAULT_STEPS,
) -> Iterator[Ring]:
    """List every valid periodic sequence of order n over Z_q, up to rotation.

    A sequence is valid if no window repeats, and no window is the mirror of a window, itself
    included. One sequence is given from each class under rotation and the symmetries that are
    named. It is the least of its class in lexicographic order, as `Ring.canonical` gives it. The
    search is exhaustive, and its cost grows very fast with q^n.

    Parameters
    ----------
    q : int
        The size of the alphabet Z_q.
    n : int
        The order, which is the number of symbols in a window (the paper's n-tuple).
    kind : str or Mirror, default "orientable"
        Which words count as the mirror of a window, as in `orientable.verify`.
    min_period : int, default 1
        The least period to list.
    max_period : int, optional
        The greatest period to list. By default there is no limit.
    reversal, negation, translation : bool, default False
        Whether a class also holds the reverse of each sequence, its negative, and its translates
        by a constant mod q.
    max_steps : int or None, default 20000000
        How many times the search may extend a walk by one window. None lets it run to the end.

    Returns
    -------
    iterator of Ring
        The sequences, which are found as the iterator is read. They are not sorted by period.

    Raises
    ------
    InputError
        If `negation` or `translation` is set, but does not preserve this kind.
    LimitError
        If q^n is more than 2^16. The iterator also raises it when `max_steps` runs out.

    See Also
    --------
    count_rings : The number of these sequences of each period.

    Examples
    --------
    >>> list(all_rings(q=3, n=2))
    [Ring('012', q=3), Ring('021', q=3)]
    >>> list(all_rings(q=3, n=2, reversal=True))
    [Ring('012', q=3)]
    """
    q, n = alphabet_size(q), order(n)
    require_few_words(q, n, MAX_WORDS)
    shortest = integer(min_period, "min_period", least=1)
    longest = q**n if max_period is None else integer(max_period, "max_period", least=shortest)
    mirrors = mirrors_of(kind, q=q)
    # Reversal commutes with every mirror; the other two symmetries may not.
    for name, wanted, move in (
        ("negation", negation, [-a % q for a in range(q)]),
        ("translation", translation, [(a + 1) % q for a in range(q)]),
    ):
        tables = [mirror.involution for mirror in mirrors]
        if wanted and any(t[move[a]] != move[t[a]] for t in tables for a in range(q)):
            raise InputError(f"{name} does not keep a sequence of this kind valid")
    walks = _closed_walks(q, _conflicts(q, n, kind), shortest, longest, max_steps)
    rings = (Ring(s, q=q) for s in walks)
    if not (reversal or negation or translation):
        return rings
    allowed = {"reversal": reversal, "negation": negation, "translation": translation}
    return (ring for ring in rings if ring.canonical(**allowed) == ring)


def count_rings(
    *,
    q: int,
    n: int,
    kind: Kind = "orientable",
    reversal: bool = False,
    negation: bool = False,
    translation: bool = False,
    max_steps: int | None = DEFAULT_STEPS,
) -> dict[int, int]:
    """Count the sequences that `all_rings` lists for the same arguments, by period.

    The result has an entry for each period that occurs, in increasing order.

    Examples
    --------
    >>> count_rings(q=3, n=3)
    {3: 2, 4: 6, 5: 6, 6: 2, 9: 8}
    >>> count_rings(q=3, n=3, reversal=True)[9]
    4
    """
    q, n = alphabet_size(q), order(n)
    symmetries = {"reversal": reversal, "negation": negation, "translation": translation}
    if q**n <= MERGED_WORDS and not any(symmetries.values()):
        return dict(sorted(_count_closed_walks(q, _conflicts(q, n, kind), max_steps).items()))
    rings = all_rings(q=q, n=n, kind=kind, max_steps=max_steps, **symmetries)
    return dict(sorted(Counter(map(len, rings)).items()))


def _conflicts(q: int, n: int, kind: Kind) -> list[tuple[int, ...]]:
    """For each arc, a tuple of the arc itself and its mirrors, which a walk may use only one of."""
    images = [mirror.codes(n=n).tolist() for mirror in mirrors_of(kind, q=q)]
    return list(zip(range(q**n), *images, strict=True))


def _count_closed_walks(
    q: int, conflicts: list[tuple[int, ...]], steps: int | None
) -> Counter[int]:
    """Count the closed walks by length, merging those that end alike and block the same arcs."""
    words, counts = len(conflicts) // q, Counter[int]()
    blocks = [sum(1 << other for other in set(arcs)) for arcs in conflicts]
    usable = [arc for arc, *mirrors in conflicts if arc not in mirrors]
    leaving: list[list[tuple[int, int, int]]] = [[] for _ in range(words)]
    for arc in usable:
        leaving[arc // q].append((1 << arc, blocks[arc], arc % words))
    for first in usable:
        earlier_arcs = (1 << first) - 1
        pending = [(1, [((first % words, earlier_arcs | blocks[first]), 1)])]
        while pending:
            length, walks = pending.pop()
            if steps is not None and (steps := steps - len(walks)) < 0:
                raise LimitError(_OUT_OF_STEPS)
            longer: defaultdict[tuple[int, int], int] = defaultdict(int)
            for (end, blocked), number in walks:
                if end == first // q:
                    counts[length] += number
                for bit, block, head in leaving[end]:
                    if not blocked & bit:
                        longer[head, blocked | block] += number
            merged = list(longer.items())
            for k in range(0, len(merged), MERGED_WALKS):
                pending.append((length + 1, merged[k : k + MERGED_WALKS]))
    return counts


def _closed_walks(
    q: int, conflicts: list[tuple[int, ...]], shortest: int, longest: int, steps: int | None
) -> Iterator[list[int]]:
    """Each closed walk once, from its least arc. An arc rules out its `conflicts`."""
    words = len(conflicts) // q
    blocked = [int(arc in others) for arc, *others in conflicts]
    for first in range(len(conflicts)):
        path: list[int] = []
        choices = [iter([first])]
        while choices:
            for arc in choices[-1]:
                if not blocked[arc]:
                    break
            else:
                choices.pop()
                for other in conflicts[path.pop()] if path else ():
                    blocked[other] -= 1
                continue
            if steps is not None and (steps := steps - 1) < 0:
                raise LimitError(_OUT_OF_STEPS)
            path.append(arc)
            for other in conflicts[arc]:
                blocked[other] += 1
            head = arc % words
            if head == first // q and len(path) >= shortest:
                yield [arc // words for arc in path]
            choices.append(iter(range(head * q, head * q + q) if len(path) < longest else ()))
        blocked[first] += 1
