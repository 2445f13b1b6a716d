"""The amateur games, and which of them may be used for what."""

import json
import lzma
from pathlib import Path

from goconnect.base.colours import BLACK, parse_colour
from goconnect.base.points import sized
from goconnect.board.position import Position
from goconnect.sgf.coordinates import raw_point

FILE = "amateur.jsonl.xz"


def purpose_of(number):
    """A quarter of the games is only for measuring, and an eighth only for tuning."""
    return "measuring" if number % 4 == 0 else "tuning" if number % 8 == 1 else "fitting"


def amateur_records(folder, purpose):
    """Return the games that have this purpose, as the file has them."""
    with lzma.open(Path(folder) / FILE, "rt") as lines:
        return [json.loads(line) for n, line in enumerate(lines) if purpose_of(n) == purpose]


def positions_of(game):
    """Return the position before each move of a record, and after the last."""
    grid = sized(19)
    positions = [Position.empty(grid).with_stones(BLACK, grid.indices(game["handicap"]))]
    for colour, name in game["moves"]:
        point = None if name.lower() == "pass" else grid.index(name)
        positions.append(positions[-1].play(parse_colour(colour), point)[0])
    return positions


def sgf_of(game):
    """Return a record as SGF."""
    grid = sized(19)

    def point(name):
        return "" if name.lower() == "pass" else raw_point(grid.index(name), grid).decode()

    stones = "".join(f"[{point(name)}]" for name in game["handicap"])
    moves = "".join(f";{colour}[{point(name)}]" for colour, name in game["moves"])
    return f"(;SZ[19]RU[Japanese]KM[{game['komi']}]{stones and 'AB'}{stones}{moves})".encode()


def amateur_games(folder, purpose):
    """Return each game that has this purpose, as the list of its positions."""
    return [positions_of(game) for game in amateur_records(folder, purpose)]
