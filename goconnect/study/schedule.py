"""When each problem of the drill is due. It is a stored format, described in docs/study.md."""

from __future__ import annotations

import json
import logging
import time
from pathlib import Path
from typing import Any, NamedTuple

from ..base.errors import GoConnectError
from ..base.files import write_file
from ..base.folders import data_folder

FORMAT = 1
_AFTER_A_MISS, _DAY, _PATIENCE = 180, 86_400, 60  # seconds
_GROWTH, _MOST_DAYS = 3, 365  # of the wait, with each solution in a row


class Standing(NamedTuple):
    streak: int  # how often it has been solved since it was last missed
    due: float  # in seconds since 1970


class Schedule:
    """The file is read anew each time, and written under a lock, so two viewers can share it."""

    def __init__(self) -> None:
        self.path = data_folder() / "drill.json"

    def standings(self) -> dict[str, Standing]:
        problems = self._read()["problems"]
        return {key: Standing(each["streak"], each["due"]) for key, each in problems.items()}

    def note(self, key: str, *, solved: bool) -> None:
        """Raises GoConnectError if the file cannot be read or written."""
        from filelock import FileLock

        try:
            self.path.parent.mkdir(parents=True, exist_ok=True)
            with FileLock(self.path.with_suffix(".lock"), _PATIENCE):
                self._note(key, solved)
        except OSError as error:
            cause = error.strerror or "another viewer holds it"
            raise GoConnectError(f"cannot write {self.path}: {cause}") from None

    def _note(self, key: str, solved: bool) -> None:
        stored = self._read()
        problem = stored["problems"].setdefault(key, {"streak": 0})
        days = min(_GROWTH ** min(problem["streak"], 9), _MOST_DAYS)
        problem["streak"] = problem["streak"] + 1 if solved else 0
        problem["due"] = round(time.time()) + (days * _DAY if solved else _AFTER_A_MISS)
        write_file(self.path, json.dumps(stored, indent=1).encode(), force=True)

    def _read(self) -> dict[str, Any]:
        try:
            stored = json.loads(self.path.read_bytes())
        except FileNotFoundError:
            return {"format": FORMAT, "problems": {}}
        except OSError as error:
            raise GoConnectError(f"cannot read {self.path}: {error.strerror}") from None
        except (ValueError, RecursionError):
            stored = None
        version = stored.get("format") if isinstance(stored, dict) else None
        if isinstance(version, int) and version > FORMAT:
            raise GoConnectError(f"{self.path} was written by a newer goconnect")
        if version == FORMAT and _is_sound(stored.get("problems")):
            return dict(stored)
        _set_aside(self.path)
        return self._read()


def _is_sound(problems: object) -> bool:
    return isinstance(problems, dict) and all(
        isinstance(each, dict)
        and all(
            isinstance(each.get(key), int) and 0 <= each[key] < 1e11 for key in Standing._fields
        )
        for each in problems.values()
    )


def _set_aside(path: Path) -> None:
    kept = path.with_name(f"drill.damaged-{time.time_ns()}.json")
    try:
        path.rename(kept)
    except OSError as error:
        raise GoConnectError(f"{path} is damaged, and cannot be moved: {error.strerror}") from None
    logging.getLogger("goconnect").warning("%s is damaged, and is kept as %s", path, kept.name)
