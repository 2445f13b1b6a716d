"""Writing a file so that nothing is lost."""

from __future__ import annotations

import os
import shutil
from pathlib import Path

from .errors import GoConnectError, quoted

PathLike = str | os.PathLike[str]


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


def write_file(path: PathLike, data: bytes, *, force: bool) -> None:
    """Write all of the data or none of it. An existing file is replaced only if `force` is set."""
    check_free(path, force=force)
    target = Path(os.path.realpath(path))
    draft = target.parent / f".goconnect-{os.urandom(6).hex()}.tmp"
    try:
        try:
            with draft.open("xb") as file:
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
