"""Section 4: symmetric words, and the upper bound."""

from collections import Counter
from typing import Any

import sympy
from sympy import Eq, Implies

from ... import algebra
from ...algebra import Ring, Word, is_alternating, is_symmetric, is_uniform
from ..proving.steps import Fact, Proof, indices, sequences
from ..statements import conjecture
from ..testing.domains import finite, integers, rings, words

i, h, n = indices("i h n")
u, v = sequences("u v")


def _symmetric(p: Proof, word: Any, length: Any) -> Fact:
    mirrored = Implies(i < length, Eq(word(i), word(length - 1 - i)))
    return p.given(f"the first {length} symbols of {word} are symmetric", mirrored, i)


def _prove_uniform(p: Proof, length: Any) -> None:
    p.over_integers()
    whole, shorter = _symmetric(p, u, length), _symmetric(p, u, length - 1)
    p.induction(
        "each symbol equals the one before, and so the first",
        Implies(i < length, Eq(u(i), u(0))),
        i,
        base=[],
        step=lambda known: [known, whole(i + 1), shorter(i)],
    )


def _prove_alternating(p: Proof) -> None:
    p.over_integers()
    whole, shorter = _symmetric(p, u, n), _symmetric(p, u, n - 2)
    repeats = Implies(i + 2 < n, Eq(u(i + 2), u(i)))
    skip = p.show("symbols two apart agree", repeats, i, by=[whole(i + 2), shorter(i)])
    two = p.induction(
        "so u is uniform or alternating",
        Implies(2 * i < n, Eq(u(2 * i), u(0))) & Implies(2 * i + 1 < n, Eq(u(2 * i + 1), u(1))),
        i,
        base=[],
        step=lambda known: [known, skip(2 * i), skip(2 * i + 1)],
    )
    p.show(
        "and uniform if n is even",
        Implies(Eq(n, 2 * h + 2), Eq(u(0), u(1))),
        h,
        by=[whole(0), two(h)],
    )


def _prove_half_decides(p: Proof) -> None:
    p.over_integers()
    half = p.given("h is n/2, rounded up", Eq(n, 2 * h) | Eq(n, 2 * h - 1))
    x = sequences("x")
    folded = Implies(i < h, Eq(u(i), x(i))) & Implies((i >= h) & (i < n), Eq(u(i), x(n - 1 - i)))
    built = p.given("from any h symbols x, build u", folded, i)
    mirrored = Implies(i < n, Eq(u(i), u(n - 1 - i)))
    p.show("u is symmetric", mirrored, i, by=[half, built(i), built(n - 1 - i)])
    other = _symmetric(p, v, n)
    starts = p.given("and v starts with x", Implies(i < h, Eq(v(i), x(i))), i)
    cited = [half, built(i), other(i), starts(i), starts(n - 1 - i)]
    p.show("then v is u", Implies(i < n, Eq(v(i), u(i))), i, by=cited)


def _omitted(q: Any, half: Any, odd_n: bool, odd_q: bool, refined: bool) -> Any:
    """The non-symmetric words that the proof of Theorem 4.11 finds missing."""
    if not odd_q:
        return q  # one for each uniform word of n - 1 symbols
    count = q**half - q  # the symmetric words of n - 1 symbols that are not uniform
    if refined:  # those of n - 2 symbols that are neither uniform nor alternating
        count += q**half - q**2 if odd_n else q ** (half - 1) - q
    return count


def _prove_formulas(p: Proof) -> None:
    p.over_integers()
    q = sympy.Symbol("q")
    for odd_q, refined in ((False, False), (True, False), (True, True)):
        for odd_n in (False, True):
            length = 2 * h + int(odd_n)
            printed = algebra.paper_bound_expression(odd_q=odd_q, odd_n=odd_n, refined=refined)
            text = f"{'odd' if odd_q else 'even'} q, n = {length}" + ", second part" * refined
            omitted = sympy.Function(f"omitted{len(p.steps) // 2 + 1}")
            count = _omitted(q, h, odd_n, odd_q, refined)
            stated = p.given(f"{text}: the count in the paper's proof", (omitted(h), count), h)
            counted = q**length - q ** (h + int(odd_n)) - omitted(h)
            twice = 2 * printed.subs(sympy.Symbol("n"), length)
            p.show("so twice the formula is what is left", (twice, counted), h, by=stated(h))


@conjecture(
    "4.3",
    over=words(min_size=2),
    assuming={
        "u is symmetric": lambda u: is_symmetric(u),
        "u is (n-1)-symmetric": lambda u, n: is_symmetric(u, n - 1),
    },
    proof=lambda p: _prove_uniform(p, n),
    function="algebra.is_symmetric",
)
def twice_symmetric_is_uniform(u: Word) -> bool:
    """A word that is symmetric and (n-1)-symmetric is uniform."""
    return is_uniform(u)


@conjecture(
    "4.4",
    over=words(min_size=2),
    assuming={
        "u is symmetric": lambda u: is_symmetric(u),
        "u is (n-2)-symmetric": lambda u, n: is_symmetric(u, n - 2),
    },
    cases={"even n": lambda n: n % 2 == 0, "odd n": lambda n: n % 2 == 1},
    proof=_prove_alternating,
    function="algebra.is_alternating",
)
def twice_symmetric_is_alternating(u: Word, n: int) -> bool:
    """A word that is symmetric and (n-2)-symmetric is uniform or, for odd n, alternating."""
    return is_uniform(u) or (n % 2 == 1 and is_alternating(u))


SIZES = integers(q=range(2, 6), n=range(1, 7))


@conjecture(
    "symmetric-words", over=SIZES, proof=_prove_half_decides, function="algebra.nonsymmetric_words"
)
def half_a_symmetric_word_decides_it(q: int, n: int) -> bool:
    """Each word of ceil(n/2) symbols starts exactly one symmetric word of n. That is the count
    |N_q(n)| = q^n - q^ceil(n/2) after Definition 4.5."""
    half = (n + 1) // 2
    starts = Counter(w[:half] for w in algebra.all_words(q=q, n=n) if is_symmetric(w))
    others = sum(1 for _ in algebra.nonsymmetric_words(q=q, n=n))
    return starts == Counter(algebra.all_words(q=q, n=half)) and others == q**n - q**half


def _argue_simple_bound(p: Proof) -> None:
    _prove_half_decides(p)
    p.argue("The m windows and their m reverses are 2m different words of N_q(n)")


@conjecture(
    "4.6", over=rings(rotations=False), proof=_argue_simple_bound, function="algebra.simple_bound"
)
def simple_bound(s: Ring, q: int, n: int) -> bool:
    """An orientable ring has period at most (q^n - q^ceil(n/2)) / 2."""
    return len(s) <= algebra.simple_bound(q=q, n=n)


@conjecture(
    "4.8",
    over=words(min_size=3),
    assuming={
        "u starts with a symmetric v of n - 1 symbols": lambda u, n: is_symmetric(u, n - 1),
        "u starts with a symmetric w of n - 2 symbols": lambda u, n: is_symmetric(u, n - 2),
    },
    proof=lambda p: _prove_uniform(p, n - 1),
    function="algebra.extensions",
)
def extensions_are_disjoint(u: Word) -> bool:
    """For symmetric v and w of n - 1 and n - 2 symbols, L_n(v) meets L_n(w) only if both are
    uniform."""
    return is_uniform(u[:-1])


@conjecture(
    "4.10",
    over=rings(rotations=False).each(r=lambda n: range(1, n)),
    function="algebra.extensions_in",
)
def extensions_come_in_pairs(s: Ring, q: int, n: int, r: int) -> bool:
    """For a symmetric v of n - r symbols, an even number of the windows of an orientable ring
    and its reverse start with v."""
    starts = {w for w in s.windows(n=n - r) if is_symmetric(w)}
    return all(len(algebra.extensions_in(s, Word(w, q=q), n=n)) % 2 == 0 for w in starts)


def _argue_bound(p: Proof) -> None:
    _prove_formulas(p)
    p.argue(
        "By 4.10, a set L_n(v) with an odd number of non-symmetric words misses one. "
        "By 4.3, 4.4 and 4.8, the sets counted above are of that sort, and disjoint"
    )


@conjecture(
    "4.11",
    over=rings(rotations=False) | rings(q=3, n=(6, 7), rotations=False),
    cases={
        "even q": lambda q: q % 2 == 0,
        "odd q, n < 6": lambda q, n: q % 2 == 1 and n < 6,
        "odd q, n >= 6": lambda q, n: q % 2 == 1 and n >= 6,
    },
    proof=_argue_bound,
    function="algebra.paper_bound",
)
def improved_bound(s: Ring, q: int, n: int) -> bool:
    """An orientable ring has period at most `paper_bound`."""
    return len(s) <= algebra.paper_bound(q=q, n=n)


@conjecture(
    "4.11-algebra",
    over=integers(q=(2, 3, 4, 5), n=range(2, 7)) | integers(q=[3], n=[7, 8]),
    proof=_prove_formulas,
    function="algebra.paper_bound_expression",
)
def formulas_match_the_counts(q: int, n: int) -> bool:
    """Given the counts of omitted words in its proof, each formula of Theorem 4.11 follows."""
    usable = list(algebra.nonsymmetric_words(q=q, n=n))
    lengths = (n - 1, n - 2) if q % 2 and n >= 6 else (n - 1,)
    sets = Counter(w[:k] for w in usable for k in lengths if is_symmetric(w, k))
    odd_sets = sum(size % 2 for size in sets.values())
    return len(usable) - odd_sets == 2 * algebra.paper_bound(q=q, n=n)


TABLE_1 = {
    2: (0, 1, 5, 11, 27, 55),
    3: (3, 9, 33, 105, 336, 1032),
    4: (4, 22, 118, 478, 2014, 8062),
    5: (10, 50, 290, 1490, 7680, 38640),
}


@conjecture("table-1", over=finite(q=range(2, 6), n=range(2, 8)), function="algebra.paper_bound")
def table_of_bounds(q: int, n: int) -> bool:
    """The 24 entries of Table 1 are the values of Theorem 4.11."""
    return TABLE_1[q][n - 2] == algebra.paper_bound(q=q, n=n)


@conjecture("binary-runs", over=rings(q=2, rotations=False), function="algebra.longest_run")
def binary_runs_are_short(s: Ring, n: int) -> bool:
    """A binary orientable ring has no run of n - 2 equal symbols (before Theorem 4.11)."""
    return max(algebra.longest_run(s, 0), algebra.longest_run(s, 1)) < n - 2
