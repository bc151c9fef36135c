"""Detecting the encoding of a file, and decoding its bytes to text."""

import codecs
import io
from collections.abc import Iterator

from orientable.common.errors import InputError

_PIECE = 2**20
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),  # before UTF-16, whose mark starts it
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
_OTHER_FILES = {
    b"PK\3\4": "a zip archive, such as .xlsx or .npz: save it as CSV or .npy",
    b"\xd0\xcf\x11\xe0": "an Office document: save it as CSV",
    b"%PDF": "a PDF: paste the symbols into a text file",
    b"\x89PNG": "a picture",
    b"\x80\4\x95": "a pickle, which is never loaded: save the symbols as text or .npy",
    b"\x80\5\x95": "a pickle, which is never loaded: save the symbols as text or .npy",
}


def decode(data: bytes, encoding: str) -> str:
    return data.decode(encoding, errors="replace")


def decode_in_pieces(data: bytes, encoding: str) -> Iterator[str]:
    """Whole lines, about a megabyte of them at a time. The last line end of each is left out."""
    with io.TextIOWrapper(io.BytesIO(data), encoding, errors="replace") as file:
        while piece := file.read(_PIECE):
            yield (piece + file.readline()).removesuffix("\n")


def encoding_of(data: bytes) -> str:
    """Digits are the same in every code page, so a guess at one can change no number."""
    for start, what in _OTHER_FILES.items():
        if data.startswith(start):
            raise InputError(f"this is {what}")
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), None)
    if encoding is None and b"\0" in (front := data[:4096]):
        encoding = "utf-16-le" if front[1::2].count(0) > front[::2].count(0) else "utf-16-be"
        if max(front[::2].count(0), front[1::2].count(0)) < len(front) // 4:
            raise InputError("this is binary data, not text")
    decoder = codecs.getincrementaldecoder(encoding or "utf-8")()
    for start_of_piece in range(0, len(data), _PIECE):
        end = start_of_piece + _PIECE
        try:
            decoder.decode(data[start_of_piece:end], final=end >= len(data))
        except UnicodeDecodeError as error:
            if encoding is None:
                return "cp1252"
            place = start_of_piece + error.start
            raise InputError(f"this is damaged {encoding} text, at byte {place}") from None
    return encoding or "utf-8"
