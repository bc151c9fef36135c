"""Refusing an expression that could be meant either in the integers or in Z_q.

Each refusal says how to write both meanings. A written proof is exempt: there an expression with
a residue in it is taken mod q, and if its author meant otherwise, the kernel rejects the step.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import NamedTuple

from ...common.errors import InputError
from ..kernel import terms as t
from ..kernel.terms import Term
from .formula_printing import in_words

_IS_IN_A_PROOF = ContextVar("is_in_a_proof", default=False)


class Origin(NamedTuple):
    """What a computed residue was made from: some `residues`, and any `integers` mixed in."""

    residues: tuple[Term, ...] = ()
    integers: tuple[Term, ...] = ()


@contextmanager
def in_a_proof(is_so: bool = True) -> Iterator[None]:
    """A block in which nothing is refused as ambiguous, or with False, one in which it is again."""
    token = _IS_IN_A_PROOF.set(is_so)
    try:
        yield
    finally:
        _IS_IN_A_PROOF.reset(token)


def refuse_as_an_integer(term: Term, origin: Origin, use: str) -> None:
    """Refuse a computed residue where an integer is wanted. `use` is as in "compared by size"."""
    if not _IS_IN_A_PROOF.get():
        text = in_words(term)
        reduced = f"{text} % q" if term in origin.residues else f"({text}) % q"
        raise InputError(
            f"{text} is {use}, but could be meant with or without reduction mod q. "
            f"For the value from 0 to q - 1, write {reduced}, with a parameter q: Modulus."
            + _as_integers(origin.residues)
        )


def refuse_mixture(term: Term, origin: Origin) -> None:
    """Refuse an equation, or a step of an iteration, that has both residues and integers."""
    if not _IS_IN_A_PROOF.get():
        integers = [in_words(x) for x in dict.fromkeys(origin.integers)]
        converted = " and ".join(f"Residue.of({x}) for {x}" for x in integers)
        raise InputError(
            f"{in_words(term).removesuffix(' (mod q)')} mixes integers with elements of Z_q, and "
            f"could be meant in either. To compute in Z_q, write {converted}."
            + _as_integers(origin.residues)
        )


def _as_integers(residues: tuple[Term, ...]) -> str:
    """A sentence on how to keep these residues from being reduced, if the language has a way."""
    forms = {in_words(x): _integer_form(x) for x in residues}
    if None in forms.values():
        return ""
    converted = " and ".join(f"{new} for {old}" for old, new in forms.items())
    return f" To compute in the integers, write {converted}."


def _integer_form(residue: Term) -> str | None:
    if residue.op.name == "weight":
        return f"integer_{in_words(residue)}"
    if residue.op is t.PREFIX_WEIGHT:
        return "integer_weight({}.window(0, n={}))".format(*map(in_words, residue.args))
    if residue.op is t.ITERATE or getattr(residue.op, "is_computed", False):
        return None
    return f"Integer.of({in_words(residue)})"
