"""From the bytes of a file to text. This comes before any look at the syntax."""

from __future__ import annotations

from ..base.errors import GoConnectError, quoted


def decode(data: bytes, encoding: str | None) -> tuple[str, list[str]]:
    """Return the text and any warnings."""
    try:
        return data.decode(encoding or "utf-8-sig"), []
    except LookupError:
        raise GoConnectError(f"unknown encoding {quoted(encoding)}", "encoding") from None
    except UnicodeError:
        return data.decode("latin-1"), []
