"""From the text of one game to its tree, mending the syntax on the way."""

from __future__ import annotations

import re
from itertools import pairwise

from ..base.errors import quoted
from ..base.trouble import Unreadable, Warnings
from .limits import MOST_NODES, MOST_VALUES
from .tokens import (
    ROOT_IN_VALUE,
    START,
    STRAY_MOVE,
    TOKEN,
    LineCounter,
    property_name,
    value_closes,
)
from .tree import Node

_SWALLOWED = re.compile(rb"[;\]]\s*(?:A[BWE]|SZ|[BW])\[[a-z0-9:]{0,5}\Z")


def parse(data: bytes, line: int, warnings: Warnings) -> Node:
    """Return the root of the game that starts on this line of its file.

    Raises Unreadable where a repair could lose a move, and past the limits.
    """
    return _Parser(data, line, warnings).game()


class _Parser:
    def __init__(self, data: bytes, line: int, warnings: Warnings) -> None:
        self.data, self.at, self.warnings = data, 0, warnings
        self.line = LineCounter(data, line)
        self.top = self.node = Node()  # above the root
        self.nodes = self.values = 0

    def warn(self, warning: str) -> None:
        self.warnings.add(f"line {self.line(self.at)}: {warning}")

    def refusal(self, cause: str) -> Unreadable:
        return Unreadable(cause, self.line(self.at))

    def game(self) -> Node:
        if START.match(self.data):
            self.tree()
        if stray := STRAY_MOVE.search(self.data, self.at):
            self.at, text = stray.start(), quoted(stray[0].decode())
            raise self.refusal(f"{text} stands outside any game: a bracket is missing or astray")
        if not self.top.children or self.data[self.at :].strip():
            raise self.refusal("a bracket is missing or astray")
        return self.top.children[0]

    def tree(self) -> None:
        forks: list[Node] = []  # for each open bracket, the node before it
        last, name = "", ""  # `last` is a bracket, "name", "value" or "junk"
        while token := TOKEN.match(self.data, self.at):
            kind = token.lastgroup or ""
            word, self.at = token[kind], token.end()
            if kind == "junk":
                if text := word.decode(errors="replace").strip():
                    self.warn(f"ignored the stray text {quoted(text[:50])}")
                    last = "junk" if last == "value" else last
            elif kind == "value":
                if last not in ("name", "value"):
                    raise self.refusal("a value has no property name before it")
                self.add(name, self.value(name))
                last = "value"
            elif word in (b"(", b")"):
                if last == "(":
                    self.warn("a variation does not start with a node")
                    self.open_node()
                last = word.decode()
                if last == "(":
                    forks.append(self.node)
                    continue
                self.node = forks.pop()
                if not forks:
                    return
            elif last == ")":
                raise self.refusal("a node follows a variation: a bracket is missing")
            elif kind == "name":
                if last == "(":
                    self.warn("a node does not start with ;")
                    self.open_node()
                if word.islower():
                    self.warn(f"read the property {quoted(word.decode())} in capitals")
                name, last = property_name(word), "name"
            else:
                self.open_node()
                last = ";"
                if kind == "point":
                    self.add(token["move"].decode(), word)
        self.warn("the game has no closing bracket, so it may be cut short")
        if last == "(":
            self.open_node()

    def open_node(self) -> None:
        self.nodes += 1
        if self.nodes > MOST_NODES:
            raise self.refusal(f"the game has more than the limit of {MOST_NODES:,} nodes")
        parent, self.node = self.node, Node(line=self.line(self.at))
        parent.children.append(self.node)

    def add(self, name: str, value: bytes) -> None:
        self.values += 1
        if self.values > MOST_VALUES:
            raise self.refusal(f"the game has more than the limit of {MOST_VALUES:,} values")
        if name in self.node.properties:
            self.node.properties[name].append(value)
        else:
            self.node.properties[name] = [value]

    def value(self, name: str) -> bytes:
        """Return the value that starts here, escaping any ] that cannot be its end."""
        closes = value_closes(self.data, self.at, name)
        if not closes:
            raise self.refusal(f"the file ends inside a value of {name}: it is cut short")
        start, self.at = self.at, closes[-1] + 1
        if len(closes) > 1:
            self.warn(f"an unescaped ] was taken as text of {name}")
            value = b"\\]".join(self.data[a + 1 : b] for a, b in pairwise([start - 1, *closes]))
        elif b"[" in (value := self.data[start : closes[0]])[-6:] and _SWALLOWED.search(
            value[-40:]
        ):
            ending = quoted(value[-8:].decode(errors="ignore"))
            self.warn(f"{name} ends in {ending}; if a ] is missing, that property is lost")
        if b"[" in value[-200:] and (root := ROOT_IN_VALUE.search(value, max(len(value) - 200, 0))):
            # Once saved, this could pass for a game that starts inside one that broke off.
            value = value[: root.start()] + root[0].replace(b";", b"\\;", 1)
        return value
