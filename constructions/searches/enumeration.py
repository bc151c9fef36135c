"""Listing and counting all the valid periodic sequences for small q and n, by exhaustive search."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterator
from itertools import product

import numpy as np

from orientable.algebra.mirrors import Kind, mirrors_of
from orientable.algebra.sequences import Ring
from orientable.common.errors import InputError, LimitError
from orientable.common.limits import alphabet_size, integer, order, require_few_words

from ..deadline import Deadline

MAX_WORDS = 2**16
DEFAULT_STEPS = 20_000_000
COUNTED_ARCS = 2**8  # with more arcs to choose from, no count would ever end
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
    _require_symmetries(q, kind, negation, translation)
    rings = closed_walks(q, n, kind, shortest, longest, max_steps, Deadline())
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

    The result has an entry for each period that occurs, in increasing order. The sequences are
    not listed, so this is far quicker than `all_rings`. `LimitError` is raised as soon as the
    growth of the search shows that `max_steps` will run out, and at once if more than 256 words
    can be windows.

    Examples
    --------
    >>> count_rings(q=3, n=3)
    {3: 2, 4: 6, 5: 6, 6: 2, 9: 8}
    >>> count_rings(q=3, n=3, reversal=True)[9]
    4
    """
    q, n = alphabet_size(q), order(n)
    require_few_words(q, n, MAX_WORDS)
    _require_symmetries(q, kind, negation, translation)
    conflicts, budget = _conflicts(q, n, kind), _Budget(max_steps)
    usable = [arc for arc, *mirrors in conflicts if arc not in mirrors]
    if len(usable) > COUNTED_ARCS:
        raise LimitError(
            f"{len(usable):,} words can be windows, past the limit of {COUNTED_ARCS} for a count"
        )
    counts = _count_closed_walks(q, conflicts, usable, budget)
    # Burnside's lemma: the number of classes is the mean number that a symmetry leaves alone.
    signs = {1, q - 1} if negation else {1}
    group = list(product(signs, range(q if translation else 1), range(2 if reversal else 1)))
    symbols = np.transpose(np.unravel_index(usable or np.empty(0, dtype=int), [q] * n))
    for sign, shift, reverses in group:
        if counts and (sign, shift, reverses) != (1, 0, 0):
            images = (sign * symbols[:, :: -1 if reverses else 1] + shift) % q
            codes = np.ravel_multi_index(tuple(images.T), [q] * n).tolist()
            image = dict(zip(usable, codes, strict=True))
            counts.update(_fixed_periods(q, conflicts, image, bool(reverses), budget))
    return {period: counts[period] // len(group) for period in sorted(counts)}


class _Budget:
    """The steps that a count has left."""

    def __init__(self, steps: int | None) -> None:
        self.left = math.inf if steps is None else steps

    def spend(self, steps: int) -> None:
        self.left -= steps
        if self.left < 0:
            raise LimitError(_OUT_OF_STEPS)


def _require_symmetries(q: int, kind: Kind, negation: bool, translation: bool) -> None:
    """Reversal commutes with every mirror, but the other two symmetries may not."""
    tables = [mirror.involution for mirror in mirrors_of(kind, q=q)]
    for name, wanted, move in (
        ("negation", negation, [-a % q for a in range(q)]),
        ("translation", translation, [(a + 1) % q for a in range(q)]),
    ):
        if wanted and any(t[move[a]] != move[t[a]] for t in tables for a in range(q)):
            raise InputError(f"{name} does not keep a sequence of this kind valid")


def _conflicts(q: int, n: int, kind: Kind) -> list[tuple[int, ...]]:
    """For each arc, a tuple of the arc itself and its mirrors, which a walk may use only one of."""
    images = [mirror.codes(n=n).tolist() for mirror in mirrors_of(kind, q=q)]
    return list(zip(range(q**n), *images, strict=True))


def _count_closed_walks(
    q: int, conflicts: list[tuple[int, ...]], usable: list[int], budget: _Budget
) -> Counter[int]:
    """Count the closed walks by length, merging those that end alike and block the same arcs."""
    words, counts = len(conflicts) // q, Counter[int]()
    bits = {arc: 1 << k for k, arc in enumerate(usable)}
    blocks = {arc: sum(bits.get(other, 0) for other in set(conflicts[arc])) for arc in usable}
    leaving: list[list[tuple[int, int, int]]] = [[] for _ in range(words)]
    for arc in usable:
        leaving[arc // q].append((bits[arc], blocks[arc], arc % words))
    for first in usable:
        earlier_arcs = bits[first] - 1
        pending = [(1, 1.0, [((first % words, earlier_arcs | blocks[first]), 1)])]
        left_at_the_end = budget.left
        while pending:
            length, batches, walks = pending.pop()
            budget.spend(len(walks))
            longer: defaultdict[tuple[int, int], int] = defaultdict(int)
            for (end, blocked), number in walks:
                if end == first // q:
                    counts[length] += number
                for bit, block, head in leaving[end]:
                    if not blocked & bit:
                        longer[head, blocked | block] += number
            merged = list(longer.items())
            # The first batch of each length stands for all the `batches`, to foresee a failure.
            left_at_the_end -= batches * len(merged)
            if left_at_the_end < 0:
                raise LimitError("the exhaustive search would run out of steps: raise max_steps")
            for k in reversed(range(0, len(merged), MERGED_WALKS)):
                like_it = 0 if k else batches * max(1, len(merged) / MERGED_WALKS)
                pending.append((length + 1, like_it, merged[k : k + MERGED_WALKS]))
    return counts


def _fixed_periods(
    q: int, conflicts: list[tuple[int, ...]], image: dict[int, int], reverses: bool, budget: _Budget
) -> Iterator[int]:
    """The period of each closed walk that is its own image. `image` maps the usable arcs.

    There are few, since to choose the arc that follows another is to choose for their images too.
    """
    words = len(conflicts) // q

    def linked(links: dict[int, int], arc: int, successor: int, first: int) -> dict[int, int]:
        """The links with this one and its images, or none at all if they clash."""
        links = dict(links)
        while links.get(arc) != successor:
            if arc in links or successor in links.values() or min(arc, successor) < first:
                return {}
            links[arc] = successor
            if any(mirror in links for mirror in conflicts[arc][1:]):
                return {}
            arc, successor = (image[arc], image[successor])[:: -1 if reverses else 1]
        return links

    for first in image:
        pending: list[tuple[dict[int, int], int, int]] = [({}, first, 0)]
        while pending:
            links, arc, length = pending.pop()
            budget.spend(1)
            while arc in links and (arc != first or not length):
                arc, length = links[arc], length + 1
            if length and arc == first:
                if length == len(links):  # or else the image is another walk
                    yield length
                continue
            for successor in range(arc % words * q, arc % words * q + q):
                if successor in image and (more := linked(links, arc, successor, first)):
                    pending.append((more, successor, length + 1))


def closed_walks(
    q: int, n: int, kind: Kind, shortest: int, longest: int, steps: int | None, deadline: Deadline
) -> Iterator[Ring]:
    """Each closed walk once, from its least arc. `LimitError` if the steps or the time run out."""
    conflicts, words, taken = _conflicts(q, n, kind), q ** (n - 1), 0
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
            taken += 1
            if (steps is not None and taken > steps) or (taken % 4096 == 0 and deadline.expired):
                raise LimitError(_OUT_OF_STEPS)
            path.append(arc)
            for other in conflicts[arc]:
                blocked[other] += 1
            head = arc % words
            if head == first // q and len(path) >= shortest:
                yield Ring([arc // words for arc in path], q=q)
            choices.append(iter(range(head * q, head * q + q) if len(path) < longest else ()))
        blocked[first] += 1
