"""Writing a file whole or not at all, and leaving its owner, mode and links as they were."""

import os
import re
import shutil
import stat
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import IO

from orientable.common.errors import InputError


@contextmanager
def replacing(path: str) -> Iterator[IO[bytes]]:
    """Open a file to write by way of a draft, or directly if it is a pipe, device or descriptor."""
    descriptor, old = _descriptor_named(path), _status(path)
    if descriptor is not None:  # opening it again would empty a log that the shell appends to
        for stream in filter(None, (sys.stdout, sys.stderr)):
            stream.flush()
        with open(descriptor, "wb", closefd=False) as file:
            yield file
    elif old and not stat.S_ISREG(old.st_mode):  # a pipe or a device
        with open(path, "wb") as file:
            yield file
    else:
        with _by_draft(Path(os.path.realpath(path)), old) as draft:
            yield draft


def require_replaceable(path: str) -> None:
    """Only trying shows that a folder takes new files: root passes every test of permission."""
    try:
        if (descriptor := _descriptor_named(path)) is not None:
            os.write(descriptor, b"")
        elif old := _status(path):
            if stat.S_ISDIR(old.st_mode):
                raise InputError(f"cannot write {path}: it is a folder")
            if stat.S_ISREG(old.st_mode):
                os.close(os.open(path, os.O_WRONLY))
            elif not os.access(path, os.W_OK):
                raise InputError(f"cannot write {path}: permission denied")
        else:
            folder = Path(os.path.realpath(path)).parent
            if not folder.is_dir():
                raise InputError(f"cannot write {path}: there is no folder {Path(path).parent}")
            try:
                (probe := _draft_in(folder)).touch(exist_ok=False)
            except FileNotFoundError:
                raise InputError(f"cannot write {path}: its folder takes no files") from None
            probe.unlink()
    except OSError as error:
        raise InputError(f"cannot write {path}: {str(error.strerror).lower()}") from None


@contextmanager
def _by_draft(target: Path, old: os.stat_result | None) -> Iterator[IO[bytes]]:
    """The draft takes the file's name if nothing is lost by that, and is otherwise copied in."""
    draft = _draft_in(target.parent)
    try:
        if old is None:
            draft.touch(exist_ok=False)
        if old is None or _stands_in(draft, target, old):
            with open(draft, "wb") as file:
                yield file
                file.flush()
                os.fsync(file.fileno())
            draft.replace(target)
        else:
            with tempfile.TemporaryFile() as elsewhere:
                yield elsewhere
                _copy_into(elsewhere, target)
    finally:
        with suppress(OSError):
            draft.unlink()


def _stands_in(draft: Path, target: Path, old: os.stat_result) -> bool:
    """Make the draft as the old file is, if that can be done."""
    if old.st_nlink > 1 or old.st_dev != target.parent.stat().st_dev:  # linked, or mounted
        return False
    try:
        draft.touch(mode=0o600, exist_ok=False)
        if hasattr(os, "chown"):
            os.chown(draft, old.st_uid, old.st_gid)
        shutil.copystat(target, draft)
    except OSError:
        return False
    return True


def _copy_into(draft: IO[bytes], target: Path) -> None:
    """The room is taken first, so that a full disk leaves the old contents."""
    size = draft.seek(0, os.SEEK_END)
    draft.seek(0)
    with open(os.open(target, os.O_WRONLY | getattr(os, "O_BINARY", 0)), "wb", buffering=0) as file:
        old_size = file.seek(0, os.SEEK_END)
        try:
            while (lacking := size - file.tell()) > 0:
                file.write(bytes(min(lacking, 2**20)))
        except BaseException:
            file.truncate(old_size)
            raise
        try:
            _overwrite(file, draft)
        except KeyboardInterrupt:  # half of each would be worse than a short wait
            _overwrite(file, draft)
            raise


def _overwrite(file: IO[bytes], draft: IO[bytes]) -> None:
    file.seek(0)
    draft.seek(0)
    shutil.copyfileobj(draft, file)
    file.truncate()
    os.fsync(file.fileno())


def _draft_in(folder: Path) -> Path:
    return folder / f".orientable-{os.urandom(6).hex()}.part"  # short, however long the name is


def _status(path: str) -> os.stat_result | None:
    try:
        return os.stat(path)
    except (FileNotFoundError, NotADirectoryError):
        return None


def _descriptor_named(path: str) -> int | None:
    """The open descriptor that a name such as /dev/stdout, or a link to one, stands for."""
    for _ in range(40):  # links, after which the system too gives up
        folder, name = os.path.split(path)
        whole = os.path.join(os.path.realpath(folder), name)
        if found := re.fullmatch(
            rf"(?:/dev|/proc/{os.getpid()}(?:/task/\d+)?)/fd/(\d{{1,9}})", whole
        ):
            return int(found[1])
        if not os.path.islink(whole):
            return None
        path = os.path.join(os.path.dirname(whole), os.readlink(whole))
    return None
