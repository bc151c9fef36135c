"""What it means in a formula for a sequence to be orientable, or for two to be disjoint."""

from orientable.algebra.mirrors import Kind as FixedKind
from orientable.algebra.mirrors import Mirror, describe_kind, mirrors_of
from orientable.common.errors import InputError

from ..defined_notions import defined
from ..quantifiers import forall, implies
from ..symbolic_kinds import Kind, for_each_mirror, mirrors
from ..symbolic_numbers import Integer, IntegerLike, Residue, if_else
from ..symbolic_propositions import Proposition, all_of
from ..symbolic_sequences import Periodic
from .divisibility import divides, q
from .period_and_weight import (
    period,
)


def reflected(a: Residue, mirror: FixedKind) -> Residue:
    """What a mirror makes of one symbol."""
    if isinstance(mirror, Mirror):
        image = a
        for symbol, other in enumerate(mirror.involution):
            image = if_else(a == symbol, other, image)
        return image
    images = {"orientable": a, "negative": -a, "complement": -1 - a}
    if mirror not in images:
        raise InputError(f"a mirror must be one of {', '.join(images)}, not {mirror!r}")
    return images[mirror]


def mirror_name(mirror: FixedKind) -> str:
    if isinstance(mirror, Mirror):
        return f"mirror under {list(mirror.involution)} (and q = {mirror.q})"
    return mirrors_of(mirror, q=3)[0].name


def same_window(
    s: Periodic, i: IntegerLike, u: Periodic, j: IntegerLike, n: IntegerLike
) -> Proposition:
    return forall(lambda k: s[i + k] == u[j + k], below=n)


def mirrored_window(
    s: Periodic, i: IntegerLike, u: Periodic, j: IntegerLike, n: IntegerLike, mirror: FixedKind
) -> Proposition:
    return forall(lambda k: s[i + k] == reflected(u[j + n - 1 - k], mirror), below=n)


@defined("{s} repeats no window of {n} within a period")
def no_repeat(s: Periodic, n: Integer) -> Proposition:
    """Say that no window of n symbols occurs twice in a least period of s (Definition 3.1)."""
    return forall(lambda i, j: implies(same_window(s, i, s, j, n), divides(period(s), i - j)))


@defined(
    lambda mirror, **_: f"no window of {{n}} in {{s}} is the {mirror_name(mirror)} of one in {{u}}"
)
def no_mirror(s: Periodic, u: Periodic, n: Integer, mirror: FixedKind) -> Proposition:
    """Say that no window of n symbols in s is the mirror of a window of u.

    The `mirror` is ``"orientable"`` for the reverse, or ``"negative"`` for the negated reverse.
    """
    unseen = forall(lambda i, j: ~mirrored_window(s, i, u, j, n, mirror))
    return (q == mirror.q) & unseen if isinstance(mirror, Mirror) else unseen


def _valid_wording(kind: FixedKind, **_: object) -> str:
    adjective = "a window sequence" if kind == "window" else describe_kind(kind)
    alphabet = f" (and q = {kind.q})" if isinstance(kind, Mirror) else ""
    return f"{{s}} is {adjective} at order {{n}}{alphabet}"


@defined(_valid_wording)
def valid_as(s: Periodic, n: Integer, kind: FixedKind) -> Proposition:
    return all_of(no_repeat(s, n), *(no_mirror(s, s, n, mirror) for mirror in mirrors(kind)))


@defined("{s} is valid for {kind} at order {n}")
def valid_for(s: Periodic, n: Integer, kind: Kind) -> Proposition:
    return no_repeat(s, n) & for_each_mirror(kind, lambda mirror: no_mirror(s, s, n, mirror))


def valid(s: Periodic, *, n: IntegerLike, kind: Kind | FixedKind = "orientable") -> Proposition:
    """Say that s is an orientable sequence of order n, or a sequence of another kind.

    A window is an n-tuple of consecutive symbols. Every kind requires that no window occurs twice
    in a least period. Each kind but ``"window"`` also forbids any window to be a certain mirror
    image of a window, itself included. This is what `orientable.verify` tests of one least period.

    Parameters
    ----------
    s : Periodic
    n : Integer or int
        The order, which is the length of the windows.
    kind : str, Kind or Mirror, default "orientable"
        Which mirror images are forbidden:

        - ``"window"``: none, so that s is an n-window sequence (Definition 3.1);
        - ``"orientable"``: the reverse (Definition 3.3);
        - ``"negative"``: the negative of the reverse (Definition 6.4);
        - ``"special"``: both of those (Definition 6.7);
        - ``"complement"``: the reverse with each symbol a replaced by q - 1 - a.

        A symbolic `Kind` stands for any of the first four. An `orientable.algebra.Mirror` forbids
        its own image, and the formula then says also that q is the size of that mirror's alphabet.

    Returns
    -------
    Proposition

    Raises
    ------
    InputError
        If the kind is unknown.

    See Also
    --------
    disjoint, no_repeat, no_mirror

    Examples
    --------
    >>> @theorem()
    ... def negatives(s: Periodic, n: Order):
    ...     return implies(valid(s, n=n), valid(-s, n=n))
    >>> negatives.check()
    <Result negatives: proved>
    """
    return valid_for(s, n, kind) if isinstance(kind, Kind) else valid_as(s, n, kind)


def _disjoint_wording(kind: FixedKind, **_: object) -> str:
    prefixes: dict[FixedKind, str] = {
        "window": "",
        "orientable": "o-",
        "negative": "no-",
        "special": "special-o-",
    }
    if kind in prefixes:
        return f"{{s}} and {{u}} are {prefixes[kind]}disjoint at order {{n}}"
    return f"{{s}} and {{u}} are disjoint, also under the {mirror_name(kind)}, at order {{n}}"


@defined(_disjoint_wording)
def disjoint_as(s: Periodic, u: Periodic, n: Integer, kind: FixedKind) -> Proposition:
    apart = forall(lambda i, j: ~same_window(s, i, u, j, n))
    return all_of(apart, *(no_mirror(s, u, n, mirror) for mirror in mirrors(kind)))


@defined("{s} and {u} are disjoint for {kind} at order {n}")
def disjoint_for(s: Periodic, u: Periodic, n: Integer, kind: Kind) -> Proposition:
    unseen = for_each_mirror(kind, lambda mirror: no_mirror(s, u, n, mirror))
    return disjoint_as(s, u, n, "window") & unseen


def disjoint(
    s: Periodic, u: Periodic, *, n: IntegerLike, kind: Kind | FixedKind = "window"
) -> Proposition:
    """Say that s and u have no window (n-tuple of consecutive symbols) in common.

    Each kind but ``"window"`` also forbids a window of s to be a mirror image, such as the reverse,
    of a window of u. This is what `algebra.verify_disjoint` tests. Only the pair is judged, so
    use `valid` to say that each sequence is itself orientable.

    Parameters
    ----------
    s, u : Periodic
    n : Integer or int
        The length of the windows.
    kind : str, Kind or Mirror, default "window"
        Any kind that `valid` accepts. With ``"orientable"`` the sequences are o-disjoint
        (Definition 3.4), with ``"negative"`` they are no-disjoint (Definition 6.5), and with
        ``"special"`` they are special-o-disjoint (Definition 6.8).

    Returns
    -------
    Proposition

    Examples
    --------
    These two sequences share no pair, but each is the reverse of the other.

    >>> s, u = ring([0, 1, 2]), ring([2, 1, 0])
    >>> claim = disjoint(s, u, n=2) & ~disjoint(s, u, n=2, kind="orientable")
    >>> theorem()(lambda: claim).holds_for(q=3)
    True
    """
    return disjoint_for(s, u, n, kind) if isinstance(kind, Kind) else disjoint_as(s, u, n, kind)
