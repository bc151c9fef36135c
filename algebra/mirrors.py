"""The kinds of sequence, and their mirrors: the reverse of a window, and its variants."""

import functools
from collections.abc import Iterable
from dataclasses import dataclass
from typing import TypeAlias, TypeVar, cast

import numpy as np

from orientable.common.errors import InputError
from orientable.common.limits import alphabet_size
from orientable.formats.alphabets import is_nucleotides
from orientable.formats.writing import MIRROR_NAMES

from .galois_fields import as_labels
from .sequences import Symbols, as_sequence
from .symbol_arrays import Array, as_list, as_symbols, in_memory, is_list_like, symbol_type

S = TypeVar("S", bound=Symbols)

KINDS = ("orientable", "negative", "special", "complement", "window")
_PARTNERS = dict(zip("ACGTRYKMBVDHSWN-", "TGCAYRMKVBHDSWN-", strict=True))


@dataclass(frozen=True, init=False, eq=False)
class Mirror:
    """A map on words that reverses them and applies an involution to each symbol.

    The mirror of a window is what is seen when the window is read from the other side. With the
    involution f, the mirror of (u_0, ..., u_(n-1)) is (f(u_(n-1)), ..., f(u_0)). The identity gives
    the reverse, which an orientable sequence avoids (Definition 3.3), and f(a) = -a gives the
    negative of the reverse (Definition 6.4). Pass a `Mirror` as the `kind` of `verify` or
    `generate` to use any other involution.

    Call a mirror to apply it. Two mirrors are equal when their involutions are.

    Parameters
    ----------
    involution : iterable of int
        The images f(0), ..., f(q - 1), whose number gives q. They are kept, as a tuple, in the
        attribute of the same name.

    Raises
    ------
    InputError
        If there are fewer than two images, one is out of range, or f(f(a)) != a for some a.

    Examples
    --------
    With A, C, G, T numbered 0 to 3, this mirror reads the other strand of DNA.

    >>> Mirror([3, 2, 1, 0])(Word("0012", q=4))  # AACG becomes CGTT
    Word('1233', q=4)
    """

    involution: tuple[int, ...]

    def __init__(self, involution: Iterable[int]) -> None:
        if not is_list_like(involution):
            raise InputError(
                f"a mirror needs the image of each symbol, in a list, not {involution!r}"
            )
        images = as_list(as_labels(in_memory(involution)), "the involution")
        table = as_symbols(images, q=alphabet_size(len(images)))
        for symbol in np.flatnonzero(table[table] != np.arange(len(table)))[:1]:
            raise InputError(
                f"a mirror needs an involution, but {symbol} goes to {table[symbol]}, "
                f"which goes to {table[table[symbol]]}"
            )
        object.__setattr__(self, "involution", tuple(table.tolist()))

    @property
    def q(self) -> int:
        """The size of the alphabet."""
        return len(self.involution)

    @functools.cached_property
    def table(self) -> Array:
        """The involution as a read-only NumPy array, whose entry a is the image of the symbol a."""
        table = np.array(self.involution, dtype=symbol_type(self.q))
        table.flags.writeable = False
        return table

    @functools.cached_property
    def name(self) -> str:
        """What reports call the mirror of a window.

        It is the first of "reverse", "negated reverse" and "reverse complement" that fits the
        involution, or else "mirror".
        """
        for kind, name in MIRROR_NAMES.items():
            if mirrors_of(kind, q=self.q) == (self,):
                return name
        return "mirror"

    def __eq__(self, other: object) -> bool:
        return self.involution == other.involution if isinstance(other, Mirror) else NotImplemented

    def __hash__(self) -> int:
        return hash((self.involution,))

    def __call__(self, sequence: S) -> S:
        """Reverse a `Ring` or a `Word` over the same q, and apply the involution to each symbol."""
        s = as_sequence(sequence)
        if s.q != self.q:
            raise InputError(f"the mirror is over Z_{self.q}, and the sequence over Z_{s.q}")
        return cast(S, s._adopt(self.table[s.array[::-1]], self.q))

    def codes(self, *, n: int) -> Array:
        """Return the array whose entry c is the `Word.code` of the mirror of the word with code c.

        >>> Mirror([0, 1, 2]).codes(n=2).tolist()  # 01, with code 1, goes to 10, with code 3
        [0, 3, 6, 1, 4, 7, 2, 5, 8]
        """
        codes = np.zeros(1, dtype=np.int32 if self.q**n < 2**31 else np.int64)
        for length in range(n):
            codes = np.add.outer(codes, self.table.astype(codes.dtype) * self.q**length).ravel()
        return codes

    def count_fixed(self, *, n: int) -> int:
        """Count the words of n symbols that are their own mirror."""
        middles = sum(a == b for a, b in enumerate(self.involution)) if n % 2 else 1
        return int(self.q ** (n // 2) * middles)


class BasePairing(Mirror):
    """The reverse complement, for bases that are not numbered so that a pairs with q - 1 - a."""

    name = "reverse complement"

    def __repr__(self) -> str:
        return repr(Mirror(self.involution))


Kind: TypeAlias = str | Mirror
"""`"orientable"`, `"negative"`, `"special"`, `"complement"`, `"window"`, or any `Mirror`."""


def mirrors_of(kind: Kind, *, q: int) -> tuple[Mirror, ...]:
    """Return the mirrors that define a kind of sequence, as `verify` lists the kinds.

    "window" has none, and "special" has two, which are one mirror for q = 2.

    >>> mirrors_of("special", q=3)
    (Mirror(involution=(0, 1, 2)), Mirror(involution=(0, 2, 1)))
    """
    if isinstance(kind, Mirror):
        if kind.q != q:
            raise InputError(f"the mirror is over Z_{kind.q}, but q = {q}")
        return (kind,)
    if kind not in KINDS:
        raise InputError(f"kind must be one of {', '.join(KINDS)}, not {kind!r}")
    return _named_mirrors(kind, alphabet_size(q))


@functools.lru_cache(maxsize=256)
def _named_mirrors(kind: str, q: int) -> tuple[Mirror, ...]:
    reverse, negated = range(q), [-a % q for a in range(q)]
    involutions: dict[str, list[Iterable[int]]] = {
        "orientable": [reverse],
        "negative": [negated],
        "special": [reverse, negated] if q > 2 else [reverse],
        "complement": [reverse[::-1]],
        "window": [],
    }
    return tuple(Mirror(involution) for involution in involutions[kind])


def kind_for(kind: Kind | None, alphabet: str | None) -> Kind:
    """The kind that is meant with these letters: bases pair by letter, whatever their order.

    With no kind given, bases that can pair are read backward on the other strand.

    >>> kind_for("complement", "ACGT"), kind_for("complement", "ATCG")
    ('complement', Mirror(involution=(1, 0, 3, 2)))
    >>> kind_for(None, "acgu"), kind_for(None, "ABCD")
    ('complement', 'orientable')
    """
    if kind is None:
        kind = "complement" if _has_a_base_pair(alphabet) else "orientable"
    if kind != "complement" or not alphabet or not is_nucleotides(alphabet):
        return kind
    bases = alphabet.upper().replace("U", "T")
    for letter, base in zip(alphabet, bases, strict=True):
        if bases.count(_PARTNERS[base]) != 1:
            raise InputError(
                f"{letter} has no one partner in the alphabet {alphabet}: "
                "for one strand read both ways, give the kind orientable, "
                "and for another pairing, give a Mirror as the kind"
            )
    pairing = BasePairing(bases.index(_PARTNERS[base]) for base in bases)
    return kind if mirrors_of(kind, q=len(bases)) == (pairing,) else pairing


def _has_a_base_pair(alphabet: str | None) -> bool:
    bases = set((alphabet or "").upper().replace("U", "T"))
    return is_nucleotides(alphabet) and (bases >= {"A", "T"} or bases >= {"C", "G"})


def relettered(kind: Kind, old: str | None, new: str | None) -> Kind:
    """The kind of a track whose alphabet is changed: a complement follows the new letters."""
    is_complement = kind == "complement" or isinstance(kind, BasePairing)
    return kind_for("complement", new) if is_complement and new not in (None, old) else kind


def kind_name(kind: Kind) -> str:
    """The kind as a word for files and tables."""
    return kind if isinstance(kind, str) else "custom"


def describe_kind(kind: Kind) -> str:
    """The kind as the adjective in 'an orientable sequence'."""
    if isinstance(kind, BasePairing):
        return describe_kind("complement")
    if isinstance(kind, Mirror):
        return f"orientable under the mirror {list(kind.involution)}"
    if kind == "window":
        return "n-window"
    return kind if kind == "orientable" else f"{kind} orientable"
