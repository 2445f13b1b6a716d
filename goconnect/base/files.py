"""Writing a file so that nothing is lost."""

from __future__ import annotations

import os
import shutil
from pathlib import Path

from .errors import GoConnectError, quoted

PathLike = str | os.PathLike[str]


def as_path(path: object) -> Path:
    if not isinstance(path, (str, os.PathLike)) or "\0" in str(path):
        raise GoConnectError(f"{quoted(path)} is not a file name", "path")
    return Path(path)


def write_file(path: PathLike, data: bytes, *, force: bool) -> None:
    """Write all of the data or none of it. An existing file is replaced only if `force` is set."""
    target = Path(os.path.realpath(as_path(path)))
    draft = target.parent / f".goconnect-{os.urandom(6).hex()}.tmp"
    try:
        if target.exists() and not target.is_file():
            raise GoConnectError(f"cannot write {path}: it is not an ordinary file", "path")
        if target.exists() and not force:
            raise GoConnectError(f"{path} exists; use --force (force=True) to replace it", "path")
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
