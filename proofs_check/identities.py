"""Identities in D_beta, A and the symmetries, proved for every q and every length.

The user's function runs twice: on a sequence of unknown symbols, for the proof, and on real
words or rings, to confirm it or find a counterexample.
"""

import functools
import inspect
import operator
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any, NoReturn

import sympy

from ..algebra.errors import InputError
from ..algebra.morphisms import Morphism
from ..algebra.sequences import Ring
from .proving.deciding import is_integral
from .proving.steps import Proof, ProofError, indices, sequences, unknowns
from .statements import Statement, conjecture
from .testing import domains


def _no_branching(*_: object) -> NoReturn:
    raise ProofError("an identity must not compare or branch: only one branch would be proved")


def _arithmetic(operation: Callable[[Any, Any], Any]) -> Any:
    return lambda self, other: Constant(operation(self.value, sympy.sympify(other)))


class Constant:
    """An unknown integer. Unlike a SymPy symbol, it does not answer a comparison with False."""

    def __init__(self, value: Any) -> None:
        self.value, self.free_symbols = value, value.free_symbols

    def _sympy_(self) -> Any:
        return self.value

    def __index__(self) -> int:
        if not self.value.is_Integer:
            raise ProofError(f"{self.value} is unknown, so it cannot be used as a count")
        return int(self.value)

    def __neg__(self) -> "Constant":
        return Constant(-self.value)

    __add__ = __radd__ = _arithmetic(operator.add)
    __mul__ = __rmul__ = _arithmetic(operator.mul)
    __sub__, __rsub__ = _arithmetic(operator.sub), _arithmetic(lambda a, b: b - a)
    __pow__ = _arithmetic(operator.pow)
    __eq__ = __ne__ = __lt__ = __le__ = __gt__ = __ge__ = __bool__ = _no_branching


@dataclass(frozen=True, eq=False)
class Unknown:
    """A word whose symbol i is `term(i)`; or, with no `length`, a ring read without end."""

    term: Callable[[Any], Any]
    length: Any = None
    lost: list[int] | None = None  # how many symbols each derived word is short by

    def reverse(self) -> "Unknown":
        last = -1 if self.length is None else self.length - 1
        return replace(self, term=lambda i: self.term(last - i))

    def negative(self) -> "Unknown":
        return replace(self, term=lambda i: -self.term(i))

    def translate(self, by: Any) -> "Unknown":
        return replace(self, term=lambda i: self.term(i) + by)

    def alternating_translate(self, by: Any) -> "Unknown":
        return replace(self, term=lambda i: self.term(i) + (-1) ** i * by)

    def shift(self, by: Any) -> "Unknown":
        if self.length is not None:
            raise ProofError("a word has no shift: name the sequence s, to make it a ring")
        return replace(self, term=lambda i: self.term(i + by))

    def __neg__(self) -> "Unknown":
        return self.negative()

    def __getitem__(self, cut: slice) -> "Unknown":
        if self.length is None or not isinstance(cut, slice) or cut.step is not None:
            raise ProofError("the prover knows only the slices u[j:-k] of a word")
        front, back = cut.start or 0, -(cut.stop or 0)
        if front < 0 or back < 0 or cut.stop == 0:
            raise ProofError("the prover knows only the slices u[j:-k] of a word")
        return self._shortened(lambda i: self.term(i + front), front + back)

    def __eq__(self, other: object) -> bool:
        raise ProofError("an identity returns its two sides, as `return left, right`")

    __bool__ = _no_branching

    def _image_under(self, morphism: Morphism) -> "Unknown":
        return self._shortened(lambda i: morphism.term(self.term, i), morphism.degree)

    def _shortened(self, term: Callable[[Any], Any], by: int) -> "Unknown":
        if self.length is None or self.lost is None:
            return replace(self, term=term)
        self.lost.append(int(indices("n") - self.length) + by)
        return replace(self, term=term, length=self.length - by)


def identity(
    id: str | None = None, *, expected: bool = True, function: str | None = None
) -> Callable[[Callable[..., Any]], Statement]:
    """Turn a function that returns two sides, or a list of such pairs, into a `Statement`.

    Its first parameter is a word if it is named `u`, and a ring if `s`. The others are any
    integers. It may use morphisms, `reverse`, `-`, `translate`, `alternating_translate`, a
    ring's `shift`, and a word's slices.

    >>> from orientable.algebra import A, D_beta
    >>> @identity()
    ... def they_commute(u, beta):
    ...     return A(D_beta(beta)(u)), D_beta(beta)(A(u))
    >>> they_commute.check()
    <Result they_commute: proved>
    """
    if callable(id):
        raise InputError("write @identity(), with the brackets")

    def decorate(sides: Callable[..., Any]) -> Statement:
        name, *constants = [*inspect.signature(sides).parameters] or [""]
        if name not in ("u", "s"):
            raise InputError(
                f"an identity's first parameter is u, a word, or s, a ring, not {name!r}"
            )
        lost = [0]
        unknown = Unknown(sequences(name), indices("n") if name == "u" else None, lost)
        try:
            pairs = _pairs(sides(unknown, *(Constant(unknowns(c)) for c in constants)))
        except (ProofError, AttributeError, TypeError) as error:
            raise InputError(f"the prover cannot read {sides.__name__}: {error}") from error

        def proof(p: Proof) -> None:
            i, p.read_off_the_claim = indices("i"), True
            for left, right in pairs:
                if name == "u":
                    p.show("the two sides are equally long", (left.length, right.length))
                if not (is_integral(left.term(i)) and is_integral(right.term(i))):
                    raise ProofError("a side divides, which Z_q may not allow")
                p.show("their symbols agree", (left.term(i), right.term(i)), i)

        @functools.wraps(sides)
        def conclusion(**values: Any) -> bool:
            return all(_plain(a) == _plain(b) for a, b in _pairs(sides(**values)))

        over = domains.words(min_size=max(*lost, 1)) if name == "u" else domains.periodic()
        over = over.each(**dict.fromkeys(constants, residues))
        return conjecture(id, over=over, proof=proof, expected=expected, function=function)(
            conclusion
        )

    return decorate


def residues(q: int) -> range:
    return range(q)


def _pairs(sides: Any) -> list[tuple[Any, Any]]:
    pairs = sides if isinstance(sides, list) else [sides]
    if not all(isinstance(pair, tuple) and len(pair) == 2 for pair in pairs):
        raise ProofError("an identity returns its two sides, as `return left, right`")
    return pairs


def _plain(sequence: Any) -> Any:
    return sequence.reduced() if isinstance(sequence, Ring) else sequence
