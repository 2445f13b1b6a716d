"""Writing a file so that nothing is lost."""

from __future__ import annotations

import contextlib
import os
import shutil
import zlib
from pathlib import Path
from typing import BinaryIO

from .errors import GoConnectError, quoted

PathLike = str | os.PathLike[str]

_DRAFT = ".tmp"


def as_path(path: object) -> Path:
    if not isinstance(path, (str, os.PathLike)) or "\0" in str(path) or path == "":
        raise GoConnectError(f"{quoted(path)} is not a file name", "path")
    return Path(path)


def check_free(path: PathLike, *, force: bool) -> None:
    """Raise GoConnectError if something is at the path that may not be replaced."""
    if os.path.exists(as_path(path)):
        if not os.path.isfile(path):
            raise GoConnectError(f"cannot write {path}: it is not an ordinary file", "path")
        if not force:
            raise GoConnectError(
                f"{path} exists, and is replaced only with the force option", "path"
            )


def check_writable(path: PathLike, *, force: bool, name: PathLike | None = None) -> None:
    """Raise GoConnectError unless the file can be written, once any missing folders are made.

    It creates a trial file, since permissions do not reveal a read-only or special file system.
    """
    check_free(path, force=force)
    target = Path(os.path.realpath(path))
    try:
        with contextlib.suppress(FileNotFoundError):
            target.lstat()
        folder = next(folder for folder in target.parents if os.path.exists(folder))
        _open_draft(draft := hidden_beside(folder / target.name, _DRAFT)).close()
        draft.unlink()
    except OSError as error:
        raise GoConnectError(f"cannot write {name or path}: {error.strerror}", "path") from None


def write_file(path: PathLike, data: bytes, *, force: bool, make_folder: bool = False) -> None:
    """Write all of the data or none of it. An existing file is replaced only if `force` is set."""
    check_free(path, force=force)
    target = Path(os.path.realpath(path))
    draft = hidden_beside(target, _DRAFT)
    try:
        if make_folder:
            target.parent.mkdir(parents=True, exist_ok=True)
        try:
            with _open_draft(draft) as file:
                file.write(data)
                file.flush()
                os.fsync(file.fileno())
            if target.exists():
                shutil.copymode(target, draft)
            draft.replace(target)
        finally:
            draft.unlink(missing_ok=True)
    except OSError as error:
        raise GoConnectError(f"cannot write {path}: {error.strerror}", "path") from None


def state_of(path: PathLike) -> tuple[int, int] | None:
    """Return the file's size and modification time, or None if there is no file."""
    try:
        status = os.stat(path)
    except OSError:
        return None
    return status.st_size, status.st_mtime_ns


def hidden_beside(path: PathLike, ending: str) -> Path:
    """Return the path of a hidden file beside this one.

    It is the same each time, so that a new run finds what a killed one left.
    """
    target = Path(os.path.realpath(path))
    return target.parent / f".goconnect-{zlib.crc32(os.fsencode(target.name)):08x}{ending}"


def _open_draft(draft: Path) -> BinaryIO:
    draft.unlink(missing_ok=True)
    return draft.open("xb")
