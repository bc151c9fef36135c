"""The one reader: a file of any encoding or format becomes symbols, or a saved document."""

import codecs
import io
import re
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import numpy as np

from .algebra.symbols import Array, as_symbols
from .common.errors import InputError
from .files import PathLike, parse_json, read_bytes
from .formats import size_with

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


def read(path: PathLike, *, q: int | None, alphabet: str | None) -> Array | dict[str, Any]:
    """The symbols in a file or, if it is a JSON object, that object."""
    q, data = size_with(alphabet, q), read_bytes(path)
    with named(path):
        if data.startswith(np.lib.format.MAGIC_PREFIX):
            symbols = as_symbols(_npy_array(data), q=q)
        elif re.match(r'\s*+\{\s*+"[^"\n]*+"\s*+:', text := decode(data)):
            return dict(parse_json(text))
        else:
            symbols = as_symbols(text, q=q, alphabet=alphabet)
        if not len(symbols):
            raise InputError("it holds no symbols")
        return symbols


@contextmanager
def named(path: PathLike) -> Iterator[None]:
    """Say in which file an error lies."""
    try:
        yield
    except InputError as error:
        raise type(error)(f"{'standard input' if path == '-' else path}: {error}") from None


def decode(data: bytes) -> str:
    """The text. Digits are the same in every code page, so a guess at one can change no number."""
    for start, what in _OTHER_FILES.items():
        if data.startswith(start):
            raise InputError(f"this is {what}")
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), None)
    if encoding is None and b"\0" in (front := data[:4096]):
        encoding = "utf-16-le" if front[1::2].count(0) > front[::2].count(0) else "utf-16-be"
        if max(front[::2].count(0), front[1::2].count(0)) < len(front) // 4:
            raise InputError("this is binary data, not text")
    try:
        return data.decode(encoding or "utf-8")
    except UnicodeDecodeError as error:
        if encoding is not None:
            raise InputError(f"this is damaged {encoding} text, at byte {error.start}") from None
        return data.decode("cp1252", errors="replace")


def _npy_array(data: bytes) -> Array:
    """Its header is checked against its size, so that it cannot ask for memory or a pickle."""
    stream = io.BytesIO(data)
    try:
        major, _ = np.lib.format.read_magic(stream)
        formats: Any = np.lib.format
        header = formats.read_array_header_1_0 if major == 1 else formats.read_array_header_2_0
        shape, _, dtype = header(stream)
        if dtype.kind in "biuf":
            return np.frombuffer(data, dtype, offset=stream.tell()).reshape(shape)
    except Exception as error:  # NumPy's header parser raises many kinds
        raise InputError(f"this is a damaged .npy file: {error}") from None
    raise InputError(f"a .npy file must hold numbers, but this one holds {dtype}")
