"""A fast path of `verify` for short sequences, which puts their windows in a set."""

import functools

from orientable.common.limits import MAX_N

from .. import short_sequences
from ..mirrors import Kind, Mirror, describe_kind, mirrors_of
from ..sequences import Ring, Word
from ..short_sequences import window_cutter
from .reports import Collision, Report, describe_collision, describe_repetition


def short_report(
    sequence: object, q: int | None, n: int | None, kind: Kind | None, acyclic: bool | None
) -> Report | None:
    """The report of `verify`, or None if the sequence is long or an argument is unusual."""
    if type(sequence) is Ring or type(sequence) is Word:
        if q is not None and (type(q) is not int or q != sequence._q):
            return None
        data, q = sequence._short, sequence._q
    else:
        data = short_sequences.as_bytes(sequence, q)
    if not data or q is None or type(n) is not int or not 1 <= n <= MAX_N:
        return None
    if acyclic is None:
        acyclic = type(sequence) is Word
    if acyclic and len(data) < n:
        return None
    if kind is None:
        kind = "orientable"
    elif not isinstance(kind, (str, Mirror)):
        return None
    claim, mirrors = _meaning(kind, q, n)
    text = data if acyclic else (data * (2 + n // len(data)))[: len(data) + n - 1]
    count = len(text) - n + 1
    cut = window_cutter(count, n)
    windows = cut(text)
    different = set(windows)
    valid = len(different) == count
    for _, involution in mirrors:
        valid = valid and different.isdisjoint(cut(text[::-1].translate(involution)))
    if valid:
        return _valid_report(claim, q, n, len(data), bool(acyclic))
    collision, reason = _first_collision(windows, mirrors, q)
    if not acyclic and (least := (data + data).find(data, 1)) < count:
        reason = describe_repetition(least, reason)
    return Report(
        valid=False,
        claim=claim,
        q=q,
        n=n,
        length=len(data),
        acyclic=bool(acyclic),
        reason=reason,
        collision=collision,
    )


@functools.lru_cache(maxsize=1024)  # at period 10, making a report is a third of the work
def _valid_report(claim: str, q: int, n: int, length: int, acyclic: bool) -> Report:
    return Report(valid=True, claim=claim, q=q, n=n, length=length, acyclic=acyclic)


def claim_of(kind: Kind, n: int) -> str:
    return describe_kind(kind).replace("n-window", f"{n}-window")


@functools.lru_cache(maxsize=1024, typed=True)  # since equal mirrors may differ in name
def _meaning(kind: Kind, q: int, n: int) -> tuple[str, list[tuple[str, bytes]]]:
    """The claim, and the name and table of each mirror."""
    mirrors = [(m.name, bytes(m.involution).ljust(256)) for m in mirrors_of(kind, q=q)]
    return claim_of(kind, n), mirrors


def _first_collision(
    windows: tuple[bytes, ...], mirrors: list[tuple[str, bytes]], q: int
) -> tuple[Collision, str]:
    """The first window that collides with one so far, and the first that it collides with."""
    places: dict[bytes, int] = {}
    for j, window in enumerate(windows):
        i = places.setdefault(window, j)
        relation = "repeat" if i < j else None
        for name, involution in mirrors:
            k = places.get(window[::-1].translate(involution))
            if k is not None and (relation is None or k < i):
                i, relation = k, name
        if relation:
            break
    first = windows[i]
    collision = Collision(
        (i, j), (Word._of_bytes(first, q), Word._of_bytes(window, q)), str(relation)
    )
    as_text = short_sequences.as_text(first, q), short_sequences.as_text(window, q)
    return collision, describe_collision(*as_text, collision.relation, i, j)
