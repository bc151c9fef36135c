"""Certificates of an upper bound on the period, and their checker, which uses integers alone.

The checker shares no code with the solver, not even the table of mirrors.
docs/mathematics/longest.md proves that any potentials and cuts that pass its checks give a true
bound, and docs/mathematics/special.md does so for two mirrors.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from orientable.common.errors import InputError
from orientable.common.limits import alphabet_size, integer, order, require_few_words
from orientable.formats.alphabets import size_with
from orientable.formats.exact_json import certificate_field
from orientable.formats.writing import MIRROR_NAMES, avoiding

from .findings import Finding

FORMAT = "orientable-certificate"
VERSIONS = 1, 2, 3  # for one mirror; for sequences that avoid something; for special sequences
MAX_WORDS = 2**27
MAX_VALUE = 2**40  # for the scale, a potential, and the cuts' weights together
MAX_WORK = 2**32  # arcs visited for the cuts
BLOCK = 2**15  # arcs summed at a time, so that the work stays in the processor's cache
_LISTED = 12  # avoided words that a description spells out

Codes = NDArray[np.int64]


@dataclass(frozen=True, eq=False)
class Cut:
    """One parity constraint of a `Certificate`: a closed walk crosses a border evenly often.

    It has a set of `nodes`, an odd set of the edges on the border of that set, and a weight.
    """

    nodes: Codes
    odd_edges: Codes
    weight: int


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class Certificate:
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
    >>> from orientable import generate
    >>> certificate = generate(q=3, n=3).certificate
    >>> certificate
    <Certificate: orientable, q = 3, n = 3, period at most 9, 0 cuts>
    >>> bool(certificate.check())
    True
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
    alphabet: str | None = None

    def check(self) -> Finding:
        """Check, in exact integers, that the potentials and the cuts prove the claimed `bound`.

        Returns
        -------
        Finding
            It is true if the claim is proved. Otherwise its `flaw` gives the bound that is proved.

        Raises
        ------
        InputError
            If the certificate is malformed, or too large for `proved_bound`.

        Examples
        --------
        >>> from dataclasses import replace
        >>> from orientable import generate
        >>> certificate = generate(q=3, n=3).certificate
        >>> bool(certificate.check())
        True
        >>> replace(certificate, bound=5).check()
        Finding(flaw='the certificate proves the bound 9, not 5')
        """
        claimed, proved = integer(self.bound, "bound"), self.proved_bound()
        if proved > claimed:
            return Finding(f"the certificate proves the bound {proved}, not {claimed}")
        return Finding()

    def proved_bound(self) -> int:
        """Compute the bound that the potentials and the cuts prove, whatever `bound` claims.

        Returns
        -------
        int
            An upper bound on the period, or on the length if `acyclic` is true.

        Raises
        ------
        InputError
            If the certificate is malformed.
        LimitError
            If q^n is above 2^27, or the scale or the cuts are too large for the checker.

        Examples
        --------
        >>> from orientable import generate
        >>> generate(q=3, n=3).certificate.proved_bound()
        9
        """
        q, n = _size(self.q, self.n)
        scale = integer(self.scale, "scale", least=1, limit=MAX_VALUE)
        graph, words = _graph(self, q, n), q ** (n - 1)
        p = _integers(self.potentials, "potentials", -MAX_VALUE, MAX_VALUE)
        if len(p) != words:
            raise InputError(f"there must be q^(n-1) = {words} potentials, not {len(p)}")
        graph.require_symmetric(p)
        total, toll, reach = _pay_for_cuts(self.cuts, graph)
        is_forbidden = _forbidden_arcs(self, q, n)
        for start in range(0, q * words, BLOCK):
            edges = graph.edges_among(np.arange(start, min(start + BLOCK, q * words)))
            if is_forbidden is not None:
                edges = edges[~(is_forbidden[edges] | is_forbidden[graph.mirror(edges)])]
            gain = p[_remainder(edges, words)] - p[edges // q]
            profit = np.maximum(scale - gain - toll[edges], 0)
            # Each sum has under 2^20 terms, of at most 2^42.
            total += int(profit.sum()) + int(profit[graph.is_double(edges)].sum())
        if self.acyclic:
            return (total + 2 * int((p + reach).max())) // scale + n - 1
        return total // scale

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

    def as_dict(self) -> dict[str, Any]:
        """Return the certificate in its file format, as plain data that is ready for JSON.

        Returns
        -------
        dict
            The fields that `from_dict` reads. Its "version" is 3 for the kind "special", 2 if there
            is a `max_run` or an `avoid`, and otherwise 1.

        Examples
        --------
        >>> from orientable import generate
        >>> data = generate(q=3, n=3).certificate.as_dict()
        >>> data["format"], data["version"], data["bound"]
        ('orientable-certificate', 1, 9)
        """
        version = 2 if self.restriction else 1
        if self.kind == "special":
            _require_unrestricted(self)
            version = 3
        head = {"format": FORMAT, "version": version, "q": self.q, "n": self.n, "kind": self.kind}
        if version == 2:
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
    def from_dict(cls, data: Any) -> "Certificate":
        """Read a certificate from plain data in its file format.

        Only the types and ranges of the fields are checked. `check` does the mathematics.

        Parameters
        ----------
        data : mapping
            The result of `as_dict`, or the parsed JSON of a certificate's file.

        Returns
        -------
        Certificate
            The certificate, whose claim is not yet checked.

        Raises
        ------
        InputError
            If the format or the version is unknown, or a field is missing or malformed.

        Examples
        --------
        >>> from orientable import Certificate, generate
        >>> data = generate(q=3, n=3).certificate.as_dict()
        >>> Certificate.from_dict(data).proved_bound()
        9
        """
        if not isinstance(data, Mapping) or data.get("format") != FORMAT:
            raise InputError(f'this is not a certificate: it lacks "format": "{FORMAT}"')
        version = integer(certificate_field(data, "version"), "version")
        if version not in VERSIONS:
            raise InputError(
                f"the certificate has version {version}, but this release reads 1, 2 and 3"
            )
        if (version == 3) != (certificate_field(data, "kind", str) == "special"):
            raise InputError("a certificate has version 3 if its kind is special, and only then")
        q, n = _size(certificate_field(data, "q"), certificate_field(data, "n"))
        cuts = tuple(
            Cut(
                _integers(certificate_field(cut, "nodes"), "a cut's nodes", 0, q ** (n - 1) - 1),
                _integers(certificate_field(cut, "odd_edges"), "a cut's odd_edges", 0, q**n - 1),
                integer(certificate_field(cut, "weight"), "a cut's weight"),
            )
            for cut in certificate_field(data, "cuts", list)
        )
        involution = data.get("involution")
        if involution is not None:
            involution = tuple(_integers(involution, "involution", 0, q - 1).tolist())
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
            potentials=_integers(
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


class _Graph:
    """The de Bruijn graph under one mirror. An edge or a node is named by its least code."""

    least_code = "the smaller of its two codes"

    def __init__(self, swap: Codes, n: int) -> None:
        self.q, self.words, self._swap = len(swap), len(swap) ** (n - 1), swap
        self._star = np.zeros(1, dtype=np.int32)  # the mirror of each word, below MAX_WORDS
        for _ in range(n - 1):  # the mirror of a v is v* followed by the image of a
            self._star = (self._star * self.q + swap[:, None].astype(np.int32)).ravel()

    def mirror(self, arcs: Codes) -> Codes:
        last = _remainder(arcs, self.q)
        return np.asarray(self._swap[last] * self.words + self._star[arcs // self.q])

    def edge_names(self, arcs: Codes) -> Codes:
        return np.asarray(np.minimum(arcs, self.mirror(arcs)))

    def edges_among(self, arcs: Codes) -> Codes:
        """The arcs that are the names of edges. One that is its own mirror is in no edge."""
        return arcs.compress(arcs < self.mirror(arcs))

    def is_double(self, edges: Codes) -> NDArray[np.bool_]:
        """Whether a sequence may hold two windows of each edge."""
        return np.zeros(len(edges), dtype=bool)

    def node_names(self, words: Codes) -> Codes:
        return np.asarray(np.minimum(words, self._star[words]))

    def words_of(self, nodes: Codes) -> Codes:
        twins = self._star[nodes]
        return np.concatenate([nodes, twins[twins != nodes]])

    def require_symmetric(self, p: Codes) -> None:
        words = np.flatnonzero(p != 0)  # where a pair is not opposite, one of them is not 0
        wrong = words[p[self._star[words]] != -p[words]]
        if len(wrong):
            v = min(wrong.min(), self._star[wrong].min())
            raise InputError(f"the potentials of the word {v} and its mirror must be opposite")


class _SpecialGraph(_Graph):
    """The graph for special sequences: a word is identified with its reverse and its negative."""

    least_code = "the least of its codes"

    def __init__(self, q: int, n: int) -> None:
        super().__init__(np.arange(q), n)
        self._minus = np.zeros(1, dtype=np.int64)  # the negative of each word
        for _ in range(n - 1):
            self._minus = (self._minus[:, None] * q + -np.arange(q) % q).ravel()

    def negative(self, arcs: Codes) -> Codes:
        return np.asarray(self._minus[arcs // self.q] * self.q + -arcs % self.q)

    def edge_names(self, arcs: Codes) -> Codes:
        names = super().edge_names(arcs), super().edge_names(self.negative(arcs))
        return np.asarray(np.minimum(*names))

    def edges_among(self, arcs: Codes) -> Codes:
        arcs = super().edges_among(arcs)
        negatives = self.negative(arcs)
        return arcs[(arcs <= negatives) & (arcs < self.mirror(negatives))]

    def is_double(self, edges: Codes) -> NDArray[np.bool_]:
        return np.asarray(edges != self.negative(edges))

    def node_names(self, words: Codes) -> Codes:
        names = super().node_names(words), super().node_names(self._minus[words])
        return np.asarray(np.minimum(*names))

    def words_of(self, nodes: Codes) -> Codes:
        words = super().words_of(nodes)
        return np.union1d(words, self._minus[words])

    def require_symmetric(self, p: Codes) -> None:
        super().require_symmetric(p)
        for v in np.flatnonzero(p[self._minus] != p)[:1]:
            raise InputError(f"the potentials of the word {v} and its negative must be equal")


def _graph(certificate: Certificate, q: int, n: int) -> _Graph:
    if certificate.kind == "special" and certificate.involution is None:
        _require_unrestricted(certificate)
        return _SpecialGraph(q, n)
    return _Graph(_involution(certificate), n)


def _require_unrestricted(certificate: Certificate) -> None:
    if certificate.restriction:
        raise InputError("a special certificate cannot have max_run or avoid")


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


def _pay_for_cuts(cuts: tuple[Cut, ...], graph: _Graph) -> tuple[int, Codes, Codes]:
    """Check the cuts, and total what they contribute to the bound.

    The results are, in the notation of docs/mathematics/longest.md, the cuts' part of B, s(e) for
    each edge, and r(v) for each word.
    """
    q, words = graph.q, graph.words
    weights = [integer(cut.weight, "a cut's weight", least=0) for cut in cuts]
    integer(sum(weights), "the total weight of the cuts", limit=MAX_VALUE)
    integer(sum(len(cut.nodes) for cut in cuts) * q, "the size of the cuts", limit=MAX_WORK)
    # No toll or reach, nor any step towards one, is further from 0 than twice the total weight.
    narrow = np.min_scalar_type(-2 * sum(weights) - 1)
    total, toll, reach = 0, np.zeros(q * words, dtype=narrow), np.zeros(words, dtype=narrow)
    inside = np.zeros(words, dtype=bool)
    for k, (cut, weight) in enumerate(zip(cuts, weights, strict=True)):
        nodes = np.sort(_integers(cut.nodes, "a cut's nodes", 0, words - 1))
        odd = np.sort(_integers(cut.odd_edges, "a cut's odd_edges", 0, q * words - 1))
        if _has_repeat(nodes) or (nodes != graph.node_names(nodes)).any():
            raise InputError(f"cut {k} must name each node once, by {graph.least_code}")
        if _has_repeat(odd):
            raise InputError(f"cut {k} must have an odd number of different odd_edges")
        total += weight * _allowance(graph.is_double(odd), k)
        members = graph.words_of(nodes)
        inside[members] = True
        is_on_border = inside[odd // q] != inside[odd % words]
        if not is_on_border.all() or len(graph.edges_among(odd)) < len(odd):
            raise InputError(
                f"cut {k} must name as odd_edges only edges of its border, "
                f"each by {graph.least_code}"
            )
        # Each border edge has an arc that leaves the set. If it has two, it still pays once.
        arcs = (members[:, None] * q + np.arange(q)).ravel()
        border = graph.edge_names(arcs[~inside[arcs % words]])
        toll[border] = toll[border] - weight
        toll[odd] += 2 * weight
        reach[members] += weight
        inside[members] = False
    return total, toll, reach


def _allowance(is_double: NDArray[np.bool_], k: int) -> int:
    """The most windows that a ring has in the odd set of cut k, less those in its other border."""
    doubles = int(np.count_nonzero(is_double))
    singles = len(is_double) - doubles
    capacity = singles + 2 * doubles
    if singles % 2 == 1:
        return capacity - 1
    if singles == 0 and doubles % 2 == 1:
        return capacity - 2
    if doubles == 0:
        raise InputError(f"cut {k} must have an odd number of different odd_edges")
    raise InputError(
        f"the odd_edges of cut {k} must hold an odd number of single edges, "
        "or else none, and an odd number of double ones"
    )


def _has_repeat(in_order: Codes) -> bool:
    return bool((in_order[1:] == in_order[:-1]).any())


def _remainder(codes: Codes, divisor: int) -> Codes:
    """`codes % divisor`. NumPy finds a quotient several times as fast as a remainder."""
    return codes - codes // divisor * divisor


def _size(q: Any, n: Any) -> tuple[int, int]:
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
    swap = _integers(certificate.involution, "involution", 0, certificate.q - 1)
    if len(swap) != certificate.q or (swap[swap] != symbols).any():
        raise InputError("the involution must have q entries, and be its own inverse")
    return swap


def _integers(values: Any, name: str, low: int, high: int) -> Codes:
    """The values as an array, after checking that they are integers from `low` to `high`."""
    if isinstance(values, list | tuple) and set(map(type, values)) <= {int}:
        extremes = min(values, default=low), max(values, default=low)
    elif isinstance(values, np.ndarray) and values.ndim == 1 and values.dtype.kind in "iu":
        extremes = (int(values.min()), int(values.max())) if len(values) else (low, low)
    else:
        raise InputError(f"{name} must be a list of integers")
    if extremes[0] < low or extremes[1] > high:
        raise InputError(f"{name} must lie between {low} and {high}")
    return np.asarray(values, dtype=np.int64)
