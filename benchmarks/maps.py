"""Whole maps against GNU Go's readings and dragons, and the maps of a game one after another."""

import random
import tempfile
import time
from collections import Counter
from itertools import combinations

import numpy as np
from common import FOLDER, gnugo, table
from duel import OTHER, Peer, timed
from reading import positions

from goconnect import Board, connect_all, groups, read_both_ways
from goconnect.board.board import board_of
from goconnect.solvers.maps.mapper import Mapper
from goconnect.solvers.reading.kernel import DEFAULT_NODES
from training.games import FILE, amateur_records

POSITIONS, TURNED, GAMES = 200, 20, 12


def gnugo_seconds(peer, board):
    """Return its time for both readings of every pair that two moves connect."""
    peer.set_up(board)
    spent = 0
    for colour in OTHER:
        overview = connect_all(board, colour)
        for i, j in np.argwhere(np.triu(overview.matrix <= 2, 1)):
            for mover in OTHER:
                spent += timed(peer.ask, colour, overview.stones[i], overview.stones[j], mover)[1]
    return spent


def dragons(peer, board):
    """Return GNU Go's dragons as lists of stones."""
    peer.set_up(board)
    found = []
    for colour in OTHER:
        some = []
        for chain in board.chains(colour):
            same = (d for d in some if peer.engine.ask(f"same_dragon {d[0]} {chain[0]}") == "1")
            if (dragon := next(same, None)) is None:
                some.append(dragon := [])
            dragon += chain
        found += some
    return found


def is_mixed(stones, ownership):
    owners = [int(ownership[(18 - row) * 19 + col]) for row, col in stones]
    return min(owners) <= 2 and max(owners) >= 7


def against_gnugo(drawn, peer):
    seconds, counts = Counter(), Counter()
    for board, ownership in drawn:
        start = time.process_time()
        found = groups(board)
        seconds["goconnect"] += time.process_time() - start
        seconds["GNU Go"] += gnugo_seconds(peer, board)
        for link in found.links:
            counts["links"] += 1
            counts["same"] += link.verdict == read_both_ways(board, *link.stones).verdict
        ours = [group.stones for group in found.groups]
        for who, some in (("goconnect", ours), ("GNU Go", dragons(peer, board))):
            counts[who] += len(some)
            counts[who, "mixed"] += sum(is_mixed(stones, ownership) for stones in some if ownership)
    rows = [
        [who, f"{seconds[who] / len(drawn) * 1e3:.0f} ms", counts[who], counts[who, "mixed"]]
        for who in seconds
    ]
    rows.append(["ratio", *(f"{c['goconnect'] / c['GNU Go']:.2f}" for c in (seconds, counts)), ""])
    columns = 4 if drawn[0][1] else 3
    head = [f"{len(drawn)} positions", "mean time", "groups", "with stones of both owners"]
    table(*(row[:columns] for row in (head, *rows)))
    same, links = counts["same"], counts["links"]
    print(f"{same / links:.1%} of {links} links have the verdict of `read_both_ways`.\n")


def symmetries(boards):
    same = 0
    for number, board in enumerate(boards):

        def turn(array, number=number):
            return np.rot90(array.T if number % 2 else array, number // 2 + 1)

        plain = Board.from_array(board.to_array())
        before, after = (
            turn(groups(plain).to_array()),
            groups(Board.from_array(-turn(plain.to_array()))),
        )
        pairs = set(zip(before.ravel(), after.to_array().ravel(), strict=True))
        same += all(a != c and b != d for (a, b), (c, d) in combinations(pairs, 2))
    print(f"{same} of {len(boards)} maps keep their groups when turned and recoloured.\n")


def contents(found):
    """Return each link's verdict and moves, and the groups."""
    parts = found.values()
    links = {link.stones: link[-4:] for part in parts for link in part.links}
    return links, {tuple(group) for part in parts for group in part.groups}


def along(games):
    seconds, counts = Counter(), Counter()
    for game in games:
        mapper = Mapper(DEFAULT_NODES)
        for position in game:
            kept, spent = timed(mapper.map_of, position)
            fresh, afresh = timed(Mapper(DEFAULT_NODES).map_of, position)
            seconds.update(kept=spent, afresh=afresh)
            (one, ours), (other, theirs) = contents(kept), contents(fresh)
            counts.update(links=len(one | other), same=len(one.items() & other.items()))
            counts.update(groups=len(theirs), whole=len(ours & theirs))
    head = [f"a game's maps, {len(games)} games", "each afresh", "in turn", "times as fast"]
    row = [
        "mean time",
        *(f"{seconds[way] / len(games):.1f} s" for way in ("afresh", "kept")),
        f"{seconds['afresh'] / seconds['kept']:.1f}",
    ]
    table(head, row)
    links, whole = counts["same"] / counts["links"], counts["whole"] / counts["groups"]
    print(f"{links:.1%} of links have the same verdict and moves; {whole:.1%} of groups are equal.")


def draw(games, records):
    rng, drawn = random.Random(1), []
    for _ in range(POSITIONS):
        number = rng.randrange(len(games))
        move = rng.randrange(len(games[number]))
        drawn.append(
            (board_of(games[number][move]), records and records[number]["ownership"][move])
        )
    return drawn


if __name__ == "__main__":
    games, labels = positions(), (FOLDER / FILE).exists() and amateur_records(FOLDER, "measuring")
    if not labels:
        print(f"Skipped the comparison with ownership: it needs {FILE} in {FOLDER}.\n")
    drawn = draw(games, labels)
    with tempfile.TemporaryDirectory() as scratch, gnugo("the comparison with GNU Go") as engine:
        if engine:
            against_gnugo(drawn, Peer(engine, scratch))
    symmetries([board for board, _ in drawn[:TURNED]])
    along(games[:GAMES])
