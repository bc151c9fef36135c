"""The notes that record how a proof was laid out. They are for its outline, and prove nothing."""

from dataclasses import dataclass
from typing import Literal, NamedTuple

from ..kernel.terms import Term

TERMWISE = "the law of sums"
ROUTINE = "a matter of definitions"


@dataclass(eq=False)
class Block:
    """A stretch of a proof that supposes something, in order to show its `aim` if it has one.

    It takes any value for the variable of each of the `universals`.
    """

    aim: Term | None = None
    universals: tuple[Term, ...] = ()
    supposed: tuple[Term, ...] = ()
    induction: Literal["", "upwards", "both ways"] = ""


class Step(NamedTuple):
    """A step of a written proof, with its `place` in that proof and the `blocks` around it."""

    claim: Term
    place: int
    blocks: tuple[Block, ...]
    closes: Block | None = None  # if it only records what that block has shown
    chosen: tuple[Term, ...] = ()  # universal formulas, to which it names counterexamples
    is_base: bool = False  # of an induction
