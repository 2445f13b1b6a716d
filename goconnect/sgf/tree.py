"""The nodes of a game, parsed by sgfmill. Values stay raw: UTF-8, with their escapes."""

from __future__ import annotations

from collections.abc import Iterator

from sgfmill import sgf_grammar

Properties = dict[str, list[bytes]]


class Node:
    __slots__ = ("children", "properties")

    def __init__(self, properties: Properties | None = None) -> None:
        self.properties = properties or {}
        self.children: list[Node] = []

    def text(self, name: str) -> str:
        """Return a property as decoded text; "" if it is absent."""
        return ", ".join(map(text_of, self.properties.get(name, ())))

    def main_line(self) -> Iterator[Node]:
        node = self
        yield node
        while node.children:
            node = node.children[0]
            yield node

    def walk(self) -> Iterator[Node]:
        """Yield this node and all below it, in the order of the file."""
        stack = [self]
        while stack:
            node = stack.pop()
            yield node
            stack.extend(reversed(node.children))


def parse(data: bytes) -> Node:
    """Return the root of one well-formed game."""
    root = Node()
    stack = [(root, sgf_grammar.parse_sgf_game(data))]
    while stack:
        node, branch = stack.pop()
        for properties in branch.sequence:
            node.children.append(Node(properties))
            node = node.children[-1]
        stack.extend((node, child) for child in reversed(branch.children))
    return root.children[0]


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
    text: str = sgf_grammar.text_value(raw).decode()
    return text


def raw_of(text: str) -> bytes:
    raw: bytes = sgf_grammar.escape_text(text.encode(errors="replace"))
    return raw
