"""The one family of errors, and the checks that several questions share."""

from __future__ import annotations

import operator
from typing import Any


class GoConnectError(ValueError):
    """Bad input. The message is one line that names the cause.

    `field` is the name of the argument at fault, where there is one.
    """

    def __init__(self, message: str, field: str | None = None) -> None:
        super().__init__(message)
        self.field = field


def quoted(value: object) -> str:
    """Return a short, printable form of a caller's value, for use in a message."""
    try:
        text = repr(value)
    except (ValueError, RecursionError):  # an enormous integer, or an endless nest of lists
        text = f"a very large {type(value).__name__}"
    text = " ".join(text.split())
    return text if len(text) <= 40 else text[:37] + "..."


def whole_number(value: Any, name: str, least: int | None = 0, most: int | None = None) -> int:
    """Return the value as an int, or raise GoConnectError if it is not one within the limits."""
    try:
        if isinstance(value, bool):
            raise TypeError
        number = operator.index(value)
    except TypeError:
        raise GoConnectError(f"{name} must be a whole number, not {quoted(value)}", name) from None
    if least is not None and number < least:
        raise GoConnectError(f"{name} must be {least} or more, not {quoted(number)}", name)
    if most is not None and number > most:
        raise GoConnectError(f"{name} must be at most {most}, not {quoted(number)}", name)
    return number


def one_of(value: Any, name: str, choices: tuple[str, ...]) -> str:
    """Return the value, or raise GoConnectError if it is not among the choices."""
    if not isinstance(value, str) or value not in choices:
        raise GoConnectError(
            f"{name} must be one of {', '.join(choices)}, not {quoted(value)}", name
        )
    return value
