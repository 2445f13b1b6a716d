"""Writing a file so that nothing is lost."""

from __future__ import annotations

import contextlib
import os
import stat
import time
from collections.abc import Iterable, Iterator
from pathlib import Path

from .errors import GoConnectError, quoted

PathLike = str | os.PathLike[str]

_RETRIES = 0.05, 0.2, 1  # seconds; on Windows a virus scanner holds a new file for a moment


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
            raise GoConnectError(f"{path} exists, and is replaced only with --force", "path")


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
        with _draft_in(folder) as draft:
            draft.touch()
    except OSError as error:
        raise GoConnectError(f"cannot write {name or path}: {error.strerror}", "path") from None


def write_file(
    path: PathLike,
    data: bytes,
    *,
    force: bool,
    make_folder: bool = False,
    sources: Iterable[PathLike] = (),
) -> None:
    """Write all of the data or none of it. An existing file is replaced only if `force` is set.

    The file is readable by no more people than the `sources` that it was made from.
    """
    check_free(path, force=force)
    target = Path(os.path.realpath(path))
    try:
        if make_folder:
            target.parent.mkdir(parents=True, exist_ok=True)
        with _draft_in(target.parent) as draft:
            with draft.open("xb") as file:
                file.write(data)
                file.flush()
                os.fsync(file.fileno())
            mode = stat.S_IMODE((target if target.exists() else draft).stat().st_mode)
            for source in filter(os.path.isfile, sources):
                mode &= _widest_mode(os.stat(source).st_mode)
            with contextlib.suppress(PermissionError):  # some file systems have no modes
                draft.chmod(mode)
            _replace(draft, target)
    except OSError as error:
        raise GoConnectError(f"cannot write {path}: {error.strerror}", "path") from None


def _widest_mode(source: int) -> int:
    """Return the mode that shuts out the group, or the others, if they cannot read the source."""
    return (
        0o7700 | (0o070 if source & stat.S_IRGRP else 0) | (0o007 if source & stat.S_IROTH else 0)
    )


@contextlib.contextmanager
def _draft_in(folder: Path) -> Iterator[Path]:
    """Yield a name in a private folder. So a draft gets the usual mode, and nobody else sees it."""
    from tempfile import TemporaryDirectory

    with TemporaryDirectory(".tmp", ".goconnect-", folder, ignore_cleanup_errors=True) as private:
        yield Path(private, "draft")


def _replace(draft: Path, target: Path) -> None:
    for seconds in _RETRIES:
        with contextlib.suppress(PermissionError):
            draft.replace(target)
            return
        time.sleep(seconds)
    draft.replace(target)


def state_of(path: PathLike) -> tuple[int, int] | None:
    """Return the file's size and modification time, or None if there is no file."""
    try:
        status = os.stat(path)
    except OSError:
        return None
    return status.st_size, status.st_mtime_ns
