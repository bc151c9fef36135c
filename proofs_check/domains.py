"""Domains, which give the cases on which a `conjecture` is tested.

A case is a set of named values, such as a sequence `s` with its `q` and `n`. A domain lists all
its small cases and a few extreme ones, smallest first, and samples others at random. Pass a domain
to `conjecture` as `over`, and name the parameters of the claim after the values that it gives.
"""

import functools
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import product
from typing import Any, NamedTuple, TypeAlias

from hypothesis import strategies as st

from orientable.algebra.mirrors import Kind, describe_kind, kind_name
from orientable.algebra.sequences import Ring, Word
from orientable.algebra.validity.verification import verify_disjoint
from orientable.algebra.weights import weight_mod_q
from orientable.algebra.word_shapes import all_words
from orientable.common.errors import NotFoundError
from orientable.common.limits import alphabet_size, order
from orientable.constructions.side_conditions import Weight, has_weight

from . import strategies
from .named_cases import Case, call
from .testing.valid_sequences import is_solved, long_pair, long_ring, short_rings, unrelated_pairs

__all__ = ["Domain", "disjoint_pairs", "finite", "integers", "periodic", "rings", "words"]

Sizes: TypeAlias = int | Iterable[int] | None

_Orders: TypeAlias = dict[int, tuple[int, ...]]

# The orders n for each q: where short sequences are listed, where others are sampled, and where a
# longest one is tried.
_LISTED: _Orders = {2: (2, 3, 4, 5, 6, 7), 3: (2, 3, 4), 4: (2, 3), 5: (2, 3), 6: (2,)}
_SAMPLED: _Orders = {
    2: (7, 9),
    3: (3, 4, 5),
    4: (3, 4),
    5: (2, 3),
    6: (3,),
    7: (2,),
    8: (2,),
    9: (2, 3),
    11: (2,),
}
_EXTREME_WORDS = 2**12
_EXTREME: _Orders = {
    q: tuple(n for n in range(2, 13) if q**n <= _EXTREME_WORDS) for q in (*range(2, 10), 11, 13)
}
_UNRELATED_WORDS = 2**9  # each such pair takes a packing of its own
_MAX_WORDS = 2**14  # past this q^n, solving for test cases would make a check slow


@dataclass(frozen=True)
class Domain:
    """The cases on which a conjecture is tested, each a dict of named values.

    The functions of this module make the usual domains, so you seldom need the constructor.
    ``a | b`` has the cases of both domains, and `each` adds further names to every case.

    Parameters
    ----------
    listing : callable
        ``listing(effort)`` returns the cases that must all be tested, and a phrase that says
        which those are. The argument is the `effort` of `Statement.check`.
    sampling : callable, optional
        ``sampling()`` returns a Hypothesis strategy for further cases, and a phrase that
        describes them. By default nothing is sampled.
    complete : bool, default False
        Whether the listing has every case there is. If so, a claim that passes is ``"proved"``.

    Examples
    --------
    >>> odd = domains.Domain(lambda effort: ([{"q": 3}, {"q": 5}], "two odd q"))
    >>> (odd | domains.integers(q=[4])).listing(1)
    ([{'q': 3}, {'q': 4}, {'q': 5}], 'two odd q; and q in {4}')
    """

    listing: Callable[[int], tuple[Iterable[Case], str]]
    sampling: Callable[[], tuple[st.SearchStrategy[Case], str]] | None = None
    complete: bool = False

    def each(self, **values: Iterable[Any] | Callable[..., Iterable[Any]]) -> "Domain":
        """Extend every case by new names, which take each of their values in turn.

        For each name, give its values or a function that returns them. The function takes, by name,
        any values that the case has so far, including those added earlier in this call. The new
        domain lists every combination, and a sample has one at random.

        Examples
        --------
        >>> cases, scope = domains.integers(q=[6]).each(beta=units).listing(1)
        >>> list(cases)
        [{'q': 6, 'beta': 1}, {'q': 6, 'beta': 5}]
        >>> positions = domains.rings().each(position=lambda s: range(len(s)))
        """
        domain = self
        for name, choices in values.items():
            domain = domain._with(name, choices if callable(choices) else tuple(choices))
        return domain

    def __or__(self, other: "Domain") -> "Domain":
        """The cases of both."""
        parts = (self, other)

        def listing(effort: int) -> tuple[Iterable[Case], str]:
            listed = [part.listing(effort) for part in parts]
            cases = [case for cases, _ in listed for case in cases]
            return sorted(cases, key=_size), "; and ".join(scope for _, scope in listed)

        def sampling() -> tuple[st.SearchStrategy[Case], str]:
            drawn = [part.sampling() for part in parts if part.sampling]
            return st.one_of([s for s, _ in drawn]), "; and ".join(scope for _, scope in drawn)

        sampled = self.sampling or other.sampling
        return Domain(listing, sampling if sampled else None, self.complete and other.complete)

    def _with(self, name: str, choices: Any) -> "Domain":
        """The domain with one more name, whose values are listed or given by a function."""
        source = choices.__name__ if callable(choices) else str(choices)
        among = f"admissible {name}" if source == "<lambda>" else f"{name} in {source}"

        def extended(case: Case) -> list[Case]:
            options = call(choices, case) if callable(choices) else choices
            return [case | {name: value} for value in options]

        def listing(effort: int) -> tuple[Iterable[Case], str]:
            cases, scope = self.listing(effort)
            return (x for case in cases for x in extended(case)), f"{scope}; each {among}"

        def pick(case: Case) -> st.SearchStrategy[Case]:
            return st.sampled_from(options) if (options := extended(case)) else st.nothing()

        if (inner := self.sampling) is None:
            return replace(self, listing=listing)
        return replace(
            self, listing=listing, sampling=lambda: (inner()[0].flatmap(pick), inner()[1])
        )


def rings(
    kind: Kind = "orientable",
    *,
    q: Sizes = None,
    n: Sizes = None,
    weight: Weight = None,
    rotations: bool = True,
) -> Domain:
    """Make the domain of orientable sequences, or of the periodic sequences of another kind.

    Each case has a `Ring` named `s`, with its alphabet size `q`, its order `n` (the length of a
    window) and its `kind`. For each small q and n, the domain lists all the sequences up to some
    period, and one long sequence, which is usually a longest one. It samples others. The evidence
    of a result says exactly which were covered.

    Parameters
    ----------
    kind : str or Mirror, default "orientable"
        The property that the sequences have, as for `verify`: for example ``"negative"`` for
        negative orientable, ``"special"`` for both, or ``"window"`` for n-window sequences.
    q, n : int or iterable of int, optional
        The alphabet sizes and the orders to try. By default, a range of small ones.
    weight : int or "unit", optional
        Keep only the sequences whose weight, the sum of one period mod q, is this residue, or
        is a unit.
    rotations : bool, default True
        If False, list only one rotation of each sequence. That is sound only for a claim that
        does not depend on where the sequence starts. The long sequence is listed in only one
        rotation in either case.

    Returns
    -------
    Domain

    Examples
    --------
    >>> cases, scope = domains.rings(q=3, n=2, rotations=False).listing(1)
    >>> for case in cases:
    ...     print(case)
    {'s': Ring('012', q=3), 'q': 3, 'n': 2, 'kind': 'orientable'}
    {'s': Ring('021', q=3), 'q': 3, 'n': 2, 'kind': 'orientable'}
    """
    what = f"{describe_kind(kind)} sequences"
    if weight is not None:
        what += " of unit weight" if weight == "unit" else f" of weight {weight}"

    def cases(q: int, n: int, short: tuple[Ring, ...]) -> Iterator[Case]:
        for ring in short:
            if has_weight(weight_mod_q(ring), weight, q):
                for k in range(len(ring) if rotations else 1):
                    yield {"s": ring.shift(k), "q": q, "n": n, "kind": kind}

    def extremes(q: int, n: int) -> list[Case]:
        ring = long_ring(q, n, kind, weight)
        return [] if ring is None else [{"s": ring, "q": q, "n": n, "kind": kind}]

    def strategy(q: int, n: int) -> st.SearchStrategy[Case]:
        drawn = strategies.rings(q=q, n=n, kind=kind, weight=weight)
        return drawn.map(lambda s: {"s": s, "q": q, "n": n, "kind": kind})

    longest = "one longest sequence"
    if weight is not None:
        longest = "the longest such sequence that can be cut from one longest sequence"
    scopes = _Scopes(
        listed=f"all {what}" if rotations else f"all {what}, up to rotation,",
        extreme=longest,
        sampled=f"{what}, short to dense,",
    )
    return _over_cells(kind, q, n, 25 if rotations else 50, cases, extremes, strategy, scopes)


def disjoint_pairs(kind: Kind = "orientable", *, q: Sizes = None, n: Sizes = None) -> Domain:
    """Make the domain of pairs of disjoint orientable sequences, or of pairs of another kind.

    Each case has two `Ring` objects `s` and `t` of the kind, with their `q`, their order `n` and
    their `kind`. They are disjoint as `verify_disjoint` judges for that kind. For orientable
    sequences this means o-disjoint (Definition 3.4): no window of n symbols of one occurs in the
    other, forwards or backwards.

    The domain lists all the short pairs in every rotation, and a few long pairs. Each pair that it
    samples is cut from one sequence, and so shares a word of n - 1 symbols. The arguments are as
    for `rings`.
    """

    def cases(q: int, n: int, short: tuple[Ring, ...]) -> Iterator[Case]:
        for s, t in sorted(product(short, short), key=lambda pair: sum(map(len, pair))):
            if verify_disjoint(s, t, n=n, kind=kind):
                for i, j in product(range(len(s)), range(len(t))):
                    yield {"s": s.shift(i), "t": t.shift(j), "q": q, "n": n, "kind": kind}

    def extremes(q: int, n: int) -> list[Case]:
        unrelated = unrelated_pairs(q, n, kind) if q**n <= _UNRELATED_WORDS else ()
        pairs = filter(None, [*unrelated, long_pair(q, n, kind)])
        return [{"s": s, "t": t, "q": q, "n": n, "kind": kind} for s, t in pairs]

    def strategy(q: int, n: int) -> st.SearchStrategy[Case]:
        drawn = strategies.disjoint_pairs(q=q, n=n, kind=kind)
        return drawn.map(lambda pair: {"s": pair[0], "t": pair[1], "q": q, "n": n, "kind": kind})

    what = f"disjoint pairs of {describe_kind(kind)} sequences"
    scopes = _Scopes(
        listed=f"all {what}",
        extreme="one longest sequence cut in two, and any pairs found that share no word of n - 1 "
        "symbols,",
        sampled=f"{what} that are cut from one sequence, and so share a word of n - 1 symbols,",
    )
    budget = 5 if kind_name(kind) == "window" else 8
    return _over_cells(kind, q, n, budget, cases, extremes, strategy, scopes)


def words(*, q: Sizes = None, min_size: int = 1) -> Domain:
    """Make the domain of all words over Z_q, which are the paper's n-tuples.

    Each case has a `Word` named `u`, with its `q` and its length `n`. The domain lists every word
    of length `min_size`, and every longer one with q^n <= 81 times the effort of the check. It
    samples words of up to ``min_size + 39`` symbols. By default q is listed from 2 to 6, or further
    at a greater effort, and is sampled from 2 to 13.
    """
    return _over_words(q, min_size, "words", lambda u: {"u": u, "q": u.q, "n": len(u)})


def periodic(*, q: Sizes = None) -> Domain:
    """Make the domain of all periodic sequences over Z_q, whether orientable or not.

    Each case has a `Ring` named `s`, with its `q` and the number `m` of symbols with which it is
    written. That number may be a multiple of the least period, as it is for [0, 1, 0, 1]. The
    sequences that are listed and sampled are those that repeat the words of `words`.
    """
    return _over_words(
        q, 1, "periodic sequences", lambda u: {"s": Ring(u, q=u.q), "q": u.q, "m": len(u)}
    )


def integers(**ranges: Iterable[int]) -> Domain:
    """Make a domain from ranges of integers, for a claim that goes on beyond those ranges.

    Every combination of the values is tested, and nothing is sampled. A claim that passes has the
    verdict ``"holds"``. For a claim about just these values, use `finite`.
    """
    return replace(finite(**ranges), complete=False)


def finite(**values: Iterable[Any]) -> Domain:
    """Make the domain of a claim that is about finitely many values and no others.

    Every combination of the values is tested, so a claim that passes has the verdict ``"proved"``,
    on the basis ``"finite"``. If the values are only a sample, use `integers`. The values may be of
    any type. With no names, the domain has one case, which suits a claim about one worked example.

    Examples
    --------
    >>> @conjecture(over=domains.finite(x=[1, 3, 5, 7]))
    ... def squares_mod_8(x):
    ...     return x * x % 8 == 1
    >>> squares_mod_8.check()
    <Result squares_mod_8: proved>
    """
    lists = {name: x if isinstance(x, range) else tuple(x) for name, x in values.items()}
    spans = [
        f"{x[0]} <= {name} <= {x[-1]}"
        if isinstance(x, range) and x and x.step == 1
        else f"{name} in {{{', '.join(map(str, x))}}}"
        for name, x in lists.items()
    ]

    def listing(effort: int) -> tuple[Iterable[Case], str]:
        cases = (dict(zip(lists, row, strict=True)) for row in product(*lists.values()))
        return cases, ", ".join(spans) or "the one case stated"

    return Domain(listing, complete=True)


def _size(case: Case) -> tuple[int, int, int]:
    return case.get("q", 0), case.get("n", 0), len(case.get("s", ()))


def _as_list(sizes: Sizes, check: Callable[[Any], int]) -> list[int] | None:
    if sizes is None:
        return None
    return sorted(map(check, sizes if isinstance(sizes, Iterable) else [sizes]))


class _Scopes(NamedTuple):
    """What each part of a domain tries, in words that "at (q,n) = ..." completes."""

    listed: str
    extreme: str
    sampled: str


def _widened(usual: _Orders, effort: int, words: int) -> _Orders:
    """Above effort 1, add the pairs (q, n) with q^n up to `words` for each unit of effort."""
    if effort == 1:
        return usual
    most_words = min(words * effort, _MAX_WORDS)
    largest_q = 9 + 4 * effort.bit_length()  # slowly, since `each` multiplies the cost by q or q^2
    orders = {
        q: tuple(n for n in range(2, 15) if n in usual.get(q, ()) or q**n <= most_words)
        for q in range(2, largest_q + 1)
    }
    return {q: ns for q, ns in orders.items() if ns}


def _spans(cells: Iterable[tuple[int, int]]) -> str:
    return ", ".join(f"({q},{n})" for q, n in cells)


def _over_cells(
    kind: Kind,
    q: Sizes,
    n: Sizes,
    budget: int,
    cases: Callable[[int, int, tuple[Ring, ...]], Iterator[Case]],
    extremes: Callable[[int, int], list[Case]],
    strategy: Callable[[int, int], st.SearchStrategy[Case]],
    scopes: _Scopes,
) -> Domain:
    """A domain built from the short sequences, extreme cases and strategies of each pair (q, n)."""
    alphabets, orders = _as_list(getattr(kind, "q", q), alphabet_size), _as_list(n, order)

    def cells(usual: _Orders) -> list[tuple[int, int]]:
        pairs = [(q, n) for q in alphabets or usual for n in orders or usual.get(q, (2,))]
        asked_for = alphabets and orders
        return [(q, n) for q, n in pairs if asked_for or q**n <= _MAX_WORDS] or pairs[:1]

    def listing(effort: int) -> tuple[Iterable[Case], str]:
        stock = {
            cell: short_rings(*cell, kind, budget * effort)
            for cell in cells(_widened(_LISTED, effort, 25))
        }
        in_full = {cell for cell, (_, cap) in stock.items() if cap is None}
        far = {
            cell: found
            for cell in cells(_widened(_EXTREME, effort, _EXTREME_WORDS))
            if cell not in in_full and (found := extremes(*cell))
        }

        def listed() -> Iterator[Case]:
            for cell in sorted(stock.keys() | far.keys()):
                if cell in stock:
                    yield from cases(*cell, stock[cell][0])
                yield from far.get(cell, ())

        spans = (
            f"({q},{n})" + (" in full" if cap is None else f" to period {cap}")
            for (q, n), (_, cap) in stock.items()
        )
        scope = f"{scopes.listed} at (q,n) = {', '.join(spans)}"
        if far:
            scope += f"; {scopes.extreme} at {_spans(far)}"
        if unsolved := [cell for cell in far if not is_solved(*cell, kind)]:
            scope += f", though at {_spans(unsolved)} a longer sequence may exist"
        return listed(), scope

    @functools.cache
    def sampling() -> tuple[st.SearchStrategy[Case], str]:
        drawn = {}
        for cell in cells(_SAMPLED):
            with suppress(NotFoundError):
                drawn[cell] = strategy(*cell)
        return st.one_of(list(drawn.values())), f"{scopes.sampled} at (q,n) = {_spans(drawn)}"

    return Domain(listing, sampling)


def _over_words(q: Sizes, shortest: int, what: str, case: Callable[[Word], Case]) -> Domain:
    """A domain that lists the short words and samples longer ones, and makes a case of each."""
    alphabets = _as_list(q, alphabet_size)

    def listing(effort: int) -> tuple[Iterable[Case], str]:
        added = [q for q in range(7, min(5 + effort, 13) + 1) if q**shortest <= 81 * effort]
        longest = {
            q: max(n for n in range(64) if n == shortest or q**n <= 81 * effort)
            for q in alphabets or [*range(2, 7), *added]
        }
        cases = (
            case(Word(u, q=q))
            for q, top in longest.items()
            for n in range(shortest, top + 1)
            for u in all_words(q=q, n=n)
        )
        spans = ", ".join(f"{top} for q = {q}" for q, top in longest.items())
        return cases, f"all {what} of length {shortest} to {spans}"

    def sampling() -> tuple[st.SearchStrategy[Case], str]:
        sizes, top = alphabets or list(range(2, 14)), shortest + 39
        drawn = st.one_of([strategies.words(q=q, min_size=shortest, max_size=top) for q in sizes])
        return drawn.map(case), f"{what} of up to {top} symbols, for q up to {sizes[-1]}"

    return Domain(listing, sampling)
