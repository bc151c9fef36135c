"""Reading files up to a size limit, and writing them completely or not at all, with gzip."""

import gzip
import io
import os
import sys
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import islice
from typing import IO, Any, TypeAlias, cast

from orientable.certificates.centres import CentreCertificate
from orientable.certificates.theorems import TheoremCertificate
from orientable.common.errors import InputError, LimitError
from orientable.formats.exact_json import dump_json

from .atomic_writes import replacing, require_replaceable

PathLike: TypeAlias = str | os.PathLike[str]

MAX_BYTES = 2**29  # after decompression
MAX_THEOREM_BYTES = 2**24  # far less, since each of a theorem's words is parsed into an object
MAX_CENTRES_BYTES = 2**26
_BLOCK = 2**22
_LONGEST_MARK = 128


def read_bytes(path: PathLike) -> bytes:
    """A file, or standard input for `-`, decompressed if it is gzip."""
    if _checked(path) == "-":
        if sys.stdin is None:
            raise InputError("standard input is closed")
        data = _read_limited(sys.stdin.buffer, "standard input")
    else:
        with open(path, "rb") as file:
            _require_small(os.fstat(file.fileno()).st_size, path)
            data = _read_limited(file, path)
    if not data.startswith(b"\x1f\x8b"):
        return data
    try:
        return _decompressed(data, path)
    except (OSError, EOFError, zlib.error) as error:
        raise InputError(f"{path} is damaged gzip data: {error}") from None


def _decompressed(data: bytes, path: PathLike) -> bytes:
    """A large file is measured before it is kept, since the size that it states may lie."""
    with gzip.open(io.BytesIO(data)) as stream:
        blocks = _limited_blocks(cast(IO[bytes], stream), path)
        front = b"".join(islice(blocks, 8))
        if not sum(map(len, blocks)):
            return front
        stream.seek(0)
        return _read_limited(cast(IO[bytes], stream), path)


def suffix(path: PathLike) -> str:
    """The extension that gives the format, in lower case and before any .gz."""
    return os.path.splitext(_checked(path).lower().removesuffix(".gz"))[1]


def write_json(path: PathLike, data: Any) -> None:
    text = dump_json(data).encode() + b"\n"
    _require_small(len(text), path)  # never write what could not be read back
    with writing(path) as file:
        file.write(text)


@contextmanager
def writing(path: PathLike) -> Iterator[IO[bytes]]:
    """A file that takes its name only once it is complete; gzipped if that ends in .gz."""
    require_writable(path)
    with replacing(os.fspath(path)) as file:
        if os.fspath(path).lower().endswith(".gz"):
            with gzip.GzipFile("", "wb", 6, file, mtime=0) as packed:
                yield cast(IO[bytes], packed)
        else:
            yield file


def require_writable(path: PathLike) -> None:
    """Fail now, and not after a long computation."""
    if _checked(path) == "-":
        raise InputError("this output needs the name of a file, not -")
    require_replaceable(os.fspath(path))


def _checked(path: PathLike) -> str:
    if not isinstance(path, str | os.PathLike) or not os.fspath(path) or "\0" in os.fspath(path):
        raise InputError(f"a path must be the name of a file, not {path!r}")
    return os.fspath(path)


def _read_limited(stream: IO[bytes], name: PathLike) -> bytes:
    data = io.BytesIO()
    data.writelines(_limited_blocks(stream, name))
    return data.getvalue()


def _limited_blocks(stream: IO[bytes], name: PathLike) -> Iterator[bytes]:
    """Yield the blocks of a stream, and refuse it as soon as it is seen to be past its limit."""
    limits = {
        TheoremCertificate.FORMAT: (MAX_THEOREM_BYTES, "the certificate of a theorem"),
        CentreCertificate.FORMAT: (MAX_CENTRES_BYTES, "a certificate by centres"),
    }
    size, tail, limits_met = 0, b"", set()
    while block := stream.read(_BLOCK):
        _require_small(size := size + len(block), name)
        searched = tail + block  # a mark may lie across two blocks
        limits_met |= {limit for each, limit in limits.items() if _has_mark(searched, each)}
        for most, what in limits_met:
            if size > most:
                raise LimitError(
                    f"{name} is past the limit of {most >> 20} MiB, uncompressed, for {what}"
                )
        tail = searched[-_LONGEST_MARK:]
        yield block


def _has_mark(data: bytes, format_name: str) -> bool:
    """Whether the name is there in quotes. Without its final zeros, it fits either byte order."""
    encodings = "utf-8", "utf-16-le", "utf-32-le"
    marks = (f'"{format_name}"'.encode(encoding).rstrip(b"\0") for encoding in encodings)
    return b'"' in data and any(mark in data for mark in marks)


def _require_small(size: int, name: PathLike) -> None:
    if size > MAX_BYTES:
        raise LimitError(f"{name} is past the limit of {MAX_BYTES >> 20} MiB, uncompressed")
