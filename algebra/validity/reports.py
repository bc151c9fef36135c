"""The results of verification: a `Report`, and the `Collision` that shows a failure."""

from dataclasses import dataclass
from typing import Any

from orientable.formats.writing import to_text

from ..sequences import Word


@dataclass(frozen=True)
class Collision:
    """Two windows that may not both occur, and so show why a verification failed.

    A window is n consecutive symbols. A collision is found in `Report.collision`, and `str`
    describes it in a sentence.

    Attributes
    ----------
    positions : tuple of two int
        Where the two windows start, counting from 0. Within one sequence, equal positions mean that
        a window is its own mirror, such as its own reverse.
    windows : tuple of two Word
        The windows at those positions.
    relation : str
        What the second window is of the first: "repeat", "reverse", "negated reverse", "reverse
        complement", "mirror" (for any other `Mirror`) or "translate".
    between_sequences : bool
        True in a test of disjointness, where the first window lies in the first sequence and the
        second window in the second.
    alphabet : str or None
        The letters in which `str` writes the windows, if any were given.

    Examples
    --------
    >>> collision = verify("0121", q=3, n=2).collision
    >>> print(collision)
    window 21 at position 2 is the reverse of 12 at position 1
    >>> collision.positions, collision.windows, collision.relation
    ((1, 2), (Word('12', q=3), Word('21', q=3)), 'reverse')
    """

    positions: tuple[int, int]
    windows: tuple[Word, Word]
    relation: str
    between_sequences: bool = False
    alphabet: str | None = None

    def as_dict(self) -> dict[str, Any]:
        """Return the positions, the windows and the relation as plain data, ready for JSON."""
        windows = [list(window) for window in self.windows]
        return {"positions": list(self.positions), "windows": windows, "relation": self.relation}

    def __str__(self) -> str:
        return self._describe("the first", "the second")

    def _describe(self, first_name: str, second_name: str) -> str:
        i, j = self.positions
        first, second = (to_text(w.array, q=w.q, alphabet=self.alphabet) for w in self.windows)
        if not self.between_sequences:
            return describe_collision(first, second, self.relation, i, j)
        places = f"{i} of {first_name}", f"{j} of {second_name}"
        return describe_collision(first, second, self.relation, *places, one_sequence=False)


def describe_collision(
    first: str, second: str, relation: str, i: object, j: object, *, one_sequence: bool = True
) -> str:
    if one_sequence and i == j:
        return f"window {first} at position {i} is its own {relation}"
    if relation == "repeat":
        return f"window {first} occurs at position {i} and at position {j}"
    article = "a" if relation == "translate" else "the"
    return f"window {second} at position {j} is {article} {relation} of {first} at position {i}"


def describe_repetition(period: int, collision: object) -> str:
    return f"it repeats a shorter sequence, of period {period}, so it cannot be valid; {collision}"


@dataclass(frozen=True, kw_only=True, repr=False)
class Report:
    """The outcome of a verification, with the reason for a failure.

    `verify` and the functions like it return a report. It is true in an `if` exactly when the
    sequence has the property that was tested, and `str` gives the verdict in one line.

    Attributes
    ----------
    valid : bool
        Whether the sequence has the property.
    claim : str
        The property that was tested, in words, such as "negative orientable".
    q : int
        The size of the alphabet.
    n : int or None
        The order, which is the length of a window. It is None when no order was given and the
        sequence is valid at none.
    length : int
        The number of symbols as written.
    acyclic : bool
        Whether the sequence was read as finite, and not as periodic.
    reason : str or None
        Why the sequence fails, or None if it is valid.
    collision : Collision or None
        The two windows that conflict, if that is why the sequence fails.

    Examples
    --------
    >>> report = verify("0112", q=3)
    >>> bool(report), report.n, report.period
    (True, 3, 4)
    >>> verify("0112", q=3, n=2).reason
    'window 11 at position 1 is its own reverse'
    """

    valid: bool
    claim: str
    q: int
    n: int | None
    length: int
    acyclic: bool
    reason: str | None = None
    collision: Collision | None = None

    @property
    def period(self) -> int | None:
        """The period as written, or None for an acyclic sequence."""
        return None if self.acyclic else self.length

    def as_dict(self) -> dict[str, Any]:
        """Return the attributes and the period as plain data, ready for JSON."""
        names = ("valid", "claim", "q", "n", "acyclic", "period", "length", "reason")
        clash = self.collision and self.collision.as_dict()
        return {name: getattr(self, name) for name in names} | {"collision": clash}

    def __bool__(self) -> bool:
        return self.valid

    def __str__(self) -> str:
        size = f"length {self.length}" if self.acyclic else f"period {self.length}"
        facts = f"q = {self.q}, {size}"
        claim = self.claim if self.n is None else f"{self.claim} at order {self.n}"
        if self.valid:
            return f"valid: {claim} ({facts})"
        return f"invalid: not {claim} ({facts}): {self.reason}"

    def __repr__(self) -> str:
        return f"<Report {self}>"
