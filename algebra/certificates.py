"""Certificates of an upper bound, and their checker, which uses integers alone.

The checker shares no code with the solver, not even the table of mirrors. docs/longest.md
proves that any potentials and cuts that pass its checks give a true bound.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..common.errors import InputError
from ..common.limits import alphabet_size, integer, order, require_few_words

FORMAT = "orientable-certificate"
VERSIONS = 1, 2  # for a bound on all sequences, and for one on those that avoid something
MAX_WORDS = 2**27
MAX_VALUE = 2**40  # for the scale, a potential, and the cuts' weights together
MAX_WORK = 2**32  # arcs visited for the cuts

Codes = NDArray[np.int64]


@dataclass(frozen=True, eq=False)
class Cut:
    """A set of `nodes`, an odd number of the edges on its border, and a weight."""

    nodes: Codes
    odd_edges: Codes
    weight: int


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class Certificate:
    """The claim that no sequence has a period (if `acyclic`, a length) above `bound`.

    `kind` is orientable, negative, complement, or custom with an `involution`. With `max_run`
    or `avoid`, the claim is only about sequences that have no longer run of one symbol, and hold
    none of those words, nor their mirrors.
    """

    q: int
    n: int
    kind: str
    bound: int
    scale: int
    potentials: Codes
    cuts: tuple[Cut, ...]
    acyclic: bool = False
    involution: tuple[int, ...] | None = None
    max_run: int | None = None
    avoid: tuple[tuple[int, ...], ...] = ()

    def check(self) -> int:
        """The bound that the potentials and cuts prove. The claim is true if it is no lower.

        Raises `InputError` if the certificate is malformed.
        """
        q, n = _size(self.q, self.n)
        scale = integer(self.scale, "scale", least=1, limit=MAX_VALUE)
        swap, words = _involution(self), q ** (n - 1)
        p = _integers(self.potentials, "potentials", -MAX_VALUE, MAX_VALUE)
        if len(p) != words:
            raise InputError(f"there must be q^(n-1) = {words} potentials, not {len(p)}")
        star = np.zeros(1, dtype=np.int64)  # star[v] is the mirror of the word v
        for _ in range(n - 1):  # the mirror of a v is v* followed by the image of a
            star = (star * q + swap[:, None]).ravel()
        if (p[star] != -p).any():
            v = int(np.argmax(p[star] != -p))
            raise InputError(f"the potentials of the word {v} and its mirror must be opposite")

        def mirror(arcs: Codes) -> Codes:
            return np.asarray(swap[arcs % q] * words + star[arcs // q])

        total, toll, reach = _pay_for_cuts(self.cuts, q, star, mirror)
        is_forbidden = _forbidden_arcs(self, q, n)
        for start in range(0, q * words, 2**20):
            arcs = np.arange(start, min(start + 2**20, q * words))
            edges = arcs[arcs < mirror(arcs)]
            if is_forbidden is not None:
                edges = edges[~(is_forbidden[edges] | is_forbidden[mirror(edges)])]
            profit = scale - (p[edges % words] - p[edges // q]) - toll[edges]
            total += int(profit[profit > 0].sum())  # under 2^20 terms, each at most 2^42
        if self.acyclic:
            return (total + 2 * int((p + reach).max())) // scale + n - 1
        return total // scale

    @property
    def restriction(self) -> str:
        """What the sequences must avoid, in words. It is empty for a bound on them all."""
        gap = "" if self.q <= 10 else " "
        words = " and ".join(gap.join(map(str, word)) for word in self.avoid)
        parts = [] if self.max_run is None else [f"with no run longer than {self.max_run}"]
        return ", ".join([*parts, f"avoiding {words}"] if self.avoid else parts)

    def as_dict(self) -> dict[str, Any]:
        """The certificate in its file format."""
        version = 2 if self.restriction else 1
        head = {"format": FORMAT, "version": version, "q": self.q, "n": self.n, "kind": self.kind}
        if version == 2:
            head |= {"max_run": self.max_run, "avoid": [list(word) for word in self.avoid]}
        if self.involution is not None:
            head["involution"] = list(self.involution)
        cuts = [
            {"nodes": c.nodes.tolist(), "odd_edges": c.odd_edges.tolist(), "weight": c.weight}
            for c in self.cuts
        ]
        claim = {"acyclic": self.acyclic, "bound": self.bound, "scale": self.scale}
        return head | claim | {"potentials": self.potentials.tolist(), "cuts": cuts}

    @classmethod
    def from_dict(cls, data: Any) -> "Certificate":
        """Read the file format. This checks types only: `check` does the mathematics."""
        if not isinstance(data, Mapping) or data.get("format") != FORMAT:
            raise InputError(f'this is not a certificate: it lacks "format": "{FORMAT}"')
        version = integer(_field(data, "version"), "version")
        if version not in VERSIONS:
            raise InputError(f"the certificate has version {version}; this reads 1 and 2")
        q, n = _size(_field(data, "q"), _field(data, "n"))
        cuts = tuple(
            Cut(
                _integers(_field(cut, "nodes"), "a cut's nodes", 0, q ** (n - 1) - 1),
                _integers(_field(cut, "odd_edges"), "a cut's odd_edges", 0, q**n - 1),
                integer(_field(cut, "weight"), "a cut's weight"),
            )
            for cut in _field(data, "cuts", list)
        )
        involution = data.get("involution")
        if involution is not None:
            involution = tuple(_integers(involution, "involution", 0, q - 1).tolist())
        max_run = _field(data, "max_run") if version == 2 else None
        avoid = _field(data, "avoid", list) if version == 2 else []
        return cls(
            q=q,
            n=n,
            kind=_field(data, "kind", str),
            bound=integer(_field(data, "bound"), "bound"),
            scale=integer(_field(data, "scale"), "scale"),
            potentials=_integers(_field(data, "potentials"), "potentials", -MAX_VALUE, MAX_VALUE),
            cuts=cuts,
            acyclic="acyclic" in data and _field(data, "acyclic", bool),
            involution=involution,
            max_run=None if max_run is None else integer(max_run, "max_run", least=1),
            avoid=tuple(tuple(_word(word, q)) for word in avoid),
        )

    def __repr__(self) -> str:
        size = "length" if self.acyclic else "period"
        only = f"{self.restriction}, " if self.restriction else ""
        return (
            f"<Certificate: {self.kind}, q = {self.q}, n = {self.n}, {only}"
            f"{size} at most {self.bound}, {len(self.cuts)} cuts>"
        )


def _forbidden_arcs(certificate: Certificate, q: int, n: int) -> NDArray[np.bool_] | None:
    """The arcs that hold a forbidden word. One that is longer than n forbids none."""
    words = [_word(word, q) for word in certificate.avoid]
    if certificate.max_run is not None and integer(certificate.max_run, "max_run", least=1) < n:
        words += [[a] * (certificate.max_run + 1) for a in range(q)]
    if not words:
        return None
    # A word is forbidden if it is listed, or is forbidden without its last or its first symbol.
    is_forbidden = np.zeros(1, dtype=bool)
    for length in range(1, n + 1):
        is_forbidden = np.repeat(is_forbidden, q) | np.tile(is_forbidden, q)
        for word in words:
            if len(word) == length:
                is_forbidden[sum(a * q**k for k, a in enumerate(reversed(word)))] = True
    return is_forbidden


def _word(word: Any, q: int) -> list[int]:
    symbols: list[int] = _integers(word, "an avoided word", 0, q - 1).tolist()
    if not symbols:
        raise InputError("an avoided word must have a symbol")
    return symbols


def _pay_for_cuts(
    cuts: tuple[Cut, ...], q: int, star: Codes, mirror: Any
) -> tuple[int, Codes, Codes]:
    """The sum of w (|F| - 1); s(e) for each edge; and for each word, the weight that holds it."""
    words = len(star)
    weights = [integer(cut.weight, "a cut's weight", least=0) for cut in cuts]
    integer(sum(weights), "the total weight of the cuts", limit=MAX_VALUE)
    integer(sum(len(cut.nodes) for cut in cuts) * q, "the size of the cuts", limit=MAX_WORK)
    total, toll, reach = 0, np.zeros(q * words, dtype=np.int64), np.zeros(words, dtype=np.int64)
    inside = np.zeros(words, dtype=bool)
    for k, (cut, weight) in enumerate(zip(cuts, weights, strict=True)):
        nodes = np.sort(_integers(cut.nodes, "a cut's nodes", 0, words - 1))
        odd = np.sort(_integers(cut.odd_edges, "a cut's odd_edges", 0, q * words - 1))
        if (np.diff(nodes) == 0).any() or (nodes > star[nodes]).any():
            raise InputError(f"cut {k} must name each node once, by the smaller of its two codes")
        if (np.diff(odd) == 0).any() or len(odd) % 2 == 0:
            raise InputError(f"cut {k} must have an odd number of different odd_edges")
        members = np.concatenate([nodes, star[nodes][star[nodes] != nodes]])
        inside[members] = True
        if ((odd >= mirror(odd)) | (inside[odd // q] == inside[odd % words])).any():
            raise InputError(
                f"cut {k} must name as odd_edges only edges of its border, "
                "each by the smaller of its two codes"
            )
        # Of the two arcs of a border edge, exactly one leaves the set.
        arcs = (members[:, None] * q + np.arange(q)).ravel()
        leaving = arcs[~inside[arcs % words]]
        toll[np.minimum(leaving, mirror(leaving))] -= weight
        toll[odd] += 2 * weight
        reach[members] += weight
        inside[members] = False
        total += weight * (len(odd) - 1)
    return total, toll, reach


def _size(q: Any, n: Any) -> tuple[int, int]:
    q, n = alphabet_size(q), order(n)
    require_few_words(q, n, MAX_WORDS)
    return q, n


def _involution(certificate: Certificate) -> Codes:
    symbols = np.arange(certificate.q)
    named = {
        "orientable": symbols,
        "negative": -symbols % certificate.q,
        "complement": symbols[::-1],
    }
    if certificate.kind in named and certificate.involution is None:
        return named[certificate.kind]
    if certificate.kind != "custom" or certificate.involution is None:
        raise InputError(
            "a certificate's kind is orientable, negative or complement, "
            "or custom with an involution"
        )
    swap = _integers(certificate.involution, "involution", 0, certificate.q - 1)
    if len(swap) != certificate.q or (swap[swap] != symbols).any():
        raise InputError("the involution must have q entries, and be its own inverse")
    return swap


def _field(data: Any, name: str, expected: type = object) -> Any:
    if not isinstance(data, Mapping) or name not in data:
        raise InputError(f"the certificate lacks the field {name!r}")
    if not isinstance(data[name], expected):
        raise InputError(f"the field {name!r} must be a {expected.__name__}")
    return data[name]


def _integers(values: Any, name: str, low: int, high: int) -> Codes:
    if isinstance(values, list | tuple) and set(map(type, values)) <= {int}:
        extremes = min(values, default=low), max(values, default=low)
    elif isinstance(values, np.ndarray) and values.ndim == 1 and values.dtype.kind in "iu":
        extremes = (int(values.min()), int(values.max())) if len(values) else (low, low)
    else:
        raise InputError(f"{name} must be a list of integers")
    if extremes[0] < low or extremes[1] > high:
        raise InputError(f"{name} must lie between {low} and {high}")
    return np.asarray(values, dtype=np.int64)
