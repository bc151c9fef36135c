"""Refusing an expression that could be meant either in the integers or in Z_q.

Each refusal says how to write both meanings. A written proof is exempt: there an expression with
a residue in it is taken mod q, and if its author meant otherwise, the kernel rejects the step.
"""

from collections.abc import Iterable, Iterator
from contextlib import AbstractContextManager, contextmanager
from contextvars import ContextVar
from typing import NamedTuple, NoReturn, TypeVar

from orientable.common.errors import InputError

from ..kernel import terms as t
from ..kernel.terms import Term
from .formula_printing import in_words

T = TypeVar("T")

_IS_IN_A_PROOF = ContextVar("is_in_a_proof", default=False)
_FIXED_Q = ContextVar("fixed_q", default=0)


class Origin(NamedTuple):
    """What a computed residue was made from: some `residues`, and any `integers` mixed in."""

    residues: tuple[Term, ...] = ()
    integers: tuple[Term, ...] = ()


def in_a_proof(is_so: bool = True) -> AbstractContextManager[None]:
    """A block in which nothing is refused as ambiguous, or with False, one in which it is again."""
    return _setting(_IS_IN_A_PROOF, is_so)


def for_one_q(q: int) -> AbstractContextManager[None]:
    """A block whose formula is for just this q, so that it may reduce by that very number."""
    return _setting(_FIXED_Q, q)


def fixed_q() -> int:
    """The q of the enclosing `for_one_q`, or 0 if the formula is for every q."""
    return _FIXED_Q.get()


@contextmanager
def _setting(variable: ContextVar[T], value: T) -> Iterator[None]:
    token = variable.set(value)
    try:
        yield
    finally:
        variable.reset(token)


def refuse_as_an_integer(term: Term, origin: Origin, use: str) -> None:
    """Refuse a computed residue where an integer is wanted. `use` is as in "compared by size"."""
    if _IS_IN_A_PROOF.get():
        return
    text, is_whole = in_words(term), origin.residues == (term,)
    reduced = f"{text} % q" if is_whole else f"({text}) % q"
    source = "the size of the alphabet" if fixed_q() else "a parameter q: Modulus"
    advice = [
        f"{text} is {use}, but could be meant with or without reduction mod q.",
        f"To reduce it to a value from 0 to q - 1, write {reduced}, where q is {source}.",
    ]
    if symbols := _listed(x for x in origin.residues if not _is_a_sum(x)):
        advice.append(f"To leave it unreduced, put {symbols} in Integer.of(...).")
    raise InputError(" ".join([*advice, *_on_sums(origin, is_whole=is_whole)]))


def refuse_mixture(term: Term, origin: Origin) -> None:
    """Refuse an equation, or a step of an iteration, that has both residues and integers."""
    if _IS_IN_A_PROOF.get():
        return
    advice = [
        f"{in_words(term).removesuffix(' (mod q)')} mixes integers with elements of Z_q, and could "
        f"be meant in either. To compute in Z_q, put {_listed(origin.integers)} in Residue.of(...)."
    ]
    if symbols := _listed(x for x in origin.residues if not _is_a_sum(x)):
        advice.append(f"To compute in the integers, put {symbols} in Integer.of(...).")
    raise InputError(" ".join([*advice, *_on_sums(origin, is_whole=False)]))


def refuse_in_a_fraction(residue: Term) -> NoReturn:
    """Refuse to divide a residue, or to equate it with a fraction."""
    raise InputError(
        f"{in_words(residue)} is an element of Z_q, so a fraction beside it could be meant either "
        "in Z_q or as a rational number. To divide in Z_q, multiply by inverse(2) or the like. "
        "For a rational number, put each symbol in Integer.of(...)."
    )


def refuse_large_numbers(formula: Term, q: int) -> None:
    """Refuse a number from q up in an equation of Z_q, in a formula whose hypotheses fix q.

    At q = 2, the author of 2 * s[0] + s[1] == 3 most likely means the integers.
    """
    for equation in (x for x in t.parts(formula) if x.op is t.CONGRUENT):
        for number in (k for side in equation.args for k in _numbers_in(side) if k >= q):
            raise InputError(
                f"an equation in Z_{q} has the number {number}, so it could be meant in the "
                f"integers. To compute in Z_{q}, write Residue.of({number}). To compute in the "
                "integers, put each symbol in Integer.of(...), and for a weight use integer_weight."
            )


def _numbers_in(term: Term) -> Iterator[int]:
    """The numbers that are its terms, its factors, or the bases of its powers."""
    if term.op is t.LITERAL:
        yield term.value
    elif term.op in (t.ADD, t.SUBTRACT, t.MULTIPLY, t.POWER):
        for part in term.args[: 1 if term.op is t.POWER else None]:
            yield from _numbers_in(part)


def _listed(terms: Iterable[Term]) -> str:
    texts = list(dict.fromkeys(map(in_words, terms)))
    return f"each of {', '.join(texts[:-1])} and {texts[-1]}" if texts[1:] else "".join(texts)


def _is_a_sum(residue: Term) -> bool:
    """Whether it is a weight or the like, which is computed from residues that are out of sight."""
    return residue.op in (t.PREFIX_WEIGHT, t.ITERATE) or getattr(residue.op, "is_computed", False)


def _on_sums(origin: Origin, *, is_whole: bool) -> Iterator[str]:
    """Sentences on the two integers that each weight could stand for."""
    for residue in filter(_is_a_sum, dict.fromkeys(origin.residues)):
        text = in_words(residue)
        if not is_whole:
            yield f"For {text} as an integer from 0 to q - 1, write {text} % q."
        if residue.op.name == "weight":
            yield f"The sum before it is reduced is integer_{text}."
        elif residue.op is t.PREFIX_WEIGHT:
            s, k = map(in_words, residue.args)
            yield f"The sum before it is reduced is integer_weight({s}.window(0, n={k}))."
        else:
            yield f"A formula has {text} only in Z_q, and cannot speak of it before it is reduced."
