"""Every valid ring for small q and n, by exhaustive search."""

from collections import Counter
from collections.abc import Iterator

from ..algebra.mirrors import Kind, mirrors_of
from ..algebra.sequences import Ring
from ..common.errors import InputError, LimitError
from ..common.limits import alphabet_size, integer, order, require_few_words

MAX_WORDS = 2**16
DEFAULT_STEPS = 20_000_000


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
    """The valid rings, one for each class under rotation and the symmetries named.

    Each is its own canonical form. The search grows very fast with q^n, so after `max_steps`
    extensions of a walk it raises `LimitError`; None lets it run.

    >>> list(all_rings(q=3, n=2))
    [Ring('012', q=3), Ring('021', q=3)]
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
    images = [mirror.codes(n=n).tolist() for mirror in mirrors]
    conflicts = list(zip(range(q**n), *images, strict=True))
    rings = (Ring(s, q=q) for s in _closed_walks(q, conflicts, shortest, longest, max_steps))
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
    """How many of `all_rings` there are of each period.

    >>> count_rings(q=3, n=3)[9], count_rings(q=3, n=3, reversal=True)[9]
    (8, 4)
    """
    symmetries = {"reversal": reversal, "negation": negation, "translation": translation}
    rings = all_rings(q=q, n=n, kind=kind, max_steps=max_steps, **symmetries)
    return dict(sorted(Counter(map(len, rings)).items()))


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
            arc = next((arc for arc in choices[-1] if not blocked[arc]), None)
            if arc is None:
                choices.pop()
                for other in conflicts[path.pop()] if path else ():
                    blocked[other] -= 1
                continue
            if steps is not None and (steps := steps - 1) < 0:
                raise LimitError("the exhaustive search ran out of steps: raise max_steps")
            path.append(arc)
            for other in conflicts[arc]:
                blocked[other] += 1
            head = arc % words
            if head == first // q and len(path) >= shortest:
                yield [arc // words for arc in path]
            choices.append(iter(range(head * q, head * q + q) if len(path) < longest else ()))
        blocked[first] += 1
