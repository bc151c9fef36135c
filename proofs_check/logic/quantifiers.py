"""Implication, the quantifiers, and the other parts of a formula that bind a variable."""

import inspect
from collections.abc import Callable
from typing import Any, overload

from orientable.common.errors import InputError

from ..kernel import terms as t
from ..kernel.terms import Term
from .defined_notions import defined
from .operators import IN_Z_Q, is_plainly_natural
from .symbolic_fractions import Ratio, is_fraction
from .symbolic_numbers import (
    Integer,
    NumberLike,
    Residue,
    as_integer,
    as_position,
    computed,
    if_else,
    plain_kind,
    unmixed,
    usually,
)
from .symbolic_propositions import Proposition, V, Value
from .symbolic_sequences import Periodic, Word

_RANGES = ("Integer", "Order", "Modulus", "Residue", "Unit", "Kind", "Periodic", "Word")


def implies(hypothesis: Proposition, conclusion: Proposition) -> Proposition:
    """Say that if the hypothesis is true, then so is the conclusion.

    Most theorems return an implication. Join several hypotheses with ``&``. If no case meets the
    hypotheses of a theorem, then it says nothing, and its verdict is ``error``. A Python `bool` is
    refused, since Python has already decided it.
    """
    return Proposition(t.IMPLIES(Proposition.of(hypothesis).term, Proposition.of(conclusion).term))


def forall(
    claim: Callable[..., Proposition],
    *,
    below: NumberLike | None = None,
    length: NumberLike | None = None,
    over: type[Value] | None = None,
) -> Proposition:
    """Say that a claim is true for all values of its variables.

    By default the variables range over all the integers. Give at most one of `below`, `length` and
    `over` to choose another range, which then applies to every variable. The parameters of a
    theorem need no `forall`, since the theorem is already claimed for all their values.

    Parameters
    ----------
    claim : callable
        A function that returns a `Proposition`, such as ``lambda i, j: s[i] == s[j]``. Each of its
        parameters that has no default is a variable.
    below : Integer or int, optional
        The variables range over the integers 0, 1, ..., below - 1.
    length : Integer or int, optional
        The variables range over the words of this length.
    over : type, optional
        The variables range over every `Integer`, `Residue`, `Periodic` or `Word`.

    Examples
    --------
    >>> @theorem()
    ... def all_zero(s: Periodic):
    ...     return implies(forall(lambda i: s[i] == 0), s == -s)
    >>> all_zero.check()
    <Result all_zero: proved>
    """
    return _quantified(t.FORALL, t.IMPLIES, claim, *_range(below, length, over))


def exists(
    claim: Callable[..., Proposition],
    *,
    below: NumberLike | None = None,
    length: NumberLike | None = None,
    over: type[Value] | None = None,
) -> Proposition:
    """Say that a claim is true for some values of its variables, which range as for `forall`.

    If the search for a proof finds no witness, name one with `Proposition.at`.

    Examples
    --------
    >>> @theorem()
    ... def has_a_negative(a: Residue):
    ...     return exists(lambda b: a + b == 0, over=Residue)
    >>> has_a_negative.check()
    <Result has_a_negative: proved>
    """
    return _quantified(t.EXISTS, t.AND, claim, *_range(below, length, over))


def count(
    test: Callable[[Any], Proposition],
    *,
    below: NumberLike | None = None,
    length: NumberLike | None = None,
    over: type[Value] | None = None,
) -> Integer:
    """Count the values in a finite range that pass a test, which is a function of one variable.

    Give exactly one range: ``below=n`` for the integers 0, 1, ..., n - 1, ``length=n`` for the
    words of n symbols, or ``over=Residue`` for Z_q. A claim about counts usually needs a written
    proof.

    Examples
    --------
    >>> claim = count(lambda a: 2 * a == 0, over=Residue) == 2
    >>> theorem()(lambda: claim).holds_for(q=6)
    True
    """
    if sum(x is not None for x in (below, length, over)) != 1 or over not in (None, Residue):
        raise InputError(
            "count needs one of below=, for integers, length=, for words, and over=Residue"
        )
    kind: type[Value]
    if below is not None:
        kind, size = Integer, below
    elif length is not None:
        kind, size = Word, length
    else:
        kind, size = Residue, Integer(t.Q)
    return Integer(t.COUNT(function(kind, test, Proposition), as_position(size).term))


@overload
def total(summand: Callable[[Integer], NumberLike], *, below: NumberLike) -> Integer: ...
@overload
def total(summand: Callable[[Integer], Ratio], *, below: NumberLike) -> Ratio: ...
def total(summand: Callable[[Integer], Any], *, below: NumberLike) -> Integer | Ratio:
    """Add up ``summand(i)`` for 0 <= i < below, in the integers. An empty sum is 0.

    A symbol counts as its value from 0 to q - 1. If the summand is a fraction, so is the sum.

    Examples
    --------
    >>> claim = total(lambda i: 2 * i + 1, below=5) == 25
    >>> theorem()(lambda: claim).holds_for(q=2)
    True
    """
    denominators = []

    def numerator(i: Term) -> Term:
        value = summand(Integer(i))
        if isinstance(value, Proposition):
            raise InputError("total adds numbers: to say how often a formula is true, use count")
        if not is_fraction(value):
            return as_integer(value, "added up by total")
        denominators.append(Ratio.of(value).denominator)
        return Ratio.of(value).numerator

    n = as_position(below)
    length = n if is_plainly_natural(n.term) else usually(n >= 0, n, 0)
    term = t.TOTAL(t.bind("Int", numerator, _only_name(summand, Integer)), length.term)
    return Ratio(term, denominators[0]) if denominators else Integer(term)


def some(kind: type[V], test: Callable[[V], Proposition]) -> V:
    """A value that passes the test, if any does. Nothing else is known of it."""
    return kind(t.choose(function(kind, test, Proposition)))


@overload
def iterate(step: Callable[[Integer], NumberLike], start: int, times: NumberLike) -> Integer: ...
@overload
def iterate(step: Callable[[V], V], start: V, times: NumberLike) -> V: ...
def iterate(step: Callable[[Any], Any], start: Value | int, times: NumberLike) -> Any:
    """Apply `step` to `start` repeatedly, a number of `times` that may be symbolic.

    The step returns a value of the class that it takes, and `times` must not be negative.

    Examples
    --------
    >>> claim = iterate(lambda m: 2 * m + 1, 1, 3) == 15
    >>> theorem()(lambda: claim).holds_for(q=3)
    True
    """
    first = unmixed(start) if isinstance(start, Value) else Integer.of(start)
    kind = plain_kind(first)
    value_of = computed if kind is Residue else kind
    name = _only_name(step, kind) + (IN_Z_Q if kind is Residue else "")
    one_step = t.bind(kind.sort, lambda x: kind.of(unmixed(step(value_of(x)))).term, name)
    return value_of(t.ITERATE(one_step, as_position(times).term, first.term))


def ring(
    symbols: Callable[[Integer], NumberLike] | list[int], *, length: NumberLike | None = None
) -> Periodic:
    """Write a periodic sequence in a formula, by giving the symbols that it repeats.

    Give a list of integers, or else a positive `length` and a function of the positions below it.
    Each symbol is read mod q. The least period divides the number of symbols that are given, and
    may be smaller.

    Examples
    --------
    >>> claim = ring(lambda i: 2 * i, length=5) == ring([0, 2, 4, 1, 3])
    >>> theorem()(lambda: claim).holds_for(q=5)
    True
    """
    if isinstance(symbols, list | tuple) and length is None:
        return _listed(symbols=tuple(symbols))
    if not callable(symbols) or length is None:
        raise InputError("ring takes a list of integers alone, or a function with length=")
    return Periodic(t.RING(function(Integer, symbols, Residue), as_position(length).term))


def word(symbols: Callable[[Integer], NumberLike], *, length: NumberLike) -> Word:
    """Write the word whose symbol i is ``symbols(i)``, read mod q, for 0 <= i < length."""
    return Word(t.WORD(function(Integer, symbols, Residue), as_position(length).term))


@defined(lambda symbols: str(list(symbols)), lambda symbols: str(list(symbols)))
def _listed(*, symbols: tuple[int, ...]) -> Periodic:
    if not symbols:
        raise InputError("a periodic sequence needs at least one symbol")

    def symbol(i: Integer) -> Residue:
        value = Residue.of(symbols[-1])
        for place in reversed(range(len(symbols) - 1)):
            value = if_else(i == place, Residue.of(symbols[place]), value)
        return value

    return ring(symbol, length=len(symbols))


def function(kind: type[Value], body: Callable[[Any], Any], result: type[Value]) -> Term:
    """A Python function of one value, as a term."""
    name = _only_name(body, kind) + (IN_Z_Q if kind is Residue else "")
    return t.bind(kind.sort, lambda x: result.of(body(kind(x))).term, name)


def _only_name(body: Callable[..., Any], kind: type[Value]) -> str:
    name, *others = _names(body, kind)
    if others:
        hint = f": write {name}.q for q, and {name}.length for n" if kind is Word else ""
        raise InputError(f"expected a function of {name} alone, not of {others[0]} too{hint}")
    return name


def _names(body: Callable[..., Any], kind: type[Value]) -> list[str]:
    """The names of the variables that a function binds, each of which is of this kind."""
    parameters = inspect.signature(body).parameters.values() if callable(body) else ()
    variables = [p for p in parameters if p.default is p.empty]
    if not variables:
        raise InputError("expected a function of the bound variables, such as lambda i: s[i] == 0")
    for p in variables:
        stated = getattr(p.annotation, "__name__", str(p.annotation)).rpartition(".")[2]
        if stated in _RANGES and stated != kind.__name__:
            raise InputError(
                f"{p.name} is annotated {stated}, but here it ranges over {kind.__name__}: give "
                "its range with over=, below= or length=, and any condition with implies or &"
            )
    return [p.name for p in variables]


def _range(
    below: NumberLike | None, length: NumberLike | None, over: type[Value] | None
) -> tuple[type[Value], Callable[[Term], Term] | None]:
    """The class of a bound variable, and the condition that keeps it in its range, if any."""
    if sum(x is not None for x in (below, length, over)) > 1:
        raise InputError("give only one of below=, length= and over=")
    if below is not None:
        return Integer, lambda x: t.BELOW(x, as_position(below).term)
    if length is not None:
        return Word, lambda x: t.EQUAL(t.LENGTH(x), as_position(length).term)
    if over not in (None, Integer, Residue, Periodic, Word):
        raise InputError(f"over= is Integer, Residue, Periodic or Word, not {over!r}")
    return over or Integer, None


def _quantified(
    quantifier: t.Operator,
    joint: t.Operator,
    claim: Callable[..., Proposition],
    kind: type[Value],
    guard: Callable[[Term], Term] | None,
) -> Proposition:
    """The claim under one quantifier for each variable, with `joint` attaching each guard."""
    names = _names(claim, kind)

    def nested(values: tuple[Value, ...]) -> Term:
        if len(values) == len(names):
            return Proposition.of(claim(*values)).term

        def body(x: Term) -> Term:
            inner = nested((*values, kind(x)))
            return joint(guard(x), inner) if guard else inner

        name = names[len(values)] + (IN_Z_Q if kind is Residue else "")
        return quantifier(t.bind(kind.sort, body, name))

    return Proposition(nested(()))
