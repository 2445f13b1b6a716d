"""Positions with KataGo's ownership: those of the labelled games, and new ones from the Ladder."""

import random
from typing import NamedTuple

import numpy as np

from goconnect.base.colours import BLACK, EMPTY, LETTER, WHITE, opponent
from goconnect.base.errors import GoConnectError
from goconnect.base.files import write_file
from goconnect.board.position import Position
from goconnect.review.judges.katago.engine import table_of
from goconnect.review.judges.katago.queries import from_bottom, stones_of

from ..games import movers_of, ownership_of, positions_of
from ..reader.boards import played

GAMES_IN_A_SHARD, POSITIONS_IN_A_GAME = 100, 5
AT_THE_END, OTHER_MOVER, AFTER_A_CUT = 0.06, 0.25, 0.35  # shares of the new positions


class Label(NamedTuple):
    position: Position
    mover: int
    ownership: np.ndarray  # of each point, from -1 for White to 1 for Black


def labels_in(record, every=1):
    """Return the labels of a labelled game's last position, and of every so many before it."""
    found = zip(positions_of(record), movers_of(record), ownership_of(record), strict=True)
    return [Label(*each) for each in found][::-every]


def new_labels(records, katago, folder):
    """Return some positions of each game, labelled by KataGo. The folder keeps finished shards."""
    labels = []
    for number, first in enumerate(range(0, len(records), GAMES_IN_A_SHARD)):
        rng, path = random.Random(number), folder / f"{number:05}.shard"
        drawn = [
            (*each, record["komi"])
            for record in records[first : first + GAMES_IN_A_SHARD]
            for each in _drawn(record, rng)
        ]
        if not path.exists():
            write_file(path, _ask(katago, drawn), force=False, make_folder=True)
            print(f"Labelled {first + len(drawn) // POSITIONS_IN_A_GAME} games.", flush=True)
        values = np.frombuffer(path.read_bytes(), np.int8).astype(np.float16) / 127
        ends = np.cumsum([len(position.cells) for position, *_ in drawn])
        if ends[-1] != len(values):
            raise GoConnectError(f"cannot resume: {path} is damaged")
        parts = np.split(values, ends[:-1])
        labels += (Label(*each[:2], part) for each, part in zip(drawn, parts, strict=True))
    return labels


def _drawn(record, rng):
    """Yield positions with their movers, most from the middle game. A map asks about cuts that were
    not played and about both sides to move, so some are of those kinds."""
    positions, movers = positions_of(record), movers_of(record)
    last = len(positions) - 1
    for _ in range(POSITIONS_IN_A_GAME):
        turn = last if rng.random() < AT_THE_END else round(last * rng.random() ** 0.65)
        position, mover = positions[turn].without_ko(), movers[turn]
        if rng.random() < OTHER_MOVER:
            mover = opponent(mover)
        if rng.random() < AFTER_A_CUT and (points := _between_chains(position)):
            position = played(position, mover, rng.choice(points)).without_ko()
            mover = opponent(mover)
        yield position, mover


def _between_chains(position):
    """Return the empty points that touch two chains of a colour; thrice if they are contested."""
    (grid, cells, _), found = position, []
    chain_of = {s: chain[0] for c in (BLACK, WHITE) for chain in position.chains(c) for s in chain}
    for point, around in enumerate(grid.neighbours):
        chains = {chain_of[near] for near in around if cells[near]}
        colours = [cells[chain] for chain in chains]
        if cells[point] == EMPTY and len(set(colours)) < len(colours):
            found += [point] * (1 + 2 * (len(set(colours)) == 2))
    return found


def _ask(katago, drawn):
    """Return the ownership of all the positions' points, a signed byte each."""
    queries = [
        {
            "rules": "japanese",
            "komi": komi,
            "boardXSize": position.grid.cols,
            "boardYSize": position.grid.rows,
            "initialStones": stones_of(position),
            "initialPlayer": LETTER[mover],
            "moves": [],
            "analyzeTurns": [0],
            "maxVisits": 1,
            "includeOwnership": True,
        }
        for position, mover, komi in drawn
    ]
    replies, values = dict(katago.analyse(queries)), []
    for number, (position, *_) in enumerate(drawn):
        table = table_of(replies[number], "ownership", len(position.cells))
        values += (replies[number]["sign"] * x for x in from_bottom(table, position.grid))
    return np.rint(127 * np.array(values)).astype(np.int8).tobytes()
