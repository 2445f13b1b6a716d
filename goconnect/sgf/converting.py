"""A server's record as SGF."""

from __future__ import annotations

from .servers.transcript import Place, Transcript
from .tree import Node, raw_of, serialise


def sgf_of(game: Transcript) -> bytes:
    info = {"FF": "4", "GM": "1", "SZ": str(game.size)} | game.info
    if game.handicap > 1:
        info["HA"] = str(game.handicap)
    root = node = Node({name: [raw_of(text.strip())] for name, text in info.items() if text})
    for colour, place in game.stones():
        root.properties.setdefault("A" + colour, []).append(_raw(place))
    for colour, where in game.moves:
        node = node.grow({colour: [_raw(where)]})
    return serialise(root)


def _raw(place: Place | None) -> bytes:
    return bytes(ord("a") + number for number in place or ())
