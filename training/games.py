"""The amateur games, and which of them may be used for what."""

import hashlib
import json
import lzma
import math
import re
from functools import cache
from pathlib import Path

import numpy as np

from goconnect.base.colours import BLACK, opponent, parse_colour
from goconnect.base.errors import GoConnectError
from goconnect.base.points import sized
from goconnect.board.position import Position

FILE, STRONGER, LADDER = "amateur.jsonl.xz", "stronger.jsonl.xz", "ladder.jsonl.xz"
PROFESSIONAL, SIZES = "professional.jsonl.xz", (9, 13, 19)


def purpose_of(number):
    """A quarter of the games is only for measuring, and an eighth only for tuning."""
    return "measuring" if number % 4 == 0 else "tuning" if number % 8 == 1 else "fitting"


def digest(folder, *files):
    """Return a short hash that tells this folder's games, and these files, from others."""
    parts = _read(Path(folder) / FILE), *(path.read_bytes() for path in files)
    return hashlib.sha256(b"".join(parts)).hexdigest()[:12]


def amateur_records(folder, purpose, *, labelled=False, file=FILE):
    """Return the games that have this purpose, or else all, as the file has them.

    Raises GoConnectError if there are none, or one is malformed. If `labelled`, each must have a
    lead, a policy and an ownership for every position.
    """
    path, games = Path(folder) / file, []
    for number, line in enumerate(_read(path).splitlines()):
        if purpose in (None, purpose_of(number)):
            try:
                games.append(game := json.loads(line))
                sized_right = size_of(game) in (SIZES if file != FILE else [19])
                sound = sized_right and _has_moves(game) and (not labelled or _has_labels(game))
            except (AttributeError, KeyError, TypeError, ValueError):
                sound = False
            if not sound:
                kind = "labelled game" if labelled else "game"
                raise GoConnectError(
                    f"line {number + 1} of {path} is not a {kind} of that file's form"
                )
    if not games:
        raise GoConnectError(f"{path} has too few games: none is left for {purpose}")
    return games


def unlabelled_records(folder):
    """Return the Ladder's games that the labelled files do not have."""
    labelled = (amateur_records(folder, None, file=file) for file in (FILE, STRONGER))
    taken = {game["id"] for games in labelled for game in games}
    return [game for game in amateur_records(folder, None, file=LADDER) if game["id"] not in taken]


def size_of(game):
    return game.get("size", 19)


@cache
def _moves_on(size):
    return {*map(str, sized(size).points), "pass", "PASS"}


def _read(path):
    try:
        return lzma.decompress(path.read_bytes())
    except OSError as error:
        raise GoConnectError(f"cannot read {path}: {error.strerror}") from None
    except lzma.LZMAError:
        raise GoConnectError(f"cannot read {path}: it is not a whole xz file") from None


def _has_moves(game):
    colours, names = zip(*game["moves"], strict=True)
    moves = _moves_on(size_of(game))
    return set(colours) <= {"B", "W"} and set(names) <= moves and set(game["handicap"]) <= moves


def _has_labels(game):
    lead, policy, ownership = lists = game["lead"], game["policy"], game["ownership"]
    numbers = [*lead, *(prior for priors in policy for prior in priors.values())]
    return (
        all(len(each) == len(game["moves"]) + 1 for each in lists)
        and all(map(math.isfinite, numbers))
        and set().union(*policy) <= _moves_on(size_of(game))
        and all(re.fullmatch(f"[0-9]{{{size_of(game) ** 2}}}", digits) for digits in ownership)
    )


def positions_of(game):
    """Return the position before each move of a record, and after the last."""
    grid = sized(size_of(game))
    positions = [Position.empty(grid).with_stones(BLACK, grid.indices(game["handicap"]))]
    for colour, name in game["moves"]:
        point = None if name.lower() == "pass" else grid.index(name)
        positions.append(positions[-1].play(parse_colour(colour), point)[0])
    return positions


def movers_of(game):
    """Return the side to move in each of those positions."""
    movers = [parse_colour(colour) for colour, _ in game["moves"]]
    return [*movers, opponent(movers[-1])]


def ownership_of(game):
    """Return a labelled game's ownership [positions, points], from -1 for White to 1 for Black."""
    size = size_of(game)
    text = "".join(digits or "4" * size**2 for digits in game["ownership"])
    digits = np.frombuffer(text.encode(), np.uint8) - ord("0")
    table = digits.reshape(-1, size, size)[:, ::-1].reshape(-1, size * size)
    return (table / 4.5 - 1).astype(np.float16)


def amateur_games(folder, purpose):
    """Return each game that has this purpose, as the list of its positions."""
    return [positions_of(game) for game in amateur_records(folder, purpose)]
