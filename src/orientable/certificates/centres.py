"""A certificate of both bounds on the longest period at one q and n, and its file format."""

import itertools
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, Self

import numpy as np

from orientable.common.errors import InputError, LimitError
from orientable.common.limits import alphabet_size, integer, order
from orientable.formats.exact_json import certificate_field

from .base import BaseCertificate, FlawError
from .centre_checks import MAX_REACH, CodedWords, Codes, DualBound, UnusedArcs

MAX_CENTRES = 2**18
MAX_WORDS = 2**50  # so that a code times a range of values fits in 63 bits
MAX_MARKED = 2**18
MAX_ODD_SETS = 2**17
MAX_ENTRIES = 2**24  # in the odd sets together, and in the walks together


@dataclass(frozen=True, kw_only=True, repr=False)
class CentreCertificate(BaseCertificate):
    """A checkable proof that the longest period at one q and n lies between two bounds.

    The windows that a sequence leaves out, in both directions, form walks in the de Bruijn graph
    that pair off the *centres*. Those are the words of n symbols that are their own mirror and, if
    q is odd, also those of n - 1 symbols. So a cheap matching of the centres gives a long
    sequence, and the dual of the matching shows that none is longer. The manual's page "The
    maximum from the centres" has the proofs. Nothing is proved until `check` is called.

    Get a certificate from `maximum`, `load_certificate` or `from_dict`, and write it with `save`.
    It is immutable, and can be compared with `==`.

    Attributes
    ----------
    q, n : int
        The size of the alphabet, and the order.
    kind : str
        "orientable", "negative", "complement", or "custom" for the mirror with this `involution`.
    involution : tuple of int or None
        If the kind is "custom", the image of each symbol.
    lower, upper : int
        The two bounds. If `lower` is 0, it claims nothing and the walks are not examined.
    marked : tuple of int
        The codes of a few more words of n symbols, at which the walks are cut.
    values : tuple of int
        The dual's value for each *terminal*, in halves of a window. The terminals are the centres
        of n symbols in increasing order, then those of n - 1 symbols, and then each marked word
        followed by its mirror.
    odd_sets : tuple of (tuple of int, int)
        The dual's odd sets, each as the numbers of its terminals and a weight.
    walks : tuple of tuple of int
        Words whose windows, with the mirrors of those windows, are what the sequence leaves out.

    See Also
    --------
    Certificate : The upper bound from the solver, which has a number for every word.

    Examples
    --------
    >>> certificate = maximum(q=2, n=5, method="centres").certificate
    >>> certificate
    <CentreCertificate: the longest period is 6 (orientable, q = 2, n = 5)>
    >>> len(certificate.values), len(certificate.walks), bool(certificate.check())
    (8, 4, True)
    """

    FORMAT = "orientable-centres"

    q: int
    n: int
    kind: str
    involution: tuple[int, ...] | None = None
    lower: int
    upper: int
    marked: tuple[int, ...]
    values: tuple[int, ...]
    odd_sets: tuple[tuple[tuple[int, ...], int], ...]
    walks: tuple[tuple[int, ...], ...]

    @property
    def claim(self) -> str:
        """The statement that the certificate is meant to prove, in words."""
        kind = f"{self.kind} {list(self.involution)}" if self.involution else self.kind
        if self.upper == 0 == self.lower:
            statement = "there is no sequence"
        elif self.lower == self.upper:
            statement = f"the longest period is {self.upper}"
        elif self.lower == 0:
            statement = f"the period is at most {self.upper}"
        else:
            statement = f"the longest period is at least {self.lower} and at most {self.upper}"
        return f"{statement} ({kind}, q = {self.q}, n = {self.n})"

    def proved_bound(self) -> int:
        """Compute the upper bound that the dual proves, whatever `upper` claims.

        It raises `InputError` if the dual proves nothing.
        """
        try:
            return self._reread()._proved_upper()
        except FlawError as flaw:
            raise InputError(f"the certificate proves no bound, since {flaw}") from None

    def _claim_as_dict(self) -> dict[str, Any]:
        names = "q", "n", "kind", "involution", "lower", "upper"
        return {name: getattr(self, name) for name in names}

    def _prove(self) -> None:
        read = self._reread()
        if (upper := read._proved_upper()) > read.upper:
            raise FlawError(f"the dual proves the upper bound {upper}, not {read.upper}")
        if read.lower and (lower := read._proved_lower()) < read.lower:
            raise FlawError(f"the walks leave a sequence of period {lower}, not {read.lower}")

    def _proved_upper(self) -> int:
        odd_sets = [(_array(members), weight) for members, weight in self.odd_sets]
        dual = DualBound(self._words(), _array(self.marked), _array(self.values), odd_sets)
        return dual.upper_bound()

    def _proved_lower(self) -> int:
        return self._unused().period()

    def _unused(self) -> UnusedArcs:
        return UnusedArcs(self._words(), self.walks)

    def _words(self) -> CodedWords:
        return _coded_words(self.q, self.n, self.kind, self.involution)

    def _fields(self) -> dict[str, Any]:
        head: dict[str, Any] = {"q": self.q, "n": self.n, "kind": self.kind}
        if self.involution is not None:
            head["involution"] = list(self.involution)
        return head | {
            "lower": self.lower,
            "upper": self.upper,
            "marked": list(self.marked),
            "values": list(self.values),
            "odd_sets": [
                {"terminals": list(members), "weight": weight} for members, weight in self.odd_sets
            ],
            "walks": [list(walk) for walk in self.walks],
        }

    @classmethod
    def _from_fields(cls, data: Mapping[str, Any]) -> Self:
        q, n = alphabet_size(certificate_field(data, "q")), order(certificate_field(data, "n"))
        kind, involution = certificate_field(data, "kind", str), None
        if "involution" in data:
            involution = _integers(data, "involution", 0, q - 1, most=q)
        centres = _coded_words(q, n, kind, involution).count_centres()
        return cls(
            q=q,
            n=n,
            kind=kind,
            involution=involution,
            lower=integer(certificate_field(data, "lower"), "lower", least=0, limit=MAX_WORDS),
            upper=integer(certificate_field(data, "upper"), "upper", least=0, limit=MAX_WORDS),
            marked=_integers(data, "marked", 0, q**n - 1, most=MAX_MARKED),
            values=_integers(data, "values", -MAX_REACH, MAX_REACH, most=centres + 2 * MAX_MARKED),
            odd_sets=_odd_sets(data, centres + 2 * MAX_MARKED),
            walks=_walks(data, q, n),
        )


def _coded_words(q: int, n: int, kind: str, involution: tuple[int, ...] | None) -> CodedWords:
    """The words under the mirror that the kind stands for, if they are within the limits."""
    named = {
        "orientable": list(range(q)),
        "negative": [-symbol % q for symbol in range(q)],
        "complement": [q - 1 - symbol for symbol in range(q)],
    }
    if kind in named and involution is None:
        images = named[kind]
    elif kind == "custom" and involution is not None:
        images = list(involution)
        if len(images) != q or any(images[image] != a for a, image in enumerate(images)):
            raise InputError("the involution must have q entries, and be its own inverse")
    else:
        raise InputError(
            "the kind of a certificate by centres is orientable, negative or complement, "
            f"or custom with an involution, not {kind!r:.40}"
            + (" with an involution" if involution is not None else "")
        )
    words = CodedWords(images, n)
    if q**n > MAX_WORDS or words.count_centres() > MAX_CENTRES:
        raise LimitError(
            f"q = {q} and n = {n} are past the limits of a certificate by centres, "
            "which are 2^18 centres and 2^50 words"
        )
    return words


def _odd_sets(data: Mapping[str, Any], terminals: int) -> tuple[tuple[tuple[int, ...], int], ...]:
    listed = certificate_field(data, "odd_sets", list)
    integer(len(listed), "the number of odd sets", limit=MAX_ODD_SETS)
    entries = sum(len(certificate_field(odd_set, "terminals", list)) for odd_set in listed)
    integer(entries, "the total size of the odd sets", limit=MAX_ENTRIES)
    return tuple(
        (
            _integers(odd_set, "terminals", 0, terminals - 1, most=terminals),
            integer(certificate_field(odd_set, "weight"), "a weight", least=0, limit=MAX_REACH),
        )
        for odd_set in listed
    )


def _walks(data: Mapping[str, Any], q: int, n: int) -> tuple[tuple[int, ...], ...]:
    walks = certificate_field(data, "walks", list)
    integer(len(walks), "the number of walks", limit=MAX_CENTRES + 2 * MAX_MARKED)
    if not all(type(walk) is list and len(walk) >= n for walk in walks):
        raise InputError(f"each walk must be a list of at least n = {n} symbols")
    integer(sum(map(len, walks)), "the number of symbols in the walks", limit=MAX_ENTRIES)
    _require_integers(list(itertools.chain.from_iterable(walks)), "the walks' symbols", 0, q - 1)
    return tuple(map(tuple, walks))


def _integers(
    data: Mapping[str, Any], name: str, low: int, high: int, most: int
) -> tuple[int, ...]:
    """The field `name`, which must list at most so many integers from `low` to `high`."""
    listed = certificate_field(data, name, list)
    integer(len(listed), f"the number of entries in {name!r}", limit=most)
    _require_integers(listed, f"the entries of {name!r}", low, high)
    return tuple(listed)


def _require_integers(listed: list[int], what: str, low: int, high: int) -> None:
    are_integers = set(map(type, listed)) <= {int}
    if not are_integers or min(listed, default=low) < low or max(listed, default=low) > high:
        raise InputError(f"{what} must be integers from {low} to {high}")


def _array(numbers: tuple[int, ...]) -> Codes:
    return np.array(numbers, dtype=np.int64)
