"""Define the decorator `identity`, which states that two sequences are always equal."""

import functools
import inspect
from collections import defaultdict
from collections.abc import Callable
from typing import Any

from orientable.common.errors import InputError

from .kernel.terms import AND, Q, Term, parts
from .logic.function_to_formula import annotated
from .logic.operators import unmarked
from .logic.quantifiers import implies
from .logic.symbolic_sequences import Periodic, Sequence, Word
from .logic.symbolic_values import Integer, Modulus, Proposition, Value, all_of
from .logic.well_definedness import requirements
from .testing.evaluation import Evaluator
from .theorems import Theorem, read, theorem_of
from .verdicts import Expected

_LONG = 1000  # symbols of a word, more than any identity cuts off


def identity(
    id: str | None = None, *, expected: Expected = True, function: str | None = None
) -> Callable[[Callable[..., Any]], Theorem]:
    """Make a `Theorem` from a function that returns the two sides of an identity.

    The function returns ``left, right``, or a list of such pairs, and needs no annotations. Its
    first parameter is any word (a finite sequence) over Z_q if it is named `u`, and any periodic
    sequence if it is named `s`. The other parameters range over all integers, except that one
    named `q` is the size of the alphabet. An annotation, as for `theorem`, overrides the name. An
    identity in a word is claimed for the words that are not empty and are long enough for every
    slice and image in it.

    The sides may use morphisms such as `D_beta` and `A`, `reverse`, ``-``, `translate`,
    `alternating_translate`, the `shift` of a periodic sequence and the slices of a word. The
    function runs once, on symbolic values, so it cannot branch on them.

    Parameters
    ----------
    id : str, optional
        The name under which results are reported. By default it is the function's name.
    expected : bool or "holds", default True
        As for `theorem`.
    function : str, optional
        The name of a function that implements the result. It has no effect on the check.

    Returns
    -------
    callable
        A decorator, which replaces the function by a `Theorem`.

    Raises
    ------
    InputError
        If the brackets of ``@identity()`` are left out, if the first parameter is not named `u`
        or `s`, or if the function does not return pairs of sequences.

    See Also
    --------
    theorem : State any formula, with hypotheses if it needs them.

    Examples
    --------
    D takes the differences u[i + 1] - u[i], so it commutes with reversal only up to sign:

    >>> from orientable.algebra import D
    >>> from orientable.proofs_check import identity
    >>> @identity()
    ... def with_the_sign(u):
    ...     return D(u.reverse()), -D(u).reverse()
    >>> with_the_sign.check()
    <Result with_the_sign: proved>
    >>> @identity()
    ... def without_the_sign(u):
    ...     return D(u.reverse()), D(u).reverse()
    >>> without_the_sign.check()
    <Result without_the_sign: refuted by u=Word('01', q=3)>
    """
    if callable(id):
        raise InputError("write @identity(), with the brackets")

    def decorate(sides: Callable[..., Any]) -> Theorem:
        name, *constants = [*inspect.signature(sides).parameters] or [""]
        if name not in ("u", "s"):
            raise InputError(
                f"an identity's first parameter is u, a word, or s, a ring, not {name!r}"
            )
        usual: dict[str, type[Value]] = {name: Word if name == "u" else Periodic}
        usual |= {c: Modulus if c == "q" else Integer for c in constants}
        kinds = annotated(sides, usual=usual)

        @functools.wraps(sides)
        def claim(**values: Any) -> Proposition:
            equal = all_of(*(left == right for left, right in _pairs(sides(*values.values()))))
            if kinds[name] is not Word:
                return equal
            return implies(values[name].length >= _shortest(values[name], equal), equal)

        return theorem_of(read(claim, kinds), id, expected=expected, function=function)

    return decorate


def _pairs(sides: Any) -> list[tuple[Any, Any]]:
    pairs = sides if isinstance(sides, list) else [sides]
    if not pairs or not all(
        isinstance(pair, tuple) and len(pair) == 2 and all(isinstance(x, Sequence) for x in pair)
        for pair in pairs
    ):
        raise InputError("an identity returns its two sides, as `return left, right`")
    return pairs


def _shortest(u: Word, formula: Proposition) -> int:
    """The least length of u at which every slice and image in the formula makes sense."""
    evaluator, within = Evaluator(), AND(*(x.formula for x in requirements(unmarked(formula.term))))

    def value(term: Term, length: int) -> Any:
        return evaluator.value(term, defaultdict(int, {Q: 2, u.term: (0,) * length}))

    lost = [_LONG - len(value(x, _LONG)) for x in parts(formula.term) if x.sort == "Word"]
    least = max([1, *(k for k in lost if k < _LONG // 2)])
    return next((n for n in range(least, _LONG // 2) if value(within, n)), least)
