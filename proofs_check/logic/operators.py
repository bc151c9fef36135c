"""The operators that the language adds to the kernel's, and how a term records its wording.

Both the symbolic values and the printer rest on these, so neither of them is imported here.
"""

import functools
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any, TypeAlias

from ..kernel import terms as t
from ..kernel.terms import Q, Term

IN_Z_Q = " in Z_q"  # ends the name of a bound variable that is a residue


KINDS = ("window", "orientable", "negative", "special")  # a `Kind` is a place in this list


_X = t.variable("x")
REDUCED = t.Operator("reduced", "Int", (_X,), body=t.REMAINDER(_X, Q), inline=True)
SIGN = t.Operator("sign", "Int", (_X,), body=t.IF(t.DIVIDES(2, _X), 1, -1), inline=True)

# A fraction is held as its numerator. The first of these is printed as x/k, and the second as x.
_K = t.variable("k")
OVER = t.Operator("over", "Int", (_X, _K), body=_X, inline=True)
SCALED = t.Operator("scaled", "Int", (_X, _K), body=_K * _X, inline=True)

# A mark that `python_semantics` removes from a statement. Elsewhere it changes nothing.
_TEST, _Y = t.variable("test", "Bool"), t.variable("y")
GUESS = t.Operator("guess", "Int", (_TEST, _X, _Y), body=_X, inline=True)


@functools.lru_cache(maxsize=2**14)
def has_marks(term: Term) -> bool:
    return term.op is GUESS or any(map(has_marks, term.args))


def unmarked(term: Term) -> Term:
    """The term with every guess taken to be right."""
    if term.op is GUESS:
        return unmarked(term.args[1])
    return t.rebuilt(term, map(unmarked, term.args)) if has_marks(term) else term


@functools.lru_cache(maxsize=2**14)
def with_both_cases(term: Term) -> Term:
    """The term with every guess replaced by the choice that it stands for."""
    if not has_marks(term):
        return term
    args = map(with_both_cases, term.args)
    return t.IF(*args) if term.op is GUESS else t.rebuilt(term, args)


def is_plainly_natural(term: Term) -> bool:
    """Whether an integer is a sum of lengths, periods and numbers, none of them negative."""
    if term.op in (t.ADD, t.MULTIPLY):
        return all(map(is_plainly_natural, term.args))
    return term.op in (t.LENGTH, t.PERIOD, Q.op) or (term.op is t.LITERAL and term.value >= 0)


Wording: TypeAlias = str | Callable[..., str]


@dataclass(frozen=True, eq=False)
class Definition(t.Operator):
    """An operator with its `wording`, a format string in its parameters, and its origin.

    If it has the option `sign`, then {f} in the wording stands for D_beta or A.
    A `sealed` one is unfolded only by a proof that names it. One with `needs` has a meaning only
    where that formula in its parameters is true.
    """

    wording: Wording = ""
    latex: Wording | None = None
    family: Callable[..., Any] | None = None
    options: dict[str, Any] = field(default_factory=dict)
    parameter_types: tuple[str, ...] = ()  # by name, such as "Residue"
    result: type[Any] = object  # the class of symbolic value that it gives
    is_computed: bool = False  # a residue that could also be read as an unreduced sum
    sealed: bool = False
    needs: Term | None = None


def family_of(op: t.Operator) -> Any:
    """The notion that the operator is a form of, or None if it is the kernel's own."""
    return op.family if isinstance(op, Definition) else None


def factor_name(sign: int, beta: Term, latex: bool = False) -> str:
    """A, D or D_beta, as part of a wording."""
    name = "A" if sign > 0 else "D"
    if beta in (t.literal(1), REDUCED(1)):
        return name
    return name + ("_{{{beta}}}" if latex else "_{beta}")
