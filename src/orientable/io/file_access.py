"""Reading files up to a size limit, and writing them completely or not at all, with gzip."""

import gzip
import io
import os
import re
import shutil
import sys
import tempfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import IO, TypeAlias, cast

from orientable.common.errors import InputError, LimitError
from orientable.formats.exact_json import dump_json

PathLike: TypeAlias = str | os.PathLike[str]

MAX_BYTES = 2**29  # after decompression


def read_bytes(path: PathLike) -> bytes:
    """A file, or standard input for `-`, decompressed if it is gzip."""
    if _checked(path) != "-":
        with open(path, "rb") as file:
            _require_small(os.fstat(file.fileno()).st_size, path)
            data = _read_limited(file, path)
    elif sys.stdin is None:
        raise InputError("standard input is closed")
    else:
        data = _read_limited(sys.stdin.buffer, "standard input")
    if not data.startswith(b"\x1f\x8b"):
        return data
    try:
        with gzip.open(io.BytesIO(data)) as unpacked:
            return _read_limited(cast(IO[bytes], unpacked), path)
    except (OSError, EOFError, zlib.error) as error:
        raise InputError(f"{path} is damaged gzip data: {error}") from None


def decode(data: bytes) -> str:
    """As a byte-order mark says; or else UTF-8, if that is valid; or else code page 1252."""
    if not data:
        raise InputError("it is empty")
    if data.isascii():  # to import the decoder would add a quarter to a small command
        text = data.decode()
    else:
        from bs4 import UnicodeDammit

        encodings = ["utf-8", "cp1252", "latin-1"]  # the last takes any bytes, so none is guessed
        text = str(UnicodeDammit(data, user_encodings=encodings).unicode_markup)
    if "\0" in text:
        raise InputError(
            "this is binary data, such as a workbook, or UTF-16 that is damaged or has no "
            "byte-order mark: save the symbols as CSV or text in UTF-8, or as .npy"
        )
    return text


def suffix(path: PathLike) -> str:
    """The extension that gives the format, in lower case and before any .gz."""
    return os.path.splitext(_checked(path).lower().removesuffix(".gz"))[1]


def write_json(path: PathLike, data: object) -> None:
    text = dump_json(data).encode() + b"\n"
    _require_small(len(text), path)  # never write what could not be read back
    with writing(path) as file:
        file.write(text)


@contextmanager
def writing(path: PathLike) -> Iterator[IO[bytes]]:
    """A file that takes its name only once it is complete; gzipped if that ends in .gz."""
    require_writable(path)
    with _open_stream(path) if _is_stream(path) else _replacing(Path(path).resolve()) as file:
        if os.fspath(path).lower().endswith(".gz"):
            with gzip.GzipFile("", "wb", 6, file, mtime=0) as packed:  # the same bytes each time
                yield cast(IO[bytes], packed)
        else:
            yield file


def require_writable(path: PathLike) -> None:
    """Fail now, and not after a long computation."""
    if _checked(path) == "-":
        raise InputError("this output needs the name of a file, not -")
    if os.path.isdir(path):
        raise InputError(f"cannot write {path}: it is a folder")
    if not os.path.isdir(Path(path).parent):
        raise InputError(f"cannot write {path}: there is no folder {Path(path).parent}")
    try:
        if (descriptor := _descriptor(path)) is not None:
            os.write(descriptor, b"")
        elif not _is_stream(path):
            with suppress(FileNotFoundError):
                os.close(os.open(path, os.O_WRONLY))
            _folder_for_a_draft(Path(path).resolve()).cleanup()
    except OSError as error:
        raise InputError(f"cannot write {path}: {str(error.strerror).lower()}") from None


@contextmanager
def _replacing(target: Path) -> Iterator[IO[bytes]]:
    with _folder_for_a_draft(target) as folder:
        with open(draft := Path(folder, "draft"), "wb") as file:
            if target.exists():
                _copy_permissions(target, draft)
            yield file
            file.flush()
            os.fsync(file.fileno())
        os.replace(draft, target)


def _folder_for_a_draft(target: Path) -> tempfile.TemporaryDirectory[str]:
    """Nobody else can open this folder, and a file made in it has the usual mode."""
    return tempfile.TemporaryDirectory(prefix=".orientable-", dir=target.parent)


def _copy_permissions(old: Path, new: Path) -> None:
    shutil.copystat(old, new)
    if sys.platform != "win32":
        status = old.stat()
        try:
            os.chown(new, status.st_uid if os.geteuid() == 0 else -1, status.st_gid)
        except OSError:  # the old group's rights must not pass to another group
            new.chmod(status.st_mode & 0o700)


def _is_stream(path: PathLike) -> bool:
    """A pipe, a device or an open descriptor is written to, and not replaced."""
    return _descriptor(path) is not None or (os.path.exists(path) and not os.path.isfile(path))


def _open_stream(path: PathLike) -> IO[bytes]:
    if (descriptor := _descriptor(path)) is None:
        return open(path, "wb")
    for stream in filter(None, (sys.stdout, sys.stderr)):
        stream.flush()
    return open(descriptor, "wb", closefd=False)  # to open it again would empty a log


def _descriptor(path: PathLike) -> int | None:
    """The open descriptor that a name such as /dev/fd/3 or /dev/stdout stands for."""
    if named := re.fullmatch(r"/(?:dev|proc/self)/fd/(\d{1,9})", os.fspath(path)):
        return int(named[1])
    for descriptor in (1, 2):
        with suppress(OSError):
            if os.path.islink(path) and os.path.samestat(os.stat(path), os.fstat(descriptor)):
                return descriptor
    return None


def _checked(path: PathLike) -> str:
    if not isinstance(path, str | os.PathLike) or not os.fspath(path) or "\0" in os.fspath(path):
        raise InputError(f"a path must be the name of a file, not {path!r}")
    return os.fspath(path)


def _read_limited(stream: IO[bytes], name: PathLike) -> bytes:
    data = io.BytesIO()
    while block := stream.read(2**22):
        data.write(block)
        _require_small(data.tell(), name)
    return data.getvalue()


def _require_small(size: int, name: PathLike) -> None:
    if size > MAX_BYTES:
        raise LimitError(f"{name} is past the limit of {MAX_BYTES >> 20} MiB, uncompressed")
