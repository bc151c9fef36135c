"""Writing symbols as text: on one line, as a column of a table, or as FASTA."""

from collections.abc import Iterable, Iterator
from typing import Any

import numpy as np
from numpy.typing import NDArray

_FASTA_WIDTH = 60
MIRROR_NAMES = {
    "orientable": "reverse",
    "negative": "negated reverse",
    "complement": "reverse complement",
}


def avoiding(words: str, count: int, mirror: str) -> str:
    """The phrase for avoided words. Their mirrors are avoided too, and a claim must say so."""
    if mirror == "reverse":
        return f"avoiding {words} in both directions"
    mirrors = f"its {mirror}" if count == 1 else f"their {mirror}s"
    return f"avoiding {words} and {mirrors}"


def to_text(symbols: NDArray[Any], *, q: int, alphabet: str | None = None) -> str:
    """Letters of the alphabet; or digits for q <= 10, and numbers with spaces above that."""
    if alphabet:
        return str(np.array(list(alphabet), dtype="<U1")[symbols].tobytes().decode("utf-32-le"))
    if q <= 10:
        return str((symbols + np.uint8(ord("0"))).tobytes().decode("ascii"))
    return " ".join(map(str, symbols.tolist()))


def as_line(pieces: Iterable[NDArray[Any]], *, q: int, alphabet: str | None) -> Iterator[str]:
    for k, piece in enumerate(pieces):
        if k and q > 10 and not alphabet:
            yield " "
        yield to_text(piece, q=q, alphabet=alphabet)
    yield "\n"


def as_column(pieces: Iterable[NDArray[Any]], *, q: int, alphabet: str | None) -> Iterator[str]:
    """One symbol to a row, since a spreadsheet takes a long cell of digits for a number."""
    yield "symbol\n"
    for piece in pieces:
        text = to_text(piece, q=q, alphabet=alphabet)
        yield "\n".join(text.split() if q > 10 and not alphabet else text) + "\n"


def as_fasta(
    pieces: Iterable[NDArray[Any]], *, q: int, alphabet: str | None, header: str
) -> Iterator[str]:
    """Yield the header line, and then the symbols in lines of a fixed width."""
    yield f">{header}\n"
    rest = np.zeros(0, dtype=np.uint8)
    for piece in pieces:
        symbols = np.concatenate([rest, piece])
        whole = len(symbols) - len(symbols) % _FASTA_WIDTH
        for start in range(0, whole, _FASTA_WIDTH):
            yield to_text(symbols[start : start + _FASTA_WIDTH], q=q, alphabet=alphabet) + "\n"
        rest = symbols[whole:]
    if len(rest):
        yield to_text(rest, q=q, alphabet=alphabet) + "\n"
