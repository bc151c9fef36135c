"""The theorems in q that come with the package, and the bounds on the period that they give.

Their certificates are not checked when they are loaded. The tests check each one, and so does
`find_formula`.
"""

import functools
import gzip
import json
from typing import TYPE_CHECKING

from orientable.algebra.mirrors import Kind, mirrors_of
from orientable.certificates.theorems import TheoremCertificate

if TYPE_CHECKING:
    from importlib.resources.abc import Traversable


def file_name(kind: str, n: int, parity: str) -> str:
    return f"{kind}-n{n}-{parity}.json.gz"


@functools.lru_cache(maxsize=8)
def certificate_for(kind: str, n: int, parity: str) -> TheoremCertificate | None:
    """The shipped certificate for this kind, order and parity of q, or None if there is none."""
    path = _path(kind, n, parity)
    if not path.is_file():
        return None
    return TheoremCertificate.from_dict(json.loads(gzip.decompress(path.read_bytes())))


def highest_order(kind: str) -> int:
    """The greatest n such that both parities have a certificate at every order from 2 to n."""
    n = 1
    while all(_path(kind, n + 1, parity).is_file() for parity in ("odd", "even")):
        n += 1
    return n


def theorems_about(q: int, n: int, kind: Kind) -> list[TheoremCertificate]:
    """The certificates that cover this q and n, at most one for each mirror of the kind.

    A mirror that fixes as many symbols as negation does is negation, with the symbols renamed.
    """
    parity, own_negatives = ("odd", 1) if q % 2 else ("even", 2)
    names = {own_negatives: "negative", q: "orientable"}
    found = []
    for mirror in mirrors_of(kind, q=q):
        name = names.get(mirror.count_fixed(n=1))
        certificate = certificate_for(name, n, parity) if name else None
        if certificate and q >= certificate.least:
            found.append(certificate)
    return found


def period_by_theorem(q: int, n: int, kind: Kind) -> int | None:
    """The longest period, if a theorem gives it."""
    if len(mirrors_of(kind, q=q)) == 1:
        for certificate in theorems_about(q, n, kind):
            if certificate.is_tight:
                return int(certificate.upper(q))
    return None


def bounds_by_theorems(q: int, n: int, kind: Kind, acyclic: bool) -> list[int]:
    """A bound for either mirror holds for a special sequence, so there may be two."""
    theorems = theorems_about(q, n, kind)
    return [each._longest_acyclic(q) if acyclic else int(each.upper(q)) for each in theorems]


def name_of_theorem(n: int) -> str:
    return f"the theorem for order {n}"


def _path(kind: str, n: int, parity: str) -> "Traversable":
    from importlib import resources  # slow to import, and most commands never need it

    return resources.files("orientable.certificates").joinpath("proved", file_name(kind, n, parity))
