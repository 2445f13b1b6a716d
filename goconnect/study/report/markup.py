"""Building HTML. A plain string is always text, so nothing in a game record becomes markup."""

from __future__ import annotations

from collections.abc import Iterable
from html import escape

from ...base.words import printable


class Markup(str):
    """What is HTML already."""


def text(words: str) -> Markup:
    return Markup("\n".join(escape(printable(line)) for line in words.split("\n")))


def joined(parts: Iterable[str]) -> Markup:
    return Markup("".join(part if isinstance(part, Markup) else text(part) for part in parts))


def element(tag: str, *children: str, **attributes: str) -> Markup:
    """The tag may have classes, as in "p.small"."""
    name, *classes = tag.split(".")
    attributes |= {"class": " ".join(classes)} if classes else {}
    pairs = "".join(f' {key}="{text(value)}"' for key, value in attributes.items())
    return Markup(f"<{name}{pairs}>{joined(children)}</{name}>")
