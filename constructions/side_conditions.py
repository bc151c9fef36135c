"""Side conditions on a sequence: its longest run, the words it avoids or holds, and its weight."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any, Literal, TypeAlias

import numpy as np

from orientable.algebra.galois_fields import require_residues
from orientable.algebra.mirrors import Kind, Mirror, describe_kind, mirrors_of
from orientable.algebra.run_lengths import overlong_symbol
from orientable.algebra.sequences import Ring, Symbols, Word, find
from orientable.algebra.string_search import rows_in
from orientable.algebra.symbol_arrays import Array
from orientable.algebra.weights import weight_mod_q
from orientable.algebra.word_lists import Words, as_words
from orientable.common.errors import ImpossibleError, InputError, LimitError
from orientable.common.limits import MAX_SYMBOLS, integer
from orientable.formats.writing import avoiding, to_text

Weight: TypeAlias = int | Literal["unit"] | None

_LISTED = 4  # words that a description spells out
_FEW = 4  # words, for which a search for each is quicker than one for all


@dataclass(frozen=True, kw_only=True)
class Conditions:
    """The side conditions that a sequence must meet. The object is false if there are none.

    No symbol occurs more than `max_run` times in a row, no word of `avoid` occurs, and every word
    of `containing` does. A word counts in either direction: as itself or as its mirror. In a
    periodic sequence, words and runs may go round the end of the period. `weight` is the sum of the
    symbols mod q, or "unit" for any sum that is coprime to q. The `alphabet` is no condition: it
    only spells the words in messages.
    """

    max_run: int | None = None
    avoid: tuple[Word, ...] = ()
    containing: tuple[Word, ...] = ()
    weight: Weight = None
    alphabet: str | None = field(default=None, compare=False, repr=False)

    @classmethod
    def read(
        cls,
        *,
        q: int,
        alphabet: str | None = None,
        max_run: int | None = None,
        avoid: Words = None,
        containing: Words = None,
        weight: Weight = None,
    ) -> "Conditions":
        """The conditions that a user's arguments mean."""
        if weight is not None and not (isinstance(weight, str) and weight == "unit"):
            require_residues(weight, q, "weight")
            residue = integer(weight, "weight")
            if abs(residue) >= q:  # which may have been meant as the sum itself
                raise InputError(
                    f"weight is the sum mod q, so it must be below q = {q}, not {residue}"
                )
            weight = residue % q
        if max_run is not None:
            max_run = integer(max_run, "max_run", least=1, limit=MAX_SYMBOLS)
        return cls(
            max_run=max_run,
            avoid=as_words(avoid, "avoid", q=q, alphabet=alphabet),
            containing=as_words(containing, "containing", q=q, alphabet=alphabet),
            weight=weight,
            alphabet=alphabet,
        )

    def __bool__(self) -> bool:
        return self != NO_CONDITIONS

    def as_dict(self) -> dict[str, Any]:
        """The conditions that are set, as plain data under the keywords of `generate`."""
        fields = {
            "max_run": self.max_run,
            "avoid": [list(word) for word in self.avoid] or None,
            "containing": [list(word) for word in self.containing] or None,
            "weight": self.weight,
        }
        return {name: value for name, value in fields.items() if value is not None}

    def describe(self, kind: Kind, alphabet: str | None = None) -> str:
        """The conditions as a phrase that can follow 'a sequence' of this kind."""
        alphabet, parts = alphabet or self.alphabet, []
        if self.max_run is not None:
            parts.append(f"with no run longer than {self.max_run}")
        if self.avoid:
            mirror = mirrors_of(kind, q=self.avoid[0].q)[0].name
            parts.append(avoiding(_listed(self.avoid, alphabet), len(self.avoid), mirror))
        if self.containing:
            parts.append(f"containing {_listed(self.containing, alphabet)}")
        if self.weight is not None:
            parts.append(
                "of unit weight" if self.weight == "unit" else f"of weight {self.weight} mod q"
            )
        return ", ".join(parts)

    def spell(self, symbols: Symbols) -> str:
        """A word or a periodic sequence for a message, in the letters of the alphabet if any."""
        if not self.alphabet:
            return str(symbols)
        text = _listed((symbols[:],), self.alphabet)
        return f"[{text}]" if isinstance(symbols, Ring) else text

    def breach(self, sequence: Ring | Word, mirror: Mirror) -> str | None:
        """A phrase that names a condition that the sequence fails, or None if it meets all."""
        if not self.allows_weight(weight_mod_q(sequence), sequence.q):
            return f"its weight is {weight_mod_q(sequence)} mod {sequence.q}"
        held = _occurring(self.containing, sequence, mirror)
        for word, occurs in zip(self.containing, held, strict=True):
            if not occurs:
                return f"it lacks {self.spell(word)}"
        return self.forbidden_part(sequence, mirror)

    def forbidden_part(self, sequence: Ring | Word, mirror: Mirror) -> str | None:
        """A phrase that names an avoided word or an overlong run in the sequence, or None."""
        for word, occurs in zip(self.avoid, _occurring(self.avoid, sequence, mirror), strict=True):
            if occurs:
                return f"it holds {self.spell(word)} or its {mirror.name}"
        if self.max_run and (symbol := overlong_symbol(sequence, self.max_run)) is not None:
            letter = self.alphabet[symbol] if self.alphabet else symbol
            return f"it has a run of {letter} longer than {self.max_run}"
        return None

    def allows_weight(self, sums: Array | int, q: int) -> Array:
        return has_weight(sums, self.weight, q)


NO_CONDITIONS = Conditions()


def supported_mirror(kind: Kind, q: int) -> Mirror:
    """The one mirror of the kind. Side conditions and seeds are refused for any other kind."""
    mirrors = mirrors_of(kind, q=q)
    if len(mirrors) != 1:
        raise LimitError(
            f"side conditions and seeds are not supported for {describe_kind(kind)} sequences, "
            "since they need a kind with one mirror"
        )
    return mirrors[0]


def require_consistent(conditions: Conditions, mirror: Mirror) -> None:
    """Raise `ImpossibleError` if a word to be contained is itself forbidden, at any order."""
    for word in conditions.containing:
        if reason := conditions.forbidden_part(word, mirror):
            raise ImpossibleError(f"inspection of {conditions.spell(word)}: {reason}")


def has_weight(sums: Array | int, weight: Weight, q: int) -> Array:
    if weight is None:
        return np.ones(np.shape(sums), dtype=bool)
    return np.asarray(np.gcd(sums, q) == 1 if weight == "unit" else (sums - weight) % q == 0)


def place_of(word: Word, sequence: Symbols, mirror: Mirror) -> int | None:
    """Where the word, or else its mirror, first stands."""
    place = find(sequence, word)
    return find(sequence, mirror(word)) if place is None else place


def _occurring(words: tuple[Word, ...], sequence: Symbols, mirror: Mirror) -> Iterable[bool]:
    """Whether each word occurs, in either direction. The sequence is read once for each length."""
    if len(words) <= _FEW:
        return (place_of(word, sequence, mirror) is not None for word in words)
    by_length: dict[int, list[int]] = {}
    for k, word in enumerate(words):
        by_length.setdefault(len(word), []).append(k)
    occurs = np.zeros(len(words), dtype=bool)
    for length, group in by_length.items():
        rows = np.array([words[k].array for k in group])
        both_ways = np.concatenate([rows, mirror.table[rows[:, ::-1]]])
        occurs[group] = rows_in(sequence.unrolled(n=length), both_ways).reshape(2, -1).any(axis=0)
    return list(occurs.tolist())


def _listed(words: tuple[Word, ...], alphabet: str | None) -> str:
    texts = [to_text(w.array, q=w.q, alphabet=alphabet) for w in words[:_LISTED]]
    texts = [text if len(text) <= 60 else f"{text[:50]}..." for text in texts]
    texts = [f"({text})" if " " in text else text for text in texts]
    if len(words) > _LISTED:
        texts.append(f"{len(words) - _LISTED} more")
    return " and ".join(texts)
