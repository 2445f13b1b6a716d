"""The private property in which a node records what annotating added to it.

It is a stored format, described in docs/sgf.md. Format 2 is written; formats 1 and 2 are read, also
after an editor has cut the name to two letters, or kept only the last value.
"""

from __future__ import annotations

import re
import zlib
from dataclasses import dataclass, field
from typing import NamedTuple

from ..base.errors import GoConnectError, quoted
from .tree import Node, raw_of, text_of

NAME, _CUT_NAME = "GOCONNECT", "GO"
SHAPES = ("TR", "MA", "SQ")
STONES = ("B", "W", "AB", "AW")
HEAD = 16  # characters by which a paragraph is found

_VERSION = re.compile(r"([0-9]{1,9})(\s+(?:node|[A-Za-z]+:)|\s*\Z)")
_FORMAT_1 = re.compile(r"node\Z|(\+?C|[A-Z]{1,2}):")
_PARAGRAPH = re.compile(r"([0-9]{1,6}):([0-9a-f]{8}):([0-9a-f]{8})")
_MOST_PARAGRAPHS = 20


def checksum(text: str) -> str:
    return f"{zlib.crc32(text.encode(errors='replace')):08x}"


class Paragraph(NamedTuple):
    """What identifies a paragraph of a comment, without its text."""

    length: int
    head: str  # the checksum of its first HEAD characters
    whole: str

    @classmethod
    def of(cls, text: str) -> Paragraph:
        return cls(len(text), checksum(text[:HEAD]), checksum(text))


@dataclass
class Ledger:
    """It can hold only what annotating adds, so nothing else can be removed in its name."""

    new: bool = False  # whether the node itself was added
    values: list[tuple[str, str]] = field(default_factory=list)  # shapes, labels and stones
    paragraphs: list[Paragraph] = field(default_factory=list)
    stamp: str = ""  # in a root: checksums of the reviewed game and of the options
    origin: str = ""  # in a root: the digest of the game before it was annotated
    review: str = ""  # in a root: the mistakes, packed
    remnant: str | None = None  # of format 1, if only its last value is left: that value's text

    def add_value(self, name: str, value: str) -> None:
        if name in (*SHAPES, *STONES, "LB"):
            self.values.append((name, value))

    def add_paragraph(self, paragraph: Paragraph) -> None:
        if paragraph.length and len(self.paragraphs) < _MOST_PARAGRAPHS:
            self.paragraphs.append(paragraph)

    def write(self, node: Node) -> None:
        words = ["2", *["node"] * self.new, *[f"for:{self.stamp}"] * bool(self.stamp)]
        words += [f"from:{self.origin}"] * bool(self.origin)
        for name in dict.fromkeys(name for name, _ in self.values):
            values = [value for key, value in self.values if key == name]
            words += [f"LB:{v}" for v in values] if name == "LB" else [f"{name}:{''.join(values)}"]
        words += ["C:{}:{}:{}".format(*paragraph) for paragraph in self.paragraphs]
        words += [f"review:{self.review}"] * bool(self.review)  # last, since long values get cut
        node.properties.pop(NAME, None)  # to stand last in the node, out of a reader's way
        node.properties[NAME] = [raw_of(" ".join(words))]


def take_ledger(node: Node) -> Ledger | None:
    """Remove a node's record and return it. Raises GoConnectError for a later format."""
    texts = [text_of(raw) for raw in node.properties.pop(NAME, ())]
    cut = [text_of(raw) for raw in node.properties.get(_CUT_NAME, ())]
    if _are_ours(cut):
        del node.properties[_CUT_NAME]
        texts = cut + texts
    if not texts:
        return None
    ledger, whole = Ledger(), "1" in texts
    for text in texts:
        version = int(found[1]) if (found := _VERSION.match(text)) else 1
        if version > 2:
            cause = f"the annotations have format {quoted(version)}; a newer goconnect reads them"
            raise GoConnectError(cause)
        if version == 2:
            _read_format_2(ledger, text)
        elif _FORMAT_1.match(text):
            _read_format_1(ledger, text, whole)
    return ledger


def _are_ours(texts: list[str]) -> bool:
    """Return whether the values under the cut name are a record, and not another program's."""
    versions = [_VERSION.match(text) for text in texts]
    known = all(found or _FORMAT_1.match(text) for found, text in zip(versions, texts, strict=True))
    return known and any(not found or found[2].strip() for found in versions)


def _read_format_1(ledger: Ledger, entry: str, whole: bool) -> None:
    name, _, value = entry.partition(":")
    ledger.new |= name == "node" or (name in STONES and not whole)
    ledger.add_value(name, value)
    if name in ("C", "+C"):
        ledger.add_paragraph(Paragraph.of(value))
    if not whole:
        ledger.remnant = value


def _read_format_2(ledger: Ledger, text: str) -> None:
    for word in text.split(maxsplit=1000)[1:]:
        name, _, value = word.partition(":")
        if name == "node":
            ledger.new = True
        elif name == "for":
            ledger.stamp = value
        elif name == "from":
            ledger.origin = value
        elif name == "review":
            ledger.review = value
        elif name == "C" and (found := _PARAGRAPH.fullmatch(value)):
            ledger.add_paragraph(Paragraph(int(found[1]), found[2], found[3]))
        elif name == "LB" or not value:
            ledger.add_value(name, value)
        else:
            for start in range(0, min(len(value), 1250), 2):
                ledger.add_value(name, value[start : start + 2])
