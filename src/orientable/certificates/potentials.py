"""The solver's certificate of an upper bound on the period at one q and n, and its file format."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, Self

import numpy as np

from orientable.common.errors import InputError
from orientable.common.limits import alphabet_size, integer, order, require_few_words
from orientable.formats.alphabets import size_with
from orientable.formats.exact_json import certificate_field
from orientable.formats.writing import MIRROR_NAMES, avoiding

from .base import BaseCertificate, Finding, FlawError
from .potential_checks import MAX_VALUE, Codes, Cut, Graph, SpecialGraph, bound_from, integers

MAX_WORDS = 2**27
_LISTED = 12  # avoided words that a description spells out


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class Certificate(BaseCertificate):
    """An upper bound on the period of a sequence, with the data from which to check it.

    The claim is that no sequence of this kind and order over Z_q has a period (if `acyclic`, a
    length) above `bound`. Making or reading a certificate does not check it: the claim is
    established when `check()` is true. Certificates usually come from
    `Track.certificate` or `load_certificate`. `==` tests identity, so compare the results of
    `as_dict` instead.

    The data are a dual solution of a flow problem on the de Bruijn graph whose arcs are the words
    of n symbols. There a word is identified with its mirror, which is its reverse, or the variant
    of the reverse that the kind forbids. Words are named by their codes, which are their values in
    base q with the first symbol most significant. The proof is in docs/mathematics/longest.md, and
    in docs/mathematics/special.md for special sequences.

    Attributes
    ----------
    q, n : int
        The size of the alphabet, and the order.
    kind : str
        "orientable", "negative", "special" or "complement", as in `verify`, or "custom".
    bound : int
        The bound that is claimed.
    scale : int
        The positive common denominator of the potentials and of the weights of the cuts.
    potentials : numpy.ndarray
        One integer for each word of n - 1 symbols, in order of code. A word and its mirror have
        opposite potentials.
    cuts : tuple
        The parity constraints. Each has a set of `nodes`, a set `odd_edges` of edges on the border
        of that set, and a `weight`.
    acyclic : bool
        Whether the bound is on the length of a finite sequence.
    involution : tuple of int or None
        For the kind "custom", the involution of its `Mirror`.
    max_run : int or None
        If it is set, the claim is only about sequences with no longer run of one symbol.
    avoid : tuple of tuple of int
        The claim is only about sequences that hold none of these words, nor their mirrors. A
        special certificate can have neither `avoid` nor `max_run`.
    alphabet : str or None
        The letters in which `restriction` spells the avoided words. It plays no part in the proof.

    Examples
    --------
    >>> certificate = generate(q=3, n=3).certificate
    >>> certificate
    <Certificate: orientable, q = 3, n = 3, period at most 9, 0 cuts>
    >>> bool(certificate.check())
    True
    """

    FORMAT = "orientable-certificate"
    VERSIONS = 1, 2, 3  # for one mirror; for sequences that avoid something; for special sequences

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
    alphabet: str | None = None

    @property
    def claim(self) -> str:
        """The statement that the certificate is meant to prove, in words."""
        size = "length of an acyclic sequence" if self.acyclic else "period"
        kind = f"{self.kind} {list(self.involution)}" if self.involution else self.kind
        only = f", {self.restriction}" if self.restriction else ""
        return f"the {size} is at most {self.bound} ({kind}, q = {self.q}, n = {self.n}{only})"

    def proved_bound(self) -> int:
        """Compute the bound that the potentials and the cuts prove, whatever `bound` claims.

        It raises the same errors as `check`.
        """
        q, n = _size(self.q, self.n)
        graph, forbidden = _graph(self, q, n), _forbidden_words(self, q, n)
        return bound_from(graph, self.scale, self.potentials, self.cuts, forbidden, self.acyclic)

    @property
    def restriction(self) -> str:
        """The conditions `max_run` and `avoid` in words, or "" if the certificate has neither.

        Only the first 12 avoided words are spelled out, and the rest are counted.
        """
        gap = "" if self.q <= 10 or self.alphabet else " "
        letters = dict(enumerate(self.alphabet or ""))
        texts = [gap.join(letters.get(a, str(a)) for a in word) for word in self.avoid[:_LISTED]]
        if len(self.avoid) > _LISTED:
            texts.append(f"{len(self.avoid) - _LISTED} more")
        words, mirror = " and ".join(texts), MIRROR_NAMES.get(self.kind, "mirror")
        parts = [] if self.max_run is None else [f"with no run longer than {self.max_run}"]
        return ", ".join(
            [*parts, avoiding(words, len(self.avoid), mirror)] if self.avoid else parts
        )

    def _prove(self) -> None:
        if flaw := self._flaw(self.proved_bound()):
            raise FlawError(flaw)

    def _flaw(self, proved: int) -> str:
        claimed = integer(self.bound, "bound")
        return (
            f"the certificate proves the bound {proved}, not {claimed}" if proved > claimed else ""
        )

    def _report(self) -> dict[str, Any]:
        """The report also has the bound that is proved, which may differ from the claim."""
        proved = self.proved_bound()
        return self._report_of(Finding(self._flaw(proved))) | {"bound": proved}

    def _claim_as_dict(self) -> dict[str, Any]:
        names = ["q", "n", "kind", "acyclic", "involution"]
        if self.restriction:
            names += ["max_run", "avoid"]
        if self.alphabet:
            names += ["alphabet"]
        return {name: getattr(self, name) for name in names} | {"claimed": self.bound}

    def _version(self) -> int:
        if self.kind == "special":
            _require_unrestricted(self)
            return 3
        return 2 if self.restriction else 1

    def _fields(self) -> dict[str, Any]:
        head: dict[str, Any] = {"q": self.q, "n": self.n, "kind": self.kind}
        if self.restriction:
            head |= {"max_run": self.max_run, "avoid": [list(word) for word in self.avoid]}
        if self.avoid and self.alphabet:
            head["alphabet"] = self.alphabet
        if self.involution is not None:
            head["involution"] = list(self.involution)
        cuts = [
            {"nodes": c.nodes.tolist(), "odd_edges": c.odd_edges.tolist(), "weight": c.weight}
            for c in self.cuts
        ]
        claim = {"acyclic": self.acyclic, "bound": self.bound, "scale": self.scale}
        return head | claim | {"potentials": self.potentials.tolist(), "cuts": cuts}

    @classmethod
    def _from_fields(cls, data: Mapping[str, Any]) -> Self:
        version = data["version"]
        if (version == 3) != (certificate_field(data, "kind", str) == "special"):
            raise InputError("a certificate has version 3 if its kind is special, and only then")
        q, n = _size(certificate_field(data, "q"), certificate_field(data, "n"))
        cuts = tuple(
            Cut(
                integers(certificate_field(cut, "nodes"), "a cut's nodes", 0, q ** (n - 1) - 1),
                integers(certificate_field(cut, "odd_edges"), "a cut's odd_edges", 0, q**n - 1),
                integer(certificate_field(cut, "weight"), "a cut's weight"),
            )
            for cut in certificate_field(data, "cuts", list)
        )
        involution = data.get("involution")
        if involution is not None:
            involution = tuple(integers(involution, "involution", 0, q - 1).tolist())
        max_run = certificate_field(data, "max_run") if version == 2 else None
        avoid = certificate_field(data, "avoid", list) if version == 2 else []
        alphabet = data.get("alphabet") if avoid else None
        size_with(alphabet, q)
        return cls(
            q=q,
            n=n,
            kind=certificate_field(data, "kind", str),
            bound=integer(certificate_field(data, "bound"), "bound"),
            scale=integer(certificate_field(data, "scale"), "scale"),
            potentials=integers(
                certificate_field(data, "potentials"), "potentials", -MAX_VALUE, MAX_VALUE
            ),
            cuts=cuts,
            acyclic="acyclic" in data and certificate_field(data, "acyclic", bool),
            involution=involution,
            max_run=None if max_run is None else integer(max_run, "max_run", least=1),
            avoid=tuple(tuple(_word(word, q)) for word in avoid),
            alphabet=alphabet,
        )

    def __repr__(self) -> str:
        size = "length" if self.acyclic else "period"
        only = f"{self.restriction}, " if self.restriction else ""
        return (
            f"<Certificate: {self.kind}, q = {self.q}, n = {self.n}, {only}"
            f"{size} at most {self.bound}, {len(self.cuts)} cuts>"
        )


def _graph(certificate: Certificate, q: int, n: int) -> Graph:
    if certificate.kind == "special" and certificate.involution is None:
        _require_unrestricted(certificate)
        return SpecialGraph(q, n)
    return Graph(_involution(certificate), n)


def _require_unrestricted(certificate: Certificate) -> None:
    if certificate.restriction:
        raise InputError("a special certificate cannot have max_run or avoid")


def _forbidden_words(certificate: Certificate, q: int, n: int) -> list[list[int]]:
    words = [_word(word, q) for word in certificate.avoid]
    if certificate.max_run is not None and integer(certificate.max_run, "max_run", least=1) < n:
        words += [[a] * (certificate.max_run + 1) for a in range(q)]
    return words


def _word(word: object, q: int) -> list[int]:
    symbols: list[int] = integers(word, "an avoided word", 0, q - 1).tolist()
    if not symbols:
        raise InputError("an avoided word must have a symbol")
    return symbols


def _size(q: object, n: object) -> tuple[int, int]:
    q, n = alphabet_size(q), order(n)
    require_few_words(q, n, MAX_WORDS)
    return q, n


def _involution(certificate: Certificate) -> Codes:
    """The involution of the alphabet that the certificate's kind stands for, checked."""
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
            "a certificate's kind is orientable, negative, special or complement, "
            "or custom with an involution"
        )
    swap = integers(certificate.involution, "involution", 0, certificate.q - 1)
    if len(swap) != certificate.q or (swap[swap] != symbols).any():
        raise InputError("the involution must have q entries, and be its own inverse")
    return swap
