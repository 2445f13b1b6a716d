"""The nodes of a game. Values stay raw: UTF-8, with their escapes."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import pairwise

from sgfmill import sgf_grammar

from ..base.errors import GoConnectError
from ..base.words import count

Properties = dict[str, list[bytes]]

_WHITESPACE = bytes.maketrans(b"\r\t\f\v", b"\n   ")
_UNESCAPE = bytes.maketrans(b"\xff", b"\\")


class Node:
    __slots__ = ("children", "line", "properties")

    def __init__(self, properties: Properties | None = None, line: int = 0) -> None:
        self.properties, self.line = properties or {}, line
        self.children: list[Node] = []

    def grow(self, properties: Properties) -> Node:
        """Add a last child, and return it."""
        self.children.append(child := Node(properties))
        return child

    def text(self, name: str) -> str:
        """Return a property as decoded text; "" if it is absent."""
        return ", ".join(map(text_of, self.properties.get(name, ())))

    def main_line(self, variation: Sequence[int] = ()) -> Iterator[Node]:
        """Yield the nodes of a line. `variation` has the branch to take at each fork, from 1."""
        node, choices = self, list(reversed(variation))
        yield node
        while node.children:
            choice = choices.pop() if choices and len(node.children) > 1 else 1
            if choice > len(node.children):
                fork = f"fork {len(variation) - len(choices)} has {len(node.children)} branches"
                raise _no_variation(variation, fork)
            node = node.children[choice - 1]
            yield node
        if any(choice > 1 for choice in choices):
            raise _no_variation(
                variation, f"its line has {count(len(variation) - len(choices), 'fork')}"
            )

    def promote(self, variation: Sequence[int]) -> None:
        """Make a variation the main line. The other branches keep their order."""
        for parent, child in pairwise(list(self.main_line(variation)) if variation else ()):
            parent.children.remove(child)
            parent.children.insert(0, child)

    def walk(self) -> Iterator[Node]:
        """Yield this node and all below it, in the order of the file."""
        stack = [self]
        while stack:
            node = stack.pop()
            yield node
            stack.extend(reversed(node.children))


def _no_variation(variation: Sequence[int], cause: str) -> GoConnectError:
    name = ".".join(map(str, variation))
    return GoConnectError(f"there is no variation {name}: {cause}", "variation")


def serialise(root: Node) -> bytes:
    """Return the game as SGF. Unlike sgfmill's writer, this keeps the order of properties."""
    pieces = [b"("]
    stack: list[Node | bytes] = [b")", root]
    while stack:
        node = stack.pop()
        if isinstance(node, bytes):
            pieces.append(node)
            continue
        written = [b"%s[%s]" % (k.encode(), b"][".join(v)) for k, v in node.properties.items()]
        pieces += [b";" + b"".join(written[:1]), *written[1:]]
        if len(node.children) == 1:
            stack.append(node.children[0])
        else:
            for child in reversed(node.children):
                stack += [b")", child, b"("]
    pieces[:2] = [pieces[0] + pieces[1]]
    text: bytes = sgf_grammar.block_format(pieces)
    return text + b"\n"


def text_of(raw: bytes) -> str:
    """Return a value as FF[4]'s Text. sgfmill's way takes 30 bytes of memory for each escape."""
    text = raw.replace(b"\r\n", b"\n").replace(b"\n\r", b"\n").translate(_WHITESPACE)
    if b"\\" in text:  # 0xFF is in no UTF-8, so it can stand for an escaped backslash
        text = text.replace(b"\\\\", b"\xff").replace(b"\\\n", b"").translate(_UNESCAPE, b"\\")
    return text.decode()


def raw_of(text: str) -> bytes:
    raw: bytes = sgf_grammar.escape_text(text.encode(errors="replace"))
    return raw
