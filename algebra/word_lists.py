"""Reading an argument that is a list of words, or one word, or a text that holds several."""

import re
import string
from collections.abc import Iterable, Set
from typing import Any, TypeAlias

import numpy as np

from orientable.common.errors import InputError
from orientable.formats.alphabets import symbols_by_letter

from .galois_fields import require_residues
from .sequences import Ring, Word, as_word, holds_a_sequence
from .symbol_arrays import SymbolsLike, as_array, is_list_like, is_scalar, text_of

Words: TypeAlias = Iterable[SymbolsLike] | str | Word | None


def as_words(given: Words, name: str, *, q: int, alphabet: str | None) -> tuple[Word, ...]:
    """The distinct words, none of them empty, that the argument of this name stands for."""
    if given is None:
        return ()
    require_residues(given, q, name)
    words, items = [], list(_items(given, name))
    for item in items:
        if is_scalar(item):
            raise InputError(f"{name} must be a list of words, such as [[0, 1, 2]], not of symbols")
        if isinstance(getattr(item, "sequence", item), Ring):
            raise InputError(f"{name} takes words, not a Ring: s[:] gives one period as a word")
        for piece in _pieces(item, name, q, alphabet):
            words.append(as_word(piece, f"a word of {name}", q=q, alphabet=alphabet))
            if not len(words[-1]):
                raise InputError(f"a word of {name} is empty")
    are_letters = all(isinstance(item, str) and len(item) == 1 for item in items)
    if are_letters and len(set(words)) < len(words):
        raise InputError(
            f"{name} lists single symbols, some of them twice, so it may be one word or several: "
            "for one word, join them into one string, and otherwise give each symbol once"
        )
    return tuple(dict.fromkeys(sorted(words, key=tuple) if isinstance(given, Set) else words))


def _items(given: Any, name: str) -> Iterable[Any]:
    """The entries of a list, the rows of a table, or else the argument itself if it is one word."""
    if text_of(given) is not None or (holds_a_sequence(given) and getattr(given, "ndim", 1) == 1):
        return [given]
    if not is_list_like(given) and not isinstance(given, Set):
        raise InputError(f"{name} must be a list of words, not {given!r}")
    if not hasattr(given, "__array__"):
        return list(given)
    table = as_array(given, name)
    if table.ndim == 2 and table.shape[1] == 1 and not isinstance(given, np.ndarray):
        return list(table[:, 0])  # a column of numbers is then refused, since it may be one word
    return list(table)


def _pieces(item: Any, name: str, q: int, alphabet: str | None) -> list[Any]:
    """The words in one entry. Commas separate words, unless they separate the symbols of one."""
    text = text_of(item)
    if text is None:
        if not isinstance(item, list | tuple) and not hasattr(type(item), "dtype"):
            return [item]
        texts = [x for x in map(text_of, np.ravel(item) if hasattr(item, "ndim") else item) if x]
        if len(texts) > 1 and max(map(len, texts)) > 1:
            raise InputError(f"{name} must be a flat list of words, but one entry holds {texts}")
        return _pieces(texts[0], name, q, alphabet) if len(texts) == len(item) == 1 else [item]
    if not alphabet and q > 10:
        if text.strip() in map(str, range(q)):
            return [[int(text)]]
    elif "," in text:
        pieces = [piece.strip() for piece in text.split(",")]
        if all(x.isalnum() or (x and set(x) <= set(alphabet or "")) for x in pieces):
            if max(map(len, pieces)) == 1:
                raise InputError(
                    f"{text} may be one word or several: write {''.join(pieces)}, "
                    "or give each by itself"
                )
            return list(pieces)
    if _has_several_groups(text, q, alphabet):
        how = "write one word with no gaps, and separate several words by commas alone"
        if not alphabet and q > 10:
            how = "write one word on one line, with only spaces between its symbols"
        shown = text if len(text) <= 60 else f"{text[:50]}..."
        raise InputError(
            f"{shown!r} in {name} may be one word or several: {how}, or give each word by itself, "
            f"in a list or by repeating --{name}"
        )
    return [text]


def _has_several_groups(text: str, q: int, alphabet: str | None) -> bool:
    """Whether some separator divides the symbols into groups that are not all single symbols."""
    if text.isalnum() or text.lstrip().startswith(">"):  # FASTA says where each record ends
        return False
    letters = set(symbols_by_letter(alphabet) if alphabet else string.digits)
    punctuation = "".join(set(string.punctuation) - letters)

    def count_symbols(part: str) -> int:
        tokens = [token.strip(punctuation) for token in re.split(r"[\s,;]+", part)]
        runs = [token for token in tokens if token and set(token) <= letters]
        return sum(map(len, runs)) if alphabet or q <= 10 else len(runs)

    for separator in (r"[\r\n]", ";", ",", r"\t", r"\s"):
        sizes = [size for size in map(count_symbols, re.split(separator, text)) if size]
        if len(sizes) > 1 and max(sizes) > 1:
            return True
    return False
