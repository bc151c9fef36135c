"""Verifying a family of sequences: each is valid alone, and no two share a window or its mirror."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from itertools import accumulate
from typing import Any

import numpy as np

from orientable.common.errors import InputError, LimitError
from orientable.common.limits import MAX_N, order

from ..mirrors import Kind, Mirror, describe_kind, mirrors_of
from ..sequences import Ring, Symbols
from .repeated_windows import first_occurrences
from .reports import Collision, Report
from .verification import least_order_between, verify, verify_disjoint

_LISTED = 20  # members, past which only the invalid ones are printed


@dataclass(frozen=True, kw_only=True)
class FamilyReport:
    """The report on each member, and the first `collision` between two, named in `between`."""

    members: dict[str, Report]
    claim: str
    q: int
    n: int | None
    between: tuple[str, str] | None
    collision: Collision | None

    def __bool__(self) -> bool:
        return all(self.members.values()) and self.collision is None

    @property
    def reason(self) -> str | None:
        causes = [f"in {name}, {r.reason}" for name, r in self.members.items() if not r][:1]
        if self.collision and self.between:
            causes.append(self.collision._describe(*self.between))
        return "; and ".join(causes) or None

    def as_dict(self) -> dict[str, Any]:
        clash = self.collision and self.collision.as_dict() | {"records": list(self.between or ())}
        return {
            "valid": bool(self),
            "claim": self.claim,
            "q": self.q,
            "n": self.n,
            "reason": self.reason,
            "collision": clash,
            "records": [{"name": name} | r.as_dict() for name, r in self.members.items()],
        }

    def __str__(self) -> str:
        where = "any order" if self.n is None else f"order {self.n}"
        claim = f"{self.claim} at {where}, each alone and against each other"
        facts = f"q = {self.q}, {len(self.members)} records"
        lines = [f"valid: {claim} ({facts})"]
        if not self:
            lines = [f"invalid: not {claim} ({facts}): {self.reason}"]
        shown = [name for name, r in self.members.items() if not r or len(self.members) <= _LISTED]
        lines += [f"  {name} alone: {self.members[name]}" for name in shown[:_LISTED]]
        if len(shown) > _LISTED:
            lines.append(f"  and {len(shown) - _LISTED} more are invalid alone")
        return "\n".join(lines)


def verify_family(
    family: Mapping[str, Symbols], *, n: int | None, kind: Kind, alphabet: str | None = None
) -> FamilyReport:
    """Test whether each window determines its member, position and direction of reading.

    Without n, the report is for the least order at which that holds. The time is linear in the
    total length.
    """
    names, members = list(family), list(family.values())
    q, mirrors = members[0].q, mirrors_of(kind, q=members[0].q)
    if isinstance(members[0], Ring):  # two periodic words that agree so far agree for ever
        top = min(MAX_N, 2 * max(map(len, members)))
    else:
        top = min(MAX_N, *map(len, members))
    least = _least_order(members, mirrors, top) if n is None else order(n)
    judged = top if least is None else least
    reports = {}
    for name, member in family.items():
        try:
            reports[name] = verify(member, n=least, kind=kind, alphabet=alphabet)
        except InputError as error:
            raise type(error)(f"{name}: {error}") from None
    between = collision = None
    if pair := _first_pair(members, judged, mirrors, apart=True):
        i, j = pair
        between = names[i], names[j]
        found = verify_disjoint(members[i], members[j], n=judged, kind=kind).collision
        collision = found and replace(found, alphabet=alphabet)
    claim = describe_kind(kind)
    return FamilyReport(
        members=reports, claim=claim, q=q, n=least, between=between, collision=collision
    )


def _least_order(members: list[Symbols], mirrors: tuple[Mirror, ...], top: int) -> int | None:
    def needed(n: int) -> int:
        return n + 1 if _first_pair(members, n, mirrors, apart=False) else n

    least = least_order_between(1, top, needed)
    if least is None and top == MAX_N:
        raise LimitError(f"the records are not valid at any order up to the limit, {top}")
    return least


def _first_pair(
    members: list[Symbols], n: int, mirrors: tuple[Mirror, ...], *, apart: bool
) -> tuple[int, int] | None:
    """Two members whose windows collide. Unless they must be `apart`, they may be the same."""
    texts = [member.unrolled(n=n) for member in members]
    text = np.concatenate(texts)
    offsets = accumulate(map(len, texts), initial=0)
    places = [np.arange(at, at + len(x) - n + 1) for at, x in zip(offsets, texts, strict=False)]
    starts = np.concatenate(places)  # of the windows, leaving out those across a join
    owner = np.repeat(np.arange(len(members)), [len(x) for x in places])
    # Equal words get one label: the place where the word first stands, here or in a mirror.
    label = first_occurrences(np.concatenate([text, *(m.table[text[::-1]] for m in mirrors)]), n)
    nowhere = len(starts)
    first_window = np.full(len(label), nowhere)
    np.minimum.at(first_window, label[starts], np.arange(len(starts)))
    images = [starts, *((k + 2) * len(text) - n - starts for k in range(len(mirrors)))]
    for k, image in enumerate(images):
        rival, window = first_window[label[image]], np.arange(len(starts))
        collides = rival < window if k == 0 else rival <= window
        if apart:
            collides &= owner[np.minimum(rival, nowhere - 1)] != owner
        if collides.any():
            j = int(collides.argmax())
            return int(owner[rival[j]]), int(owner[j])
    return None
