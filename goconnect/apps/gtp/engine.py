"""Talking GTP to another program."""

from __future__ import annotations

import contextlib
import subprocess

from ...base.errors import GoConnectError
from ...base.processes import start


class Engine:
    """A GTP engine in a child process. Use it in a `with` block."""

    def __init__(self, command: str) -> None:
        self._process = start(command, "the engine")

    def ask(self, command: str) -> str:
        """Return the engine's answer. Raises GoConnectError with its message if it fails."""
        stdin, stdout = self._process.stdin, self._process.stdout
        assert stdin and stdout
        lines: list[str] = []
        with contextlib.suppress(OSError):
            print(command, file=stdin, flush=True)
            for line in stdout:
                if lines and line == "\n":
                    answer = "".join(lines)[1:].removeprefix(" ").rstrip()
                    if lines[0][0] == "?":
                        raise GoConnectError(answer)
                    return answer
                if lines or line[0] in "=?":  # some engines greet before their first answer
                    lines.append(line)
        raise GoConnectError("the engine has stopped")

    def __enter__(self) -> Engine:
        return self

    def __exit__(self, *_: object) -> None:
        try:
            self._process.communicate("quit\n", timeout=3)
        except (OSError, subprocess.TimeoutExpired):
            self._process.kill()
            self._process.wait()
