"""Bytes in and out: limits on what is read, and writes that are whole or not at all."""

import gzip
import io
import os
import sys
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import IO, Any, TypeAlias, cast

from .common.errors import InputError, LimitError
from .formats.exact_json import dump_json

PathLike: TypeAlias = str | os.PathLike[str]

MAX_BYTES = 2**29  # after decompression
_BLOCK = 2**22


def read_bytes(path: PathLike) -> bytes:
    """A file, or standard input for `-`, decompressed if it is gzip."""
    if _checked(path) == "-":
        data = _read_limited(sys.stdin.buffer, "standard input")
    else:
        with open(path, "rb") as file:
            _require_small(os.fstat(file.fileno()).st_size, path)
            data = _read_limited(file, path)
    if not data.startswith(b"\x1f\x8b"):
        return data
    try:
        with gzip.open(io.BytesIO(data)) as stream:
            size = 0
            while block := stream.read(_BLOCK):  # measured first: the size that it states may lie
                _require_small(size := size + len(block), path)
        return gzip.decompress(data)
    except (OSError, EOFError, zlib.error) as error:
        raise InputError(f"{path} is damaged gzip data: {error}") from None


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
    with _atomic(Path(path)) as file:
        if os.fspath(path).lower().endswith(".gz"):
            with gzip.GzipFile("", "wb", 6, file, mtime=0) as packed:
                yield cast(IO[bytes], packed)
        else:
            yield file


def require_writable(path: PathLike) -> None:
    """Fail now, and not after a long computation."""
    if _checked(path) == "-":
        raise InputError("this output needs the name of a file, not -")
    target = Path(path)
    if target.is_dir():
        raise InputError(f"cannot write {path}: it is a folder")
    if not target.resolve().parent.is_dir():
        raise InputError(f"cannot write {path}: there is no folder {target.parent}")
    if not os.access(target if target.exists() else target.resolve().parent, os.W_OK):
        raise InputError(f"cannot write {path}: permission denied")


@contextmanager
def _atomic(path: Path) -> Iterator[IO[bytes]]:
    require_writable(path)
    if path.exists() and not path.is_file():  # a pipe or a device cannot be replaced
        with open(path, "wb") as file:
            yield file
        return
    target = path.resolve()
    draft = target.with_name(f".{target.name[:100]}.{os.urandom(4).hex()}.part")
    try:
        with open(draft, "xb") as file:
            yield file
            file.flush()
            os.fsync(file.fileno())
        if target.exists():
            draft.chmod(target.stat().st_mode)
        draft.replace(target)
    finally:
        draft.unlink(missing_ok=True)


def _checked(path: PathLike) -> str:
    if not isinstance(path, str | os.PathLike) or not os.fspath(path):
        raise InputError(f"a path must be the name of a file, not {path!r}")
    return os.fspath(path)


def _read_limited(stream: IO[bytes], name: PathLike) -> bytes:
    data = io.BytesIO()
    while block := stream.read(_BLOCK):
        _require_small(data.tell() + len(block), name)
        data.write(block)
    return data.getvalue()


def _require_small(size: int, name: PathLike) -> None:
    if size > MAX_BYTES:
        raise LimitError(f"{name} is past the limit of {MAX_BYTES >> 20} MiB, uncompressed")
