"""A symbolic kind of sequence (orientable, special and so on), for theorems about all kinds."""

from collections.abc import Callable
from typing import Any, Self

from orientable.algebra.homomorphisms.morphisms import D
from orientable.algebra.mirrors import Kind as FixedKind
from orientable.algebra.mirrors import Mirror, mirrors_of
from orientable.common.errors import InputError

from ..kernel import terms as t
from .defined_notions import defined
from .operators import KINDS
from .quantifiers import implies
from .symbolic_numbers import Integer, if_else
from .symbolic_propositions import Proposition, Value, all_of, any_of

MIRRORS = ("orientable", "negative")


class Kind(Value):
    """A symbolic kind of sequence, which lets one theorem speak of four kinds at once.

    A parameter of a theorem that is annotated with `Kind` ranges over ``"window"`` (an n-window
    sequence, Definition 3.1), ``"orientable"`` (Definition 3.3), ``"negative"`` (negative
    orientable, Definition 6.4) and ``"special"`` (both of the last two, Definition 6.7).

    Pass it as ``kind=`` to `valid` or `disjoint`. It has ``==`` and ``!=``, with another `Kind` or
    with one of the four names.

    Examples
    --------
    >>> @theorem()
    ... def no_window_twice(s: Periodic, n: Order, kind: Kind):
    ...     return implies(valid(s, n=n, kind=kind), valid(s, n=n, kind="window"))
    >>> no_window_twice.check()
    <Result no_window_twice: proved>
    """

    sort = "Int"

    @classmethod
    def of(cls, value: Any) -> Self:
        """Convert the name of one of the four kinds to a symbolic `Kind`."""
        if isinstance(value, cls):
            return value
        if not isinstance(value, str) or value not in KINDS:
            raise InputError(f"a Kind is one of {', '.join(KINDS)}, not {value!r}")
        return cls(t.literal(KINDS.index(value)))

    def __eq__(self, other: object) -> Proposition:  # type: ignore[override]
        return _is(self, other)

    def __ne__(self, other: object) -> Proposition:  # type: ignore[override]
        return ~(self == other)


@defined("{kind} is {other}", inline=True)
def _is(kind: Kind, other: Kind) -> Proposition:
    return Proposition(t.EQUAL(kind.term, other.term))


def mirrors(kind: FixedKind) -> tuple[FixedKind, ...]:
    """The one-mirror kinds that make up a kind."""
    if isinstance(kind, Mirror):
        return (kind,)
    mirrors_of(kind, q=2)  # names the kinds, if this is not one
    return {"window": (), "special": MIRRORS}.get(kind, (kind,))


def has_mirror(kind: Kind, mirror: str) -> Proposition:
    return any_of(*(kind == name for name in KINDS if mirror in mirrors(name)))


def for_each_mirror(kind: Kind, claim: Callable[[str], Proposition]) -> Proposition:
    return all_of(*(implies(has_mirror(kind, mirror), claim(mirror)) for mirror in MIRRORS))


@defined("swapped({kind})", inline=True)
def swapped(kind: Kind) -> Kind:
    """Exchange the kinds "orientable" and "negative", as taking an inverse image under D does.

    The kinds "window" and "special" stay as they are. See Theorems 6.9 to 6.11.
    """
    result = kind
    for name in MIRRORS:
        result = if_else(kind == name, Kind.of(D.lifted_kind(name)), result)
    return result


@defined("swapped^{j}({kind})", r"\operatorname{{swapped}}^{{{j}}}({kind})", inline=True)
def swapped_times(kind: Kind, j: Integer) -> Kind:
    """Exchange the kinds "orientable" and "negative" j times."""
    return if_else(j % 2 == 0, kind, swapped(kind))
