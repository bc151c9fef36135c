"""Lemmas that count some sets of integers, such as a range or a residue class."""

from ..logic.definitions.divisibility import divides, q
from ..logic.quantifiers import count, implies
from ..logic.symbolic_numbers import Integer, IntegerLike, Residue, if_else
from ..logic.symbolic_propositions import Proposition, all_of
from ..proving.written_proofs import Argument
from .lemma_decorators import lemma
from .units_and_orders import product_sign


def numbers(n: IntegerLike) -> Integer:
    """The count of 0, ..., n - 1, for a set that is matched with them."""
    return count(lambda k: all_of(), below=n)


@lemma
def an_initial_range(g: Integer, n: Integer) -> Proposition:
    """There are g integers from 0 to g - 1."""
    return implies((g >= 0) & (g <= n), count(lambda c: c < g, below=n) == g)


@an_initial_range.prove
def _(p: Argument, g: Integer, n: Integer) -> None:
    p.everything(numbers(g))
    with p.same_set(count(lambda c: c < g, below=n), numbers(g)):
        pass


@lemma
def division(x: Integer, d: Integer, k: Integer, r: Integer) -> Proposition:
    """A quotient and a remainder are unique."""
    return implies((x == k * d + r) & (r >= 0) & (r < d), (x // d == k) & (x % d == r))


@lemma
def a_residue_class(g: Integer, h: Integer, r: Integer) -> Proposition:
    """If g h = q, then each residue class mod g holds h of the symbols."""
    members = count(lambda c: divides(g, c - r), below=q)
    return implies((g >= 1) & (h * g == q), members == h)


@a_residue_class.prove
def _(p: Argument, g: Integer, h: Integer, r: Integer) -> None:
    members, least = count(lambda c: divides(g, c - r), below=q), r % g
    p.use(product_sign.at(h, g))
    p.everything(numbers(h))
    with p.injection(numbers(h), members, lambda k: k * g + least, lambda c: c // g) as k:
        p.use(division.at(k * g + least, g, k, least))
        p.use(product_sign.at(k, g))
        p.use(product_sign.at(h - 1 - k, g))
    with p.injection(members, numbers(h), lambda c: c // g, lambda k: k * g + least) as c:
        p.have(c % g == least, divides(g, c - r), c % g, least)
        p.use(product_sign.at(c // g + 1, g))
        p.use(product_sign.at(c // g - h, g))


@lemma
def one_or_two(a: Residue, b: Residue) -> Proposition:
    """The set of a and b has one element or two."""
    return count(lambda c: (c == a) | (c == b), over=Residue) == if_else(a == b, 1, 2)


@one_or_two.prove
def _(p: Argument, a: Residue, b: Residue) -> None:
    members, size = count(lambda c: (c == a) | (c == b), below=q), if_else(a == b, 1, 2)

    def place(c: Integer) -> Integer:
        return if_else(c == a, 0, 1)

    def member(k: Integer) -> Integer:
        return if_else(k == 0, Integer.of(a), Integer.of(b))

    p.everything(numbers(size))
    with p.injection(numbers(size), members, member, place):
        pass
    with p.injection(members, numbers(size), place, member):
        pass


def halves(w: Residue) -> Integer:
    return count(lambda x: 2 * x == w, over=Residue)


@lemma
def number_of_halves(w: Residue) -> Proposition:
    """2x = w has one solution for odd q. For even q it has two if w is even, and none if w is
    odd."""
    return halves(w) == if_else(q % 2 == 1, 1, if_else(w % 2 == 0, 2, 0))


@number_of_halves.prove
def _(p: Argument, w: Residue) -> None:
    # 2x is w or w + q.
    low, high = w // 2, (Integer.of(w) + q) // 2
    a = Residue.of(if_else(w % 2 == 0, low, high))
    b = Residue.of(if_else((Integer.of(w) + q) % 2 == 0, high, low))
    with p.case((q % 2 == 0) & (w % 2 == 1)):
        p.nothing(halves(w))
    with p.case((q % 2 == 1) | (w % 2 == 0)):
        with p.same_set(halves(w), count(lambda c: (c == a) | (c == b), below=q)):
            pass
        p.use(one_or_two.at(a, b))
