"""Checking an alphabet of letters that stand for symbols, with special rules for DNA bases."""

from orientable.common.errors import InputError
from orientable.common.limits import MAX_Q, alphabet_size

RESERVED = "#%/,;:=&~$\\\"'`[](){}<>"  # no alphabet may use these
BASES = frozenset("ACGTUN")
NUCLEOTIDE_CODES = BASES | frozenset("RYKMBVDHSW-")  # IUPAC's, for sets of bases and a gap


def size_with(alphabet: str | None, q: int | None) -> int | None:
    """q, which an alphabet gives if it is left out, and must otherwise agree with."""
    q = None if q is None else alphabet_size(q)
    if alphabet is None:
        return q
    if not isinstance(alphabet, str) or not 2 <= len(set(alphabet)) == len(alphabet):
        raise InputError(f"an alphabet is two or more different letters, not {alphabet!r}")
    for letter in alphabet:
        if letter in RESERVED or letter.isspace() or not letter.isprintable():
            raise InputError(f"an alphabet cannot hold {letter!r}, which is punctuation here")
    if q not in (None, len(alphabet)):
        raise InputError(f"the alphabet {alphabet} has {len(alphabet)} letters, but q = {q}")
    return alphabet_size(len(alphabet))


def is_nucleotides(alphabet: str | None) -> bool:
    """Whether the letters are bases, in either case, or the four bases and IUPAC codes."""
    letters = set((alphabet or "").upper())
    if not alphabet or len(letters) < len(alphabet):
        return False
    has_four_bases = letters >= set("ACGT") or letters >= set("ACGU")
    return letters <= BASES or (has_four_bases and letters <= NUCLEOTIDE_CODES)


def symbols_by_letter(alphabet: str) -> dict[str, int]:
    """Map each letter to its symbol. DNA bases may be in either case, but other letters may not."""
    spellings = [alphabet.swapcase(), alphabet] if is_nucleotides(alphabet) else [alphabet]
    return {letter: symbol for letters in spellings for symbol, letter in enumerate(letters)}


def allowed_range(q: int | None) -> str:
    rule = f"q = {q} allows" if q else "the limit on q allows"
    return f"{rule} 0 to {(q or MAX_Q) - 1}"


def labels_hint(*, q: int | None, least: int, greatest: int) -> str:
    """The end of an error about a symbol out of range, if the symbols seem to run from 1 to q."""
    if q is None or least < 1 or greatest != q:
        return ""
    if q > 9:
        return f"; if they are labels from 1 to {q}, take 1 from each"
    return f"; for labels from 1, give --alphabet {'123456789'[:q]}"
