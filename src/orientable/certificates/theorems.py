"""A certificate of the longest period for every q of one parity, and its file format."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction
from math import floor
from typing import Any, Self

from orientable.common.errors import InputError, LimitError
from orientable.common.limits import integer
from orientable.formats.exact_json import certificate_field

from .base import BaseCertificate, FlawError
from .polynomials import Polynomial
from .theorem_checks import CutFamily, EdgeSet, PatternBound, require_connection
from .word_patterns import DIGITS, Setting, Word, spelled

KINDS = ("orientable", "negative")
MAX_ORDER, MAX_LEAST = 14, 6  # so that every pattern can be spelled
MAX_VALUE = 2**40
MAX_LISTED = 10**5  # words in one certificate


@dataclass(frozen=True, kw_only=True, repr=False)
class TheoremCertificate(BaseCertificate):
    """A checkable proof of bounds on the longest period, for every q of one parity at once.

    The claim is that for q = `least`, `least` + 2, and so on, the longest period at order n is at
    least `lower` and at most `upper`, which are polynomials in q. If the two are equal, the claim
    gives the maximum exactly. Nothing is proved until `check` is called.

    One certificate serves for every q because it speaks of *patterns*, which are words up to a
    renaming of their symbols. Each is written as a tuple of ints. The fields `scale`, `potentials`
    and `cuts` prove the upper bound. The fields `dropped`, `fixed` and `toggled` describe the
    windows of a sequence that attains the lower bound. The proof that the checks suffice is in
    docs/mathematics/every-q.md.

    Get a certificate from `orientable.proofs_check.find_formula`, `load_certificate` or
    `from_dict`. It is immutable, and can be compared with `==`.

    Attributes
    ----------
    kind : str
        "orientable", or "negative" for negative orientable sequences.
    n : int
        The order, which is the number of symbols in a window (the paper's n-tuple).
    least : int
        The least q of the claim, which also fixes the parity.
    lower, upper : Polynomial
        The two bounds. Calling one with a value of q gives a `Fraction`.
    scale : int
        The positive integer by which the potentials and the weights of the cuts are divided.
    potentials : tuple of (pattern, int)
        The potentials of patterns of n - 1 symbols. The mirror of a listed pattern has the opposite
        potential, and every other pattern has 0.
    cuts : tuple of CutFamily
        Weighted sets of words of n - 1 symbols. The bound uses the fact that a closed walk crosses
        the border of each set an even number of times.
    dropped : tuple of patterns
        The patterns of n symbols that the sequence leaves out, in both directions.
    fixed : int
        How many symbols are never renamed in the `toggled` patterns. The other symbols are renamed
        in pairs.
    toggled : tuple of patterns
        Finer patterns of n symbols, which are put back if they were dropped, and are otherwise left
        out.

    See Also
    --------
    Certificate : A proof of an upper bound for one value of q.

    Examples
    --------
    >>> certificate = find_formula(n=3, odd=True).certificate
    >>> print(certificate.upper)
    (q^3 - q^2)/2
    >>> int(certificate.upper(5)), certificate.is_tight, bool(certificate.check())
    (50, True, True)
    """

    FORMAT = "orientable-theorem"

    kind: str
    n: int
    least: int
    lower: Polynomial
    upper: Polynomial
    scale: int
    potentials: tuple[tuple[Word, int], ...]
    cuts: tuple[CutFamily, ...]
    dropped: tuple[Word, ...]
    fixed: int
    toggled: tuple[Word, ...]

    @property
    def parity(self) -> str:
        """The parity of the values of q that the claim covers, `"odd"` or `"even"`."""
        return "odd" if self.least % 2 else "even"

    @property
    def is_tight(self) -> bool:
        """Whether `lower` and `upper` are equal, so that the claim gives the exact maximum."""
        return self.lower == self.upper

    @property
    def claim(self) -> str:
        """The statement that the certificate is meant to prove, in words."""
        value = self.upper if self.is_tight else f"at least {self.lower} and at most {self.upper}"
        return (
            f"for every {self.parity} q >= {self.least}, the longest period of "
            f"{described(self.kind)} of order {self.n} is {value}"
        )

    def _claim_as_dict(self) -> dict[str, Any]:
        about = {name: getattr(self, name) for name in ("n", "kind", "parity", "least")}
        return about | {"lower": str(self.lower), "upper": str(self.upper)}

    def _prove(self) -> None:
        self._reread()._prove_both_bounds()

    def _prove_both_bounds(self) -> None:
        # Two polynomials of degree at most n that agree at n + 1 points are equal.
        alphabets = range(self.least, self.least + 2 * self.n + 1, 2)
        setting = self._setting()  # which counts the work on both bounds
        for q, proved in zip(alphabets, self._bound(setting).values(alphabets), strict=True):
            if proved != self.upper(q):
                raise FlawError(f"at q = {q} the upper bound is {proved}, not {self.upper(q)}")
        edges = EdgeSet(setting, self.dropped, self.fixed, self.toggled)
        edges.require_balance()
        for q in alphabets:
            if (size := edges.size(q)) != self.lower(q):
                raise FlawError(f"at q = {q} the set has {size} edges, not {self.lower(q)}")
        require_connection(edges)

    def _longest_acyclic(self, q: int) -> int:
        """The bound on the length of an acyclic sequence from the same potentials and cuts."""
        allowance = self._bound(self._setting()).allowance_for_ends()
        return floor(self.upper(q) + allowance) + self.n - 1

    def _setting(self) -> Setting:
        return Setting(self.kind, self.n, self.least)

    def _bound(self, setting: Setting) -> PatternBound:
        return PatternBound(setting, self.scale, dict(self.potentials), self.cuts)

    def _fields(self) -> dict[str, Any]:
        cuts = [
            {"words": _texts(cut.words), "spared": _texts(cut.spared), "weight": cut.weight}
            for cut in self.cuts
        ]
        return {
            "kind": self.kind,
            "n": self.n,
            "least": self.least,
            "lower": [str(c) for c in self.lower.coefficients],
            "upper": [str(c) for c in self.upper.coefficients],
            "scale": self.scale,
            "potentials": {spelled(word): value for word, value in self.potentials},
            "cuts": cuts,
            "dropped": _texts(self.dropped),
            "fixed": self.fixed,
            "toggled": _texts(self.toggled),
        }

    @classmethod
    def _from_fields(cls, data: Mapping[str, Any]) -> Self:
        kind = certificate_field(data, "kind", str)
        if kind not in KINDS:
            raise InputError(f"a theorem's kind is orientable or negative, not {kind!r}")
        n = integer(certificate_field(data, "n"), "n", least=2, limit=MAX_ORDER)
        least = integer(certificate_field(data, "least"), "least", least=2, limit=MAX_LEAST)
        fixed = integer(certificate_field(data, "fixed"), "fixed")
        choices = range(Setting(kind, n, least).broad.fixed or least % 2, least + 1, 2)
        if fixed not in choices:
            raise InputError(f"fixed must be one of {list(choices)}, not {fixed}")
        _require_few_words(data)
        potentials = tuple(
            (_word(text, n - 1), integer(x, "a potential", least=-MAX_VALUE, limit=MAX_VALUE))
            for text, x in certificate_field(data, "potentials", dict).items()
        )
        return cls(
            kind=kind,
            n=n,
            least=least,
            lower=_polynomial(data, "lower", n),
            upper=_polynomial(data, "upper", n),
            scale=integer(certificate_field(data, "scale"), "scale", least=1, limit=MAX_VALUE),
            potentials=potentials,
            cuts=tuple(_cut(cut, n) for cut in certificate_field(data, "cuts", list)),
            dropped=_words(data, "dropped", n),
            fixed=fixed,
            toggled=_words(data, "toggled", n),
        )


def described(kind: str) -> str:
    """A sequence of one of the `KINDS`, in words."""
    return "an orientable sequence" if kind == "orientable" else "a negative orientable sequence"


def _require_few_words(data: Mapping[str, Any]) -> None:
    """Count the words that the data lists, before any of them is converted."""
    count = len(certificate_field(data, "potentials", dict))
    count += sum(len(certificate_field(data, name, list)) for name in ("dropped", "toggled"))
    for cut in certificate_field(data, "cuts", list):
        count += sum(len(certificate_field(cut, name, list)) for name in ("words", "spared"))
    if count > MAX_LISTED:
        raise LimitError(
            f"the certificate lists {count:,} words, past the limit of {MAX_LISTED:,} for a theorem"
        )


def _texts(words: tuple[Word, ...]) -> list[str]:
    return [spelled(word) for word in words]


def _word(text: object, length: int) -> Word:
    if not isinstance(text, str) or len(text) != length or text.strip(DIGITS):
        raise InputError(f"{text!r:.40} must be a word of {length} digits or small letters")
    return tuple(map(DIGITS.index, text))


def _words(data: Mapping[str, Any], name: str, length: int) -> tuple[Word, ...]:
    return tuple(_word(text, length) for text in certificate_field(data, name, list))


def _cut(data: Mapping[str, Any], n: int) -> CutFamily:
    words = _words(data, "words", n - 1)
    if not words:
        raise InputError("a cut must have a word")
    weight = integer(certificate_field(data, "weight"), "a cut's weight", least=0, limit=MAX_VALUE)
    return CutFamily(words, _words(data, "spared", n), weight)


def _polynomial(data: Mapping[str, Any], name: str, n: int) -> Polynomial:
    texts = certificate_field(data, name, list)
    if len(texts) != n + 1:
        raise InputError(f"{name} must have n + 1 = {n + 1} coefficients, not {len(texts)}")
    for text in texts:
        if not isinstance(text, str) or not re.fullmatch(
            r"-?[0-9]{1,30}(/[1-9][0-9]{0,29})?", text
        ):
            raise InputError(f'a coefficient is written like "-3" or "1/2", not {text!r:.40}')
    return Polynomial(tuple(map(Fraction, texts)))
