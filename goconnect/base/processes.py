"""Starting another program from the command that a user typed."""

from __future__ import annotations

import os
import shlex
import shutil
import subprocess

from .errors import GoConnectError, quoted


def words_of(command: object, what: str, field: str | None = None) -> list[str]:
    """Return the command's words. Raises GoConnectError unless the first one names a program."""
    try:
        if not isinstance(command, str):
            raise ValueError("the command must be text")
        words = [word.strip('"') for word in shlex.split(command, posix=False)]
        words = words if os.name == "nt" else shlex.split(command)
        if not words:
            raise ValueError("the command is empty")
        words = list(map(os.path.expanduser, words))
        if not shutil.which(words[0]):
            raise ValueError("it cannot be run" if os.path.exists(words[0]) else "no such program")
    except ValueError as error:
        raise GoConnectError(f"cannot start {what} {quoted(command)}: {error}", field) from None
    return words


def start(
    command: str, what: str, field: str | None = None, stderr: int | None = None
) -> subprocess.Popen[str]:
    """Start the program with pipes for its input and output. No shell is involved."""
    words, pipe = words_of(command, what, field), subprocess.PIPE
    try:
        return subprocess.Popen(
            words, stdin=pipe, stdout=pipe, stderr=stderr, encoding="utf-8", errors="replace"
        )
    except (OSError, ValueError) as error:
        cause = getattr(error, "strerror", error)
        raise GoConnectError(f"cannot start {what} {quoted(command)}: {cause}", field) from None
